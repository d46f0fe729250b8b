"""The public functions that make scenarios and run experiments on them."""

from collections.abc import Mapping, Sequence
from os import PathLike
from pathlib import Path
from typing import Any

import pandas as pd

from mrg_sumo.api.arguments import checked
from mrg_sumo.api.results import Comparison, Design, Run, Simulation
from mrg_sumo.comparison.cases import run_comparison
from mrg_sumo.comparison.setup import Question
from mrg_sumo.experiment.bars import shown_progress
from mrg_sumo.experiment.run_folder import RunFolder
from mrg_sumo.experiment.runs import RunOptions, evaluate_run, run_experiment
from mrg_sumo.experiment.setup import choose_methods, load, make, prepare
from mrg_sumo.experiment.sweep import run_sweep
from mrg_sumo.experiment.training import Budget, obtain
from mrg_sumo.experiment.workers import Workers, play
from mrg_sumo.formats import limits
from mrg_sumo.methods.interface import Learner, Policy
from mrg_sumo.model.scenario import Scenario
from mrg_sumo.planner.design import run_design


@checked
def load_scenario(
    source: str | PathLike[str], *, settings: Mapping[str, Any] | None = None
) -> Scenario:
    """A scenario by bundled name, TOML file, or folder. Raises InputError with all its faults.

    `settings`, such as {"learner.width": 128}, take the place of keys in its file.
    """
    return load(source, settings)


@checked
def make_scenario(keys: Mapping[str, Any], folder: str | PathLike[str] = ".") -> Scenario:
    """A scenario from the keys of a scenario file. The files that they name are in `folder`."""
    return make(keys, Path(folder))


@checked
def simulate(
    scenario: Scenario | str | PathLike[str],
    method: str | Policy | Learner = "shortest",
    seed: int = 0,
    *,
    backend: str | None = None,
    progress: bool | None = None,
) -> Simulation:
    """Simulate one episode in this process. A method that learns or tunes is trained first."""
    limits.check_ranges(seed=(seed, 0, limits.SEED))
    scenario = prepare(scenario, backend)
    ((name, own),) = choose_methods(scenario, [method]).items()
    with shown_progress(progress) as shown:
        strategy = obtain(name, own, Workers(scenario), shown, Budget()).strategy
    return Simulation(scenario, name, play(scenario, strategy, seed, False, detailed=False))


@checked
def run(
    scenario: Scenario | str | PathLike[str],
    out: str | PathLike[str] | None = None,
    *,
    backend: str | None = None,
    methods: Sequence[str | Policy | Learner] | None = None,
    episodes: int | None = None,
    eval_seeds: int | None = None,
    seed: int = 0,
    workers: int | None = None,
    scheduler: str | None = None,
    resume: bool = False,
    pretrain: str | None = None,
    gap: bool | None = None,
    train_seeds: int = 1,
    settings: Mapping[str, Any] | None = None,
    progress: bool | None = None,
) -> Run:
    """Train, compare and report, as `mrg-sumo run` does."""
    options = RunOptions(out, backend, eval_seeds, workers, gap=gap, scheduler=scheduler)
    budget = Budget(episodes, seed, pretrain, train_seeds)
    with shown_progress(progress) as shown:
        folder = run_experiment(load(scenario, settings), methods, budget, options, shown, resume)
    return _reported(folder)


@checked
def evaluate(
    run: Run | str | PathLike[str],
    out: str | PathLike[str] | None = None,
    *,
    scenario: Scenario | str | PathLike[str] | None = None,
    backend: str | None = None,
    eval_seeds: int | None = None,
    workers: int | None = None,
    scheduler: str | None = None,
    gap: bool | None = None,
    methods: Sequence[str | Policy | Learner] | None = None,
    settings: Mapping[str, Any] | None = None,
    progress: bool | None = None,
) -> Run:
    """Evaluate a run's saved policies into a new run folder, as `mrg-sumo evaluate` does."""
    path = run.path if isinstance(run, Run) else run
    options = RunOptions(out, backend, eval_seeds, workers, gap=gap, scheduler=scheduler)
    with shown_progress(progress) as shown:
        folder = evaluate_run(path, scenario, options, shown, methods, settings)
    return _reported(folder)


