"""The whole cost to go of an agent with a time to arrive by: time, charges and her penalty.

A second is worth more to her if she will be late, and less if early, so no one table holds her best
route. There is a table for each of a few such *urgencies*. She follows each one's route to its end,
sees when it would get her there, and takes the one that costs least in all.
"""

from math import inf

from mrg_sumo.methods.prior.lookup import (
    Roads,
    Values,
    at_time,
    onward_cost,
    pair_of,
    price,
    task_of,
)
from mrg_sumo.model.arrays import Floats, Ints
from mrg_sumo.model.compiled import compiled, inner

Wish = tuple[float, float, float]
"""`arrive`, `early` and `late`, as in `Schedule`."""


@inner
def _make(
    roads: Roads, values: Values, move: int, ready: float, per_money: float
) -> tuple[float, float]:
    """When she is ready at the end of the link that it enters, and what she is charged for it."""
    leave = ready + at_time(roads, values.delays, move, ready)
    charge = at_time(roads, roads.caused, move, ready) if len(roads.caused) else 0.0
    if len(roads.toll_keys):
        charge += per_money * price(roads, roads.onto[move], leave)
    return leave + roads.time[move], charge


@inner
def _follow(
    roads: Roads,
    values: Values,
    usual: Values,
    move: int,
    ready: float,
    goal: int,
    per_money: float,
    urgency: int,
) -> tuple[float, float]:
    """Her arrival and her charges, if she makes `move` and then takes that urgency's best route."""
    tasks = len(roads.per_money) * (len(roads.bounds) - 1)
    task, first = task_of(roads, goal, per_money) + urgency * tasks, roads.bounds[goal]
    charges, link = 0.0, 0
    for _ in range(roads.bounds[goal + 1] - first):
        ready, charge = _make(roads, values, move, ready, per_money)
        charges += charge
        link, least = roads.onto[move], inf
        if roads.ends[pair_of(roads, goal, link)]:
            break
        for column in range(roads.turns_off.shape[1]):
            turn = roads.turns_off[link, column]
            pair = pair_of(roads, goal, roads.onto[turn]) if turn >= 0 else -1
            if pair >= 0:
                then, charge = _make(roads, values, turn, ready, per_money)
                cost = then + charge / roads.urgencies[urgency]
                cost += onward_cost(roads, values, usual, task, pair - first, then)
                if cost < least:
                    move, least = turn, cost
        if least == inf:
            break
    place = pair_of(roads, goal, link) - first
    return ready + onward_cost(roads, values, usual, task, place, ready), charges


@inner
def whole_cost(
    roads: Roads,
    values: Values,
    usual: Values,
    move: int,
    ready: float,
    goal: int,
    per_money: float,
    wish: Wish,
) -> float:
    """As `lookup.cost_to_go`, with her penalty for arriving early or late."""
    arrive, early, late = wish
    least = inf
    for urgency in range(len(roads.urgencies)):
        arrival, charges = _follow(roads, values, usual, move, ready, goal, per_money, urgency)
        penalty = max(early * (arrive - arrival), late * (arrival - arrive))
        least = min(least, arrival - ready + charges + penalty)
    return least


@compiled
def follow_all(
    roads: Roads, values: Values, usual: Values, move: Ints, goal: Ints, given: Floats, out: Floats
) -> None:
    """`given` is [2, vehicles]: when each is ready, and her `per_money`.

    `out` is [2, urgencies, vehicles]: her arrival and her charges.
    """
    for urgency in range(len(roads.urgencies)):
        for i in range(len(move)):
            out[0, urgency, i], out[1, urgency, i] = _follow(
                roads, values, usual, move[i], given[0, i], goal[i], given[1, i], urgency
            )
