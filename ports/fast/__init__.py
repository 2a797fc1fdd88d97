"""The fast path: polynomial arithmetic in FLINT, and Gröbner bases by the F4 algorithm.

It works by overriding a domain's rules. None of the paper's packages imports it.
"""
