"""Each move's delay by time of day, estimated from every vehicle that was seen to make it.

Delays belong to the network, not to a destination, so all agents share what any vehicle met.
"""

from dataclasses import dataclass
from math import inf
from typing import Self

import numpy as np
from numpy.typing import NDArray
from scipy.ndimage import gaussian_filter1d, uniform_filter1d

from mrg_sumo.methods.prior.moves import Clock, Moves
from mrg_sumo.model.arrays import Floats, Ints
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.network import OUTSIDE

_RECENT = 7  # episodes whose median tells what is usual


@dataclass(frozen=True, eq=False)
class DelayModel:
    """The `weight` of the delays seen and their weighted `total`, each [moves, bins]."""

    weight: Floats
    total: Floats
    recent: Floats
    """[episodes, groups, bins]: the latest episodes' mean delays about then, or NaN."""
    counts: Floats
    """[moves]: how often each was made."""

    @classmethod
    def empty(cls, moves: Moves, clock: Clock) -> Self:
        weight, total = np.zeros((2, moves.count, clock.bins))
        recent = np.zeros((0, len(moves.cycle), clock.bins), np.float32)
        return cls(weight, total, recent, np.zeros(moves.count))

    def plus(
        self,
        episode: Episode,
        moves: Moves,
        clock: Clock,
        memory: float = 1.0,
        margin: float = inf,
        caused: Floats | None = None,
    ) -> Self:
        """Earlier episodes keep the share `memory` of their weight.

        Delays more than `margin` above the median of recent episodes are cut down, or one day's
        incident would make its street look slow on every day. Given the delay that each passage
        `caused` to others, it is a model of that instead.
        """
        move, ready, leave = _samples(episode, moves, caused)
        if moves.static:
            delays = _by_link(episode, moves, caused)
            known = np.ones(self.weight.shape, bool)
        else:
            delays, known = _binned(move, ready, leave, moves.count, clock, episode.end)
        recent = self.recent
        if margin < inf:
            reach = 1 + 2 * round(margin / clock.width / 2)
            total, count = (uniform_filter1d(moves.by_group(x), reach) for x in (delays, known))
            mean = np.where(count > 1e-6, total / (count + 1e-9), np.nan).astype(np.float32)
            recent = np.concatenate([recent[1 - _RECENT :], mean[None]])
            median = _lower_median(recent)
            most = np.where(mean > median + margin, median + margin / 2, inf)
            delays = np.minimum(delays, most[moves.group])
        counts = self.counts + np.bincount(move, minlength=moves.count)
        return type(self)(
            self.weight * memory + known, self.total * memory + delays, recent, counts
        )

    def shares(self, moves: Moves) -> Floats:
        """[turns]: the share of its link's traffic that each takes."""
        through = np.bincount(moves.link + 1, self.counts)[moves.link + 1]  # OUTSIDE is -1
        return np.asarray(self.counts / (through + 1), np.float32)[: moves.turns]

    def estimate(
        self, moves: Moves, clock: Clock, smoothing: bool = True, planned: Floats | None = None
    ) -> Floats:
        """[moves, bins]: hierarchical shrinkage, from coarse patterns to fine ones.

        Each layer explains what those before it left, and shrinks towards zero where there are few
        samples. So a turn that is seldom seen borrows from its link, and from other signal cycles.
        The first layer is the `planned` delays, if there are any.
        """
        if moves.static or not smoothing:
            return (self.total / (self.weight + 1e-9)).astype(np.float32)

        def refined(
            fit: Floats, weight: Floats, total: Floats, spread: float, prior: float
        ) -> Floats:
            """By the residuals within `spread` bins, against `prior` samples of none."""
            left, weight = (
                gaussian_filter1d(x, spread, axis=1) for x in (total - weight * fit, weight)
            )
            return np.asarray(fit + left / (weight + prior))

        # First for the moves that queue together, then for each.
        weight = moves.by_group(self.weight)
        beyond_plan = self.total if planned is None else self.total - self.weight * planned
        total = moves.by_group(beyond_plan)
        signalled = moves.cycle > 0
        slow = max(2.0, clock.bins / 30)
        fit = np.zeros_like(total)
        fit[signalled] = total[signalled].sum() / max(weight[signalled].sum(), 1e-9)
        fit += (total - weight * fit).sum(1, keepdims=True) / (weight.sum(1, keepdims=True) + 2)
        fit = refined(fit, weight, total, slow, 0.2)
        for cycle in np.unique(moves.cycle[signalled]):
            rows = moves.cycle == cycle
            count = max(1, round(cycle / clock.width))
            phase = np.rint((clock.times - clock.begin) / cycle * count).astype(int) % count
            fold = np.eye(count)[phase]
            fit[rows] += ((total - weight * fit)[rows] @ fold / (weight[rows] @ fold + 1))[:, phase]
        fit = refined(fit, weight, total, 0.5, 1)[moves.group]
        weight = self.weight
        total = beyond_plan
        fit += (total - weight * fit).sum(1, keepdims=True) / (weight.sum(1, keepdims=True) + 5)
        fit = refined(fit, weight, total, slow, 0.2)
        fit = refined(fit, weight, total, 0.5, 2)
        return np.maximum(fit if planned is None else fit + planned, 0).astype(np.float32)


