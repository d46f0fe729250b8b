"""`tdsp-crowd`: `tdsp`, with a constant cost for each vehicle of mean action."""

import logging

from mrg_sumo.methods import loop
from mrg_sumo.methods.algorithms import Algorithm, usual_episodes
from mrg_sumo.methods.base import Strategy, Trainer
from mrg_sumo.methods.dqn.learner import DeepQLearner
from mrg_sumo.model.judge import first_ranked

log = logging.getLogger(__name__)

_COSTS = (0.0, 0.002, 0.005, 0.0125, 0.03)  # in typical trips
_TUNING_SEEDS = 4


def train(trainer: Trainer) -> Strategy:
    """Each constant gets a training of its own, since the link times that are learned answer to it.

    The best on further training seeds is kept.
    """
    scenario, algorithm = trainer.scenario, Algorithm.of("tdsp-crowd", trainer.scenario)
    assert algorithm
    if algorithm.assigns or "crowd_cost" in scenario.learner:
        return algorithm.train(trainer)
    episodes = trainer.episodes or usual_episodes(scenario, trainer.slow)
    rounds = loop.Rounds(episodes, algorithm.settings.round_episodes, checkpoints=False)
    policies = []
    for cost in _COSTS:
        settings = algorithm.settings.model_copy(update={"crowd_cost": cost})
        learner = DeepQLearner(scenario, settings, scenario.reward, episodes, trainer.seed)
        policies.append(loop.train(learner, trainer, rounds))
    alike = scenario.every_day_alike and not trainer.slow
    seeds = trainer.training_seeds(episodes, 1 if alike else _TUNING_SEEDS)
    best = first_ranked(trainer.outcomes(policies, seeds))
    if best == len(_COSTS) - 1:
        log.warning("tdsp-crowd did best with the largest `crowd_cost` tried, %g.", _COSTS[best])
    return policies[best]
