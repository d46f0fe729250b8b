"""How large a comparison would have to be to tell the difference that it saw from chance."""

from math import ceil
from typing import NamedTuple

import numpy as np

from mrg_sumo.experiment.seeds import MOST_EVALUATION_SEEDS
from mrg_sumo.experiment.training import MOST_TRAININGS
from mrg_sumo.model.judge import Outcome
from mrg_sumo.model.statistics import Spread, welch_margin

_POWER = 0.8  # the chance that a comparison of that size finds the difference, if it is real
_GROWTH = 1.1


class Size(NamedTuple):
    train_seeds: int
    eval_seeds: int


def size_needed(a: Outcome, b: Outcome) -> Size | None:
    """For two sides that were trained apart. None if it is more than a comparison may have.

    It adds trainings or evaluation seeds, step by step, whichever hold more of the noise.
    """
    differences = np.subtract(a.by_seed, b.by_seed).tolist()
    difference = abs(float(np.mean(differences)))
    trainings = [Spread.of(side.by_training) for side in (a, b) if len(side.trainings) > 1]
    days = [Spread.of(differences)] if len(differences) > 1 else []
    size = Size(max(len(a.trainings), 1), len(differences))
    while size.train_seeds <= MOST_TRAININGS and size.eval_seeds <= MOST_EVALUATION_SEEDS:
        trainings = [one._replace(size=size.train_seeds) for one in trainings]
        days = [one._replace(size=size.eval_seeds) for one in days]
        if welch_margin(trainings + days) + welch_margin(trainings + days, _POWER) <= difference:
            return size
        if sum(one.of_mean for one in trainings) > sum(one.of_mean for one in days):
            size = size._replace(train_seeds=ceil(size.train_seeds * _GROWTH))
        else:
            size = size._replace(eval_seeds=ceil(size.eval_seeds * _GROWTH))
    return None
