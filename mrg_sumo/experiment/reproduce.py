"""Runs the paper's model-based examples, each into a run folder of its own."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from pathlib import Path

from mrg_sumo.experiment.progress import Progress
from mrg_sumo.experiment.run_folder import RunFolder
from mrg_sumo.experiment.runs import RunOptions, run_experiment
from mrg_sumo.experiment.training import Budget
from mrg_sumo.formats.bundled import bundled_scenarios, paper_examples

METHODS = ("mf-dql", "mf-dql-paper", "gawron")


@dataclass(frozen=True)
class Reproduced:
    paper: str
    remark: str
    folder: RunFolder


def reproduce(budget: Budget, options: RunOptions, progress: Progress) -> Iterator[Reproduced]:
    home = RunFolder.create(options.out, Path("runs", "reproduce")).path
    for example in paper_examples():
        name = example["scenario"]
        for backend in example["backends"]:
            progress.restart(f"{name} on {backend}")
            # These examples draw nothing at random, so one seed says it all.
            own = replace(options, out=home / f"{name}-{backend}", backend=backend, eval_seeds=1)
            folder = run_experiment(bundled_scenarios()[name], METHODS, budget, own, progress)
            yield Reproduced(example["paper"], example.get("remark", ""), folder)
