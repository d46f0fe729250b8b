"""The Nash gap that is estimated by trial, as on SUMO."""

import numpy as np
import pytest

import mrg_sumo
from mrg_sumo.experiment import nash
from mrg_sumo.experiment.progress import Progress
from mrg_sumo.experiment.trials import Deviating, Response, Trial
from mrg_sumo.experiment.workers import Workers, play
from mrg_sumo.methods.base import FixedRoutes
from mrg_sumo.methods.baselines.reroute import Reroute
from mrg_sumo.methods.baselines.shortest import Original
from mrg_sumo.report.gaps import gap_sentences
from tests.helpers import build_network, group, on_routes, scenario_from, table_scenario

TOP, BOTTOM = "sa au ub bt", "sa ad db bt"


def fixed(scenario, routes):
    index = scenario.network.index
    return FixedRoutes(tuple(tuple(index[link] for link in route.split()) for route in routes))


def estimate(scenario, policy):
    return nash.estimated_gap(policy, Workers(scenario), Progress())


def two_roads(folder, count=4, bottom=-50, **keys):
    points = {"s": (-99, 0), "a": (0, 0), "u": (200, 50), "d": (200, bottom), "b": (400, 0)}
    points["t"] = (499, 0)
    nodes = "".join(f'<node id="{n}" x="{x}" y="{y}"/>' for n, (x, y) in points.items())
    edges = "".join(
        f'<edge id="{e}" from="{e[0]}" to="{e[1]}"/>' for e in ("sa", "au", "ub", "ad", "db", "bt")
    )
    build_network(folder, nodes, edges)
    agents = [group(count=count, depart=[0, 15 * count])]
    return scenario_from(folder, network="net.xml", horizon=500, agents=agents, **keys)


def test_on_sumo_luck_is_no_gain(tmp_path):
    scenario = two_roads(tmp_path)
    found = estimate(scenario, fixed(scenario, [BOTTOM] * 4))
    assert abs(found.value) < 0.02
    assert nash.converged(found, 0) is None


def test_on_sumo_a_planted_gap_is_found(tmp_path):
    scenario = two_roads(tmp_path, count=20, bottom=-280)
    good, spoiled = (fixed(scenario, ([TOP] * 9 + [way]) * 2) for way in (TOP, BOTTOM))
    means = [
        np.mean([play(scenario, policy, seed, False).mean_travel_time for seed in range(20)])
        for policy in (good, spoiled)
    ]
    planted, found = 1 - means[0] / means[1], estimate(scenario, spoiled)
    assert 0.04 < planted < 0.06
    assert 0 < found.value - found.ci95 < planted < found.value + found.ci95


@pytest.mark.parametrize("backend", ["sumo", "meso"])
@pytest.mark.parametrize("base", [Reroute(10, 60), Original()], ids=["device", "untouched"])
def test_only_those_who_deviate_leave_their_method(tmp_path, backend, base):
    scenario = two_roads(tmp_path, bottom=-330, backend=backend)
    response = Response("the long way", fixed(scenario, [BOTTOM] * 4))
    episode = play(scenario, Deviating(base, response, frozenset({2})), 0, True)
    assert episode.routes == fixed(scenario, [TOP, TOP, BOTTOM, TOP]).routes


def test_the_command_measures_it_only_when_asked_and_calls_it_a_lower_bound(cli, tmp_path):
    scenario = two_roads(
        tmp_path, count=2, incidents=[{"link": "ub", "begin": 0, "end": 300}], bottom=-80
    )
    run = mrg_sumo.run(scenario, tmp_path / "run", methods=["shortest"], eval_seeds=1, workers=1)
    assert run.summary["methods"]["shortest"]["nash_gap"] is None
    assert "is a lower bound" in cli("evaluate", run.path, "--gap", "--workers", 1).out
    entry = mrg_sumo.Run(run.path / "evaluation").summary["methods"]["shortest"]
    assert (entry["nash_gap_kind"], 0.75 < entry["nash_gap"] < 0.9) == ("estimated", True)


@pytest.mark.parametrize("count", [3, 40, 400])
def test_on_ltm_it_agrees_with_replaying_each_agent(tmp_path, count):
    links = ["near,s,t,100,10,0.1,,", "far,s,t,200,10,,,"]
    scenario = table_scenario(
        tmp_path, links, [group(count=count, depart=[0, count])], horizon=9000
    )
    exact = nash.nash_gap([on_routes(scenario)], Workers(scenario), Progress()).value
    found = estimate(scenario, FixedRoutes(scenario.free_flow_routes))
    assert 0.05 < 0.8 * exact < found.value < exact + found.ci95 + 1e-9


def test_what_a_group_gains_by_going_together_is_no_gain(tmp_path):
    """Braess's drivers would all be better off if many of them left the short cut."""
    scenario = mrg_sumo.load_scenario("braess-4000")
    ids, everyone = [link.id for link in scenario.network.links], np.arange(4000)
    assert len(scenario.free_flow_routes[0]) == 3
    first = scenario.free_flow_routes[0][0]
    (other,) = set(scenario.options(first, 0)) - set(scenario.free_flow_routes[0])
    response = Response("round", fixed(scenario, [f"{ids[first]} {ids[other]}"] * 4000))
    trial = Trial(FixedRoutes(scenario.free_flow_routes), Workers(scenario), Progress())
    (day,) = trial.days(response, everyone, [0])
    # She takes 40 + 45, where one who stays takes 40 + 39.6.
    assert day.savings == pytest.approx(-5.4)


def test_a_better_departure_is_found(tmp_path):
    agents = [group(count=40, depart=[0, 600]) | {"arrive": 300}]
    scenario = table_scenario(tmp_path, ["bridge,s,t,100,10,0.25,,"], agents)
    exact = nash.nash_gap([on_routes(scenario)], Workers(scenario), Progress()).value
    assert 0.3 < estimate(scenario, FixedRoutes(scenario.free_flow_routes)).value < exact


def test_finding_nothing_is_said_with_its_precision():
    def entry(value, interval):
        gap = {"nash_gap": value, "nash_gap_ci95": interval, "nash_gap_kind": "estimated"}
        return gap | {"unfinished": 0}

    (text,) = gap_sentences(
        {"a": entry(0.01, 0.02), "b": entry(-0.01, 0.015), "c": entry(0.2, 0.02)}
    )
    assert text.endswith(
        "Under a, no better route was found, to within 3.0%. "
        "Under b, no better route was found, to within 1.5%."
    )
