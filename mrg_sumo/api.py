"""The public Python interface. Import these names from `mrg_sumo` itself."""

from collections.abc import Sequence
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import Any

import pandas as pd

from mrg_sumo.experiment.progress import Progress
from mrg_sumo.experiment.run_folder import RunFolder, trip_columns
from mrg_sumo.experiment.runs import RunOptions, evaluate_run, run_experiment
from mrg_sumo.experiment.setup import choose_methods, load, prepare
from mrg_sumo.experiment.sweep import run_sweep
from mrg_sumo.experiment.training import Budget, obtain
from mrg_sumo.experiment.workers import Workers, play
from mrg_sumo.formats import limits
from mrg_sumo.methods.interface import Learner, Policy, name_of
from mrg_sumo.methods.storage import load_strategy
from mrg_sumo.methods.trained import TrainedPolicy
from mrg_sumo.methods.user import UserLearner, added_method, adopted
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.errors import InputError
from mrg_sumo.model.scenario import Scenario
from mrg_sumo.planner.design import run_design


class Simulation:
    """One episode, as `simulate` returns it."""

    def __init__(self, scenario: Scenario, method: str, episode: Episode) -> None:
        self._scenario, self._method, self._episode = scenario, method, episode

    @cached_property
    def trips(self) -> pd.DataFrame:
        """A row for each agent, with the columns of trips.csv."""
        return pd.DataFrame(trip_columns(self._scenario, self._method, self._episode), copy=False)


class Run:
    """A finished run folder. `Run(path)` opens one that was written earlier."""

    def __init__(self, path: str | PathLike[str]) -> None:
        self._folder = RunFolder(path)
        self.path: Path = self._folder.path
        self.summary: dict[str, Any] = self._folder.read_json("summary.json")
        """The contents of summary.json."""

    def __repr__(self) -> str:
        return f"Run({str(self.path)!r})"

    @cached_property
    def trips(self) -> pd.DataFrame:
        """trips.csv: a row for each method, evaluation seed and agent."""
        return self._folder.table("trips.csv")

    @cached_property
    def episodes(self) -> pd.DataFrame:
        """episodes.csv: a row for each training episode."""
        return self._folder.table("episodes.csv")

    @cached_property
    def training(self) -> pd.DataFrame:
        """training.csv: a row for each update of a learner."""
        return self._folder.updates()

    def policy(self, method: str | Learner = "mf-dql") -> TrainedPolicy:
        """A method's saved policy. For a learner of your own, give a new instance of it."""
        own = added_method(method) if isinstance(method, str) else adopted(method)
        name = method if isinstance(method, str) else name_of(method)
        if name not in self.summary["methods"]:
            known = ", ".join(self.summary["methods"])
            raise InputError(f"{self.path}: has no method {name!r}. It has {known}.")
        if not self._folder.policy(name).is_file():
            raise InputError(f"{self.path}: {name} is a policy of your own, which is not saved.")
        scenario = self._folder.read_scenario()
        learner = own if isinstance(own, UserLearner) else None
        strategy = load_strategy(self._folder.policy(name), scenario, learner)
        return TrainedPolicy(name, strategy, scenario)


class Design:
    """A finished design folder. `Design(path)` opens one that was written earlier."""

    def __init__(self, path: str | PathLike[str]) -> None:
        folder = RunFolder(path)
        self.path: Path = folder.path
        self.summary: dict[str, Any] = folder.read_json("design.json")
        """The contents of design.json."""
        self.trials: pd.DataFrame = pd.read_csv(self.path / "trials.csv")

    def __repr__(self) -> str:
        return f"Design({str(self.path)!r})"


def load_scenario(source: str | PathLike[str]) -> Scenario:
    """A scenario by bundled name, TOML file, or folder. Raises InputError with all its faults."""
    return load(source)


def simulate(
    scenario: Scenario | str | PathLike[str],
    method: str | Policy | Learner = "shortest",
    seed: int = 0,
    *,
    backend: str | None = None,
) -> Simulation:
    """Simulate one episode in this process. A method that learns or tunes is trained first."""
    limits.check_ranges(seed=(seed, 0, limits.SEED))
    scenario = prepare(scenario, backend)
    ((name, own),) = choose_methods(scenario, [method]).items()
    strategy = obtain(name, own, Workers(scenario), Progress(), Budget()).strategy
    return Simulation(scenario, name, play(scenario, strategy, seed, False, detailed=False))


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
) -> Run:
    """Train, compare and report, as `mrg-sumo run` does."""
    options = RunOptions(out, backend, eval_seeds, workers, gap=gap, scheduler=scheduler)
    budget = Budget(episodes, seed, pretrain)
    return _reported(run_experiment(scenario, methods, budget, options, Progress(), resume))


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
) -> Run:
    """Evaluate a run's saved policies into a new run folder, as `mrg-sumo evaluate` does."""
    path = run.path if isinstance(run, Run) else run
    options = RunOptions(out, backend, eval_seeds, workers, gap=gap, scheduler=scheduler)
    return _reported(evaluate_run(path, scenario, options, Progress(), methods))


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
) -> pd.DataFrame:
    """Run at each share of agents among all cars, as `mrg-sumo sweep` does. Returns sweep.csv."""
    from mrg_sumo.report.sweep import write_sweep

    options = RunOptions(out, backend, eval_seeds, workers, gap=False, scheduler=scheduler)
    budget = Budget(episodes, seed)
    return write_sweep(run_sweep(scenario, shares, methods, budget, options, Progress(), resume))[0]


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
    gap: bool = True,
) -> Design:
    """Search for the best tolls and signal timings, as `mrg-sumo design` does."""
    from mrg_sumo.report.design import write_design_report

    options = RunOptions(out, backend, eval_seeds, workers, gap=gap, scheduler=scheduler)
    folder = run_design(scenario, trials, Budget(episodes, seed), options, Progress(), resume)
    write_design_report(folder)
    return Design(folder.path)


def _reported(folder: RunFolder) -> Run:
    from mrg_sumo.report import write_report  # matplotlib is slow to import

    write_report(folder)
    return Run(folder.path)
