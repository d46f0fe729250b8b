"""The network that new demand is put on: a file of its own, or a scenario less its traffic."""

import logging
import math
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Self

from mrg_sumo.formats import xml
from mrg_sumo.formats.bundled import find_scenario
from mrg_sumo.formats.files import plain_name, read_bytes
from mrg_sumo.formats.loader import read_roads
from mrg_sumo.formats.names import counted
from mrg_sumo.formats.scenario_file import FORMAT, read_toml
from mrg_sumo.formats.schemes.base import inherited
from mrg_sumo.formats.sumo.simulation import RESHAPING, Simulation
from mrg_sumo.importers.folder import ScenarioText
from mrg_sumo.model.errors import InputError
from mrg_sumo.model.network import Network

log = logging.getLogger(__name__)

_DEMAND = (
    "name",
    "description",
    "format",
    "begin",
    "horizon",
    "routes",
    "trips",
    "agents",
    "free_via",
    "variation",
    "counts",
    "zones",
    "additional",
)
_OURS = (
    "scenario.toml",
    "map.png",
    "trips.csv",
    "left-out.csv",
    "counts.csv",
    "counts.png",
    "zones.taz.xml",
    "agents.rou.xml",
    "background.rou.xml",
)
_OTHER_IMPORTS = {".osm": "import-osm", ".pbf": "import-osm", ".sumocfg": "import-sumo"}
# The heading that import-osm wrote before it marked its incident with a key.
_UNMARKED = b"the agents and the incident are made up"
_LEAST_MARGIN = 3600  # seconds from the last departure to the horizon
_TELEPORT = 300  # seconds, as in plain SUMO


@dataclass(frozen=True)
class Roads:
    simulation: Simulation
    keys: dict[str, Any]
    """Those of scenario.toml that are not about the demand."""
    files: Mapping[str, bytes]
    notes: list[str]

    @property
    def network(self) -> Network:
        return self.simulation.network

    @classmethod
    def read(cls, source: str, nodes: Path | None) -> Self:
        path = Path(source)
        for suffix in _OTHER_IMPORTS.keys() & set(path.suffixes):
            raise InputError(f"{path}: make it a scenario first, with {_OTHER_IMPORTS[suffix]}.")
        if path.is_file() and path.suffix.lower() != ".toml":
            keys = {"network": path.name} | ({"nodes": str(nodes.resolve())} if nodes else {})
            roads = cls._of(path, keys)
            roads.keys.update({"teleport": _TELEPORT} if roads.simulation.net else {})
            return roads
        if nodes:
            raise InputError("--nodes is for a links table. A scenario names its own.")
        path = find_scenario(source)
        document = inherited(path, read_toml(path)).document
        roads = cls._of(path, document)
        roads.notes.append(f"Kept the roads of {source}, and replaced all its traffic.")
        if document.get("changes"):
            roads.notes.append("Kept its [[changes]], which are made once the trips are placed.")
        roads._drop_made_up_incidents(path)
        return roads

    def _drop_made_up_incidents(self, path: Path) -> None:
        """They were made up to suit the traffic that is now replaced."""
        incidents = self.keys.pop("incidents", [])
        kept = [entry for entry in incidents if not entry.get("made_up")]
        if dropped := len(incidents) - len(kept):
            self.notes.append(f"Dropped its {counted(dropped, 'made-up incident')} with it.")
        if not kept:
            return
        self.keys["incidents"] = kept
        self.notes.append(f"Kept its {counted(len(kept), 'incident')}, at the same times.")
        if _UNMARKED in read_bytes(path):
            log.warning(
                "%s: says that an incident is made up, but none has `made_up = true`, so all are "
                "kept. Delete the made-up one from the new scenario.toml.",
                path,
            )

    @classmethod
    def written(cls, folder: Path, keys: dict[str, Any]) -> Self:
        """From the files in `folder` that `keys` name."""
        return cls._of(folder / "scenario.toml", keys)

    @classmethod
    def _of(cls, path: Path, document: Mapping[str, Any]) -> Self:
        document = {"format": FORMAT, "horizon": 1e9} | dict(document) | {"routes": []}
        simulation, stored, files = read_roads(path, document, _OURS)
        keys = {key: value for key, value in stored.items() if key not in _DEMAND}
        for name in RESHAPING:
            keys.get("sumo_options", {}).pop(name, None)
        return cls(simulation, keys, files, [])

    def write(
        self,
        folder: Path,
        heading: str,
        demand: Mapping[str, object],
        window: tuple[float, float],
        longest: float,
        zones: Collection[str] = (),
    ) -> None:
        """The files and scenario.toml, for departures in `window` and trips of up to `longest`.

        Its own zones give way to the `zones` of the same name.
        """
        files, additional, net = dict(self.files), [], self.simulation.net
        for document in filter(None, [net, *self.simulation.additional]):
            gone = [zone for zone in document.root.iter("taz") if zone.get("id") in zones]
            gone += [one for place, one in self.simulation.sources() if place is document]
            for element in gone:
                xml.replace(element, [])
            if document is net:
                files[self.keys["network"]] = xml.serialise(document.root)
            elif len(document.root):
                additional.append(plain_name(Path(str(document.where)), [*_OURS, *files], ".xml"))
                files[additional[-1]] = xml.serialise(document.root)
        for name, data in files.items():
            (folder / name).write_bytes(data)
        horizon = math.ceil(window[1] + max(_LEAST_MARGIN, 2 * longest))
        text = ScenarioText(heading)
        text.add("", {"begin": math.floor(window[0]), "horizon": horizon})
        text.add("The demand.", demand)
        text.add_all("The roads.", self.keys | ({"additional": additional} if additional else {}))
        text.write(folder)
