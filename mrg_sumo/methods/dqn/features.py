"""What an agent observes of each option, and the Q-network's inputs that are made from it.

To add an input, name it in `FEATURES` and set it in `_set_features`. If it needs something that
agents do not yet observe, add a field to `SEEN` and set it in `observe`. Acting and training both
run these functions, compiled. A stored policy names its inputs, and so keeps working.
"""

from collections.abc import Sequence
from math import inf, log1p, sqrt
from typing import NamedTuple

import numpy as np

from mrg_sumo.methods.prior import lookup, punctual
from mrg_sumo.methods.prior.costs import CostToGo
from mrg_sumo.methods.prior.lookup import Roads, Values, at_time, pair_of
from mrg_sumo.model.arrays import Floats, Ints
from mrg_sumo.model.compiled import Table, inner, record
from mrg_sumo.model.errors import InputError
from mrg_sumo.model.network import OUTSIDE
from mrg_sumo.model.scenario import Scenario

_TILES = 20
_JAMMED = 3.5  # a street's jam density over its density at capacity

READING = record(
    vehicles=np.float64, halted=np.float64, mean_action=np.float64, starting=np.float64
)
"""A link's traffic now, as `Environment` gives it."""

SEEN = record(
    # An option of a decision: going from `link` `onto` the next.
    goal=np.int64,
    link=np.int64,
    onto=np.int64,
    time=np.float64,
    lead=np.float64,  # as in `Decision`
    per_money=np.float64,  # as in `Cost`
    arrive=np.float64,  # with the next two, as in `Cost.wishes`
    early=np.float64,
    late=np.float64,
    cordons=np.int64,  # those that she has paid: `paid` in `Tolls`
    # What she observes of it.
    mean_action=np.float64,
    here=np.float64,  # vehicles on `link`; at her origin, the agents waiting to start on `onto`
    halted=np.float64,  # standing vehicles on `onto`
    live=np.float64,  # what the state of the network adds to the usual cost to go
    # And of the prior's best way on from there: see ahead.py.
    exit_wait=np.float64,  # the usual one, at the end of `onto`
    load_near=np.float64,  # the time that the vehicles on its next links take to leave them
    load_far=np.float64,  # and on the links after those
    density_ahead=np.float64,  # of the fullest of them
    looping=np.float64,  # if it leads back to where she has been or could go now: what it must save
    # What she makes of it.
    cost=np.float64,
)

FEATURES = record(
    time_tile=(np.float32, _TILES),
    time_of_day=np.float32,
    mean_action_density=np.float32,
    mean_action_log=np.float32,
    mean_action_delay=np.float32,
    halted_density=np.float32,
    halted_log=np.float32,
    own_link_density=np.float32,
    usual_delay=np.float32,
    empty_road_cost=np.float32,
    time_to_node=np.float32,
    live_delay=np.float32,
    toll=np.float32,
    dearest_toll=np.float32,
    learned_prior=np.float32,
    link_time=np.float32,
    link_storage=np.float32,
    discharge=np.float32,
    mean_action_discharge=np.float32,
    halted_discharge=np.float32,
    turn_wait=np.float32,
    exit_wait=np.float32,
    detour=np.float32,
    load_near=np.float32,
    load_far=np.float32,
    density_ahead=np.float32,
)
_OF_TOLLS = ("toll", "dearest_toll")
_OF_THE_DAY = ("time_tile", "time_of_day")
# These say what a link is like. A network with embeddings knows it by its number instead.
_OF_THE_ROAD = (
    "learned_prior",
    "link_time",
    "link_storage",
    "discharge",
    "mean_action_discharge",
    "halted_discharge",
    "turn_wait",
    "exit_wait",
    "detour",
    "load_near",
    "load_far",
    "density_ahead",
)


class Sight(NamedTuple):
    """What features are made from, beyond what is seen. Costs are in seconds."""

    unit: float
    """The cost that a feature of 1 should stand for."""
    span: float
    """Of the time in which agents drive."""
    highest_price: float
    per_second: float
    crowding: float
    """What the prior adds for each vehicle of mean action."""
    has_prior: bool
    learned: bool
    timeless: bool
    """Whether the prior is the cost on empty roads."""
    sees_mean_action: bool
    sees_locally: bool
    looks_ahead: bool
    """Whether anything reads the traffic on her way on."""
    storage: Floats
    """[links + 1]: the vehicles that each holds. The last is for OUTSIDE, and is infinite."""
    headway: Floats
    """[links]: the delay that one more vehicle adds."""
    discharge: Floats
    """[links]: the time between two vehicles that leave its queue, red lights included."""
    loads: Floats
    """[links]: as `Environment.loads`, at the latest observation of the whole network."""
    empty_move: Floats
    """[moves]: the cost on empty roads, to the end of the link that it enters."""
    empty_onward: Floats
    """[pairs]: and from there on."""
    readings: Table
    """[links]: up to date for those of the decision at hand."""
    features: Table
    """One row, to work in."""
    vector: Floats
    """That same row, as the network takes it."""


