"""Has SUMO load a scenario once, so that what it objects to is heard before any training."""

import tempfile
from pathlib import Path

from mrg_sumo.backends.sumo import inputs
from mrg_sumo.backends.sumo.programs import run_program
from mrg_sumo.model.errors import InputError, SimulationError
from mrg_sumo.model.scenario import Scenario


def preflight(scenario: Scenario) -> None:
    with tempfile.TemporaryDirectory(prefix="mrg-sumo-") as name:
        folder = Path(name)
        options = inputs.write_episode(scenario, 0, folder, scenario.free_flow_routes)
        options["end"] = str(scenario.begin + scenario.step)
        try:
            run_program("sumo", inputs.command_line(options), folder)
        except SimulationError as error:
            run_program("sumo", ["--version"], folder)  # raises if the fault is SUMO's own
            raise InputError(f"{scenario.name}: {error}") from None
