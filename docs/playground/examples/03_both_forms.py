"""Both forms side by side

Section 2.2 of the paper stores a polynomial in two ways: as a pair of lists,
and as a table. The same operations work on both.
"""

from mathdom import Trace, domains
from ports import DomZ, Polin, Polinom, SideBySide

Z, V = DomZ[domains("Z")], domains("V")
Lists = Polinom[domains("Lists"), Z, V, ["x", "y", "z"]]
Table = Polin[domains("Table"), Z, V, ["x", "y", "z"]]

# The infinite exponents are the sentinel, which marks the end.
SideBySide[Lists, Lists["Inp", "2 x^2 z - 5 y"]]

for Pol in Lists, Table:
    p, q = Pol["Inp", "x + y"], Pol["Inp", "x - y"]
    print(Pol, "gives", Pol["Out", Pol["*", p, q]])

# Step through the player, and watch "AdaugMonom" add each term.
p, q = Lists["Inp", "x + y"], Lists["Inp", "x - y"]
Trace(Lists, "*", p, q, operations=["*", "AdaugMonom"])

# Try: replace Lists by Table in the last two lines of code.
