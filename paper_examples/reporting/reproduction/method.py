"""The report's section on how a run was made, and on what the models leave out."""

from ...harness.records import Record
from ...timing_table.experiment import ROUNDS
from ...timing_table.inputs import HIGHEST_EXPONENT, PAIRS
from ...timing_table.printed import TICK_MS
from ..document import Piece

SOURCE = (
    'The paper is Alina Andreica, "Parameterized Type Definitions in Mathematica: Methods and '
    'Advantages". Its times are of Mathematica 3.0 on a 100 MHz Pentium.'
)

OF_MODELS = (
    "A dispatch is one call on any domain, and its count is the same on every machine. A model is "
    "fitted to 15 columns by least squares on logarithms and predicts the sixteenth, each in "
    "turn. Its error is the root-mean-square factor between printed and predicted. Two models "
    "differ clearly if the 95% interval of the mean difference of their squared errors, column by "
    "column, excludes zero; among the searches it is widened for their six pairs. "
    "Nothing was tuned to the fit.",
    'The counts leave out the Print inside the paper\'s "+" and "*" and the "Out" that feeds it, '
    "the work within a dispatch (copying lists, multiplying matrices, symbolic entries), and a "
    'table\'s look-up. The inputs are ours, and so is the body of "AdaugMonom", which adds a term.',
)


def of_intervals(data: Record) -> list[Piece]:
    """Say how the prediction intervals were made, if the run has any."""
    if not data["coverage"]:
        return []
    return [
        "A prediction interval takes the logarithm of the count as normal, with the mean and the "
        f"variance of {data['coverage']['pairs']} pairs of inputs. The cost of a dispatch is "
        "fitted to the columns of other operations or sizes, and its standard error counts each of "
        "them as one observation. The two errors are combined in Student's distribution. The time "
        f"is then read on a clock that ticks every {TICK_MS / 1000} s, as the paper's seems to. No "
        "allowance is made for the model being wrong. This method was fixed before its score was "
        "computed."
    ]


def of_timing(data: Record) -> list[Piece]:
    """Say how the inputs were drawn and how the times were measured."""
    text = (
        f"The paper gives no inputs. A column has {PAIRS} seeded pairs of polynomials in x, y, z "
        f"with exponents 0 to {HIGHEST_EXPONENT}, and a cell is the median over those that were "
        "counted or timed. Both forms must agree with SymPy on every result."
    )
    if data["builtin"] != "SymPy":
        pairs = sorted({cell["pairs_timed"] for cell in data["cells"]} - {0})
        span = " to ".join(map(str, dict.fromkeys(pairs[:1] + pairs[-1:])))
        text += (
            " The times are of the exported Wolfram Language file, which checks each result "
            f"against plain list operations. It had time for {span} "
            "of the pairs in each column. Its built-in row is Expand of the sum or product."
        )
    elif not data["settings"]["counts_only"]:
        text += (
            f" Each pair is timed {ROUNDS} times, the implementations taking turns. SymPy's "
            "sparse polynomials stand in for Mathematica's built-in ones."
        )
    return [text]
