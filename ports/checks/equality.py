"""The laws of "=", on which every axiom relies."""

import itertools
import math
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from mathdom import Domain

from ..hiermath import DomEuclid, Grup, Semigrup
from ..hiermath.category import Axiom, Law, blocks
from ..hiermath.rings import zero_test
from .samples import Case, LawCases, Sample, Sampler, smallest_first


def equality_trials(D: Domain, samples: Sampler) -> Iterator[LawCases]:
    """Test that "=" is an equivalence that the operations respect, and "<>" its opposite."""
    root = str(blocks(D)[0].category)
    yield Axiom(root, "a = a", lambda a: D["=", a, a]), samples.cases(1)
    if D.defines("="):
        symmetric = Axiom(
            root, "a = b only if b = a", lambda a, b: bool(D["=", a, b]) == bool(D["=", b, a])
        )
        yield symmetric, samples.cases(2)
        useful = Axiom(root, '"=" does not call all samples equal', lambda a, b: not D["=", a, b])
        yield useful, _pair_if_all_equal(D, samples)
        yield from substitution_trials(D, samples, _equal_pairs(D, samples))
    if D.defines("<>"):
        opposite = Axiom(
            root,
            "a <> b is the opposite of a = b",
            lambda a, b: bool(D["<>", a, b]) != bool(D["=", a, b]),
        )
        yield opposite, [(a, a) for (a,) in samples.cases(1)] + samples.cases(2)
        yield opposite, _equal_pairs(D, samples)


def substitution_trials(D: Domain, samples: Sampler, pairs: list[Case]) -> Iterator[LawCases]:
    """Yield the laws that a and b are interchangeable, for pairs that "=" considers equal."""
    others = [c for (c,) in samples.cases(1)]
    each = max(samples.count // max(len(pairs), 1), 1)
    cases = [(*pair, samples.random.choice(others)) for pair in pairs for _ in range(each)]
    chains = [(a, b, c) for a, b in pairs for middle, c in pairs if middle.text == b.text]
    cases = smallest_first(cases + chains[: samples.count])

    def law(category: Any, statement: str, holds: Any) -> LawCases:
        return Axiom(str(category), f"if a = b, then {statement}", holds), cases

    def respects(op: str) -> Any:
        return lambda a, b, c: D["=", D[op, a, c], D[op, b, c]] and D["=", D[op, c, a], D[op, c, b]]

    root = blocks(D)[0].category
    yield law(root, "a = c just if b = c", lambda a, b, c: bool(D["=", a, c]) == bool(D["=", b, c]))
    for block in blocks(D):
        if block.category is Semigrup:
            op = block.arguments[0].op
            yield law(Semigrup, f"a {op} c = b {op} c and c {op} a = c {op} b", respects(op))
        if block.category is Grup:
            op = block.arguments[0].undo
            yield law(Grup, f"a {op} c = b {op} c and c {op} a = c {op} b", respects(op))
        if block.category is DomEuclid and "Norm" in D:
            yield _equal_norms(D, *block.arguments), pairs


def _equal_norms(D: Domain, add: Law, mul: Law) -> Axiom:
    def holds(a: Any, b: Any) -> Any:
        if zero_test(D, add)(a):  # Zero need not have a norm, so two forms of 1 are compared.
            a, b = (D[add.op, form, D[mul.neutral]] for form in (a, b))
        return D["Norm", a] == D["Norm", b]

    return Axiom("DomEuclid", "if a = b, then Norm[a] = Norm[b]", holds)


def _pair_if_all_equal(D: Domain, samples: Sampler) -> list[Case]:
    """Return two samples with different texts, if "=" considers all samples equal to the first."""
    first, *rest = *samples.special, *samples.small
    found: list[Case] = []
    for other in itertools.chain(rest, (samples.draw() for _ in range(50))):
        if other.text != first.text:
            if not _equal(D, first, other):
                return []
            found = found or [(first, other)]
    return found


def _equal_pairs(D: Domain, samples: Sampler) -> list[Case]:
    """Return the pairs of samples that are written differently but that "=" considers equal."""
    distinct = {a.text: a for (a,) in samples.cases(1) if not a.large}
    first = list(distinct.values())[: math.isqrt(3 * samples.count) + 1]
    pairs = [*itertools.combinations(first, 2), *samples.cases(2)]
    found = [(a, b) for a, b in pairs if a.text != b.text and _equal(D, a, b)]
    return smallest_first(found)[: samples.count]


def _equal(D: Domain, a: Sample, b: Sample) -> bool:
    with suppress(Exception):  # The laws report a rule that raises.
        return bool(D["=", a.value, b.value])
    return False
