"""Reads a scenario file and all that it names into a Scenario, gathering every fault."""

import logging
import re
import tempfile
import tomllib
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from contextlib import contextmanager
from copy import deepcopy
from dataclasses import asdict, replace
from functools import partial
from os import PathLike
from pathlib import Path
from typing import Any

import tomli_w
from lxml import etree

from mrg_sumo.formats import limits, link_table, xml
from mrg_sumo.formats.bundled import find_scenario
from mrg_sumo.formats.counts import read_counts
from mrg_sumo.formats.counts.detectors import read_detectors
from mrg_sumo.formats.design import read_design
from mrg_sumo.formats.files import beside, plain_name, read_bytes
from mrg_sumo.formats.fuel import read_fuel
from mrg_sumo.formats.overrides import Overrides, as_toml, overridden
from mrg_sumo.formats.scenario_file import (
    FILE_KEYS,
    FORMAT,
    DesignTable,
    ScenarioFile,
    read_toml,
    salvage,
)
from mrg_sumo.formats.schemes.base import Keys, inherited
from mrg_sumo.formats.schemes.changing import Changing
from mrg_sumo.formats.schemes.edits import read_edits
from mrg_sumo.formats.sumo.agents import is_agent, read_agents
from mrg_sumo.formats.sumo.background import read_background
from mrg_sumo.formats.sumo.demand import AT_ONCE, Demand
from mrg_sumo.formats.sumo.documents import Document, read_document, read_net
from mrg_sumo.formats.sumo.files import SumoFiles, walk_of
from mrg_sumo.formats.sumo.ignored import counted, of_agents
from mrg_sumo.formats.sumo.network import read_network, sumo_only
from mrg_sumo.formats.sumo.options import WEIGHTS, Options, listed_files, scenario_option
from mrg_sumo.formats.sumo.picking import Picker
from mrg_sumo.formats.sumo.rerouters import read_closures
from mrg_sumo.formats.sumo.simulation import DEFAULT_TYPE, RESHAPING, Simulation, signal_programs
from mrg_sumo.formats.sumo.zones import read_zones
from mrg_sumo.formats.tolls import read_tolls
from mrg_sumo.formats.trips import Trip, group_trips, place_agents, table_trips
from mrg_sumo.formats.variation import read_incidents, read_variation
from mrg_sumo.model.background import Background
from mrg_sumo.model.closures import Closure
from mrg_sumo.model.counts import Count
from mrg_sumo.model.errors import Faults, InputError, warnings_withheld
from mrg_sumo.model.fuel import Fuel
from mrg_sumo.model.network import Network
from mrg_sumo.model.places import Places
from mrg_sumo.model.scenario import Scenario
from mrg_sumo.model.schemes import Scheme

log = logging.getLogger(__name__)

Check = Callable[[ScenarioFile, Path], None]
"""For keys whose meaning lies elsewhere. Its faults are raised with the others."""


def read_scenario(
    source: str | PathLike[str], check: Check | None = None, settings: Overrides | None = None
) -> Scenario:
    """`settings` take the place of keys in the file."""
    path = find_scenario(source)
    settings = dict(settings or {})
    with _called(path, f"{path} with your settings" if settings else str(path)):
        base = {"base": settings.pop("base")} if "base" in settings else {}
        keys = inherited(path, overridden(read_toml(path), base))
        return _checked(_with_settings(keys, settings), check)


def _with_settings(keys: Keys, settings: Overrides) -> Keys:
    """What is set can no longer be blamed on a base."""
    heads = {re.split(r"[.\[]", key)[0] for key in settings}
    sources = {key: at for key, at in keys.sources.items() if key.split("[")[0] not in heads}
    return Keys(keys.path, overridden(keys.document, settings), sources)


def scenario_from_keys(keys: Mapping[str, Any], folder: Path, check: Check) -> Scenario:
    """From the keys of a scenario file, which name files in `folder`."""
    path = folder / "[keys]"  # only its folder is used
    document = {"format": FORMAT, "name": "scenario"} | as_toml(keys, "keys")
    with _called(path, "the scenario's keys"):
        return _checked(inherited(path, document), check)


