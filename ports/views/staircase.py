"""The staircase of leading monomials in two variables, as Buchberger's algorithm fills it."""

import math
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from mathdom import ArgumentError, Domain, Function, InputForm
from mathdom.values import List, ListLike

from ..polynomials.parameters import parameters
from .derivation import GroebnerSteps
from .picture import BLUE, GREY, ORANGE, PALE_BLUE, PALE_ORANGE, Picture

_MOST_PANELS, _COLUMNS, _MOST_DOTS = 12, 4, 25


@dataclass(frozen=True)
class _Moment:
    """One stage of a run: the leading monomials so far, by the numbers of their polynomials."""

    title: str
    leading: dict[int, List]
    new: int | None = None

    def outside(self) -> str:
        """Say how many monomials are not divisible by any leading monomial."""
        corners = sorted(self.leading.values())
        if not corners or corners[0][0] or min(j for _, j in corners):
            return "infinitely many monomials outside"
        area = sum(
            (right[0] - left[0]) * min(j for _, j in corners[:place])
            for place, (left, right) in enumerate(pairwise(corners), 1)
        )
        return f"{area:,} monomial{'s' * (area != 1)} outside"


@Function
def Staircase(Pol: Domain, externals: ListLike, *, algorithm: str = "reduced") -> Picture:
    """Draw the leading monomials of a basis in two variables, as Buchberger's algorithm adds them.

    The monomial `x^i y^j` is the point `(i, j)`, and the multiples of the leading monomials form a
    region that is bounded by a staircase. One panel shows the input, and each further panel shows
    a step that adds a polynomial. At the end, the number of monomials outside the region is the
    number of solutions, counted with multiplicity. At most twelve panels are drawn.

    Args:
        Pol: A polynomial domain in two variables, whose coefficients form a gcd domain.
        externals: The generators of the ideal, each as text or as a SymPy expression.
        algorithm: `"reduced"` or `"paper"`, as for `GroebnerSteps`, which numbers the polynomials
            in the same way.

    Returns:
        A `Picture`. A notebook shows the drawing, and a terminal shows one line for each stage.

    >>> from mathdom import domains
    >>> from ports import DomQ, Polinom, Staircase
    >>> Q, V, Pol = domains("Q V Pol")
    >>> Staircase(Polinom(Pol, DomQ(Q), V, "x y"), ["x^2 - y", "x y - 1"])
    the inputs: {x^2, x*y}, infinitely many monomials outside
    (f1, f2) gives f3: {x^2, x*y, x}, infinitely many monomials outside
    (f2, f3) gives f4: {x^2, x*y, x, y^3}, 3 monomials outside
    """
    DVect = parameters(Pol)[1]
    if len(base := DVect["Base"]) != 2:
        raise ArgumentError(f"a staircase needs two variables, and {Pol} has {len(base)}")
    moments = [_Moment("the inputs", {})]
    for step in GroebnerSteps(Pol, externals, algorithm=algorithm).steps:
        if step.kind in ("generator", "pair") and step.number and not Pol["Nul", step.result]:
            leading = moments[-1].leading | {step.number: Pol["MonomGrMax", step.result]}
            if step.pair:
                title = f"(f{step.pair[0]}, f{step.pair[1]}) gives f{step.number}"
                moments.append(_Moment(title, leading, step.number))
            else:
                moments[0] = _Moment("the inputs", leading)
    drawn, count = moments, len(moments)
    if count > _MOST_PANELS:
        drawn = [moments[n * (count - 1) // (_MOST_PANELS - 1)] for n in range(_MOST_PANELS)]
    reach = max((e for v in moments[-1].leading.values() for e in v), default=1) + 1.5
    columns, rows = min(len(drawn), _COLUMNS), math.ceil(len(drawn) / _COLUMNS)

    def draw(figure: Any) -> None:
        for place, moment in enumerate(drawn, 1):
            _panel(figure.add_subplot(rows, columns, place), moment, reach, base)
        caption = "Shaded: the multiples of\nthe leading monomials."
        caption += f" {len(drawn)} of {count} stages are drawn." * (count > len(drawn))
        figure.supxlabel(caption.replace("\n", " " if columns > 1 else "\n"), color=GREY, size=8)

    def told(moment: _Moment) -> str:
        monomials = tuple(DVect["Out", v] for v in moment.leading.values())
        return f"{moment.title}: {InputForm(monomials)}, {moment.outside()}"

    return Picture(draw, (2.6 * columns, 2.9 * rows + 0.2), "\n".join(map(told, moments)))


def _panel(axes: Any, moment: _Moment, reach: float, base: List) -> None:
    axes.set(xlim=(-0.5, reach), ylim=(-0.5, reach), aspect="equal")
    axes.set(xlabel=f"exponent of {base[0]}", ylabel=f"exponent of {base[1]}")
    axes.set_title(f"{moment.title}\n{moment.outside()}", fontsize=9)
    axes.locator_params(integer=True)
    axes.spines[["top", "right"]].set_visible(False)
    names: dict[List, list[str]] = {}
    # Draw the newest region first, so that only the part that it adds keeps its colour.
    for number, (i, j) in reversed(moment.leading.items()):
        shade, ink = (PALE_ORANGE, ORANGE) if number == moment.new else (PALE_BLUE, BLUE)
        axes.fill_between([i, reach], j, reach, color=shade, lw=0)
        axes.plot(i, j, "s" if number == moment.new else "o", color=ink, zorder=3)
        names.setdefault((i, j), []).insert(0, f"f{number}")
    for corner, own in names.items():
        axes.annotate(", ".join(own), corner, xytext=(4, 4), textcoords="offset points")
    side = range(math.ceil(reach) if reach < _MOST_DOTS else 0)
    free = [(i, j) for i in side for j in side if not any(i >= a and j >= b for a, b in names)]
    axes.plot([i for i, _ in free], [j for _, j in free], "o", color=GREY, mfc="white", ms=4)
