"""The classes that hold the results of `compare`."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

from ..harness.estimates import NO_DIFFERENCE, Estimate, growth

BASELINE = "list"
ARITHMETIC = ("sum", "product")
"""The operations that the paper times, and that a comparison measures first."""
OWN_SEARCH = "own"
"""The label for the search of a representation whose constructor has no keyword `search`."""


class Series(NamedTuple):
    """A series names one operation on one kind of input, which `compare` runs at growing sizes.

    Args:
        operation: The name of the operation, such as "sum" or "groebner".
        domain: The name of the coefficient domain, such as "Z7".
        shape: "dense" or "sparse" for random inputs, or "own" for the caller's two polynomials.

    Example:
        >>> from paper_examples.comparison import Series, compare
        >>> result = compare(operations=["sum"], domains=["Z"], sizes=[2, 4], counts_only=True)
        >>> [m.terms for m in result.curves()[Series("sum", "Z", "dense"), "table"]]
        [2, 4]
    """

    operation: str
    domain: str
    shape: str

    @property
    def is_arithmetic(self) -> bool:
        """Whether the operation is a sum or a product."""
        return self.operation in ARITHMETIC


class Curve(NamedTuple):
    """A curve is a series that is measured under one search."""

    series: Series
    search: str


@dataclass(frozen=True)
class Measurement:
    """A measurement holds the cost of one call, in one representation and at one size.

    `seconds`, `yardsticks` and `ratio_to_list` are each an `Estimate`, or None if nothing was
    timed.

    Attributes:
        series: The operation, the coefficient domain and the shape of the inputs, as a `Series`.
        terms: The number of terms of each input.
        representation: "list", "table", "flint", or the name of your own representation.
        seconds: The time of one call.
        yardsticks: The same time, in units of a fixed task that ran in the same rounds. Use it to
            compare sizes, because a shared machine can change its speed twofold between them.
        ratio_to_list: The time divided by the list form's time.
        counts: The number of dispatches of each operation in one call.
        peak_bytes: The most memory that Python allocated during the call. It is None if the call
            was not timed in Python, and for FLINT, whose memory Python cannot see.
        stored_bytes: The memory of the containers that hold one input, or None likewise.
        search: The search that was used, or "own" if the representation chooses its own.
        dispatch_ratio: The number of dispatches divided by the list form's number.
        noisy: Whether the times varied too much, or were too few, to be trusted.
        copied: The number of monomials and coefficients that the call copies or moves. It is None
            for representations other than the list form and the table form.

    Example:
        >>> from paper_examples.comparison import compare
        >>> result = compare(
        ...     operations=["sum"], domains=["Z"], shapes=["sparse"], sizes=[32], counts_only=True
        ... )
        >>> [(m.representation, m.dispatches, m.copied) for m in result.measurements[:2]]
        [('list', 5333, 6368), ('table', 5333, 64)]
    """

    series: Series
    terms: int
    representation: str
    seconds: Estimate | None
    yardsticks: Estimate | None
    ratio_to_list: Estimate | None
    counts: Counter[str]
    peak_bytes: int | None
    stored_bytes: int | None
    search: str = OWN_SEARCH
    dispatch_ratio: float = 1
    noisy: bool = False
    copied: int | None = None

    @property
    def dispatches(self) -> int:
        """The total number of dispatches in one call."""
        return self.counts.total()

    @property
    def winner(self) -> str:
        """The name of the faster of this representation and "list", or "no clear difference".

        Only a steady time can name a winner. Counts cannot, because a single dispatch to FLINT
        computes a whole product.
        """
        if self.noisy or not self.ratio_to_list:
            return NO_DIFFERENCE
        return self.ratio_to_list.faster(self.representation, BASELINE)


@dataclass(frozen=True)
class StoragePoint:
    """The counts and times of the list form and the table form, at one size of a curve.

    `ratio` is the table's time divided by the list's. The ratio and the times are None if nothing
    was timed, or if the times were `noisy`. `yardstick` is the time of a fixed task that ran in
    the same rounds.
    """

    curve: Curve
    terms: int
    dispatches: int
    copied_list: int
    copied_table: int
    ratio: Estimate | None = None
    seconds_list: float | None = None
    seconds_table: float | None = None
    yardstick: float | None = None
    rounds: int = 0
    noisy: bool = False


class SearchCount(NamedTuple):
    """The dispatches of one call in one representation, under one search."""

    series: Series
    terms: int
    representation: str
    search: str
    dispatches: int


class Skip(NamedTuple):
    """A skip lists the sizes of a series that `compare` did not measure, and gives the reason.

    Attributes:
        series: The operation, the coefficient domain and the shape of the inputs, as a `Series`.
        sizes: The numbers of terms that were left out.
        reason: "over the budget", or "interrupted" after Ctrl-C.

    Example:
        >>> from paper_examples.comparison import compare
        >>> result = compare(
        ...     operations=["product"], domains=["Z"], sizes=[2, 512], budget=1, counts_only=True
        ... )
        >>> result.skipped[0].sizes, result.skipped[0].reason
        ((512,), 'over the budget')
    """

    series: Series
    sizes: tuple[int, ...]
    reason: str


@dataclass
class Comparison:
    """A comparison holds everything that one call of `compare` measured or had to leave out.

    Attributes:
        seed: The seed from which the random inputs were drawn.
        budget: The seconds that the run was allowed.
        polynomials: The caller's two polynomials as text. It is empty for random inputs.
        measurements: A `Measurement` for each series, size and representation, under `search`.
        skipped: A `Skip` for each series that has unmeasured sizes under `search`.
        interrupted: Whether Ctrl-C ended the run.
        search: The search that the caller chose.
        counts_only: Whether the run only counted, and timed nothing.
        search_counts: The dispatches of each form under each search, over the first domain.
        settings: The other arguments of the run, such as its operations and sizes, by name.
        storage: The list against the table, at each size and under every search that was run. A
            point has its `curve`, `terms`, `dispatches`, `copied_list` and `copied_table`, and the
            `ratio` of the table's time to the list's.
        storage_skipped: The sizes that `storage` lacks, as pairs of a search and a `Skip`.

    Example:
        >>> from paper_examples.comparison import compare
        >>> result = compare(
        ...     operations=["sum"], domains=["Z"], shapes=["sparse"], sizes=[32], counts_only=True
        ... )
        >>> point = result.storage[0]
        >>> point.curve.search, point.copied_list, point.copied_table
        ('front', 6368, 64)
    """

    seed: int
    budget: float
    polynomials: tuple[str, ...] = ()
    measurements: list[Measurement] = field(default_factory=list)
    skipped: list[Skip] = field(default_factory=list)
    interrupted: bool = False
    search: str = "front"
    counts_only: bool = False
    search_counts: list[SearchCount] = field(default_factory=list)
    settings: dict[str, Any] = field(default_factory=dict)
    storage: list[StoragePoint] = field(default_factory=list)
    storage_skipped: list[tuple[str, Skip]] = field(default_factory=list)

    def curves(self) -> dict[tuple[Series, str], list[Measurement]]:
        """Group the measurements by series and representation.

        Returns:
            A dictionary from each pair of a `Series` and a representation's name to the list of
            its measurements, by ascending size.
        """
        curves: dict[tuple[Series, str], list[Measurement]] = {}
        for m in self.measurements:
            curves.setdefault((m.series, m.representation), []).append(m)
        return curves


def time_growth(curve: Sequence[Measurement]) -> float | None:
    """Fit the exponent k in time = c terms^k to the steady times of a curve."""
    timed = {m.terms: m.yardsticks.median for m in curve if m.yardsticks and not m.noisy}
    return growth(list(timed), list(timed.values()))
