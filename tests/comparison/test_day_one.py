"""On day one an agent keeps today's route and departure, unless the route is cut."""

import pytest

from mrg_sumo.comparison.day_one import DayOne
from tests.helpers import group, on_routes, scenario_from, table_scenario

# From a to b: `main` takes 10 s, `wide` 40 s, and `narrow` 20 s plus the queue for its neck.
LINKS = {
    "in": "in,s,a,100,10,10",
    "main": "main,a,b,100,10,10",
    "narrow": "narrow,a,c,100,10,10\nneck,c,b,100,10,0.05",
    "wide": "wide,a,b,400,10,10",
    "out": "out,b,t,100,10,10",
}


def roads(folder, links, agents, more=(), **keys):
    rows = [*more, *(LINKS[link] for link in links.split())]
    return table_scenario(folder, rows, agents, header="capacity", backend="pq", **keys)


def day_one(today, scheme, routes):
    """The scheme's routes after today's were these, and how many were cut."""
    episode, carried = on_routes(today, routes), DayOne(today, scheme)
    chosen = carried.choices(episode).routes
    return [" ".join(scheme.network.route_ids(route)) for route in chosen], carried.cut(episode)


def test_she_keeps_a_slow_route_though_the_links_have_other_numbers(tmp_path):
    today = roads(tmp_path / "a", "in main wide out", [group(count=2)])
    scheme = roads(tmp_path / "b", "out wide narrow main in", [group(count=2)])
    routes = ["in wide out", "in main out"]
    assert day_one(today, scheme, routes) == (routes, 0)


def test_a_cut_route_gives_way_to_the_quickest_at_todays_times_not_at_free_flow(tmp_path):
    agents = [group(count=9)]
    today = roads(tmp_path / "a", "in main narrow wide out", agents)
    scheme = roads(tmp_path / "b", "in narrow wide out", agents)
    queued = ["in narrow neck out"] * 8
    assert day_one(today, scheme, ["in main out", *queued]) == (["in wide out", *queued], 1)
    assert day_one(today, scheme, ["in main out"] * 9) == (["in narrow neck out"] * 9, 9)


def test_a_queue_that_is_long_gone_does_not_turn_her_away(tmp_path):
    agents = [group(count=8), group(depart=3000)]
    today = roads(tmp_path / "a", "in main narrow wide out", agents, horizon=4000)
    scheme = roads(tmp_path / "b", "in narrow wide out", agents, horizon=4000)
    assert (
        day_one(today, scheme, [*["in narrow neck out"] * 8, "in main out"])[0][-1]
        == "in narrow neck out"
    )


def test_only_those_who_are_cut_find_a_new_link(tmp_path):
    agents = [group(count=2)]
    today = roads(tmp_path / "a", "in main wide out", agents)
    scheme = roads(tmp_path / "b", "in wide out", agents, more=["bypass,a,b,150,10,10"])
    found = day_one(today, scheme, ["in main out", "in wide out"])
    assert found == (["in bypass out", "in wide out"], 1)


def test_a_turn_that_is_gone_cuts_her_route(tmp_path):
    today = roads(tmp_path / "a", "in main wide out", [group()])
    scheme = roads(tmp_path / "b", "in main wide out", [group()])
    network = scheme.network
    turns = tuple(turn for turn in network.turns if turn.onto != network.index["main"])
    scheme = scheme.changed(network=type(network)(network.links, turns))
    assert day_one(today, scheme, ["in main out"]) == (["in wide out"], 1)


def test_a_new_trip_takes_the_quickest_route_and_is_not_counted_as_cut(tmp_path):
    today = roads(tmp_path / "a", "in main wide out", [group()])
    scheme = roads(tmp_path / "b", "in main wide out", [group(), group("a", "t", depart=5)])
    assert day_one(today, scheme, ["in wide out"]) == (["in wide out", "main out"], 0)


def test_a_trip_that_did_not_finish_today_is_completed(tmp_path):
    today = roads(tmp_path / "a", "in main wide out", [group()], horizon=30)
    assert on_routes(today, ["in wide out"]).unfinished == 1
    assert day_one(today, today, ["in wide out"]) == (["in wide out"], 0)


@pytest.mark.parametrize(
    ("closed", "route", "cut"),
    [
        (["home"], "in wide out work", 0),
        (["work"], "home in wide out", 0),
        (["home", "work"], "in wide out", 0),
        (["work", "wide"], "home in main out", 1),
    ],
)
def test_an_end_that_moves_leaves_the_rest_of_her_route_alone(tmp_path, closed, route, cut):
    more = ["home,h,s,100,10,10", "work,t,w,100,10,10"]
    today = roads(tmp_path / "a", "in main wide out", [group("edge:home", "edge:work")], more)
    scheme = scenario_from(tmp_path / "b", base="../a", changes=[{"link": closed, "close": True}])
    assert day_one(today, scheme, ["home in wide out work"]) == ([route], cut)
