"""Tests and conditions: how they are run, and when two of them are the same."""

import inspect
import traceback
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import dataclass, fields
from functools import cached_property, partial
from types import CellType, CodeType, FunctionType
from typing import Any

from .. import limits
from ..errors import LimitError
from ..values import is_symbolic, is_truth_type

Test = Callable[..., object]


class Steps:
    """A counter of the work done so far in matching one rule against one call."""

    spent = 0

    def spend(self, steps: float) -> None:
        """Count work that is about to be done, and raise `LimitError` if it exceeds the limit."""
        if self.spent + steps > limits.BACKTRACKING:
            raise LimitError(f"matching is over the limit of {limits.BACKTRACKING:,} steps")
        self.spent += int(steps)


class Interpreted:
    """A test or a condition that was read from text, and that counts the work that it does."""

    functions: tuple["Check", ...] = ()
    """The user's Python functions that the test or condition calls."""

    def decide(self, values: Sequence[Any], steps: Steps) -> bool | None:
        """Evaluate the test or condition. None means that it is neither True nor False."""
        raise NotImplementedError

    def renamed(self, check: "Check", rename: Callable[["Check"], "Check"]) -> "Check":
        """Return a copy of `check` in which `rename` was applied to each of `functions`."""
        raise NotImplementedError

    def __call__(self, *values: Any) -> bool | None:
        return self.decide(values, Steps())


@dataclass(frozen=True, eq=False)
class Check:
    """A test or a condition: the function that decides a match, and the name to print for it."""

    function: Test
    name: str
    takes: tuple[str, ...] | None = None
    """The pattern names whose values a condition receives. With None it receives the arguments."""
    in_sequences: bool = False
    """Whether those values are passed by position, each as a tuple of its items."""

    @classmethod
    def of(cls, function: Test, takes: tuple[str, ...] | None = None) -> "Check":
        """Wrap a function in a check with the function's name, or "condition" for a lambda."""
        name = getattr(function, "__name__", "")
        return cls(function, name if name.isidentifier() else "condition", takes)

    def decide(self, values: Sequence[Any], steps: Steps) -> bool | None:
        """Run the function. None means that the result is undecided, like `x > 0` for a symbol."""
        function = self.function
        if isinstance(function, Interpreted):
            return function.decide(values, steps)
        try:
            if self.takes is None or self._in_order:
                result = function(*values)
            else:
                result = function(**dict(zip(self.takes, values, strict=True)))
        except TypeError as error:
            if is_undecidable(error, values):
                return None
            raise
        return result if result is True or result is False else _truth(result)

    def __getstate__(self) -> dict[str, Any]:
        # The function is pickled by name, and its signature may change before it is read again.
        return {field.name: getattr(self, field.name) for field in fields(self)}

    @cached_property
    def _in_order(self) -> bool:
        """Whether the values can be passed by position, which is quicker than by keyword."""
        if type(function := self.function) is not FunctionType or self.in_sequences:
            return self.in_sequences
        return function.__code__.co_varnames[: function.__code__.co_argcount] == self.takes

    def same(self, other: "Check") -> bool:
        """Tell whether two checks have the same code, as a lambda has when its cell is rerun."""
        # With `**keywords`, the function may depend on the names.
        if self.takes != other.takes and self._takes_any_keyword:
            return False
        return _same(self.function, other.function, set())

    @cached_property
    def required(self) -> int:
        """The number of positional parameters of the function that have no default."""
        positional = (p for p in self._parameters if p.kind <= p.POSITIONAL_OR_KEYWORD)
        return sum(p.default is p.empty for p in positional)

    @cached_property
    def _takes_any_keyword(self) -> bool:
        return not self.in_sequences and any(p.kind is p.VAR_KEYWORD for p in self._parameters)

    @property
    def _parameters(self) -> list[inspect.Parameter]:
        try:
            return list(inspect.signature(self.function).parameters.values())
        except (NameError, TypeError, ValueError):
            return []  # Some built-in functions have no signature.

    def implies(self, other: "Check") -> bool:
        """Tell whether a value that passes this test provably passes the other."""
        stricter = getattr(type(self.function), "_implies_", None)
        return self.same(other) or bool(stricter and stricter(self.function, other.function))


def is_undecidable(error: TypeError, values: Sequence[Any]) -> bool:
    """Tell whether a `TypeError` came from SymPy failing to compare or convert a symbol.

    Any other error in a user's function is a bug there, which a failed match must not hide.
    """
    *_, (frame, _) = traceback.walk_tb(error.__traceback__)
    module, function = str(frame.f_globals.get("__name__")), frame.f_code.co_name
    if not module.startswith("sympy."):
        return False
    if module == "sympy.core.relational" or function == "__bool__":
        return True
    return function in ("__int__", "__float__", "__complex__") and _holds_symbolic(values)


def _holds_symbolic(value: Any) -> bool:
    if isinstance(value, tuple | list):
        return any(map(_holds_symbolic, value))
    return is_symbolic(type(value)) and not getattr(value, "is_Number", False)


def _truth(result: Any) -> bool | None:
    """Return `bool(result)`, or None for an undecided statement such as `(x > 0) & (x < 5)`."""
    kind = type(result)
    if is_symbolic(kind) and not is_truth_type(kind):
        bases = {base.__name__ for base in kind.__mro__}
        if "Boolean" in bases and "Expr" not in bases:
            return None
    return None if hasattr(kind, "_is_unevaluated_") else bool(result)


def _same(a: Any, b: Any, open_pairs: set[tuple[int, int]]) -> bool:
    if a is b or (id(a), id(b)) in open_pairs:
        return True
    if type(a) is not type(b):
        return False
    if isinstance(a, tuple):
        return len(a) == len(b) and all(_same(*pair, open_pairs) for pair in zip(a, b, strict=True))
    if isinstance(a, FunctionType | CodeType | CellType | partial):
        apart = isinstance(a, FunctionType) and a.__globals__ is not b.__globals__
        return _same(_parts(a, apart), _parts(b, apart), open_pairs | {(id(a), id(b))})
    # Two lists that are equal now may differ at the next call.
    return type(a).__hash__ is not None and (a == b) is True


def _parts(value: Any, with_globals: bool) -> tuple[Any, ...]:
    """Return the parts that determine a function's results, without lines or local names."""
    if isinstance(value, partial):
        return value.func, value.args, tuple(value.keywords.items())
    if isinstance(value, CodeType):
        return value.co_code, value.co_consts, value.co_names, value.co_argcount
    if isinstance(value, CellType):
        with suppress(ValueError):
            return (value.cell_contents,)
        return (id(value),)
    used = tuple(map(value.__globals__.get, _global_names(value.__code__))) if with_globals else ()
    keywords = tuple((value.__kwdefaults__ or {}).items())
    return value.__code__, value.__closure__, value.__defaults__, keywords, used


def _global_names(code: CodeType) -> list[str]:
    inner = (constant for constant in code.co_consts if isinstance(constant, CodeType))
    return [*code.co_names, *(name for part in inner for name in _global_names(part))]
