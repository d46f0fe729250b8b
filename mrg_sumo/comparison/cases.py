"""Runs a comparison: today, and then each scheme on day one and once drivers have adapted."""

from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import Any

from mrg_sumo.backends import backend_named, make_environment
from mrg_sumo.comparison.day_one import DayOne
from mrg_sumo.comparison.folder import DAY_ONE, OPTIONS, SUMMARY, Case, ComparisonFolder
from mrg_sumo.comparison.setup import Question, Setup, settle
from mrg_sumo.comparison.summary import summarised
from mrg_sumo.experiment.progress import Progress
from mrg_sumo.experiment.run_folder import RunFolder, file_name
from mrg_sumo.experiment.runs import RunOptions, check_same, run_experiment, run_trained
from mrg_sumo.experiment.training import Budget, Trained
from mrg_sumo.methods.base import FixedRoutes, Strategy
from mrg_sumo.methods.storage import load_strategy
from mrg_sumo.model.errors import InputError
from mrg_sumo.model.scenario import Scenario


def run_comparison(
    question: Question,
    budget: Budget,
    options: RunOptions,
    progress: Progress,
    resume: bool = False,
) -> ComparisonFolder:
    """With `resume`, go on with the comparison in the folder if there is one."""
    setup = settle(question, budget, options)
    folder = _opened(setup, resume)
    cases = 1 + 2 * len(setup.schemes)

    progress.restart(f"today (1 of {cases})")
    _train(setup, setup.today, setup.budget, folder.today, progress)
    for number, (name, scheme) in enumerate(setup.schemes.items(), 1):
        progress.restart(f"{name} on day one ({2 * number} of {cases})")
        _drive_day_one(setup, scheme, folder.today, folder.day_one(name), progress)
        progress.restart(f"{name} once adapted ({2 * number + 1} of {cases})")
        _train(setup, scheme, setup.scheme_budget, folder.adapted(name), progress)

    RunFolder(folder.path).write_json(SUMMARY, summarised(setup, folder))
    return folder


def _opened(setup: Setup, resume: bool) -> ComparisonFolder:
    out, recorded = setup.options.out, setup.recorded()
    default = Path("runs", f"{file_name(setup.today.name)}-compare")
    if resume and (home := RunFolder.begun(out, default, OPTIONS)):
        _check_same_schemes(home, recorded.pop("schemes"))
        check_same(home, setup.today, recorded, OPTIONS)
    else:
        home = RunFolder.create(out, default)
        home.write_json(OPTIONS, recorded | {"scenario_digest": setup.today.digest})
    return ComparisonFolder(home.path)


def _check_same_schemes(home: RunFolder, schemes: dict[str, Any]) -> None:
    begun = home.read_json(OPTIONS)["schemes"]
    if list(begun) != list(schemes):
        raise InputError(
            f"{home.path}: was begun with the schemes {', '.join(begun)}, "
            f"not {', '.join(schemes)}. Repeat its options."
        )
    if changed := [name for name in schemes if schemes[name] != begun[name]]:
        raise InputError(
            f"{home.path}: was begun on other files for {', '.join(changed)}. "
            "Put them back, or give another --out."
        )


def _options_for(setup: Setup, case: Case) -> RunOptions:
    # A run that was killed while it wrote its first file left only a part of that file.
    (case.run.path / ".run.json.partial").unlink(missing_ok=True)
    return replace(setup.options, out=case.run.path, keep_episodes=True, repeat_tuning=setup.lucky)


def _train(
    setup: Setup, scenario: Scenario, budget: Budget, case: Case, progress: Progress
) -> None:
    options = _options_for(setup, case)
    run_experiment(scenario, setup.untrained(), budget, options, progress, resume=True)


def _is_steered(setup: Setup, today: Case) -> bool:
    """Whether today's agents chose junction by junction, as those of a user's own code do."""
    if setup.own:
        return True
    strategy = load_strategy(today.run.policy(today.method), setup.today)
    return strategy.plan(make_environment(setup.today), 0).steers(0)


def _drive_day_one(
    setup: Setup, scheme: Scenario, today: Case, case: Case, progress: Progress
) -> None:
    day_one = DayOne(setup.today, scheme)
    steered = backend_named(scheme.backend).sumo and _is_steered(setup, today)

    def after(repeat: int) -> Callable[[int], Strategy]:
        return lambda seed: day_one.choices(today.episode(repeat, seed), steered)

    usual = FixedRoutes(scheme.free_flow_routes)
    words = "the routes and departures of today"
    trained = [
        Trained(usual, algorithm=words, seed=setup.budget.seed + n, repeat=n, by_seed=after(n))
        for n in range(today.trainings)
    ]
    options = _options_for(setup, case)
    if backend_named(scheme.backend).sumo:  # where the gap needs one policy for all days
        options = replace(options, gap=False)
    run_trained(scheme, DAY_ONE, trained, options, progress)
