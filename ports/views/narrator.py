"""Buchberger's steps in words and formulas, as a student would write them."""

import itertools
import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from mathdom import ArgumentError, Domain
from mathdom.values import List
from mathdom.writing.inputform import brief

from ..groebner import listed_basis
from ..groebred.textbook import textbook_basis
from ..polynomials.parameters import parameters
from ..polynomials.reduction import cofactors
from ..polynomials.steps import Step, Watcher, ignore
from ..polynomials.typeset import written_sum

Paragraph = list[str]
"""A first line, followed by the lines that are indented below it."""


@dataclass(frozen=True)
class Hand:
    """A notation for formulas, either plain text or LaTeX. `write` writes one polynomial."""

    write: Callable[[Any], str]
    latex: bool = False

    def formula(self, text: str) -> str:
        """Mark up a formula within a sentence, where TeX can break it over lines."""
        return f"${text}$" if self.latex else text

    def name(self, letter: str, number: int | None) -> str:
        """Write the name of a numbered polynomial, such as f1."""
        return f"{letter}_{{{number}}}" if self.latex else f"{letter}{number}"

    def lcm(self, u: str, v: str) -> str:
        """Write the least common multiple of two monomials."""
        return rf"\mathrm{{lcm}}({u}, {v})" if self.latex else f"lcm({u}, {v})"

    def combination(self, parts: Sequence[tuple[Any, str]]) -> str:
        """Write a sum of products, each of a polynomial and a name."""
        factors = ((self.write(p), [name]) for p, name in parts)
        terms = ((f"({c})" if re.search(" [-+] ", c) else c, name) for c, name in factors)
        return written_sum(terms, r" \cdot " if self.latex else "*")


def derive(Pol: Domain, generators: List, algorithm: str, watch: Watcher) -> List:
    """Run an algorithm, numbering the generators as they were given, including any zeros."""
    if algorithm == "reduced":
        return textbook_basis(Pol, generators, watch)
    if algorithm != "paper":
        raise ArgumentError(f'the algorithm is "reduced" or "paper", not {brief(algorithm)}')
    given = [n for n, p in enumerate(generators, 1) if not Pol["Nul", p]]
    for number, p in enumerate(generators, 1):
        watch(Step("generator", len(given), 0, before=p, result=p, number=number))

    def renumbered(n: int) -> int:
        return given[n - 1] if n <= len(given) else n - len(given) + len(generators)

    def tell(step: Step) -> None:
        if step.pair:
            pair = renumbered(step.pair[0]), renumbered(step.pair[1])
            watch(replace(step, pair=pair, number=step.number and renumbered(step.number)))

    return listed_basis(Pol, generators, tell)


