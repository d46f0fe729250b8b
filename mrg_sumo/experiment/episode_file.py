"""What happened on the roads in one episode, as a compressed file that holds only numbers."""

import io
from dataclasses import fields
from pathlib import Path
from typing import Any
from zipfile import BadZipFile
from zlib import error as damaged_stream

import numpy as np

from mrg_sumo.formats.files import write_atomically
from mrg_sumo.methods.base import nested, unnested
from mrg_sumo.model.arrays import Arrays
from mrg_sumo.model.episode import Episode, Passages, People
from mrg_sumo.model.errors import InputError


def write_episode_file(path: Path, episode: Episode) -> None:
    """It leaves out what a learner saw and chose, the simulator's interventions and the trace."""
    numbers = _numbers(episode)
    del numbers["trace"]
    arrays: dict[str, Any] = nested("episode", numbers)
    arrays |= nested("passages", _numbers(episode.passages))
    if episode.aside:
        arrays |= nested("aside", _numbers(episode.aside))
    arrays |= nested("people", _numbers(episode.people))
    buffer = io.BytesIO()
    np.savez_compressed(buffer, **arrays)
    write_atomically(path, buffer.getvalue())


def read_episode_file(path: Path) -> Episode:
    try:
        with path.open("rb") as stream, np.load(stream, allow_pickle=False) as file:
            arrays = dict(file)
    except (OSError, ValueError, EOFError, BadZipFile, damaged_stream) as error:
        raise InputError(f"{path}: is missing or damaged ({error}).") from None
    passages = Passages(**_values("passages", arrays))
    people = People(**_values("people", arrays))
    aside = Passages(**values) if (values := _values("aside", arrays)) else None
    return Episode(**_values("episode", arrays), passages=passages, people=people, aside=aside)


def _numbers(record: Episode | Passages | People) -> dict[str, Any]:
    values = {field.name: getattr(record, field.name) for field in fields(record)}
    kinds = np.ndarray | np.generic | int | float
    return {name: value for name, value in values.items() if isinstance(value, kinds)}


def _values(prefix: str, arrays: Arrays) -> dict[str, Any]:
    part = unnested(prefix, arrays)
    return {name: array if array.ndim else array.item() for name, array in part.items()}
