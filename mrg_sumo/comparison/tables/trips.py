"""One episode's vehicles in terms that hold in every case, and who is who between cases."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
import pandas as pd

from mrg_sumo.comparison.tables.roads import Roads
from mrg_sumo.comparison.tables.zones import Zones, same_agents
from mrg_sumo.model.arrays import Floats, Ints
from mrg_sumo.model.episode import Episode, Passages
from mrg_sumo.model.scenario import Scenario


class Aside(NamedTuple):
    """The rows of `Episode.aside` that are on links of `Roads`, such as a closed street."""

    vehicle: Ints
    link: Ints
    seconds: Floats


@dataclass(frozen=True, eq=False)
class Trips:
    episode: Episode
    link: Ints
    """[passages]: as `Roads` numbers them."""
    zones: Ints
    """[2, vehicles]: origin and destination. -1 for a background vehicle that never set off."""
    today: Ints
    """[vehicles]: each one's number in today's episode, or -1."""
    aside: Aside

    @cached_property
    def entries(self) -> tuple[Ints, Ints]:
        """The vehicle and the link of each passage, with those aside."""
        return np.append(self.vehicle, self.aside.vehicle), np.append(self.link, self.aside.link)

    @property
    def vehicle(self) -> Ints:
        return self.episode.passages.vehicle

    @cached_property
    def vehicles(self) -> int:
        return len(self.episode.depart)


def end_links(episode: Episode, link: Ints) -> Ints:
    """[2, background vehicles]: the first and last link that each entered, or -1."""
    bounds = episode.passages.bounds[episode.agents :]
    started = np.diff(bounds) > 0
    ends = np.full((2, len(started)), -1)
    ends[:, started] = link[bounds[:-1][started]], link[bounds[1:][started] - 1]
    return ends


def same_background(today: Trips, episode: Episode, link: Ints) -> Ints:
    """[background vehicles]: each one's number today, or -1.

    SUMO may number them differently in each case, so they are known by when and where they drive.
    Those whose trip a closure moved, or the horizon cut short, are then paired on what is left.
    """
    before, after = _background(today.episode, today.link), _background(episode, link)
    found = np.full(len(episode.depart), -1)
    for keys in (["first", "last"], ["first"], ["last"], []):
        if before.empty or after.empty:
            break
        on = ["depart", *keys]
        ranked = [side.assign(rank=side.groupby(on).cumcount()) for side in (before, after)]
        pairs = ranked[0].merge(ranked[1], on=[*on, "rank"], suffixes=("_today", ""))
        found[pairs["vehicle"]] = pairs["vehicle_today"]
        before = before[~before["vehicle"].isin(pairs["vehicle_today"])]
        after = after[~after["vehicle"].isin(pairs["vehicle"])]
    return found[episode.agents :]


def _background(episode: Episode, link: Ints) -> pd.DataFrame:
    first, last = end_links(episode, link)
    vehicle = np.arange(episode.agents, len(episode.depart))
    depart = episode.depart[vehicle].round(2)
    return pd.DataFrame({"vehicle": vehicle, "depart": depart, "first": first, "last": last})


class TripReader:
    """Turns the episodes of one scenario into `Trips`."""

    def __init__(self, scenario: Scenario, today: Scenario, roads: Roads, zones: Zones) -> None:
        self._numbers = roads.numbers(scenario.network)
        others = [roads.network.index.get(link, -1) for link in scenario.background.other_links]
        self._aside_numbers = np.array([*self._numbers, *others])
        self._agent_zones = zones.of_agents(scenario)
        self._link_zones = np.append(zones.of_links(roads.network), -1)  # so that -1 gives -1
        self._same_agents = same_agents(today, scenario)

    def read(self, episode: Episode, today: Trips | None = None) -> Trips:
        """Give `today`, on the same seed, with any episode that is not today's own."""
        link = self._numbers[episode.passages.link]
        others = self._link_zones[end_links(episode, link)]
        if today is None:
            same = np.arange(len(episode.depart))
        else:
            found = same_background(today, episode, link)
            others[:, found >= 0] = today.zones[:, found[found >= 0]]
            same = np.concatenate([self._same_agents, found])
        return Trips(
            episode, link, np.hstack([self._agent_zones, others]), same, self._aside(episode)
        )

    def _aside(self, episode: Episode) -> Aside:
        passages = episode.aside or Passages.from_rows(0, [])
        link = self._aside_numbers[passages.link]
        seconds = np.nan_to_num(passages.leave, nan=episode.end) - passages.enter
        known = link >= 0
        return Aside(passages.vehicle[known], link[known], seconds[known])
