"""A cordon is paid once a trip, and every method that sees tolls knows it."""

from itertools import product

import numpy as np
import pytest

import mrg_sumo
from mrg_sumo.experiment import nash
from mrg_sumo.experiment.deviations import promising_deviations
from mrg_sumo.experiment.workers import play
from mrg_sumo.model.costs import Cost
from mrg_sumo.pettingzoo import parallel_env
from tests.helpers import build_network, group, on_routes, scenario_from, table_scenario, trained

# Twice in a row, she takes 10 s through a gate or 40 s round it.
ROADS = [
    "gate1,s,m,100,10,",
    "round1,s,m,400,10,",
    "gate2,m,t,100,10,",
    "round2,m,t,400,10,",
]
METHODS = ["mf-dql", "tdsp", "pretrained", "shortest", "reroute", "gawron"]


def cordon(price, link="gate*", **window):
    return {"link": link, "price": price, "once": True, **window}


def town(folder, tolls, agents=None, **keys):
    return table_scenario(folder, ROADS, agents or [group()], "capacity", tolls=tolls, **keys)


def driven(scenario, method):
    episode = play(scenario, trained(scenario, None, method).strategy, 1000, True)
    routes = [" ".join(scenario.network.route_ids(route)) for route in episode.routes]
    return routes, list(Cost(scenario).paid(episode))


@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize(
    ("price", "route", "paid"), [(45, "gate1 gate2", 45), (70, "round1 round2", 0)]
)
def test_she_pays_once_where_the_two_gates_together_are_worth_it(
    method, price, route, paid, tmp_path
):
    assert driven(town(tmp_path, [cordon(price)]), method) == ([route], [paid])


@pytest.mark.parametrize("method", ["mf-dql", "tdsp", "shortest"])
@pytest.mark.parametrize(
    ("tolls", "route", "paid"),
    [
        ([cordon(45, begin=5)], "gate1 round2", 0),
        ([cordon(45, end=25), cordon(25, begin=25)], "gate1 gate2", 45),
        ([cordon(58, end=25), cordon(15, begin=25)], "round1 gate2", 15),
        ([cordon(10), {"link": "gate2", "price": 35}], "gate1 round2", 10),
        ([cordon(20), cordon(35, "gate2")], "gate1 round2", 20),
        ([cordon(20), cordon(25, "gate2")], "gate1 gate2", 45),
    ],
    ids=["free at first", "falls", "falls far", "and a toll", "dear inner", "cheap inner"],
)
def test_the_price_is_that_of_her_first_charged_crossing(method, tolls, route, paid, tmp_path):
    assert driven(town(tmp_path, tolls), method) == ([route], [paid])


def test_the_nash_gap_knows_that_the_second_gate_is_free(tmp_path):
    scenario = town(tmp_path, [cordon(45)])
    episode = on_routes(scenario, ["round1 round2"])
    assert nash.exact_gap(scenario, episode) == pytest.approx(15 / 80)
    ((best,),) = promising_deviations(scenario, episode, [0], 1)
    assert scenario.network.route_ids(best.route) == ["gate1", "gate2"]


def test_a_static_game_is_solved_with_the_cordon_paid_once(tmp_path):
    """Each gate takes 1 s a driver and each way round 60 s, so 2 x + 40 = 120 for x drivers."""
    links = ["gate1,s,m,0,1,1", "round1,s,m,60,1,0", "gate2,m,t,0,1,1", "round2,m,t,60,1,0"]
    keys = {"static": True, "tolls": [cordon(40)]}
    scenario = table_scenario(tmp_path, links, [group(count=100)], "slope", **keys)
    routes, paid = driven(scenario, "mf-dql")
    assert set(routes) == {"gate1 gate2", "round1 round2"}
    assert routes.count("gate1 gate2") in (39, 40)
    assert sum(paid) == 40 * routes.count("gate1 gate2")
    assert nash.exact_gap(scenario, on_routes(scenario, ["round1 round2"] * 100)) == pytest.approx(
        (120 - 42) / 120
    )


