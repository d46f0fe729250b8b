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
    fuel_cost,
    onward_cost,
    pair_of,
    task_of,
    toll,
)
from mrg_sumo.model.arrays import Floats, Ints
from mrg_sumo.model.compiled import compiled, inner

Wish = tuple[float, float, float]
"""`arrive`, `early` and `late`, as in `Schedule`."""


@inner
def _make(
    roads: Roads, values: Values, move: int, ready: float, per_money: float, paid: int
) -> tuple[float, float, int]:
    """When she is ready at the end of the link that it enters, her charge for it, and `paid`."""
    leave = ready + at_time(roads, values.delays, move, ready)
    charge = at_time(roads, roads.caused, move, ready) if len(roads.caused) else 0.0
    if len(roads.fuel):
        charge += fuel_cost(roads, move, leave - ready, per_money)
    if len(roads.toll_keys):
        price, paid = toll(roads, int(roads.onto[move]), leave, paid)
        charge += per_money * price
    return leave + roads.time[move], charge, paid


@inner
def _follow(
    roads: Roads,
    values: Values,
    usual: Values,
    move: int,
    ready: float,
    goal: int,
    per_money: float,
    paid: int,
    urgency: int,
) -> tuple[float, float]:
    """Her arrival and her charges, if she makes `move` and then takes that urgency's best route."""
    offset, first = urgency * len(roads.per_money) * (len(roads.bounds) - 1), roads.bounds[goal]
    charges, link = 0.0, 0
    for _ in range(roads.bounds[goal + 1] - first):
        ready, charge, paid = _make(roads, values, move, ready, per_money, paid)
        charges += charge
        link, least = roads.onto[move], inf
        if roads.ends[pair_of(roads, goal, link)]:
            break
        for column in range(roads.turns_off.shape[1]):
            turn = roads.turns_off[link, column]
            pair = pair_of(roads, goal, roads.onto[turn]) if turn >= 0 else -1
            if pair >= 0:
                then, charge, after = _make(roads, values, turn, ready, per_money, paid)
                task = task_of(roads, goal, per_money, after) + offset
                cost = then + charge / roads.urgencies[urgency]
                cost += onward_cost(roads, values, usual, task, pair - first, then)
                if cost < least:
                    move, least = turn, cost
        if least == inf:
            break
    task = task_of(roads, goal, per_money, paid) + offset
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
    paid: int,
    wish: Wish,
) -> float:
    """As `lookup.cost_to_go`, with her penalty for arriving early or late."""
    arrive, early, late = wish
    least = inf
    for urgency in range(len(roads.urgencies)):
        arrival, charges = _follow(
            roads, values, usual, move, ready, goal, per_money, paid, urgency
        )
        penalty = max(early * (arrive - arrival), late * (arrival - arrive))
        least = min(least, arrival - ready + charges + penalty)
    return least


@compiled
def follow_all(
    roads: Roads, values: Values, usual: Values, move: Ints, goal: Ints, given: Floats, out: Floats
) -> None:
    """`given` is [3, vehicles]: when each is ready, her `per_money` and `paid`.

    `out` is [2, urgencies, vehicles]: her arrival and her charges.
    """
    for urgency in range(len(roads.urgencies)):
        for i in range(len(move)):
            ready, per_money, paid = given[0, i], given[1, i], int(given[2, i])
            out[0, urgency, i], out[1, urgency, i] = _follow(
                roads, values, usual, move[i], ready, goal[i], per_money, paid, urgency
            )