class Narrator:
    """A writer that explains one run of an algorithm, a paragraph at a time."""

    def __init__(self, Pol: Domain, hand: Hand, algorithm: str = "reduced") -> None:
        self._Pol, self._hand, self._algorithm = Pol, hand, algorithm
        self._DCoef, self._DVect = parameters(Pol)
        taken = " ".join(map(str, self._DVect["Base"]))
        self._f, self._g = _free("fpuab", r"_?\d", taken), _free("gqvcd", r"_?\d", taken)
        self._S, self._r = _free("STUVW", r"\b", taken), _free("rRhHN", r"\b", taken)
        self._basis: dict[int, Any] = {}
        self._told: set[tuple[int, int]] = set()
        self._inter_reducing, self._kept = False, 0

    def run(
        self, generators: List, say: Callable[[Paragraph], object], watch: Watcher = ignore
    ) -> List:
        """Compute the basis of internal forms, and pass each paragraph to `say` as it is ready."""

        def tell(step: Step) -> None:
            watch(step)
            for paragraph in self.paragraphs(step):
                say(paragraph)

        basis = derive(self._Pol, generators, self._algorithm, tell)
        for paragraph in self.ending():
            say(paragraph)
        return basis

    def paragraphs(self, step: Step) -> Iterator[Paragraph]:
        """Yield the paragraphs that explain the next step."""
        if step.pair:
            self._told.add(step.pair)
        if step.kind in ("drop", "keep") and not self._inter_reducing:
            self._inter_reducing = True
            yield ["every pair is settled, so this is a Groebner basis; now the inter-reduction"]
        tellers = {"generator": self._input, "pair": self._pair, "skip": self._skip}
        yield list((tellers | {"drop": self._drop, "keep": self._keep})[step.kind](step))
        if step.number and step.kind in ("generator", "pair"):
            self._basis[step.number] = step.result

    def ending(self) -> Iterator[Paragraph]:
        """Yield the closing paragraphs, with the duplicate pairs that the paper's loop dropped."""
        if self._algorithm == "paper":
            nonzero = [n for n, p in self._basis.items() if not self._Pol["Nul", p]]
            for pair in sorted(set(itertools.combinations(nonzero, 2)) - self._told):
                yield [f"skip {self._names(*pair)}: duplicate (an equal pair was reduced)"]
            yield ["every pair is settled; the paper's algorithm has no inter-reduction"]

    def _input(self, step: Step) -> Iterator[str]:
        zero = self._Pol["Nul", step.result]
        equation = self._equation(self._name(step.number), self._hand.write(step.result))
        yield f"input {equation}" + ", which forms no pair" * zero

    def _skip(self, step: Step) -> Iterator[str]:
        assert step.pair is not None
        (i, j), formula = step.pair, self._hand.formula
        u, v = self._leading(i), self._leading(j)
        if step.via is None:
            yield f"skip {self._names(i, j)}: product criterion"
            yield f"{formula(self._term(u))} and {formula(self._term(v))} share no variable"
            return
        k, lcm = step.via, formula(self._term(self._DVect["LCM", u, v]))
        yield f"skip {self._names(i, j)}: chain criterion, through {formula(self._name(k))}"
        yield (
            f"{formula(self._term(self._leading(k)))} divides the lcm {lcm}, and "
            f"{self._names(*sorted((i, k)))} and {self._names(*sorted((j, k)))} are settled"
        )

    def _pair(self, step: Step) -> Iterator[str]:
        assert step.pair is not None
        (i, j), hand, DVect = step.pair, self._hand, self._DVect
        u, v = self._leading(i), self._leading(j)
        lcm = DVect["LCM", u, v]
        common = self._equation(hand.lcm(self._term(u), self._term(v)), self._term(lcm))
        yield f"pair {self._names(i, j)}: {common}"
        a, b = self._cofactors(*(self._Pol["CoefGrMax", self._basis[k]] for k in (i, j)))
        left, right = self._monomial(DVect["-", lcm, u], a), self._monomial(DVect["-", lcm, v], b)
        recipe = hand.combination([(left, self._name(i)), (right, self._name(j))])
        yield self._equation(self._S, recipe, hand.write(step.before))
        remark = ""
        if self._algorithm == "paper":
            yield f"its normal form is {hand.formula(hand.write(step.result))}"
        else:
            division, remark = self._division(self._S, step)
            yield from division
        new = self._equation(self._name(step.number), hand.write(step.result))
        yield f"add {new}{remark}" if step.number else "nothing to add"

    def _cofactors(self, a: Any, b: Any) -> tuple[Any, Any]:
        """Return the constants by which the S-polynomial multiplies its two polynomials."""
        DCoef = self._DCoef
        if self._algorithm != "paper":
            return cofactors(DCoef, b, a)
        common = DCoef["LCM", a, b]
        return DCoef["/", common, a], DCoef["Neg", DCoef["/", common, b]]

    def _drop(self, step: Step) -> Iterator[str]:
        assert step.number and step.via
        name, other = (self._hand.formula(self._name(k)) for k in (step.number, step.via))
        u, v = (self._hand.formula(self._term(self._leading(k))) for k in (step.number, step.via))
        yield f"drop {name}: its leading monomial {u} is a multiple of that of {other}, {v}"

    def _keep(self, step: Step) -> Iterator[str]:
        self._kept += 1
        name = self._name(step.number)
        division, remark = self._division(name, step)
        new = self._equation(self._hand.name(self._g, self._kept), self._hand.write(step.result))
        if division:
            yield from (f"reduce {self._hand.formula(name)}", *division, new + remark)
        else:
            yield f"keep {self._hand.formula(name)}, which nothing reduces: {new}{remark}"

    def _division(self, name: str, step: Step) -> tuple[list[str], str]:
        """Return the lines that show a division, if any, and a remark on the result's scaling."""
        Pol, hand, origin = self._Pol, self._hand, self._DVect["0"]
        divisors = [self._basis[k] for k in step.divisors]
        quotients, remainder, scale = Pol["Divide", step.before, divisors]
        named = zip(quotients, map(self._name, step.divisors), strict=True)
        lines = []
        if parts := [(q, f) for q, f in named if not Pol["Nul", q]]:
            left = hand.combination([(self._monomial(origin, scale), name)])
            right = hand.combination(parts)
            if Pol["Nul", remainder]:
                return [self._equation(left, right) + ", with no remainder"], ""
            name = self._r
            rest = self._equation(name, hand.write(remainder))
            lines.append(f"{self._equation(left, f'{right} + {name}')}, with {rest}")
        if Pol["=", remainder, step.result]:
            return lines, ""
        factor = self._DCoef["/", Pol["CoefGrMax", remainder], Pol["CoefGrMax", step.result]]
        constant = hand.formula(hand.write(self._monomial(origin, factor)))
        return lines, f", which is {hand.formula(name)} divided by {constant}"

    def _name(self, number: int | None) -> str:
        return self._hand.name(self._f, number)

    def _names(self, i: int, j: int) -> str:
        return self._hand.formula(f"({self._name(i)}, {self._name(j)})")

    def _equation(self, *sides: str) -> str:
        return self._hand.formula(" = ".join(sides))

    def _leading(self, number: int) -> Any:
        return self._Pol["MonomGrMax", self._basis[number]]

    def _monomial(self, v: List, c: Any) -> Any:
        return self._Pol["FromTerms", [(v, c)]]

    def _term(self, v: List) -> str:
        return self._hand.write(self._monomial(v, self._DCoef["1"]))


def _free(letters: str, ending: str, taken: str) -> str:
    """Return the first letter that cannot be mistaken for one of the user's variables."""
    return next((c for c in letters if not re.search(rf"\b{c}{ending}", taken)), letters[0])
