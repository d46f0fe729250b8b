"""Reads a scenario file and all that it names into a Scenario, gathering every fault."""

import re
from os import PathLike
from pathlib import Path
from typing import Any

import tomli_w

from mrg_sumo.formats import limits, sumo_network, xml
from mrg_sumo.formats.bundled import find_scenario
from mrg_sumo.formats.files import read_bytes
from mrg_sumo.formats.scenario_file import ScenarioFile, read_toml, validate
from mrg_sumo.formats.sumo_routes import read_background
from mrg_sumo.formats.trips import Trip, group_trips, place_agents, sumo_trips, table_trips
from mrg_sumo.model.errors import Faults
from mrg_sumo.model.incidents import Incident
from mrg_sumo.model.network import Network
from mrg_sumo.model.places import Places
from mrg_sumo.model.scenario import Scenario, SumoFiles


def read_scenario(source: str | PathLike[str]) -> Scenario:
    path = find_scenario(source)
    return _Loader(path, read_toml(path)).scenario()


def _is_xml(name: str) -> bool:
    return re.search(r"\.xml(\.gz|\.bz2)?$", name.lower()) is not None


class _Loader:
    def __init__(self, path: Path, document: dict[str, Any]) -> None:
        self.path = path
        self.spec = validate(ScenarioFile, document, path)
        self.faults = Faults()
        self.files: dict[str, bytes] = {}
        self.edges: set[str] = set()
        self.documents: list[tuple[Path, xml.Element]] = []
        # The scenario file as it is stored with a run, naming the copies in `files`.
        self.stored = dict(document)

    def scenario(self) -> Scenario:
        spec, faults, path = self.spec, self.faults, self.path
        with faults.at(f"{path}: horizon"):
            limits.within(spec.horizon / spec.step, limits.STEPS, "steps")
        network = self._network()
        additional, routes = self._sumo_inputs("additional"), self._sumo_inputs("routes")
        trips = self._trips()
        if network is None:
            faults.raise_any()
        assert network is not None
        agents, destinations = place_agents(trips, network, (0, spec.horizon), faults)
        incidents = self._incidents(network)
        background = read_background(self.documents, network, self.edges, faults)
        faults.raise_any()

        name = spec.name or (path.resolve().parent.name if path.stem == "scenario" else path.stem)
        self.files["scenario.toml"] = tomli_w.dumps(self.stored | {"name": name}).encode()
        return Scenario(
            name=name,
            backend=spec.backend or "sumo",
            horizon=spec.horizon,
            step=spec.step,
            network=network,
            agents=agents,
            destinations=destinations,
            incidents=incidents,
            background=background,
            learner=spec.learner,
            files=self.files,
            sumo=SumoFiles(self.stored["network"], routes, additional),
        )

    def _locate(self, name: str) -> Path:
        return self.path.parent / name.replace("\\", "/")

    def _keep(self, source: Path, data: bytes) -> str:
        """Hold a file's contents under a plain name: SUMO splits its file lists at commas."""
        name = re.sub(r"[^A-Za-z0-9_.-]", "_", re.sub(r"\.(gz|bz2)$", "", source.name))
        while name.lower() in {"scenario.toml", *map(str.lower, self.files)} or name[0] in "-.":
            name = f"_{name}"
        self.files[name] = data
        return name

    def _network(self) -> Network | None:
        source = self._locate(self.spec.network)
        with self.faults.at():
            root = xml.parse(read_bytes(source), source, "net")
            self.stored["network"] = self._keep(source, xml.serialise(root))
            self.edges = {edge.get("id", "") for edge in root.iterfind("edge")}
            return sumo_network.read_network(root, source)
        return None

    def _sumo_inputs(self, key: str) -> tuple[str, ...]:
        names = []
        for source in map(self._locate, getattr(self.spec, key)):
            with self.faults.at():
                root = xml.parse(read_bytes(source), source, "routes", "additional", "add")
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
                data = read_bytes(source)
                self.stored["trips"] = self._keep(source, data)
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

    def _incidents(self, network: Network) -> tuple[Incident, ...]:
        incidents = []
        for number, entry in enumerate(self.spec.incidents, 1):
            with self.faults.at(f"{self.path}: incidents[{number}].link"):
                link = Places(network).link(entry.link.removeprefix("edge:"))
                incidents.append(Incident(link, entry.begin, entry.end, capacity=0.0))
        return tuple(incidents)
