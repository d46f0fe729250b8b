"""The training loop: drive a round of episodes, learn from them, explore a little less."""

from mrg_sumo.methods.base import Lab, State, Strategy, decayed, nested, unnested
from mrg_sumo.methods.mfdql.policy import MeanFieldPolicy
from mrg_sumo.methods.mfdql.settings import PAPER, Settings, settings_of
from mrg_sumo.methods.selection import Best
from mrg_sumo.methods.shortest import Shortest

_FEWEST_EPISODES = 60  # before judging, so that the values are learned and not just the choices


def train(lab: Lab) -> Strategy:
    agents = len(lab.scenario.agents)
    small = agents <= 100 and not lab.scenario.background.flows
    # With many agents an episode both costs more and teaches more.
    episodes = lab.episodes or (
        20 if lab.slow else 240 if small else 60 if agents <= 10_000 else 30
    )
    return _train(lab, settings_of(lab.scenario), episodes, keep_best=True)


def train_paper(lab: Lab) -> Strategy:
    return _train(lab, PAPER, lab.episodes or (100 if lab.slow else 300), keep_best=False)


def _train(lab: Lab, settings: Settings, episodes: int, keep_best: bool) -> Strategy:
    from mrg_sumo.methods.mfdql.learner import Learner  # torch takes seconds to import

    scenario, size, episodes = lab.scenario, settings.round_episodes, lab.warm_up + episodes
    lab.expect(episodes)
    learner, best, done = Learner(scenario, settings, lab.seed), Best(lab), min(size, episodes)

    def state() -> State:
        header, arrays = learner.state()
        if best.strategy:
            header["best"], kept = best.strategy.saved(scenario)
            arrays |= nested("best", kept)
        return header | {"done": done, "rank": best.rank}, arrays

    if stored := lab.restored():
        header, arrays = stored
        learner.restore(header, arrays)
        done, best.rank = header["done"], tuple(header["rank"])
        if "best" in header:
            best.strategy = MeanFieldPolicy.restored(
                scenario, header["best"], unnested("best", arrays)
            )
    else:
        learner.calibrate(lab.train([(Shortest(), seed) for seed in lab.training_seeds(0, done)]))

    while done < episodes and (lab.episodes or not best.settled):
        lab.checkpoint(state)
        progress = (done - size) / max(episodes - 2 * size, 1)
        policy = learner.policy(decayed(settings.explore_first, settings.explore_last, progress))
        seeds = lab.training_seeds(done, min(size, episodes - done))
        learner.learn(lab.train([(policy, seed) for seed in seeds]), progress)
        done += size
        due = done >= min(_FEWEST_EPISODES, episodes / 2) and done // size % 2 == 0
        if keep_best and not lab.slow and (due or done >= episodes):
            best.consider(learner.policy())
    return best.strategy or learner.policy()
