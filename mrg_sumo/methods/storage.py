"""Saved policies."""

import logging
from pathlib import Path
from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any

from mrg_sumo.methods import MOVABLE, STRATEGIES, UNTIED
from mrg_sumo.methods.arrays_file import read_arrays, write_arrays
from mrg_sumo.methods.base import OtherDemandError, Strategy
from mrg_sumo.model.arrays import Arrays
from mrg_sumo.model.errors import InputError
from mrg_sumo.model.scenario import Scenario

if TYPE_CHECKING:
    from mrg_sumo.methods.user import UserLearner

log = logging.getLogger(__name__)


def kind_of(strategy: Strategy) -> str:
    name = type(strategy).__name__
    return next(kind for kind, where in STRATEGIES.items() if where.endswith(f":{name}"))


def strategy_class(kind: str) -> type[Strategy]:
    found: type[Strategy] = resolve_name(f"mrg_sumo.methods.{STRATEGIES[kind]}")
    return found


def save_strategy(path: Path, strategy: Strategy, scenario: Scenario) -> None:
    kind = kind_of(strategy)
    settings, arrays = strategy.saved(scenario)
    header = {"kind": kind, "scenario": scenario.name, "network": scenario.network.fingerprint}
    write_arrays(path, header | {"settings": settings}, arrays)


class NeedsLearnerError(InputError):
    """A policy of a user's learner opens only with that learner's code."""


def load_strategy(path: Path, scenario: Scenario, learner: "UserLearner | None" = None) -> Strategy:
    header, arrays = read_arrays(path)
    if header.get("kind") not in STRATEGIES:
        raise InputError(f"{path}: holds no kind of policy that this release knows.")
    if header["network"] != scenario.network.fingerprint and header["kind"] not in UNTIED:
        return _on_other_roads(path, header, arrays, scenario)
    if header["kind"] == "own-learner":
        if learner is None:
            raise NeedsLearnerError(
                f"{path}: holds what a learner of your own learned, and no code. Give a new "
                "instance of that learner."
            )
        return learner.reopened(scenario, header["settings"], arrays)
    return strategy_class(header["kind"]).restored(scenario, header["settings"], arrays)


def _on_other_roads(
    path: Path, header: dict[str, Any], arrays: Arrays, scenario: Scenario
) -> Strategy:
    moved = None
    if header["kind"] in MOVABLE:
        move = resolve_name(f"mrg_sumo.methods.{MOVABLE[header['kind']]}")
        moved = move(header["settings"], arrays)
    where = f"{path}: was trained on the network of {header['scenario']!r}, and {scenario.name!r}"
    if moved is None:
        raise OtherDemandError(
            f"{where} has other links or turns. Train it there with `mrg-sumo run`."
        )
    strategy: Strategy = moved[0]
    if moved[1]:
        log.warning("%s has other links or turns. %s", where, moved[1])
    return strategy
