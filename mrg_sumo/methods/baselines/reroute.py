"""`reroute`: the cheapest route on current link times and prices, found anew at intervals."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import asdict, dataclass
from statistics import fmean

import numpy as np

from mrg_sumo.backends import backend_named
from mrg_sumo.backends.base import Decision, Environment, Plan, Rerouting
from mrg_sumo.backends.traffic import SLACK
from mrg_sumo.methods.base import Actor, State, Strategy, Trainer
from mrg_sumo.methods.baselines.shortest import costs_on
from mrg_sumo.methods.prior.corridors import corridors_of, is_large, usual_slack
from mrg_sumo.methods.prior.moves import Clock, Moves
from mrg_sumo.methods.prior.time_to_go import TimeToGo
from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.costs import Cost
from mrg_sumo.model.judge import first_ranked
from mrg_sumo.model.network import OUTSIDE
from mrg_sumo.model.scenario import Scenario


@dataclass(frozen=True)
class Reroute(Strategy):
    """As `Rerouting`. On SUMO its own device does the work."""

    period: float
    memory: float
    reward: str = "time"
    """The reward whose cost it minimises. SUMO's device knows only time."""

    def plan(self, env: Environment, seed: int) -> Plan:
        cost = Cost(env.scenario, self.reward)
        if env.has_device and not (cost.per_metre or cost.priced):
            return Plan(device=Rerouting(self.period, self.memory))
        return Plan()

    def actor(self, env: Environment, seed: int) -> Actor:
        return _Rerouting(self, env)

    def saved(self, scenario: Scenario) -> State:
        return asdict(self), {}


class _Rerouting(Actor):
    def __init__(self, policy: Reroute, env: Environment) -> None:
        super().__init__(env)
        self._policy = policy
        self._cost = Cost(env.scenario, policy.reward)
        self._times = env.scenario.network.link_times
        self._updated = env.scenario.begin
        self._routes: dict[tuple[int, int], _Routes] = {}  # by class, and by the cordons paid

    def _observe(self) -> None:
        """Average in the links' times now, if a period has passed."""
        env = self.env
        cost = self._cost
        policy = self._policy
        if not self._routes:
            self._routes = {
                (number, paid): _Routes(env, cost, per_money, paid)
                for number, per_money in enumerate(cost.classes.tolist())
                for paid in range(cost.tolls.states)
            }
        elapsed = env.time - self._updated
        if elapsed < policy.period - SLACK:
            return
        kept = math.exp(-elapsed / policy.memory) if policy.memory else 0.0
        now = env.link_times()
        blocked = np.isinf(now)
        self._times = kept * self._times + (1 - kept) * np.where(blocked, self._times, now)
        self._updated = env.time
        waiting = env.scenario.horizon - env.time
        extra = blocked * (cost.of_route((), waiting) + cost.stranded(waiting))
        for routes in self._routes.values():
            routes.update(self._times, extra)

    def _routes_of(self, decision: Decision) -> "_Routes":
        if len(self._routes) == 1:
            return self._routes[0, 0]
        per_money = 1 / self.env.agents[decision.agent].value_of_time
        number = int(self._cost.class_of(np.array(per_money)))
        if not self._cost.tolls.cordons:
            return self._routes[number, 0]
        fees = self._cost.tolls.fees(self.env.time, self.env.cordons_paid(decision.agent))

        def cost(paid: int) -> float:
            costs = costs_on(self._routes[number, paid].paths, self.env, decision)
            return per_money * fees[paid] + min(costs.values())

        return self._routes[number, min(fees, key=cost)]

    def decide(self, decisions: Sequence[Decision]) -> None:
        self._observe()
        classes = defaultdict[_Routes, list[Decision]](list)
        for decision in decisions:
            classes[self._routes_of(decision)].append(decision)
        links: dict[int, int] = {}
        for routes, alike in classes.items():
            links |= routes.next_links(alike)
        for decision in decisions:
            self.env.choose(decision, links[decision.agent])

    def pick(self, decision: Decision) -> int:
        self._observe()
        return self._routes_of(decision).next_links([decision])[decision.agent]

    def costs(self, decision: Decision) -> dict[int, float]:
        self._observe()
        return costs_on(self._routes_of(decision).paths, self.env, decision)


