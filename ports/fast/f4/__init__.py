"""Gröbner bases by F4 and modular lifting, on plain lists of terms instead of domains.

The page docs/groebner/engine.md describes the method.
"""

from collections.abc import Sequence
from random import Random

from ...groebred.outcome import Progress
from ...polynomials.terms import Terms
from ...vectoriexp.orders import Order
from .lifting import rational_basis
from .memory import OutOfMemoryError
from .monomials import Unsuited
from .routes import reduced_basis
from .run import PrimeRun
from .threads import one_blas_thread

__all__ = ["Unsuited", "matrix_basis"]


def matrix_basis(
    system: Sequence[Terms],
    order: Order,
    modulus: int,
    *,
    certify: bool = False,
    report: Progress = lambda line: None,
    random: Random | None = None,
) -> tuple[list[Terms], bool]:
    """Compute the reduced Gröbner basis of nonzero polynomials, and whether it is proved.

    The modulus is a prime below 2^31, or 0 for Q, where `certify` cannot be met. The basis
    ascends, and the terms of each polynomial descend.

    >>> matrix_basis([[((2, 0), 1), ((0, 1), -1)], [((1, 1), 2), ((0, 0), -1)]], "lex", 0)
    ([[((0, 3), 4), ((0, 0), -1)], [((1, 0), 1), ((0, 2), -2)]], False)
    """
    random = random or Random()
    try:
        with one_blas_thread():
            if not modulus:
                return rational_basis(system, order, random, report), False
            run = PrimeRun(system, modulus, random, report, certify=certify)
            return run.store.plain(reduced_basis(run, order)), run.proved
    except OutOfMemoryError:
        raise
    except MemoryError:
        raise OutOfMemoryError("the matrices of this system do not fit in memory") from None
