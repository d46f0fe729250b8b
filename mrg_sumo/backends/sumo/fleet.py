"""Which vehicles of the user's simulation may be steered."""

import logging
from collections.abc import Callable, Collection, Sequence
from typing import Any

from mrg_sumo.backends.sumo.loaded import LoadedNetwork, ending_early
from mrg_sumo.model.errors import blamed

log = logging.getLogger(__name__)

CARS = frozenset({"passenger", "private", "taxi", "hov", "evehicle", "vip"})
_PERIOD = "device.rerouting.period"


class Fleet:
    """The vehicles on the road that the user wants steered, less those that must be left alone."""

    def __init__(
        self, sumo: Any, loaded: LoadedNetwork, wanted: Callable[[str], object] | None
    ) -> None:
        self._vehicle, self._loaded, self._wanted = sumo.vehicle, loaded, wanted
        self.members: dict[str, None] = {}
        """In the order in which they were first seen."""
        self.teleporting: Collection[str] = ()
        self._ending_early = ending_early(sumo)
        self._seen: set[str] = set()
        self._periods: dict[str, str] = {}  # of the rerouting devices that were switched off
        self._said: set[str] = set()

    def update(self) -> None:
        """From who is there now: SUMO's lists of departures and arrivals cover only one step."""
        names = self._vehicle.getIDList()
        self.teleporting = set(self._vehicle.getTeleportingIDList())
        present = {*names, *self.teleporting}
        for name in self._seen - present:
            self.members.pop(name, None)
            self._periods.pop(name, None)
        self._seen &= present
        for name in names:
            if name not in self._seen:
                if self._is_wanted(name):
                    self.members[name] = None
                self._seen.add(name)

    def _is_wanted(self, name: str) -> bool:
        if self._wanted is None:
            return self._vehicle.getVehicleClass(name) in CARS
        with blamed("The function given as `vehicles`", f"its answer for {name!r}"):
            return bool(self._wanted(name))

    def obstacle(self, name: str, edges: Sequence[str]) -> str:
        """Why she cannot be steered, with these edges still to drive; "" if she can."""
        if errand := self.errand(name):
            return errand
        flow = name.rpartition(".")[0]
        if name in self._ending_early or flow in self._ending_early:
            return "has an `arrivalEdge`, which would be another edge on another route"
        if not self._loaded.fits(kind := self._vehicle.getVehicleClass(name)):
            return f"is of the class {kind}, which may not use all of the policy's roads"
        network = self._loaded.network
        links = [network.index.get(edge) for edge in edges]
        for link, onto in zip(links, [*links[1:], None], strict=True):
            if link is None or (onto is not None and onto not in network.successors[link]):
                return "has a route over a road or a turn that the policy does not know"
        if edges[-1] in edges[:-1]:
            return "passes its destination before its route ends"
        return ""

    def errand(self, name: str) -> str:
        """Another route might miss a place that she has to visit."""
        if self._vehicle.getStops(name, 1):
            return "has a stop to make"
        return "has `via` edges" if self._vehicle.getVia(name) else ""

    def take_over(self, name: str) -> None:
        """Switch off her rerouting device, which would undo the policy's choices."""
        if self._vehicle.getParameter(name, "has.rerouting.device") == "true":
            period = self._vehicle.getParameter(name, _PERIOD)
            if float(period) > 0:
                self._periods[name] = period
                self._vehicle.setParameter(name, _PERIOD, "0")

    def hand_back(self, name: str) -> None:
        """For the rest of her trip."""
        del self.members[name]
        if name in self._periods:
            self._vehicle.setParameter(name, _PERIOD, self._periods.pop(name))

    def leave_alone(self, name: str, reason: str) -> None:
        """Hand her back, and say why. Each reason is logged once."""
        self.hand_back(name)
        if reason not in self._said:
            self._said.add(reason)
            log.warning("Vehicle %r %s, so it and others like it are not steered.", name, reason)
