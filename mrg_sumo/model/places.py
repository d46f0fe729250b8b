"""Finds the places that users name: a node, `edge:ID`, `zone:ID`, `Street & Street`, `lat, lon`."""

import math
import re
import unicodedata
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cached_property
from itertools import combinations

from mrg_sumo.model.errors import InputError, suggestion
from mrg_sumo.model.network import Network

_ONE_JUNCTION = 60.0  # metres: where divided roads cross, several nodes make one junction
_FARTHEST = 500.0  # metres from given coordinates to the nearest node
_COORDINATES = re.compile(r"([-+]?\d+(?:\.\d*)?)\s*,\s*([-+]?\d+(?:\.\d*)?)")
_LONG_FORMS = {
    "n": "north",
    "s": "south",
    "e": "east",
    "w": "west",
    "ne": "northeast",
    "nw": "northwest",
    "se": "southeast",
    "sw": "southwest",
    "st": "street",
    "saint": "street",
    "ave": "avenue",
    "av": "avenue",
    "blvd": "boulevard",
    "bd": "boulevard",
    "dr": "drive",
    "rd": "road",
    "pl": "place",
    "ln": "lane",
    "ct": "court",
    "sq": "square",
    "hwy": "highway",
    "pkwy": "parkway",
    "tce": "terrace",
    "ter": "terrace",
    "cres": "crescent",
    "mt": "mount",
    "ул": "улица",
    "пер": "переулок",
    "пр": "проспект",
    "просп": "проспект",
    "пл": "площадь",
    "наб": "набережная",
    "бул": "бульвар",
    "ш": "шоссе",
}
_KINDS = frozenset(_LONG_FORMS.values())


@dataclass(frozen=True)
class Place:
    """The links on which a trip from here may start, and those at whose end a trip here is over."""

    first_links: tuple[int, ...]
    last_links: tuple[int, ...]
    nodes: frozenset[str] = frozenset()


def _words(name: str) -> frozenset[str]:
    """A street name without case, accents, word order, ordinal endings or short forms."""
    text = unicodedata.normalize("NFKD", name.casefold())
    text = "".join(letter for letter in text if not unicodedata.combining(letter))
    text = re.sub(r"(?<=\d)(st|nd|rd|th)\b", "", text)
    text = re.sub(r"str\b", "strasse", text)
    return frozenset(_LONG_FORMS.get(word, word) for word in re.findall(r"[^\s.,'/()-]+", text))


