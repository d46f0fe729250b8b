"""One decision, compiled: an agent observes her options, values them, and takes one.

The queue models run it inside their own loop: see driving.py. Other backends call it from Python.
"""

from math import inf, log
from typing import NamedTuple

import numpy as np

from mrg_sumo.methods.dqn.ahead import look_ahead, past_of
from mrg_sumo.methods.dqn.features import Sight, add_live_term, encode, observe
from mrg_sumo.methods.dqn.values import Weights, forward
from mrg_sumo.methods.prior.lookup import UNSOLVED, Roads, Values, move_onto, pair_of, task_of
from mrg_sumo.model.arrays import Floats, Ints
from mrg_sumo.model.compiled import Table, compiled, record

NOT_SOLVED = -1
REMEMBERED = 64
"""How many of her latest links she will not needlessly drive again."""

STATE = record(
    epsilon=np.float64,  # the chance of a random choice
    temperature=np.float64,  # of Boltzmann exploration, as a cost
    live=np.bool_,  # whether today's costs to go differ from the usual
    watching=np.bool_,  # whether agents see the whole network
    next_look=np.float64,  # when they next do so
    changes=np.int64,  # as `NetworkState.changes`
    every=np.int64,  # the record keeps the agents whose number leaves `offset` over this
    offset=np.int64,
    task=np.int64,  # the destination that must be solved before she can choose
    answered=np.int64,  # in the queue models' loop: how many of the open questions, or -1
    # How many rows of each table are in use.
    options=np.int64,
    decisions=np.int64,
    draws=np.int64,
)
DECISION = record(agent=np.int32, place=np.int32, first=np.int32, chosen=np.int32)
"""As in `Record.arrays`."""


class Mind(NamedTuple):
    """An actor's state of one episode."""

    state: Table
    """One row."""
    options: Table
    """Of `SEEN`: those that are recorded, and then those of the decision at hand."""
    decisions: Table
    draws: Floats
    """Random numbers from 0 to 1."""
    bonuses: Floats
    """[most options]: as `CostToGo.bonuses`."""
    plain: Floats
    """[most options]: room for their costs to go on empty roads, plus the live term."""
    driven: Ints
    """[`REMEMBERED` + most options]: begins with her latest links, in any order."""
    goals: Ints
    """As `Learned.goal_numbers`."""
    columns: Ints
    """The features that the networks take."""


@compiled
def decide(
    mind: Mind,
    sight: Sight,
    weights: Weights,
    roads: Roads,
    today: Values,
    usual: Values,
    agent: int,
    place: int,
    count: int,
) -> int:
    """Choose among the `count` rows at the end of `mind.options`, and return the number of one.

    `place` is how many links she has chosen before. With `agent` at -1, nothing is recorded.
    """
    state, options = mind.state[0], mind.options
    first = state.options
    solved = state.live or (sight.has_prior and not sight.timeless)
    if solved:
        state.task = task_of(roads, options[first].goal, options[first].per_money, 0)
        if today.solved[state.task] == UNSOLVED or usual.solved[state.task] == UNSOLVED:
            return NOT_SOLVED

    past = past_of(sight, roads, mind.driven, min(place, REMEMBERED), options, first, count)
    busy = sight.learned or not (sight.looks_ahead and sight.sees_mean_action)
    for row in range(first, first + count):
        seen = options[row]
        move = move_onto(roads, seen.link, seen.onto)
        observe(sight, options, row)
        look_ahead(sight, roads, today, usual, past, options, row, move, solved)
        seen.live = 0.0
        if state.live:
            add_live_term(roads, today, usual, options, row, move)
        queued = (seen.mean_action - 1) * sight.discharge[seen.onto]
        busy = busy or queued + seen.load_near + seen.load_far > 0

    correction = -inf
    for number in range(count):
        seen = options[first + number]
        move = move_onto(roads, seen.link, seen.onto)
        seen.cost = encode(sight, roads, usual, options, first + number, move)
        # A stranger who sees nobody in her way has no cause to expect other cities' traffic.
        if len(weights.last_bias) and busy:
            ids = move, seen.onto, mind.goals[seen.goal]
            seen.cost += sight.unit * forward(weights, sight.vector, mind.columns, ids)
        onward = sight.empty_onward[pair_of(roads, seen.goal, seen.onto)]
        mind.plain[number] = sight.empty_move[move] + onward + seen.live
        correction = max(correction, seen.cost - mind.plain[number])

    pick, least = 0, inf
    for number in range(count):
        felt = options[first + number].cost
        # Learned costs can favour driving round for ever. Those of empty roads cannot.
        if options[first + number].looping:
            felt = mind.plain[number] + correction + options[first + number].looping * sight.unit
        felt -= mind.bonuses[number]
        if state.temperature:  # a Boltzmann draw, by the Gumbel-max trick
            felt += state.temperature * log(-log(mind.draws[state.draws]))
            state.draws += 1
        if felt < least:
            pick, least = number, felt
    if state.epsilon:
        if mind.draws[state.draws] < state.epsilon:
            pick = int(mind.draws[state.draws + 1] * count)
        state.draws += 2

    if agent >= 0 and agent % state.every == state.offset:
        decision = mind.decisions[state.decisions]
        decision.agent, decision.place = agent, place
        decision.first, decision.chosen = first, first + pick
        state.decisions += 1
        state.options += count
    return pick
