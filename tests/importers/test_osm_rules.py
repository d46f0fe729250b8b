"""Access, barriers and turn restrictions: from the tags to the network that netconvert builds."""

import random
from types import SimpleNamespace

import pytest

from mrg_sumo import load_scenario, simulate
from mrg_sumo.formats import osm
from mrg_sumo.formats.osm import tags as osm_tags
from mrg_sumo.formats.osm.layout import car_lanes
from mrg_sumo.formats.osm.tags import Access
from mrg_sumo.formats.sumo.network import read_network
from mrg_sumo.importers.osm.cuts import cut_to_size
from mrg_sumo.importers.osm.network import build_network
from tests.importers.maps import ladder_map, node, parse_tags, relation, way

CLOSED, LOCAL, OPEN = Access


def build(text, left=False):
    built = build_network(cut_to_size(osm.read_roads(text.encode(), "map"), None), left)
    network = read_network(built.root, "map")
    onward = network.connections

    def drivable(route):
        """Whether the links of a route, or copies of them, follow each other."""
        here = {link for link in onward if built.copies.get(link, link) == route.split()[0]}
        for wanted in route.split()[1:]:
            here = {b for a in here for b in onward[a] if built.copies.get(b, b) == wanted}
        return bool(here)

    links = {link.id: link for link in network.links}
    return SimpleNamespace(**vars(built), onward=onward, links=links, drivable=drivable)


def restricted(start, via, end, text, **more):
    return build(ladder_map(extra=relation(start, via, end, parse_tags(text)), **more))


@pytest.mark.parametrize(
    ("text", "forward", "backward", "unmet"),
    [
        *[(f"access={v}", CLOSED, CLOSED, "") for v in ("no", "permit", "customers", "agricultural;forestry")],
        *[(f"access=no & motorcar={v}", OPEN, OPEN, "") for v in ("yes", "permissive", "designated")],
        ("access=yes & vehicle=no", CLOSED, CLOSED, ""),
        ("vehicle=no & motor_vehicle=delivery; destination", LOCAL, LOCAL, ""),
        ("access=private & motorcar=unknown", CLOSED, CLOSED, ""),
        ("hgv=no & motorcycle=no & maxweight=3.5", OPEN, OPEN, ""),
        ("maxweight=1,2 T", CLOSED, CLOSED, ""),
        ("maxheight=default", OPEN, OPEN, ""),
        ("maxwidth=narrow", OPEN, OPEN, "limits of size"),
        ("maxwidth=5'", CLOSED, CLOSED, ""),
        ("access=perhaps", OPEN, OPEN, "not known"),
        ("motor_vehicle:backward=no", OPEN, CLOSED, ""),
        ("vehicle=no & vehicle:backward=yes", CLOSED, OPEN, ""),
        ("vehicle:forward=no & motorcar=yes", OPEN, OPEN, ""),
        ("oneway=-1", CLOSED, OPEN, ""),
        ("oneway=yes & motor_vehicle=yes & oneway:bicycle=no", OPEN, CLOSED, ""),
        ("oneway=yes & oneway:motorcar=no", OPEN, OPEN, ""),
        ("oneway=yes & motorcar:backward=destination", OPEN, LOCAL, ""),
        ("oneway:motor_vehicle=yes", OPEN, CLOSED, ""),
        ("junction=roundabout", OPEN, CLOSED, ""),
        ("highway=motorway & oneway=no", OPEN, OPEN, ""),
        ("oneway=reversible", CLOSED, CLOSED, "reversible"),
        ("oneway=alternating", OPEN, OPEN, "alternating"),
        ("oneway:conditional=yes @ (Mo-Fr 07:00-09:00)", OPEN, OPEN, "only at times"),
        ("motor_vehicle:conditional=no @ (Sa 10:00-12:00; Su)", OPEN, OPEN, "only at times"),
        ("access=no & access:conditional=yes @ (20:00-06:00)", CLOSED, CLOSED, "only at times"),
        ("access:conditional=no @ (Su) & motorcar=yes", OPEN, OPEN, ""),
        ("vehicle:conditional=no @ (weight>7.5 AND 22:00-06:00)", OPEN, OPEN, ""),
        ("vehicle=no & vehicle:conditional=yes @ (weight<=3500 kg)", OPEN, OPEN, ""),
        ("vehicle=no & vehicle:conditional=yes @ delivery", CLOSED, CLOSED, ""),
        ("motorcar:forward:conditional=yes @ (Su); no @ 24/7", CLOSED, OPEN, ""),
        ("hov=designated", CLOSED, CLOSED, ""),
        ("smoothness=impassable", CLOSED, CLOSED, ""),
        ("smoothness=bad & 4wd_only=recommended", OPEN, OPEN, ""),
    ],
)  # fmt: skip
def test_the_most_specific_tag_decides_each_direction(text, forward, backward, unmet):
    said = set()
    assert osm_tags.directions(parse_tags(text), said) == (forward, backward)
    assert [unmet in what for what in said] == [True] * bool(unmet)


