"""Reading one expression from text or from SymPy. Text is parsed, and never run as code.

Text passes through `source.py` (decoding and comments), `tokens.py` and `parser.py`, and becomes a
syntax tree of the classes in `tree.py`. A SymPy expression is converted to the same kind of tree.
Then `expansion.py` multiplies the tree out, within the limits that `budget.py` enforces. The entry
points are in `polynomials.py`.
"""

from .polynomials import ToExpression

__all__ = ["ToExpression"]
