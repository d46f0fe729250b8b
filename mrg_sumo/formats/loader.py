"""Reads a scenario file and all that it names into a Scenario, gathering every fault."""

import re
from collections.abc import Callable
from os import PathLike
from pathlib import Path
from typing import Any

import tomli_w

from mrg_sumo.formats import limits, link_table, sumo_network, xml
from mrg_sumo.formats.bundled import find_scenario
from mrg_sumo.formats.files import beside, plain_name, read_bytes
from mrg_sumo.formats.scenario_file import ScenarioFile, read_toml, salvage
from mrg_sumo.formats.sumo_inputs import is_behaviour_option, read_self_contained
from mrg_sumo.formats.sumo_routes import read_background
from mrg_sumo.formats.trips import Trip, group_trips, place_agents, sumo_trips, table_trips
from mrg_sumo.formats.variation import read_incidents, read_variation
from mrg_sumo.model.errors import Faults
from mrg_sumo.model.network import Network
from mrg_sumo.model.scenario import Scenario, SumoFiles


def read_scenario(
    source: str | PathLike[str], check: Callable[[ScenarioFile, Path], None] | None = None
) -> Scenario:
    """`check` is for keys whose meaning lies elsewhere; its faults are raised with the others."""
    path, faults = find_scenario(source), Faults()
    loader = _Loader(path, read_toml(path), faults)
    if check:
        with faults.at():
            check(loader.spec, path)
    return loader.scenario()


def _is_xml(name: str) -> bool:
    return re.search(r"\.xml(\.gz|\.bz2)?$", name.lower()) is not None


class _Loader:
    def __init__(self, path: Path, document: dict[str, Any], faults: Faults) -> None:
        self.path = path
        self.faults = faults
        self.spec = salvage(document, path, faults)
        self.for_sumo = _is_xml(self.spec.network)
        self.files: dict[str, bytes] = {}
        self.ignored: tuple[str, ...] = ()
        self.edges: dict[str, set[str]] = {}
        self.documents: list[tuple[Path, xml.Element]] = []
        # The scenario file as it is stored with a run, naming the copies in `files`.
        self.stored = dict(document)

    def scenario(self) -> Scenario:
        spec, faults, path = self.spec, self.faults, self.path
        with faults.at(f"{path}: horizon"):
            limits.within((spec.horizon - spec.begin) / spec.step, limits.STEPS, "steps")
        network = self._network()
        additional, routes = self._sumo_inputs("additional"), self._sumo_inputs("routes")
        trips = self._trips()
        options = {
            name: f"{value:g}" if type(value) is float else str(value)
            for name, value in spec.sumo_options.items()
        }
        for name in options:
            if not is_behaviour_option(name):
                faults.add(f"{path}: sumo_options: `{name}` is not one of those that can be set.")
        if network is None:
            faults.raise_any()
        assert network is not None
        agents, destinations = place_agents(trips, network, (spec.begin, spec.horizon), faults)
        incidents, random = read_incidents(spec, network, agents, destinations, path, faults)
        background = read_background(self.documents, network, self.edges, faults)
        with faults.at(str(path)):
            vehicles = sum(flow.expected(spec.horizon) for flow in background.flows)
            limits.within(vehicles, limits.VEHICLES, "background vehicles")
        with faults.at(f"{path}: variation"):
            variation = read_variation(spec, random, agents, background)
        faults.raise_any()

        name = spec.name or (path.resolve().parent.name if path.stem == "scenario" else path.stem)
        self.files["scenario.toml"] = tomli_w.dumps(self.stored | {"name": name}).encode()
        return Scenario(
            name=name,
            backend=spec.backend or ("sumo" if self.for_sumo else "ltm"),
            horizon=spec.horizon,
            begin=spec.begin,
            step=spec.step,
            diverge=spec.diverge,
            reward=spec.reward,
            network=network,
            agents=agents,
            destinations=destinations,
            incidents=incidents,
            variation=variation,
            background=background,
            credit=spec.credit,
            learner=spec.learner,
            files=self.files,
            sumo=SumoFiles(self.stored["network"], routes, additional, options, self.ignored)
            if self.for_sumo
            else None,
        )

    def _locate(self, name: str) -> Path:
        return beside(self.path, name)

    def _keep(self, source: Path, data: bytes) -> str:
        name = plain_name(source, ["scenario.toml", *self.files])
        self.files[name] = data
        return name

    def _network(self) -> Network | None:
        source = self._locate(self.spec.network)
        with self.faults.at():
            network = self._sumo_network(source) if self.for_sumo else self._link_table(source)
            self.edges = network.connections | self.edges
            return network
        return None

    def _sumo_network(self, source: Path) -> Network:
        for key in ("nodes", "turn_bans", "no_through"):
            if getattr(self.spec, key):
                self.faults.add(
                    f"{self.path}: `{key}` is for a links table; a SUMO network has its own."
                )
        root = read_self_contained(source, "net")
        self.stored["network"] = self._keep(source, xml.serialise(root))
        self.edges = sumo_network.connections(root)
        self.ignored = sumo_network.sumo_only(root)
        return sumo_network.read_network(root, source, self.spec.vehicle_class)

    def _link_table(self, source: Path) -> Network:
        network = link_table.read_links(self._stored("network"), source, self.spec.no_through)
        if self.spec.nodes:
            with self.faults.at():
                where = self._locate(self.spec.nodes)
                network = link_table.with_nodes(network, self._stored("nodes"), where)
        with self.faults.at(str(self.path)):
            return link_table.without_turns(network, self.spec.turn_bans)
        return network

    def _stored(self, key: str) -> bytes:
        """The contents of the file that `key` names, kept as they are."""
        source = self._locate(getattr(self.spec, key))
        data = read_bytes(source)
        self.stored[key] = self._keep(source, data)
        return data

    def _sumo_inputs(self, key: str) -> tuple[str, ...]:
        names = []
        for source in map(self._locate, getattr(self.spec, key)):
            with self.faults.at():
                root = read_self_contained(source, "routes", "additional", "add")
                self.documents.append((source, root))
                names.append(self._keep(source, xml.serialise(root)))
        if names:
            self.stored[key] = names
        return tuple(names)

    def _trips(self) -> list[Trip]:
        spec, trips = self.spec, list[Trip]()
        if not spec.trips and not spec.agents:
            self.faults.add(f"{self.path}: there are no agents. Add [[agents]] or `trips`.")
        if spec.trips:
            source = self._locate(spec.trips)
            with self.faults.at():
                data = self._stored("trips")
                if _is_xml(spec.trips):
                    root = xml.parse(data, source, "routes", "trips")
                    if not len(root):
                        self.faults.add(f"{source}: holds no trips.")
                    trips += sumo_trips(root, source, self.faults)
                else:
                    trips += table_trips(data, source, self.faults)
        with self.faults.at():
            trips += group_trips(spec.agents, self.path)
        return trips
