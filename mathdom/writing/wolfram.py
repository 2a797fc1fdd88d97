"""SymPy expressions in Mathematica's notation."""

import re
from collections.abc import Sequence
from typing import Any

import sympy
from sympy import Basic
from sympy.core.function import AppliedUndef
from sympy.matrices.expressions.matexpr import MatrixElement
from sympy.printing.precedence import PRECEDENCE
from sympy.printing.str import StrPrinter

from ..values import exact
from .numbers import digits, real

_CIRCULAR = [name + h for name in ("sin", "cos", "tan", "cot", "sec", "csc") for h in ("", "h")]
_CAPITALIZED = """exp log sinc re im sign arg conjugate floor ceiling factorial factorial2 binomial
    beta erf erfc erfi fibonacci Abs Max Min Mod KroneckerDelta DiracDelta And Or Not Xor Implies"""
_RENAMED = """gamma=Gamma uppergamma=Gamma loggamma=LogGamma polygamma=PolyGamma polylog=PolyLog
    zeta=Zeta atan2=ArcTan LambertW=ProductLog Ei=ExpIntegralEi expint=ExpIntegralE Si=SinIntegral
    Ci=CosIntegral li=LogIntegral erfinv=InverseErf besselj=BesselJ bessely=BesselY besseli=BesselI
    besselk=BesselK airyai=AiryAi airybi=AiryBi fresnels=FresnelS fresnelc=FresnelC lucas=LucasL
    harmonic=HarmonicNumber catalan=CatalanNumber RisingFactorial=Pochhammer legendre=LegendreP
    hermite=HermiteH laguerre=LaguerreL chebyshevt=ChebyshevT chebyshevu=ChebyshevU
    elliptic_k=EllipticK elliptic_e=EllipticE elliptic_f=EllipticF subfactorial=Subfactorial
    Equivalent=Equivalent Equality=Equal Unequality=Unequal StrictLessThan=Less
    LessThan=LessEqual StrictGreaterThan=Greater GreaterThan=GreaterEqual"""

FUNCTIONS: dict[str, str] = {
    **{name: name[0].upper() + name[1:] for name in (*_CIRCULAR, *_CAPITALIZED.split())},
    **{f"a{name}": f"Arc{name.capitalize()}" for name in _CIRCULAR},
    **dict(pair.split("=") for pair in _RENAMED.split()),
}
"""The Mathematica name of each SymPy function that has an equivalent there."""

_REVERSED = ("atan2", "LambertW")
_SYMPY_NAMES = {ours: theirs for theirs, ours in reversed(FUNCTIONS.items())}
_OWN_SYNTAX = (
    *(sympy.Add, sympy.Mul, sympy.Pow, sympy.Rel, sympy.Tuple, sympy.Poly, sympy.Piecewise),
    *(sympy.Derivative, sympy.Integral, sympy.Sum, sympy.Product, sympy.Lambda, sympy.CRootOf),
    *(sympy.Indexed, sympy.IndexedBase, sympy.Idx, sympy.MatrixSymbol, MatrixElement),
)
"""The classes that are not written as a plain call `Head[...]`, which all others are."""
_CONSTANTS = {
    sympy.pi: "Pi",
    sympy.oo: "Infinity",
    -sympy.oo: "-Infinity",
    sympy.zoo: "ComplexInfinity",
    sympy.nan: "Indeterminate",
}


def function_call(call: Basic) -> tuple[str, Sequence[Basic]]:
    """Return Mathematica's head and arguments for a SymPy function call.

    A function that Mathematica lacks is put in the context SymPy, so that its name cannot clash.
    """
    name, arguments = call.func.__name__, call.args
    if isinstance(call, AppliedUndef):
        return name.replace("_", "$"), arguments
    if name == "zeta" and len(arguments) == 2:
        return "HurwitzZeta", arguments
    head = FUNCTIONS.get(name) or f"SymPy`{name.replace('_', '$')}"
    return head, arguments[::-1] if name in _REVERSED else arguments


def applied_function(head: str, arguments: Sequence[Any], evaluate: bool = True) -> Basic:
    """Build a SymPy call from Mathematica's head and arguments: the inverse of `function_call`."""
    if head not in _SYMPY_NAMES:
        return sympy.Function(head)(*arguments)
    name = _SYMPY_NAMES[head]
    if len(arguments) == 2:
        name = {"atan": "atan2", "gamma": "uppergamma"}.get(name, name)
        arguments = arguments[::-1] if name in (*_REVERSED, "log") else arguments
    return getattr(sympy, name)(*arguments, evaluate=evaluate)


