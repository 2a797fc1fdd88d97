"""Write the generated pages of the manual: `python docs/generate.py`."""

import inspect
import re
import textwrap
from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path

import ports
from mathdom import Domain, Function, Information
from mathdom.writing.description import Entry
from mathdom.writing.tables import markdown_text
from paper_examples.errata import ERRATA
from paper_examples.reporting.errata import report
from ports.hiermath import CATEGORIES
from ports.hiermath.category import Category
from ports.views.hierarchy import hierarchy_tree

_NOTICE = "<!-- Written by docs/generate.py. Change the code, not this page. -->\n"

_INTRODUCTION = """# Operation reference

A domain computes through operation strings: the call `Z["+", 2, 3]` runs the rule that the domain
`Z` has for the string `"+"`. This page lists the rules of each built-in domain. It then lists the
[categories](#categories), which say what operations a domain of your own must define, and the
[functions](#functions) of `ports` in Mathematica's notation.

## How to read the tables

Each row describes one rule. Here is a row from the table of the integers:

{example}

The row says that you can call `Z["GCD", a, b]` with two integers:

```pycon
>>> from mathdom import Domain
>>> from ports import DomZ
>>> Z = DomZ(Domain("Z"))
>>> Z["GCD", 12, 18]
6
```

The column **rule** shows the call with a [pattern](patterns.md) for each argument, in Mathematica's
notation. An operation has several rows if it accepts several kinds of argument.

| pattern | what it matches |
|---|---|
| `a_` | any value, which the meaning then calls a |
| `a_Integer` | an integer, and likewise for `_Rational`, `_String` or the name of a Python class |
| `v_List` | a list or a tuple, which the meanings write in braces, as in {{1, 2}} |
| `b__` | one or more values |
| `a:(_Integer \\| _Rational)` | a value that matches either pattern |
| `k_Integer:1` | an optional argument and its default, where `Null` is Python's `None` |

The column **from** names the package or the category that defines the rule. A rule that comes from
a category, such as `Monoid`, is a default that is derived from other operations. The words
"required by" name a category whose members must have the operation. The word "overrides" names the
source of a more general rule that this one replaces. The source "polynomial category" stands for
the rules that every representation of polynomials shares.

The column **meaning** uses these terms:

- The *internal form* of an element is the Python value on which the rules compute. Its *external
  form* is a number, text or a SymPy expression. `"Inp"` converts to the internal form, and `"Out"`
  converts back.
- A *monomial* is a product of powers of the variables, and is stored as its vector of exponents. A
  *term* is a coefficient times a monomial. The *leading* term has the greatest monomial.
- The *sentinel* is a vector of infinities that ends the list of a polynomial's monomials.
- To *normalize* an element is to divide it by the unit that `"Unit"` returns. This makes an integer
  positive, and a nonzero element of a field 1. A polynomial is normalized if its leading
  coefficient is.
- A *remainder* of a polynomial on division by a list of divisors has no term that is divisible by
  the leading monomial of a divisor. To avoid fractions, the division may first multiply the
  polynomial by a constant c.
- `"Random"` takes a `random.Random` and a *size*, which bounds the numbers that it draws.
  `CheckAxioms` gets its samples from this operation.

Many operation strings are Romanian, as in the paper, and the [glossary](glossary.md) translates
them. To see such a table for a domain that you have built, call `Information(Pol)`. The command
`mathdom info` prints the tables of the built-in domains in a terminal."""

_LIST_FORM = """## Polynomials in list form

`Polinom` builds this domain. The table is for integer coefficients. Other coefficients give the
same operations, except that `"GCD"`, `"LCM"`, `"Unit"` and the quotient of two polynomials exist
only over a gcd domain, and `"Residue"` only if the coefficients have it. The operations of
reduction, such as `"Primitive"`, `"Reduce"` and `"SPol"`, also need a gcd domain."""

_EUCLIDEAN = """In one variable over a field, the domain is Euclidean and has these rules too:"""

_NILPOTENT = """Over the integers modulo a composite number, the domain also has this rule:"""

_TABLE_FORM = """## Polynomials in table form

`Polin` builds this domain. Its `"AdaugMonom"` changes the polynomial that it is given, whereas that
of the list form returns a new one."""

