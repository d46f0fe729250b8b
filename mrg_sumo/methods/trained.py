"""A run's policy as users get it: ready to be asked, evaluated, or attached to SUMO."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from mrg_sumo.backends.base import Decision, Environment, Glosa, Plan
from mrg_sumo.methods.base import Actor, State, Strategy
from mrg_sumo.methods.dqn.policy import QPolicy
from mrg_sumo.methods.interface import Departure, Observation
from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.errors import InputError
from mrg_sumo.model.network import OUTSIDE
from mrg_sumo.model.places import Places
from mrg_sumo.model.scenario import Agent, Scenario


class TrainedPolicy(Strategy):
    """A `Policy`, with `values`, `depart` and `speed`, for the network that it was trained on."""

    def __init__(self, name: str, strategy: Strategy, scenario: Scenario) -> None:
        self.name, self._strategy, self.scenario = name, strategy, scenario

    def __repr__(self) -> str:
        return f"TrainedPolicy({self.name!r}, trained on {self.scenario.name!r})"

    @property
    def personal(self) -> bool:
        return self._strategy.personal

    @property
    def portable(self) -> bool:
        return self._strategy.portable

    @property
    def glosa(self) -> Glosa | None:
        return self._strategy.glosa

    def _check(self, scenario: Scenario) -> None:
        own = self.scenario
        anywhere = isinstance(self._strategy, QPolicy) and self._strategy.roaming
        if scenario.network.fingerprint != own.network.fingerprint and not anywhere:
            raise InputError(
                f"{self.name} was trained on the network of {own.name!r}, and {scenario.name!r} "
                "has other links or turns. `evaluate` can take a run's policies to another network."
            )
        if self.personal and _trips(scenario) != _trips(own):
            raise InputError(
                f"{self.name} holds a plan for each agent of {own.name!r}, and no others."
            )

    def departures(self, scenario: Scenario) -> Sequence[float] | None:
        return self._strategy.departures(scenario)

    def plan(self, env: Environment, seed: int) -> Plan:
        self._check(env.scenario)
        return self._strategy.plan(env, seed)

    def actor(self, env: Environment, seed: int) -> Actor:
        self._check(env.scenario)
        return self._strategy.actor(env, seed)

    def saved(self, scenario: Scenario) -> State:
        return self._strategy.saved(scenario)

    def depart(self, departure: Departure) -> float:
        """When that agent of its own scenario leaves. Any other leaves so as to be on time."""
        time = self._departures.get(departure.agent, departure.on_time)
        return min(max(time, departure.first), departure.last)

    @cached_property
    def _departures(self) -> dict[str, float]:
        times = self.departures(self.scenario) or ()
        return {agent.id: time for agent, time in zip(self.scenario.agents, times, strict=False)}

    def _asked(self, observation: Observation) -> tuple[Actor, Decision]:
        if not isinstance(observation, Observation):
            raise InputError(f"{self.name} takes an Observation, not {observation!r}.")
        if observation.traffic and observation.traffic.open_decision():
            return super()._asked(observation)
        env = _Recalled(self.scenario, observation)
        return self._strategy.actor(env, 0), env.decision


def _trips(scenario: Scenario) -> list[tuple[object, ...]]:
    return [(agent.first_links, scenario.destinations[agent.goal]) for agent in scenario.agents]


class _Recalled(Environment):
    """The roads as far as an observation from earlier tells: its options, and nothing unusual."""

    def __init__(self, scenario: Scenario, observation: Observation) -> None:
        places, number = Places(scenario.network), 0
        options = tuple(places.link(option.link) for option in observation.options)
        numbers = [i for i, agent in enumerate(scenario.agents) if agent.id == observation.agent]
        ends = tuple(map(places.link, observation.last_links))
        if numbers and ends in ((), scenario.destinations[scenario.agents[numbers[0]].goal]):
            number = numbers[0]
        else:
            ends = ends or places.find(observation.destination).last_links
            names = observation.agent, "", observation.destination
            agent = Agent(*names, 0.0, options, 0, value_of_time=observation.value_of_time)
            scenario = scenario.changed(agents=(agent,), destinations=(ends,))
        super().__init__(scenario)
        self.time, self._day = observation.time, scenario
        self._options = dict(zip(options, observation.options, strict=True))
        link = OUTSIDE if observation.link is None else places.link(observation.link)
        legal = scenario.network.successors[link] if link != OUTSIDE else options
        if not options or not set(options) <= set(legal):
            raise InputError(
                f"the observation's options must be links that follow {observation.link!r}."
            )
        self.decision = Decision(number, self.time, link, options, observation.time_to_node)

    def mean_action(self, link: int) -> int:
        return self._options[link].mean_action

    def vehicles(self, link: int) -> int:
        return 1  # herself, since the observation does not say who else is on her link

    def loads(self) -> Floats:
        return np.zeros(len(self.scenario.network.links))

    def starting(self, link: int) -> int:
        return 0

    def halted(self, link: int) -> int:
        return self._options[link].halted

    def _link_times(self) -> Floats:
        return self.scenario.network.link_times.copy()

    def _chosen_by(self, agent: int) -> Sequence[int]:
        return ()

    def entries(self, agent: int) -> list[tuple[int, float]]:
        return []

    def result(self) -> Episode:
        raise RuntimeError("An observation is no episode.")

    def _start(self, seed: int, plan: Plan) -> None:
        raise RuntimeError("An observation is no episode.")

    def _advance(self) -> list[Decision]:
        return []

    def _commit(self, agent: int, link: int) -> None:
        raise RuntimeError("An observation is no episode.")
