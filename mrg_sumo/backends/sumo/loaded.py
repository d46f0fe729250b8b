"""What a SUMO that the user started has loaded: its network, and who may drive on it."""

from pathlib import Path
from typing import Any

from mrg_sumo.formats import xml
from mrg_sumo.formats.files import read_bytes
from mrg_sumo.formats.sumo.network import open_lanes, read_network
from mrg_sumo.formats.sumo.options import is_on
from mrg_sumo.formats.sumo.signals import Programs
from mrg_sumo.model.errors import InputError
from mrg_sumo.model.network import Network
from mrg_sumo.model.scenario import Scenario

_CAR = "passenger"


def is_from_sumo(error: Exception) -> bool:
    """By name, since libsumo, libtraci and traci each have classes of their own."""
    return type(error).__name__ in ("TraCIException", "FatalTraCIError")


def running(sumo: Any) -> Any:
    """The simulation that a module or a connection now stands for."""
    if not all(hasattr(sumo, domain) for domain in ("simulation", "vehicle", "edge", "lane")):
        raise InputError(f"attach() takes libsumo, traci or a traci connection, not {sumo!r}.")
    try:
        sumo.simulation.getTime()
    except Exception as error:
        if not is_from_sumo(error):
            raise
        raise InputError("SUMO is not running. Start it before attach().") from None
    # The module `traci` speaks to another simulation after each `start` or `switch`.
    if hasattr(sumo, "getConnection") and not (sumo.isLibsumo() or sumo.isLibtraci()):
        return sumo.getConnection(sumo.getLabel())
    return sumo


class LoadedNetwork:
    """The roads of cars; or those of the vehicle class that a policy was `trained` for."""

    def __init__(self, sumo: Any, trained: Scenario | None) -> None:
        self._file = sumo.simulation.getOption("net-file")
        self._root = _parsed(self._file)
        edges = {edge.get("id") for edge in self._root.iterfind("edge")}
        if not edges.issuperset(edge for edge in sumo.edge.getIDList() if _is_road(edge)):
            raise InputError(f"{self._file} is no longer the network that SUMO has loaded.")
        roots = [self._root, *map(_parsed, _listed(sumo, "additional-files"))]
        off = is_on(sumo.simulation.getOption("tls.all-off"))
        self._programs = Programs(roots, sumo.simulation.getTime(), off)
        self.vehicle_class = self._class_of(trained) if trained else _CAR
        self.network = self._roads_of(self.vehicle_class)
        if trained and self.network.fingerprint != trained.network.fingerprint:
            raise InputError(
                f"The policy was trained on the network of {trained.name!r}, but SUMO has loaded "
                f"{self._file}, {_difference(trained.network, self.network)}. Start SUMO on the "
                "policy's network, or train a policy on this one."
            )
        self._fits = {self.vehicle_class: True}

    def _roads_of(self, vehicle_class: str) -> Network:
        return read_network(self._root, self._file, vehicle_class, self._programs)

    def _class_of(self, trained: Scenario) -> str:
        """A scenario does not name its class, but its network lists the lanes open to it."""
        lanes = {lane for link in trained.network.links for lane in link.lane_ids}
        named = {
            name
            for lane in self._root.iterfind("edge/lane")
            for name in f"{lane.get('allow', '')} {lane.get('disallow', '')}".split()
        }
        for name in (_CAR, *sorted(named - {"all"}), "custom1", "ignoring"):
            if set().union(*open_lanes(self._root, name).values()) == lanes:
                return name
        return _CAR

    def fits(self, vehicle_class: str) -> bool:
        """Whether that class may take every link and turn of `network`."""
        if vehicle_class not in self._fits:
            lanes = open_lanes(self._root, vehicle_class)
            fits = all(lanes[link.id] for link in self.network.links)
            fits = fits and _turns(self.network) <= _turns(self._roads_of(vehicle_class))
            self._fits[vehicle_class] = fits
        return self._fits[vehicle_class]


def _is_road(edge: str) -> bool:
    """SUMO makes edges of its own for junctions and zones."""
    return not edge.startswith(":") and not edge.endswith(("-source", "-sink"))


def ending_early(sumo: Any) -> set[str]:
    """The ids of the vehicles and flows with an `arrivalEdge`, which TraCI does not tell."""
    found = set()
    for name in _listed(sumo, "route-files") + _listed(sumo, "additional-files"):
        if b"arrivalEdge" in (data := _contents(name)):
            elements = xml.parse(data, name).iterfind(".//*[@arrivalEdge]")
            found |= {element.get("id", "") for element in elements}
    return found


def _listed(sumo: Any, option: str) -> list[str]:
    return [name.strip() for name in sumo.simulation.getOption(option).split(",") if name]


def _parsed(name: str) -> xml.Element:
    return xml.parse(_contents(name), name)


def _contents(name: str) -> bytes:
    if not Path(name).is_file():
        raise InputError(
            f"SUMO has loaded {name}, which is not to be found from {Path.cwd()}. attach() reads "
            "that file too: start SUMO with absolute paths."
        )
    return read_bytes(Path(name))


def _turns(network: Network) -> set[tuple[str, str]]:
    return {(link, onto) for link, onward in network.connections.items() for onto in onward}


def _difference(trained: Network, loaded: Network) -> str:
    for verb, one, other in (("lacks", trained, loaded), ("adds", loaded, trained)):
        if links := one.index.keys() - other.index.keys():
            return f"which {verb} the link {min(links)!r}"
    for verb, one, other in (("lacks", trained, loaded), ("adds", loaded, trained)):
        if turns := _turns(one) - _turns(other):
            link, onto = min(turns)
            return f"which {verb} the turn from {link!r} to {onto!r}"
    return "which has other nodes, or its links in another order"
