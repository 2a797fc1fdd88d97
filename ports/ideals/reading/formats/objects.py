"""The objects that a script of Singular or Macaulay2 builds. Nothing here is multiplied out."""

from dataclasses import dataclass
from typing import Any

from mathdom import ReadError
from mathdom.reading.tree import Node

from ...options import Options

Value = Any
"""One of the classes below, an `int`, a `str`, or a list or a tuple of values."""


@dataclass(frozen=True, eq=False)
class ScriptRing:
    """A ring of a script. Its `options` have no variables if it is a ring of coefficients.

    Attributes:
        base: The ring that this one was built from, and whose elements it takes in.
        relations: What was set to zero, if this is a quotient of `base`.
    """

    options: Options
    base: "ScriptRing | None" = None
    relations: "tuple[Polynomial, ...]" = ()

    def takes_in(self, other: "ScriptRing | None") -> bool:
        """Tell whether this ring contains the elements of `other`. None means plain numbers."""
        return other in (None, self) or bool(self.base and self.base.takes_in(other))


@dataclass(frozen=True, slots=True)
class Polynomial:
    """An element of a ring, or a number if `ring` is None.

    Attributes:
        size: The number of leaves of the tree, with all names written out.
        divides: Whether the tree holds a division.
        is_joined: Whether it stands in the text as a product without `*`, such as `2x`.
    """

    tree: Node
    ring: ScriptRing | None = None
    size: int = 1
    divides: bool = False
    is_joined: bool = False


@dataclass(frozen=True)
class Ideal:
    """An ideal. It is not `numbered` if the program may drop or move some of its generators."""

    generators: tuple[Polynomial, ...]
    ring: ScriptRing | None
    numbered: bool = True


@dataclass(frozen=True)
class Unknown:
    """A value that the reader does not compute. `error` is raised if the system depends on it."""

    error: ReadError
