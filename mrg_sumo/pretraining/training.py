"""Fitted Q-iteration over generated cities, first on `ltm` and then on SUMO."""

from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import Any

import numpy as np

from mrg_sumo.experiment.workers import Workers
from mrg_sumo.methods.arrays_file import read_arrays, write_arrays
from mrg_sumo.methods.base import decayed, nested, unnested
from mrg_sumo.methods.dqn.features import column_names, feature_names
from mrg_sumo.methods.dqn.network import QNetwork
from mrg_sumo.methods.dqn.optimizer import Optimizer
from mrg_sumo.methods.dqn.shipped import WEIGHTS, Network
from mrg_sumo.methods.dqn.values import Inputs
from mrg_sumo.methods.settings import Settings
from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.errors import InputError
from mrg_sumo.pretraining.rollouts import Samples, explore, score

_CHECKPOINT = "checkpoint.safetensors"
_VALIDATION = 900_000  # the number of the first validation city; training uses those below
_CITIES_OF_A_SEED = 10_000
_BUFFER = 300_000  # decisions
_BATCH = 512
_TEMPERATURES, _RATES = (0.03, 0.01), (1e-3, 1e-4)  # at the start, and at the end


@dataclass(frozen=True)
class Recipe:
    """A round drives new cities with one network, and then fits it."""

    seed: int = 0
    rounds: int = 28
    cities: int = 16
    """Of a round on `ltm`. One on SUMO has half as many."""
    days: int = 4
    """Of a city on `ltm`. One on SUMO has half as many."""
    sumo_rounds: int = 20
    batches: int = 300
    validation_cities: int = 48
    validation_period: int = 14
    """In rounds."""


class Pretraining:
    """Goes on from the checkpoint in `out`, if there is one."""

    def __init__(self, recipe: Recipe, out: Path, workers: Workers) -> None:
        self._recipe, self._out, self._workers = recipe, out, workers
        self._features, settings = feature_names(tolls=True, embeddings=False), Settings()
        inputs = len(column_names(self._features))
        network = QNetwork(inputs, settings.width, embedded=None)
        network.initialise(np.random.default_rng(recipe.seed))
        self._optimizer = Optimizer(network, settings.weight_decay)
        self._buffer = Samples(np.zeros((0, inputs), np.float32), np.zeros(0, np.float32))
        self._history: list[dict[str, Any]] = []  # a row for each round
        self._without: dict[str, Floats] = {}  # by backend: the validation scores with no network
        if (out / _CHECKPOINT).is_file():
            self._restore()

    @property
    def _network(self) -> Network:
        return self._features, self._optimizer.network.weights()

    def run(self, report: Callable[[dict[str, Any]], None]) -> Path:
        """Returns the file of the best weights on the last backend's validation cities."""
        recipe = self._recipe
        while (done := len(self._history)) < recipe.rounds + recipe.sumo_rounds:
            backend = "ltm" if done < recipe.rounds else "sumo"
            row = {"round": done + 1, "backend": backend} | self._round(done, backend)
            last = done + 1 in (recipe.rounds, recipe.rounds + recipe.sumo_rounds)
            if last or (done + 1) % recipe.validation_period == 0:
                row |= self._validate(backend)
                self._keep_if_best(row)
            self._history.append(row)
            self._save()
            report(row)
        return self._out / WEIGHTS.name

    def _round(self, done: int, backend: str) -> dict[str, Any]:
        recipe, part = self._recipe, 1 if backend == "ltm" else 2
        progress = done / max(recipe.rounds + recipe.sumo_rounds - 1, 1)
        first = (recipe.seed * _CITIES_OF_A_SEED + done * recipe.cities) % _VALIDATION
        numbers, days = range(first, first + -(-recipe.cities // part)), -(-recipe.days // part)
        given = backend, days, self._network, decayed(*_TEMPERATURES, progress)
        fresh = list(self._workers.map(explore, [(number, *given) for number in numbers]))
        # What SUMO shows replaces what `ltm` did, and is not to be lost among it.
        parts = fresh if done == recipe.rounds else [self._buffer, *fresh]
        self._buffer = Samples(*(np.concatenate(x)[-_BUFFER:] for x in zip(*parts, strict=True)))

        features, targets = self._buffer
        none = np.zeros(len(targets), np.int64)
        inputs = Inputs(targets, features, np.column_stack([none] * 3), none)
        rng = np.random.default_rng([recipe.seed, done])
        batches = rng.integers(len(targets), size=(recipe.batches, _BATCH))
        loss = self._optimizer.fit(inputs, targets, batches, decayed(*_RATES, progress))
        return {"days": len(numbers) * days, "loss": loss}

    def _scores(self, backend: str, network: Network | None) -> Floats:
        """[cities, 2]: as in `Score`."""
        count = self._recipe.validation_cities // (1 if backend == "ltm" else 2)
        calls = [(_VALIDATION + number, backend, network) for number in range(max(count, 1))]
        return np.array(list(self._workers.map(score, calls)))

    def _validate(self, backend: str) -> dict[str, float]:
        """The change in the agents' cost and in their Nash gap, against having no network."""
        if backend not in self._without:
            self._without[backend] = self._scores(backend, None)
        scores, without = self._scores(backend, self._network), self._without[backend]
        gaps = scores[:, 1] - without[:, 1]
        return {
            "cost": float(np.expm1(np.log(scores[:, 0] / without[:, 0]).mean())),
            "gap": float(np.nanmean(gaps)) if np.isfinite(gaps).any() else 0.0,
        }

    def _keep_if_best(self, row: dict[str, Any]) -> None:
        rivals: Sequence[dict[str, Any]] = [
            one for one in self._history if "cost" in one and one["backend"] == row["backend"]
        ]
        if all(row["cost"] + row["gap"] <= one["cost"] + one["gap"] for one in rivals):
            days = sum(one["days"] for one in [*self._history, row])
            made = {"recipe": asdict(self._recipe), "validation": row, "days": days}
            write_arrays(
                self._out / WEIGHTS.name, {"features": self._features} | made, self._network[1]
            )

    def _save(self) -> None:
        arrays = nested("optimizer", self._optimizer.state()) | self._buffer._asdict()
        header = {"recipe": asdict(self._recipe), "history": self._history}
        write_arrays(self._out / _CHECKPOINT, header, arrays | nested("without", self._without))

    def _restore(self) -> None:
        header, arrays = read_arrays(self._out / _CHECKPOINT)
        if header["recipe"] != asdict(self._recipe):
            raise InputError(f"{self._out}: was begun with {header['recipe']}. Repeat its options.")
        self._optimizer.restore(unnested("optimizer", arrays))
        self._buffer = Samples(arrays["features"], arrays["targets"])
        self._history, self._without = header["history"], unnested("without", arrays)
