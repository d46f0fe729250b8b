"""Network-wide information: reads the traffic now and then, and revises the time to go by it."""

from math import inf

import numpy as np

from mrg_sumo.backends.base import Environment
from mrg_sumo.methods.mfdql.forecast import HORIZONS, PERIOD, Reading
from mrg_sumo.methods.mfdql.qfunction import QFunction
from mrg_sumo.methods.time_to_go import TimeToGo
from mrg_sumo.model.arrays import Arrays, Floats

# In typical trips. A revision is most of the work, so one is made only when it would matter.
_NOISE = 0.02  # is taken off every forecast
_ALARM = 0.05  # with no more than this left on any link, the traffic is as usual
_CHANGE = 0.1  # in a forecast, that makes the last revision stale
_LIFE = 0.25  # after which it is stale anyway
_CLOSED = 10.0  # the delay that stands for a closure
_DOUBT = 0.1  # on a link, at which those who chose it early are asked again


class Lookout:
    """Watches one episode. It asks the environment only about the present."""

    def __init__(self, q: QFunction, env: Environment) -> None:
        self._q, self._env, self._trip = q, env, q.parameters.trip_cost
        self._due = self._stale = -inf
        self._today: TimeToGo | None = None  # while the traffic is not as usual
        self._links = range(len(env.scenario.network.links))
        self._extra: Floats = np.zeros(1)  # the forecast behind `_today`
        self._readings = [Reading(np.zeros(0), *np.zeros((2, len(self._links), 0)))]
        ahead = np.arange(0, HORIZONS[-1], q.parameters.clock.width / self._trip)
        # [horizons, bins]: straight lines from one horizon to the next.
        lines = [np.interp(ahead, HORIZONS, row) for row in np.eye(len(HORIZONS))[:-1]]
        self._spread = np.array(lines, np.float32)

    def to_go(self) -> TimeToGo:
        """The time to go by the latest reading."""
        if self._env.time >= self._due:
            self._due = self._env.time + PERIOD * self._trip
            self._look()
        return self._today or self._q.to_go

    def _look(self) -> None:
        env, q, trip = self._env, self._q, self._trip
        times, vehicles = env.link_times(), np.array(list(map(env.vehicles, self._links)))
        reading = Reading(np.array([env.time]), times[:, None], vehicles[:, None])
        self._readings.append(reading)
        extra = q.forecaster.forecast(reading, q.parameters.forecast)
        extra -= extra.clip(-_NOISE, _NOISE)
        if detours := env.detours:  # nobody may wait for these, so only the way round counts
            extra[list(detours.closure.links)] = _CLOSED
        if np.abs(extra).max() <= _ALARM:
            self._today, self._stale = None, -inf
            return
        if env.time >= self._stale or np.abs(extra - self._extra).max() > _CHANGE:
            self._extra, self._stale = extra, env.time + _LIFE * trip
            self._today = q.to_go.revised(
                env.time, (trip * extra).astype(np.float32) @ self._spread
            )
        env.reconsider(set(np.flatnonzero(extra.max(axis=1) > _DOUBT).tolist()))

    def readings(self) -> Arrays:
        """The fields of one `Reading` of all the moments so far."""
        columns = zip(*self._readings, strict=True)
        return {
            name: np.concatenate(column, axis=-1, dtype=np.float32)
            for name, column in zip(Reading._fields, columns, strict=True)
        }
