"""Tolls and times to arrive by together, and peaks within a long day."""

import numpy as np
import pytest

import mrg_sumo
from mrg_sumo.experiment import nash
from mrg_sumo.experiment.deviations import promising_deviations
from mrg_sumo.experiment.progress import Progress
from mrg_sumo.experiment.workers import Workers, play
from mrg_sumo.methods.base import FixedRoutes
from mrg_sumo.methods.prior.moves import Clock
from mrg_sumo.methods.storage import load_strategy, save_strategy
from mrg_sumo.model.costs import Cost
from tests.helpers import group, table_scenario, trained

DAY = 86_400


def learned(scenario, method="tdsp", episodes=None):
    return play(scenario, trained(scenario, episodes, method).strategy, 1000, True)


def gap(scenario, episode):
    return nash.nash_gap([episode], Workers(scenario), Progress()).value


def bridge(folder, agents, **keys):
    links = ["bridge,s,t,500,10,0.5,,", "back,t,s,500,10,0.5,,"]
    return table_scenario(folder, links, agents, **{"horizon": DAY, "backend": "pq"} | keys)


def commuters(count, arrive, origin="s", destination="t"):
    return {"origin": origin, "destination": destination, "count": count, "arrive": arrive}


@pytest.mark.parametrize("backend", ["ltm", "delay"])
@pytest.mark.parametrize("method", ["mf-dql", "tdsp", "shortest", "gawron"])
def test_she_weighs_a_toll_further_down_by_her_whole_cost(method, backend, tmp_path):
    # By `ramp` she can drive for 60 s and pay 90, or for 260 s. The lane takes 120 s.
    links = ["ramp,s,a,200,10", "pike,a,t,400,10", "track,a,t,2400,10", "lane,s,t,1200,10"]
    drivers = [
        {"arrive": 60},  # late by the lane: 120 + 120 against 60 + 90
        {"arrive": 60, "value_of_time": 0.25},  # but too poor to pay
        {"arrive": 110},  # only a little late: 120 + 20 against 150 + 25
        {"arrive": 500, "value_of_time": 2},  # early: 120 + 190 against 105 + 220
        {"value_of_time": 2},  # as rich, with no time to keep: 120 against 105
    ]
    agents = [group() | driver for driver in drivers]
    tolls = [{"link": "pike", "price": 90}]
    links = [f"{link},,," for link in links]
    scenario = table_scenario(tmp_path, links, agents, tolls=tolls, backend=backend)
    episodes = None if method == "gawron" else 12
    assert learned(scenario, method, episodes).routes == ((0, 1), (3,), (3,), (3,), (0, 1))


def test_on_sumo_only_the_one_who_would_be_late_pays(town, no_figures):
    agents = [group() | {"arrive": 10, "late": 100}, group(depart=20) | {"arrive": 390}]
    folder = town(agents=agents, tolls=[{"link": "bd", "price": 100}])
    options = {"episodes": 4, "eval_seeds": 1, "workers": 1, "gap": False}
    run = mrg_sumo.run(folder, folder / "run", methods=["tdsp"], **options)
    assert list(run.trips.toll) == [100, 0]


@pytest.mark.parametrize("method", ["tdsp", "gawron"])
def test_two_peaks_of_a_whole_day_each_reach_vickreys_cost(method, tmp_path):
    scenario = bridge(tmp_path, [commuters(150, 28_800), commuters(100, 61_200, "t", "s")])
    episode = learned(scenario, method)
    above_free_flow = Cost(scenario).trips(episode) - 50
    assert above_free_flow[:150].mean() == pytest.approx(0.4 * 300, rel=0.04)
    assert above_free_flow[150:].mean() == pytest.approx(0.4 * 200, rel=0.04)
    assert gap(scenario, episode) < 0.03


def test_a_longer_window_and_horizon_change_no_departure(tmp_path):
    short = bridge(tmp_path / "a", [commuters(60, 3000) | {"depart": [1000, 4000]}], horizon=5000)
    long = bridge(tmp_path / "b", [commuters(60, 3000)])
    assert learned(long, episodes=30).depart == pytest.approx(learned(short, episodes=30).depart)


