"""What the built-in methods have in common: each trains with a `Trainer` and gives a `Strategy`."""

import json
from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from itertools import chain, pairwise
from math import inf
from typing import Any, Protocol, Self, TypeVar

import numpy as np

from mrg_sumo.backends.base import Decision, Entry, Environment, Glosa, Pacer, Plan
from mrg_sumo.methods.interface import Cruise, Observation
from mrg_sumo.model.arrays import Arrays
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.errors import InputError
from mrg_sumo.model.judge import Outcome
from mrg_sumo.model.network import OUTSIDE, Route
from mrg_sumo.model.scenario import Scenario

T = TypeVar("T")
State = tuple[dict[str, Any], Arrays]
"""Something as it is stored: what is fit for JSON, and its arrays."""
Speeds = tuple[tuple[float, ...], ...]
"""Each agent's on each link of her route, as in `Passages.speed`."""


class Actor(ABC):
    """A policy at work in one episode."""

    def __init__(self, env: Environment) -> None:
        self.env = env

    @abstractmethod
    def pick(self, decision: Decision) -> int:
        """The link that she would take."""

    def decide(self, decisions: Sequence[Decision]) -> None:
        """Answer them in turn. An actor may do that more quickly in batches."""
        for decision in decisions:
            self.env.choose(decision, self.pick(decision))

    @property
    def pacer(self) -> Pacer | None:
        """What picks her speeds where she may choose them; None if she drives at the limit."""
        return None

    @property
    def memory(self) -> object:
        """What it has noticed of today's traffic, for an actor that takes over from it."""
        return None

    def remember(self, memory: object) -> None:  # noqa: B027 (most remember nothing)
        """Take over another actor's `memory`."""

    def keep_record(self) -> None:  # noqa: B027 (only learners keep one)
        """It is to answer for a whole episode, and `choices` will be wanted."""

    def run(self) -> None:  # noqa: B027 (most are asked for each decision)
        """Play the whole episode without being asked, if it can."""

    def costs(self, decision: Decision) -> dict[int, float]:
        """Her cost to go by each link that she considers."""
        raise InputError("this policy keeps to given routes, and has no values.")

    def choices(self) -> Arrays:
        """What the agents saw and chose, once the episode is over: see `Record`."""
        return {}


class Strategy(ABC):
    """A `Policy` that can also settle things before an episode, answer in batches, and be saved."""

    @property
    def personal(self) -> bool:
        """Whether it holds something for each agent of its scenario, and so can steer no others."""
        return False

    @property
    def portable(self) -> bool:
        """Whether its episodes may run in another process."""
        return True

    @property
    def glosa(self) -> Glosa | None:
        """The device that its plan fits the agents with, if any."""
        return None

    def departures(self, scenario: Scenario) -> Sequence[float] | None:
        """As in `Plan`."""
        return None

    def plan(self, env: Environment, seed: int) -> Plan:
        return Plan(departures=self.departures(env.scenario))

    @abstractmethod
    def actor(self, env: Environment, seed: int) -> Actor:
        """For an episode that has been reset."""

    def choose(self, observation: Observation) -> str:
        actor, decision = self._asked(observation)
        return actor.env.scenario.network.links[actor.pick(decision)].id

    def values(self, observation: Observation) -> dict[str, float]:
        """By link id: her cost to go, in seconds, for each option that the policy considers."""
        actor, decision = self._asked(observation)
        links = actor.env.scenario.network.links
        return {links[link].id: float(cost) for link, cost in actor.costs(decision).items()}

    def _asked(self, observation: Observation) -> tuple[Actor, Decision]:
        if not (found := observation.traffic and observation.traffic.open_decision()):
            raise InputError("this policy must be asked while the agent's choice is still open.")
        env, decision = found
        return self._actor_in(env), decision

    def speed(self, cruise: Cruise) -> float:
        """Her speed on that link. It is the limit unless the policy picks speeds."""
        if not isinstance(cruise, Cruise):
            raise InputError(f"speed() takes a Cruise, not {cruise!r}.")
        if not (found := cruise.traffic and cruise.traffic.open_entry()):
            raise InputError("a trained policy must be asked for a speed within your own speed().")
        env, entry = found
        pacer = self._actor_in(env).pacer
        return min(pacer(entry), cruise.limit) if pacer else cruise.limit

    def _actor_in(self, env: Environment) -> Actor:
        if id(self) not in env.actors:
            env.actors[id(self)] = self, self.actor(env, 0)  # holding it keeps its id its own
        actor: Actor = env.actors[id(self)][1]
        return actor

    def saved(self, scenario: Scenario) -> State:
        return {}, {}

    @classmethod
    def restored(cls, scenario: Scenario, settings: Mapping[str, Any], arrays: Arrays) -> Self:
        """The inverse of `saved`, for a scenario on the same network."""
        return cls(**settings)


