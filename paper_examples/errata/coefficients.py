"""The errata of section 2.3: the coefficient domains and the timing table."""

from functools import partial
from statistics import median_low
from typing import Any

from mathdom import unevaluated
from ports import CheckAxioms, InelCom

from ..harness.measuring import Task
from ..harness.rings import coefficient_domain
from ..timing_table.inputs import draw_pairs
from ..timing_table.printed import MISPRINT, PRINTED
from .erratum import Erratum, built


@Erratum(
    number=3,
    title="The zero matrix has only one row",
    section="2.3",
    place='Mat["0"]',
    fault='`Mat["0"]` builds the zero matrix, but returns only one of its rows.',
    remedy='`Mat["0"]` returns the whole matrix.',
    call='Mat["0"]',
    note="In the example, `Mat` is the domain of 2 by 2 matrices.",
    switchable=True,
)
def zero_matrix(printed: bool) -> Any:
    return built("M2", printed)[1]["0"]


@Erratum(
    number=5,
    title="Division of two integers is missing",
    section="2.3",
    place='Z["/"]',
    fault=(
        '`Z["/"]` is defined only for dividing a list by an integer, but `FormaNormala` calls it '
        "with two integers. Also, an inexact division returns fractions, which are not in Z."
    ),
    remedy='`Z["/"]` divides an integer or a list, and an inexact division is an error.',
    call='Z["/", 6, 3]',
)
def integer_quotient(printed: bool) -> Any:
    Z = coefficient_domain("Z")
    if printed:
        integer_rule = Z.find("/", 6, 3)
        Z.discard(lambda rule: rule is integer_rule)
    with unevaluated():
        return Z["/", 6, 3]


@Erratum(
    number=7,
    title="The gcd with zero is wrong",
    section="2.3",
    place='Zm["GCD"]',
    fault='`Zm["GCD"]`, the greatest common divisor modulo n, returns 0 if one argument is zero.',
    remedy='`Zm["GCD"]` returns the other argument.',
    call='Z7["GCD", 0, 3]',
    note="In the example, `Z7` is the domain of the integers modulo 7.",
    switchable=True,
)
def gcd_with_zero(printed: bool) -> Any:
    return built("Z7", printed)[1]["GCD", 0, 3]


@Erratum(
    number=8,
    title="A failed division returns -1",
    section="2.3",
    place='Zm["Cat"], Zm["Mod"]',
    fault=(
        '`Zm["Cat"]` finds a quotient modulo n by trying every residue. If there is no quotient, '
        '`Zm["Cat"]` and `Zm["Mod"]` print "Impartire cu 0" (division by 0) and return -1, and '
        "the computation goes on."
    ),
    remedy=(
        "The same quotient, the smallest one, is computed without a search. A division that has "
        "no quotient is an error."
    ),
    call='Z7["Cat", 3, 0]',
    note="The example divides 3 by 0 modulo 7.",
    switchable=True,
)
def no_quotient(printed: bool) -> Any:
    return built("Z7", printed)[1]["Cat", 3, 0]


@Erratum(
    number=9,
    title="Matrices are declared commutative",
    section="2.3",
    place="Matrice",
    fault=(
        "`Matrice` declares the square matrices a commutative ring, but their product does not "
        'commute. It also defines no product of a number and a matrix, which `Pol["&"]` needs.'
    ),
    remedy=(
        "The matrices are a ring that is not declared commutative, and they can be multiplied by "
        "numbers. Every operation keeps the order of its factors. The Gröbner functions refuse "
        "matrix coefficients."
    ),
    call="CheckAxioms[Mat]",
    note="The example tests the axioms of the declared category on random matrices.",
)
def abelian_matrices(printed: bool) -> Any:
    Mat = coefficient_domain("M2")
    report = repr(CheckAxioms(InelCom(Mat) if printed else Mat, samples=30))
    return " ".join(map(str.strip, report.splitlines()[:2]))  # Later lines list the calls.


@Erratum(
    number=16,
    title="A time of 16 s is likely a misprint",
    section="2.3",
    place="the timing table",
    fault=(
        "The timing table gives 16 s for the product of two polynomials with 2 terms and matrix "
        "coefficients, in the list form. The same product with 5 terms takes 1.5 s, so .16 s was "
        "very likely meant."
    ),
    remedy="Reports show the time as it is printed, and mark it. No model is fitted to it.",
    call="time per dispatch in the list products of 2 and 5 matrix terms",
    note=(
        "The example divides each of the two times by our count of dispatches (calls of an "
        "operation) for that product. With .16 s, the two quotients are close."
    ),
)
def misprint(printed: bool) -> Any:
    Pol, Mat, _ = built("M2")
    costs = []
    for column in MISPRINT[0], MISPRINT[0]._replace(terms=5):
        pairs = ([Pol["FromTerms", terms] for terms in pair] for pair in draw_pairs(Mat, column, 0))
        count = median_low(Task(partial(Pol, "*", *pair)).counted()[1].total() for pair in pairs)
        slip = 100 if column == MISPRINT[0] and not printed else 1
        costs.append(f"{1000 * float(PRINTED[column, 'list']) / slip / count:.1f} ms")
    return " and ".join(costs)


ERRATA = zero_matrix, integer_quotient, gcd_with_zero, no_quotient, abelian_matrices, misprint
