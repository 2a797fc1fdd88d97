"""The rules that the paper misprints, in their printed form, so that a reader can see them fail."""

from collections.abc import Callable
from functools import partial
from typing import Any

from mathdom import Domain, Function, InputForm
from mathdom.rules import Body
from mathdom.store import Attribute
from mathdom.values import List

from .domcoef import Matrice, Zmod
from .hiermath.category import require_built
from .vectoriexp import VectExp

SOURCE = "AsPrinted"

_APPLIED = Attribute(SOURCE, False)


@Function
def AsPrinted(domain: Domain) -> Domain:
    """Replace the corrected rules of a domain by the rules that the paper prints.

    Some of the paper's listings contain mistakes, which this package corrects and the manual lists
    as errata. This function restores printed rules in a domain built by `VectExp`, `Zmod`,
    `Matrice` or a constructor of polynomials. Building the domain again undoes the change.

    Args:
        domain: The domain to change. A domain of any other kind is left as it is.

    Returns:
        The same domain.

    >>> from mathdom import Domain
    >>> from ports import AsPrinted, VectExp
    >>> V = VectExp(Domain("V"), "x y z")
    >>> V["VectorNrInLista", 20]
    (2, 0, 1)
    >>> AsPrinted(V)["VectorNrInLista", 20]  # The printed rule loses the zero exponent.
    (2, 1)
    """
    require_built(domain, SOURCE)
    built = domain.construction
    if built is None or _APPLIED.of(domain):
        return domain
    domain.require_unprotected()
    _APPLIED.set(domain, True)
    if built.constructor is VectExp:
        _vectors(domain)
    elif built.constructor is Zmod:
        _residues(domain, built.parameters[0])
    elif built.constructor is Matrice:
        _matrices(domain)
    elif "DomCoef" in domain:
        _polynomials(domain)
    return domain


def _body(domain: Domain, *call: Any) -> Body:
    """Return the body that a call runs now, so that a new rule can wrap it."""
    rule = domain.find(*call)
    assert rule is not None
    if not rule.left.by_name:
        return rule.body
    return lambda *arguments: rule.body(*(rule.left.bind(arguments) or ()))


def _vectors(V: Domain) -> None:
    corrected = _body(V, "VectorNrInLista", 1)

    @V.rule("VectorNrInLista", source=SOURCE)
    def decode(number: int) -> List:
        """The exponents of a product of primes. As printed, the zero exponents are lost."""
        return tuple(exponent for exponent in corrected(number) if exponent)


def _residues(Zm: Domain, n: int) -> None:
    rule = partial(Zm.rule, source=SOURCE)

    def no_quotient() -> int:
        print("Impartire cu 0")
        return -1

    @rule("Cat")
    def quotient(a: int, b: int) -> int:
        """The quotient, found by trying every residue as printed, or -1 if there is none."""
        found = next((x for x in range(n) if Zm["*", b, x] == a), None)
        return no_quotient() if found is None else found

    @rule("Mod")
    def remainder(a: int, b: int) -> Any:
        """The remainder as printed, which is 0, or -1 if there is no quotient."""
        found = Zm["Cat", a, b]
        return no_quotient() if found == -1 else (a - b * found) % n

    @rule("GCD")
    def gcd(a: int, b: int) -> int:
        """Euclid's algorithm as printed, which wrongly returns the divisor before the last."""
        a, b = a % n, b % n
        while rest := Zm["Mod", a, b]:
            a, b = b, rest
        return a


def _matrices(Mat: Domain) -> None:
    row = Mat["0"][0]

    @Mat.rule("0", source=SOURCE)
    def zero() -> Any:
        """The zero matrix as printed, which is a single row of zeros."""
        return row


def _polynomials(Pol: Domain) -> None:
    rule = partial(Pol.rule, source=SOURCE)

    @rule("DomVectExp")
    def vector_domain() -> Function[Domain]:
        """The constructor VectExp, which the paper prints in place of the domain."""
        return VectExp

    def printing(silent: Body) -> Callable[[Any, Any], Any]:
        def loud(p: Any, q: Any) -> Any:
            """The result of the operation, which is also printed, as in the paper."""
            result = silent(p, q)
            print(InputForm(Pol["Out", result]))
            return result

        return loud

    for operation in ("+", "*"):
        rule(operation)(printing(_body(Pol, operation, Pol["Init"], Pol["Init"])))