@pytest.mark.parametrize(
    ("text", "lanes"),
    [
        ("access=permit", {}),
        ("oneway=reversible", {}),
        ("access=no & motorcar=yes & lanes=4", {"2": 2, "-2": 2}),
        ("motor_vehicle:backward=no & lanes=4", {"2": 2}),
        ("vehicle:forward=no & lanes=3 & lanes:forward=1", {"-2": 2}),
        ("oneway=-1 & lanes=3", {"-2": 3}),
        ("oneway=yes & lanes=3 & lanes:backward=1 & busway:left=opposite_lane", {"2": 2}),
        ("oneway=yes & oneway:bus=no & oneway:bicycle=no", {"2": 1}),
        ("junction=roundabout & oneway=no", {"2": 1, "-2": 1}),
        ("oneway=yes & lanes=2 & motor_vehicle:lanes=yes|no", {"2": 1}),
        ("oneway=yes & lanes=2 & vehicle:lanes=yes|no|yes", {"2": 2}),
        ("oneway=yes & access:lanes=no|no & bus:lanes=yes|yes", {}),
        ("oneway=yes & lanes=3 & lanes:psv=1", {"2": 2}),
        ("lanes=4 & psv:lanes:forward=|designated", {"2": 1, "-2": 2}),
        ("lanes=3 & lanes:backward=1 & lanes:bus:backward=1", {"2": 2}),
        ("lanes=6 & busway=lane", {"2": 2, "-2": 2}),
        ("lanes=3 & lanes:both_ways=1", {"2": 1, "-2": 1}),
        ("lanes=5 & lanes:backward=3", {"2": 2, "-2": 3}),
        ("oneway=yes & lanes=3 & hov:lanes=designated||", {"2": 2}),
        ("lanes=0", {"2": 1, "-2": 1}),
    ],
)
def test_only_open_directions_are_built_and_with_their_own_lanes(text, lanes):
    links = build(ladder_map({2: text})).links
    assert {name: links[name].lanes for name in ("2", "-2") if name in links} == lanes


@pytest.mark.parametrize(
    ("more", "speeds"),
    [("", {"2": 5, "-2": 10}), (" & vehicle:forward=no", {"-2": 10}), (" & oneway=yes", {"2": 5})],
)
def test_each_direction_has_its_own_speed(more, speeds):
    links = build(ladder_map({2: "maxspeed:forward=18 & maxspeed:backward=36" + more})).links
    assert {name: links[name].speed for name in ("2", "-2") if name in links} == speeds


@pytest.mark.parametrize(
    ("text", "speeds"),
    [
        ("maxspeed=36 & maxspeed:forward=18", (5, 10)),
        ("maxspeed:forward=18", (5, 8.33)),
        ("maxspeed:type=DE:urban & maxspeed=18", (5, 5)),
        ("maxspeed=DE:urban", (13.89, 13.89)),
        ("zone:maxspeed=DE:36", (10, 10)),
        ("maxspeed=18 & maxspeed:motorcar=36 & maxspeed:hgv=9", (10, 10)),
        ("maxspeed=0", (8.33, 8.33)),
    ],
)
def test_the_most_specific_speed_holds_whatever_the_order_of_the_tags(text, speeds):
    links = build(ladder_map({2: text})).links
    assert (links["2"].speed, links["-2"].speed) == speeds


