"""The page's tables."""

import math
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import pandas as pd

from mrg_sumo.comparison.tables.effects import Effects
from mrg_sumo.comparison.tables.noise import CASES
from mrg_sumo.comparison.tables.select_link import SelectLink
from mrg_sumo.comparison.words import kilos
from mrg_sumo.model.network import Network
from mrg_sumo.report.comparison.amounts import (
    amount,
    duration,
    hours,
    share_change,
    signed,
    zone_name,
)

_MOST_STREETS = 15
_MOST_ZONES = 16
_MOST_PAIRS = 8
HEADS = ("today", "day one", "adapted", "change")
VERDICT_STYLES = {"better": "down", "worse": "up"}

Row = Mapping[Any, Any]


class Cell(NamedTuple):
    text: str
    style: str = ""
    """A class of the style sheet: "up", "down", or "unsure" for what may be chance."""
    note: str = ""


class Grid(NamedTuple):
    corner: str
    groups: dict[str, tuple[str, ...]]
    """The titles of the columns, under a title for each group of them."""
    rows: list[list[Cell]]


def _measure(
    row: Row, name: str, write: Callable[[float], str] = amount, share: bool = False
) -> list[Cell]:
    """A cell for each case, and one for the change."""
    change = row[f"{name}_change"]
    text = signed(change, write(abs(change)))
    style = "" if math.isnan(row[f"{name}_ci95"]) else "unsure"
    if row[f"{name}_clear"] and text != write(0):
        style = "up" if change > 0 else "down"
    note = share_change(change, row[f"{name}_today"]) if share and text != write(0) else ""
    return [*(Cell(write(row[f"{name}_{case}"])) for case in CASES), Cell(text, style, note)]


def _rows(table: pd.DataFrame) -> list[Row]:
    return list(table.to_dict("records"))


def _street(row: Row, network: Network) -> Cell:
    """A link that has only an id also gets its nodes, by which it can be found on the map."""
    name = row["street"]
    link = network.links[network.index[name]] if name in network.index else None
    if link and not link.name and not (link.source in name and link.target in name):
        name += f" ({link.source} → {link.target})"
    return Cell(name, note=row["status"])


def streets(effects: Effects) -> Grid:
    """Those that the scheme alters, and then those whose traffic or delay changes most."""
    table = effects.streets
    delay = (table["delay_change"] * table["flow_adapted"]).abs().fillna(0)
    km = table["vehicle_km_change"].abs()
    size = km / (km.max() or 1) + delay / (delay.max() or 1)
    altered = table["status"] != ""
    clear = table["flow_clear"] | table["delay_clear"]
    ranks = pd.DataFrame({"altered": altered, "clear": clear & (size > 0.02), "size": size})
    ranks = ranks[altered | (size > 1e-6)].sort_values(list(ranks.columns), ascending=False)
    # A cordon alters many streets, which must leave room for the others.
    crowded = ranks["altered"].cumsum().gt(_MOST_STREETS // 2) & ranks["altered"]
    rows = [
        [
            _street(row, effects.roads.network),
            *_measure(row, "flow"),
            *_measure(row, "delay", duration),
        ]
        for row in _rows(table.loc[ranks.index[~crowded][:_MOST_STREETS]])
    ]
    return Grid("street", {"Vehicles": HEADS, "Delay for each vehicle": HEADS}, rows)


def displaced(effects: Effects) -> Grid:
    rows = [
        [
            _street(row, effects.roads.network),
            *_measure(row, "flow", share=True),
            _measure(row, "vehicle_km")[-1],
        ]
        for row in _rows(effects.displaced)
    ]
    return Grid("street", {"Vehicles": HEADS, "Vehicle-km": ("change",)}, rows)


def classes(effects: Effects) -> Grid:
    used = effects.classes[effects.classes.filter(like="vehicle_km_").any(axis=1)]
    rows = [
        [
            Cell(row["class"]),
            *_measure(row, "vehicle_km", share=True),
            *_measure(row, "vehicle_hours", hours, share=True),
        ]
        for row in _rows(used)
    ]
    return Grid("class of road", {"Vehicle-km": HEADS, "Vehicle-hours": HEADS}, rows)


def zones(effects: Effects) -> Grid:
    """By where trips start. Of many zones, those whose trips gain or lose most in all."""
    table = effects.by_zone[effects.by_zone["direction"] == "from"]
    stake = (table["time_change"] * table["trips_today"]).abs().fillna(0)
    table = table.loc[stake.nlargest(_MOST_ZONES).index].sort_values("time_change", ascending=False)
    groups = {"": ("trips",), "Average trip": HEADS}
    tolled = bool(effects.today.tolls or effects.scheme.tolls)
    if tolled:
        groups["Toll for each trip"] = ("today", "adapted")
    rows = []
    for row in _rows(table):
        cells = [Cell(zone_name(row["zone"])), Cell(amount(row["trips_today"]))]
        cells += _measure(row, "time", duration, share=True)
        if tolled:
            cells += [Cell(_money(row[f"toll_{case}"])) for case in ("today", "adapted")]
        rows.append(cells)
    return Grid("trips that start in", groups, rows)


def _money(value: float) -> str:
    return amount(value) if math.isnan(value) else f"{value:,.2f}"


def users(selection: SelectLink) -> Grid:
    rows = [
        [
            Cell(f"{row['origin']} → {row['destination']}"),
            *(Cell(amount(row[f"using_{case}"])) for case in CASES),
            *(Cell(duration(row[f"time_{case}"])) for case in CASES),
        ]
        for row in _rows(selection.trips().head(_MOST_PAIRS))
    ]
    return Grid(
        "from → to", {"Trips that use it": HEADS[:3], "Their average trip": HEADS[:3]}, rows
    )


# Each line of the table of totals: its title, its name in `Effects.totals`, and how it is written.
_TOTALS = (
    ("Distance driven, vehicle-km", "vehicle_km", amount),
    ("Time travelling, hours", "vehicle_hours", hours),
)


def totals(effects: Effects) -> list[list[Cell]]:
    return [
        [Cell(title), *_measure(effects.totals, name, write, share=True)]
        for title, name, write in _TOTALS
    ]


# The same for what is burned, with its key in compare.json and the unit that it has there.
_BURNED = (("Fuel, litres", "fuel", "millilitres"), ("CO2, kg", "co2", "grams"))


def burned(scheme: Row) -> list[list[Cell]]:
    """More lines for the table of totals, with each change as the judge found it."""
    rows = []
    for title, key, unit in _BURNED:
        if not (found := scheme.get(key)):
            continue
        today, change = found["today"], found["change"]
        text = signed(change[unit], kilos(abs(change[unit]), today))
        if (interval := kilos(change["ci95"] or 0, today)) != kilos(0, today):
            text += f" ± {interval}"
        style = VERDICT_STYLES.get(found["verdict"], "unsure")
        cases = [Cell(kilos(found[case], today)) for case in CASES]
        rows.append([Cell(title), *cases, Cell(text, style, share_change(change[unit], today))])
    return rows
