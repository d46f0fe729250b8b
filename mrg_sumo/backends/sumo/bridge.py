"""The bridge that steers agents through a running SUMO, junction by junction."""

from collections.abc import Callable, Container, Iterable, Iterator, Sequence
from typing import Any, TypeVar

import numpy as np

from mrg_sumo.backends.base import Decision, Entry, Environment
from mrg_sumo.backends.sumo.drivers import Driver
from mrg_sumo.backends.sumo.probes import Probes
from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.network import OUTSIDE, Route
from mrg_sumo.model.scenario import Scenario

T = TypeVar("T")

_BRAKING = 4.0  # m/s², a little gentler than SUMO's cars can
_FIRST_IN_LANE = 6.0  # metres from the link's end: there is no room for a car before her


def braking_distance(speed: float) -> float:
    return speed**2 / (2 * _BRAKING)


class Bridge(Environment):
    """When an agent is asked, what she sees, and how her choices reach SUMO.

    An agent chooses her next link on entering a link, which leaves her its whole length to change
    lanes. Where the links she has chosen are too short to brake on, she chooses further ahead.

    A subclass says who is on the road and where: `SumoEnvironment` in a simulation that it runs
    itself, and `Attached` in the user's.
    """

    def __init__(self, scenario: Scenario) -> None:
        super().__init__(scenario)
        self._ids = [link.id for link in scenario.network.links]
        self._sumo: Any = None
        self._interval = scenario.step  # seconds between two looks at the agents
        self._leads: dict[tuple[Any, ...], float | None] = {}

    def _begin(self, drivers: list[Driver]) -> None:
        """Start steering afresh, with a driver for each of `agents`."""
        self._drivers = drivers
        self._doubted: Container[int] = ()
        self._review = self.time + self._plan.replan_after
        self._probes = Probes(self.scenario)
        self._counts: dict[int, int] = {}  # of vehicles, on the links asked about in this step

    def _withdraw(self, driver: Driver) -> None:
        """Drop the links that she has chosen and not yet entered."""
        for link in driver.chosen[driver.position + 1 :]:
            self._heading[link] -= 1
        del driver.chosen[driver.position + 1 :]

    def _move(self, driver: Driver, position: int, time: float) -> None:
        for link in driver.route[len(driver.chosen) : position + 1]:  # SUMO took her there
            driver.chosen.append(link)
            self._heading[link] += 1
        for link in driver.chosen[driver.position + 1 : position + 1]:
            self._heading[link] -= 1
            self._starting[link] -= not driver.entered
            driver.entered.append(time)
        driver.position = position

    def reconsider(self, links: Container[int]) -> None:
        self._doubted = links

    def _in_doubt(self, agents: Iterable[int]) -> list[int]:
        """Those of these agents on the road who take back their choices, to be asked again."""
        if not (self._doubted or self.time >= self._review):
            return []
        self._review = self.time + self._plan.replan_after / 4
        found = [agent for agent in agents if self._doubts(agent)]
        self._doubted = ()
        return found

    def _doubts(self, agent: int) -> bool:
        """Take back her choices, if there is cause to. Returns whether it did."""
        driver = self._drivers[agent]
        ahead, since = driver.chosen[driver.position + 1 :], self.time - driver.asked
        doubt = since > self.scenario.step and any(link in self._doubted for link in ahead)
        due = doubt or since >= self._plan.replan_after
        return due and self.scenario.backend != "meso" and self._reopen(driver, doubt)

    def _cut_off(self, agent: int) -> bool:
        """Take back her choices, if they lead into what has just been closed."""
        driver, detours, scenario = self._drivers[agent], self.detours, self.scenario
        if not detours or driver.position < 0:
            return False
        link, *ahead = driver.chosen[driver.position :]
        goal = scenario.destinations[driver.goal]
        cut = detours.cuts(link, ahead) or not detours.open(OUTSIDE, ahead[-1:], goal)
        other = detours.open(link, scenario.options(link, driver.goal), goal)
        return bool(cut and other) and self._reopen(driver, doubt=True)

    def _reopen(self, driver: Driver, doubt: bool) -> bool:
        """If she can still stop on her link; without a `doubt`, only if she is standing."""
        vehicle, scenario = self._sumo.vehicle, self.scenario
        if driver.position < 0 or not (ahead := driver.chosen[driver.position + 1 :]):
            return False
        link = driver.chosen[driver.position]
        if len(scenario.options(link, driver.goal)) < 2:
            return False
        standing = vehicle.getWaitingTime(driver.name)
        if not (doubt or standing) or vehicle.getRoadID(driver.name) != self._ids[link]:
            return False
        to_end = scenario.network.links[link].length - vehicle.getLanePosition(driver.name)
        braking = not standing and scenario.backend != "meso"  # where cars stop at once
        if braking and to_end < self._stopping(vehicle.getSpeed(driver.name)):
            return False
        driver.former = ahead[0]
        driver.held = standing if to_end < _FIRST_IN_LANE else 0.0
        self._withdraw(driver)
        return True

    def _decisions(self, agents: Sequence[int]) -> Iterator[list[Decision]]:
        """Ask these agents, round after round, until each has chosen far enough ahead."""
        while decisions := [d for agent in agents if (d := self._open_decision(agent))]:
            yield decisions
            agents = [decision.agent for decision in decisions]

    def _open_decision(self, agent: int) -> Decision | None:
        driver = self._drivers[agent]
        if driver.diverted:
            return None
        if not driver.chosen:
            return self._decision(agent, OUTSIDE)
        if driver.chosen[-1] in self.scenario.destinations[driver.goal]:
            return None
        if driver.former != OUTSIDE:
            decision = self._decision(agent, driver.chosen[-1])
            return decision._replace(former=driver.former, held=driver.held)
        if driver.queued and len(driver.chosen) == 1:
            (link,) = driver.chosen
            return self._decision(agent, link, self.scenario.network.links[link].free_flow_time)
        key = (driver.position >= 0, *driver.chosen[max(driver.position, 0) :])
        if key not in self._leads:
            self._leads[key] = self._lead(*key)
        lead = self._leads[key]
        return None if lead is None else self._decision(agent, driver.chosen[-1], lead)

    def _lead(self, started: int, *chosen: int) -> float | None:
        """Her free-flow time to the end of the links chosen; None if they suffice to brake on."""
        rest, step = [self.scenario.network.links[link] for link in chosen], self.scenario.step
        speed = 1.2 * max(link.speed for link in rest)  # some drivers exceed the limit
        if sum(link.length for link in rest[started:]) >= self._stopping(speed):
            return None
        # She is seen a step after she entered her link.
        return max(sum(link.free_flow_time for link in rest) - step * started, 0.0)

    def _stopping(self, speed: float) -> float:
        """The metres that she needs to come to a halt, if she is next seen an interval later."""
        return speed * self._interval + braking_distance(speed)

    def _commit(self, agent: int, link: int) -> None:
        driver = self._drivers[agent]
        driver.chosen.append(link)
        driver.asked, driver.former = self.time, OUTSIDE

    def _steer(self, driver: Driver) -> bool:
        """Give SUMO her choices, if they are not the route that it has. Returns whether it did."""
        chosen = tuple(driver.chosen)
        if driver.route[: len(chosen)] == chosen:
            return False
        driver.route = chosen[:-1] + self._way_on(chosen[-1], driver.goal)
        remaining = driver.route[max(driver.position, 0) :]
        self._sumo.vehicle.setRoute(driver.name, [self._ids[link] for link in remaining])
        return True

    def _entry(self, agent: int) -> Entry | None:
        """Of an agent who has just been seen on a new link; None if she is off it already."""
        driver, vehicle = self._drivers[agent], self._sumo.vehicle
        link = driver.chosen[driver.position]
        road = self.scenario.network.links[link]
        if vehicle.getRoadID(driver.name) != road.id:
            return None
        at = vehicle.getLanePosition(driver.name)
        others = self._sumo.edge.getLastStepVehicleIDs(road.id)
        ahead = sum(vehicle.getLanePosition(other) > at for other in others)
        metres = max(road.length - at, 0.0)
        return Entry(agent, self.time, link, driver.position, metres, ahead / road.lanes)

    def _way_on(self, link: int, goal: int) -> Route:
        """From the last link chosen to her destination: SUMO always needs a whole route."""
        return self.scenario.free_flow.route([link], goal)

    def vehicles(self, link: int) -> int:
        if link not in self._counts:
            count = self._ask(self._sumo.edge.getLastStepVehicleNumber, self._ids[link])
            self._counts[link] = count
        return self._counts[link]

    def loads(self) -> Floats:
        counts = list(map(self.vehicles, range(len(self._ids))))
        return np.asarray(np.add(counts, self._heading), float)

    def halted(self, link: int) -> int:
        return int(self._ask(self._sumo.edge.getLastStepHaltingNumber, self._ids[link]))

    def _chosen_by(self, agent: int) -> Sequence[int]:
        return self._drivers[agent].chosen

    def entries(self, agent: int) -> list[tuple[int, float]]:
        return list(zip(self._drivers[agent].chosen, self._drivers[agent].entered, strict=False))

    def _link_times(self) -> Floats:
        times = self._ask(self._probes.link_times, self._sumo, self.time)
        self._counts = self._probes.counts()
        return times

    def _ask(self, question: Callable[..., T], *arguments: Any) -> T:
        """Put a policy's question to SUMO."""
        return question(*arguments)
