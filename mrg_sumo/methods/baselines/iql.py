"""`iql`: each agent learns a Q-table of her own, as though the others were part of the road."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Self

import numpy as np

from mrg_sumo.backends.base import Decision, Environment
from mrg_sumo.methods import loop
from mrg_sumo.methods.base import Actor, OtherDemandError, State, Strategy, Trainer, decayed
from mrg_sumo.methods.transitions import Transitions
from mrg_sumo.model.arrays import Arrays
from mrg_sumo.model.costs import Cost
from mrg_sumo.model.scenario import Scenario

_Key = tuple[int, int, int, int]  # agent, period since her departure, link, next link
_ROUND = 2
_PERIODS = 4  # in a mean free-flow trip


class _Values:
    """Costs to go. An entry that was never updated is the cost on empty roads."""

    def __init__(self, table: Mapping[_Key, float], scenario: Scenario) -> None:
        self._table = table
        self._scenario = scenario
        self._paths = Cost(scenario).empty_roads

    def __call__(self, key: _Key) -> float:
        if key in self._table:
            return self._table[key]
        return self._paths.cost(key[3:], self._scenario.agents[key[0]].goal)


@dataclass(frozen=True, eq=False)
class Tables(Strategy):
    table: Mapping[_Key, float]
    period: float
    epsilon: float = 0.0

    @property
    def personal(self) -> bool:
        return True

    def actor(self, env: Environment, seed: int) -> Actor:
        return _Greedy(self, env, seed)

    def saved(self, scenario: Scenario) -> State:
        arrays = {
            "keys": np.array(list(self.table), np.int32),
            "costs": np.array([*self.table.values()]),
        }
        return {"period": self.period, "agents": len(scenario.agents)}, arrays

    @classmethod
    def restored(cls, scenario: Scenario, settings: Mapping[str, Any], arrays: Arrays) -> Self:
        if settings["agents"] != len(scenario.agents):
            raise OtherDemandError("it holds the tables of other agents than this scenario's.")
        keys = map(tuple, arrays["keys"].tolist())
        return cls(dict(zip(keys, arrays["costs"].tolist(), strict=True)), settings["period"])


class _Greedy(Actor):
    """Epsilon-greedy. While it explores, it records each decision."""

    def __init__(self, policy: Tables, env: Environment, seed: int) -> None:
        super().__init__(env)
        self._policy = policy
        self._rng = np.random.default_rng(seed)
        self._value = _Values(policy.table, env.scenario)
        self._rows: list[tuple[float, ...]] = []

    def _keys(self, decision: Decision) -> list[_Key]:
        elapsed = decision.time - self.env.departure(decision.agent)
        state = (decision.agent, max(int(elapsed / self._policy.period), 0), decision.link)
        return [(*state, link) for link in decision.options]

    def pick(self, decision: Decision) -> int:
        keys = self._keys(decision)
        explore = self._rng.random() < self._policy.epsilon
        key = keys[self._rng.integers(len(keys))] if explore else min(keys, key=self._value)
        if self._policy.epsilon:
            self._rows.append((*key, self.env.place(decision.agent), decision.time))
        return key[3]

    def costs(self, decision: Decision) -> dict[int, float]:
        return {key[3]: self._value(key) for key in self._keys(decision)}

    def choices(self) -> Arrays:
        """As a `Record` in which each decision lists only the option taken."""
        if not self._policy.epsilon:
            return {}
        *whole, time = np.reshape(self._rows, (-1, 6)).T
        names = ("agent", "period", "link", "onto", "place")
        columns = {name: column.astype(int) for name, column in zip(names, whole, strict=True)}
        return columns | {
            "time": time,
            "first": np.arange(len(time)),
            "chosen": np.arange(len(time)),
        }


class TableLearner:
    def __init__(self, scenario: Scenario, episodes: int) -> None:
        self._scenario = scenario
        self._episodes = episodes
        self._done = 0
        self._period = max(scenario.free_flow_trip / _PERIODS, scenario.step)
        self._table: dict[_Key, float] = {}

    def policy(self, explore: bool) -> Tables:
        epsilon = decayed(0.2, 0.005, self._done / self._episodes) if explore else 0.0
        return Tables(self._table, self._period, epsilon)

    def learn(self, transitions: Sequence[Transitions]) -> dict[str, float]:
        rate = decayed(0.5, 0.1, self._done / self._episodes)
        errors = [error for one in transitions for error in self._update(one, rate)]
        self._done += len(transitions)
        return {"td_error": float(np.mean(np.abs(errors)))} if errors else {}

    def _update(self, transitions: Transitions, rate: float) -> list[float]:
        """The paper's tabular Q-learning rule, from each trip's end back to its start."""
        scenario = self._scenario
        record = transitions.record
        errors = []
        value = _Values(self._table, scenario)
        following = transitions.following
        columns = (record[name].tolist() for name in ("agent", "period", "link", "onto"))
        keys: list[_Key] = list(zip(*columns, strict=True))
        for i in reversed(range(len(keys))):
            target = float(transitions.cost[i])
            if following[i] >= 0:
                agent, period, link, _ = keys[following[i]]
                onward = scenario.options(link, scenario.agents[agent].goal)
                target += min(value((agent, period, link, onto)) for onto in onward)
            errors.append(target - value(keys[i]))
            self._table[keys[i]] = value(keys[i]) + rate * errors[-1]
        return errors

    def state(self) -> Arrays:
        return self.policy(False).saved(self._scenario)[1] | {"done": np.array([self._done])}

    def restore(self, state: Arrays) -> None:
        keys = map(tuple, state["keys"].tolist())
        self._table = dict(zip(keys, state["costs"].tolist(), strict=True))
        self._done = int(state["done"][0])


def train(trainer: Trainer) -> Strategy:
    episodes = trainer.episodes or (60 if trainer.slow else 300)
    learner = TableLearner(trainer.scenario, episodes)
    return loop.train(learner, trainer, loop.Rounds(episodes, _ROUND))