def test_a_legal_speed_that_nobody_knows_is_counted():
    (what,) = build(ladder_map({2: "maxspeed=QQ:urban"})).unmet
    assert what.startswith("speed limits with a value that is not known")


@pytest.mark.parametrize(
    ("text", "stops"),
    [
        ("motor_vehicle=no", True),
        ("highway=crossing & motor_vehicle=no", False),
        *[(f"barrier={kind}", True) for kind in ("bollard", "block", "gate", "lift_gate", "yes")],
        *[(f"barrier={kind}", False) for kind in ("toll_booth", "cattle_grid", "entrance", "kerb")],
        ("barrier=bollard & motor_vehicle=yes", False),
        ("barrier=bollard & bicycle=yes & psv=yes", True),
        ("barrier=gate & access=permissive", False),
        ("barrier=gate & access=yes & locked=yes", True),
        ("barrier=toll_booth & motorcar=no", True),
        ("barrier=kerb & kerb=raised", True),
        ("barrier=height_restrictor & maxheight=2.1", False),
        ("barrier=height_restrictor & maxheight=1.2 m", True),
    ],
)
def test_a_barrier_has_a_default_that_its_own_tags_override(text, stops):
    assert osm_tags.stops_cars(parse_tags(text), set()) == stops


@pytest.mark.parametrize(("barrier", "dead_ends"), [(20, 2), (13, 3), (15, 1)])
def test_roads_end_at_a_barrier_in_mid_way_on_a_junction_or_at_the_end(barrier, dead_ends):
    net = build(ladder_map(nodes={barrier: "barrier=bollard"}))
    cut = [name for name, link in net.links.items() if int(link.target) > 24]
    assert len(cut) == dead_ends
    for name in cut:
        (back,) = net.onward[name]
        assert net.links[back].target == net.links[name].source
    assert ("2" in net.links) == (barrier != 20)


@pytest.mark.parametrize(
    ("text", "rule", "unmet"),
    [
        ("restriction=no_right_turn_on_red", "", ""),
        ("type=restriction:hgv & restriction=no_left_turn", "", ""),
        ("restriction:hgv=no_left_turn", "", ""),
        ("type=restriction:motorcar & restriction=no_left_turn", "no_left_turn", ""),
        *[(f"restriction:{c}=no_u_turn", "no_u_turn", "") for c in ("motorcar", "motor_vehicle", "vehicle")],
        ("restriction=no_u_turn & restriction:motorcar=only_left_turn", "only_left_turn", ""),
        ("restriction=no_entry & except=psv;bicycle", "no_entry", ""),
        ("restriction=no_entry & except=psv; motorcar", "", ""),
        ("restriction=no_entry & except=motor_vehicle", "", ""),
        ("restriction:conditional=no_left_turn @ (Mo-Fr 07:00-09:00)", "", "only at times"),
        ("restriction=no_left_turn & restriction:conditional=none @ (Su)", "no_left_turn", "only at times"),
        ("restriction:conditional=no_left_turn @ (00:00-24:00)", "no_left_turn", ""),
        ("restriction:conditional=no_left_turn @ (length > 10)", "", ""),
        ("restriction=no_left_turn & hour_on=7 & hour_off=9", "", "only at times"),
        ("restriction=no_dawdling", "", "not known"),
        ("type=route & restriction=no_left_turn", "", ""),
    ],
)  # fmt: skip
def test_a_restriction_binds_cars_only_if_it_says_so(text, rule, unmet):
    said = set()
    assert osm_tags.turn_rule({"type": "restriction"} | parse_tags(text), said) == rule
    assert [unmet in what for what in said] == [True] * bool(unmet)


