"""Simulated flows against counted ones, for the terminal and the report alike."""

import numpy as np
from matplotlib.figure import Figure

from mrg_sumo.formats.names import counted
from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.counts import GOOD_GEH, geh
from mrg_sumo.model.scenario import Scenario
from mrg_sumo.report.clock import Clock

_MOST_ROWS = 30


class CountFit:
    def __init__(self, scenario: Scenario, vehicles: Floats, source: str) -> None:
        """`vehicles` has one figure for each count, and `source` says what gave them."""
        self._scenario, self._counts, self._source = scenario, scenario.counts, source
        self.vehicles, self.geh = vehicles, geh(scenario.counts, vehicles)

    @property
    def verdict(self) -> str:
        good, count = int((self.geh < GOOD_GEH).sum()), len(self.geh)
        return (
            f"GEH is under {GOOD_GEH:g} on {good:,} of {counted(count, 'count')} "
            f"({good / count:.0%}), {self._source}. Practice asks for 85%."
        )

    def table(self) -> tuple[list[str], list[list[str]]]:
        """The header, and the counts that fit worst."""
        clock, rows = Clock.until(max(count.end for count in self._counts) - 1), []
        for i in np.argsort(-self.geh, kind="stable")[:_MOST_ROWS].tolist():
            count = self._counts[i]
            place = count.place(self._scenario.network)
            numbers = f"{count.vehicles:,.0f}", f"{self.vehicles[i]:,.0f}", f"{self.geh[i]:.1f}"
            rows.append([place, clock.period(count.begin, count.end), *numbers])
        return ["place", "period", "counted", "simulated", "GEH"], rows

    def figure(self) -> Figure:
        hours = np.array([count.hours for count in self._counts])
        counted, found = np.array([c.vehicles for c in self._counts]) / hours, self.vehicles / hours
        figure = Figure(figsize=(6, 5))
        axes, top = figure.add_subplot(), 1.1 * max(counted.max(), found.max(), 10)
        # GEH = g where m = c + g^2 / 4 ± sqrt(g^2 c + g^4 / 16).
        line = np.linspace(0, top, 200)
        middle, half = line + GOOD_GEH**2 / 4, np.sqrt(GOOD_GEH**2 * line + GOOD_GEH**4 / 16)
        band = f"GEH under {GOOD_GEH:g}"
        axes.fill_between(line, middle - half, middle + half, color="#dcebf5", label=band)
        axes.plot(line, line, color="#56616b", linewidth=1)
        for good, colour, marker in ((True, "#0072b2", "o"), (False, "#d55e00", "X")):
            if (rows := (self.geh < GOOD_GEH) == good).any():
                label = f"{rows.sum():,} {'within' if good else 'outside'} it"
                axes.plot(counted[rows], found[rows], marker, color=colour, ms=5, label=label)
        axes.set(xlim=(0, top), ylim=(0, top), aspect="equal")
        axes.set(xlabel="counted (vehicles an hour)", ylabel=self._source)
        figure.legend(loc="outside upper center", ncols=3)
        return figure
