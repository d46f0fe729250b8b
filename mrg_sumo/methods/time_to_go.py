"""Time-dependent shortest paths over estimated delays."""

from collections.abc import Sequence
from functools import cached_property
from itertools import zip_longest
from typing import Self

import numpy as np

from mrg_sumo.methods.delays import Evidence
from mrg_sumo.methods.moves import Clock, Moves
from mrg_sumo.model.arrays import Floats, Ints
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.network import OUTSIDE, Route
from mrg_sumo.model.paths import ShortestPaths
from mrg_sumo.model.scenario import Scenario

_UNREACHABLE = 1e9


class TimeToGo:
    """The quickest ways to all of a scenario's destinations, given [moves, bins] delays."""

    def __init__(self, scenario: Scenario, moves: Moves, clock: Clock, delays: Floats) -> None:
        self._scenario, self._moves, self._clock, self._delays = scenario, moves, clock, delays

    @classmethod
    def seen_in(cls, scenario: Scenario, episode: Episode) -> Self:
        scenario = scenario.day(episode.seed)
        moves, clock = Moves(scenario), Clock.covering(scenario, episode)
        evidence = Evidence.none(clock, moves).plus(episode, moves)
        return cls(scenario, moves, clock, evidence.delays(moves, caution=0.0))

    def _move_time(self, move: Ints, ready: Floats) -> Floats:
        """From being ready for a move until being ready at the end of the link it enters."""
        before, part = self._clock.locate(ready)
        delay = self._delays[move, before] * (1 - part) + self._delays[move, before + 1] * part
        return np.asarray(delay + self._moves.time[move])

    def __call__(self, move: Ints, ready: Floats, goal: Ints) -> Floats:
        """The time to go for a vehicle that is ready for `move` at `ready`."""
        time, onto, table = self._move_time(move, ready), self._moves.onto[move], self._table
        before, part = self._clock.locate(ready + time)
        onward = table[before, onto, goal] * (1 - part) + table[before + 1, onto, goal] * part
        return np.asarray(time + onward)

    def route_times(
        self, routes: Sequence[Route], depart: Floats, arrive: bool = True, started: bool = False
    ) -> Floats:
        """How long each route takes; unless `arrive`, only until ready at its last link's end.

        If `started`, `depart` is when she enters her first link, with no wait left to get in.
        """
        ready, link = depart.astype(float), np.full(len(routes), OUTSIDE)
        columns = _padded(routes).T
        if started:
            link, columns = columns[0], columns[1:]
            ready += self._scenario.network.link_times[link]
        for onto in columns:
            rows = (onto != OUTSIDE) | ((link != OUTSIDE) & arrive)
            ready[rows] += self._move_time(self._moves.find(link[rows], onto[rows]), ready[rows])
            link = onto
        return np.asarray(ready - depart)

    def best_routes(
        self, agents: Sequence[int], starts: Sequence[Route] | None = None
    ) -> list[Route]:
        """The quickest route of each of these agents, or the quickest that begins with `starts`."""
        scenario = self._scenario
        who, starts = [scenario.agents[i] for i in agents], starts or [()] * len(agents)
        goal, depart = np.array([a.goal for a in who]), np.array([a.depart for a in who])
        ready = depart + self.route_times(starts, depart, arrive=False)
        routes, going = [list(start) for start in starts], np.arange(len(who))
        for _ in scenario.network.links:
            link = np.array([routes[i][-1] if routes[i] else OUTSIDE for i in going])
            onto = _padded([
                scenario.options(routes[i][-1], who[i].goal) if routes[i] else who[i].first_links
                for i in going
            ])  # fmt: skip
            more = onto[:, 0] != OUTSIDE
            going, link, onto = going[more], link[more], onto[more]
            if not len(going):
                break
            onto = np.where(onto == OUTSIDE, onto[:, :1], onto)
            move = self._moves.find(link[:, None], onto)
            best = self(move, ready[going, None], goal[going, None]).argmin(axis=1)
            move = move[np.arange(len(going)), best]
            ready[going] += self._move_time(move, ready[going])
            for i, chosen in zip(going.tolist(), self._moves.onto[move].tolist(), strict=True):
                routes[i].append(chosen)
        for i in going.tolist():  # estimates that lead round in circles
            routes[i][-1:] = scenario.free_flow.route(routes[i][-1:], who[i].goal)
        return [_without_loops(route) for route in routes]

    @cached_property
    def _table(self) -> Floats:
        """[bins, links, destinations]: the time to go when ready at a link's end (Bellman)."""
        scenario, moves, clock, delays = self._scenario, self._moves, self._clock, self._delays
        network, turns = scenario.network, moves.turns
        ends = np.array([link for links in scenario.destinations for link in links])
        goals = np.array([d for d, links in enumerate(scenario.destinations) for _ in links])
        arrival = delays[turns + moves.links + ends]
        usual = network.turn_times + np.median(delays[:turns], axis=1)
        to_go = ShortestPaths(network, scenario.destinations, turn_costs=usual).to_go
        table = np.empty((clock.bins, moves.links, len(scenario.destinations)), np.float32)
        table[-1] = np.minimum(to_go.T, _UNREACHABLE)

        # The links' first turns, then their second ones, and so on. Links with most come first.
        links = np.argsort([-len(onward) for onward in network.successors], kind="stable")
        ranks = zip_longest(*(network.successors[link].values() for link in links))
        tiers = [[turn for turn in rank if turn is not None] for rank in ranks] or [[]]
        order, links = np.concatenate(tiers).astype(int), links[: len(tiers[0])]
        time = delays[order].T + moves.time[order]
        before, part = clock.locate(clock.times[:, None] + time)
        before = before * moves.links + moves.onto[order]
        after, rows = before + moves.links, table.reshape(-1, len(scenario.destinations))
        time, late = time.astype(np.float32)[..., None], part.astype(np.float32)[..., None]
        early, onward = 1 - late, np.empty((turns, rows.shape[1]), np.float32)
        best, *others = np.split(onward, np.cumsum([len(tier) for tier in tiers[:-1]], dtype=int))
        rivals = [(best[: len(other)], other) for other in others]
        # Where a move ends within the same bin, the bin's values depend on each other.
        typical = np.median(np.append(moves.time[order], 1e9))
        sweeps = int(np.clip(np.ceil(clock.width / typical), 1, 3))
        for now in range(clock.bins - 2, -1, -1):
            values = table[now]
            values[:] = table[now + 1]
            values[ends, goals] = arrival[:, now]
            later = rows.take(after[now], axis=0)
            later *= late[now]
            later += time[now]
            for _ in range(sweeps):
                np.multiply(rows.take(before[now], axis=0), early[now], out=onward)
                onward += later
                for so_far, other in rivals:
                    np.minimum(so_far, other, out=so_far)
                values[links] = best
                values[ends, goals] = arrival[:, now]
        return table


def _padded(rows: Sequence[Sequence[int]]) -> Ints:
    """The rows, filled up with OUTSIDE to one more than the longest."""
    table = np.full((len(rows), max(map(len, rows)) + 1), OUTSIDE)
    for i, row in enumerate(rows):
        table[i, : len(row)] = row
    return table


def _without_loops(links: Sequence[int]) -> Route:
    last, route, at = {link: i for i, link in enumerate(links)}, [], 0
    while at < len(links):
        route.append(links[at])
        at = last[links[at]] + 1
    return tuple(route)
