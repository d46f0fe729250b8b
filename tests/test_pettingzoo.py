import pickle
import sys
from copy import deepcopy
from dataclasses import replace

import numpy as np
import pytest
import supersuit
from pettingzoo.test import api_test, parallel_api_test, parallel_seed_test, seed_test

from mrg_sumo import load_scenario, simulate
from mrg_sumo.backends import BACKENDS
from mrg_sumo.pettingzoo import env, parallel_env
from tests.helpers import group, run_isolated, table_scenario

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


# From s to m by a quick link or a slow one, and likewise on to t.
FORKS = ["a,s,m,100,10,,,", "b,s,m,200,10,,,", "c,m,t,300,10,,,", "d,m,t,500,10,,,"]
COMMUTERS = {"arrive": 200, "early": 0.5, "late": 2, "depart": [0, 250]}


@pytest.fixture
def forks(tmp_path):
    def write(agents=None, **keys):
        return table_scenario(
            tmp_path / "forks", FORKS, agents or [group(count=2, depart=[0, 100])], **keys
        )

    return write


def named(names, vector):
    return dict(zip(names, vector.tolist(), strict=True))


@pytest.mark.parametrize("backend", ["sumo", "ltm", "delay"])
def test_pettingzoos_own_checks_pass_on_scaled_features_and_the_state(town, backend):
    folder = town(
        backend=backend,
        agents=[group(count=3, depart=[0, 40]), group() | COMMUTERS],
        tolls=[{"link": "ab", "price": 3}],
    )
    for check, game in (
        (api_test, env(folder, scaled=True)),
        (parallel_api_test, parallel_env(folder, scaled=True)),
    ):
        check(game, num_cycles=100)
        game.close()
    game = env(folder, scaled=True)
    game.reset(seed=0)
    for _ in game.agent_iter():
        assert game.state_space.contains(game.state())
        game.step(None if any(game.last()[2:4]) else 0)
    assert game.state()[1:].tolist() == [0] * (len(game.state_names) - 1)
    game.close()


def test_scaled_features_are_those_that_a_learner_gets(forks):
    class Watcher:
        episodes = 1

        def start(self, task):
            self.names, self.seen = task.features, []

        def policy(self, explore):
            return self

        def choose(self, observation):
            self.seen.append(observation.features)
            return observation.options[0]

        def learn(self, transitions):
            pass

    simulate(forks(), learner := Watcher())
    game = env(forks(), scaled=True)
    game.reset(seed=0)
    table = game.last()[0].reshape(2, -1)
    assert game.observation_names[: table.shape[1]] == tuple(
        f"option0.{name}" for name in ("available", "extra_cost", *learner.names)
    )
    assert table[:, 2:].tolist() == learner.seen[0].tolist()
    # The slow link costs 10 s more. The unit is a quarter of 1.5 free-flow trips of 40 s.
    assert table[:, :2] == pytest.approx(np.array([[1, 0], [1, 10 / 15]]))


def test_scaled_features_do_not_depend_on_how_the_links_are_numbered(tmp_path):
    def seen(folder, links):
        game = env(table_scenario(tmp_path / folder, links, [group(count=3)]), scaled=True)
        game.reset(seed=0)
        found = []
        for _ in game.agent_iter():
            found.append(game.last()[0].tolist())
            game.step(None if any(game.last()[2:4]) else 0)
        return found

    assert seen("one", FORKS) == seen("other", FORKS[2:] + FORKS[:2])


def test_scaled_features_show_a_blockage_beyond_the_next_link(tmp_path):
    links = ["a,s,m,100,10,,,", "b,s,n,200,10,,,", "c,m,t,300,10,,,", "d,n,t,300,10,,,"]
    keys = {
        "incidents": [{"link": "c", "begin": 0, "end": 500}],
        "learner": {"information": "network"},
    }
    game = env(table_scenario(tmp_path, links, [group()], **keys), scaled=True)
    game.reset(seed=0)
    seen = named(game.observation_names, game.last()[0])
    assert seen["option0.live_delay"] > seen["option1.live_delay"] == 0
    assert seen["option0.extra_cost"] > seen["option1.extra_cost"] == 0


def test_an_option_outside_her_corridor_is_dear_and_has_no_features(forks, monkeypatch):
    monkeypatch.setattr("mrg_sumo.methods.prior.corridors.FEW_PAIRS", 0)
    game = env(forks(learner={"detour": 0.1}), scaled=True)  # 6 s, and b takes 10 s more than a
    game.reset(seed=0)
    quick, slow = game.last()[0].reshape(2, -1).tolist()
    assert quick[:2] == [1, 0]
    assert slow == [1, 20] + [0] * (len(slow) - 2)


def test_a_scaled_observation_holds_her_schedule_and_the_mask_is_in_her_info(forks):
    game = parallel_env(forks([group() | COMMUTERS]), scaled=True)
    observations, infos = game.reset(seed=0)
    assert observations["agent1.0"][-6:] == pytest.approx([1, 0.2, 0.5, 2, 0, 0.25])
    assert infos["agent1.0"]["action_mask"].sum() == 200
    observations, *_, infos = game.step({"agent1.0": 0})
    assert (observations["agent1.0"][-6], infos["agent1.0"]["action_mask"].sum()) == (0, 2)


