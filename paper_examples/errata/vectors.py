"""The errata of section 2.1: exponent vectors."""

from typing import Any

from mathdom import Domain, domains, unevaluated
from mathdom.values import List
from ports import Primi, VectExp

from .erratum import Erratum, built


@Erratum(
    number=1,
    title="Decoding drops zero exponents",
    section="2.1",
    place='"VectorNrInLista"',
    fault=(
        '`"VectorNrInLista"` turns a product of primes back into an exponent vector, but omits '
        'every exponent that is zero. `"Gcd"` and `"Lcm"` call it, so they can return vectors '
        "that are too short, with exponents at the wrong variables."
    ),
    remedy='Every exponent is kept, so `"Gcd"` agrees with `"GCD"`, and `"Lcm"` with `"LCM"`.',
    call='V["VectorNrInLista", 20]',
    note="Over the variables x, y, z, the number 20 = 2^2 * 5 encodes the monomial x^2 z.",
    switchable=True,
)
def dropped_zeros(printed: bool) -> Any:
    return built("Z", printed)[2]["VectorNrInLista", 20]


@Erratum(
    number=2,
    title="There are only eleven primes",
    section="2.1",
    place="Primi",
    fault=(
        "The list `Primi` has eleven primes, so a monomial in twelve or more variables cannot be "
        "encoded as a product of primes."
    ),
    remedy="`Primi` has as many primes as a domain can have variables.",
    call='V["ListaInVectorNr", x12] over x1 to x12',
    note="The example encodes the last of twelve variables, which needs the twelfth prime.",
)
def eleven_primes(printed: bool) -> Any:
    V = VectExp(domains("V"), [f"x{i}" for i in range(1, 13)])
    if printed:
        primes = Domain("Primi")
        for index, prime in enumerate(Primi[:11], 1):
            primes["Part", index] = prime

        @V.rule("ListaInVectorNr")
        def encode(v: List) -> Any:
            with unevaluated():
                return primes["Part", max(i for i, e in enumerate(v, 1) if e)]

    return V["ListaInVectorNr", V["Inp", "x12"]]


ERRATA = dropped_zeros, eleven_primes
