"""`iql`: each agent learns a Q-table of her own, as though the others were part of the road."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import Any, Self

import numpy as np

from mrg_sumo.backends.base import Environment, Plan
from mrg_sumo.methods.base import OtherDemandError, State, Strategy, Trainer, decayed
from mrg_sumo.model.arrays import Arrays
from mrg_sumo.model.costs import Cost, next_decisions
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.scenario import Scenario

_Key = tuple[int, int, int, int]  # agent, period since her departure, link, next link
_ROUND = 2
_PERIODS = 4  # in a mean free-flow trip


class _Values:
    """Costs to go. An entry that was never updated is the cost on empty roads."""

    def __init__(self, table: Mapping[_Key, float], scenario: Scenario) -> None:
        self._table, self._scenario, self._paths = table, scenario, Cost(scenario).empty_roads

    def __call__(self, key: _Key) -> float:
        if key in self._table:
            return self._table[key]
        return self._paths.cost(key[3:], self._scenario.agents[key[0]].goal)


@dataclass(frozen=True, eq=False)
class Tables(Strategy):
    table: Mapping[_Key, float]
    period: float
    epsilon: float = 0.0

    def play(self, env: Environment, seed: int, background: bool = True) -> Episode:
        rng, value = np.random.default_rng(seed), _Values(self.table, env.scenario)
        keys, times, places = [], [], []
        env.reset(seed, Plan(background=background))
        while decisions := env.advance():
            for decision in decisions:
                elapsed = decision.time - env.departure(decision.agent)
                state = (decision.agent, max(int(elapsed / self.period), 0), decision.link)
                options = [(*state, link) for link in decision.options]
                explore = rng.random() < self.epsilon
                keys.append(
                    options[rng.integers(len(options))] if explore else min(options, key=value)
                )
                times.append(decision.time)
                places.append(env.place(decision.agent))
                env.choose(decision, keys[-1][3])
        steps = {"keys": np.array(keys, np.int32).reshape(-1, 4), "times": np.array(times)}
        steps["places"] = np.array(places, np.int32)
        return replace(env.result(), choices=steps if self.epsilon else {})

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


def train(trainer: Trainer) -> Strategy:
    scenario, episodes = trainer.scenario, trainer.episodes or (60 if trainer.slow else 300)
    trainer.expect(episodes)
    usual = np.array([scenario.network.route_time(route) for route in scenario.free_flow_routes])
    period = max(float(usual.mean()) / _PERIODS, scenario.step)
    table: dict[_Key, float] = {}
    done = 0

    def state() -> State:
        header, arrays = Tables(table, period).saved(scenario)
        return header | {"done": done}, arrays | {"usual": usual}

    if stored := trainer.restored():
        table.update(Tables.restored(scenario, *stored).table)
        done, usual = stored[0]["done"], stored[1]["usual"].copy()
    while done < episodes:
        trainer.checkpoint(state)
        progress = done / episodes
        strategy = Tables(table, period, decayed(0.2, 0.005, progress))
        seeds = trainer.training_seeds(done, min(_ROUND, episodes - done))
        for episode in trainer.rollouts(strategy, seeds):
            _update(table, scenario, episode, usual, rate=decayed(0.5, 0.1, progress))
            usual += 0.3 * (episode.travel_times - usual)
        done += _ROUND
    return Tables(table, period)


def _update(
    table: dict[_Key, float], scenario: Scenario, episode: Episode, usual: np.ndarray, rate: float
) -> None:
    """The paper's tabular Q-learning rule, from each trip's end back to its start."""
    keys, value = episode.choices["keys"], _Values(table, scenario)
    cost, following, rows = Cost(scenario), next_decisions(keys[:, 0]), keys.tolist()
    times, places = episode.choices["times"], episode.choices["places"]
    costs = cost.steps(episode, keys[:, 0], times, keys[:, 3], places, usual)
    for i in reversed(range(len(rows))):
        target = float(costs[i])
        if following[i] >= 0:
            agent, period, link, _ = rows[following[i]]
            onward = scenario.options(link, scenario.agents[agent].goal)
            target += min(value((agent, period, link, onto)) for onto in onward)
        key = tuple(rows[i])
        table[key] = value(key) + rate * (target - value(key))
