"""How agents act on the Q-function: each by her own reading of the mean action."""

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from itertools import chain
from math import inf

import numpy as np

from mrg_sumo.backends.base import Decision, Environment
from mrg_sumo.methods.base import nested
from mrg_sumo.methods.mfdql.lookout import Lookout
from mrg_sumo.methods.mfdql.qfunction import Options, Parameters, QFunction
from mrg_sumo.model.arrays import Arrays
from mrg_sumo.model.network import OUTSIDE

Memories = Mapping[tuple[int, int], float]
"""The mean action that an agent expects on a link, by (agent, link)."""

# In typical trips.
_PATIENCE = 0.15  # as in `Plan`
_LOYALTY = 0.04  # what a change of mind must gain, since she may be in the wrong lane for it


class Actor:
    """Answers the decisions of one episode, and keeps a record of them."""

    def __init__(
        self,
        parameters: Parameters,
        memories: Memories,
        exploration: tuple[float, float],
        env: Environment,
        rng: np.random.Generator,
    ) -> None:
        """`exploration` is its level and the chance of a whim, as in `MeanFieldPolicy`."""
        self._memories, self._exploration, self._env, self._rng = memories, exploration, env, rng
        self._settings, self._trip = parameters.settings, parameters.trip_cost
        self._q = QFunction(parameters, env.scenario)
        self._lookout = Lookout(self._q, env) if parameters.forecast else None
        self.patience = _PATIENCE * self._trip if self._lookout else inf
        self._paths = defaultdict[int, list[int]](list)
        self._lost: set[int] = set()
        self._rows: list[tuple[float, ...]] = []
        self._costs: list[float] = []
        self._live: list[float] = []
        self._decisions: list[tuple[int, int, int, int]] = []

    def decide(self, decisions: Sequence[Decision]) -> None:
        """Value all the decisions in one pass through the network, then take them in turn.

        An agent's mean action depends on how many before her in the batch chose that link, so
        each option is valued for every number that this could be.
        """
        env, observed = self._env, self._settings.mean_action == "observed"
        rows: list[tuple[float, ...]] = []
        starts: list[dict[int, int]] = []
        rivals: dict[int, int] = {}
        if self._lookout:
            decisions = [decision for decision in decisions if not self._forced(decision)]
        for decision in decisions:
            starts.append({})
            goal = env.scenario.agents[decision.agent].goal
            hers = goal, decision.time, decision.lead
            for link in self._allowed(decision):
                starts[-1][link], before = len(rows), rivals.get(link, 0)
                mean_action, here, halted = self._observe(decision, link)
                for ahead in range(before + 1):
                    line = here + ahead * (decision.link == OUTSIDE)
                    rows.append((*hers, line, decision.link, link, mean_action + ahead, halted, 0))
                rivals[link] = before + observed
        costs, live = [np.nan] * len(rows), [0.0] * len(rows)
        if any(len(options) > 1 for options in starts):
            table = _options(rows)
            inputs = self._q.inputs(table, self._lookout.to_go() if self._lookout else None)
            costs, live = self._q.costs(inputs).tolist(), table.live.tolist()

        taken: dict[int, int] = {}
        for decision, options in zip(decisions, starts, strict=True):
            own = [start + taken.get(link, 0) for link, start in options.items()]
            values = [costs[row] for row in own]
            pick = self._pick(self._felt(decision, options, values)) if len(own) > 1 else 0
            link, first = list(options)[pick], len(self._rows)
            turn = len(env.mean_actions[decision.agent])
            self._decisions.append((decision.agent, first, first + pick, turn))
            self._rows += [rows[row] for row in own]
            self._costs += values
            self._live += [live[row] for row in own]
            env.choose(decision, link)
            taken[link] = taken.get(link, 0) + observed
            self._follow(decision, link)

    def _forced(self, decision: Decision) -> bool:
        """Take a sole option without valuing or recording it: half of a real map's are such."""
        if len(links := self._allowed(decision)) == 1:
            self._env.choose(decision, links[0])
            self._follow(decision, links[0])
        return len(links) == 1

    def _felt(self, decision: Decision, links: Iterable[int], costs: list[float]) -> list[float]:
        """The costs with her leanings: to her free-flow route, and to the lane that she is in."""
        felt, scenario = dict(zip(links, costs, strict=True)), self._env.scenario
        if restraint := self._settings.restraint:
            goal, start = scenario.agents[decision.agent].goal, decision.link == OUTSIDE
            route = scenario.free_flow.route(decision.options if start else [decision.link], goal)
            if (usual := route[not start]) in felt:
                felt[usual] -= restraint * self._trip
        if decision.former in felt:  # the longer she is held, the likelier her turn is shut
            felt[decision.former] += max(decision.held - self.patience, 0) - _LOYALTY * self._trip
        return list(felt.values())

    def _follow(self, decision: Decision, link: int) -> None:
        """Note whether she has come round in a circle."""
        path = self._paths[decision.agent]
        while path and path[-1] != decision.link:  # choices that were taken back
            path.pop()
        if link in path and self._settings.prior != "none":
            self._lost.add(decision.agent)
        path.append(link)

    def _allowed(self, decision: Decision) -> Sequence[int]:
        """Once she has come round to a link again, only links that bring her nearer."""
        if decision.agent not in self._lost:
            return decision.options
        scenario, detours = self._env.scenario, self._env.detours
        goal = scenario.agents[decision.agent].goal
        to_go = scenario.free_flow.to_go[goal]
        if detours and detours.open(decision.link, decision.options, scenario.destinations[goal]):
            to_go = detours.paths(scenario.destinations[goal]).to_go[0]
        return [link for link in decision.options if to_go[link] < to_go[decision.link]]

    def _observe(self, decision: Decision, link: int) -> tuple[float, int, int]:
        """An option's `mean_action`, `here` and `halted`, as far as she may know them."""
        env, settings, mean_action = self._env, self._settings, 0.0
        if settings.mean_action == "observed":
            mean_action = env.mean_action(link)
        elif settings.mean_action == "expected":
            mean_action = self._memories.get((decision.agent, link), 1.0)
        if settings.information == "none":
            return mean_action, 0, 0
        here = env.starting(link) if decision.link == OUTSIDE else env.vehicles(decision.link)
        return mean_action, here, env.halted(link)

    def _pick(self, costs: list[float]) -> int:
        (level, whim), softmax = self._exploration, self._settings.exploration == "softmax"
        if level and self._rng.random() < (whim if softmax else level):
            return int(self._rng.integers(len(costs)))
        if level and softmax:  # drawn by the Gumbel-max trick
            noise = self._rng.gumbel(0, level * self._trip, len(costs))
            return int(np.argmin(costs - noise))
        return costs.index(min(costs))

    def choices(self) -> Arrays:
        """The columns of `Options` and `cost`, a row an option; then a row for each decision.

        A decision has its `agent`, the row of its `first` option and of the one `chosen`, and the
        mean action that she `met`. With network-wide information, the `reading`s follow.
        """
        agent, first, chosen, _ = np.array(self._decisions, np.int32).reshape(-1, 4).T
        cost, every = np.array(self._costs, np.float32), self._env.mean_actions
        met = np.array([every[who][turn] for who, _, _, turn in self._decisions], np.float32)
        record = {"agent": agent, "first": first, "chosen": chosen, "met": met, "cost": cost}
        if self._lookout:
            record |= nested("reading", self._lookout.readings())
        return _options(self._rows)._replace(live=np.array(self._live))._asdict() | record


def _options(rows: Sequence[tuple[float, ...]]) -> Options:
    columns = np.fromiter(chain.from_iterable(rows), float).reshape(-1, len(Options._fields)).T
    goal, time, lead, here, link, onto, *counts = columns
    return Options(goal.astype(int), time, lead, here, link.astype(int), onto.astype(int), *counts)
