"""The derivation that `mathdom groebner --steps` prints."""

from collections.abc import Callable, Sequence

from mathdom import Domain
from mathdom.values import List

from ...polynomials.steps import Watcher, ignore
from ...views.derivation import as_latex, as_text
from ...views.narrator import Hand, Narrator, Paragraph
from .notation import COMMENT, Writer


def narrated_basis(
    Pol: Domain,
    generators: List,
    names: Sequence[str],
    format: str,
    algorithm: str,
    say: Callable[[str], object],
    watch: Watcher = ignore,
) -> List:
    """Compute the basis of internal forms, and pass each step to `say` as formatted text."""
    latex = format == "latex"
    write = Writer(names, "latex" if latex else "text").polynomial

    def tell(paragraph: Paragraph) -> None:
        lines = (COMMENT[format].format(line) for line in as_text(paragraph).splitlines())
        say(as_latex(paragraph) if latex else "\n".join(lines))

    hand = Hand(lambda p: write(Pol["Terms", p]), latex)
    return Narrator(Pol, hand, algorithm).run(generators, tell, watch)
