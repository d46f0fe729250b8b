"""What the page says of one scheme."""

import math
from collections.abc import Iterator
from urllib.parse import quote

from matplotlib.figure import Figure

from mrg_sumo.comparison import words
from mrg_sumo.comparison.folder import ComparisonFolder
from mrg_sumo.comparison.tables.effects import Effects
from mrg_sumo.comparison.tables.noise import CASES
from mrg_sumo.comparison.tables.select_link import SelectLink
from mrg_sumo.formats.names import counted
from mrg_sumo.report.clock import Clock
from mrg_sumo.report.comparison import grids
from mrg_sumo.report.comparison.amounts import (
    amount,
    duration,
    duration_change,
    share_change,
    zone_name,
)
from mrg_sumo.report.comparison.grids import Cell, Grid
from mrg_sumo.report.comparison.street_maps import named_layout, traffic_change, users_routes
from mrg_sumo.report.comparison.zone_map import gains_by_zone

_MOST_SELECTIONS = 3
_FILES = {
    "Flow and delay": ("streets.csv", "links.csv", "displaced.csv", "difference.geojson"),
    "Classes of road": ("road-classes.csv",),
    "Zones": ("zones.csv", "zone-links.csv"),
    "Time, distance and cost between zones": tuple(
        f"skims-{case}.{kind}"
        for case in ("today", "day-one", "adapted")
        for kind in ("csv", "omx")
    ),
    "Select-link analysis": ("select-link-trips.csv", "select-link-flows.csv"),
}


