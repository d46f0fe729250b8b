"""The planner's search for tolls and signal timings."""

import json
import subprocess
import time
from itertools import product

import numpy as np
import pytest
from distributed import LocalCluster
from lxml import etree

import mrg_sumo
from mrg_sumo.experiment.run_folder import RunFolder
from mrg_sumo.experiment.seeds import evaluation_seeds
from mrg_sumo.experiment.workers import play
from mrg_sumo.formats.sumo.programs import run_program
from mrg_sumo.formats.sumo.timings import Timing
from mrg_sumo.methods.baselines.shortest import Shortest
from mrg_sumo.planner.signals import retimed
from mrg_sumo.planner.space import Changes, Problem, Space
from tests.helpers import COMMAND, build_network, group, write_scenario

LINKS = "id,from,to,length,speed,slope\na,s,t,100,1,0\nb,s,t,0,1,5\n"
QUICK = {"workers": 1, "eval_seeds": 2}


def pigou(folder, design, **keys):
    keys = {"horizon": 400, "network": "links.csv", "static": True, "agents": [group(count=20)]} | keys  # fmt: skip
    return write_scenario(folder, {"links.csv": LINKS}, design=design, **keys)


def tolls(link="b", price=(0, 100), **keys):
    return {"tolls": [{"link": link, "price": list(price), **keys}]}


def avenue(folder, count=1, kind="static", flows=(0.25, 0.08), backend="ltm", **entry):
    """A one-way avenue with `count` signals, 250 m apart, and a one-way street across each."""
    folder.mkdir(exist_ok=True)
    nodes = "".join(f'<node id="n{i}" x="{250 * i}" y="0"/>' for i in (0, count + 1))
    edges = "".join(f'<edge id="a{i}" from="n{i}" to="n{i + 1}" speed="12.5"/>' for i in range(count + 1))  # fmt: skip
    routes = f'<flow id="a" from="a0" to="a{count}" end="900" period="exp({flows[0]})"/>'
    for i in range(1, count + 1):
        nodes += f'<node id="n{i}" x="{250 * i}" y="0" type="traffic_light" tlType="{kind}"/>'
        nodes += f'<node id="u{i}" x="{250 * i}" y="200"/><node id="d{i}" x="{250 * i}" y="-200"/>'
        edges += f'<edge id="in{i}" from="u{i}" to="n{i}"/><edge id="out{i}" from="n{i}" to="d{i}"/>'  # fmt: skip
        routes += f'<flow id="x{i}" from="in{i}" to="out{i}" end="900" period="exp({flows[1]})"/>'
    build_network(folder, nodes, edges, options=["--tls.allred.time", "2"])
    return write_scenario(
        folder, {"other.rou.xml": f"<routes>{routes}</routes>"}, horizon=1400, network="net.xml",
        routes=["other.rou.xml"], backend=backend, agents=[group("n0", f"n{count + 1}", 5, [0, 600])],
        design={"signals": [{"signal": "n*", "cycle": [30, 120]} | entry]},
    )  # fmt: skip


def test_the_search_finds_pigous_toll_and_writes_a_scenario_that_runs(tmp_path, cli):
    result = cli("design", pigou(tmp_path, tolls()), "--out", tmp_path / "out", "--trials", 6, "--workers", 1)  # fmt: skip
    found = mrg_sumo.Design(tmp_path / "out")
    summary = found.summary
    assert summary["before"]["mean_travel_time"] >= 95
    assert summary["after"]["mean_travel_time"] == pytest.approx(75, rel=0.01)
    assert (summary["format"], summary["recommended"], len(found.trials)) == (1, True, 6)
    assert summary["gain_without_adapting"]["seconds"] == 0
    assert summary["after"]["nash_gap"] <= 0.01
    assert set(summary["search_seeds"]).isdisjoint(summary["evaluation_seeds"])
    assert "there would be no change" in result.out
    trips = mrg_sumo.simulate(found.path / "best", "mf-dql").trips
    assert trips.travel_time.mean() == summary["after"]["mean_travel_time"]
    (found.path / "report.html").unlink()
    assert cli("report", found.path).code == 0
    assert "% of the agents are better off" in (found.path / "report.html").read_text("utf-8")


