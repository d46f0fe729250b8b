"""Settles what is to run, and refuses what cannot, before any work is done or file written."""

import logging
from collections import Counter
from collections.abc import Sequence
from os import PathLike
from pathlib import Path

from mrg_sumo.backends import BACKENDS, backend_named
from mrg_sumo.backends.sumo.preflight import preflight
from mrg_sumo.experiment.run_folder import file_name
from mrg_sumo.formats.loader import read_scenario
from mrg_sumo.formats.scenario_file import ScenarioFile, validate
from mrg_sumo.formats.sumo.files import connected, sumo_files
from mrg_sumo.formats.sumo.programs import HOW_TO_INSTALL, sumo_home
from mrg_sumo.methods import METHODS, method_named
from mrg_sumo.methods.mfdql.settings import RETIRED, Settings
from mrg_sumo.methods.user import Policy, UserStrategy
from mrg_sumo.model.errors import Faults, InputError
from mrg_sumo.model.scenario import Scenario

log = logging.getLogger(__name__)

_FALLBACK = "ltm"

Source = Scenario | str | PathLike[str]


def load(source: str | PathLike[str]) -> Scenario:
    return read_scenario(source, _check_names)


def _check_names(spec: ScenarioFile, path: Path) -> None:
    faults = Faults()
    with faults.at():
        validate(Settings, spec.learner, f"{path}: [learner]")
    for key in sorted(spec.learner.keys() & RETIRED):
        log.warning("%s: [learner]: `%s` has no effect any more.", path, key)
    with faults.at(str(path)):
        backend_named(spec.backend or _FALLBACK)
    faults.raise_any()


def prepare(
    source: Source, backend: str | None = None, traci: bool = False, quiet: bool = False
) -> Scenario:
    """The scenario on the backend that will run it. Only its own choice of SUMO falls back."""
    scenario = source if isinstance(source, Scenario) else load(source)
    scenario = scenario.changed(backend=backend or scenario.backend)
    if traci:
        scenario = connected(scenario, "traci")
    notes = []
    if scenario.static and scenario.backend != "delay":
        log.warning("`static` is a mode of delay, so on %s this is another game.", backend)
        scenario = scenario.changed(static=False)
    if backend_named(scenario.backend).sumo:
        if not sumo_files(scenario).network:
            raise InputError(
                f"{scenario.name}: the backend {scenario.backend} needs a SUMO .net.xml network, "
                "and this is a links table. Use ltm, ctm, sq, pq or delay."
            )
        if backend or traci or sumo_home():
            preflight(scenario)
            return scenario
        notes.append(
            f"SUMO is not installed, so this runs on {_FALLBACK} instead. {HOW_TO_INSTALL}"
        )
        scenario = scenario.changed(backend=_FALLBACK)
    if ignored := _ignored(scenario):
        notes.append(f"{scenario.backend} ignores: {'; '.join(ignored)}.")
    for note in () if quiet else notes:
        log.warning("%s", note)
    return scenario.changed(notes=tuple(notes))


def _ignored(scenario: Scenario) -> list[str]:
    """What the scenario's SUMO files hold that a Python backend does not simulate."""
    if not sumo_files(scenario).network:
        return list(scenario.whole_background.ignored)
    ignored = [
        "lane changing and giving way",
        *sumo_files(scenario).ignored,
        *scenario.whole_background.ignored,
    ]
    if scenario.backend == "delay" and any(turn.signal for turn in scenario.network.turns):
        ignored.append("signals")
    return ignored + ["teleports"] * bool(scenario.teleport)


def choose_methods(
    scenario: Scenario, methods: Sequence[str | Policy] | str | None
) -> dict[str, UserStrategy | None]:
    """The methods by name, in order; a user's policy comes with its strategy."""
    on_sumo = BACKENDS[scenario.backend].sumo
    if methods is None:
        methods = ["mf-dql", "tdsp", "shortest", "reroute", "dua" if on_sumo else "gawron"]
        methods += ["original"] * bool(sumo_files(scenario).vehicles or scenario.counts)
    elif isinstance(methods, str):
        methods = [name.strip() for name in methods.split(",") if name.strip()]
    chosen: list[tuple[str, UserStrategy | None]] = []
    for method in methods:
        if isinstance(method, str):
            if method_named(method).needs_sumo and not on_sumo:
                raise InputError(f"the method {method} needs SUMO, not {scenario.backend}.")
            chosen.append((method, None))
        elif isinstance(method, Policy) and not isinstance(method, type):
            strategy = UserStrategy(method)
            if strategy.name in METHODS:
                raise InputError(
                    f"{strategy.name!r} is a built-in method; give your policy another name."
                )
            chosen.append((strategy.name, strategy))
        else:
            raise InputError(f"{method!r} is neither a method name nor an object with choose().")
    if not chosen:
        raise InputError(f"no method was given. There are: {', '.join(METHODS)}.")
    name, uses = Counter(file_name(name).lower() for name, _ in chosen).most_common(1)[0]
    if uses > 1:
        raise InputError(f"the method {name!r} is given {uses} times.")
    return dict(chosen)