class _Routes:
    """The cheapest routes on the latest link times, for one class of value of time and `paid`.

    A large scenario has too many trees to find them all each time. There she looks within her
    corridor first, and at the whole network only if the way there is so slow that it might pay.
    """

    def __init__(self, env: Environment, cost: Cost, per_money: float, paid: int) -> None:
        scenario = env.scenario
        self._per_money, self._paid = per_money, paid
        self._env = env
        self._cost = cost
        self.paths = cost.empty_roads
        self._within: TimeToGo | None = None
        if is_large(scenario) and not cost.per_metre:
            self._moves = Moves(scenario)
            self._slack = usual_slack(scenario)
            self._look_within(np.zeros(len(scenario.network.links)))
        if cost.priced:
            self.update(scenario.network.link_times, 0.0, scenario.begin)

    def update(self, times: Floats, extra: Floats | float, time: float | None = None) -> None:
        time = self._env.time if time is None else time
        prices = self._cost.tolls.price(np.arange(len(times)), time, self._paid)
        if fuel := self._cost.fuel:
            network = self._env.scenario.network
            burnt = fuel.idle * times + network.lengths * fuel.per_metre(network.speeds)
            prices = prices + fuel.price * burnt
        self.paths = self._cost.paths(times, extra + self._per_money * prices)
        if self._within:
            self._look_within(self.paths.link_costs - self._env.scenario.network.link_times)

    def _look_within(self, delays: Floats) -> None:
        corridors = corridors_of(self._env.scenario, self._slack)
        delays = np.append(delays, 0).astype(np.float32)[self._moves.onto, None]
        self._within = TimeToGo(corridors, self._moves, Clock(0, 1, 2), np.tile(delays, 2))

    def next_links(self, decisions: list[Decision]) -> dict[int, int]:
        """By agent."""
        found = self._in_corridors(self._within, decisions) if self._within else {}
        others = (decision for decision in decisions if decision.agent not in found)
        return found | {d.agent: self._env.towards(d, self.paths) for d in others}

    def _in_corridors(self, to_go: TimeToGo, decisions: list[Decision]) -> dict[int, int]:
        """The next link by agent, for those whose best route lies within their corridor."""
        agents = self._env.agents
        corridors = to_go.corridors
        rows = []
        for agent, _, link, options, *_ in decisions:
            goal = agents[agent].goal
            if link == OUTSIDE or corridors.among([link], goal):
                rows += [(agent, goal, link, onto) for onto in corridors.among(options, goal)]
        who, goals, links, onto = np.array(rows, int).reshape(-1, 4).T.copy()
        move = self._moves.find(links, onto)
        costs = to_go(move, np.zeros(len(move)), goals)
        free = self._moves.time[move] + corridors.to_go[corridors.pairs(goals, onto)]
        first = np.flatnonzero(np.diff(who, prepend=-1))
        best = np.lexsort((costs, np.searchsorted(first, np.arange(len(who)), "right")))[first]
        best = best[costs[best] <= np.minimum.reduceat(free, first) + self._slack]
        return dict(zip(who[best].tolist(), onto[best].tolist(), strict=True))


_ON_SUMO = ((10, 60), (10, 120), (30, 120), (60, 180))  # seconds
_IN_TRIPS = ((0.02, 0.0), (0.02, 0.1), (0.05, 0.25), (0.1, 0.5), (0.25, 1.0))  # for any units
_TUNING_SEEDS = 2


def train(trainer: Trainer) -> Strategy:
    """The best of several settings on training seeds: the method is sensitive to them."""
    scenario = trainer.scenario
    if backend_named(scenario.backend).sumo:
        candidates = [Reroute(*pair, scenario.reward) for pair in _ON_SUMO]
    else:
        trip = fmean(map(scenario.network.route_time, set(scenario.free_flow_routes)))
        candidates = [
            Reroute(round(a * trip, 3), round(b * trip, 3), scenario.reward) for a, b in _IN_TRIPS
        ]
    count = _TUNING_SEEDS
    if scenario.every_day_alike and not trainer.slow:
        count = 1
    elif scenario.variation.incidents:
        count *= 3  # days with random incidents differ more from each other
    trainer.expect(len(candidates) * count)
    outcomes = trainer.outcomes(candidates, trainer.training_seeds(0, count))
    return candidates[first_ranked(outcomes)]
