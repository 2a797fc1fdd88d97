"""The interpreter behind `mathdom wolfram`: Mathics3, with the domains built in.

Mathics3 evaluates the input, and the package `ports` does the algebra. In these modules, "the
kernel" is the package `mathdom`, which matches calls to rules. `docs/reference/wolfram.md`
describes what the user sees.
"""
