"""A user's own policy, which is accepted wherever a method name is."""

from dataclasses import asdict, dataclass, field
from numbers import Real
from typing import NamedTuple, Protocol, runtime_checkable

import numpy as np

from mrg_sumo.backends.base import Decision, Environment, Plan
from mrg_sumo.methods.base import Strategy
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.errors import InputError
from mrg_sumo.model.network import OUTSIDE
from mrg_sumo.model.scenario import Agent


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
    """The price of entering it, when she gets there at free flow."""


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


class Traffic:
    """The whole network, for as long as the choice is open. It is read only when asked for."""

    def __init__(self, env: Environment) -> None:
        self._env, self._links = env, env.scenario.network.links

    def __reduce__(self) -> tuple[type[None], tuple[()]]:
        """An observation that is copied or pickled leaves the running simulation behind."""
        return type(None), ()

    def links(self) -> dict[str, LinkState]:
        env, found = self._env, {}
        tolls = env.scenario.tolls.price(np.arange(len(self._links)), env.time)
        for i, (link, time) in enumerate(zip(self._links, env.link_times().tolist(), strict=True)):
            now = time, env.vehicles(i), env.halted(i), env.mean_action(i), env.starting(i)
            fixed, toll = (link.free_flow_time, link.capacity, link.storage), float(tolls[i])
            found[link.id] = LinkState(*fixed, *now, toll)
        return found

    def turns(self) -> dict[tuple[str, str], TurnPlan]:
        """The legal ones, by the link that they leave and the one that they enter."""
        return {
            (self._links[turn.link].id, self._links[turn.onto].id): (
                TurnPlan(turn.time, turn.signal.cycle, turn.signal.greens)
                if turn.signal
                else TurnPlan(turn.time)
            )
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

    If it also has `depart(departure: Departure) -> float`, that chooses when agents leave.
    """

    def choose(self, observation: Observation) -> Option | str:
        """One of `observation.options`, or its link id."""


def observe(env: Environment, decision: Decision) -> Observation:
    scenario = env.scenario
    network, agent = scenario.network, scenario.agents[decision.agent]
    options = []
    for link in decision.options:
        to_go = scenario.free_flow.cost([link], agent.goal)
        if decision.link != OUTSIDE:
            to_go += network.turns[network.successors[decision.link][link]].time
        seen = env.mean_action(link), env.halted(link)
        toll = scenario.tolls.price(link, decision.time + decision.lead) if scenario.tolls else 0
        options.append(Option(network.links[link].id, round(to_go, 6), *seen, float(toll)))
    here = None if decision.link == OUTSIDE else network.links[decision.link].id
    more = decision.lead, tuple(network.route_ids(scenario.destinations[agent.goal])), Traffic(env)
    choice = agent.id, decision.time, here, agent.destination, tuple(options)
    return Observation(*choice, *more, agent.value_of_time)


@dataclass(frozen=True)
class UserStrategy(Strategy):
    policy: Policy

    @property
    def name(self) -> str:
        return str(getattr(self.policy, "name", type(self.policy).__name__))

    def _departure(self, who: Agent) -> float:
        if not (
            who.schedule
            and who.schedule.first < who.schedule.last
            and hasattr(self.policy, "depart")
        ):
            return who.depart
        own = {"on_time": who.depart, "value_of_time": who.value_of_time, **asdict(who.schedule)}
        time = self.policy.depart(choice := Departure(who.id, who.origin, who.destination, **own))
        if not (isinstance(time, Real) and choice.first <= float(time) <= choice.last):
            raise InputError(
                f"The policy {self.name} has agent {who.id!r} depart at {time!r}. She may leave "
                f"from {choice.first:g} to {choice.last:g}."
            )
        return who.schedule.within(float(time))

    def play(self, env: Environment, seed: int, background: bool = True) -> Episode:
        departures = list(map(self._departure, env.scenario.agents))
        env.reset(seed, Plan(background=background, departures=departures))
        while decisions := env.advance():
            for decision in decisions:
                observation = observe(env, decision)
                answer = self.policy.choose(observation)
                link = answer.link if isinstance(answer, Option) else answer
                legal = [option.link for option in observation.options]
                if link not in legal:
                    raise InputError(
                        f"The policy {self.name} chose {link!r} for agent {observation.agent!r} "
                        f"at {decision.time:g} s. Her options were {', '.join(legal)}."
                    )
                env.choose(decision, decision.options[legal.index(link)])
        return env.result()
