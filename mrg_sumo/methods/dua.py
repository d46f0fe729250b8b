"""`dua`: routes from SUMO's own iterative assignment."""

import numpy as np

from mrg_sumo.backends.sumo.dua import iterate
from mrg_sumo.methods.base import FixedRoutes, Lab, Strategy

# Seconds over which link times are averaged. duaIterate's own 900 would hide an incident.
_AGGREGATIONS = (60, 120)
_ITERATIONS = 6


def train(lab: Lab) -> Strategy:
    """One assignment for each aggregation; the better of their results on another training seed."""
    seeds = lab.training_seeds(0, 2)
    lab.expect(len(_AGGREGATIONS) * (_ITERATIONS + 1))
    calls = [(seeds[0], _ITERATIONS, aggregation) for aggregation in _AGGREGATIONS]
    candidates = [FixedRoutes(steps[-1]) for steps in lab.compute(iterate, calls, _ITERATIONS)]
    return candidates[int(np.argmin(lab.score(candidates, seeds[1:])))]
