"""The shipped policy, and policies on networks that they were not trained on."""

import logging

import numpy as np
import pytest

import mrg_sumo
from mrg_sumo.experiment.workers import play
from mrg_sumo.methods.algorithms import Algorithm
from mrg_sumo.methods.dqn import shipped
from mrg_sumo.methods.dqn.features import feature_names
from mrg_sumo.methods.prior.moves import Clock, Moves
from mrg_sumo.methods.prior.planned import planned_delays
from mrg_sumo.methods.settings import Settings
from mrg_sumo.model.network import Network, Signal, Turn
from tests.helpers import group, table_scenario, trained

TWINS = ["in,s,a,200,10,2,,", "left,a,t,500,10,0.25,,", "right,a,t,520,10,0.25,,"]
RANDOM = {"variation": {"shift": [-1, 1]}}  # which makes it no small game


def mean_trip(scenario, method):
    return mrg_sumo.simulate(scenario, method).trips.travel_time.mean()


def test_the_weights_are_small_and_know_no_link_by_number():
    features, weights = shipped.shipped_network()
    assert shipped.WEIGHTS.stat().st_size < 1_000_000
    assert features == feature_names(tolls=True, embeddings=False)
    assert {name.split(".")[0] for name in weights} == {"first", "second", "last"}


def test_its_network_helps_to_split_a_crowd(tmp_path):
    scenario = table_scenario(tmp_path, TWINS, [group(count=120, depart=[0, 260])])
    without = play(scenario, shipped.untrained_policy(Settings(), "time", None), 0, False)
    assert mean_trip(scenario, "pretrained") < 0.9 * without.mean_travel_time


def signalled(folder, horizon, depart):
    """Two equal ways, whose lights are green by turns."""
    links = [f"{way}{part},{ends},100,10,,," for way in "ab" for part, ends in enumerate((f"s,{way}", f"{way},t"))]  # fmt: skip
    scenario = table_scenario(folder, links, [group(count=8, depart=depart)], horizon=horizon)
    turns = Turn(0, 1, signal=Signal(60, ((0, 30),))), Turn(2, 3, signal=Signal(60, ((30, 60),)))
    return scenario.changed(network=Network(scenario.network.links, turns))


@pytest.mark.parametrize("first", [0, 50_040], ids=["at once", "late in a long day"])
def test_it_reads_the_signal_plans(tmp_path, first):
    scenario = signalled(tmp_path, 86_400, [first + 5, first + 725])
    policy = trained(scenario, method="pretrained").strategy
    assert play(scenario, policy, 0, False).travel_times == pytest.approx(20)


def test_of_an_actuated_signal_in_sumo_only_the_mean_wait_is_known(tmp_path):
    scenario = signalled(tmp_path, 600, [0, 100])
    turns = tuple(Turn(t.link, t.onto, 0, Signal(60, t.signal.greens, False)) for t in scenario.network.turns)  # fmt: skip
    scenario = scenario.changed(network=Network(scenario.network.links, turns))
    spreads = [
        np.ptp(planned_delays(scenario.changed(backend=name), Moves(scenario), Clock(0, 1, 60))[0])
        for name in ("sumo", "ltm")
    ]
    assert spreads[0] == 0 < 20 < spreads[1]


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({}, "from the shipped network"),
        ({"width": 16}, "afresh since its `width`"),
        ({"pretrained": False}, "afresh since `pretrained` is off"),
        ({"prior": "none"}, "afresh since its network knows links by number"),
    ],
)
def test_the_learner_says_where_it_starts(tmp_path, keys, words):
    scenario = table_scenario(tmp_path, TWINS, [group(count=9)], learner=keys, **RANDOM)
    assert words in Algorithm.of("mf-dql", scenario).description
    first = trained(scenario, 1).strategy.learned.networks[0]["last.weight"]
    assert np.array_equal(first, shipped.shipped_network()[1]["last.weight"]) == (not keys)


@pytest.mark.parametrize("keys", [RANDOM, {}], ids=["its own network", "a small game"])
def test_evaluate_takes_a_policy_to_another_network(tmp_path, caplog, no_figures, keys):
    home = table_scenario(tmp_path / "home", TWINS, [group(count=30, depart=[0, 60])], **keys)
    links = ["x,s,t,900,10,,,", "y,s,m,200,10,,,", "z,m,t,200,10,,,", "w,m,t,100,10,,,"]
    shut = [{"link": "w", "begin": 0}]
    away = table_scenario(
        tmp_path / "away", links, [group(count=4, depart=[10, 90])], incidents=shut
    )
    options = {"eval_seeds": 1, "workers": 1, "gap": False}
    methods = ["mf-dql", "iql", "reroute"]
    run = mrg_sumo.run(home, tmp_path / "run", methods=methods, episodes=4, **options)
    with caplog.at_level(logging.WARNING):
        there = mrg_sumo.evaluate(run, tmp_path / "there", scenario=away, **options)
    assert list(there.summary["methods"]) == ["mf-dql", "reroute"]
    assert there.summary["methods"]["mf-dql"]["mean_travel_time"] == 40
    assert "iql is left out" in caplog.text
    assert ("without what it learned" if keys else "`pretrained` drives instead") in caplog.text
    assert set(mrg_sumo.simulate(away, there.policy("mf-dql")).trips.route) == {"y z"}


def test_tdsp_crowd_finds_a_constant_that_splits_a_crowd(tmp_path):
    agents = [group(count=120, depart=[0, 260])]
    scenario = table_scenario(tmp_path, TWINS, agents, learner={"information": "local"})
    crowd, plain = (trained(scenario, 4, name).strategy for name in ("tdsp-crowd", "tdsp"))
    assert crowd.learned.prior.settings.crowd_cost > 0 == len(crowd.learned.networks)
    means = [play(scenario, policy, 0, False).mean_travel_time for policy in (crowd, plain)]
    assert means[0] < 0.8 * means[1]


def test_no_prior_means_embeddings():
    assert (Settings().embeddings, Settings(prior="none").embeddings) == (False, True)


@pytest.mark.parametrize(("price", "route"), [(55, "paid"), (65, "free")])
def test_on_empty_roads_it_weighs_a_toll_exactly(tmp_path, price, route):
    links, tolls = (
        ["paid,s,t,900,10,0.5,,", "free,s,t,1500,10,0.5,,"],
        [{"link": "paid", "price": price}],
    )
    scenario = table_scenario(tmp_path, links, [group()], tolls=tolls)
    assert list(mrg_sumo.simulate(scenario, "pretrained").trips.route) == [route]
