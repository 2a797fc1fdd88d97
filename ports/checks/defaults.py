"""Comparing a domain's own rules with the defaults of the categories that users declare."""

import inspect
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from mathdom import Domain
from mathdom.values import is_truth_type, same

from ..hiermath.category import Axiom, blocks
from .samples import LawCases, Sampler, sample, smallest_first


def default_trials(D: Domain, samples: Sampler) -> Iterator[LawCases]:
    """Compare each rule that overrides a unique default with that default."""
    Default, sources = Domain("Default"), {}
    for block in blocks(D):
        for operation, body, unique in block.definitions:
            if unique:
                Default.rule(operation)(body)
                sources[operation, len(inspect.signature(body).parameters)] = block.category, body
    for (operation, _), (category, body) in sources.items():
        if D.defines(operation):
            yield _comparison(D, Default, operation, str(category), body, samples)


def _comparison(
    D: Domain, Default: Domain, operation: str, category: str, body: Any, samples: Sampler
) -> LawCases:
    signature = inspect.signature(body)

    def holds(*arguments: Any) -> bool:
        try:
            wanted = Default(operation, *arguments)
        except Exception:  # The default is undefined for these arguments.
            return True
        return _agree(D, D(operation, *arguments), wanted)

    vars(holds)["__signature__"] = signature
    counts = [p.annotation in (int, "int") for p in signature.parameters.values()]
    cases = [
        tuple(
            sample(samples.random.randint(-3, 8)) if is_count else a
            for a, is_count in zip(case, counts, strict=True)
        )
        for case in samples.small_cases(len(counts))
    ]
    statement = f"{operation}[{', '.join(signature.parameters)}] agrees with its default"
    return Axiom(category, statement, holds), smallest_first(cases)


def _agree(D: Domain, got: Any, wanted: Any) -> bool:
    """Compare results that may be elements, truth values, lists of those, or anything else."""
    if is_truth_type(type(wanted)):
        return bool(got) == bool(wanted)
    with suppress(Exception):
        if same(got, wanted) or D["=", got, wanted]:
            return True
    if isinstance(got, tuple | list) and isinstance(wanted, tuple | list):
        return len(got) == len(wanted) and all(map(_agree, [D] * len(got), got, wanted))
    return False
