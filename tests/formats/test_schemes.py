"""Schemes on links tables: what a base hands down, and what each change does."""

import numpy as np
import pytest

import mrg_sumo
from mrg_sumo import load_scenario
from mrg_sumo.cli.check import check
from mrg_sumo.experiment.run_folder import RunFolder
from mrg_sumo.experiment.setup import load
from mrg_sumo.experiment.share import with_share
from mrg_sumo.experiment.workers import play
from mrg_sumo.formats.loader import scenario_of
from mrg_sumo.model.costs import Cost
from mrg_sumo.model.errors import InputError
from mrg_sumo.planner.space import Problem
from tests.helpers import group, on_routes, trained, write_scenario

# h - s - a - t by High Street, or s - b - t by Mill Lane. h is 130 m from s.
LINKS = """id,from,to,length,speed,lanes,capacity,jam_density,name
hs,h,s,130,10,1,1,0.2,Drive
sa,s,a,600,10,2,1,0.4,High Street
as,a,s,600,10,2,1,0.4,High Street
at,a,t,600,10,2,1,0.4,High Street
sb,s,b,900,10,1,1,0.2,Mill Lane
bt,b,t,900,10,1,1,0.2,Mill Lane
ab,a,b,700,10,1,1,0.2,Cut
"""
NODES = "id,x,y\nh,-130,0\ns,0,0\na,600,0\nt,1200,0\nb,600,-670\n"


@pytest.fixture
def today(tmp_path):
    def write(files=(), **keys):
        usual = {"horizon": 1000, "network": "links.csv", "nodes": "nodes.csv", "name": "now"}
        files = {"links.csv": LINKS, "nodes.csv": NODES, **dict(files)}
        return write_scenario(tmp_path / "today", files, **usual | {"agents": [group()]} | keys)

    write()
    return write


@pytest.fixture
def scheme(tmp_path, today):
    def read(*changes, folder="plan", **keys):
        keys = {"base": "../today", "changes": list(changes)} | keys
        return load_scenario(write_scenario(tmp_path / folder, **keys))

    return read


def close(link, **keys):
    return {"link": link, "close": True, **keys}


def link(scenario, name):
    return scenario.network.links[scenario.network.index[name]]


def quickest(scenario):
    return " ".join(scenario.network.route_ids(scenario.free_flow_routes[0]))


def test_a_scheme_with_no_changes_is_its_base_under_its_own_name(scheme, today):
    base, same = load_scenario(today()), scheme()
    assert (same.name, same.agents, same.network.links) == ("plan", base.agents, base.network.links)


def test_keys_replace_the_bases_but_tolls_and_incidents_are_added(scheme, today):
    today(
        tolls=[{"link": "sa", "price": 1}],
        incidents=[{"link": "sa", "begin": 5}],
        learner={"width": 8},
    )
    found = scheme(
        horizon=2000,
        agents=[group(count=3)],
        tolls=[{"link": "sb", "price": 2}],
        incidents=[{"link": "sb", "begin": 7}],
    )
    assert (found.horizon, len(found.agents), found.learner) == (2000, 3, {"width": 8})
    assert [toll.price for toll in found.tolls.entries] == [1, 2]
    assert [incident.begin for incident in found.incidents] == [5, 7]


def test_settings_reach_inherited_keys_and_changes(scheme, tmp_path):
    loaded = scheme({"link": "sa", "speed": 5})
    settings = {"agents[1].count": 4, "changes[1].speed": 8}
    for found in (load(tmp_path / "plan", settings), load(loaded, settings)):
        assert (len(found.agents), link(found, "sa").speed) == (4, 8)


def test_keys_in_python_may_have_a_base(today, tmp_path):
    found = mrg_sumo.make_scenario({"base": "today", "changes": [close("sa")]}, folder=tmp_path)
    assert quickest(found) == "sb bt"


def test_a_scheme_overrules_its_base_also_when_stored(scheme):
    scheme(close("sa"), {"link": "sb", "speed": 5}, folder="first")
    found = scheme({"link": "sa", "lanes": 1}, {"link": "sb", "speed": 7}, base="../first")
    for one in (found, scenario_of(found.files)):
        assert (link(one, "sa").lanes, link(one, "sb").speed) == (1, 7)
        assert [change.kind for change in one.scheme.changes] == ["lanes", "speed"]


