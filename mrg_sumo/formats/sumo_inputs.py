"""Makes SUMO's input self-contained: it names no other file, to read or to write."""

import re
from pathlib import Path

from mrg_sumo.formats import xml
from mrg_sumo.formats.files import beside, read_bytes
from mrg_sumo.model.errors import InputError

_MOST_INCLUDES = 1_000
_READS_FILE = frozenset({"rerouter", "variableSpeedSign", "calibrator"})

# Options that change how traffic behaves. Those for files, outputs and seeds are ours to set, and
# so are those that would hide a jam or a wrong route.
_BEHAVIOUR = re.compile(
    r"(default|carfollow|lanechange|pedestrian|tls|weights|step-method|meso|emergencydecel)[.-].*"
    r"|device\.rerouting\.(probability|period|pre-period|deterministic|adaptation-.*)"
    r"|lateral-resolution|no-internal-links|eager-insert|random-depart-offset|routing-algorithm"
    r"|ignore-junction-blocker|time-to-impatience|junction-taz|extrapolate-departpos"
)


def is_behaviour_option(name: str) -> bool:
    return _BEHAVIOUR.fullmatch(name) is not None and not re.search("file|output|dump|dir", name)


def read_self_contained(path: Path, *roots: str) -> xml.Element:
    """The file with what it includes written in, and its detectors' outputs turned off."""
    root = _read(path, roots, [])
    for element in root.iter():
        for key in ("file", "output", "dest"):
            if key in element.attrib:
                element.set(key, "NUL")  # SUMO's name for nowhere, on every system
        element.attrib.pop("edgesFile", "")
        if element.tag == "param" and re.search(r"(^|\.)(file|output)$", element.get("key", "")):
            element.set("value", "NUL")
    return root


def _read(path: Path, roots: tuple[str, ...], seen: list[Path]) -> xml.Element:
    seen.append(path)
    if len(seen) > _MOST_INCLUDES or seen.count(path) > 20:
        raise InputError(f"{path}: is included over and over. Does it include itself?")
    root = xml.parse(read_bytes(path), path, *roots)
    for element in list(root.iter("include", *_READS_FILE)):
        name = (
            xml.required(element, "href")
            if element.tag == "include"
            else element.attrib.pop("file", "")
        )
        if not name:
            continue
        inner = _read(beside(path, name).resolve(), (), seen)
        parts = list(inner) if len(inner) and inner.tag != "interval" else [inner]
        parent = element.getparent()
        if element.tag == "include" and parent is not None:
            at = parent.index(element)
            parent[at : at + 1] = parts
        else:
            element.extend(parts)
    return root
