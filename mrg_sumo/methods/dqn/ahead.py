"""Follows the prior's best way on from an option: what traffic is on it, and whether it loops."""

from math import inf
from typing import NamedTuple

import numpy as np

from mrg_sumo.methods.dqn.features import Sight
from mrg_sumo.methods.prior.lookup import Roads, Values, at_time, cost_to_go, pair_of, toll
from mrg_sumo.model.arrays import Ints
from mrg_sumo.model.compiled import Table, inner
from mrg_sumo.model.network import OUTSIDE

# In links beyond the option.
_NEAR, _FAR = 2, 6
_FARTHEST = 40  # to which a loop is looked for
# What a loop must save, in the prior's `unit`. Waiting is as good as driving round, so a small gain
# is an error of the estimate. Going round a block can avoid a turn that starves, but only a lasting
# blockage makes it worth driving a link again.
_ROUND_THE_BLOCK, _DRIVING_AGAIN = 2.0, 8.0


class Past(NamedTuple):
    """The links to which her way on should not lead back."""

    links: Ints
    """Those that she has driven. Her present options follow, since she could take them now."""
    driven: int
    known: int
    """How many of `links` are in use."""
    nearest: float
    """The least cost to go of any of them, on empty roads."""


@inner
def past_of(
    sight: Sight, roads: Roads, links: Ints, driven: int, options: Table, first: int, count: int
) -> Past:
    """`links` begins with those that she has `driven`, and has room for her options."""
    known, nearest = driven, inf
    for row in range(first, first + count if options[first].link != OUTSIDE else first):
        links[known] = options[row].onto
        known += 1
    for place in range(known):
        pair = pair_of(roads, options[first].goal, links[place])
        if pair >= 0:
            nearest = min(nearest, sight.empty_onward[pair])
    return Past(links, driven, known, nearest)


@inner
def _loop(past: Past, count: int, link: int) -> float:
    """What it must save her to come to a link, if that is among the first `count` of her past."""
    for place in range(count):
        if past.links[place] == link:
            return _DRIVING_AGAIN if place < past.driven else _ROUND_THE_BLOCK
    return 0.0


@inner
def _best_turn(
    sight: Sight,
    roads: Roads,
    today: Values,
    usual: Values,
    options: Table,
    row: int,
    link: int,
    ready: float,
    paid: int,
    solved: bool,
) -> int:
    """By the tables of costs to go if they are `solved`, and else on empty roads; -1 if none."""
    goal, per_money, best, least = options[row].goal, options[row].per_money, -1, inf
    for column in range(roads.turns_off.shape[1]):
        turn = roads.turns_off[link, column]
        pair = pair_of(roads, goal, roads.onto[turn]) if turn >= 0 else -1
        if pair >= 0 and sight.empty_onward[pair] < inf:
            cost = sight.empty_move[turn] + sight.empty_onward[pair]
            if solved:
                cost = cost_to_go(roads, today, usual, turn, ready, goal, per_money, paid, np.nan)
            if cost < least:
                best, least = turn, cost
    return best


@inner
def look_ahead(
    sight: Sight,
    roads: Roads,
    today: Values,
    usual: Values,
    past: Past,
    options: Table,
    row: int,
    move: int,
    solved: bool,
) -> None:
    """Fill in what `SEEN` has of her way on.

    Once it is nearer to her destination than all of her `past`, it is taken not to turn back.
    """
    seen = options[row]
    seen.exit_wait = seen.load_near = seen.load_far = seen.density_ahead = seen.looping = 0.0
    if not sight.has_prior:
        return
    link, ready, paid, clear = seen.onto, seen.time + seen.lead, seen.cordons, False
    seen.looping = _loop(past, past.driven, link)
    for beyond in range(_FARTHEST):
        pair = pair_of(roads, seen.goal, link)
        clear = clear or seen.looping == _DRIVING_AGAIN or sight.empty_onward[pair] < past.nearest
        if roads.ends[pair] or (clear and beyond >= (_FAR if sight.looks_ahead else 0)):
            break
        delay = at_time(roads, today.delays, move, ready)
        if len(roads.cordons) > 1:
            _, paid = toll(roads, link, ready + delay, paid)
        ready += delay + roads.time[move]
        move = _best_turn(sight, roads, today, usual, options, row, link, ready, paid, solved)
        if move < 0:
            break
        link = roads.onto[move]
        if not clear:
            seen.looping = max(seen.looping, _loop(past, past.known, link))
        if beyond == 0:
            seen.exit_wait = at_time(roads, usual.delays, move, ready)
        if beyond < _FAR:
            load = sight.loads[link] * sight.discharge[link]
            seen.load_near += load if beyond < _NEAR else 0.0
            seen.load_far += 0.0 if beyond < _NEAR else load
            seen.density_ahead = max(seen.density_ahead, sight.loads[link] / sight.storage[link])
