"""What the Python backends share: the vehicles of an episode, and the record of their moves."""

from abc import abstractmethod
from array import array

import numpy as np

from mrg_sumo.backends.base import Environment, Plan
from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.episode import Episode, Passages
from mrg_sumo.model.incidents import conditions
from mrg_sumo.model.network import OUTSIDE
from mrg_sumo.model.scenario import Scenario

SLACK = 1e-7
"""Times that differ by less than this are the same: 0.4 / 0.2 must be two steps, not three."""


class PythonEnvironment(Environment):
    """Vehicles are numbered as in `Episode`. An agent chooses on reaching the end of a link."""

    def __init__(self, scenario: Scenario) -> None:
        super().__init__(scenario)
        network = scenario.network
        self._conditions = conditions(network, scenario.incidents + scenario.background.stops)
        self._slowed = {
            link: states
            for link, states in self._conditions.items()
            if any(state.speed != network.links[link].speed for state in states)
        }

    @abstractmethod
    def link_times(self) -> Floats:
        """[links]: how long each takes, as far as its traffic now shows."""

    def _load(self, seed: int, plan: Plan) -> None:
        scenario, agents = self.scenario, self.scenario.agents
        self._depart = [agent.depart for agent in agents]
        # Each vehicle's links, last first, with OUTSIDE for her arrival; a move pops one. So an
        # agent whose list is empty has a choice to make.
        self._ahead: list[list[int]] = [[] for _ in agents]
        if plan.routes is not None:
            self._ahead = [[OUTSIDE, *reversed(route)] for route in plan.routes]
        rng = np.random.default_rng([seed, 1])
        for flow in scenario.background_flows:
            for time in flow.departures(scenario.begin, scenario.horizon, rng):
                self._depart.append(time)
                self._ahead.append([OUTSIDE, *reversed(flow.route(rng))])
        self._moves = array("d")  # vehicle, link entered or OUTSIDE, time; over and over

    def _commit(self, agent: int, link: int) -> None:
        scenario = self.scenario
        if link in scenario.destinations[scenario.agents[agent].goal]:
            self._ahead[agent].append(OUTSIDE)
        self._ahead[agent].append(link)

    def result(self) -> Episode:
        if self.advance():
            raise RuntimeError("The episode is not over.")
        moves = np.frombuffer(self._moves).reshape(-1, 3)
        order = np.argsort(moves[:, 0], kind="stable")
        vehicle, link = (moves[:, column].astype(np.int32)[order] for column in (0, 1))
        time = moves[order, 2]
        leave = np.where(np.diff(vehicle, append=-1) == 0, np.roll(time, -1), np.nan)
        arrival, on = np.full(len(self._depart), np.nan), link != OUTSIDE
        arrival[vehicle[~on]] = time[~on]
        return Episode(
            seed=self._seed,
            agents=len(self.scenario.agents),
            end=float(time.max()) if self._settled() else self.scenario.horizon,
            depart=np.array(self._depart),
            arrival=arrival,
            passages=Passages(vehicle[on], link[on], time[on], leave[on]),
        )