def revised(scenario: Scenario, settings: Overrides, check: Check) -> Scenario:
    """Read again from its stored files, with these settings. Its backend stays unless it is set."""
    if "base" in settings:
        raise InputError("the setting base: a scenario that is loaded cannot take another base.")
    for key in settings.keys() & FILE_KEYS:
        given = as_toml(settings[key] or [], key)
        for name in map(str, given if isinstance(given, list) else [given]):
            if name not in scenario.files and not Path(name).is_absolute():
                raise InputError(
                    f"the setting {key}: give the full path of {name!r}. A scenario that is "
                    "loaded, or stored with a run, does not know the folder that it came from."
                )
    with _unpacked(scenario.files) as path, _called(path, f"{scenario.name} with your settings"):
        other = _checked(Keys(path, overridden(read_toml(path), settings)), check)
    if settings.keys() & {"backend", "static"}:
        return other
    return other.changed(backend=scenario.backend)


def with_learner_stored(scenario: Scenario) -> Scenario:
    """A program may assign to `scenario.learner`. The stored scenario file must then say so too."""
    if "scenario.toml" not in scenario.files:
        return scenario
    keys = tomllib.loads(scenario.files["scenario.toml"].decode())
    learner = as_toml(scenario.learner, "learner")
    if learner == keys.get("learner", {}):
        return scenario
    text = tomli_w.dumps(keys | {"learner": learner})
    files = {**scenario.files, "scenario.toml": text.encode()}
    return scenario.changed(learner=learner, files=files)


def with_fuel(scenario: Scenario, fuel: Fuel) -> Scenario:
    """With this in place of its [fuel], in the stored scenario file too."""
    files = dict(scenario.files)
    if "scenario.toml" in files:
        keys = tomllib.loads(files["scenario.toml"].decode())
        own = {key: value for key, value in asdict(fuel).items() if value != getattr(Fuel, key)}
        files["scenario.toml"] = tomli_w.dumps(keys | {"fuel": own}).encode()
    return scenario.changed(fuel=fuel, files=files)


def _checked(keys: Keys, check: Check | None) -> Scenario:
    try:
        loader = _Loader(keys.path, Faults(), document=keys.document)
        if check:
            with loader.faults.at():
                check(loader.spec, keys.path)
        return loader.scenario()
    except InputError as error:
        error.args = tuple(map(keys.traced, error.args))
        raise


@contextmanager
def _called(path: Path, name: str) -> Iterator[None]:
    """Keys that did not all come from the file at `path` must not be blamed on it."""
    try:
        yield
    except InputError as error:
        error.args = tuple(fault.replace(f"{path}:", f"{name}:") for fault in error.args)
        raise


@contextmanager
def _unpacked(files: Mapping[str, bytes]) -> Iterator[Path]:
    """Gives the scenario file, in a temporary folder with all the others."""
    with tempfile.TemporaryDirectory(prefix="mrg-sumo-") as folder:
        for name, data in files.items():
            Path(folder, name).write_bytes(data)
        yield Path(folder, "scenario.toml")


@contextmanager
def _stored(files: Mapping[str, bytes], in_full: bool = False) -> Iterator["_Loader"]:
    with _unpacked(files) as path:
        yield _Loader(path, Faults(), in_full)


def scenario_of(files: Mapping[str, bytes]) -> Scenario:
    """From the contents of its files, as in `Scenario.files`."""
    with _stored(files) as loader:
        return loader.scenario()


def simulation_of(scenario: Scenario) -> Simulation:
    """Its network, and the traffic that is not steered. A scheme's has only its roads changed."""
    with _stored(scenario.files) as loader, warnings_withheld():
        simulation = loader.simulation()
        assert simulation, "it was read before"
        if loader.spec.changes:
            return Changing(loader.spec, simulation, loader.path, loader.faults).simulation
    return simulation


def named_roads(scenario: Scenario) -> Network:
    """A scheme's roads before its changes, followed by the links that it adds."""
    with _stored(scenario.files) as loader, warnings_withheld():
        today = loader.simulation()
        assert today, "it was read before"
        return read_edits(loader.spec, today.network, bool(today.net), "", Faults()).network


def before_changes(scenario: Scenario) -> Scenario:
    """A scheme's demand on the roads as they were, without all that may name an added link."""
    keys = tomllib.loads(scenario.files["scenario.toml"].decode())
    if not keys.get("changes"):
        return scenario
    for key in ("changes", "tolls", "incidents", "design", "counts"):
        keys.pop(key, None)
    return scenario_of({**scenario.files, "scenario.toml": tomli_w.dumps(keys).encode()})


