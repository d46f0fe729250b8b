"""Charges an agent for a teleport, so that it never gains her time.

She is taken to have followed the next vehicle that really drove that way: off the link where she
stood and onto her next, and so on to the end of the link where she was set down. If none did, her
trip is unfinished.
"""

from collections.abc import Sequence
from math import inf, nan
from typing import NamedTuple

import numpy as np

from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.network import OUTSIDE


class Teleport(NamedTuple):
    vehicle: int
    begin: float
    end: float


def charged_arrivals(episode: Episode, teleports: Sequence[Teleport], horizon: float) -> Floats:
    """[vehicles]: the episode's arrivals, later for the agents who were teleported."""
    passages, arrival = episode.passages, episode.arrival.copy()
    onto = np.where(np.diff(passages.vehicle, append=-1) == 0, np.roll(passages.link, -1), OUTSIDE)
    driven, skipped = ~np.isnan(passages.leave), []
    for vehicle, begin, end in teleports:
        rows = np.arange(*passages.bounds[vehicle : vehicle + 2])
        skipped.append(rows[(passages.leave[rows] >= begin) & (passages.enter[rows] <= end)])
        driven[rows[(passages.leave[rows] >= begin) & (passages.leave[rows] <= end)]] = False
    for (vehicle, time, _), rows in zip(teleports, skipped, strict=True):
        if vehicle >= episode.agents or not len(rows):
            continue
        for row in rows:
            others = driven & (passages.link == passages.link[row]) & (passages.vehicle != vehicle)
            if row == rows[0]:
                same_way = (onto == onto[row]) | (onto[row] == OUTSIDE)
                others &= same_way & (passages.leave >= time)
            else:
                others &= passages.enter >= time
            time = passages.leave[others].min(initial=inf)
        arrival[vehicle] += max(time - passages.leave[rows[-1]], 0)
    return np.where(arrival <= horizon, arrival, nan)
