"""Comparing the classes in two left sides, to decide whether a new rule replaces an old one."""

import sys
from collections.abc import Mapping, Sequence
from dataclasses import replace
from fractions import Fraction
from typing import Any

from ..values import named_in
from .forms import Blank, Pattern, Tested, checks_in, walk, with_children
from .heads import Head, Kind, name_of

_INTERCHANGEABLE = (
    *(object, int, bool, Fraction, str, tuple, list),
    *map(Head, ("Integer", "Rational", "String", "List")),
)
"""The kinds for which two blanks that are equally specific also match exactly the same values."""


def classes_in(patterns: Sequence[Pattern]) -> tuple[type, ...]:
    """Return the classes that patterns test for, also inside `type[Base]` or `set[Base]`."""
    tested = (k for c in checks_in(patterns) for k in getattr(c.function, "_classes_", ()))
    return (*(kind for kind in _kinds(patterns) if isinstance(kind, type)), *tested)


def accounts_for(new: Sequence[Pattern], old: Sequence[Pattern]) -> bool:
    """Tell whether the new patterns name each class of the old ones, or one of its bases.

    Being equally specific is not enough. `_Point` is ranked with the class `Point`, but also
    matches any other class of that name, so a rule for the one class must not replace it.
    """
    ours = _kinds(new)
    return all(
        kind in _INTERCHANGEABLE or any(_takes(k, kind) for k in ours) for kind in _kinds(old)
    )


def renewed(
    old: Sequence[Pattern], classes: Sequence[type], names: Mapping[str, Any]
) -> tuple[Pattern, ...]:
    """Update old patterns to use the classes that a rerun notebook cell has defined again.

    Args:
        old: The patterns of an earlier rule.
        classes: The classes that a new rule names.
        names: The global names of the new rule's body.
    """

    def visit(p: Pattern) -> Pattern:
        if isinstance(p, Tested) and (renew := getattr(p.check.function, "_renewed_", None)):
            return Tested(visit(p.inner), replace(p.check, function=renew(visit)))
        if isinstance(p, Blank) and isinstance(earlier := p.kind, type):
            return replace(
                p, kind=next((k for k in classes if _redefines(k, earlier, names)), earlier)
            )
        return with_children(p, visit)

    return tuple(map(visit, old))


def numbered(
    patterns: Sequence[Pattern], twin: Sequence[Pattern], number: int
) -> tuple[Pattern, ...]:
    """Add `number` to each blank that prints like its partner in `twin` but has another class."""
    theirs = iter(_kinds(twin))

    def visit(p: Pattern) -> Pattern:
        if not isinstance(p, Blank):
            return with_children(p, visit)
        other = next(theirs, None)
        equal = p.kind is other or (isinstance(other, Head) and other == p.kind)
        return p if equal or p.kind in _INTERCHANGEABLE else replace(p, number=number)

    return tuple(map(visit, patterns))


def _kinds(patterns: Sequence[Pattern]) -> list[Kind]:
    return [p.kind for p in walk(patterns) if isinstance(p, Blank)]


def _takes(wide: Kind, narrow: Kind) -> bool:
    if isinstance(wide, Head):
        by_name = isinstance(narrow, type) and narrow is not float  # Infinity is no `_Real`.
        return wide == narrow or (by_name and wide.name == name_of(narrow))
    return wide is object or (isinstance(narrow, type) and any(wide is k for k in narrow.__mro__))


def _redefines(new: type, old: type, names: Mapping[str, Any]) -> bool:
    """Tell whether the class `new` has taken over the name of `old`.

    Equal names are not enough, because two classes from one factory share a name too.
    """
    if new is old or (new.__module__, new.__qualname__) != (old.__module__, old.__qualname__):
        return False
    scopes = names, getattr(sys.modules.get(new.__module__), "__dict__", {})
    still_named = any(value is old for scope in scopes for value in list(scope.values()))
    return not still_named and any(named_in(scope, new) for scope in scopes)