@pytest.mark.parametrize(
    ("start", "end", "text", "onward"),
    [
        (2, 6, "restriction:motor_vehicle=no_right_turn", {"2": {"3"}, "-3": {"-2", "6"}}),
        (2, 6, "restriction=no_right_turn_on_red", {"2": {"3", "6"}}),
        (2, 6, "restriction=only_right_turn", {"2": {"6"}}),
        (2, 2, "restriction=only_u_turn", {"2": {"-2"}}),
        (2, 2, "restriction=no_u_turn", {"2": {"3", "6"}}),
        (2, 99, "restriction=only_left_turn", {"2": set()}),  # onto a road that is not kept
        ([2, 3], 6, "restriction=no_entry", {"2": {"3"}, "-3": {"-2"}}),
        (6, [2, 3], "restriction=no_exit", {"-6": {"6"}, "2": {"3", "6"}}),
    ],
)
@pytest.mark.parametrize("junction", ["", "highway=traffic_signals"])
def test_restrictions_at_a_node(start, end, text, onward, junction):
    net = restricted(start, 13, end, text, nodes={13: junction})
    assert {link: net.onward[link] for link in onward} == onward
    assert (net.copies, net.unmet) == ({}, {})
    assert len(net.root.findall("tlLogic")) == bool(junction)


def test_a_ban_outlasts_the_merging_of_two_ways():
    net = restricted(7, 24, 10, "restriction=no_right_turn")
    assert (net.drivable("7 -10"), net.drivable("10 -7")) == (False, True)


def test_no_u_turn_closes_a_dead_end():
    assert restricted(4, 15, 4, "restriction=no_u_turn").onward["4"] == set()


@pytest.mark.parametrize(
    ("via", "end", "rule", "banned", "legal"),
    [
        ([2], 6, "no_right_turn", ["1 2 6"], ["1 2 3", "-5 2 6", "1 5"]),
        ([2, 3], 7, "no_right_turn", ["1 2 3 7"], ["1 2 3 4", "1 2 6", "-5 2 3 7", "-6 3 7"]),
        ([3, 2], 4, "only_straight_on", ["1 5", "1 2 6", "1 2 3 7"], ["1 2 3 4", "-5 2 3 7"]),
    ],
)
def test_a_restriction_through_ways_bans_its_own_routes_and_no_others(
    via, end, rule, banned, legal
):
    net = restricted(1, via, end, f"restriction={rule}")
    assert [route for route in banned + legal if net.drivable(route)] == legal
    assert (net.restrictions, net.unmet, len(net.copies)) == (1, {}, len(via))


def test_restrictions_through_ways_may_overlap():
    rules = [(1, [2], 6), (5, [2, 3], 4), (2, [3], 7)]
    extra = "".join(relation(*rule, {"restriction": "no_right_turn"}) for rule in rules)
    net = build(ladder_map(extra=extra), left=True)
    routes = ["1 2 6", "-5 2 3 4", "1 2 3 7", "-5 2 3 7", "1 2 3 4", "-5 2 6", "-6 3 7"]
    assert [route for route in routes if net.drivable(route)] == routes[4:]
    assert net.root.get("lefthand") == "true"


@pytest.mark.parametrize("seed", range(4))
def test_random_restrictions_ban_exactly_the_routes_that_break_them(seed):
    apart = {7: "maxspeed=20"}  # or netconvert would merge ways 7 and 10
    onward, rng = build(ladder_map(apart)).onward, random.Random(seed)
    routes = [(link,) for link in sorted(onward)]
    for route in routes:
        if len(route) < 6:
            routes += [(*route, onto) for onto in sorted(onward[route[-1]])]
    simple = [r for r in routes if len(r) in (3, 4) and len({abs(int(a)) for a in r}) == len(r)]
    banned, extra = rng.sample(simple, 8), ""
    for route in banned:
        start, *via, end = (abs(int(link)) for link in route)
        extra += relation(start, via, end, {"restriction": "no_entry"})
    net = build(ladder_map(apart, extra=extra))
    assert net.unmet == {}
    for route in routes:
        breaks = any(route[i : i + len(ban)] == ban for ban in banned for i in range(len(route)))
        if breaks or route[0] in ("1", "8", "-4"):  # one who starts on a via way may be bound too
            assert net.drivable(" ".join(route)) != breaks, route


