"""A scenario's links and signals in the units of the queue models: steps and whole vehicles."""

import math
from collections.abc import Sequence
from functools import lru_cache
from math import inf

from mrg_sumo.backends.traffic import SLACK
from mrg_sumo.model.network import Link, Signal

_START_UP = 2.0  # seconds of each green that are lost while the queue gathers speed


def effective_length(link: Link, step: float) -> float:
    """A link crossed in less than a step holds as much as one that takes a step.

    Otherwise the time step itself would turn every short link into a bottleneck.
    """
    return max(link.length, link.speed * step)


def storage(link: Link, step: float) -> float:
    """Whole vehicles, and at least one."""
    if link.jam_density == inf:
        return inf
    return max(1, math.floor(link.jam_density * effective_length(link, step) + SLACK))


def wave_steps(link: Link, step: float) -> float:
    """How long the space that a vehicle leaves takes to reach the link's start: L / w.

    It is adjusted for the rounding of the storage, so that a jammed link passes as many vehicles a
    second as its fundamental diagram says.
    """
    length = effective_length(link, step)
    if link.jam_density == inf or link.wave_speed == inf:
        return 0.0
    round_trip = length / link.speed + length / link.wave_speed
    round_trip *= storage(link, step) / (link.jam_density * length)
    return max(round_trip - link.free_flow_time, 0.0) / step


def merge_weights(links: Sequence[Link]) -> list[float]:
    """A link's share of a merge: its capacity, or the largest there is if it has no limit."""
    largest = max((link.capacity for link in links if 0 < link.capacity < inf), default=1.0)
    return [link.capacity if 0 < link.capacity < inf else largest for link in links]


def usable_greens(signal: Signal) -> tuple[tuple[float, float], ...]:
    """Less the start of each, unless the light never shows red."""
    if sum(end - begin for begin, end in signal.greens) >= signal.cycle:
        return signal.greens
    return tuple((begin + min(_START_UP, (end - begin) / 2), end) for begin, end in signal.greens)


@lru_cache(maxsize=4096)
def green_waits(signal: Signal, step: float) -> list[float]:
    """For each step of the cycle, the steps until the light is green; inf if it never is."""
    count = max(1, round(signal.cycle / step))
    greens = usable_greens(signal)
    green = [
        any(
            (i * signal.cycle / count - begin + SLACK) % signal.cycle < end - begin
            for begin, end in greens
        )
        for i in range(count)
    ]
    waits, wait = [inf] * count, inf
    for i in reversed(range(2 * count)):
        waits[i % count] = wait = 0 if green[i % count] else wait + 1
    return waits
