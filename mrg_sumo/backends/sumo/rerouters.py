"""Keeps the user's rerouters off the steered agents, whose routes they would overwrite.

A rerouter acts on the types that it lists. So every type gets a twin, which no rerouter lists, and
steered agents drive as that.
"""

from collections.abc import Mapping
from copy import deepcopy
from functools import lru_cache

from lxml import etree

from mrg_sumo.formats import xml
from mrg_sumo.formats.sumo.documents import Document
from mrg_sumo.formats.sumo.simulation import DEFAULT_CLASSES, vehicle_types

_TYPES = ("vType", "vTypeDistribution")


def exempt(type_id: str) -> str:
    return f"{type_id}+steered"


@lru_cache(maxsize=1)
def with_exempt_types(files: tuple[tuple[str, bytes], ...]) -> Mapping[str, bytes]:
    """The route and additional files, by name, in the order in which SUMO loads them."""
    documents = [Document(name, xml.parse(data, name)) for name, data in files]
    every, defined = " ".join(vehicle_types(documents)[1]), set[str | None]()
    for _, root in documents:
        for rerouter in root.iter("rerouter"):
            rerouter.set("vTypes", rerouter.get("vTypes") or every)
        for kind in list(root.iter(*_TYPES)):
            defined.add(kind.get("id"))
            if next(kind.iterancestors(*_TYPES), None) is None:
                kind.addnext(_twin(kind))
    for name, vehicle_class in DEFAULT_CLASSES.items():
        if name not in defined:
            twin = etree.Element("vType", id=exempt(name), vClass=vehicle_class)
            documents[0].root.insert(0, twin)
    return {str(name): xml.serialise(root) for name, root in documents}


def _twin(kind: xml.Element) -> xml.Element:
    twin = deepcopy(kind)
    for part in twin.iter(*_TYPES):
        for key in {"id", "vTypes"}.intersection(part.attrib):
            part.set(key, " ".join(map(exempt, part.attrib[key].split())))
    return twin
