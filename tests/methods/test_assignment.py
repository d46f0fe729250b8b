"""Static assignment and its gaps, against exact answers and against trying every route."""

from collections import Counter

import numpy as np
import pytest

import mrg_sumo
from mrg_sumo.experiment.static_gap import exact_nash_gap, relative_gap
from mrg_sumo.experiment.workers import play
from mrg_sumo.methods.base import FixedRoutes
from mrg_sumo.methods.storage import load_strategy, save_strategy
from mrg_sumo.model.costs import Cost
from tests.helpers import group, on_routes, table_scenario, trained

HEADER = "slope,b,power,static_capacity"
# x drivers take 10 (1 + (x / 10)^2) on the bridge, so 30 of them make it as slow as the ferry.
CROSSING = ["bridge,s,t,10,1,,1,2,10", "ferry,s,t,100,1,0,,,"]


def game(folder, links, agents, **keys):
    return table_scenario(folder, links, agents, HEADER, static=True, **keys)


def assigned(scenario, method="mf-dql"):
    return play(scenario, trained(scenario, None, method).strategy, 1000, True)


def flows(scenario, episode):
    return Counter(" ".join(scenario.network.route_ids(route)) for route in episode.routes)


@pytest.mark.parametrize(
    ("cells", "seconds"),
    [
        ("9,0.5,2,2", 30),
        ("9,0.5,,2", 90),
        (",0.5,0.5,1", 20),
        (",0.5,0,", 15),
        ("9,0,4,", 10),
        ("9,,,", 46),
        (",1,10,1", 10 * (1 + 4**10)),
    ],
    ids=["bpr", "usual power", "root", "power 0", "b 0", "slope", "beyond the horizon"],
)
def test_a_link_with_b_takes_its_bpr_time(cells, seconds, tmp_path):
    scenario = game(tmp_path, [f"road,s,t,10,1,{cells}"], [group(count=4)])
    episode = on_routes(scenario)
    assert (episode.mean_travel_time, episode.unfinished) == (seconds, 0)


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        (",0.15,4,", "needs a `static_capacity` above 0"),
        (",0.15,4,0", "needs a `static_capacity` above 0"),
        (",-1,4,5", "`b` must be finite, and 0 or more"),
        (",1,-4,5", "`power` must be finite, and 0 or more"),
    ],
)
def test_wrong_bpr_columns_are_a_clear_error(cells, message, tmp_path):
    with pytest.raises(mrg_sumo.InputError, match=f"row 2.*{message}"):
        game(tmp_path, [f"road,s,t,10,1,{cells}"], [group()])


def test_bpr_columns_that_have_no_effect_are_named(tmp_path, caplog):
    scenario = table_scenario(tmp_path, [*CROSSING, "lane,s,t,50,1,,,4,9"], [group()], HEADER)
    assert "row 4: `power` and `static_capacity` have no effect without `b`" in caplog.text
    assert list(mrg_sumo.simulate(scenario, "shortest").trips.travel_time) == [10]
    assert "which need `static = true`" in caplog.text


@pytest.mark.parametrize(("method", "bridge"), [("mf-dql", 30), ("tdsp", 30), ("optimum", 17)])
def test_the_equilibrium_and_the_optimum_with_bpr_times(method, bridge, tmp_path):
    scenario = game(tmp_path, CROSSING, [group(count=50)])
    assert flows(scenario, assigned(scenario, method)) == {"bridge": bridge, "ferry": 50 - bridge}


def test_agents_with_destinations_of_their_own_share_the_roads(tmp_path):
    links = ["up,s,m,5,1,2,,,", "down,s,m,5,1,2,,,", *(f"to{i},m,d{i},3,1,0,,," for i in range(12))]
    scenario = game(tmp_path, links, [group("s", f"d{i}") for i in range(12)])
    assert list(assigned(scenario).travel_times) == [5 + 2 * 6 + 3] * 12


@pytest.mark.parametrize(("threshold", "bridge"), [(0.5, 46), (1, 50)])
def test_agents_leave_their_usual_route_only_for_the_threshold(threshold, bridge, tmp_path):
    # With all on the bridge a trip takes 260 s. At half of that, it may take up to 230 s.
    learner = {"switching_threshold": threshold}
    scenario = game(tmp_path, CROSSING, [group(count=50)], learner=learner)
    assert flows(scenario, assigned(scenario))["bridge"] == bridge


def test_background_traffic_takes_up_room(tmp_path):
    flow = '<routes><flow id="f" begin="0" end="20" number="20"><route edges="bridge"/></flow></routes>'
    keys = {"routes": ["others.rou.xml"], "files": {"others.rou.xml": flow}}
    scenario = game(tmp_path, CROSSING, [group(count=50)], **keys)
    assert flows(scenario, assigned(scenario)) == {"bridge": 10, "ferry": 40}


def test_the_two_gaps_by_hand(tmp_path):
    scenario = game(tmp_path, CROSSING, [group(count=50)])
    episode = on_routes(scenario, ["bridge"] * 20 + ["ferry"] * 30)
    total = 20 * 50 + 30 * 100
    assert relative_gap(scenario, episode) == pytest.approx(30 * 50 / total)
    assert exact_nash_gap(scenario, [episode]) == pytest.approx(30 * (100 - 54.1) / total)