def test_she_leaves_an_hour_early_to_beat_a_dear_toll(tmp_path):
    tolls = [{"link": "bridge", "price": 5000, "begin": 25_200, "end": 32_400}]
    episode = learned(bridge(tmp_path, [commuters(1, 28_800)], tolls=tolls))
    assert 25_100 < episode.depart[0] < 25_200


def test_a_mass_leaves_for_the_end_of_a_toll_and_a_stored_policy_does_the_same(tmp_path):
    tolls = [{"link": "bridge", "price": 60, "begin": 28_550, "end": 28_780}]
    scenario = bridge(tmp_path, [commuters(250, 28_800)], tolls=tolls)
    strategy = trained(scenario, None, "tdsp").strategy
    episode = play(scenario, strategy, 1000, True)
    # Each who queues behind another loses 2 s, and is 2 s later: 60 / (2 + 2 x 2) of them.
    assert 10 <= np.unique(episode.depart, return_counts=True)[1].max() <= 16
    assert gap(scenario, episode) < 0.03
    save_strategy(tmp_path / "policy", strategy, scenario)
    again = play(scenario, load_strategy(tmp_path / "policy", scenario), 1000, True)
    assert list(again.depart) == list(episode.depart)


def test_the_gap_finds_a_short_break_in_a_toll_within_a_whole_day(tmp_path):
    spells = [{"end": 28_700}, {"begin": 28_710}]
    tolls = [{"link": "bridge", "price": 200} | spell for spell in spells]
    scenario = bridge(tmp_path, [commuters(1, 28_800)], tolls=tolls)
    episode = play(scenario, FixedRoutes(((0,),), times=(28_750.0,)), 0, True)
    ((best,),) = promising_deviations(scenario, episode, [0], 1)
    assert 28_700 <= best.depart < 28_710


def test_a_clock_leaves_out_the_hours_between_peaks(tmp_path):
    clock = Clock.over(bridge(tmp_path, [group()]), np.array([[100, 115], [900, 905]]), 10)
    assert list(clock.times) == [100, 110, 120, 900, 910]
    assert list(clock.position(np.array([105, 510, 905]))) == [0.5, 2.5, 3.5]


@pytest.mark.parametrize("window", [{}, {"depart": [19_550, 20_250]}], ids=["day", "tight"])
@pytest.mark.parametrize("episodes", [None, 143])
def test_a_small_mass_forms_whatever_the_window_and_the_last_round(window, episodes, tmp_path):
    tolls = [{"link": "bridge", "price": 25, "begin": 19_870, "end": 19_970}]
    scenario = bridge(tmp_path, [commuters(100, 20_000) | window], tolls=tolls)
    episode = learned(scenario, episodes=episodes)
    assert Cost(scenario).trips(episode).mean() == pytest.approx(50 + 80, rel=0.02)
    assert gap(scenario, episode) < 0.04


@pytest.mark.parametrize("last", [510, 2000])
def test_those_who_are_late_already_leave_as_their_window_opens(last, tmp_path):
    scenario = bridge(tmp_path, [commuters(12, 400) | {"depart": [500, last]}])
    episode = learned(scenario, episodes=40)
    # In theory the mass is late / (1 + late) of them, and the others follow as its queue shrinks.
    assert list(episode.depart[:8]) == [500] * 8
    assert gap(scenario, episode) < 0.015


def test_the_gap_finds_that_the_last_of_a_mass_should_wait_at_home(tmp_path):
    scenario = bridge(tmp_path, [commuters(30, 550) | {"depart": [500, 2000]}])
    episode = play(scenario, FixedRoutes(((0,),) * 30, times=(500.0,) * 30), 0, True)
    # Each pays 6 more than the one before. After the queue she would pay about what the 21st does.
    costs = 50 + 6 * np.arange(30)
    saved = (costs - costs[20]).clip(0).sum()
    assert gap(scenario, episode) == pytest.approx(saved / costs.sum(), rel=0.15)
