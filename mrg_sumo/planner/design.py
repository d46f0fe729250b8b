"""A whole design: today's traffic, the search, the verdict, and the folder that holds them."""

import shutil
from dataclasses import asdict, replace
from pathlib import Path
from typing import Any

from mrg_sumo.backends import backend_named
from mrg_sumo.experiment import seeds
from mrg_sumo.experiment.outcomes import is_random, outcome_of
from mrg_sumo.experiment.progress import Progress
from mrg_sumo.experiment.run_folder import RunFolder, file_name
from mrg_sumo.experiment.runs import RunOptions, check_same, run_experiment
from mrg_sumo.experiment.setup import Source
from mrg_sumo.experiment.training import Budget
from mrg_sumo.experiment.workers import play
from mrg_sumo.formats import limits
from mrg_sumo.formats.files import write_atomically
from mrg_sumo.formats.sumo.timings import Timing
from mrg_sumo.formats.tables import as_csv
from mrg_sumo.methods.algorithms import usual_episodes
from mrg_sumo.methods.storage import load_strategy
from mrg_sumo.model.errors import InputError
from mrg_sumo.model.judge import Outcome, Score
from mrg_sumo.model.scenario import Scenario
from mrg_sumo.planner.search import METHOD, Scoring, Trial, best_trial, search
from mrg_sumo.planner.space import SIGNALS, Changes, Problem, Space, toll_keys
from mrg_sumo.planner.verdict import MEASURES, gain, unadapted

_STATE = "search.json"
_SEARCH_SEEDS = 3  # on SUMO; twice that elsewhere, where episodes are cheap