def _binned(
    move: Ints, ready: Floats, leave: Floats, moves: int, clock: Clock, end: float
) -> tuple[Floats, NDArray[np.bool_]]:
    """[moves, bins]: one episode's mean delays, and where they are known."""
    times, moment = clock.times, np.rint(clock.position(ready)).astype(np.int64)
    cell = move * clock.bins + moment
    inside = (cell // clock.bins == move) & (ready <= end)
    if clock.skips:
        inside &= np.abs(ready - times.take(moment, mode="clip")) <= clock.width
    seen, total = (
        np.bincount(cell[inside], weights, moves * clock.bins).reshape(moves, -1)
        for weights in (None, (leave - ready)[inside])
    )
    # Nobody reaches the end of a jammed link, so a jam leaves few samples. But whoever had come
    # then would have left no sooner than the last vehicle before her: first in, first out.
    mean = total / np.maximum(seen, 1)
    bins = np.arange(clock.bins)
    latest = np.maximum.accumulate(np.where(seen > 0, bins, 0), axis=1)
    implied = np.take_along_axis(mean, latest, axis=1) - (times - times[latest])
    known = ((seen > 0) | (implied > 0)) & (times <= end)
    return implied * known, known


def _by_link(episode: Episode, moves: Moves, caused: Floats | None) -> Floats:
    """[moves, 1] in a static game: the delay on the link that each enters, 0 if nobody did."""
    passages = episode.passages
    first = np.diff(passages.vehicle, prepend=-1) != 0
    into = moves.find(np.where(first, OUTSIDE, np.roll(passages.link, 1)), passages.link)
    late = np.nan_to_num(passages.leave, nan=episode.end) - passages.enter - moves.time[into]
    longest = np.zeros(moves.links + 1)  # all meet the same, but the horizon may cut some short
    np.maximum.at(longest, passages.link, late if caused is None else caused)
    return longest[moves.onto, None]


def _lower_median(values: Floats) -> Floats:
    """Along the first axis, of those that are not NaN."""
    middle = np.maximum((~np.isnan(values)).sum(axis=0, keepdims=True) - 1, 0) // 2
    return np.asarray(np.take_along_axis(np.sort(values, axis=0), middle, axis=0)[0])


def _samples(episode: Episode, moves: Moves, caused: Floats | None) -> tuple[Ints, Floats, Floats]:
    """Each move made in an episode: its number, when she was ready for it, and when she made it."""
    passages = episode.passages
    first = np.diff(passages.vehicle, prepend=-1) != 0
    last = np.roll(first, -1)
    into = moves.find(np.where(first, OUTSIDE, np.roll(passages.link, 1)), passages.link)
    out = moves.find(passages.link, np.where(last, OUTSIDE, np.roll(passages.link, -1)))
    ready = passages.enter + moves.time[into]
    if len(passages.speed):  # what she loses by choice is no delay
        slower = np.maximum(moves.limits[into] / passages.speed - 1, 0)
        ready += slower * (moves.time[into] - moves.crossing[into])
    if caused is not None:
        before = np.where(first, episode.depart[passages.vehicle], np.roll(ready, 1))
        return into, before, before + caused
    leave = np.where(np.isnan(passages.leave), episode.end, passages.leave)
    # A passage that the episode's end cut off is a sample only if the wait was already very long.
    waits = (leave - ready)[~np.isnan(passages.leave)]
    telling = ~np.isnan(passages.leave) | (leave - ready > np.percentile(np.append(waits, 0), 95))
    starts = first & (passages.vehicle < episode.agents)
    return (
        np.concatenate([out[telling], into[starts]]),
        np.concatenate([ready[telling], episode.depart[passages.vehicle[starts]]]),
        np.concatenate([np.maximum(leave, ready)[telling], passages.enter[starts]]),
    )
