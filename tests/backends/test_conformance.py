"""What every backend must do, on one small town."""

from dataclasses import replace

import numpy as np
import pytest

from mrg_sumo import load_scenario
from mrg_sumo.backends import BACKENDS, make_environment
from mrg_sumo.backends.base import Plan
from mrg_sumo.experiment.workers import play
from mrg_sumo.methods.baselines.shortest import Shortest
from mrg_sumo.methods.loop import play_episode
from mrg_sumo.model.network import OUTSIDE
from tests.helpers import at_random, drive, group


@pytest.fixture(params=BACKENDS)
def scenario(request, town):
    return lambda **keys: replace(load_scenario(town(**keys)), backend=request.param)


def shortest(scenario, seed=0):
    with make_environment(scenario) as env:
        return play_episode(env, Shortest(), seed)


def test_each_agent_drives_exactly_the_links_she_chose(scenario):
    town = scenario(agents=[group(count=30, depart=[0, 150])], horizon=900)
    episode, chosen = drive(town, at_random(1))
    assert episode.unfinished == 0
    assert list(episode.routes) == chosen
    assert len(set(chosen)) == 3
    assert any(town.network.index["pb"] in route for route in chosen)  # a choice after a tiny link


def test_banned_turns_and_dead_ends_are_never_offered(scenario):
    town, offered, pick = scenario(), set(), at_random(2)
    ids = [*(link.id for link in town.network.links), "start"]

    def watch(decision):
        offered.update((ids[decision.link], ids[option]) for option in decision.options)
        return pick(decision)

    drive(town, watch)
    assert {("start", "sa"), ("sa", "ab"), ("sa", "ac"), ("ab", "bd")} <= offered
    assert not {("ab", "bc"), ("sa", "ax")} & offered


def test_the_same_seed_gives_the_same_trips_also_in_a_used_environment(scenario):
    with make_environment(scenario()) as env:
        first = play_episode(env, Shortest(), 5)
        env.reset(6)
        env.advance()  # an episode that is abandoned halfway
        again = play_episode(env, Shortest(), 5)
    assert first.travel_times.tolist() == again.travel_times.tolist()


def test_an_episode_without_detail_has_the_same_trips_and_routes(scenario):
    flow = '<routes><flow id="f" from="sa" to="dt" end="390" period="exp(0.1)"/></routes>'
    town = scenario(files={"other.rou.xml": flow}, routes=["other.rou.xml"])
    full, brief = (play(town, Shortest(), 3, True, detailed) for detailed in (True, False))
    assert brief.routes == full.routes
    assert brief.travel_times.tolist() == full.travel_times.tolist()
    assert len(full.depart) > 20
    assert np.isnan(full.arrival).any()
    assert sorted(brief.all_travel_times) == sorted(full.all_travel_times)


def test_steering_along_a_route_is_as_quick_as_knowing_it(scenario):
    town = scenario()
    route = town.free_flow_routes[0]
    steered, _ = drive(town, lambda decision: next(o for o in decision.options if o in route))
    assert steered.travel_times.tolist() == shortest(town).travel_times.tolist()


def test_a_lone_agent_takes_about_the_free_flow_time(scenario):
    town = scenario(agents=[group(depart=7)])
    free_flow = town.network.route_time(town.free_flow_routes[0])
    assert shortest(town).travel_times[0] == pytest.approx(free_flow, rel=0.25)


def test_unfinished_trips_count_up_to_the_horizon(scenario):
    episode = shortest(scenario(horizon=30, agents=[group(count=2, depart=[0, 20])]))
    assert episode.unfinished == 2
    assert episode.travel_times.tolist() == [30, 20]


def test_nothing_leaves_a_blocked_link_until_it_clears(scenario):
    town = scenario(incidents=[{"link": "bd", "begin": 50, "end": 200}])
    episode = shortest(town)
    left = episode.passages.leave[episode.passages.link == town.network.index["bd"]]
    assert (left < 50).any()
    assert (left >= 200).any()
    drained = 65 if town.backend == "meso" else 50  # there, those already on it drive on
    assert not ((left > drained) & (left < 200)).any()
    assert episode.unfinished == 0


def test_a_choice_counts_at_once_in_the_mean_action(scenario):
    with make_environment(scenario(agents=[group("a", count=3)])) as env:
        env.reset(0)
        link, seen = env.scenario.network.index["ab"], []
        for decision in env.advance():
            seen.append(env.mean_action(link))
            env.choose(decision, link)
    assert seen == [1, 2, 3]


def test_the_mean_action_returns_to_one_when_all_have_arrived(scenario):
    town = scenario(agents=[group(count=5), group(depart=300)])
    with make_environment(town) as env:
        env.reset(0)
        while (decisions := env.advance())[0].agent != 5:
            for decision in decisions:
                env.choose(decision, decision.options[0])
        assert sorted(env.arrivals) == [0, 1, 2, 3, 4]
        assert {env.mean_action(link) for link in range(len(town.network.links))} == {1}


def test_agents_count_as_starting_until_they_are_on_their_first_link(scenario):
    town = scenario(agents=[group(count=5), group(depart=300)])
    with make_environment(town) as env:
        env.reset(0)
        link, lines = town.network.index["sa"], []
        while decisions := env.advance():
            for decision in decisions:
                if decision.link == OUTSIDE:
                    lines.append(env.starting(link))
                env.choose(decision, decision.options[0])
        assert lines == [0, 1, 2, 3, 4, 0]
        assert {env.starting(link) for link in range(len(town.network.links))} == {0}


def test_illegal_and_missing_answers_are_refused(scenario):
    with make_environment(scenario()) as env:
        env.reset(0)
        (decision,) = env.advance()
        with pytest.raises(ValueError, match="open decision"):
            env.choose(decision, env.scenario.network.index["dt"])
        with pytest.raises(RuntimeError, match=r"agent1\.0"):
            env.advance()


def test_background_vehicles_are_recorded_after_the_agents(scenario):
    flow = '<routes><flow id="f" from="sa" to="ax" begin="0" end="300" period="30"/></routes>'
    town = scenario(files={"f.rou.xml": flow}, routes=["f.rou.xml"], agents=[group()])
    episode = shortest(town)
    assert sorted(episode.depart[1:]) == list(range(0, 300, 30))
    assert not np.isnan(episode.arrival).any()
    with make_environment(town) as env:
        env.reset(0, Plan(routes=town.free_flow_routes, background=False))
        assert env.result().end < 100
