"""The two forms of a polynomial, side by side."""

from typing import Any

from mathdom import Domain, Function, domains
from mathdom.writing.inputform import compact, input_form
from mathdom.writing.tables import Grid

from ..hiermath.category import require_built
from ..polin import Polin
from ..polinom import Polinom
from ..polynomials.parameters import parameters


@Function
def SideBySide(Pol: Domain, p: Any) -> Grid:
    """Show one polynomial in list form and in table form, side by side.

    Args:
        Pol: A polynomial domain, in any representation.
        p: A polynomial of `Pol`, in internal form.

    Returns:
        A `Grid` with a row for each term and a last row for the sentinel. The columns `p[[1]]` and
        `p[[2]]` are the two lists of the list form, in Mathematica's notation.

    >>> from mathdom import domains
    >>> from ports import DomZ, Polinom, SideBySide
    >>> Z, V, Pol = domains("Z V Pol")
    >>> Pol = Polinom(Pol, DomZ(Z), V, "x y z")
    >>> SideBySide(Pol, Pol["Inp", "2 x^2 z - 5 y"])
    index     list: p[[1]]  p[[2]]  table: P[0]  entries
    --------- ------------- ------- ------------ ------------------
    1         {0, 1, 0}     -5      {0, 1, 0}    P[{0, 1, 0}] = -5
    2         {2, 0, 1}     2       {2, 0, 1}    P[{2, 0, 1}] = 2
    sentinel  {∞, ∞, ∞}             {∞, ∞, ∞}
    """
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
