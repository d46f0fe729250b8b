"""Loops over arrays that numba turns into machine code.

They are plain Python, and run as such without numba, or with NUMBA_DISABLE_JIT=1. A table is an
array of records, whose fields are read as attributes either way.
"""

import hashlib
import os
import sys
import tempfile
from collections.abc import Callable
from contextlib import suppress
from functools import cache, partial
from pathlib import Path
from typing import Any, TypeVar, cast

import numpy as np
from filelock import FileLock
from numpy.typing import NDArray

try:
    import numba
except ImportError:
    numba = None

F = TypeVar("F", bound=Callable[..., Any])
Table = NDArray[Any]

COMPILING = numba is not None and not numba.config.DISABLE_JIT
# Without numba's runtime nothing can be allocated, and no time goes on counting references.
_OPTIONS = {"_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}


def record(**fields: Any) -> np.dtype[Any]:
    """The type of a table's rows."""
    if taken := fields.keys() & set(dir(np.record)):  # uncompiled, these would be numpy's own
        raise TypeError(f"A field cannot be named {min(taken)}.")
    return np.dtype((np.record, np.dtype(list(fields.items()), align=True)))


def copied(table: Table, length: int | None = None) -> Table:
    """Cut, or filled up with zeros. Copying the bytes is many times quicker than numpy's way."""
    copy = np.zeros(len(table) if length is None else length, table.dtype)
    rows = min(len(table), len(copy))
    copy[:rows].view(np.uint8)[:] = table[:rows].view(np.uint8)
    return copy


@cache
def cache_folder() -> Path | None:
    """Where the machine code is kept: in the user's cache, since the package may be read-only.

    numba notices a change only to a function's own file, and not to the functions that it calls.
    So the folder is named after all the source that is compiled.
    """
    digest = hashlib.sha256(f"{numba.__version__} {np.__version__}".encode())
    for path in sorted(Path(__file__).parents[1].glob("**/*.py")):
        source = path.read_bytes()
        if b"mrg_sumo.model.compiled" in source:  # as this file does, too
            digest.update(source)
    digest.update(str(Path(__file__).parent).encode())
    usual = os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA") or "~/.cache"
    private = f"mrg-sumo-{os.getuid() if hasattr(os, 'getuid') else ''}"
    homes = [os.environ.get("NUMBA_CACHE_DIR"), usual, Path(tempfile.gettempdir(), private)]
    for home in filter(None, homes):
        with suppress(OSError, RuntimeError):
            home = Path(home).expanduser()
            home.mkdir(mode=0o700, parents=True, exist_ok=True)
            if home.name == private and hasattr(os, "getuid") and home.stat().st_uid != os.getuid():
                continue  # code that somebody else could have put there must not be run
            folder = home / "mrg-sumo" / digest.hexdigest()[:16]
            folder.mkdir(parents=True, exist_ok=True)
            tempfile.TemporaryFile(dir=folder).close()
            return folder
    return None


def compiled(function: F) -> F:
    """For a function that Python calls. It must make no new arrays."""
    if not COMPILING:
        return function
    folder = cache_folder()
    if folder is None:
        return cast(F, numba.njit(**_OPTIONS)(function))
    usual, numba.config.CACHE_DIR = numba.config.CACHE_DIR, str(folder)
    try:
        dispatcher = numba.njit(cache=True, **_OPTIONS)(function)
    finally:
        numba.config.CACHE_DIR = usual
    dispatcher.compile = partial(_compile_once, dispatcher.compile, folder, function.__name__)
    return cast(F, dispatcher)


def _compile_once(
    compile_or_load: Callable[[Any], Any], folder: Path, name: str, types: Any
) -> Any:
    """While one process compiles a function, the others wait, and then load what it has kept."""
    folder.mkdir(parents=True, exist_ok=True)  # the user may have emptied her cache
    with suppress(FileExistsError):
        (folder / "announced").touch(exist_ok=False)
        print(
            f"Compiling, which takes up to half a minute. It is kept in {folder}.", file=sys.stderr
        )
    with FileLock(folder / f"{name}.lock"):
        return compile_or_load(types)


def for_these(function: F, *arguments: Any) -> F:
    """A `compiled` function for arguments of just these types, which it no longer looks at.

    That saves most of the cost of a call with many tables. Other types would crash it.
    """
    if not COMPILING:
        return function
    return cast(F, cast(Any, function).compile(tuple(map(numba.typeof, arguments))))


def inner(function: F) -> F:
    """For a function that only compiled ones call. Its code is put into theirs."""
    if not COMPILING:
        return function
    return cast(F, numba.njit(no_cpython_wrapper=True, forceinline=True, **_OPTIONS)(function))
