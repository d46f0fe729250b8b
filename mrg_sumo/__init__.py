"""Markov routing games: vehicles that learn which link to take at each junction.

The names in `__all__` are the public interface; the subpackages are not.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from mrg_sumo.version import __version__ as __version__

if TYPE_CHECKING:
    from mrg_sumo.api.experiments import (
        compare,
        design,
        evaluate,
        load_scenario,
        make_scenario,
        run,
        simulate,
        sweep,
    )
    from mrg_sumo.api.imports import (
        Imported,
        import_demand,
        import_gmns,
        import_osm,
        import_sumo,
        import_tntp,
    )
    from mrg_sumo.api.results import Comparison, Design, Run, Simulation
    from mrg_sumo.methods.interface import (
        Cruise,
        Departure,
        Learner,
        Observation,
        Option,
        Policy,
        Task,
    )
    from mrg_sumo.methods.trained import TrainedPolicy
    from mrg_sumo.methods.transitions import Transitions
    from mrg_sumo.model.errors import InputError, SimulationError
    from mrg_sumo.model.scenario import Scenario
    from mrg_sumo.steering import attach

__all__ = [
    "Comparison",
    "Cruise",
    "Departure",
    "Design",
    "Imported",
    "InputError",
    "Learner",
    "Observation",
    "Option",
    "Policy",
    "Run",
    "Scenario",
    "Simulation",
    "SimulationError",
    "Task",
    "TrainedPolicy",
    "Transitions",
    "attach",
    "compare",
    "design",
    "evaluate",
    "import_demand",
    "import_gmns",
    "import_osm",
    "import_sumo",
    "import_tntp",
    "load_scenario",
    "make_scenario",
    "run",
    "simulate",
    "sweep",
]


def __getattr__(name: str) -> Any:
    """Import on first use, so that the command line and the workers start quickly."""
    if name in __all__:
        for home in (
            "model.errors",
            "model.scenario",
            "methods.interface",
            "methods.trained",
            "api.imports",
            "api.experiments",
            "steering",
        ):
            if found := getattr(import_module(f"{__name__}.{home}"), name, None):
                return found
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
