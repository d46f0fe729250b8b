"""Forecasts each link's delay beyond the usual from a reading of the whole network's traffic.

A rule of thumb covers trouble that training never met. A small network, the same for all links,
corrects it from each link's own state and that of its neighbours.
"""

from typing import NamedTuple

import numpy as np
from scipy.ndimage import maximum_filter1d
from scipy.sparse import csr_matrix

from mrg_sumo.methods.delays import Seen
from mrg_sumo.methods.mfdql.network import forward
from mrg_sumo.methods.moves import Clock, Moves
from mrg_sumo.model.arrays import Arrays, Floats, Ints
from mrg_sumo.model.network import Network

# Times are in typical trips.
PERIOD = 0.04
"""Between two readings."""
HORIZONS = np.array([0.0, 0.12, 0.3, 0.55, 0.85, 1.2])
"""How far ahead delays are forecast. At the last they are back to the usual."""
FEATURES = 39
_BLOCKED = 0.6  # what the rule of thumb expects to lose on a blocked link
_PATIENCE = 0.05  # and the unusual wait that it overlooks
_UNIT = 0.5  # the delay that an output of 1 stands for
_ROWS, _CANDIDATES = 5_000, 60_000  # that an episode teaches, and that they are picked from


class Reading(NamedTuple):
    """The traffic at some moments: [moments], then [links, moments] twice."""

    time: Floats
    link_times: Floats
    vehicles: Floats


