"""Options that SymPy's objects and our own bases carry: generators, coefficients and an order."""

import itertools
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from graphlib import CycleError, TopologicalSorter
from typing import TypeAlias

import sympy
from sympy.polys.agca.extensions import FiniteExtension
from sympy.polys.rings import PolyElement

from mathdom import ReadError
from mathdom.reading.names import (
    Symbols,
    is_variable,
    names_of,
    symbol_name,
    symbols_of,
    variables_in,
)
from mathdom.writing.inputform import brief
from mathdom.writing.symbolic import Expr

from ...polynomials.typeset import Basis
from ...vectoriexp.orders import Order
from ..options import Options, Polynomials
from .files import same_extension
from .parsed import natural_key

Carrier: TypeAlias = sympy.Poly | PolyElement | sympy.GroebnerBasis


class BasisWithSetting(Basis):
    """A basis with a `setting`: the options that describe its field or ring of coefficients."""

    setting = Options()


def inputs_of(given: Polynomials) -> list[str | Expr]:
    """Return the items of a collection of polynomials. A text or a polynomial is one item."""
    if isinstance(given, sympy.GroebnerBasis):
        return list(given.polys)
    single = isinstance(given, str | bytes | dict | sympy.Expr | sympy.Poly)
    many = isinstance(given, sympy.MatrixBase) or (isinstance(given, Iterable) and not single)
    return list(given) if many else [given]


def with_basis(asked: Options, basis: BasisWithSetting, dividing: bool) -> Options:
    """Complete the options by the coefficients of a basis and, to divide by it, by its order."""
    own = replace(basis.setting, order=basis.order if dividing else None)
    if asked.modulus not in (None, own.modulus):
        own = replace(own, over=None)
    if {*names_of(asked.vars), *names_of(asked.eliminate)} & own.coefficients:
        # The caller has made these symbols variables.
        own = replace(own, parameters=None, extension=None)
    return asked.completed(own)


def with_objects(
    asked: Options, given: Sequence[Expr], dividing: bool, leading: Sequence[Expr]
) -> Options:
    """Complete the options from SymPy's objects in the input, and refuse a conflict.

    A user may ask for other variables or another order. The exception is `dividing` by a basis,
    which is a Gröbner basis only for its own variables and order. The `leading` symbols are known
    to be variables.
    """
    if not (objects := list(_carriers(given))):
        return asked
    modulus = asked.modulus or next(filter(None, map(_characteristic, objects)), 0)
    check_field(objects, modulus)
    bases = [item for item in objects if isinstance(item, sympy.GroebnerBasis)]
    for basis in bases if dividing else ():
        _check_divisors(basis, asked, modulus)
    order = asked.order or _order(bases or objects, asked.vars)
    extension = _extension(objects)
    if extension and asked.extension and not same_extension(asked.extension, extension):
        raise ReadError(f"the input lies in another extension, by {brief(extension)}")
    known = {*names_of(asked.vars), *names_of(asked.eliminate), *asked.parameter_names}
    if asked.vars is None:
        known.update(map(symbol_name, itertools.chain(leading, *map(_generators, objects))))
    found = (symbol for item in objects for symbol in _parameters(item))
    if more := dict.fromkeys(s for s in found if symbol_name(s) not in known):
        asked = replace(asked, parameters=(*symbols_of(asked.parameters), *more))
    return replace(asked, modulus=modulus, order=order, extension=extension or asked.extension)


def generators(given: Sequence[Expr]) -> list[Expr]:
    """Return the generators of all these SymPy objects, in an order that agrees with each."""
    chains = dict.fromkeys(map(_generators, _carriers(given)))
    graph: TopologicalSorter[Expr] = TopologicalSorter()
    for chain in chains:
        for index, symbol in enumerate(chain):
            graph.add(symbol, *chain[index - 1 : index])
    try:
        graph.prepare()
    except CycleError as error:
        circle = " > ".join(map(symbol_name, error.args[1]))
        raise ReadError(f"the generators are ordered in conflict, {circle}: give vars") from None
    ordered: list[Expr] = []
    ready: list[Expr] = []
    while graph.is_active():
        ready += graph.get_ready()
        ordered.append(min(ready, key=lambda symbol: natural_key(symbol_name(symbol))))
        ready.remove(ordered[-1])
        graph.done(ordered[-1])
    return ordered


