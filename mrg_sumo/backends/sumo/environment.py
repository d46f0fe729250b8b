"""The bridge that steers agents through SUMO, junction by junction."""

import sys
import tempfile
from collections import deque
from collections.abc import Callable, Container, Generator, Iterator
from contextlib import ExitStack
from dataclasses import dataclass, field
from math import nan
from pathlib import Path
from typing import Any, TypeVar

from lxml.etree import XMLSyntaxError

from mrg_sumo.backends.base import Decision, Environment, Plan
from mrg_sumo.backends.sumo import inputs, outputs
from mrg_sumo.backends.sumo.connection import connect
from mrg_sumo.backends.sumo.probes import Probes
from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.errors import SimulationError
from mrg_sumo.model.network import OUTSIDE, Route
from mrg_sumo.model.scenario import Scenario

T = TypeVar("T")

_BRAKING = 4.0  # m/s², a little gentler than SUMO's cars can
_FIRST_IN_LANE = 6.0  # metres from the link's end: there is no room for a car before her
_ROUTE_INDEX = 0x69  # TraCI's VAR_ROUTE_INDEX


@dataclass
class _Driver:
    """How far the steering of one agent has come."""

    name: str
    goal: int
    route: Route
    """What SUMO has: the links chosen, then a way on, since a car at its route's end vanishes."""
    chosen: list[int] = field(default_factory=list)
    position: int = -1
    """Where in `chosen` she is; -1 until SUMO has found room to insert her."""
    forgotten: int = 0
    """How many links SUMO has dropped from the start of her route."""
    entered: list[float] = field(default_factory=list)
    asked: float = 0.0
    """When she last chose."""
    former: int = OUTSIDE
    held: float = 0.0
    """As in `Decision`, until she has chosen again."""


