"""What an agent observes of each option, and the Q-network's inputs that are made from it.

To add an input, add a line to `FEATURES`. If it needs something that agents do not yet observe,
also add a field to `Seen`, and read it in `Observer.row`. A stored policy names the inputs that it
was trained with, so it keeps working.
"""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from math import inf
from typing import NamedTuple, Self

import numpy as np

from mrg_sumo.backends.base import Decision, Environment
from mrg_sumo.methods.prior.costs import CostToGo
from mrg_sumo.methods.prior.live import NetworkState
from mrg_sumo.methods.prior.model import Prior
from mrg_sumo.model.arrays import Floats, Ints
from mrg_sumo.model.errors import InputError
from mrg_sumo.model.network import OUTSIDE
from mrg_sumo.model.scenario import Scenario

_TILES = np.linspace(0, 1, 20)


class Seen(NamedTuple):
    """A row for each option of some decisions: going from `link` `onto` the next."""

    goal: Ints
    link: Ints
    onto: Ints
    time: Floats
    lead: Floats
    """As in `Decision`."""
    per_money: Floats
    """As in `Cost`."""
    mean_action: Floats
    here: Floats
    """Vehicles on `link`; at her origin, the agents waiting to start on `onto`."""
    halted: Floats
    """Standing vehicles on `onto`."""
    live: Floats
    """What the state of the network adds to the usual cost to go. It stays the last field."""

    @classmethod
    def of(cls, rows: Sequence[Sequence[float]]) -> Self:
        """From the rows of an `Observer`, with `live` at zero."""
        table = np.zeros((len(cls._fields), len(rows)))
        table[:-1] = np.transpose(rows)
        return cls(*table[:3].astype(int), *table[3:])


class Context(NamedTuple):
    """What features are made from, with a row for each option. Costs are in seconds."""

    seen: Seen
    usual: Floats
    """The cost to go on a usual day."""
    empty: Floats
    """The cost to go on empty roads."""
    toll: Floats
    time_of_day: Floats
    """From 0 to 1 over the time in which agents drive."""
    unit: float
    """The cost that a feature of 1 should stand for."""
    storage: Floats
    """[links + 1]: the vehicles that each holds. The last is for OUTSIDE, and is infinite."""
    headway: Floats
    """[links]: the delay that one more vehicle adds."""
    highest_price: float


@dataclass(frozen=True)
class Feature:
    value: Callable[[Context], Floats]
    most: float = inf
    columns: int = 1
    """If there are several, `value` gives [options, columns]."""
    needs_tolls: bool = False
    """It is left out where there are none, since its weights would stay untrained."""


def _time_tiles(c: Context) -> Floats:
    """Overlapping triangles, which let the network learn what happens at one time of day."""
    distance = np.abs(np.minimum(c.time_of_day, 1)[:, None] - _TILES)
    return np.asarray(np.maximum(1 - distance / (1.5 * _TILES[1]), 0))


FEATURES = {
    "time_tile": Feature(_time_tiles, columns=len(_TILES)),
    "time_of_day": Feature(lambda c: c.time_of_day, 1),
    "mean_action_density": Feature(lambda c: c.seen.mean_action / c.storage[c.seen.onto], 2),
    "mean_action_log": Feature(lambda c: np.log1p(c.seen.mean_action) / 2),
    "mean_action_delay": Feature(
        lambda c: c.seen.mean_action * c.headway[c.seen.onto] / c.unit, 20
    ),
    "halted_density": Feature(lambda c: c.seen.halted / c.storage[c.seen.onto], 2),
    "halted_log": Feature(lambda c: np.log1p(c.seen.halted) / 2),
    "own_link_density": Feature(lambda c: c.seen.here / c.storage[c.seen.link], 2),
    "usual_delay": Feature(lambda c: (c.usual - c.empty) / (2 * c.unit), 4),
    "empty_road_cost": Feature(lambda c: c.empty / (4 * c.unit), 4),
    "time_to_node": Feature(lambda c: c.seen.lead / c.unit, 4),
    "live_delay": Feature(lambda c: c.seen.live / (2 * c.unit), 4),
    "toll": Feature(lambda c: c.toll / c.unit, 8, needs_tolls=True),
    "dearest_toll": Feature(
        lambda c: c.seen.per_money * c.highest_price / c.unit, 8, needs_tolls=True
    ),
}


