"""Wrap expressions as terms, the values on which the kernel matches patterns.

`Translator.to_python` prepares values for the ports, and SymPy rearranges them on the way. A term
loses no information, so a value that a pattern binds returns to Wolfram Language unchanged.
"""

from functools import cached_property
from typing import Any

from mathics.core.atoms import Complex, Integer, Rational, String
from mathics.core.expression import Expression
from mathics.core.symbols import SymbolList

from mathdom.values import hash_key

from .convert import Element, Translator


class ListTerm(tuple[Any, ...]):
    """A list of Wolfram Language, which the matcher treats as a tuple."""

    element: Element


class OtherTerm:
    """Any expression but an integer, a string or a list."""

    def __init__(self, element: Element, convert: Translator) -> None:
        self.element, self._convert = element, convert

    @property
    def _head_name_(self) -> str:
        return str(self.element.get_head_name().removeprefix("System`"))

    @cached_property
    def args(self) -> tuple[Any, ...] | None:
        """The parts, or None for an atom. A pattern can take a fraction or `1 + I` apart too."""
        element = self.element
        if isinstance(element, Rational):
            return element.value.p, element.value.q
        if isinstance(element, Complex):
            return as_term(element.real, self._convert), as_term(element.imag, self._convert)
        if isinstance(element, Expression):
            return tuple(as_term(part, self._convert) for part in element.elements)
        return None

    def __eq__(self, other: object) -> bool:
        return isinstance(other, OtherTerm) and bool(self.element.sameQ(other.element))

    def __hash__(self) -> int:
        """Hash as the Python value does, so that a port finds the rule `F["Inv", f[1]] = f[1]`."""
        key = hash_key(self._convert.to_python(self.element))
        return key if isinstance(key, int) else hash(key)

    def __repr__(self) -> str:
        return self._convert.written(self.element)


def as_term(element: Element, convert: Translator) -> Any:
    """Convert an expression to a term for the matcher."""
    if isinstance(element, Integer | String):
        return element.value
    if isinstance(element, Expression) and element.head is SymbolList:
        items = ListTerm([as_term(item, convert) for item in element.elements])
        items.element = element
        return items
    return OtherTerm(element, convert)


def as_element(term: Any) -> Element:
    """Convert a term back to an expression."""
    if isinstance(term, ListTerm | OtherTerm):
        return term.element
    if isinstance(term, tuple):  # The kernel has rebuilt a list.
        return Expression(SymbolList, *map(as_element, term))
    return String(term) if isinstance(term, str) else Integer(term)
