"""The laws of "Inp" and "Out" in a ring. "Inp" may reject an input without breaking a law."""

from collections.abc import Iterator
from contextlib import suppress
from fractions import Fraction
from typing import Any

from mathdom import Domain, DomainError
from mathdom.rules import Rank
from mathdom.values import same

from ..hiermath import Corp, Inel
from ..hiermath.category import Axiom, IsA
from ..hiermath.rings import zero_test
from .samples import Case, LawCases, Sampler, laws_of, sample
from .sizes import TooLargeError, repeated, room

_FRACTIONS = (1, 2), (-1, 2), (2, 3), (-7, 5)


def conversion_trials(D: Domain, samples: Sampler) -> Iterator[LawCases]:
    """Yield the laws for a ring's own rules "Inp" and "Out", with their cases."""
    add, mul = laws_of(D, Inel)
    one = D[mul.neutral]

    def reads_integer(n: int) -> Any:
        known = samples.integers | {0: D[add.neutral]}
        multiple = known[abs(n)] if abs(n) in known else repeated(D, add.op, one, abs(n))
        try:
            element = D["Inp", n]
        except Exception:
            return True
        return D["=", element, D[add.inverse, multiple] if n < 0 else multiple]

    def reads_fraction(m: int, n: int) -> Any:
        try:
            top, bottom, quotient = D["Inp", m], D["Inp", n], D["Inp", Fraction(m, n)]
        except Exception:
            return True
        return zero_test(D, add)(bottom) or D["=", D[mul.op, quotient, bottom], top]

    def affordable(cases: list[Case]) -> list[Case]:
        """Drop the large cases if repeated doubling makes elements huge, as unreduced fractions."""
        try:
            repeated(D, add.op, one, 1 << 16)
        except TooLargeError:
            return [case for case in cases if not case[0].large]
        except Exception:  # The axioms cover "+" only on the elements that were given.
            return []
        return cases

    if D.defines("Inp"):
        integers = sorted({*range(min(samples.count // 2, 12) + 1), *samples.integers})
        cases: list[Case] = [(sample(s * n, large=n > 12),) for n in integers for s in (1, -1)]
        statement = f"Inp[n] = {add.repeat}[{mul.neutral}, n] for an integer n"
        yield Axiom("Inel", statement, reads_integer), affordable(cases)
    if D.defines("Inp") and IsA(D, Corp):
        statement = f"Inp[m/n] {mul.op} Inp[n] = Inp[m] for integers m and n"
        yield Axiom("Corp", statement, reads_fraction), [tuple(map(sample, f)) for f in _FRACTIONS]
    if D.defines("Out"):
        statement = "Out[a] stands for a alone, so that Inp[Out[a]] = a"
        law = Axiom("Inel", statement, lambda a: _reads_back(D, a, samples))
        yield law, affordable(samples.cases(1))


def _reads_back(D: Domain, a: Any, samples: Sampler) -> Any:
    try:
        external = D["Out", a]
    except Exception as raised:
        # An element has no external form if SymPy rejects those of the underlying domain.
        if isinstance(raised, DomainError) or not D.redefined("Out"):
            return True
        raise
    rule = D.find("Inp", external)
    has_reader = rule is not None and rule.rank is not Rank.DEFAULT
    rounds = D.redefined("Out") and not room(external)
    if rounds or (isinstance(external, str) and not has_reader):
        return True  # A float or a text is only for display, and need not be read back.
    # No category requires "Inp" to read all that "Out" writes. Its default reads no notation.
    elements = []
    with suppress(Exception):
        elements = [D["Inp", external]] if D.defines("Inp") else []
    if elements:
        return D["=", elements[0], a]
    others = (b.value for b in samples.special if not D["=", a, b.value])
    return not any(same(D["Out", b], external) for b in others)
