"""Time-dependent shortest paths over estimated delays."""

from collections.abc import Sequence
from functools import cached_property
from typing import Self

import numpy as np

from mrg_sumo.methods.bellman import Bellman
from mrg_sumo.methods.delays import Evidence, Seen
from mrg_sumo.methods.moves import Clock, Moves
from mrg_sumo.model.arrays import Floats, Ints
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.network import OUTSIDE, Route
from mrg_sumo.model.scenario import Scenario


class TimeToGo:
    """The quickest ways to all of a scenario's destinations, given [moves, bins] delays."""

    def __init__(self, scenario: Scenario, moves: Moves, clock: Clock, delays: Floats) -> None:
        self._scenario, self._moves, self._clock, self._delays = scenario, moves, clock, delays

    @classmethod
    def seen_in(cls, scenario: Scenario, episode: Episode) -> Self:
        scenario = scenario.day(episode.seed)
        moves, clock = Moves(scenario), Clock.covering(scenario, episode)
        evidence = Evidence.none(clock, moves).plus(Seen.of(episode, moves, clock), moves)
        return cls(scenario, moves, clock, evidence.delays(moves, caution=0.0))

    def _move_time(self, move: Ints, ready: Floats) -> Floats:
        """From being ready for a move until being ready at the end of the link it enters."""
        before, part = self._clock.locate(ready)
        delay = self._delays[move, before] * (1 - part) + self._delays[move, before + 1] * part
        return np.asarray(delay + self._moves.time[move])

    def __call__(self, move: Ints, ready: Floats, goal: Ints, wait: Floats | None = None) -> Floats:
        """The time to go for a vehicle that is ready for `move` at `ready`.

        Where her `wait` to make that move is given and not NaN, it replaces the estimate.
        """
        time, onto, table = self._move_time(move, ready), self._moves.onto[move], self._table
        if wait is not None:
            time = np.where(np.isnan(wait), time, wait + self._moves.time[move])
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

    def revised(self, time: float, extra: Floats) -> "TimeToGo":
        """With [links, bins] more delay in leaving each link, from `time` on.

        Each call overwrites what the last returned, and must not start or end before it did.
        """
        other, bins = self._revision, self._clock.bins
        first = int(self._clock.locate(np.array(time))[0])
        extra = np.pad(extra, ((0, 1), (0, 0)))[self._moves.link]  # nothing for a start
        span = slice(first, min(first + extra.shape[1], bins))
        other._delays[:, span] = np.maximum(self._delays[:, span] + extra[:, : bins - first], 0)
        lasting = np.maximum(self._lasting + extra[:, span.stop - 1 - first], 0)
        self._bellman.solve(other._table, other._delays, lasting, range(first, span.stop))
        return other

    @cached_property
    def _revision(self) -> "TimeToGo":
        other = TimeToGo(self._scenario, self._moves, self._clock, self._delays.copy())
        other._table = self._table.copy()
        return other

    @cached_property
    def _bellman(self) -> Bellman:
        return Bellman(self._scenario, self._moves, self._clock)

    @cached_property
    def _lasting(self) -> Floats:
        """[moves]: the delays that are taken to hold once the clock has run out."""
        return np.asarray(np.median(self._delays, axis=1))

    @cached_property
    def _table(self) -> Floats:
        bins, goals = self._clock.bins, len(self._scenario.destinations)
        table = np.empty((bins, self._moves.links, goals), np.float32)
        self._bellman.solve(table, self._delays, self._lasting, range(bins))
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
