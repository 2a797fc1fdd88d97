"""Section 2.1: exponent vectors, and their encoding as products of primes."""

from mathdom import InputForm, domains
from ports import VectExp


def main() -> None:
    """Multiply two monomials and find their gcd, as lists and as products of primes."""
    V = VectExp(domains("V"), "x y z")
    u, v = V["Inp", "x^2 z"], V["Inp", "x y^3 z"]
    m, n = V["ListaInVectorNr", u], V["ListaInVectorNr", v]
    print(f"u = {InputForm(u)} is the number {m}, and v = {InputForm(v)} is {n}")
    decoded = V["VectorNrInLista", m * n]
    print(f"u + v = {InputForm(V['+', u, v])}, and {m * n} is {InputForm(decoded)}")
    print(f"GCD by lists: {InputForm(V['GCD', u, v])}; Gcd by primes: {InputForm(V['Gcd', u, v])}")
    print(f"v < u: {V['<', v, u]}; u < the sentinel: {V['<', u, V['Max']]}")


if __name__ == "__main__":
    main()