def check_field(given: Sequence[Expr], modulus: int) -> None:
    """Refuse a SymPy object over a finite field whose characteristic is not `modulus`."""
    for item in _carriers(given):
        if (own := _characteristic(item)) and own != modulus:
            name = type(item).__name__
            raise ReadError(f"this {name} is modulo {own}, but the modulus is {brief(modulus)}")


def _carriers(given: Iterable[Expr]) -> Iterator[Carrier]:
    for item in given:
        if isinstance(item, Carrier):
            yield item
        elif isinstance(item, tuple | list | set | frozenset | sympy.Tuple):
            yield from _carriers(item)


def _generators(item: Carrier) -> tuple[Expr, ...]:
    symbols = item.ring.symbols if isinstance(item, PolyElement) else item.gens
    return tuple(filter(is_variable, symbols))


def _domains(item: Carrier) -> list[sympy.Domain]:
    """Return the SymPy domain of the coefficients, and the domains that it is built on."""
    domains = [item.ring.domain if isinstance(item, PolyElement) else item.domain]
    while domains[-1].is_Composite or isinstance(domains[-1], FiniteExtension):
        domains.append(domains[-1].domain)
    return domains


def _characteristic(item: Carrier) -> int:
    ground = _domains(item)[-1]
    return int(ground.characteristic()) if ground.is_FiniteField else 0


def _parameters(item: Carrier) -> list[Expr]:
    domains = _domains(item)
    found = [s for d in domains if d.is_Composite for s in d.symbols if is_variable(s)]
    if domains[-1].is_EX:
        polynomials = item.exprs if isinstance(item, sympy.GroebnerBasis) else [item.as_expr()]
        others = set().union(*map(variables_in, polynomials)) - set(_generators(item))
        found += sorted(others, key=lambda symbol: natural_key(symbol_name(symbol)))
    return found


def _extension(objects: Sequence[Carrier]) -> Expr | None:
    domains = [d for item in objects for d in _domains(item) if isinstance(d, FiniteExtension)]
    found = list(dict.fromkeys(domain.modulus.as_expr() for domain in domains))
    if len(found) > 1:
        raise ReadError(f"the input has two extensions, by {brief(found[0])} and {brief(found[1])}")
    return found[0] if found else None


def _order(objects: Sequence[Carrier], vars: Symbols | None) -> Order | None:
    ordered = [item for item in objects if not isinstance(item, sympy.Poly)]
    orders = list(dict.fromkeys(map(_own_order, ordered)))
    if len(orders) > 1:
        raise ReadError(
            f"the input has the orders {brief(orders[0])} and {brief(orders[1])}: give order"
        )
    matrix = orders and not isinstance(orders[0], str)
    if matrix and vars is not None and names_of(vars) != names_of(_generators(ordered[0])):
        raise ReadError("the order of the input is one on its own generators: give order with vars")
    return orders[0] if orders else None


def _own_order(item: Carrier) -> Order:
    key = item.ring.order if isinstance(item, PolyElement) else item.order
    if key in (sympy.lex, sympy.grlex, sympy.grevlex):
        return str(key.alias)
    # SymPy's other orders are sort keys that are linear in the exponents, so they have a matrix.
    size = len(_generators(item))
    units = [tuple(int(i == j) for j in range(size)) for i in range(size)]
    rows = tuple(zip(*(sympy.flatten(key(unit)) for unit in units), strict=True))
    for probe in itertools.islice(itertools.permutations(range(2, size + 2)), 6):
        weights = [sum(w * e for w, e in zip(row, probe, strict=True)) for row in rows]
        if sympy.flatten(key(probe)) != weights:
            raise ReadError(f"the order {key} of the input has no weight matrix: give order")
    return rows


def _check_divisors(basis: Carrier, asked: Options, modulus: int) -> None:
    own = names_of(_generators(basis))
    kept = asked.vars is None or own == tuple(name for name in names_of(asked.vars) if name in own)
    if not kept or set(own) & set(asked.parameter_names):
        conflict = f"in the variables {', '.join(own)}"
    elif asked.order not in (None, _own_order(basis)):
        conflict = f"in the order {brief(_own_order(basis))}"
    elif modulus != _characteristic(basis):
        conflict = "in characteristic 0"
    else:
        return
    raise ReadError(
        f"this GroebnerBasis is a basis {conflict}, which the options contradict: "
        "leave them out, or divide by list(basis)"
    )
