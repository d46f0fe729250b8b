"""A policy steers vehicles in a simulation that the user runs."""

import sys

import pytest
from lxml import etree

import mrg_sumo
from mrg_sumo import InputError, attach, steering
from mrg_sumo.backends.base import Plan
from mrg_sumo.backends.sumo.connection import connect
from mrg_sumo.methods.base import Actor, Strategy
from tests.helpers import ROOT, build_network, group, run_isolated, write_scenario

TOP, BOTTOM = "sa ab bd dt", "sa ac cp pq qd dt"


class Prefer:
    """Takes one of these links where it can, and else the quickest."""

    def __init__(self, *links):
        self.links, self.seen = links or ("ac", "pq"), []

    def choose(self, observation):
        self.seen.append(observation)
        return min(observation.options, key=lambda o: (o.link not in self.links, o.time_to_go))


def car(name, depart=0, route=TOP, inside="", **keys):
    more = "".join(f' {key}="{value}"' for key, value in keys.items())
    route = f'<route edges="{route}"/>'
    return f'<vehicle id="{name}" depart="{depart}"{more}>{route}{inside}</vehicle>'


@pytest.fixture
def started(town_network, tmp_path):
    """Opens libsumo on the town, with these elements in its route file."""

    def start(*elements, network=town_network, **options):
        (tmp_path / "own.rou.xml").write_text(f"<routes>{''.join(elements)}</routes>")
        files = {"net-file": str(network), "route-files": str(tmp_path / "own.rou.xml")}
        options = {key.replace("_", "-"): str(value) for key, value in options.items()}
        quiet = {"xml-validation": "never", "no-step-log": "true"}
        return connect(files | quiet | options, tmp_path, "libsumo")

    return start


def drive(sumo, attached, every=1, events=None, until=900):
    """The edges that each vehicle drove. `events` are functions to call, by time."""
    routes, steps = {}, 0
    while sumo.simulation.getMinExpectedNumber() and sumo.simulation.getTime() < until:
        sumo.simulationStep()
        steps += 1
        if event := (events or {}).get(sumo.simulation.getTime()):
            event()
        if steps % every == 0:
            attached.step()
        for name in sumo.vehicle.getIDList():
            route, driven = sumo.vehicle.getRoute(name), routes.setdefault(name, [])
            edge = route[sumo.vehicle.getRouteIndex(name)]
            if edge not in driven:
                # Short edges are crossed within a step.
                last = route.index(driven[-1]) if driven and driven[-1] in route else None
                driven += [edge] if last is None else route[last + 1 : route.index(edge) + 1]
    assert sumo.simulation.getTime() >= until or not sumo.vehicle.getIDList()
    return {name: " ".join(edges) for name, edges in routes.items()}


@pytest.fixture(scope="module")
def run(town_network, tmp_path_factory):
    """The town's short road is blocked from 30 to 250 s. All were bound for t in training."""
    folder = write_scenario(
        tmp_path_factory.mktemp("steering"),
        horizon=500,
        network=str(town_network),
        agents=[group(count=12, depart=[0, 120])],
        incidents=[{"link": "bd", "begin": 30, "end": 250}],
    )
    methods = ["mf-dql", "shortest", "reroute", "iql"]
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("mrg_sumo.report.html._FIGURES", {})
        options = {"episodes": 4, "eval_seeds": 1, "workers": 1, "gap": False}
        return mrg_sumo.run(folder, folder / "out", methods=methods, **options)


@pytest.mark.parametrize("connection", ["libsumo", "traci"])
def test_the_example_gives_the_trips_of_our_own_evaluation(run, connection):
    means = run.trips.groupby("method").travel_time.mean()
    assert means["mf-dql"] < 0.7 * means["shortest"]
    # In these files every agent is routed into the blockage.
    script, files = ROOT / "examples/steer_own_simulation.py", run.path / "replay/shortest.sumocfg"
    command = [sys.executable, script, run.path, files, "--prefix", "agent"]
    words = run_isolated(command + (["--traci"] if connection == "traci" else [])).split()
    assert words[-11:-8] == ["12", "of", "12"]
    assert float(words[-2]) == pytest.approx(means["mf-dql"], rel=0.05)


@pytest.mark.parametrize(
    ("options", "every"),
    [({}, 1), ({"step_length": 0.2}, 1), ({}, 7), ({"mesosim": "true"}, 1), ({"begin": 5}, 1)],
    ids=["plain", "short steps", "seldom called", "meso", "late begin"],
)
def test_chosen_vehicles_follow_the_policy(started, options, every):
    with started(car("av1", 5), car("other", 8), car("av2", 14), **options) as sumo:
        attached = attach(Prefer(), sumo, vehicles=lambda name: name.startswith("av"))
        routes = drive(sumo, attached, every)
    assert routes["other"] == TOP
    for name in ("av1", "av2"):  # meso forgets the short edges before they can be seen
        assert routes[name] == BOTTOM or ("mesosim" in options and "qd" in routes[name])


