"""The bridge in a simulation that the user runs, where agents come and go unannounced."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from math import inf
from typing import Any, NamedTuple

from mrg_sumo.backends.base import Decision, Plan
from mrg_sumo.backends.sumo.bridge import Bridge, braking_distance
from mrg_sumo.backends.sumo.drivers import Driver
from mrg_sumo.backends.sumo.fleet import Fleet
from mrg_sumo.backends.sumo.loaded import is_from_sumo
from mrg_sumo.backends.sumo.speeds import Caps
from mrg_sumo.model.closures import Closure, Detours
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.errors import InputError
from mrg_sumo.model.network import Route
from mrg_sumo.model.scenario import Agent, Scenario

_LANE_CHANGE = 30.0  # metres: nearer to the junction, she may be stuck in the wrong lane
_CLOSURE_PERIOD = 10.0  # seconds between two looks at the lanes' permissions


class Newcomer(NamedTuple):
    """A vehicle that is ready to be steered."""

    name: str
    route: Route
    """From the link that she is on."""
    at: int
    """That link's index in the route that SUMO has."""


class Attached(Bridge):
    """Each step is `look`, then `admit` for each newcomer, then `advance` until nobody is asked.

    It only polls, since a subscription to a vehicle would change what the user's own returns.
    """

    def __init__(self, scenario: Scenario, sumo: Any, fleet: Fleet, vehicle_class: str) -> None:
        super().__init__(scenario)
        self._sumo, self._fleet, self._class = sumo, fleet, vehicle_class
        self.time, self._plan = sumo.simulation.getTime(), Plan()
        self.agents: list[Agent] = []
        self.steered: dict[str, int] = {}
        """By name, the number of each agent who is still being steered."""
        self._heading, self._starting = [0] * len(self._ids), [0] * len(self._ids)
        self._intended = {}
        self._moved: list[int] = []
        self._caps = Caps(sumo, scenario.step)
        self._freed: list[str] = []  # by a green, at the latest look
        self._round: Iterator[list[Decision]] = iter(())
        self._closed: frozenset[int] = frozenset()
        self._next_scan = -inf
        self._begin([])

    def look(self) -> list[Newcomer]:
        """Catch up with SUMO, however many steps it has made."""
        self._set_time(self._sumo.simulation.getTime())
        self._catch_up()
        if self._waiting:  # the policy raised an error, and SUMO has not heard of all choices
            for name in list(self.steered):
                self._drop(name)
        self._counts, self._waiting, self._moved = {}, {}, []
        self._freed = self._caps.update()
        on_road = [name for name in self._fleet.members if name not in self._fleet.teleporting]
        for name in on_road:
            if name in self.steered:
                self._track(self._drivers[self.steered[name]])
        waiting = [n for n in on_road if n in self._fleet.members and n not in self.steered]
        self._round = self._steering()
        return [newcomer for name in waiting if (newcomer := self._newcomer(name))]

    def _catch_up(self) -> None:
        """Forget those who have left the simulation."""
        self._fleet.update()
        for name in [name for name in self.steered if name not in self._fleet.members]:
            self._caps.forget(name)
            self._drop(name)

    def hand_back(self) -> None:
        """Stop steering anybody."""
        self._catch_up()
        for name in list(self.steered):
            self._drop(name)
        for name in list(self._fleet.members):
            self._fleet.hand_back(name)

    def _set_time(self, now: float) -> None:
        if now < self.time:
            raise InputError(
                f"SUMO's time went back from {self.time:g} to {now:g} s. Call attach() again "
                "after loading another simulation or state."
            )
        # If the user calls only now and then, agents must choose that much further ahead.
        interval = round(now - self.time, 3)
        if interval and interval != self._interval:
            self._interval, self._leads = interval, {}
        self.time = now

    def _newcomer(self, name: str) -> Newcomer | None:
        at = self._sumo.vehicle.getRouteIndex(name)
        edges = self._sumo.vehicle.getRoute(name)[at:]
        if obstacle := self._fleet.obstacle(name, edges):
            self._fleet.leave_alone(name, obstacle)
            return None
        return Newcomer(name, tuple(self.scenario.network.index[edge] for edge in edges), at)

    def admit(self, newcomer: Newcomer, agent: Agent) -> None:
        """Start steering her. Her `goal` is one of the scenario's destinations."""
        driver = Driver(newcomer.name, agent.goal, newcomer.route, forgotten=-newcomer.at)
        self._fleet.take_over(driver.name)
        self.steered[driver.name] = len(self.agents)
        self.agents.append(agent)
        self._drivers.append(driver)
        self._starting[driver.route[0]] += 1  # which `_move` counts down
        self._arrive_at(driver, 0)

    def renew(self, scenario: Scenario) -> None:
        """Go on with other destinations, and forget who has left. Agents get new numbers."""
        goals = {links: goal for goal, links in enumerate(scenario.destinations)}
        numbers = {old: new for new, old in enumerate(self.steered.values())}
        self._drivers = [self._drivers[old] for old in numbers]
        for driver in self._drivers:
            driver.goal = goals[self.scenario.destinations[driver.goal]]
        self.agents = [
            replace(self.agents[old], goal=self._drivers[new].goal) for old, new in numbers.items()
        ]
        kept = {new: self.mean_actions[old] for new, old in enumerate(numbers)}
        self.mean_actions = defaultdict(list, kept)
        self.steered = {name: numbers[old] for name, old in self.steered.items()}
        self._moved = [numbers[old] for old in self._moved]
        self.scenario, self.actors = scenario, {}

    def ask_again_after(self, seconds: float) -> None:
        """As `Plan.replan_after`."""
        self._plan, self._review = Plan(replan_after=seconds), self.time

    def _track(self, driver: Driver) -> None:
        at = self._sumo.vehicle.getRouteIndex(driver.name)
        if at + driver.forgotten != driver.position and self._still_ours(driver):
            self._arrive_at(driver, at + driver.forgotten)

    def _still_ours(self, driver: Driver) -> bool:
        """Stop steering her if something else has changed her route, or given her an errand."""
        name, vehicle = driver.name, self._sumo.vehicle
        at, edges = vehicle.getRouteIndex(name), vehicle.getRoute(name)
        position = at + driver.forgotten
        expected = [self._ids[link] for link in driver.route[position:]]
        if edges[-1] != self._ids[driver.route[-1]]:
            self._drop(name)  # she comes back as a newcomer, bound for her new destination
        elif errand := self._fleet.errand(name):
            self._give_up(name, errand)
        elif position < driver.position or list(edges[at:]) != expected:
            self._give_up(name, "was given another route by your script or by SUMO")
        return name in self.steered

    def _arrive_at(self, driver: Driver, position: int) -> None:
        """Note where she is. She keeps to her route wherever it is too late to turn off it."""
        self._move(driver, position, self.time)
        self._moved.append(self.steered[driver.name])
        vehicle, links = self._sumo.vehicle, self.scenario.network.links
        link, *ahead = (links[one] for one in driver.chosen[position:])
        room = needed = 0.0  # metres to the end of the links chosen
        if vehicle.getRoadID(driver.name) == link.id:  # and not in the junction after it
            room = link.length - vehicle.getLanePosition(driver.name)
        room += sum(one.length for one in ahead)
        if self.scenario.backend != "meso":  # where cars have no lanes, and stop at once
            needed = braking_distance(vehicle.getSpeed(driver.name))
            if link.lanes > 1 and not ahead:
                needed = max(needed, min(_LANE_CHANGE, link.length / 2))
        for onto in driver.route[len(driver.chosen) :]:
            if room > needed:
                break
            driver.chosen.append(onto)
            self._heading[onto] += 1
            room += links[onto].length

    def _drop(self, name: str) -> None:
        self._caps.release(name)
        self._withdraw(self._drivers[self.steered.pop(name)])

    def _give_up(self, name: str, reason: str) -> None:
        self._drop(name)
        self._fleet.leave_alone(name, reason)

    def _advance(self) -> list[Decision]:
        return next(self._round, [])

    def _steering(self) -> Iterator[list[Decision]]:
        on_road = [i for name, i in self.steered.items() if name not in self._fleet.teleporting]
        doubting = self._in_doubt(on_road)
        if on_road and self.time >= self._next_scan and self._closures_changed():
            doubting += [agent for agent in on_road if self._cut_off(agent)]
        asked = list(dict.fromkeys(self._moved + doubting))
        for agent in asked[len(self._moved) :]:
            self._still_ours(self._drivers[agent])
        asked = [agent for agent in asked if self._drivers[agent].name in self.steered]
        yield from self._decisions(asked)
        refused = [self._drivers[i].name for i in asked if not self._accepted(self._drivers[i])]
        newly_closed = bool(refused) and self._closures_changed()
        for name in refused:
            if newly_closed:
                self._drop(name)  # she comes back as a newcomer, who knows of the closure
            else:
                self._give_up(name, "was refused the policy's route by SUMO")
        if newly_closed:  # the others' choices are checked at the next step
            self._closed, self._next_scan = frozenset(), -inf
        freed = [self.steered[name] for name in self._freed if name in self.steered]
        for agent in self._moved + freed:
            name = self._drivers[agent].name
            if self.pacer and name in self.steered and (entry := self._entry(agent)):
                self._caps.hold(name, self.scenario.network.links[entry.link], self.pacer(entry))

    def _accepted(self, driver: Driver) -> bool:
        """Give SUMO her choices. If it refuses them, she keeps the route that she had."""
        try:
            if self._steer(driver):  # SUMO may have dropped the links behind her
                driver.forgotten = driver.position - self._sumo.vehicle.getRouteIndex(driver.name)
        except Exception as error:
            if not is_from_sumo(error):
                raise
            return False
        return True

    def _closures_changed(self) -> bool:
        """Look for links whose lanes have all been closed, by the user or by a rerouter."""
        before, disallowed = self._closed, self._sumo.lane.getDisallowed
        self._closed = frozenset(
            number
            for number, link in enumerate(self.scenario.network.links)
            if all(self._class in disallowed(lane) for lane in link.lane_ids)
        )
        self._next_scan = self.time + _CLOSURE_PERIOD
        return self._closed != before

    @property
    def detours(self) -> Detours | None:
        if not self._closed:
            return None
        return self._detours_of(Closure(-inf, inf, self._closed, frozenset(), frozenset()))

    def _way_on(self, link: int, goal: int) -> Route:
        """SUMO refuses a route through a closed link, however far ahead."""
        if detours := self.detours:
            options = self.scenario.options(link, goal)
            if way := detours.way_round(link, options, self.scenario.destinations[goal]):
                return (link, *way)
        return super()._way_on(link, goal)

    def departure(self, agent: int) -> float:
        return self.agents[agent].depart

    def _start(self, seed: int, plan: Plan) -> None:
        raise RuntimeError("The user starts this simulation.")

    def result(self) -> Episode:
        raise RuntimeError("The user records this simulation.")