@checked
def sweep(
    scenario: Scenario | str | PathLike[str],
    shares: Sequence[float] = (0.1, 0.25, 0.5, 1.0),
    out: str | PathLike[str] | None = None,
    *,
    backend: str | None = None,
    methods: Sequence[str | Policy | Learner] | None = None,
    episodes: int | None = None,
    eval_seeds: int | None = None,
    seed: int = 0,
    workers: int | None = None,
    scheduler: str | None = None,
    resume: bool = False,
    train_seeds: int = 1,
    settings: Mapping[str, Any] | None = None,
    progress: bool | None = None,
) -> pd.DataFrame:
    """Run at each share of agents among all cars, as `mrg-sumo sweep` does. Returns sweep.csv."""
    from mrg_sumo.report.sweep import write_sweep

    options = RunOptions(out, backend, eval_seeds, workers, gap=False, scheduler=scheduler)
    budget = Budget(episodes, seed, train_seeds=train_seeds)
    with shown_progress(progress) as shown:
        runs = run_sweep(load(scenario, settings), shares, methods, budget, options, shown, resume)
    table, _ = write_sweep(runs)
    return table


@checked
def compare(
    base: Scenario | str | PathLike[str],
    schemes: Scenario
    | str
    | PathLike[str]
    | Mapping[str, Scenario | str | PathLike[str]]
    | Sequence[Scenario | str | PathLike[str]],
    out: str | PathLike[str] | None = None,
    *,
    select_links: str | Sequence[str] = (),
    backend: str | None = None,
    methods: str | Policy | Learner | Sequence[str | Policy | Learner] | None = None,
    episodes: int | None = None,
    eval_seeds: int | None = None,
    seed: int = 0,
    workers: int | None = None,
    scheduler: str | None = None,
    resume: bool = False,
    pretrain: str | None = None,
    gap: bool | None = None,
    train_seeds: int | None = None,
    settings: Mapping[str, Any] | None = None,
    progress: bool | None = None,
) -> Comparison:
    """Set schemes against today, on day one and once drivers adapt, as `mrg-sumo compare` does.

    `methods` holds one method, which says how drivers adapt.
    """
    from mrg_sumo.report.comparison import write_report  # matplotlib is slow to import

    links = [select_links] if isinstance(select_links, str) else select_links
    question = Question(base, schemes, methods, train_seeds, links, settings)
    options = RunOptions(out, backend, eval_seeds, workers, gap=gap, scheduler=scheduler)
    with shown_progress(progress) as shown:
        folder = run_comparison(question, Budget(episodes, seed, pretrain), options, shown, resume)
    write_report(folder)
    return Comparison(folder.path)


@checked
def design(
    scenario: Scenario | str | PathLike[str],
    out: str | PathLike[str] | None = None,
    *,
    trials: int = 30,
    backend: str | None = None,
    episodes: int | None = None,
    eval_seeds: int | None = None,
    seed: int = 0,
    workers: int | None = None,
    scheduler: str | None = None,
    resume: bool = False,
    gap: bool | None = True,
    settings: Mapping[str, Any] | None = None,
    progress: bool | None = None,
) -> Design:
    """Search for the best tolls and signal timings, as `mrg-sumo design` does."""
    from mrg_sumo.report.design import write_design_report

    options = RunOptions(out, backend, eval_seeds, workers, gap=gap, scheduler=scheduler)
    budget = Budget(episodes, seed)
    with shown_progress(progress) as shown:
        folder = run_design(load(scenario, settings), trials, budget, options, shown, resume)
    write_design_report(folder)
    return Design(folder.path)


def _reported(folder: RunFolder) -> Run:
    from mrg_sumo.report import write_report  # matplotlib is slow to import

    write_report(folder)
    return Run(folder.path)