_FLINT = """## Polynomials in FLINT

`PolinomFlint` builds this domain, whose arithmetic runs in the FLINT library."""

_CATEGORIES = """## Categories

A [category](../design/categories.md) *requires* some operations of a domain, *supplies* default
rules for others, and states *axioms* that `CheckAxioms` can test. A category inherits all three
from its parents. This tree shows each category below its first parent:

```text
{tree}
```

The lists below include the inherited operations. They write a category with one operation as a sum.
If you declare it for `"*"`, then read `"1"`, `"Pow"`, `"Inv"` and `"/"` in place of `"0"`,
`"Times"`, `"Neg"` and `"-"`."""

_FUNCTIONS = """## Functions

This table shows the call of each function of `ports` as a Mathematica pattern. In Python, either
kind of bracket works: `Zmod[Zm, 7]` is `Zmod(Zm, 7)`. A keyword needs round brackets, as in
`VectExp(V, "x y", order="grevlex")`. For the meaning of each argument and an example, run
`mathdom info Zmod`, or look the name up in the API reference."""


def operations() -> str:
    """Write the operation reference."""
    Z, Q = ports.DomZ(Domain("Z")), ports.DomQ(Domain("Q"))
    example = _rules(entry for entry in Information(Z).entries if entry.operation == "GCD")
    parts = [_INTRODUCTION.format(example=example), *_polynomials(Z, Q), *_other_domains(Z, Q)]
    return "\n\n".join([*parts, *_categories(), _FUNCTIONS, _functions()])


def _polynomials(Z: Domain, Q: Domain) -> Iterator[str]:
    """Yield the full table of the list form, and then what differs in each other representation."""

    def entries(build: Callable[..., Domain], DCoef: Domain, base: str) -> Sequence[Entry]:
        return Information(build(Domain("Pol"), DCoef, Domain("V"), base)).entries

    listed = entries(ports.Polinom, Z, "x y z")
    yield from (_LIST_FORM, _rules(listed))
    for text, DCoef in (_EUCLIDEAN, Q), (_NILPOTENT, ports.Zmod(Domain("Zm"), 4)):
        yield from (text, _rules(_further(entries(ports.Polinom, DCoef, "x"), listed)))
    known = {(entry.pattern, entry.meaning) for entry in listed}
    for text, build in (_TABLE_FORM, ports.Polin), (_FLINT, ports.PolinomFlint):
        own = [entry for entry in entries(build, Z, "x y z") if entry.source == build.__name__]
        names = ", ".join(dict.fromkeys(f'`"{entry.operation}"`' for entry in own))
        yield text
        yield _wrapped(
            f"The domain has all the operations of the list form, with its own rules for {names}. "
            "The table shows only the rules that are new or have a different meaning."
        )
        yield _rules(entry for entry in own if (entry.pattern, entry.meaning) not in known)


