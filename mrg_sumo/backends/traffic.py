"""What the Python backends share: the vehicles of an episode, and the record of their moves."""

from abc import abstractmethod
from array import array
from collections.abc import Sequence
from itertools import chain, islice
from math import inf, nan

import numpy as np

from mrg_sumo.backends import backend_named
from mrg_sumo.backends.base import Environment, Plan
from mrg_sumo.backends.burning import Drives, with_passage_fuel, with_totals
from mrg_sumo.backends.journeys import Journey, joined
from mrg_sumo.model.arrays import Floats, Ints
from mrg_sumo.model.closures import closure_at
from mrg_sumo.model.episode import Episode, Passages
from mrg_sumo.model.incidents import condition_at, conditions
from mrg_sumo.model.network import OUTSIDE, Route

SLACK = 1e-7
"""Times that differ by less than this are the same: 0.4 / 0.2 must be two steps, not three."""
UNDECIDED = OUTSIDE - 1
"""The next link of an agent who has yet to choose it."""


class ModelEnvironment(Environment):
    """Vehicles are numbered as in `Episode`, but for the pieces of journeys, which come last.

    An agent chooses on reaching the end of a link.
    """

    def _link_times(self) -> Floats:
        times, links = self._traffic_times(), self.scenario.network.links
        for link, states in self._conditions.items():
            now, road = condition_at(states, self.time), links[link]
            times[link] += road.length / now.speed - road.free_flow_time if now.capacity else inf
        return times

    @abstractmethod
    def _traffic_times(self) -> Floats:
        """As `link_times`, but for speed limits and blockages."""

    def _trips(self, seed: int, plan: Plan) -> tuple[list[float], list[Route]]:
        """Draw the day's incidents, and each vehicle's departure and route: () if steered."""
        scenario, agents = self.scenario, self._day.agents
        background = scenario.whole_background
        self._conditions = conditions(scenario.network, self._day.incidents + background.incidents)
        self._signs = {link for closure in scenario.closures for link in closure.signs}
        self._timed = self.detailed or bool(scenario.tolls or scenario.fuel)  # which need times
        departures = [agent.depart for agent in agents]
        routes = list(plan.routes or [()] * len(agents))
        for number, agent in enumerate(agents):
            if agent.bound:
                routes[number] = agent.route
            elif number in plan.asked:
                routes[number] = ()
        rng = np.random.default_rng([seed, 1])
        flows = [f for flow in background.flows for f in flow.scaled(self._day.traffic, rng)]
        self._walks = array("d", (agent.walk for agent in agents))
        self._journeys: list[Journey] = []
        signals = scenario.backend != "delay"
        for flow in flows:
            for time in flow.departures(scenario.begin, scenario.horizon, rng):
                choice = flow.choice(rng)
                if flow.ways:
                    self._journeys.append(Journey(time, flow.ways[choice], flow.walk, signals))
                    continue
                departures.append(time)
                routes.append(flow.routes[choice])
                self._walks.append(flow.walk)
        for journey in self._journeys:
            for time, route in journey.pieces():
                departures.append(time)
                routes.append(route)
                self._walks.append(0.0)
        return departures, routes

    def _completed(self, episode: Episode, drives: Drives | None) -> Episode:
        """With whole journeys, and with fuel if the scenario counts it, which takes `drives`."""
        scenario = self.scenario
        if not (scenario.fuel and drives):
            return joined(episode, self._journeys, scenario.static)
        episode = with_passage_fuel(episode, drives, scenario)
        return with_totals(joined(episode, self._journeys, scenario.static), scenario)

    def _diverted(self, route: Sequence[int], at: int, time: float) -> Sequence[int]:
        """Her route once she has seen the sign on the link before `at`, on entering or leaving."""
        network, link = self.scenario.network, route[at - 1]
        for moment in (time, time + network.links[link].free_flow_time):
            closure = closure_at(self.scenario.closures, moment)
            if closure and link in closure.signs:
                detours = self._detours_of(closure)
                if detours.cuts(link, route[at:]):
                    rest = detours.way_round(link, list(network.successors[link]), (route[-1],))
                    return (*route[:at], *rest) if rest else route
        return route

    def _episode(
        self, depart: Sequence[float], arrival: Floats, entered: Ints, link: Ints, enter: Floats
    ) -> Episode:
        """From how many links each vehicle `entered`, and all of those. `enter` may be empty."""
        bounds = np.append(0, entered.cumsum())
        if len(enter) == len(link):
            leave = np.roll(enter, -1)
            leave[bounds[1:][entered > 0] - 1] = arrival[entered > 0]
        else:
            enter = leave = np.broadcast_to(nan, len(link))
        end = self.scenario.horizon
        if self._settled():
            end = float(np.nanmax(arrival[: len(self.scenario.agents)]))
        return Episode(
            seed=self._seed,
            agents=len(self.scenario.agents),
            end=end,
            depart=np.array(depart),
            arrival=arrival,
            passages=Passages(bounds, link, enter, leave),
            queued=backend_named(self.scenario.backend).queues,
            walks=np.array(self._walks),
        )