def test_where_nothing_helps_no_change_is_recommended(tmp_path, cli, no_figures):
    result = cli("design", pigou(tmp_path, tolls("a")), "--out", tmp_path / "out", "--trials", 3, "--workers", 1)  # fmt: skip
    assert not mrg_sumo.Design(tmp_path / "out").summary["recommended"]
    assert "o change is recommended" in result.out


def test_a_killed_search_resumes_to_the_same_design(tmp_path, no_figures):
    folder, state = pigou(tmp_path, tolls()), tmp_path / "killed/search.json"
    options = ["--out", state.parent, "--trials", "14", "--workers", "2", "--eval-seeds", "2"]
    with subprocess.Popen([*COMMAND, "design", folder, *options], stderr=subprocess.DEVNULL) as run:
        while not state.is_file() or len(done := json.loads(state.read_text())["trials"]) < 6:
            assert run.poll() is None
            time.sleep(0.02)
        run.kill()
    assert not (state.parent / "design.json").exists()
    again = mrg_sumo.design(folder, state.parent, trials=14, resume=True, **QUICK)
    whole = mrg_sumo.design(folder, tmp_path / "whole", trials=14, **QUICK)
    assert again.trials.drop(columns="seconds").equals(whole.trials.drop(columns="seconds"))
    assert again.summary["tolls"] == whole.summary["tolls"]
    assert all(trial in json.loads(state.read_text())["trials"] for trial in done)
    with pytest.raises(mrg_sumo.InputError, match="was begun with seed = 0"):
        mrg_sumo.design(folder, state.parent, trials=14, seed=1, resume=True, **QUICK)


def test_trials_on_a_dask_cluster_give_the_same_design(tmp_path, no_figures):
    folder, addresses = pigou(tmp_path, tolls()), {"dashboard_address": "127.0.0.1:0"}
    with LocalCluster(
        1, threads_per_worker=1, host="127.0.0.1", scheduler_port=0, dashboard_address=None,
        worker_dashboard_address="127.0.0.1:0", local_directory=tmp_path,
        scheduler_kwargs={"dashboard": False} | addresses,
    ) as cluster:  # fmt: skip
        far = mrg_sumo.design(folder, tmp_path / "far", trials=4, eval_seeds=2, scheduler=cluster.scheduler_address)  # fmt: skip
    near = mrg_sumo.design(folder, tmp_path / "near", trials=4, **QUICK)
    assert far.trials.objective.equals(near.trials.objective)


def test_on_one_junction_the_search_comes_near_a_fine_grid(tmp_path, no_figures):
    scenario = mrg_sumo.load_scenario(avenue(tmp_path))
    found = mrg_sumo.design(scenario, tmp_path / "out", trials=16, episodes=2, gap=False, **QUICK)  # fmt: skip
    (today,) = Problem(scenario).choices.signals[0].timings

    def delay(greens, seeds):
        other = Changes(timings=(today.with_greens(greens),)).made(scenario)
        lost = []
        for episode in (play(other, Shortest(), seed, True) for seed in seeds):
            free = other.network.link_times[episode.passages.link].sum()
            lost.append((episode.all_travel_times.sum() - free) / len(episode.depart))
        return np.mean(lost)

    every = product(range(12, 22), range(36, 61, 3))
    grid = min(every, key=lambda greens: delay(greens, found.summary["search_seeds"]))
    durations, unseen = found.summary["signals"]["n1"]["after"]["durations"], evaluation_seeds(30)
    assert delay([durations[i] for i in today.greens], unseen) <= 1.05 * delay(grid, unseen)


def test_plain_sumo_confirms_a_design_of_safe_signals(tmp_path, no_figures):
    folder = avenue(tmp_path, 3, backend="sumo", min_green=8)
    found = mrg_sumo.design(folder, tmp_path / "out", trials=3, episodes=2, gap=False, **QUICK)
    old, new = (list(etree.parse(p).iter("tlLogic")) for p in (folder / "net.xml", found.path / "signals.add.xml"))  # fmt: skip
    for before, after in zip(old, new, strict=True):
        assert [p.get("state") for p in before] == [p.get("state") for p in after]
        assert 30 <= sum(float(phase.get("duration")) for phase in after) <= 120
        for a, b in zip(before, after, strict=True):
            green = "G" in a.get("state")
            assert float(b.get("duration")) >= 8 if green else float(a.get("duration")) == float(b.get("duration"))  # fmt: skip

    def plain(*more):
        options = ["-n", "net.xml", "-r", "other.rou.xml", "--seed", "1000", "--tripinfo-output", "t.xml"]  # fmt: skip
        run_program("sumo", [*options, *more], folder)
        trips = etree.parse(folder / "t.xml").iter("tripinfo")
        return np.mean([float(t.get("duration")) + float(t.get("departDelay")) for t in trips])

    designed = plain("-a", str(found.path / "signals.add.xml"))
    assert designed == pytest.approx(found.summary["after"]["background_by_seed"][0], rel=0.05)
    assert designed < 0.8 * plain()


