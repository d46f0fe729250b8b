"""A whole experiment: train or load the methods, evaluate them, fill a run folder."""

import logging
import platform
from collections.abc import Collection, Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import asdict, dataclass, replace
from importlib import metadata
from os import PathLike
from pathlib import Path
from typing import Any

import loky

from mrg_sumo.backends import backend_named
from mrg_sumo.experiment import seeds
from mrg_sumo.experiment.checkpoints import Checkpoints
from mrg_sumo.experiment.evaluation import Evaluation, evaluate_method
from mrg_sumo.experiment.memory import Memory
from mrg_sumo.experiment.outcomes import is_random, price_of_anarchy
from mrg_sumo.experiment.progress import Progress
from mrg_sumo.experiment.repeats import combined, repeated, trainings_of
from mrg_sumo.experiment.run_folder import RunFolder, file_name
from mrg_sumo.experiment.setup import Methods, Source, choose_methods, load, prepare
from mrg_sumo.experiment.training import Budget, Trained, obtain, stage_name
from mrg_sumo.experiment.workers import Processes, Workers
from mrg_sumo.formats import limits
from mrg_sumo.formats.files import write_atomically
from mrg_sumo.formats.overrides import Overrides
from mrg_sumo.methods import METHODS
from mrg_sumo.methods.algorithms import idle_settings
from mrg_sumo.methods.base import OtherDemandError, Strategy
from mrg_sumo.methods.prior.corridors import is_large
from mrg_sumo.methods.storage import NeedsLearnerError, load_strategy, save_strategy
from mrg_sumo.methods.user import Own, UserLearner, added_method
from mrg_sumo.model.errors import InputError
from mrg_sumo.model.scenario import Scenario

log = logging.getLogger(__name__)

_MANY_AGENTS = 10_000
_PACKAGES = ("mrg-sumo", "eclipse-sumo", "libsumo", "traci", "torch", "numpy", "scipy")


@dataclass(frozen=True)
class RunOptions:
    """What `run` and `evaluate` have in common; None stands for the default."""

    out: str | PathLike[str] | None = None
    backend: str | None = None
    eval_seeds: int | None = None
    workers: int | None = None
    gui: bool = False
    traci: bool = False
    gap: bool | None = None
    scheduler: str | None = None
    keep_episodes: bool = False
    """Whether every evaluation episode is stored, with each vehicle's time on each link."""
    repeat_tuning: bool = False
    """Whether a baseline that is tuned or iterated is also repeated for each training seed."""

    def settled(self, source: Source, eval_seeds: int) -> tuple[Scenario, "RunOptions"]:
        """The scenario that will run, and the options with their defaults filled in."""
        limits.check_ranges(
            eval_seeds=(self.eval_seeds, 1, seeds.MOST_EVALUATION_SEEDS),
            workers=(self.workers, 1, 4096),
        )
        scenario = prepare(source, self.backend, self.traci)
        on_sumo = backend_named(scenario.backend).sumo
        if self.gui and not on_sumo:
            raise InputError(f"--gui shows SUMO, and this run is on {scenario.backend}.")
        if len(scenario.agents) > _MANY_AGENTS and not on_sumo and scenario.every_day_alike:
            eval_seeds = 1  # every seed would give the same trips
        count = self.eval_seeds or max(eval_seeds, 2 if self.gap else 1)
        return scenario, replace(
            self, eval_seeds=count, gap=not on_sumo if self.gap is None else self.gap
        )

    def start_workers(self, scenario: Scenario, methods: Collection[str] = ("mf-dql",)) -> Workers:
        """Refuses a run of these methods that cannot fit in memory."""
        learning = any(name in METHODS and METHODS[name].keeps_delays for name in methods)
        memory = Memory.of(scenario, learning)
        binned = learning and not scenario.static
        if binned and is_large(scenario) and "time_bin" not in scenario.learner:
            log.warning(
                "At this size, delays are learned in time bins of up to %g s. "
                "`time_bin` in [learner] sets that.",
                memory.time_bin,
            )
        count = self.workers or memory.fitting(loky.cpu_count())
        memory.check(0 if self.scheduler else count)
        if self.scheduler:
            from mrg_sumo.experiment.cluster import Cluster  # needs an extra

            return Cluster(scenario, self.scheduler)
        # Even a single SUMO gets a process of its own, so that its crash is not the run's.
        alone = count == 1 and not backend_named(scenario.backend).sumo
        return Workers(scenario) if alone else Processes(scenario, count)

    def recorded(self, scenario: Scenario) -> dict[str, Any]:
        """Those that the results depend on, as run.json holds them."""
        return {"backend": scenario.backend, "eval_seeds": self.eval_seeds, "gap": self.gap}


