"""The live term: what the state of every link now adds to the usual cost to go.

It never asks about the future.
"""

from math import inf

import numpy as np
from scipy.ndimage import maximum_filter1d
from scipy.sparse import csr_matrix

from mrg_sumo.backends.base import Environment
from mrg_sumo.methods.prior.model import Prior
from mrg_sumo.methods.prior.time_to_go import TimeToGo
from mrg_sumo.model.arrays import Floats, Ints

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
        self._today = usual
        self._forecast: Floats = np.zeros(usual.moves.links)
        self._next_look = self._stale = -inf
        moves = usual.moves
        clock = prior.clock
        # An observation gives only a rough start for a vehicle's wait, and not her turn. So the
        # wait is compared with the longest usual one of any turn off that link at about that time.
        longest = np.zeros((moves.links + 1, clock.bins), np.float32)
        np.maximum.at(longest, moves.link, usual.delays)
        reach = np.ceil(self._settings.observation_period * self._trip / clock.width / 2)
        self._usual_waits = maximum_filter1d(longest[:-1], 1 + 2 * int(reach), axis=1)
        turns = tuple(env.scenario.network.turn_links)
        self._shares = csr_matrix((prior.shares, turns), (moves.links,) * 2)
        ahead = np.arange(0, self._settings.incident_duration, clock.width / self._trip)
        self._fading = (1 - ahead / self._settings.incident_duration).astype(np.float32)

    def extra_time(self, move: Ints, ready: Floats, goal: Ints, per_money: Floats) -> Floats:
        """What today adds to the usual time to go."""
        if self._env.time >= self._next_look:
            self._next_look = self._env.time + self._settings.observation_period * self._trip
            self._look()
        if self._today is self._usual:
            return np.zeros(len(move))
        return self._today(move, ready, goal, per_money) - self._usual(move, ready, goal, per_money)

    def _look(self) -> None:
        env = self._env
        tolerance = self._settings.tolerance
        forecast = self._unusual_delays()
        if forecast.max() <= tolerance:
            self._today = self._usual
            self._stale = -inf
            return
        if env.time >= self._stale or np.abs(forecast - self._forecast).max() > tolerance:
            self._forecast = forecast
            self._stale = env.time + _STALE * self._trip
            extra = np.outer(self._trip * forecast, self._fading).astype(np.float32)
            self._today = self._usual.revised(env.time, extra)
        env.reconsider(set(np.flatnonzero(forecast > tolerance).tolist()))

    def _unusual_delays(self) -> Floats:
        """[links]: the expected delay beyond the usual, in typical trips.

        A vehicle that has waited x longer than usual predicts a further delay of about x.
        """
        env, settings = self._env, self._settings
        late = env.link_times() - env.scenario.network.link_times
        since, _ = self._clock.locate(env.time - late)
        unusual = (late - self._usual_waits[np.arange(len(late)), since]) / self._trip
        delays = np.clip(unusual - settings.tolerance, 0, settings.incident_delay)
        for _ in range(3):
            delays = np.maximum(delays, settings.spillback * (self._shares @ delays))
        if detours := env.detours:
            delays[list(detours.closure.links)] = _CLOSED
        return np.asarray(delays)
