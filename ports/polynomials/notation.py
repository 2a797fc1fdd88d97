"""Writing the values of a call as mathematics, for the trace player.

An internal form is ambiguous: `{1, 2}` may be a monomial, a fraction or an element of a finite
field. The signature of the operation, in the tables below, decides how a value is read. Nothing is
written if there is no signature, or if the value fails its domain's check.
"""

import gc
import math
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from fractions import Fraction
from functools import lru_cache
from types import FunctionType
from typing import Any

import sympy

from mathdom import Domain, Unevaluated
from mathdom.values import List, freeze, is_symbolic
from mathdom.watching.record import STAGE, TYPESETTERS, Mathematics
from mathdom.writing.inputform import compact

from ..vectoriexp import VectExp
from .parameters import parameters

_WIDTH, _MOST_ROWS = 80, 5
_RAISED = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_MINUS = "\N{MINUS SIGN}"
_POWER = re.compile(r"\^(?:(\d+)(?![\d.])|\((-\d+)\))")
_FACTOR = re.compile(rf"{_MINUS}?(?:[\w⁻ ·/^(),\[\]{{}}]|\.(?!\.))*")
"""The pattern of a coefficient that needs no brackets, because it is a single product."""


def _signatures(table: dict[str, str]) -> dict[tuple[str, int], str]:
    """Map each operation and length of a call to the sorts of its result and its arguments."""
    return {(op, len(sorts)): sorts for sorts, ops in table.items() for op in ops.split()}


# A sort is e for an element of the domain, c for a coefficient, v for a monomial, t for a term and
# a full stop for anything else. A capital is a list of such values. _RECORDS defines tuples.
_RECORDS = {"p": "cve", "d": "Eec", "r": "ec", "g": "eE"}
_OF_ELEMENTS = _signatures(
    {
        "e": "0 1 Max",
        "ee": "Neg Inv Unit Transp",
        "eee": "+ - * / Cat Mod GCD LCM Gcd Lcm",
        "gee": "ExtendedGCD",
        ".ee": "= <> < > <= >= Rel |",
        "ee.": "Pow Times",
        "e..": "Random",
        "e.": "Inp VectorNrInLista",
        "ce": "Det",
        ".e": "Out Norm Pozitiv ListaInVectorNr",
    }
)
_OF_POLYNOMIALS = _OF_ELEMENTS | _signatures(
    {
        "e": "Init",
        "ee": "Copy Primitive",
        "eee": "SPol",
        ".e": "Nr Nul",
        "v.e": "Monom",
        "c.e": "Coef",
        "e.e": "Delete",
        ".ve": "Indice |",
        "cve": "Coefficient",
        "ve": "MonomGrMax",
        "ce": "CoefGrMax Content",
        "eevc": "AdaugMonom /",
        "evc": "MonomInPol",
        "ece": "&",
        "Te": "Terms",
        "eT": "FromTerms",
        "eP": "Combine",
        "deE": "Divide",
        "reE": "Remainder",
        "eeE": "Reduce",
    }
)


def typeset(domain: Domain, call: List, place: int, value: Any) -> Mathematics:
    """Write argument number `place` of a call, or its result for 0. Return `()` if in doubt."""
    with suppress(Exception):  # A user's rule may raise anything on an unexpected value.
        return _joined(_written(domain, sort_of(domain, call, place, value), value))
    return ()


TYPESETTERS.append(typeset)


def sort_of(domain: Domain, call: List, place: int, value: Any) -> str:
    """Return the sort of argument number `place` of a call, or of its result for 0."""
    if not STAGE.of(domain):
        return _OF_ELEMENTS.get((call[0], len(call)), "." * len(call))[place]
    if sorts := _OF_POLYNOMIALS.get((call[0], len(call))):
        return sorts[place]
    # A user's operation has no signature, so a polynomial is recognised only by its class.
    for sort, Pol in ("e", domain), ("c", parameters(domain)[0]):
        own = STAGE.of(Pol) and type(value) is type(Pol["Init"])
        if own and getattr(value, "domain", Pol) is Pol and type(value) not in (tuple, list, int):
            return sort
    return "."


def terms_of(Pol: Domain, value: Any) -> List:
    """Return the terms of a polynomial in ascending order. Any other value raises an exception."""
    # A user's representation may have no check of its own.
    if Pol.element is freeze and not isinstance(Pol["Init"], type(value)):
        raise TypeError(f"this is no polynomial of {Pol}")
    return tuple(Pol["Terms", value])


def polynomial(Pol: Domain, terms: List) -> Mathematics:
    """Write ascending terms with the leading one first. The end of a long sum is left out."""
    parts: list[Any] = []
    for v, c in reversed(terms):
        if _length(parts) > _WIDTH:
            return _joined([*parts, " + …"])
        first, *rest = term(Pol, v, c, alone=len(terms) == 1)
        if parts and isinstance(first, str) and first.startswith(_MINUS):
            parts += [f" {_MINUS} ", first[1:], *rest]
        else:
            parts += [" + " * bool(parts), first, *rest]
    return _joined(parts) or ("0",)


