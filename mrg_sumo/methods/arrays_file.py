"""Arrays with a header, as safetensors files, so that opening one never runs code."""

import json
from pathlib import Path
from typing import Any

import numpy as np
from safetensors import SafetensorError, safe_open
from safetensors.numpy import save

from mrg_sumo.formats.files import write_atomically
from mrg_sumo.model.arrays import Arrays
from mrg_sumo.model.errors import InputError

FORMAT = 4


def write_arrays(path: Path, header: dict[str, Any], arrays: Arrays) -> None:
    arrays = {name: np.asarray(array, order="C") for name, array in arrays.items()}
    metadata = {"mrg-sumo": json.dumps({"format": FORMAT} | header)}
    write_atomically(path, save(arrays, metadata))


def read_arrays(path: Path) -> tuple[dict[str, Any], Arrays]:
    try:
        with safe_open(path, framework="numpy") as file:
            header: dict[str, Any] = json.loads(file.metadata()["mrg-sumo"])
            arrays = {name: file.get_tensor(name) for name in file.keys()}  # noqa: SIM118
        newer = header["format"] > FORMAT
    except (OSError, SafetensorError, KeyError, TypeError, ValueError) as error:
        raise InputError(f"{path}: is missing, damaged, or not from mrg-sumo ({error}).") from None
    if newer:
        raise InputError(f"{path}: has format {header['format']}, from a later release. Upgrade.")
    return header, arrays
