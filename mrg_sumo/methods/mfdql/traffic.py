"""Network-wide information: the state of every link now, and the routes that agents have booked.

Both ask the environment only about the present.
"""

from math import inf

import numpy as np
from scipy.ndimage import maximum_filter1d
from scipy.sparse import csr_matrix

from mrg_sumo.backends.base import Environment
from mrg_sumo.methods.mfdql.parameters import Parameters
from mrg_sumo.methods.time_to_go import TimeToGo
from mrg_sumo.model.arrays import Floats, Ints
from mrg_sumo.model.network import OUTSIDE

# In typical trips.
_CLOSED = 10.0  # the delay that stands for a closure, at which nobody may wait
_STALE = 0.25  # after which routes are found again, even if nothing has changed


class NetworkState:
    """Looks at every link now and then, and solves the value prior again if any is delayed."""

    def __init__(self, parameters: Parameters, usual: TimeToGo, env: Environment) -> None:
        self._parameters, self._usual, self._env = parameters, usual, env
        self._settings, self._trip = parameters.settings, parameters.trip_cost
        self._today = usual
        self._forecast: Floats = np.zeros(usual.moves.links)
        self._next_look = self._stale = -inf
        moves, clock = usual.moves, parameters.clock
        # A look tells only roughly since when a vehicle has waited, and not for which turn.
        longest = np.zeros((moves.links + 1, clock.bins), np.float32)
        np.maximum.at(longest, moves.link, usual.delays)
        reach = np.ceil(self._settings.observation_period * self._trip / clock.width / 2)
        self._usual_waits = maximum_filter1d(longest[:-1], 1 + 2 * int(reach), axis=1)
        turns = tuple(env.scenario.network.turn_links)
        self._shares = csr_matrix((parameters.usual["shares"], turns), (moves.links,) * 2)
        ahead = np.arange(0, self._settings.incident_duration, clock.width / self._trip)
        self._fading = (1 - ahead / self._settings.incident_duration).astype(np.float32)

    def time_to_go(self) -> TimeToGo:
        """By the latest look."""
        if self._env.time >= self._next_look:
            self._next_look = self._env.time + self._settings.observation_period * self._trip
            self._look()
        return self._today

    def extra_time(self, move: Ints, ready: Floats, goal: Ints, line: Floats) -> Floats:
        """What today adds to the usual time to go. At an origin, `line` is how many wait there."""
        today, moves, wait = self.time_to_go(), self._usual.moves, None
        if (starting := moves.link[move] == OUTSIDE).any():
            # A line varies too much to go by the clock, but moves no faster than the capacity.
            wait = np.where(starting, moves.headway[moves.onto[move]] * line, np.nan)
        elif today is self._usual:
            return np.zeros(len(move))
        return today(move, ready, goal, wait) - self._usual(move, ready, goal)

    def _look(self) -> None:
        env, tolerance, forecast = self._env, self._settings.tolerance, self._unusual_delays()
        if forecast.max() <= tolerance:
            self._today, self._stale = self._usual, -inf
            return
        if env.time >= self._stale or np.abs(forecast - self._forecast).max() > tolerance:
            self._forecast, self._stale = forecast, env.time + _STALE * self._trip
            extra = np.outer(self._trip * forecast, self._fading).astype(np.float32)
            self._today = self._usual.revised(env.time, extra)
        env.reconsider(set(np.flatnonzero(forecast > tolerance).tolist()))

    def _unusual_delays(self) -> Floats:
        """[links], in trips: a queue that has stood unusually long will stand as long again."""
        env, settings = self._env, self._settings
        late = env.link_times() - env.scenario.network.link_times
        since, _ = self._parameters.clock.locate(env.time - late)
        unusual = (late - self._usual_waits[np.arange(len(late)), since]) / self._trip
        delays = np.clip(unusual - settings.tolerance, 0, settings.incident_delay)
        for _ in range(3):
            delays = np.maximum(delays, settings.spillback * (self._shares @ delays))
        if detours := env.detours:
            delays[list(detours.closure.links)] = _CLOSED
        return np.asarray(delays)


class Bookings:
    """Route reservation: with each choice, an agent books the links that she means to take next.

    A link's *demand* is its mean action plus its bookings. No look at the roads holds that.
    """

    def __init__(self, parameters: Parameters, state: NetworkState, env: Environment) -> None:
        self._parameters, self._state, self._env = parameters, state, env
        self._goals = [agent.goal for agent in env.scenario.agents]
        links, self._length = env.scenario.network.links, parameters.settings.booking_links
        # The last entry of each array is for OUTSIDE, which fills up a short route.
        self._headway = np.array([*(link.delay_per_vehicle for link in links), 0.0])
        self._booked, self._offset = np.zeros((2, len(links) + 1))
        self._held = np.full((len(self._goals), self._length), OUTSIDE)
        self._routes: dict[tuple[int, int], Ints] = {}
        self._next_count = self._next_paths = -inf
        self.demand = np.zeros((len(links), parameters.clock.bins), np.float32)
        """[links, bins]: as it was in this episode."""

    def book(self, agent: int, link: int) -> None:
        """She has chosen `link`, which releases her old booking."""
        self._booked[self._held[agent]] -= 1
        self._held[agent] = route = self._route(agent, link)
        self._booked[route] += 1

    def crowds(self, agents: list[int], links: list[int]) -> tuple[Floats, Floats]:
        """How long the others' demand beyond the usual takes to clear each option's route.

        That is the sum over its links, and the most on one of them, in seconds.
        """
        if self._env.time >= self._next_count:
            self._count()
        routes = np.array(list(map(self._route, agents, links)))
        hers = (routes[:, :, None] == self._held[agents][:, None, :]).any(axis=2)
        clearing = (self._booked[routes] + self._offset[routes] - hers) * self._headway[routes]
        return clearing.sum(axis=1), clearing.max(axis=1)

    def _count(self) -> None:
        env, parameters = self._env, self._parameters
        self._next_count = env.time + parameters.settings.observation_period * parameters.trip_cost
        present = np.array(list(map(env.mean_action, range(len(self.demand)))))
        first, last = parameters.clock.locate(np.array([env.time, self._next_count]))[0]
        self.demand[:, first : 2 * last - first + 2] = (present + self._booked[:-1])[:, None]
        self._offset[:-1] = present - parameters.usual["demand"][:, first]

    def _route(self, agent: int, link: int) -> Ints:
        """The links after `link` on the way that is now quickest for her."""
        if self._env.time >= self._next_paths:
            period = _STALE * self._parameters.trip_cost
            self._paths = self._state.time_to_go().paths(self._env.time, 2 * period)
            self._routes, self._next_paths = {}, self._env.time + period
        if (key := (link, self._goals[agent])) not in self._routes:
            route = self._paths.route([link], self._goals[agent])[1:] + (OUTSIDE,) * self._length
            self._routes[key] = np.array(route[: self._length])
        return self._routes[key]
