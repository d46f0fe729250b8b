"""What the learner may know of the traffic, and what it makes of it."""

import pickle

import numpy as np
import pytest

from mrg_sumo import load_scenario, simulate
from mrg_sumo.backends import make_environment
from mrg_sumo.experiment.workers import play
from mrg_sumo.methods.dqn.features import SEEN
from mrg_sumo.methods.loop import play_episode
from mrg_sumo.methods.user import UserStrategy
from tests.helpers import group, trained

AGENTS = [group(count=40, depart=[0, 240])]


def known_before(episode, time):
    """All that the policy saw, and the values that it gave its options."""
    choices = episode.choices
    return [choices[name][choices["time"] < time] for name in SEEN.names]


def readings(scenario, policy):
    """The time of each choice, with the raw state of every link then."""
    found = []

    class Watching:
        def choose(self, observation):
            found.append((observation.time, observation.traffic.links()))
            return policy.choose(observation)

    play(scenario, UserStrategy(Watching(), "watching"), 7, False)
    return found


def alike(one, other):
    return all(np.array_equal(a, b, equal_nan=True) for a, b in zip(one, other, strict=True))


@pytest.mark.parametrize("backend", ["sumo", "meso", "ltm", "delay"])
@pytest.mark.parametrize("effect", [{}, {"speed": 2}], ids=["blocked", "slowed"])
def test_nothing_that_a_policy_sees_depends_on_what_is_yet_to_happen(town, backend, effect):
    def scenario(name, **incident):
        incidents = [effect | incident] * bool(incident)
        return load_scenario(town(name=name, backend=backend, agents=AGENTS, incidents=incidents))

    days = scenario("days", link=["ab", "bd"], begin=[30, 90], duration=[60, 120])
    policy = trained(days.changed(backend="ltm")).strategy
    (drawn,), today = days.day(7).incidents, play(days, policy, 7, False)
    link = days.network.links[drawn.link].id
    longer = scenario("longer", link=link, begin=drawn.begin, end=390)
    for other_day, parting in ((scenario("calm"), drawn.begin), (longer, drawn.end)):
        other = play(other_day, policy, 7, False)
        assert alike(known_before(today, parting), known_before(other, parting))
        assert not alike(known_before(today, parting + 40), known_before(other, parting + 40))
        mine, theirs = readings(days, policy), readings(other_day, policy)
        before, after = (
            [[r for r in side if r[0] < parting + late] for side in (mine, theirs)]
            for late in (0, 15)
        )
        assert before[0] == before[1]
        assert after[0] != after[1]


@pytest.mark.parametrize("backend", ["sumo", "ltm"])
def test_only_network_wide_information_avoids_a_blockage_that_training_never_met(town, backend):
    """The choice of road is made two links before the blocked one."""
    incidents = [{"link": "bd", "begin": 60, "end": 300}]
    blocked = load_scenario(town(name="x", backend=backend, agents=AGENTS, incidents=incidents))
    caught = {}
    for level in ("local", "network"):
        calm = load_scenario(town(backend="ltm", agents=AGENTS, learner={"information": level}))
        routes = play(blocked, trained(calm).strategy, 0, False).routes
        caught[level] = sum(blocked.network.index["ab"] in route for route in routes[14:])
    assert caught["network"] == 0
    assert caught["local"] >= 5


@pytest.mark.parametrize(
    ("level", "allowed"),
    [("none", set()), ("local", {"halted"}), ("network", {"halted", "link_times"})],
)
def test_each_level_of_information_asks_for_no_more_than_it_may(town, level, allowed):
    """On SUMO, where every question goes through the environment."""
    scenario, asked = load_scenario(town(learner={"information": level})), set()
    policy = trained(scenario, 4).strategy
    with make_environment(scenario) as env:
        for name in ("halted", "link_times"):
            real = getattr(env, name)
            setattr(env, name, lambda *given, n=name, real=real: asked.add(n) or real(*given))
        play_episode(env, policy, 0)
    assert asked == allowed


@pytest.mark.parametrize("backend", ["sumo", "ltm"])
def test_a_users_policy_can_see_the_whole_network(town, backend):
    seen = []

    class AvoidBlockages:
        def choose(self, observation):
            links, turns = observation.traffic.links(), observation.traffic.turns()
            seen.append(pickle.loads(pickle.dumps(observation)))
            assert ("ab", "bd") in turns
            assert ("ab", "bc") not in turns
            shunned = ("ab", "pb") if links["bd"].time == np.inf else ()
            options = [option for option in observation.options if option.link not in shunned]
            return min(options, key=lambda option: option.time_to_go)

    folder = town(agents=[group(count=2, depart=[0, 200])], incidents=[{"link": "bd", "begin": 70}])
    trips = simulate(folder, AvoidBlockages(), backend=backend).trips
    assert trips.route.tolist() == ["sa ab bd dt", "sa ac cp pq qd dt"]
    assert seen[0].last_links == ("dt",)
