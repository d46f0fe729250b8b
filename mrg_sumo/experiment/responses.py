"""The search behind the Nash gap on SUMO: best responses to a policy, and who gains by them.

This is approximate exploitability. Responses are learned and chosen on seeds of their own, and then
scored by really driving them on others, so that no luck counts as a gain.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from mrg_sumo.experiment import seeds
from mrg_sumo.experiment.progress import Progress
from mrg_sumo.experiment.trials import Day, Deviating, Response, Trial
from mrg_sumo.experiment.workers import Workers, play
from mrg_sumo.methods.algorithms import settings_of
from mrg_sumo.methods.base import Strategy
from mrg_sumo.methods.dqn.learner import DeepQLearner
from mrg_sumo.methods.dqn.policy import QPolicy
from mrg_sumo.methods.dqn.values import Learned
from mrg_sumo.methods.peaks import first_slack, reach
from mrg_sumo.methods.prior.costs import CostToGo
from mrg_sumo.methods.prior.model import Prior
from mrg_sumo.methods.settings import Settings
from mrg_sumo.methods.transitions import Transitions
from mrg_sumo.model.arrays import Floats, Ints
from mrg_sumo.model.costs import Cost
from mrg_sumo.model.scenario import Agent, Scenario
from mrg_sumo.model.statistics import ci95

# Episodes: to learn the responses, to try each of them, and to score the best.
_LEARNING, _TRYING, _SCORING = 16, 8, 32
_ROUND = 4
_LEARNERS = 2  # groups that deviate at once while the responses are learned
_MOMENTS = 400  # of the part of her window that could pay, at which other departures are priced

USUAL = "the routes that are cheapest in that method's usual traffic"
LEARNED = "a best response that deep Q-learning found against it, which also sees live traffic"


@dataclass(frozen=True)
class Estimate:
    value: float
    """As a share of the agents' cost. It is below 0 if the deviations lost."""
    ci95: float | None
    response: str
    """The one that was scored."""
    agents: int
    """How many were thought to gain by it."""
    episodes: int


def estimate_gap(policy: Strategy, workers: Workers, progress: Progress) -> Estimate:
    scenario, trial = workers.scenario, Trial(policy, workers, progress)
    free = np.flatnonzero([not agent.bound for agent in scenario.agents])
    if not len(free):
        return Estimate(0.0, 0.0, USUAL, 0, 0)
    learner, paid = _learn(policy, free, trial.group_size, workers, progress)
    prior = learner.learned.prior
    best, departures = _usual_trips(scenario, prior)
    promise = paid - best
    ranked = free[np.argsort(-promise[free], kind="stable")]
    hopeful = ranked[: max(int((promise[free] > 0).sum()), trial.group_size)]

    options = []
    for response in (
        Response(USUAL, QPolicy(Learned(replace(prior, shares=None))), departures),
        Response(LEARNED, replace(learner, leaving=None), departures),
    ):
        count = max(_TRYING // trial.drives(len(hopeful)), 1)
        days = trial.days(response, hopeful, seeds.search_seeds(_LEARNING, count))
        options.append((*_worth_trying(hopeful, days, trial.group_size), response))
    _, agents, response = max(options, key=lambda option: option[0])

    count = _SCORING // trial.drives(len(agents))
    days = trial.days(response, agents, seeds.evaluation_seeds(count))
    total = float(np.mean([day.total for day in days]))
    shares = [float(day.savings.mean()) * len(agents) / total for day in days]
    episodes = _LEARNING + trial.episodes
    return Estimate(float(np.mean(shares)), ci95(shares), response.name, len(agents), episodes)


def _learn(
    policy: Strategy, free: Ints, group_size: int, workers: Workers, progress: Progress
) -> tuple[QPolicy, Floats]:
    """A learner trained against the frozen policy, and each agent's mean cost under that policy.

    Some agents at a time follow the learner. It sees the link times of all the others too.
    """
    scenario, cost = workers.scenario, Cost(workers.scenario)
    workers = workers if policy.portable else Workers(scenario)
    own = settings_of(scenario)  # of which only those that bound the memory may bind the search
    settings = Settings(time_bin=own.time_bin, detour=own.detour, round_episodes=_ROUND)
    learner = DeepQLearner(scenario, settings, scenario.reward, _LEARNING, seed=0)
    order = np.random.default_rng(0).permutation(free)
    size = min(_LEARNERS * group_size, -(-len(free) // 2))
    paid, days = np.zeros((2, len(scenario.agents)))
    progress.extend(_LEARNING)
    for done in range(0, _LEARNING, _ROUND):
        response = Response(LEARNED, replace(learner.policy(explore=True), leaving=None))
        # In the first round nobody deviates, since there is nothing yet to go by.
        turns = range(done, done + _ROUND)
        groups = [order.take(range(n * size, (n + 1) * size), mode="wrap") for n in turns]
        groups = groups if done else [order[:0]] * _ROUND
        calls = [
            (Deviating(policy, response, frozenset(group.tolist())), seed, False)
            for group, seed in zip(groups, seeds.search_seeds(done, _ROUND), strict=True)
        ]
        transitions = []
        for group, episode in zip(groups, workers.map(play, calls), strict=True):
            kept = np.isin(np.arange(episode.agents), group, invert=True)
            paid, days = paid + kept * cost.judged(episode), days + kept
            transitions.append(Transitions(episode, cost, episode.travel_times))
            progress.advance()
        learner.learn(transitions)
    return learner.policy(explore=False), paid / days


def _usual_trips(scenario: Scenario, prior: Prior) -> tuple[Floats, Floats | None]:
    """[agents]: the least that each could pay on a usual day, and the departure that it takes."""
    to_go = CostToGo(prior, scenario)
    slack = first_slack(scenario) + to_go.cost.dearest_toll if scenario.choosers else 0.0

    @cache
    def best(who: Agent) -> tuple[float, float]:
        times, schedule = np.array([who.depart]), who.schedule
        if schedule:
            times = np.array([*map(schedule.within, np.linspace(*reach(who, slack), _MOMENTS))])
        if to_go.cost.per_metre:
            return to_go.cost.empty_roads.cost(who.first_links, who.goal), who.depart
        per_money = to_go.cost.priced / who.value_of_time
        costs, arrivals = to_go.paths.all_trips(who.first_links, who.goal, per_money, times)
        costs = costs + (schedule.penalty(arrivals) if schedule else 0.0)
        return float(costs.min()), float(times[costs.min(axis=0).argmin()])

    costs, departures = np.transpose([best(replace(agent, id="")) for agent in scenario.agents])
    return costs, departures if scenario.choosers else None


def _worth_trying(ranked: Ints, days: Sequence[Day], fewest: int) -> tuple[float, Ints]:
    """Those agents less the least promising, as far as they clearly lost, and what the rest saved.

    Leaving out all who merely seemed to lose would narrow the interval by not looking.
    """
    place = np.zeros(ranked.max() + 1, int)
    place[ranked] = np.arange(len(ranked))
    places = place[np.concatenate([day.agents for day in days])]
    savings = np.concatenate([day.savings for day in days])

    def from_here_on(values: Floats) -> Floats:
        return np.bincount(places, values, len(ranked) + 1)[::-1].cumsum()[::-1]

    # At the end, where nobody is left out, the loss and its standard error are 0.
    clear_loss = -from_here_on(savings) - np.sqrt(from_here_on(savings**2))
    fewest = min(fewest, len(ranked))
    keep = len(ranked) - int(clear_loss[fewest:][::-1].argmax())
    return float(savings[places < keep].sum()) / len(savings), ranked[:keep]
