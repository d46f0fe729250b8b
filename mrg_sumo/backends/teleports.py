"""Charges an agent for a teleport, so that it is no short cut.

She is taken to have followed the next vehicle that really drove that way: off the link where she
stood and onto her next, and so on to the end of the link where she was set down. If none did, her
trip is unfinished.
"""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from math import inf, nan
from typing import NamedTuple

import numpy as np

from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.episode import Episode, Intervention
from mrg_sumo.model.network import OUTSIDE, Network
from mrg_sumo.model.scenario import Scenario


class Teleport(NamedTuple):
    vehicle: int
    begin: float
    end: float


def charged(episode: Episode, teleports: Sequence[Teleport], scenario: Scenario) -> Episode:
    """The episode with later arrivals for the agents who were teleported."""
    if not teleports:
        return episode
    arrival = episode.arrival + _charges(episode, teleports, scenario.network)
    late = arrival > scenario.horizon
    notes = [Intervention("stranded", "teleport", agents=int(late.sum()))] if late.any() else []
    return replace(
        episode,
        arrival=np.where(late, nan, arrival),
        agent_teleports=sum(one.vehicle < episode.agents for one in teleports),
        interventions=(*episode.interventions, *notes),
    )


def _charges(episode: Episode, teleports: Sequence[Teleport], network: Network) -> Floats:
    """[vehicles], in seconds. Those who follow the same vehicle keep a headway between them."""
    passages, charges = episode.passages, np.zeros(len(episode.arrival))
    onto = np.where(np.diff(passages.vehicle, append=-1) == 0, np.roll(passages.link, -1), OUTSIDE)
    driven, skipped = ~np.isnan(passages.leave), []
    for vehicle, begin, end in teleports:
        rows = np.arange(*passages.bounds[vehicle : vehicle + 2])
        skipped.append(rows[(passages.leave[rows] >= begin) & (passages.enter[rows] <= end)])
        driven[rows[(passages.leave[rows] >= begin) & (passages.leave[rows] <= end)]] = False
    followers = Counter[tuple[int, float]]()  # by a link, and when their leader left it
    for (vehicle, time, _), rows in zip(teleports, skipped, strict=True):
        if vehicle >= episode.agents or not len(rows):
            continue
        behind = 0.0
        for row in rows:
            link = passages.link[row]
            others = driven & (passages.link == link) & (passages.vehicle != vehicle)
            if row == rows[0]:
                same_way = (onto == onto[row]) | (onto[row] == OUTSIDE)
                others &= same_way & (passages.leave >= time)
            else:
                others &= passages.enter >= time
            time = passages.leave[others].min(initial=inf)
            behind = max(behind, followers[link, time] / network.links[link].capacity)
            followers[link, time] += 1
        charges[vehicle] += max(time + behind - passages.leave[rows[-1]], 0)
    return charges
