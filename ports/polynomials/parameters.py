"""Access to the coefficient domain and the vector domain that a polynomial domain was built on."""

from mathdom import ArgumentError, CategoryError, Domain
from mathdom.reading.names import symbol_name
from mathdom.writing.inputform import brief

SOURCE = "polynomial category"


def parameters(Pol: Domain) -> tuple[Domain, Domain]:
    """Return DCoef and DVect. The printed "DomVectExp" would return a constructor instead."""
    if Pol.construction is None or "DomCoef" not in Pol:
        raise CategoryError(f"{Pol} is not built as a polynomial domain")
    DCoef, DVect, _ = Pol.construction.parameters
    return DCoef, DVect


def require_own_base(Pol: Domain) -> None:
    """Raise an error if DVect has been rebuilt over other variables since Pol was built."""
    assert Pol.construction is not None
    _, DVect, own = Pol.construction.parameters
    now = DVect.construction.parameters[0]
    if now != own and [*map(symbol_name, now)] != [*map(symbol_name, own)]:
        raise ArgumentError(
            f"{Pol} is over {brief(own)}, but {DVect} has been rebuilt over {brief(now)}: "
            f"build {Pol} again, and give each base a vector domain of its own"
        )