def test_offsets_make_a_green_wave(tmp_path):
    scenario = mrg_sumo.load_scenario(avenue(tmp_path, 3, cycle=[60, 60]))
    space = Space(Problem(scenario), scenario, play(scenario, Shortest(), 0, True))
    middles = [
        t.offset + sum(t.durations[: t.greens[1]]) + t.durations[t.greens[1]] / 2
        for t in space.changes(space.guesses[0] | {"pace": 1}).timings
    ]
    assert np.diff(middles) % 60 == pytest.approx([20, 20], abs=1.5)


def test_amber_all_red_and_a_crossings_clearance_keep_their_times():
    states = ["GrGG", "GrrG", "yrrG", "rrrG", "rGrG", "ryrG"]
    timing = Timing("x", 0, (30, 5, 3, 2, 30, 3), tuple({"state": state} for state in states))
    assert retimed(timing, 60, np.array([100.0, 1]), 7).durations == (40, 5, 3, 2, 7, 3)
    assert retimed(timing, 60, np.array([2.0, 1]), 7).durations == (31, 5, 3, 2, 16, 3)


def test_a_phase_in_which_streams_only_go_on_and_a_walkers_head_start_keep_their_times():
    states = ["GGrr", "Gyrr", "Grrr", "yrrr", "rrrG", "rrGG", "rryr"]
    phases = tuple({"state": state} for state in states)
    assert Timing("x", 0, (20, 3, 8, 3, 7, 20, 3), phases, {3: 9.0}).greens == (0, 5)


def crossing(folder, walkers):
    """A street of six lanes with a signalled crossing, which has a green of its own."""
    nodes = '<node id="s" x="-150" y="0"/><node id="x" x="0" y="0" type="traffic_light"/><node id="t" x="150" y="0"/>'
    edges = "".join(
        f'<edge id="{a}{b}" from="{a}" to="{b}" numLanes="3" sidewalkWidth="2"/>'
        for a, b in ("sx", "xt", "tx", "xs")
    )
    build_network(folder, nodes, edges, '<crossing node="x" edges="sx xs"/>')
    phases = {"GGGGGGr": 25, "yyyyyyr": 3, "rrrrrrG": 30, "rrrrrrr": 2}
    program = "".join(f'<phase state="{state}" duration="{d}"/>' for state, d in phases.items())
    walk = '<walk from="sx" to="xs" arrivalPos="10"/>'
    flow = f'<personFlow id="p" end="300" number="{walkers}" departPos="135">{walk}</personFlow>'
    files = {
        "plan.add.xml": f'<additional><tlLogic id="x" programID="own" type="static">{program}</tlLogic></additional>',
        "people.rou.xml": f"<routes>{flow}</routes>",
    }
    return write_scenario(
        folder,
        files,
        horizon=700,
        network="net.xml",
        additional=["plan.add.xml"],
        routes=["people.rou.xml"] if walkers else [],
        agents=[group(count=20, depart=[0, 300])],
        design={"signals": [{"signal": "x"}]},
    )


def test_a_timing_that_costs_walkers_more_than_it_saves_drivers_is_not_recommended(
    tmp_path, no_figures
):
    found = mrg_sumo.design(
        crossing(tmp_path, 150), tmp_path / "out", trials=2, episodes=1, gap=False, **QUICK
    )
    assert found.summary["before"]["people"] == 150
    assert found.trials.objective[1] > found.trials.objective[0]
    assert not found.summary["recommended"]


