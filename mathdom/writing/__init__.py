"""Writing values as text: Mathematica's notation, SymPy expressions and tables."""
