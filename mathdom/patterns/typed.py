"""Matchers that are specialised to known argument types, and so can skip the tests of type."""

import operator
from collections.abc import Callable, Sequence
from typing import Any

from ..values import List, freeze
from .checks import Check, Steps
from .direct import Binder
from .forms import (
    Compound,
    Defaulted,
    Named,
    Pattern,
    Repeated,
    Tested,
    binds,
    is_any,
    may_skip,
    names_in,
    spread,
)
from .heads import Converter, unchanged, undecided
from .predicates import PREDICATES


def typed_binder(
    patterns: Sequence[Pattern], by_name: bool, kinds: Sequence[type]
) -> Binder | None:
    """Build a binder for these types, or return None unless only tests and binding remain."""
    if by_name and len(patterns) == len(kinds) and (unpack := _unpacking(patterns, kinds)):
        return unpack
    each = spread(patterns, len(kinds))
    if each is None or may_skip(patterns, len(kinds)):
        return None
    outermost_names = [p.name for p in patterns if p.name]
    if len(names_in(patterns)) != len(outermost_names):  # A name is nested or repeated.
        return None
    converters: list[Converter] = []
    tests: list[tuple[int, Check]] = []
    for index, (pattern, kind) in enumerate(zip(each, kinds, strict=True)):
        leaf, checks = _peeled(pattern)
        if binds(leaf) or (convert := leaf.converter(kind)) is None or convert is undecided:
            return None
        converters.append(convert)
        tests += [(index, check) for check in checks]
    bind: Binder = _packing(patterns, len(kinds)) if by_name else tuple
    if tests:
        bind = _testing(tests, bind)
    if all(convert is unchanged for convert in converters):
        return bind
    return lambda arguments: bind(tuple(map(operator.call, converters, arguments)))


def _unpacking(patterns: Sequence[Pattern], kinds: Sequence[type]) -> Binder | None:
    """Compile lists of different plain names, such as `{x_, y_}, {z_, w_}`."""
    lists = [p.items for p in patterns if isinstance(p, Compound) and p.head == "List"]
    items = [item for row in lists for item in row]
    if len(lists) < len(patterns) or len(names_in(items)) != len(items):
        return None
    if not all(isinstance(item, Named) and is_any(item.inner) for item in items):
        return None
    sizes = [(index, len(row)) for index, row in enumerate(lists)]

    def unpack(arguments: Sequence[Any]) -> List | None:
        found: List = ()
        for index, size in sizes:
            if len(arguments[index]) != size:
                return None
            found += tuple(arguments[index])
        frozen: List = freeze(found)
        return frozen

    return unpack if all(kind is tuple or kind is list for kind in kinds) else None


def _peeled(pattern: Pattern) -> tuple[Pattern, list[Check]]:
    """Split an argument's pattern into its innermost pattern and the tests around that."""
    for wrapper in Defaulted, Named, Repeated:
        pattern = pattern.children[0] if isinstance(pattern, wrapper) else pattern
    checks: list[Check] = []
    while isinstance(pattern, Tested):
        checks.insert(0, pattern.check)
        pattern = pattern.inner
    return pattern, checks


def _packing(patterns: Sequence[Pattern], count: int) -> Binder:
    """Build a function that picks each name's value from the arguments, or from the defaults."""
    places: list[int | slice] = []
    defaults: list[Any] = []
    at = 0
    for pattern in patterns:
        run = not pattern.single and not isinstance(pattern, Defaulted)
        width = count - len(patterns) + 1 if run else 1
        if isinstance(pattern, Defaulted) and at >= count:
            defaults.append(freeze(pattern.default))
        if pattern.name:
            places.append(slice(at, at + width) if run else at)
        at += width
    pick: Callable[[Any], List]
    if len(places) > 1:
        pick = operator.itemgetter(*places)
    else:  # With a single place, itemgetter would return no tuple.
        pick = (lambda values: (values[places[0]],)) if places else lambda values: ()
    return (lambda values: pick((*values, *defaults))) if defaults else pick


def _testing(tests: Sequence[tuple[int, Check]], then: Binder) -> Binder:
    def testing(values: Sequence[Any]) -> List | None:
        steps = Steps()
        for index, check in tests:
            if not check.decide((values[index],), steps):
                return None
        return then(values)

    (place, only), *others = tests
    if others or (test := only.function) is not PREDICATES.get(only.name):
        return testing
    # A built-in test always returns True or False, so it can be called directly.
    return lambda values: then(values) if test(values[place]) else None
