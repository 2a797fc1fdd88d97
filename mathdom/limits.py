"""Limits on the size of input, which keep a short text from using up all memory or time.

Each limit is checked before the work that it guards, so `(x + y + z)^1000000` is refused at once,
with a `LimitError`. The limits apply to reading input and to matching patterns. They do not bound
the computation that follows.
"""

TEXT_BYTES = 10_000_000
"""The largest size of an input, in bytes for a file and in characters for a string."""
NESTING = 200
"""The greatest depth to which brackets may nest. A pattern may nest half as deep."""
VARIABLES = 1_000
"""The largest number of variables, counting the symbols that appear in coefficients."""
EXPONENT = 1_000_000
"""The largest exponent in an input, and the largest degree in any one variable after expansion."""
DIGITS = 1_000_000
"""The largest number of decimal digits in any one number that is read, or that expansion yields."""
ROOT_DEGREE = 1_000
"""The largest n for which an input may contain an n-th root of a number."""
ROOT_DIGITS = 300
"""The largest number of digits in a number under a root.

This is far below `DIGITS`, because SymPy tries to factor such a number.
"""
EXPANSION_BYTES = 200_000_000
"""The most bytes, by estimate, that multiplying out the products and powers of an input may use."""
EXPANSION_STEPS = 5_000_000_000
"""The most steps, by estimate, that multiplying out the products and powers of an input may take.

A step is one product of two machine words. The limit amounts to about ten seconds.
"""
BACKTRACKING = 1_000_000
"""The largest number of steps in matching one rule against one call.

Steps are spent on backtracking, and on arithmetic with large or symbolic values in a condition.
"""
