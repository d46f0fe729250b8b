"""Fuel in the choice of route and of speed, against exact answers."""

import numpy as np
import pytest

import mrg_sumo
from mrg_sumo.experiment.workers import play
from mrg_sumo.methods.storage import load_strategy, save_strategy
from mrg_sumo.methods.transitions import Transitions
from mrg_sumo.model.costs import Cost
from tests.helpers import build_network, group, scenario_from, table_scenario, trained

# With a value of time of 1, a millilitre is worth 2 s.
FUEL = {"price": 2, "idle": 0.4, "linear": 0.02, "cubic": 0.0002, "stop": 8}
BEST = (1.8 / (2 * 2 * 0.0002)) ** (1 / 3)  # 13.1 m/s


def cost_of(metres, speed, waiting=0):
    seconds = metres / speed + waiting
    burnt = 0.4 * seconds + metres * (0.02 + 0.0002 * speed**2) + 8 * (waiting > 0)
    return seconds + 2 * burnt


def driven(scenario, method="mf-dql", episodes=4, seed=0):
    return play(scenario, trained(scenario, episodes, method, seed).strategy, 1000, True)


def road(folder, limit=30, agents=None, **keys):
    links = [f"one,s,m,1000,{limit},", f"two,m,t,500,{limit},"]
    keys = {"fuel": FUEL, "speed_choice": True} | keys
    return table_scenario(folder, links, agents or [group()], "capacity", **keys)


def red_light(folder, green, **keys):
    """300 m to a light that turns green at that time, and 200 m more, with a limit of 12 m/s."""
    nodes = '<node id="s" x="0" y="0"/><node id="t" x="500" y="0"/>'
    nodes += '<node id="m" x="300" y="0" type="traffic_light"/>'
    edges = '<edge id="in" from="s" to="m" speed="12" length="300"/>'
    edges += '<edge id="out" from="m" to="t" speed="12" length="200"/>'
    build_network(folder, nodes, edges, options=["--no-internal-links"])
    phases = f'<phase duration="{green}" state="r"/><phase duration="60" state="G"/>'
    plan = (
        f'<additional><tlLogic id="m" type="static" programID="x">{phases}</tlLogic></additional>'
    )
    usual = {"network": "net.xml", "additional": "plan.xml", "horizon": 300, "backend": "ltm"}
    usual |= {"agents": [group()], "fuel": FUEL, "speed_choice": True}
    return scenario_from(folder, {"plan.xml": plan}, **usual | keys)


@pytest.mark.parametrize("method", ["mf-dql", "tdsp", "pretrained"])
def test_on_an_empty_road_she_drives_at_the_cube_root(method, tmp_path):
    scenario = road(tmp_path)
    episode = driven(scenario, method)
    assert cost_of(1500, 30) > 1.1 * cost_of(1500, BEST)
    assert episode.passages.speed == pytest.approx([BEST] * 2)
    assert Cost(scenario).trips(episode) == pytest.approx([cost_of(1500, BEST)], rel=0.001)


def test_she_keeps_to_a_limit_below_her_best_speed(tmp_path):
    assert driven(road(tmp_path, limit=10), "tdsp").travel_times == pytest.approx([150])


def test_one_who_values_time_more_drives_faster(tmp_path):
    agents = [group() | {"value_of_time": 4}, group(depart=200)]
    hurried = (1.2 / (2 * 0.5 * 0.0002)) ** (1 / 3)
    episode = driven(road(tmp_path, agents=agents), "tdsp")
    assert episode.travel_times == pytest.approx([1500 / hurried, 1500 / BEST])


def test_one_who_is_late_hurries(tmp_path):
    """A second then costs her 3, and not 1."""
    agents = [group(depart=[0, 0]) | {"arrive": 10, "late": 2}]
    scenario, hurried = road(tmp_path, agents=agents), (3.8 / (2 * 2 * 0.0002)) ** (1 / 3)
    least = cost_of(1500, hurried) + 2 * (1500 / hurried - 10)
    assert Cost(scenario).trips(driven(scenario, "tdsp")) == pytest.approx([least], rel=0.005)


@pytest.mark.parametrize("green", [40, 70])
def test_she_rolls_up_to_a_red_light_and_loses_no_time(green, tmp_path):
    """A green loses its first 2 s."""
    scenario = red_light(tmp_path, green)
    episode, start = driven(scenario), green + 2
    least = cost_of(300, 300 / start) + cost_of(200, 12)
    assert cost_of(300, 12, start - 25) + cost_of(200, 12) > 1.1 * least
    assert episode.passages.speed[0] == pytest.approx(300 / start, rel=0.01)
    assert Cost(scenario).trips(episode) == pytest.approx([least], rel=0.002)


@pytest.mark.parametrize("seed", range(5))
def test_every_training_seed_meets_both_exact_cases(seed, tmp_path):
    (tmp_path / "light").mkdir()
    for scenario, least in (
        (road(tmp_path), cost_of(1500, BEST)),
        (red_light(tmp_path / "light", 40), cost_of(300, 300 / 42) + cost_of(200, 12)),
    ):
        episode = driven(scenario, seed=seed)
        assert Cost(scenario).trips(episode) == pytest.approx([least], rel=1e-4)