class Places:
    """The places of one network."""

    def __init__(self, network: Network, zones: Mapping[str, Place] | None = None) -> None:
        self._network = network
        self._zones = zones or {}
        self._found: dict[str, Place] = {}

    def find(self, text: str) -> Place:
        if text not in self._found:
            self._found[text] = self._find(text.strip())
        return self._found[text]

    def link(self, link_id: str) -> int:
        index = self._network.index
        if link_id not in index:
            hint = suggestion(link_id, index)
            raise InputError(f"the network has no link {link_id!r} that agents may use.{hint}")
        return index[link_id]

    def _find(self, text: str) -> Place:
        network = self._network
        if text in network.leaving:
            return self._at({text})
        if text.startswith("edge:"):
            link = self.link(text.removeprefix("edge:").strip())
            return Place((link,), (link,))
        if text.startswith("zone:"):
            return self._zone(text.removeprefix("zone:").strip())
        if "&" in text:
            return self._crossing(text)
        if match := _COORDINATES.fullmatch(text):
            return self._nearest(float(match[1]), float(match[2]))
        if text in network.index:
            raise InputError(f"{text!r} is a link, not a node: write 'edge:{text}'.")
        raise InputError(
            f"unknown place {text!r}.{suggestion(text, network.leaving)} "
            "A place is a node id, 'edge:ID', 'zone:ID', 'Street & Street' or 'lat, lon'."
        )

    def _zone(self, name: str) -> Place:
        if name not in self._zones:
            hint = suggestion(name, self._zones) if self._zones else " Name a file in `zones`."
            raise InputError(f"there is no zone {name!r}.{hint}")
        zone = self._zones[name]
        if not (zone.first_links or zone.last_links):
            raise InputError(f"the zone {name!r} lists no edge that agents may use.")
        return zone

    def _at(self, nodes: set[str]) -> Place:
        network = self._network
        links = self._network.links
        first = [i for n in nodes for i in network.leaving[n] if links[i].target not in nodes]
        last = [i for n in nodes for i in network.entering[n] if links[i].source not in nodes]
        return Place(tuple(sorted(first)), tuple(sorted(last)), frozenset(nodes))

    @cached_property
    def _streets(self) -> dict[str, set[str]]:
        nodes = defaultdict[str, set[str]](set)
        for link in self._network.links:
            if link.name:
                nodes[link.name] |= {link.source, link.target}
        return nodes

    def _named(self, name: str) -> list[str]:
        """The streets that `name` can mean: it may leave out words such as West or Street."""
        wanted = _words(name)
        known = {street: _words(street) for street in self._streets}
        found = [street for street, words in known.items() if words == wanted] or [
            street for street, words in known.items() if wanted < words and words - wanted <= _KINDS
        ]
        if found and wanted:
            return found
        if not known:
            raise InputError("this network has no street names: use a node id or 'edge:ID'.")
        plain = {" ".join(sorted(words)): street for street, words in known.items()}
        close = [plain[key] for key in get_close_matches(" ".join(sorted(wanted)), plain, 3, 0.5)]
        hint = f" The closest names are {', '.join(map(repr, close))}." if close else ""
        raise InputError(f"no street is named {name.strip()!r}.{hint}")

    def _crossing(self, text: str) -> Place:
        # A street's own name may hold an ampersand, so each one is tried as the divide.
        errors = []
        for mark in re.finditer("&", text):
            try:
                return self._meeting(text, text[: mark.start()], text[mark.end() :])
            except InputError as error:
                errors.append(error)
        raise errors[0]

    def _meeting(self, text: str, one: str, other: str) -> Place:
        streets = self._streets
        positions = self._network.positions
        ones = self._named(one)
        others = self._named(other)
        pairs = [(a, b) for a in ones for b in others if a != b]
        nodes = {node: f"{a} & {b}" for a, b in pairs for node in streets[a] & streets[b]}
        if not nodes:
            crossing = [s for s in streets if s != ones[0] and streets[s] & streets[ones[0]]]
            close = get_close_matches(others[0], crossing, 3, 0.0)
            hint = f" {ones[0]} meets {', '.join(map(repr, close))}." if close else ""
            raise InputError(f"{ones[0]} and {others[0]} do not meet.{hint}")
        if any(
            not positions or math.dist(positions[a], positions[b]) > _ONE_JUNCTION
            for a, b in combinations(nodes, 2)
        ):
            listed = "; ".join(f"{node!r} ({names})" for node, names in sorted(nodes.items()))
            raise InputError(f"{text!r} is ambiguous. Use one of these node ids: {listed}.")
        return self._at(set(nodes))

    def _nearest(self, lat: float, lon: float) -> Place:
        network = self._network
        if network.geo is None:
            raise InputError("this network is not geo-referenced, so 'lat, lon' means nothing.")
        point = network.geo.to_xy(lon, lat)
        node = min(network.leaving, key=lambda n: math.dist(network.positions[n], point))
        if not math.dist(network.positions[node], point) <= _FARTHEST:
            near_lon, near_lat = network.geo.to_lon_lat(*network.positions[node])
            raise InputError(
                f"'{lat}, {lon}' is more than {_FARTHEST:.0f} m from the network, which lies near "
                f"'{near_lat:.4f}, {near_lon:.4f}'. Latitude comes first."
            )
        return self._at({node})
