"""What is learned of delays from one day to the next."""

import pytest

from mrg_sumo.methods.delays import Evidence, Seen
from mrg_sumo.methods.moves import Clock, Moves
from tests.helpers import group, on_routes, table_scenario

LINKS = ["sa,s,a,100,10,,,", "ab,a,b,100,10,,,", "bt,b,t,100,10,,,", "at,a,t,400,10,,,"]
AGENTS = [group(count=50, depart=[0, 100])]
CLOCK = Clock(0, 5, 100)


def delay_after(folder, *days):
    """Of leaving ab at 60 s, after days that are each a route and whether bt is blocked."""
    evidence = None
    for route, blocked in days:
        incidents = [{"link": "bt", "begin": 0, "end": 300}] * blocked
        scenario = table_scenario(folder, LINKS, AGENTS, incidents=incidents)
        moves = Moves(scenario)
        seen = Seen.of(on_routes(scenario, [route] * 50), moves, CLOCK)
        evidence = (evidence or Evidence.none(CLOCK, moves)).plus(seen, moves, margin=20)
    index = scenario.network.index
    return evidence.delays(moves, caution=0)[moves.find(index["ab"], index["bt"]), 12]


def test_a_jam_is_forgotten_though_nobody_comes_to_see_that_it_cleared(tmp_path):
    jam, shunned = ("sa ab bt", True), ("sa at", False)
    assert delay_after(tmp_path, jam) > 200
    assert delay_after(tmp_path, jam, *[shunned] * 6) < 20


def test_a_jam_that_comes_every_day_is_not(tmp_path):
    assert delay_after(tmp_path, *[("sa ab bt", True)] * 7) == pytest.approx(240, rel=0.05)
