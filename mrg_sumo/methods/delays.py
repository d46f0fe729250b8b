"""Each turn's delay by time of day, estimated from every vehicle that was seen to make it.

Delays belong to the network, not to a destination, so all agents share what any vehicle met.
"""

from dataclasses import dataclass
from typing import Self

import numpy as np
from scipy.ndimage import gaussian_filter1d

from mrg_sumo.methods.moves import Clock, Moves
from mrg_sumo.model.arrays import Floats, Ints
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.network import OUTSIDE

_MEMORY = 0.88  # the weight that an episode keeps when another is added
_EMPTY_WEIGHT = 0.03  # how much an empty link counts as evidence of no delay


@dataclass(frozen=True, eq=False)
class Evidence:
    """`weight` of the delays seen and their weighted `total`, each [moves, bins]."""

    clock: Clock
    weight: Floats
    total: Floats
    idle: Floats
    """[groups, bins]: the weight of the times that nobody was waiting."""
    full: Floats
    """[links, bins]: how often each link was about full, from 0 to 1."""
    episodes: float = 0.0
    """The weight of all the episodes seen."""

    @classmethod
    def none(cls, clock: Clock, moves: Moves) -> Self:
        weight, total = np.zeros((2, moves.count, clock.bins))
        idle, full = (np.zeros((rows, clock.bins)) for rows in (len(moves.cycle), moves.links))
        return cls(clock, weight, total, idle, full)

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
        simulated = clock.times <= episode.end
        added = ((seen > 0) | (implied > 0)) & simulated
        idle = self.idle * _MEMORY + ((moves.by_group(added) == 0) & simulated)
        episodes = self.episodes * _MEMORY + 1
        full = self.full + (_fullness(episode, moves, clock) - self.full) * simulated / episodes
        return type(self)(clock, weight + added, total + added * implied, idle, full, episodes)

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


def _fullness(episode: Episode, moves: Moves, clock: Clock) -> Floats:
    """[links, bins]: 0 up to half a link's storage, rising to 1 near all of it."""
    passages, change = episode.passages, np.zeros((moves.links, clock.bins + 1))
    for moments, sign in ((passages.enter, 1), (passages.leave, -1)):
        np.add.at(change, (passages.link, np.searchsorted(clock.times, moments)), sign)
    share = change.cumsum(axis=1)[:, :-1] / moves.storage[:, None]
    return np.asarray(np.clip((share - 0.5) / 0.3, 0, 1))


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
