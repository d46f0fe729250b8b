"""Settles what a comparison is to run, and refuses what it cannot, before anything is trained."""

import os
from collections.abc import Collection, Iterable, Mapping, Sequence
from contextlib import suppress
from copy import deepcopy
from dataclasses import asdict, dataclass, replace
from itertools import count
from os import PathLike
from pathlib import Path
from typing import Any

from mrg_sumo.comparison.emissions import counting
from mrg_sumo.experiment.outcomes import is_random
from mrg_sumo.experiment.run_folder import file_name
from mrg_sumo.experiment.runs import RunOptions
from mrg_sumo.experiment.setup import Methods, Source, choose_methods, load
from mrg_sumo.experiment.training import Budget
from mrg_sumo.formats.overrides import Overrides
from mrg_sumo.formats.variation import named_links
from mrg_sumo.methods import METHODS
from mrg_sumo.methods.algorithms import Algorithm
from mrg_sumo.methods.interface import Learner, Policy
from mrg_sumo.methods.user import Own, UserLearner
from mrg_sumo.model.errors import Faults, InputError, blamed
from mrg_sumo.model.scenario import Scenario

Schemes = Source | Sequence[Source] | Mapping[str, Source]

_METHOD = "mf-dql"
_TRAININGS = 3  # a side: with two, Student's interval is too wide to tell anything
_EVALUATION_SEEDS = 10


@dataclass(frozen=True)
class Question:
    """What the user asked to have compared; None stands for the default."""

    base: Source
    schemes: Schemes
    methods: Methods | Policy | Learner | None = None
    train_seeds: int | None = None
    select_links: Sequence[str] = ()
    settings: Overrides | None = None


@dataclass(frozen=True)
class Setup:
    """A `Question` with its scenarios read and its defaults filled in."""

    today: Scenario
    schemes: Mapping[str, Scenario]
    method: str
    given: str | Policy | Learner
    """The method as the user gave it."""
    own: Own | None
    lucky: bool
    """Whether another training seed could give other trips."""
    budget: Budget
    options: RunOptions
    select_links: Mapping[str, list[str]]

    @property
    def scheme_budget(self) -> Budget:
        """The seeds after today's, so that the two sides' luck is independent."""
        later = self.budget.train_seeds if self.lucky else 0
        return replace(self.budget, seed=self.budget.seed + later)

    def untrained(self) -> list[str | Policy | Learner]:
        """The method, for one side. No side may start from what another has learned."""
        if not isinstance(self.own, UserLearner):
            return [self.given]
        with blamed(f"The learner {self.method}", "copy.deepcopy(), which makes one for each side"):
            return [deepcopy(self.given)]

    def recorded(self) -> dict[str, Any]:
        """All that the results depend on but today's files, as options.json holds it."""
        folders: list[str] = []
        for name in self.schemes:
            folders.append(_unused(file_name(name), folders))
        schemes = {
            name: {"folder": f"schemes/{folder}", "scenario_digest": scheme.digest}
            for (name, scheme), folder in zip(self.schemes.items(), folders, strict=True)
        }
        settings = {"method": self.method} | asdict(self.budget) | self.options.recorded(self.today)
        return settings | {"schemes": schemes}


def settle(question: Question, budget: Budget, options: RunOptions) -> Setup:
    today, schemes = _scenarios(question, options)
    sides = [today, *schemes.values()]
    given = _one_method(question.methods)
    for side in sides:
        ((method, own),) = choose_methods(side, [given]).items()
    lucky = any(_has_luck(method, own, side) for side in sides)

    trainings = question.train_seeds
    if trainings is None:
        trainings = _TRAININGS if lucky else 1
    budget = replace(budget, train_seeds=trainings)
    # The user's own code may draw at random where the scenario does not.
    seeds = _EVALUATION_SEEDS if own or any(map(is_random, sides)) else 1
    gap = today.static if options.gap is None else options.gap
    options = replace(options, eval_seeds=options.eval_seeds or seeds, gap=gap)

    select_links = _select_links(question.select_links, sides)
    setup = Setup(today, schemes, method, given, own, lucky, budget, options, select_links)
    budget.check(today)
    for scheme in schemes.values():
        setup.scheme_budget.check(scheme)
    setup.untrained()  # which refuses a learner that cannot be copied
    for side in sides:  # which finds a lack of memory, or a scheduler that does not answer
        options.start_workers(side, [method]).close()
    return setup


