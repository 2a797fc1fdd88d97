"""`CheckRepresentation`, which tests a representation of polynomials against the list form."""

from typing import Any

from mathdom import Domain, Function, domains
from mathdom.values import List

from ..hiermath import DomGcd
from ..hiermath.category import Axiom, IsA, blocks, require_built
from ..polinom import Polinom
from ..polynomials.parameters import SOURCE, parameters
from .axioms import Finding, first_failure
from .samples import Sampler


@Function
def CheckRepresentation(Pol: Domain, *, samples: int = 50, seed: int = 0) -> Finding:
    """Test that a representation of polynomials computes the same results as the list form.

    The check applies each main operation to random polynomials, both in `Pol` and in a domain built
    by `Polinom`. The results must agree, and the operands must stay unchanged. It then tests the
    axioms of the categories of `Pol`.

    Args:
        Pol: A polynomial domain, usually one that you built with `PolynomialCategory`.
        samples: The number of cases to try for each operation and each axiom.
        seed: The seed of the random choices. The same seed gives the same cases.

    Returns:
        A `Finding`, which is true if no counterexample was found.

    >>> from mathdom import domains
    >>> from ports import CheckRepresentation, DomZ, Polin
    >>> Z, V, Pol = domains("Z V Pol")
    >>> CheckRepresentation(Polin(Pol, DomZ(Z), V, "x y"), samples=5)
    Pol: no counterexample in 5 samples
    """
    require_built(Pol, "CheckRepresentation")
    DCoef, DVect = parameters(Pol)
    Model = Polinom(domains("Model"), DCoef, DVect, DVect["Base"])

    def stored(D: Domain, p: Any) -> List:
        """Return the monomial and the coefficient at each index, including the sentinel's."""
        return tuple((D["Monom", i, p], D["Coef", i, p]) for i in range(1, D["Nr", p] + 2))

    def agree(statement: str, call: Any, polynomial: bool = True) -> Axiom:
        def holds(p: Any, q: Any) -> bool:
            if Pol["Nul", q]:
                q = Pol["1"]
            v, c = Pol["MonomGrMax", q], Pol["CoefGrMax", q]
            results = []
            for D in Pol, Model:
                f, g = (D["FromTerms", stored(Pol, r)[:-1]] for r in (p, q))
                before = stored(D, f), stored(D, g)
                result = call(D, f, g, v, c)
                if before != (stored(D, f), stored(D, g)):
                    return False
                results.append(stored(D, result) if polynomial else result)
            return bool(results[0] == results[1])

        return Axiom(SOURCE, f"{statement} is as in list form, and changes no operand", holds)

    axioms = [
        agree('"Copy"', lambda D, p, q, v, c: D["Copy", p]),
        agree('"AdaugMonom" on a copy', lambda D, p, q, v, c: D["AdaugMonom", D["Copy", p], v, c]),
        agree(
            '"AdaugMonom" that cancels',
            lambda D, p, q, v, c: D["AdaugMonom", D["Copy", q], v, DCoef["Neg", c]],
        ),
        agree('"Delete"', lambda D, p, q, v, c: D["Delete", 1, q]),
        agree('"+"', lambda D, p, q, v, c: D["+", p, q]),
        agree('"-"', lambda D, p, q, v, c: D["-", p, q]),
        agree('"*"', lambda D, p, q, v, c: D["*", p, q]),
        agree('"&"', lambda D, p, q, v, c: D["&", c, p]),
        agree('"Inp" of "Out"', lambda D, p, q, v, c: D["-", D["Inp", D["Out", p]], p]),
        agree('"Terms"', lambda D, p, q, v, c: D["Terms", p], False),
        agree('"Indice"', lambda D, p, q, v, c: D["Indice", v, q], False),
        agree('"Coefficient"', lambda D, p, q, v, c: D["Coefficient", v, p], False),
        agree('"|"', lambda D, p, q, v, c: D["|", v, p], False),
    ]
    if IsA(DCoef, DomGcd):
        axioms += [
            agree('"/"', lambda D, p, q, v, c: D["/", D["&", c, p], v, c]),
            agree(
                "arithmetic on negative exponents",
                lambda D, p, q, v, c: D["*", q, D["+", p, D["/", D["&", c, p], v, c]]],
            ),
            agree('"Primitive"', lambda D, p, q, v, c: D["Primitive", p]),
            agree('"Reduce"', lambda D, p, q, v, c: D["Reduce", D["*", p, p], [q]]),
            agree(
                '"SPol"',
                lambda D, p, q, v, c: D["Primitive", D["SPol", q, q if D["Nul", p] else p]],
            ),
        ]
    axioms += [axiom for block in blocks(Pol) for axiom in block.axioms]
    drawn = Sampler(Pol, None, samples, seed)
    return first_failure(Pol, map(drawn.trial, axioms), samples)
