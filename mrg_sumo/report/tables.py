"""Results by link and by pair of places, for the page and for a spreadsheet."""

from typing import Any

import numpy as np
import pandas as pd

from mrg_sumo.formats.tables import as_csv
from mrg_sumo.model.link_times import LinkTimes
from mrg_sumo.report.data import RunData
from mrg_sumo.report.words import number

_MOST_PAIRS = 100  # on the page


def link_columns(data: RunData) -> dict[str, list[Any]]:
    """A value for each link, with each method's from the first evaluation seed."""
    links = data.scenario.network.links
    columns: dict[str, list[Any]] = {
        "id": [link.id for link in links],
        "name": [link.name for link in links],
        "free_flow_time": [round(link.free_flow_time, 2) for link in links],
    }
    for name, episode in data.episodes.items():
        agents = episode.passages.link[episode.passages.vehicle < episode.agents]
        spent = LinkTimes(data.scenario, episode)
        times = spent.mean.round(2).tolist()
        columns[f"{name}_vehicles"] = data.flows(name).tolist()
        columns[f"{name}_agents"] = np.bincount(agents, minlength=len(links)).tolist()
        columns[f"{name}_mean_time"] = [None if np.isnan(time) else time for time in times]
        if not data.scenario.static:
            columns[f"{name}_longest_queue"] = data.counts[name].queue.max(axis=1).tolist()
        columns[f"{name}_stuck"] = spent.stuck.tolist()
        columns[f"{name}_kept_out"] = spent.kept_out.tolist()
    return columns


def link_table(data: RunData) -> bytes:
    columns = link_columns(data)
    return as_csv([list(columns), *zip(*columns.values(), strict=True)], guarded=True)


class Pairs:
    """Each method's mean trip by origin and destination, the pairs with most agents first."""

    def __init__(self, data: RunData) -> None:
        trips, keys = data.trips, ["origin", "destination"]
        self._data, self._methods = data, list(data.colours)
        agents = trips.groupby(keys, sort=False)["agent"].nunique()
        means = trips.groupby([*keys, "method"])["travel_time"].mean().unstack()
        order = agents.sort_values(ascending=False, kind="stable")
        self.table: pd.DataFrame = means.reindex(order.index)[self._methods].round(2)
        self._agents = order.tolist()

    def _rows(self, most: int | None = None) -> list[tuple[Any, ...]]:
        part = self.table[:most]
        rows = zip(part.index, self._agents, part.to_numpy().tolist(), strict=False)
        return [(*pair, agents, *means) for pair, agents, means in rows]

    def csv(self) -> bytes:
        header = ["origin", "destination", "agents", *(f"{m}_mean_trip" for m in self._methods)]
        return as_csv([header, *self._rows()], guarded=True)

    def shown(self) -> tuple[list[str], list[list[str]]]:
        place = self._data.place_name
        return ["origin", "destination", "agents", *self._methods], [
            [place(origin), place(destination), f"{agents:,}", *map(number, means)]
            for origin, destination, agents, *means in self._rows(_MOST_PAIRS)
        ]
