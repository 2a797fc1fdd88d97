"""The record of a run: the plain data that `--format json` saves, and that reports are made of."""

import platform
import re
import subprocess
from contextlib import suppress
from importlib.metadata import version
from pathlib import Path
from typing import Any

from mathdom import __version__

from .estimates import Estimate

Record = dict[str, Any]

FORMAT_VERSION = 3
"""The version of the JSON format. A file without the key `format_version` is of version 1."""

OLD_SEARCHES = {"list": "front", "table": "lookup"}
"""The search of each form in a file of version 1."""

UNEQUAL_SEARCHES = (
    "An earlier release saved this run, with unequal searches: the list scanned from the front "
    "and the table looked the monomial up first. A difference between the two forms here mixes "
    "the search with the storage."
)


def opening(command: str, settings: Record) -> Record:
    """Return the keys needed to repeat a run. A run that only counts does not name its machine."""
    versions, cpu = {"mathdom": __version__}, None
    if not settings["counts_only"]:
        versions |= {name: version(name) for name in ("sympy", "python-flint")}
        versions["python"] = platform.python_version()
        versions["machine"] = f"{platform.system()} {platform.machine()}"
        cpu = _cpu()
    return {
        "format_version": FORMAT_VERSION,
        "command": command,
        "settings": settings,
        "cpu": cpu,
        "notes": [],
        "seed": settings["seed"],
        "versions": versions,
    }


def upgraded_opening(command: str, settings: Record) -> Record:
    """Return the opening keys that a file of version 1 needs in order to become version 2."""
    return {
        "format_version": 2,
        "command": command,
        "settings": settings | {"search": None, "counts_only": False},
        "cpu": None,
        "notes": [UNEQUAL_SEARCHES],
    }


def timing_keys(seconds: Estimate | None, ratio: Estimate | None) -> Record:
    """Return the keys for a time and for its ratio to the list form's time, null if missing."""
    return {
        "seconds": seconds and seconds.median,
        "seconds_low": seconds and seconds.low,
        "seconds_high": seconds and seconds.high,
        "ratio_to_list": ratio and ratio.median,
        "ratio_low": ratio and ratio.low,
        "ratio_high": ratio and ratio.high,
    }


def seconds_of(row: Record) -> Estimate | None:
    """Read the time from a row that has the keys of `timing_keys`."""
    parts = row["seconds"], row["seconds_low"], row["seconds_high"]
    return None if None in parts else Estimate(*parts)


def ratio_of(row: Record) -> Estimate | None:
    """Read the ratio to the list form's time from a row that has the keys of `timing_keys`."""
    parts = row["ratio_to_list"], row["ratio_low"], row["ratio_high"]
    return None if None in parts else Estimate(*parts)


def portable(value: Any) -> Any:
    """Convert data to JSON's types, and round floats to 10 digits so that machines agree."""
    if isinstance(value, dict):
        return {key: portable(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return list(map(portable, value))
    return float(f"{value:.10g}") if isinstance(value, float) else value


def _cpu() -> str:
    with suppress(OSError, subprocess.SubprocessError):
        if platform.system() == "Darwin":
            ask = "sysctl", "-n", "machdep.cpu.brand_string"
            return subprocess.check_output(ask, text=True).strip()
        if found := re.search(r"model name\s*: (.+)", Path("/proc/cpuinfo").read_text()):
            return found[1]
    return platform.processor() or platform.machine()
