"""Tolls and the system optimum, against the exact answers of small games."""

import re
from itertools import product

import numpy as np
import pytest

import mrg_sumo
from mrg_sumo.experiment import nash
from mrg_sumo.experiment.workers import play
from mrg_sumo.model.costs import Cost
from mrg_sumo.model.externality import caused_delays
from mrg_sumo.pettingzoo import parallel_env
from tests.helpers import build_network, group, on_routes, scenario_from, table_scenario, trained

PIGOU = ["a,s,t,100,1,0", "b,s,t,0,1,1"]
BRAESS_6 = ["s-a,s,a,0,1,10", "a-t,a,t,50,1,1", "s-b,s,b,50,1,1", "b-t,b,t,0,1,10", "a-b,a,b,10,1,1"]  # fmt: skip
BRAESS_400 = ["s-a,s,a,0,1,0.1", "a-t,a,t,45,1,0", "s-b,s,b,45,1,0", "b-t,b,t,0,1,0.1", "a-b,a,b,0,1,0"]  # fmt: skip
ROADS = ["in,s,a,100,10,", "short,a,t,200,10,0.5", "long,a,t,400,10,0.5"]


def game(folder, links, agents, static=True, **keys):
    agents = [group(count=agents)] if isinstance(agents, int) else agents
    return table_scenario(folder, links, agents, "slope", backend="delay", static=static, **keys)


def toll(link, price, **window):
    return [{"link": link, "price": price, **window}]


def learned(scenario, method="mf-dql", episodes=None):
    return play(scenario, trained(scenario, episodes, method).strategy, 1000, True)


def test_the_static_game_has_the_textbooks_values(tmp_path):
    scenario, means, equilibria = game(tmp_path, BRAESS_6, 6), [], []
    for top, bottom in product(range(7), repeat=2):
        if top + bottom <= 6:
            routes = (["s-a a-t"] * top + ["s-b b-t"] * bottom + ["s-a a-b b-t"] * 6)[:6]
            means.append((episode := on_routes(scenario, routes)).mean_travel_time)
            equilibria += [means[-1]] * (nash.exact_gap(scenario, episode) == 0)
    assert (min(means), equilibria) == (83, [92])


@pytest.mark.parametrize(
    ("links", "agents", "tolls", "selfish", "best"),
    [
        (PIGOU, 100, toll("b", 50), 100, 75),
        (BRAESS_6, 6, toll("a-b", 13), 92, 83),
        (BRAESS_400, 400, toll("a-b", 22.5), 80, 64.6875),
    ],
    ids=["pigou", "braess-6", "braess-400"],
)
def test_learning_finds_the_equilibrium_the_optimum_and_the_tolled_equilibrium(
    links, agents, tolls, selfish, best, tmp_path
):
    free, tolled = game(tmp_path, links, agents), game(tmp_path, links, agents, tolls=tolls)
    episodes = 50 if agents > 100 else None
    assert learned(free, episodes=episodes).mean_travel_time == pytest.approx(selfish, rel=0.01)
    assert learned(free, "optimum", episodes).mean_travel_time == pytest.approx(best, rel=0.01)
    episode = learned(tolled, episodes=episodes)
    assert episode.mean_travel_time == pytest.approx(best, rel=0.01)
    assert nash.exact_gap(tolled, episode) <= 0.01


@pytest.mark.parametrize("static", [True, False])
def test_those_who_value_time_most_take_the_tolled_road(static, tmp_path):
    # On b the hurried pay 10 x + 15, and the others 10 x + 80. So only the four hurried take it.
    agents = [group(count=6) | {"value_of_time": 0.375}, group(count=4) | {"value_of_time": 2}]
    links = [PIGOU[0], "b,s,t,0,1,10"]
    episode = learned(game(tmp_path, links, agents, static, tolls=toll("b", 30)))
    assert episode.routes == ((0,),) * 6 + ((1,),) * 4


