"""The plain text that `?name` prints for a function, a domain or any other symbol."""

import inspect
import re
from collections.abc import Mapping
from typing import Any

from mathics.builtin.atomic.symbols import gather_and_format_definition_rules
from mathics.core.atoms import String
from mathics.core.evaluation import Evaluation
from mathics.core.symbols import Symbol
from mathics.doc.online import online_doc_string

from mathdom import Function

from .convert import Element
from .definitions import DomainDefinition

_ONLY_FOR_PYTHON = re.compile(r"\n\n(?:>>>|(?:Returns|Raises|Examples?):\n)")
"""Where a docstring turns to Python's classes, exceptions and examples."""


def usage(name: str, function: Function[Any]) -> str:
    """Build a function's usage message from its signature and the start of its docstring."""
    meaning = _ONLY_FOR_PYTHON.split(inspect.getdoc(function) or "")[0]
    parameters = inspect.signature(function).parameters.values()
    options = ", ".join(
        p.name.title().replace("_", "") for p in parameters if p.default is not p.empty
    )
    return f"{function.left.show(name)}\n{meaning}" + f"\nOptions: {options}" * bool(options)


def information(usages: Mapping[str, str], call: Element, evaluation: Evaluation) -> Element | None:
    """Describe a symbol, or list the symbols that match a name with a wildcard."""
    if not (call.elements and isinstance(asked := call.elements[0], String | Symbol)):
        return None
    definitions = evaluation.definitions
    text = asked.value if isinstance(asked, String) else asked.name
    names = definitions.get_matching_names(
        text if set(text) & set("*@") else definitions.lookup_name(text)
    )
    if len(names) != 1:
        return String("\n".join(sorted(map(definitions.shorten_name, names))) or "no such symbol")
    name = definitions.lookup_name(names[0])
    definition = definitions.user.get(name)
    if isinstance(definition, DomainDefinition) and definition.declared:
        return String(repr(definition.domain.describe()))
    symbol = Symbol(name)
    heading = usages.get(name) or online_doc_string(symbol, evaluation, True).strip() or name
    rules = gather_and_format_definition_rules(symbol, evaluation) or ()
    return String("\n".join([heading, *(evaluation.format_output(r, "text") for r in rules)]))
