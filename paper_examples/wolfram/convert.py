"""Convert values between Mathics3 and Python."""

import math
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

import sympy
from mathics.core.atoms import Complex, Integer, Rational, Real, String
from mathics.core.evaluation import Evaluation
from mathics.core.expression import Expression
from mathics.core.list import ListExpression
from mathics.core.symbols import Symbol, strip_context
from sympy.core.function import AppliedUndef

from mathdom import ArgumentError, Domain, Function
from mathdom.values import exact
from mathdom.writing.inputform import brief
from mathdom.writing.wolfram import function_call

from .language.overriding import Element as Element
from .language.printing import written

HANDLE = "System`MathdomObject"

_CONSTANTS = {"System`True": True, "System`False": False, "System`Null": None}
_HOLDING = "Hold", "HoldComplete", "HoldForm", "HoldPattern"
"""The heads that prevent evaluation. Their contents must not reach SymPy, which evaluates."""
_NUMBERS = {"System`Pi": sympy.pi, "System`E": sympy.E}
_ARITHMETIC = {
    "System`Plus": sympy.Add,
    "System`Times": sympy.Mul,
    "System`Power": sympy.Pow,
    "System`Equal": sympy.Eq,
}


@dataclass(frozen=True, eq=False, repr=False)
class Foreign:
    """An expression with no Python equivalent, such as an element of a user's domain."""

    element: Element
    args: tuple[Any, ...] = ()

    @property
    def _head_name_(self) -> str:
        return str(strip_context(self.element.get_head_name()))

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Foreign) and bool(self.element.sameQ(other.element))

    def __hash__(self) -> int:
        return hash(self.element)

    def __repr__(self) -> str:
        return str(self.element).replace("Global`", "").replace("System`", "")


def _is_subscripted(parts: tuple[Any, ...]) -> bool:
    """Whether `Subscript[parts]` is a variable, as in `mathdom groebner --format wolfram`."""
    match parts:
        case (sympy.Symbol(), int(index)):
            return index >= 0
        case (sympy.Symbol(), sympy.Symbol()):
            return True
    return False


def _is_held_power(parts: tuple[Any, ...]) -> bool:
    """Whether this is a power such as `9^9^9`, which Mathics3 has held and SymPy would compute."""
    if len(parts) != 2:
        return False
    base, exponent = parts
    is_large = isinstance(exponent, int | Fraction | sympy.Rational) and not -64 <= exponent <= 64
    return is_large and not isinstance(base, sympy.Symbol | sympy.Add | AppliedUndef)


def _is_report(value: Any) -> bool:
    """Tell whether a value is meant only for display, like a trace or a check's result."""
    prints = any("__repr__" in vars(kind) for kind in type(value).__mro__[:-1])
    return prints and not (callable(value) or hasattr(value, "_as_plain_data_"))


