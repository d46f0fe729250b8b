"""What happened on each link over time, from an episode's passages."""

import numpy as np

from mrg_sumo.model.arrays import Floats, Ints
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.network import Network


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
