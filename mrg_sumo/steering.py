"""Lets a policy steer vehicles in a SUMO simulation that the user starts and steps."""

import logging
from collections.abc import Callable, Sequence
from dataclasses import replace
from math import inf
from statistics import median
from typing import Any

from mrg_sumo.backends import backend_named
from mrg_sumo.backends.sumo.attached import Attached, Newcomer
from mrg_sumo.backends.sumo.fleet import Fleet
from mrg_sumo.backends.sumo.loaded import LoadedNetwork, running
from mrg_sumo.formats.sumo.options import is_on
from mrg_sumo.methods.algorithms import pretrained_policy
from mrg_sumo.methods.base import Actor, OtherDemandError, Strategy
from mrg_sumo.methods.interface import Policy, name_of
from mrg_sumo.methods.prior.corridors import is_large
from mrg_sumo.methods.trained import TrainedPolicy
from mrg_sumo.methods.user import UserStrategy
from mrg_sumo.model.errors import InputError
from mrg_sumo.model.network import Network
from mrg_sumo.model.scenario import Agent, Scenario

log = logging.getLogger(__name__)

_HORIZON = 86_400.0  # seconds ahead: the user's simulation has no end that we know of
_MOST_GONE = 2000  # agents who have left, before what is kept of them is dropped
_LARGE_PERIOD = 30.0  # seconds between two new actors, where making one is slow


def attach(
    policy: Policy | str, sumo: Any, vehicles: Callable[[str], object] | None = None
) -> "Steering":
    """Let `policy` steer vehicles in a running SUMO. Call `step()` after each simulation step.

    The policy "pretrained" is the shipped one, which needs no training on that network.
    `sumo` is libsumo, traci or a traci connection. `vehicles` says by a vehicle's id whether to
    steer it; by default every car is steered. Each keeps the destination that it has.
    """
    if vehicles is not None and not callable(vehicles):
        raise InputError(
            "`vehicles` must be a function of a vehicle's id, such as `lambda name: name in "
            f"names`, not a {type(vehicles).__name__}."
        )
    return Steering(_strategy(policy), running(sumo), vehicles)


def _strategy(policy: object) -> Strategy:
    if isinstance(policy, str) and policy == "pretrained":
        return pretrained_policy({})
    if isinstance(policy, type):
        raise InputError(f"{policy.__name__} is a class. Give an instance: {policy.__name__}().")
    if not isinstance(policy, Policy):
        raise InputError(
            f'attach() takes "pretrained", run.policy(...) or an object with choose(), '
            f"not {policy!r}."
        )
    if not isinstance(policy, Strategy):
        return UserStrategy(policy, name_of(policy))
    if policy.personal:
        raise InputError(
            f"{name_of(policy)} holds a plan for each agent that it was trained with, and cannot "
            "steer other vehicles. Attach a policy that all agents share, such as tdsp."
        )
    if policy.glosa:
        raise InputError(
            f"{name_of(policy)} needs SUMO's GLOSA device, which cannot be fitted to a running "
            "simulation. Attach mf-dql, and give the vehicles the device in your own files."
        )
    return policy