def test_a_circle_of_bases_is_refused(scheme, today):
    today(base="../plan")
    with pytest.raises(InputError, match="cannot be based on itself"):
        scheme()


def test_a_fault_names_the_file_and_entry_that_hold_it(scheme, today):
    today(tolls=[{"link": "sa", "price": 1}], agents=[group(origin="nowhere")])
    with pytest.raises(InputError) as error:
        scheme(tolls=[{"link": "none", "price": 1}])
    assert error.match(r"today.scenario.toml: agents\[1\]: origin")
    assert error.match(r"plan.scenario.toml: tolls\[1\]: ")


def test_heading_closes_one_direction(scheme):
    found = scheme(close("High Street", heading="east"))
    (change,) = found.scheme.changes
    assert (change.sentence, change.links) == ("close High Street eastbound", ("sa", "at"))
    assert list(found.network.index) == ["hs", "as", "sb", "bt", "ab"]


@pytest.mark.parametrize("change", [{"lanes": 1}, {"bus_lanes": 1}])
def test_a_lane_fewer_halves_capacity_and_storage(scheme, change):
    road = link(scheme({"link": "sa", **change}), "sa")
    assert (road.lanes, road.capacity, road.storage) == (1, 0.5, 120)


def test_lanes_and_capacity_scale_the_times_of_a_static_game(scheme, today):
    table = "id,from,to,length,speed,lanes,capacity,slope,b,static_capacity\n"
    table += "p,s,t,10,1,2,1,0.1,,\nq,s,t,10,1,2,1,,0.15,100\n"
    today({"links.csv": table}, static=True, nodes=None)
    found = scheme({"link": "p", "lanes": 1}, {"link": "q", "capacity": 0.25})
    assert (link(found, "p").slope, link(found, "q").bpr.capacity) == (0.2, 25)


def test_a_banned_turn_is_gone(scheme):
    found = scheme({"link": "High Street", "ban_turn_to": "Cut"})
    assert found.network.connections["sa"] == {"as", "at"}
    assert found.scheme.changes[0].turns == (("sa", "ab"),)


def test_an_added_link_is_open_to_those_who_start_at_its_node(scheme):
    found = scheme({"add": {"id": "st", "from": "s", "to": "t", "length": 1000, "speed": 20}})
    assert quickest(found) == "st"
    assert found.network.connections["hs"] == {"sa", "sb", "st"}


def test_braess_short_cut_can_be_closed_and_added_again(scheme, tmp_path):
    closed = scheme(close("a-b"), base="braess-4000", folder="closed")
    cut = {"id": "cut", "from": "a", "to": "b", "length": 0, "speed": 1}
    added = scheme({"add": cut}, base="../closed")
    for found, mean in ((closed, 65), (added, 80)):
        run = mrg_sumo.run(found, tmp_path / str(mean), methods=["tdsp"], eval_seeds=1, workers=1)
        assert run.trips["travel_time"].mean() == pytest.approx(mean, abs=0.1)


def test_a_trip_from_a_closed_street_walks_to_the_nearest_open_one(scheme, today):
    today(agents=[group("h"), group("edge:hs", depart=10), group(depart=20)])
    found = scheme(close("Drive"))
    assert [agent.walk for agent in found.agents] == [100, 50, 0]
    assert found.scheme.moved_agents == 2
    assert on_routes(found).travel_times.tolist() == [220, 170, 120]


def test_a_trip_that_is_cut_off_by_a_ban_moves_too(scheme, today):
    today(agents=[group("edge:hs")])
    (agent,) = scheme({"link": "hs", "ban_turn_to": ["sa", "sb"]}).agents
    assert (agent.origin, agent.walk) == ("edge:hs", 50)


def test_she_is_late_by_her_walk(scheme, today):
    today(agents=[group("h") | {"arrive": 200, "late": 2}])
    found = scheme(close("hs"))
    assert Cost(found).trips(on_routes(found)).tolist() == [220 + 2 * 20]


@pytest.mark.parametrize("method", ["shortest", "tdsp"])
def test_one_who_chooses_her_departure_allows_for_her_walk(method, scheme, today):
    """She walks for 100 s and drives for 120 s."""
    today(agents=[group("h", depart=[0, 600]) | {"arrive": 600}])
    found = scheme(close("hs"))
    episode = play(found, trained(found, 12, method).strategy, 1000, True)
    assert episode.depart[0] == pytest.approx(380, abs=3)


