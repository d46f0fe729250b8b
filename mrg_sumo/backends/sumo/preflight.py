"""Has SUMO drive a scenario once, so that what it objects to is heard before any training."""

import tempfile
from pathlib import Path

from mrg_sumo.backends.base import Plan
from mrg_sumo.backends.sumo import inputs
from mrg_sumo.formats.sumo.census import NO_TRAFFIC
from mrg_sumo.formats.sumo.options import command_line
from mrg_sumo.formats.sumo.programs import run_program
from mrg_sumo.model.errors import InputError, SimulationError
from mrg_sumo.model.scenario import Scenario

_sound: set[tuple[str, str]] = set()


def preflight(scenario: Scenario) -> None:
    """It runs to the horizon, since SUMO finds a vehicle's route wanting only as she departs."""
    if (key := (scenario.digest, scenario.backend)) in _sound:
        return
    with tempfile.TemporaryDirectory(prefix="mrg-sumo-") as name:
        folder = Path(name)
        options = inputs.write_episode(scenario, 0, folder, Plan(untouched=True))
        try:
            run_program("sumo", command_line(options | NO_TRAFFIC), folder)
        except SimulationError as error:
            run_program("sumo", ["--version"], folder)  # raises if the fault is SUMO's own
            raise InputError(f"{scenario.name}: {error}") from None
    _sound.add(key)
