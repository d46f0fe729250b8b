"""How long an episode's vehicles spent on each link."""

import numpy as np

from mrg_sumo.model.arrays import Floats, Ints
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.scenario import Scenario

_STUCK = 120.0  # seconds beyond free flow: longer than a signal holds anyone


class LinkTimes:
    """How long vehicles spent on each link, and waiting to start on it. Arrays are [links].

    A vehicle is stuck if she is still there when the episode ends, and has been held up for two
    minutes, or for a quarter of a shorter episode. Her time counts up to the end.
    """

    def __init__(self, scenario: Scenario, episode: Episode) -> None:
        network, passages = scenario.network, episode.passages
        size = len(network.links)
        patience = min(_STUCK, (episode.end - scenario.begin) / 4)
        left = ~np.isnan(passages.leave)
        spent = np.where(left, passages.leave, episode.end) - passages.enter
        stuck = ~left & (spent - network.link_times[passages.link] > patience)
        timed = left | stuck
        vehicles = np.bincount(passages.link[timed], minlength=size)
        total = np.bincount(passages.link[timed], spent[timed], size)
        self.mean: Floats = total / np.where(vehicles, vehicles, np.nan)
        """Of those who got through or are stuck; NaN if there are none."""
        self.stuck: Ints = np.bincount(passages.link[stuck], minlength=size)

        started = np.diff(passages.bounds) > 0
        first = passages.bounds[:-1][started]
        waits = (passages.enter[first] - episode.depart[started]).clip(0)
        self.waited: Floats = np.bincount(passages.link[first], waits, size).astype(float)
        """The seconds that all who start on a link waited to get onto it."""
        self.kept_out: Ints = np.zeros(size, int)
        """The agents who never got onto the road, at the first link of their free-flow route."""
        for agent in np.flatnonzero(~started[: episode.agents]).tolist():
            if (wait := episode.end - episode.depart[agent]) > 0:
                link = scenario.free_flow_routes[agent][0]
                self.kept_out[link] += 1
                self.waited[link] += wait
        self.entered: Ints = np.bincount(passages.link, minlength=size)
        late = np.nan_to_num(self.mean - network.link_times).clip(0)
        self.delay: Floats = late * self.entered + self.waited
        """The seconds beyond free flow of all who entered, and of all who waited to."""
