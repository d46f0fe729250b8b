"""What the public functions return: an episode, a run, a comparison and a design."""

from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import Any

import pandas as pd

from mrg_sumo.api.arguments import checked
from mrg_sumo.comparison.folder import ComparisonFolder
from mrg_sumo.comparison.words import sentences
from mrg_sumo.experiment.repeats import trainings_of
from mrg_sumo.experiment.run_folder import RunFolder, trip_columns
from mrg_sumo.methods.interface import Learner, name_of
from mrg_sumo.methods.storage import load_strategy
from mrg_sumo.methods.trained import TrainedPolicy
from mrg_sumo.methods.user import UserLearner, added_method, adopted
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.errors import InputError, warnings_withheld
from mrg_sumo.model.scenario import Scenario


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

    @checked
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

    @checked
    def policy(
        self, method: str | Learner = "mf-dql", *, train_seed: int | None = None
    ) -> TrainedPolicy:
        """A method's saved policy. For a learner of your own, give a new instance of it.

        Of a method that was trained several times it is the first, unless `train_seed` is given.
        """
        own = added_method(method) if isinstance(method, str) else adopted(method)
        name = method if isinstance(method, str) else name_of(method)
        if name not in self.summary["methods"]:
            known = ", ".join(self.summary["methods"])
            raise InputError(f"{self.path}: has no method {name!r}. It has {known}.")
        if not self._folder.policy(name).is_file():
            raise InputError(f"{self.path}: {name} is a policy of your own, which is not saved.")
        path = self._folder.policy(name, self._repeat(name, train_seed))
        with warnings_withheld():  # the run gave them when it read the original
            scenario = self._folder.read_scenario()
        learner = own if isinstance(own, UserLearner) else None
        strategy = load_strategy(path, scenario, learner)
        return TrainedPolicy(name, strategy, scenario)

    def _repeat(self, name: str, train_seed: int | None) -> int:
        if train_seed is None:
            return 0
        first = self._folder.read_json("run.json").get("seed", 0)
        seeds = range(first, first + len(trainings_of(self.summary["methods"][name])))
        if train_seed not in seeds:
            known = ", ".join(map(str, seeds))
            raise InputError(f"{self.path}: {name} has no train_seed {train_seed}. It has {known}.")
        return seeds.index(train_seed)


class Comparison:
    """A finished comparison's folder. `Comparison(path)` opens one that was written earlier."""

    @checked
    def __init__(self, path: str | PathLike[str]) -> None:
        self._folder = ComparisonFolder(path)
        self.path: Path = self._folder.path
        self.summary: dict[str, Any] = self._folder.summary
        """The contents of compare.json."""

    def __repr__(self) -> str:
        return f"Comparison({str(self.path)!r})"

    def __str__(self) -> str:
        """What the command says of each scheme."""
        return "\n\n".join("\n".join(sentences(self.summary, name)) for name in self._folder.names)

    @property
    def today(self) -> Run:
        return Run(self._folder.today.run.path)

    @checked
    def day_one(self, scheme: str) -> Run:
        return Run(self._folder.day_one(self._known(scheme)).run.path)

    @checked
    def adapted(self, scheme: str) -> Run:
        return Run(self._folder.adapted(self._known(scheme)).run.path)

    def _known(self, scheme: str) -> str:
        if scheme not in self._folder.names:
            known = ", ".join(self._folder.names)
            raise InputError(f"{self.path}: has no scheme {scheme!r}. It has {known}.")
        return scheme


class Design:
    """A finished design folder. `Design(path)` opens one that was written earlier."""

    @checked
    def __init__(self, path: str | PathLike[str]) -> None:
        folder = RunFolder(path)
        self.path: Path = folder.path
        self.summary: dict[str, Any] = folder.read_json("design.json")
        """The contents of design.json."""
        self.trials: pd.DataFrame = pd.read_csv(self.path / "trials.csv")

    def __repr__(self) -> str:
        return f"Design({str(self.path)!r})"
