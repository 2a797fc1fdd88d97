"""Buchberger's algorithm by steps

Section 3 of the paper computes a Groebner basis. For each pair of polynomials,
the algorithm cancels their leading terms and divides the result by the basis.
A remainder that is not zero joins the basis.
"""

from mathdom import domains
from ports import BazaGroebner, DomZ, GroebnerSteps, Polinom

base, system = ["x", "y"], ["x^2 - y", "x y - 1"]
Z, V = DomZ[domains("Z")], domains("V")
Pol = Polinom[domains("Pol"), Z, V, base]

GroebnerSteps(Pol, system, algorithm="paper")

# The paper's own function returns that basis. Its last polynomial holds only y.
BazaGroebner[Pol, Z, V, base, system]

# Try: algorithm="reduced" skips useless pairs, and keeps only g1 and g2.
