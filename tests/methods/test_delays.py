"""What is learned of delays from one day to the next."""

import pytest

from mrg_sumo.methods.prior.delays import DelayModel
from mrg_sumo.methods.prior.model import PriorLearner
from mrg_sumo.methods.prior.moves import Clock, Moves
from mrg_sumo.methods.settings import Settings
from tests.helpers import group, on_routes, table_scenario

LINKS = ["sa,s,a,100,10,,,", "ab,a,b,100,10,,,", "bt,b,t,100,10,,,", "at,a,t,400,10,,,"]
AGENTS = [group(count=50, depart=[0, 100])]
CLOCK = Clock(0, 5, 100)


def delay_after(folder, *days):
    """Of leaving ab at 60 s, after days that are each a route and whether bt is blocked."""
    model = None
    for route, blocked in days:
        incidents = [{"link": "bt", "begin": 0, "end": 300}] * blocked
        scenario = table_scenario(folder, LINKS, AGENTS, incidents=incidents)
        moves, episode = Moves(scenario), on_routes(scenario, [route] * 50)
        model = (model or DelayModel.empty(moves, CLOCK)).plus(episode, moves, CLOCK, margin=20)
    index = scenario.network.index
    return model.estimate(moves, CLOCK)[moves.find(index["ab"], index["bt"]), 12]


def test_one_days_jam_is_not_taken_for_the_usual(tmp_path):
    assert delay_after(tmp_path, *[("sa ab bt", False)] * 3, ("sa ab bt", True)) < 10


def test_a_jam_that_comes_every_day_is(tmp_path):
    assert delay_after(tmp_path, *[("sa ab bt", True)] * 7) == pytest.approx(240, rel=0.05)


def test_a_jam_that_was_seen_once_is_forgotten(tmp_path):
    """It comes first, so nothing marks it as unusual, and only the calm days after can undo it."""
    calm = table_scenario(tmp_path / "calm", LINKS, AGENTS)
    jam = [{"link": "bt", "begin": 0, "end": 300}]
    jammed = table_scenario(tmp_path / "jam", LINKS, AGENTS, incidents=jam)
    learner = PriorLearner(calm, Settings(), "time")
    move = Moves(calm).find(calm.network.index["ab"], calm.network.index["bt"])

    def delay_at_a_minute():
        return learner.prior.delays[move, learner.prior.clock.bin(60)]

    learner.learn([on_routes(jammed)])
    assert delay_at_a_minute() > 200
    for _ in range(30):
        learner.learn([on_routes(calm)])
    assert delay_at_a_minute() < 240 / 31 / 2  # half of what a plain mean would keep
