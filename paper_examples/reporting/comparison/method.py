"""The report's section on how a comparison was measured."""

from ...comparison.model import FARTHEST, LEVEL, MATTERS
from ...comparison.record import PYTHON
from ...comparison.results import OWN_SEARCH
from ...comparison.trial import ROUNDS
from ...harness.estimates import FEWEST_SAMPLES, WIDEST_INTERVAL
from ...harness.measuring import DispatchClock
from ...harness.records import Record
from ..document import Piece
from .rows import OVERHEAD


def describe(data: Record) -> list[Piece]:
    """The paragraphs on the inputs, the counts, the times and the model, as far as they apply."""
    given = zip("pq", data["polynomials"], strict=False)
    blocks: list[Piece] = [f"{name} = {text}" for name, text in given]
    blocks.append(
        "All representations get the same inputs and must agree on the result. A dense input "
        "fills 80% of the monomials of lowest degree, and a sparse one 1% of a cube. Growth is k "
        "in cost = c terms^k, fitted to the four largest sizes. FLINT has its own arithmetic as "
        "well as its own storage, and holds no matrices. normal-form and groebner run over gcd "
        "domains only."
    )
    own = dict.fromkeys(
        m["representation"] for m in data["measurements"] if m["search"] == OWN_SEARCH
    )
    blocks += [
        f"{name}* takes no search and keeps its own, so more than its storage differs."
        for name in own
    ]
    if data["storage"] and data["settings"]["engine"] == PYTHON:
        blocks.append(
            "The counts are the same on every machine. A sequence that a form builds from a "
            "stored one counts with its length, and an insertion or deletion in place counts the "
            "elements that it shifts. Python needs two passes to change the middle of a tuple, "
            "and both count. Neither count sees the list read through its monomials in a lookup."
        )
    return [*blocks, _timing(data), *_model(data)]


def _timing(data: Record) -> str:
    settings, budget = data["settings"], f"{data['budget']:g} s"
    if settings["counts_only"]:
        return f"The budget of {budget} was spent at {DispatchClock.RATE:,} dispatches a second."
    said = (
        f"A time is the median {settings['clock']} time of up to {ROUNDS} rounds in which the "
        f"forms take turns, within a budget of {budget}. A ratio is taken within each round, and "
        f"is written 0.50x for half as much, with its 95% interval in brackets. The table wins a "
        f"case if the ratio is below {1 - MATTERS:g} and its whole interval below {OVERHEAD:g}, "
        "and the list wins likewise. A time is too noisy, and decides nothing, if its interval or "
        f"its ratio's spans more than {WIDEST_INTERVAL}x, or if fewer than {FEWEST_SAMPLES} rounds "
        "fitted."
    )
    if settings["engine"] != PYTHON:
        return said
    return (
        f"{said} Growth, the model and the plots allow for drift in the machine's speed, by a "
        "fixed task timed in every round. Peak is what Python allocates during the call; FLINT's "
        "memory is hidden from it."
    )


def _model(data: Record) -> list[Piece]:
    if not (model := data["model"]):
        return []
    return [
        "The model is time = a dispatches + b elements, with the same a and b for both forms, "
        "all searches, and sums and products over the first domain. It is fitted by least squares "
        f"on logarithms to {model['fitted']} smaller sizes, and judged on the largest steady size "
        f"of {model['judged']} curves. An error is exp of the root mean square of log(measured / "
        f"predicted). Copying matters once the model gives it {MATTERS:.0%} of the list's time. "
        "That size is interpolated between the sizes counted, or extrapolated from the last three, "
        f"to at most {FARTHEST} times the largest. It is taken to be never reached if the elements "
        "copied for each dispatch grow more slowly than "
        f"terms^{LEVEL} there. No size is given unless the "
        f"ratio of some curve fell by {MATTERS:.0%} as it grew, and the model beat "
        "dispatches alone. The model has no term for the overhead of the list form, so most "
        "measured ratios lie a little below its prediction."
    ]
