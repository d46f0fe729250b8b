"""The methods that are this one learner, each with its settings and its number of episodes."""

from mrg_sumo.methods.base import Strategy, Trainer
from mrg_sumo.methods.mfdql.algorithm import run_algorithm
from mrg_sumo.methods.mfdql.settings import PAPER, Settings, is_small, settings_of
from mrg_sumo.methods.selection import validated
from mrg_sumo.model.costs import OPTIMUM
from mrg_sumo.model.judge import judge
from mrg_sumo.model.scenario import Scenario


def usual_episodes(scenario: Scenario, slow: bool) -> int:
    if slow:  # an episode shows only one draw of the incidents
        return 100 if scenario.variation.incidents else 40 if scenario.choosers else 14
    if scenario.static or scenario.choosers:
        return 150
    # With many agents an episode both costs more and teaches more.
    return 240 if is_small(scenario) else 60 if len(scenario.agents) <= 10_000 else 14


def _run(trainer: Trainer, settings: Settings, usual: int = 0, reward: str = "") -> Strategy:
    scenario = trainer.scenario
    if scenario.choosers and not trainer.slow and "round_episodes" not in scenario.learner:
        settings = settings.model_copy(update={"round_episodes": 1})  # they take many small steps
    episodes = trainer.episodes or usual or usual_episodes(scenario, trainer.slow)
    return run_algorithm(trainer, settings, episodes, reward or scenario.reward)


def train(trainer: Trainer) -> Strategy:
    return _run(trainer, settings_of(trainer.scenario))


def train_tdsp(trainer: Trainer) -> Strategy:
    return _run(trainer, settings_of(trainer.scenario).model_copy(update={"q_network": False}))


def train_paper(trainer: Trainer) -> Strategy:
    return _run(trainer, PAPER, 100 if trainer.slow else 300)


def train_optimum(trainer: Trainer) -> Strategy:
    """The selfish policy is a candidate too: the delay that she causes is only an estimate."""
    social = _run(trainer, settings_of(trainer.scenario), reward=OPTIMUM)
    selfish = trainer.policy_of("mf-dql")
    today, proposed = validated(trainer, [selfish, social], everyone=True)
    as_good = judge(proposed, today).ahead or proposed == today
    return social if as_good else selfish
