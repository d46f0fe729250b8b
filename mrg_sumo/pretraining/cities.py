"""A generated city: streets, demand, tolls and incidents. Each of its seeds is another day."""

import tempfile
from pathlib import Path
from typing import Any

import numpy as np
from lxml import etree
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import connected_components

from mrg_sumo.backends import backend_named
from mrg_sumo.formats import xml
from mrg_sumo.formats.loader import scenario_from_keys
from mrg_sumo.formats.sumo.network import read_network
from mrg_sumo.formats.sumo.signals import Programs
from mrg_sumo.model.arrays import Floats, Ints
from mrg_sumo.model.network import Network, Route
from mrg_sumo.model.paths import ShortestPaths
from mrg_sumo.model.scenario import Scenario
from mrg_sumo.pretraining.streets import NETWORK, build_network

_PERIOD, _HORIZON = 700, 1500  # seconds: in which vehicles depart, and of an episode
_MOST_TRIPS = 2500
_PASSED_IN_SUMO = 0.45  # of the links' capacity, since there vehicles give way and change lanes
_FEWEST_AGENTS = 10
_BACKGROUND = "background.rou.xml"


def city(number: int, backend: str = "ltm") -> Scenario:
    """The same number and backend always give the same city."""
    rng = np.random.default_rng([number, 26])
    with tempfile.TemporaryDirectory(prefix="mrg-sumo-") as name:
        folder = Path(name)
        build_network(folder, rng)
        root = xml.parse((folder / NETWORK).read_bytes(), NETWORK)
        network = read_network(root, NETWORK, "passenger", Programs([root]))
        routes = _routes(network, rng)
        passing = _PASSED_IN_SUMO if backend_named(backend).sumo else 1.0
        counts, loads = _demand(network, routes, passing, rng)
        share = min(10 ** rng.uniform(-2, 0.6), 1.0)
        agents = rng.binomial(counts, share)
        if agents.sum() < _FEWEST_AGENTS:
            agents = rng.multinomial(_FEWEST_AGENTS, counts / counts.sum())
        _write_background(folder, network, routes, counts - agents)
        busy, others = _busy_links(network, routes, loads), (counts > agents).any()
        keys = {
            "format": 1,
            "name": f"city-{number}",
            "backend": backend,
            "horizon": _HORIZON,
            "network": NETWORK,
            "routes": [_BACKGROUND] if others else [],
            "agents": [_group(network, *one) for one in zip(routes, agents, strict=True) if one[1]],
            "variation": {"shift": [-30, 30]} | ({"background": [0.85, 1.15]} if others else {}),
            "incidents": _incidents(busy, rng),
            "tolls": _tolls(busy, rng),
        }
        return scenario_from_keys(keys, folder, lambda *_: None)


def _routes(network: Network, rng: np.random.Generator) -> list[Route]:
    """One for each stream of traffic, by someone whose idea of the link times is rough."""
    count = len(network.links)
    turns = csr_matrix((np.ones(len(network.turns)), tuple(network.turn_links)), (count, count))
    _, part = connected_components(turns, connection="strong")
    links = np.flatnonzero(part == np.bincount(part).argmax())
    ends = rng.choice(links, min(int(rng.integers(2, 25)), len(links)), replace=False).tolist()
    times = network.link_times * rng.lognormal(0, 0.3, count)
    paths = ShortestPaths(network, tuple((end,) for end in ends), times)
    routes = []
    for _ in range(int(rng.integers(6, 90))):
        goal = int(rng.integers(len(ends)))
        routes.append(max((paths.route([int(s)], goal) for s in rng.choice(links, 3)), key=len))
    return [route for route in dict.fromkeys(routes) if len(route) > 1]


def _demand(
    network: Network, routes: list[Route], passing: float, rng: np.random.Generator
) -> tuple[Ints, Floats]:
    """Each route's trips, and each link's flow over its capacity. The busiest are light to full."""
    weights, flows = rng.lognormal(0, 0.7, len(routes)), np.zeros(len(network.links))
    for route, weight in zip(routes, weights, strict=True):
        flows[list(route)] += weight
    loads = flows / (_PERIOD * passing * network.exit_capacities)
    factor = rng.uniform(0.2, 1.4) / np.quantile(loads[loads > 0], 0.9)
    factor = min(factor, _MOST_TRIPS / weights.sum())
    return np.ceil(factor * weights).astype(int), factor * loads


def _group(network: Network, route: Route, count: int) -> dict[str, Any]:
    first, *_, last = network.route_ids(route)
    places = {"origin": f"edge:{first}", "destination": f"edge:{last}"}
    return places | {"count": int(count), "depart": [0, _PERIOD]}


def _write_background(folder: Path, network: Network, routes: list[Route], counts: Ints) -> None:
    root = etree.Element("routes")
    for number in np.flatnonzero(counts > 0):
        times = {"begin": 0, "end": _PERIOD, "period": f"exp({counts[number] / _PERIOD:.5f})"}
        start = {"departLane": "best", "departSpeed": "max"}
        flow = xml.add(root, "flow", {"id": f"flow{number}"} | times | start)
        xml.add(flow, "route", {"edges": " ".join(network.route_ids(routes[number]))})
    (folder / _BACKGROUND).write_bytes(xml.serialise(root))


def _busy_links(network: Network, routes: list[Route], loads: Floats) -> list[str]:
    """The busiest of those on which no trip starts or ends."""
    ends = {route[at] for route in routes for at in (0, -1)}
    order = [link for link in np.argsort(-loads).tolist() if loads[link] and link not in ends]
    return [network.links[link].id for link in order[:20]]


def _incidents(links: list[str], rng: np.random.Generator) -> list[dict[str, Any]]:
    """They last from half a minute to the end of the day. Some are the same every day."""
    incidents = []
    for _ in range(rng.choice([0, 1, 1, 2]) if links else 0):
        longest = float(30 * 60 ** rng.random())
        incident = {"link": links, "all_links": False, "begin": [0, 500], "chance": 0.8}
        incident["duration"] = [longest / 2, longest]
        if rng.random() < 0.25:
            incident = {"link": str(rng.choice(links)), "begin": float(rng.uniform(0, 400))}
            incident["duration"] = longest
        if rng.random() < 0.35:
            incident["capacity"] = float(rng.uniform(0.05, 0.25))
        incidents.append(incident)
    return incidents


def _tolls(links: list[str], rng: np.random.Generator) -> list[dict[str, Any]]:
    count = rng.integers(1, 5) if links and rng.random() < 0.2 else 0
    return [{"link": str(rng.choice(links)), "price": rng.uniform(5, 80)} for _ in range(count)]
