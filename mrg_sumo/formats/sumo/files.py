"""What a scenario holds for SUMO alone. The model carries it along without looking into it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Literal

from mrg_sumo.formats import xml
from mrg_sumo.model.scenario import Scenario

Connection = Literal["libsumo", "traci", "gui"]
WALK = "mrg.walk"
"""The <param> that holds a driver's seconds on foot, if a scheme moved an end of her trip."""


@dataclass(frozen=True)
class SumoFiles:
    """Which of a scenario's files SUMO loads, by name. A links table has no `network`."""

    network: str = ""
    routes: tuple[str, ...] = ()
    additional: tuple[str, ...] = ()
    others: tuple[str, ...] = ()
    """Those that the options name."""
    options: Mapping[str, str] = field(default_factory=dict)
    vehicles: Mapping[str, bytes] = field(default_factory=dict)
    """The element of each agent who came from a SUMO file, by her id."""
    walks: Mapping[str, float] = field(default_factory=dict)
    """Where a scheme moved background trips: the seconds on foot, by vehicle's or flow's id."""
    rerouters: bool = False
    ignored: tuple[str, ...] = ()
    """What only SUMO can simulate of the network, the options and the agents."""
    connection: Connection = "libsumo"
    """How SUMO is reached. Without libsumo, or while it is busy, the socket is used."""


def walk_of(source: xml.Element) -> float:
    walk = source.find(f"param[@key='{WALK}']") if len(source) else None
    return 0.0 if walk is None else xml.number(walk, "value")


def sumo_files(scenario: Scenario) -> SumoFiles:
    return scenario.native if isinstance(scenario.native, SumoFiles) else SumoFiles()


def connected(scenario: Scenario, connection: Connection) -> Scenario:
    return scenario.changed(native=replace(sumo_files(scenario), connection=connection))
