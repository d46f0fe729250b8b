"""Which edge may follow which, so that no route through the network can break a map's rules.

Where the way onward depends on the way in, an edge gets a copy for each history that matters.
The rules then hold for every router and backend, none of which need know of them.
"""

from collections import Counter, defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

from mrg_sumo.importers.osm.rules import History, Rules

_FRESH = History()


class _State(NamedTuple):
    edge: str
    history: History = _FRESH


_Moves = dict[_State, dict[str, _State]]


@dataclass(frozen=True)
class Turns:
    onward: dict[str, set[str]]
    """For each edge or copy, those that may follow it."""
    copies: dict[str, str]
    """Each copy's id, and its original's."""


def legal_turns(
    rules: Rules, ends: Mapping[str, tuple[str, str]], usual: Mapping[str, set[str]]
) -> Turns:
    """`ends` are the edges' junctions, and `usual` the turns that netconvert would build."""
    moves: _Moves = {}
    waiting = [_State(edge) for edge in ends]
    while waiting:
        if (state := waiting.pop()) in moves:
            continue
        legal = {
            onto: _State(onto, history)
            for onto, history in _drive(rules, state, ends).items()
            if ends[onto][0] == ends[state.edge][1]
        }
        moves[state] = {onto: legal[onto] for onto in usual[state.edge] if onto in legal}
        # A turn that is not usually built, such as a U-turn, may be the only one left.
        if not moves[state] and not state.history.visiting:
            moves[state] = legal if usual[state.edge] or state.history.begun else {}
        waiting += moves[state].values()
    return _named(_without_needless_copies(moves))


def _drive(rules: Rules, state: _State, edges: Mapping[str, object]) -> dict[str, History]:
    """The edges that a car can legally get to next, and her history as she enters each.

    An edge has the id of its first segment. The segments that are not edges were merged into one,
    or lie inside a joined junction.
    """
    first = rules.segments[state.edge]
    found: dict[str, History] = {}
    walks = [(first, state.history, {first.source, first.target})]
    seen = set()
    for segment, history, passed in walks:
        for onto in rules.leaving[segment.target]:
            after = rules.after(history, segment.id, onto.id)
            if after is None:
                continue
            if onto.id in edges:
                found.setdefault(onto.id, after)
            elif onto.target not in passed and (onto.id, after) not in seen:
                seen.add((onto.id, after))
                walks.append((onto, after, passed | {onto.target}))
    return found


def _without_needless_copies(moves: _Moves) -> _Moves:
    """Merges the states of an edge that allow the same moves."""
    while True:
        firsts: dict[object, _State] = {}
        same = {
            state: firsts.setdefault((state.edge, frozenset(moves[state].values())), state)
            for state in sorted(moves, key=_order)
        }
        if len(firsts) == len(moves):
            return moves
        moves = {
            state: {onto: same[after] for onto, after in moves[state].items()}
            for state in firsts.values()
        }


def _named(moves: _Moves) -> Turns:
    entered = {after for onward in moves.values() for after in onward.values()}
    by_edge = defaultdict[str, list[_State]](list)
    for state in sorted(moves, key=_order):
        by_edge[state.edge].append(state)
    names: dict[_State, str] = {}
    uses = Counter[str]()
    for edge, states in by_edge.items():
        # If all who enter an edge are bound, they keep its id; and if all are bound alike, so are
        # the few who start on it. But those who start on a local road must be able to leave it.
        if len(states) > 1 and states[0] not in entered and not states[1].history.visiting:
            fresh, *bound = states
            states = [*bound, fresh] if len(bound) > 1 else bound
        for state in states:
            names[state] = f"{edge}#via{uses[edge]}" if uses[edge] else edge
            uses[edge] += 1
    return Turns(
        {name: {names[after] for after in moves[state].values()} for state, name in names.items()},
        {name: state.edge for state, name in names.items() if name != state.edge},
    )


def _order(state: _State) -> tuple[object, ...]:
    """Fresh states first, and the same on every run."""
    return state.edge, state.history.visiting, sorted(state.history.begun)
