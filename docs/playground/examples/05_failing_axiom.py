"""An axiom that fails

The paper declares its matrices to be a commutative ring. They are a ring, but
their product depends on the order of the factors. Here axioms are code that
runs, so CheckAxioms can look for a counterexample.
"""

from mathdom import domains
from ports import CheckAxioms, Inel, InelCom, Matrice

M = Matrice[domains("M"), 2]

# As a ring (Inel), the 2 by 2 matrices pass.
CheckAxioms[Inel[M]]

# As a commutative ring (InelCom), they fail.
CheckAxioms[InelCom[M]]

# Try: are the 1 by 1 matrices commutative?
