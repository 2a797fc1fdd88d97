"""Making a domain's rules read-only, and returning wrong calls unevaluated instead of raising."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from .domain import Dispatcher, Domain
from .errors import ArgumentError
from .functions import Function
from .rules import USER
from .unmatched import Unevaluated as Unevaluated  # Older pickles name it here.
from .unmatched import inert, unmatched
from .values import List
from .watching.observers import observing


@Function
def Protect(*domains: Domain) -> None:
    """Make the rules of the given domains read-only, until `Unprotect` is called.

    Adding or removing a rule then raises `ProtectedError`. So does clearing the domain, or
    rebuilding it with a constructor. Calls work as before.

    Args:
        *domains: The domains to protect.

    >>> from mathdom import Domain, Protect
    >>> from ports import DomZ
    >>> Z = DomZ[Domain("Z")]
    >>> Protect[Z]
    >>> Z["+", 2, 2] = 5
    Traceback (most recent call last):
    mathdom.errors.ProtectedError: Z is protected: Unprotect[Z] lets its rules change
    """
    for domain in domains:
        domain.protected = True


@Function
def Unprotect(*domains: Domain) -> None:
    """Allow the rules of the given domains to change again, after `Protect`.

    Args:
        *domains: The domains to unprotect.

    >>> from mathdom import Domain, Protect, Unprotect
    >>> B = Domain("B")
    >>> Protect[B]
    >>> Unprotect[B]
    >>> B["0"] = 0
    >>> B["0"]
    0
    """
    for domain in domains:
        domain.protected = False


@contextmanager
def unevaluated() -> Iterator[None]:
    """Open a `with` block in which a call that matches no rule is returned unevaluated.

    This is how Mathematica treats such a call. Inside the block the call returns an `Unevaluated`,
    where it would otherwise raise `NoRuleError`.

    A call is also returned unevaluated if `Domain.element` rejects an argument that is not a list,
    such as a symbol in place of a polynomial. In that case `element` does the work of a pattern.
    Every other `ArgumentError` is still raised.

    >>> from mathdom import Domain, unevaluated
    >>> from ports import DomZ
    >>> Z = DomZ[Domain("Z")]
    >>> with unevaluated():
    ...     Z["+", 1, 2], Z["+", 1, "two"]
    ...
    (3, Z["+", 1, "two"])
    """
    callers: list[tuple[Domain, List]] = []

    def keep(domain: Domain, call: List, proceed: Dispatcher) -> Any:
        caller = callers[-1:]
        callers.append((domain, call))
        try:
            return proceed(domain, call)
        except ArgumentError as error:
            # A package's rule would go on computing with the unevaluated value. So if such a rule
            # made this call, raise on, and let that rule's own call be returned unevaluated.
            rules = [outer.find(*outer_call) for outer, outer_call in caller]
            if any(r and r.source != USER for r in rules) or not _no_element(domain, call, error):
                raise
            return unmatched(domain.name, call, str(error))
        finally:
            callers.pop()

    with inert(), observing(keep):
        yield


def _no_element(domain: Domain, call: List, error: ArgumentError) -> bool:
    """Tell whether the error came from `element` of the domain, or of a domain it is built on."""
    parameters = domain.construction.parameters if domain.construction else ()
    for owner in domain, *(p for p in parameters if isinstance(p, Domain)):
        for argument in (a for a in call[1:] if not isinstance(a, tuple | list)):
            try:
                owner.element(argument)
            except ArgumentError as refusal:
                if refusal.args == error.args:
                    return True
    return False
