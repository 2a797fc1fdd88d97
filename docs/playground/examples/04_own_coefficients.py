"""A coefficient domain of your own

The paper's polynomials take their coefficients as a parameter (section 2.3).
Here the coefficients are the Gaussian integers: the pair (a, b) is a + b i.
"""

from sympy import Symbol

from mathdom import domains
from ports import CheckAxioms, InelCom, Polinom

G, i = domains("G"), Symbol("i")
G["0"], G["1"], G["Inp", i] = (0, 0), (1, 0), (0, 1)
Pair = tuple[int, int]


@G.rule("+")
def add(p: Pair, q: Pair) -> Pair:
    return p[0] + q[0], p[1] + q[1]


@G.rule("Neg")
def negate(p: Pair) -> Pair:
    return -p[0], -p[1]


@G.rule("*")
def multiply(p: Pair, q: Pair) -> Pair:
    (a, b), (c, d) = p, q
    return a * c - b * d, a * d + b * c


@G.rule("Out")
def write(p: Pair) -> object:
    return p[0] + p[1] * i


# Declare G a commutative ring, and test the axioms on some elements.
CheckAxioms[InelCom[G], [(0, 0), (1, 0), (0, 1), (2, -3)]]

Pol = Polinom[domains("Pol"), G, domains("V"), ["x"]]
p, q = Pol["Inp", "x + i"], Pol["Inp", "x - i"]
Pol["Out", Pol["*", p, q]]

# Try: in the rule for "*", change the minus to a plus, so that i^2 = 1.
