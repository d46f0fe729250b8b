"""The choice of when to leave, against Vickrey's bottleneck."""

import numpy as np
import pytest
from lxml import etree

import mrg_sumo
from mrg_sumo.experiment import nash
from mrg_sumo.experiment.progress import Progress
from mrg_sumo.experiment.workers import Workers, play
from mrg_sumo.formats.sumo.programs import run_program
from mrg_sumo.methods.base import FixedRoutes
from mrg_sumo.model.costs import Cost
from mrg_sumo.pettingzoo import env
from tests.helpers import group, table_scenario, trained

FREE_FLOW, ARRIVE = 50, 1500


def commuters(count, early=0.5, late=2, **keys):
    return group(count=count, depart=[0, 2000]) | {"arrive": ARRIVE, "early": early, "late": late} | keys  # fmt: skip


def bottleneck(folder, agents, capacity=0.5, links=(), **keys):
    links = [f"bridge,s,t,500,10,{capacity},0.15,5", *links]
    return table_scenario(folder, links, agents, **{"horizon": 2500, "backend": "pq"} | keys)


def learned(scenario, method="tdsp"):
    return play(scenario, trained(scenario, None, method).strategy, 1000, True)


def queueing(episode):
    return episode.mean_travel_time - FREE_FLOW


@pytest.mark.parametrize(
    ("count", "capacity", "early", "late", "backend", "method"),
    [
        (200, 0.5, 0.5, 2, "ltm", "mf-dql"),
        (300, 0.5, 0.8, 4, "pq", "tdsp"),
        (500, 1, 0.25, 1, "pq", "tdsp"),
        (150, 0.25, 0.5, 0.5, "pq", "tdsp"),
        (200, 0.5, 0.5, 2, "pq", "gawron"),
    ],
)
def test_learning_settles_at_vickreys_equilibrium(count, capacity, early, late, backend, method, tmp_path):  # fmt: skip
    scenario = bottleneck(tmp_path, [commuters(count, early, late)], capacity, backend=backend)
    episode, cost = learned(scenario, method), early * late / (early + late) * count / capacity
    assert Cost(scenario).trips(episode).mean() - FREE_FLOW == pytest.approx(cost, rel=0.05)
    assert queueing(episode) == pytest.approx(cost / 2, rel=0.1)
    assert nash.nash_gap([episode], Workers(scenario), Progress()).value <= 0.05


def test_vickreys_toll_takes_the_place_of_the_queue(tmp_path):
    times = np.arange(1100, 1600, 4)
    prices = 160 - np.maximum(0.5 * (1450 - times - 2), 2 * (times + 2 - 1450))
    tolls = [{"link": "bridge", "price": p, "begin": t, "end": t + 4} for t, p in zip(times.tolist(), prices.tolist(), strict=True) if p > 0]  # fmt: skip
    scenario = bottleneck(tmp_path, [commuters(200)], tolls=tolls)
    episode = learned(scenario)
    assert queueing(episode) <= 0.2 * 80
    assert Cost(scenario).total(episode) / 200 - FREE_FLOW == pytest.approx(80, rel=0.15)


def test_the_optimum_spreads_the_peak(tmp_path):
    scenario = bottleneck(tmp_path, [commuters(150)], learner={"q_network": False})
    episode = learned(scenario, "optimum")
    assert queueing(episode) < 0.5 * 60
    assert Cost(scenario).total(episode) / 150 - FREE_FLOW < 0.8 * 120


def test_she_leaves_in_time_for_the_slower_road_that_a_toll_sends_her_on(tmp_path):
    tolls, ring = [{"link": "bridge", "price": 500}], ["ring,s,t,2000,10,,,"]
    episode = learned(bottleneck(tmp_path, [commuters(1)], links=ring, tolls=tolls))
    assert (episode.routes, episode.arrival[0]) == (((1,),), pytest.approx(ARRIVE, abs=8))


@pytest.mark.parametrize("method", ["shortest", "reroute"])
def test_the_baselines_leave_to_be_on_time_at_free_flow_and_the_two_kinds_mix(method, tmp_path):
    files = {"trips.csv": "id,origin,destination,depart,depart_last,arrive,early,late\nsoon,s,t,0,100,900,0.25,\nplain,s,t,7,,,,\n"}  # fmt: skip
    scenario = bottleneck(tmp_path, [commuters(2)], files=files, trips="trips.csv")
    trips = mrg_sumo.simulate(scenario, method).trips
    assert list(trips.depart) == [7, 100, 1450, 1450]
    assert list(trips.cost) == [50, 50 + 0.25 * 750, 50, 52 + 2 * 2]


def test_the_gap_covers_a_change_of_departure(tmp_path):
    scenario = bottleneck(tmp_path, [commuters(1)])
    episode = play(scenario, FixedRoutes(((0,),), times=(1150.0,)), 0, True)
    gap = nash.nash_gap([episode], Workers(scenario), Progress())
    assert gap.value == pytest.approx(150 / 200, abs=0.005)


