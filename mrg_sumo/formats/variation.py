"""A scenario file's [[incidents]] and [variation], checked against its network and agents."""

from collections.abc import Sequence
from fnmatch import fnmatchcase
from math import inf

import numpy as np

from mrg_sumo.formats.names import listed
from mrg_sumo.formats.scenario_file import IncidentEntry, ScenarioFile
from mrg_sumo.model.background import Background
from mrg_sumo.model.errors import Faults, InputError, suggestion
from mrg_sumo.model.incidents import Incident
from mrg_sumo.model.network import Network
from mrg_sumo.model.paths import Destination
from mrg_sumo.model.places import Places
from mrg_sumo.model.scenario import Agent
from mrg_sumo.model.variation import RandomIncident, Range, Variation


def read_incidents(
    spec: ScenarioFile,
    network: Network,
    agents: Sequence[Agent],
    destinations: Sequence[Destination],
    where: object,
    faults: Faults,
) -> tuple[tuple[Incident, ...], tuple[RandomIncident, ...]]:
    """Those that are the same every day, and those that are not."""
    ends, found = trip_ends(agents, destinations), []
    for number, entry in enumerate(spec.incidents, 1):
        with faults.at(f"{where}: incidents[{number}]"):
            found += [_incident(entry, network, ends)] if entry else []
    rng = np.random.default_rng(0)
    certain = tuple(drawn for one in found if one.certain for drawn in one.draw(rng))
    return certain, tuple(one for one in found if not one.certain)


def read_variation(
    spec: ScenarioFile,
    incidents: tuple[RandomIncident, ...],
    agents: Sequence[Agent],
    background: Background,
) -> Variation:
    table = spec.variation
    variation = Variation(incidents, *map(_range, (table.background, table.agents, table.shift)))
    if variation.background != (1, 1) and background.empty:
        raise InputError(
            "`background` scales the traffic in `routes`, and there is none. "
            "`agents` varies the agents' own rate."
        )
    if agents:
        first, last = agents[0].depart, agents[-1].depart
        latest = first + (last - first) / variation.agents[0] + variation.shift[1]
        if latest >= spec.horizon > last:
            raise InputError(
                f"an agent could depart at {latest:g}, and the horizon is {spec.horizon:g}."
            )
    return variation


def _range(values: Sequence[float]) -> Range:
    return values[0], values[-1]


def named_links(texts: Sequence[str], network: Network) -> list[int]:
    return sorted({link for text in texts for link in _links(text, network)})


def _links(text: str, network: Network) -> list[int]:
    """The link with this id; or else all whose id or street name fits it as a pattern."""
    text = text.removeprefix("edge:")
    if text not in network.index and (
        found := [
            number
            for number, link in enumerate(network.links)
            if fnmatchcase(link.id, text) or (link.name and _fits(link.name, text))
        ]
    ):
        return found
    streets = [link.name for link in network.links if link.name]
    if text not in network.index and (hint := suggestion(text, streets)):
        raise InputError(f"the network has no link or street {text!r}.{hint}")
    return [Places(network).link(text)]


def _fits(name: str, pattern: str) -> bool:
    """A name with square brackets is no pattern for itself."""
    return name == pattern or fnmatchcase(name, pattern)


def trip_ends(agents: Sequence[Agent], destinations: Sequence[Destination]) -> set[int]:
    """The links on which an agent may start or arrive."""
    return {link for links in (*(a.first_links for a in agents), *destinations) for link in links}


def incident_links(entry: IncidentEntry, network: Network, ends: set[int]) -> list[int]:
    links = named_links(entry.link, network)
    if entry.spare_ends and not (links := [link for link in links if link not in ends]):
        raise InputError("agents start or end on all its links, so `spare_ends` leaves none.")
    return links


def _incident(entry: IncidentEntry, network: Network, ends: set[int]) -> RandomIncident:
    links = incident_links(entry, network, ends)
    effects = entry.model_dump(include={"lanes", "speed", "capacity"}, exclude_none=True)
    for link in (network.links[number] for number in links):
        for key, (_, most) in effects.items():
            if most > getattr(link, key):
                raise InputError(
                    f"`{key}` is {most:g}, but {link.id!r} has only {getattr(link, key):g}."
                )
        if entry.lanes and entry.lanes[0] < link.lanes and link.capacity == inf:
            raise InputError(
                f"{link.id!r} has no capacity limit, so closing some lanes would do nothing."
            )
    return RandomIncident(
        links=tuple(links),
        begin=_range(entry.begin),
        duration=_range(entry.duration or [inf]),
        end=entry.end or inf,
        chance=entry.chance,
        all_links=entry.all_links,
        name=listed(entry.link),
        made_up=entry.made_up,
        **{key: _range(values) for key, values in (effects or {"capacity": [0.0]}).items()},
    )
