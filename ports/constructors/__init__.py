"""Constructors of domains that the paper does not have: Q, fractions and algebraic extensions."""
