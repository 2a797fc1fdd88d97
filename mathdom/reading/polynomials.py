"""Reading one polynomial, or any one expression, from text or from SymPy."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from ..errors import LimitError, ReadError
from ..functions import Function
from ..values import exact
from ..writing.symbolic import Expr
from .budget import Meter
from .expansion import Expander, Exponents
from .names import ELEMENTARY_FUNCTIONS, NAME, symbol_name
from .ordered import OrderedExpander
from .parameters import SymbolicExpander
from .source import Source
from .tree import Items, Name, Node, Product, String, Sum, from_value, walk


@contextmanager
def bounded_depth() -> Iterator[None]:
    """Turn a `RecursionError` into a `LimitError`, as for a tall tower of powers."""
    try:
        yield
    except RecursionError:
        raise LimitError("the expression nests too deeply") from None


def parse_one(text: str, declared: Collection[str] | None = None) -> tuple[Source, Node]:
    """Parse a text that holds exactly one expression, and return its source and its tree."""
    from .parser import parse  # Lark is slow to import, and only text needs it.

    source = Source(text)
    trees = parse(source, declared)
    if len(trees) != 1:
        raise ReadError(f"expected one expression, found {len(trees)}")
    refuse_functions(source, trees, declared)
    return source, trees[0]


def refuse_functions(
    source: Source, trees: Sequence[Node], declared: Collection[str] | None
) -> None:
    """Refuse `f(x)`, which would be read as f times x, unless f is known to be a variable."""
    applied: dict[str, int] = {}
    plain = set(declared or ())
    for node in walk(*trees):
        if type(node) is Name and node.value not in plain and node.value.isidentifier():
            at = node.at or 0
            typed = NAME.match(source.clean, at)
            if node.value.lower() in ELEMENTARY_FUNCTIONS or (
                typed and source.clean.startswith("(", typed.end())
            ):
                applied.setdefault(node.value, at)
            else:
                plain.add(node.value)
    for name, at in applied.items():
        if name not in plain:
            hint = "declare it" if name.lower() in ELEMENTARY_FUNCTIONS else f"write {name}*(...)"
            cause = (
                f"{name} looks like a function, which no polynomial has: {hint} if it is a variable"
            )
            raise source.error(at, cause)


def coefficient_rules(
    value: str | Expr, base: Sequence[Expr], ordered: bool = False
) -> dict[Exponents, Any]:
    """Map each exponent vector to its coefficient, as Mathematica's `CoefficientRules` does.

    What is free of the base stays in the coefficients. A matrix of polynomials gives
    coefficients that are nested tuples. With `ordered`, coefficients keep their order of factors.

    >>> from sympy import symbols
    >>> coefficient_rules("(x + a)^2 - x^2", symbols("x y"))
    {(1, 0): 2*a, (0, 0): a**2}
    """
    symbols: dict[str, Expr] = {}
    with bounded_depth():
        if isinstance(value, str):
            source, tree = parse_one(value, {symbol_name(symbol) for symbol in base})
        else:
            source, tree = None, from_value(value, symbols)
        expander = OrderedExpander if ordered else SymbolicExpander
        return _rules(expander(base, Meter(source), symbols), _threaded(tree))


@Function
def ToExpression(text: str) -> Any:
    """Read a number, a string, a polynomial or a list of these from text.

    Both Mathematica's notation and Python's are accepted, so `2 x^2` and `2*x**2` mean the same.
    The text is parsed, and never run as code. Products and powers are multiplied out, and decimals
    are read as exact fractions. Quotients such as `1/x`, and roots of numbers such as `Sqrt[2]`,
    are accepted too.

    Args:
        text: One expression.

    Returns:
        An `int` or a `Fraction` for a rational number, a `str` for a quoted string, a tuple for a
        list, and otherwise a SymPy expression.

    Raises:
        ReadError: The text is malformed or ambiguous, or calls a function such as `Sin[x]`.
        LimitError: The text or its expansion exceeds a limit in `mathdom.limits`.

    >>> from mathdom.reading import ToExpression
    >>> ToExpression["{0.5, 2 x^2 z, {(x + 1)**2}}"]
    (Fraction(1, 2), 2*x**2*z, (x**2 + 2*x + 1,))
    """
    with bounded_depth():
        return value_of(*parse_one(text))


def value_of(source: Source, tree: Node) -> Any:
    """Evaluate a syntax tree without function calls to a Python value."""
    expander = SymbolicExpander((), Meter(source), {})

    def convert(node: Node) -> Any:
        if type(node := _threaded(node)) is Items:
            return tuple(map(convert, node.parts))
        if type(node) is String:
            return node.value
        return exact(expander.coefficient_rules(node).get((), 0))

    return convert(tree)


def _threaded(tree: Node) -> Node:
    """Move sums and scalar factors inside lists, as in `{{1, 0}, {0, 2}} x`."""
    if type(tree) is Items:
        return Items(tree.at, [_threaded(item) for item in tree.parts])
    if type(tree) not in (Sum, Product):
        return tree
    parts = list(map(_threaded, tree.parts))
    lists = [part for part in parts if type(part) is Items]
    if not lists:
        return tree
    if type(tree) is Product:
        if len(lists) > 1:
            raise ReadError('a product of two lists is ambiguous: multiply matrices with "*"')
        rows = [[item if part is lists[0] else part for part in parts] for item in lists[0].parts]
        return _threaded(Items(tree.at, [Product(tree.at, row) for row in rows]))
    if len(lists) < len(parts) or len({len(part.parts) for part in lists}) > 1:
        raise ReadError("a list can be added only to a list of the same shape")
    columns = zip(*(part.parts for part in lists), strict=True)
    return _threaded(Items(tree.at, [Sum(tree.at, column) for column in columns]))


def _rules(expander: Expander, tree: Node) -> dict[Exponents, Any]:
    if type(tree) is not Items:
        return expander.coefficient_rules(tree)
    found: dict[Node, Mapping[Exponents, Any]] = {}

    def read(node: Node) -> None:
        if type(node) is Items:
            for item in node.parts:
                read(item)
        else:
            found[node] = expander.coefficient_rules(node)

    def at(vector: Exponents, node: Node) -> Any:
        if type(node) is Items:
            return tuple(at(vector, item) for item in node.parts)
        return found[node].get(vector, 0)

    read(tree)
    # A list of zeros keeps one term, so that its shape is still checked.
    vectors = dict.fromkeys(vector for rules in found.values() for vector in rules)
    return {vector: at(vector, tree) for vector in vectors or [expander.origin]}