def test_a_closure_does_not_make_one_cordon_of_two(scheme, today):
    outer = {"link": ["sa", "at", "ab"], "price": 5, "once": True, "end": 30}
    inner = {"link": ["sa", "at"], "price": 7, "once": True, "begin": 30}
    today(tolls=[outer, inner])
    found = scheme(close("ab"))
    assert Cost(found).paid(on_routes(found)).tolist() == [12]


def test_a_walk_is_no_part_of_what_another_route_would_save(scheme, today, tmp_path):
    today(agents=[group("h", count=2, depart=[0, 100])])
    found = scheme(close("hs"))
    mrg_sumo.run(found, tmp_path / "run", methods=["shortest"], eval_seeds=1, workers=1)
    summary = RunFolder(tmp_path / "run").read_json("summary.json")["methods"]["shortest"]
    assert (summary["mean_travel_time"], summary["nash_gap"]) == (220, 0)


def test_a_stored_scheme_and_its_episode_keep_the_walks(scheme, today, tmp_path):
    today(agents=[group("h")])
    found, folder = scheme(close("hs")), RunFolder(tmp_path / "run")
    folder.write_scenario(found)
    folder.write_episode("shortest", on_routes(found))
    (tmp_path / "today" / "links.csv").unlink()
    again = folder.read_scenario()
    assert (again.agents, again.scheme, again.digest) == (found.agents, found.scheme, found.digest)
    assert folder.read_episode("shortest").travel_times.tolist() == [220]


BACKGROUND = """<routes>
<route id="top" edges="hs sa at"/>
<flow id="f" route="top" begin="100" end="400" period="100"/>
</routes>"""


def test_the_background_goes_round_and_walks(scheme, today):
    today({"others.xml": BACKGROUND}, routes="others.xml")
    found = scheme(close("hs"), close("at"), {"link": "sb", "speed": 5})
    assert (found.scheme.moved_others, found.scheme.diverted_others) == (3, 3)
    episode = on_routes(found)
    # Half of Drive, and the last 250 m of High Street, are walked.
    assert episode.walks[1:] == pytest.approx([(65 + 250) / 1.3] * 3, abs=0.1)
    assert found.network.route_ids(found.background.flows[0].routes[0]) == ["sa", "ab", "bt"]


def test_a_sweep_of_the_share_keeps_the_changes(scheme, today):
    today({"others.xml": BACKGROUND}, routes="others.xml")
    found = with_share(scheme(close("hs")), 1, 0)
    assert sorted(agent.walk for agent in found.agents) == [0, 50, 50, 50]


def test_what_names_a_closed_link_keeps_to_the_others(scheme, today):
    tolled = {"link": ["sa", "sb"], "price": 3}
    drawn = {"link": ["sa", "sb"], "begin": [0, 50]}
    design = {"tolls": [tolled | {"price": [0, 5]}]}
    base = load_scenario(today(tolls=[tolled], incidents=[drawn], design=design))
    found = scheme(close("sa"))
    only = (found.network.index["sb"],)
    assert found.tolls.entries[0].links == Problem(found).choices.tolls[0].links == only

    def days(scenario):
        return [
            (seed, scenario.network.links[one.link].id, one.begin)
            for seed in range(8)
            for one in scenario.day(seed).incidents
        ]

    assert days(found) == [day for day in days(base) if day[1] == "sb"] != []


def test_a_design_whose_links_are_all_closed_is_dropped(scheme):
    found = scheme(close("a-b"), base="braess-tolls")
    assert b"design" not in found.files["scenario.toml"]