def test_the_policy_sees_the_users_vehicles(started):
    policy = Prefer()
    with started(car("one", 3, departSpeed="max"), car("two", 6)) as sumo:
        drive(sumo, attach(policy, sumo))
    first, second = (one for one in policy.seen if one.link == "sa")
    assert (first.agent, first.time, first.destination) == ("one", 4, "edge:dt")
    assert {option.link: option.mean_action for option in second.options} == {"ab": 1, "ac": 2}


def test_attaching_midway_steers_those_who_can_still_turn(started):
    cars = car("past"), car("near", 3, departPos=120, departSpeed=10), car("far", 3)
    with started(cars[0].replace("<vehicle", '<vehicle departEdge="1"'), *cars[1:]) as sumo:
        sumo.simulationStep(6)
        routes = drive(sumo, attach(Prefer(), sumo))
    assert routes == {"past": "ab bd dt", "near": TOP, "far": BOTTOM}


@pytest.mark.parametrize("method", ["mf-dql", "shortest", "reroute"])
def test_added_vehicles_keep_destinations_that_training_never_saw(run, started, method):
    with started(car("first", 0), car("last", 60)) as sumo:

        def add(name, edges):
            sumo.route.add(name, edges.split())
            sumo.vehicle.add(name, name)

        events = {
            5: lambda: add("detour", "sa ac cp pb bd"),
            20: lambda: add("dead end", "sa ax"),
            30: lambda: add("trip", "sa qd"),
        }
        attached = attach(run.policy(method), sumo)
        routes = drive(sumo, attached, events=events)
    ends = {name: route.split()[-1] for name, route in routes.items()}
    assert ends == {"first": "dt", "last": "dt", "detour": "bd", "dead end": "ax", "trip": "qd"}
    # mf-dql has learned that those who take ab then stand before bd.
    assert routes["detour"] == ("sa ac cp pb bd" if method == "mf-dql" else "sa ab bd")


def test_stops_and_via_are_left_alone_and_said_once(started, caplog):
    stop = '<stop edge="bd" duration="2"/>'
    via = '<trip id="via" depart="9" from="sa" to="dt" via="ab"/>'
    with started(car("a", inside=stop), car("b", 4, inside=stop), via, car("c", 14)) as sumo:
        events = {16: lambda: sumo.vehicle.setStop("c", "qd", pos=50, duration=77)}
        routes = drive(sumo, attach(Prefer(), sumo), events=events)
        assert sumo.simulation.getTime() > 120  # the stop that came later was made
    assert routes == {"a": TOP, "b": TOP, "via": TOP, "c": BOTTOM}
    assert [record.getMessage().split(",")[0] for record in caplog.records] == [
        "Vehicle 'a' has a stop to make",
        "Vehicle 'via' has `via` edges",
    ]


def test_a_trip_that_ends_before_its_route_is_left_alone(started, caplog):
    flow = f'<flow id="f" begin="5" number="1" arrivalEdge="2"><route edges="{TOP}"/></flow>'
    with started(car("early", arrivalEdge=2), flow) as sumo:
        assert drive(sumo, attach(Prefer(), sumo)) == {"early": "sa ab bd", "f.0": "sa ab bd"}
    assert caplog.text.count("has an `arrivalEdge`") == 1


def test_a_policy_that_replans_is_asked_again_while_she_stands(started):
    class SecondThoughts(Actor):
        def pick(self, decision):
            return next(link for link in decision.options if link != decision.former)

    class Replanning(Strategy):
        def plan(self, env, seed):
            return Plan(replan_after=20)

        def actor(self, env, seed):
            return SecondThoughts(env)

    blocker = car("blocker", inside='<stop edge="sa" endPos="60" until="35"/>')
    with started(blocker, car("standing", 3), car("moving", 60)) as sumo:
        routes = drive(sumo, attach(Replanning(), sumo))
    assert [routes[name].split()[1] for name in ("moving", "standing")] == ["ab", "ac"]


def test_a_destination_without_a_q_network_is_refused(town, started, no_figures):
    folder = town(backend="ltm", learner={"shared": False})
    options = {"episodes": 4, "eval_seeds": 1, "workers": 1, "gap": False}
    run = mrg_sumo.run(folder, folder / "out", methods=["mf-dql"], **options)
    with started(car("av", route="sa ax")) as sumo:
        attached = attach(run.policy(), sumo)
        with pytest.raises(InputError, match="a Q-network for each destination"):
            drive(sumo, attached)