def run_experiment(
    source: Source,
    methods: Methods | None,
    budget: Budget,
    options: RunOptions,
    progress: Progress,
    resume: bool = False,
) -> RunFolder:
    """With `resume`, go on with the run in the folder if there is one, as it was begun."""
    scenario, options = options.settled(source, eval_seeds=10)
    budget.check(scenario)
    default = Path("runs", file_name(scenario.name))
    begun = RunFolder.begun(options.out, default) if resume else None
    if begun and methods is None:  # the default may have been another in an earlier release
        methods = begun.read_json("run.json")["methods"]
    chosen = choose_methods(scenario, methods)
    own_learners = any(isinstance(own, UserLearner) for own in chosen.values())
    if idle := idle_settings(scenario, chosen, own_learners):
        keys = ", ".join(f"`{key}`" for key in idle)
        log.warning("[learner]: %s has no effect on %s here.", keys, ", ".join(chosen))
    repeats = {
        name: repeated(name, own, budget.train_seeds, options.repeat_tuning)
        for name, own in chosen.items()
    }
    settings = {"methods": list(chosen)} | asdict(budget) | options.recorded(scenario)
    with options.start_workers(scenario, chosen) as workers:
        if folder := begun:
            check_same(folder, scenario, settings)
            _warn_of_own(folder, chosen)
            if (folder.path / "summary.json").is_file():
                return folder
            folder.write_scenario(scenario)
            Checkpoints(folder).rewind()
        else:
            folder = RunFolder.create(options.out, default)
            _begin(folder, scenario, settings)
            folder.start_tables()
        for name, each in repeats.items():
            for repeat, own in enumerate(each):
                episodes = 0 if own else METHODS[name].episodes
                progress.expect(stage_name("training", name, repeat), episodes)
                progress.expect(stage_name("evaluating", name, repeat), options.eval_seeds or 0)
        trained = {
            name: [
                obtain(name, own, workers, progress, budget, folder, repeat)
                for repeat, own in enumerate(each)
            ]
            for name, each in repeats.items()
        }
        _conclude(folder, trained, workers, options, progress)
    return folder


def run_trained(
    scenario: Scenario,
    name: str,
    trained: Sequence[Trained],
    options: RunOptions,
    progress: Progress,
) -> RunFolder:
    """Evaluate what needs no training into `options.out`, or go on with that if it was begun.

    The scenario and the options must be `settled`.
    """
    assert options.out is not None
    folder = RunFolder(options.out)
    if (folder.path / "summary.json").is_file():
        return folder
    settings = {"methods": [name], "seed": trained[0].seed, "train_seeds": len(trained)}
    with options.start_workers(scenario, [name]) as workers:
        _begin(folder, scenario, settings | options.recorded(scenario))
        Checkpoints(folder).rewind()
        for one in trained:
            progress.expect(stage_name("evaluating", name, one.repeat), options.eval_seeds or 0)
        _conclude(folder, {name: trained}, workers, options, progress)
    return folder


def _warn_of_own(folder: RunFolder, chosen: Mapping[str, Own | None]) -> None:
    """Nothing tells whether a user's code has changed since the run was begun."""
    if own := [name for name, method in chosen.items() if method]:
        log.warning(
            "%s: keeps the results that it already has for %s. If you have changed that code "
            "since, they are stale: give another `out`.",
            folder.path,
            ", ".join(own),
        )