class SumoEnvironment(Environment):
    """SUMO, through libsumo or the traci socket.

    An agent chooses her next link on entering a link, which leaves her its whole length to change
    lanes. Where the links she has chosen are too short to brake on, she chooses further ahead.
    """

    def __init__(self, scenario: Scenario) -> None:
        super().__init__(scenario)
        self._ids = [link.id for link in scenario.network.links]
        self._sumo: Any = None
        self._leads: dict[tuple[Any, ...], float | None] = {}
        self._files = ExitStack()
        self._steps: Generator[list[Decision], None, None] | None = None

    def _start(self, seed: int, plan: Plan) -> None:
        self.close()
        scenario = self.scenario
        self._scheduled: dict[str, float] = {}
        self._arrived: dict[str, float] = {}
        self._doubted: Container[int] = ()
        self._probes = Probes(scenario)
        self._counts: dict[int, int] = {}  # of vehicles, on the links asked about in this step
        routes = plan.routes or scenario.free_flow_routes
        self._drivers = [
            _Driver(inputs.vehicle_id(agent), agent.goal, route)
            for agent, route in zip(scenario.agents, routes, strict=True)
        ]
        folder = Path(self._files.enter_context(tempfile.TemporaryDirectory(prefix="mrg-sumo-")))
        self._folder = folder
        # In meso, a new route wipes out the links already driven, and SUMO's record of the trip
        # then crashes it. So there the steering keeps the agents' record itself.
        self._unrecorded = scenario.backend == "meso" and not (plan.routes or plan.device)
        options = inputs.write_episode(
            scenario,
            seed,
            folder,
            routes,
            plan.device,
            prefix=f"{folder}/",
            recorded=not self._unrecorded,
        )
        options |= outputs.output_options(folder, everyone=self.detailed)
        # Looking for collisions takes time, and the warnings would go unread.
        options |= {"collision.action": "none"}
        self._steps = self._run(options)

    def _advance(self) -> list[Decision]:
        assert self._steps is not None, "reset() comes first"
        return next(self._steps, [])

    def _run(self, options: inputs.Options) -> Generator[list[Decision], None, None]:
        scenario, plan, drivers = self.scenario, self._plan, self._drivers
        steered = plan.routes is None and plan.device is None
        numbers = {driver.name: i for i, driver in enumerate(drivers)}
        driving: dict[str, int] = {}  # by name, the route index at which each was last seen
        departures = deque(sorted((self.departure(i), i) for i in range(len(drivers) * steered)))
        review = scenario.begin + plan.patience
        with connect(options, self._folder, scenario.connection) as sumo:
            self._sumo, simulation = sumo, sumo.simulation
            watch, position_of = _position_reader(sumo)
            while self.time < scenario.horizon and not self._settled():
                moved = []
                for name, last in driving.items():
                    if (at := position_of(name)) != last:
                        driving[name], driver = at, drivers[numbers[name]]
                        self._move(driver, at + driver.forgotten, self.time - scenario.step)
                        moved.append(numbers[name])
                while departures and departures[0][0] <= self.time:
                    moved.append(departures.popleft()[1])
                if self._doubted or self.time >= review:
                    review = self.time + plan.patience / 4
                    moved += [numbers[name] for name in driving if self._reopen(numbers[name])]
                    self._doubted = ()
                asking = moved = list(dict.fromkeys(moved))
                while decisions := [d for agent in asking if (d := self._open_decision(agent))]:
                    yield decisions
                    asking = [decision.agent for decision in decisions]
                for driver in map(drivers.__getitem__, moved):
                    if self._steer(driver) and driver.name in driving:
                        driving[driver.name] = driver.position - driver.forgotten

                sumo.simulationStep()
                self._counts = {}
                for name in simulation.getDepartedIDList():
                    if name not in numbers:
                        self._note_schedule(name)
                    elif steered:
                        driving[name] = -1
                        watch(name)
                for name in simulation.getArrivedIDList():
                    if name not in numbers:
                        self._arrived[name] = self.time
                        continue
                    self.arrivals[numbers[name]] = self.time
                    if driving.pop(name, None) is not None:
                        driver = drivers[numbers[name]]
                        self._move(driver, len(driver.chosen) - 1, self.time)
                self.time = simulation.getTime()
            for name in simulation.getPendingVehicles():
                self._note_schedule(name)

    def _note_schedule(self, name: str) -> None:
        if self._plan.background:
            self._scheduled[name] = self.time - self._sumo.vehicle.getDepartDelay(name)

    def _move(self, driver: _Driver, position: int, time: float) -> None:
        for link in driver.chosen[driver.position + 1 : position + 1]:
            self._heading[link] -= 1
            self._starting[link] -= not driver.entered
            driver.entered.append(time)
        driver.position = position

    def reconsider(self, links: Container[int]) -> None:
        self._doubted = links

    def _reopen(self, agent: int) -> bool:
        """Take back her choices, if there is cause to and she can still stop on her link."""
        driver, vehicle, scenario = self._drivers[agent], self._sumo.vehicle, self.scenario
        ahead, since = driver.chosen[driver.position + 1 :], self.time - driver.asked
        doubt = since > scenario.step and any(link in self._doubted for link in ahead)
        if not (doubt or since >= self._plan.patience) or driver.position < 0 or not ahead:
            return False
        link = driver.chosen[driver.position]
        if len(scenario.options(link, driver.goal)) < 2 or scenario.backend == "meso":
            return False
        standing = vehicle.getWaitingTime(driver.name)
        if not (doubt or standing) or vehicle.getRoadID(driver.name) != self._ids[link]:
            return False
        to_end = scenario.network.links[link].length - vehicle.getLanePosition(driver.name)
        if not standing and to_end < self._stopping(vehicle.getSpeed(driver.name)):
            return False
        driver.former, driver.held = ahead[0], standing * (to_end < _FIRST_IN_LANE)
        del driver.chosen[driver.position + 1 :]
        for onto in ahead:
            self._heading[onto] -= 1
        return True

    def _open_decision(self, agent: int) -> Decision | None:
        driver = self._drivers[agent]
        if not driver.chosen:
            return self._decision(agent, OUTSIDE)
        if driver.chosen[-1] in self.scenario.destinations[driver.goal]:
            return None
        if driver.former != OUTSIDE:
            decision = self._decision(agent, driver.chosen[-1])
            return decision._replace(former=driver.former, held=driver.held)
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
        """The metres that she needs to come to a halt."""
        return speed * self.scenario.step + speed**2 / (2 * _BRAKING)

    def _commit(self, agent: int, link: int) -> None:
        driver = self._drivers[agent]
        driver.chosen.append(link)
        driver.asked, driver.former = self.time, OUTSIDE

    def _steer(self, driver: _Driver) -> bool:
        """Give SUMO her choices, if they are not the route that it has. Returns whether it did."""
        chosen = tuple(driver.chosen)
        if driver.route[: len(chosen)] == chosen:
            return False
        driver.route = chosen[:-1] + self.scenario.free_flow.route(chosen[-1:], driver.goal)
        remaining = driver.route[max(driver.position, 0) :]
        self._sumo.vehicle.setRoute(driver.name, [self._ids[link] for link in remaining])
        if self._unrecorded:
            driver.forgotten = max(driver.position, 0)
        return True

    def vehicles(self, link: int) -> int:
        if link not in self._counts:
            count = self._ask(self._sumo.edge.getLastStepVehicleNumber, self._ids[link])
            self._counts[link] = count
        return self._counts[link]

    def halted(self, link: int) -> int:
        return int(self._ask(self._sumo.edge.getLastStepHaltingNumber, self._ids[link]))

    def link_times(self) -> Floats:
        times = self._ask(self._probes.link_times, self._sumo, self.time)
        self._counts = self._probes.counts()
        return times

    def _ask(self, question: Callable[..., T], *arguments: Any) -> T:
        try:
            return question(*arguments)
        except Exception:
            assert self._steps is not None
            # Raised again inside the connection, which knows how to explain SUMO's failures.
            self._steps.throw(sys.exception())  # type: ignore[arg-type]
            raise

    def result(self) -> Episode:
        if self.advance():
            raise RuntimeError("The episode is not over.")
        end = min(self.time, self.scenario.horizon)
        with self._files:
            try:
                episode = outputs.read_episode(
                    self._day,
                    self._folder,
                    self._seed,
                    end,
                    self._scheduled,
                    self._arrived,
                    self._own_record(),
                )
            except XMLSyntaxError:
                raise SimulationError(
                    f"SUMO's output in {self._folder.parent} is cut short. Is that disk full?"
                ) from None
        for driver, driven in zip(self._drivers, episode.routes, strict=True):
            if any(a != b for a, b in zip(driver.chosen, driven, strict=False)):
                raise SimulationError(
                    f"Agent {driver.name!r} did not drive the links she chose. A rerouter in the "
                    "additional files overwrites steered routes unless its `vTypes` omits them."
                )
        return episode

    def _own_record(self) -> Iterator[outputs.Drive]:
        for agent, driver in enumerate(self._drivers if self._unrecorded else ()):
            if driver.entered:
                arrival = self.arrivals.get(agent, nan)
                edges = [self._ids[link] for link in driver.chosen[: len(driver.entered)]]
                yield outputs.Drive(driver.name, edges, [*driver.entered, arrival], arrival)

    def close(self) -> None:
        with self._files:
            if self._steps is not None:
                self._steps.close()


def _position_reader(sumo: Any) -> tuple[Callable[[str], None], Callable[[str], int]]:
    """How to start watching a vehicle, and how to get her index in her route.

    Asking is cheapest inside the process; over the socket a subscription saves the round trips.
    """
    vehicle = sumo.vehicle
    if hasattr(sumo, "isLibsumo"):
        return lambda name: None, vehicle.getRouteIndex
    return (
        lambda name: vehicle.subscribe(name, [_ROUTE_INDEX]),
        lambda name: vehicle.getSubscriptionResults(name)[_ROUTE_INDEX],
    )
