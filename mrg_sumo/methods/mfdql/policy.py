"""How agents act on the Q-function: each by her own reading of the mean action."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace
from itertools import count, takewhile
from typing import Any, Self

import numpy as np

from mrg_sumo.backends.base import Decision, Environment, Plan
from mrg_sumo.methods.base import OtherDemandError, State, Strategy, nested, unnested
from mrg_sumo.methods.mfdql.qfunction import Options, Parameters, QFunction
from mrg_sumo.methods.mfdql.settings import Settings
from mrg_sumo.methods.moves import Clock
from mrg_sumo.model.arrays import Arrays
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.network import OUTSIDE
from mrg_sumo.model.scenario import Scenario

Memories = Mapping[tuple[int, int], float]
"""The mean action that an agent expects on a link, by (agent, link)."""

_BATCH = 16  # decisions valued together; the rows needed grow with its square


@dataclass(frozen=True, eq=False)
class MeanFieldPolicy(Strategy):
    parameters: Parameters
    memories: Memories = field(default_factory=dict)
    exploration: float = 0.0
    """As `Settings.explore_first`; 0 is greedy."""
    whim: float = 0.0
    """The chance of a blind choice beside the softmax, which alone never tries what looks bad."""

    def play(self, env: Environment, seed: int, background: bool = True) -> Episode:
        actor = _Actor(self, env, np.random.default_rng(seed))
        env.reset(seed, Plan(background=background))
        while decisions := env.advance():
            for start in range(0, len(decisions), _BATCH):
                actor.decide(decisions[start : start + _BATCH])
        return replace(env.result(), choices=actor.choices())

    def saved(self, scenario: Scenario) -> State:
        parameters = self.parameters
        arrays: Arrays = {}
        for number, weights in enumerate(parameters.networks):
            arrays |= nested(f"network{number}", weights)
        if parameters.delays is not None:
            arrays["delays"] = parameters.delays
        arrays["memories"] = np.array([(*key, value) for key, value in self.memories.items()])
        return {
            "learner": parameters.settings.model_dump(),
            "reward": parameters.reward,
            "clock": asdict(parameters.clock),
            "trip_cost": parameters.trip_cost,
            "destinations": parameters.destinations,
            "agents": len(scenario.agents),
        }, arrays

    @classmethod
    def restored(cls, scenario: Scenario, settings: Mapping[str, Any], arrays: Arrays) -> Self:
        networks = takewhile(bool, (unnested(f"network{number}", arrays) for number in count()))
        parameters = Parameters(
            settings=Settings(**settings["learner"]),
            reward=settings["reward"],
            clock=Clock(**settings["clock"]),
            trip_cost=settings["trip_cost"],
            destinations=tuple(map(tuple, settings["destinations"])),
            networks=tuple(networks),
            delays=arrays.get("delays"),
        )
        memories = {(int(a), int(link)): value for a, link, value in arrays["memories"].tolist()}
        unknown = set(scenario.destinations) - set(parameters.destinations)
        if unknown and not parameters.settings.shared:
            raise OtherDemandError("it has no network for some of this scenario's destinations.")
        if memories and settings["agents"] != len(scenario.agents):
            raise OtherDemandError("it holds the memories of other agents than this scenario's.")
        return cls(parameters, memories)


class _Actor:
    """Answers the decisions of one episode, and keeps a record of them."""

    def __init__(self, policy: MeanFieldPolicy, env: Environment, rng: np.random.Generator) -> None:
        self._policy, self._env, self._rng = policy, env, rng
        self._settings = policy.parameters.settings
        self._q = QFunction(policy.parameters, env.scenario)
        self._visited = defaultdict[int, set[int]](set)
        self._lost: set[int] = set()
        self._rows: list[tuple[float, ...]] = []
        self._costs: list[float] = []
        self._decisions: list[tuple[float, ...]] = []

    def decide(self, decisions: Sequence[Decision]) -> None:
        """Value all the decisions in one pass through the network, then take them in turn.

        An agent's mean action depends on how many before her in the batch chose that link, so
        each option is valued for every number that this could be.
        """
        env, observed = self._env, self._settings.mean_action == "observed"
        rows: list[tuple[float, ...]] = []
        starts: list[dict[int, int]] = []
        rivals: dict[int, int] = {}
        for decision in decisions:
            starts.append({})
            hers = self._observe(decision)
            for link in self._allowed(decision):
                starts[-1][link], before = len(rows), rivals.get(link, 0)
                mean_action, halted = self._observe_link(decision.agent, link)
                for ahead in range(before + 1):
                    rows.append((*hers, link, mean_action + ahead, halted))
                rivals[link] = before + observed
        costs = [np.nan] * len(rows)
        if any(len(options) > 1 for options in starts):
            costs = self._q.costs(self._q.inputs(_options(rows))).tolist()

        taken: dict[int, int] = {}
        for decision, options in zip(decisions, starts, strict=True):
            own = [start + taken.get(link, 0) for link, start in options.items()]
            values = [costs[row] for row in own]
            pick = self._pick(values) if len(own) > 1 else 0
            link, first = list(options)[pick], len(self._rows)
            self._decisions.append((decision.agent, first, first + pick))
            self._rows += [rows[row] for row in own]
            self._costs += values
            env.choose(decision, link)
            taken[link] = taken.get(link, 0) + observed
            if link in self._visited[decision.agent] and self._settings.prior != "none":
                self._lost.add(decision.agent)
            self._visited[decision.agent].add(link)

    def _allowed(self, decision: Decision) -> Sequence[int]:
        """Once she has come round to a link again, only links that bring her nearer."""
        if decision.agent not in self._lost:
            return decision.options
        scenario = self._env.scenario
        to_go = scenario.free_flow.to_go[scenario.agents[decision.agent].goal]
        return [link for link in decision.options if to_go[link] < to_go[decision.link]]

    def _observe(self, decision: Decision) -> tuple[float, ...]:
        """The columns of `Options` that all her options share."""
        env, here = self._env, 0
        if self._settings.information != "none" and decision.link != OUTSIDE:
            here = env.vehicles(decision.link)
        goal = env.scenario.agents[decision.agent].goal
        return goal, decision.time, decision.lead, here, decision.link

    def _observe_link(self, agent: int, link: int) -> tuple[float, float]:
        """Its mean action, and the vehicles standing on it, as far as she may know them."""
        env, settings, mean_action = self._env, self._settings, 0.0
        if settings.mean_action == "observed":
            mean_action = env.mean_action(link)
        elif settings.mean_action == "expected":
            mean_action = self._policy.memories.get((agent, link), 1.0)
        return mean_action, 0 if settings.information == "none" else env.halted(link)

    def _pick(self, costs: list[float]) -> int:
        level, softmax = self._policy.exploration, self._settings.exploration == "softmax"
        if level and self._rng.random() < (self._policy.whim if softmax else level):
            return int(self._rng.integers(len(costs)))
        if level and softmax:  # drawn by the Gumbel-max trick
            noise = self._rng.gumbel(0, level * self._policy.parameters.trip_cost, len(costs))
            return int(np.argmin(costs - noise))
        return costs.index(min(costs))

    def choices(self) -> Arrays:
        """The columns of `Options` and `cost`, a row an option; then a row for each decision.

        A decision has its `agent`, the row of its `first` option and of the one `chosen`, and the
        mean action that she `met`.
        """
        agent, first, chosen = np.array(self._decisions, np.int32).reshape(-1, 3).T
        cost = np.array(self._costs, np.float32)
        in_turn = [iter(met) for met in self._env.mean_actions]
        met = np.array([next(in_turn[i]) for i in agent.tolist()], np.float32)
        record = {"agent": agent, "first": first, "chosen": chosen, "met": met, "cost": cost}
        return _options(self._rows)._asdict() | record


def _options(rows: Sequence[tuple[float, ...]]) -> Options:
    columns = np.array(rows).reshape(-1, len(Options._fields)).T
    goal, time, lead, here, link, onto, *counts = columns
    return Options(goal.astype(int), time, lead, here, link.astype(int), onto.astype(int), *counts)
