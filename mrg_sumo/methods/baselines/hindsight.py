"""Whole routes and their costs, on the delays of one episode or on empty roads."""

from collections.abc import Sequence

import numpy as np

from mrg_sumo.methods.prior.corridors import corridors_of, usual_slack
from mrg_sumo.methods.prior.delays import DelayModel
from mrg_sumo.methods.prior.moves import Clock, Moves
from mrg_sumo.methods.prior.time_to_go import TimeToGo
from mrg_sumo.model.arrays import Floats, Ints
from mrg_sumo.model.costs import Cost
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.network import OUTSIDE, Route
from mrg_sumo.model.scenario import Agent, Scenario


class Hindsight:
    def __init__(self, scenario: Scenario, seed: int, episode: Episode | None = None) -> None:
        corridors = corridors_of(scenario, usual_slack(scenario))
        departures = episode.depart if episode else None
        scenario = scenario.day(seed).leaving_at(departures)
        self._scenario = scenario
        self._moves = Moves(scenario)
        self._cost = Cost(scenario)
        delays = None
        clock = Clock.spanning(scenario, scenario.begin, scenario.horizon)
        if episode:
            clock = Clock.covering(scenario, episode)
            model = DelayModel.empty(self._moves, clock).plus(episode, self._moves, clock)
            delays = model.estimate(self._moves, clock)
        urgencies = self._cost.urgencies if self._cost.priced else (1.0,)
        self.punctual = len(urgencies) > 1
        """Whether costs take in the penalties for arriving early or late."""
        self._to_go = TimeToGo(corridors, self._moves, clock, delays, self._cost, None, urgencies)

    def route_costs(self, routes: Sequence[Route], agents: Sequence[int], enter: Floats) -> Floats:
        """Of each route to its agent, from when she enters its first link."""
        columns = _padded(routes).T
        per_money = self._cost.per_money[list(agents)]
        link = columns[0]
        tolls = per_money * self._cost.tolls.price(link, enter)
        paid = self._cost.tolls.paid_after(link, enter, 0)
        ready = enter + self._scenario.network.link_times[link]
        starts = self._moves.find(np.full_like(link, OUTSIDE), link)
        tolls += self._to_go.fuel(starts, np.zeros(len(link)), per_money)
        if self._scenario.static:  # where a link's delay comes with entering it
            ready = enter + self._to_go.move_time(starts, enter)
        for onto in columns[1:]:
            rows = link != OUTSIDE
            move = self._moves.find(link[rows], onto[rows])
            then, after = self._to_go.made(move, ready[rows], paid[rows])
            leave = then - self._moves.time[move]
            tolls[rows] += self._to_go.fuel(move, leave - ready[rows], per_money[rows])
            tolls[rows] += self._to_go.toll(move, leave, per_money[rows], paid[rows])
            ready[rows], paid[rows] = then, after
            link = onto
        penalties = self._cost.penalties_at(np.array(agents), ready) if self.punctual else 0.0
        return np.asarray(ready - enter + tolls + penalties)

    def best_routes(self, agents: Sequence[int]) -> list[Route]:
        """The cheapest route of each of these agents."""
        scenario = self._scenario
        numbers = np.array(agents)
        who = [scenario.agents[i] for i in agents]
        goal = np.array([a.goal for a in who])
        ready = np.array([a.depart for a in who], float)
        routes = [list[int]() for _ in who]
        going, paid = np.arange(len(who)), np.zeros(len(who), np.int64)
        for _ in scenario.network.links:
            link = np.array([routes[i][-1] if routes[i] else OUTSIDE for i in going])
            onto = _padded([self._options(routes[i], who[i]) for i in going])
            more = onto[:, 0] != OUTSIDE
            going = going[more]
            link = link[more]
            onto = onto[more]
            if not len(going):
                break
            onto = np.where(onto == OUTSIDE, onto[:, :1], onto)
            move = self._moves.find(link[:, None], onto)
            columns = ready, goal, numbers, paid
            each = (np.repeat(column[going], move.shape[1]) for column in columns)
            best = self._costs(move.ravel(), *each).reshape(move.shape).argmin(axis=1)
            move = move[np.arange(len(going)), best]
            ready[going], paid[going] = self._to_go.made(move, ready[going], paid[going])
            for i, chosen in zip(going.tolist(), self._moves.onto[move].tolist(), strict=True):
                routes[i].append(chosen)
        for i in going.tolist():  # estimates that lead round in circles
            routes[i][-1:] = scenario.free_flow.route(routes[i][-1:], who[i].goal)
        return [_without_loops(route) for route in routes]

    def _costs(self, move: Ints, ready: Floats, goal: Ints, agents: Ints, paid: Ints) -> Floats:
        """Of the rest of each one's trip, if she makes that move."""
        per_money = self._cost.per_money[agents]
        if not self.punctual:
            return self._to_go(move, ready, goal, per_money, paid=paid)
        arrivals, tolls = self._to_go.ways(move, ready, goal, per_money, paid)
        whole = arrivals - ready + tolls + self._cost.penalties_at(agents, arrivals)
        return np.asarray(whole.min(axis=0))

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
    last = {link: i for i, link in enumerate(links)}
    route = []
    at = 0
    while at < len(links):
        route.append(links[at])
        at = last[links[at]] + 1
    return tuple(route)
