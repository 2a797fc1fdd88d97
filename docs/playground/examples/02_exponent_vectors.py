"""Exponent vectors

Section 2.1 of the paper stores a monomial as the vector of its exponents.
Multiplying two monomials then adds their vectors.
"""

from mathdom import domains
from ports import VectExp

V = VectExp[domains("V"), ["x", "y", "z"]]
u, v = V["Inp", "x^2 z"], V["Inp", "x y^3"]
print("u and v:", u, v)
print("their product:", V["+", u, v])
print("their greatest common divisor:", V["GCD", u, v])

# The paper also encodes x^a y^b z^c as the number 2^a 3^b 5^c.
m, n = V["ListaInVectorNr", u], V["ListaInVectorNr", v]
print("u and v as numbers:", m, n)
print(m * n, "decoded:", V["VectorNrInLista", m * n])

# Try: which is the greater monomial? Ask V["<", u, v].
