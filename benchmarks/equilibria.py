"""How reliably mf-dql solves small games: `python benchmarks/equilibria.py [SCENARIO ...]`.

Trains ten seeds on each of the paper's examples, or on the scenarios named.
"""

import sys
import tempfile
from pathlib import Path

from mrg_sumo.experiment.progress import Progress
from mrg_sumo.experiment.runs import RunOptions, run_experiment
from mrg_sumo.experiment.training import Budget
from mrg_sumo.formats.bundled import paper_examples


def main() -> None:
    cases = [(name, None) for name in sys.argv[1:]] or [
        (example["scenario"], backend)
        for example in paper_examples()
        for backend in example["backends"]
    ]
    print("| scenario | mean trip | Nash gap | seeds with a gap of 1% or less | slowest (s) |")
    for name, backend in cases:
        entries = []
        for seed in range(10):
            with tempfile.TemporaryDirectory() as folder:
                options = RunOptions(Path(folder), backend, eval_seeds=1, workers=1)
                run = run_experiment(name, ["mf-dql"], Budget(seed=seed), options, Progress())
                entries.append(run.read_json("summary.json")["methods"]["mf-dql"])
        means, gaps, seconds = (
            [entry[key] for entry in entries] for key in ("mean_travel_time", "nash_gap", "seconds")
        )
        print(
            f"| {name} ({backend}) | {min(means):.2f} to {max(means):.2f} | up to {max(gaps):.2%} "
            f"| {sum(gap <= 0.01 for gap in gaps)} | {max(seconds):.0f} |",
            flush=True,
        )


if __name__ == "__main__":
    main()