@pytest.mark.parametrize(
    "deadline",
    [
        {"tolls": [{"link": "two", "price": 900, "begin": 60}]},
        {"horizon": 70},
    ],
    ids=["toll", "horizon"],
)
def test_she_does_not_dawdle_into_what_she_would_beat_at_the_limit(deadline, tmp_path):
    scenario = road(tmp_path, **deadline)
    episode = driven(scenario, "tdsp", episodes=8)
    assert episode.unfinished == 0
    assert Cost(scenario).trips(episode)[0] <= cost_of(1500, 30)


def test_she_rolls_up_to_the_queue_at_a_bottleneck(tmp_path):
    links, agents = ["in,s,m,500,10,", "neck,m,t,100,10,0.1"], [group(count=10)]
    rolling, racing = (
        driven(table_scenario(tmp_path, links, agents, "capacity", **keys), "tdsp")
        for keys in ({"fuel": FUEL, "speed_choice": True}, {"fuel": FUEL})
    )
    assert rolling.travel_times == pytest.approx(racing.travel_times, abs=1)
    assert rolling.passages.speed[-2] == pytest.approx(500 / (9 * 10))  # nine ahead, 10 s each
    assert rolling.fuel[-1] < racing.fuel[-1]


def test_a_backend_that_cannot_hold_a_speed_drives_as_with_no_choice(tmp_path):
    choosing, plain = (
        driven(red_light(tmp_path, 60, backend="meso", speed_choice=choice), "pretrained")
        for choice in (True, False)
    )
    assert choosing.arrival == plain.arrival


def test_on_sumo_she_rolls_up_to_a_red_light_too(tmp_path):
    rolling, racing = (
        driven(red_light(tmp_path, 60, backend="sumo", speed_choice=choice), "pretrained")
        for choice in (True, False)
    )
    assert rolling.travel_times[0] <= racing.travel_times[0] + 2
    assert rolling.co2[0] < 0.9 * racing.co2[0]


def test_a_policy_that_was_trained_with_no_choice_of_speed_drives_as_before(tmp_path):
    plain, choosing = road(tmp_path / "plain", speed_choice=False), road(tmp_path / "choosing")
    for scenario, time in ((plain, 50), (choosing, 1500 / BEST)):
        save_strategy(tmp_path / "policy", trained(scenario, 4, "tdsp").strategy, scenario)
        policy = load_strategy(tmp_path / "policy", choosing)
        assert play(choosing, policy, 1000, True).travel_times == pytest.approx([time])


@pytest.mark.parametrize(
    "method", ["mf-dql", "tdsp", "pretrained", "shortest", "reroute", "gawron"]
)
@pytest.mark.parametrize(("price", "route"), [(0, "motorway"), (2, "lane")])
def test_routes_answer_to_the_price_of_fuel(method, price, route, tmp_path):
    """The motorway takes 50 s and 320 ml, and the lane 100 s and 80 ml."""
    links = ["motorway,s,t,1500,30,", "lane,s,t,1000,10,"]
    scenario = table_scenario(tmp_path, links, [group()], "capacity", fuel=FUEL | {"price": price})
    assert scenario.network.route_ids(driven(scenario, method).routes[0]) == [route]


def test_the_costs_of_her_decisions_add_up_to_that_of_her_trip(tmp_path):
    links = ["a,s,m,300,15,0.1", "b,s,m,400,15,0.2", "c,m,t,300,20,0.1", "d,m,t,350,10,0.1"]
    keys = {"fuel": FUEL, "speed_choice": True}
    scenario = table_scenario(tmp_path, links, [group(count=12)], "capacity", **keys)
    episode, cost = driven(scenario), Cost(scenario)
    steps = Transitions(episode, cost, episode.travel_times)
    assert np.bincount(steps.agent, steps.cost) == pytest.approx(cost.trips(episode))


def test_a_trip_that_is_cut_off_is_charged_more_fuel_than_it_could_burn(tmp_path):
    whole, cut = road(tmp_path / "whole"), road(tmp_path / "cut", horizon=20)
    charged = Cost(cut).judged(driven(cut, "shortest"))
    assert charged >= Cost(whole).trips(driven(whole, "shortest"))
    assert mrg_sumo.simulate(whole, "shortest").trips.cost[0] == pytest.approx(cost_of(1500, 30))


@pytest.mark.parametrize(("method", "speed"), [("mf-dql", BEST), ("tdsp", BEST), ("gawron", 30)])
def test_she_leaves_in_time_for_the_speed_that_she_will_drive(method, speed, tmp_path):
    agents = [{"origin": "s", "destination": "t", "arrive": 300}]
    scenario = road(tmp_path, agents=agents, horizon=500)
    save_strategy(tmp_path / "policy", trained(scenario, 16, method).strategy, scenario)
    episode = play(scenario, load_strategy(tmp_path / "policy", scenario), 1000, True)
    assert episode.depart[0] == pytest.approx(300 - 1500 / speed, abs=3 if speed == BEST else 20)
    if speed == BEST:
        assert Cost(scenario).trips(episode) == pytest.approx([cost_of(1500, BEST)], rel=0.005)
