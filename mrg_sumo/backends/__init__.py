"""The traffic models, and what each can do. Other packages add theirs by entry point."""

from dataclasses import dataclass
from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any

from mrg_sumo.model.errors import InputError, blamed, suggestion

if TYPE_CHECKING:
    from importlib.metadata import EntryPoint

    from mrg_sumo.backends.base import Environment
    from mrg_sumo.model.scenario import Scenario


@dataclass(frozen=True)
class Backend:
    description: str
    environment: str
    """Where its class is. It is imported only when used."""
    static_environment: str = ""
    """Its class for a scenario with `static = true`, if it has such a mode."""
    sumo: bool = False
    """Whether SUMO drives it, from SUMO's files, in episodes that take seconds."""
    random: bool = False
    """Whether the seed changes its trips even where the scenario draws nothing."""
    signals: bool = True
    teleports: bool = False
    queues: bool = True
    """Whether delay comes from queues, step by step. Otherwise it comes from the links' slopes."""
    speeds: bool = False
    """Whether agents can be held to a cruising speed, as `speed_choice` needs."""
    model: Any = None
    """The class of another package's `TrafficModel`."""


def _of_sumo(description: str, speeds: bool) -> Backend:
    environment = "sumo.environment:SumoEnvironment"
    return Backend(description, environment, sumo=True, random=True, teleports=True, speeds=speeds)


def _of_queues(description: str, environment: str) -> Backend:
    return Backend(description, f"queues.environment:{environment}", teleports=True, speeds=True)


BACKENDS = {
    "sumo": _of_sumo("SUMO, microscopic", speeds=True),
    "meso": _of_sumo("SUMO, mesoscopic", speeds=False),
    "ltm": _of_queues("link transmission", "LinkTransmission"),
    "ctm": _of_queues("cell transmission", "CellTransmission"),
    "sq": _of_queues("spatial queue", "SpatialQueue"),
    "pq": _of_queues("point queue", "PointQueue"),
    "delay": Backend(
        "link time rises with the vehicles on it; it also plays static games",
        "delay:DelayEnvironment",
        static_environment="static:StaticEnvironment",
        signals=False,
        queues=False,
    ),
}


def added_backends() -> dict[str, "EntryPoint"]:
    """Those of other packages. Each names a class of `TrafficModel`."""
    from importlib.metadata import entry_points  # slow, and `--help` does without

    found = entry_points(group="mrg_sumo.backends")
    return {point.name: point for point in found if point.name not in BACKENDS}


_loaded: dict[str, Backend] = {}


def backend_named(name: str) -> Backend:
    if known := BACKENDS.get(name) or _loaded.get(name):
        return known
    added = added_backends()
    if name not in added:
        names = [*BACKENDS, *added]
        hint = suggestion(name, names)
        raise InputError(f"unknown backend {name!r}.{hint} There are: {', '.join(names)}.")
    with blamed(f"The backend {name}", added[name].value):
        model = added[name].load()
    random = bool(getattr(model, "random", False))
    _loaded[name] = Backend(added[name].value, "added:AddedEnvironment", random=random, model=model)
    return _loaded[name]


def make_environment(scenario: "Scenario") -> "Environment":
    backend = backend_named(scenario.backend)
    where = backend.static_environment if scenario.static else backend.environment
    if not where:
        raise InputError(
            f"{scenario.name}: is a static game, which {scenario.backend} cannot play."
        )
    kind: type[Environment] = resolve_name(f"{__name__}.{where}")
    return kind(scenario)
