"""Build the polynomial domains to be compared, and record which search each one uses."""

import inspect
from collections.abc import Mapping
from functools import partial
from typing import Any, NamedTuple

from mathdom import CategoryError, Domain
from ports.polynomials.search import SEARCHES

from ..harness.rings import Constructor, polynomial_domain
from .results import BASELINE, OWN_SEARCH

PAPER_FORMS = (BASELINE, "table")


class Form(NamedTuple):
    """A representation under one search."""

    name: str
    search: str


def build(
    constructors: Mapping[str, Constructor], DCoef: Domain, base: Any, search: str
) -> dict[Form, Domain]:
    """Build each representation that supports `DCoef`, passing `search` to those that take it."""
    built = {}
    for name, constructor in constructors.items():
        keywords = inspect.signature(constructor).parameters
        fixed = constructor.keywords.get("search") if isinstance(constructor, partial) else None
        passes_on = any(keyword.kind is keyword.VAR_KEYWORD for keyword in keywords.values())
        options = {"search": search} if not fixed and ("search" in keywords or passes_on) else {}
        try:
            Pol = polynomial_domain(partial(constructor, **options), DCoef, base)
        except CategoryError:
            if name == BASELINE:
                raise
            continue
        # A constructor that takes any keyword may ignore this one, so the domain must confirm it.
        confirmed = Pol.construction and Pol.construction.options.get("search") == search
        obeyed = options and ("search" in keywords or confirmed)
        built[Form(name, fixed or (search if obeyed else OWN_SEARCH))] = Pol
    return built


def under_other_searches(
    constructors: Mapping[str, Constructor], DCoef: Domain, base: Any, search: str
) -> dict[str, dict[Form, Domain]]:
    """Build the list form and the table form under each other search that both of them accept."""
    paper = {name: constructors[name] for name in PAPER_FORMS}
    built = {other: build(paper, DCoef, base, other) for other in SEARCHES if other != search}
    return {
        other: forms
        for other, forms in built.items()
        if list(forms) == [Form(name, other) for name in PAPER_FORMS]
    }
