"""The trace player's drawing of a call on polynomials: their storage, and the search's cursor."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from mathdom import Domain
from mathdom.values import List, freeze
from mathdom.watching.record import STAGE, Box, Mathematics, Stage, Strip
from mathdom.writing.inputform import compact

from .notation import monomial, polynomial, sort_of, term, terms_of
from .parameters import parameters

_WINDOW = 24
_FORMS = {"Polinom": "list", "Polin": "table"}
_READING = {
    "Nr",
    "Nul",
    "Monom",
    "Coef",
    "MonomGrMax",
    "CoefGrMax",
    "Terms",
    "Indice",
    "Coefficient",
}
"""The operations that only read a polynomial, which keeps the name that the caller gave it."""


def show_in_traces(Pol: Domain) -> None:
    """Let the player draw the polynomials of a domain, whatever its representation."""
    STAGE.set(Pol, _Stage)


class _Drawn:
    """A polynomial in a drawing, with the positions that a call has visited."""

    def __init__(self, Pol: Domain, value: Any, name: str) -> None:
        self.Pol, self.value, self.names = Pol, value, [name]
        self.cursor: int | None = None
        self.visited: set[List] = set()
        self.first_state = _state(value)
        self._read(self.first_state)
        self.checked = Pol.element(value) if isinstance(value, tuple | list) else value
        self.copies: list[Any] = []

    def holds(self, value: Any) -> bool:
        """Test whether a value is this polynomial, or a copy that the rule reads instead."""
        return any(value is own for own in (self.value, *self.copies))

    def point_at(self, v: List) -> None:
        """Put the cursor on a monomial, or remove the cursor if the polynomial lacks it."""
        self._refresh()
        self.cursor = self.positions.get(v)

    def strip(self, title: str) -> Strip:
        """Draw the polynomial as it is now."""
        assert self.Pol.construction is not None
        self._refresh()
        form = _FORMS.get(self.Pol.construction.constructor.__name__, "terms")
        length, cursor = len(self._terms), self.cursor
        first = max(1, min((cursor or 1) - _WINDOW // 2, length - _WINDOW + 1))
        window = range(first, min(first + _WINDOW, length + 1))
        cells = tuple(map(self._cell, window))
        visited = tuple(n for n in window if self._terms[n - 1][0] in self.visited)
        title += "".join(f", also as {other}" for other in self.names[1:])
        return Strip(title, form, length, cells, cursor, visited, self.names[0], self._mathematics)

    def _refresh(self) -> None:
        if (state := _state(self.value)) != self._state:
            self._read(state)

    def _read(self, state: object) -> None:
        terms = terms_of(self.Pol, self.value)
        self._mathematics: Mathematics = polynomial(self.Pol, terms)
        self._terms = *terms, (parameters(self.Pol)[1]["Max"], None)
        self.positions = {v: position for position, (v, _) in enumerate(self._terms, 1)}
        self._cells: dict[int, Box] = {}
        self._state = state

    def _cell(self, position: int) -> Box:
        if position not in self._cells:
            (v, c), sentinel = self._terms[position - 1], position == len(self._terms)
            meaning = ("sentinel",) if sentinel else term(self.Pol, v, c)
            value = None if sentinel else compact(c, 40)
            self._cells[position] = Box(position, compact(v, 40), value, meaning)
        return self._cells[position]


class _Stage:
    """The polynomials of one call, under the names that its rule gives them."""

    def __init__(
        self, Pol: Domain, call: List, names: Sequence[str], around: Sequence[Stage]
    ) -> None:
        self._Pol, self._DVect, self._call = Pol, parameters(Pol)[1], call
        self._operation = f"{Pol}[{compact(call[0], 30)}]"
        self._title = f"in {self._operation}"
        self._sought: List | None = None
        self.drawn: list[_Drawn] = []
        for place, (name, value) in enumerate(zip(names, call[1:], strict=True), 1):
            name = name or f"#{place}"
            if twin := next((d for d in self.drawn if d.value is value), None):
                twin.names.append(name)
            elif call[0] not in _READING or not _draws(around, value):
                self.drawn += self._draw(place, value, name)
        if call[0] == "AdaugMonom" and len(call) == 4 and self.drawn:
            # If the monomial is invalid, the call itself will report that.
            with suppress(Exception):
                self._sought = self._DVect.element(call[2])
                self._title += f", seeking {monomial(Pol, self._sought)}"
        self.see(Pol, call)

    def see(self, domain: Domain, call: List) -> None:
        if domain is self._Pol and len(call) > 1 and call[0] in ("Nr", "Monom", "Coef"):
            self._recognise(call[-1])
        if len(call) != 3:
            return
        operation, a, b = call
        for drawn in self.drawn:
            if domain is self._Pol and operation in ("Monom", "Coef") and drawn.holds(b):
                drawn.cursor = a if type(a) is int else drawn.cursor
            elif domain is self._DVect and self._sought:
                # The other argument may not be a monomial of this polynomial.
                with suppress(TypeError, ValueError, KeyError):
                    stored = freeze(b if freeze(a) == self._sought else a)
                    drawn.cursor = drawn.positions[stored]
                    drawn.visited.add(stored)

    def strips(self, inner: Sequence[Stage]) -> list[Strip]:
        own = (drawn for drawn in self.drawn if not _draws(inner, drawn.value))
        return [strip for drawn in own for strip in _strip(drawn, self._title)]

    def outcome(self, result: Any) -> list[Strip]:
        given = self.drawn[0] if self._sought else None
        if given and given.value is result and _state(result) != given.first_state:
            return _strip(given, f"changed in place by {self._operation}", self._sought)
        new, title = self._draw(0, result, "result"), f"from {self._operation}"
        strips = _strip(new[0], title, self._sought) if new else []
        return strips and [*self.strips(()), *strips]

    def _recognise(self, value: Any) -> None:
        """Record a value as the checked copy of an operand, if it is one.

        A rule makes such a copy if the operand was typed as plain lists, or was computed before a
        domain's rules changed.
        """
        if not any(drawn.holds(value) for drawn in self.drawn):
            copied = (d for d in self.drawn if d.checked is not d.value)
            waiting = (d for d in copied if len(d.copies) < len(d.names))
            with suppress(Exception):  # Comparing a user's coefficients may raise an error.
                if original := next((d for d in waiting if d.checked == value), None):
                    original.copies.append(value)

    def _draw(self, place: int, value: Any, name: str) -> list[_Drawn]:
        """Return a list with the drawing of a value, or [] if it is not a polynomial of Pol."""
        with suppress(Exception):  # A user's rules may raise any error on a value of another kind.
            if sort_of(self._Pol, self._call, place, value) == "e":
                return [_Drawn(self._Pol, value, name)]
        return []


def _draws(stages: Sequence[Stage], value: Any) -> bool:
    return any(d.holds(value) for s in stages if isinstance(s, _Stage) for d in s.drawn)


def _strip(drawn: _Drawn, title: str, at: List | None = None) -> list[Strip]:
    with suppress(Exception):  # A user's rule may be halfway through changing the polynomial.
        if at:
            drawn.point_at(at)
        return [drawn.strip(title)]
    return []


def _state(value: Any) -> object:
    """Return a fingerprint that changes when the value does, and is cheaper than a drawing."""
    if isinstance(value, tuple):
        with suppress(TypeError):  # The tuple may contain a mutable item.
            return hash(value)
    with suppress(ValueError):  # Python refuses to write an integer of thousands of digits.
        plain = value._as_plain_data_() if hasattr(value, "_as_plain_data_") else value
        if isinstance(plain, tuple | list | dict):
            return repr(plain)
    return object()
