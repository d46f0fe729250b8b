"""Everyone's total under `optimum` and its rivals: `python benchmarks/optimum.py SCENARIO ...`.

It gives the mean over all vehicles, with the penalties of those who have a time to arrive by.
"""

import argparse
import tempfile
from pathlib import Path
from statistics import fmean

from mrg_sumo import load_scenario
from mrg_sumo.backends import BACKENDS
from mrg_sumo.experiment.progress import Progress
from mrg_sumo.experiment.runs import RunOptions, run_experiment
from mrg_sumo.experiment.training import Budget
from mrg_sumo.model.judge import Difference
from mrg_sumo.report.words import number, plus_minus

METHODS = ["mf-dql", "optimum", "reroute", "dua-optimum"]


def row(name: str, out: Path, episodes: int | None, seeds: int) -> list[str]:
    scenario = load_scenario(name)
    on_sumo = BACKENDS[scenario.backend].sumo
    options = RunOptions(out, eval_seeds=seeds if on_sumo else 1, gap=False)
    methods = METHODS if on_sumo else METHODS[:-1]
    run = run_experiment(scenario, methods, Budget(episodes), options, Progress(), resume=True)
    summary = run.read_json("summary.json")
    totals = [summary["methods"][method]["all_cost_by_seed"] for method in methods]
    change = Difference.between(totals[1], totals[0])
    cells = [*(number(fmean(total)) for total in totals), *[""] * (not on_sumo)]
    kept = ", kept mf-dql's" * (summary["methods"]["optimum"]["reward"] != "optimum")
    return [scenario.name, *cells, plus_minus(change.mean, change.ci95, totals[0][0]) + kept]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scenarios", nargs="+")
    parser.add_argument("--episodes", type=int)
    parser.add_argument("--eval-seeds", type=int, default=6, help="on SUMO")
    parser.add_argument("--out", type=Path, help="a folder in which to keep the runs")
    given = parser.parse_args()
    print("| scenario |", " | ".join(METHODS), "| optimum minus mf-dql |")
    with tempfile.TemporaryDirectory() as scratch:
        for source in given.scenarios:
            folder = (given.out or Path(scratch)) / Path(source).name
            print(
                "|",
                " | ".join(row(source, folder, given.episodes, given.eval_seeds)),
                "|",
                flush=True,
            )
