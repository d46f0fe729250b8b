"""The traffic models. A new one is a subclass of `Environment` and a line in `BACKENDS`."""

from dataclasses import dataclass
from pkgutil import resolve_name
from typing import TYPE_CHECKING

from mrg_sumo.model.errors import InputError, suggestion

if TYPE_CHECKING:
    from mrg_sumo.backends.base import Environment
    from mrg_sumo.model.scenario import Scenario


@dataclass(frozen=True)
class Backend:
    description: str
    environment: str
    """Where its class is. It is imported only when used."""
    sumo: bool = False


BACKENDS = {
    "sumo": Backend("SUMO, microscopic", "sumo.environment:SumoEnvironment", sumo=True),
    "meso": Backend("SUMO, mesoscopic", "sumo.environment:SumoEnvironment", sumo=True),
    "ltm": Backend("link transmission, pure Python", "queues.environment:LinkTransmission"),
    "ctm": Backend("cell transmission, pure Python", "queues.environment:CellTransmission"),
    "sq": Backend("spatial queue, pure Python", "queues.environment:SpatialQueue"),
    "pq": Backend("point queue, pure Python", "queues.environment:PointQueue"),
    "delay": Backend("link time rises with the vehicles on it", "delay:DelayEnvironment"),
}


def backend_named(name: str) -> Backend:
    if name not in BACKENDS:
        known = ", ".join(BACKENDS)
        raise InputError(
            f"unknown backend {name!r}.{suggestion(name, BACKENDS)} There are: {known}."
        )
    return BACKENDS[name]


def make_environment(scenario: "Scenario") -> "Environment":
    where = backend_named(scenario.backend).environment
    if scenario.static:
        where = "static:StaticEnvironment"
    kind: type[Environment] = resolve_name(f"{__name__}.{where}")
    return kind(scenario)
