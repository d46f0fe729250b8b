"""What is learned of delays from one day to the next."""

import pytest

from mrg_sumo.methods.delays import DelayModel
from mrg_sumo.methods.moves import Clock, Moves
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
