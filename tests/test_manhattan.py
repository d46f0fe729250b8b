"""The bundled Manhattan network and scenarios, on real SUMO."""

import runpy
from itertools import permutations

import numpy as np
import pytest
from lxml import etree

import mrg_sumo
from mrg_sumo.experiment.run_folder import RunFolder
from mrg_sumo.experiment.workers import play
from mrg_sumo.formats import xml
from mrg_sumo.formats.sumo.network import read_network
from mrg_sumo.formats.sumo.programs import run_program
from mrg_sumo.methods.base import FixedRoutes
from mrg_sumo.methods.storage import load_strategy
from mrg_sumo.model.paths import ShortestPaths
from mrg_sumo.model.places import Places
from tests.helpers import ROOT, at_random, drive, shared_data

pytestmark = [pytest.mark.xdist_group("manhattan"), pytest.mark.usefixtures("no_figures")]
ACCIDENT = "broadway_140_139"


@pytest.fixture(scope="module")
def scenario():
    return mrg_sumo.load_scenario("manhattan-accident")


def short_run(name, tmp_path_factory, methods):
    out = tmp_path_factory.mktemp(name)
    return mrg_sumo.run(name, out, methods=methods, episodes=6, eval_seeds=1, workers=2)


@pytest.fixture(scope="module")
def accident_run(tmp_path_factory):
    return short_run("manhattan-accident", tmp_path_factory, ["mf-dql", "shortest"])


def test_the_network_is_what_its_street_table_builds(tmp_path):
    runpy.run_path(str(ROOT / "nets/manhattan/build.py"))["build"](tmp_path / "net.xml")
    built, bundled = (
        read_network(xml.parse(path.read_bytes(), path), path)
        for path in (tmp_path / "net.xml", ROOT / "nets/manhattan/manhattan.net.xml")
    )
    assert (built.links, built.turns) == (bundled.links, bundled.turns)


def test_the_demand_is_the_papers(scenario):
    assert (len(scenario.agents), len(scenario.destinations), scenario.horizon) == (120, 2, 1000)
    assert len({(agent.origin, agent.goal) for agent in scenario.agents}) == 4
    vehicles = {"avenues": 0, "streets": 0}
    for flow in scenario.background.flows:
        across = scenario.network.links[flow.routes[0][0]].name.startswith("West")
        vehicles["streets" if across else "avenues"] += (flow.end - flow.begin) / flow.period
    assert vehicles == pytest.approx({"avenues": 1600, "streets": 500}, abs=1)


def test_free_flow_times_are_within_15_percent_of_the_real_streets(scenario, tmp_path):
    options = ["--osm-files", str(shared_data("osm/upper_manhattan.osm")), "-o", "net.xml"]
    options += ["--output.street-names", "--keep-edges.by-vclass", "passenger", "--junctions.join"]
    options += ["--geometry.remove", "--speed.factor", "0", "--speed.offset", "11.18"]
    run_program("netconvert", options, tmp_path)
    real = read_network(xml.parse((tmp_path / "net.xml").read_bytes(), "real"), "real")
    names = [
        "Broadway & W 133rd St", "Broadway & W 140th St", "Broadway & W 145th St",
        "Amsterdam Ave & W 135th St", "Amsterdam Ave & W 141st St", "Amsterdam Ave & W 145th St",
        "Riverside Dr & W 135th St", "Riverside Dr & W 145th St",
        "Convent Ave & W 135th St", "Convent Ave & W 145th St",
    ]  # fmt: skip

    def times(network):
        places = [Places(network).find(name) for name in names]
        paths = ShortestPaths(network, [place.last_links for place in places])
        return [paths.cost(places[a].first_links, b) for a, b in permutations(range(len(names)), 2)]

    assert times(scenario.network) == pytest.approx(times(real), rel=0.15)


