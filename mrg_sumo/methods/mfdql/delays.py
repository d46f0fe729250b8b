"""The learned prior: each turn's delay by time of day, from every vehicle that was seen to make it.

Delays belong to the network, not to a destination, so all agents share what any vehicle met.
A *move* is a turn, a start on a link, or an arrival at a link's end. Its delay is the time from
being *ready* at the end of a link, at free flow, to leaving it.
"""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray
from scipy.ndimage import gaussian_filter1d

from mrg_sumo.model.arrays import Floats, Ints
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.network import OUTSIDE, Network
from mrg_sumo.model.paths import ShortestPaths
from mrg_sumo.model.scenario import Scenario

_MOST_BINS = 400
_MOST_CELLS = 12_000_000  # of the cost-to-go table; larger scenarios get wider time bins
_UNREACHABLE = 1e9
_MEMORY = 0.93  # the weight that an episode keeps when another is added
_EMPTY_WEIGHT = 0.03  # how much an empty link counts as evidence of no delay


@dataclass(frozen=True)
class Clock:
    """`bins` moments, `width` seconds apart, from `begin`."""

    begin: float
    width: float
    bins: int

    @classmethod
    def covering(cls, scenario: Scenario, end: float) -> Self:
        begin = scenario.agents[0].depart
        cells = len(scenario.network.links) * len(scenario.destinations)
        most = min(_MOST_BINS, max(2, _MOST_CELLS // cells))
        width = scenario.step * max(1.0, float(np.ceil((end - begin) / scenario.step / most)))
        return cls(begin, width, int((end - begin) / width) + 2)

    def locate(self, times: Floats) -> tuple[Ints, Floats]:
        """The moment at or before each time, and how far it is on towards the next."""
        position = np.clip((times - self.begin) / self.width, 0, self.bins - 1.000001)
        before = position.astype(np.int64)
        return before, position - before


class Moves:
    """Numbers the moves of a network: its turns, then starts, then arrivals."""

    def __init__(self, network: Network) -> None:
        self.links, self.turns = len(network.links), len(network.turns)
        self.count = self.turns + 2 * self.links
        every, outside = np.arange(self.links), np.full(self.links, OUTSIDE)
        self.link = np.concatenate([network.turn_links[0], outside, every])
        self.onto = np.concatenate([network.turn_links[1], every, outside])
        crossing = np.concatenate([network.turn_times, np.zeros(2 * self.links)])
        self.time: Floats = crossing + np.append(network.link_times, 0.0)[self.onto]
        """Free-flow time from leaving `link` to the end of `onto`."""
        self.group: Ints = np.where(self.link == OUTSIDE, self.links + self.onto, self.link)
        """Moves off one link queue together; each start is a group of its own."""
        self.cycle: Floats = np.zeros(2 * self.links)
        """For each group, the cycle of its signal, or 0."""
        for turn in network.turns:
            if turn.signal:
                self.cycle[turn.link] = turn.signal.cycle
        keys = self._key(self.link, self.onto)
        self._order = np.argsort(keys)
        self._keys = keys[self._order]

    def by_group(self, values: NDArray[Any]) -> Floats:
        """[moves, bins] summed to [groups, bins]."""
        sums = np.zeros((len(self.cycle), values.shape[1]))
        np.add.at(sums, self.group, values.astype(float))
        return sums

    def _key(self, link: Ints, onto: Ints) -> Ints:
        return (link.astype(np.int64) + 1) * (self.links + 1) + onto + 1

    def find(self, link: Ints, onto: Ints) -> Ints:
        """A turn that agents may not make (a bus's, say) counts as an arrival on `link`."""
        keys = self._key(link, onto)
        at = np.minimum(np.searchsorted(self._keys, keys), self.count - 1)
        return np.where(self._keys[at] == keys, self._order[at], self.turns + self.links + link)


@dataclass(frozen=True, eq=False)
class Evidence:
    """`weight` of the delays seen and their weighted `total`, each [moves, bins]."""

    clock: Clock
    weight: Floats
    total: Floats
    idle: Floats
    """[groups, bins]: the weight of the times that nobody was waiting."""

    @classmethod
    def none(cls, clock: Clock, moves: Moves) -> Self:
        weight, total = np.zeros((2, moves.count, clock.bins))
        return cls(clock, weight, total, np.zeros((len(moves.cycle), clock.bins)))

    def plus(self, episode: Episode, moves: Moves) -> Self:
        clock = self.clock
        move, ready, leave = _samples(episode, moves)
        weight, total = self.weight * _MEMORY, self.total * _MEMORY
        cell = move * clock.bins + np.rint((ready - clock.begin) / clock.width).astype(np.int64)
        inside = (cell // clock.bins == move) & (ready <= episode.end)
        seen = np.bincount(cell[inside], minlength=weight.size).reshape(weight.shape)
        delays = np.bincount(cell[inside], (leave - ready)[inside], weight.size)

        # Nobody reaches the end of a jammed link, so a jam leaves few samples. But whoever had
        # come then would have left no sooner than the last vehicle before her.
        mean = delays.reshape(weight.shape) / np.maximum(seen, 1)
        bins = np.arange(clock.bins)
        latest = np.maximum.accumulate(np.where(seen > 0, bins, 0), axis=1)
        implied = np.take_along_axis(mean, latest, axis=1) - (bins - latest) * clock.width
        simulated = clock.begin + bins * clock.width <= episode.end
        added = ((seen > 0) | (implied > 0)) & simulated
        idle = self.idle * _MEMORY + ((moves.by_group(added) == 0) & simulated)
        return replace(self, weight=weight + added, total=total + added * implied, idle=idle)

    def delays(self, moves: Moves, caution: float) -> Floats:
        """[moves, bins]: the estimates, built up from coarse patterns to fine ones.

        Each layer explains what those before it left, and shrinks towards zero where evidence is
        thin. So a turn that is seldom seen borrows from its link, and from other signal cycles.
        A move that nobody was seen to make about that time costs `caution` seconds more.
        """
        clock, signalled = self.clock, moves.cycle > 0
        # At a signal, an empty approach says nothing of the wait.
        weight = moves.by_group(self.weight) + _EMPTY_WEIGHT * self.idle * ~signalled[:, None]
        total = moves.by_group(self.total)
        slow = max(2.0, clock.bins / 30)

        def layer(left: Floats, weight: Floats, spread: float, doubt: float) -> Floats:
            left, weight = (gaussian_filter1d(x, spread, axis=1) for x in (left, weight))
            return left / (weight + doubt)

        fit = np.zeros_like(total)
        if weight[signalled].any():
            fit[signalled] = total[signalled].sum() / weight[signalled].sum()
        fit += (total - weight * fit).sum(1, keepdims=True) / (weight.sum(1, keepdims=True) + 2)
        fit += layer(total - weight * fit, weight, slow, 0.2)
        for cycle in np.unique(moves.cycle[signalled]):
            rows, count = moves.cycle == cycle, max(1, round(cycle / clock.width))
            phase = np.rint(np.arange(clock.bins) * clock.width / cycle * count).astype(int) % count
            fold = np.eye(count)[phase]
            fit[rows] += ((total - weight * fit)[rows] @ fold / (weight[rows] @ fold + 1))[:, phase]
        fit += layer(total - weight * fit, weight, 0.5, 1.0)

        fit, weight, total = fit[moves.group], self.weight, self.total
        fit += (total - weight * fit).sum(1, keepdims=True) / (weight.sum(1, keepdims=True) + 5)
        fit += layer(total - weight * fit, weight, slow, 0.2)
        fit += layer(total - weight * fit, weight, 0.5, 2.0)
        seen = gaussian_filter1d(weight, slow, axis=1) * slow
        return np.asarray(np.maximum(fit, 0) + caution / (1 + seen), np.float32)


def _samples(episode: Episode, moves: Moves) -> tuple[Ints, Floats, Floats]:
    """Each move made in an episode: its number, when she was ready for it, and when she made it."""
    passages = episode.passages
    first = np.diff(passages.vehicle, prepend=-1) != 0
    last = np.roll(first, -1)
    into = moves.find(np.where(first, OUTSIDE, np.roll(passages.link, 1)), passages.link)
    out = moves.find(passages.link, np.where(last, OUTSIDE, np.roll(passages.link, -1)))
    ready = passages.enter + moves.time[into]
    leave = np.where(np.isnan(passages.leave), episode.end, passages.leave)
    # Of those caught by the episode's end, only the long stuck say anything about their link.
    waits = (leave - ready)[~np.isnan(passages.leave)]
    telling = ~np.isnan(passages.leave) | (leave - ready > np.percentile(np.append(waits, 0), 95))
    starts = first & (passages.vehicle < episode.agents)
    return (
        np.concatenate([out[telling], into[starts]]),
        np.concatenate([ready[telling], episode.depart[passages.vehicle[starts]]]),
        np.concatenate([np.maximum(leave, ready)[telling], passages.enter[starts]]),
    )


class TimeToGo:
    """Time-dependent shortest paths over the learned delays, to all the destinations."""

    def __init__(self, scenario: Scenario, moves: Moves, clock: Clock, delays: Floats) -> None:
        self._scenario, self._moves, self._clock, self._delays = scenario, moves, clock, delays

    def __call__(self, move: Ints, ready: Floats, goal: Ints) -> Floats:
        """The time to go for a vehicle that is ready for `move` at `ready`."""
        before, part = self._clock.locate(ready)
        delay = self._delays[move, before] * (1 - part) + self._delays[move, before + 1] * part
        time, onto = delay + self._moves.time[move], self._moves.onto[move]
        before, part = self._clock.locate(ready + time)
        table = self._table
        return np.asarray(
            time + table[before, onto, goal] * (1 - part) + table[before + 1, onto, goal] * part
        )

    @cached_property
    def _table(self) -> Floats:
        """[bins, links, destinations]: the time to go when ready at a link's end (Bellman)."""
        scenario, moves, clock, delays = self._scenario, self._moves, self._clock, self._delays
        network, turns = scenario.network, moves.turns
        ends = np.array([link for links in scenario.destinations for link in links])
        goals = np.array([d for d, links in enumerate(scenario.destinations) for _ in links])
        arrival = delays[turns + moves.links + ends]
        usual = network.turn_times + np.median(delays[:turns], axis=1)
        to_go = ShortestPaths(network, scenario.destinations, turn_costs=usual).to_go
        table = np.empty((clock.bins, moves.links, len(scenario.destinations)), np.float32)
        table[-1] = np.minimum(to_go.T, _UNREACHABLE)

        order = np.argsort(moves.link[:turns], kind="stable")
        links, starts = np.unique(moves.link[order], return_index=True)
        onto, times = moves.onto[order], moves.time[order]
        # Where a move ends within the same bin, the bin's values depend on each other.
        sweeps = int(np.clip(np.ceil(clock.width / np.median(np.append(times, 1e9))), 1, 3))
        for now in range(clock.bins - 2, -1, -1):
            time = delays[order, now] + times
            before, part = clock.locate(clock.begin + now * clock.width + time)
            time, part = time.astype(np.float32)[:, None], part.astype(np.float32)[:, None]
            table[now] = table[now + 1]
            table[now, ends, goals] = arrival[:, now]
            later = time + table[before + 1, onto] * part
            for _ in range(sweeps if turns else 0):
                onward = later + table[before, onto] * (1 - part)
                table[now, links] = np.minimum.reduceat(onward, starts)
                table[now, ends, goals] = arrival[:, now]
        return table
