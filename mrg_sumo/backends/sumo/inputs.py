"""Writes a scenario as the files and options that SUMO loads."""

from pathlib import Path

import numpy as np

from mrg_sumo.backends.base import Plan
from mrg_sumo.backends.sumo import agents
from mrg_sumo.backends.sumo.demand import scaled
from mrg_sumo.backends.sumo.emissions import emission_options
from mrg_sumo.backends.sumo.incidents import INCIDENTS, incident_files
from mrg_sumo.backends.sumo.rerouters import with_exempt_types
from mrg_sumo.formats.sumo.demand import AT_ONCE
from mrg_sumo.formats.sumo.files import sumo_files
from mrg_sumo.formats.sumo.options import WEIGHTS, Options, with_file
from mrg_sumo.model.scenario import Scenario

ZONES = "mrg+zones.add.xml"

_MESO = {
    "mesosim": "true",
    "meso-junction-control": "true",  # without it signals are ignored, and trips a third as long
}


def write_scenario(scenario: Scenario, seed: int, folder: Path, prefix: str = "") -> Options:
    """Write all of a seed's day but the agents into `folder`; return the options that load it.

    File names in the options start with `prefix`.
    """
    files, day, rng = sumo_files(scenario), scenario.day(seed), np.random.default_rng([seed, 1])
    traffic = {name: scenario.files[name] for name in (*files.additional, *files.routes)}
    if files.rerouters:
        traffic = dict(with_exempt_types(tuple(traffic.items())))
    for name in (*files.routes, *files.additional) if day.traffic != 1 else ():
        traffic[name] = scaled(traffic[name], name, day.traffic, rng)
    others = {name: scenario.files[name] for name in (files.network, *files.others)}
    traffic |= incident_files(day, {name: traffic[name] for name in files.additional})
    for name, data in (traffic | others).items():
        (folder / name).write_bytes(data)

    def listed(*names: str) -> str:
        return ",".join(prefix + name for name in names)

    return (
        _defaults(day)
        | dict(files.options)
        | AT_ONCE  # an agent must exist before she can be given a route
        | {
            "net-file": listed(files.network),
            "route-files": listed(*files.routes),
            "additional-files": listed(*files.additional, INCIDENTS),
            WEIGHTS: listed(*files.others),
            "begin": str(scenario.begin),
            "end": str(scenario.horizon),
            "seed": str(seed),
            "step-length": str(scenario.step),
            "time-to-teleport": str(scenario.teleport or -1),
            "xml-validation": "never",
            "no-step-log": "true",
        }
        # The car that closes a lane cuts in so closely that SUMO would remove her.
        | ({"collision.action": "warn"} if any(one.lanes for one in day.incidents) else {})
    )


def _defaults(day: Scenario) -> Options:
    """Those that the scenario's own options override."""
    options = {} if day.teleport else {"collision.action": "warn"}
    if day.backend == "meso":
        options |= _MESO
        if day.incidents:  # which may close a link that a route leads through
            options["device.rerouting.mode"] = str(agents.IGNORE_CLOSURES)
    return options


def write_episode(
    scenario: Scenario,
    seed: int,
    folder: Path,
    plan: Plan,
    prefix: str = "",
    name: str = "mrg",
    recorded: bool | None = None,
    everyone: bool = True,
) -> Options:
    """As `write_scenario`, with the agents as planned, in a file whose name starts with `name`.

    The agents come from a route file under every method, so that a seed draws the same drivers and
    the same background traffic for all methods, and again in the replay.
    Fuel is counted for `everyone`, or else for the agents alone.
    """
    options = write_scenario(scenario, seed, folder, prefix)
    day = scenario.day(seed).leaving_at(plan.departures)
    (folder / f"{name}+agents.rou.xml").write_bytes(agents.agent_routes(day, plan, recorded))
    options = with_file(options, "route-files", f"{prefix}{name}+agents.rou.xml")
    if scenario.fuel:
        options |= emission_options(sumo_files(scenario).options, everyone)
    if plan.device:
        options = write_zones(day, folder, options, prefix)
        options.pop("device.rerouting.adaptation-weight", "")  # SUMO takes this or the steps
        options["device.rerouting.with-taz"] = "true"
        options["device.rerouting.adaptation-steps"] = str(max(1, round(plan.device.memory)))
    return options


def write_zones(day: Scenario, folder: Path, options: Options, prefix: str = "") -> Options:
    (folder / ZONES).write_bytes(agents.zones(day))
    return with_file(options, "additional-files", prefix + ZONES)
