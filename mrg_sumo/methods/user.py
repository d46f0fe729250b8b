"""A user's own policy, which is accepted wherever a method name is."""

from dataclasses import dataclass
from typing import Protocol, runtime_checkable

from mrg_sumo.backends.base import Decision, Environment, Plan
from mrg_sumo.methods.base import Strategy
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.errors import InputError
from mrg_sumo.model.network import OUTSIDE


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


@dataclass(frozen=True)
class Observation:
    """An agent at a choice. `link` is the one she is about to leave: None at her origin."""

    agent: str
    time: float
    link: str | None
    destination: str
    options: tuple[Option, ...]


@runtime_checkable
class Policy(Protocol):
    """Any object with this method. Results call it by its `name`, or else by its class."""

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
        options.append(Option(network.links[link].id, round(to_go, 6), *seen))
    here = None if decision.link == OUTSIDE else network.links[decision.link].id
    return Observation(agent.id, decision.time, here, agent.destination, tuple(options))


@dataclass(frozen=True)
class UserStrategy(Strategy):
    policy: Policy

    @property
    def name(self) -> str:
        return str(getattr(self.policy, "name", type(self.policy).__name__))

    def play(self, env: Environment, seed: int, background: bool = True) -> Episode:
        env.reset(seed, Plan(background=background))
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
