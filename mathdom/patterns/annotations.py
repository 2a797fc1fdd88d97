"""Reading patterns from a function's annotations.

An annotation is either tested in full when the rule is matched, or refused when it is defined.
"""

import inspect
import types
import typing
import weakref
from collections import abc
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from typing import Annotated, Any, Literal, TypeVar

from ..errors import ArgumentError
from ..values import List, freeze
from ..writing.inputform import brief
from .checks import Check, Test
from .forms import Blank, Compound, Defaulted, Either, Exactly, Named, Pattern, Repeated, tested
from .left import LeftSide

UncheckedList = Annotated[List, Blank(tuple, frozen=False)]
"""The pattern `_List` without converting inner lists, for a body that checks every item itself."""

_STANDARD = ("builtins", "collections", "collections.abc")

_already_read: weakref.WeakKeyDictionary[types.CodeType, tuple[dict[str, Any], LeftSide]] = (
    weakref.WeakKeyDictionary()
)


def from_annotations(body: abc.Callable[..., Any], condition: Test | None = None) -> LeftSide:
    """Build the left side that a function's signature describes."""
    plain = type(body) is types.FunctionType and not (body.__dict__ or body.__defaults__)
    if condition is not None or not plain:
        return LeftSide(_read(body), None if condition is None else Check.of(condition))
    # Cache by code object: a constructor makes the same closures for each domain, and reading
    # annotations is slow.
    known, annotations = _already_read.get(body.__code__), body.__annotations__
    if known is not None and known[0] == annotations:
        return known[1]
    left = LeftSide(_read(body))
    # A name in quotes may mean another class the next time.
    if left.lasting and not any(map(_is_quoted, annotations.values())):
        _already_read[body.__code__] = dict(annotations), left
    return left


def require_fit(left: LeftSide, body: abc.Callable[..., Any]) -> None:
    """Raise `ArgumentError` if a rule's body or condition cannot accept a call's arguments."""
    if type(body) is not types.FunctionType or body.__code__.co_kwonlyargcount:
        for p in parameters_of(body):
            if p.kind is p.KEYWORD_ONLY and p.default is p.empty:
                raise ArgumentError(f"a call gives no keywords, so {p.name} needs a default")
    if left.condition is None:
        return
    if not callable(left.condition.function):
        raise ArgumentError(f"when= takes a function, not {brief(left.condition.function)}")
    try:
        inspect.signature(left.condition.function).bind(*left.patterns)
    except ValueError:
        return  # Some built-in functions have no signature.
    except TypeError as error:
        if left.span[0] == left.span[1]:
            raise ArgumentError(f"the condition does not fit the arguments: {error}") from None


def parameters_of(function: abc.Callable[..., Any]) -> list[inspect.Parameter]:
    """Return a function's parameters, with their annotations as they were written."""
    try:
        return list(inspect.signature(function).parameters.values())
    except (NameError, TypeError, ValueError) as error:
        raise ArgumentError(f"cannot read patterns from {function!r}: {error}") from None


def globals_of(function: Any) -> dict[str, Any]:
    """Return the globals of the module that defines a function or any other callable."""
    function = inspect.unwrap(getattr(function, "func", function))
    module = inspect.getmodule(function)
    return getattr(function, "__globals__", vars(module) if module else {})


def annotated(body: abc.Callable[..., Any], parameter: inspect.Parameter) -> Pattern:
    """Return the pattern for one parameter's annotation."""
    if parameter.annotation is parameter.empty:
        return Blank()
    try:
        holder = types.SimpleNamespace(__annotations__={"a": parameter.annotation})
        return _pattern(typing.get_type_hints(holder, globals_of(body), include_extras=True)["a"])
    except RecursionError:
        cause = "it contains itself"
    except (ArgumentError, AttributeError, NameError, SyntaxError, TypeError) as error:
        cause = str(error)
    where = f"{parameter.name} in {getattr(body, '__name__', body)}"
    raise ArgumentError(f"cannot read patterns from the annotation of {where}: {cause}")


def _is_quoted(annotation: Any) -> bool:
    quoted = isinstance(annotation, str | typing.ForwardRef)
    return quoted or any(map(_is_quoted, typing.get_args(annotation)))


def _read(body: abc.Callable[..., Any]) -> tuple[Pattern, ...]:
    given = [p for p in parameters_of(body) if p.kind not in (p.KEYWORD_ONLY, p.VAR_KEYWORD)]
    tied = [p.annotation for p in given if getattr(p.annotation, "__constraints__", ())]
    if len(set(tied)) < len(tied):
        raise ArgumentError(f"no pattern ties two arguments to one {tied[0]}: write a rule a type")
    # A default is only used if `*rest` may be empty.
    least = int(all(p.default is p.empty for p in given))
    patterns: list[Pattern] = []
    for p in given:
        inner = annotated(body, p)
        named = Named(Repeated(inner, least) if p.kind is p.VAR_POSITIONAL else inner, p.name)
        patterns.append(named if p.default is p.empty else Defaulted(named, p.default))
    return tuple(patterns)


