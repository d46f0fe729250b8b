"""Logit choice by a crowd: whole agents, in the proportions of the probabilities."""

import numpy as np

from mrg_sumo.model.arrays import Floats

GOLDEN = (5**0.5 - 1) / 2
"""Its multiples fill the unit interval evenly, which gives each agent a fixed place in it."""


def split(costs: Floats, temperature: float, count: int, offset: float = 0.5) -> Floats:
    """[count]: each agent's option, plus a fraction for her position within that option's share.

    Stratified sampling: agent i takes the quantile (i + `offset`) / `count`.
    """
    weights = np.exp((costs.min() - costs) / temperature)
    bounds = np.append(0, weights.cumsum())
    quantiles = (np.arange(count) + offset) / count * bounds[-1]
    option = bounds.searchsorted(quantiles, "right") - 1
    return np.asarray(option + np.minimum((quantiles - bounds[option]) / weights[option], 1 - 1e-9))
