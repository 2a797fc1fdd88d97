"""The functions of our packages as built-in symbols of a Mathics3 session."""

from functools import partial
from typing import Any

from mathics.core.atoms import String
from mathics.core.definitions import Definition
from mathics.core.evaluation import Evaluation
from mathics.core.rules import Rule
from mathics.core.symbols import Symbol, SymbolNull, strip_context

import ports
from mathdom import ArgumentError, Domain, Function, Information, Trace, Why
from mathdom.patterns.forms import Blank, walk

from . import ideals, options
from .convert import Element, Translator
from .help import information, usage
from .language.overriding import PythonRule, built, override
from .messages import guarded, refuse
from .packages import Packages
from .takeover import Takeover

_FUNCTIONS: dict[str, Function[Any]] = {
    name: value for name in ports.__all__ if isinstance(value := getattr(ports, name), Function)
} | {"DomainInformation": Information, "DomainTrace": Trace, "DomainWhy": Why}

_PRELUDE = (
    'General::mathdom = General::note = "`1`"; '
    'Intreg[Max] = Intreg["Max"]; Intreg[Min] = Intreg["Min"];'
)

_NO_DEFAULTS = "keeps no default options: give them in each call"


class Bridge:
    """The link that makes the functions of `ports` callable in a Mathics3 session."""

    def __init__(self, evaluation: Evaluation) -> None:
        definitions = self._definitions = evaluation.definitions
        self._convert = Translator(evaluation)
        self._takeover = Takeover(self._convert)
        usages = {f"System`{name}": usage(name, f) for name, f in _FUNCTIONS.items()}
        for name, function in _FUNCTIONS.items():
            self._define(f"System`{name}", function, usages[f"System`{name}"])
        for domain in ports.string, ports.Intreg:
            self._takeover.declare(f"System`{domain}", domain)
        definitions.set_ownvalue("System`Primi", self._convert.to_wolfram(ports.Primi))
        override(definitions, "Information", partial(information, usages))
        override(definitions, "SetOptions", self._set_options)
        Packages(definitions, [*_FUNCTIONS, "string", "Intreg", "Primi"])
        evaluation.parse(_PRELUDE).evaluate(evaluation)

    def begin(self, evaluation: Evaluation) -> None:
        """Switch to the evaluation of the next input, so that it receives the messages."""
        self._convert.evaluation = evaluation

    def _define(self, name: str, function: Function[Any], text: str) -> None:
        """Define a function as a built-in, so that a user's rules come first and can be cleared."""

        def answer(call: Element, evaluation: Evaluation) -> Element | None:
            return guarded(name, partial(self._call_function, name, function, call), self._convert)

        message = built("MessageName", Symbol(name), String("usage"))
        rules = {"downvalues": [PythonRule(answer)], "messages": [Rule(message, String(text))]}
        self._definitions.builtin[name] = Definition(name, rules_dict=rules)
        self._definitions.clear_cache(name)
        self._convert.symbols[function] = name

    def _call_function(self, name: str, function: Function[Any], call: Element) -> Any:
        if self._definitions.get_options(name):
            short = strip_context(name)
            raise ArgumentError(f"{short} {_NO_DEFAULTS}, after Options[{short}] = {{}}")
        given, named = options.split(call.elements)
        patterns = function.left.spread(len(given)) or [Blank()] * len(given)
        arguments = list(map(self._argument, given, patterns))
        values = {
            key: self._argument(
                value.evaluate(self._convert.evaluation), function.left.names.get(key, Blank())
            )
            for key, value in named.items()
        }
        if function in ideals.FUNCTIONS:
            note = partial(self._convert.evaluation.message, name, "note")
            return ideals.call(
                function, arguments, values, self._convert, lambda text: note(String(text))
            )
        return function(*arguments, **options.keywords(function, values))

    def _argument(self, element: Element, pattern: Any) -> Any:
        wants_domain = any(isinstance(p, Blank) and p.kind is Domain for p in walk([pattern]))
        if isinstance(element, Symbol):
            if element.name.removeprefix("System`") in _FUNCTIONS:
                return _FUNCTIONS[element.name.removeprefix("System`")]
            if wants_domain and element is not SymbolNull:
                return self._takeover.declare(element.name)
        return self._convert.to_python(element)

    def _set_options(self, call: Element, evaluation: Evaluation) -> Element | None:
        """Refuse `SetOptions` on our functions. Mathics3 would accept it, to no effect."""
        if len(call.elements) < 2:
            return None
        first = call.elements[0]
        for symbol in first.elements if first.has_form("List", None) else [first]:
            name = symbol.get_name()
            if name in self._convert.symbols.values() and not self._definitions.get_options(name):
                refuse("System`SetOptions", f"{strip_context(name)} {_NO_DEFAULTS}", self._convert)
                return Symbol("System`$Failed")
        return None
