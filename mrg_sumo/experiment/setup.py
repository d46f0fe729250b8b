"""Settles what is to run, and refuses what cannot, before any work is done or file written."""

import logging
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from math import inf
from os import PathLike
from pathlib import Path
from typing import Any

from mrg_sumo.backends import backend_named
from mrg_sumo.backends.sumo.preflight import preflight
from mrg_sumo.experiment import cautions
from mrg_sumo.experiment.run_folder import file_name
from mrg_sumo.formats.loader import read_scenario, revised, scenario_from_keys, with_learner_stored
from mrg_sumo.formats.overrides import Overrides
from mrg_sumo.formats.scenario_file import ScenarioFile, validate
from mrg_sumo.formats.sumo.files import connected, sumo_files
from mrg_sumo.formats.sumo.programs import HOW_TO_INSTALL, require_sumo, sumo_home
from mrg_sumo.formats.sumo.versions import warn_of_mixed_versions
from mrg_sumo.formats.unread import accounting
from mrg_sumo.methods import METHODS, method_named
from mrg_sumo.methods.interface import Learner, Policy, name_of
from mrg_sumo.methods.settings import RETIRED, Settings
from mrg_sumo.methods.trained import TrainedPolicy
from mrg_sumo.methods.user import Own, added_method, adopted
from mrg_sumo.model.errors import Faults, InputError
from mrg_sumo.model.scenario import Scenario

log = logging.getLogger(__name__)

_FALLBACK = "ltm"
_LARGE_STATIC_GAME = 1_000_000  # agents x links
_SUMO_KEYS = ("vehicle_class", "sumo_options", "free_via")

Source = Scenario | str | PathLike[str]
Methods = Sequence[str | Policy | Learner] | str


def load(source: Source, settings: Overrides | None = None) -> Scenario:
    """A scenario whose stored files say all that was set, here or in its `learner`."""
    if not isinstance(source, Scenario):
        return read_scenario(source, _check_names, settings)
    scenario = with_learner_stored(source)
    if scenario is not source:
        _check_learner(scenario.learner, scenario.name)
    return revised(scenario, settings, _check_names) if settings else scenario


def make(keys: Mapping[str, Any], folder: Path) -> Scenario:
    return scenario_from_keys(keys, folder, _check_names)


def _check_learner(keys: Mapping[str, Any], where: object) -> None:
    for key in sorted(keys.keys() & RETIRED):
        log.warning("%s: [learner]: `%s` has no effect any more.", where, key)
    validate(Settings, keys, f"{where}: [learner]")


def _check_names(spec: ScenarioFile, path: Path) -> None:
    faults = Faults()
    with faults.at():
        _check_learner(spec.learner, path)
    with faults.at(str(path)):
        backend_named(spec.backend or _FALLBACK)
    _warn_of_idle_keys(spec, path)
    faults.raise_any()


def _warn_of_idle_keys(spec: ScenarioFile, path: Path) -> None:
    """Those that are sound, and yet change nothing in this scenario."""
    files = [spec.network, spec.trips, *spec.routes, *spec.additional]
    if not any(".xml" in name.lower() for name in files):
        with accounting(path) as unread:
            for key in _SUMO_KEYS:
                if getattr(spec, key) != ScenarioFile.model_fields[key].default:
                    unread.add(f"the key `{key}`, which is for SUMO's files,")
    for number, entry in enumerate(spec.incidents, 1):
        if entry is None:
            continue
        end = entry.end or entry.begin[-1] + (entry.duration or [inf])[-1]
        if entry.begin[0] >= spec.horizon or end <= spec.begin:
            log.warning(
                "%s: incidents[%d] never holds. It is from %g to %g, and episodes from %g to %g.",
                path.name,
                number,
                entry.begin[0],
                end,
                spec.begin,
                spec.horizon,
            )


def prepare(
    source: Source, backend: str | None = None, traci: bool = False, quiet: bool = False
) -> Scenario:
    """The scenario on the backend that will run it. Only its own choice of SUMO falls back."""
    scenario = load(source)
    scenario = scenario.changed(backend=backend or scenario.backend)
    if traci:
        scenario = connected(scenario, "traci")
    if not quiet:
        _warn_of_incidents(scenario)
    notes = []
    if scenario.static and not backend_named(scenario.backend).static_environment:
        log.warning("`static` is a mode of delay, so on %s this is another game.", backend)
        scenario = scenario.changed(static=False)
    if backend_named(scenario.backend).sumo:
        if not sumo_files(scenario).network:
            raise InputError(
                f"{scenario.name}: the backend {scenario.backend} needs a SUMO .net.xml network, "
                "and this is a links table. Use ltm, ctm, sq, pq or delay."
            )
        if backend or traci or sumo_home():
            warn_of_mixed_versions(require_sumo())
            preflight(scenario)
            _warn_of_fuel(scenario)
            if scenario.speed_choice and not backend_named(scenario.backend).speeds:
                notes.append(f"{scenario.backend} ignores: `speed_choice`.")
            return _noted(scenario, notes, quiet) if notes else scenario
        notes.append(
            f"SUMO is not installed, so this runs on {_FALLBACK} instead. {HOW_TO_INSTALL}"
        )
        scenario = scenario.changed(backend=_FALLBACK)
    _warn_of_fuel(scenario)
    if ignored := _ignored(scenario):
        notes.append(f"{scenario.backend} ignores: {'; '.join(ignored)}.")
    return _noted(scenario, notes, quiet)