def _scenarios(question: Question, options: RunOptions) -> tuple[Scenario, dict[str, Scenario]]:
    def prepared(source: Source) -> Scenario:
        return options.settled(load(source, question.settings), _EVALUATION_SEEDS)[0]

    sources = _named(question.schemes)
    today, schemes, faults = prepared(question.base), {}, Faults()
    for name, source in sources.items():
        with faults.at(f"the scheme {name}"):
            schemes[name] = prepared(source)
            _check_same_model(today, schemes[name])
    faults.raise_any()
    return counting(today, schemes)


def _check_same_model(today: Scenario, scheme: Scenario) -> None:
    if scheme.backend != today.backend:
        raise InputError(
            f"runs on {scheme.backend} and today on {today.backend}, so the difference would be "
            "that of two traffic models. Put both on one with --backend."
        )
    if scheme.static != today.static:
        raise InputError(
            "only one of it and today is a static game, so the difference would be that of two "
            "traffic models. Give both the same `static`."
        )


def _named(schemes: Schemes) -> dict[str, Source]:
    """A name that is taken gets a number."""
    if isinstance(schemes, Scenario | str | PathLike):
        schemes = [schemes]
    if not schemes:
        raise InputError("no scheme was given to compare with today.")
    for source in schemes.values() if isinstance(schemes, Mapping) else schemes:
        if not isinstance(source, Scenario | str | PathLike):
            raise InputError(f"a scheme is a Scenario, a bundled name or a path, not {source!r}.")
    if isinstance(schemes, Mapping):
        return {str(name): source for name, source in schemes.items()}
    named: dict[str, Source] = {}
    for source in schemes:
        named[_unused(_name_of(source), named)] = source
    return named


def _name_of(source: Source) -> str:
    if isinstance(source, Scenario):
        return source.name
    path = Path(os.path.abspath(source))  # noqa: PTH100 (a link keeps its own name)
    return path.parent.name if path.name == "scenario.toml" else path.name.removesuffix(".toml")


def _unused(name: str, taken: Collection[str]) -> str:
    """Some file systems do not tell upper from lower case."""
    lowered = {one.lower() for one in taken}
    names = (f"{name}-{number}" if number > 1 else name for number in count(1))
    return next(one for one in names if one.lower() not in lowered)


def _one_method(methods: Methods | Policy | Learner | None) -> str | Policy | Learner:
    if methods is None:
        return _METHOD
    given: list[str | Policy | Learner]
    if isinstance(methods, str):
        given = [name.strip() for name in methods.split(",") if name.strip()]
    else:
        given = list(methods) if isinstance(methods, Iterable) else [methods]
    if len(given) != 1:
        raise InputError(
            f"a comparison takes one method, which says how drivers adapt, not {len(given)}. "
            "To compare methods, use `run`."
        )
    return given[0]


def _has_luck(method: str, own: Own | None, scenario: Scenario) -> bool:
    if own:
        return isinstance(own, UserLearner)
    algorithm = Algorithm.of(method, scenario)
    solved = algorithm and algorithm.assigns and scenario.every_day_alike
    if METHODS[method].seeded:
        return not solved
    return METHODS[method].episodes > 0 and is_random(scenario)  # it depends on the days it met


def _select_links(texts: Sequence[str], sides: Sequence[Scenario]) -> dict[str, list[str]]:
    """A link may be on one side only, since a scheme can close it or add it."""
    found, faults = {}, Faults()
    for text in texts:
        if not isinstance(text, str):
            raise InputError(f"a select link is an id, a street name or a pattern, not {text!r}.")
        ids: list[str] = []
        for side in sides:
            with suppress(InputError):
                ids += side.network.route_ids(tuple(named_links([text], side.network)))
        if not ids:
            with faults.at("--select-link"):
                named_links([text], sides[0].network)
        found[text] = list(dict.fromkeys(ids))
    faults.raise_any()
    return found
