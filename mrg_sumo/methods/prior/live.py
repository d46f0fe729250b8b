"""The live term: what the state of every link now adds to the usual cost to go.

It never asks about the future.
"""

from math import inf

import numpy as np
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


class NetworkState:
    """Looks at every link now and then, and solves the value prior again if any is delayed."""

    def __init__(self, prior: Prior, usual: TimeToGo, env: Environment) -> None:
        self._clock = prior.clock
        self._usual = usual
        self._env = env
        self._settings, self._trip = prior.settings, prior.trip_cost
        self.today = usual
        self._forecast: Floats = np.zeros(usual.moves.links)
        self.next_look = self._stale = -inf
        moves = usual.moves
        clock = prior.clock
        # An observation gives only a rough start for a vehicle's wait, and not her turn. So the
        # wait is compared with the longest usual one of any turn off that link at about that time.
        longest = usual.delays[moves.count - moves.links :].clip(0)  # arriving at each link's end
        for turns in moves.turns_off.T:
            some = turns >= 0
            longest[some] = np.maximum(longest[some], usual.delays[turns[some]])
        reach = np.ceil(self._settings.observation_period * self._trip / clock.width / 2)
        self._usual_waits = maximum_filter1d(longest, 1 + 2 * int(reach), axis=1)
        assert prior.shares is not None
        self._shares, (self._before, self._after) = prior.shares, env.scenario.network.turn_links
        ahead = np.arange(0, self._settings.incident_duration, clock.width / self._trip)
        self._fading = (1 - ahead / self._settings.incident_duration).astype(np.float32)

    def refresh(self) -> None:
        """Observe the network, if that is due. `today` then has the costs to go."""
        if self._env.time >= self.next_look:
            self.next_look = self._env.time + self._settings.observation_period * self._trip
            self._look()

    def _look(self) -> None:
        env = self._env
        tolerance = self._settings.tolerance
        forecast = self._unusual_delays()
        if forecast.max() <= tolerance:
            self.today = self._usual
            self._stale = -inf
            return
        if env.time >= self._stale or np.abs(forecast - self._forecast).max() > tolerance:
            self._forecast = forecast
            self._stale = env.time + _STALE * self._trip
            extra = np.outer(self._trip * forecast, self._fading).astype(np.float32)
            self.today = self._usual.revised(env.time, extra)
        env.reconsider(set(np.flatnonzero(forecast > tolerance).tolist()))

    def _unusual_delays(self) -> Floats:
        env, settings = self._env, self._settings
        late = env.link_times() - env.scenario.network.link_times
        delays, clock = np.empty(len(late)), self._clock
        scales = float(self._trip), float(settings.tolerance), float(settings.incident_delay)
        skipped = env.time - clock.begin - clock.width * clock.position(env.time)
        begin = clock.begin + skipped if clock.skips else clock.begin
        moment = float(env.time), float(begin), float(clock.width)
        if _delays_ahead(late, self._usual_waits, moment, scales, delays):
            _spill_back(self._before, self._after, self._shares, settings.spillback, delays, late)
        if detours := env.detours:
            delays[list(detours.closure.links)] = _CLOSED
        return delays


@compiled
def _delays_ahead(
    late: Floats,
    usual_waits: Floats,
    moment: tuple[float, float, float],
    scales: tuple[float, float, float],
    delays: Floats,
) -> bool:
    """Set each link's expected delay beyond the usual, in typical trips. Says if there is any.

    A vehicle that has waited x longer than usual predicts a further delay of about x.
    """
    now, begin, width = moment
    trip, tolerance, most = scales
    found = False
    for link in range(len(late)):
        since, _ = locate((now - late[link] - begin) / width, usual_waits.shape[1])
        unusual = (late[link] - usual_waits[link, since]) / trip
        delays[link] = min(max(unusual - tolerance, 0.0), most)
        found = found or delays[link] > 0
    return found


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