def _noted(scenario: Scenario, notes: Sequence[str], quiet: bool) -> Scenario:
    for note in () if quiet else notes:
        log.warning("%s", note)
    return scenario.changed(notes=tuple(notes))


def _warn_of_incidents(scenario: Scenario) -> None:
    for caution in cautions.closed_roads(scenario):
        log.warning("%s", caution)
    for incident in scenario.variation.incidents:
        # With nothing else left to chance, she may well have meant the whole street.
        if incident.all_links is None and incident.otherwise_certain:
            log.warning("%s", cautions.drawn_link(incident))


def _warn_of_fuel(scenario: Scenario) -> None:
    for caution in cautions.fuel_and_speed(scenario):
        log.warning("%s", caution)


def _ignored(scenario: Scenario) -> list[str]:
    """What the scenario holds that its Python backend does not simulate."""
    backend, ignored = backend_named(scenario.backend), []
    if sumo_files(scenario).network:
        ignored += ["lane changing and giving way", *sumo_files(scenario).ignored]
    ignored += scenario.whole_background.ignored
    incidents = scenario.incidents or scenario.variation.incidents or scenario.background.incidents
    if backend.model and incidents and not hasattr(backend.model, "change"):
        ignored.append("incidents that do not block a link")
    if not backend.signals and any(turn.signal for turn in scenario.network.turns):
        ignored.append("signals")
    if scenario.network.has_bpr and not scenario.static:
        ignored.append("the links' `b`, `power` and `static_capacity`, which need `static = true`")
    if scenario.teleport and not backend.teleports:
        ignored.append("teleports")
    if scenario.speed_choice and not backend.speeds:
        ignored.append("`speed_choice`")
    return ignored


def choose_methods(
    scenario: Scenario, methods: Methods | None, stored: Collection[str] = ()
) -> dict[str, Own | None]:
    """The methods by name, in order. One that is not built in comes with its policy or learner.

    Those that are `stored` with a run need only be driven, which any backend can do.
    """
    on_sumo = backend_named(scenario.backend).sumo
    size = len(scenario.agents) * len(scenario.network.links)
    if methods is None and scenario.static and size > _LARGE_STATIC_GAME:
        # tdsp would repeat mf-dql, and the other baselines drive every agent in many episodes.
        methods = ["mf-dql", "shortest"]
    elif methods is None:
        methods = ["mf-dql", "tdsp", "shortest", "reroute", "dua" if on_sumo else "gawron"]
        if sumo_files(scenario).vehicles or scenario.counts:
            methods.append("original")
    elif isinstance(methods, str):
        methods = [name.strip() for name in methods.split(",") if name.strip()]
    elif not isinstance(methods, Iterable):
        raise InputError(
            f"`methods` must be a list, such as [{name_of(methods)}()], not {methods!r}."
        )
    chosen = [_chosen(method, scenario, stored) for method in methods]
    if not chosen:
        raise InputError(f"no method was given. There are: {', '.join(METHODS)}.")
    name, uses = Counter(file_name(name).lower() for name, _ in chosen).most_common(1)[0]
    if uses > 1:
        raise InputError(f"the method {name!r} is given {uses} times.")
    return dict(chosen)


def _chosen(
    method: str | Policy | Learner, scenario: Scenario, stored: Collection[str]
) -> tuple[str, Own | None]:
    if not isinstance(method, str):
        own, name = adopted(method), name_of(method)
        if name in METHODS and isinstance(own, TrainedPolicy):
            return f"{name} (stored)", own
        if name in METHODS:
            raise InputError(f"{name!r} is a built-in method; give your policy another name.")
        return name, own
    if added := added_method(method):
        return method, added
    if method in stored:
        return method, None
    if method_named(method).needs_sumo and not backend_named(scenario.backend).sumo:
        raise InputError(f"the method {method} needs SUMO, not {scenario.backend}.")
    if method_named(method).needs_glosa and scenario.backend == "meso":
        raise InputError(f"the method {method} needs the backend sumo: meso has no GLOSA device.")
    return method, None
