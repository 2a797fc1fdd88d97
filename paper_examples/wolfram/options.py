"""Convert Mathematica's options to keyword arguments, and refuse any that are unsupported."""

import inspect
from collections.abc import Iterator, Sequence
from typing import Any

from mathics.core.atoms import String
from mathics.core.symbols import Symbol, strip_context

from mathdom import ArgumentError, Function
from ports.ideals.reading.formats.mathematica import MONOMIAL_ORDERS

from .convert import Element

_KEYWORDS = {"monomialorder": "order"}


def split(parts: Sequence[Element]) -> tuple[list[Element], dict[str, Element]]:
    """Split the parts of a call into arguments and options, keyed by lower-case name."""
    options: dict[str, Element] = {}
    for rule in (rule for part in parts if _is_option(part) for rule in _rules(part)):
        key, value = rule.elements
        name = key.value if isinstance(key, String) else strip_context(key.name)
        if (keyword := _KEYWORDS.get(name.lower(), name.lower())) in options:
            raise ArgumentError(f"the option {name} is given twice")
        options[keyword] = value
    return [part for part in parts if not _is_option(part)], options


def keywords(function: Function[Any], options: dict[str, Any]) -> dict[str, Any]:
    """Convert options, whose values are already Python's, to the function's keyword arguments."""
    options = {k: v for k, v in options.items() if isinstance(v, str) or str(v) != "Automatic"}
    if "order" in options and not isinstance(options["order"], tuple):
        options["order"] = MONOMIAL_ORDERS.get(str(options["order"]), str(options["order"]))
    parameters = inspect.signature(function).parameters.values()
    known = {p.name.replace("_", ""): p for p in parameters if p.default is not p.empty}
    if not any(p.kind is p.VAR_KEYWORD for p in parameters) and (extra := options.keys() - known):
        names = ", ".join(name.capitalize() for name in known) or "none"
        raise ArgumentError(f"{function} has no option {min(extra).capitalize()}: it has {names}")
    return {known[name].name if name in known else name: value for name, value in options.items()}


def _is_option(part: Element) -> bool:
    if part.has_form("List", 1, None):
        return all(map(_is_option, part.elements))
    is_rule = part.has_form(("Rule", "RuleDelayed"), 2)
    return bool(is_rule and isinstance(part.elements[0], Symbol | String))


def _rules(option: Element) -> Iterator[Element]:
    if option.has_form("List", None):
        yield from (rule for part in option.elements for rule in _rules(part))
    else:
        yield option
