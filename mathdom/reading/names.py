"""The names of variables: their spelling, and lists of them."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from functools import lru_cache

import sympy
from sympy.core.function import AppliedUndef
from sympy.matrices.expressions.matexpr import MatrixElement

from .. import limits
from ..errors import ArgumentError, LimitError
from ..writing.inputform import brief
from ..writing.symbolic import Expr

Symbols = str | Expr | Sequence[str | Expr]
"""Variables as a user lists them: one symbol, several symbols or names, or text such as "x, y"."""

NAME = re.compile(r"[^\W\d⁰¹²³⁴-⁹][^\W⁰¹²³⁴-⁹]*")
_INDEX = rf"\s*(?:-?[0-9]{{1,18}}|{NAME.pattern})\s*"
_INDICES = rf"{_INDEX}(?:,{_INDEX})*"
BRACKETS = re.compile(rf"(?:\[{_INDICES}\]|\({_INDICES}\))+")
"""The brackets that follow the head of a variable such as `x[1, 2]` or `f(t)`."""
ELEMENTARY_FUNCTIONS = {
    "sin",
    "cos",
    "tan",
    "cot",
    "sinh",
    "cosh",
    "tanh",
    "exp",
    "log",
    "ln",
    "sqrt",
    "abs",
}
_LISTED = re.compile(r"(?:\[[^][]*\]|\([^()]*\)|[^\s,;])+")
_NAMED_CHARACTER = re.compile(r"\\\[(Capital)?([A-Za-z]+)\]")


def greek_letter(word: str, capital: bool = False) -> str | None:
    """Return the Greek letter that has this English name, or None."""
    spelling = word.upper().replace("LAMBDA", "LAMDA")
    try:
        return unicodedata.lookup(f"GREEK {'CAPITAL' if capital else 'SMALL'} LETTER {spelling}")
    except (KeyError, UnicodeError):
        return None


@lru_cache(maxsize=4096)
def normal_name(typed: str) -> str | None:
    """Return the canonical spelling of a name, or None if the text is not a name."""
    spelled = _NAMED_CHARACTER.sub(lambda m: greek_letter(m[2], bool(m[1])) or m[0], typed)
    # A raised letter is a symbolic exponent, which normalizing would make part of the name.
    if not NAME.fullmatch(spelled) or any(
        unicodedata.decomposition(character).startswith("<super>") for character in spelled
    ):
        return None
    name = unicodedata.normalize("NFKC", spelled)
    return name if name.isidentifier() else None


@lru_cache(maxsize=4096)
def variable_name(typed: str) -> str | None:
    """Return the canonical spelling of a variable, which may be like `x[1, 2]` or `f(t)`."""
    head = NAME.match(typed)
    if not head or not BRACKETS.fullmatch(typed, head.end()):
        return normal_name(typed)
    pieces = re.findall(r"[][(),]|[^][(),\s]+", typed)
    words = [p if p in "[](,)" else str(int(p)) if _is_index(p) else normal_name(p) for p in pieces]
    if None in words:
        return None
    name = "".join(map(str, words))
    subscript = re.fullmatch(r"Subscript\[([^\W\d]\w*(?:,\w+)+)\]", name)
    return subscript[1].replace(",", "_") if subscript else name


def _is_index(word: str) -> bool:
    return word.isascii() and word.removeprefix("-").isdigit()


def is_variable(value: Expr) -> bool:
    """Tell whether a value is a commutative symbol, perhaps indexed, applied or differentiated."""
    if isinstance(value, sympy.Derivative):
        return is_variable(value.expr)
    kinds = sympy.Symbol, sympy.Indexed, AppliedUndef, MatrixElement
    return isinstance(value, kinds) and bool(value.is_commutative)


def variables_in(expression: Expr) -> set[Expr]:
    """Return the variables of an expression. `f(t)` is one variable, and does not add `t`."""
    if is_variable(expression):
        return {expression}
    if isinstance(expression, sympy.CRootOf):  # A number, whose polynomial has a bound variable.
        return set()
    return set().union(*map(variables_in, expression.args))


def symbol_name(symbol: Expr) -> str:
    """Return the name by which text and other symbols refer to a variable."""
    if not isinstance(symbol, sympy.Symbol):
        return variable_name(str(symbol)) or str(symbol)
    name: str = symbol.name
    return f"{name}${symbol.dummy_index}" if symbol.is_Dummy else normal_name(name) or name


def symbol_of(name: str) -> Expr:
    """Build the SymPy variable for a name that `variable_name` returned."""
    found = re.fullmatch(r"(.+)([\[(])([^][()]+)[\])]", name)
    if not found:
        return sympy.Symbol(name)
    indices = [int(i) if _is_index(i) else sympy.Symbol(i) for i in found[3].split(",")]
    if found[2] == "(":
        return sympy.Function(found[1])(*indices)
    return sympy.Indexed(sympy.IndexedBase(sympy.Symbol(found[1])), *indices)


def variables(base: Symbols) -> tuple[Expr, ...]:
    """Check a base given as symbols, names or text such as "x, y", and return its symbols."""
    if isinstance(base, str):
        base = _LISTED.findall(re.sub(r"^\s*[{\[(](.*)[}\])]\s*$", r"\1", base))
    elif is_variable(base) or isinstance(base, sympy.polys.rings.PolyElement):
        base = (base,)
    elif isinstance(base, sympy.MatrixBase):
        base = list(base)
    if isinstance(base, set | frozenset):
        raise ArgumentError("a base has an order, which a Python set lacks: write [x, y]")
    if not isinstance(base, tuple | list | sympy.Tuple) or not base:
        raise ArgumentError(f"a base is a list of one variable or more, not {brief(base)}")
    check_count(len(base))
    symbols = tuple(map(_variable, base))
    name, count = Counter(map(symbol_name, symbols)).most_common(1)[0]
    if count > 1:
        raise ArgumentError(f"the variable {name} is repeated in the base")
    return symbols


def symbols_of(listed: Symbols | None) -> tuple[Expr, ...]:
    """Return the symbols in a list as `variables` does, but allow None and an empty list."""
    empty = listed is None or (isinstance(listed, str | tuple | list) and not listed)
    return () if empty else variables(listed)


def names_of(listed: Symbols | None) -> tuple[str, ...]:
    """Return the names of the variables in a list, which may be empty or None."""
    return tuple(map(symbol_name, symbols_of(listed)))


def check_count(count: int) -> None:
    """Refuse more variables than the limit."""
    if count > limits.VARIABLES:
        raise LimitError(f"{count:,} variables are more than the limit of {limits.VARIABLES:,}")


def _variable(given: object) -> Expr:
    if isinstance(given, sympy.polys.rings.PolyElement):
        given = given.as_expr()
    if is_variable(given):
        return given
    if isinstance(given, str) and (name := variable_name(given.strip())):
        return symbol_of(name)
    raise ArgumentError(f"{brief(given)} is not a variable: give a name or a commutative symbol")
