"""Builds a map's network, makes up its traffic, and writes the scenario folder."""

import logging
import math
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path
from statistics import median

import numpy as np
from lxml import etree

from mrg_sumo.experiment.workers import play
from mrg_sumo.formats import limits, osm, xml
from mrg_sumo.formats.files import read_bytes
from mrg_sumo.formats.loader import read_scenario
from mrg_sumo.formats.names import counted
from mrg_sumo.formats.sumo.network import read_network
from mrg_sumo.formats.sumo.programs import require_sumo
from mrg_sumo.formats.unread import accounting
from mrg_sumo.importers.demand import Demand, invent_demand
from mrg_sumo.importers.folder import ScenarioText, scenario_folder
from mrg_sumo.importers.osm.cuts import cut_to_size
from mrg_sumo.importers.osm.driving_side import keeps_left
from mrg_sumo.importers.osm.network import Built, build_network
from mrg_sumo.importers.osm.overpass import download
from mrg_sumo.methods.baselines.shortest import Shortest
from mrg_sumo.model.errors import InputError
from mrg_sumo.model.network import Network
from mrg_sumo.model.scenario import Scenario

log = logging.getLogger(__name__)

CREDIT = "© OpenStreetMap contributors"
_ATTRIBUTION = f"""{CREDIT}. The network and map in this folder are derived from OpenStreetMap,
under the Open Database License 1.0: https://www.openstreetmap.org/copyright
"""
_INCIDENT = (180, 480)
_ATTEMPTS = 4
_SMALL = 8_000  # links driven by the background traffic
_TRIAL_SEED = 999  # which no evaluation uses


@dataclass(frozen=True)
class OsmOptions:
    overpass: str
    bbox: str | None = None
    left: bool | None = None
    agents: int = 120
    groups: int = 4
    traffic: float = 1.0
    seed: int = 0
    window: float = 500


def import_osm(file: Path | None, out: Path, options: OsmOptions) -> list[str]:
    """Write the scenario folder, and return what was kept, dropped and guessed."""
    limits.check_ranges(
        agents=(options.agents, 1, limits.AGENTS),
        groups=(options.groups, 1, 2_000),
        traffic=(options.traffic, 0, 20),
        seed=(options.seed, 0, limits.SEED),
        window=(options.window, 1, 86_400),
    )
    box = osm.Box.parse(options.bbox) if options.bbox else None
    require_sumo()
    with scenario_folder(out) as folder:
        if file:
            where, data = str(file), read_bytes(file)
        elif box:
            where, data = "the download", download(box, options.overpass)
        else:
            raise InputError("give a map file, or --bbox WEST,SOUTH,EAST,NORTH to download one.")
        roads = _read(data, where, box)
        if not roads.ways:
            inside = " inside --bbox, whose order is WEST,SOUTH,EAST,NORTH" if box else ""
            raise InputError(f"{where}: holds no roads that cars may use{inside}.")
        limits.within(len(roads.ways), limits.OSM_ROADS, f"roads in {where} (crop it with --bbox)")
        left = options.left
        if left is None:
            left = keeps_left(*(median(axis) for axis in zip(*roads.points.values(), strict=True)))
        built = build_network(roads, left)
        root = built.root
        (folder / "network.net.xml").write_bytes(xml.serialise(root))
        network = read_network(root, where)

        rng = np.random.default_rng(options.seed)
        # A trip or an incident on one of two twins would leave the other out.
        twins = {network.index[link] for pair in built.copies.items() for link in pair}
        groups = min(options.groups, options.agents)
        wanted = invent_demand(network, groups, options.traffic, rng, twins)
        longest = max(map(network.route_time, wanted.groups))
        horizon = 100 * math.ceil((options.window + 400 + 5 * longest) / 100)
        (folder / "ATTRIBUTION.txt").write_text(_ATTRIBUTION, encoding="utf-8")
        attempts = _ever_lighter(wanted, _roundabouts(root, network) | twins)
        for demand in attempts:
            (folder / "background.rou.xml").write_bytes(_flows(network, demand, horizon))
            _scenario(network, demand, options, horizon).write(folder)
            locked = _locks_up(read_scenario(folder))
            if not locked:
                break

    if unmet := Counter(what for _, rules in roads.unmet for what in rules) + built.unmet:
        listed = "; ".join(f"{count} {what}" for what, count in sorted(unmet.items()))
        log.warning("%s: could not honour %s.", where, listed)
    notes = _network_notes(roads, built, network)
    side = f"Traffic keeps {'left' if left else 'right'}"
    if options.left is None:
        side += ", going by the place; --left or --right overrides"
    vehicles = len(demand.flows) * demand.rate * horizon
    incident = "no incident"
    if demand.incidents:
        incident = f"a blockage on {_street(network, demand.incidents[0])}"
    notes += [
        f"{side}.",
        f"Made up {options.agents} agents in {len(demand.groups)} groups, about "
        f"{vehicles:.0f} other vehicles in {horizon} s, and {incident}.",
    ]
    if demand.rate < wanted.rate:
        notes.append("Eased the traffic, since a trial run locked up.")
    if locked:
        notes.append("Even so, a trial run left agents out: lower --agents or widen --window.")
    return notes


