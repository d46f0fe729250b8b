"""The training loop: drive a round of episodes, learn from them, explore a little less."""

from mrg_sumo.methods.base import Lab, Strategy
from mrg_sumo.methods.mfdql.settings import PAPER, Settings, decayed, settings_of
from mrg_sumo.methods.selection import Best
from mrg_sumo.methods.shortest import Shortest

_FEWEST_EPISODES = 60  # before judging, so that the values are learned and not just the choices


def train(lab: Lab) -> Strategy:
    small = len(lab.scenario.agents) <= 100 and not lab.scenario.background.flows
    episodes = lab.episodes or (20 if lab.slow else 240 if small else 60)
    return _train(lab, settings_of(lab.scenario), episodes, keep_best=True)


def train_paper(lab: Lab) -> Strategy:
    return _train(lab, PAPER, lab.episodes or (100 if lab.slow else 300), keep_best=False)


def _train(lab: Lab, settings: Settings, episodes: int, keep_best: bool) -> Strategy:
    from mrg_sumo.methods.mfdql.learner import Learner  # torch takes seconds to import

    lab.expect(episodes)
    size = settings.round_episodes
    probes = lab.train([(Shortest(), seed) for seed in lab.training_seeds(0, min(size, episodes))])
    learner, best = Learner(lab.scenario, settings, probes, lab.seed), Best(lab)
    for done in range(size, episodes, size):
        progress = (done - size) / max(episodes - 2 * size, 1)
        policy = learner.policy(decayed(settings.explore_first, settings.explore_last, progress))
        seeds = lab.training_seeds(done, min(size, episodes - done))
        learner.learn(lab.train([(policy, seed) for seed in seeds]), progress)
        due = done + size >= min(_FEWEST_EPISODES, episodes / 2) and done // size % 2
        if keep_best and not lab.slow and (due or done + size >= episodes):
            best.consider(learner.policy())
            if best.settled and not lab.episodes:
                break
    return best.strategy or learner.policy()
