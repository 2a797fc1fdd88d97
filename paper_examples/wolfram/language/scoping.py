"""Substitute values for symbols without capturing names, as Mathematica does.

`Module`, `With`, `Function`, rules and definitions bind names. When a substitution changes the
body of such a construct, each name `x` that the construct binds becomes `x$`, so that it cannot
be confused with an `x` in the substituted values. The source is Wolfram's tutorial "Variables in
Pure Functions and Rules".
"""

from collections.abc import Collection, Iterator, Mapping, Sequence

from mathics.builtin.scoping import get_scoping_vars
from mathics.core.atoms import Integer
from mathics.core.definitions import Definitions
from mathics.core.evaluation import Evaluation
from mathics.core.expression import Expression
from mathics.core.symbols import Symbol, SymbolNull

from .overriding import Element, built, override, system_head

SymbolValues = Mapping[str, Element]
"""The value of each symbol, by its full name."""

_WITH_LOCALS = {"System`Module", "System`With", "System`Function"}
_RULES = {
    f"System`{head}"
    for kind in ("Rule", "Set", "UpSet", "TagSet")
    for head in (kind, f"{kind}Delayed")
}


def mend(definitions: Definitions) -> None:
    """Replace Mathics3's substitution with the one in this module."""
    Expression.replace_vars = _replace_vars
    override(definitions, "Module", _module)
    override(definitions, "With", _with)
    override(definitions, "Function", _apply_function, "subvalues")


def substitute(element: Element, values: SymbolValues, lexical: bool = False) -> Element:
    """Put values in the place of symbols, and rename the names that could capture them.

    A `lexical` substitution, which is that of `Module`, `With` and `Function`, stops at an inner
    construct that binds the same name. The substitution of a rule's pattern names does not.
    """
    if isinstance(element, Symbol):
        return values.get(element.name, element)
    if not isinstance(element, Expression):
        return element
    head, parts = element.get_head_name(), element.elements
    if head in _WITH_LOCALS and len(parts) > 1:
        return _under_locals(element, values, lexical)
    if head in _RULES and len(parts) > 1 and (names := pattern_names(parts[-2])):
        return _under_rule(element, names, values, lexical)
    if head == "System`Condition" and len(parts) == 2 and (names := _captors(element, values)):
        return _under_condition(element, names, values, lexical)
    return Expression(substitute(element.head, values, lexical), *_each(parts, values, lexical))


def sequence(items: Sequence[Element]) -> Element:
    """The value of a name such as `x__`, which a substitution splices into its surroundings."""
    spliced = built("Sequence", *items)
    spliced.pattern_sequence = True
    return spliced


def pattern_names(pattern: Element) -> list[str]:
    """The names that a pattern binds, in the order of writing."""
    named = (part.elements[0] for part in _subpatterns(pattern) if part.has_form("Pattern", 2))
    return list(dict.fromkeys(name.name for name in named if isinstance(name, Symbol)))


def names_in_test(pattern: Element) -> list[str]:
    """List the names that a condition on this pattern can use. For `x:x$_`, that is only `x$`."""
    named = [part.elements for part in _subpatterns(pattern) if part.has_form("Pattern", 2)]
    hidden = {
        name.get_name()
        for name, inner in named
        if inner.has_form("Pattern", 2) and inner.elements[0].get_name() == f"{name.get_name()}$"
    }
    return [name for name in pattern_names(pattern) if name not in hidden]


def numbered(element: Element, names: Sequence[str]) -> Element:
    """The expression with `slot(0)`, `slot(1)`, ... in the place of these names."""
    return _everywhere(element, {name: Symbol(slot(place)) for place, name in enumerate(names)})


def slot(place: int) -> str:
    """The name of a symbol that no program uses."""
    return f"System`Private`name{place}"


def mentions(element: Element, names: Collection[str]) -> bool:
    """Tell whether one of these symbols occurs anywhere in an expression."""
    if isinstance(element, Expression):
        return any(mentions(part, names) for part in (element.head, *element.elements))
    return isinstance(element, Symbol) and element.name in names