def test_other_classes_are_steered_only_on_request_and_if_the_roads_allow(
    started, town_network, tmp_path, caplog
):
    net = etree.parse(town_network)
    net.find("edge[@id='ac']/lane").set("disallow", "truck")
    net.write(tmp_path / "net.xml")
    types = '<vType id="bus" vClass="bus"/><vType id="truck" vClass="truck"/>'
    vehicles = types, car("bus", type="bus"), car("truck", 9, type="truck"), car("car", 18)
    with started(*vehicles, network=tmp_path / "net.xml") as sumo:
        assert drive(sumo, attach(Prefer(), sumo)) == {"bus": TOP, "truck": TOP, "car": BOTTOM}
    assert not caplog.records
    with started(*vehicles, network=tmp_path / "net.xml") as sumo:
        routes = drive(sumo, attach(Prefer(), sumo, lambda name: True))
    assert routes == {"bus": BOTTOM, "truck": TOP, "car": BOTTOM}
    assert "'truck' is of the class truck" in caplog.text


def test_a_rerouting_device_does_not_undo_the_policy(started):
    devices = {"device.rerouting.probability": 1, "device.rerouting.period": 2}
    with started(car("av"), car("other", 5, BOTTOM), **devices) as sumo:
        routes = drive(sumo, attach(Prefer(), sumo, lambda name: name == "av"))
    assert routes == {"av": BOTTOM, "other": TOP}


def test_a_route_that_the_user_sets_is_kept(started, caplog):
    own = "sa ac cp pb bd dt"
    with started(car("av")) as sumo:
        events = {4: lambda: sumo.vehicle.setRoute("av", own.split())}
        assert drive(sumo, attach(Prefer(), sumo), events=events) == {"av": own}
    assert "'av' was given another route" in caplog.text


def test_a_destination_that_the_user_sets_is_steered_to(started):
    policy = Prefer("ac", "pb")
    with started(car("av", route="sa ac cp pq qd")) as sumo:
        events = {4: lambda: sumo.vehicle.setRoute("av", BOTTOM.split())}
        assert drive(sumo, attach(policy, sumo), events=events) == {"av": "sa ac cp pb bd dt"}


@pytest.mark.parametrize("time", [2, 11], ids=["just closed", "closed earlier"])
def test_a_road_that_the_user_closes_is_avoided(started, time, caplog):
    with started(car("early", route="ab bd dt"), car("av", 12 if time == 11 else 3)) as sumo:
        events = {time: lambda: sumo.edge.setDisallowed("pq", ["all"])}
        routes = drive(sumo, attach(Prefer(), sumo), events=events)
    assert (routes["av"], caplog.text) == ("sa ac cp pb bd dt", "")


def test_a_vehicle_keeps_its_route_if_sumo_refuses_the_policys(started, caplog):
    with started(car("av")) as sumo:
        (turn,) = (link[4] for link in sumo.lane.getLinks("sa_0") if link[0] == "ac_0")
        sumo.lane.setDisallowed(turn, ["all"])
        assert drive(sumo, attach(Prefer(), sumo)) == {"av": TOP}
    assert "'av' was refused the policy's route" in caplog.text


def test_files_that_cannot_be_found_are_named(started, town_network, tmp_path, monkeypatch):
    monkeypatch.chdir(town_network.parent)
    with started(network=town_network.name) as sumo:
        monkeypatch.chdir(tmp_path)
        with pytest.raises(InputError, match=r"loaded net\.xml, .* absolute paths"):
            attach(Prefer(), sumo)


def test_removed_and_teleported_vehicles_leave_no_trace(started):
    policy, stop = Prefer(), '<stop edge="ac" endPos="30" duration="100"/>'
    vehicles = car("block", 0, "ac cp", stop), car("removed"), car("stuck", 5), car("last", 200)
    with started(*vehicles, time_to_teleport=10) as sumo:
        attached = attach(policy, sumo)
        routes = drive(sumo, attached, events={4: lambda: sumo.vehicle.remove("removed")})
        assert sumo.simulation.getParameter("", "stats.teleports.total") == "1"
    assert routes["stuck"].endswith("qd dt")
    assert attached.vehicles == ()
    last = [one for one in policy.seen if one.agent == "last"]
    assert {option.mean_action for one in last for option in one.options} == {1}


def test_those_who_have_left_are_forgotten(run, started, monkeypatch):
    monkeypatch.setattr(steering, "_MOST_GONE", 5)
    flow = f'<flow id="f" end="400" period="10"><route edges="{BOTTOM}"/></flow>'
    with started(flow) as sumo:
        attached = attach(run.policy("shortest"), sumo)
        routes = drive(sumo, attached)
    assert list(routes.values()) == [TOP] * 40
    assert len(attached._env.agents) < 15


