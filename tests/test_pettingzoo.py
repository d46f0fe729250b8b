import sys
from dataclasses import replace

import pytest
from pettingzoo.test import api_test, parallel_api_test, parallel_seed_test, seed_test

from mrg_sumo import load_scenario, simulate
from mrg_sumo.backends import BACKENDS
from mrg_sumo.pettingzoo import env, parallel_env
from tests.helpers import group, run_isolated

pytestmark = pytest.mark.filterwarnings("ignore::UserWarning:pettingzoo")


@pytest.mark.parametrize("backend", BACKENDS)
def test_pettingzoos_own_checks_pass(town, backend):
    folder = town(backend=backend)
    for check, game in ((api_test, env(folder)), (parallel_api_test, parallel_env(folder))):
        check(game, num_cycles=100)
        game.close()
    if not BACKENDS[backend].sumo:
        seed_test(lambda: env(folder))
        parallel_seed_test(lambda: parallel_env(folder))


def returns(game, seed=0, between=lambda: None):
    """Each agent's total reward and how she ended, when all take the quickest link."""
    totals, ends = {}, {}
    game.reset(seed=seed)
    for agent in game.agent_iter():
        seen, reward, arrived, cut_off, _ = game.last()
        totals[agent] = totals.get(agent, 0) + reward
        ends[agent] = (arrived, cut_off)
        between()
        quickest = seen["observation"][3::3][: seen["action_mask"].sum()].argmin()
        game.step(None if arrived or cut_off else quickest)
    game.close()
    return totals, ends


def test_two_sumo_environments_in_one_process_leave_each_other_alone(town):
    script = f"""
from tests.test_pettingzoo import *
folder = {str(town(agents=[group(count=3)]))!r}
seed_test(lambda: env(folder))
parallel_seed_test(lambda: parallel_env(folder))
alone, other = returns(env(folder), 1), env(folder)
assert returns(env(folder), 1, between=lambda: other.reset(seed=2)) == alone
other.close()
assert returns(env(folder), 2) != alone
print("undisturbed")
"""
    assert "undisturbed" in run_isolated([sys.executable, "-c", script])


@pytest.mark.parametrize("backend", ["sumo", "ltm"])
def test_rewards_add_up_to_the_trip_and_the_horizon_truncates(town, backend):
    folder = town(backend=backend, horizon=100)
    trips = simulate(folder).trips.set_index("agent")
    totals, ends = returns(env(folder))
    assert totals == pytest.approx((-trips.travel_time).to_dict())
    assert ends == {agent: (done, not done) for agent, done in trips.finished.items()}
    assert set(trips.finished) == {True, False}


@pytest.mark.parametrize(("reward", "total"), [("cooperative", -19), ("distance", -1.4)])
def test_the_scenarios_reward_is_the_one_given(reward, total):
    totals, _ = returns(env(replace(load_scenario("simple"), reward=reward)))
    assert list(totals.values()) == pytest.approx([total] * 50)


def test_the_parallel_form_gives_the_same_returns_and_flags_a_masked_action():
    game, totals = parallel_env("braess"), {"agent1.0": 0, "agent1.1": 0}
    _, infos = game.reset(seed=0)
    assert infos["agent1.0"]["options"] == ["l01", "l02"]
    while game.agents:
        _, rewards, _, _, infos = game.step({"agent1.0": 0, "agent1.1": 1})
        totals = {agent: total + rewards.get(agent, 0) for agent, total in totals.items()}
    assert totals == {"agent1.0": -85, "agent1.1": -85}
    game.reset()
    infos = game.step({"agent1.0": 0, "agent1.1": 5})[4]
    assert [infos[agent]["overruled"] for agent in totals] == [False, True]
