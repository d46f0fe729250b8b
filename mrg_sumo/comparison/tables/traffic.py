"""Adds up one case's traffic by link, street, class of road and zone, an episode at a time."""

from collections import defaultdict

import numpy as np

from mrg_sumo.comparison.tables.roads import Roads
from mrg_sumo.comparison.tables.trips import Trips
from mrg_sumo.model.arrays import Floats, Ints
from mrg_sumo.model.costs import Cost
from mrg_sumo.model.link_times import LinkTimes
from mrg_sumo.model.scenario import Scenario


class Traffic:
    """`traffic[name]` is [episodes, things], for each of the names in `add`."""

    def __init__(self, scenario: Scenario, roads: Roads, zones: int) -> None:
        self._scenario, self._roads, self._zones = scenario, roads, zones
        self._cost = Cost(scenario)
        self._numbers = roads.numbers(scenario.network)
        self._rows = defaultdict[str, list[Floats]](list)

    def __getitem__(self, name: str) -> Floats:
        return np.array(self._rows[name], float)

    def add(self, trips: Trips) -> None:
        for name, values in (self._on_roads(trips) | self._by_zone(trips)).items():
            self._rows[name].append(values)

    def _on_roads(self, trips: Trips) -> dict[str, Floats]:
        episode, network = trips.episode, self._scenario.network
        passages, size = episode.passages, len(network.links)
        times = LinkTimes(self._scenario, episode)
        spent = np.where(np.isnan(passages.leave), episode.end, passages.leave) - passages.enter
        own: dict[str, Floats | Ints] = {
            "flow": times.entered,
            "delayed": times.entered + times.kept_out,
            "delay": times.delay,
            "km": times.entered * network.lengths / 1000,
            "hours": np.bincount(passages.link, spent, size) / 3600,
            "kept_out": times.kept_out,
        }
        links = len(self._roads.network.links)
        found = {f"link_{name}": _sums(self._numbers, own[name], links) for name in own}
        aside = np.bincount(trips.aside.link, minlength=links)
        found["link_flow"] += aside
        found["link_km"] += aside * self._roads.network.lengths / 1000
        found["link_hours"] += _sums(trips.aside.link, trips.aside.seconds, links) / 3600
        for group, (number, names) in (
            ("street", self._roads.streets),
            ("class", self._roads.classes),
        ):
            for name in ("delay", "km", "hours", "kept_out"):
                found[f"{group}_{name}"] = _sums(number, found[f"link_{name}"], len(names))
        found["street_flow"] = self._street_users(*trips.entries)
        timed = self._street_users(trips.vehicle, trips.link)  # no delay is measured aside
        found["street_delayed"] = timed + found["street_kept_out"]
        found["total_km"] = found["link_km"].sum(keepdims=True)
        found["total_hours"] = episode.all_travel_times.sum(keepdims=True) / 3600
        return found

    def _street_users(self, vehicle: Ints, link: Ints) -> Floats:
        """A vehicle counts once on a street, however many of its links she drives."""
        street, names = self._roads.streets
        visits = np.sort(vehicle.astype(np.int64) * len(names) + street[link])
        first = np.diff(visits, prepend=-1) > 0
        return np.bincount(visits[first] % len(names), minlength=len(names)).astype(float)

    def _by_zone(self, trips: Trips) -> dict[str, Floats]:
        episode = trips.episode
        paid = np.zeros(trips.vehicles)
        paid[: episode.agents] = self._cost.paid(episode)
        values = {"trips": np.ones(trips.vehicles), "time": episode.all_travel_times, "toll": paid}
        found = {}
        for end, zone in zip(("from", "to"), trips.zones, strict=True):
            known = zone >= 0
            for name, each in values.items():
                found[f"{name}_{end}"] = _sums(zone[known], each[known], self._zones)
        return found


def _sums(group: Ints, values: Floats | Ints, groups: int) -> Floats:
    return np.bincount(group, values, groups).astype(float)
