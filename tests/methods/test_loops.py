"""No needless loops, and no faith that a closed road will open."""

from dataclasses import replace

import numpy as np
import pytest

from mrg_sumo.experiment.workers import play
from mrg_sumo.methods.prior.moves import Moves
from tests.helpers import group, table_scenario, trained

NETWORK = {"information": "network"}


def routes(scenario, policy):
    episode = play(scenario, policy, 0, False)
    return {" ".join(scenario.network.route_ids(route)) for route in episode.routes}, episode


def roads(*rows):
    return [f"{row},10,0.5,0.15,5" for row in rows]


@pytest.mark.parametrize("method", ["tdsp", "mf-dql", "pretrained"])
def test_a_dead_end_is_no_place_to_queue(tmp_path, method):
    links = roads("in,s,a,150", "yard,a,y,30", "out,y,a,30", "main,a,b,80")
    links.append("gate,b,t,100,10,0.15,0.15,5")
    scenario = table_scenario(tmp_path, links, [group(count=110, depart=[0, 500])], horizon=3000)
    assert routes(scenario, trained(scenario, 6, method).strategy)[0] == {"in main gate"}


@pytest.mark.parametrize("method", ["tdsp", "mf-dql", "pretrained"])
def test_with_no_way_round_she_waits_and_does_not_tour(tmp_path, method):
    links = roads("in,s,a,100", "ab,a,b,100", "bc,b,c,100", "ca,c,a,100", "last,b,t,100")
    shut = [{"link": "last", "begin": 5, "end": 200}]
    scenario = table_scenario(tmp_path, links, [group(count=4, depart=[0, 12])], incidents=shut, learner=NETWORK)  # fmt: skip
    assert routes(scenario, trained(scenario, 6, method).strategy)[0] == {"in ab last"}


@pytest.mark.parametrize("method", ["tdsp", "mf-dql", "pretrained"])
def test_she_goes_round_a_blockage_that_training_never_had(tmp_path, method):
    links = roads("street,s,b,100", "bridge,b,t,150", "ring,s,t,2000")
    keys = {"agents": [group(count=5, depart=[10, 300])], "learner": NETWORK}
    usual = table_scenario(tmp_path / "usual", links, **keys)
    shut = table_scenario(
        tmp_path / "shut", links, incidents=[{"link": "bridge", "begin": 0}], **keys
    )
    driven, episode = routes(shut, trained(usual, 8, method).strategy)
    assert (driven, episode.mean_travel_time) == ({"ring"}, pytest.approx(200))


def test_she_waits_for_a_blockage_that_she_knows_and_goes_round_once_it_outlasts_that(tmp_path):
    links = roads("street,s,b,400", "bridge,b,t,400", "ring,s,t,3000")

    def blocked_until(end, name):
        incidents = [{"link": "bridge", "begin": 50, "end": end}]
        agents = [group(count=20, depart=[0, 400])]
        return table_scenario(tmp_path / name, links, agents, incidents=incidents, learner=NETWORK)

    usual, longer = blocked_until(110, "usual"), blocked_until(900, "longer")
    policy = trained(usual, 8, "tdsp").strategy
    assert routes(usual, policy)[0] == {"street bridge"}
    episode = routes(longer, policy)[1]
    assert episode.travel_times[episode.depart > 130] == pytest.approx(300)


def test_she_drives_a_link_again_to_get_round_a_closure(tmp_path):
    links = roads("in,s,a,100", "ab,a,b,100", "near,b,c,100", "cut,c,t,100", "back,c,a,100")
    links += roads("far,b,t,900")
    shut = [{"link": "cut", "begin": 22}]
    scenario = table_scenario(tmp_path, links, [group()], incidents=shut)
    policy = trained(scenario, method="pretrained").strategy
    assert routes(scenario, policy)[0] == {"in ab near back ab far"}


def test_she_does_not_circle_where_learned_delays_seem_to_reward_it(tmp_path):
    """The wait to leave falls faster than time passes, so every way on seems best put off."""
    links = roads("in,s,a,100", "ab,a,b,20", "ba,b,a,20", "bc,b,c,20", "cb,c,b,20", "out,c,t,100")
    scenario = table_scenario(tmp_path, links, [group()])
    policy = trained(scenario, 2, "tdsp").strategy
    prior, moves = policy.learned.prior, Moves(scenario)
    delays = np.zeros_like(prior.delays)
    delays[moves.onto == scenario.network.index["out"]] = np.maximum(60 - 2 * prior.clock.times, 0)
    learned = replace(policy.learned, prior=replace(prior, delays=delays))
    assert routes(scenario, replace(policy, learned=learned))[0] == {"in ab bc out"}


@pytest.mark.parametrize("begin", range(100, 106))
def test_nobody_chooses_a_link_that_has_just_been_blocked(tmp_path, begin):
    links = roads("in,s,a,100", "near,a,t,900", "far,a,t,2500")
    shut = [{"link": "near", "begin": begin}]
    scenario = table_scenario(tmp_path, links, [group(count=40, depart=[0, 160])], incidents=shut)
    episode = routes(scenario, trained(scenario, method="pretrained").strategy)[1]
    assert not np.isnan(episode.arrival[episode.depart + 10 >= begin]).any()