class Steering:
    """A policy at work in the user's simulation. `attach` makes one."""

    # An actor prepares its routes for the destinations of one scenario. So when a vehicle is
    # bound for another, a new scenario and a new actor are made.

    def __init__(
        self, strategy: Strategy, sumo: Any, vehicles: Callable[[str], object] | None
    ) -> None:
        trained = strategy.scenario if isinstance(strategy, TrainedPolicy) else None
        loaded = LoadedNetwork(sumo, trained)
        self._strategy, self._base = strategy, _scenario(sumo, loaded.network, trained)
        self._env = Attached(self._base, sumo, Fleet(sumo, loaded, vehicles), loaded.vehicle_class)
        self._values_of_time = {agent.id: agent.value_of_time for agent in self._base.agents}
        self._usual_value = median(self._values_of_time.values() or [1.0])
        self._actor: Actor | None = None
        self._detached = False
        self._renewals, self._renewed = 0, -inf
        self._goals: dict[int, int] = {}  # by last link, of the scenario's destinations
        self._trips: set[tuple[int, int]] = set()  # the first and last links of its agents

    @property
    def vehicles(self) -> tuple[str, ...]:
        """The ids of the vehicles that were being steered at the last `step()`."""
        return tuple(self._env.steered)

    def step(self) -> None:
        """Let the vehicles that have entered a link choose, and tell SUMO routes and speeds."""
        if self._detached:
            return
        env = self._env
        newcomers = env.look()
        if self._is_stale(newcomers):
            self._renew(newcomers)
        for newcomer in newcomers:
            if (goal := self._goals.get(newcomer.route[-1])) is not None:
                env.admit(newcomer, self._agent(newcomer, goal))
        while self._actor and (decisions := env.advance()):
            self._actor.decide(decisions)

    def detach(self) -> None:
        """Hand the vehicles back as they were, on their present routes. `step()` then idles."""
        self._env.hand_back()
        self._detached = True

    def _is_stale(self, newcomers: Sequence[Newcomer]) -> bool:
        env = self._env
        if self._actor is None:
            return bool(newcomers)
        gone = len(env.agents) - len(env.steered)
        if gone > max(_MOST_GONE, len(env.steered)) or env.time >= env.scenario.horizon:
            return bool(newcomers or env.steered)
        if isinstance(self._strategy, UserStrategy) or not is_large(env.scenario):
            return any(one.route[-1] not in self._goals for one in newcomers)
        # Here our actors know only the corridors from their scenario's origins, which take a while
        # to find.
        if env.time < self._renewed + _LARGE_PERIOD:
            return False
        ends = {(one.route[0], one.route[-1]) for one in newcomers}
        return not self._trips.issuperset(ends | set(map(self._ends, env.steered.values())))

    def _ends(self, number: int) -> tuple[int, int]:
        agent = self._env.agents[number]
        return agent.first_links[0], self._env.scenario.destinations[agent.goal][0]

    def _renew(self, newcomers: Sequence[Newcomer]) -> None:
        env = self._env
        scenario = self._scenario_with(newcomers)
        env.renew(scenario)
        memory = self._actor and self._actor.memory
        self._actor, self._goals = None, {}  # which frees its tables before the next are made
        env.pacer = None
        try:
            actor = self._strategy.actor(env, self._renewals)
        except OtherDemandError:
            raise InputError(
                f"{name_of(self._strategy)} has a Q-network for each destination of its training, "
                "and a vehicle is bound for another. Leave such vehicles out with `vehicles`, or "
                "attach a policy that has one Q-network for all, as mf-dql has by default."
            ) from None
        actor.remember(memory)
        if not self._renewals:
            env.ask_again_after(self._strategy.plan(env, 0).replan_after)
        self._actor, self._renewed = actor, env.time
        if scenario.speed_choice:
            env.pacer = actor.pacer
        self._renewals += 1
        destinations = scenario.destinations
        self._goals = {ends[0]: goal for goal, ends in enumerate(destinations) if len(ends) == 1}
        self._trips = {
            (agent.first_links[0], destinations[agent.goal][0])
            for agent in scenario.agents
            if len(agent.first_links) == len(destinations[agent.goal]) == 1
        }

    def _scenario_with(self, newcomers: Sequence[Newcomer]) -> Scenario:
        """The policy's own, with the trips of these vehicles and of those being steered."""
        env, base = self._env, self._base
        known = (base if is_large(env.scenario) else env.scenario).destinations
        goals = {links: goal for goal, links in enumerate(known)}
        extra = list(known[len(base.destinations) :])

        def goal_of(link: int) -> int:
            if (link,) not in goals:
                goals[link,] = len(base.destinations) + len(extra)
                extra.append((link,))
            return goals[link,]

        steered = env.steered.values()
        agents = [replace(env.agents[i], goal=goal_of(self._ends(i)[1])) for i in steered]
        agents += [self._agent(one, goal_of(one.route[-1])) for one in newcomers]
        return base.changed(
            agents=(*base.agents, *agents),
            destinations=(*base.destinations, *extra),
            horizon=env.time + _HORIZON,
        )

    def _agent(self, newcomer: Newcomer, goal: int) -> Agent:
        links, route = self._base.network.links, newcomer.route
        return Agent(
            id=newcomer.name,
            origin=f"edge:{links[route[0]].id}",
            destination=f"edge:{links[route[-1]].id}",
            depart=self._env.time,
            first_links=route[:1],
            goal=goal,
            value_of_time=self._values_of_time.get(newcomer.name, self._usual_value),
        )


def _scenario(sumo: Any, network: Network, trained: Scenario | None) -> Scenario:
    """The user's simulation, with the tolls, settings and agents that a policy was trained on."""
    simulation = sumo.simulation
    # A policy of the user's own, which comes with no scenario, may pick speeds if it can.
    scenario = trained or Scenario(
        "your simulation", "sumo", _HORIZON, network, (), (), speed_choice=True
    )
    backend = "meso" if is_on(simulation.getOption("mesosim")) else "sumo"
    can_cruise = backend_named(backend).speeds
    if trained and trained.speed_choice and not can_cruise:
        log.warning("A vehicle cannot be held to a speed on meso, so only routes are chosen.")
    return scenario.changed(
        backend=backend,
        speed_choice=scenario.speed_choice and can_cruise,
        network=network,
        begin=simulation.getTime(),
        step=simulation.getDeltaT(),
        static=False,
        closures=(),
        incidents=(),
    )