def test_the_state_shows_every_link(forks):
    blocked = [{"link": "c", "begin": 0, "end": 500}]
    game = env(forks([group(count=2), group(depart=5), group(depart=100)], incidents=blocked))
    one = np.log(2) / 2

    def shown():
        state = named(game.state_names, game.state())
        return {name: value for name, value in state.items() if value}

    game.reset(seed=0)
    game.step(0)
    assert shown() == pytest.approx({"unfinished": 1, "a.bound_for": one})
    game.step(1)
    on_the_road = {"a.vehicles": one, "b.vehicles": one}
    assert shown() == pytest.approx({"time": 0.005, "unfinished": 1} | on_the_road)
    while game.agent_selection != "agent3.0":
        game.step(None if any(game.last()[2:4]) else 0)
    # At 100 s two stand on a and one on b, and all three wait for the blocked link.
    queues = {"a.halted": np.log(3) / 2, "b.halted": one, "c.bound_for": np.log(4) / 2}
    on_the_road = {"a.vehicles": np.log(3) / 2, "b.vehicles": one}
    assert shown() == pytest.approx({"time": 0.1, "unfinished": 1} | on_the_road | queues)


def rest_of(game, steps=2**63, seed=1):
    """All that the turn-based form shows from here on, under random actions."""
    rng, shown = np.random.default_rng(seed), []
    for agent in game.agent_iter(steps):
        shown.append((agent, game.last(), game.state()))
        game.step(None if any(game.last()[2:4]) else rng.integers(2))
    return shown


def pickled(game):
    return pickle.loads(pickle.dumps(game))


@pytest.mark.parametrize("copied", [pickled, deepcopy])
@pytest.mark.parametrize("scaled", [False, True])
@pytest.mark.parametrize("steps", [0, 1, 9, 100])
def test_a_copy_goes_on_as_the_original_does(forks, copied, scaled, steps):
    agents = [group(count=6, depart=[0, 60]), group(count=2) | COMMUTERS]
    game = env(forks(agents), scaled=scaled)
    game.reset(seed=3)
    rest_of(game, steps)
    twin = copied(game)
    np.testing.assert_equal(rest_of(twin), rest_of(game))
    twin.reset()
    game.reset()
    np.testing.assert_equal(rest_of(twin), rest_of(game))


def test_a_copy_of_a_running_sumo_environment_goes_on_as_the_original_does(town):
    folder = town(
        agents=[group(count=6, depart=[0, 60])],
        incidents=[{"link": "bd", "begin": 10, "end": 150}],
        learner={"information": "network"},
    )
    script = f"""
from tests.test_pettingzoo import *
game = env({str(folder)!r}, scaled=True)
game.reset(seed=5)
game.reset()
rest_of(game, 9)
twin = pickled(game)
np.testing.assert_equal(rest_of(twin), rest_of(game))
assert len(game.agents) == 0
twin.reset(), game.reset()
np.testing.assert_equal(rest_of(twin), rest_of(game))
twin.close(), game.close()
print("alike")
"""
    assert "alike" in run_isolated([sys.executable, "-c", script])


def vectorised(game, copies, **options):
    one = supersuit.pettingzoo_env_to_vec_env_v1(supersuit.black_death_v3(game))
    return supersuit.concat_vec_envs_v1(one, copies, **options)


@pytest.mark.parametrize(("reward", "cpus"), [("time", 0), ("cooperative", 0), ("time", 2)])
def test_supersuit_runs_copies_side_by_side_and_each_trip_is_paid_once(forks, reward, cpus):
    games = vectorised(parallel_env(forks(reward=reward), scaled=True), 2, num_cpus=cpus)
    games.reset(seed=0)
    for _ in range(2):  # it starts the next episode by itself
        totals, done = np.zeros(4), np.zeros(4)
        while not done.all():
            _, rewards, done, _, _ = games.step(np.array([0, 0, 1, 1]))
            totals += rewards
        assert totals.tolist() == [-40, -40, -70, -70]
    games.close()


def test_supersuit_takes_the_raw_observation_once_it_is_flattened(forks):
    game = parallel_env(forks())
    flat = supersuit.observation_lambda_v0(
        game, lambda seen, _: seen["observation"], lambda space: space["observation"]
    )
    observations, _ = vectorised(flat, 2).reset(seed=0)
    assert observations[0].tolist() == observations[2].tolist() == [0, -1, 0, 40, 1, 0, 50, 1, 0]


def test_a_policy_gradient_through_supersuit_learns_the_quick_route(forks):
    games, rng = vectorised(parallel_env(forks(), scaled=True), 4), np.random.default_rng(0)
    seen, _ = games.reset(seed=0)
    weights, trips = np.zeros(seen.shape[1]), []
    scores, totals = np.zeros(seen.shape), np.zeros(len(seen))
    while len(trips) < 400:  # REINFORCE, with a logit choice between two links
        chance = 1 / (1 + np.exp(-seen @ weights))
        actions = (rng.random(len(seen)) < chance).astype(int)
        scores += (actions - chance)[:, None] * seen
        seen, rewards, done, _, _ = games.step(actions)
        totals += rewards
        for agent in np.flatnonzero(done):
            if len(trips) >= 32:  # the first show what a coin gives
                weights += 0.003 * (totals[agent] + 55) * scores[agent]
            trips.append(-totals[agent])
            scores[agent], totals[agent] = 0, 0
    assert np.mean(trips[:32]) > 48  # a coin gives 55 s, and the quick route 40 s
    assert np.mean(trips[-100:]) < 42


@pytest.mark.parametrize("backend", ["ltm", "sumo"])
def test_a_teleported_agent_pays_what_a_run_charges_her(town, backend):
    agents = [group(), group(depart=200)]
    incidents = [{"link": "dt", "begin": 0, "end": 150}]
    folder = town(backend=backend, agents=agents, incidents=incidents, teleport=20)
    totals, ends = returns(env(folder))
    trips = simulate(folder).trips
    assert trips.travel_time[0] > 200
    assert [-totals[agent] for agent in trips.agent] == pytest.approx(trips.cost.tolist(), abs=2)
    assert set(ends.values()) == {(True, False)}
