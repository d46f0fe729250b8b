"""Who gains and who loses, from one state of the traffic to another."""

from dataclasses import dataclass
from typing import Self

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.judge import Difference
from mrg_sumo.report.data import RunData
from mrg_sumo.report.words import number, plus_minus

_SAME = 1e-3  # as a share of the mean, a change that counts as none


@dataclass(frozen=True, eq=False)
class Winners:
    changes: Floats
    """[agents]: in seconds, as a mean over the evaluation seeds."""
    usual: float
    background: Difference | None
    label: str

    @classmethod
    def between(cls, before: RunData, old: str, after: RunData, new: str, what: str) -> Self:
        """From the method `old` of one run to `new` of another, in their trips or their costs."""
        column, runs = {"trip": "travel_time", "cost": "cost"}[what], ((before, old), (after, new))
        then, now = (
            data.trips[data.trips["method"] == name].groupby("agent")[column].mean()
            for data, name in runs
        )
        first, second = (data.findings.background(name) for data, name in runs)
        background = Difference.of(second, first) if first and second else None
        return cls((now - then).to_numpy(), float(then.mean()), background, what)

    @classmethod
    def of_optimum(cls, data: RunData) -> Self | None:
        if not {"mf-dql", "optimum"} <= data.episodes.keys():
            return None
        return cls.between(data, "mf-dql", data, "optimum", data.findings.measure)

    @property
    def _groups(self) -> dict[str, Floats]:
        least = _SAME * self.usual
        changes = self.changes
        return {"better off": changes[changes < -least], "worse off": changes[changes > least]}

    @property
    def text(self) -> str:
        parts = [
            f"{len(part) / len(self.changes):.1%} of the agents are {side}, by "
            f"{number(abs(part.mean()))} s on average and {number(np.abs(part).max())} s at most."
            if len(part)
            else f"No agent is {side}."
            for side, part in self._groups.items()
        ]
        if others := self.background:
            change = plus_minus(others.mean, others.ci95, self.usual)
            sign = "+" if others.mean > 0 else ""
            parts.append(f"The background's mean trip changes by {sign}{change} s.")
        return " ".join(parts)

    def figure(self) -> Figure:
        figure = Figure(figsize=(6, 3.4))
        axes, reach = figure.add_subplot(), max(np.abs(self.changes).max(), 0.05 * self.usual, 1e-9)
        same = self.changes[np.abs(self.changes) <= _SAME * self.usual]
        groups = self._groups | {"no change": same}
        axes.hist(
            list(groups.values()),
            np.linspace(-reach, reach, 42).tolist(),
            stacked=True,
            color=["#0072b2", "#d55e00", "#9aa3ab"],
            label=[f"{side} ({len(part):,})" for side, part in groups.items()],
        )
        axes.yaxis.set_major_locator(MaxNLocator(integer=True))
        axes.set(xlabel=f"change in her {self.label} (s)", ylabel="agents")
        figure.legend(loc="outside upper center", ncols=3)
        return figure