def _read(data: bytes, where: str, box: osm.Box | None) -> osm.Roads:
    """The roads inside the box. One warning names their unread tags, the most common first."""
    with accounting(where) as unread:
        whole = osm.read_roads(data, where, unread, limits.LINKS if box else limits.OSM_ROADS)
        roads = cut_to_size(whole, box)
        uses = Counter(name for _, names in roads.unread for name in sorted(names))
        for name, count in uses.most_common():
            unread.add(f"{name} ({count:,})")
    return roads


def _network_notes(roads: osm.Roads, built: Built, network: Network) -> list[str]:
    """What was kept, dropped and guessed."""
    signals = len(built.root.findall("tlLogic"))
    notes = [
        f"Kept {counted(len(network.links), 'link')}, {counted(signals, 'signal')} and "
        f"{counted(built.restrictions, 'turn restriction')}."
    ]
    notes += [f"Dropped {count} {what}." for what, count in (roads.dropped + built.dropped).items()]
    if roads.barriers:
        notes.append(f"Cut roads at {counted(len(roads.barriers), 'barrier')} closed to cars.")
    if built.copies:
        notes.append(
            f"Doubled {len(set(built.copies.values()))} links on which the way onward depends on "
            f"the way in; a copy's id is like {next(iter(built.copies))}. An incident there must "
            "name both, with `all_links = true`."
        )
    if untagged := sum("maxspeed" not in way.tags for way in roads.ways.values()):
        notes.append(f"Guessed urban speeds for {untagged} of {len(roads.ways)} roads.")
    if signals:
        notes.append("Guessed the signals' timing: fixed cycles of 60 s.")
    return notes


def _ever_lighter(demand: Demand, avoid: set[int]) -> Iterator[Demand]:
    """What to try in turn: half the traffic and another incident each time, and at last none."""
    links = [link for link in demand.incidents if link not in avoid]
    for attempt in range(_ATTEMPTS):
        incident = links[attempt:][:1] if attempt < _ATTEMPTS - 1 else []
        yield replace(demand, rate=demand.rate / 2**attempt, incidents=incident)


def _roundabouts(root: xml.Element, network: Network) -> set[int]:
    """A blocked roundabout fills up, and then never clears."""
    edges = {edge for ring in root.iterfind("roundabout") for edge in ring.get("edges", "").split()}
    return {network.index[edge] for edge in edges if edge in network.index}


def _locks_up(scenario: Scenario) -> bool:
    """Whether agents on their shortest routes fail to get home.

    A small map is tried in SUMO. A larger one would take too long, and has more room for queues.
    """
    flows = scenario.background.flows
    work = sum(flow.expected(scenario.horizon) * len(flow.routes[0]) for flow in flows)
    trial = (
        scenario
        if work < _SMALL and len(scenario.agents) <= 200
        else scenario.changed(backend="ltm")
    )
    return play(trial, Shortest(), _TRIAL_SEED, False, detailed=False).unfinished > 0


def _flows(network: Network, demand: Demand, horizon: int) -> bytes:
    root = etree.Element("routes")
    for number, (route, times) in enumerate(Counter(demand.flows if demand.rate else ()).items()):
        values = {
            "id": f"flow{number}",
            "begin": 0,
            "end": horizon,
            "period": f"exp({demand.rate * times:.4g})",
        }
        flow = xml.add(root, "flow", values | {"departLane": "best", "departSpeed": "max"})
        xml.add(flow, "route", {"edges": " ".join(network.route_ids(route))})
    return xml.serialise(root)


def _street(network: Network, link: int) -> str:
    name = "".join(filter(str.isprintable, re.sub(r"\s+", " ", network.links[link].name)))
    return name or "an unnamed road"


def _scenario(network: Network, demand: Demand, options: OsmOptions, horizon: int) -> ScenarioText:
    text = ScenarioText(
        "The roads are real. The traffic, the agents and any incident with `made_up` are not.\n"
        "Edit them freely, and try your edits with `mrg-sumo check`.\n"
        "Units are metres, seconds and vehicles."
    )
    files = {"network": "network.net.xml", "routes": ["background.rou.xml"]}
    text.add("", {"credit": CREDIT, "backend": "sumo", "horizon": horizon} | files)
    hint = 'A place can also be a node id, "Street & Street" or "lat, lon".\n'
    for i, route in enumerate(demand.groups):
        origin, destination = (f"edge:{link}" for link in network.route_ids((route[0], route[-1])))
        count = len(range(i, options.agents, len(demand.groups)))
        # Groups take turns, or with many of them the agents would all set out in a few bursts.
        start = round(options.window * i / options.agents, 1)
        keys = {
            "origin": origin,
            "destination": destination,
            "count": count,
            "depart": [start, start + options.window],
        }
        comment = f"From {_street(network, route[0])} to {_street(network, route[-1])}."
        text.add(comment if i else hint + comment, keys, "[[agents]]")
    for incident in demand.incidents:
        text.add(
            f"{_street(network, incident)} is blocked. For less than that, add one of\n"
            "lanes = 1 (closed), speed = 3 (m/s) or capacity = 0.1 (vehicles a second).\n"
            "import-demand drops a made-up incident. Delete `made_up` to keep it.",
            {
                "link": network.links[incident].id,
                "begin": _INCIDENT[0],
                "end": _INCIDENT[1],
                "made_up": True,
            },
            "[[incidents]]",
        )
    text.add(
        "Nothing teleports, so cars edge round one that has stood in a junction for this long.",
        {"ignore-junction-blocker": 30},
        "[sumo_options]",
    )
    return text
