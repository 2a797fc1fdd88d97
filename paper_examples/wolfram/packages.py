"""Make the paper's packages count as loaded, and maintain `$ContextPath` for packages."""

from collections.abc import Collection, Iterable
from pathlib import Path

from mathics.core.atoms import String
from mathics.core.definitions import Definitions
from mathics.core.evaluation import Evaluation
from mathics.core.symbols import Symbol, SymbolNull, valid_context_name

from .language.overriding import Element, built, override

_PACKAGES = "HierMath", "VectoriExp", "DomCoef", "Polinom", "Polin", "Groebner", "Groebred"
_CONTEXTS = [f"{package}`" for package in _PACKAGES]
_FILES = {package.lower() + ending for package in _PACKAGES for ending in (".m", ".wl", "", "`")}


class Packages:
    """Handles `BeginPackage`, `EndPackage`, `Needs` and `Get`.

    Our functions are symbols of ``System` ``, which every package sees. Each of the paper's
    contexts is a second name for them, so ``Groebner`SPol`` is `SPol`.
    """

    def __init__(self, definitions: Definitions, names: Collection[str]) -> None:
        self._definitions = definitions
        self._paths_after: list[list[str]] = []  # for each package that has begun and not ended
        aliases = {context + name: f"System`{name}" for context in _CONTEXTS for name in names}
        look_up = definitions.lookup_name
        definitions.lookup_name = lambda name: aliases.get(found := look_up(name), found)
        override(definitions, "BeginPackage", self._begin)
        override(definitions, "EndPackage", self._end)
        override(definitions, "Needs", self._needs)
        override(definitions, "Get", self._get)

    def _begin(self, call: Element, evaluation: Evaluation) -> Element | None:
        if not call.has_form("BeginPackage", 1, 2):
            return None
        own, *others = call.elements
        needed = others[0].elements if others and others[0].has_form("List", None) else others
        if not all(map(_is_context, (own, *needed))):
            return None
        public = [context.value for context in (own, *needed)]
        for context in needed:
            built("Needs", context).evaluate(evaluation)
        self._paths_after.append([*public, *self._definitions.context_path])
        built("Begin", own).evaluate(evaluation)
        self._set_path([*public, "System`"])
        if own.value not in (loaded := self._definitions.get_package_names()):
            packages = built("List", own, *map(String, loaded)).evaluate(evaluation)
            self._definitions.set_ownvalue("System`$Packages", packages)
        return own

    def _end(self, call: Element, evaluation: Evaluation) -> Element | None:
        if call.elements or not self._paths_after:
            return None
        built("End").evaluate(evaluation)
        self._set_path(self._paths_after.pop())
        return SymbolNull

    def _needs(self, call: Element, evaluation: Evaluation) -> Element | None:
        """Carry out `Needs`. Unlike Mathematica, accept several contexts, as the paper writes."""
        if not (call.elements and _is_context(first := call.elements[0])):
            return None
        if len(call.elements) > 1 and all(map(_is_context, call.elements)):
            each = (built("Needs", context) for context in call.elements)
            return built("CompoundExpression", *each)
        loaded = first.value in self._definitions.get_package_names()
        if call.has_form("Needs", 2) and not loaded:
            if built("Get", call.elements[1]).evaluate(evaluation) is Symbol("System`$Failed"):
                return Symbol("System`$Failed")
        elif not (loaded or first.value in _CONTEXTS):
            return None
        if first.value not in self._definitions.context_path:
            self._set_path([first.value, *self._definitions.context_path])
        return SymbolNull

    def _get(self, call: Element, evaluation: Evaluation) -> Element | None:
        if not (call.has_form("Get", 1) and isinstance(file := call.elements[0], String)):
            return None
        is_ours = file.value.lower() in _FILES and not Path(file.value).exists()
        return SymbolNull if is_ours else None

    def _set_path(self, contexts: Iterable[str]) -> None:
        self._definitions.set_context_path(list(dict.fromkeys(contexts)))


def _is_context(element: Element) -> bool:
    return isinstance(element, String) and bool(valid_context_name(element.value))