class Forecaster:
    def __init__(
        self,
        network: Network,
        moves: Moves,
        clock: Clock,
        trip: float,
        delays: Floats,
        usual: Arrays,
    ) -> None:
        """`delays` and `usual` are what `Evidence` gives, and `trip` is a typical trip's time."""
        self._moves, self._clock, self._trip, self._delays = moves, clock, trip, delays
        self._free, self._loads = network.link_times[:, None], usual["loads"]
        self._room = 1 / moves.storage[:, None]
        self._headway = np.array([[link.delay_per_vehicle] for link in network.links]) / trip
        # A reading tells only roughly since when a vehicle has waited, and not for which turn.
        longest = delays[_padded(moves.link, moves.links)].max(axis=1)
        reach = 1 + 2 * int(np.ceil(PERIOD * trip / clock.width / 2))
        self._waits = maximum_filter1d(longest, reach, axis=1)
        self._down = csr_matrix((usual["shares"], tuple(network.turn_links)), (moves.links,) * 2)
        self._up = self._down.T.tocsr()
        nodes = {node: number for number, node in enumerate(network.leaving)}
        source, target = np.array([(nodes[a.source], nodes[a.target]) for a in network.links]).T
        self._leaving, self._entering = (
            _padded(end, len(nodes), moves.links)[target].T for end in (source, target)
        )
        signalled = np.isin(np.arange(moves.links), moves.link[moves.cycle[moves.group] > 0])
        self._fixed = np.array([signalled, np.minimum(4 * network.link_times / trip, 2)])[..., None]

    def _features(self, reading: Reading) -> tuple[Floats, Floats, Floats]:
        """For [links, moments]: the features, the rule of thumb by horizon, and trouble near."""
        trip, links, vehicles = self._trip, self._moves.links, reading.vehicles
        blocked = np.isinf(reading.link_times)
        late = np.where(blocked, 0, reading.link_times - self._free)
        now, then = (self._clock.locate(time)[0] for time in (reading.time, reading.time - late))
        unusual = np.maximum(late - np.take_along_axis(self._waits, then, axis=1), 0) / trip
        more = vehicles - self._loads[:, now]
        own = np.stack([
            blocked, np.minimum(2 * unusual, 2), np.tanh(8 * unusual),
            np.tanh(4 * more * self._headway), more * self._room, vehicles * self._room,
        ], axis=2).clip(-2, 2)  # fmt: skip
        # The same of the links ahead and behind, weighted by the traffic that turns there.
        flat = own.reshape(links, 6 * len(now))
        near = self._down @ flat
        second = self._down @ near
        third = self._down @ second
        near, second, far, behind = (
            part.reshape(own.shape)
            for part in (near, second, third + self._down @ third, self._up @ flat)
        )
        # A queue that stands in a junction stops those who only want to cross it.
        trouble = np.zeros((links + 1, len(now), 4))  # the last row is for no link
        trouble[:-1] = np.dstack([own[..., 0], own[..., 2], near[..., 0], second[..., 0]])
        others = np.array([np.minimum(late / trip, 2), np.minimum(self._waits[:, now] / trip, 2)])
        fixed = np.broadcast_to(self._fixed, others.shape)
        around = trouble[self._leaving].max(axis=0), trouble[self._entering, :, :3].max(axis=0)
        parts = [own, near, second[..., :4], far, behind, *around, *others, *fixed]
        rule = np.where(blocked, _BLOCKED, np.clip(unusual - _PATIENCE, 0, _BLOCKED))
        fading = 1 - HORIZONS[:-1] / HORIZONS[-1]
        nearby = (own + near + second + far)[..., :2].sum(axis=2) + around[0].sum(axis=2)
        return np.dstack(parts).astype(np.float32), rule[..., None] * fading, nearby

    def forecast(self, reading: Reading, weights: Arrays) -> Floats:
        """[links, horizons]: the delay beyond the usual, in trips, from a reading of one moment."""
        features, rule, _ = (part[:, 0] for part in self._features(reading))
        extra = rule + _UNIT * forward(weights, features)
        # Nobody enters a blocked link, so training cannot tell what it would cost.
        return np.asarray(np.where(np.isinf(reading.link_times), np.maximum(extra, rule), extra))

    def lessons(self, reading: Reading, seen: Seen, rng: np.random.Generator) -> Arrays:
        """Some of an episode's `features`, and the `outputs` that would have been right, or NaN."""
        moves, trip = self._moves, self._trip
        moments = rng.permutation(len(reading.time))[: 1 + _CANDIDATES // moves.links]
        reading = Reading._make(column[..., moments] for column in reading)
        off = np.flatnonzero(moves.link >= 0)
        by_link = csr_matrix(
            (np.ones(len(off)), (moves.link[off], off)), (moves.links, moves.count)
        )
        sums = np.zeros((2, moves.links, self._clock.bins + 1))
        sums[0, :, 1:] = by_link @ seen.known.astype(np.float32)
        sums[1, :, 1:] = by_link @ (seen.known * (seen.delays - self._delays))
        sums = sums.cumsum(axis=2)
        edges = trip * np.append(0, (HORIZONS[1:] + HORIZONS[:-1]) / 2)
        bins = np.searchsorted(self._clock.times, reading.time[:, None] + edges)
        count, total = np.diff(sums[:, :, bins], axis=3)
        actual = np.divide(total, count * trip, out=np.full(count.shape, np.nan), where=count > 0)

        features, rule, trouble = self._features(reading)
        outputs = ((actual - rule) / _UNIT).reshape(-1, len(HORIZONS) - 1)
        features = features.reshape(-1, FEATURES)
        # Trouble is rare, and gets a larger share. Picking by the inputs alone biases nothing.
        odds = 0.15 + np.minimum(trouble.ravel(), 1)
        rows = np.flatnonzero(~np.isnan(outputs).all(axis=1))
        rows = rows[np.argsort(rng.exponential(size=len(rows)) / odds[rows])[:_ROWS]]
        return {"features": features[rows], "outputs": outputs[rows].astype(np.float32)}


def _padded(groups: Ints, count: int, filler: int | None = None) -> Ints:
    """[count, most]: where each group's members are, filled up with `filler` or the first."""
    members: list[list[int]] = [[] for _ in range(count)]
    for position, group in enumerate(groups.tolist()):
        if group >= 0:
            members[group].append(position)
    most = max(map(len, members))
    return np.array(
        [(row + (row[:1] if filler is None else [filler]) * most)[:most] for row in members]
    )
