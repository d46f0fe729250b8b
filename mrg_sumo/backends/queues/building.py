"""Fills the tables that an episode starts from."""

from collections.abc import Callable, Mapping, Sequence
from itertools import chain
from math import ceil, inf, nan
from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np

from mrg_sumo.backends.queues import links as units
from mrg_sumo.backends.queues import tables
from mrg_sumo.backends.queues.cells import cell_tables
from mrg_sumo.backends.queues.heap import new_heap
from mrg_sumo.backends.queues.tables import LAST, NEVER, NOBODY
from mrg_sumo.backends.traffic import SLACK, UNDECIDED
from mrg_sumo.model.arrays import Floats, Ints
from mrg_sumo.model.compiled import Table, copied
from mrg_sumo.model.incidents import Condition
from mrg_sumo.model.network import OUTSIDE, Link, Network, Signal
from mrg_sumo.model.scenario import Scenario


class Model(NamedTuple):
    """What sets a queue model apart."""

    space: Callable[[Link, float], tuple[float, float]]
    """How many vehicles a link holds, and the steps until room that one leaves can be used."""
    cells: bool = False


class Roads(NamedTuple):
    """The tables of a network without traffic."""

    queues: Table
    turns: Table
    feeding: Ints
    waits: Floats
    celled_links: Table
    cells: Table


_built: WeakKeyDictionary[Network, dict[tuple[float, Model], Roads]] = WeakKeyDictionary()


def empty_roads(network: Network, step: float, model: Model) -> Roads:
    """New copies of those that an episode changes."""
    known = _built.setdefault(network, {})
    if (step, model) not in known:
        turns, waits, bounds = _turns(network, step)
        cells = cell_tables(network.links if model.cells else (), step)
        queues = _queues(network, step, model, bounds)
        known[step, model] = Roads(queues, turns, _feeding(network), waits, *cells)
    return Roads(*map(copied, known[step, model]))


def _turns(network: Network, step: float) -> tuple[Table, Floats, Ints]:
    """The turns, their signals' waits, and where the turns of each queue begin."""
    count, (before, after) = len(network.links), network.turn_links
    # Each link has a turn out of the network, and each starting line has one turn.
    queue = np.concatenate([np.arange(count), before, count + np.arange(count)])
    turns, own = np.zeros(len(queue), tables.TURN), slice(count, count + len(before))
    turns["onto"], turns["head"], turns["barred"] = OUTSIDE, NOBODY, -1
    turns["onto"][own] = after
    turns["crossing"][own] = network.turn_times / step
    waits: list[float] = []
    first_wait: dict[Signal, int] = {}
    for row, turn in enumerate(network.turns, count):
        if turn.signal:
            cycle = units.green_waits(turn.signal, step)
            if turn.signal not in first_wait:
                first_wait[turn.signal] = len(waits)
                waits += cycle
            turns["first_wait"][row], turns["cycle"][row] = first_wait[turn.signal], len(cycle)
    order = np.argsort(queue, kind="stable")
    return turns[order], np.array(waits, float), queue[order].searchsorted(np.arange(2 * count + 1))


def _queues(network: Network, step: float, model: Model, turn_bounds: Ints) -> Table:
    links = network.links
    queues = np.zeros(2 * len(links), tables.QUEUE)
    for name in ("head", "mover", "start", "visited"):
        queues[name] = NOBODY
    queues["due"], queues["room"] = NEVER, inf
    queues["first_turn"], queues["last_turn"] = turn_bounds[:-1], turn_bounds[1:]
    own = queues[: len(links)]
    own["rank"] = [-link.priority for link in links]
    own["cost"] = [1 / weight for weight in units.merge_weights(links)]
    own["time"], own["length"] = network.link_times / step, network.lengths
    own["room"], own["wave"] = np.transpose([model.space(link, step) for link in links])
    own["headway"] = [1 / (link.capacity * step) if link.capacity else inf for link in links]
    own["entry"] = own["exit"] = np.where(own["headway"] == inf, inf, 0.0)
    return queues


