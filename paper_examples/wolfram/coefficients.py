"""Check the coefficients in the input of `GroebnerBasis` and `PolynomialReduce`.

The ports treat any unknown symbol or call as a free parameter. A relation or a number such as
`Log[2]` is not free, and treating it as free could give a solvable system the basis {1}.
"""

import itertools
from collections.abc import Collection
from typing import Any

import sympy
from mathics.core.attributes import A_NUMERIC_FUNCTION
from sympy.core.function import AppliedUndef

from mathdom import ArgumentError
from mathdom.reading.names import is_variable, symbol_name
from mathdom.writing.symbolic import Expr
from mathdom.writing.wolfram import FUNCTIONS, applied_function
from ports.ideals.reading.formats.mathematica import CONSTANTS

from .convert import Translator

_PI, _E = sympy.symbols("Pi E")
_TRANSCENDENTAL = {_PI: sympy.pi, _E: sympy.E}
_KNOWN = {"GoldenRatio": (1 + sympy.sqrt(5)) / 2, "Degree": _PI / 180}
_RADICALS = "Root", "Surd", "CubeRoot"
_SPECIAL = {name for own, name in FUNCTIONS.items() if own[0].islower()}
"""Numeric functions, which Mathics3 may not mark as such. SymPy capitalizes its relations."""
_NOTATIONS = ("Sub", "Super", "Over", "Under")
"""The prefixes of the built-in heads that only decorate a name, like `Subscript` and `OverBar`."""
_STATEMENTS = "Element", "NotElement", "ForAll", "Exists", "Divisible"
"""Logical statements. Mathics3 lacks some of them, so they look like a user's functions."""


class Screen:
    """A filter that converts numbers to SymPy, and refuses all else but free parameters."""

    def __init__(
        self, convert: Translator, variables: Collection[str], parameters: Collection[str]
    ) -> None:
        self._convert, self._variables = convert, set(variables)
        self._declared = {*variables, *parameters}

    def __call__(self, value: Any) -> Any:
        if isinstance(value, tuple | list):
            return tuple(map(self, value))
        if isinstance(value, sympy.Eq):
            return sympy.Eq(*map(self, value.args), evaluate=False)
        if not isinstance(value, sympy.Expr) or value.is_number:
            return value
        if is_variable(value):
            return value if symbol_name(value) in self._declared else self._leaf(value)
        if value.is_Pow and not value.exp.is_Integer and self._is_number(value):
            return self._algebraic(value)
        return value.func(*map(self, value.args))

    def _leaf(self, leaf: Expr) -> Expr:
        if leaf.is_Symbol and leaf.name not in CONSTANTS:
            return leaf
        if leaf.is_Symbol and leaf.name in _KNOWN:
            return _KNOWN[leaf.name]
        if self._is_number(leaf):
            return self._algebraic(leaf)
        if leaf.name in _RADICALS or not (self._is_numeric(leaf) or self._is_name(leaf)):
            raise self._refusal(leaf, "is neither a polynomial nor an equation")
        if held := [v for v in self._variables_in(leaf) if symbol_name(v) in self._variables]:
            variable = self._written(held[0])
            raise self._refusal(leaf, f"holds the variable {variable}, so it is no coefficient")
        return leaf

    def _is_numeric(self, call: Expr) -> bool:
        """Tell whether the head of a call is a numeric function, such as `Sin`."""
        if call.name in _RADICALS or call.name in _SPECIAL:
            return True
        definitions = self._convert.evaluation.definitions
        head = self._convert.to_wolfram(call).get_head_name()
        return bool(head and definitions.get_attributes(head) & A_NUMERIC_FUNCTION)

    def _is_name(self, call: Expr) -> bool:
        """Tell whether a call is only a name, like `a[1]`, `C[1]` and `f'[t]`."""
        head = self._convert.to_wolfram(call).get_head_name()
        if head.startswith("System`"):
            decorates = call.name.startswith(_NOTATIONS) and "set" not in call.name
            return decorates or len(call.name) == 1
        return call.name not in _STATEMENTS

    def _is_number(self, value: Expr) -> bool:
        if value.is_Symbol:
            named = value.name in CONSTANTS or value in _TRANSCENDENTAL
            return named and symbol_name(value) not in self._declared
        if isinstance(value, AppliedUndef):
            if value.name == "Root":
                return not value.free_symbols
            if not self._is_numeric(value):
                return False
        return all(map(self._is_number, value.args))

    def _variables_in(self, call: Expr) -> list[Expr]:
        parts = list(sympy.preorder_traversal(call))
        heads = (self._convert.to_wolfram(p).head for p in parts if isinstance(p, AppliedUndef))
        # A head has arguments of its own in f[x][1].
        inner = (self._convert.to_python(head) for head in heads if head.get_elements())
        hidden = (self._variables_in(head) for head in inner if isinstance(head, AppliedUndef))
        return [*filter(is_variable, parts), *itertools.chain(*hidden)]

    def _algebraic(self, number: Expr) -> Expr:
        value = _value(number)
        if isinstance(value, sympy.CRootOf) or (value.is_number and value.is_algebraic):
            return value
        cause = "is no algebraic number that we know: write a symbol, with any equation for it"
        raise self._refusal(number, cause)

    def _refusal(self, value: Expr, cause: str) -> ArgumentError:
        return ArgumentError(f"{self._written(value)} {cause}")

    def _written(self, value: Expr) -> str:
        return self._convert.written(self._convert.to_wolfram(value))


def _value(number: Expr) -> Expr:
    """Convert a number to SymPy's form. A function that SymPy lacks stays undefined."""
    if number.is_Symbol:
        known: Expr = _KNOWN.get(number.name, number)
        return known.xreplace(_TRANSCENDENTAL)
    if not isinstance(number, AppliedUndef):
        return number.func(*map(_value, number.args)) if number.args else number
    match number.name, number.args:
        # Mathematica's InputForm adds a 0, which names the method that isolated the root.
        case "Root", (AppliedUndef(name="Function", args=(body,)), sympy.Integer() as k, *rest) if (
            rest in ([], [0], [1])
        ):
            return _real_root(body, int(k)) or number
        case "Surd", (below, sympy.Integer() as n) if n > 0 and _value(below).is_real:
            return sympy.real_root(_value(below), n)
    return applied_function(number.name, list(map(_value, number.args)))


def _real_root(body: Expr, k: int) -> Expr | None:
    """Return the kth real root, ascending. We cannot confirm how Mathematica orders the rest."""
    x = sympy.Dummy("x")
    polynomial = body.xreplace({sympy.Function("Slot")(1): x}).as_poly(x)
    if polynomial is None or not (polynomial.domain.is_ZZ or polynomial.domain.is_QQ):
        return None
    roots = polynomial.real_roots()
    return roots[k - 1] if 0 < k <= len(roots) else None
