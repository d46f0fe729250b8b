"""The zones between which trips are counted, the same in every case."""

import re
from collections import Counter
from collections.abc import Sequence

import numpy as np

from mrg_sumo.comparison.tables.areas import areas
from mrg_sumo.model.arrays import Ints
from mrg_sumo.model.network import Network
from mrg_sumo.model.scenario import Scenario
from mrg_sumo.model.streets import street_names

_MOST_PLACES = 2000  # a matrix of more would be too large to use
_MOST_SPOTS = 12  # links or coordinates: more of them are scattered trip ends, and no zones
_SPOT = re.compile(r"edge:.*|[-+\d.]+\s*,\s*[-+\d.]+")


class Zones:
    """The places that trips name are zones. Links that belong to none are grouped into areas."""

    def __init__(self, today: Scenario, schemes: Sequence[Scenario], background: bool) -> None:
        self._today = today
        self._ends: dict[Scenario, Ints] = {}
        places: dict[str, dict[str, None]] = {}
        _add_places(places, today, np.arange(len(today.agents)))
        for scheme in schemes:
            _add_places(places, scheme, np.flatnonzero(same_agents(today, scheme) < 0))
        own = sorted(_own_zones(list(places), background), key=_natural_order)
        self._numbers = {place: number for number, place in enumerate(own)}
        self.names = _names(own, today.network)
        self.own = len(own)
        """So many of the `names` are places that trips name. The areas follow."""
        self.links = [list(places[place]) for place in own]
        """For each zone, its links' ids. A link on a border may be in two."""
        if background or len(own) < len(places):
            taken = {link for links in self.links for link in links}
            for name, links in areas(today.network, taken).items():
                self.names.append(name)
                self.links.append(links)
        self._of_link = {link: zone for zone, links in enumerate(self.links) for link in links}

    def of_links(self, network: Network) -> Ints:
        """[links]: each one's zone. A link in none takes that of a link which it meets."""
        known = self._of_link
        at_node = {
            node: known[link.id]
            for link in network.links
            if link.id in known
            for node in (link.source, link.target)
        }
        last = len(self.names) - 1
        return np.array(
            [
                known.get(link.id, at_node.get(link.source, at_node.get(link.target, last)))
                for link in network.links
            ]
        )

    def of_agents(self, scenario: Scenario) -> Ints:
        """[2, agents]: where each starts and ends. One whom a scheme moved keeps today's zones."""
        if scenario in self._ends:
            return self._ends[scenario]
        of_link, own = self.of_links(scenario.network).tolist(), self._numbers
        goals = [of_link[min(links)] for links in scenario.destinations]
        ends = np.array(
            [
                [own.get(a.origin, of_link[a.first_links[0]]) for a in scenario.agents],
                [own.get(a.destination, goals[a.goal]) for a in scenario.agents],
            ]
        )
        if scenario is not self._today:
            same = same_agents(self._today, scenario)
            ends[:, same >= 0] = self.of_agents(self._today)[:, same[same >= 0]]
        self._ends[scenario] = ends
        return ends


def same_agents(today: Scenario, scheme: Scenario) -> Ints:
    """[the scheme's agents]: each one's number today, or -1.

    An id is not enough, since a scheme with other demand may give it to another trip.
    """
    numbers = {agent.id: number for number, agent in enumerate(today.agents)}
    found = np.full(len(scheme.agents), -1)
    for i, agent in enumerate(scheme.agents):
        if (number := numbers.get(agent.id)) is None:
            continue
        before = today.agents[number]
        same_ends = (agent.origin, agent.destination) == (before.origin, before.destination)
        if same_ends or (scheme.scheme.moved_agents and agent.depart == before.depart):
            found[i] = number
    return found


def _add_places(places: dict[str, dict[str, None]], scenario: Scenario, agents: Ints) -> None:
    """For each place that these agents name, add the ids of the links that they use there."""
    some = [scenario.agents[number] for number in agents.tolist()]
    starts = dict.fromkeys((agent.origin, agent.first_links) for agent in some)
    goals = dict.fromkeys((agent.destination, agent.goal) for agent in some)
    ends = [(place, tuple(sorted(scenario.destinations[goal]))) for place, goal in goals]
    for place, links in [*starts, *ends]:
        places.setdefault(place, {}).update(dict.fromkeys(scenario.network.route_ids(links)))


def _own_zones(places: list[str], background: bool) -> list[str]:
    """A few links can stand for zones only if no other traffic starts all around them."""
    spots = sum(bool(_SPOT.fullmatch(place)) for place in places)
    if spots <= (0 if background else _MOST_SPOTS) and len(places) <= _MOST_PLACES:
        return places
    return [place for place in places if place.startswith("zone:")]


def _natural_order(place: str) -> list[tuple[int, str]]:
    """Zone 2 comes before zone 10."""
    return [(len(part) if part.isdecimal() else 0, part) for part in re.split(r"(\d+)", place)]


def _names(places: list[str], network: Network) -> list[str]:
    """A zone's id or a link's street. A name that is taken gets a number."""
    pairs = zip(network.links, street_names(network), strict=True)
    streets = {f"edge:{link.id}": street for link, street in pairs}
    names, seen = [], Counter[str]()
    for place in places:
        name = streets.get(place, place.removeprefix("zone:"))
        seen[name] += 1
        names.append(name if seen[name] == 1 else f"{name} ({seen[name]})")
    return names
