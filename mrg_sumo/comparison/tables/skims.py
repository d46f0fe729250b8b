"""Skims: the agents' mean time, distance and cost between each pair of zones."""

import numpy as np
import pandas as pd

from mrg_sumo.comparison.tables.zones import Zones
from mrg_sumo.formats.matrices.omx_writing import as_omx
from mrg_sumo.model.costs import Cost
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.scenario import Scenario

_MEASURES = ("time", "distance", "cost", "toll")


class Skims:
    """Of the trips that were driven, as in trips.csv. A pair with no trips has no values."""

    def __init__(self, scenario: Scenario, zones: Zones) -> None:
        self._scenario, self._cost, self._zones = scenario, Cost(scenario), zones
        origin, destination = zones.of_agents(scenario)
        size = len(zones.names)
        pairs, self._pair, self._trips = np.unique(
            origin * size + destination, return_inverse=True, return_counts=True
        )
        self._ends = np.divmod(pairs, size)
        self._totals = np.zeros((len(_MEASURES), len(pairs)))
        self._episodes = 0

    def add(self, episode: Episode) -> None:
        values = (
            episode.travel_times,
            episode.distances(self._scenario.network),
            self._cost.trips(episode),
            self._cost.paid(episode),
        )
        self._totals += [np.bincount(self._pair, each) for each in values]
        self._episodes += 1

    def table(self) -> pd.DataFrame:
        origin, destination = (np.array(self._zones.names, object)[end] for end in self._ends)
        means = self._totals / (self._episodes * self._trips)
        columns = {"origin": origin, "destination": destination, "trips": self._trips}
        return pd.DataFrame(columns | dict(zip(_MEASURES, means, strict=True)))

    def omx(self) -> bytes:
        table, names = self.table(), self._zones.names
        matrices = {}
        for name in ("trips", *_MEASURES):
            matrices[name] = np.full((len(names), len(names)), 0.0 if name == "trips" else np.nan)
            matrices[name][self._ends] = table[name]
        return as_omx(matrices, names)
