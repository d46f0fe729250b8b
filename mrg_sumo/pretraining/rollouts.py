"""What a worker does with one generated city: drive days to learn from, or to score a network."""

from math import ceil
from typing import NamedTuple

import numpy as np

from mrg_sumo.backends import backend_named
from mrg_sumo.experiment import nash
from mrg_sumo.experiment.workers import Workers, play
from mrg_sumo.methods.dqn.policy import WINDOW, QPolicy
from mrg_sumo.methods.dqn.replay import ReplayBuffer
from mrg_sumo.methods.dqn.shipped import Network, untrained_policy
from mrg_sumo.methods.dqn.values import Learned, QFunction
from mrg_sumo.methods.prior.model import Prior, PriorLearner, first_guess
from mrg_sumo.methods.settings import Settings
from mrg_sumo.methods.transitions import Transitions
from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.costs import Cost
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.scenario import Scenario
from mrg_sumo.pretraining.cities import city

_MOST_SAMPLES = 1500  # from one day, so that the crowded cities do not drown the others
_BINS = 500


class Samples(NamedTuple):
    """A row for each decision."""

    features: Floats
    targets: Floats
    """What the network should add to the prior, in the prior's `unit`."""


def explore(
    _: Scenario, number: int, backend: str, days: int, network: Network, temperature: float
) -> Samples:
    """The first half of the days are driven as strangers, and the rest on link times learned so.

    The network then serves both `pretrained`, and `mf-dql` as it comes to know a city.
    """
    scenario, settings = city(number, backend), Settings()
    # As fine a clock as `pretrained` would have, but one for the whole day.
    planned = Settings(prior="planned", time_bin=ceil(WINDOW * first_guess(scenario) / _BINS))
    prior, learner = PriorLearner(scenario, planned, "time").prior, None
    episodes, samples = list[Episode](), []
    for day in range(days):
        if day >= ceil(days / 2):
            fresh = episodes[-1:] if learner else episodes
            learner = learner or PriorLearner(scenario, settings, "time")
            learner.learn(fresh)
            prior = learner.prior
        policy = QPolicy(_learned(prior, network), temperature=temperature * prior.trip_cost)
        episodes.append(play(scenario, policy, number * days + day, False))
        samples.append(_samples(scenario, policy.learned, episodes[-1]))
    return Samples(*map(np.concatenate, zip(*samples, strict=True)))


def _learned(prior: Prior, network: Network) -> Learned:
    return Learned(prior, network[0], networks=(network[1],))


def _samples(scenario: Scenario, learned: Learned, episode: Episode) -> Samples:
    buffer = ReplayBuffer(1)
    buffer.add(Transitions(episode, Cost(scenario), episode.travel_times))
    if not buffer.records:
        width = learned.networks[0]["first.weight"].shape[1]
        return Samples(np.zeros((0, width), np.float32), np.zeros(0, np.float32))
    q, prior = QFunction(learned, scenario), learned.prior
    inputs, returns, _ = buffer.samples(q, learned.networks, prior.settings.td_lambda)
    rows = np.random.default_rng(episode.seed).permutation(len(returns))[:_MOST_SAMPLES]
    targets = (returns - inputs.prior) / prior.unit
    return Samples(inputs.features[rows], targets[rows].astype(np.float32))


class Score(NamedTuple):
    cost: float
    """The agents' mean, with unfinished trips charged in full."""
    gap: float
    """A quick Nash gap, or NaN where that cannot be had."""


def score(
    _: Scenario, number: int, backend: str, network: Network | None, with_gap: bool = True
) -> Score:
    """Of one day in a city that the network has never seen."""
    scenario = city(number, backend)
    episode = play(scenario, untrained_policy(Settings(), "time", network), number, False)
    gap = None
    if with_gap and not backend_named(backend).sumo:
        gap = nash.glance(episode, Workers(scenario))
    return Score(float(Cost(scenario).judged(episode).mean()), np.nan if gap is None else gap)
