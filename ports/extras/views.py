"""Pictures of the design, drawn from the code itself."""

from collections.abc import Iterator
from typing import Any

from mathdom import Domain, Function, domains
from mathdom.inputform import compact, input_form
from mathdom.tables import Grid

from ..category import Category, require_built
from ..hiermath import CATEGORIES
from ..polin import Polin
from ..polinom import Polinom
from ..polynomial_category import parameters


@Function
def SideBySide(Pol: Domain, p: Any) -> Grid:
    """Show a polynomial of Pol in list form and in table form, with the sentinel marked."""
    require_built(Pol, "SideBySide")
    DCoef, DVect = parameters(Pol)
    List, Table = domains("List Table")
    terms, base = Pol["Terms", p], DVect["Base"]
    monomials, coefficients = Polinom(List, DCoef, DVect, base)["FromTerms", terms]
    table = Polin(Table, DCoef, DVect, base)["FromTerms", terms]
    rows = []
    for index, (u, v) in enumerate(zip(monomials, table[0], strict=True)):
        stored = v in table
        rows.append(
            (
                str(index + 1) if stored else "sentinel",
                compact(u),
                input_form(coefficients[index]) if stored else "",
                compact(v),
                f"P[{input_form(v)}] = {input_form(table[v])}" if stored else "",
            )
        )
    header = "index", "list: p[[1]]", "p[[2]]", "table: P[0]", "entries"
    return Grid(header, rows, labels=5)


@Function
def Hierarchy() -> Grid:
    """The categories, each with its parents and only what it adds to them."""
    rows = []
    for category in CATEGORIES:
        own = category.blocks[-1]
        rows.append(
            (
                f"{category} ({category.english})",
                ", ".join(map(str, dict.fromkeys(own.parents))),
                " ".join(map(input_form, own.required)),
                " ".join(map(input_form, own.defaults)),
                "; ".join(axiom.statement for axiom in own.axioms),
            )
        )
    return Grid(("category", "parents", "requires", "supplies", "axioms"), rows, labels=5)


def hierarchy_tree(details: bool = False) -> str:
    """The categories as a tree under their first parents, with any other parent named."""

    def lines(category: Category, lead: str, indent: str) -> Iterator[str]:
        others = "".join(f", also a {parent}" for parent in category.blocks[-1].parents[1:])
        yield f"{lead}{category} ({category.english}){others}"
        children = [c for c in CATEGORIES if c.blocks[-1].parents[:1] == [category]]
        own, margin = category.blocks[-1], indent + ("|  " if children else "   ")
        if details:
            for label, names in ("requires", own.required), ("supplies", own.defaults):
                yield from [f"{margin}{label} {' '.join(map(input_form, names))}"] * bool(names)
            yield from (f"{margin}{axiom.statement}" for axiom in own.axioms)
        for child in children:
            below = "    " if child is children[-1] else "|   "
            yield from lines(child, indent + "+-- ", indent + below)

    return "\n".join(lines(CATEGORIES[0], "", ""))
