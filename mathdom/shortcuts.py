"""Building the entries of the cache.

A shortcut is one function that runs an operation for all arguments of some given types.
"""

import operator
from abc import ABCMeta
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from .patterns.direct import Binder
from .patterns.heads import Converter, unchanged, undecided
from .rules import Body, Rules
from .values import hash_key


def shortcut(rules: Rules, kinds: Sequence[type], unmatched: Body) -> Body:
    """Build the function that runs calls with these types, trying only the rules that can match."""
    to_try: list[tuple[Binder, Body]] = []
    body = unmatched
    for rule in rules.general:
        if (converters := rule.left.converters(kinds)) is None:
            continue
        if rule.left.condition is None and undecided not in converters:
            body = _converting(rule.body, converters)
            break
        to_try.append((rule.left.binder(kinds), rule.body))
    if to_try:
        body = _trying(to_try, body)
    return _literals_first(rules, kinds, body) if rules.literal else body


def depends_on_registrations(rules: Rules, kinds: Sequence[type]) -> bool:
    """Tell whether a later `register` on an abstract class could change the shortcut."""
    general = rules.general
    classes = [kind for rule in general for kind in rule.left.classes if isinstance(kind, ABCMeta)]
    if all(kind is Fraction or kind.__module__ == "builtins" for kind in kinds):
        # The pattern `Fraction` matches any Rational.
        classes = [kind for kind in classes if kind is not Fraction]
    only_rule_fits = len(general) == 1 and general[0].left.converters(kinds) is not None
    return bool(classes) and not only_rule_fits


def _trying(to_try: Sequence[tuple[Binder, Body]], otherwise: Body) -> Body:
    def try_each(*arguments: Any) -> Any:
        for bind, body in to_try:
            if (bound := bind(arguments)) is not None:
                return body(*bound)
        return otherwise(*arguments)

    only_bind, only_body = to_try[0]

    def try_one(*arguments: Any) -> Any:
        bound = only_bind(arguments)
        return otherwise(*arguments) if bound is None else only_body(*bound)

    return try_one if len(to_try) == 1 else try_each


def _literals_first(rules: Rules, kinds: Sequence[type], otherwise: Body) -> Body:
    literal = rules.literal

    def look_up(*arguments: Any) -> Any:
        for rule in literal.get(hash_key(arguments), ()):
            if (bound := rule.left.bind(arguments)) is not None:
                return rule.body(*bound)
        return otherwise(*arguments)

    # The key of an integer or a string is just its hash.
    if all(kind is int or kind is str for kind in kinds):
        if len(kinds) == 1:
            return lambda a: look_up(a) if (hash(a),) in literal else otherwise(a)
        if len(kinds) == 2:
            return lambda a, b: look_up(a, b) if (hash(a), hash(b)) in literal else otherwise(a, b)
    return look_up


def _converting(body: Body, converters: Sequence[Converter]) -> Body:
    if all(convert is unchanged for convert in converters):
        return body
    if len(converters) == 1:
        only = converters[0]
        return lambda a: body(only(a))
    if len(converters) == 2:
        first, second = converters
        return lambda a, b: body(first(a), second(b))
    return lambda *values: body(*map(operator.call, converters, values))
