"""Makes SUMO's input self-contained: it names no other file, to read or to write."""

import re
from pathlib import Path
from typing import NamedTuple

from lxml import etree

from mrg_sumo.formats import xml
from mrg_sumo.formats.files import beside, read_bytes
from mrg_sumo.formats.sumo.vocabulary import warn_of_unknown
from mrg_sumo.model.errors import InputError

_MOST_INCLUDES = 1_000
_READS_FILE = frozenset({"rerouter", "variableSpeedSign", "calibrator"})


class Document(NamedTuple):
    where: object
    root: xml.Element

    def at(self, element: xml.Element) -> str:
        return f"{self.where}, line {element.sourceline}"


def read_net(path: Path) -> Document:
    return _contained(path, _read(path, ("net",), []))


def read_document(path: Path) -> Document:
    """A route or additional file. As in SUMO, its root may have any name."""
    root = _read(path, (), [])
    if root.tag == "net" or str(root.tag).lower().endswith("configuration"):
        raise InputError(f"{path}: holds <{root.tag!s}>, where routes or additions were expected.")
    if not _is_wrapper(root):
        root, inner = etree.Element("additional"), root
        root.append(inner)
    return _contained(path, root)


def _contained(path: Path, root: xml.Element) -> Document:
    """With its detectors' and devices' outputs turned off."""
    warn_of_unknown(root, path.name)
    for element in root.iter():
        for key in ("file", "output", "dest"):
            if key in element.attrib:
                element.set(key, "NUL")  # SUMO's name for nowhere, on every system
        element.attrib.pop("edgesFile", "")
        if element.tag == "param" and re.search(r"(^|\.)(file|output)$", element.get("key", "")):
            element.set("value", "NUL")
    return Document(path, root)


def _is_wrapper(root: xml.Element) -> bool:
    """Whether a file's root only holds its elements, and is not one itself."""
    return root.tag not in ("interval", "step") and "id" not in root.attrib


def _read(path: Path, roots: tuple[str, ...], seen: list[Path]) -> xml.Element:
    """The file with what it includes written in."""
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
        parts = list(inner) if _is_wrapper(inner) or inner.tag == element.tag else [inner]
        if element.tag == "include":
            xml.replace(element, parts)
        else:
            element.extend(parts)
    return root
