"""The live term: what the state of every link now adds to the usual cost to go.

It never asks about the future.
"""

from dataclasses import dataclass
from math import exp, inf

import numpy as np
from numpy.typing import NDArray
from scipy.ndimage import maximum_filter1d

from mrg_sumo.backends.base import Environment
from mrg_sumo.methods.prior.lookup import locate
from mrg_sumo.methods.prior.model import Prior
from mrg_sumo.methods.prior.time_to_go import TimeToGo
from mrg_sumo.model.arrays import Floats, Ints
from mrg_sumo.model.compiled import compiled

# In typical trips.
_CLOSED = 10.0  # the delay given to a closed link, so large that agents go round it
_STALE = 0.25  # after which routes are found again, even if nothing has changed


@dataclass
class History:
    """What agents remember of today's traffic. It holds nothing of a prior, and may outlive one."""

    excess: Floats
    """[links]: a running mean of the delay beyond the usual."""
    blocked_since: Floats
    """[links]: inf for one that is open."""
    time: float
    """Of the latest observation."""


class NetworkState:
    """Looks at every link now and then, and solves the value prior again if any is delayed."""

    def __init__(self, prior: Prior, usual: TimeToGo, env: Environment) -> None:
        moves, clock = usual.moves, prior.clock
        self._clock, self._usual, self._env = clock, usual, env
        self._settings, self._trip = prior.settings, prior.trip_cost
        self.today = usual
        self.history = History(np.zeros(moves.links), np.full(moves.links, inf), -inf)
        self._forecast: Floats = np.zeros(moves.links)
        self.next_look = self._stale = -inf
        self.changes = 0
        """Of the roads, at the latest look. A new one is seen at once."""
        # An observation gives only a rough start for a vehicle's wait, and not her turn. So the
        # wait is compared with the longest usual one of any turn off that link at about that time.
        longest = usual.delays[moves.count - moves.links :].clip(0)  # arriving at each link's end
        for turns in moves.turns_off.T:
            some = turns >= 0
            longest[some] = np.maximum(longest[some], usual.delays[turns[some]])
        reach = np.ceil(self._settings.observation_period * self._trip / clock.width / 2)
        self._longest = longest
        self._usual_waits = maximum_filter1d(longest, 1 + 2 * int(reach), axis=1)
        assert prior.shares is not None
        self._shares, (self._before, self._after) = prior.shares, env.scenario.network.turn_links
        self._cycles = np.zeros(moves.links)
        np.maximum.at(self._cycles, self._before, moves.cycle[moves.group[: moves.turns]])

    def refresh(self) -> bool:
        """Observe the network if that is due, and say so. `today` then has the costs to go."""
        if self._env.time < self.next_look and self._env.changes() == self.changes:
            return False
        self.changes = self._env.changes()
        self.next_look = self._env.time + self._settings.observation_period * self._trip
        self._look()
        return True

    def _look(self) -> None:
        env, tolerance = self._env, self._settings.tolerance
        late = env.link_times() - env.scenario.network.link_times
        passing, lasting = self._unusual_delays(late)
        doubted = passing + lasting > tolerance
        passing = np.maximum(passing, self._congestion(late))
        forecast = passing + lasting
        if forecast.max() <= tolerance:
            self.today = self._usual
            self._stale = -inf
            return
        if env.time >= self._stale or np.abs(forecast - self._forecast).max() > tolerance:
            self._forecast = forecast
            self._stale = env.time + _STALE * self._trip
            extra = self._extra(passing, lasting)
            self.today = self._usual.revised(env.time, extra, self._trip * lasting)
        env.reconsider(set(np.flatnonzero(doubted).tolist()))

    def _extra(self, passing: Floats, lasting: Floats) -> Floats:
        """[links, bins]: in seconds, for so far ahead that nobody could hope to sit one out."""
        duration, width = self._settings.incident_duration, self._clock.width / self._trip
        ahead = np.arange(0, min(duration + 2 * lasting.max(), width * self._clock.bins), width)
        fading = np.maximum(1 - ahead / duration, 0).astype(np.float32)
        extra = np.outer((self._trip * passing).astype(np.float32), fading)
        extra[lasting > 0] += self._trip * lasting[lasting > 0, None]
        return extra

    def _unusual_delays(self, late: Floats) -> tuple[Floats, Floats]:
        """[links], in typical trips: the delays that she expects to fade, and those that last.

        Whatever outlasts what she expected of it is no longer expected to end.
        """
        env, settings, clock = self._env, self._settings, self._clock
        delays, blocked = np.empty(len(late)), np.isinf(late)
        skipped = env.time - clock.begin - clock.width * clock.position(env.time)
        begin = clock.begin + skipped if clock.skips else clock.begin
        moment = float(env.time), float(begin), float(clock.width)
        scales = float(self._trip), float(settings.tolerance)
        _delays_ahead(late, self._usual_waits, moment, scales, delays)
        passing = np.minimum(delays, settings.incident_delay)
        lasting = np.where(blocked, 0.0, np.minimum(delays - passing, _CLOSED))
        if passing.any():
            _spill_back(
                self._before, self._after, self._shares, settings.spillback, passing, delays
            )
        lasting[self._overdue(blocked)] = _CLOSED
        if detours := env.detours:
            lasting[list(detours.closure.links)] = _CLOSED
        return passing, lasting

    def _overdue(self, blocked: NDArray[np.bool_]) -> Ints:
        """The links that have been blocked for longer than they usually are at that time."""
        now, history = self._env.time, self.history
        history.blocked_since = np.where(blocked, np.minimum(history.blocked_since, now), inf)
        links = np.flatnonzero(blocked)
        if len(links):
            since = history.blocked_since[links]
            usual = np.array(list(map(self._usual_blockage, links.tolist(), since)))
            links = links[now - since >= usual]
        return links

    def _usual_blockage(self, link: int, since: float) -> float:
        """For how long those on a link at that time are usually held up, lights aside."""
        moves, (moment,) = self._usual.moves, self._clock.locate(np.array([since]))[0]
        waits = self._usual.delays[moves.link == link, moment:].max(axis=0)
        after = self._clock.width * np.arange(len(waits))
        # The first to reach its end waits longest. Later ones also queue behind her.
        least = self._cycles[link] + self._settings.tolerance * self._trip
        held = (waits > least) & (after <= waits)
        return float((after + waits)[np.argmax(waits * held)]) if held.any() else 0.0

    def _congestion(self, late: Floats) -> Floats | float:
        """[links], in typical trips: how much slower than usual each has been of late."""
        now, history, settings = self._env.time, self.history, self._settings
        if not settings.congestion_memory or settings.prior == "learned":
            return 0.0
        usual = self._longest[:, min(max(self._clock.bin(now), 0), self._clock.bins - 1)]
        excess = np.minimum(late - usual, settings.incident_delay * self._trip)
        excess[np.isinf(late)] = 0.0  # a blockage is over once it is lifted
        # An observation after a long pause must not stand for all of that time.
        elapsed = min(now - history.time, 4 * settings.observation_period * self._trip)
        kept = exp(-elapsed / (settings.congestion_memory * self._trip))
        history.excess, history.time = kept * history.excess + (1 - kept) * excess, now
        return np.asarray(np.maximum(history.excess, 0) / self._trip)


@compiled
def _delays_ahead(
    late: Floats,
    usual_waits: Floats,
    moment: tuple[float, float, float],
    scales: tuple[float, float],
    delays: Floats,
) -> None:
    """Set each link's expected delay beyond the usual, in typical trips.

    A vehicle that has waited x longer than usual predicts a further delay of about x.
    """
    now, begin, width = moment
    trip, tolerance = scales
    for link in range(len(late)):
        since, _ = locate((now - late[link] - begin) / width, usual_waits.shape[1])
        unusual = (late[link] - usual_waits[link, since]) / trip
        delays[link] = max(unusual - tolerance, 0.0)


@compiled
def _spill_back(
    before: Ints, after: Ints, shares: Floats, part: float, delays: Floats, ahead: Floats
) -> None:
    """A part of each delay reaches the links that feed it, three deep. `ahead` is to work in."""
    for _ in range(3):
        ahead[:] = 0.0
        for turn in range(len(before)):
            ahead[before[turn]] += shares[turn] * delays[after[turn]]
        for link in range(len(delays)):
            delays[link] = max(delays[link], part * ahead[link])
