"""`Information`, the help on a domain, which is generated from the domain's rules."""

from ..domain import Domain
from ..functions import Function
from ..writing.description import Description


@Function
def Information(domain: Domain, search: str = "") -> Description:
    """List the rules of a domain, each with its left side, its meaning and its origin.

    This corresponds to `?D` in Mathematica. A rule's meaning is the first line of its docstring.
    The operations are listed in the order of their strings, and the rules of one operation in the
    order in which they are tried.

    Args:
        domain: The domain to describe.
        search: List only the rules whose operation string or meaning contains this text, in upper
            or lower case. By default all rules are listed.

    Returns:
        A `Description`, which prints as text and appears as a table in a notebook.

    >>> from mathdom import Domain, Information
    >>> B = Domain("B")
    >>> @B.rule("+")
    ... def add(a: int, b: int):
    ...     '''The sum modulo 2.'''
    ...     return (a + b) % 2
    ...
    >>> Information[B]
    B
      B["+", a_Integer, b_Integer]
          The sum modulo 2. (user)
    """
    return domain.describe(search)
