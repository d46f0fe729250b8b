"""A link's time in a static game, as a function of the drivers whose routes take it."""

import numpy as np

from mrg_sumo.model.arrays import Floats, Ints
from mrg_sumo.model.network import Link, Network

LONGEST_DELAY = 1e100
"""Seconds. It keeps sums finite where a very high power meets a load far above capacity."""


class StaticTimes:
    """Each link takes free + rise x (drivers / capacity) ** power. All four are [links].

    That is the BPR function, and with a capacity and power of 1 it is a `slope`.
    """

    def __init__(self, network: Network) -> None:
        self.free, self.rise, self.capacity, self.power = np.transpose(
            [_coefficients(link) for link in network.links]
        )

    def at(self, drivers: Floats | Ints) -> Floats:
        with np.errstate(over="ignore"):
            delay = self.rise * (drivers / self.capacity) ** self.power
        return np.asarray(self.free + np.minimum(delay, LONGEST_DELAY))

    def added_by_last(self, drivers: Floats | Ints) -> Floats:
        """What the last of these drivers adds to the time of each of the others."""
        return np.asarray(self.at(drivers) - self.at(np.maximum(drivers - 1, 0)))


def _coefficients(link: Link) -> tuple[float, float, float, float]:
    free, bpr = link.free_flow_time, link.bpr
    if bpr is None:
        return free, link.delay_per_vehicle, 1.0, 1.0
    if not (free and bpr.b and bpr.power):
        return free * (1 + bpr.b), 0.0, 1.0, 1.0
    return free, free * bpr.b, bpr.capacity, bpr.power