def read_roads(
    path: Path, document: dict[str, Any], taken: Collection[str]
) -> tuple[Simulation, dict[str, Any], dict[str, bytes]]:
    """The network of a scenario file at `path`; its keys, naming copies; and those copies.

    No copy gets a name that is `taken`.
    """
    loader = _Loader(path, Faults(), document=document, taken=taken)
    simulation = loader.simulation()
    loader.faults.raise_any()
    assert simulation
    return simulation, loader.stored, loader.files


def _whole_background(files: Mapping[str, bytes]) -> Background:
    with _stored(files, in_full=True) as loader:
        return loader.scenario().background


def _is_xml(name: str) -> bool:
    return re.search(r"\.xml(\.gz|\.bz2)?$", name.lower()) is not None


class _Loader:
    def __init__(
        self,
        path: Path,
        faults: Faults,
        in_full: bool = False,
        document: dict[str, Any] | None = None,
        taken: Collection[str] = ("scenario.toml",),
    ) -> None:
        document = read_toml(path) if document is None else document
        self.path, self.in_full, self._taken = path, in_full, taken
        self.faults = faults
        self.spec = salvage(document, path, faults)
        self.files: dict[str, bytes] = {}
        self.ignored: tuple[str, ...] = ()
        self.vehicles: list[xml.Element] = []
        # The scenario file as it is stored with a run, naming the copies in `files`.
        self.stored = dict(document)

    def scenario(self) -> Scenario:
        spec, faults, path = self.spec, self.faults, self.path
        with faults.at(f"{path}: horizon"):
            limits.within((spec.horizon - spec.begin) / spec.step, limits.STEPS, "steps")
            if spec.horizon <= spec.begin:
                raise InputError(
                    f"{spec.horizon:g} is not after `begin`, {spec.begin:g}. It is the clock time "
                    'at which an episode ends. Write 01:00 of the next day as "25:00".'
                )
        simulation = self.simulation()
        if simulation is None:
            self._other_trips()
            faults.raise_any()
        assert simulation
        simulation, trips = self._trips(simulation)
        today = simulation
        changing = Changing(spec, today, path, faults) if spec.changes else None
        network = changing.named if changing else today.network
        documents = filter(None, [today.net, *today.documents])
        places = Places(network, read_zones(documents, network, spec.vehicle_class))
        added = len(network.links) - len(today.network.links)
        agents, destinations = place_agents(trips, network, places, spec, faults, added)
        incidents, random = read_incidents(spec, network, agents, destinations, path, faults)
        tolls = read_tolls(spec, network, path, faults)
        if fuel := read_fuel(spec, path, faults):
            self.stored.setdefault("fuel", {})  # a design's trials no longer have its objective
        counts = self._counts(today, network)
        if changing:
            agents, destinations = changing.move_trips(agents, destinations, places, self.vehicles)
            incidents, random = changing.incidents(incidents), changing.random_incidents(random)
            tolls, counts = changing.tolls(tolls), changing.counts(counts)
            simulation, network = changing.simulation, changing.simulation.network
            spec = self._with_open_design(changing)
        background, closures = Background(), tuple[Closure, ...]()
        with faults.at():
            later = None if self.in_full else partial(_whole_background, self.files)
            background = read_background(simulation, later)
            types = {vehicle.get("type", DEFAULT_TYPE) for vehicle in self.vehicles}
            types |= {DEFAULT_TYPE} if len(self.vehicles) < len(agents) else set()
            closures, closings = read_closures(simulation, types)
            background = replace(background, incidents=background.incidents + closings)
        with faults.at(f"{path}: variation"):
            variation = read_variation(spec, random, agents, background)
        read_design(spec, simulation, path, faults)
        if spec.static and (spec.incidents or background.incidents or closures):
            faults.add(f"{path}: a static game has no time of day, and so no incidents.")
        if spec.static and spec.backend not in ("", "delay"):
            faults.add(f"{path}: `static` is a mode of the backend delay, not of {spec.backend}.")
        faults.raise_any()

        name = spec.name or (path.resolve().parent.name if path.stem == "scenario" else path.stem)
        native = self._sumo_files(simulation) if simulation.net else None
        self.files["scenario.toml"] = tomli_w.dumps(self.stored | {"name": name}).encode()
        return Scenario(
            name=name,
            backend=spec.backend
            or ("delay" if spec.static else "sumo" if simulation.net else "ltm"),
            horizon=spec.horizon,
            begin=spec.begin,
            step=spec.step,
            diverge=spec.diverge,
            reward=spec.reward,
            static=spec.static,
            tolls=tolls,
            fuel=fuel,
            speed_choice=spec.speed_choice,
            teleport=spec.teleport,
            network=network,
            agents=agents,
            destinations=destinations,
            incidents=incidents,
            closures=closures,
            variation=variation,
            background=background,
            counts=counts,
            credit=spec.credit,
            learner=spec.learner,
            files=self.files,
            native=native,
            scheme=changing.scheme if changing else Scheme(),
        )

    def _counts(self, simulation: Simulation, network: Network) -> tuple[Count, ...]:
        with self.faults.at():
            if self.spec.counts:
                self._stored("counts")
                source = self._locate(self.spec.counts)
                detectors = read_detectors(simulation.additional)
                return read_counts(source, network, net=simulation.net, detectors=detectors)
        return ()

    def _with_open_design(self, changing: Changing) -> ScenarioFile:
        """A link that is closed has no toll to design."""
        if not (self.spec.design and self.spec.design.tolls):
            return self.spec
        pairs = zip(self.spec.design.tolls, self.stored["design"]["tolls"], strict=True)
        tolls = [
            written | {"link": links}
            for toll, written in pairs
            if (links := changing.open_names(toll.link))
        ]
        self.stored["design"] = self.stored["design"] | {"tolls": tolls}
        design = DesignTable.model_validate(self.stored["design"])
        if design.tolls or design.signals:
            return self.spec.model_copy(update={"design": design})
        del self.stored["design"]
        return self.spec.model_copy(update={"design": None})

    def simulation(self) -> Simulation | None:
        """None if the network is faulty."""
        spec, options = self.spec, self._options()
        names = dict.fromkeys(self._locate(name).resolve() for name in spec.additional)
        zones = [name for name in spec.zones if self._locate(name).resolve() not in names]
        additional, routes = (
            self._documents([*zones, *spec.additional]),
            self._documents(spec.routes),
        )
        with self.faults.at():
            source, net = self._locate(spec.network), None
            if _is_xml(spec.network):
                net = self._net(source)
                programs = signal_programs(net, additional, spec.begin, options)
                network = read_network(net.root, source, spec.vehicle_class, programs)
                self.ignored = sumo_only(net.root) + programs.ignored
            else:
                network = self._link_table(source)
            weights = self._weights(options)
            times = spec.begin, spec.horizon, spec.step
            return Simulation(
                network, spec.vehicle_class, net, additional, routes, *times, options, weights
            )
        return None

    def _locate(self, name: str) -> Path:
        return beside(self.path, name)

    def _keep(self, source: object, data: bytes) -> str:
        name = plain_name(Path(str(source)), [*self._taken, *self.files])
        self.files[name] = data
        return name

    def _stored(self, key: str) -> bytes:
        """The contents of the file that `key` names, kept as they are."""
        source = self._locate(getattr(self.spec, key))
        data = read_bytes(source)
        self.stored[key] = self._keep(source, data)
        return data

    def _options(self) -> Options:
        options = {}
        for name, value in self.spec.sumo_options.items():
            with self.faults.at(f"{self.path}: sumo_options"):
                text = f"{value:.15g}" if type(value) is float else str(value)
                options[scenario_option(name)] = text
        return options

    def _weights(self, options: Options) -> dict[str, bytes]:
        sources = listed_files(self.path, options.get(WEIGHTS, ""))
        names = [self._keep(one, xml.serialise(read_document(one).root)) for one in sources]
        if names:
            options[WEIGHTS] = ",".join(names)
            self.stored["sumo_options"] = options
        return {name: self.files[name] for name in names}

    def _documents(self, names: list[str]) -> list[Document]:
        documents = []
        for name in names:
            with self.faults.at():
                documents.append(read_document(self._locate(name)))
        return documents

    def _net(self, source: Path) -> Document:
        for key in ("nodes", "turns", "turn_bans", "no_through"):
            if getattr(self.spec, key):
                self.faults.add(
                    f"{self.path}: `{key}` is for a links table; a SUMO network has its own."
                )
        net = read_net(source)
        self.stored["network"] = self._keep(source, xml.serialise(net.root))
        return net

    def _link_table(self, source: Path) -> Network:
        network = link_table.read_links(self._stored("network"), source, self.spec.no_through)
        if self.spec.nodes:
            with self.faults.at():
                where = self._locate(self.spec.nodes)
                network = link_table.with_nodes(network, self._stored("nodes"), where)
        else:
            network = replace(network, links=tuple(replace(a, shape=()) for a in network.links))
        if self.spec.turns:
            with self.faults.at():
                where = self._locate(self.spec.turns)
                network = link_table.with_turns(network, self._stored("turns"), where)
        with self.faults.at(str(self.path)):
            return link_table.without_turns(network, self.spec.turn_bans)
        return network

    def _trips(self, simulation: Simulation) -> tuple[Simulation, list[Trip]]:
        """The simulation less its agents, whose files are now stored, and the agents."""
        source, own = self._locate(self.spec.trips), None
        with self.faults.at():
            if _is_xml(self.spec.trips):
                own = Document(source, xml.parse(data := read_bytes(source), source))
                if not len(own.root):
                    self.faults.add(f"{source}: holds no trips.")
            listed = own is None or all(is_agent(one, self.spec.free_via) for one in own.root)
            if simulation.reshaping or not listed:
                whole, own = read_document(source) if own else None, None
                simulation, own = self._resolved(simulation, whole)
                data = xml.serialise(own.root) if own else b""
        self.stored.pop("zones", None)  # they are now among the additional files
        for key, documents in (
            ("additional", simulation.additional),
            ("routes", simulation.routes),
        ):
            if documents:
                self.stored[key] = [self._keep(d.where, xml.serialise(d.root)) for d in documents]
        if own is None:
            return simulation, self._other_trips()
        self.stored["trips"], self.vehicles = self._keep(source, data), list(own.root)
        return simulation, [*read_agents(own, simulation, self.faults), *self._other_trips()]

    def _resolved(
        self, simulation: Simulation, trips: Document | None
    ) -> tuple[Simulation, Document | None]:
        """As an import would: SUMO says who travels, and those of `trips` who can become agents."""
        whole = replace(simulation, routes=[*simulation.routes, *filter(None, [trips])])
        sources = set(trips.root.iter()) if trips else set()
        census = Demand(whole).census(AT_ONCE)
        picker = Picker(whole, census, 1, whole.steerable, self.spec.free_via, sources)
        options = {name: value for name, value in whole.options.items() if name not in RESHAPING}
        self.stored["sumo_options"] = options
        whole = replace(whole, options=options)
        if trips is None:
            return whole, None
        if not len(picker.agents):
            raise InputError(" ".join([f"{trips.where}: holds no agents.", *picker.remarks()]))
        for remark in picker.remarks():
            log.warning("%s: %s", trips.where, remark)
        return whole, Document(trips.where, picker.agents)

    def _other_trips(self) -> list[Trip]:
        spec, trips = self.spec, list[Trip]()
        if not spec.trips and not spec.agents:
            self.faults.add(f"{self.path}: there are no agents. Add [[agents]] or `trips`.")
        if spec.trips and not _is_xml(spec.trips):
            with self.faults.at():
                trips += table_trips(self._stored("trips"), self._locate(spec.trips), self.faults)
        with self.faults.at():
            trips += group_trips(spec.agents, self.path)
        return trips

    def _sumo_files(self, simulation: Simulation) -> SumoFiles:
        agents = etree.Element("routes")
        agents.extend(map(deepcopy, self.vehicles))
        ignored = [*self.ignored, *(f"the option {name}" for name in simulation.options)]
        ignored += counted(of_agents(agents))
        assert simulation.net
        walks = {one.get("id", ""): walk_of(one) for _, one in simulation.sources()}
        return SumoFiles(
            network=self._loaded([self.stored["network"]], [simulation.net])[0],
            routes=self._loaded(self.stored.get("routes", ()), simulation.routes),
            additional=self._loaded(self.stored.get("additional", ()), simulation.additional),
            walks=walks if any(walks.values()) else {},
            others=tuple(simulation.files),
            options=simulation.options,
            vehicles={one.attrib["id"]: etree.tostring(one) for one in self.vehicles},
            rerouters=next(simulation.elements("rerouter"), None) is not None,
            ignored=tuple(ignored),
        )

    def _loaded(self, names: Sequence[str], documents: Sequence[Document]) -> tuple[str, ...]:
        """The files that SUMO loads: these, or copies of those that a scheme changed."""
        if not self.spec.changes:
            return tuple(names)
        loaded = []
        for name, document in zip(names, documents, strict=True):
            data = xml.serialise(document.root)
            loaded.append(name if data == self.files[name] else self._keep(f"changed-{name}", data))
        return tuple(loaded)