class Translator:
    """A converter of values, which records the names and objects that it has converted."""

    def __init__(self, evaluation: Evaluation) -> None:
        self.evaluation = evaluation
        self.symbols: dict[Domain | Function[Any], str] = {}
        self._definitions = evaluation.definitions
        self._short_names: dict[str, str] = {}
        self._full_names: dict[str, str] = {}
        self._spelled: dict[str, Element] = {}
        self._objects: list[Any] = []
        self._numbers: dict[int, int] = {}

    def to_python(self, element: Element) -> Any:
        """Convert a Mathics3 value to Python."""
        if isinstance(element, Integer | String):
            return element.value
        if isinstance(element, Rational):
            return Fraction(element.value.p, element.value.q)
        if isinstance(element, Real):
            return float(element.value)
        if isinstance(element, Complex):
            return self.to_python(element.real) + sympy.I * self.to_python(element.imag)
        if isinstance(element, Symbol):
            # Pi and E are symbols too: no polynomial relates them, so they serve as parameters.
            name = element.name
            return _CONSTANTS[name] if name in _CONSTANTS else sympy.Symbol(self._short(name))
        if not isinstance(element, Expression) or element.has_form(_HOLDING, None):
            return Foreign(element)
        head, parts = element.get_head_name(), tuple(map(self.to_python, element.elements))
        if head == "System`List":
            return parts
        if head == "System`Subscript" and _is_subscripted(parts):
            self._spelled[name := f"{parts[0]}_{parts[1]}"] = element
            return sympy.Symbol(name)
        if head == "System`And":
            return parts
        if head == "System`DirectedInfinity" and parts in ((1,), (-1,)):
            return math.inf if parts[0] > 0 else -math.inf
        if head == HANDLE and parts[1:] and parts[1] in range(len(self._objects)):
            return self._objects[parts[1]]
        # Only numbers and expressions go into SymPy, which would evaluate a string.
        if all(type(p) in (int, Fraction, float) or isinstance(p, sympy.Expr) for p in parts):
            if not head:  # as in x'[t]
                self._spelled[name := self.written(element.head)] = element.head
                return sympy.Function(name)(*parts)
            if head not in _ARITHMETIC:
                return sympy.Function(self._short(head))(*parts)
            if head == "System`Power" and _is_held_power(parts):
                return Foreign(element, parts)
            if len(parts) == 2 or head in ("System`Plus", "System`Times"):
                return _ARITHMETIC[head](*parts)
        return Foreign(element, parts)

    def to_wolfram(self, value: Any) -> Element:
        """Convert a Python value to Mathics3."""
        if value is None or isinstance(value, bool):
            return Symbol("System`Null" if value is None else f"System`{value}")
        match value := exact(value):
            case int():
                return Integer(value)
            case Fraction():
                return Rational(value.numerator, value.denominator)
            case float() if math.isinf(value):
                return Expression(
                    Symbol("System`DirectedInfinity"), Integer(1 if value > 0 else -1)
                )
            case float():
                return Real(value)
            case str():
                return String(value)
            case tuple() | list():
                return ListExpression(*map(self.to_wolfram, value))
            case Foreign():
                return value.element
            case Domain() | Function() if value in self.symbols:
                return Symbol(self.symbols[value])
            case sympy.Basic() | sympy.MatrixBase():
                return self._from_sympy(value)
            case _ if _is_report(value):
                return String(repr(value))
        # An object with no Wolfram form, such as a table, is represented by a numbered handle.
        if id(value) not in self._numbers:
            self._numbers[id(value)] = len(self._objects)
            self._objects.append(value)
        number = Integer(self._numbers[id(value)])
        return Expression(Symbol(HANDLE), String(type(value).__name__), number)

    def written(self, element: Element) -> str:
        """Return the text of an expression, without evaluating it."""
        return written(element, self.evaluation)

    def _from_sympy(self, value: Any) -> Element:
        if isinstance(value, sympy.MatrixBase):
            return self.to_wolfram(value.tolist())
        if value is sympy.I:
            return Complex(Integer(0), Integer(1))
        if isinstance(value, sympy.Symbol):
            return self._symbol(value.name)
        if isinstance(value, sympy.Float) or value in (sympy.oo, -sympy.oo):
            return self.to_wolfram(float(value))
        if isinstance(value, sympy.Indexed):
            head = self._symbol(str(value.base))
            return Expression(head, *map(self.to_wolfram, value.indices))
        if isinstance(value, sympy.CRootOf):
            body = value.poly.as_expr(sympy.Function("Slot")(1))
            function = Expression(Symbol("System`Function"), self.to_wolfram(body))
            return Expression(Symbol("System`Root"), function, Integer(value.index + 1))
        for name, known in (_NUMBERS | _ARITHMETIC).items():
            if value is known:
                return Symbol(name)
            if value.func is known:
                return Expression(Symbol(name), *map(self.to_wolfram, value.args))
        if isinstance(value, AppliedUndef):
            return Expression(self._symbol(value.name), *map(self.to_wolfram, value.args))
        if not value.args:
            raise ArgumentError(f"{brief(value)} has no form in Wolfram Language")
        name, arguments = function_call(value)
        return Expression(self._symbol(name), *map(self.to_wolfram, arguments))

    def _short(self, name: str) -> str:
        """The name of a symbol in Python, which stays the same when `$ContextPath` changes."""
        if name not in self._short_names:
            short = self._definitions.shorten_name(name)
            usual = f"Global`{short}"
            taken = short in self._full_names or (name != usual and usual in self._definitions.user)
            self._short_names[name] = name if taken else short
            self._full_names[self._short_names[name]] = name
        return self._short_names[name]

    def _symbol(self, short: str) -> Element:
        if short in self._spelled:
            return self._spelled[short]
        return Symbol(self._full_names.get(short) or self._definitions.lookup_name(short))
