"""What all TNTP files share: metadata tags, remarks after ~, and lines of values."""

import math
import re
from collections.abc import Collection
from pathlib import Path
from typing import NamedTuple

from mrg_sumo.formats.files import decode, read_bytes
from mrg_sumo.formats.unread import Unread
from mrg_sumo.model.errors import InputError

WEIGHT_TAGS = ("TOLL FACTOR", "DISTANCE FACTOR")
_HARMLESS_TAGS = ("NUMBER OF ZONES", "NUMBER OF NODES", "END OF METADATA", "LOCATION")


class Sections(NamedTuple):
    metadata: dict[str, str]
    titles: list[str]
    """The lines above the data that may name its columns."""
    lines: list[tuple[str, str]]
    """The data, each line with where it stands."""


def read_text(path: Path) -> str:
    return decode(read_bytes(path), path)


def sections(
    text: str, path: Path, tags: Collection[str], unread: Unread, titled: bool = True
) -> Sections:
    """`tags` are those that the caller uses."""
    found = Sections({}, [], [])
    for count, line in enumerate(text.split("\n"), 1):
        data = line.partition("~")[0].strip()
        if tag := re.match(r"\s*<([^<>]+)>(.*)", line):
            key = " ".join(tag[1].upper().replace("_", " ").split()).replace("THROUGH", "THRU")
            value = tag[2] if "HEADER" in key else tag[2].partition("~")[0].strip()
            if key not in tags and key not in _HARMLESS_TAGS:
                unread.add(f"the tag <{tag[1]}>")
            elif key in tags and found.metadata.get(key, value) != value:
                unread.add(f"the earlier <{key}> of {found.metadata[key]}")
            found.metadata[key] = value
        elif titled and not found.lines and not re.match(r"[-+.\d]", data):
            found.titles.append(line)
        elif data.strip("; \t"):
            found.lines.append((f"{path}, line {count}", data))
    return found


def values(line: str) -> list[str]:
    return line.replace(";", " ").split()


def number(text: str, where: str, signed: bool = False, endless: bool = False) -> float:
    try:
        value = float(text)
    except ValueError:
        raise InputError(f"{where}: {text!r} should be a number with a decimal point.") from None
    if value < 0 and not signed:
        raise InputError(f"{where}: {text!r} should be zero or more.")
    if not (math.isfinite(value) or (endless and value == math.inf)):
        raise InputError(f"{where}: {text!r} should be a finite number.")
    return value


def whole(text: str, where: str) -> int:
    if (value := number(text, where)) % 1:
        raise InputError(f"{where}: {text!r} should be a whole number.")
    return int(value)


def weights(metadata: dict[str, str], path: Path) -> dict[str, float]:
    return {
        name: number(metadata[key], f"{path}, <{key}>")
        for name in ("toll", "distance")
        if (key := f"{name.upper()} FACTOR") in metadata
    }
