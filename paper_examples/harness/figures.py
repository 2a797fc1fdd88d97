"""Format times and ratios, so that every report writes them in the same way."""

from collections.abc import Iterable

from .estimates import Estimate


def duration(seconds: float) -> str:
    """Format a time to three significant figures, in microseconds, milliseconds or seconds."""
    for unit, scale in ("us", 1e6), ("ms", 1e3):
        if seconds * scale < 999.5:
            return f"{seconds * scale:.3g} {unit}"
    return f"{seconds:.3g} s" if seconds < 999.5 else f"{seconds:,.0f} s"


def rough(value: float) -> str:
    """Format a positive number to two significant figures, without an exponent."""
    mantissa, exponent = f"{value:.1e}".split("e")
    return f"{float(mantissa) * 10 ** int(exponent):,.{max(1 - int(exponent), 0)}f}"


def times(ratio: float) -> str:
    """Format a ratio, as in 0.50x for half as much and 2.00x for twice as much."""
    return f"{ratio:.2f}x" if 0.1 <= ratio < 9.95 else f"{rough(ratio)}x"


def with_interval(ratio: Estimate) -> str:
    """Format a ratio, followed by its interval if that has any width."""
    if ratio.low == ratio.high:
        return times(ratio.median)
    return f"{times(ratio.median)} ({times(ratio.low)[:-1]} to {times(ratio.high)[:-1]})"


def span(ratios: Iterable[float]) -> str:
    """Format the range of some ratios. Equal ends are written once, and no ratios give ""."""
    ordered = sorted(ratios)
    return " to ".join(dict.fromkeys(map(times, ordered[:1] + ordered[-1:])))
