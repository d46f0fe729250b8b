"""The training loop: drive a round of episodes, learn from them, explore a little less."""

from math import ceil, inf
from statistics import fmean

from mrg_sumo.methods import selection
from mrg_sumo.methods.base import Lab, State, Strategy, decayed, nested, unnested
from mrg_sumo.methods.mfdql.policy import MeanFieldPolicy
from mrg_sumo.methods.mfdql.restraint import FALLBACKS, adjusted, restrained
from mrg_sumo.methods.mfdql.settings import PAPER, Settings, is_small, settings_of
from mrg_sumo.methods.selection import Best
from mrg_sumo.methods.shortest import Shortest

_FEWEST_EPISODES = 60  # before judging, so that the values are learned and not just the choices


def train(lab: Lab) -> Strategy:
    agents = len(lab.scenario.agents)
    if lab.slow:  # an episode shows only one draw of the incidents
        episodes = 60 if lab.scenario.variation.incidents else 20
    else:  # with many agents an episode both costs more and teaches more
        episodes = 240 if is_small(lab.scenario) else 60 if agents <= 10_000 else 30
    return _train(lab, settings_of(lab.scenario), lab.episodes or episodes, keep_best=True)


def train_paper(lab: Lab) -> Strategy:
    return _train(lab, PAPER, lab.episodes or (100 if lab.slow else 300), keep_best=False)


def _judged(episodes: int, size: int, slow: bool) -> set[int]:
    """After how many episodes, in rounds of `size`, the policy is tried on validation seeds."""
    rounds = ceil(episodes / size)
    if slow:
        return {size * ceil(rounds * share) for share in (0.7, 1) if rounds * share > 1}
    first = min(_FEWEST_EPISODES, episodes / 2)
    return {
        size * n for n in range(rounds + 1) if n == rounds or (size * n >= first and n % 2 == 0)
    }


def _train(lab: Lab, settings: Settings, episodes: int, keep_best: bool) -> Strategy:
    from mrg_sumo.methods.mfdql.learner import Learner  # torch takes seconds to import

    scenario, size, episodes = lab.scenario, settings.round_episodes, lab.warm_up + episodes
    judged = _judged(episodes, size, lab.slow) if keep_best else set()
    guarded = settings.restraint is None and scenario.reward == "time" and settings.prior != "none"
    lab.expect(episodes + selection.SEEDS * (len(judged) + guarded) * lab.slow)
    learner, best, done = Learner(scenario, settings, lab.seed), Best(lab), min(size, episodes)
    restraint, unsteered = settings.restraint or 0.0, inf
    quickest = (inf, 0.0)  # the mean trip of the quickest round, and the restraint that it had

    def state() -> State:
        header, arrays = learner.state()
        if best.strategy:
            header["best"], kept = best.strategy.saved(scenario)
            arrays |= nested("best", kept)
        header |= {"done": done, "rank": best.rank, "restraint": restraint, "unsteered": unsteered}
        return header | {"quickest": quickest}, arrays

    if stored := lab.restored():
        header, arrays = stored
        learner.restore(header, arrays)
        done, best.rank = header["done"], tuple(header["rank"])
        restraint, unsteered = header["restraint"], header["unsteered"]
        quickest = tuple(header.get("quickest", quickest))
        if "best" in header:
            best.strategy = MeanFieldPolicy.restored(
                scenario, header["best"], unnested("best", arrays)
            )
    else:
        scout = learner.scout()
        learner.calibrate(lab.train([(scout, seed) for seed in lab.training_seeds(0, done)]))
        if guarded:
            unsteered = best.score(Shortest())

    while done < episodes and (lab.episodes or not best.settled):
        lab.checkpoint(state)
        progress = (done - size) / max(episodes - 2 * size, 1)
        policy = learner.policy(decayed(settings.explore_first, settings.explore_last, progress))
        seeds = lab.training_seeds(done, min(size, episodes - done))
        driven = lab.train([(restrained(policy, restraint), seed) for seed in seeds])
        learner.learn(driven, progress)
        if guarded and done >= lab.warm_up:
            mean = fmean(episode.mean_travel_time for episode in driven)
            quickest = min(quickest, (mean, restraint))
            restraint = adjusted(restraint, mean, unsteered)
        done += size
        if done in judged:
            best.consider(restrained(learner.policy(), restraint))
    # The restraint fades once they are ahead, even where it is what put them ahead.
    if isinstance(best.strategy, MeanFieldPolicy) and quickest[1] > restraint:
        best.consider(restrained(best.strategy, quickest[1]), later=False)
    for restraint in FALLBACKS:
        if isinstance(best.strategy, MeanFieldPolicy) and best.rank[1] > unsteered:
            best.consider(restrained(best.strategy, restraint), later=False)
    return best.strategy or restrained(learner.policy(), restraint=settings.restraint or 0.0)
