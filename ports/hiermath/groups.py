"""The categories with one binary operation, from semigroups to abelian groups."""

from collections.abc import Callable
from contextlib import suppress
from typing import Any

from mathdom import ArgumentError, CategoryError, Domain
from mathdom.rules import Rank
from mathdom.writing.inputform import brief

from .category import Block, Category, Law


@Category
def Semigrup(c: Block, D: Domain, law: Law) -> None:
    """Semigroup: declare that a domain has an associative operation.

    The domain must define `"+"`. The category supplies `"="` and `"<>"`.

    Args:
        domain: The domain to declare, which is also returned.
        op: The string of the operation. Any but `"+"` is treated as a product.
        neutral: The neutral element, which is stored as the rule `"0"` of a sum or `"1"` of a
            product. Leave it out to define that rule yourself. If you pass `"0"`, `"1"` or an
            operation string that the domain already has, it is taken as the name of that rule.

    >>> from mathdom import Domain
    >>> from ports import CheckAxioms, Semigrup
    >>> S = Semigrup(Domain("S"))
    >>> _ = S.rule("+")(lambda a, b: max(a, b))
    >>> CheckAxioms(S, [1, 2, 3])
    S: no counterexample in 200 samples
    """
    op = law.op
    c.requires(op, "An associative operation on two elements.")
    c.axiom(
        f"(a {op} b) {op} c = a {op} (b {op} c)",
        lambda a, b, c: D["=", D[op, D[op, a, b], c], D[op, a, D[op, b, c]]],
    )


@Category
def Monoid(c: Block, D: Domain, law: Law) -> None:
    """Monoid: declare that a domain is a semigroup with a neutral element.

    The domain must define `"+"` and `"0"`. The category supplies `"Times"`, which adds n copies of
    an element. For a product, the three operations are `"*"`, `"1"` and `"Pow"`.

    Args:
        domain: The domain to declare, which is also returned.
        op: The string of the operation. Any but `"+"` is treated as a product.
        neutral: The neutral element, which is stored as the rule `"0"` of a sum or `"1"` of a
            product. Leave it out to define that rule yourself. If you pass `"0"`, `"1"` or an
            operation string that the domain already has, it is taken as the name of that rule.

    >>> from mathdom import Domain
    >>> from ports import Monoid
    >>> Words = Monoid(Domain("Words"), "*", "")
    >>> _ = Words.rule("*")(lambda a, b: a + b)
    >>> Words["Pow", "ab", 3]
    'ababab'
    """
    op, e = law.op, law.neutral
    c.inherits(Semigrup, law)
    c.requires(e, f"The neutral element of {brief(op)}.")
    c.axiom(
        f"{e} {op} a = a = a {op} {e}",
        lambda a: D["=", D[op, D[e], a], a] and D["=", D[op, a, D[e]], a],
    )

    @c.default(law.repeat, law.op)
    def repeat(a: Any, n: int) -> Any:
        """The result of combining n copies of a with {}."""
        if n < 0:
            a, n = D[law.inverse, a], -n
        result = D[e]
        for bit in f"{n:b}":
            result = D[op, result, result]
            result = D[op, result, a] if bit == "1" else result
        return result


@Category
def MonoidCom(c: Block, D: Domain, law: Law) -> None:
    """Commutative monoid: declare that a domain is a monoid whose operation is commutative.

    The paper calls this an abelian monoid, and uses it for the exponent vectors in section 2.1.

    Args:
        domain: The domain to declare, which is also returned.
        op: The string of the operation. Any but `"+"` is treated as a product.
        neutral: The neutral element, which is stored as the rule `"0"` of a sum or `"1"` of a
            product. Leave it out to define that rule yourself. If you pass `"0"`, `"1"` or an
            operation string that the domain already has, it is taken as the name of that rule.

    >>> from mathdom import Domain
    >>> from ports import CheckAxioms, MonoidCom
    >>> Words = MonoidCom(Domain("Words"), "+", "")
    >>> _ = Words.rule("+")(lambda a, b: a + b)
    >>> CheckAxioms(Words, ["x", "y"])
    Words breaks an axiom of MonoidCom: a + b = b + a
    ...
    """
    c.inherits(Monoid, law)
    c.axiom(*commutes(D, law.op))


