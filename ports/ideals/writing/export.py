"""Writing a system as input for msolve or Singular, so that a hard one can be solved there."""

import re
from collections.abc import Callable, Sequence
from dataclasses import replace
from fractions import Fraction

import sympy

from mathdom import ArgumentError
from mathdom.reading.names import greek_letter, names_of
from mathdom.writing.symbolic import Expr

from ...vectoriexp.orders import Order, as_matrix, order_key
from ..problem import Problem
from .notation import Writer

Note = Callable[[str], object]

_LARGEST_PRIME = 2**31 - 1
_SINGULAR_ORDERS = {"lex": "lp", "grlex": "Dp", "grevlex": "dp"}


def msolve_input(problem: Problem, note: Note) -> str:
    """Write a problem in msolve's input format, which cannot express an order."""
    _check(problem, "msolve")
    if problem.coefficient_symbols or problem.numbers or problem.strong:
        raise ArgumentError("msolve computes over Q or modulo a prime, and with nothing else")
    names = _renamed(names_of(problem.base), r"[A-Za-z]\w*", note)
    if problem.eliminated:
        note(f"msolve eliminates the first variables when it is given -e {len(problem.eliminated)}")
    if problem.order != "grevlex":
        note("this input holds no order: msolve's is grevlex")
    polynomials = [p.replace(" ", "") for p in _polynomials(problem, names) if p != "0"]
    header = ",".join(names.values()), str(problem.modulus)
    return "\n".join([*header, ",\n".join(polynomials or "0")])


def singular_input(problem: Problem, note: Note) -> str:
    """Write a problem as a Singular program that prints the reduced basis."""
    _check(problem, "Singular")
    problem = _with_named_root(problem, note) if problem.numbers else problem
    base, constants = names_of(problem.base), names_of(problem.coefficient_symbols)
    # Singular has hundreds of reserved words, but none of one letter or with a digit after that.
    names = _renamed([*base, *constants], r"[A-Za-z](?:[0-9_]\w*)?(?:\([0-9]+\))*", note)
    field = "integer" if problem.strong else str(problem.modulus)
    if constants:
        field = f"({', '.join([field, *map(names.__getitem__, constants)])})"
    gone = len(problem.eliminated)
    order = _singular_order(problem.order, len(problem.variables))
    if gone:
        order = f"(dp({gone}), {order})" if problem.variables else "dp"
    lines = [f"ring given_ring = {field}, ({', '.join(names[n] for n in base)}), {order};"]
    if minimal := _minimal_polynomial(problem):
        lines.append(f"minpoly = {Writer((), spell=names.__getitem__).expression(minimal)};")
    lines.append("ideal given_ideal =\n  " + ",\n  ".join(_polynomials(problem, names)) + ";")
    kept = "given_ideal"
    if gone:
        kept = f"eliminate({kept}, {'*'.join(names[name] for name in base[:gone])})"
    return "\n".join([*lines, "option(redSB);", "option(redTail);", f"std({kept});", "quit;"])


def _check(problem: Problem, target: str) -> None:
    if problem.modulus > _LARGEST_PRIME:
        raise ArgumentError(f"{target} takes primes up to 2^31 - 1")
    if not problem.base:
        raise ArgumentError(f"{target} needs a variable: name one with --vars")


def _with_named_root(problem: Problem, note: Note) -> Problem:
    """Replace the one radical by a name with a minimal polynomial, as Singular requires."""
    number, *others = problem.numbers
    if others or problem.coefficient_symbols:
        raise ArgumentError(
            f"Singular has no {number}, and takes only one minimal polynomial, with no parameter "
            "beside it: write the coefficients in one name, and give its polynomial as --extension"
        )
    taken = names_of(problem.base)
    choices = "a", *(f"a{i}" for i in range(len(taken)))
    root = sympy.Symbol(next(name for name in choices if name not in taken))
    note(f"written: {number} as {root}")
    polynomials = (
        {v: c.xreplace({number: root}) if isinstance(c, sympy.Basic) else c for v, c in p.items()}
        for p in problem.polynomials
    )
    extension = {root: sympy.minimal_polynomial(number, root)}
    return replace(problem, polynomials=tuple(polynomials), extension=extension)


def _minimal_polynomial(problem: Problem) -> Expr | None:
    roots = problem.extension
    if roots and len(problem.coefficient_symbols) > 1:
        raise ArgumentError("Singular takes one minimal polynomial, and no parameter beside it")
    return next(iter(roots.values()), None)


def _singular_order(order: Order, size: int) -> str:
    if isinstance(order, str):
        return _SINGULAR_ORDERS[order]
    # Unlike M(...), the weight rows a(...) need not form a square matrix.
    rows = (f"a({', '.join(map(str, row))})" for row in as_matrix(order, size))
    return f"({', '.join(rows)}, lp)"


def _renamed(names: Sequence[str], allowed: str, note: Note) -> dict[str, str]:
    """Map each name to one that matches the pattern `allowed`, keeping it if possible."""
    pattern, result = re.compile(allowed, re.ASCII), {}
    taken = set(names)
    for name in names:
        if name.isascii() and (pattern.fullmatch(name) or greek_letter(name)):
            result[name] = name
            continue
        indexed = re.sub(r"[\[,]([0-9]+)\]?", r"(\1)", name)
        flat = re.sub(r"\W+", "_", name, flags=re.ASCII).strip("_")
        numbered = (f"v{i}" for i in range(1, len(names) + 2))
        choices = indexed, flat, f"v_{flat}".rstrip("_"), *numbered
        result[name] = next(c for c in choices if pattern.fullmatch(c) and c not in taken)
        taken.add(result[name])
    if changes := [f"{old} as {new}" for old, new in result.items() if old != new]:
        note(f"written: {', '.join(changes)}")
    return result


def _polynomials(problem: Problem, names: dict[str, str]) -> list[str]:
    write = Writer(names_of(problem.base), spell=names.__getitem__)
    modulus, key = problem.modulus, order_key("grevlex")
    written = []
    for p in problem.polynomials:
        terms = ((v, _residue(p[v], modulus)) for v in sorted(p, key=key))
        written.append(write.polynomial([(v, c) for v, c in terms if c != 0]))
    return written


def _residue(c: Expr, modulus: int) -> Expr:
    if not modulus or type(c) not in (int, Fraction):
        return c
    return c.numerator * pow(c.denominator, -1, modulus) % modulus
