"""What one scheme does to links, streets, classes of road and zones, as tables."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any

import numpy as np
import pandas as pd

from mrg_sumo.comparison.tables.noise import CASES, Days
from mrg_sumo.comparison.tables.roads import Roads
from mrg_sumo.comparison.tables.select_link import SelectLink, selections
from mrg_sumo.comparison.tables.skims import Skims
from mrg_sumo.comparison.tables.traffic import Traffic
from mrg_sumo.comparison.tables.trips import TripReader
from mrg_sumo.comparison.tables.zones import Zones
from mrg_sumo.experiment.outcomes import is_random
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.scenario import Scenario

_MOST_DISPLACED = 5
_LEAST_DISPLACED = 0.05  # of the largest rise


class Effects:
    """Every figure is a mean over the episodes, with the background traffic."""

    def __init__(
        self,
        today: Scenario,
        scheme: Scenario,
        zones: Zones,
        episodes: Iterable[Sequence[Episode]],
        select_links: Mapping[str, Sequence[str]],
        measurable: bool = True,
    ) -> None:
        """Each item of `episodes` is one seed's: today, on day one and once adapted."""
        self.today, self.scheme, self.zones = today, scheme, zones
        self.roads = roads = Roads(today, scheme)
        scenarios = dict(zip(CASES, (today, scheme, scheme), strict=True))
        self._traffic = {c: Traffic(s, roads, len(zones.names)) for c, s in scenarios.items()}
        self.skims = {case: Skims(scenario, zones) for case, scenario in scenarios.items()}
        self.selections = [
            SelectLink(name, links, roads, zones.names)
            for name, links in selections(select_links, roads, scheme).items()
        ]
        before, after = (TripReader(one, today, roads, zones) for one in (today, scheme))
        seeds = []
        for first, *others in episodes:
            base = before.read(first)
            read = [base, *(after.read(episode, base) for episode in others)]
            cases = dict(zip(CASES, read, strict=True))
            for case, trips in cases.items():
                self._traffic[case].add(trips)
                self.skims[case].add(trips.episode)
            for selection in self.selections:
                selection.add(cases)
            seeds.append(first.seed)
        self.days = Days(seeds, is_random(today) or is_random(scheme), measurable)
        self.period = float(base.episode.depart.min()), float(base.episode.depart.max())
        """When the first and the last trip set off, on one of today's days."""

    def _columns(self, name: str, source: str, per: str | None = None) -> dict[str, Any]:
        values = {case: traffic[source] for case, traffic in self._traffic.items()}
        counts = {case: traffic[per] for case, traffic in self._traffic.items()} if per else None
        return self.days.columns(name, values, counts)

    def _flow_and_delay(self, group: str) -> dict[str, Any]:
        flow = self._columns("flow", f"{group}_flow")
        return flow | self._columns("delay", f"{group}_delay", per=f"{group}_delayed")

    def _km_and_hours(self, group: str) -> dict[str, Any]:
        km = self._columns("vehicle_km", f"{group}_km")
        return km | self._columns("vehicle_hours", f"{group}_hours")

    @cached_property
    def links(self) -> pd.DataFrame:
        links = self.roads.network.links
        (street, streets), (kind, kinds) = self.roads.streets, self.roads.classes
        about = {
            "link": [link.id for link in links],
            "street": [streets[number] for number in street],
            "from": [link.source for link in links],
            "to": [link.target for link in links],
            "class": [kinds[number] for number in kind],
            "length": self.roads.network.lengths,
            "status": self.roads.status,
        }
        return pd.DataFrame(about | self._flow_and_delay("link"))

    @cached_property
    def streets(self) -> pd.DataFrame:
        """Those whose vehicle-km change most come first."""
        about = {"street": self.roads.streets[1], "status": self._street_status()}
        table = pd.DataFrame(about | self._flow_and_delay("street") | self._km_and_hours("street"))
        return table.sort_values("vehicle_km_change", key=lambda km: -km.abs(), kind="stable")

    def _street_status(self) -> list[str]:
        def joined(statuses: "pd.Series[str]") -> str:
            text = ", ".join(sorted(set(statuses) - {""}))
            return f"partly {text}" if text and (statuses == "").any() else text

        return pd.Series(self.roads.status).groupby(self.roads.streets[0]).agg(joined).tolist()

    @cached_property
    def displaced(self) -> pd.DataFrame:
        """The few of today's streets that clearly gain most traffic, or may if that is unknown."""
        table = self.streets
        unknown = table["vehicle_km_ci95"].isna() & (table["vehicle_km_change"] > 1e-6)
        rising = (table["vehicle_km_clear"] | unknown) & (table["vehicle_km_change"] > 0)
        table = table[rising & (table["flow_change"] > 0) & (table["status"] != "added")]
        large = table["vehicle_km_change"] >= _LEAST_DISPLACED * table["vehicle_km_change"].max()
        most: pd.DataFrame = table[large].head(_MOST_DISPLACED)
        return most

    @cached_property
    def classes(self) -> pd.DataFrame:
        return pd.DataFrame({"class": self.roads.classes[1]} | self._km_and_hours("class"))

    @cached_property
    def totals(self) -> Mapping[str, Any]:
        """The hours are those of whole trips, so they include waiting to set off and walking."""
        return {name: values[0] for name, values in self._km_and_hours("total").items()}

    @cached_property
    def by_zone(self) -> pd.DataFrame:
        """A row for the trips from each zone, and one for those to it. The index is the zone's."""
        parts = [
            pd.DataFrame(
                {"zone": self.zones.names, "direction": end}
                | self._columns("trips", f"trips_{end}")
                | self._columns("time", f"time_{end}", per=f"trips_{end}")
                | self._columns("toll", f"toll_{end}", per=f"trips_{end}")
            )
            for end in ("from", "to")
        ]
        table = pd.concat(parts)
        return table[np.asarray(table["trips_today"] + table["trips_adapted"] > 0)]
