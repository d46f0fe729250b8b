"""A whole experiment: train or load the methods, evaluate them, fill a run folder."""

import logging
import platform
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from importlib import metadata
from os import PathLike
from pathlib import Path
from typing import Any

from mrg_sumo.backends import BACKENDS
from mrg_sumo.experiment import seeds
from mrg_sumo.experiment.evaluation import evaluate_method
from mrg_sumo.experiment.progress import Progress
from mrg_sumo.experiment.run_folder import RunFolder, file_name
from mrg_sumo.experiment.setup import Source, choose_methods, prepare
from mrg_sumo.experiment.training import Trained, Training
from mrg_sumo.experiment.workers import Workers
from mrg_sumo.formats import limits
from mrg_sumo.formats.files import write_atomically
from mrg_sumo.methods import METHODS
from mrg_sumo.methods.base import OtherDemandError
from mrg_sumo.methods.storage import load_strategy, save_strategy
from mrg_sumo.methods.user import Policy
from mrg_sumo.model.errors import InputError
from mrg_sumo.model.scenario import Scenario

log = logging.getLogger(__name__)

_PACKAGES = ("mrg-sumo", "eclipse-sumo", "libsumo", "traci", "torch", "numpy", "scipy")


@dataclass(frozen=True)
class Options:
    """What `run` and `evaluate` have in common; None stands for the default."""

    out: str | PathLike[str] | None = None
    backend: str | None = None
    eval_seeds: int | None = None
    workers: int | None = None
    gui: bool = False
    traci: bool = False
    gap: bool | None = None
    """Whether to measure the Nash gap; by default only on the Python backends."""

    def prepare(self, source: Source) -> Scenario:
        limits.check_ranges(
            eval_seeds=(self.eval_seeds, 1, seeds.MOST_EVALUATION_SEEDS),
            workers=(self.workers, 1, 4096),
        )
        scenario = prepare(source, self.backend, self.traci)
        if self.gui and not BACKENDS[scenario.backend].sumo:
            raise InputError(f"--gui shows SUMO, and this run is on {scenario.backend}.")
        if self.gap and self.eval_seeds == 1 and BACKENDS[scenario.backend].sumo:
            raise InputError("on SUMO the Nash gap needs at least 2 evaluation seeds.")
        return scenario


def run_experiment(
    source: Source,
    methods: Sequence[str | Policy] | str | None,
    episodes: int | None,
    seed: int,
    options: Options,
    progress: Progress,
) -> RunFolder:
    limits.check_ranges(episodes=(episodes, 1, 1_000_000), seed=(seed, 0, limits.SEED))
    scenario = options.prepare(source)
    chosen = choose_methods(scenario, methods)
    evaluation_seeds = seeds.evaluation_seeds(options.eval_seeds or 10)
    folder = RunFolder.create(options.out, Path("runs", file_name(scenario.name)))
    settings = {"methods": list(chosen), "episodes": episodes, "seed": seed}
    _begin(folder, scenario, settings | {"eval_seeds": len(evaluation_seeds)})
    folder.start_tables()
    for name, own in chosen.items():
        progress.expect(f"training {name}", 0 if own else METHODS[name].episodes)
        progress.expect(f"evaluating {name}", len(evaluation_seeds))

    with Workers(scenario, options.workers) as workers:
        trained = {}
        for name, own in chosen.items():
            if own:
                trained[name] = Trained(own)
            else:
                trained[name] = Training(name, workers, progress, seed, episodes, folder).run()
                save_strategy(folder.policy(name), trained[name].strategy, scenario)
        _conclude(folder, trained, evaluation_seeds, workers, options, progress)
    return folder


def evaluate_run(
    run: str | PathLike[str], source: Source | None, options: Options, progress: Progress
) -> RunFolder:
    """Evaluate a run's saved policies again, into a new run folder."""
    earlier = RunFolder(run)
    summary, settings = earlier.read_json("summary.json"), earlier.read_json("run.json")
    if source is None:
        source = replace(earlier.read_scenario(), backend=summary["backend"])
    scenario = options.prepare(source)
    trained = {}
    for name, entry in summary["methods"].items():
        if name not in METHODS:
            log.warning("%s is left out: a policy of your own is not saved with a run.", name)
            continue
        try:
            strategy = load_strategy(earlier.policy(name), scenario)
        except OtherDemandError as error:
            log.warning("%s is left out: %s", name, error)
            continue
        used = summary["training_seeds"], summary["validation_seeds"]
        trained[name] = Trained(
            strategy, entry["episodes"], entry["seconds"], *used, entry["converged"]
        )
    if not trained:
        raise InputError(f"{earlier.path}: none of its policies can drive in {scenario.name!r}.")

    count = options.eval_seeds or (1 if options.gui else len(summary["evaluation_seeds"]))
    count = max(count, 2) if options.gap and not options.eval_seeds else count
    folder = RunFolder.create(options.out, earlier.path / "evaluation")
    origin = settings.get("trained_on") or {key: summary[key] for key in ("scenario", "backend")}
    settings |= {"methods": list(trained), "eval_seeds": count, "trained_on": origin}
    _begin(folder, scenario, settings)
    folder.start_tables(earlier)
    for name in trained:
        write_atomically(folder.policy(name), earlier.policy(name).read_bytes())
        progress.expect(f"evaluating {name}", count)
    with Workers(scenario, options.workers) as workers:
        _conclude(folder, trained, seeds.evaluation_seeds(count), workers, options, progress)
    return folder


def _begin(folder: RunFolder, scenario: Scenario, settings: dict[str, Any]) -> None:
    versions = {"python": platform.python_version()}
    for package in _PACKAGES:
        with suppress(metadata.PackageNotFoundError):
            versions[package] = metadata.version(package)
    folder.write_scenario(scenario)
    folder.write_json("run.json", settings | {"backend": scenario.backend, "versions": versions})


def _conclude(
    folder: RunFolder,
    trained: Mapping[str, Trained],
    evaluation_seeds: list[int],
    workers: Workers,
    options: Options,
    progress: Progress,
) -> None:
    scenario = workers.scenario
    gap = not BACKENDS[scenario.backend].sumo if options.gap is None else options.gap
    methods = {
        name: evaluate_method(
            name, one, evaluation_seeds, workers, folder, progress, options.gui, gap
        )
        for name, one in trained.items()
    }
    summary = {
        "scenario": scenario.name,
        "backend": scenario.backend,
        "agents": len(scenario.agents),
        "training_seeds": sorted({s for one in trained.values() for s in one.training_seeds}),
        "validation_seeds": sorted({s for one in trained.values() for s in one.validation_seeds}),
        "evaluation_seeds": evaluation_seeds,
        "reward": scenario.reward,
        "notes": list(scenario.notes),
        "methods": methods,
    }
    folder.write_json("summary.json", summary)
