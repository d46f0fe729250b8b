"""The traffic that nobody steers."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from math import inf
from typing import Literal

import numpy as np

from mrg_sumo.model.errors import InputError
from mrg_sumo.model.incidents import Incident
from mrg_sumo.model.network import Network, Route, Signal
from mrg_sumo.model.paths import ShortestPaths

Spacing = Literal["even", "poisson", "bernoulli"]


def whole(count: float, rng: np.random.Generator) -> int:
    """Rounded up or down at random, so that it is right on average."""
    return int(count + rng.random())


@dataclass(frozen=True)
class Leg:
    """Links that a vehicle shares with the agents, or one that she drives aside from them."""

    links: Route
    """Numbered as in `Episode.aside`."""
    time: float
    """At free flow."""
    shared: bool
    crossing: float = 0.0
    """The time across the node before it, where there may be a `signal`."""
    signal: Signal | None = None


Way = tuple[Leg, ...]


@dataclass(frozen=True)
class Flow:
    """At most `number` vehicles, on average `period` seconds apart, from `begin` until `end`.

    Each takes one of `routes`, drawn by `weights`; or, if there are none, the quickest way through
    `waypoints`, each of which is a choice of links.
    """

    begin: float
    end: float
    period: float
    number: float = inf
    spacing: Spacing = "even"
    routes: tuple[Route, ...] = ()
    weights: tuple[float, ...] = ()
    waypoints: tuple[tuple[int, ...], ...] = ()
    scheduled: bool = False
    """It makes stops, as a bus does, and so runs whatever the day's demand."""
    walk: float = 0.0
    """Each driver's seconds on foot, if a scheme moved an end of the trip."""
    ways: tuple[Way, ...] = ()
    """If it takes lanes or turns that agents may not: the whole of each of `routes`, which then
    hold only the shared links."""

    def scaled(self, factor: float, rng: np.random.Generator) -> list["Flow"]:
        """What takes its place on a day with `factor` times the traffic."""
        if factor == 1 or self.scheduled:
            return [self]
        if self.number == 1:
            return [self] * whole(factor, rng)
        copies = int(factor / self.period) + 1 if self.spacing == "bernoulli" else 1
        number = self.number if self.number == inf else whole(self.number * factor / copies, rng)
        return [replace(self, period=self.period * copies / factor, number=number)] * copies

    def expected(self, end: float) -> float:
        """About how many depart before `end`."""
        return min(self.number, max(min(end, self.end) - self.begin, 0) / self.period + 1)

    def departures(self, begin: float, end: float, rng: np.random.Generator) -> Iterator[float]:
        def gap() -> float:
            if self.spacing == "poisson":
                return rng.exponential(self.period)
            if self.spacing == "bernoulli":  # a chance of 1 / period in every second
                return rng.geometric(min(1 / self.period, 1.0))
            return self.period

        if self.period == inf:
            return
        time = self.begin
        count = 0
        if self.spacing != "even":
            time += gap() - (self.spacing == "bernoulli")
        while time < min(self.end, end) - 1e-7 and count < self.number:
            if time >= begin:
                yield time
            time = time + gap()
            count = count + 1

    def choice(self, rng: np.random.Generator) -> int:
        """Which of `routes` one vehicle takes."""
        if len(self.routes) == 1:
            return 0
        return int(rng.choice(len(self.routes), p=np.divide(self.weights, sum(self.weights))))


@dataclass(frozen=True)
class Background:
    """The traffic that is not steered."""

    flows: tuple[Flow, ...] = ()
    incidents: tuple[Incident, ...] = ()
    """Incidents that come from the traffic's own files: stopped vehicles and closings."""
    ignored: tuple[str, ...] = ()
    """What the Python backends cannot simulate of those files."""
    in_full: Callable[[], "Background"] | None = None
    """A slow function that reads the traffic again, with the vehicles that only SUMO can list."""
    persons: bool = False
    """Whether people walk or ride in it, whom the Python backends leave out."""
    uncounted_riders: bool = False
    """Whether it has public transport whose riders no backend knows of."""
    other_links: Mapping[str, float] = field(default_factory=dict)
    """The roads that are closed to agents, and so not in the network: their lengths, by id."""

    @property
    def empty(self) -> bool:
        return not (self.flows or self.in_full)


def routed(flows: Sequence[Flow], network: Network) -> tuple[Flow, ...]:
    """The flows, with a free-flow route for each that has only waypoints."""
    goals = {goal: None for flow in flows for goal in flow.waypoints[1:]}
    if not goals:
        return tuple(flows)
    paths = ShortestPaths(network, list(goals))
    numbers = {goal: i for i, goal in enumerate(goals)}

    def route(start: tuple[int, ...], *onward: tuple[int, ...]) -> Route:
        links: Route = ()
        for goal in onward:
            start = links[-1:] or start
            if paths.cost(start, numbers[goal]) == inf:
                first, last = network.route_ids((start[0], goal[0]))
                raise InputError(f"a vehicle has no route from {first!r} to {last!r}.")
            links = links[:-1] + paths.route(start, numbers[goal])
        return links

    found = list(flows)
    for i in paths.in_turn([-1 if f.routes else numbers[f.waypoints[-1]] for f in flows]):
        if not flows[i].routes:
            found[i] = replace(flows[i], routes=(route(*flows[i].waypoints),))
    return tuple(found)
