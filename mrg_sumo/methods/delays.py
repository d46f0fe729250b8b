"""Each turn's delay by time of day, estimated from every vehicle that was seen to make it.

Delays belong to the network, not to a destination, so all agents share what any vehicle met.
"""

from dataclasses import dataclass
from math import inf
from typing import Self

import numpy as np
from numpy.typing import NDArray
from scipy.ndimage import gaussian_filter1d, uniform_filter1d

from mrg_sumo.methods.moves import Clock, Moves
from mrg_sumo.model.arrays import Arrays, Floats, Ints
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.network import OUTSIDE

_MEMORY = 0.88  # the least weight that an episode keeps when another is added
_RECENT = 7  # episodes whose median tells what is usual
_EMPTY_WEIGHT = 0.03  # how much an empty link counts as evidence of no delay


@dataclass(frozen=True, eq=False)
class Seen:
    """One episode's `delays`, where they are `known`, each [moves, bins]."""

    delays: Floats
    known: NDArray[np.bool_]
    made: Floats
    """[moves]: how often each was made."""
    loads: Floats
    """[links, bins]: the vehicles on each link."""
    simulated: NDArray[np.bool_]
    """[bins]: which were before the episode's end."""
    starts: Floats
    """[2, links]: the sums of the agents' waits to start on each, and of their places in line."""

    @classmethod
    def of(cls, episode: Episode, moves: Moves, clock: Clock) -> Self:
        move, ready, leave = _samples(episode, moves)
        shape, size = (moves.count, clock.bins), moves.count * clock.bins
        cell = move * clock.bins + np.rint((ready - clock.begin) / clock.width).astype(np.int64)
        inside = (cell // clock.bins == move) & (ready <= episode.end)
        seen = np.bincount(cell[inside], minlength=size).reshape(shape)
        delays = np.bincount(cell[inside], (leave - ready)[inside], size)

        # Nobody reaches the end of a jammed link, so a jam leaves few samples. But whoever had
        # come then would have left no sooner than the last vehicle before her.
        mean = delays.reshape(shape) / np.maximum(seen, 1)
        bins = np.arange(clock.bins)
        latest = np.maximum.accumulate(np.where(seen > 0, bins, 0), axis=1)
        implied = np.take_along_axis(mean, latest, axis=1) - (bins - latest) * clock.width
        simulated = clock.times <= episode.end
        known = ((seen > 0) | (implied > 0)) & simulated
        loads, starts = _loads(episode, moves, clock), _starts(episode, moves)
        return cls(implied * known, known, seen.sum(axis=1), loads, simulated, starts)


@dataclass(frozen=True, eq=False)
class Evidence:
    """`weight` of the delays seen and their weighted `total`, each [moves, bins]."""

    clock: Clock
    weight: Floats
    total: Floats
    idle: Floats
    """[groups, bins]: the weight of the times that nobody was waiting."""
    full: Floats
    """[links, bins]: 0 for up to half a link's storage, rising to 1 near all of it; the mean."""
    loads: Floats
    """As in `Seen`: the mean."""
    made: Floats
    starts: Floats
    recent: Floats
    """[episodes, groups, bins]: the latest episodes' mean delays about then, or NaN."""
    episodes: float = 0.0
    """The weight of all the episodes seen."""

    @classmethod
    def none(cls, clock: Clock, moves: Moves) -> Self:
        weight, total = np.zeros((2, moves.count, clock.bins))
        idle, full = (np.zeros((rows, clock.bins)) for rows in (len(moves.cycle), moves.links))
        recent = np.zeros((0, *idle.shape), np.float32)
        made, starts = np.zeros(moves.count), np.zeros((2, moves.links))
        return cls(clock, weight, total, idle, full, full, made, starts, recent)

    def plus(self, seen: Seen, moves: Moves, growth: float = 0.0, margin: float = inf) -> Self:
        """Old episodes fade, but the weight of all grows by at least `growth` with each new one.

        Delays more than `margin` above those of most recent episodes count only in part.
        One day's blockage would otherwise make its street look slow on every day.

        And where nobody was waiting, without a signal, a long delay from earlier episodes is
        halved. Agents shun a move that once jammed, so no sample would ever tell that it cleared.
        """
        memory = max(_MEMORY, 1 - (1 - growth) / max(self.episodes, 1))
        episodes = self.episodes * memory + 1
        rate, known = seen.simulated / episodes, moves.by_group(seen.known)
        delays, recent, past = seen.delays, self.recent, self.total
        idle = (known == 0) & seen.simulated
        if margin < inf:
            refuted = (idle & (moves.cycle == 0)[:, None])[moves.group]
            past = past - refuted * np.maximum(past - margin / 4 * self.weight, 0) / 2
            reach = 1 + 2 * round(margin / self.clock.width / 2)
            total, count = (uniform_filter1d(x, reach) for x in (moves.by_group(delays), known))
            mean = np.where(count > 1e-6, total / (count + 1e-9), np.nan).astype(np.float32)
            recent = np.concatenate([recent[1 - _RECENT :], mean[None]])
            median = _lower_median(recent)
            most = np.where(mean > median + margin, median + margin / 2, inf)
            delays = np.minimum(delays, most[moves.group])
        full = np.clip((seen.loads / moves.storage[:, None] - 0.5) / 0.3, 0, 1)
        return type(self)(
            self.clock,
            self.weight * memory + seen.known,
            past * memory + delays,
            self.idle * memory + idle,
            self.full + (full - self.full) * rate,
            self.loads + (seen.loads - self.loads) * rate,
            self.made * memory + seen.made,
            self.starts * memory + seen.starts,
            recent,
            episodes,
        )

    def usual(self, moves: Moves) -> Arrays:
        """`loads`, `starts`, and [turns] the `shares` of their links' traffic that turns take."""
        link, off = moves.link[: moves.turns], moves.link != OUTSIDE
        through = np.bincount(moves.link[off], self.made[off], moves.links)
        shares = self.made[: moves.turns] / (through[link] + self.episodes + 1e-9)
        usual = {"loads": self.loads, "starts": self.starts, "shares": shares}
        return {name: values.astype(np.float32) for name, values in usual.items()}

    def delays(self, moves: Moves, caution: float) -> Floats:
        """[moves, bins]: the estimates, built up from coarse patterns to fine ones.

        Each layer explains what those before it left, and shrinks towards zero where evidence is
        thin. So a turn that is seldom seen borrows from its link, and from other signal cycles.

        A move that nobody was seen to make about that time costs `caution` seconds more, and the
        wait for room that `_starvation` foresees.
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
        risk = caution / (1 + seen) + self._starvation(moves, slow) / (1 + seen / 4)
        return np.asarray(np.maximum(fit, 0) + risk, np.float32)

    def _starvation(self, moves: Moves, spread: float) -> Floats:
        """[moves, bins]: the cycles lost, in seconds, where a green finds the next link full.

        A side street whose green always comes while the main road is backed up can wait for ever.
        Few try it, so waiting for the evidence would mean learning it the hard way.
        """
        lost = np.zeros_like(self.weight)
        times = self.clock.times
        for signal, turns in moves.signals.items():
            green = np.zeros(len(times))
            for begin, end in signal.greens:
                green[(times - begin) % signal.cycle < end - begin] = 1
            wide = max(spread, signal.cycle / self.clock.width / 2)
            full = gaussian_filter1d(self.full[moves.onto[turns]] * green, wide, axis=1)
            chance = np.minimum(full / (gaussian_filter1d(green, wide) + 1e-9), 0.9) ** 2
            lost[turns] = signal.cycle * chance / (1 - chance)
        return lost


def _lower_median(values: Floats) -> Floats:
    """Along the first axis, of those that are not NaN."""
    middle = np.maximum((~np.isnan(values)).sum(axis=0, keepdims=True) - 1, 0) // 2
    return np.asarray(np.take_along_axis(np.sort(values, axis=0), middle, axis=0)[0])


def _loads(episode: Episode, moves: Moves, clock: Clock) -> Floats:
    """[links, bins]: the vehicles on each link."""
    passages, change = episode.passages, np.zeros((moves.links, clock.bins + 1))
    for moments, sign in ((passages.enter, 1), (passages.leave, -1)):
        np.add.at(change, (passages.link, np.searchsorted(clock.times, moments)), sign)
    return change.cumsum(axis=1)[:, :-1]


def _starts(episode: Episode, moves: Moves) -> Floats:
    passages = episode.passages
    first = (np.diff(passages.vehicle, prepend=-1) != 0) & (passages.vehicle < episode.agents)
    link, enter = passages.link[first], passages.enter[first]
    depart = episode.depart[passages.vehicle[first]]
    # On one axis, on which each link's times come after those of the link before.
    came, left = (np.sort(link * (episode.end + 1) + times) for times in (depart, enter))
    place = 1 + np.arange(len(link)) - np.searchsorted(left, came)
    return np.array([np.bincount(np.sort(link), x, moves.links) for x in (left - came, place)])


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