@pytest.mark.parametrize("method", ["mf-dql", "tdsp", "iql", "shortest", "reroute", "gawron"])
def test_every_method_that_weighs_costs_sees_a_toll_and_when_it_holds(method, tmp_path):
    rows = [f"{who}{t},s,t,{t},{value}" for t in (0, 100, 200) for who, value in (("rich", 9), ("poor", ""))]  # fmt: skip
    files = {"trips.csv": "\n".join(["id,origin,destination,depart,value_of_time", *rows])}
    keys = {"trips": "trips.csv", "value_of_time": 0.5, "tolls": toll("sh*", 30, begin=80, end=180)}
    scenario = table_scenario(tmp_path, ROADS, [], "capacity", files=files, horizon=400, **keys)
    trips = mrg_sumo.simulate(scenario, method).trips.set_index("agent")
    assert list(trips.index[trips.route == "in long"]) == ["poor100"]
    assert trips.toll.to_dict() == dict.fromkeys(trips.index, 0) | {"rich100": 30}
    assert trips.cost["rich100"] == pytest.approx(30 + 30 / 9)


def test_tolls_add_up_and_are_charged_on_entering(tmp_path):
    tolls = toll("short", 1) + toll("short", 2, begin=20, end=30) + toll(["in", "long"], 8, end=5)
    agents = [group(count=3, depart=[0, 30])]  # who enter it at 10, 20 and 30
    scenario = table_scenario(tmp_path, ROADS, agents, "capacity", tolls=tolls)
    assert list(Cost(scenario).paid(on_routes(scenario))) == [9, 3, 1]


@pytest.mark.parametrize("backend", ["sumo", "meso", "ltm"])
def test_a_toll_moves_agents_and_the_revenue_is_what_their_routes_owe(backend, town, no_figures):
    agents = [group(count=4, depart=[0, 80]) | {"value_of_time": value} for value in (0.1, 50)]
    folder = town(agents=agents, tolls=toll("bd", 20) + toll("dt", 1), backend=backend)
    methods = ["mf-dql", "reroute", "shortest", "original"]
    run = mrg_sumo.run(folder, folder / "run", methods=methods, episodes=4, eval_seeds=2, workers=1)
    owed = 1 + 20 * run.trips.route.str.contains("bd")
    assert list(run.trips.toll) == list(owed)
    revenues = [run.summary["methods"][name]["toll_revenue"] for name in methods]
    assert revenues == pytest.approx(list(owed.groupby(run.trips.method).sum()[methods] / 2))
    assert revenues[1:] == [88, 88, 168]
    learner = run.trips[run.trips.method == "mf-dql"]
    assert set(learner[learner.toll > 1].agent.str[:6]) == {"agent2"}
    assert "original cannot see tolls" in " ".join(run.summary["notes"])


def test_the_gap_counts_tolls(tmp_path):
    scenario = table_scenario(tmp_path, ROADS, [group()], "capacity", tolls=toll("short", 50))
    assert nash.exact_gap(scenario, on_routes(scenario, ["in short"])) == pytest.approx(30 / 80)


@pytest.mark.parametrize(("static", "backend"), [(True, "delay"), (False, "delay"), (False, "pq")])
def test_the_delay_that_she_causes_is_what_the_others_gain_without_her(static, backend, tmp_path):
    def episode(departures):
        agents = [group(depart=time) for time in departures]
        keys = {"backend": backend, "static": static}
        scenario = table_scenario(tmp_path, ["in,s,a,0,1,", "on,a,t,10,1,0.25"], agents, "capacity", **keys)  # fmt: skip
        return scenario, on_routes(scenario)

    departures = [0, 1, 2, 3, 60, 61]
    scenario, whole = episode(departures)
    caused = np.bincount(whole.passages.vehicle, caused_delays(scenario, whole))
    caused *= 2 if backend == "pq" else 1  # where half is charged, as a later queue may absorb it
    for i in range(len(departures)):
        rest = episode(departures[:i] + departures[i + 1 :])[1].travel_times.sum()
        assert caused[i] == pytest.approx(whole.travel_times.sum() - whole.travel_times[i] - rest, abs=3 * (backend == "pq") + 1e-6)  # fmt: skip


