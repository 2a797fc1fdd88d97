"""Write the generated pages of the manual: `python docs/generate.py`."""

import inspect
from collections.abc import Iterable, Sequence
from pathlib import Path

import ports
from mathdom import Domain, Function, Information, domains
from mathdom.writing.description import Entry
from mathdom.writing.tables import markdown_text
from paper_examples.errata import ERRATA
from paper_examples.reporting.errata import report
from ports.hiermath import CATEGORIES
from ports.hiermath.category import Category
from ports.views.hierarchy import hierarchy_tree

_NOTICE = "<!-- Written by docs/generate.py. Change the code, not this page. -->\n"

_INTRODUCTION = """# Operation reference

Patterns are in Mathematica's notation: `a_` is any value, `a_Integer` an integer, `v_List` a list
or tuple, `b__` one or more values, and a final `.` marks an optional argument. "From" names the
package or category that gives the rule. `mathdom info` and
`Information[Pol]` show the same for a live domain."""


def operations() -> str:
    """The operation reference."""
    Z, Q, Zm, Mat, V, Pol = domains("Z Q Zm Mat V Pol")
    ports.DomZ(Z), ports.DomQ(Q), ports.Zmod(Zm, 7), ports.Matrice(Mat, 2)
    ports.Polinom(Pol, Z, V, "x y z")
    parts = [_INTRODUCTION, "## Functions", _functions()]
    parts += ["## Categories", f"```text\n{hierarchy_tree(True, CATEGORIES)}\n```"]
    fractions = ports.QuotientField(Domain("K"), Z)
    extension = ports.AlgebraicExtension(Domain("K"), Q, "a^2 - 2")
    for domain in Pol, V, Z, Q, Zm, Mat, fractions, extension, ports.string, ports.Intreg:
        described = Information(domain)
        parts += [f"## `{described.title}`", _rules(described.entries)]
        if domain is Pol:
            parts += _other_representations(described.entries, Z, V)
    return "\n\n".join(parts)


def _other_representations(listed: Sequence[Entry], Z: Domain, V: Domain) -> Iterable[str]:
    known = {(entry.pattern, entry.meaning) for entry in listed}
    for build in ports.Polin, ports.PolinomFlint:
        described = Information(build(Domain("Pol"), Z, V, "x y z"))
        own = [entry for entry in described.entries if entry.source == build.__name__]
        names = ", ".join(f'`"{entry.operation}"`' for entry in own)
        yield f"## `{described.title}`"
        yield f"The operations of `Polinom`, with rules of its own for {names}."
        if changed := [entry for entry in own if (entry.pattern, entry.meaning) not in known]:
            yield _rules(changed)


def _functions() -> str:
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
    return _table("rule | meaning | from", [(e.pattern, e.meaning, e.origin) for e in entries])


def _table(header: str, rows: Iterable[tuple[str, str, str]]) -> str:
    lines = [f"| {header} |", "|---|---|---|"]
    for code, meaning, last in rows:
        code = code.replace("|", r"\|")
        lines.append(f"| `{code}` | {markdown_text(meaning)} | {last} |")
    return "\n".join(lines)


def pages() -> dict[Path, str]:
    """The text of each generated page."""
    texts = {"operations.md": operations(), "errata.md": report(ERRATA).render("markdown")}
    folder = Path(__file__).with_name("reference")
    return {folder / name: f"{_NOTICE}{text}\n" for name, text in texts.items()}


if __name__ == "__main__":
    for path, text in pages().items():
        path.write_text(text, encoding="utf-8")
