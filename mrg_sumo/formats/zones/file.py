"""A file of zones. Its format is told from its contents."""

from collections.abc import Collection
from functools import partial
from pathlib import Path

from mrg_sumo.formats.files import decode, read_bytes
from mrg_sumo.formats.names import warn_of_lookalikes
from mrg_sumo.formats.sumo.zones import Connectors
from mrg_sumo.formats.workbooks import from_table, is_workbook
from mrg_sumo.formats.zones.geojson import Features
from mrg_sumo.formats.zones.placing import Zone
from mrg_sumo.formats.zones.table import read_zone_table
from mrg_sumo.formats.zones.taz import read_taz
from mrg_sumo.model.errors import InputError
from mrg_sumo.model.network import Network


class ZoneFile:
    """What a file could call its zones is known at once, and helps in reading the matrix."""

    def __init__(self, path: Path, network: Network, connectors: Connectors | None = None) -> None:
        self._path, self._network = path, network
        self._zones: dict[str, Zone] = {}
        self._features: Features | None = None
        data = read_bytes(path)
        text = "" if is_workbook(data) else decode(data, path).lstrip()
        if text.startswith("<"):
            self._zones = read_taz(data, path, network, connectors)
        elif text.startswith("{"):
            self._features = Features(text, path)
        else:
            self._zones = from_table(path, partial(read_zone_table, network=network))
        self.ids = self._features.ids if self._features else set(self._zones)
        if not self.ids:
            raise InputError(f"{path}: holds no zones with ids.")

    def zones(self, wanted: Collection[str], notes: list[str]) -> dict[str, Zone]:
        """`wanted` are the matrix's zones, which show where GeoJSON has its ids."""
        zones = self._zones
        if self._features:
            zones = self._features.zones(wanted, self._network, notes)
        warn_of_lookalikes(zones, self._path, "zones")
        return zones