def check_same(
    folder: RunFolder, scenario: Scenario, settings: dict[str, Any], record: str = "run.json"
) -> None:
    begun = {"train_seeds": 1} | folder.read_json(record)  # earlier releases trained once
    faults = [
        f"{folder.path}: was begun with {key} = {begun.get(key)}, not {value}. Repeat its options."
        for key, value in settings.items()
        if begun.get(key) != value
    ]
    if begun["scenario_digest"] != scenario.digest:
        faults.append(f"{folder.path}: was begun on other scenario files. It has a copy of them.")
    if faults:
        raise InputError(*faults)


def evaluate_run(
    run: str | PathLike[str],
    source: Source | None,
    options: RunOptions,
    progress: Progress,
    methods: Methods | None = None,
    overrides: Overrides | None = None,
) -> RunFolder:
    """Evaluate a run's saved policies again, into a new run folder. By default, all of them."""
    if idle := [key for key in overrides or () if str(key).split(".")[0] == "learner"]:
        raise InputError(f"the setting {idle[0]} cannot change a trained policy. Give it to `run`.")
    earlier = RunFolder(run)
    summary, settings = earlier.read_json("summary.json"), earlier.read_json("run.json")
    if source is None:
        source = earlier.read_scenario().changed(backend=summary["backend"])
    source = load(source, overrides)
    scenario, options = options.settled(source, 1 if options.gui else settings["eval_seeds"])
    if methods is None:
        trained = _all_that_can_drive(earlier, scenario)
    else:
        chosen = choose_methods(scenario, methods, stored=summary["methods"])
        trained = {name: _reopened(earlier, name, own, scenario) for name, own in chosen.items()}

    with options.start_workers(scenario, trained) as workers:
        folder = RunFolder.create(options.out, earlier.path / "evaluation")
        origin = settings.get("trained_on") or {
            key: summary[key] for key in ("scenario", "backend")
        }
        settings |= {"methods": list(trained), "trained_on": origin} | options.recorded(scenario)
        _begin(folder, scenario, settings)
        folder.start_tables(earlier)
        for name, each in trained.items():
            for one in each:
                stored, copy = (run.policy(name, one.repeat) for run in (earlier, folder))
                if stored.is_file():
                    write_atomically(copy, stored.read_bytes())
                elif name in METHODS:
                    save_strategy(copy, one.strategy, scenario)
                progress.expect(stage_name("evaluating", name, one.repeat), options.eval_seeds or 0)
        _conclude(folder, trained, workers, options, progress)
    return folder


def _all_that_can_drive(earlier: RunFolder, scenario: Scenario) -> dict[str, list[Trained]]:
    trained = {}
    for name in earlier.read_json("summary.json")["methods"]:
        own = added_method(name)
        if not (own or earlier.policy(name).is_file()):
            log.warning("%s is left out: a policy of your own is not saved with a run.", name)
            continue
        try:
            trained[name] = _reopened(earlier, name, own, scenario)
        except (OtherDemandError, NeedsLearnerError) as error:
            log.warning("%s is left out: %s", name, error)
    if not trained:
        raise InputError(f"{earlier.path}: none of its policies can drive in {scenario.name!r}.")
    return trained


def _reopened(earlier: RunFolder, name: str, own: Own | None, scenario: Scenario) -> list[Trained]:
    """A method of that run; or a policy that needs no training, whether or not the run had it."""
    summary = earlier.read_json("summary.json")
    seed = earlier.read_json("run.json").get("seed", 0)
    if isinstance(own, Strategy):
        return [Trained(own, seed=seed)]
    if name not in summary["methods"]:
        if own or METHODS[name].episodes:
            raise InputError(
                f"{earlier.path}: did not train {name}. It has {', '.join(summary['methods'])}."
            )
        return [obtain(name, None, Workers(scenario), Progress(), Budget(seed=seed))]
    entries = trainings_of(summary["methods"][name])
    used = summary["training_seeds"], summary["validation_seeds"]
    learners = repeated(name, own, len(entries)) if own else [None] * len(entries)
    trained = []
    for repeat, (entry, learner) in enumerate(zip(entries, learners, strict=True)):
        assert not isinstance(learner, Strategy)
        strategy = load_strategy(earlier.policy(name, repeat), scenario, learner)
        record = entry["episodes"], entry["seconds"], *used, entry.get("algorithm", "")
        trained.append(Trained(strategy, *record, seed + repeat, repeat))
    return trained