def test_a_policy_of_your_own_may_choose_the_departure(tmp_path):
    class Careful:
        margin = 100

        def choose(self, observation):
            return observation.options[0]

        def depart(self, departure):
            return departure.on_time - self.margin

    scenario, policy = bottleneck(tmp_path, [commuters(1)]), Careful()
    assert mrg_sumo.simulate(scenario, policy).trips[["depart", "cost"]].values.tolist() == [[1350, 100]]  # fmt: skip
    policy.margin = 5000
    with pytest.raises(mrg_sumo.InputError, match="She may leave from 0 to 2000"):
        mrg_sumo.simulate(scenario, policy)


def test_in_pettingzoo_leaving_is_her_first_action(tmp_path):
    from pettingzoo.test import api_test

    scenario = bottleneck(tmp_path, [commuters(1, depart=[0, 1990]), group(depart=30)])
    api_test(env(scenario), num_cycles=10)
    game, rewards = env(scenario), {}
    game.reset(seed=0)
    assert game.infos[game.agent_selection]["departures"][100] == 1000
    for name in game.agent_iter():
        observation, reward, done, _, info = game.last()
        assert game.observation_space(name).contains(observation)
        rewards[name] = rewards.get(name, 0) + reward
        game.step(None if done else 100 if info["departures"] else 0)
    assert rewards == {"agent1.0": -(50 + 0.5 * 450), "agent2.0": -50}


@pytest.mark.parametrize("backend", ["sumo", "meso"])
def test_on_sumo_commuters_spread_out_and_the_replay_agrees(backend, town, no_figures):
    agents = [group(count=30, depart=[0, 350]) | {"arrive": 300}]
    folder = town(agents=agents, horizon=600, backend=backend)
    run = mrg_sumo.run(folder, folder / "run", methods=["tdsp", "shortest"], episodes=20, eval_seeds=2, workers=1, gap=backend == "meso")  # fmt: skip
    methods = run.summary["methods"]
    assert methods["tdsp"]["mean_cost"] < 0.8 * methods["shortest"]["mean_cost"]
    run_program("sumo", ["-c", "tdsp.sumocfg", "--tripinfo-output", "t.xml"], run.path / "replay")
    plain = {t.get("id"): float(t.get("arrival")) for t in etree.parse(run.path / "replay/t.xml").iter("tripinfo")}  # fmt: skip
    trips = run.trips.query("method == 'tdsp' and seed == 1000").set_index("agent")
    assert plain == pytest.approx((trips.depart + trips.travel_time).to_dict(), abs=3)
    again = mrg_sumo.evaluate(run, workers=1, gap=False)
    assert again.trips.equals(run.trips)


def test_the_report_shows_the_peak_and_splits_the_cost(tmp_path):
    scenario = bottleneck(tmp_path, [commuters(20)])
    run = mrg_sumo.run(scenario, tmp_path / "run", methods=["shortest"], eval_seeds=1, workers=1)
    split = run.summary["methods"]["shortest"]["cost_split"]
    assert split == {"travel": 69, "early": 0, "late": 38, "toll": 0}
    assert {"departures.png", "cost-split.png"} <= {p.name for p in (run.path / "figures").iterdir()}  # fmt: skip


@pytest.mark.parametrize(
    ("agent", "message"),
    [
        (commuters(1, depart=[9, 3]), r"\[first, last\] in that order"),
        (commuters(1, early=-0.5), r"agents\[1\].early: should be greater than or equal to 0"),
        (commuters(1, depart=[0, 9000]), "goes beyond the horizon"),
        (commuters(1, arrive=9000), "`arrive` must lie"),
        (group() | {"late": 2}, "`late` means nothing without `arrive`"),
        ("x,s,t,9,3,100,1", "row 2: `depart_last` must not be before `depart`"),
        ("x,s,t,0,3,100,-1", "row 2: `early` and `late` are costs"),
    ],
)
def test_a_wrong_schedule_is_a_clear_error(agent, message, tmp_path):
    table = {"files": {"t.csv": f"id,origin,destination,depart,depart_last,arrive,late\n{agent}\n"}, "trips": "t.csv"}  # fmt: skip
    agents, keys = ([], table) if isinstance(agent, str) else ([agent], {})
    with pytest.raises(mrg_sumo.InputError, match=message):
        bottleneck(tmp_path, agents, **keys)


def test_a_schedule_with_no_equilibrium_or_no_choice_gets_a_warning(tmp_path, caplog):
    bottleneck(tmp_path, [commuters(1, early=1), commuters(1, depart=5)])
    assert "agents[1]: `early` is 1 or more" in caplog.text
    assert "agents[2]: has `arrive` and only one time" in caplog.text


def test_a_run_does_not_warn_again_of_its_own_copy_of_the_scenario(tmp_path, cli, no_figures):
    bottleneck(tmp_path / "town", [commuters(1, depart=5)])
    options = ["--methods", "shortest", "--workers", 1, "--out", tmp_path / "run"]
    assert cli("run", tmp_path / "town", *options).err.count("only one time to depart") == 1
