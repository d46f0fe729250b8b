"""Four ranges of seeds that cannot overlap, whatever the user asks for."""

import numpy as np

MOST_EVALUATION_SEEDS = 10_000
_EVALUATION, _SEARCH, _VALIDATION, _TRAINING = 1_000, 50_000, 100_000, 1_000_000


def evaluation_seeds(count: int) -> list[int]:
    """The same for every run, so that runs can be compared seed by seed."""
    return list(range(_EVALUATION, _EVALUATION + count))


def search_seeds(start: int, count: int) -> list[int]:
    """Those on which the Nash gap looks for deviations, to score them on evaluation seeds."""
    return list(range(_SEARCH + start, _SEARCH + start + count))


def validation_seeds(count: int) -> list[int]:
    return list(range(_VALIDATION, _VALIDATION + count))


def training_seeds(seed: int, start: int, count: int) -> list[int]:
    """The seeds of episodes `start` onwards of the run with `seed`; they fit SUMO's 31 bits."""
    first = _TRAINING + int(np.random.default_rng(seed).integers(1_000)) * 1_000_000 + start
    return list(range(first, first + count))
