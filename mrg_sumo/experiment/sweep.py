"""Runs a scenario again and again, with a larger share of its cars as agents each time."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from mrg_sumo.experiment.progress import Progress
from mrg_sumo.experiment.run_folder import RunFolder, file_name
from mrg_sumo.experiment.runs import RunOptions, run_experiment
from mrg_sumo.experiment.setup import Methods, Source, choose_methods
from mrg_sumo.experiment.share import with_share
from mrg_sumo.experiment.training import Budget
from mrg_sumo.model.errors import InputError

# `original` steers nobody, so it is what a share of 0 would give.
_METHODS = ("mf-dql", "reroute", "original")


def run_sweep(
    source: Source,
    shares: Sequence[float | str],
    methods: Methods | None,
    budget: Budget,
    options: RunOptions,
    progress: Progress,
    resume: bool = False,
) -> dict[float, RunFolder]:
    """A run folder for each share, side by side in one folder."""
    wanted, methods = sorted(set(map(_share, shares))), _METHODS if methods is None else methods
    if not wanted:
        raise InputError("no share was given.")
    if resume and options.out is None:
        raise InputError("to resume a sweep, name its folder with --out.")
    scenario, _ = options.settled(source, eval_seeds=10)
    budget.check(scenario)
    choose_methods(scenario, methods)
    scenarios = {share: with_share(scenario, share, budget.seed) for share in wanted}
    default = Path("runs", f"{file_name(scenario.name)}-sweep")
    home = (
        Path(options.out) if resume and options.out else RunFolder.create(options.out, default).path
    )
    runs = {}
    for share, one in scenarios.items():
        progress.restart(f"share {share:g}")
        own = replace(options, out=home / f"share-{share:g}")
        runs[share] = run_experiment(one, methods, budget, own, progress, resume)
    return runs


def _share(value: float | str) -> float:
    try:
        if 0 < (share := float(f"{float(value):g}")) <= 1:
            return share
    except (TypeError, ValueError):
        pass
    raise InputError(
        f"shares: a share is a number above 0 and up to 1, not {value!r}. "
        "The method `original` shows the traffic with nobody steered."
    )