def _feeding(network: Network) -> Ints:
    count, (before, after) = len(network.links), network.turn_links
    order = np.argsort(after, kind="stable")
    bounds = count + 1 + after[order].searchsorted(np.arange(count + 1))
    return np.concatenate([bounds, before[order]]).astype(np.int32)


def incident_tables(
    scenario: Scenario, conditions: Mapping[int, Sequence[Condition]], queues: Table
) -> tuple[Table, Table]:
    """The changes of capacity, and of speed. The queues are told which of the latter are theirs."""
    step, changes, speeds = scenario.step, [], list[tuple[float, float]]()
    first = int(scenario.begin / step + SLACK)
    for link, states in conditions.items():
        for state in states[1:]:
            when = min(max(ceil(state.begin / step - SLACK), first), NEVER)
            changes.append((when, link, state.barred, state.capacity * step))
        if any(state.speed != scenario.network.links[link].speed for state in states):
            queues["first_speed"][link] = len(speeds)
            speeds += [(state.begin, state.speed) for state in states]
            queues["last_speed"][link] = len(speeds)
    changes.sort(key=lambda change: change[0])
    return np.array(changes, tables.CHANGE), np.array(speeds, tables.SPEED)


def vehicle_tables(ready: Floats, routes: Sequence[Sequence[int]]) -> tuple[Table, Table]:
    """The vehicles and their legs. One whose route is empty is steered."""
    lengths = np.fromiter(map(len, routes), np.int64, len(routes))
    ends, routed = lengths.cumsum(), lengths > 0
    legs = np.zeros(ends[-1], tables.LEG)
    legs["link"] = np.fromiter(chain.from_iterable(routes), np.int32, len(legs))
    legs["following"] = np.arange(1, len(legs) + 1)
    legs["following"][ends[routed] - 1] = LAST

    vehicles = np.zeros(len(routes), tables.VEHICLE)
    vehicles["ready"], vehicles["arrival"] = ready, nan
    vehicles["link"], vehicles["onto"] = OUTSIDE, UNDECIDED
    vehicles["steered"], vehicles["first_leg"] = ~routed, ends - lengths
    vehicles["onto"][routed] = legs["link"][vehicles["first_leg"][routed]]
    return vehicles, legs


def pace_table(
    routes: Sequence[Sequence[int]], speeds: Sequence[Sequence[float]], network: Network
) -> Table:
    """A row for each leg of `vehicle_tables`. The first vehicles have these speeds."""
    paces, first = np.zeros(sum(map(len, routes)), tables.PACE), 0
    for route, own in zip(routes, speeds, strict=False):
        picked = cruising_speeds(network, route, own)
        paces["speed"][first : first + len(picked)] = picked
        first += len(route)
    return paces


def cruising_speeds(network: Network, route: Sequence[int], speeds: Sequence[float]) -> list[float]:
    """Those for the first links of a route, as `Passages.speed` has them."""
    if not all(speed > 0 for speed in speeds):
        raise ValueError(f"A cruising speed must be above 0, and these are not: {list(speeds)}.")
    pairs = zip(route, speeds, strict=False)
    return [speed if speed < network.links[link].speed else inf for link, speed in pairs]


def empty_lanes(network: Network) -> Floats:
    counts = np.array([max(link.lanes, 1) for link in network.links])
    return np.where(np.arange(counts.max()) < counts[:, None], -inf, inf)


def heaps(queues: Table, vehicles: int) -> dict[str, Floats]:
    """By their names in `Traffic`."""
    room = queues["room"][queues["room"] < inf]
    return {
        "visits": new_heap(4 * len(queues)),
        "claims": new_heap(len(queues)),
        "asking": new_heap(vehicles),
        "freeing": new_heap(int(min(room.sum(), 100 * vehicles))),
    }
