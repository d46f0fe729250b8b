"""The two public interfaces, a policy and a learner, and what each is handed."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple, Protocol, runtime_checkable

import numpy as np

from mrg_sumo.backends.base import Decision, Entry, Environment
from mrg_sumo.methods.transitions import Transitions
from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.network import OUTSIDE, Signal, Turn
from mrg_sumo.model.scenario import Scenario


@dataclass(frozen=True)
class Option:
    """A link that an agent may take next, as it is now."""

    link: str
    time_to_go: float
    """Free-flow seconds to her destination by way of this link."""
    mean_action: int
    """Vehicles on the link or committed to it, counting her."""
    halted: int
    """Vehicles standing on the link."""
    toll: float = 0.0
    """The price of entering it, when she gets there at free flow. A cordon counts until paid."""


class LinkState(NamedTuple):
    """Times are in seconds, and capacity in vehicles a second."""

    free_flow_time: float
    capacity: float
    storage: float
    time: float
    """As far as its traffic shows; infinite if it is blocked or closed."""
    vehicles: int
    halted: int
    mean_action: int
    starting: int
    """Agents who wait to start on it."""
    toll: float = 0.0


class TurnPlan(NamedTuple):
    """A signal is green during each (from, until) of `greens`, in every `cycle` from time 0."""

    time: float
    cycle: float = 0.0
    greens: tuple[tuple[float, float], ...] = ()

    def wait(self, time: float) -> float:
        """The seconds from `time` until the signal is green; 0 if there is none."""
        return Signal(self.cycle, self.greens).wait(time)


def _plan_of(turn: Turn) -> TurnPlan:
    signal = turn.signal
    return TurnPlan(turn.time, signal.cycle, signal.greens) if signal else TurnPlan(turn.time)


class Traffic:
    """The whole network, for as long as the choice is open. It is read only when asked for."""

    def __init__(self, env: Environment, choice: Decision | Entry) -> None:
        self._env, self._links = env, env.scenario.network.links
        self._agent = choice.agent
        self._choice: Decision | Entry | None = choice

    def open_decision(self) -> tuple[Environment, Decision] | None:
        """For the built-in policies: the simulation and the choice, until she has chosen."""
        choice = self._choice
        if isinstance(choice, Decision) and self._env.awaits(choice):
            return self._env, choice
        return None

    def open_entry(self) -> tuple[Environment, Entry] | None:
        """Likewise for a choice of speed, until `close`."""
        return (self._env, self._choice) if isinstance(self._choice, Entry) else None

    def close(self) -> None:
        self._choice = None

    def __reduce__(self) -> tuple[type[None], tuple[()]]:
        """An observation that is copied or pickled leaves the running simulation behind."""
        return type(None), ()

    def links(self) -> dict[str, LinkState]:
        env, found = self._env, {}
        paid = env.cordons_paid(self._agent)
        tolls = env.scenario.tolls.price(np.arange(len(self._links)), env.time, paid)
        for i, (link, time) in enumerate(zip(self._links, env.link_times().tolist(), strict=True)):
            now = time, env.vehicles(i), env.halted(i), env.mean_action(i), env.starting(i)
            fixed, toll = (link.free_flow_time, link.capacity, link.storage), float(tolls[i])
            found[link.id] = LinkState(*fixed, *now, toll)
        return found

    def turns(self) -> dict[tuple[str, str], TurnPlan]:
        """The legal ones, by the link that they leave and the one that they enter."""
        return {
            (self._links[turn.link].id, self._links[turn.onto].id): _plan_of(turn)
            for turn in self._env.scenario.network.turns
        }


@dataclass(frozen=True)
class Observation:
    """An agent at a choice. `link` is the one she is about to leave: None at her origin."""

    agent: str
    time: float
    link: str | None
    destination: str
    options: tuple[Option, ...]
    time_to_node: float = 0.0
    """Free-flow seconds until she is at the end of `link`: on SUMO she chooses early."""
    last_links: tuple[str, ...] = ()
    """At the end of any of these she has arrived."""
    traffic: Traffic | None = field(default=None, compare=False, repr=False)
    value_of_time: float = 1.0
    """Money a second."""
    rng: np.random.Generator | None = field(default=None, compare=False, repr=False)
    """Seeded by the episode, for a policy that draws at random."""
    features: Floats | None = field(default=None, compare=False, repr=False)
    """For a learner's policy, [options, features]: the inputs of the Q-network of `mf-dql`."""
    prior: Floats | None = field(default=None, compare=False, repr=False)
    """For a learner's policy, [options]: the cost to go by learned and live link times."""


