"""The record of an adjoined root, and the exception that the factoring methods share."""

from dataclasses import dataclass

from mathdom import Domain
from mathdom.store import Attribute
from mathdom.values import List
from mathdom.writing.symbolic import Expr


@dataclass(frozen=True)
class Root:
    """The record of an extension: its base field, its root's symbol and the minimal polynomial.

    Attributes:
        minimal: The coefficients of the monic polynomial, the constant first.
        proved: Whether the polynomial is known to be irreducible.
    """

    below: Domain
    symbol: Expr
    minimal: List
    proved: bool


ROOT = Attribute[Root | None]("root", None)


class Undecided(Exception):
    """A method neither found a factor nor proved that there is none. The message says why."""
