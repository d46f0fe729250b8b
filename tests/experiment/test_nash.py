"""The Nash gap, against cases that can be worked out by hand."""

from dataclasses import replace

import pytest

import mrg_sumo
from mrg_sumo.experiment import nash
from mrg_sumo.experiment.deviations import Deviation
from mrg_sumo.experiment.progress import Progress
from mrg_sumo.experiment.replays import Replays
from mrg_sumo.experiment.run_folder import RunFolder
from mrg_sumo.experiment.workers import Workers, play
from mrg_sumo.methods.base import FixedRoutes
from mrg_sumo.model.costs import Cost
from mrg_sumo.report.charts import gap_curve
from mrg_sumo.report.data import RunData
from tests.helpers import group, on_routes, table_scenario, trained


def gap(scenario, routes=None, seeds=(0,)):
    episodes = [on_routes(scenario, routes, seed) for seed in seeds]
    return nash.nash_gap(episodes, Workers(scenario), Progress())


@pytest.mark.parametrize(
    ("routes", "value"),
    [(["l01 l13", "l02 l23"], 0), (["l01 l13"] * 2, 80 / 250), (["l02 l21 l13"] * 2, 170 / 340)],
)
def test_the_gap_on_braess_is_exact(routes, value):
    exact = pytest.approx(value)
    assert gap(mrg_sumo.load_scenario("braess"), routes) == nash.Gap(exact, "exact", None, exact)


def test_under_fifo_all_on_the_short_link_is_the_equilibrium_of_simple():
    by_exit = mrg_sumo.load_scenario("simple")
    fifo = replace(by_exit, diverge="fifo")
    assert on_routes(fifo).mean_travel_time == pytest.approx(19.0)
    assert gap(by_exit).value > 0.4
    assert gap(fifo).value < gap(by_exit).value / 10


def test_a_large_game_tries_everybody_or_else_a_sample(tmp_path, monkeypatch):
    links = ["near,s,t,10,1,1,,", "far,s,t,60,1,,,"]
    scenario = table_scenario(tmp_path, links, [group(count=400)], diverge="by-exit")
    # Agent i takes 10 + i, and would take 60 on the other link.
    truth = sum(max(10 + i - 60, 0) for i in range(400)) / sum(10 + i for i in range(400))
    found = gap(scenario)
    assert (found.kind, found.value, found.ci95) == ("sampled", pytest.approx(truth), 0)
    monkeypatch.setattr(nash, "_SAMPLED_WORK", 1_000_000)
    samples = [gap(scenario, seeds=[seed]) for seed in range(20)]
    assert sum(abs(one.value - truth) < one.ci95 < 0.15 for one in samples) >= 17


def test_a_few_badly_placed_agents_among_many_are_found(tmp_path):
    links = ["main,w,e,200,10,,,", "near,s,t,100,10,,,", "far,s,t,500,10,,,"]
    agents = [group("w", "e", 900, [0, 500]), group(count=2)]
    blocked = [{"link": "near", "begin": 0, "end": 700}]
    found = gap(table_scenario(tmp_path, links, agents, incidents=blocked))
    assert (found.kind, found.value) == ("sampled", pytest.approx(2 * 660 / (900 * 20 + 2 * 710)))
    assert nash.converged(found, 0) is False


def test_one_good_day_of_a_random_scenario_is_no_equilibrium(tmp_path):
    links = ["near,s,t,100,10,,,", "far,s,t,500,10,,,"]
    sometimes = [{"link": "near", "begin": 0, "end": 300, "chance": 0.5}]
    scenario = table_scenario(tmp_path, links, [group()], incidents=sometimes)
    good, bad = ([s for s in range(20) if len(scenario.day(s).incidents) == n] for n in (0, 1))
    verdicts = [
        nash.converged(gap(scenario, seeds=seeds), 0)
        for seeds in (good[:1], [*good[:6], bad[0]], good[:2])
    ]
    assert verdicts == [None, False, True]


def test_the_search_ends_where_routes_without_loops_are_countless(tmp_path):
    """All must wait for the last link, so every way through the grid might have been as quick."""
    cells = [(x, y) for x in range(8) for y in range(8)]
    links = [
        f"{a[0]}{a[1]}_{b[0]}{b[1]},n{a[0]}{a[1]},n{b[0]}{b[1]},80,10,,,"
        for a in cells
        for b in cells
        if abs(a[0] - b[0]) + abs(a[1] - b[1]) == 1
    ]
    blocked = [{"link": "gate", "begin": 0, "end": 800}]
    scenario = table_scenario(
        tmp_path, [*links, "gate,n11,t,80,10,,,"], [group("n00", count=2)], incidents=blocked
    )
    assert gap(scenario).value == 0


def test_not_arriving_is_no_way_to_save_a_toll(tmp_path):
    links = ["turnpike,s,t,100,10,,,", "track,s,t,5000,1,,,"]
    tolls = [{"link": "turnpike", "price": 3000}]
    scenario = table_scenario(tmp_path, links, [group()], tolls=tolls)
    assert gap(scenario, ["turnpike"]).value == 0
    assert gap(scenario, ["track"]).value > 0.5


@pytest.mark.parametrize(
    ("found", "unfinished", "verdict"),
    [
        (nash.Gap(0.009, "exact", at_most=0.009), 0, True),
        (nash.Gap(0.009, "exact"), 0, None),
        (nash.Gap(0.004, "sampled", 0.005, at_most=0.008), 0, True),
        (nash.Gap(0.004, "sampled", 0.005, at_most=0.2), 0, None),
        (nash.Gap(0.004, "sampled", 0.02), 0, None),
        (nash.Gap(0.014, "estimated", 0.008), 0, None),
        (nash.Gap(0.0, "estimated"), 0, None),
        (nash.Gap(0.03, "sampled", 0.01), 0, False),
        (None, 0, None),
        (nash.Gap(0.0, "exact"), 1, False),
    ],
)
def test_converged_is_yes_only_on_proof(found, unfinished, verdict):
    assert nash.converged(found, unfinished) is verdict


