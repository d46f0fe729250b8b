"""Select-link analysis: whose trips use some links, and where those trips go in each case."""

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from mrg_sumo.comparison.tables.noise import CASES
from mrg_sumo.comparison.tables.roads import Roads
from mrg_sumo.comparison.tables.trips import Trips
from mrg_sumo.formats.names import listed
from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.scenario import Scenario


def selections(
    asked: Mapping[str, Sequence[str]], roads: Roads, scheme: Scenario
) -> dict[str, list[int]]:
    """The links of each analysis, by its name: those asked for, or else those of each change."""
    index = roads.network.index
    if asked:
        found = {name: [index[i] for i in ids if i in index] for name, ids in asked.items()}
    else:
        found = {}
        for change in scheme.scheme.changes:
            own = [index[i] for i in change.links if i in index]
            found.setdefault(_called(own, roads), []).extend(own)
        found["the tolled roads"] = roads.with_status("tolled")
        if not scheme.scheme.changes:  # it has a network of its own
            found |= {f"the {s} roads": roads.with_status(s) for s in ("closed", "added")}
    return {name: sorted(set(links)) for name, links in found.items() if links}


def _called(links: Sequence[int], roads: Roads) -> str:
    street, names = roads.streets
    return listed(dict.fromkeys(names[street[link]] for link in links))


class SelectLink:
    """Follows the trips that use the links today, or once adapted if the links are all new."""

    def __init__(self, name: str, links: Sequence[int], roads: Roads, zones: Sequence[str]) -> None:
        self.name, self.links = name, list(links)
        self._roads, self._zones = roads, zones
        self.chosen_in = "adapted" if {roads.status[i] for i in links} == {"added"} else "today"
        self._selected = np.isin(np.arange(len(roads.network.links)), links)
        self._flows = {case: np.zeros(len(self._selected)) for case in CASES}
        self._pairs = pd.DataFrame()
        self._episodes = 0

    def add(self, cases: Mapping[str, Trips]) -> None:
        """The episodes of one seed."""
        base = cases[self.chosen_in]
        passages = self._passages(base)
        users = passages > 0
        parts = [_by_pair(base, users, {"trips": users * 1.0, "passages": passages})]
        for case, trips in cases.items():
            same = users if trips is base else np.isin(trips.today, base.today[users])
            if trips is not base:
                same &= trips.today >= 0
            vehicle, link = trips.entries
            driven = link[same[vehicle]]
            self._flows[case] += np.bincount(driven, minlength=len(self._selected))
            values = {
                f"followed_{case}": same * 1.0,
                f"using_{case}": (self._passages(trips) > 0) * 1.0,
                f"time_{case}": trips.episode.all_travel_times,
            }
            parts.append(_by_pair(trips, same, values))
        day = pd.concat(parts, axis=1).fillna(0)
        self._pairs = self._pairs.add(day, fill_value=0) if self._episodes else day
        self._episodes += 1

    def _passages(self, trips: Trips) -> Floats:
        """[vehicles]: how often each entered one of the links."""
        vehicle, link = trips.entries
        entries = vehicle[self._selected[link]]
        return np.bincount(entries, minlength=trips.vehicles).astype(float)

    def trips(self) -> pd.DataFrame:
        """A row for each origin and destination, those with most trips first."""
        totals, names = self._pairs, np.array([*self._zones, ""], object)
        columns = {
            "selection": self.name,
            "origin": names[totals.index.get_level_values(0)],
            "destination": names[totals.index.get_level_values(1)],
        }
        means = {name: totals[name] / self._episodes for name in ("trips", "passages")}
        for name in ("followed", "using"):
            means |= {f"{name}_{c}": totals[f"{name}_{c}"] / self._episodes for c in CASES}
        means |= {f"time_{c}": totals[f"time_{c}"] / totals[f"followed_{c}"] for c in CASES}
        table = pd.DataFrame(columns | {name: each.to_numpy() for name, each in means.items()})
        return table.sort_values("trips", ascending=False, kind="stable")

    def flows(self) -> pd.DataFrame:
        """A row for each link that these trips use in any case, under its number in `Roads`."""
        street, names = self._roads.streets
        table = pd.DataFrame(
            {
                "selection": self.name,
                "link": [link.id for link in self._roads.network.links],
                "street": np.array(names, object)[street],
                "selected": self._selected,
            }
            | {f"flow_{case}": self._flows[case] / self._episodes for case in CASES}
        )
        used: pd.DataFrame = table[self._selected | (sum(self._flows.values()) > 0)]
        return used


def _by_pair(trips: Trips, wanted: NDArray[np.bool_], values: Mapping[str, Floats]) -> pd.DataFrame:
    origin, destination = trips.zones[:, wanted]
    columns = {name: each[wanted] for name, each in values.items()}
    table = pd.DataFrame({"origin": origin, "destination": destination, **columns})
    return table.groupby(["origin", "destination"]).sum()
