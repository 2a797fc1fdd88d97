"""The record of one erratum, with an example that runs both as printed and corrected."""

import contextlib
import io
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Any, Self

from mathdom import Domain, DomainError, InputForm, Unevaluated
from ports import AsPrinted, Polinom

from ..harness.rings import coefficient_domain, polynomial_domain

Demonstration = Callable[[bool], Any]
"""A function that runs an example: as printed if its argument is true, and otherwise corrected."""


@dataclass(kw_only=True)
class Erratum:
    """One place where the paper is wrong or leaves something unsaid.

    In `fault`, `remedy` and `note`, code is written between backticks.

    Attributes:
        number: The number by which `mathdom errata` selects the entry.
        title: The heading of the entry.
        section: The sections of the paper that are affected, separated by commas.
        place: The function or operation that is affected.
        fault: What the paper prints, and why that is wrong.
        remedy: What this package does instead.
        call: The example, as the report shows it.
        note: What a reader must know to understand the example.
        switchable: Whether `AsPrinted` restores the printed rule. If it does not, the
            demonstration imitates the printed behaviour itself.
        demonstration: The function that runs the example.
    """

    number: int
    title: str
    section: str
    place: str
    fault: str
    remedy: str
    call: str
    note: str = ""
    switchable: bool = False
    demonstration: Demonstration = field(init=False)

    def __call__(self, demonstration: Demonstration) -> Self:
        """Store the demonstration, so that an entry can be written as its decorator."""
        self.demonstration = demonstration
        return self

    def outcome(self, as_printed: bool) -> str:
        """Run the example, and describe what it printed and what it returned or raised."""
        with contextlib.redirect_stdout(io.StringIO()) as printed:
            try:
                value = self.demonstration(as_printed)
                result = value if isinstance(value, str) else InputForm(value)
                result += " (left unevaluated)" * isinstance(value, Unevaluated)
            except DomainError as error:
                result = f"error: {str(error).split('. ')[0]}"
        lines = dict.fromkeys(printed.getvalue().splitlines())
        return "".join(f'prints "{line}", then ' for line in lines) + result


def built(ring: str = "Z", as_printed: bool = False) -> tuple[Domain, Domain, Domain]:
    """Build new polynomial, coefficient and exponent vector domains for a demonstration."""
    DCoef = coefficient_domain(ring)
    Pol = polynomial_domain(Polinom, DCoef)
    domains = Pol, DCoef, Pol["DomVectExp"]
    for domain in domains if as_printed else ():
        AsPrinted[domain]
    return domains
