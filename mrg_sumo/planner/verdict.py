"""Whether the winner of a search beats today's design, on seeds that the search never saw."""

from typing import Any

from mrg_sumo.experiment.workers import play
from mrg_sumo.methods.base import FixedRoutes, Strategy
from mrg_sumo.model.judge import Outcome, Score, judge
from mrg_sumo.model.scenario import Scenario
from mrg_sumo.model.scores import Measure, score
from mrg_sumo.planner.space import Changes

MEASURES: dict[str, Measure] = {
    "total-time": "everyone_trip",
    "total-cost": "everyone_cost",
    "co2": "everyone_co2",
}
"""By the `objective` of a [design] table."""


def gain(before: Outcome, after: Outcome, *, measure: Measure = "everyone_trip") -> dict[str, Any]:
    """The judge's verdict, as design.json holds it."""
    verdict = judge(after, before)
    saved = 0.0 - verdict.difference.mean
    return {
        "from": before.mean,
        "grams" if measure == "everyone_co2" else "seconds": saved,
        "ci95": verdict.difference.ci95,
        "share": saved / before.mean if before.mean else 0.0,
        "beyond_noise": verdict.result == "better",
        "verdict": verdict.result,
    }


def unadapted(
    scenario: Scenario, changes: Changes, strategy: Strategy, measure: Measure, seed: int
) -> tuple[Score, Score]:
    """The scores today and under the changes, with every agent held to today's choices."""
    held = FixedRoutes.of(scenario, play(scenario, strategy, seed, False, detailed=False))
    today, changed = (
        score(one, play(one, held, seed, True, detailed=False), measure)
        for one in (scenario, changes.made(scenario))
    )
    return today, changed
