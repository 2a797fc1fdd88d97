"""FLINT's arithmetic for the extensions of Q and of Z mod p. It overrides the generic rules."""

import operator
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import Any

import flint

from mathdom import ArgumentError, Domain
from mathdom.values import List
from mathdom.writing.inputform import brief

from ..domcoef import Zmod
from ..polynomials.gcd import ARITHMETIC, has_foreign_rules
from .checked import checked_type
from .rationals import DomQ
from .words import fits_a_word

_REMEMBERED = 4096


def field_polynomial(p: int, k: int) -> list[int]:
    """Return a monic irreducible polynomial of degree k mod p, as coefficients, constant first."""
    return [int(c) for c in flint.fq_default_ctx(p, k).modulus().coeffs()]


def modular_image(F: Domain, coefficients: Sequence[Any], prime: int) -> Any:
    """Reduce coefficients in F modulo a prime to a FLINT polynomial, or None if that fails."""
    residues = [F["Residue", c, prime] for c in coefficients]
    return None if None in residues else _polynomials(prime)[0](residues)


def simple_root(F: Domain, minimal: Sequence[Any], prime: int) -> int | None:
    """Return the least simple root modulo a prime of a polynomial over F, or None."""
    if not flint.fmpz(prime).is_probable_prime():  # FLINT would abort on a composite modulus.
        raise ArgumentError(f"{brief(prime)} is not a prime")
    f = modular_image(F, minimal, prime)
    return None if f is None else min((int(z) for z, n in f.roots() if n == 1), default=None)


def flint_rules(K: Domain, F: Domain, minimal: Sequence[Any]) -> None:
    """Override the arithmetic of K with FLINT's, for as long as F is an unchanged Q or Z mod p."""
    if (built := F.construction) is None or built.constructor not in (DomQ, Zmod):
        return
    make, python = _polynomials(*built.parameters)
    m, n = make(minimal), len(minimal) - 1

    @lru_cache(maxsize=1)
    def unchanged(revision: int) -> bool:
        return F.construction == built and not has_foreign_rules(F, *ARITHMETIC)

    def override(operation: str, compute: Callable[..., Any]) -> None:
        generic = K.rules[operation][-1].body

        # For a small finite field, this cache soon holds the operation's whole table.
        @lru_cache(maxsize=_REMEMBERED if built.parameters else 0)
        def result(revision: int, *operands: List) -> List:
            coefficients = compute(*map(make, operands)).coeffs()
            padded = (*map(python, coefficients), *[0] * (n - len(coefficients)))
            return checked_type(revision, n)(padded)

        def unary(x: List) -> Any:
            x = K.element(x)
            return result(F.revision, x) if any(x) and unchanged(F.revision) else generic(x)

        def binary(x: List, y: List) -> Any:
            x, y = K.element(x), K.element(y)
            return result(F.revision, x, y) if unchanged(F.revision) else generic(x, y)

        K.rule(operation, source="FLINT")(unary if operation in ("Neg", "Inv") else binary)

    override("+", operator.add)
    override("Neg", operator.neg)
    override("*", lambda f, g: f * g % m)
    override("Inv", lambda f: f.xgcd(m)[1] % m)


def _polynomials(modulus: int = 0) -> tuple[Callable[[Sequence[Any]], Any], Callable[[Any], Any]]:
    """Return two converters: from coefficients to FLINT's polynomial, and from its coefficient."""
    if not fits_a_word(modulus):
        context = flint.fmpz_mod_poly_ctx(modulus)
        return lambda cs: context(list(cs)), int
    if modulus:
        return lambda cs: flint.nmod_poly(list(cs), modulus), int
    return (
        lambda cs: flint.fmpq_poly([flint.fmpq(c.numerator, c.denominator) for c in cs]),
        lambda c: int(c.p) if c.q == 1 else Fraction(int(c.p), int(c.q)),
    )
