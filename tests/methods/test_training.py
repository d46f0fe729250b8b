"""Which policy training keeps, and what stops it from doing harm."""

from dataclasses import replace
from types import SimpleNamespace

import numpy as np
import pytest

from mrg_sumo import load_scenario
from mrg_sumo.experiment.training import _level
from mrg_sumo.experiment.workers import play
from mrg_sumo.methods.selection import Best
from mrg_sumo.methods.shortest import Shortest
from tests.helpers import group, table_scenario, trained


@pytest.fixture
def guarded(tmp_path):
    """Those who dodge the queue on am by way of xm hold up the traffic that only passes there."""
    links = ["sa,s,a,100,10,,,", "am,a,m,200,10,1,,", "ax,a,x,50,10,,,", "xm,x,m,200,10,1,,"]
    links += ["mt,m,t,100,10,0.5,,", "mu,m,u,100,10,,,"]
    agents = [group(count=200, depart=[0, 200]), group("x", "u", 120, [0, 300])]
    return table_scenario(tmp_path, links, agents)


def test_restraint_keeps_queue_jumping_from_costing_everyone(guarded):
    means = [
        play(guarded, policy, 0, False).mean_travel_time
        for policy in (
            Shortest(),
            trained(guarded, 8).strategy,
            trained(guarded.changed(learner={"restraint": 0}), 8).strategy,
        )
    ]
    assert means[1] <= means[0] < means[2] / 1.1


def test_a_restraint_that_has_faded_comes_back_if_it_was_quicker(guarded, monkeypatch):
    rounds = iter([7.0, 0.0, 0.0])
    monkeypatch.setattr("mrg_sumo.methods.mfdql.training.adjusted", lambda *_: next(rounds))
    assert trained(guarded, 8).strategy.parameters.settings.restraint == 7


@pytest.mark.parametrize(
    ("fall", "noise", "level"), [(0, 0, True), (2, 0, False), (0, 25, True), (4, 10, False)]
)
def test_a_curve_has_levelled_off_unless_it_falls_by_more_than_chance(fall, noise, level):
    curves = 300 - fall * np.arange(60) + np.random.default_rng(0).normal(0, noise, (100, 60))
    assert sum(_level(list(curve)) == level for curve in curves) >= 90


def test_where_learning_pays_there_is_no_restraint(town):
    slow = [{"link": "bd", "begin": 0, "capacity": 0.1}]
    agents, shift = [group(count=40, depart=[10, 170])], {"shift": [-5, 5]}
    scenario = load_scenario(town(backend="ltm", agents=agents, incidents=slow, variation=shift))
    assert trained(scenario).strategy.parameters.settings.restraint == 0


@pytest.mark.parametrize(
    ("scores", "kept"), [((200, 260), 0), ((260, 200), 1), ((200, 202), 1), ((260, 200, 230), 1)]
)
def test_on_sumo_an_earlier_policy_is_kept_only_if_it_was_clearly_better(scores, kept):
    best = Best(
        SimpleNamespace(
            slow=True,
            scenario=SimpleNamespace(reward="time"),
            exact_gap=lambda *_: None,
            validation_seeds=range,
            score=lambda strategies, _: [scores[strategies[0]]],
        )
    )
    for number in range(len(scores)):
        best.consider(number)
    assert best.strategy == kept


def test_validation_has_seeds_of_its_own(town_run):
    kinds = [set(town_run.summary[f"{k}_seeds"]) for k in ("training", "validation", "evaluation")]
    assert all(kinds)
    assert len(set.union(*kinds)) == sum(map(len, kinds))


@pytest.mark.parametrize("information", ["local", "network"])
def test_a_policy_that_prefers_a_loop_still_gets_home(tmp_path, information):
    links = ["sa,s,a,100,10,,,", "ab,a,b,10,10,,,", "ba,b,a,10,10,,,", "at,a,t,100,10,,,"]
    scenario = table_scenario(tmp_path, links, [group()], learner={"information": information})
    policy = trained(scenario, 2).strategy
    weights = dict(policy.parameters.networks[0])
    weights["onto"] = 100 * np.eye(4, 1, -3, np.float32) * np.ones(64, np.float32)
    weights |= {"w2": np.eye(64, dtype=np.float32), "w3": np.ones(64, np.float32)}
    wary = replace(policy, parameters=replace(policy.parameters, networks=(weights,)))
    (route,) = play(scenario, wary, 0, False).routes
    assert scenario.network.route_ids(route) == ["sa", "ab", "ba", "ab", "ba", "at"]


def test_the_learner_copes_where_there_is_no_choice(tmp_path):
    links = ["sa,s,a,100,10,1,,", "at,a,t,100,10,1,,"]
    scenario = table_scenario(tmp_path, links, [group(count=150, depart=[0, 300])])
    assert play(scenario, trained(scenario).strategy, 0, False).mean_travel_time == 20


def test_a_first_day_that_locks_up_does_not_set_the_typical_trip(tmp_path):
    links = ["sa,s,a,100,10,,,", "at,a,t,100,10,,,", "xy,x,y,100,10,,,"]
    keys = {"incidents": [{"link": "xy", "begin": 0}], "learner": {"information": "network"}}
    scenario = table_scenario(tmp_path, links, [group(count=5), group("x", "y", 5)], **keys)
    assert trained(scenario, 2).strategy.parameters.trip_cost == 1.25 * 20
