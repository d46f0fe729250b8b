"""`reroute`: the quickest route on current link times, found anew at intervals."""

from dataclasses import asdict, dataclass
from typing import Any

import numpy as np

from mrg_sumo.backends.base import Environment, Plan, Rerouting
from mrg_sumo.methods.base import Lab, Strategy, play_plan
from mrg_sumo.model.arrays import Arrays
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.scenario import Scenario


@dataclass(frozen=True)
class Reroute(Strategy):
    period: float = 10
    memory: float = 60

    def play(self, env: Environment, seed: int, background: bool = True) -> Episode:
        device = Rerouting(self.period, self.memory)
        return play_plan(env, seed, Plan(device=device, background=background))

    def saved(self, scenario: Scenario) -> tuple[dict[str, Any], Arrays]:
        return asdict(self), {}


CANDIDATES = (Reroute(10, 60), Reroute(10, 120), Reroute(30, 120), Reroute(60, 180))
_TUNING_SEEDS = 2


def train(lab: Lab) -> Strategy:
    """The best of the candidate settings on training seeds: the method is sensitive to them."""
    lab.expect(len(CANDIDATES) * _TUNING_SEEDS)
    scores = lab.score(CANDIDATES, lab.training_seeds(0, _TUNING_SEEDS))
    return CANDIDATES[int(np.argmin(scores))]
