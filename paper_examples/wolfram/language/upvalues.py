"""Apply the up-values of a symbol that is not the first argument, as in `u /: F["f", u] := 1`.

Mathics3 calls the arguments "uniform" if all are atoms, and then looks only at the first one for
up-values. That property serves only for shortcuts, so it is safe to deny it always.
"""

from mathics.core.element import ElementsProperties


def mend() -> None:
    """Make Mathics3 look at every argument of a call."""
    ElementsProperties.is_uniform = property(lambda _: False, lambda _, uniform: None)