@inner
def observe(sight: Sight, options: Table, row: int) -> None:
    """Fill in what she may know of an option's traffic."""
    seen = options[row]
    ahead = sight.readings[seen.onto]
    seen.mean_action = ahead.mean_action if sight.sees_mean_action else 0.0
    seen.here = seen.halted = 0.0
    if sight.sees_locally:
        seen.here = ahead.starting if seen.link == OUTSIDE else sight.readings[seen.link].vehicles
        seen.halted = ahead.halted


@inner
def _set_features(
    sight: Sight, roads: Roads, options: Table, row: int, usual: float, empty: float
) -> None:
    """`usual` and `empty` are the costs to go on a usual day and on empty roads.

    Each is capped, so that a jam worse than any in training is still a familiar input.
    """
    seen, out, unit = options[row], sight.features[0], sight.unit
    elapsed = seen.time + seen.lead - roads.begin
    if len(roads.skips):
        elapsed = roads.width * lookup.position_of(roads, seen.time + seen.lead)
    time_of_day = min(elapsed / sight.span, 1.0)
    out.time_of_day = time_of_day
    for tile in range(_TILES):  # overlapping triangles, to learn what happens at one time of day
        out.time_tile[tile] = max(1 - abs(time_of_day * (_TILES - 1) - tile) / 1.5, 0.0)
    out.mean_action_density = min(seen.mean_action / sight.storage[seen.onto], 2.0)
    out.mean_action_log = log1p(seen.mean_action) / 2
    out.mean_action_delay = min(seen.mean_action * sight.headway[seen.onto] / unit, 20.0)
    out.halted_density = min(seen.halted / sight.storage[seen.onto], 2.0)
    out.halted_log = log1p(seen.halted) / 2
    out.own_link_density = min(seen.here / sight.storage[seen.link], 2.0)
    out.usual_delay = min((usual - empty) / (2 * unit), 4.0)
    out.empty_road_cost = min(empty / (4 * unit), 4.0)
    out.time_to_node = min(seen.lead / unit, 4.0)
    out.live_delay = min(seen.live / (2 * unit), 4.0)
    price, _ = lookup.toll(roads, seen.onto, seen.time + seen.lead, seen.cordons)
    out.toll = min(seen.per_money * price / unit, 8.0)
    out.dearest_toll = min(seen.per_money * sight.highest_price / unit, 8.0)


@inner
def _set_road_features(
    sight: Sight, roads: Roads, usual: Values, options: Table, row: int, move: int, empty: float
) -> None:
    """Waits of a few seconds and of minutes both matter, so times go in as square roots."""
    seen, out, unit = options[row], sight.features[0], sight.unit
    discharge, detour = sight.discharge[seen.onto], 0.0
    here = pair_of(roads, seen.goal, seen.link) if seen.link != OUTSIDE else -1
    if here >= 0 and sight.has_prior:
        detour = empty - sight.per_second * seen.lead - sight.empty_onward[here]
    out.learned_prior = sight.learned
    out.link_time = _root(roads.time[move] / unit)
    out.link_storage = log1p(min(sight.storage[seen.onto], 400.0)) / 3
    out.discharge = _root(4 * discharge / unit)
    out.mean_action_discharge = _root(seen.mean_action * discharge / unit)
    out.halted_discharge = _root(seen.halted * discharge / unit)
    out.turn_wait = _root(at_time(roads, usual.delays, move, seen.time + seen.lead) / unit)
    out.exit_wait = _root(seen.exit_wait / unit)
    out.detour = _root(detour / unit)
    out.load_near = _root(seen.load_near / unit)
    out.load_far = _root(seen.load_far / unit)
    out.density_ahead = min(seen.density_ahead, 2.0)


@inner
def _root(value: float) -> float:
    return sqrt(min(max(value, 0.0), 16.0))


@inner
def _by_paths(
    roads: Roads, values: Values, usual: Values, options: Table, row: int, move: int
) -> float:
    seen = options[row]
    ready, wish = seen.time + seen.lead, (seen.arrive, seen.early, seen.late)
    goal, per_money, paid = seen.goal, seen.per_money, seen.cordons
    if len(roads.urgencies) > 1 and seen.early + seen.late > 0:
        return punctual.whole_cost(roads, values, usual, move, ready, goal, per_money, paid, wish)
    return lookup.cost_to_go(roads, values, usual, move, ready, goal, per_money, paid, np.nan)