class Trainer(Protocol):
    """What runs a method's episodes. It never hands out an evaluation seed."""

    scenario: Scenario
    seed: int
    slow: bool
    """Whether an episode takes seconds, not milliseconds, so that few can be afforded."""
    episodes: int | None
    """How many training episodes the user asked for, if any."""
    warm_up: int
    """How many cheap episodes come first, over and above those."""
    start: Strategy | None
    """A policy of the same method to begin with, trained on much the same scenario."""

    def checkpoint(self, state: Callable[[], State]) -> None:
        """Offer the training's whole state, which is stored if a checkpoint is due."""

    def restored(self) -> State | None:
        """The state to go on from, if the training was stopped."""

    def training_seeds(self, start: int, count: int) -> list[int]: ...

    def validation_seeds(self, count: int) -> list[int]: ...

    def expect(self, episodes: int) -> None:
        """Say how many episodes the training will simulate in all, for the progress bar."""

    def rollouts(self, strategy: Strategy, seeds: Sequence[int]) -> list[Episode]:
        """Simulate an episode for each seed in parallel, and log them as training episodes."""

    def log_update(self, episodes: int, figures: Mapping[str, Any]) -> None:
        """Record what a learner reported of the update after so many episodes."""

    def follow_gap(self, policy: Callable[[], Strategy]) -> float | None:
        """A quick Nash gap of the policy so far, if the run wants gaps and can afford it."""

    def outcomes(
        self, strategies: Sequence[Strategy], seeds: Sequence[int], everyone: bool = False
    ) -> list[Outcome]:
        """Each strategy's, for the judge: in the agents' cost, or in that of `everyone`."""

    def policy_of(self, method: str) -> Strategy:
        """Another method's, with the same budget. It is trained now, unless this run has it."""

    def exact_gap(self, strategy: Strategy, ceiling: float) -> float | None:
        """Its Nash gap on a validation seed; None if the game is too large for the exact one.

        The search stops, and some larger value is returned, once the gap exceeds `ceiling`.
        """

    def compute(
        self, task: Callable[..., T], calls: Iterable[tuple[Any, ...]], episodes: Callable[[T], int]
    ) -> list[T]:
        """`task(scenario, *call)` for each call in parallel. `episodes` says how many one took."""


def nested(prefix: str, arrays: Mapping[str, Any]) -> Arrays:
    return {f"{prefix}.{name}": array for name, array in arrays.items()}


def unnested(prefix: str, arrays: Arrays) -> Arrays:
    """The arrays that `nested` put under `prefix`."""
    start = f"{prefix}."
    return {name.removeprefix(start): a for name, a in arrays.items() if name.startswith(start)}


def packed(header: Mapping[str, Any], arrays: Arrays) -> Arrays:
    """The arrays, and one more that holds `header` as JSON."""
    return arrays | {"header": np.frombuffer(json.dumps(header).encode(), np.uint8)}


def unpacked(arrays: Arrays) -> State:
    return json.loads(arrays["header"].tobytes()), arrays


def decayed(first: float, last: float, progress: float) -> float:
    """From `first` to `last` geometrically, as `progress` goes from 0 to 1."""
    return float(first * (last / first) ** min(progress, 1.0))