def module_body(module: Element, evaluation: Evaluation) -> Element:
    """The body of a `Module`, with a new symbol such as `x$12` for each local."""
    declared, body = module.elements
    definitions = evaluation.definitions
    number = definitions.get_config_value("System`$ModuleNumber", 1)
    definitions.set_ownvalue("System`$ModuleNumber", Integer(number + 1))
    fresh = {}
    for name, value in get_scoping_vars(declared, "Module", evaluation):
        fresh[name] = Symbol(f"{_renamed(name)}{number}")
        if value is not None:
            definitions.set_ownvalue(fresh[name].name, value.copy())
    return substitute(body, fresh, lexical=True)


def with_body(construct: Element, evaluation: Evaluation) -> Element:
    """The body of a `With`, with the values of its constants written in."""
    declared, body = construct.elements
    constants = get_scoping_vars(declared, "With", evaluation)
    return substitute(body, {n: value for n, value in constants if value is not None}, lexical=True)


def _each(parts: Sequence[Element], values: SymbolValues, lexical: bool) -> list[Element]:
    return _spliced([substitute(part, values, lexical) for part in parts])


def _spliced(parts: Sequence[Element]) -> list[Element]:
    results: list[Element] = []
    for part in parts:
        results += part.elements if getattr(part, "pattern_sequence", False) else (part,)
    return results


def _everywhere(element: Element, values: SymbolValues) -> Element:
    """Substitute without regard to any scope."""
    if not isinstance(element, Expression):
        return substitute(element, values)
    parts = [_everywhere(part, values) for part in element.elements]
    return Expression(_everywhere(element.head, values), *_spliced(parts))


def _under_locals(construct: Element, values: SymbolValues, lexical: bool) -> Element:
    """Substitute in `Module[{x = start}, body]`, where `start` is outside the scope of `x`."""
    declared, body, *rest = construct.elements
    names = [name for local in _locals(declared) if (name := _name_of(local))]
    inner = _inside(names, [body], values, lexical)

    def declare(local: Element) -> list[Element]:
        if not local.has_form(("Set", "SetDelayed"), 2):
            return _each([local], inner, lexical)
        name, start = local.elements
        parts = substitute(name, inner, lexical), substitute(start, values, lexical)
        return [Expression(local.head, *parts)]

    items = [item for local in _locals(declared) for item in declare(local)]
    items = [built("List", *items)] if declared.has_form("List", None) else items
    parts = *items, substitute(body, inner, lexical), *_each(rest, values, lexical)
    return Expression(substitute(construct.head, values, lexical), *parts)


def _under_rule(
    rule: Element, names: Sequence[str], values: SymbolValues, lexical: bool
) -> Element:
    *tag, left, right = rule.elements
    tests = [part.elements[1] for part in _subpatterns(left) if part.has_form("Condition", 2)]
    inner = _inside(names, [right, *tests], values, lexical)
    sides = _in_pattern(left, inner, values, lexical), substitute(right, inner, lexical)
    return Expression(rule.head, *_each(tag, values, lexical), *_spliced(sides))


def _captors(condition: Element, values: SymbolValues) -> list[str]:
    """The names of a pattern outside any rule that would capture a value put into its test."""
    pattern, test = condition.elements
    if not (names := names_in_test(pattern)) or mentions(pattern, _RULES):
        return []
    used = [value for name, value in values.items() if mentions(test, [name])]
    return [n for n in names if n not in values and any(mentions(value, [n]) for value in used)]


def _under_condition(
    condition: Element, names: Sequence[str], values: SymbolValues, lexical: bool
) -> Element:
    """Rename `x_ /; test` to `x:x$_ /; test`, keeping `x` as a larger pattern may repeat it."""
    fresh = {name: Symbol(_renamed(name)) for name in names}
    former = {new.name: Symbol(name) for name, new in fresh.items() if new.name != name}

    def with_both_names(part: Element) -> Element:
        if not isinstance(part, Expression) or part.has_form(("Optional", "Verbatim"), None):
            return part
        whole = Expression(with_both_names(part.head), *map(with_both_names, part.elements))
        name = former.get(part.elements[0].get_name()) if part.has_form("Pattern", 2) else None
        return whole if name is None else built("Pattern", name, whole)

    pattern, test = _in_pattern(condition, {**values, **fresh}, values, lexical).elements
    return Expression(condition.head, with_both_names(pattern), test)


