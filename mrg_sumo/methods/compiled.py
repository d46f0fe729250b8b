"""Loops that numba turns into machine code. With NUMBA_DISABLE_JIT=1 they run as plain Python."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

F = TypeVar("F", bound=Callable[..., Any])


def compiled(function: F) -> F:
    try:
        return cast(F, numba.njit(cache=True)(function))
    except RuntimeError:  # there is no folder that the machine code can be kept in
        return cast(F, numba.njit(function))