class Following(Actor):
    """Keeps each agent on her route, or brings her home by the quickest way if she has left it."""

    def __init__(self, env: Environment, routes: Callable[[], Sequence[Route]]) -> None:
        super().__init__(env)
        self._routes = cache(routes)  # most episodes on fixed routes ask for no decision

    def pick(self, decision: Decision) -> int:
        route = self._routes()[decision.agent]
        onward = dict(pairwise((OUTSIDE, *route))).get(decision.link)
        if onward is not None and onward in decision.options:
            return onward
        return self.env.towards(decision, self.env.scenario.free_flow)


class _Paced(Following):
    """She also keeps her speed on each link of her route."""

    def __init__(self, env: Environment, routes: Sequence[Route], speeds: Speeds) -> None:
        super().__init__(env, lambda: routes)
        self._speeds = speeds

    @property
    def pacer(self) -> Pacer:
        return self._speed

    def _speed(self, entry: Entry) -> float:
        own = zip(self._routes()[entry.agent], self._speeds[entry.agent], strict=False)
        return dict(own).get(entry.link, inf)


def speeds_of(episode: Episode, routes: Sequence[Route]) -> Speeds | None:
    """For routes that begin as the agents drove. None if nobody picked a speed."""
    speed, bounds = episode.passages.speed, episode.passages.bounds[: episode.agents + 1].tolist()
    if not np.isfinite(speed).any():
        return None
    return tuple(
        (*speed[first:last].tolist(), *[inf] * len(route))[: len(route)]
        for route, (first, last) in zip(routes, pairwise(bounds), strict=True)
    )


@dataclass(frozen=True)
class FixedRoutes(Strategy):
    """Every agent keeps to a route that was settled beforehand."""

    routes: tuple[Route, ...]
    times: tuple[float, ...] | None = field(default=None, kw_only=True)
    """Their departures, if some choose them."""
    speeds: Speeds | None = field(default=None, kw_only=True)

    @property
    def personal(self) -> bool:
        return True

    @staticmethod
    def of(scenario: Scenario, episode: Episode) -> "FixedRoutes":
        """What the agents chose in an episode."""
        departures = tuple(episode.depart[: episode.agents].tolist()) if scenario.choosers else None
        routes = scenario.completed(episode.routes)
        return FixedRoutes(routes, times=departures, speeds=speeds_of(episode, routes))

    def departures(self, scenario: Scenario) -> Sequence[float] | None:
        return self.times

    def plan(self, env: Environment, seed: int) -> Plan:
        return Plan(self.routes, departures=self.times, speeds=self.speeds)

    def actor(self, env: Environment, seed: int) -> Actor:
        if self.speeds:
            return _Paced(env, self.routes, self.speeds)
        return Following(env, lambda: self.routes)

    def saved(self, scenario: Scenario) -> State:
        arrays: Arrays = {
            "links": np.array([link for route in self.routes for link in route], np.int32),
            "bounds": np.cumsum([0, *map(len, self.routes)]),
        }
        if self.times:
            arrays["departures"] = np.array(self.times)
        if self.speeds:
            arrays["speeds"] = np.fromiter(chain.from_iterable(self.speeds), float)
        return {}, arrays

    @classmethod
    def restored(cls, scenario: Scenario, settings: Mapping[str, Any], arrays: Arrays) -> Self:
        def by_agent(name: str) -> tuple[tuple[Any, ...], ...]:
            values = arrays[name].tolist()
            return tuple(tuple(values[a:b]) for a, b in pairwise(arrays["bounds"].tolist()))

        routes, speeds = by_agent("links"), by_agent("speeds") if "speeds" in arrays else None
        if len(routes) != len(scenario.agents) or not all(
            route[0] in agent.first_links and route[-1] in scenario.destinations[agent.goal]
            for agent, route in zip(scenario.agents, routes, strict=True)
        ):
            raise OtherDemandError("its routes were assigned to other agents than this scenario's.")
        if "departures" not in arrays:
            return cls(routes, speeds=speeds)
        chosen = zip(scenario.agents, arrays["departures"].tolist(), strict=True)
        times = tuple(a.schedule.within(t) if a.schedule else t for a, t in chosen)
        return cls(routes, times=times, speeds=speeds)


class OtherDemandError(InputError):
    """A saved strategy belongs to the agents or the roads it was made for, and these are others."""