def test_the_accident_stops_all_passage_for_its_duration(scenario, accident_run):
    for method in ("mf-dql", "shortest"):
        passages = RunFolder(accident_run.path).read_episode(method).passages
        left = passages.leave[passages.link == scenario.network.index[ACCIDENT]]
        assert (left < 180).sum() > 10
        assert not ((left > 190) & (left < 490)).any()
        assert ((left > 490) & (left < 560)).sum() > 10


def test_each_agent_drives_the_links_she_chose_in_heavy_traffic(scenario):
    wander, rng = at_random(0), np.random.default_rng(0)

    def pick(decision):
        goal = scenario.agents[decision.agent].goal
        return (
            wander(decision)
            if rng.random() < 0.25
            else scenario.free_flow.route(decision.options, goal)[0]
        )

    episode, chosen = drive(scenario, pick)
    finished = ~np.isnan(episode.arrival[:120])
    assert finished.sum() > 60
    assert len(set(chosen)) > 60
    for driven, links, done in zip(episode.routes, chosen, finished, strict=True):
        assert driven == (links if done else links[: len(driven)])


def test_trained_agents_detour_more_with_the_accident_than_without(accident_run, tmp_path_factory):
    def detours(run):
        trips = run.trips.query("method == 'mf-dql' and 150 <= depart < 400")
        trips = trips[trips.origin.str.startswith("Broadway & West 146")]
        return 1 - trips.route.str.contains(ACCIDENT).mean()

    ordinary = short_run("manhattan", tmp_path_factory, ["mf-dql"])
    assert detours(accident_run) > 0.8
    assert detours(accident_run) > detours(ordinary) + 0.3


def test_a_few_episodes_already_beat_the_shortest_path(accident_run):
    methods = accident_run.summary["methods"]
    assert methods["mf-dql"]["mean_travel_time"] < 0.8 * methods["shortest"]["mean_travel_time"]


def test_plain_sumo_replays_the_reported_mean(accident_run, scenario, tmp_path):
    config = accident_run.path / "replay" / "mf-dql.sumocfg"
    options = ["--tripinfo-output", "trips.xml", "--tripinfo-output.write-unfinished"]
    run_program("sumo", ["-c", str(config), *options], tmp_path)
    agents = set(accident_run.trips.agent)
    times = [
        float(trip.get("duration")) + float(trip.get("departDelay"))
        for trip in etree.parse(tmp_path / "trips.xml").iterfind("tripinfo")
        if trip.get("id") in agents
    ]
    assert len(times) == 120

    # Cars that know their whole route pick lanes a little differently. On one seed that can move
    # the mean by several percent, so steered and fixed routes are compared on three.
    folder = RunFolder(accident_run.path)
    policy = load_strategy(folder.policy("mf-dql"), scenario)
    steered = [folder.read_episode("mf-dql"), *(play(scenario, policy, s, False) for s in (1001, 1002))]  # fmt: skip
    fixed = [play(scenario, FixedRoutes.of(scenario, e), e.seed, False).mean_travel_time for e in steered]  # fmt: skip
    assert np.mean(times) == pytest.approx(fixed[0], rel=0.001)
    assert np.mean(fixed) == pytest.approx(np.mean([e.mean_travel_time for e in steered]), rel=0.05)


def test_ltm_is_within_20_percent_of_sumo(accident_run):
    ordinary = mrg_sumo.simulate("manhattan").trips.travel_time.mean()
    accident = accident_run.summary["methods"]["shortest"]["mean_travel_time"]
    for name, on_sumo in (("manhattan", ordinary), ("manhattan-accident", accident)):
        on_ltm = mrg_sumo.simulate(name, backend="ltm").trips.travel_time.mean()
        assert on_ltm == pytest.approx(on_sumo, rel=0.2)


def test_a_policy_from_sumo_also_drives_on_ltm(accident_run):
    methods = mrg_sumo.evaluate(accident_run, backend="ltm", workers=1, gap=False).summary[
        "methods"
    ]
    assert methods["mf-dql"]["mean_travel_time"] < 0.8 * methods["shortest"]["mean_travel_time"]