def test_the_table_says_unknown_without_a_gap_and_no_for_stuck_agents(cli, tmp_path, no_figures):
    for name, incidents, flag, verdict in (
        ("free", [], "--no-gap", "unknown"),
        ("stuck", [{"link": "road", "begin": 0}], "--gap", "no"),
    ):
        table_scenario(tmp_path / name, ["road,s,t,100,10,,,"], [group()], incidents=incidents)
        options = [
            "--methods",
            "tdsp",
            "--episodes",
            8,
            "--workers",
            1,
            "--out",
            tmp_path / name / "run",
        ]
        rows = [
            line.split() for line in cli("run", tmp_path / name, flag, *options).out.splitlines()
        ]
        assert next(row for row in rows if row[:1] == ["tdsp"])[-1] == verdict


@pytest.mark.parametrize("method", ["shortest", "reroute", "iql"])
def test_the_sampled_gap_finds_what_replaying_every_route_finds(method, monkeypatch):
    scenario = mrg_sumo.load_scenario("ow")
    episode = play(scenario, trained(scenario, 20, method).strategy, 0, True)
    exact = nash.exact_gap(scenario, episode)
    monkeypatch.setattr(nash, "_MOST_EXACT_AGENTS", 0)
    found = nash.nash_gap([episode], Workers(scenario), Progress())
    assert (found.kind, exact > 0.02) == ("sampled", True)
    assert 0.9 * exact <= found.value <= exact + 1e-9


def test_the_gap_is_in_the_scenarios_cost(tmp_path):
    links = ["lane,s,t,100,2,,,", "motorway,s,t,300,30,,,"]
    scenario = table_scenario(tmp_path, links, [group()], reward="distance")
    assert (gap(scenario, ["lane"]).value, gap(scenario, ["motorway"]).value) == (
        0,
        pytest.approx(2 / 3),
    )
    # On Braess with a shortcut, nobody gains alone by leaving it, but all gain a little.
    links = [
        "l01,n0,n1,45,1,0",
        "l02,n0,n2,0,1,10",
        "l13,n1,n3,0,1,10",
        "l23,n2,n3,45,1,0",
        "l21,n2,n1,1,1,0",
    ]
    for reward, value in (("time", 0), ("cooperative", (81 - (3 * 61 + 85) / 4) / 81)):
        scenario = table_scenario(
            tmp_path, links, [group("n0", "n3", 4)], "slope", backend="delay", reward=reward
        )
        assert gap(scenario, ["l02 l21 l13"] * 4).value == pytest.approx(value)


def test_under_the_reward_distance_a_stranded_car_is_not_cheap(tmp_path):
    links = ["sa,s,a,50,10,,,", "at,a,t,50,10,,,", "round,s,t,900,10,,,"]
    scenario = table_scenario(
        tmp_path,
        links,
        [group(depart=9)],
        reward="distance",
        incidents=[{"link": "at", "begin": 0}],
    )
    assert gap(scenario, ["sa at"]).value > 0.9
    assert gap(scenario, ["round"]).value == 0
    for method in ("mf-dql", "reroute"):
        assert play(scenario, trained(scenario, 60, method).strategy, 0, False).unfinished == 0


@pytest.mark.parametrize("backend", ["ltm", "ctm"])
@pytest.mark.parametrize("reward", ["time", "social"])
def test_a_branch_costs_what_driving_the_whole_day_again_does(tmp_path, backend, reward):
    links = ["in,s,a,100,10,0.5,,", "near,a,t,100,10,0.1,,", "far,a,t,300,10,0.2,,"]
    agents = [group(count=12, depart=[0, 60]), group(count=6, depart=[0, 200]) | {"arrive": 120}]
    tolls = [{"link": "far", "price": 7, "begin": 30, "end": 90}]
    scenario = table_scenario(tmp_path, links, agents, tolls=tolls, backend=backend, reward=reward)
    held, far = FixedRoutes.of(scenario, on_routes(scenario)), (0, 2)
    with Replays(scenario, held, 0) as replays:
        for agent in [*range(18), 3, 0]:
            depart = 11.0 * (agent % 7) if agent in scenario.choosers else None
            routes, times = list(held.routes), list(held.times)
            routes[agent], times[agent] = far, times[agent] if depart is None else depart
            again = play(scenario, FixedRoutes(routes, times=times), 0, True)
            stake = Cost(scenario).stakes(again)[agent]
            assert replays.cost(agent, Deviation(far, depart)) == pytest.approx(stake)


def test_the_gap_is_followed_through_training_and_plotted(tmp_path):
    run = mrg_sumo.run("simple", tmp_path / "run", methods=["mf-dql"], episodes=40, workers=1)
    updates = RunFolder(run.path).updates().dropna(subset="nash_gap")
    assert list(updates.episodes) == [2, 4, 8, 16, 32, 40]
    assert updates.nash_gap.iloc[0] > 0.1 > updates.nash_gap.iloc[-1]
    assert (run.path / "figures/gap-curve.png").is_file()
    kept = run.summary["methods"]["mf-dql"]["nash_gap"]
    _, mark = gap_curve(RunData(RunFolder(run.path))).axes[0].lines
    assert list(mark.get_ydata()) == [100 * kept] * 2
    assert mark.get_label() == f"mf-dql, as kept: {kept:.1%}"
