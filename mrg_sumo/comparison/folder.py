"""A comparison's folder: compare.json, and an ordinary run folder for each case."""

from collections.abc import Iterator
from functools import cached_property
from os import PathLike
from pathlib import Path
from typing import Any

from mrg_sumo.backends import backend_named
from mrg_sumo.experiment.episode_file import read_episode_file
from mrg_sumo.experiment.repeats import trainings_of
from mrg_sumo.experiment.run_folder import RunFolder
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.errors import InputError, warnings_withheld
from mrg_sumo.model.scenario import Scenario

OPTIONS = "options.json"
"""Written first. It holds what the results depend on."""
SUMMARY = "compare.json"
"""Written once every case has run."""
TODAY, DAY_ONE, ADAPTED = "today", "day-one", "adapted"


class Case:
    """Today, or a scheme on day one, or a scheme once drivers have adapted."""

    def __init__(self, path: Path) -> None:
        self.run = RunFolder(path)

    @cached_property
    def summary(self) -> dict[str, Any]:
        return self.run.read_json("summary.json")

    @property
    def method(self) -> str:
        """The name of its one method, in its summary.json, trips.csv and replay/."""
        return str(next(iter(self.summary["methods"])))

    @property
    def entry(self) -> dict[str, Any]:
        """That method's part of summary.json."""
        return dict(self.summary["methods"][self.method])

    @cached_property
    def scenario(self) -> Scenario:
        with warnings_withheld():  # the comparison gave them when it read the original
            stored = self.run.read_scenario()
        backend = self.summary["backend"]
        static = stored.static and bool(backend_named(backend).static_environment)
        return stored.changed(backend=backend, static=static)

    @property
    def trainings(self) -> int:
        return len(trainings_of(self.entry))

    def episode(self, repeat: int, seed: int) -> Episode:
        """`repeat` counts the trainings that came before."""
        return read_episode_file(self.run.evaluation_file(self.method, repeat, seed))

    def episodes(self) -> Iterator[Episode]:
        """Each training's episode on each evaluation seed, in the same order for every case."""
        for repeat in range(self.trainings):
            for seed in self.summary["evaluation_seeds"]:
                yield self.episode(repeat, seed)


class ComparisonFolder:
    def __init__(self, path: str | PathLike[str]) -> None:
        self.path = Path(path)
        self._cases: dict[Path, Case] = {}

    @cached_property
    def options(self) -> dict[str, Any]:
        if not (self.path / OPTIONS).is_file():
            raise InputError(f"{self.path}: is not a comparison's folder; it holds no {OPTIONS}.")
        return RunFolder(self.path).read_json(OPTIONS)

    @cached_property
    def summary(self) -> dict[str, Any]:
        """The contents of compare.json."""
        if not (self.path / SUMMARY).is_file() and self.options:
            raise InputError(f"{self.path}: did not finish (see --resume); it holds no {SUMMARY}.")
        return RunFolder(self.path).read_json(SUMMARY)

    @property
    def names(self) -> list[str]:
        """The schemes', in the order given."""
        return list(self.options["schemes"])

    @property
    def select_links(self) -> dict[str, list[str]]:
        """For each --select-link as it was given, the ids of its links, today or in any scheme."""
        return dict(self.summary["select_links"])

    def home(self, name: str) -> Path:
        """A scheme's own folder, whose name is safe on any system and is no other scheme's."""
        return self.path / str(self.options["schemes"][name]["folder"])

    @property
    def today(self) -> Case:
        return self._case(self.path / TODAY)

    def day_one(self, name: str) -> Case:
        return self._case(self.home(name) / DAY_ONE)

    def adapted(self, name: str) -> Case:
        return self._case(self.home(name) / ADAPTED)

    def _case(self, path: Path) -> Case:
        return self._cases.setdefault(path, Case(path))