@inner
def add_live_term(
    roads: Roads, today: Values, usual: Values, options: Table, row: int, move: int
) -> None:
    now = _by_paths(roads, today, usual, options, row, move)
    options[row].live = now - _by_paths(roads, usual, usual, options, row, move)


@inner
def encode(sight: Sight, roads: Roads, usual: Values, options: Table, row: int, move: int) -> float:
    """Set `sight.features` for an option. Returns its prior: the usual cost to go, plus `live`."""
    seen, on_a_usual_day, empty = options[row], 0.0, 0.0
    if sight.has_prior:
        onward = sight.empty_onward[lookup.pair_of(roads, seen.goal, seen.onto)]
        on_a_usual_day = empty = sight.per_second * seen.lead + sight.empty_move[move] + onward
    if sight.has_prior and not sight.timeless:
        on_a_usual_day = seen.lead + _by_paths(roads, usual, usual, options, row, move)
    _set_features(sight, roads, options, row, on_a_usual_day, empty)
    _set_road_features(sight, roads, usual, options, row, move, empty)
    if not sight.has_prior:
        return 0.0
    return float(on_a_usual_day + seen.live + sight.crowding * seen.mean_action)


def sight_of(to_go: CostToGo, scenario: Scenario, names: Sequence[str]) -> Sight:
    """For a network that takes the features of these `names`."""
    prior, cost, moves = to_go.prior, to_go.cost, to_go.moves
    features, capacities = np.zeros(1, FEATURES), scenario.network.exit_capacities
    looks_ahead, links = not set(names).isdisjoint(_OF_THE_ROAD), scenario.network.links
    storage = np.array([link.storage for link in links])
    if looks_ahead:  # a link that never fills must still look as busy as a street would
        times = np.maximum(scenario.network.link_times, scenario.step)
        usual = np.maximum(_JAMMED * times * [link.capacity for link in links], 1.0)
        storage = np.where(storage < inf, storage, usual)
    features.view(np.float32)[:] = np.nan  # so that one which is never set is noticed
    return Sight(
        unit=float(prior.unit),
        span=float(prior.clock.span),
        highest_price=cost.tolls.highest,
        per_second=float(cost.per_second),
        crowding=float(prior.settings.crowd_cost * prior.trip_cost),
        has_prior=prior.settings.prior != "none",
        learned=prior.settings.prior == "learned",
        timeless=prior.delays is None and not cost.priced,
        sees_mean_action=prior.settings.mean_action != "none",
        sees_locally=prior.settings.information != "none",
        looks_ahead=looks_ahead,
        storage=np.append(storage, inf),
        headway=moves.headway,
        discharge=np.maximum(moves.headway, 1 / np.maximum(capacities, 1e-9)),
        loads=np.zeros(moves.links),
        empty_move=cost.per_second * moves.crossing + cost.empty_roads.link_costs[moves.onto],
        empty_onward=to_go.corridors.to_go,
        readings=np.zeros(moves.links, READING),
        features=features,
        vector=features.view(np.float32),
    )


def feature_names(tolls: bool, embeddings: bool | None = None) -> tuple[str, ...]:
    """Those that a new network takes, with or without `embeddings`. None is for all there are.

    Those of tolls are left out where there are none, or they would stay untrained. But a network
    without embeddings keeps one shape everywhere.
    """
    left_out: tuple[str, ...] = () if tolls else _OF_TOLLS
    if embeddings is not None:
        left_out = left_out + _OF_THE_ROAD if embeddings else _OF_THE_DAY
    return tuple(name for name in FEATURES.names or () if name not in left_out)


def _columns(name: str) -> range:
    if not FEATURES.fields or name not in FEATURES.fields:
        raise InputError(f"the policy has an input that FEATURES lacks: {name}.")
    kind, offset = FEATURES.fields[name][:2]
    if kind.base != np.float32:
        raise TypeError(f"`{name}` in FEATURES must be of np.float32.")
    return range(offset // 4, (offset + kind.itemsize) // 4)


def columns_of(names: Sequence[str]) -> Ints:
    """Where these features lie in `Sight.vector`."""
    return np.array([column for name in names for column in _columns(name)], np.int64)


def column_names(names: Sequence[str]) -> tuple[str, ...]:
    return tuple(
        f"{name}_{number}" if len(_columns(name)) > 1 else name
        for name in names
        for number in range(len(_columns(name)))
    )
