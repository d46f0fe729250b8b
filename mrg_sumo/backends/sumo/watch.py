"""Follows who enters and leaves a running SUMO, since its record of routes does not tell all.

That record shows a vehicle that was taken off the road as an arrival, and lacks those that never
got in.
"""

from collections.abc import Collection
from typing import Any, BinaryIO, NamedTuple

from lxml import etree

from mrg_sumo.backends.sumo.agents import riders_of, vehicle_id
from mrg_sumo.backends.sumo.incidents import OBSTACLE
from mrg_sumo.backends.sumo.teleports import Teleports
from mrg_sumo.formats.sumo.options import Options, is_on
from mrg_sumo.model.scenario import Scenario

TRIPS = "mrg+trips.out.xml"
_HARMLESS = ("vehroute", "tripinfo", "emissions", "routing", "glosa")


class Ending(NamedTuple):
    edge: str
    """Where she left the simulation."""
    cause: str
    """SUMO's word for what removed her, its `vaporized`. Empty if she arrived."""


class Watch:
    """What happened to the vehicles of one episode, by their names."""

    def __init__(self, scenario: Scenario, options: Options, others: bool) -> None:
        """Without `others`, only the agents are followed."""
        self.teleports = Teleports(scenario)
        self.scheduled: dict[str, float] = {}
        """When background vehicles meant to depart, also those that never got in."""
        self.arrived: dict[str, float] = {}
        """When background vehicles left the simulation."""
        self.riders: dict[str, int] = {}
        """The `personNumber` of those that have one."""
        self.removed: dict[str, Ending] = {}
        self.discarded: dict[str, str] = {}
        """Those that SUMO gave up before they got in, with the cause."""
        self.rerouters: Collection[str] = ()
        self._scenario, self._options, self._others = scenario, options, others
        self._agents = {vehicle_id(agent): agent for agent in scenario.agents}
        self._outside = set(self._agents)
        self._due: dict[str, float] = {}
        self._calibrated: tuple[str, ...] = ()
        self._endings: dict[str, Ending] = {}
        self._begun = b""  # a line of `TRIPS` that SUMO has not finished
        for name, agent in self._agents.items():
            if riders := riders_of(scenario, agent):
                self.riders[name] = riders

    def begin(self, sumo: Any, trips: BinaryIO) -> None:
        """`trips` is the file `TRIPS`, which SUMO is writing."""
        self._sumo, self._trips = sumo, trips
        self.rerouters = sumo.rerouter.getIDList()
        self._calibrated = tuple(f"{name}." for name in sumo.calibrator.getIDList())
        for name in sumo.vehicle.getLoadedIDList() if self._others else ():
            if self._is_background(name):
                self._outside.add(name)
                self._due[name] = self._scenario.begin - sumo.vehicle.getDepartDelay(name)
                self._note_riders(name)

    def departures(self, time: float) -> list[str]:
        """The agents who got in during the step at `time`."""
        departed = self._sumo.simulation.getDepartedIDList()
        if self._others:
            for name in self._sumo.simulation.getLoadedIDList():
                if name not in departed:
                    self._note_queued(name, time)
            for name in departed:
                self._note_schedule(name, time)
        self._outside.difference_update(departed)
        return [name for name in departed if name in self._agents]

    def _is_background(self, name: str) -> bool:
        return name not in self._agents and not name.startswith(OBSTACLE)

    def _note_queued(self, name: str, time: float) -> None:
        """A flow makes each of its vehicles in the step in which she is due."""
        # A calibrator makes a vehicle, and drops it again, whenever it looks for a gap.
        if self._is_background(name) and not name.startswith(self._calibrated):
            self._outside.add(name)
            self._due.setdefault(name, time)
            if self._scenario.background.persons and self.is_waiting(name):
                self._note_riders(name)

    def _note_schedule(self, name: str, time: float) -> None:
        if self._is_background(name):
            self.scheduled[name] = time - self._sumo.vehicle.getDepartDelay(name)
            self._note_riders(name)

    def _note_riders(self, name: str) -> None:
        if self._scenario.background.persons:
            vehicle = self._sumo.vehicle
            self.riders[name] = vehicle.getPersonNumber(name) - len(vehicle.getPersonIDList(name))

    def is_waiting(self, name: str) -> bool:
        """Whether she is due, and has neither got in nor been discarded."""
        return name in self._sumo.simulation.getPendingVehicles()

    def ending(self, name: str) -> Ending:
        """Of an agent who left in the last step. SUMO writes each trip out as it ends."""
        if name not in self._endings:
            self._read_trips()
        return self._endings.pop(name, Ending("", ""))

    def _read_trips(self) -> None:
        text, _, self._begun = (self._begun + self._trips.read()).rpartition(b"\n")
        for line in text.splitlines():
            if b"<tripinfo " not in line:
                continue
            name = line.split(b'"', 2)[1].decode()  # most lines are not worth parsing
            if name in self._agents or b'vaporized=""' not in line:
                self._note_trip(etree.fromstring(line.rstrip(b"/>") + b"/>"))

    def _note_trip(self, trip: etree._Element) -> None:
        name, cause = trip.attrib["id"], trip.get("vaporized", "")
        # A teleport that merely carries her past her last link is charged like any other.
        if cause == "teleport" and not is_on(self._options.get("time-to-teleport.remove")):
            cause = ""
        if cause == "end":  # which SUMO also writes when a device removes her, for a flat battery
            cause = " or ".join(_own_devices(trip)) or cause
        ending = Ending(trip.get("arrivalLane", "").rpartition("_")[0], cause)
        if name in self._agents:
            self._endings[name] = ending
        if cause and not name.startswith(OBSTACLE):
            self.removed[name] = ending

    def finish(self, time: float) -> None:
        """After the last step, while SUMO can still be asked."""
        self._read_trips()
        if self._others:
            for name in self._sumo.simulation.getPendingVehicles():
                self._note_schedule(name, time)
        gone = self._outside.difference(self._sumo.vehicle.getLoadedIDList())
        for name in sorted(gone):
            self.discarded[name] = _discard_cause(self._options)
            if name in self._due:
                self.scheduled[name] = self._due[name]


def _own_devices(trip: etree._Element) -> list[str]:
    """Less those that only record, route or pace her."""
    devices = (one.removesuffix(f"_{trip.get('id')}") for one in trip.get("devices", "").split())
    return [device for device in devices if device not in _HARMLESS]


def _discard_cause(options: Options) -> str:
    """SUMO's output does not say, so this names the options under which it discards."""
    causes = []
    if not options.get("max-depart-delay", "-1").strip().startswith("-"):
        causes.append("max-depart-delay")
    if is_on(options.get("ignore-route-errors")):
        causes.append("ignore-route-errors")
    return " or ".join(causes) or "vaporizer"
