"""What agents save by deviating, measured by a randomised trial.

In SUMO any change of route reshuffles everybody's luck, so one replay says little, and each takes
seconds. A day is therefore driven several times, each time with another group of agents deviating,
while all the rest follow their own policy. An agent's saving is her mean cost on the drives in
which she kept to her policy, less her cost on the one in which she did not. A group deviates in
all of those drives, so what its going does to the traffic is not taken for her own gain.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, islice
from math import ceil, inf
from typing import NamedTuple

import numpy as np

from mrg_sumo.backends.base import Decision, Entry, Environment, Pacer, Plan
from mrg_sumo.experiment.progress import Progress
from mrg_sumo.experiment.workers import Workers, play
from mrg_sumo.methods.base import Actor, Strategy
from mrg_sumo.model.arrays import Arrays, Floats, Ints
from mrg_sumo.model.costs import Cost
from mrg_sumo.model.scenario import Scenario

_GROUPS = 4  # so that at most a quarter of the agents deviate at a time
_LARGEST_GROUP = 40


@dataclass(frozen=True, eq=False)
class Response:
    """Another way to behave, which any agent could take up."""

    name: str
    policy: Strategy
    departures: Floats | None = None
    """[agents]: None keeps theirs."""


@dataclass(frozen=True, eq=False)
class Deviating(Strategy):
    """Some agents take up a response, and the others keep to the `base` policy."""

    base: Strategy
    response: Response
    agents: frozenset[int]

    def plan(self, env: Environment, seed: int) -> Plan:
        plan, chosen = self.base.plan(env, seed), self.response.departures
        if chosen is not None:
            own = plan.departures or [agent.depart for agent in env.scenario.agents]
            times = [float(chosen[i]) if i in self.agents else time for i, time in enumerate(own)]
            plan = replace(plan, departures=times)
        return replace(plan, asked=plan.asked | self.agents)

    def actor(self, env: Environment, seed: int) -> Actor:
        own, other = self.base.actor(env, seed), self.response.policy.actor(env, seed)
        return _Either(env, own, other, self.agents)


class _Either(Actor):
    """Its record is that of those who deviate."""

    def __init__(self, env: Environment, own: Actor, other: Actor, agents: frozenset[int]) -> None:
        super().__init__(env)
        self._own, self._other, self._agents = own, other, agents

    def _actor_of(self, decision: Decision) -> Actor:
        return self._other if decision.agent in self._agents else self._own

    def pick(self, decision: Decision) -> int:
        return self._actor_of(decision).pick(decision)

    def decide(self, decisions: Sequence[Decision]) -> None:
        for actor, some in groupby(decisions, self._actor_of):
            actor.decide(list(some))

    @property
    def pacer(self) -> Pacer | None:
        own, other = self._own.pacer, self._other.pacer

        def speed(entry: Entry) -> float:
            pacer = other if entry.agent in self._agents else own
            return pacer(entry) if pacer else inf

        return speed if own or other else None

    def keep_record(self) -> None:
        self._other.keep_record()

    def choices(self) -> Arrays:
        return self._other.choices()


class Day(NamedTuple):
    """One seed of a trial."""

    agents: Ints
    """Those who deviated, each in one of its drives."""
    savings: Floats
    """Theirs, in the same order."""
    total: float
    """The cost of all agents, under their own policy."""


class Trial:
    """Tries responses against one policy."""

    def __init__(self, base: Strategy, workers: Workers, progress: Progress) -> None:
        self._base, self._progress = base, progress
        self._workers = workers if base.portable else Workers(workers.scenario)
        scenario, cost = workers.scenario, Cost(workers.scenario)
        self.group_size = min(max(len(scenario.agents) // _GROUPS, 1), _LARGEST_GROUP)
        """The most agents who deviate in one drive."""
        self._common_stake = cost.shared or cost.social
        self.episodes = 0
        """How many have been driven."""

    def _groups(self, count: int) -> int:
        return min(ceil(count / self.group_size), _GROUPS)

    def _needs_control(self, count: int) -> bool:
        """Whether the drives of the other groups cannot stand for her keeping to her policy."""
        return self._common_stake or self.group_size == 1 or self._groups(count) == 1

    def drives(self, count: int) -> int:
        """The episodes that a day takes, with so many agents to try."""
        return self._groups(count) + self._needs_control(count)

    def days(self, response: Response, agents: Ints, seeds: Sequence[int]) -> list[Day]:
        """If there are more `agents` than the groups can hold, each day draws some of them."""
        count, drawn, calls = self._groups(len(agents)), [], []
        control = [frozenset[int]()] if self._needs_control(len(agents)) else []
        for seed in seeds:
            some = np.random.default_rng(seed).permutation(agents)[: count * self.group_size]
            drawn.append(np.array_split(some, count))
            for group in [*(frozenset(one.tolist()) for one in drawn[-1]), *control]:
                calls.append((Deviating(self._base, response, group), seed))
        results = self._driven(calls)
        return [
            self._day(groups, np.array(list(islice(results, count + len(control)))))
            for groups in drawn
        ]

    def _driven(self, calls: Sequence[tuple[Strategy, int]]) -> Iterator[Floats]:
        self._progress.extend(len(calls))
        self.episodes += len(calls)
        for costs in self._workers.map(_costs, calls):
            self._progress.advance()
            yield costs

    def _day(self, groups: Sequence[Ints], costs: Floats) -> Day:
        """`costs` is [drives, 2, agents]. A drive beyond the groups' is one with no deviation."""
        kept = np.ones((len(costs), costs.shape[2]), bool)
        for drive, group in enumerate(groups):
            kept[drive, group] = False
        if len(costs) > len(groups):
            kept[:-1] = False
        stakes, own = (costs * kept[:, None]).sum(axis=0) / kept.sum(axis=0)
        savings = [
            (stakes[group] - costs[drive, 0, group]) / (len(group) if self._common_stake else 1)
            for drive, group in enumerate(groups)
        ]
        return Day(np.concatenate(groups), np.concatenate(savings), float(own.sum()))


def _costs(scenario: Scenario, strategy: Strategy, seed: int) -> Floats:
    """[2, agents]: each one's stake, and her own cost."""
    cost = Cost(scenario)
    episode = play(scenario, strategy, seed, cost.social, detailed=False)
    return np.array([cost.stakes(episode), cost.judged(episode)])
