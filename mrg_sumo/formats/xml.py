"""XML in and out. Nothing that is read expands an entity or reaches the network."""

import io
import math
import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from lxml import etree

from mrg_sumo.formats.files import decode
from mrg_sumo.model.errors import InputError

Element = etree._Element

_SAFE: dict[str, Any] = {
    "resolve_entities": False,
    "no_network": True,
    "remove_comments": True,
    "remove_pis": True,
    "remove_blank_text": True,
}
_CONTROL = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]")  # which XML cannot hold
_DECLARATION = re.compile(r"\s*<\?xml[^>]*\?>")
_ENCODING = re.compile(rb"""\s*<\?xml[^>]*encoding\s*=\s*["']([\w.-]+)["']""")


def parse(data: bytes, where: object, *roots: str) -> Element:
    """The root of a document, which must be one of `roots` if any are given."""
    with _explained(where):
        root: Element = etree.fromstring(_as_utf8(data, where), etree.XMLParser(**_SAFE))
    _check_root(root, where, roots)
    return root


def children(data: bytes, where: object, root_tag: str) -> Iterator[Element]:
    """The root's children one by one, for documents too large to hold as a tree."""
    depth = 0
    with _explained(where):
        for event, element in etree.iterparse(
            io.BytesIO(_as_utf8(data, where)), ("start", "end"), **_SAFE
        ):
            if depth == 0:
                root = element
                _check_root(root, where, (root_tag,))
            depth += 1 if event == "start" else -1
            if depth == 1 and event == "end":
                yield element
                root.remove(element)


def _as_utf8(data: bytes, where: object) -> bytes:
    declared = _ENCODING.match(data)
    if declared and not declared[1].lower().startswith(b"utf"):
        try:
            data = data.decode(declared[1].decode()).encode()
        except (LookupError, UnicodeDecodeError):
            raise InputError(f"{where}: is not in its declared {declared[1].decode()}.") from None
    text = decode(data, where)
    if "<!ENTITY" in text:
        raise InputError(f"{where}: declares XML entities, which are not read. Remove the DOCTYPE.")
    if start := _DECLARATION.match(text):
        text = "\n" * start[0].count("\n") + text[start.end() :]
    return text.encode()


@contextmanager
def _explained(where: object) -> Iterator[None]:
    try:
        yield
    except etree.XMLSyntaxError as error:
        raise InputError(f"{where}: is cut short, or is not XML ({error.msg}).") from None


def _check_root(root: Element, where: object, roots: tuple[str, ...]) -> None:
    if roots and root.tag not in roots:
        raise InputError(f"{where}: holds <{root.tag!s}>, where <{roots[0]}> was expected.")


def serialise(root: Element) -> bytes:
    """A document in UTF-8. It names no schema, which SUMO would otherwise go looking for."""
    root.attrib.pop("{http://www.w3.org/2001/XMLSchema-instance}noNamespaceSchemaLocation", "")
    return etree.tostring(root, xml_declaration=True, encoding="UTF-8", pretty_print=True)


def add(parent: Element, tag: str, attributes: Mapping[str, object]) -> Element:
    return etree.SubElement(
        parent, tag, {key: _CONTROL.sub("", str(value)) for key, value in attributes.items()}
    )


def replace(element: Element, parts: Iterable[Element]) -> None:
    """Put `parts` in its place. Unlike a slice, this takes no longer in a long document."""
    for part in parts:
        element.addprevious(part)
    if (parent := element.getparent()) is not None:
        parent.remove(element)


def required(element: Element, key: str) -> str:
    value = element.get(key)
    if value is None:
        raise InputError(f"<{element.tag!s}> has no `{key}`.")
    return value


def number(element: Element, key: str, default: float | None = None) -> float:
    if default is not None and key not in element.attrib:
        return default
    return to_number(required(element, key), f"`{key}` of <{element.tag!s}>")


def to_number(text: str, what: str) -> float:
    """A number, or a time as SUMO allows it: [days:]hours:minutes:seconds."""
    try:
        parts = [float(part) for part in reversed(text.split(":"))]
    except ValueError:
        parts = []
    if len(parts) not in (1, 3, 4) or not all(map(math.isfinite, parts)):
        raise InputError(f"{what} is {text!r}, which is not a number.")
    return sum(part * unit for part, unit in zip(parts, (1, 60, 3600, 86400), strict=False))
