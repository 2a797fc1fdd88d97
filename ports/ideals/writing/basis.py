"""Writing a Gröbner basis in the output formats of the command.

Except in JSON, the cofactors and the answers to further questions are written as comments, so that
the output can be read back as the basis.
"""

import json
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from mathdom.reading.names import names_of
from mathdom.writing.numbers import digits

from ...polynomials.terms import Terms
from ..problem import Problem
from ..solving.solver import ComputedBasis
from ..solving.staircase import Staircase
from .notation import COMMENT, Writer


@dataclass(frozen=True)
class Answers:
    """The answers to a user's further questions about a basis.

    Attributes:
        divisions: For each polynomial to reduce: itself, its quotients and its remainder.
        staircase: The source of the dimension and the number of solutions, if they are wanted.
    """

    divisions: Sequence[Sequence[Terms]] = ()
    staircase: Staircase | None = None


def written(
    problem: Problem,
    answer: ComputedBasis,
    format: str,
    algorithm: str,
    steps: Sequence[str] | None,
    asked: Answers,
) -> str:
    """Write the result of `mathdom groebner`. `steps` are included only in JSON."""
    kept = Writer(names_of(problem.variables), format).polynomial
    basis, write = list(map(kept, answer.basis)), Writer(names_of(problem.base), format)
    rows = [list(map(write.polynomial, row)) for row in answer.cofactors or ()]
    divisions = [list(map(kept, division)) for division in asked.divisions]
    if format == "json":
        data = _setting(problem, write) | {"algorithm": algorithm, "basis": basis}
        data |= {"proved": answer.proved, "method": answer.method}
        if problem.parameters:
            data["nonzero"] = list(map(write.expression, answer.nonzero))
        if answer.cofactors is not None:
            data["cofactors"] = rows
        if asked.staircase:
            data["dimension"], count = asked.staircase.dimension, asked.staircase.count
            data["solution_count"] = None if count == math.inf else count
        if divisions:
            data["reductions"] = [
                {"polynomial": p, "quotients": quotients, "remainder": remainder}
                for p, *quotients, remainder in divisions
            ]
        return json.dumps(data if steps is None else data | {"steps": steps}, indent=2)
    combinations = list(_combinations(basis, rows, format))
    facts = list(_facts(asked.staircase, divisions, format))
    if format == "latex":
        displays = filter(None, [basis or [r"\emptyset"], combinations, facts])
        return "\n".join(map(_display, displays))
    lines = ["{" + ",\n ".join(basis) + "}"] if format == "wolfram" else basis
    return "\n".join([*lines, *map(COMMENT[format].format, combinations + facts)])


def _setting(problem: Problem, write: Writer) -> dict[str, object]:
    always = {"vars": names_of(problem.variables), "modulus": problem.modulus}
    sometimes = {
        "eliminate": names_of(problem.eliminated),
        "parameters": names_of(problem.parameters),
        "extension": [
            *map(write.expression, problem.numbers),
            *map(write.expression, problem.extension.values()),
        ],
        "over": problem.options.over,
    }
    return always | {"order": problem.order} | {k: v for k, v in sometimes.items() if v}


def _combinations(
    basis: Sequence[str], rows: Sequence[Sequence[str]], format: str
) -> Iterator[str]:
    """Write each basis polynomial as a combination of the inputs, named #1, #2 and so on."""
    term = r"({}) \cdot \#{}" if format == "latex" else "({})*#{}"
    for polynomial, row in zip(basis, rows, strict=False):
        terms = [term.format(q, number) for number, q in enumerate(row, 1) if q != "0"]
        yield f"{polynomial} = {' + '.join(terms)}"


def _facts(
    staircase: Staircase | None, divisions: Sequence[Sequence[str]], format: str
) -> Iterator[str]:
    """Yield the lines for the dimension, the number of solutions, and each division."""
    words = r"\mbox{{{}}}".format if format == "latex" else str
    if staircase:
        count = staircase.count
        yield words("dimension: ") + str(staircase.dimension)
        number = digits(count) if isinstance(count, int) else words("infinitely many")
        yield words("solutions, with multiplicity: ") + number
    for p, *quotients, remainder in divisions:
        yield words("quotients of ") + p + words(": ") + (", ".join(quotients) or words("none"))
        yield words("remainder of ") + p + words(": ") + remainder


def _display(lines: Sequence[str]) -> str:
    body = " \\\\\n".join(lines)
    return f"\\[\n\\begin{{array}}{{l}}\n{body}\n\\end{{array}}\n\\]"