def symbolic_head(value: Any) -> str:
    """Return Mathematica's `Head` of a SymPy value other than an integer or a fraction."""
    if not isinstance(value, Basic):
        return type(value).__name__
    if value in (sympy.oo, -sympy.oo, sympy.zoo):
        return "DirectedInfinity"
    if value.is_Symbol or value.is_NumberSymbol or value is sympy.nan:
        return "Symbol"
    if value.is_Float:
        return "Real"
    if value.is_number and value.has(sympy.I) and sympy.core.evalf.pure_complex(value):
        return "Complex"
    name = type(value).__name__
    if isinstance(value, AppliedUndef):
        return name
    return {"Add": "Plus", "Mul": "Times", "Pow": "Power"}.get(name) or FUNCTIONS.get(name, name)


class _WolframPrinter(StrPrinter):  # type: ignore[misc]
    def __init__(self, as_typed: bool) -> None:
        super().__init__()
        self._as_typed = as_typed

    def _print(self, value: Any, **options: Any) -> str:
        if isinstance(value, Basic) and value.is_Atom and value in _CONSTANTS:
            return _CONSTANTS[value]
        if isinstance(value, Basic) and not (value.is_Atom or isinstance(value, _OWN_SYNTAX)):
            return self._call(*function_call(value))
        return str(super()._print(value, **options))

    def _call(self, head: str, arguments: Sequence[Any]) -> str:
        return f"{head}[{', '.join(map(self._print, arguments))}]"

    def _print_tuple(self, items: Sequence[Any]) -> str:
        return f"{{{', '.join(map(self._print, items))}}}"

    _print_Tuple = _print_list = _print_tuple

    def _print_Integer(self, number: Basic) -> str:
        return digits(exact(number))

    _print_Rational = _print_Integer

    def _print_Float(self, number: Basic) -> str:
        machine = number._prec <= 53 and 1e-300 < abs(number) < 1e300
        return real(repr(float(number)) if machine else super()._print_Float(number))

    def _print_Symbol(self, symbol: Basic) -> str:
        name: str = symbol.name
        if self._as_typed or "_" not in name:
            return name
        # Mathematica would read `x_1` as a pattern.
        found = re.fullmatch(r"([^\W_]+)_(0|[1-9][0-9]{0,5}|[^\W\d_][^\W_]*)", name)
        return f"Subscript[{found[1]}, {found[2]}]" if found else name.replace("_", "$")

    def _print_Dummy(self, symbol: Basic) -> str:
        plain = f"{symbol.name.replace('_', '$')}${symbol.dummy_index}"
        return f"_{symbol.name}" if self._as_typed else plain

    def _print_Indexed(self, indexed: Basic) -> str:
        return self._call(self._print(indexed.base), indexed.indices)

    def _print_Pow(self, power: Basic, rational: bool = True) -> str:
        base, exponent = (self.parenthesize(part, PRECEDENCE["Pow"]) for part in power.args)
        return f"1/{base}" if power.exp is sympy.S.NegativeOne else f"{base}^{exponent}"

    def _print_Mul(self, product: Basic) -> str:
        commuting, ordered = product.args_cnc()
        if len(ordered) < 2:
            return str(super()._print_Mul(product))
        word = self._call("NonCommutativeMultiply", ordered)
        return "*".join([*(self.parenthesize(c, PRECEDENCE["Mul"]) for c in commuting), word])

    def _print_Relational(self, relation: Basic) -> str:
        sides = (self.parenthesize(side, PRECEDENCE["Relational"]) for side in relation.args)
        return f" {relation.rel_op} ".join(sides)

    def _print_Poly(self, poly: Basic) -> str:
        return self._print(poly.as_expr())

    _print_PolyElement = _print_FracElement = _print_AlgebraicNumber = _print_Poly

    def _print_Piecewise(self, cases: Basic) -> str:
        pieces = [case.args for case in cases.args]
        otherwise = pieces.pop()[0] if pieces[-1][1] is sympy.true else sympy.nan
        return self._call("Piecewise", [pieces, otherwise])

    def _print_Derivative(self, derivative: Basic) -> str:
        return self._call("D", derivative.args)

    def _print_Integral(self, integral: Basic) -> str:
        ranges = [r if len(r) > 1 else r[0] for r in reversed(integral.limits)]
        return self._call("Integrate", [integral.function, *ranges])

    def _print_Sum(self, series: Basic) -> str:
        return self._call(type(series).__name__, [series.function, *reversed(series.limits)])

    _print_Product = _print_Sum

    def _print_Lambda(self, function: Basic) -> str:
        return self._call("Function", function.args)

    def _print_ComplexRootOf(self, root: Basic) -> str:
        if not root.is_real:  # The two systems number the other roots differently.
            return self._call("SymPy`CRootOf", [root.expr, root.index])
        polynomial = sympy.Lambda(root.poly.gen, root.expr)
        return self._call("Root", [polynomial, root.index + 1])


def wolfram_text(expression: Basic, as_typed: bool = False) -> str:
    """Write an expression as Mathematica reads it. `as_typed` leaves the symbols' names alone."""
    return str(_WolframPrinter(as_typed).doprint(expression))