def test_a_restriction_inside_a_joined_junction_needs_no_copy():
    """A side street crosses a divided road, whose two sides are 8 m apart."""
    places = {1: (0, -200), 2: (0, 0), 3: (0, 8), 4: (0, 200), 5: (-200, 0), 6: (200, 0)}
    places |= {7: (200, 8), 8: (-200, 8)}
    parts = [node(n, *at) for n, at in places.items()]
    parts += [way(w, [w, w + 1], highway="residential") for w in (1, 2, 3)]
    sides = {4: [5, 2], 5: [2, 6], 6: [7, 3], 7: [3, 8]}
    parts += [way(w, nodes, highway="primary", oneway="yes") for w, nodes in sides.items()]
    parts.append(relation(1, [2], 7, {"restriction": "no_left_turn"}))
    net = build(f"<osm>{''.join(parts)}</osm>")
    assert (net.onward["1"], net.onward["-3"], net.copies) == ({"3", "5"}, {"-1", "5", "7"}, {})


def test_the_kind_of_turn_settles_a_way_that_was_not_split():
    extra = node(30, 600, 0) + node(31, 400, 0) + node(32, 800, 0)
    extra += way(30, [13, 30], highway="residential") + way(31, [31, 30, 32], highway="residential")
    net = build(ladder_map(extra=extra + relation(30, 30, 31, {"restriction": "no_left_turn"})))
    assert net.onward["30"] == {"31#1"}


def test_a_road_for_local_traffic_can_be_entered_and_left_but_not_driven_through():
    net = build(ladder_map({2: "motor_vehicle=destination", 4: "access=destination"}))
    routes = ["1 2 3", "-3 -2 -1", "1 2", "2 3", "-2 5", "3 4", "-4 7"]
    assert [route for route in routes if net.drivable(route)] == routes[2:]
    assert set(net.copies.values()) == {"2", "-2"}


def test_no_vehicle_takes_a_route_that_is_banned_through_a_way(cli, tmp_path):
    text = ladder_map(extra=relation(1, [2, 3], 4, {"restriction": "no_straight_on"}))
    (tmp_path / "map.osm").write_text(text)
    out = tmp_path / "out"
    result = cli("import-osm", tmp_path / "map.osm", "--out", out, "--agents", 1)
    assert ("Doubled 2 links" in result.out, result.err) == (True, "")
    flows = (out / "background.rou.xml").read_text().replace("#via1", "")
    assert ("1 2 3 4" in flows, '"1 ' in flows) == (False, True)

    head = (out / "scenario.toml").read_text(encoding="utf-8").partition("[[agents]]")[0]
    agent = '[[agents]]\norigin = "edge:1"\ndestination = "edge:4"\n'
    (out / "scenario.toml").write_text(head + agent, encoding="utf-8")
    for backend in ("sumo", "ltm"):
        trip = simulate(load_scenario(out), backend=backend).trips.iloc[0]
        assert (trip.finished, len(trip.route.split())) == (True, 6)  # not the 4 of 1 2 3 4


def test_what_cannot_be_honoured_is_counted_in_one_warning(cli, tmp_path):
    timed = "motor_vehicle:conditional=no @ (07:00-09:00)"
    extra = relation(1, 13, 6, {"restriction": "no_right_turn"})
    extra += relation(2, 13, 6, {"restriction:conditional": "no_right_turn @ wet"})
    extra += node(40, 0, 0, barrier="gate", access="destination")  # on no road
    (tmp_path / "map.osm").write_text(
        ladder_map({3: timed, 5: timed, 9: "oneway=reversible"}, extra=extra)
    )
    result = cli("import-osm", tmp_path / "map.osm", "--out", tmp_path / "out", "--agents", 1)
    assert result.err == (
        f"Warning: {tmp_path / 'map.osm'}: could not honour "
        "2 access rules that hold only at times (not applied); 1 reversible roads (closed); "
        "1 turn restrictions that hold only at times (not applied); "
        "1 turn restrictions whose members are missing or do not meet (not applied).\n"
    )


def test_an_unknown_rule_for_a_lane_is_counted_and_leaves_it_open():
    unmet = set()
    tags = parse_tags("oneway=yes & lanes=2 & access:lanes=yes|maybe")
    assert car_lanes(tags, unmet)["forward"] == 2
    assert unmet == {osm_tags.UNKNOWN.format("rules for lanes")}