class PythonEnvironment(ModelEnvironment):
    """A model that is not compiled, and keeps its vehicles in lists."""

    def _load(self, seed: int, plan: Plan) -> None:
        self._depart, routes = self._trips(seed, plan)
        self._slowed = {
            link: states
            for link, states in self._conditions.items()
            if any(state.speed != self.scenario.network.links[link].speed for state in states)
        }
        steered = self.scenario.agents if plan.routes is None or plan.asked else ()
        self._chosen: list[list[int]] = [[] for _ in steered]
        self._routes: list[Sequence[int]] = [r or self._chosen[i] for i, r in enumerate(routes)]
        self._steered = bytearray(not route for route in routes)
        # Each vehicle's next link, or OUTSIDE if she is on her last.
        self._next = array("i", (route[0] if route else UNDECIDED for route in routes))
        self._arrival = array("d", [nan]) * len(routes)
        self._times = [array("d") for _ in routes if self._timed]  # of entering each link
        self._entered = array("i", [0]) * len(routes)
        self._driven_legs: dict[tuple[int, int], tuple[float, float]] = {}

    def _note_drive(self, vehicle: int, start: float, reach: float) -> None:
        """As in `Drives`, for the link that she is on. The first note counts."""
        self._driven_legs.setdefault((vehicle, self._entered[vehicle] - 1), (start, reach))

    def _drives(self, passages: Passages) -> Drives:
        drives = Drives(passages.enter.copy(), np.full(len(passages.link), nan))
        for (vehicle, place), (start, reach) in self._driven_legs.items():
            row = passages.bounds[vehicle] + place
            drives.start[row], drives.reach[row] = start, reach
        return drives

    def _enter(self, vehicle: int, time: float) -> int:
        """Note that she enters her next link. Returns the one after it."""
        route = self._routes[vehicle]
        at = self._entered[vehicle] = self._entered[vehicle] + 1
        if self._times:
            self._times[vehicle].append(time)
        if self._signs and route[at - 1] in self._signs and not self._steered[vehicle]:
            route = self._routes[vehicle] = self._diverted(route, at, time)
        if at < len(route):
            onward = route[at]
        elif self._steered[vehicle]:
            onward = UNDECIDED
        else:
            onward = OUTSIDE
        self._next[vehicle] = onward
        return onward

    def _chosen_by(self, agent: int) -> Sequence[int]:
        return self._chosen[agent]

    def entries(self, agent: int) -> list[tuple[int, float]]:
        return list(zip(self._routes[agent], self._times[agent], strict=False))

    def _arrive(self, vehicle: int, time: float) -> None:
        self._arrival[vehicle] = time
        if vehicle < len(self.scenario.agents):
            self.arrivals[vehicle] = time

    def _commit(self, agent: int, link: int) -> None:
        scenario = self.scenario
        self._next[agent] = link
        self._chosen[agent].append(link)
        if link in scenario.destinations[scenario.agents[agent].goal]:
            self._chosen[agent].append(OUTSIDE)

    def result(self) -> Episode:
        if self.advance():
            raise RuntimeError("The episode is not over.")
        driven = chain.from_iterable(map(islice, self._routes, self._entered))
        link, enter = np.fromiter(driven, np.int32), np.fromiter(chain(*self._times), float)
        entered = np.array(self._entered)
        episode = self._episode(self._depart, np.array(self._arrival), entered, link, enter)
        drives = self._drives(episode.passages) if self.scenario.fuel else None
        return self._completed(episode, drives)
