"""What happened on each link over time, from an episode's passages."""

import numpy as np

from mrg_sumo.model.arrays import Floats, Ints
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.network import Network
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


class LinkCounts:
    """Cumulative counts, each [links, times], of all vehicles by each of `times`."""

    def __init__(self, network: Network, episode: Episode, times: Floats) -> None:
        passages = episode.passages
        self.times = times

        def cumulative(moments: Floats) -> Ints:
            counts = np.zeros((len(network.links), len(times) + 1), np.int32)
            # NaN, for those who never left, sorts after every time.
            np.add.at(counts, (passages.link, np.searchsorted(times, moments - 1e-6)), 1)
            return counts.cumsum(axis=1)[:, :-1]

        self.entered, self.left = cumulative(passages.enter), cumulative(passages.leave)
        ready = np.fmin(passages.enter + network.link_times[passages.link], passages.leave)
        self.queue = cumulative(ready) - self.left
        """Those who would have left at free flow, and have not: the paper's queue length."""

    def longest_queues(self, count: int) -> list[int]:
        peaks = self.queue.max(axis=1)
        return [link for link in np.argsort(-peaks, kind="stable")[:count].tolist() if peaks[link]]
