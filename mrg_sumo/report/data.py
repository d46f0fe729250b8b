"""A run folder, read once for all the parts of the report."""

import math
from dataclasses import replace
from functools import cached_property

import numpy as np
import pandas as pd

from mrg_sumo.backends import BACKENDS
from mrg_sumo.experiment.run_folder import RunFolder
from mrg_sumo.model.arrays import Floats, Ints
from mrg_sumo.model.counts import simulated
from mrg_sumo.model.errors import warnings_withheld
from mrg_sumo.model.incidents import Incident
from mrg_sumo.report.clock import Clock
from mrg_sumo.report.counts import CountFit
from mrg_sumo.report.findings import Findings
from mrg_sumo.report.layout import Layout
from mrg_sumo.report.links import LinkCounts

_MOST_MOMENTS = 200
# The first seven are Okabe and Ito's, which readers with any common colour blindness tell apart.
COLOURS = (
    "#0072b2",
    "#d55e00",
    "#009e73",
    "#cc79a7",
    "#e69f00",
    "#56b4e9",
    "#555555",
    "#8c6d31",
    "#6a3d9a",
)


class RunData:
    def __init__(self, folder: RunFolder) -> None:
        self._folder = folder
        self.findings = Findings(folder.read_json("summary.json"))
        self.settings = folder.read_json("run.json")
        with warnings_withheld():  # the run gave them when it read the original
            scenario = folder.read_scenario()
        backend = self.findings.summary["backend"]
        known = BACKENDS.get(backend, BACKENDS["ltm"])  # another package's may be gone by now
        static = scenario.static and bool(known.static_environment)
        self.scenario = scenario.changed(backend=backend, static=static)
        self.layout = Layout(self.scenario.network)
        methods = self.findings.methods
        self.episodes = {
            name: replace(folder.read_episode(name), queued=known.queues) for name in methods
        }
        """Each method's episode on the first evaluation seed."""
        self.colours = {name: COLOURS[i % len(COLOURS)] for i, name in enumerate(methods)}

    @cached_property
    def trips(self) -> pd.DataFrame:
        return self._folder.table("trips.csv")

    @cached_property
    def training(self) -> pd.DataFrame:
        table = self._folder.table("episodes.csv")
        return table[table["method"].isin(list(self.colours))]

    @cached_property
    def updates(self) -> pd.DataFrame:
        table = self._folder.updates()
        return table[table["method"].isin(list(self.colours))]

    @cached_property
    def times(self) -> Floats:
        """The moments that plots and the map show: from the start until all was over."""
        begin, step = self.scenario.begin, self.scenario.step
        arrivals = np.concatenate([episode.arrival for episode in self.episodes.values()])
        end = self.scenario.horizon if np.isnan(arrivals).any() else float(arrivals.max())
        width = step * max(1, math.ceil((end - begin) / step / _MOST_MOMENTS))
        return begin + width * np.arange(math.ceil((end - begin) / width) + 1)

    @cached_property
    def clock(self) -> Clock:
        return Clock.until(float(self.times[-1]))

    def flows(self, method: str) -> Ints:
        """[links]: how many vehicles entered each, agents and background together."""
        links = self.episodes[method].passages.link
        return np.bincount(links, minlength=len(self.scenario.network.links))

    @cached_property
    def count_fit(self) -> CountFit | None:
        """Under `original` if that ran, since steered cars leave the counted routes."""
        if not self.scenario.counts:
            return None
        method = "original" if "original" in self.episodes else self.pair[0]
        vehicles = simulated(self.scenario.counts, self.episodes[method])
        return CountFit(self.scenario, vehicles, f"simulated under {method}")

    @cached_property
    def counts(self) -> dict[str, LinkCounts]:
        network = self.scenario.network
        return {name: LinkCounts(network, e, self.times) for name, e in self.episodes.items()}

    def link_name(self, link: int) -> str:
        """Ids from OpenStreetMap are bare numbers, so those get their street's name too."""
        road = self.scenario.network.links[link]
        numbered = road.name and road.id.lstrip("-")[:4].isdigit()
        return f"{road.name} ({road.id})" if numbered else road.id

    def place_name(self, place: str) -> str:
        """A place as the user wrote it, but a link by its street's name if it has one."""
        network = self.scenario.network
        link = network.index.get(place.removeprefix("edge:")) if place.startswith("edge:") else None
        return place if link is None else network.links[link].name or network.links[link].id

    @cached_property
    def incidents(self) -> tuple[Incident, ...]:
        """Those of the first evaluation seed."""
        day = self.scenario.day(next(iter(self.episodes.values())).seed)
        return day.incidents + day.background.incidents

    @property
    def pair(self) -> list[str]:
        """The methods to show side by side: the lead and its baseline."""
        return self.findings.pair