def _begin(folder: RunFolder, scenario: Scenario, settings: dict[str, Any]) -> None:
    versions = {"python": platform.python_version()}
    for package in _PACKAGES:
        with suppress(metadata.PackageNotFoundError):
            versions[package] = metadata.version(package)
    walks = any(agent.walk for agent in scenario.agents)
    columns = {"walks": walks, "fuel": scenario.fuel is not None}
    found = {"scenario_digest": scenario.digest, **columns, "versions": versions}
    folder.write_json("run.json", settings | found)
    folder.write_scenario(scenario)


def _conclude(
    folder: RunFolder,
    trained: Mapping[str, Sequence[Trained]],
    workers: Workers,
    options: RunOptions,
    progress: Progress,
) -> None:
    scenario, checkpoints, methods = workers.scenario, Checkpoints(folder), {}
    evaluation_seeds = seeds.evaluation_seeds(options.eval_seeds or 0)

    def entry(name: str, one: Trained) -> dict[str, Any]:
        progress.begin(stage := stage_name("evaluating", name, one.repeat))
        if done := checkpoints.load(stage):
            return done[0]
        gui = options.gui and not one.repeat
        wanted = Evaluation(evaluation_seeds, gui, bool(options.gap), options.keep_episodes)
        found = evaluate_method(name, one, wanted, workers, folder, progress)
        checkpoints.save(stage, (found, {}))
        return found

    for name, each in trained.items():
        entries = [entry(name, one) for one in each]
        methods[name] = combined(entries, each[0].seed, is_random(scenario))
    every = [one for each in trained.values() for one in each]
    priced_fuel = scenario.fuel and scenario.fuel.price
    summary: dict[str, Any] = {
        "scenario": scenario.name,
        "backend": scenario.backend,
        "agents": len(scenario.agents),
        "reward": scenario.reward,
        "ranked_by": "cost" if scenario.scheduled or priced_fuel else "trip",
        "random": is_random(scenario),
        "notes": [*scenario.notes, *_blind_spots(scenario, methods), *_interventions(methods)],
        "train_seeds": sorted({one.seed for one in every}),
        "training_seeds": sorted({s for one in every for s in one.training_seeds}),
        "validation_seeds": sorted({s for one in every for s in one.validation_seeds}),
        "evaluation_seeds": evaluation_seeds,
        "methods": methods,
    }
    if {"mf-dql", "optimum"} <= methods.keys():
        summary["price_of_anarchy"] = price_of_anarchy(summary)
    folder.write_json("summary.json", summary)
    checkpoints.remove()


def _interventions(methods: Mapping[str, Any]) -> Iterator[str]:
    """What SUMO's own devices did to vehicles, on the first seed on which they did anything."""
    for name, entry in methods.items():
        yield from (f"Under {name}, on one seed: {text}" for text in entry.get("interventions", ()))


def _blind_spots(scenario: Scenario, methods: Collection[str]) -> Iterator[str]:
    """Which methods choose without a part of the cost."""
    known = {name: METHODS[name] for name in methods if name in METHODS}
    if scenario.tolls and (blind := [name for name, one in known.items() if not one.sees_tolls]):
        yield f"{', '.join(blind)} cannot see tolls, though the agents pay them."
    priced = scenario.fuel and scenario.fuel.price
    if priced and (blind := [name for name, one in known.items() if not one.sees_fuel]):
        yield f"{', '.join(blind)} cannot see the price of fuel, though the agents pay it."
    if scenario.choosers and (blind := [name for name, one in known.items() if not one.departs]):
        yield f"Under {', '.join(blind)}, agents leave so as to be on time at free flow."
    if scenario.tolls and "optimum" in known:
        yield "optimum takes no heed of tolls, which are transfers."
    if scenario.reward == "social" and (blind := [n for n, m in known.items() if not m.social]):
        yield f"{', '.join(blind)} cannot see the delay that an agent causes."
