"""Opening saved runs of any release, and reporting on them without measuring again."""

import json
import math
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from mathdom import ArgumentError, DomainError
from mathdom.reading.source import decode, file_bytes
from mathdom.writing.inputform import brief

from ..comparison import record as compared
from ..harness.records import FORMAT_VERSION, Record
from ..harness.shapes import check
from ..timing_table import export
from ..timing_table import reopening as reproduced
from . import comparison, reproduction
from .document import Document, Heading, Piece
from .runs import Run, document

_READERS = {
    "reproduce": reproduced.checked,
    "compare": compared.checked,
    "wolfram": export.from_times,
}
_READERS_OF_VERSION_2 = _READERS | {
    "reproduce": reproduced.from_version_2,
    "compare": compared.from_version_2,
}


def load(paths: Sequence[Path]) -> list[Run]:
    """Read the runs in some files. If there are several runs, give each a distinct name."""
    runs = [run for path in paths for run in _open(path)]
    if len(runs) == 1:
        return [Run("", runs[0].data)]
    uses = Counter(run.name for run in runs)
    return [
        Run(name if uses[name] == 1 else f"{name} ({index})", data)
        for index, (name, data) in enumerate(runs, 1)
    ]


def report(runs: Sequence[Run], every_size: bool = False) -> Document:
    """Build one report, which overlays the runs of `reproduce` and then those of `compare`."""
    tables, comparisons = (
        [run for run in runs if run.data["command"] == name] for name in ("reproduce", "compare")
    )
    if every_size and not comparisons:
        raise ArgumentError(
            "--every-size applies to runs of mathdom compare only. A run of mathdom reproduce "
            "always shows all of the paper's sizes, and --full adds the rest of its report"
        )
    if not comparisons:
        return reproduction.describe(tables)
    if not tables:
        return comparison.describe(comparisons, every_size)
    parts = reproduction.describe(tables), comparison.describe(comparisons, every_size)
    blocks: list[Piece] = [block for part in parts for block in (Heading(part.title), *part.blocks)]
    summary = [b for part in parts for b in (Heading(part.title), *(part.summary or part.blocks))]
    return document("Saved runs", blocks, runs, summary)


def _open(path: Path) -> list[Run]:
    content = file_bytes(path)
    try:
        text = decode(content)
        text.encode()  # JSON must be UTF-8, but `decode` lets other bytes through.
        data = json.loads(
            text, parse_constant=_finite, parse_float=_finite, object_pairs_hook=_object
        )
        if isinstance(data, dict) and data.get("command") == "report":
            _check_version(data)
            check(data, {"runs": [{"name": str, "data": dict}]})
            if not data["runs"]:
                raise ArgumentError('its "runs" are empty')
            return [Run(run["name"], _current(run["data"])) for run in data["runs"]]
        return [Run(path.stem, _current(data))]
    except UnicodeEncodeError:
        raise ArgumentError(f"{path} is not JSON: it is not in UTF-8") from None
    except (ValueError, RecursionError) as error:
        raise ArgumentError(f"{path} is not JSON: {error}") from None
    except DomainError as error:
        raise ArgumentError(
            f"{path} does not open as a run of mathdom reproduce or compare: {error}"
        ) from None


def _current(data: Any) -> Record:
    if not isinstance(data, dict):
        raise ArgumentError("it is not a JSON object")
    if "format_version" in data:
        _check_version(data)
        check(data, {"command": tuple(_READERS)})
        readers = _READERS_OF_VERSION_2 if data["format_version"] == 2 else _READERS
        return readers[data["command"]](data)
    if "cells" in data:
        return reproduced.upgraded(data)
    if "measurements" in data:
        return compared.upgraded(data)
    raise ArgumentError('it has neither "cells" nor "measurements"')


def _check_version(data: Record) -> None:
    version = data.get("format_version")
    if type(version) is int and version > FORMAT_VERSION:
        raise ArgumentError(
            f"its format is version {brief(version)}, and this release writes {FORMAT_VERSION}: "
            "a later mathdom may open it"
        )
    check(data, {"format_version": tuple(range(2, FORMAT_VERSION + 1))})


def _object(pairs: list[tuple[str, Any]]) -> Record:
    if repeated := [key for key, uses in Counter(key for key, _ in pairs).items() if uses > 1]:
        raise ArgumentError(f"an object in it has the key {brief(repeated[0])} twice")
    return dict(pairs)


def _finite(text: str) -> float:
    if not math.isfinite(number := float(text)):
        raise ValueError(f"{text[:20]} is not a finite number")
    return number
