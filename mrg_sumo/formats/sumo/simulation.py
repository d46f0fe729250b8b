"""A network with the files and options that SUMO would load onto it."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

from mrg_sumo.formats import xml
from mrg_sumo.formats.sumo.documents import Document
from mrg_sumo.formats.sumo.names import VEHICLES as VEHICLES
from mrg_sumo.formats.sumo.network import connections, open_lanes
from mrg_sumo.formats.sumo.options import Options, is_on
from mrg_sumo.formats.sumo.signals import Programs
from mrg_sumo.model.network import Network

SOURCES = (*VEHICLES, "person", "personFlow", "container", "containerFlow")
"""The elements that put somebody into the simulation."""
DEFAULT_TYPE = "DEFAULT_VEHTYPE"
DEFAULT_CLASSES = {
    DEFAULT_TYPE: "passenger",
    "DEFAULT_BIKETYPE": "bicycle",
    "DEFAULT_TAXITYPE": "taxi",
    "DEFAULT_RAILTYPE": "rail",
    "DEFAULT_PEDTYPE": "pedestrian",
    "DEFAULT_CONTAINERTYPE": "container",
}
RESHAPING = {"scale": 1.0, "random-depart-offset": 0.0}
"""Options that change which vehicles depart, or when; with their defaults."""


def vehicle_types(
    documents: Iterable[Document],
) -> tuple[Mapping[str, frozenset[str]], Mapping[str, str]]:
    """The types that each type's or distribution's id can give, and each type's class."""
    classes = dict(DEFAULT_CLASSES)
    mixes = dict[str, frozenset[str]]()
    for _, root in documents:
        for kind in root.iter("vType"):
            inherited = classes.get(kind.get("refId") or kind.get("id", ""), "passenger")
            classes[kind.get("id", "")] = kind.get("vClass", inherited).strip()
        for mix in root.iter("vTypeDistribution"):
            names = [*mix.get("vTypes", "").split(), *(kind.get("id", "") for kind in mix)]
            given = (kind for name in names for kind in mixes.get(name, [name]))
            mixes[mix.get("id", "")] = frozenset(kind for kind in given if kind in classes)
    return {name: frozenset([name]) for name in classes} | mixes, classes


def signal_programs(
    net: Document, additional: Iterable[Document], begin: float, options: Options
) -> Programs:
    roots = [net.root, *(document.root for document in additional)]
    return Programs(roots, begin, is_on(options.get("tls.all-off")))


@dataclass(frozen=True, eq=False)
class Simulation:
    network: Network
    vehicle_class: str
    """The agents', whose roads `network` holds."""
    net: Document | None
    """None for a links table, which SUMO cannot load."""
    additional: Sequence[Document]
    routes: Sequence[Document]
    begin: float
    end: float
    """Infinite if it runs until the last vehicle has left."""
    step: float = 1.0
    options: Options = field(default_factory=dict)
    files: Mapping[str, bytes] = field(default_factory=dict)
    """Those that the options name."""

    @property
    def documents(self) -> list[Document]:
        """In the order in which SUMO loads them."""
        return [*self.additional, *self.routes]

    def option(self, name: str, default: float) -> float:
        return xml.to_number(self.options[name], f"`{name}`") if name in self.options else default

    def elements(self, *tags: str) -> Iterator[xml.Element]:
        for document in self.documents:
            yield from document.root.iter(*tags)

    def sources(self) -> Iterator[tuple[Document, xml.Element]]:
        """A calibrator's flows are targets that it meets in its own way, and no sources."""
        for document in self.documents:
            for element in document.root.iter(*SOURCES):
                if next(element.iterancestors("calibrator"), None) is None:
                    yield document, element

    @cached_property
    def edges(self) -> Mapping[str, set[str]]:
        """Every edge, with those that any vehicle at all may go on to."""
        return connections(self.net.root) if self.net else self.network.connections

    @cached_property
    def _types(self) -> tuple[Mapping[str, frozenset[str]], Mapping[str, str]]:
        return vehicle_types(self.documents)

    @property
    def types(self) -> Mapping[str, frozenset[str]]:
        return self._types[0]

    def classes(self, type_id: str) -> set[str]:
        """The vehicle classes that a type or distribution can give."""
        return {self._types[1][name] for name in self.types.get(type_id, ())}

    @property
    def steerable(self) -> set[str]:
        """The types and distributions that give only vehicles of the agents' class."""
        return {kind for kind in self.types if self.classes(kind) == {self.vehicle_class}}

    def lanes(self, vehicle_class: str) -> Mapping[str, frozenset[str]]:
        """The lanes of each edge that a class may use."""
        if vehicle_class not in self._lanes:
            self._lanes[vehicle_class] = (
                open_lanes(self.net.root, vehicle_class) if self.net else {}
            )
        return self._lanes[vehicle_class]

    def closed_to(self, vehicle_class: str) -> str:
        """A link that the agents may use and this class may not; "" if there is none."""
        lanes = self.lanes(vehicle_class)
        return next((link.id for link in self.network.links if not lanes[link.id]), "")

    @cached_property
    def _lanes(self) -> dict[str, Mapping[str, frozenset[str]]]:
        return {}

    @cached_property
    def _stopping_routes(self) -> set[str]:
        found: set[str] = set()
        for route in self.elements("route", "routeDistribution"):
            if "id" in route.attrib and self._stops_in(route, found):
                found.add(route.attrib["id"])
        return found

    @staticmethod
    def _stops_in(element: xml.Element, stopping: set[str]) -> bool:
        for part in element.iter():
            named = " ".join(part.get(key, "") for key in ("route", "routes", "refId"))
            if part.tag == "stop" or not stopping.isdisjoint(named.split()):
                return True
        return False

    def has_stops(self, source: xml.Element) -> bool:
        return self._stops_in(source, self._stopping_routes)

    @cached_property
    def reshaping(self) -> list[str]:
        """What makes SUMO run other vehicles or departures than the sources state."""
        found = [
            f"the option {name}"
            for name, usual in RESHAPING.items()
            if self.option(name, usual) != usual
        ]
        if any(xml.number(kind, "scale", 1.0) != 1 for kind in self.elements("vType")):
            found.append("a vType's scale")
        return found
