"""A drawing that a notebook shows, and that can be saved."""

import io
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from mathdom import ArgumentError

BLUE, PALE_BLUE, ORANGE, PALE_ORANGE, GREY = "#0072B2", "#CFE6F5", "#D55E00", "#FBDDC3", "#777777"
_SETTINGS: Any = {"text.parse_math": False, "svg.hashsalt": "mathdom", "font.size": 9}
_UNDATED: dict[str, Any] = {"png": {}, "svg": {"Date": None}, "pdf": {"CreationDate": None}}


@dataclass(frozen=True, repr=False)
class Picture:
    """A drawing, as `CategoryGraph` and `Staircase` return it.

    A notebook shows the drawing, and a terminal shows `text` instead. The text is available
    without Matplotlib, which is needed only to draw.

    Attributes:
        draw: A function that draws on the Matplotlib figure that it is given.
        size: The width and the height of the figure, in inches.
        text: The same information as plain text.

    >>> from ports import CategoryGraph
    >>> CategoryGraph().text.splitlines()[:2]
    ['Semigrup (semigroup)', '+-- Monoid (monoid)']
    """

    draw: Callable[[Any], None]
    size: tuple[float, float]
    text: str

    def image(self, format: str) -> bytes:
        """Draw the picture, and return the contents of an image file as `bytes`.

        Args:
            format: `"png"`, `"svg"` or `"pdf"`.

        >>> from ports import CategoryGraph
        >>> CategoryGraph().image("pdf")[:4]
        b'%PDF'
        """
        import matplotlib
        from matplotlib.figure import Figure

        if format not in _UNDATED:
            raise ArgumentError(f"a picture is saved as png, svg or pdf, not as {format!r}")
        out = io.BytesIO()
        with matplotlib.rc_context(_SETTINGS):
            figure = Figure(figsize=self.size, layout="constrained", facecolor="white")
            self.draw(figure)
            figure.savefig(out, format=format, dpi=130, metadata=_UNDATED[format])
        return out.getvalue()

    def save(self, path: str | Path) -> None:
        """Draw the picture, and write it to a file.

        Args:
            path: The name of the file. Its suffix, `.png`, `.svg` or `.pdf`, selects the format.
        """
        Path(path).write_bytes(self.image(Path(path).suffix[1:].lower()))

    def __repr__(self) -> str:
        return self.text

    def _repr_svg_(self) -> str:
        return self.image("svg").decode()
