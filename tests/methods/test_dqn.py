"""The deep learner's update, against values worked out by hand."""

import numpy as np
import pytest

from mrg_sumo.experiment.workers import play
from mrg_sumo.methods.dqn.learner import DeepQLearner
from mrg_sumo.methods.dqn.network import QNetwork
from mrg_sumo.methods.dqn.replay import ReplayBuffer, lambda_returns
from mrg_sumo.methods.dqn.values import QFunction
from mrg_sumo.methods.settings import Settings
from mrg_sumo.methods.transitions import Transitions
from mrg_sumo.model.costs import Cost
from tests.helpers import group, table_scenario, trained

LINKS = ["a,s,m,100,10,,,", "b,s,m,200,10,,,", "c,m,t,300,10,,,", "d,m,t,500,10,,,"]


@pytest.mark.parametrize(
    ("td_lambda", "returns"),
    [(0, [38, 7, 32, 15]), (0.5, [38.375, 7, 31.5, 15]), (1, [38.25, 7, 31, 15])],
)
def test_lambda_returns(td_lambda, returns):
    """One agent takes decisions 0, 2 and 3, and explores at the last two. Another takes only 1."""
    cost, following = np.array([10.0, 7, 20, 15]), np.array([2, -1, 3, -1])
    best, taken = np.array([0, 0, 28.0, 12]), np.array([0, 0, 30.75, 16])
    assert lambda_returns(cost, following, best, taken, td_lambda).tolist() == returns


def one_round(learner, scenario, seed):
    episode = play(scenario, learner.policy(explore=True), seed, False)
    transitions = Transitions(episode, Cost(scenario), episode.travel_times)
    learner.learn([transitions])
    return transitions


def test_returns_come_from_the_target_network(tmp_path):
    scenario = table_scenario(tmp_path, LINKS, [group()])
    settings = Settings(
        prior="free-flow", information="local", random_choices=0, round_episodes=1, pretrained=False
    )
    learner, buffer = DeepQLearner(scenario, settings, "time", 10, 0), ReplayBuffer(5)
    buffer.add(one_round(learner, scenario, 0))
    learned = learner.policy(explore=False).learned
    # The trip takes 40 s, so an output of 1 is 10 s. This network adds 5 s to every cost to go.
    target = (learned.networks[0] | {"last.bias": np.array([0.5], np.float32)},)
    _, returns, expected = buffer.samples(QFunction(learned, scenario), target, td_lambda=0)
    assert (returns, expected) == (pytest.approx([10 + 35, 30]), pytest.approx([45, 35]))


def test_the_target_network_is_copied_once_a_period(tmp_path):
    scenario = table_scenario(tmp_path, LINKS, [group(count=3)])
    settings = Settings(prior="none", round_episodes=1, target_period=3, batches=2)
    learner, copied = DeepQLearner(scenario, settings, "time", 10, 0), []
    one_round(learner, scenario, 0)
    for seed in range(1, 7):
        one_round(learner, scenario, seed)
        (latest,), (target,) = learner.policy(explore=False).learned.networks, learner.target
        copied.append(np.array_equal(latest["last.bias"], target["last.bias"]))
    assert copied == [False, False, True, False, False, True]


def test_a_network_that_agents_would_not_act_on_is_refused(tmp_path, monkeypatch):
    forward = QNetwork.forward
    monkeypatch.setattr(QNetwork, "forward", lambda *given: forward(*given) + 1)
    with pytest.raises(RuntimeError, match="must do what QNetwork does"):
        trained(table_scenario(tmp_path, LINKS, [group()]), 4)
