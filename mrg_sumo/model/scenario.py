"""A scenario: the network, who travels on it, and what goes wrong."""

import hashlib
from collections.abc import Mapping, Sequence, Set
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from statistics import fmean
from typing import Any, Literal, Self

import numpy as np

from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.background import Background, Flow, routed
from mrg_sumo.model.closures import Closure
from mrg_sumo.model.counts import Count
from mrg_sumo.model.fuel import Fuel
from mrg_sumo.model.incidents import Incident
from mrg_sumo.model.network import Network, Route
from mrg_sumo.model.paths import Destination, LinkSet, ShortestPaths
from mrg_sumo.model.schedule import Schedule
from mrg_sumo.model.schemes import Scheme
from mrg_sumo.model.tolls import Tolls
from mrg_sumo.model.variation import Variation

# The fields that each cached value of a Scenario is worked out from. A copy keeps the value only
# if none of them has changed. One that is not listed here is always worked out again.
_SOURCES = {
    "choosers": ("agents",),
    "scheduled": ("agents",),
    "free_flow": ("network", "destinations"),
    "_reaching": ("network", "destinations"),
    "free_flow_routes": ("network", "destinations", "agents"),
    "free_flow_trip": ("network", "destinations", "agents"),
    "whole_background": ("network", "background"),
    "every_day_alike": ("network", "background", "variation"),
}


@dataclass(frozen=True)
class Agent:
    """A controllable vehicle. `origin` and `destination` are the places as the user named them."""

    id: str
    origin: str
    destination: str
    depart: float
    first_links: tuple[int, ...]
    """The links on which she may start."""
    goal: int
    """Her destination's index in `Scenario.destinations`."""
    route: Route = ()
    """The route that her trips file gave her, if any."""
    via: tuple[int, ...] = ()
    """The links that it sent her over, which bind her only under the method `original`."""
    bound: bool = False
    """Her `route` passes her destination before it ends. She keeps it, and is never asked."""
    value_of_time: float = 1.0
    """Money a second."""
    schedule: Schedule | None = None
    """If she has one, `depart` is when she would leave to be on time at free flow."""
    walk: float = 0.0
    """Seconds on foot, if a scheme moved an end of her trip. They are part of her travel time, and
    her `schedule` has her arrive by car that much sooner."""

    def leaving_at(self, time: float) -> Self:
        """As `replace`, which is too slow to do for every agent in every episode."""
        other = object.__new__(type(self))
        vars(other).update(vars(self), depart=time)
        return other