def test_the_first_car_at_a_red_light_is_not_charged_for_the_red(tmp_path):
    nodes = '<node id="s" x="0" y="0"/><node id="a" x="100" y="0" type="traffic_light"/><node id="t" x="200" y="0"/>'  # fmt: skip
    edges = '<edge id="in" from="s" to="a"/><edge id="out" from="a" to="t"/>'
    build_network(tmp_path, nodes, edges, options=["--tls.red.time", "60"])
    agents = [group(depart=time) for time in (30, 34, 38)]
    scenario = scenario_from(tmp_path, network="net.xml", backend="ltm", horizon=500, agents=agents)
    episode = on_routes(scenario)
    assert episode.travel_times.min() > 50  # all three wait for the green
    caused = np.bincount(episode.passages.vehicle, caused_delays(scenario, episode))
    headway = 1 / scenario.network.links[scenario.network.index["out"]].capacity
    assert caused == pytest.approx(np.array([2, 1, 0]) * headway / 2)


def test_a_run_gives_the_price_of_anarchy_and_who_loses(tmp_path, cli):
    result = cli("run", "pigou", "--methods", "mf-dql,optimum", "--out", tmp_path, "--workers", 1)
    assert mrg_sumo.Run(tmp_path).summary["price_of_anarchy"] == pytest.approx(4 / 3, rel=0.011)
    assert "best found" in result.out
    assert re.search(r"5[01].0% of the agents are better", (tmp_path / "report.html").read_text("utf-8"))  # fmt: skip
    assert {"winners.png", "caused-delay.png"} <= {p.name for p in (tmp_path / "figures").iterdir()}


def test_under_the_social_reward_the_optimum_has_no_gap(tmp_path):
    scenario = game(tmp_path, PIGOU, 100, reward="social")
    episode = learned(scenario)
    assert episode.mean_travel_time == pytest.approx(75, rel=0.001)
    assert nash.exact_gap(scenario, on_routes(scenario, ["a", "b"] * 50)) == 0
    assert nash.exact_gap(scenario, on_routes(scenario, ["b"] * 100)) == pytest.approx(0.99)


@pytest.mark.parametrize(("reward", "paid"), [("time", 4 + 6 / 2), ("social", 4 + 3 + 6 / 2)])
def test_pettingzoo_shows_and_charges_tolls(reward, paid, tmp_path):
    env = parallel_env(game(tmp_path, PIGOU, 4, False, tolls=toll("b", 6), value_of_time=2, reward=reward))  # fmt: skip
    observations, _ = env.reset(seed=0)
    assert list(observations["agent1.0"]["observation"][-3:]) == [2, 0, 6]
    assert set(env.step(dict.fromkeys(env.agents, 1))[1].values()) == {-paid}


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"tolls": toll("b", -1)}, r"tolls\[1\].price: should be greater than or equal to 0"),
        ({"tolls": toll("c*", 1)}, r"tolls\[1\]: the network has no link 'c\*'"),
        ({"tolls": toll([], 1)}, r"tolls\[1\].link"),
        ({"tolls": toll("b", 1, begin=9, end=3)}, "`end` must be after `begin`"),
        ({"tolls": toll("b", 1, begin=2000)}, "it never holds"),
        ({"tolls": toll("b", 1), "reward": "distance"}, "weighed against time"),
        ({"tolls": toll("b", 1, end=5), "static": True}, "no time of day"),
        ({"static": True, "backend": "ltm"}, "a mode of the backend delay"),
        ({"value_of_time": 0}, "value_of_time: should be greater than 0"),
        ({"agents": [group() | {"value_of_time": -1}]}, r"agents\[1\].value_of_time"),
        ({"trips": "trips.csv"}, "row 2: `value_of_time` must be above 0"),
    ],
)
def test_a_wrong_toll_is_a_clear_error(keys, message, tmp_path):
    files = {
        "links.csv": "\n".join(["id,from,to,length,speed,slope", *PIGOU]),
        "trips.csv": "id,origin,destination,depart,value_of_time\nx,s,t,0,0\n",
    }
    with pytest.raises(mrg_sumo.InputError, match=message):
        scenario_from(tmp_path, files, **{"horizon": 1000, "network": "links.csv", "agents": [group()]} | keys)  # fmt: skip


def test_a_price_of_anarchy_needs_an_equilibrium(tmp_path, cli, no_figures):
    options = ["--methods", "mf-dql,optimum", "--episodes", 1, "--workers", 1, "--out", tmp_path]
    result = cli("run", "pigou", "--no-gap", *options)
    summary = mrg_sumo.Run(tmp_path).summary
    assert (summary["methods"]["mf-dql"]["converged"], summary["price_of_anarchy"]) == (None, None)
    assert "no price of anarchy is given" in result.out