def term(Pol: Domain, v: List, c: Any, alone: bool = True) -> Mathematics:
    """Write a coefficient times a monomial. Unless it is `alone`, it may follow a plus sign."""
    power, coefficient = monomial(Pol, v), _coefficient(parameters(Pol)[0], c)
    text = "".join(part if isinstance(part, str) else "M" for part in coefficient)
    if power == "1" and alone:
        return coefficient
    if not _FACTOR.fullmatch(text):
        coefficient = ("(", *coefficient, ")")
    elif power != "1" and text in ("1", f"{_MINUS}1"):
        return (text[:-1] + power,)
    elif power != "1" and "/" in text and coefficient == (text,):
        coefficient = (_MINUS * text.startswith(_MINUS), f"({text.removeprefix(_MINUS)})")
    return _joined([*coefficient, f" {power}" * (power != "1")])


def monomial(Pol: Domain, v: List) -> str:
    """Write an exponent vector in the variables of a polynomial domain."""
    assert Pol.construction is not None
    return _powers(Pol.construction.parameters[2], v)


def _powers(variables: List, v: List) -> str:
    pairs = list(zip(variables, v, strict=True))
    if all(e == math.inf for e in v):
        return "sentinel"
    powers = (_variable(x) + f"{e:d}".translate(_RAISED) * (e != 1) for x, e in pairs if e)
    text = " ".join(powers) or "1"
    return text if len(text) <= _WIDTH else text[:_WIDTH].rpartition(" ")[0] + " …"


@lru_cache(maxsize=256)
def _variable(x: sympy.Expr) -> str:
    return compact(x, _WIDTH)


def _written(domain: Domain, sort: str, value: Any) -> Mathematics:
    if sort == ".":
        return ()
    if sort == "e":
        return _element(domain, value)
    if sort == "c":
        matrices = _of_matrices(domain)
        return _element(matrices[1] if matrices else parameters(domain)[0], value)
    if sort == "v":
        return (monomial(domain, parameters(domain)[1].element(value)),)
    if sort == "t":
        return term(domain, parameters(domain)[1].element(value[0]), value[1])
    if not isinstance(value, tuple | list):
        return ()
    parts: list[Any] = []
    for own, item in zip(_RECORDS.get(sort) or sort.lower() * len(value), value, strict=True):
        parts += [", "] * bool(parts)
        if _length(parts) > _WIDTH:
            parts.append("…")
            break
        parts += _written(domain, own, item) or [compact(item, _WIDTH)]
    return ("{", *parts, "}")


def _of_matrices(domain: Domain) -> List:
    """Return the parameters of a domain of matrices, or `()`. Importing `Matrice` is circular."""
    built = domain.construction
    return built.parameters if built and built.constructor.__name__ == "Matrice" else ()


def _element(domain: Domain, value: Any) -> Mathematics:
    """Write an element by its domain's "Out". Return `()` if the domain has no rule for that."""
    if STAGE.of(domain):
        return polynomial(domain, terms_of(domain, value))
    if (built := domain.construction) and built.constructor is VectExp:
        return (_powers(built.parameters[0], domain.element(value)),)
    if (matrices := _of_matrices(domain)) and matrices[0] > _MOST_ROWS:
        return ()
    if not domain.defines("Out") or _is_lazy(value):
        return ()
    value = value if domain.element is freeze else domain.element(value)
    if "+" in domain and domain.find("+", value, value) is None:  # "*" may also take a scalar.
        return ()
    if isinstance(external := domain["Out", value], sympy.MatrixBase):
        rows = tuple(tuple(map(_expression, row)) for row in external.tolist())
        return (rows,) if max(external.shape) <= _MOST_ROWS else ()
    return () if isinstance(external, Unevaluated) else (_expression(external),)


def _is_lazy(value: Any) -> bool:
    """Test whether a value contains an iterator or a function, which writing it could consume."""
    waiting, seen = [value], set()
    while waiting:
        kind = type(part := waiting.pop())
        inert = issubclass(kind, int | type | Domain) or hasattr(kind, "_as_plain_data_")
        if inert or id(part) in seen or is_symbolic(kind):
            continue
        if issubclass(kind, Iterator | FunctionType):
            return True
        seen.add(id(part))
        waiting += gc.get_referents(part)
    return False


def _coefficient(DCoef: Domain, c: Any) -> Mathematics:
    """Write a coefficient as mathematics, or else in its internal form."""
    with suppress(Exception):
        if written := _joined(_element(DCoef, c)):
            return written
    return (_expression(c) if not isinstance(c, str) else compact(c, _WIDTH),)


def _expression(e: Any) -> str:
    if isinstance(e, str):
        return e if len(e) <= _WIDTH else e[:_WIDTH] + "…"
    text = compact(e, _WIDTH)
    if not isinstance(e, int | Fraction | sympy.Expr):
        return text
    text = _POWER.sub(lambda found: (found[1] or found[2]).translate(_RAISED), text)
    return re.sub(r"\*(?=\d)", "·", text).replace("*", " ").replace("-", _MINUS)


def _joined(parts: Iterable[Any]) -> Mathematics:
    """Join adjacent strings, and drop the empty parts."""
    joined: list[Any] = []
    for part in filter(None, parts):
        if joined and isinstance(part, str) and isinstance(joined[-1], str):
            joined[-1] += part
        else:
            joined.append(part)
    return tuple(joined)


def _length(parts: Iterable[Any]) -> int:
    return sum(len(part if isinstance(part, str) else "  ".join(part[0])) for part in parts)