NEW = {"id": "n", "from": "s", "to": "t", "length": 5, "speed": 5}


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ([close("Hihg Street")], r"changes\[1\]: .*Did you mean 'High Street'"),
        ([{"close": True}], r"changes\[1\]: names no link"),
        ([{"link": "sa"}], "changes nothing"),
        ([{"link": "sa", "lane": 1}], "unknown key `lane`. Did you mean 'lanes'"),
        ([close("sa", lanes=1)], "`close = true` contradicts `lanes`"),
        (
            [close("High Street"), {"link": "sa", "lanes": 1}],
            r"changes\[2\]: `lanes = 1` contradicts `close = true` in .*changes\[1\]",
        ),
        ([{"link": "sa", "speed": 5}, {"link": "s?", "speed": 6}], "contradicts `speed = 5`"),
        ([{"link": "sb", "bus_lanes": 1}], "leaves none for cars"),
        ([close("Drive", heading="north")], "runs north, only east"),
        ([{"link": "hs", "ban_turn_to": "Cut"}], "no turn from Drive onto Cut"),
        ([{"add": NEW | {"id": "sa"}}], "already a link 'sa'"),
        ([{"add": NEW | {"to": "z"}}], "`to` must be a node that exists"),
        ([{"add": NEW | {"speed": 0}}], "`speed` must be above 0"),
        ([{"add": NEW | {"lenght": 1}}], "Did you mean 'length'"),
        ([close("at"), close("bt")], r"changes\[1\]: .*no open street within 500 m of its end"),
        ([close("*")], "close every link"),
    ],
)
def test_a_faulty_change_is_named(scheme, changes, message):
    with pytest.raises(InputError, match=message):
        scheme(*changes)


def test_a_trip_with_no_route_left_is_a_fault(scheme, today):
    today(agents=[group("h")])
    with pytest.raises(InputError, match=r"changes\[1\]: .*'agent1.0'.* with no route"):
        scheme(close(["sa", "sb"]))


def test_a_speed_that_looks_like_km_per_hour_gets_a_warning(scheme, caplog):
    scheme({"link": "sa", "speed": 30})
    assert "`speed` is in m/s" in caplog.text


def test_check_says_and_draws_what_changed(scheme, today, cli, tmp_path):
    from matplotlib.image import imread

    today(agents=[group("h")])
    scheme(close("Drive"))
    done = cli("check", tmp_path / "plan", "--map", tmp_path / "map.png")
    assert "close Drive (1 link)" in done.out
    assert "The trips of 1 agent now start or end" in done.out
    red = np.abs(imread(tmp_path / "map.png")[..., :3] * 255 - (196, 39, 27)).max(axis=2) < 2
    assert red[: len(red) * 3 // 4].any()  # above the legend


def test_agents_of_either_kind_replace_the_bases_of_both(scheme, today, tmp_path):
    (tmp_path / "own.csv").write_text("id,origin,destination,depart\nher,s,t,0\n")
    assert [agent.id for agent in scheme(trips="../own.csv").agents] == ["her"]
    today(trips="../own.csv")
    assert len(scheme(agents=[group(count=3)]).agents) == 3
    assert [agent.id for agent in scheme(agents=[]).agents] == ["her"]


def test_each_name_needs_a_link_with_the_heading(scheme):
    with pytest.raises(InputError, match="no link of 'hs' runs west, only east"):
        scheme(close(["High Street", "hs"], heading="west"))


def test_what_was_probably_not_meant_gets_a_warning(scheme, caplog):
    new = {"id": "by", "from": "s", "to": "t", "speed": 20}
    scheme(
        {"add": new | {"length": 1200}}, close("sa"), tolls=[{"link": "High Street", "price": 1}]
    )
    assert not caplog.text
    changes = {"link": "Cut", "close": False}, {"add": new | {"length": 12}}, close("High Street")
    scheme(*changes, tolls=[{"link": "High Street", "price": 1}])
    assert "changes[1]: Cut is not closed" in caplog.text
    assert "is 12 m long, but its nodes are about 1,200 m apart" in caplog.text
    assert "nobody pays the toll on High Street, which is closed" in caplog.text


def test_a_change_that_is_partly_undone_says_what_is_left(scheme):
    scheme(close("High Street"), folder="first")
    found = scheme(
        {"link": "High Street", "heading": "east", "close": False, "speed": 8}, base="../first"
    )
    assert found.scheme.changes[0].sentence == "close High Street westbound"


def test_check_lists_tolls_and_cordons(today, capsys):
    cordon = {"link": "Mill Lane", "price": 5, "once": True, "begin": 60, "end": 600}
    folder = today(tolls=[{"link": "Cut", "price": 1.5}, cordon])
    check(str(folder))
    lines = capsys.readouterr().out.splitlines()
    assert "  1.5 on Cut, at all times (1 link)" in lines
    assert "  5 once a trip, for the cordon of Mill Lane, from 60 s to 600 s (2 links)" in lines