def _other_domains(Z: Domain, Q: Domain) -> Iterator[str]:
    """Yield a heading, an introduction and a table for each domain that is not of polynomials."""

    def section(title: str, text: str, domain: Domain) -> Iterable[str]:
        return f"## {title}", _wrapped(text), _rules(Information(domain).entries)

    yield from section(
        "Exponent vectors",
        "`VectExp` builds this domain. Over the variables x, y and z, the vector {2, 0, 1} "
        "represents the monomial $x^2 z$, and its prime encoding is $2^2 3^0 5^1 = 20$. The "
        "comparisons follow the monomial order of the domain, which is lexicographic by default.",
        ports.VectExp(Domain("V"), "x y z"),
    )
    yield from section("Integers", "`DomZ` builds this domain. An element is an `int`.", Z)
    yield from section(
        "Rational numbers", "`DomQ` builds this domain. An element is an `int` or a `Fraction`.", Q
    )
    field, ring = ports.Zmod(Domain("Zm"), 7), ports.Zmod(Domain("Zm"), 4)
    yield from section(
        "Integers modulo n",
        "`Zmod` builds this domain. An element is a residue, which is an integer from 0 to n - 1. "
        "The table is for a prime n, for which the domain is a field.",
        field,
    )
    prime, composite = Information(field).entries, Information(ring).entries
    missing = ", ".join(f'`"{entry.operation}"`' for entry in _further(prime, composite))
    yield _wrapped(
        "For a composite n, the domain is only a commutative ring. It lacks the operations "
        f"{missing}. It has one further rule:"
    )
    yield _rules(_further(composite, prime))
    yield from section(
        "Square matrices",
        "`Matrice` builds this domain. An element is a tuple of rows.",
        ports.Matrice(Domain("Mat"), 2),
    )
    yield from section(
        "Fields of fractions",
        "`QuotientField` builds this domain. An element is a pair {numerator, denominator} in "
        "lowest terms. The table is for fractions of integers.",
        ports.QuotientField(Domain("K"), Z),
    )
    yield from section(
        "Algebraic extensions and finite fields",
        "`AlgebraicExtension` and `GaloisField` build this domain. An element is a polynomial in "
        "the adjoined root, stored as its coefficients with the constant first. The table is for "
        "the rationals with a square root of 2.",
        ports.AlgebraicExtension(Domain("K"), Q, "a^2 - 2"),
    )
    yield from section(
        "Strings",
        "The domain `string` is already built. It compares strings in lexicographic order.",
        ports.string,
    )
    yield from section(
        "Bounds of an exponent",
        "The domain `Intreg` is already built. `VectExp` makes the sentinel from its upper bound.",
        ports.Intreg,
    )


def _further(entries: Iterable[Entry], known: Iterable[Entry]) -> list[Entry]:
    """Return the entries whose operation does not occur among the known entries."""
    operations = {entry.operation for entry in known}
    return [entry for entry in entries if entry.operation not in operations]


def _categories() -> Iterator[str]:
    """Yield the tree of the built-in categories, and then a section for each."""
    yield _CATEGORIES.format(tree=hierarchy_tree(categories=CATEGORIES))
    for category in CATEGORIES:
        name, parents, requires, supplies, axioms = ports.Hierarchy(category).rows[-1]
        items = [f"- Parents: {parents}."] if parents else []
        for label, operations in ("Requires", requires), ("Supplies", supplies):
            code = re.sub(r'"[^"]+"', r"`\g<0>`", operations)
            items.append(_wrapped(f"- {label} {code}.", "  "))
        items.append("- Axioms:")
        for axiom in axioms.split("; "):
            items.append(f"  - {axiom}" if axiom.startswith("those of") else f"  - `{axiom}`")
        yield from (f"### {name}", "\n".join(items))


def _functions() -> str:
    """Write the table of the functions of `ports`, without the categories."""
    rows = []
    for name in ports.__all__:
        function = getattr(ports, name)
        if isinstance(function, Function) and not isinstance(function, Category):
            parameters = inspect.signature(function).parameters.values()
            options = [f"`{p.name}`" for p in parameters if p.kind is p.KEYWORD_ONLY]
            meaning = (function.__doc__ or "").partition("\n")[0]
            rows.append((function.left.show(name), meaning, ", ".join(options)))
    return _table("call | meaning | keywords", rows)


def _rules(entries: Iterable[Entry]) -> str:
    rows = [(entry.pattern, markdown_text(entry.meaning), entry.origin) for entry in entries]
    return _table("rule | meaning | from", rows)


def _table(header: str, rows: Iterable[tuple[str, str, str]]) -> str:
    lines = [f"| {header} |", "|---|---|---|"]
    for code, meaning, last in rows:
        code = code.replace("|", r"\|")
        lines.append(f"| `{code}` | {meaning} | {last} |")
    return "\n".join(lines)


def _wrapped(text: str, indent: str = "") -> str:
    return textwrap.fill(text, 100, subsequent_indent=indent, break_on_hyphens=False)


def pages() -> dict[Path, str]:
    """Return the text of each generated page, by its path."""
    texts = {"operations.md": operations(), "errata.md": report(ERRATA).render("markdown")}
    folder = Path(__file__).with_name("reference")
    return {folder / name: f"{_NOTICE}{text}\n" for name, text in texts.items()}


if __name__ == "__main__":
    for path, text in pages().items():
        path.write_text(text, encoding="utf-8")
