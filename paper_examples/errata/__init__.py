"""The places where the paper is wrong or leaves something unsaid.

`ERRATA` is the one source of `mathdom errata`, of the manual's page of errata and of their tests.
"""

from . import coefficients, groebner, polynomials, vectors

ERRATA = sorted(
    (entry for part in (vectors, polynomials, coefficients, groebner) for entry in part.ERRATA),
    key=lambda entry: entry.number,
)
