"""Means over the simulated days, and whether a change stands out from their noise."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from scipy.special import stdtrit

from mrg_sumo.model.arrays import Floats

CASES = ("today", "day_one", "adapted")


@dataclass(frozen=True)
class Days:
    """The evaluation episodes of a case. A seed comes once for each training."""

    seeds: Sequence[int]
    random: bool
    measurable: bool = True
    """False if training is a matter of luck, and was done only once."""

    def ci95(self, values: Floats) -> Floats:
        """`joint_ci95` of each column of [episodes, things]. NaN where it cannot be known."""
        if not self.measurable:
            return np.full(values.shape[1], np.nan)
        seeds = pd.Series(self.seeds)
        table = pd.DataFrame(values)
        over_seeds = _ci95(table.groupby(seeds).mean())
        over_trainings = _ci95(table.groupby(seeds.groupby(seeds).cumcount()).mean())
        if not self.random:
            over_seeds = np.nan_to_num(over_seeds)
        return np.asarray(np.hypot(over_seeds, np.nan_to_num(over_trainings)))

    def columns(
        self, name: str, values: Mapping[str, Floats], per: Mapping[str, Floats] | None = None
    ) -> dict[str, Any]:
        """A measure's columns in a table, from [episodes, things] for each case.

        With `per`, the values are totals, and the measure is their mean for each of those.
        """
        daily = {case: ratio(values[case], per[case]) if per else values[case] for case in CASES}
        means = {
            case: ratio(values[case].sum(0), per[case].sum(0)) if per else values[case].mean(0)
            for case in CASES
        }
        change = means["adapted"] - means["today"]
        interval = self.ci95(daily["adapted"] - daily["today"])
        return {f"{name}_{case}": means[case] for case in CASES} | {
            f"{name}_change": change,
            f"{name}_ci95": np.where(np.isnan(change), np.nan, interval),
            f"{name}_clear": np.abs(change) > interval + 1e-6,
        }


def ratio(total: Floats, count: Floats) -> Floats:
    """NaN where the count is 0."""
    return np.asarray(total / np.where(count > 0, count, np.nan))


def _ci95(table: pd.DataFrame) -> Floats:
    return np.asarray(stdtrit(table.count().to_numpy() - 1, 0.975) * table.sem().to_numpy())