@pytest.mark.parametrize("seed", range(4))
def test_shortest_finds_the_cheapest_of_all_routes_through_three_cordons(seed, tmp_path):
    rng, stages = np.random.default_rng(seed), range(5)
    ids = [[f"l{i}{side}" for side in "ab"] for i in stages]
    links = [f"{x},n{i},n{i + 1},{rng.integers(1, 30) * 10},10," for i in stages for x in ids[i]]
    gates = (rng.choice(np.ravel(ids), 4, replace=False).tolist() for _ in range(3))
    tolls = [cordon(int(rng.integers(3, 25)), own) for own in gates]
    scenario = table_scenario(tmp_path, links, [group("n0", "n5")], "capacity", tolls=tolls)

    def cost(route):
        time = scenario.network.route_time(tuple(scenario.network.index[x] for x in route))
        return time + sum(toll["price"] for toll in tolls if set(toll["link"]) & set(route))

    for method in ("shortest", "reroute", "tdsp"):
        (route,), _ = driven(scenario, method)
        assert cost(route.split()) == pytest.approx(min(map(cost, product(*ids))))


def test_a_policy_sees_no_toll_at_a_cordon_that_she_has_paid(tmp_path):
    seen = []

    class Through:
        def choose(self, observation):
            gate = next(one for one in observation.options if one.link.startswith("gate"))
            seen.append((gate.toll, observation.traffic.links()["gate2"].toll))
            return gate

    trips = mrg_sumo.simulate(town(tmp_path, [cordon(45)]), Through()).trips
    assert (seen, list(trips.toll), list(trips.cost)) == ([(45, 45), (0, 0)], [45], [65])


def test_pettingzoo_charges_a_cordon_once(tmp_path):
    env, total = parallel_env(town(tmp_path, [cordon(45)])), 0.0
    env.reset(seed=0)
    while env.agents:
        total += sum(env.step(dict.fromkeys(env.agents, 0))[1].values())
    assert total == -65


def test_on_sumo_she_pays_once_on_every_seed(tmp_path, no_figures):
    places = {"s": (0, 0), "a": (200, 0), "b": (400, 0), "c": (600, 0), "t": (800, 0)}
    places |= {"p": (300, 300), "q": (500, 300)}
    nodes = "".join(f'<node id="{n}" x="{x}" y="{y}"/>' for n, (x, y) in places.items())
    edges = "".join(
        f'<edge id="{a}{b}" from="{a}" to="{b}" speed="10"/>'
        for a, b in ("sa", "ab", "bc", "ct", "ap", "pb", "bq", "qc")
    )
    build_network(tmp_path, nodes, edges)
    tolls = [cordon(60, ["ab", "bc"], begin=10, end=500)]
    keys = {"network": "net.xml", "horizon": 600, "agents": [group()], "tolls": tolls}
    options = {"methods": ["pretrained", "reroute"], "eval_seeds": 2, "workers": 1}
    trips = mrg_sumo.run(scenario_from(tmp_path, **keys), tmp_path / "out", **options).trips
    assert (set(trips.route), list(trips.toll)) == ({"sa ab bc ct"}, [60] * 4)


def test_design_prices_a_cordon(tmp_path, no_figures):
    """Half should take the gates, which needs 2 x 50 + price = 200."""
    links = ["gate1,s,m,0,1,1", "gate2,m,t,0,1,1", "round,s,t,200,1,0"]
    keys = {"static": True, "design": {"tolls": [cordon([0, 300])]}}
    scenario = table_scenario(tmp_path, links, [group(count=100)], "slope", **keys)
    found = mrg_sumo.design(scenario, tmp_path / "out", trials=6, workers=1)
    (toll,) = found.summary["tolls"]
    assert toll["once"]
    assert toll["price"] == pytest.approx(100, rel=0.1)
    assert found.summary["after"]["mean_travel_time"] == pytest.approx(150, rel=0.01)


def test_too_many_cordons_are_a_clear_error(tmp_path):
    tolls = [cordon(5, road.split(",")[0]) for road in ROADS]
    with pytest.raises(mrg_sumo.InputError, match="4 cordons, and at most 3"):
        town(tmp_path, tolls)
