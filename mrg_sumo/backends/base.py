"""The one interface between those who choose routes and the traffic models."""

from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Callable, Container, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache, partial
from math import inf
from typing import Any, NamedTuple, Self

import numpy as np

from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.closures import Detours, closure_at
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.network import OUTSIDE, Route
from mrg_sumo.model.paths import ShortestPaths
from mrg_sumo.model.scenario import Agent, Scenario


class Decision(NamedTuple):
    """An agent must pick the link that follows `link` (OUTSIDE at her origin)."""

    agent: int
    time: float
    link: int
    options: tuple[int, ...]
    lead: float = 0.0
    """Her free-flow time to the end of `link`: a backend may ask before she is there."""
    former: int = OUTSIDE
    """The link that she had chosen, if she is being asked again: see `Plan.replan_after`."""
    held: float = 0.0
    """And for how long she has then stood first in her lane."""


class Entry(NamedTuple):
    """An agent has just entered `link`, and may pick her cruising speed on it."""

    agent: int
    time: float
    """From when that speed holds."""
    link: int
    place: int
    """The link's position in her route. On SUMO she may already have chosen the next."""
    metres: float
    """From her to its end."""
    ahead: float
    """The vehicles that are before her on it, for each of its lanes."""


Pacer = Callable[[Entry], float]
"""Gives her speed in m/s. At the limit or above, she drives as she would with no choice."""


@dataclass(frozen=True)
class Rerouting:
    """Take the quickest route every `period` seconds, on speeds averaged over `memory` seconds."""

    period: float
    memory: float


@dataclass(frozen=True)
class Glosa:
    """SUMO's green light optimal speed advisory. It never advises more than the limit."""

    range: float
    """Metres before a signal from which it advises."""
    min_speed: float
    """In m/s. If she would have to be slower to meet the green, she drives up and stops."""
    add_switchtime: float = 0.0
    """Seconds into the green at which she aims to arrive."""


@dataclass(frozen=True)
class Plan:
    """What is settled before an episode starts."""

    routes: Sequence[Route] | None = None
    """Every agent's whole route, which she leaves only to go round a closure. No decisions are
    then asked for."""
    untouched: bool = False
    """On SUMO, let those who came from its files drive as these say, in place of their `routes`."""
    device: Rerouting | None = None
    """Leave the agents to SUMO's rerouting device. No decisions are then asked for."""
    background: bool = True
    """Whether to go on after the last agent has arrived, to see the other traffic home."""
    until: int | None = None
    """An agent whose arrival ends the episode, if only her trip is of interest."""
    replan_after: float = inf
    """A backend that asks early asks again if she is still standing on her link this much later.
    Only stored policies of earlier formats set it."""
    departures: Sequence[float] | None = None
    """An entry for every agent. Only those of `Scenario.choosers` count."""
    speeds: Sequence[Sequence[float]] | None = None
    """With `routes`, each agent's cruising speed on each link of hers, as in `Pacer`.
    Where they run out she drives at the limit."""
    glosa: Glosa | None = None
    """On SUMO, fit the agents with this device."""
    asked: frozenset[int] = frozenset()
    """Agents who are asked for decisions in spite of `routes` or `device`: see the Nash gap."""

    def steers(self, agent: int) -> bool:
        """Whether she is asked for decisions."""
        return agent in self.asked or (self.routes is None and self.device is None)


