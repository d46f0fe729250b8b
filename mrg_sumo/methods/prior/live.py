"""The live term: what the state of every link now adds to the usual cost to go.

It never asks about the future.
"""

from math import inf

import numpy as np
from scipy.ndimage import maximum_filter1d

from mrg_sumo.backends.base import Environment
from mrg_sumo.methods.prior.model import Prior
from mrg_sumo.methods.prior.time_to_go import TimeToGo
from mrg_sumo.model.arrays import Floats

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
        """[links]: the expected delay beyond the usual, in typical trips.

        A vehicle that has waited x longer than usual predicts a further delay of about x.
        """
        env, settings = self._env, self._settings
        late = env.link_times() - env.scenario.network.link_times
        since, _ = self._clock.locate(env.time - late)
        unusual = (late - self._usual_waits[np.arange(len(late)), since]) / self._trip
        delays = np.minimum(np.maximum(unusual - settings.tolerance, 0), settings.incident_delay)
        if not (env.detours or delays.any()):
            return np.asarray(delays)
        for _ in range(3):
            ahead = np.bincount(self._before, self._shares * delays[self._after], len(delays))
            delays = np.maximum(delays, settings.spillback * ahead)
        if detours := env.detours:
            delays[list(detours.closure.links)] = _CLOSED
        return np.asarray(delays)
