"""Tests of a domain against the axioms of its categories, and against the list form."""
