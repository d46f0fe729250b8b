"""Settings, such as learner.width = 128, that take the place of keys in a scenario file."""

import re
import tomllib
from collections.abc import Iterable, Mapping
from copy import deepcopy
from datetime import time
from os import PathLike, fspath
from typing import Any

import numpy as np

from mrg_sumo.model.errors import InputError

Overrides = Mapping[str, Any]

_STEP = re.compile(r"([\w-]+)(?:\[(\d+)\])?")


def parsed(assignments: Iterable[str] | None) -> dict[str, Any]:
    """From texts such as "horizon=2000". A value is read as TOML, or else taken as text."""
    settings = {}
    for assignment in assignments or ():
        key, _, text = (part.strip() for part in assignment.partition("="))
        if not (key and text):
            raise InputError(f"--set takes KEY=VALUE, such as horizon=2000, not {assignment!r}.")
        try:
            settings[key] = tomllib.loads(f"value = {text}")["value"]
        except tomllib.TOMLDecodeError:
            settings[key] = text
    return settings


def as_toml(value: object, where: str) -> Any:
    """A copy in the types that a TOML file gives. A key whose value is None is left out."""
    if isinstance(value, np.generic | np.ndarray):
        value = value.tolist()
    if isinstance(value, Mapping):
        given = {str(key): part for key, part in value.items() if part is not None}
        return {key: as_toml(part, f"{where}.{key}") for key, part in given.items()}
    if isinstance(value, list | tuple):
        return [as_toml(part, f"{where}[{number}]") for number, part in enumerate(value, 1)]
    if isinstance(value, PathLike):
        return fspath(value)
    if isinstance(value, str | int | float | time):
        return value
    raise InputError(f"{where}: must be a number, a text, a list or a dict, not {value!r}.")


def overridden(document: Mapping[str, Any], settings: Overrides) -> dict[str, Any]:
    """A copy of a scenario file's keys, with these settings. None removes a key."""
    changed = deepcopy(dict(document))
    for key, value in settings.items():
        _set(changed, str(key), value)
    return changed


def _set(document: dict[str, Any], key: str, value: object) -> None:
    if isinstance(value, Mapping):  # the table's other keys stay
        if key == "fuel":  # which means something even when it is empty
            document.setdefault(key, {})
        for name, part in value.items():
            _set(document, f"{key}.{name}", part)
        return
    if key.startswith("sumo_options."):  # SUMO's own names hold dots
        *steps, name = key.split(".", 1)
    else:
        *steps, name = key.split(".")
    if not name or "[" in name:
        raise InputError(f"the setting {key!r} must end in a key, as agents[1].count does.")
    table = document
    for step in steps:
        table = _inner_table(table, step, key)
    table.pop(name, None)  # it then comes last, and so outranks a former name of the same key
    if value is not None:
        table[name] = as_toml(value, key)


def _inner_table(table: dict[str, Any], step: str, key: str) -> dict[str, Any]:
    if not (match := _STEP.fullmatch(step)):
        raise InputError(f"the setting {key!r} is no key like learner.width or agents[1].count.")
    name, number = match.groups()
    inner = table.setdefault(name, [] if number else {})
    if isinstance(inner, list):
        if not (number and 1 <= int(number) <= len(inner)):
            raise InputError(
                f"the setting {key!r} must name an entry of `{name}`, counting from {name}[1]. "
                f"The scenario has {len(inner)}."
            )
        inner = inner[int(number) - 1]
    elif number:
        raise InputError(f"the setting {key!r} names an entry of `{name}`, which is no list.")
    if not isinstance(inner, dict):
        raise InputError(f"the setting {key!r} names a key in `{name}`, which is no table.")
    return inner