class Section:
    def __init__(self, folder: ComparisonFolder, name: str, effects: Effects) -> None:
        self._folder, self._effects = folder, effects
        self.name, self.key = name, folder.home(name).name
        self.entry = folder.summary["schemes"][name]
        self.opening = words.opening(folder.summary, name)
        self.emissions = words.emissions(folder.summary, name)
        remarks = words.remarks(folder.summary, name)
        self.advice = [remark for remark in remarks if "seed" in remark]
        """How to get a surer answer, in terms that only whoever ran it will know."""
        self.remarks = [remark for remark in remarks if remark not in self.advice]
        self.noise_known = not math.isnan(effects.totals["vehicle_km_ci95"])
        self.noisy = bool((effects.links["flow_ci95"] > 0).any())
        self.streets = grids.streets(effects)
        self.displaced = grids.displaced(effects)
        self.classes = grids.classes(effects)
        self.zones = grids.zones(effects)
        self._selections = effects.selections[:_MOST_SELECTIONS]

    def figures(self) -> Iterator[tuple[str, Figure, str]]:
        """Each one's name, the figure, and its caption."""
        effects, layout = self._effects, named_layout(self._effects.roads)
        caption = (
            f"The change in traffic once drivers have adapted, in vehicles{self.period}. "
            "Each direction is on its own side of the street, and the largest changes are numbered."
        )
        if not effects.roads.network.positions:
            caption += " The network has no coordinates, so this is a diagram."
        yield f"{self.key}-traffic", traffic_change(effects, layout), caption
        if figure := gains_by_zone(effects, layout):
            caption = "The change in the average trip, by where it starts. Outlines are rough."
            yield f"{self.key}-zones", figure, caption
        for number, selection in enumerate(self._selections, 1):
            if figure := users_routes(effects, layout, selection):
                caption = f"The routes of the trips that use {selection.name}."
                yield f"{self.key}-users-{number}", figure, caption

    @property
    def period(self) -> str:
        """To follow "vehicles"."""
        first, last = self._effects.period
        clock = Clock.until(last)
        if self._effects.today.static or not clock.of_day:
            return ""
        begin, end = (clock.moment(60 * round(time / 60)) for time in (first, last))
        return f" that set off between {begin} and {end}" if begin != end else ""

    @property
    def trip(self) -> list[Cell]:
        """The average trip in each case, and its change as the judge found it."""
        change, means = self.entry["change"], self.entry["mean_trip"]
        style = grids.VERDICT_STYLES.get(self.entry["verdict"], "unsure")
        share = share_change(change["seconds"], means["today"])
        cells = [Cell(duration(means[case])) for case in CASES]
        return [*cells, Cell(duration_change(change["seconds"]), style, share)]

    @property
    def totals(self) -> Grid:
        rows = [[Cell("Average trip"), *self.trip], *grids.totals(self._effects)]
        rows += grids.burned(self.entry)
        if any((unfinished := self.entry["unfinished"]).values()):
            counts = (Cell(amount(unfinished[case])) for case in CASES)
            rows.append([Cell("Trips that do not finish"), *counts, Cell("")])
        return Grid("", {"": grids.HEADS}, rows)

    @property
    def who_gains(self) -> str:
        table = self._effects.by_zone
        table = table[table["direction"] == "from"]
        known = table[table["time_clear"] | table["time_ci95"].isna()]
        said = []
        for sign, verb, way in ((1, "lose", "longer"), (-1, "gain", "shorter")):
            some = known[sign * known["time_change"] > 0.05]
            if len(some):
                row = some.iloc[int(some["time_change"].abs().argmax())]
                zone, size = zone_name(row["zone"]), duration(row["time_change"])
                most = " most" if len(some) > 1 else ""
                if row["time_clear"]:
                    said.append(f"Trips from {zone} {verb}{most}: they are {size} {way}.")
                else:
                    said.append(
                        f"Trips from {zone} may {verb}{most}: they came out {size} {way}, "
                        "which cannot be told from chance."
                    )
            else:
                said.append(f"No zone clearly {verb}s.")
        if self._effects.today.tolls or self._effects.scheme.tolls:
            said.append("That counts only time. The table shows what they pay in tolls.")
        if len(table) > len(self.zones.rows):
            shown = len(self.zones.rows)
            said.append(f"The table has the {shown} of {len(table):,} zones with most at stake.")
        return " ".join(said)

    @property
    def made_areas(self) -> bool:
        return len(self._effects.zones.names) > self._effects.zones.own

    @property
    def users(self) -> list[tuple[str, str, Grid]]:
        """For each select-link analysis: its name, a sentence or two, and its largest pairs."""
        return [(one.name, _who_uses(one), grids.users(one)) for one in self._selections]

    @property
    def files(self) -> dict[str, dict[str, str]]:
        """By subject, each file's address by its name."""
        home = self._folder.home(self.name)
        address = quote(home.relative_to(self._folder.path).as_posix())
        found = {
            title: {name: f"{address}/{name}" for name in names if (home / name).is_file()}
            for title, names in _FILES.items()
        }
        return {title: files for title, files in found.items() if files}


def _who_uses(selection: SelectLink) -> str:
    table = selection.trips()
    when = "today" if selection.chosen_in == "today" else "once drivers have adapted"
    if table.empty:
        return f"Nobody uses it {when}."
    trips = table["trips"].sum()
    count = counted(round(trips), "trip") if trips >= 1 else "less than one trip a day"
    text = f"It carries {count} {when}."
    times = {
        case: (table[f"time_{case}"] * followed).sum() / followed.sum()
        for case in CASES
        if (followed := table[f"followed_{case}"]).any()
    }
    if len(times) < len(CASES):
        return f"{text} The scheme has other trips than today, so they cannot be followed."
    today, day_one, adapted = map(duration, times.values())
    return (
        f"{text} These same trips take {today} on average today, {day_one} on day one, and "
        f"{adapted} once drivers have adapted."
    )


def overview(sections: list[Section]) -> Grid:
    """All the schemes, side by side."""
    rows = [
        [
            Cell(one.name),
            *one.trip,
            Cell(words.verdict(one.entry), grids.VERDICT_STYLES.get(one.entry["verdict"], "")),
        ]
        for one in sections
    ]
    return Grid("scheme", {"Average trip": grids.HEADS, "": ("verdict",)}, rows)
