"""Refuses counts that ask for more than can be simulated, before any route is sought."""

import logging
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from mrg_sumo.formats import limits
from mrg_sumo.formats.names import listed
from mrg_sumo.model.counts import Count
from mrg_sumo.model.errors import InputError
from mrg_sumo.model.network import Network

log = logging.getLogger(__name__)

_OVERFULL = 1.4  # times a link's capacity: 2,520 an hour on one of SUMO's lanes
# Beyond both, the trial would spend its time on cars that can never get in.
_IMPOSSIBLE, _LONGEST_QUEUE = 5.0, 20_000


def check_trips(trips: float, share: float, source: Path) -> None:
    limits.within(trips, limits.VEHICLES, f"trips for {source} (lower --scale)")
    limits.within(trips * share, limits.AGENTS, f"agents for {source} (lower --share or --scale)")


def fewest_trips(counts: Sequence[Count], cuts: Sequence[float]) -> float:
    """Between two `cuts`, there are at least as many trips as the busiest counter sees."""
    rates = np.zeros(len(cuts) - 1)
    position = {time: i for i, time in enumerate(cuts)}
    for count in counts:
        during = slice(position[count.begin], position[count.end])
        rates[during] = np.maximum(rates[during], count.vehicles / (count.end - count.begin))
    return round(float(rates @ np.diff(cuts)))


def check_capacities(counts: Sequence[Count], network: Network, source: Path) -> None:
    """A count far above what its road carries is most often of a day, or an hourly rate."""
    overfull, advice = {}, "Check the periods and the unit, or lower --scale."
    for count in counts:
        capacity = min(network.links[link].capacity for link in count.links)
        room, place = capacity * (count.end - count.begin), count.place(network)
        flows = f"{count.vehicles / count.hours:,.0f} an hour, for about {capacity * 3600:,.0f}"
        if count.vehicles > max(_IMPOSSIBLE * room, room + _LONGEST_QUEUE):
            raise InputError(f"{source}: {place} cannot carry its count ({flows}). {advice}")
        if count.vehicles > _OVERFULL * room + 1:
            overfull[place] = f"{place} ({flows})"
    if overfull:
        named = listed(overfull.values(), "; ")
        log.warning(
            "%s: some counts are more than their links carry: %s. %s", source, named, advice
        )