class Environment(ABC):
    """An event-driven episode of a scenario.

        env.reset(seed)
        while decisions := env.advance():
            for decision in decisions:
                env.choose(decision, decision.options[0])
        episode = env.result()

    Each choice counts at once in `mean_action`, so agents who reach a node together, and choose in
    the order given, can tell themselves apart.
    """

    def __init__(self, scenario: Scenario) -> None:
        self.scenario = scenario
        self.agents: Sequence[Agent] = scenario.agents
        """Those whom decisions refer to by number. Policies ask here, and not the scenario."""
        self.actors: dict[object, Any] = {}
        """Where a policy that is asked one observation at a time keeps its state of an episode."""
        self.detailed = True
        """Whether to time every vehicle on every link. That is a tenth of SUMO's work and most
        of an episode's size; without it, only the agents' links and all trips' ends are known."""
        self.pacer: Pacer | None = None
        """With `speed_choice`, it is asked as each agent whom the plan `steers` enters a link.
        Set it after `reset`."""
        self.time = 0.0
        self.arrivals: dict[int, float] = {}
        """When each agent who has arrived did so."""
        self.mean_actions = defaultdict[int, list[int]](list)
        """For each agent, the mean action that each of her choices turned out to have."""
        self._heading: Any = []  # for each link, those who chose it and are not yet on it
        self._starting: Any = []  # and those of them who are still at their origin
        self._waiting: dict[int, Decision] = {}
        self._detours_of = lru_cache(maxsize=4)(partial(Detours, scenario.network))

    @property
    def has_device(self) -> bool:
        """Whether a plan may leave the agents to the simulator's own rerouting."""
        return False

    def reset(self, seed: int, plan: Plan | None = None) -> None:
        """Start an episode. The same seed and the same choices give the same trips."""
        self.time = self.scenario.begin
        self.arrivals = {}
        self.mean_actions = defaultdict(list)
        self._heading = [0] * len(self.scenario.network.links)
        self._starting = [0] * len(self.scenario.network.links)
        self._waiting, self.actors, self.pacer = {}, {}, None
        self._seed, self._plan = seed, plan or Plan()
        self._intended: dict[int, Route] = {}
        self._intended_speeds: dict[int, dict[int, float]] = {}  # by agent, and then by link
        if self.scenario.closures and self._plan.routes and not self._plan.untouched:
            # They are steered along their routes, so that they can be turned away on the road.
            routes = enumerate(self._plan.routes)
            self._intended = {i: route for i, route in routes if i not in self._plan.asked}
            if speeds := self._plan.speeds:
                self._intended_speeds = {
                    agent: dict(zip(route, speeds[agent], strict=False))
                    for agent, route in self._intended.items()
                }
            self._plan = replace(self._plan, routes=None, speeds=None)
        # Kept apart from `scenario`, which policies read: they must not learn what is to come.
        self._day = self.scenario.day(seed).leaving_at(self._plan.departures)
        self._start(seed, self._plan)

    def advance(self) -> list[Decision]:
        """Run until some agents must choose. Returns no decision once the episode is over."""
        if self._waiting:
            names = ", ".join(self.agents[agent].id for agent in self._waiting)
            raise RuntimeError(f"The episode cannot go on until these agents have chosen: {names}.")
        while True:
            decisions = self._advance()
            self._waiting = {decision.agent: decision for decision in decisions}
            if not (decisions and self._intended):
                return decisions
            for decision in decisions:
                if decision.agent in self._intended:
                    self.choose(decision, self._follow(decision))
            if self._waiting:
                return list(self._waiting.values())

    def _follow(self, decision: Decision) -> int:
        """The next link of her intended route, or of the way round if that meets a closure."""
        chosen, detours = tuple(self._chosen_by(decision.agent)), self.detours
        rest = self._intended[decision.agent][len(chosen) :]
        if detours and detours.cuts(decision.link, rest):
            goal = self.scenario.destinations[self.scenario.agents[decision.agent].goal]
            rest = detours.way_round(decision.link, decision.options, goal) or rest
            self._intended[decision.agent] = chosen + rest
        return rest[0]

    def _speed_at(self, entry: Entry) -> float:
        """A steered agent's. One who follows her intended route keeps its speeds while on it."""
        if entry.agent in self._intended:
            return self._intended_speeds.get(entry.agent, {}).get(entry.link, inf)
        return self.pacer(entry) if self.pacer else inf

    @property
    def detours(self) -> Detours | None:
        """The ways round what is closed now, if anything is."""
        closure = closure_at(self.scenario.closures, self.time) if self.scenario.closures else None
        return self._detours_of(closure) if closure else None

    def towards(self, decision: Decision, paths: ShortestPaths) -> int:
        """The option that these paths take; or, if that is closed, the quickest way round."""
        goal, starting = self.agents[decision.agent].goal, decision.link == OUTSIDE
        link = paths.route(decision.options if starting else [decision.link], goal)[not starting]
        if link in decision.options or not (detours := self.detours):
            return link
        ends = self.scenario.destinations[goal]
        return detours.way_round(decision.link, decision.options, ends)[0]

    def awaits(self, decision: Decision) -> bool:
        """Whether a decision is still to be answered."""
        return self._waiting.get(decision.agent) is decision

    def choose(self, decision: Decision, link: int) -> None:
        """Commit an agent to one of her options."""
        if not self.awaits(decision) or link not in decision.options:
            raise ValueError(f"Link {link} does not answer an open decision: {decision}.")
        del self._waiting[decision.agent]
        self.mean_actions[decision.agent].append(self.mean_action(link))
        self._heading[link] += 1
        self._starting[link] += decision.link == OUTSIDE
        self._commit(decision.agent, link)

    def reconsider(self, links: Container[int]) -> None:  # noqa: B027 (most ask at the last moment)
        """Ask again those who chose one of these links early, and can still take another."""

    def departure(self, agent: int) -> float:
        """When she is to depart in this episode."""
        return self._day.agents[agent].depart

    def chosen(self, agent: int) -> Sequence[int]:
        """The links that she has chosen so far."""
        return self._chosen_by(agent)

    def cordons_paid(self, agent: int) -> int:
        """As `paid` in `Tolls`. Links that she has chosen count as if she entered them now."""
        if not self.scenario.tolls.cordons:
            return 0
        entries = self.entries(agent)
        entries += [(link, self.time) for link in self._chosen_by(agent)[len(entries) :]]
        return self.scenario.tolls.along(entries)[1]

    def place(self, agent: int) -> int:
        """How many links she has chosen."""
        return len(self._chosen_by(agent))

    def mean_action(self, link: int) -> int:
        """The vehicles on a link or committed to it, counting one more who chooses it now."""
        return self.vehicles(link) + int(self._heading[link]) + 1

    def changes(self) -> int:
        """A count that grows as roads are blocked or opened, where a choice can't be taken back."""
        return 0

    def loads(self) -> Floats:
        """[links]: the vehicles on each, or committed to it."""
        links = range(len(self.scenario.network.links))
        return np.array([self.mean_action(link) - 1.0 for link in links])

    def starting(self, link: int) -> int:
        """The agents who chose a link as their first, and are waiting to get onto it."""
        return int(self._starting[link])

    def _settled(self) -> bool:
        """Whether everybody that the plan cares about has arrived."""
        if self._plan.until is not None:
            return self._plan.until in self.arrivals
        return not self._plan.background and len(self.arrivals) == len(self.scenario.agents)

    def _decision(self, agent: int, link: int, lead: float = 0.0) -> Decision:
        who = self.agents[agent]
        options = who.first_links if link == OUTSIDE else self.scenario.options(link, who.goal)
        if detours := self.detours:
            options = detours.open(link, options, self.scenario.destinations[who.goal]) or options
        return Decision(agent, self.time, link, options, lead)

    def link_times(self) -> Floats:
        """[links]: how long each takes, as far as its traffic shows; inf if blocked or closed."""
        times = self._link_times()
        if detours := self.detours:
            times[list(detours.closure.links)] = inf
        return times

    @abstractmethod
    def vehicles(self, link: int) -> int:
        """How many vehicles are on a link now."""

    @abstractmethod
    def halted(self, link: int) -> int:
        """How many of them are standing in a queue."""

    @abstractmethod
    def _link_times(self) -> Floats: ...

    @abstractmethod
    def _chosen_by(self, agent: int) -> Sequence[int]:
        """The links that she has chosen so far."""

    @abstractmethod
    def entries(self, agent: int) -> list[tuple[int, float]]:
        """The links that a steered agent has been seen to enter, and when. It needs `detailed`."""

    @abstractmethod
    def result(self) -> Episode:
        """End the episode and return its record."""

    def close(self) -> None:  # noqa: B027 (only some backends hold anything)
        """Release the simulator. `reset` may still be called afterwards."""

    @abstractmethod
    def _start(self, seed: int, plan: Plan) -> None: ...

    @abstractmethod
    def _advance(self) -> list[Decision]: ...

    @abstractmethod
    def _commit(self, agent: int, link: int) -> None: ...

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *error: object) -> None:
        self.close()
