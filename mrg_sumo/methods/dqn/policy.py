"""One decision: an agent observes her options, values them, and takes one."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from math import nan
from typing import Any, Self

import numpy as np

from mrg_sumo.backends.base import Decision, Environment
from mrg_sumo.methods.base import Actor, State, Strategy, nested, unnested
from mrg_sumo.methods.departures import Departures
from mrg_sumo.methods.dqn.features import Observer, Seen
from mrg_sumo.methods.dqn.values import Learned, QFunction
from mrg_sumo.methods.record import Record
from mrg_sumo.model.arrays import Arrays
from mrg_sumo.model.costs import Cost
from mrg_sumo.model.scenario import Scenario

_Choice = tuple[Decision, Sequence[int]]  # with the options that she considers


@dataclass(frozen=True, eq=False)
class QPolicy(Strategy):
    learned: Learned
    leaving: Departures | None = None
    """What those who choose their departure expect."""
    epsilon: float = 0.0
    """The chance of a random choice."""
    temperature: float = 0.0
    """Of Boltzmann exploration, as a cost. With both at 0 she is greedy."""

    @property
    def personal(self) -> bool:
        return bool(self.learned.expectations)

    def departures(self, scenario: Scenario) -> Sequence[float] | None:
        if self.leaving is None:
            return None
        return self.leaving.chosen(scenario, Cost(scenario, self.learned.prior.reward))

    def actor(self, env: Environment, seed: int) -> Actor:
        return _Actor(self, env, seed)

    def saved(self, scenario: Scenario) -> State:
        header, arrays = self.learned.saved(scenario)
        leaving, tables = self.leaving.saved() if self.leaving else ({}, {})
        return header | {"departures": leaving}, arrays | nested("departures", tables)

    @classmethod
    def restored(cls, scenario: Scenario, settings: Mapping[str, Any], arrays: Arrays) -> Self:
        learned = Learned.restored(scenario, settings, arrays)
        if not settings["departures"]:
            return cls(learned)
        return cls(
            learned, Departures.restored(settings["departures"], unnested("departures", arrays))
        )


class _Actor(Actor):
    """Answers the decisions of one episode, and keeps a record of them."""

    def __init__(self, policy: QPolicy, env: Environment, seed: int) -> None:
        super().__init__(env)
        self._policy, self._learned, self._rng = policy, policy.learned, np.random.default_rng(seed)
        self._settings = policy.learned.prior.settings
        self._q = QFunction(policy.learned, env.scenario)
        self._to_go = self._q.encoder.to_go
        self._observer = Observer(self._to_go, env)
        self._expects = self._settings.mean_action == "expected"  # each learns that for herself
        self._record = Record(env, (*Seen._fields, "cost"), seed, whole=self._expects)

    def pick(self, decision: Decision) -> int:
        costs = self.costs(decision)
        links = list(costs) or [self._way_back(decision)]
        return links[self._select(decision, links, list(costs.values()))]

    def costs(self, decision: Decision) -> dict[int, float]:
        if not (links := self._to_go.considered(self.env, decision)):
            return {}
        _, costs = self._valued([self._row(decision, link) for link in links])
        return dict(zip(links, costs, strict=True))

    def decide(self, decisions: Sequence[Decision]) -> None:
        """Agents choose in turn, but those who cannot affect each other are valued in one batch."""
        batches = defaultdict[int, list[_Choice]](list)
        last_batch: dict[int, int] = {}  # by link, the last that holds someone who may take it
        for decision in decisions:
            links, batch = self._to_go.considered(self.env, decision), 1
            if not links:
                self.env.choose(decision, self._way_back(decision))
            elif len(links) == 1 and self._observer.watches_network:
                self.env.choose(decision, links[0])  # half of a real map's decisions are no choice
            else:
                if self._learned.networks:  # only they heed the others' choices
                    batch += max([last_batch.get(link, 0) for link in decision.options])
                    last_batch.update(dict.fromkeys(decision.options, batch))
                batches[batch].append((decision, links))
        for batch in sorted(batches):
            self._decide_together(batches[batch])

    def _decide_together(self, choices: list[_Choice]) -> None:
        rows = [self._row(decision, link) for decision, links in choices for link in links]
        live, costs = [0.0] * len(rows), [nan] * len(rows)
        if len(rows) > len(choices):
            live, costs = self._valued(rows)
        hers = slice(0)
        for decision, links in choices:
            hers = slice(hers.stop, hers.stop + len(links))
            pick = self._select(decision, links, costs[hers])
            if self._record.keeps(decision.agent):
                options = zip(rows[hers], live[hers], costs[hers], strict=True)
                self._record.add(decision.agent, ((*row, a, b) for row, a, b in options), pick)
            self.env.choose(decision, links[pick])

    def _row(self, decision: Decision, link: int) -> list[float]:
        if not self._expects:
            return self._observer.row(decision, link)
        expected = self._learned.expected(decision.agent, link, decision.time)
        return self._observer.row(decision, link, expected)

    def _valued(self, rows: list[list[float]]) -> tuple[list[float], list[float]]:
        """Each option's live term, and its whole cost to go."""
        seen = self._observer.seen(rows)
        costs = self._q.costs(self._q.inputs(seen), self._learned.networks)
        return seen.live.tolist(), costs.tolist()

    def _select(self, decision: Decision, links: Sequence[int], costs: list[float]) -> int:
        """The number of the option that she takes."""
        if len(links) == 1:
            return 0
        policy, costs = self._policy, self._to_go.with_threshold(self.env, decision, links, costs)
        if decision.former in links:
            gain_needed = self._settings.replan_threshold * self._learned.prior.trip_cost
            costs[links.index(decision.former)] -= gain_needed
        if policy.epsilon and self._rng.random() < policy.epsilon:
            return int(self._rng.integers(len(links)))
        if policy.temperature:  # a Boltzmann draw, by the Gumbel-max trick
            costs = [cost - self._rng.gumbel(0, policy.temperature) for cost in costs]
        return costs.index(min(costs))

    def _way_back(self, decision: Decision) -> int:
        return self.env.towards(decision, self.env.scenario.free_flow)

    def choices(self) -> Arrays:
        return self._record.arrays(mean_action=self._settings.mean_action != "none")
