"""The decorator `Function`, which allows square brackets in a call, and `InputForm`."""

import inspect
import pkgutil
import sys
from collections.abc import Callable
from functools import partial, update_wrapper
from types import GenericAlias
from typing import TYPE_CHECKING, Any, Generic, ParamSpec, Self, TypeVar, cast

from .errors import UnpicklableError
from .patterns import LeftSide
from .patterns.annotations import from_annotations
from .store import Construction, Store
from .unmatched import unmatched
from .writing.evaluating import evaluating
from .writing.inputform import input_form

R = TypeVar("R")
if TYPE_CHECKING:  # The standard library has no default for a ParamSpec before Python 3.13.
    import typing_extensions

    P = typing_extensions.ParamSpec("P", default=...)
else:
    P = ParamSpec("P")


class Function(Generic[R, P]):
    """This decorator lets a function be called with square brackets, as in Mathematica.

    `f[a, b]` then means `f(a, b)`. A call with a keyword argument needs round brackets. The
    function's annotations are patterns, as in `Domain.rule`, and a call that does not match them
    raises `NoRuleError`.

    Use it for a constructor of your own: a function that receives a domain as its first argument,
    adds rules to it, and returns it. The domain records that call, and repeats it when it is copied
    or unpickled.

    Editors and type checkers still see the function's signature in a call with round brackets. To
    keep functions with different parameters in one list or variable, annotate it with their result
    type alone, as in `list[Function[Domain]]`.

    Args:
        body: The function to decorate.

    >>> from mathdom import Domain, Function
    >>> @Function
    ... def Clock(D: Domain, hours: int):
    ...     @D.rule("+")
    ...     def add(a: int, b: int):
    ...         return (a + b) % hours
    ...     return D
    ...
    >>> C = Clock[Domain("C"), 12]
    >>> C["+", 9, 5]
    2
    """

    __name__: str
    __iter__ = None
    __class_getitem__ = classmethod(GenericAlias)  # type: ignore[var-annotated]  # P is optional.

    def __init__(self, body: Callable[P, R]) -> None:
        update_wrapper(self, body)
        self.left = from_annotations(body)
        self._body: Callable[..., R] = body
        self._signature = inspect.signature(body)
        self._by_count: dict[int, LeftSide] = {}

    def __getitem__(self, arguments: Any) -> R:
        # Python cannot tell f[(a, b)] from f[a, b], so a lone parameter takes the whole tuple.
        alone = self.left.span[1] == 1
        call: Callable[..., R] = self
        return call(*arguments) if type(arguments) is tuple and not alone else call(arguments)

    @evaluating
    def __call__(self, *arguments: P.args, **options: P.kwargs) -> R:
        try:
            call = self._signature.bind(*arguments, **options)
        except TypeError as error:
            cause = str(error)
        else:
            if (bound := self._left_of(len(call.args)).bind(call.args)) is not None:
                run = partial(self._body, *bound, **call.kwargs)
                if bound and isinstance(bound[0], Store):
                    return bound[0].recording(Construction(self, bound[1:], call.kwargs), run)
                return run()
            cause = "an argument has the wrong type"
        usage = self.left.show(self.__name__)
        return cast(R, unmatched(self.__name__, arguments, f"{cause}. The form is {usage}."))

    def _left_of(self, count: int) -> LeftSide:
        """Return the patterns for `count` positional arguments, assigned from the left.

        A rule may skip an optional argument. A function accepts keywords, so it follows Python.
        """
        count = min(count, self.left.arity)
        if count not in self._by_count:
            self._by_count[count] = self.left.in_order(count)
        return self._by_count[count]

    def __repr__(self) -> str:
        return self.__name__

    def __deepcopy__(self, memo: Any = None) -> Self:
        return self

    __copy__ = __deepcopy__

    def __reduce__(self) -> tuple[Any, ...]:
        """Pickle by name, like any function. That name now refers to this object, not the body."""
        for module in self.__module__, *list(sys.modules):
            if getattr(sys.modules.get(module), "__dict__", {}).get(self.__name__) is self:
                return pkgutil.resolve_name, (f"{module}:{self.__name__}",)
        if "<" in getattr(self._body, "__qualname__", "") or type(self) is not Function:
            raise UnpicklableError(f"{self} is not defined at the top of a module")
        return Function, (self._body,)


class _Written(str):
    """Text that an interactive prompt shows without quotes."""

    __slots__ = ()
    __repr__ = str.__str__


@Function
def InputForm(value: Any) -> str:
    """Write a value as text in Mathematica's notation.

    Lists and tuples are written in braces, strings in double quotes, and SymPy expressions with
    Mathematica's operators and function names.

    Args:
        value: The value to write.

    Returns:
        A string, which the interactive prompt shows without quotes.

    >>> from mathdom import InputForm
    >>> InputForm[[(2, 0, 1), float("inf"), "x"]]
    {{2, 0, 1}, Infinity, "x"}
    """
    return _Written(input_form(value))
