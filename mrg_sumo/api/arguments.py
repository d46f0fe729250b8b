"""Checks the arguments of a public function against its own type hints."""

import inspect
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import wraps
from math import isfinite
from numbers import Integral, Real
from os import PathLike
from reprlib import repr as short
from types import NoneType, UnionType
from typing import Any, ParamSpec, TypeVar, get_args, get_origin

import numpy as np

from mrg_sumo.model.errors import InputError

P = ParamSpec("P")
T = TypeVar("T")

_WORDS: dict[object, str] = {
    bool: "True or False",
    int: "a whole number",
    float: "a number",
    str: "a string",
    PathLike: "a path",
    Sequence: "a list",
    Mapping: "a dict",
}


def checked(function: Callable[P, T]) -> Callable[P, T]:
    """An argument of the wrong type gets an InputError. numpy's numbers become Python's."""
    signature = inspect.signature(function)

    @wraps(function)
    def checking(*args: P.args, **kwargs: P.kwargs) -> T:
        given = signature.bind(*args, **kwargs)
        for name, value in given.arguments.items():
            hint = signature.parameters[name].annotation
            if hint is not signature.empty and not _takes_methods(hint):
                given.arguments[name] = _accepted(name, value, hint)
        return function(*given.args, **given.kwargs)

    return checking


def _takes_methods(hint: object) -> bool:
    """Policies and learners are checked where they are taken in, which can say more."""
    return hasattr(hint, "learn") or any(map(_takes_methods, get_args(hint)))


def _accepted(name: str, value: Any, hint: object) -> object:
    choices = get_args(hint) if isinstance(hint, UnionType) else (hint,)
    kinds: list[Any] = [get_origin(choice) or choice for choice in choices]
    for kind in kinds:
        if _is_a(kind, value):
            convert = {bool: bool, int: int, float: float, Sequence: list}.get(kind)
            return convert(value) if convert else value
    words = [_WORDS.get(kind, f"a {kind.__name__}") for kind in kinds if kind is not NoneType]
    raise InputError(f"`{name}` must be {' or '.join(words)}, not {short(value)}.")


def _is_a(kind: Any, value: Any) -> bool:
    if kind is bool:
        return isinstance(value, Integral | np.bool_) and value in (0, 1)
    if kind is int:
        return isinstance(value, Integral) and not isinstance(value, bool)
    if kind is float:
        return isinstance(value, Real) and not isinstance(value, bool) and isfinite(value)
    if kind is Sequence:
        return isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping)
    return isinstance(value, kind)
