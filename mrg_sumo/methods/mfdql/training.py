"""The training loop: drive a round of episodes, learn from them, explore a little less."""

from mrg_sumo.methods.base import Lab, Strategy
from mrg_sumo.methods.mfdql.settings import PAPER, Settings, decayed, settings_of
from mrg_sumo.methods.shortest import Shortest


def train(lab: Lab) -> Strategy:
    return _train(lab, settings_of(lab.scenario), lab.episodes or 20)


def train_paper(lab: Lab) -> Strategy:
    return _train(lab, PAPER, lab.episodes or 300)


def _train(lab: Lab, settings: Settings, episodes: int) -> Strategy:
    from mrg_sumo.methods.mfdql.learner import Learner  # torch takes seconds to import

    lab.expect(episodes)
    size = settings.round_episodes
    probes = lab.train([(Shortest(), seed) for seed in lab.training_seeds(0, min(size, episodes))])
    learner = Learner(lab.scenario, settings, probes, lab.seed)
    for done in range(size, episodes, size):
        progress = (done - size) / max(episodes - 2 * size, 1)
        policy = learner.policy(decayed(settings.explore_first, settings.explore_last, progress))
        seeds = lab.training_seeds(done, min(size, episodes - done))
        played = lab.train([(policy, seed) for seed in seeds])
        learner.learn(played, progress)
    return learner.policy()
