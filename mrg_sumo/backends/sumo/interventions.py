"""What SUMO's other actors did to the trips of an episode, and the warning that says so."""

import logging
from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator
from weakref import WeakKeyDictionary

from mrg_sumo.backends.sumo.watch import Watch
from mrg_sumo.formats import xml
from mrg_sumo.model.episode import Action, Intervention
from mrg_sumo.model.network import Network
from mrg_sumo.model.scenario import Scenario

log = logging.getLogger(__name__)

# Steering, and the rerouting that steering replaces.
_EXPECTED = ("traci:", "device.rerouting")

# By the network, which a scenario shares with all its changed copies.
_warned = WeakKeyDictionary[Network, set[tuple[str, str]]]()


def interventions(
    watch: Watch, vehicles: Iterable[xml.Element], agents: Collection[str]
) -> tuple[Intervention, ...]:
    """`vehicles` are those of SUMO's record. A rerouter's doing is no surprise, and is left out."""
    names = defaultdict[tuple[Action, str], set[str]](set)
    for name, ending in watch.removed.items():
        names["removed", ending.cause].add(name)
    for name, cause in watch.discarded.items():
        names["discarded", cause].add(name)
    for vehicle in vehicles:
        if (name := vehicle.attrib["id"]) in agents:
            for reason in _reasons(vehicle, watch.rerouters):
                names["diverted", reason].add(name)
    found = []
    for (action, cause), some in sorted(names.items()):
        count = sum(name in agents for name in some)
        found.append(Intervention(action, cause, agents=count, others=len(some) - count))
    return tuple(found)


def _reasons(vehicle: xml.Element, rerouters: Collection[str]) -> Iterator[str]:
    """Why her route was changed on the road."""
    for route in vehicle.iterfind("routeDistribution/route[@reason]"):
        reason = route.attrib["reason"]
        by_rerouter = reason in rerouters or reason.rpartition(":")[0] in rerouters
        if route.get("replacedOnEdge") and not by_rerouter and not reason.startswith(_EXPECTED):
            yield reason


def warn_once(scenario: Scenario, found: Iterable[Intervention]) -> None:
    """Of each cause, in the first episode that meets it."""
    for one in found:
        warned = _warned.setdefault(scenario.network, set())
        if (one.action, one.cause) not in warned:
            warned.add((one.action, one.cause))
            log.warning("%s", one.sentence)