def run_design(
    source: Source,
    count: int,
    budget: Budget,
    options: RunOptions,
    progress: Progress,
    resume: bool = False,
) -> RunFolder:
    """`count` trials, each with the `budget`'s episodes. With `resume`, go on where it stopped."""
    limits.check_ranges(trials=(count, 2, 10_000), eval_seeds=(options.eval_seeds, 2, 10_000))
    scenario, options = replace(options, gap=options.gap is not False).settled(source, 10)
    budget.check(scenario)
    problem, slow = Problem(scenario), backend_named(scenario.backend).sumo
    # Departures settle slowly, and gain little from the warm start.
    fewer = max(4, usual_episodes(scenario, slow) // (2 if scenario.choosers else 4))
    adapting = replace(budget, episodes=budget.episodes or fewer)
    settings = {"seed": budget.seed, "episodes": adapting.episodes} | options.recorded(scenario)
    folder, trials = _opened(scenario, settings, options, resume)
    if len(trials) > count:
        raise InputError(f"{folder.path}: already has {len(trials)} trials, more than --trials.")

    def store() -> None:
        state = {"scenario_digest": scenario.digest, "trials": [asdict(t) for t in trials]}
        folder.write_json(_STATE, settings | state)
        _write_trials(folder.path, trials)

    def trained_afresh(name: str, one: Scenario) -> RunFolder:
        progress.restart(name)
        own = replace(options, out=folder.path / name)
        return run_experiment(one, [METHOD], Budget(seed=budget.seed), own, progress, resume=True)

    store()
    before = trained_afresh("before", Changes().made(scenario))
    start = load_strategy(before.policy(METHOD), scenario)
    unseen = seeds.evaluation_seeds(options.eval_seeds or 0)
    tuning = seeds.validation_seeds(
        _SEARCH_SEEDS if slow else 1 if scenario.every_day_alike else 2 * _SEARCH_SEEDS
    )
    random = is_random(scenario)
    with options.start_workers(scenario) as workers:
        (today,) = workers.map(play, [(start, tuning[0], True)])
        space = Space(problem, scenario, today)
        how = Scoring(MEASURES[problem.objective], start, adapting, tuning)
        search(space, how, count, trials, workers, progress, store)
        winner = best_trial(trials, random)
        changes = space.changes(winner.values)
        progress.restart("")
        progress.begin(stage := "with drivers who do not adapt")
        progress.expect(stage, 3 * len(unseen))
        held = []
        for pair in workers.map(unadapted, [(changes, start, how.measure, s) for s in unseen]):
            held.append(pair)
            progress.advance(3)
    changed = changes.made(scenario)
    _drop_other_winner(folder.path, changed)
    after = trained_afresh("after", changed)

    old, new = (run.read_json("summary.json")["methods"][METHOD] for run in (before, after))
    found = gain(
        *(outcome_of(entry, how.measure, random) for entry in (old, new)), measure=how.measure
    )
    _write_best(folder.path, scenario, changes, found["beyond_noise"])
    todays = {t.signal: t for choice in problem.choices.signals for t in choice.timings}
    unchanged = (Outcome(scores, random) for scores in zip(*held, strict=True))
    crossings = any(todays[timing.signal].crossings for timing in changes.timings)
    record = {
        "scenario": scenario.name,
        "backend": scenario.backend,
        "objective": problem.objective,
        "random": random,
        "left_out": _left_out(old, crossings),
        "recommended": found["beyond_noise"],
        "gain": found,
        "gain_without_adapting": gain(*unchanged, measure=how.measure),
        "before": old,
        "after": new,
        "trials": len(trials),
        "best_trial": winner.number,
        "values": winner.values,
        "tolls": [toll_keys(toll, scenario) for toll in changes.tolls or () if toll.price],
        "signals": {
            t.signal: {"states": t.states, "before": _times(todays[t.signal]), "after": _times(t)}
            for t in changes.timings
        },
        "search_seeds": tuning,
        "evaluation_seeds": unseen,
        "notes": [*scenario.notes, *problem.choices.notes],
    }
    folder.write_json("design.json", record)
    return folder


def _left_out(entry: dict[str, Any], crossings: bool) -> str:
    """Retimed crossings change the waits of people on foot, whether or not any are simulated."""
    known: str = entry.get("left_out", "")
    if not crossings or entry.get("people"):
        return known
    return "people on foot or in buses" if known else "people on foot"


def _times(timing: Timing) -> dict[str, Any]:
    return {"offset": timing.offset, "durations": timing.durations}


def _opened(
    scenario: Scenario, settings: dict[str, Any], options: RunOptions, resume: bool
) -> tuple[RunFolder, list[Trial]]:
    default = Path("runs", f"{file_name(scenario.name)}-design")
    if resume and (folder := RunFolder.begun(options.out, default, _STATE)):
        check_same(folder, scenario, settings, _STATE)
        return folder, [Trial(**trial) for trial in folder.read_json(_STATE)["trials"]]
    return RunFolder.create(options.out, default), []


def _drop_other_winner(home: Path, winner: Scenario) -> None:
    """A search that was resumed with more trials may have found a better one."""
    after = RunFolder(home / "after")
    begun = (after.path / "run.json").is_file()
    if begun and after.read_json("run.json")["scenario_digest"] != winner.digest:
        (home / "design.json").unlink(missing_ok=True)
        shutil.rmtree(after.path)


def _write_trials(home: Path, trials: list[Trial]) -> None:
    names = list(dict.fromkeys(name for trial in trials for name in trial.values))
    rows = [
        (
            t.number,
            round(t.objective, 4),
            t.unfinished,
            t.seconds,
            *map(t.values.get, names),
            _charged(t),
        )
        for t in sorted(trials, key=lambda trial: trial.number)
    ]
    header = ("trial", "objective", "unfinished", "seconds", *names, "charged")
    write_atomically(home / "trials.csv", as_csv([header, *rows], guarded=True))


def _charged(trial: Trial) -> float:
    """The objective by which trials are ranked."""
    scores = tuple(map(Score._make, trial.scores))
    return round(Outcome(scores, True).standing if scores else trial.objective, 4)


def _write_best(home: Path, scenario: Scenario, changes: Changes, recommended: bool) -> None:
    files = changes.files(scenario)
    if not recommended:
        warning = b"# The best design found. It did not beat today's, so it is not recommended.\n"
        files["scenario.toml"] = warning + files["scenario.toml"]
    for name, data in files.items():
        write_atomically(home / "best" / name, data)
    if scenario.native:
        write_atomically(home / SIGNALS, changes.signals_file(scenario))
