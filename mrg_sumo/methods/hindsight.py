"""Whole routes and their times on the delays of one episode, for `gawron`."""

from collections.abc import Sequence

import numpy as np

from mrg_sumo.methods.corridors import DETOUR, corridors_of
from mrg_sumo.methods.delays import DelayModel
from mrg_sumo.methods.moves import Clock, Moves
from mrg_sumo.methods.time_to_go import TimeToGo
from mrg_sumo.model.arrays import Floats, Ints
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.network import OUTSIDE, Route
from mrg_sumo.model.scenario import Agent, Scenario


class Hindsight:
    def __init__(self, scenario: Scenario, episode: Episode) -> None:
        corridors = corridors_of(scenario, DETOUR * scenario.free_flow_trip)
        self._scenario = scenario = scenario.day(episode.seed)
        self._moves, clock = Moves(scenario), Clock.covering(scenario, episode)
        model = DelayModel.empty(self._moves, clock).plus(episode, self._moves, clock)
        delays = model.estimate(self._moves, clock)
        self._to_go = TimeToGo(corridors, self._moves, clock, delays)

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
            ready[rows] += self._to_go.move_time(
                self._moves.find(link[rows], onto[rows]), ready[rows]
            )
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
            onto = _padded([self._options(routes[i], who[i]) for i in going])
            more = onto[:, 0] != OUTSIDE
            going, link, onto = going[more], link[more], onto[more]
            if not len(going):
                break
            onto = np.where(onto == OUTSIDE, onto[:, :1], onto)
            move = self._moves.find(link[:, None], onto)
            each = (np.repeat(column[going], move.shape[1]) for column in (ready, goal))
            best = self._to_go(move.ravel(), *each).reshape(move.shape).argmin(axis=1)
            move = move[np.arange(len(going)), best]
            ready[going] += self._to_go.move_time(move, ready[going])
            for i, chosen in zip(going.tolist(), self._moves.onto[move].tolist(), strict=True):
                routes[i].append(chosen)
        for i in going.tolist():  # estimates that lead round in circles
            routes[i][-1:] = scenario.free_flow.route(routes[i][-1:], who[i].goal)
        return [_without_loops(route) for route in routes]

    def _options(self, route: Sequence[int], who: Agent) -> Sequence[int]:
        options = self._scenario.options(route[-1], who.goal) if route else who.first_links
        return self._to_go.corridors.among(options, who.goal)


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
