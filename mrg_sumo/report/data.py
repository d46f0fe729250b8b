"""A run folder, read once for all the parts of the report."""

from functools import cached_property

import pandas as pd

from mrg_sumo.experiment.run_folder import RunFolder
from mrg_sumo.model.incidents import Incident
from mrg_sumo.report.findings import Findings
from mrg_sumo.report.layout import Layout

# Okabe and Ito's colours, which readers with any common colour blindness can tell apart.
_COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#555555")


class RunData:
    def __init__(self, folder: RunFolder) -> None:
        self._folder = folder
        self.findings = Findings(folder.read_json("summary.json"))
        self.settings = folder.read_json("run.json")
        self.scenario = folder.read_scenario()
        self.layout = Layout(self.scenario.network)
        methods = self.findings.methods
        self.episodes = {name: folder.read_episode(name) for name in methods}
        """Each method's episode on the first evaluation seed."""
        self.colours = {name: _COLOURS[i % len(_COLOURS)] for i, name in enumerate(methods)}

    @cached_property
    def trips(self) -> pd.DataFrame:
        return self._folder.table("trips.csv")

    @cached_property
    def training(self) -> pd.DataFrame:
        table = self._folder.table("episodes.csv")
        return table[table["method"].isin(list(self.colours))]

    @property
    def incidents(self) -> tuple[Incident, ...]:
        return self.scenario.incidents + self.scenario.background.stops

    @property
    def pair(self) -> list[str]:
        """The methods to show side by side: the first one, and the best of the rest."""
        first = next(iter(self.colours))
        return [first, *[name for name in self.findings.ranking if name != first][:1]]
