"""Drives the policies that online mirror descent left for static games.

Each crowd splits by logit on the costs that were learned.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from mrg_sumo.backends.base import Decision, Environment
from mrg_sumo.methods.base import Actor, State, Strategy
from mrg_sumo.methods.logit import GOLDEN, split
from mrg_sumo.methods.prior.costs import CostToGo
from mrg_sumo.methods.prior.model import Prior
from mrg_sumo.methods.record import Record
from mrg_sumo.model.arrays import Arrays
from mrg_sumo.model.scenario import Scenario

_COLUMNS = ("goal", "link", "onto", "time", "lead", "cost")


@dataclass(frozen=True, eq=False)
class Crowds(Strategy):
    prior: Prior
    temperature: float
    """Of the logit rule, as a cost. At 0 all take the cheapest option."""

    def actor(self, env: Environment, seed: int) -> Actor:
        return _Splitting(self, env, seed)

    def saved(self, scenario: Scenario) -> State:
        header, arrays = self.prior.saved()
        return header | {"temperature": self.temperature}, arrays

    @classmethod
    def restored(cls, scenario: Scenario, settings: Mapping[str, Any], arrays: Arrays) -> Self:
        return cls(Prior.restored(settings, arrays), settings["temperature"])


class _Splitting(Actor):
    def __init__(self, policy: Crowds, env: Environment, seed: int) -> None:
        super().__init__(env)
        self._temperature, self._to_go = policy.temperature, CostToGo(policy.prior, env.scenario)
        self._record = Record(env, _COLUMNS, seed, whole=True)
        self._asked = defaultdict[tuple[Any, ...], int](int)

    def _crowd(self, decision: Decision) -> tuple[Any, ...]:
        """Equal for those who face the same choice. It begins with her options."""
        env, agent = self.env, self.env.agents[decision.agent]
        links = tuple(self._to_go.considered(env, decision))
        links = links or (env.towards(decision, env.scenario.free_flow),)
        return links, decision.link, agent.goal, bool(self._to_go.cost.tolls) / agent.value_of_time

    def costs(self, decision: Decision) -> dict[int, float]:
        links, link, goal, per_money = self._crowd(decision)
        same = np.ones(len(links), int)
        move = self._to_go.moves.find(link * same, np.array(links))
        when = float(decision.lead) * same, float(decision.time) * same
        costs = self._to_go.on_a_usual_day(move, goal * same, *when, per_money * same)
        return dict(zip(links, costs.tolist(), strict=True))

    def _shares(
        self, decision: Decision, costs: dict[int, float], count: int, offset: float
    ) -> Any:
        """[count]: the number of the option that each of a crowd takes."""
        felt = np.subtract(
            list(costs.values()), self._to_go.bonuses(self.env, decision, list(costs))
        )
        if not self._temperature:
            return np.full(count, np.argmin(felt))
        return split(felt, self._temperature, count, offset).astype(int)

    def pick(self, decision: Decision) -> int:
        """Asked one at a time, a crowd splits in nearly the same shares."""
        crowd = self._crowd(decision)
        if len(crowd[0]) == 1:
            return int(crowd[0][0])
        self._asked[crowd] += 1
        offset = self._asked[crowd] * GOLDEN % 1
        return int(crowd[0][self._shares(decision, self.costs(decision), 1, offset)[0]])

    def decide(self, decisions: Sequence[Decision]) -> None:
        crowds = defaultdict[tuple[Any, ...], list[Decision]](list)
        for decision in decisions:
            crowds[self._crowd(decision)].append(decision)
        for (links, link, goal, _), crowd in crowds.items():
            first, picks = crowd[0], [0] * len(crowd)
            if len(links) > 1:
                costs = self.costs(first)
                picks = self._shares(first, costs, len(crowd), 0.5).tolist()
                rows = [(goal, link, onto, first.time, first.lead, c) for onto, c in costs.items()]
                for pick, one in dict(zip(picks, crowd, strict=True)).items():
                    self._record.add(one.agent, rows, pick)  # one stands for all, in the report
            for decision, pick in zip(crowd, picks, strict=True):
                self.env.choose(decision, links[pick])

    def choices(self) -> Arrays:
        return self._record.arrays(mean_action=False)
