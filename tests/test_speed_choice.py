"""Speeds and fuel in users' policies, fixed routes, the Nash gap and PettingZoo."""

from copy import deepcopy
from dataclasses import replace
from math import inf

import numpy as np
import pytest
from pettingzoo.test import api_test, parallel_api_test, seed_test

import mrg_sumo
from mrg_sumo.backends import make_environment
from mrg_sumo.comparison.day_one import DayOne
from mrg_sumo.experiment import nash
from mrg_sumo.experiment.progress import Progress
from mrg_sumo.experiment.trials import Deviating, Response
from mrg_sumo.experiment.workers import Workers, play
from mrg_sumo.methods.base import FixedRoutes
from mrg_sumo.methods.trained import TrainedPolicy
from mrg_sumo.methods.user import adopted
from mrg_sumo.model.costs import Cost
from mrg_sumo.pettingzoo import env, parallel_env
from tests.backends.test_fuel import CURVE, road, steady, with_light
from tests.helpers import group, on_routes, table_scenario

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning:pettingzoo")

PRICED = {"fuel": CURVE | {"price": 10.0}, "speed_choice": True}  # a millilitre is worth 10 s
BEST = (6 / 0.002) ** (1 / 3)  # 14.4 m/s


def cost_at(metres, speed, price=10.0):
    return metres / speed + price * steady(metres, speed)


class Driver:
    def __init__(self, speed):
        self.speed = speed

    def choose(self, observation):
        return observation.options[0]


def driven(scenario, speed):
    return play(scenario, adopted(Driver(speed)), 0, True)


def gap_of(scenario, episode):
    return nash.nash_gap([episode], Workers(scenario), Progress())


def fork(folder, **keys):
    """From s to t by a fast road, or by a slower and shorter one."""
    links = ["in,s,m,100,10,1", "fast,m,t,900,30,1", "slow,m,t,500,10,1"]
    return table_scenario(folder, links, [group()], "lanes", **{"backend": "ltm"} | keys)


def test_a_policy_is_told_enough_to_roll_up_to_a_green(tmp_path):
    seen = []

    def roll(cruise):
        seen.append(cruise)
        there = cruise.time + cruise.metres / cruise.limit
        wait = max((turn.wait(there) for turn in cruise.turns.values()), default=0)
        assert cruise.traffic.links()["a"].free_flow_time == 30
        return cruise.metres / (there + wait - cruise.time)

    episode = driven(with_light(road(tmp_path, **PRICED), 60), roll)
    assert episode.passages.speed.tolist() == [10, inf]
    first, last = seen
    assert (first.link, first.metres, first.limit, list(first.turns)) == ("a", 600, 20, ["b"])
    assert (first.best_speed, last.best_speed, last.turns) == (pytest.approx(BEST), 10, {})


@pytest.mark.parametrize("answer", [0, -3.0, np.nan, None, "fast", True])
def test_a_bad_speed_is_blamed_on_the_policy(answer, tmp_path):
    with pytest.raises(mrg_sumo.InputError, match=r"Driver gave .* on a at 0 s. Return metres"):
        driven(road(tmp_path, **PRICED), lambda cruise: answer)


def test_a_policy_is_asked_for_speeds_only_where_they_are_a_choice(tmp_path):
    assert driven(road(tmp_path), lambda cruise: 1 / 0).arrival[0] == 50
    assert driven(road(tmp_path, **PRICED), None).arrival[0] == 50


def test_a_wrapper_can_ask_a_trained_policy_for_its_speed(tmp_path):
    scenario, kept = road(tmp_path, **PRICED), []
    policy = TrainedPolicy("own", FixedRoutes(((0, 1),), speeds=((12.0, inf),)), scenario)

    def ask(cruise):
        kept.append(cruise)
        return policy.speed(cruise) - 2

    assert driven(scenario, ask).passages.speed.tolist() == [10, 8]
    with pytest.raises(mrg_sumo.InputError, match="within your own speed"):
        policy.speed(kept[0])


