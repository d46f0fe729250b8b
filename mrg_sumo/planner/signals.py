"""Signal timings from a few numbers: Webster's splits and cycle, and offsets for green waves."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise
from math import tau

import numpy as np

from mrg_sumo.formats import xml
from mrg_sumo.formats.sumo.timings import Timing
from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.network import Network

_SATURATION_FLOW = 0.5  # vehicles a second in a lane, as on the queue backends
_Stream = tuple[str, int]  # a signal, and a position in its states


class SignalTraffic:
    """What an episode shows of the traffic through the signals."""

    def __init__(self, net: xml.Element, network: Network, episode: Episode) -> None:
        ways = defaultdict[tuple[int, int], list[tuple[_Stream, str]]](list)
        for way in net.iterfind("connection[@tl]"):
            link, onto = (network.index.get(way.attrib[end]) for end in ("from", "to"))
            lane = f"{way.get('from')}_{way.get('fromLane')}"
            if link is not None and onto is not None and lane in network.links[link].lane_ids:
                ways[link, onto].append(((way.attrib["tl"], int(way.attrib["linkIndex"])), lane))
        passages, turns = episode.passages, Counter[tuple[int, int]]()
        late = np.nan_to_num(passages.leave, nan=episode.end) - passages.enter
        late -= network.link_times[passages.link]
        self.delay = defaultdict[str, float](float)
        """By signal: the seconds that all vehicles lost on its approaches."""
        self._platoons = defaultdict[tuple[_Stream, _Stream], list[float]](list)
        for first, last in pairwise(passages.bounds.tolist()):
            before, driven = None, 0.0
            for row, turn in enumerate(pairwise(passages.link[first:last].tolist()), first):
                driven += network.link_times[turn[0]]
                if turn in ways:
                    turns[turn] += 1
                    stream = ways[turn][0][0]
                    self.delay[stream[0]] += late[row]
                    if before:
                        self._platoons[before, stream].append(driven)
                    before, driven = stream, 0.0
                if (crossing := network.successors[turn[0]].get(turn[1])) is not None:
                    driven += network.turn_times[crossing]
        span = max(float(np.ptp(episode.depart)), episode.mean_travel_time)
        self._flows = defaultdict[str, list[tuple[int, str, float]]](list)
        for turn, count in turns.items():
            for (signal, position), lane in ways[turn]:
                self._flows[signal].append((position, lane, count / len(ways[turn]) / span))

    def flow_ratios(self, timing: Timing) -> Floats:
        """[greens]: Webster's y, the flow of each one's busiest lane over the saturation flow."""
        lanes = [defaultdict[str, float](float) for _ in timing.greens]
        for position, lane, flow in self._flows[timing.signal]:
            lights = [timing.states[green][position] for green in timing.greens]
            serving = [i for i, light in enumerate(lights) if light in "Gg"]
            for i in serving:
                lanes[i][lane] += flow / len(serving)
        return np.array([max(one.values(), default=0.0) / _SATURATION_FLOW for one in lanes])

    def webster_cycle(self, timing: Timing) -> float:
        """(1.5 L + 5) / (1 - Y)"""
        return (1.5 * timing.lost_time + 5) / max(1 - float(self.flow_ratios(timing).sum()), 0.05)

    def coordinated(self, timings: Sequence[Timing], pace: float) -> list[Timing]:
        """With the offsets at which most vehicles go from the middle of one green to the middle of
        the next, taking `pace` times the free-flow time. This is angular synchronisation, solved
        by coordinate ascent.
        """
        number = {timing.signal: i for i, timing in enumerate(timings)}
        pull = np.zeros((len(timings),) * 2, complex)
        for ((one, leaving), (other, reaching)), times in self._platoons.items():
            a, b = number.get(one), number.get(other)
            if a is not None and b is not None and a != b and timings[a].cycle == timings[b].cycle:
                lag = np.exp(1j * tau * pace * np.array(times) / timings[a].cycle).sum()
                lag *= _green(timings[a], leaving) * _green(timings[b], reaching).conjugate()
                pull[b, a] += lag
                pull[a, b] += lag.conjugate()
        angles = np.zeros(len(timings), complex)
        for _ in timings:  # a first guess: each in turn follows those who already have an offset
            drawn = np.where(angles == 0, np.abs(pull @ angles) + 1e-9 * np.abs(pull).sum(1), -1)
            angles[drawn.argmax()] = np.exp(1j * np.angle(pull[drawn.argmax()] @ angles))
        for i in list(range(len(timings))) * 30:
            angles[i] = np.exp(1j * np.angle(pull[i] @ angles))
        return [
            replace(timing, offset=round(np.angle(angle) / tau * timing.cycle) % timing.cycle)
            if pulled
            else timing
            for timing, angle, pulled in zip(timings, angles, np.abs(pull).sum(axis=1), strict=True)
        ]


def _green(timing: Timing, position: int) -> complex:
    """A stream's green as a phasor: it points at its middle, and is 0 if it is always green."""
    turned = np.exp(1j * tau * np.append(0, np.cumsum(timing.durations)) / timing.cycle)
    return complex(np.diff(turned) @ [state[position] in "Gg" for state in timing.states] / 2j)


def retimed(timing: Timing, cycle: float, weights: Floats, min_green: float) -> Timing:
    """Greens in proportion to `weights`, at least `least_greens`, in whole seconds if they fit."""
    least = np.array(timing.least_greens(min_green), float)
    available = max(cycle - timing.lost_time, least.sum())
    greens, free = least.copy(), np.ones(len(weights), bool)
    weights = weights + 1e-9
    for _ in weights:
        shares = weights * (available - least[~free].sum()) / weights[free].sum()
        free &= shares >= least - 1e-9
    greens[free] = np.maximum(np.floor(shares[free] + 1e-9), least[free])
    for i in np.argsort(np.where(free, greens - shares, 1), kind="stable"):
        greens[i] += min(1, available - greens.sum())  # the largest remainders first
    return timing.with_greens(greens.round(3).tolist())
