"""The roads of today and of one scheme together, with their streets and classes."""

from collections.abc import Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np
import pandas as pd

from mrg_sumo.model.arrays import Ints
from mrg_sumo.model.network import Link, Network
from mrg_sumo.model.scenario import Scenario
from mrg_sumo.model.streets import street_names

# OpenStreetMap's classes, from the largest road down. Other sources' words are kept as they are.
_CLASSES = {
    "motorway": "motorways",
    "trunk": "trunk roads",
    "primary": "primary roads",
    "secondary": "secondary roads",
    "tertiary": "tertiary roads",
    "unclassified": "minor roads",
    "road": "minor roads",
    "residential": "residential streets",
    "living_street": "residential streets",
    "service": "service roads",
}
_SPEED_BANDS = {35: "under 35 km/h", 55: "35 to 55 km/h", 85: "55 to 85 km/h"}


class Roads:
    """Today's links under today's numbers, and then those that the scheme adds."""

    def __init__(self, today: Scenario, scheme: Scenario) -> None:
        self._today, self._scheme = today, scheme
        before, after = today.network, scheme.network
        added = tuple(link for link in after.links if link.id not in before.index)
        links = before.links + added
        positions = {**after.positions, **before.positions}
        if not all(link.source in positions and link.target in positions for link in links):
            positions = {}
        self.network = replace(before, links=links, positions=positions)

    def numbers(self, network: Network) -> Ints:
        """[that network's links]: their numbers here."""
        return np.array([self.network.index[link.id] for link in network.links])

    @cached_property
    def status(self) -> list[str]:
        """For each link: "closed", "added", "changed", "tolled" (other than today) or ""."""
        before, after = self._today.network.index, self._scheme.network.index
        changed = {link for change in self._scheme.scheme.changes for link in change.links}
        tolled = {link for link, *_ in _tolls(self._today) ^ _tolls(self._scheme)}

        def status(link: str) -> str:
            if link not in after:
                return "closed"
            if link not in before:
                return "added"
            if link in changed:
                return "changed"
            return "tolled" if link in tolled else ""

        return [status(link.id) for link in self.network.links]

    def with_status(self, status: str) -> list[int]:
        return [link for link, own in enumerate(self.status) if own == status]

    @cached_property
    def streets(self) -> tuple[Ints, list[str]]:
        """Each link's street, and the streets' names."""
        return _grouped(street_names(self.network))

    @cached_property
    def classes(self) -> tuple[Ints, list[str]]:
        """Each link's class of road, and the classes' names, the largest roads first.

        A network that gives no classes gets bands of today's speed limit.
        """
        links = self.network.links
        if any(link.road_class for link in self._today.network.links):
            own = [_plain_class(link.road_class) for link in links]
        else:
            own = [_speed_band(link) for link in links]
        speeds = pd.Series([link.speed for link in links]).groupby(own).mean()
        names = sorted(speeds.index, key=lambda name: -speeds[name])
        known = list(_CLASSES.values())
        names.sort(key=lambda name: known.index(name) if name in known else len(known))
        return pd.Index(names).get_indexer(pd.Index(own)), names


def _grouped(names: Sequence[str]) -> tuple[Ints, list[str]]:
    numbers = {name: number for number, name in enumerate(dict.fromkeys(names))}
    return np.array([numbers[name] for name in names]), list(numbers)


def _tolls(scenario: Scenario) -> set[tuple[str, float, float, float, bool]]:
    links = scenario.network.links
    return {
        (links[link].id, toll.price, toll.begin, toll.end, toll.once)
        for toll in scenario.tolls.entries
        for link in toll.links
    }


def _plain_class(word: str) -> str:
    """SUMO joins the types of a road that is also a tramway with a bar."""
    road = word.split("|")[0].removesuffix("_link")
    if road.isdecimal():
        return f"class {road}"
    return _CLASSES.get(road, road.replace("_", " ")) or "no class given"


def _speed_band(link: Link) -> str:
    bands = (name for top, name in _SPEED_BANDS.items() if 3.6 * link.speed < top)
    return f"speed limit {next(bands, '85 km/h or more')}"
