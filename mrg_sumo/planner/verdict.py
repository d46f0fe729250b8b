"""Whether the winner of a search beats today's design, on seeds that the search never saw."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from mrg_sumo.experiment.statistics import ci95
from mrg_sumo.experiment.workers import play
from mrg_sumo.methods.base import FixedRoutes, Strategy
from mrg_sumo.model.scenario import Scenario
from mrg_sumo.planner.search import objective_of
from mrg_sumo.planner.space import Changes

_LEAST_GAIN = 0.005  # an interval over seeds does not cover the luck of training, which is as much


def gain(before: Sequence[float], after: Sequence[float]) -> dict[str, Any]:
    """Paired by seed."""
    gains, usual = np.subtract(before, after).tolist(), float(np.mean(before))
    mean, interval = float(np.mean(gains)), ci95(gains)
    share = mean / usual if usual else 0.0
    sure = interval is not None and mean > interval and share > _LEAST_GAIN
    return {"from": usual, "seconds": mean, "ci95": interval, "share": share, "beyond_noise": sure}


def unadapted(
    scenario: Scenario, changes: Changes, strategy: Strategy, objective: str, seed: int
) -> tuple[float, float]:
    """The objective today and under the changes, with every agent held to today's choices."""
    held = FixedRoutes.of(scenario, play(scenario, strategy, seed, False, detailed=False))
    today, changed = (
        objective_of(objective, one, play(one, held, seed, True, detailed=False))
        for one in (scenario, changes.made(scenario))
    )
    return today, changed
