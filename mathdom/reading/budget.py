"""Limiting the cost of an expansion. Each step's cost is estimated before the step is taken."""

import math
from collections.abc import Collection

from flint import fmpz

from .. import limits
from ..errors import LimitError, ReadError
from .source import Source
from .tree import Node, Scalar

_BITS = limits.DIGITS * math.log2(10) + 1
_TERM_BYTES = 200  # what Python spends on a dictionary entry, its key and its value


class Meter:
    """A budget of the memory and the work that expansions may still use.

    `source` is the text that is being expanded, if any. An error gives its position in that text.
    """

    def __init__(self, source: Source | None = None) -> None:
        self.source = source
        self.bytes: float = limits.EXPANSION_BYTES
        self.steps: float = limits.EXPANSION_STEPS

    def store(self, node: Node, terms: float, variables: int, bits: float) -> None:
        """Charge the memory for storing terms whose coefficients have this many bits."""
        self.charge(node, terms * (_TERM_BYTES + 8 * variables + bits / 8))

    def charge(self, node: Node, cost: float) -> None:
        """Charge `cost` bytes, and raise `LimitError` if the budget is exceeded."""
        self.bytes -= cost
        if self.bytes < 0:
            cause = f"expanding this would pass the limit of {limits.EXPANSION_BYTES // 10**6} MB"
            raise self.error(node, cause, LimitError)

    def work(self, node: Node, products: float, *bits: float) -> None:
        """Charge the steps for multiplying coefficients, which can be many for a small result."""
        shorter, longer = sorted(1 + size / 64 for size in bits)
        self.steps -= products * (3 + longer * math.sqrt(shorter))
        if self.steps < 0:
            cause = f"expanding this would pass the limit of {limits.EXPANSION_STEPS:,} steps"
            raise self.error(node, cause, LimitError)

    def check_exponent(self, node: Node, exponent: Scalar) -> None:
        """Refuse an exponent over the limit."""
        if exponent > limits.EXPONENT:
            cause = f"an exponent is over the limit of {limits.EXPONENT:,}"
            raise self.error(node, cause, LimitError)

    def check_bits(self, node: Node, bits: float) -> None:
        """Refuse a number over the limit."""
        if bits > _BITS:
            cause = f"a number here would pass the limit of {limits.DIGITS:,} digits"
            raise self.error(node, cause, LimitError)

    def error(self, node: Node, cause: str, kind: type[ReadError] = ReadError) -> ReadError:
        """Make an error that gives the node's line and column, if the node came from text."""
        if self.source is None or node.at is None:
            return kind(cause)
        return self.source.error(node.at, cause, kind)


def bit_length(value: Scalar) -> int:
    """Return the bit length of the numerator or of the denominator, whichever is longer."""
    return value.bit_length() if type(value) is int else int(value.height_bits())


def log_height(value: Scalar) -> float:
    """Return the number of bits that each further factor `value` adds to a power."""
    return math.log2(int(max(abs(value.numerator), value.denominator)))


def log_norm(coefficients: Collection[Scalar]) -> float:
    """Bound the bits that each further factor of a polynomial adds to a power's coefficients."""
    denominator = fmpz(1)
    for value in coefficients:
        denominator = denominator.lcm(value.denominator)
        if denominator.bit_length() > _BITS:
            return math.inf
    return log_height(max(denominator, sum(abs(value) * denominator for value in coefficients)))


def multisets(kinds: int, size: int) -> float:
    """Count the multisets of `size` items of `kinds` kinds, with a cap far above any limit."""
    if not size:
        return 1
    logarithm = math.lgamma(kinds + size) - math.lgamma(size + 1) - math.lgamma(kinds)
    return math.exp(min(logarithm, 100))
