"""Writes a scheme's tables as CSV, OMX and GeoJSON."""

from pathlib import Path
from typing import Any

import pandas as pd

from mrg_sumo.comparison.folder import ComparisonFolder
from mrg_sumo.comparison.tables.effects import Effects
from mrg_sumo.comparison.tables.zones import Zones
from mrg_sumo.formats.files import write_atomically
from mrg_sumo.formats.link_geojson import as_geojson
from mrg_sumo.formats.tables import write_table

_DECIMALS = 3


def write_tables(folder: ComparisonFolder) -> dict[str, Effects]:
    """Write each scheme's tables into its own folder, and return what they were made from."""
    today = folder.today
    schemes = {name: folder.adapted(name).scenario for name in folder.names}
    entries = [today.entry, *(folder.adapted(name).entry for name in schemes)]
    background = any(entry["background_by_seed"] for entry in entries)
    zones = Zones(today.scenario, list(schemes.values()), background)
    found = {}
    for name, scheme in schemes.items():
        cases = today, folder.day_one(name), folder.adapted(name)
        episodes = zip(*(case.episodes() for case in cases), strict=True)
        measurable = folder.summary["schemes"][name]["reason"] != "one training"
        found[name] = Effects(
            today.scenario, scheme, zones, episodes, folder.select_links, measurable
        )
        write_effects(found[name], folder.home(name))
    return found


def write_effects(effects: Effects, folder: Path) -> None:
    zones = effects.zones
    members = [
        (z, link) for z, links in zip(zones.names, zones.links, strict=True) for link in links
    ]
    tables = {
        "links": effects.links,
        "streets": effects.streets,
        "displaced": effects.displaced,
        "road-classes": effects.classes,
        "zones": effects.by_zone,
        "zone-links": pd.DataFrame(members, columns=["zone", "link"]),
    }
    for case, skims in effects.skims.items():
        name = f"skims-{case.replace('_', '-')}"
        tables[name] = skims.table()
        write_atomically(folder / f"{name}.omx", skims.omx())
    if selections := effects.selections:
        tables["select-link-trips"] = pd.concat([one.trips() for one in selections])
        tables["select-link-flows"] = pd.concat([one.flows() for one in selections])
    for name, table in tables.items():
        rows = zip(*_plain(table).values(), strict=True)
        write_table(folder / f"{name}.csv", list(table.columns), rows, guarded=True)
    network = effects.roads.network
    if network.geo and network.positions:
        lines = [
            link.shape or (network.positions[link.source], network.positions[link.target])
            for link in network.links
        ]
        text = as_geojson(lines, _plain(effects.links), network.geo, effects.today.credit)
        write_atomically(folder / "difference.geojson", text)


def _plain(table: pd.DataFrame) -> dict[str, list[Any]]:
    """Each column as Python's own values, rounded, with None for no value."""
    table = table.round(_DECIMALS)
    return {
        name: [None if pd.isna(value) else value for value in table[name].tolist()]
        for name in table.columns
    }