def _in_pattern(
    pattern: Element, inner: SymbolValues, outer: SymbolValues, lexical: bool
) -> Element:
    """Substitute in a pattern. Its names and conditions are in scope, but `P` in `_P` is not."""
    if not isinstance(pattern, Expression):
        return substitute(pattern, outer)
    if pattern.get_head_name() in _RULES:  # In `f[x_ -> y_]` it is a pattern, and binds nothing.
        return _everywhere(pattern, inner)
    if pattern.get_head_name() in _WITH_LOCALS:
        return substitute(pattern, inner, lexical)
    match system_head(pattern), pattern.elements:
        case "Pattern", [name, rest]:
            parts = [substitute(name, inner), _in_pattern(rest, inner, outer, lexical)]
        case "Condition", [rest, test]:
            parts = [_in_pattern(rest, inner, outer, lexical), substitute(test, inner, lexical)]
        case "PatternTest" | "Optional", [rest, other]:
            parts = [_in_pattern(rest, inner, outer, lexical), substitute(other, outer, lexical)]
        case "Verbatim", _:
            return substitute(pattern, outer, lexical)
        case _:
            parts = [_in_pattern(part, inner, outer, lexical) for part in pattern.elements]
    return Expression(_in_pattern(pattern.head, inner, outer, lexical), *_spliced(parts))


def _inside(
    names: Sequence[str], bodies: Sequence[Element], values: SymbolValues, lexical: bool
) -> SymbolValues:
    """The substitution that holds within a construct which binds these names in these bodies."""
    if lexical:
        values = {name: value for name, value in values.items() if name not in names}
    if not any(mentions(body, values) for body in bodies):
        return values
    return {**{name: Symbol(_renamed(name)) for name in names}, **values}


def _renamed(name: str) -> str:
    return name if name.endswith("$") else f"{name}$"


def _subpatterns(pattern: Element) -> Iterator[Element]:
    """The compound parts of a pattern, apart from its tests and what it takes verbatim."""
    if isinstance(pattern, Expression) and not pattern.has_form("Verbatim", 1):
        yield pattern
        tested = pattern.has_form(("Condition", "PatternTest", "Optional"), 2)
        for part in pattern.elements[:1] if tested else (pattern.head, *pattern.elements):
            yield from _subpatterns(part)


def _locals(declared: Element) -> Sequence[Element]:
    return tuple(declared.elements) if declared.has_form("List", None) else (declared,)


def _name_of(local: Element) -> str:
    """Return the name in `x` or `x = start`, and no name for `Null` in `Function[Null, body]`."""
    symbol = local.elements[0] if local.has_form(("Set", "SetDelayed"), 2) else local
    return str(symbol.name) if isinstance(symbol, Symbol) and symbol is not SymbolNull else ""


def _replace_vars(
    expression: Element,
    vars: SymbolValues,
    options: object = None,
    in_scoping: bool = True,
    in_function: bool = True,
) -> Element:
    return substitute(expression, vars, not in_scoping) if vars else expression.shallow_copy()


def _module(call: Element, evaluation: Evaluation) -> Element | None:
    return module_body(call, evaluation).evaluate(evaluation) if len(call.elements) == 2 else None


def _with(call: Element, evaluation: Evaluation) -> Element | None:
    return with_body(call, evaluation) if len(call.elements) == 2 else None


def _apply_function(call: Element, evaluation: Evaluation) -> Element | None:
    if not call.head.has_form("Function", 2, 3):
        return None
    declared, body = call.head.elements[:2]
    names = list(map(_name_of, _locals(declared)))
    if "" in names or len(names) > len(call.elements):
        return None
    return substitute(body, dict(zip(names, call.elements, strict=False)), lexical=True)