def _pattern(annotation: Any) -> Pattern:
    origin, inner = typing.get_origin(annotation), typing.get_args(annotation)
    if annotation is None or annotation is types.NoneType:
        return Exactly(None)
    if origin is Annotated:
        return _with_tests(_pattern(inner[0]), inner[1:])
    if origin is Literal:
        return _either([Exactly(freeze(value)) for value in inner])
    if origin in (typing.Union, types.UnionType):
        # Try `int` and `Fraction` first, so that an exact number is converted to one of them.
        ordered = sorted(inner, key=lambda kind: (kind is not int, kind is not Fraction))
        return _either(list(map(_pattern, ordered)))
    if isinstance(annotation, TypeVar):
        allowed = annotation.__constraints__ or [annotation.__bound__ or Any]
        return _either(list(map(_pattern, allowed)))
    if isinstance(annotation, typing.NewType):
        return _pattern(annotation.__supertype__)
    if type(alias := origin or annotation).__name__ == "TypeAliasType":
        return _pattern(alias.__value__[inner] if inner else alias.__value__)
    if origin is tuple and annotation is not typing.Tuple and inner[1:] != (...,):  # noqa: UP006
        return Compound(tuple(map(_pattern, inner)))
    return _of_class(origin or annotation, inner)


def _of_class(kind: Any, inner: List) -> Pattern:
    if kind is Any:
        return Blank()
    if not isinstance(kind, type):
        raise ArgumentError(f"{kind!r} is not a type. For a value, write Literal[...]")
    issubclass(int, kind)  # A protocol or a TypedDict that cannot be tested raises here.
    blank = Blank(kind)
    if all(part in (Any, object, ...) or _is_free(part) for part in inner):
        return blank
    if kind in (tuple, list):
        return Compound((Repeated(_pattern(inner[0]), 0),))
    if kind is type and (bases := _bases(inner[0])):
        return _either([tested(blank, Check(_Below(base), "subclass")) for base in bases])
    if issubclass(kind, abc.Collection) and kind.__module__ in _STANDARD:
        if kind is not abc.Sequence:
            return tested(blank, Check(_Contents(inner), "contents"))
        # The first alternative converts the items of a list, as `list[...]` does.
        return Either((_of_class(list, inner), tested(blank, Check(_Items(inner), "contents"))))
    raise ArgumentError(
        f"the parameters of {kind.__name__}[...] cannot be tested: leave them out, or write Any"
    )


def _bases(annotation: Any) -> list[type]:
    """Return the classes in `type[annotation]`, or an empty list if it holds anything else."""
    if isinstance(annotation, TypeVar):
        parts = annotation.__constraints__ or (annotation.__bound__,)
    else:
        union = typing.get_origin(annotation) in (typing.Union, types.UnionType)
        parts = typing.get_args(annotation) if union else (annotation,)
    if not all(isinstance(part, type) for part in parts):
        return []
    issubclass(int, parts)  # A protocol that cannot be tested raises here.
    return list(parts)


def _is_free(part: Any) -> bool:
    return isinstance(part, TypeVar) and not (part.__constraints__ or part.__bound__)


def _with_tests(pattern: Pattern, extras: List) -> Pattern:
    for extra in extras:
        if isinstance(extra, Pattern):
            pattern = extra
        elif callable(extra):
            pattern = tested(pattern, Check.of(extra))
        elif not isinstance(extra, str):  # Text is a remark for the reader.
            raise ArgumentError(f"{extra!r} in Annotated[...] is not a function to test with")
    return pattern


def _either(patterns: list[Pattern]) -> Pattern:
    return patterns[0] if len(patterns) == 1 else Either(tuple(patterns))


@dataclass(frozen=True)
class _Below:
    """The test for the annotation `type[base]`: the argument is a subclass of `base`."""

    base: type

    def __call__(self, kind: type) -> bool:
        return issubclass(kind, self.base)

    @property
    def _classes_(self) -> tuple[type, ...]:
        return (self.base,)

    def _renewed_(self, renew: abc.Callable[[Pattern], Any]) -> "_Below":
        return _Below(renew(Blank(self.base)).kind)

    def _implies_(self, other: Test) -> bool:
        if not isinstance(other, _Below):
            return False
        return issubclass(self.base, other.base) and not issubclass(other.base, self.base)


@dataclass(frozen=True)
class _Contents:
    """The test that a collection's items, or a mapping's keys and values, match annotations."""

    annotations: List

    def __post_init__(self) -> None:
        self({})  # Refuse an unsupported annotation now, not at the first call.

    def __call__(self, collection: Any) -> bool:
        if type(collection) is range and isinstance(self._sides[0].patterns[0], Blank):
            collection = collection[:1]  # A range has items of one type, and may have billions.
        parts = collection, collection.values() if isinstance(collection, abc.Mapping) else ()
        return all(
            side.bind((item,)) is not None
            for side, part in zip(self._sides, parts, strict=False)
            for item in part
        )

    def __getstate__(self) -> dict[str, Any]:
        return {"annotations": self.annotations}

    @cached_property
    def _sides(self) -> list[LeftSide]:
        return [LeftSide((_pattern(annotation),)) for annotation in self.annotations]

    @property
    def _classes_(self) -> tuple[type, ...]:
        return tuple(kind for side in self._sides for kind in side.classes)

    @property
    def _as_list_(self) -> Pattern:
        return Compound((Repeated(self._sides[0].patterns[0], 0),))

    def _renewed_(self, renew: abc.Callable[[Pattern], Pattern]) -> "_Contents":
        return type(self)(tuple(Annotated[Any, renew(side.patterns[0])] for side in self._sides))

    def _implies_(self, other: Test) -> bool:
        if not isinstance(other, _Contents) or len(other._sides) > len(self._sides):
            return False
        return all(map(LeftSide.within, self._sides, other._sides))


class _Items(_Contents):
    """The test for `Sequence[item]`. It rejects a string, even for `Sequence[str]`."""

    def __call__(self, collection: Any) -> bool:
        return not isinstance(collection, str | bytes | bytearray) and super().__call__(collection)