def feature_names(tolls: bool) -> tuple[str, ...]:
    """Those that a new network takes."""
    return tuple(name for name, one in FEATURES.items() if tolls or not one.needs_tolls)


def column_names(names: Sequence[str]) -> tuple[str, ...]:
    return tuple(
        f"{name}_{column}" if FEATURES[name].columns > 1 else name
        for name in names
        for column in range(FEATURES[name].columns)
    )


class Encoded(NamedTuple):
    """A row for each option."""

    move: Ints
    prior: Floats
    """The cost to go on a usual day, plus the live term."""
    features: Floats


class Encoder:
    """Turns what was seen into the prior and the named features, for acting and for training."""

    def __init__(self, prior: Prior, scenario: Scenario, names: Sequence[str]) -> None:
        if unknown := [name for name in names if name not in FEATURES]:
            raise InputError(f"the policy has inputs that FEATURES lacks: {', '.join(unknown)}.")
        self.to_go, self._prior = CostToGo(prior, scenario), prior
        self._features = [FEATURES[name] for name in names]
        self._most = np.array(
            [f.most for f in self._features for _ in range(f.columns)], np.float32
        )
        self._storage = np.array([*(link.storage for link in scenario.network.links), inf])
        self._highest_price = self.to_go.cost.tolls.highest

    def __call__(self, seen: Seen) -> Encoded:
        to_go, prior, ready = self.to_go, self._prior, seen.time + seen.lead
        move = to_go.moves.find(seen.link, seen.onto)
        usual = to_go.on_a_usual_day(move, seen.goal, seen.lead, seen.time, seen.per_money)
        cost = usual if prior.settings.prior == "none" else usual + seen.live
        table = np.empty((len(move), len(self._most)), np.float32)
        if not self._features:
            return Encoded(move, cost, table)
        context = Context(
            seen=seen,
            usual=usual,
            empty=to_go.on_empty_roads(move, seen.goal, seen.lead),
            toll=to_go.paths.toll(move, ready, seen.per_money),
            time_of_day=(ready - prior.clock.begin) / prior.clock.span,
            unit=prior.unit,
            storage=self._storage,
            headway=to_go.moves.headway,
            highest_price=self._highest_price,
        )
        first = 0
        for feature in self._features:
            columns = first if feature.columns == 1 else slice(first, first + feature.columns)
            table[:, columns] = feature.value(context)
            first += feature.columns
        return Encoded(move, cost, np.minimum(table, self._most, out=table))


class Observer:
    """Reads one episode's traffic, as far as the settings let agents know it."""

    def __init__(self, to_go: CostToGo, env: Environment) -> None:
        self._to_go, self._env, self._settings = to_go, env, to_go.prior.settings
        self._tolled = bool(to_go.cost.tolls)
        self.watches_network = to_go.prior.shares is not None
        if self.watches_network:
            self._state = NetworkState(to_go.prior, to_go.paths, env)

    def row(self, decision: Decision, link: int, expected: float | None = None) -> list[float]:
        """The fields of `Seen`, but for the last. She may go by the mean action `expected`."""
        env, agent = self._env, self._env.agents[decision.agent]
        mean_action, here, halted = expected or 0.0, 0, 0
        if expected is None and self._settings.mean_action != "none":
            mean_action = env.mean_action(link)
        if self._settings.information != "none":
            here = env.starting(link) if decision.link == OUTSIDE else env.vehicles(decision.link)
            halted = env.halted(link)
        per_money = self._tolled / agent.value_of_time
        trip = [agent.goal, decision.link, link, decision.time, decision.lead, per_money]
        return [*trip, mean_action, here, halted]

    def seen(self, rows: Sequence[Sequence[float]]) -> Seen:
        """These rows, with the live term."""
        seen = Seen.of(rows)
        if not self.watches_network:
            return seen
        move, ready = self._to_go.moves.find(seen.link, seen.onto), seen.time + seen.lead
        return seen._replace(live=self._state.extra_time(move, ready, seen.goal, seen.per_money))
