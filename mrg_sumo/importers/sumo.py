"""`import-sumo`: a SUMO simulation with some of its cars turned into agents."""

import math
from dataclasses import dataclass
from pathlib import Path

from mrg_sumo.experiment.progress import Progress
from mrg_sumo.experiment.setup import load
from mrg_sumo.experiment.workers import play
from mrg_sumo.formats import limits, xml
from mrg_sumo.formats.files import plain_name
from mrg_sumo.formats.sumo.demand import Demand
from mrg_sumo.formats.sumo.departures import expected, last_departure, timed_sources
from mrg_sumo.formats.sumo.documents import Document, read_document, read_net
from mrg_sumo.formats.sumo.network import read_network
from mrg_sumo.formats.sumo.options import (
    OWN_KEYS,
    UNSUPPORTED,
    WEIGHTS,
    Options,
    is_behaviour,
    is_on,
    listed_files,
    read_configuration,
)
from mrg_sumo.formats.sumo.picking import Picker, has_via
from mrg_sumo.formats.sumo.programs import RefusedError, sumo_home
from mrg_sumo.formats.sumo.simulation import (
    DEFAULT_TYPE,
    RESHAPING,
    VEHICLES,
    Simulation,
    signal_programs,
    vehicle_types,
)
from mrg_sumo.importers.folder import ScenarioText, scenario_folder
from mrg_sumo.methods.baselines.shortest import Original
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.errors import InputError, suggestion
from mrg_sumo.model.scenario import Scenario

_AGENTS = "agents.rou.xml"
_SUMO_TELEPORT = "300"  # seconds, unless the configuration says otherwise
# Seconds after the last agent's departure, and then after her arrival in the trial run.
_TRIAL, _LEAST_MARGIN = 7200, 900


@dataclass(frozen=True)
class SumoOptions:
    share: float | None = None
    vtype: str | None = None
    seed: int | None = None
    free_via: bool = False


def import_sumo(
    config: Path, out: Path, options: SumoOptions, progress: Progress | None = None
) -> list[str]:
    """Write the scenario folder, and return what was kept and changed."""
    limits.check_ranges(share=(options.share, 1e-9, 1), seed=(options.seed, 0, limits.SEED))
    progress, settings = progress or Progress(), read_configuration(config)
    for name in UNSUPPORTED.keys() & settings.keys():
        raise InputError(f"{config}: has the option {name}, and {UNSUPPORTED[name]}.")
    with scenario_folder(out) as folder:
        simulation, types = _simulation(config, settings, options.vtype)
        share, reshaping = options.share or (1.0 if options.vtype else 0.1), simulation.reshaping
        _refuse_too_large(config, simulation, types, share)

        progress.describe("listing the vehicles")
        loading: Options = {
            key: settings[key] for key in ("seed", "route-steps") if key in settings
        }
        if options.seed is not None:
            loading["seed"] = str(options.seed)
        census = Demand(simulation).census(loading)
        picker = Picker(simulation, census, share, types, options.free_via)
        if not len(picker.agents):
            fault = f"a share of {share:g} of {picker.candidates} cars is no agent."
            raise InputError(" ".join([fault, *picker.remarks()]))

        scenario = _Scenario(config, settings, simulation, picker, options.free_via, folder)
        last = xml.number(picker.agents[-1], "depart")
        end = simulation.end if simulation.end < math.inf else last
        scenario.write(math.ceil(end + _TRIAL))
        progress.describe(f"a trial run, to {end + _TRIAL:,.0f} s at most")
        loaded = load(folder)
        try:
            trial = play(loaded, Original(), 0, True, backend="" if sumo_home() else "ltm")
        except RefusedError as error:
            raise InputError(f"{config}: {error}") from None
        horizon = _horizon(trial, end)
        scenario.write(horizon)
        progress.describe("checking the scenario and drawing its map")

    notes = _demand_notes(picker, loaded)
    notes += [f"Wrote out every vehicle, to apply {what}." for what in reshaping]
    if dropped := sorted(name for name in settings if not (is_behaviour(name) or name in OWN_KEYS)):
        notes.append(f"Dropped the options {', '.join(dropped)}: they change no traffic.")
    notes.append(f"The horizon, {horizon} s, leaves time for the last agents to get home.")
    return notes + _trial_notes(trial)


def _refuse_too_large(config: Path, simulation: Simulation, types: set[str], share: float) -> None:
    """From the files alone, before SUMO spends minutes on listing the vehicles."""
    cars = sum(
        expected(flow, simulation)
        for source, flow in timed_sources(simulation)
        if source.tag in VEHICLES
        and source.get("type", DEFAULT_TYPE) in types
        and not (simulation.has_stops(source) or has_via(source))
    )
    if cars * share > 1.01 * limits.AGENTS:  # the count is not exact
        raise InputError(
            f"{config}: about {cars * share:,.0f} agents are more than the limit of "
            f"{limits.AGENTS:,}. Give a lower --share, or the simulation an earlier `end`."
        )
    end = simulation.end if simulation.end < math.inf else last_departure(simulation)
    if (steps := (end + _TRIAL - simulation.begin) / simulation.step) > limits.STEPS:
        raise InputError(
            f"{config}: it runs until {end:,.0f} s, and {steps:,.0f} steps are more than the "
            f"limit of {limits.STEPS:,}. Give it an earlier `end`, or a longer `step-length`."
        )