@dataclass(frozen=True)
class Cruise:
    """An agent who is to pick her speed on `link`, from `time` on. Speeds are in m/s."""

    agent: str
    time: float
    link: str
    destination: str
    metres: float
    """From her to the link's end."""
    limit: float
    best_speed: float
    """At which an empty road costs her least in time and fuel; at most the limit."""
    ahead: float
    """The vehicles before her on the link, for each of its lanes."""
    turns: Mapping[str, TurnPlan]
    """By next link, those that she may still take at its end. Empty if her trip ends there."""
    value_of_time: float = 1.0
    traffic: Traffic | None = field(default=None, compare=False, repr=False)
    rng: np.random.Generator | None = field(default=None, compare=False, repr=False)


@dataclass(frozen=True)
class Departure:
    """An agent who is to choose when to leave, from `first` to `last`."""

    agent: str
    origin: str
    destination: str
    first: float
    last: float
    arrive: float
    early: float
    late: float
    on_time: float
    """When she would leave to arrive on time at free flow, or the nearest that she may."""
    value_of_time: float


@runtime_checkable
class Policy(Protocol):
    """Any object with this method. Results call it by its `name`, or else by its class.

    If it also has `depart(departure: Departure) -> float`, that chooses when agents leave. If it
    has `choose_many(observations)`, that answers several at once where order allows. If it has
    `speed(cruise: Cruise) -> float`, that picks her speed on each link under `speed_choice`.
    """

    def choose(self, observation: Observation) -> Option | str:
        """One of `observation.options`, or its link id."""


@dataclass(frozen=True)
class Task:
    """What a learner is told before it trains."""

    scenario: Scenario
    seed: int
    episodes: int
    """How many it will be given."""
    features: tuple[str, ...]
    """The name of each column of `Observation.features`."""
    trip_cost: float
    """A rough cost of one trip, to scale costs by."""


@runtime_checkable
class Learner(Protocol):
    """Any object with these two methods. Results call it by its `name`, or else by its class.

    It may also have `start(task: Task)`, the numbers `episodes` and `round_episodes`, and
    `state()` with `restore(state)`, which turn all that it has learned into named arrays and back.
    """

    def policy(self, explore: bool) -> Policy:
        """One for the next round of training; or, without `explore`, one to be evaluated."""

    def learn(self, transitions: Sequence[Transitions]) -> Mapping[str, Any] | None:
        """Update from a round's episodes. It may return `loss`, `td_error` and `temperature`."""


def name_of(method: object) -> str:
    return str(getattr(method, "name", type(method).__name__))


def observe(env: Environment, decision: Decision, links: Sequence[int] = ()) -> Observation:
    """With these of her options, or else with all."""
    scenario, agent = env.scenario, env.agents[decision.agent]
    network, options = scenario.network, []
    ready, paid = decision.time + decision.lead, env.cordons_paid(decision.agent)
    for link in links or decision.options:
        to_go = scenario.free_flow.cost([link], agent.goal)
        if decision.link != OUTSIDE:
            to_go += network.turns[network.successors[decision.link][link]].time
        seen = env.mean_action(link), env.halted(link)
        toll = scenario.tolls.price(link, ready, paid) if scenario.tolls else 0
        options.append(Option(network.links[link].id, round(to_go, 6), *seen, float(toll)))
    return Observation(
        agent=agent.id,
        time=decision.time,
        link=None if decision.link == OUTSIDE else network.links[decision.link].id,
        destination=agent.destination,
        options=tuple(options),
        time_to_node=decision.lead,
        last_links=tuple(network.route_ids(scenario.destinations[agent.goal])),
        traffic=Traffic(env, decision),
        value_of_time=agent.value_of_time,
    )


def cruise_at(env: Environment, entry: Entry) -> Cruise:
    scenario, agent = env.scenario, env.agents[entry.agent]
    network, road = scenario.network, scenario.network.links[entry.link]
    chosen = env.chosen(entry.agent)[entry.place + 1 : entry.place + 2]
    turns = network.successors[entry.link]
    onward = [link for link in chosen if link in turns] or scenario.options(entry.link, agent.goal)
    best = scenario.fuel.best_speed(agent.value_of_time) if scenario.fuel else road.speed
    return Cruise(
        agent=agent.id,
        time=entry.time,
        link=road.id,
        destination=agent.destination,
        metres=entry.metres,
        limit=road.speed,
        best_speed=min(best, road.speed),
        ahead=entry.ahead,
        turns={network.links[link].id: _plan_of(network.turns[turns[link]]) for link in onward},
        value_of_time=agent.value_of_time,
        traffic=Traffic(env, entry),
    )