def test_a_learner_is_shown_the_speeds_that_were_taken(tmp_path, no_figures):
    class Learner:
        episodes = 2

        def policy(self, explore):
            return Driver(lambda cruise: 15)

        def learn(self, transitions):
            shown.extend(transitions)

    shown, scenario = [], fork(tmp_path / "fork", **PRICED)
    mrg_sumo.run(scenario, tmp_path / "run", methods=[Learner()], workers=1, gap=False)
    assert shown[0].speed.tolist() == [15]
    cruises = shown[0].cruises
    assert (cruises.speed.tolist(), cruises.seconds.tolist()) == ([inf, 15], [10, 60])
    assert cruises.fuel == pytest.approx([steady(100, 10), steady(900, 15)])


def test_fixed_routes_hold_their_speeds_and_are_saved_with_them(tmp_path):
    scenario = road(tmp_path, horizon=40, **PRICED)
    held = FixedRoutes.of(scenario, driven(scenario, lambda cruise: 12))
    assert held.speeds == ((12, inf),)  # she never got to the second link
    assert FixedRoutes.restored(scenario, *held.saved(scenario)) == held
    assert play(scenario.changed(horizon=100), held, 0, True).arrival[0] == 70


@pytest.mark.parametrize("steered", [False, True])
def test_on_day_one_she_keeps_her_speeds_on_the_links_that_she_keeps(steered, tmp_path):
    today = fork(tmp_path / "today", **PRICED)
    links = ["slow,m,t,500,10,1", "in,s,m,100,10,1"]
    scheme = table_scenario(tmp_path / "new", links, [group()], "lanes", backend="ltm", **PRICED)
    choices = DayOne(today, scheme).choices(driven(today, lambda cruise: 5), steered)
    assert play(scheme, choices, 0, True).passages.speed.tolist() == [5, inf]


def test_those_who_deviate_take_the_speeds_of_the_response(tmp_path):
    scenario = road(tmp_path, [group(), group(depart=200)], **PRICED)
    base, other = (adopted(Driver(lambda cruise, speed=speed: speed)) for speed in (6, 8))
    episode = play(scenario, Deviating(base, Response("", other), frozenset([1])), 0, True)
    assert episode.passages.speed.tolist() == [6, 6, 8, 8]


def test_the_gap_finds_the_best_speed_on_an_empty_road(tmp_path):
    scenario = road(tmp_path, **PRICED)
    gap = gap_of(scenario, on_routes(scenario))
    saving = cost_at(600, 20) - cost_at(600, BEST)
    assert gap.value == pytest.approx(saving / (cost_at(600, 20) + cost_at(200, 10)))
    assert (gap.kind, nash.converged(gap, 0)) == ("sampled", False)
    best = gap_of(scenario, driven(scenario, lambda cruise: cruise.best_speed))
    assert (best.value, best.at_most) == (0, 0)


def test_the_gap_finds_rolling_up_to_a_green_and_then_proves_nothing(tmp_path):
    scenario = with_light(road(tmp_path, **PRICED), 68)
    raced = on_routes(scenario)
    least = cost_at(600, 600 / 70) + cost_at(200, 10)
    assert gap_of(scenario, raced).value == pytest.approx(
        1 - least / Cost(scenario).trips(raced)[0]
    )
    rolled = gap_of(scenario, driven(scenario, lambda cruise: 600 / 70 if cruise.turns else inf))
    assert (rolled.value, nash.converged(rolled, 0)) == (0, None)


def test_the_gap_tries_other_speeds_on_other_routes(tmp_path):
    scenario = fork(tmp_path, **PRICED)
    links = tuple(replace(link, speed=30) for link in scenario.network.links)
    scenario = scenario.changed(network=replace(scenario.network, links=links))
    gap = gap_of(scenario, on_routes(scenario, ["in fast"]))
    assert gap.value == pytest.approx(1 - cost_at(600, BEST) / cost_at(1000, 30))


