"""What every method has in common: it trains with a `Trainer` and gives a `Strategy`."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any, Protocol, Self, TypeVar

import numpy as np

from mrg_sumo.backends.base import Environment, Plan
from mrg_sumo.model.arrays import Arrays
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.errors import InputError
from mrg_sumo.model.judge import Outcome
from mrg_sumo.model.network import Route
from mrg_sumo.model.scenario import Scenario

T = TypeVar("T")
State = tuple[dict[str, Any], Arrays]
"""Something as it is stored: what is fit for JSON, and its arrays."""


class Strategy(ABC):
    """How the agents find their way in an episode. It can be saved and sent to a worker."""

    @abstractmethod
    def play(self, env: Environment, seed: int, background: bool = True) -> Episode:
        """Drive one episode; `background` is as in `Plan`."""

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


def decayed(first: float, last: float, progress: float) -> float:
    """From `first` to `last` geometrically, as `progress` goes from 0 to 1."""
    return float(first * (last / first) ** min(progress, 1.0))


def play_plan(env: Environment, seed: int, plan: Plan) -> Episode:
    """An episode that asks for no decisions."""
    env.reset(seed, plan)
    return env.result()


@dataclass(frozen=True)
class FixedRoutes(Strategy):
    """Every agent keeps to a route that was settled beforehand."""

    routes: tuple[Route, ...]
    departures: tuple[float, ...] | None = field(default=None, kw_only=True)

    @staticmethod
    def of(scenario: Scenario, episode: Episode) -> "FixedRoutes":
        """What the agents chose in an episode."""
        departures = tuple(episode.depart[: episode.agents].tolist()) if scenario.choosers else None
        return FixedRoutes(scenario.completed(episode.routes), departures=departures)

    def play(self, env: Environment, seed: int, background: bool = True) -> Episode:
        return play_plan(
            env, seed, Plan(self.routes, background=background, departures=self.departures)
        )

    def saved(self, scenario: Scenario) -> State:
        return {}, {
            "links": np.array([link for route in self.routes for link in route], np.int32),
            "bounds": np.cumsum([0, *map(len, self.routes)]),
        } | ({"departures": np.array(self.departures)} if self.departures else {})

    @classmethod
    def restored(cls, scenario: Scenario, settings: Mapping[str, Any], arrays: Arrays) -> Self:
        links = arrays["links"].tolist()
        routes = tuple(tuple(links[a:b]) for a, b in pairwise(arrays["bounds"].tolist()))
        if len(routes) != len(scenario.agents) or not all(
            route[0] in agent.first_links and route[-1] in scenario.destinations[agent.goal]
            for agent, route in zip(scenario.agents, routes, strict=True)
        ):
            raise OtherDemandError("its routes were assigned to other agents than this scenario's.")
        if "departures" not in arrays:
            return cls(routes)
        chosen = zip(scenario.agents, arrays["departures"].tolist(), strict=True)
        return cls(
            routes, departures=tuple(a.schedule.within(t) if a.schedule else t for a, t in chosen)
        )


class OtherDemandError(InputError):
    """A saved strategy belongs to the agents it was made for, and these are others."""
