"""Features for callers in Python: training, a user's learner, and PettingZoo."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from mrg_sumo.backends.base import Decision, Environment
from mrg_sumo.methods.dqn.ahead import look_ahead, past_of
from mrg_sumo.methods.dqn.features import (
    SEEN,
    Sight,
    add_live_term,
    column_names,
    columns_of,
    encode,
    observe,
    sight_of,
)
from mrg_sumo.methods.prior.costs import CostToGo
from mrg_sumo.methods.prior.live import NetworkState
from mrg_sumo.methods.prior.lookup import Roads, Values, move_onto
from mrg_sumo.methods.prior.model import Prior
from mrg_sumo.methods.prior.time_to_go import TimeToGo
from mrg_sumo.model.arrays import Floats, Ints
from mrg_sumo.model.compiled import Table, compiled
from mrg_sumo.model.network import OUTSIDE
from mrg_sumo.model.scenario import Scenario

_UNOBSERVED = (0.0,) * (len(SEEN.names or ()) - 10)  # the fields that follow `cordons`


class Encoded(NamedTuple):
    """A row for each option."""

    move: Ints
    prior: Floats
    """The cost to go on a usual day, plus the live term."""
    features: Floats


@compiled
def _encode_all(
    sight: Sight, roads: Roads, usual: Values, options: Table, columns: Ints, out: Encoded
) -> None:
    for row in range(len(options)):
        out.move[row] = move_onto(roads, options[row].link, options[row].onto)
        out.prior[row] = encode(sight, roads, usual, options, row, out.move[row])
        for number in range(len(columns)):
            out.features[row, number] = sight.vector[columns[number]]


@compiled
def _observe_all(
    sight: Sight,
    roads: Roads,
    today: Values,
    usual: Values,
    options: Table,
    driven: Ints,
    live: bool,
) -> None:
    """`driven` has her links so far, and then room for her options."""
    count = len(options)
    past = past_of(sight, roads, driven, len(driven) - count, options, 0, count)
    for row in range(count):
        move = move_onto(roads, options[row].link, options[row].onto)
        observe(sight, options, row)
        solved = live or not sight.timeless
        look_ahead(sight, roads, today, usual, past, options, row, move, solved)
        if live:
            add_live_term(roads, today, usual, options, row, move)


class Encoder:
    """Turns rows of `SEEN` into the prior and the named features."""

    def __init__(self, prior: Prior, scenario: Scenario, names: Sequence[str]) -> None:
        self.to_go = CostToGo(prior, scenario)
        self.sight, self.columns = sight_of(self.to_go, scenario, names), columns_of(names)
        self._names = names

    def __call__(self, seen: Table) -> Encoded:
        paths, count = self.to_go.paths, len(seen)
        if self.sight.has_prior and not self.sight.timeless:
            paths.solve_for(seen["goal"], seen["per_money"])
        features = np.empty((count, len(self.columns)), np.float32)
        encoded = Encoded(np.empty(count, np.int64), np.empty(count), features)
        _encode_all(self.sight, paths.roads, paths.usual, seen, self.columns, encoded)
        if count and np.isnan(features[0]).any():
            name = column_names(self._names)[np.isnan(features[0]).argmax()]
            raise RuntimeError(f"`_set_features` in dqn/features.py gives no number for `{name}`.")
        return encoded


class Observer:
    """Reads one episode's traffic through its `Environment`, as far as agents may know it."""

    def __init__(self, encoder: Encoder, env: Environment) -> None:
        to_go = encoder.to_go
        self._sight, self._usual, self._env = encoder.sight, to_go.paths, env
        self._priced = to_go.cost.priced
        watching = to_go.prior.shares is not None
        self.network = NetworkState(to_go.prior, to_go.paths, env) if watching else None
        """With network-wide information, what they know of that."""

    def today(self) -> TimeToGo:
        """The costs to go, by the latest observation of the whole network."""
        if self.network is None:
            return self._usual
        if self.network.refresh() and self._sight.looks_ahead and self._sight.sees_mean_action:
            self._sight.loads[:] = self._env.loads()
        return self.network.today

    def read(self, decision: Decision, links: Sequence[int]) -> list[tuple[float, ...]]:
        """Bring the readings of a decision's links up to date. Returns its rows, yet unobserved."""
        env, sight, agent = self._env, self._sight, self._env.agents[decision.agent]
        starting = decision.link == OUTSIDE
        if sight.sees_locally and not starting:
            sight.readings[decision.link] = (env.vehicles(decision.link), 0, 0, 0)
        for link in links:
            sight.readings[link] = (
                env.vehicles(link) if sight.sees_locally else 0,
                env.halted(link) if sight.sees_locally else 0,
                env.mean_action(link) if sight.sees_mean_action else 0,
                env.starting(link),
            )
        wish = (one.arrive, one.early, one.late) if (one := agent.schedule) else (0.0, 0.0, 0.0)
        paid = env.cordons_paid(decision.agent) if self._priced else 0
        per_money = self._priced / agent.value_of_time
        rest = decision.time, decision.lead, per_money, *wish, paid, *_UNOBSERVED
        return [(agent.goal, decision.link, link, *rest) for link in links]

    def seen(self, decision: Decision, links: Sequence[int]) -> Table:
        today, options = self.today(), np.array(self.read(decision, links), SEEN)
        live = today is not self._usual
        if live or (self._sight.has_prior and not self._sight.timeless):
            today.solve_for(options["goal"], options["per_money"])
        driven = np.array([*self._env.chosen(decision.agent), *links], np.int64)
        _observe_all(self._sight, today.roads, today.values, today.usual, options, driven, live)
        return options
