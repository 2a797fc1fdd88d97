"""The whole derivation of a Gröbner basis, for a terminal, a notebook or a solution sheet."""

from functools import partial
from typing import Any

from mathdom import Domain, Function
from mathdom.values import List, ListLike
from mathdom.writing.inputform import input_form

from ..groebner import MultPolExtInInt, MultPolIntInExt, require_gcd
from ..polynomials.parameters import parameters
from ..polynomials.steps import Step
from ..polynomials.typeset import LATEX, Basis, written
from .narrator import Hand, Narrator, Paragraph, derive


def as_text(paragraph: Paragraph) -> str:
    """Write a paragraph as plain text, with all lines but the first indented."""
    return "\n  ".join(paragraph)


def as_latex(paragraph: Paragraph) -> str:
    """Write a paragraph in LaTeX. It needs no package, and long formulas break at the margin."""
    first, *rest = paragraph
    lines = " \\\\\n".join(
        [_headed(first, r"\textbf{%s}").replace(" Groebner ", r" Gr\"obner "), *rest]
    )
    layout = r"\par\smallskip\raggedright\leftskip=2em\binoppenalty=0 \hspace*{-2em}"
    return f"{{{layout}{lines}\\par}}"


def _as_markdown(paragraph: Paragraph) -> str:
    first, *rest = paragraph
    return "  \n&emsp;&emsp;".join(
        [_headed(first, "**%s**").replace(" Groebner ", " Gröbner "), *rest]
    )


def _headed(line: str, bold: str) -> str:
    """Set the first word of a line in bold, or the whole line if it contains no formula."""
    head, space, rest = line.partition(" ") if "$" in line else (line + ".", "", "")
    return bold % (head[0].upper() + head[1:]) + space + rest


class Derivation:
    """The record of one run of Buchberger's algorithm, which `GroebnerSteps` returns.

    A terminal shows the derivation as text, and a notebook typesets it.

    Attributes:
        steps: A `Step` for each step of the run, with its polynomials in internal form.
        basis: The resulting Gröbner basis, as a `Basis`, which is a tuple of SymPy expressions.

    >>> from mathdom import domains
    >>> from ports import DomQ, GroebnerSteps, Polinom
    >>> Q, V, Pol = domains("Q V Pol")
    >>> derivation = GroebnerSteps(Polinom(Pol, DomQ(Q), V, "x y"), ["x y - 1", "x - y"])
    >>> [step.kind for step in derivation.steps[:3]]
    ['generator', 'generator', 'pair']
    """

    def __init__(self, Pol: Domain, externals: List, algorithm: str) -> None:
        require_gcd(parameters(Pol)[0])
        steps: list[Step] = []
        basis = derive(Pol, MultPolExtInInt(Pol, externals), algorithm, steps.append)
        self.steps, self.basis = tuple(steps), Basis.of(Pol, MultPolIntInExt(Pol, basis))
        self._Pol, self._algorithm = Pol, algorithm

    def latex(self) -> str:
        """Write the derivation as LaTeX paragraphs for a document. They need no package."""
        return "\n".join(map(as_latex, self._paragraphs(latex=True)))

    def __repr__(self) -> str:
        return "\n".join(map(as_text, self._paragraphs(latex=False)))

    def _repr_markdown_(self) -> str:
        return "\n\n".join(map(_as_markdown, self._paragraphs(latex=True)))

    def _paragraphs(self, latex: bool) -> list[Paragraph]:
        write: Any = partial(written, self._Pol, LATEX if latex else (input_form, "*"))
        narrator = Narrator(self._Pol, Hand(write, latex), self._algorithm)
        told = [paragraph for step in self.steps for paragraph in narrator.paragraphs(step)]
        return [*told, *narrator.ending()]


@Function
def GroebnerSteps(Pol: Domain, externals: ListLike, *, algorithm: str = "reduced") -> Derivation:
    """Compute a Gröbner basis step by step, and explain what happens to every pair.

    The derivation is written as on a blackboard. For each pair it shows the S-polynomial and its
    remainder, or the criterion by which the pair is skipped.

    Args:
        Pol: A polynomial domain whose coefficients form a gcd domain.
        externals: The generators of the ideal, each as text or as a SymPy expression.
        algorithm: `"reduced"` applies the product and chain criteria, and ends with the reduced
            basis. `"paper"` follows `BazaGroebner`, which has no criteria and no inter-reduction.

    Returns:
        A `Derivation`.

    >>> from mathdom import domains
    >>> from ports import DomQ, GroebnerSteps, Polinom
    >>> Q, V, Pol = domains("Q V Pol")
    >>> derivation = GroebnerSteps(Polinom(Pol, DomQ(Q), V, "x y"), ["x y - 1", "x - y"])
    >>> derivation
    input f1 = x*y - 1
    input f2 = x - y
    pair (f1, f2): lcm(x*y, x) = x*y
      S = f1 - y*f2 = y^2 - 1
      add f3 = y^2 - 1
    ...
    >>> derivation.basis
    (y**2 - 1, x - y)
    """
    return Derivation(Pol, tuple(externals), algorithm)