def _horizon(trial: Episode, end: float) -> int:
    home = [i for i in range(trial.agents) if not math.isnan(trial.arrival[i])]
    margin = max([_LEAST_MARGIN, *trial.travel_times[home]])
    return math.ceil(max([end, *trial.arrival[home]]) + margin)


def _demand_notes(picker: Picker, scenario: Scenario) -> list[str]:
    notes = [f"Turned {len(picker.agents):,} of {picker.candidates:,} cars into agents."]
    notes += picker.remarks()
    if "with `via`" in picker.left:
        notes.append("--free-via lets those with `via` be agents.")
    if bound := sum(agent.bound for agent in scenario.agents):
        notes.append(
            f"{bound:,} agents pass their destination before their trip ends, and so keep "
            "their routes under every method."
        )
    return notes


def _trial_notes(trial: Episode) -> list[str]:
    """The backend has already warned of what SUMO's other actors did in it."""
    notes = []
    if trial.unfinished:
        causes = [
            f"{one.agents:,} {one.action} by `{one.cause}`"
            for one in trial.interventions
            if one.agents and one.action != "diverted"
        ]
        why = f" ({', '.join(causes)})" if causes else ""
        notes.append(f"In a trial run, {trial.unfinished:,} agents did not get home{why}.")
    if stranded := int((~trial.people.finished).sum()):
        notes.append(
            f"In the trial, {stranded:,} of {len(trial.people):,} persons did not reach the end of "
            "their plan: they may wait for a ride that never comes."
        )
    return notes


def _simulation(config: Path, settings: Options, vtype: str | None) -> tuple[Simulation, set[str]]:
    """The simulation, and the types that agents are taken from."""
    nets = listed_files(config, settings.get("net-file", ""))
    if len(nets) != 1:
        raise InputError(f"{config}: must name exactly one net-file.")
    net = read_net(nets[0])
    additional, routes, weights = (
        [read_document(path) for path in listed_files(config, settings.get(key, ""))]
        for key in ("additional-files", "route-files", WEIGHTS)
    )
    begin, end, step = (
        xml.to_number(settings.get(key, default), f"{config}: `{key}`")
        for key, default in (("begin", "0"), ("end", "-1"), ("step-length", "1"))
    )
    if step <= 0:
        raise InputError(f"{config}: `step-length` must be more than 0, not {step:g}.")
    members, classes = vehicle_types([*additional, *routes])
    if vtype and not members.get(vtype):
        raise InputError(f"--vtype: no type is called {vtype!r}.{suggestion(vtype, members)}")
    vehicle_class = min(classes[kind] for kind in members[vtype]) if vtype else "passenger"
    allowed = members[vtype] if vtype else classes.keys()
    steered = {kind for kind in allowed if classes[kind] == vehicle_class}
    types = {kind for kind, given in members.items() if given <= steered}

    options = {name: value for name, value in settings.items() if is_behaviour(name)}
    files = {f"weights{i}.xml": xml.serialise(one.root) for i, one in enumerate(weights, 1)}
    options |= {WEIGHTS: ",".join(files)} if files else {}
    programs = signal_programs(net, additional, begin, options)
    network = read_network(net.root, net.where, vehicle_class, programs)
    times = begin, end if end >= 0 else math.inf, step
    return Simulation(
        network, vehicle_class, net, additional, routes, *times, options, files
    ), types


class _Scenario:
    """Writes the files at once, and scenario.toml for any horizon."""

    def __init__(
        self,
        config: Path,
        settings: Options,
        simulation: Simulation,
        picker: Picker,
        free_via: bool,
        folder: Path,
    ) -> None:
        self._name, self._folder = config.name, folder
        files = {_AGENTS: xml.serialise(picker.agents), **simulation.files}

        def keep(document: Document) -> str:
            name = plain_name(
                Path(str(document.where)), ["scenario.toml", "map.png", *files], ".xml"
            )
            files[name] = xml.serialise(document.root)
            return name

        assert simulation.net
        self._traffic = {
            "network": keep(simulation.net),
            "routes": [keep(document) for document in simulation.routes],
            "additional": [keep(document) for document in simulation.additional],
        }
        for name, data in files.items():
            (folder / name).write_bytes(data)
        self._agents: dict[str, object] = {
            "trips": _AGENTS,
            "vehicle_class": simulation.vehicle_class,
        }
        self._agents |= {"free_via": True} if free_via else {}
        meso = is_on(settings.get("mesosim"))
        teleport = settings.get("time-to-teleport", _SUMO_TELEPORT)
        self._keys = {
            "backend": "meso" if meso else "sumo",
            "begin": simulation.begin,
            "step": simulation.step,
            "teleport": max(xml.to_number(teleport, f"{config}: `time-to-teleport`"), 0),
        }
        # The backend `meso` turns junction control on, where SUMO leaves it off.
        options = ({"meso-junction-control": "false"} if meso else {}) | simulation.options
        self._options = {name: value for name, value in options.items() if name not in RESHAPING}

    def write(self, horizon: int) -> None:
        text = ScenarioText(f"Imported from {self._name}; the files here are copies.")
        text.add("", self._keys | {"horizon": horizon})
        text.add("The traffic that is not steered.", self._traffic)
        text.add("The agents. The method `original` lets them drive as they did.", self._agents)
        if self._options:
            text.add("", self._options, "[sumo_options]")
        text.write(self._folder)
