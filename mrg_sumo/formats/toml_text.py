"""TOML for people to edit: a list of tables is written as [[name]], so that more can be added."""

from collections.abc import Iterator, Mapping
from typing import Any

import tomli_w

_SHORT_LIST = 140  # characters


def key_line(key: str, value: object) -> str:
    text = tomli_w.dumps({key: value}).strip()
    if isinstance(value, list) and len(text) < _SHORT_LIST:  # which reads better on one line
        text = text.replace("[\n    ", "[").replace(",\n    ", ", ").replace(",\n]", "]")
    return text


def toml_lines(keys: Mapping[str, Any], path: str = "") -> Iterator[str]:
    """The plain keys, and then the tables. An empty list would bar [[name]], so it is left out."""
    tables = {key: value for key, value in keys.items() if _holds_tables(value)}
    for key, value in keys.items():
        if key not in tables and value != []:
            yield key_line(key, value)
    for key, value in tables.items():
        name = path + key_line(key, 0).removesuffix(" = 0")  # in quotes, if it needs them
        for table in value if isinstance(value, list) else [value]:
            yield ""
            yield f"[[{name}]]" if isinstance(value, list) else f"[{name}]"
            yield from toml_lines(table, f"{name}.")


def _holds_tables(value: object) -> bool:
    if isinstance(value, list):
        return bool(value) and all(isinstance(part, dict) for part in value)
    return isinstance(value, dict)