def test_the_others_keep_their_speeds_while_she_deviates(tmp_path):
    scenario = road(tmp_path, [group(), group(depart=1)], **PRICED | {"fuel": CURVE})
    episode = driven(scenario, lambda cruise: 6 if cruise.time == 0 else inf)
    # She is stuck behind the first, who alone can gain.
    assert gap_of(scenario, episode).value == pytest.approx(70 / (120 + 119))


@pytest.mark.parametrize("backend", ["ltm", "delay"])
def test_with_fuel_alone_the_gap_is_exact_and_counts_it(backend, tmp_path):
    scenario = fork(tmp_path, fuel=PRICED["fuel"], backend=backend)
    gap = gap_of(scenario, on_routes(scenario, ["in fast"]))
    saving = cost_at(900, 30) - cost_at(500, 10)
    assert gap.kind == "exact"
    assert gap.value == pytest.approx(saving / (cost_at(100, 10) + cost_at(900, 30)))


@pytest.mark.parametrize("scaled", [False, True])
def test_pettingzoos_checks_pass_with_a_choice_of_speed(scaled, town):
    folder = town(backend="ltm", **PRICED)
    api_test(env(folder, scaled=scaled), num_cycles=100)
    parallel_api_test(parallel_env(folder, scaled=scaled), num_cycles=100)
    seed_test(lambda: env(folder, scaled=scaled))


def total_rewards(game, action):
    totals = dict.fromkeys(game.agents, 0.0)
    while game.agents:
        for name, reward in game.step(dict.fromkeys(game.agents, action))[1].items():
            totals[name] += reward
    game.close()
    return list(totals.values())


def test_an_action_picks_a_link_and_a_share_of_its_limit(tmp_path):
    game = parallel_env(fork(tmp_path, **PRICED))
    game.reset(seed=0)
    name = game.agents[0]
    seen, rewards, *_, infos = game.step({name: 0})
    assert rewards[name] == pytest.approx(-cost_at(100, 10))
    assert seen[name]["action_mask"].tolist() == [1] * 10
    assert (infos[name]["options"][1], infos[name]["speeds"][4]) == ("slow", 0.4)
    assert total_rewards(deepcopy(game), 1 * 5 + 4) == pytest.approx([-cost_at(500, 4)])


@pytest.mark.parametrize("backend", ["ltm", "delay", "sumo"])
def test_the_rewards_sum_to_her_cost_with_its_fuel(backend, town):
    choice = backend != "delay"
    scenario = mrg_sumo.load_scenario(town(backend=backend, **PRICED | {"speed_choice": choice}))
    game = parallel_env(scenario)
    game.reset(seed=0)
    totals = total_rewards(game, 2 if choice else 0)
    with make_environment(scenario) as own:
        own.reset(0)
        own.pacer = lambda entry: 0.7 * scenario.network.links[entry.link].speed
        while decisions := own.advance():
            for decision in decisions:
                own.choose(decision, decision.options[0])
        assert totals == pytest.approx(-Cost(scenario).trips(own.result()))


def test_the_gap_tries_leaving_earlier_to_drive_more_slowly(tmp_path):
    agents = [{"origin": "s", "destination": "t", "arrive": 100, "late": 5}]
    scenario = road(tmp_path, agents, **PRICED)
    raced = on_routes(scenario)
    assert raced.arrival[0] == 100
    least = cost_at(600, BEST) + cost_at(200, 10)
    paid = cost_at(600, 20) + cost_at(200, 10)
    assert gap_of(scenario, raced).value == pytest.approx(1 - least / paid, rel=0.001)


@pytest.mark.parametrize(("keys", "warnings"), [({}, 1), (PRICED, 0)])
def test_a_speed_that_is_never_asked_for_gets_one_warning(keys, warnings, tmp_path, caplog):
    scenario = road(tmp_path, **keys)
    for _ in range(2):
        driven(scenario, lambda cruise: 5)
    assert caplog.text.count("Driver has speed(), which is never called") == warnings
