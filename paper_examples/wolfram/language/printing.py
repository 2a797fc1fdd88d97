"""Print operators and patterns so that the text parses back to the same expression.

Mathics3 evaluates the name in `x:{__}` while it prints it, omits parentheses that matter, and
never finishes printing `Repeated[p, count]`.
"""

import re
from typing import Any

from mathics.core.atoms import Integer
from mathics.core.definitions import Definitions
from mathics.core.evaluation import Evaluation
from mathics.core.expression import Expression
from mathics.core.symbols import Symbol
from mathics.format.box import formatvalues
from mathics.format.form import inputform, outputform

from .overriding import Element, built, system_head
from .patterns import BLANKS

_DOTS = {"Repeated": "..", "RepeatedNull": "..."}
_HEADS = "Pattern", "Optional", "PatternTest", *_DOTS
_PRECEDENCE_OF_COLON = 150

_format_element = formatvalues.do_format_element


def mend(definitions: Definitions) -> None:
    """Take over the `InputForm` of the patterns that Mathics3 misprints."""
    inputform.SYSTEM_CHARACTER_ENCODING = outputform.SYSTEM_CHARACTER_ENCODING = "ASCII"
    formatvalues.do_format_element = _formatted
    for head in _DOTS:  # Mathics3's rule for these matches the bare symbol too.
        definitions.builtin[f"System`{head}"].formatvalues.clear()
    for head in *_HEADS, "PrecedenceForm":
        inputform.register_inputform(f"System`{head}")(_pattern_text)


def written(element: Element, evaluation: Evaluation) -> str:
    """Return the text of an expression, without evaluating it."""
    return str(evaluation.format_output(built("HoldForm", built("InputForm", element)), "text"))


def _formatted(element: Element, evaluation: Evaluation, form: Symbol) -> Element:
    """Keep a pattern from Mathics3's formatting rules, so that `_pattern_text` receives it."""
    if form.name != "System`InputForm" or system_head(element) not in (*_HEADS, "PrecedenceForm"):
        return _format_element(element, evaluation, form)
    if element.has_form(("Pattern", "Optional"), 2) and not _is_blank(element.elements[1]):
        return built("PrecedenceForm", element, Integer(_PRECEDENCE_OF_COLON))
    return element


def _pattern_text(pattern: Element, evaluation: Evaluation, **options: Any) -> str:
    def text(part: Element) -> str:
        return str(inputform.render_input_form(part, evaluation, **options))

    def grouped(part: Element) -> str:
        whole = text(part)
        is_call = isinstance(part, Expression) and whole.startswith(f"{text(part.head)}[")
        closed = is_call or part.has_form("List", None) or re.fullmatch(r'[\w$`]+|"[^"]*"', whole)
        return whole if closed else f"({whole})"

    if not isinstance(pattern.head, Symbol):  # as in `(h:(p | q))[x_]`
        return f"{grouped(pattern.head)}[{', '.join(map(text, pattern.elements))}]"
    match head := system_head(pattern), pattern.elements:
        case "PrecedenceForm", [inner, _]:
            own = system_head(inner) in _HEADS
            return _pattern_text(inner, evaluation, **options) if own else text(inner)
        case "Pattern", [Symbol() as name, inner]:
            return text(name) + (text(inner) if _is_blank(inner) else f":{grouped(inner)}")
        case "Optional", [inner, default] if _is_blank(inner) or inner.has_form("Pattern", 2):
            return f"{text(inner)}:{grouped(default)}"
        case "Optional", [inner] if re.fullmatch(r"[^_:]*_", text(inner)):
            return f"({text(inner)}.)"
        case "PatternTest", [inner, test]:
            return f"{grouped(inner)}?{grouped(test)}"
        case _, [inner] if head in _DOTS:
            return f"{grouped(inner)} {_DOTS[head]}"
    return f"{text(pattern.head)}[{', '.join(map(text, pattern.elements))}]"


def _is_blank(pattern: Element) -> bool:
    heads = pattern.get_elements()
    return bool(pattern.has_form(BLANKS, 0, 1)) and all(isinstance(h, Symbol) for h in heads)