@pytest.mark.parametrize("horizon", [30, 45])
def test_the_horizon_cuts_off_no_trip_and_so_rewards_no_jam(horizon, tmp_path):
    links = ["wide,s,t,40,1,0,,,", "narrow,s,t,0,1,2,,,"]
    scenario = game(tmp_path, links, [group(count=30)], horizon=horizon)
    jam, equilibrium = on_routes(scenario, ["narrow"] * 30), assigned(scenario)
    assert (jam.unfinished, jam.mean_travel_time) == (0, 60)
    assert relative_gap(scenario, jam) == pytest.approx(20 / 60)
    assert flows(scenario, equilibrium)["narrow"] in (19, 20)
    assert (equilibrium.unfinished, exact_nash_gap(scenario, [equilibrium])) == (0, 0)


def test_links_of_a_static_game_have_no_queue(tmp_path, no_figures):
    scenario = game(tmp_path, CROSSING, [group(count=50)])
    run = mrg_sumo.run(scenario, tmp_path / "run", methods=["shortest"], workers=1)
    header = (run.path / "links.csv").read_text("utf-8").splitlines()[0]
    assert "shortest_mean_time" in header
    assert "queue" not in header


def random_game(folder, seed, reward):
    """Two-way roads between five nodes, with tolls, turn times and many values of time."""
    rng = np.random.default_rng(seed)
    roads = ["ab", "ac", "bc", "bd", "cd", "de", "ce"]
    links = [
        f"{a}{b},{a},{b},{rng.integers(1, 20)},1,,{rng.random():.2f},{rng.choice([0.5, 1, 4])},3"
        for a, b in [*roads, *(road[::-1] for road in roads)]
    ]
    agents = [
        group(*map(str, rng.choice(list("abde"), 2, replace=False))) | {"value_of_time": 1 + i / 4}
        for i in range(16)
    ]
    turns = "from,to,time\n" + "".join(
        f"{a}c,c{b},{rng.integers(4)}\n" for a in "abde" for b in "abde"
    )
    keys = {"turns": "turns.csv", "files": {"turns.csv": turns}, "reward": reward}
    return game(folder, links, agents, tolls=[{"link": ["bd", "ce"], "price": 9}], **keys), rng


def every_route(scenario, agent, route=()):
    options = scenario.options(route[-1], agent.goal) if route else agent.first_links
    if not options:
        yield route
    visited = {scenario.network.links[link].source for link in route}
    for link in options:
        if scenario.network.links[link].target not in visited and link not in route:
            yield from every_route(scenario, agent, (*route, link))


def gap_by_driving(scenario, episode):
    cost, routes, saved = Cost(scenario), episode.routes, 0.0
    for i, agent in enumerate(scenario.agents):
        tries = (
            FixedRoutes((*routes[:i], r, *routes[i + 1 :])) for r in every_route(scenario, agent)
        )
        best = min(cost.stakes(play(scenario, one, 0, True))[i] for one in tries)
        saved += max(cost.stakes(episode)[i] - best, 0)
    return saved / cost.trips(episode).sum()


@pytest.mark.parametrize("reward", ["time", "social", "cooperative"])
@pytest.mark.parametrize("seed", range(2))
def test_the_closed_form_gap_is_that_of_driving_every_route(reward, seed, tmp_path):
    scenario, rng = random_game(tmp_path, seed, reward)
    options = [list(every_route(scenario, agent)) for agent in scenario.agents]
    routes = tuple(some[rng.integers(len(some))] for some in options)
    episode = play(scenario, FixedRoutes(routes), 0, True)
    assert exact_nash_gap(scenario, [episode]) == pytest.approx(gap_by_driving(scenario, episode))
    assert gap_by_driving(scenario, assigned(scenario)) == pytest.approx(0, abs=1e-9)


@pytest.mark.parametrize("reward", ["time", "social"])
def test_the_gap_of_a_route_with_a_loop(reward, tmp_path):
    links = ["on,s,m,1,1,2,,,", "back,m,s,1,1,1,,,", "off,m,t,1,1,0,,,"]
    scenario = game(tmp_path, links, [group(count=2)], reward=reward)
    episode = on_routes(scenario, ["on back on off", "on off"])
    assert exact_nash_gap(scenario, [episode]) == pytest.approx(gap_by_driving(scenario, episode))


def test_a_stored_assignment_splits_other_demand_in_the_same_shares(tmp_path):
    links = [CROSSING[0], "ferry,s,t,101,1,0,,,", "drive,h,s,1,1,0,,,"]
    scenario = game(tmp_path, links, [group(count=50)])
    save_strategy(tmp_path / "policy", trained(scenario).strategy, scenario)
    other = game(tmp_path, links, [group(count=5), group("h")])
    episode = play(other, load_strategy(tmp_path / "policy", other), 0, True)
    assert flows(other, episode) == {"bridge": 3, "ferry": 2, "drive bridge": 1}


def test_a_run_reports_every_methods_relative_gap(tmp_path, cli):
    game(tmp_path, CROSSING, [group(count=50)])
    options = ["--methods", "mf-dql,shortest", "--eval-seeds", 1, "--workers", 1]
    result = cli("run", tmp_path, "--out", tmp_path / "run", *options)
    methods = mrg_sumo.Run(tmp_path / "run").summary["methods"]
    assert [one["relative_gap"] for one in methods.values()] == pytest.approx([0, 160 / 260])
    assert "relative gap" in result.out
    assert "relative gap" in (tmp_path / "run/report.html").read_text("utf-8")
