"""Reading the files of other programs, whose declarations complete the user's options."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

from mathdom import ArgumentError, ReadError
from mathdom.reading.names import Symbols, names_of
from mathdom.reading.polynomials import bounded_depth, coefficient_rules
from mathdom.values import freeze
from mathdom.writing.inputform import brief
from mathdom.writing.symbolic import Expr

from ..options import Options, Polynomials
from .formats import FORMATS, recognised
from .formats.unread import refuse_unread_system
from .parsed import ParsedInput, Routine, Tell, naming, silent


def read_files(
    given: Sequence[str | Expr], asked: Options, format: str | None = None, tell: Tell = silent
) -> tuple[list[str | Expr | ParsedInput], Options]:
    """Parse the inputs that are files of other programs, and return all inputs and the options.

    Plain text is left as it is, because its parsing depends on what the files declare.
    """
    inputs = list(given)
    for index, item in enumerate(given):
        with naming(index, len(given)):
            if not isinstance(item, str):
                continue
            if (found := format or recognised(item)) == "plain":
                refuse_unread_system(item)
                continue
            try:
                with bounded_depth():
                    inputs[index] = file = replace(FORMATS[found].read(item, asked), format=found)
            except ReadError as error:
                refuse_unread_system(item)
                raise type(error)(f"{error} (read as {found})") from None
        stated = file.options.normalized()
        facts = "; ".join(f"{name} {_shown(value)}" for name, value in stated.stated.items())
        tell(Routine(f"read as {found}, which declares {facts or 'only polynomials'}"))
        for line in file.notes:
            tell(line)
        asked = with_file(asked, stated, found)
    return inputs, asked


def with_file(asked: Options, file: Options, format: str) -> Options:
    """Complete the options with those that a file declares, and refuse a contradiction."""
    if file.vars and asked.eliminate and not file.eliminate:
        file = _after_elimination(file, names_of(asked.eliminate), format)
        if asked.vars is not None:
            asked = replace(asked, vars=_without(asked.vars, asked.eliminate))
    if file.modulus is not None and asked.over == "Z":
        file = replace(file, over=file.over or "a field")
    for name, theirs in file.stated.items():
        if (ours := getattr(asked, name)) is not None and not _agree(name, ours, theirs):
            raise ArgumentError(
                f"{name} {_shown(ours)} contradicts the {format} input, "
                f"which declares {_shown(theirs)}"
            )
    return asked.completed(file)


def _shown(value: object) -> str:
    if isinstance(value, tuple | list) and all(isinstance(item, str) for item in value):
        return ", ".join(value)[:200]
    return value[:200] if isinstance(value, str) else brief(value)


def same_extension(first: Polynomials, second: Polynomials) -> bool:
    """Tell whether two minimal polynomials, or lists of them, are the same."""
    towers = (e if isinstance(e, tuple | list) else [e] for e in (first, second))
    ours, theirs = ([coefficient_rules(e, ()) for e in tower] for tower in towers)
    return ours == theirs


def _after_elimination(file: Options, gone: tuple[str, ...], format: str) -> Options:
    """Restrict a file's variables and order to the variables that are not eliminated."""
    names, order = names_of(file.vars), file.order
    if missing := [name for name in gone if name not in names]:
        raise ArgumentError(f"the {format} input has no variable {missing[0]} to eliminate")
    if isinstance(order, tuple):
        kept = [index for index, name in enumerate(names) if name not in gone]
        order = tuple(tuple(row[index] for index in kept) for row in order)
    return replace(file, vars=_without(names, gone), order=order)


def _without(names: Symbols, others: Symbols) -> tuple[str, ...]:
    dropped = set(names_of(others))
    return tuple(name for name in names_of(names) if name not in dropped)


def _agree(name: str, ours: Any, theirs: Any) -> bool:
    if name == "vars":
        return names_of(ours) == names_of(theirs)
    if name in ("eliminate", "parameters"):
        return set(names_of(ours)) == set(names_of(theirs))
    return same_extension(ours, theirs) if name == "extension" else freeze(ours) == freeze(theirs)
