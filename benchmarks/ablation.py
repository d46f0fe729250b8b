"""What each part of the learner is worth: `python benchmarks/ablation.py [options] [SCENARIO ...]`.

Each row trains `mf-dql` with one setting changed, on every scenario of a fixed suite, and gives the
change in the mean trip on unseen seeds. For the paper's examples it gives the exact Nash gap. The
suite is the bundled scenarios below and any that are named: the imports of Sioux Falls, Cologne
and Wildau, in docs/results.md.
"""

import argparse
import tomllib
from statistics import fmean, median

import loky

from mrg_sumo import Scenario, load_scenario
from mrg_sumo.experiment import nash
from mrg_sumo.experiment.progress import Progress
from mrg_sumo.experiment.seeds import validation_seeds
from mrg_sumo.experiment.training import Budget, Training
from mrg_sumo.experiment.workers import Processes, Workers, play
from mrg_sumo.methods.algorithms import is_small

SUITE = ["simple", "spillback", "ow"]
SUITE += ["manhattan-accident", "manhattan-random-incidents", "manhattan-all-agents"]
_SMALL_EPISODES = 60
# With whether each applies to a small game, which has no network-wide information.
CHANGES = {
    "q_network = false": True,
    "pretrained = false": False,
    "local_terms = false": False,
    'mean_action = "none"': True,
    'prior = "planned"': False,
    'prior = "free-flow"': True,
    'information = "local"': False,
    "spillback = 0.0": False,
    "outlier_margin = 100.0": False,
    "smoothing = false": True,
    "memory_growth = 0.0": False,
    "td_lambda = 0.0": True,
    'exploration = "epsilon"': True,
}


def _score(_: Scenario, scenario: Scenario, budget: Budget) -> float:
    """The exact gap of a small game, and otherwise the mean trip."""
    small = is_small(scenario)
    budget = Budget(_SMALL_EPISODES, budget.seed) if small else budget
    policy = Training("mf-dql", Workers(scenario), Progress(), budget).run().strategy
    if small:
        return nash.exact_gap(scenario, play(scenario, policy, 0, False)) or 0.0
    days = 8 if scenario.variation.incidents else 1 if scenario.background.empty else 3
    return fmean(
        play(scenario, policy, s, False, False).mean_travel_time for s in validation_seeds(days)
    )


def _cell(scenario: Scenario, score: float | None, usual: float | None) -> str:
    if score is None or is_small(scenario):
        return "" if score is None else f"{score:.1%}"
    return f"{score / usual - 1:+.1%}" if usual else f"{score:.1f}"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scenarios", nargs="*")
    parser.add_argument("--only", action="store_true", help="leave out the bundled scenarios")
    parser.add_argument("--change", action="append", help="a row of your own, as in [learner]")
    parser.add_argument("--backend", default="ltm", help="since SUMO would take hours")
    parser.add_argument("--episodes", type=int, default=12)
    parser.add_argument("--seeds", type=int, default=3, help="of training; the median counts")
    given = parser.parse_args()
    names = SUITE * (not given.only) + given.scenarios
    suite = [load_scenario(name).changed(backend=given.backend) for name in names]
    for scenario in suite:
        scenario.whole_background  # noqa: B018 (read once, not in every worker)

    # The defaults on another seed show what is noise.
    rows = [("", 0), ("", given.seeds), *((change, 0) for change in given.change or CHANGES)]
    print("| change |", " | ".join(scenario.name for scenario in suite), "|")
    with Processes(suite[0], loky.cpu_count()) as workers:
        usual: dict[Scenario, float] = {}
        tried = [
            [s for s in suite if CHANGES.get(change, True) or not is_small(s)] for change, _ in rows
        ]
        calls = [
            (one.changed(learner=tomllib.loads(change)), Budget(given.episodes, first + seed))
            for (change, first), scenarios in zip(rows, tried, strict=True)
            for one in scenarios
            for seed in range(given.seeds)
        ]
        results = workers.map(_score, calls)
        for (change, first), scenarios in zip(rows, tried, strict=True):
            scores = {one: median(next(results) for _ in range(given.seeds)) for one in scenarios}
            cells = [_cell(one, scores.get(one), usual.get(one)) for one in suite]
            title = change.replace("\n", ", ") or ("other seeds" if first else "the defaults")
            print(f"| {title} |", " | ".join(cells), "|", flush=True)
            usual = usual or scores


if __name__ == "__main__":
    main()