def test_on_a_large_network_new_trips_wait_for_the_next_actor(run, started, monkeypatch):
    monkeypatch.setattr("mrg_sumo.methods.prior.corridors.FEW_PAIRS", 0)
    vehicles = car("first", 0, BOTTOM), car("soon", 5, "sa ac cp pb bd"), car("later", 50, "sa ax")
    with started(*vehicles) as sumo:
        attached, steered = attach(run.policy("mf-dql"), sumo), {}
        events = {t: lambda t=t: steered.update({t: attached.vehicles}) for t in (20, 35, 65)}
        routes = drive(sumo, attached, events=events)
    assert ["soon" in steered[20], "soon" in steered[35], "later" in steered[65]] == [0, 1, 1]
    assert routes["soon"] == "sa ac cp pb bd"


_TWO_CONNECTIONS = """
import sys, traci
from sumolib import checkBinary
from mrg_sumo import attach
from tests.test_steering import Prefer

for label in ("steered", "other"):
    traci.start([checkBinary("sumo"), "-n", sys.argv[1], "-r", sys.argv[2], "--no-step-log"], label=label)
    if label == "steered":
        attached = attach(Prefer(), traci)
one, other = traci.getConnection("steered"), traci.getConnection("other")
second = attach(Prefer(), other, lambda name: name == "second")
for step in range(9):
    one.simulationStep(), other.simulationStep()
    if step == 0:
        one.vehicle.subscribe("first", [traci.constants.VAR_SPEED])
    attached.step(), second.step()
print("RESULT", [c.vehicle.getRoute(name)[1] for c in (one, other) for name in ("first", "second")])
print({name: list(found) for name, found in one.vehicle.getAllSubscriptionResults().items()})
one.close(), other.close()
"""


def test_labelled_connections_and_the_users_subscriptions_stay_apart(town_network, tmp_path):
    routes = tmp_path / "own.rou.xml"
    routes.write_text(f"<routes>{car('first')}{car('second', 4)}</routes>")
    printed = run_isolated([sys.executable, "-c", _TWO_CONNECTIONS, town_network, routes])
    assert printed.split("RESULT ")[1].splitlines() == [
        "['ac', 'ac', 'ab', 'ac']",
        "{'first': [64]}",
    ]


def test_steering_goes_on_after_the_policy_has_failed(started):
    class Flaky(Prefer):
        def choose(self, observation):
            choice = super().choose(observation)
            return "nowhere" if len(self.seen) == 1 else choice

    with started(car("av")) as sumo:
        attached = attach(Flaky(), sumo)
        sumo.simulationStep()
        with pytest.raises(InputError, match="Flaky chose 'nowhere' for agent 'av'"):
            attached.step()
        assert drive(sumo, attached) == {"av": BOTTOM}


def test_another_network_is_refused(run, started, tmp_path):
    nodes = '<node id="s" x="0" y="0"/><node id="a" x="99" y="0"/>'
    network = build_network(tmp_path, nodes, '<edge id="sa" from="s" to="a"/>')
    with started(network=network) as sumo, pytest.raises(InputError, match="lacks the link 'ab'"):
        attach(run.policy(), sumo)


def test_wrong_arguments_are_named(run, started):
    with started(car("av")) as sumo:
        for arguments, message in [
            ((run.policy("iql"), sumo), "iql holds a plan for each agent"),
            ((Prefer, sumo), "Give an instance"),
            (("mf-dql", sumo), r'takes "pretrained", run.policy'),
            ((Prefer(), "own.sumocfg"), "takes libsumo, traci or a traci connection"),
            ((Prefer(), sumo, ["av"]), "`vehicles` must be a function"),
        ]:
            with pytest.raises(InputError, match=message):
                attach(*arguments)
        sumo.simulationStep()
        with pytest.raises(InputError, match="`vehicles` failed in its answer for 'av'"):
            attach(Prefer(), sumo, int).step()
        attached = attach(Prefer(), sumo)
        sumo.load(["-n", sumo.simulation.getOption("net-file")])
        with pytest.raises(InputError, match=r"Call attach\(\) again"):
            attached.step()
    with pytest.raises(InputError, match="SUMO is not running"):
        attach(Prefer(), sumo)


def test_the_shipped_policy_steers_round_a_lane_that_the_script_has_stopped(started):
    with started(car("one", 0), car("two", 60)) as sumo:
        block = {50: lambda: sumo.lane.setMaxSpeed("bd_0", 0.001)}
        routes = drive(sumo, attach("pretrained", sumo), until=200, events=block)
    assert routes["two"] == BOTTOM
