"""The domains that `mathdom info` and `mathdom trace` use, and a reader for calls on them."""

from collections.abc import Iterable
from typing import Any

import ports
from mathdom import ArgumentError, Domain, Function, domains
from mathdom.patterns import LeftSide
from mathdom.reading.names import names_of
from mathdom.reading.polynomials import bounded_depth, parse_one, value_of
from mathdom.reading.source import Source
from mathdom.reading.tree import Call, Items, Name, Node, String
from mathdom.values import List
from ports.hiermath.category import ancestry

from ..harness.rings import REPRESENTATIONS, coefficient_domain

_FUNCTIONS = ("PolNormal", "FormaNormala", "SPol", "BazaGroebner", "BazaGroebnerRedusa")
_PLAIN_RINGS = (ports.DomZ, ports.DomQ, ports.Zmod, ports.Matrice)
"""The rings whose elements the user types in internal form, so that none is converted."""
_ELEMENTS = ("a", "b", "p", "q", "x", "y")
"""The parameter names that the rules of a coefficient domain use for its elements."""


class Workbench:
    """Pol, V and a coefficient domain, under the names that the paper uses for them."""

    def __init__(
        self, ring: str, base: str, representation: str, order: str, search: str | None = None
    ) -> None:
        if search and representation == "flint":
            raise ArgumentError("FLINT has no search to choose: that is for the list and the table")
        self.DCoef = coefficient_domain(ring)
        self.Pol, self.V = domains("Pol V")
        ports.VectExp(self.V, base, order=order)
        options = {"search": search} if search else {}
        REPRESENTATIONS[representation](self.Pol, self.DCoef, self.V, base, **options)
        built = self.DCoef.construction
        self._composed = built is not None and built.constructor not in _PLAIN_RINGS
        self._composed |= len(ancestry(self.DCoef)) > 1
        self.domains: dict[str, Domain] = (
            {"Pol": self.Pol, "V": self.V, "DVect": self.V}
            | dict.fromkeys((self.DCoef.name, ring, "DCoef", "Z"), self.DCoef)
            | {"string": ports.string, "Intreg": ports.Intreg}
        )

    def domain(self, name: str) -> Domain:
        """Look up a domain."""
        if name not in self.domains:
            raise ArgumentError(
                f"unknown domain {name[:40]}: choose from {', '.join(self.domains)}"
            )
        return self.domains[name]

    def read_call(self, text: str) -> tuple[Domain | Function[Any], List]:
        """Parse a call, and return its callee and its arguments in their internal forms."""
        with bounded_depth():
            source, tree = parse_one(text, names_of(self.V["Base"]))
            if type(tree) is not Call:
                raise ArgumentError("""expected a call, such as 'Pol["+", x + y, x - 1]'""")
            return self._call(source, tree)

    def _call(self, source: Source, call: Call) -> tuple[Domain | Function[Any], List]:
        nodes = list(call.parts)
        if call.value in _FUNCTIONS:
            function = getattr(ports, call.value)
            return function, self._arguments(source, nodes, [function.left])
        domain = self.domain(call.value)
        if not nodes or type(operation := nodes[0]) is not String:
            raise ArgumentError(f'an operation string comes first, as in {domain}["+", ...]')
        sides = [rule.left for rule in domain.rules.get(operation.value, ())]
        return domain, (operation.value, *self._arguments(source, nodes[1:], sides, domain))

    def _arguments(
        self,
        source: Source,
        nodes: list[Node],
        sides: Iterable[LeftSide],
        domain: Domain | None = None,
    ) -> List:
        """Convert each argument according to its parameter's name: `p` is a polynomial."""
        patterns = next(filter(None, (side.spread(len(nodes)) for side in sides)), ())
        names = [pattern.name for pattern in patterns] or [""] * len(nodes)
        if element := {self.Pol: "p", self.V: "v", None: ""}.get(domain):
            names = [element if name in ("a", "b") else name for name in names]  # from a category
        elif domain is self.DCoef and self._composed:
            names = ["c" if name in _ELEMENTS else name for name in names]
        return tuple(self._value(source, *pair) for pair in zip(nodes, names, strict=True))

    def _value(self, source: Source, node: Node, name: str) -> Any:
        if type(node) is Call:
            callee, arguments = self._call(source, node)
            return callee(*arguments)
        if type(node) is Name and name in ("Pol", "DCoef", "DVect"):
            return self.domain(node.value)
        if type(node) is Items and name == "divisors":
            return tuple(self._value(source, item, "p") for item in node.parts)
        value = value_of(source, node)
        if name in ("p", "q"):
            return self.Pol["Inp", value]
        if name in ("u", "v") and not isinstance(value, tuple | str):
            return self.V["Inp", value]
        if name == "c" and self._composed:
            return self._coefficient(value)
        return value

    def _coefficient(self, value: Any) -> Any:
        """Convert a coefficient, which may be typed in its internal or its external form."""
        try:
            return self.DCoef.element(value)
        except ArgumentError:
            return self.DCoef["Inp", value]