@Category
def Grup(c: Block, D: Domain, law: Law) -> None:
    """Group: declare that a domain is a monoid in which every element has an inverse.

    The domain must define `"+"`, `"0"`, and either `"-"` or `"Neg"`; the category supplies the
    other one. For a product, the operations are `"*"`, `"1"`, `"/"` and `"Inv"`.

    Args:
        domain: The domain to declare, which is also returned.
        op: The string of the operation. Any but `"+"` is treated as a product.
        neutral: The neutral element, which is stored as the rule `"0"` of a sum or `"1"` of a
            product. Leave it out to define that rule yourself. If you pass `"0"`, `"1"` or an
            operation string that the domain already has, it is taken as the name of that rule.

    >>> from mathdom import Domain
    >>> from ports import Grup
    >>> S3 = Grup(Domain("S3"), "*", (0, 1, 2))  # The permutations of 0, 1 and 2.
    >>> _ = S3.rule("*")(lambda p, q: tuple(p[i] for i in q))
    >>> _ = S3.rule("Inv")(lambda p: tuple(p.index(i) for i in range(3)))
    >>> S3["/", (1, 0, 2), (1, 2, 0)]
    (2, 1, 0)
    """
    op, e, inverse = law.op, law.neutral, law.inverse
    c.inherits(Monoid, law)
    c.axiom(f"a {op} {inverse}[a] = {e}", lambda a: D["=", D[op, a, D[inverse, a]], D[e]])
    c.axiom(f"(a {law.undo} b) {op} b = a", lambda a, b: D["=", D[op, D[law.undo, a, b], b], a])
    inverse_rules(c, D, law)


@Category
def GrupCom(c: Block, D: Domain, law: Law) -> None:
    """Abelian group: declare that a domain is a group whose operation is commutative.

    The domain must define the same operations as for `Grup`.

    Args:
        domain: The domain to declare, which is also returned.
        op: The string of the operation. Any but `"+"` is treated as a product.
        neutral: The neutral element, which is stored as the rule `"0"` of a sum or `"1"` of a
            product. Leave it out to define that rule yourself. If you pass `"0"`, `"1"` or an
            operation string that the domain already has, it is taken as the name of that rule.

    >>> from mathdom import Domain
    >>> from ports import GrupCom
    >>> Clock = GrupCom(Domain("Clock"), "+", 0)
    >>> _ = Clock.rule("+")(lambda a, b: (a + b) % 12)
    >>> _ = Clock.rule("Neg")(lambda a: -a % 12)
    >>> Clock["-", 2, 5], Clock["Times", 5, 3]
    (9, 3)
    """
    c.inherits(Grup, law)
    c.inherits(MonoidCom, law)


def commutes(D: Domain, op: str) -> tuple[str, Callable[..., bool]]:
    """Return the statement and the test of the axiom that an operation is commutative."""
    return f"a {op} b = b {op} a", lambda a, b: D["=", D[op, a, b], D[op, b, a]]


def inverse_rules(
    c: Block, D: Domain, law: Law, has_none: Callable[[Any], bool] = lambda a: False
) -> None:
    """Derive each of "-" and "Neg", or of "/" and "Inv", from the other one."""
    c.requires_one_of(law.undo, law.inverse)

    def refuse_zero(a: Any) -> None:
        if has_none(a):
            raise ArgumentError(f"division by zero in {D}")

    @c.default(law.undo, law.op)
    def undo(a: Any, b: Any) -> Any:
        """The result of combining a and the inverse of b with {}."""
        refuse_zero(b)
        return D[law.op, a, D[law.inverse, b]]

    @c.default(law.inverse, law.op)
    def inverse(a: Any) -> Any:
        """The inverse of a with respect to {}."""
        refuse_zero(a)
        own = D.find(law.undo, D[law.neutral], a)
        if own is not None and own.rank is not Rank.DEFAULT:
            return D[law.undo, D[law.neutral], a]
        if law.inverse == "Neg" and D.find("*", -1, a):
            # The paper negates by multiplying by the integer -1, which suits only some domains.
            with suppress(TypeError, LookupError, AttributeError, ValueError):
                negative = D["*", -1, a]
                if D["=", D[law.op, a, negative], D[law.neutral]]:
                    return negative
        raise CategoryError(
            f'{D} has no rule for "{law.undo}" or "{law.inverse}" that takes {brief(a)}'
        )
