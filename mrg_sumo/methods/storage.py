"""Saved policies: safetensors files, so that opening one never runs code."""

import json
from pathlib import Path
from pkgutil import resolve_name
from typing import TYPE_CHECKING, Any

import numpy as np
from safetensors import SafetensorError, safe_open
from safetensors.numpy import save

from mrg_sumo.formats.files import write_atomically
from mrg_sumo.methods import STRATEGIES
from mrg_sumo.methods.base import Strategy
from mrg_sumo.model.arrays import Arrays
from mrg_sumo.model.errors import InputError
from mrg_sumo.model.scenario import Scenario

if TYPE_CHECKING:
    from mrg_sumo.methods.user import UserLearner

FORMAT = 4


def write_arrays(path: Path, header: dict[str, Any], arrays: Arrays) -> None:
    arrays = {name: np.asarray(array, order="C") for name, array in arrays.items()}
    metadata = {"mrg-sumo": json.dumps({"format": FORMAT} | header)}
    write_atomically(path, save(arrays, metadata))


def read_arrays(path: Path) -> tuple[dict[str, Any], Arrays]:
    try:
        with safe_open(path, framework="numpy") as file:
            header: dict[str, Any] = json.loads(file.metadata()["mrg-sumo"])
            arrays = {name: file.get_tensor(name) for name in file.keys()}  # noqa: SIM118
        newer = header["format"] > FORMAT
    except (OSError, SafetensorError, KeyError, TypeError, ValueError) as error:
        raise InputError(f"{path}: is missing, damaged, or not from mrg-sumo ({error}).") from None
    if newer:
        raise InputError(f"{path}: has format {header['format']}, from a later release. Upgrade.")
    return header, arrays


def save_strategy(path: Path, strategy: Strategy, scenario: Scenario) -> None:
    kind = next(
        k for k, where in STRATEGIES.items() if where.endswith(f":{type(strategy).__name__}")
    )
    settings, arrays = strategy.saved(scenario)
    header = {"kind": kind, "scenario": scenario.name, "network": scenario.network.fingerprint}
    write_arrays(path, header | {"settings": settings}, arrays)


class NeedsLearnerError(InputError):
    """A policy of a user's learner opens only with that learner's code."""


def load_strategy(path: Path, scenario: Scenario, learner: "UserLearner | None" = None) -> Strategy:
    header, arrays = read_arrays(path)
    if header.get("kind") not in STRATEGIES:
        raise InputError(f"{path}: holds no kind of policy that this release knows.")
    if header["network"] != scenario.network.fingerprint:
        raise InputError(
            f"{path}: was trained on the network of {header['scenario']!r}, and {scenario.name!r} "
            "has other links or turns. Train it there with `mrg-sumo run`."
        )
    if header["kind"] == "own-learner":
        if learner is None:
            raise NeedsLearnerError(
                f"{path}: holds what a learner of your own learned, and no code. Give a new "
                "instance of that learner."
            )
        return learner.reopened(scenario, header["settings"], arrays)
    kind: type[Strategy] = resolve_name(f"mrg_sumo.methods.{STRATEGIES[header['kind']]}")
    return kind.restored(scenario, header["settings"], arrays)
