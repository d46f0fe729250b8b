"""Intervals and samples."""

from collections.abc import Sequence
from math import hypot, sqrt
from typing import NamedTuple, Self

import numpy as np
from scipy.special import stdtrit

from mrg_sumo.model.arrays import Floats


def ci95(values: Sequence[float]) -> float | None:
    """Half the width of Student's 95% interval for the mean; None from a single value."""
    if len(values) < 2:
        return None
    spread = np.std(np.subtract(values, values[0]), ddof=1)
    return float(stdtrit(len(values) - 1, 0.975) * spread / np.sqrt(len(values)))


def joint_ci95(
    by_seed: Sequence[float], by_training: Sequence[float], random: bool
) -> float | None:
    """As `ci95`, for a mean over evaluation seeds and over several trainings, if there are any.

    The two intervals are added in quadrature. Noise that belongs to one training on one seed is in
    both, so the result errs on the wide side. With nothing `random`, one seed is as good as many.
    """
    over_seeds, over_trainings = ci95(by_seed), ci95(by_training)
    if over_trainings is None or (over_seeds is None and random):
        return over_seeds
    return hypot(over_seeds or 0.0, over_trainings)


class Spread(NamedTuple):
    """One source of noise in a mean: a sample's variance, and its size."""

    variance: float
    size: int

    @classmethod
    def of(cls, values: Sequence[float]) -> Self:
        """Of two values or more."""
        return cls(float(np.var(np.subtract(values, values[0]), ddof=1)), len(values))

    @property
    def of_mean(self) -> float:
        """The variance of the sample's mean."""
        return self.variance / self.size


def welch_margin(spreads: Sequence[Spread], quantile: float = 0.975) -> float:
    """That quantile of the error in a sum of independent means; by default, half a 95% interval.

    The degrees of freedom are those of the Welch-Satterthwaite equation.
    """
    variance = sum(one.of_mean for one in spreads)
    if not variance:
        return 0.0
    freedom = 1 / sum((one.of_mean / variance) ** 2 / (one.size - 1) for one in spreads)
    return float(stdtrit(freedom, quantile) * sqrt(variance))


def sample_by_size(sizes: Floats, count: int, rng: np.random.Generator) -> tuple[list[int], Floats]:
    """Up to `count` items, drawn in proportion to their sizes, and the chance that each had.

    Those too large for that are taken for certain. The others are drawn by systematic sampling.
    """
    chances, uncertain = np.asarray(sizes > 0, float), sizes > 0
    while uncertain.sum() > (left := count - int((sizes > 0).sum() - uncertain.sum())):
        chances[uncertain] = left * sizes[uncertain] / sizes[uncertain].sum()
        if (chances[uncertain] < 1).all():
            break
        uncertain &= chances < 1
    chances = np.minimum(chances, 1.0)
    order = rng.permutation(np.flatnonzero(chances < 1))
    passed = np.floor(np.append(0, chances[order].cumsum()) + rng.random())
    taken = np.append(np.flatnonzero(chances == 1), order[np.diff(passed) > 0])
    return taken.tolist(), chances[taken]