@dataclass(frozen=True, eq=False, repr=False)
class Scenario:
    """Everything an episode needs. Agents are in departure order; times are in seconds.

    It holds the contents of its files, not their paths. So it can be sent to another machine or
    stored with a run, and a simulator never works in the user's folders.
    """

    name: str
    backend: str
    horizon: float
    network: Network
    agents: tuple[Agent, ...]
    destinations: tuple[Destination, ...]
    begin: float = 0.0
    step: float = 1.0
    diverge: Literal["fifo", "by-exit"] = "fifo"
    reward: Literal["time", "distance", "cooperative", "social"] = "time"
    static: bool = False
    """Whether a driver counts on every link of her route, whenever she drives it."""
    tolls: Tolls = field(default_factory=Tolls)
    fuel: Fuel | None = None
    """If there is one, episodes count fuel and CO2."""
    speed_choice: bool = False
    """Whether agents may pick a cruising speed for each link."""
    teleport: float = 0.0
    """How long a vehicle is stuck before a simulator that can moves her on; 0 is never."""
    incidents: tuple[Incident, ...] = ()
    """Those of every day. `day` adds the random ones."""
    closures: tuple[Closure, ...] = ()
    """In order of time."""
    variation: Variation = field(default_factory=Variation)
    traffic: float = 1.0
    """The factor for the background vehicles: 1, but in what `day` returns."""
    background: Background = field(default_factory=Background)
    counts: tuple[Count, ...] = ()
    """What was counted on the real roads, to set the simulated flows against."""
    scheme: Scheme = field(default_factory=Scheme)
    """What its [[changes]] did."""
    learner: Mapping[str, Any] = field(default_factory=dict)
    files: Mapping[str, bytes] = field(default_factory=dict)
    native: object = None
    """What only the simulator that its files were written for understands."""
    credit: str = ""
    """Whom maps of this network must credit."""
    notes: tuple[str, ...] = ()
    """How this run differs from what the files say: a fallback, or things left out."""

    def __repr__(self) -> str:
        return f"Scenario({self.name!r}, {self.backend}, {len(self.agents)} agents, {self.network})"

    @property
    def digest(self) -> str:
        """Equal for scenarios that were read from the same files."""
        return hashlib.sha256(b"\0".join(self.files.values())).hexdigest()[:16]

    def changed(self, **fields: Any) -> Self:
        """A copy with other values for these fields. This is the one way to change a scenario.

        The copy keeps what was worked out from the other fields, such as shortest paths. Its
        `files` stay as they are: `formats.loader.revised` makes a change that is to be stored.
        """
        return self._copy(fields, stale=fields.keys())

    def _retimed(self, agents: tuple[Agent, ...], **fields: Any) -> Self:
        """As `changed`, for agents who differ only in `depart`, on which nothing kept depends."""
        return self._copy(fields | {"agents": agents}, stale=fields.keys())

    def _copy(self, fields: dict[str, Any], stale: Set[str]) -> Self:
        # A user may assign to `learner`, which must not reach the copies.
        values: dict[str, Any] = {"learner": dict(self.learner), **fields}
        other = replace(self, **values)
        for name, sources in _SOURCES.items():
            if name in vars(self) and stale.isdisjoint(sources):
                vars(other)[name] = vars(self)[name]
        return other

    def day(self, seed: int) -> Self:
        """The scenario as the episode with this seed finds it, with nothing left to draw.

        Agents keep their numbers, so shifted departures may be out of order.
        """
        variation, agents = self.variation, self.agents
        if variation == Variation():
            return self
        usual = np.array([agent.depart for agent in agents])
        traffic, departures = variation.draw_demand(seed, usual)
        if not np.allclose(departures, usual, rtol=0):
            times = np.maximum(departures, self.begin).round(3).tolist()
            pairs = zip(agents, times, strict=True)
            agents = tuple(a if a.schedule else a.leaving_at(time) for a, time in pairs)
        incidents = self.incidents + variation.draw_incidents(seed)
        return self._retimed(agents, incidents=incidents, traffic=traffic, variation=Variation())

    @cached_property
    def choosers(self) -> tuple[int, ...]:
        """The agents who choose when to leave."""
        schedules = enumerate(agent.schedule for agent in self.agents)
        return tuple(i for i, one in schedules if one and one.first < one.last)

    @cached_property
    def scheduled(self) -> bool:
        """Whether any agent has a time to arrive by."""
        return any(agent.schedule for agent in self.agents)

    def leaving_at(self, departures: Sequence[float] | Floats | None) -> Self:
        """With the `choosers` at their entries of these, if any are given."""
        if departures is None or not self.choosers:
            return self
        agents = list(self.agents)
        for i in self.choosers:
            agents[i] = agents[i].leaving_at(float(departures[i]))
        return self._retimed(tuple(agents))

    @cached_property
    def free_flow(self) -> ShortestPaths:
        return ShortestPaths(self.network, self.destinations)

    @cached_property
    def free_flow_routes(self) -> tuple[Route, ...]:
        """Each agent's quickest route on empty roads."""
        trips = list({(agent.first_links, agent.goal) for agent in self.agents})
        order = self.free_flow.in_turn([goal for _, goal in trips])
        routes = {trips[i]: self.free_flow.route(*trips[i]) for i in order}
        return tuple(a.route if a.bound else routes[a.first_links, a.goal] for a in self.agents)

    @cached_property
    def free_flow_trip(self) -> float:
        """The mean time of those routes."""
        return fmean(map(cache(self.network.route_time), self.free_flow_routes))

    @cached_property
    def every_day_alike(self) -> bool:
        """Whether the Python backends draw nothing at random, so that one seed says it all."""
        flows = self.whole_background.flows
        fixed = all(flow.spacing == "even" and len(flow.routes) == 1 for flow in flows)
        return fixed and self.variation == Variation()

    @cached_property
    def whole_background(self) -> Background:
        """As the Python backends drive it: every vehicle, with her route."""
        whole = self.background.in_full() if self.background.in_full else self.background
        return replace(whole, flows=routed(whole.flows, self.network))

    def completed(self, routes: Sequence[Route]) -> tuple[Route, ...]:
        """The agents' routes, with any that stops short carried on by the quickest way."""
        return tuple(
            agent.route
            if agent.bound
            else route
            if route and route[-1] in self.destinations[agent.goal]
            else route[:-1] + self.free_flow.route(route[-1:] or agent.first_links, agent.goal)
            for agent, route in zip(self.agents, routes, strict=True)
        )

    def by_via(self, routes: Sequence[Route]) -> tuple[Route, ...]:
        """The routes, but the quickest over her `via` for each agent who has that and no route."""
        trips = {
            i: Flow(0, 0, 0, waypoints=(a.first_links, *zip(a.via), self.destinations[a.goal]))
            for i, a in enumerate(self.agents)
            if a.via and not a.route
        }
        found = dict(zip(trips, routed(list(trips.values()), self.network), strict=True))
        return tuple(found[i].routes[0] if i in found else r for i, r in enumerate(routes))

    def options(self, link: int, goal: int) -> tuple[int, ...]:
        """The legal next links from which a destination can be reached; none once it is reached."""
        if link in self.destinations[goal]:
            return ()
        if (reaching := self._reaching.get(goal)) is None:
            reaching = self._reaching[goal] = LinkSet(self.free_flow.reaching(goal))
        return reaching.among(self.network.successors[link])

    @cached_property
    def _reaching(self) -> dict[int, LinkSet]:
        return {}