def test_a_retimed_signal_leaves_time_to_cross_and_says_that_walkers_were_not_counted(
    tmp_path, cli, no_figures
):
    options = ["--trials", 2, "--episodes", 1, "--eval-seeds", 3, "--no-gap", "--workers", 1]
    result = cli("design", crossing(tmp_path, 0), "--out", tmp_path / "out", *options)
    _, _, walk, all_red = mrg_sumo.Design(tmp_path / "out").summary["signals"]["x"]["after"][
        "durations"
    ]
    assert (walk + all_red, all_red) == (19.2 / 1.2, 2)
    assert "everyone but people on foot" in result.out


def test_a_toll_under_which_fewer_arrive_is_not_recommended(tmp_path, no_figures):
    links = "id,from,to,length,speed,capacity\nroad,s,m,500,10,\nbridge,m,t,300,10,0.2\n"
    keys = {"horizon": 500, "network": "links.csv", "design": tolls("bridge", (900, 2000), end=500)}
    agents = [{"origin": "s", "destination": "t", "count": 20, "arrive": 350}]
    folder = write_scenario(tmp_path, {"links.csv": links}, agents=agents, **keys)
    found = mrg_sumo.design(folder, tmp_path / "out", trials=3, episodes=6, gap=False, **QUICK)
    assert found.trials.unfinished.max() == found.summary["after"]["unfinished"] == 0
    assert found.trials.objective.min() >= 80


def test_a_designed_toll_replaces_todays_only_where_and_when_it_holds(tmp_path):
    today = [{"link": ["a", "b"], "price": 7}]
    folder = pigou(tmp_path, tolls(begin=100, end=200, knots=2), static=False, backend="delay", tolls=today)  # fmt: skip
    scenario = mrg_sumo.load_scenario(folder)
    space = Space(Problem(scenario), scenario, play(scenario, Shortest(), 0, True))
    prices = space.changes({"toll1.price1": 0, "toll1.price2": 100}).made(scenario).tolls
    times = np.array([50, 125, 175, 250])
    assert prices.price(1, times) == pytest.approx([7, 25, 75, 7], abs=0.5)
    assert list(prices.price(0, times)) == [7] * 4


@pytest.mark.parametrize(
    ("design", "message"),
    [
        (tolls(price=[60, 0]), "design.tolls[1].price: must be one number, or [least, most] in that order"),
        (tolls(price=[-1, 5]), "design.tolls[1].price: should be greater than or equal to 0"),
        (tolls(price=[5, 5]), "nothing to change"),
        (tolls("c"), "design.tolls[1]: the network has no link 'c'"),
        (tolls(knots=3), "needs both"),
        (tolls(knot=3), "Did you mean 'knots'?"),
        ({}, "nothing to change"),
        ({"signals": [{"signal": "*"}]}, "only a SUMO network has signals"),
    ],
)  # fmt: skip
def test_a_wrong_design_of_tolls_is_a_clear_error_at_check(design, message, tmp_path, cli):
    result = cli("check", pigou(tmp_path, design))
    assert (result.code, message in result.err) == (2, True), result.err


@pytest.mark.parametrize(
    ("entry", "message"),
    [
        ({"signal": "n11"}, "no signal 'n11'. Did you mean 'n1'?"),
        ({"cycle": [120, 40]}, "design.signals[1].cycle: must be one number, or [least, most]"),
        ({"min_green": 70}, "'n1' needs a cycle of"),
        ({"kind": "actuated"}, "nothing to change. Left alone, being actuated"),
    ],
)
def test_a_wrong_design_of_signals_is_a_clear_error_at_check(entry, message, tmp_path, cli):
    result = cli("check", avenue(tmp_path, **entry))
    assert (result.code, message in result.err) == (2, True), result.err


def test_an_actuated_signal_is_retimed_if_asked_for(tmp_path):
    scenario = mrg_sumo.load_scenario(avenue(tmp_path, kind="actuated", actuated=True))
    assert [timing.signal for timing in Problem(scenario).choices.signals[0].timings] == ["n1"]


def test_the_search_looks_beyond_the_tolls_that_empty_a_road(tmp_path, no_figures):
    """Every price from 25 up gives 65 s. The optimum is at 22.5, where it is 64.6875 s."""
    mrg_sumo.design("braess-tolls", tmp_path, trials=16, seed=1, eval_seeds=2, workers=1)
    after = RunFolder(tmp_path).read_json("design.json")["after"]
    assert 64.68 < after["mean_travel_time"] < 64.9
