"""Choosing the route to the reduced basis in any monomial order, modulo one prime."""

import numpy as np

from ...vectoriexp.orders import Order, is_graded
from .arrays import IntArray
from .basis import groebner, inter_reduced, resorted
from .fglm import Quotient, fglm, staircase
from .run import PrimeRun
from .triangular import triangular_order

_MOST_ON_MATRICES = 10_000  # The most solutions for FGLM, whose cost is cubic in their number.


def reduced_basis(run: PrimeRun, order: Order) -> IntArray:
    """Compute the reduced basis in any order, through an easier order where necessary.

    F4 works one degree at a time, so it needs a graded order or a homogeneous system. Otherwise a
    basis is computed in an easier order first, and converted by re-sorting, by FGLM, or by
    homogenizing.
    """
    store, generators = run.store, 1 + np.arange(len(run.system))
    if np.array_equal(*store.degrees(generators)):
        return inter_reduced(run, groebner(run, generators, order), order)
    easy = triangular_order(run.system, _MOST_ON_MATRICES)
    first = easy or (order if is_graded(order) else "grevlex")
    basis = inter_reduced(run, groebner(run, generators, first, at_once=bool(easy)), first)
    if first == order:
        return basis
    if (unchanged := resorted(run, basis, order)) is not None:
        return unchanged
    if (standard := staircase(run, basis, _MOST_ON_MATRICES)) is not None:
        return fglm(run, Quotient(run, basis, standard), order)
    # A graded basis, homogenized, generates the whole homogenized ideal, whose basis holds no
    # polynomial of needlessly high degree.
    store.homogenize(basis)
    homogeneous = groebner(run, basis, order)
    store.dehomogenize(homogeneous)
    return inter_reduced(run, homogeneous, order)
