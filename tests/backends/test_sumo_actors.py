"""Whatever else in SUMO removes, discards or diverts a vehicle is noticed, and never pays."""

import numpy as np
import pytest

from mrg_sumo import load_scenario
from mrg_sumo.backends import make_environment
from mrg_sumo.backends.base import Plan
from mrg_sumo.backends.sumo.dua import iterate
from mrg_sumo.methods.baselines.shortest import Shortest
from mrg_sumo.model.episode import Intervention
from tests.helpers import at_random, drive, trained, write_scenario
from tests.simulations import BOTTOM, SEED, TOP, driven, episode_of

ALIKE = '<vType id="DEFAULT_VEHTYPE" sigma="0" speedDev="0"/>'
ROUND = f'<flow id="f" begin="0" end="100" number="5"><route edges="{BOTTOM}"/></flow>'
CROWD = '<flow id="f" from="ad" to="ef" begin="0" end="20" number="20"/>'
CHARGER = '<chargingStation id="c" lane="de_0" startPos="50" endPos="100" power="90000"/>'
ELECTRIC = """<vType id="DEFAULT_VEHTYPE" sigma="0" speedDev="0" emissionClass="Energy/unknown">
    <param key="has.battery.device" value="true"/><param key="has.stationfinder.device" value="true"/>
    <param key="device.battery.capacity" value="1000"/><param key="device.battery.chargeLevel" value="300"/>
    <param key="device.stationfinder.checkEnergyForRoute" value="false"/></vType>
    <flow id="f" from="sa" to="ct" begin="0" end="200" number="2"/>"""


def emptying(edge):
    flow = '<flow begin="0" end="3000" route="r" vehsPerHour="0"/>'
    return f'<route id="r" edges="{edge}"/><calibrator id="c" edge="{edge}" pos="20">{flow}</calibrator>'


def along(scenario, route):
    links = [scenario.network.index[edge] for edge in route.split()]
    return lambda decision: next((o for o in decision.options if o in links), decision.options[0])


@pytest.mark.parametrize(("edge", "route"), [("bc", "sa ab bc"), ("ab", "sa ab")])
@pytest.mark.parametrize("backend", ["sumo", "meso"])
def test_an_agent_whom_a_calibrator_removes_is_unfinished(blocks, caplog, backend, edge, route):
    scenario = blocks(ROUND, emptying(edge)).imported().changed(backend=backend)
    for episode in (episode_of(scenario, Shortest()), drive(scenario, along(scenario, TOP))[0]):
        assert episode.travel_times.tolist() == [scenario.horizon - t for t in range(0, 100, 20)]
        assert driven(scenario, episode) == [route] * 5
        assert episode.interventions == (Intervention("removed", "calibrator", agents=5),)
    assert caplog.text.count("SUMO's `calibrator` vaporized 5 agents") == 1


def test_removal_on_the_last_link_is_no_arrival_while_the_episode_runs(blocks):
    scenario = blocks(ROUND, emptying("ct")).imported()
    with make_environment(scenario) as env:
        env.detailed = False
        env.reset(SEED, Plan(scenario.free_flow_routes, background=False, until=0))
        assert (env.advance(), env.arrivals) == ([], {})
        assert env.result().unfinished == 5


@pytest.mark.parametrize("detailed", [True, False])
def test_a_removed_background_vehicle_counts_until_the_horizon(blocks, detailed):
    van = f'<vType id="van" vClass="delivery"/><vehicle id="v" type="van" depart="90"><route edges="{TOP}"/></vehicle>'
    scenario = blocks(ROUND + van, emptying("bc")).imported()
    with make_environment(scenario) as env:
        env.detailed = detailed
        env.reset(SEED, Plan([agent.route for agent in scenario.agents]))
        episode = env.result()
    assert episode.all_travel_times[5:].tolist() == [scenario.horizon - 90]
    assert episode.interventions == (Intervention("removed", "calibrator", others=1),)


@pytest.mark.parametrize("delay", [0, 4])
def test_those_who_wait_too_long_are_reported_as_discarded(blocks, caplog, delay):
    simulation = blocks(CROWD, ALIKE, max_depart_delay=delay)
    scenario, lost = simulation.imported(), 20 - len(simulation.plain())
    assert lost > 5
    note = f"{lost} agents did not get home ({lost} discarded by `max-depart-delay`)"
    assert note in simulation.notes
    assert f"`max-depart-delay` discarded {lost} agents" in caplog.text
    assert drive(scenario, along(scenario, BOTTOM))[0].unfinished == lost


@pytest.mark.parametrize("share", [0.05, 0.5])
def test_a_discarded_background_vehicle_is_not_forgotten(blocks, share):
    vans = '<vType id="van" vClass="delivery"/>' + CROWD.replace('id="f"', 'id="v" type="van"')
    scenario = blocks(vans + CROWD, ALIKE, max_depart_delay=4).imported(share)
    episode = episode_of(scenario)
    (found,) = episode.interventions
    assert sorted(episode.depart) == sorted([*range(20)] * 2)
    assert np.isnan(episode.arrival[episode.agents :]).sum() == found.others > 10


def test_steering_spares_one_who_was_discarded_while_she_chose_her_lane(blocks):
    flow = '<flow id="f" from="sa" to="ct" begin="0" end="5" number="20" departLane="best"/>'
    scenario = blocks(flow, max_depart_delay=0).imported()
    episode, _ = drive(scenario, along(scenario, BOTTOM))
    assert episode.unfinished == episode.interventions[0].agents > 5


def test_the_vehicles_that_a_calibrator_fails_to_add_are_no_trips(blocks):
    filling = emptying("de").replace('vehsPerHour="0"', 'vehsPerHour="9000"').replace("3000", "60")
    simulation = blocks(ROUND, ALIKE + filling)
    episode = episode_of(simulation.imported())
    assert len(episode.depart) == len(simulation.plain()) > 10
    assert episode.interventions == ()


def test_a_car_that_sumo_sends_to_a_charger_is_let_go(blocks, caplog):
    simulation = blocks(ELECTRIC, CHARGER)
    scenario = simulation.imported()
    assert "`stationfinder:search` changed the route of 2 agents" in caplog.text
    episode = episode_of(scenario, trained(scenario, 2, "mf-dql").strategy)
    assert all("de" in route.split() for route in driven(scenario, episode))
    assert episode.mean_travel_time == pytest.approx(simulation.plain_mean(), abs=1)


def test_a_car_that_breaks_down_is_unfinished_and_her_devices_are_named(blocks, caplog):
    scenario = blocks(ELECTRIC.replace('value="300"', 'value="20"'), CHARGER).imported()
    assert drive(scenario, along(scenario, TOP))[0].unfinished == 2
    assert "`stationfinder or battery` vaporized 2 agents" in caplog.text


@pytest.mark.parametrize("backend", ["sumo", "meso"])
def test_steering_itself_is_no_diversion(blocks, backend):
    scenario = blocks(ROUND).imported().changed(backend=backend)
    episode, chosen = drive(scenario, at_random(2))
    assert episode.interventions == ()
    assert [list(route) for route in episode.routes] == [list(links) for links in chosen]


def test_duaiterate_takes_a_negative_option_and_charges_the_discarded(blocks):
    simulation = blocks(CROWD, ALIKE, max_depart_delay=-1)
    ((mean, _),) = iterate(simulation.imported(), SEED, 1, 60, "time")
    assert mean == pytest.approx(simulation.plain_mean(), abs=1)
    strict = blocks(CROWD, ALIKE, name="strict", max_depart_delay=4).imported()
    ((mean, _),) = iterate(strict, SEED, 1, 60, "time")
    assert mean == pytest.approx(episode_of(strict).mean_travel_time, abs=1)


@pytest.fixture
def blocked(blocks_network, tmp_path):
    """One car comes to ct while it is blocked, from 20 to 300 s."""

    def scenario(additional):
        folder = write_scenario(
            tmp_path / "blocked",
            {"a.xml": f"<additional>{ALIKE}{additional}</additional>"},
            network=str(blocks_network),
            additional=["a.xml"],
            horizon=900,
            agents=[{"origin": "edge:bc", "destination": "edge:ct", "count": 1, "depart": 30}],
            incidents=[{"link": "ct", "begin": 20, "end": 300}],
        )
        return load_scenario(folder)

    return scenario


def test_a_speed_sign_and_an_incident_both_hold(blocked):
    sign = '<variableSpeedSign id="s" lanes="ct_0 ct_1 bc_0"><step time="80" speed="2"/></variableSpeedSign>'
    scenario = blocked(sign)
    episode = episode_of(scenario, Shortest())
    at_two = scenario.network.links[scenario.network.index["ct"]].length / 2
    assert episode.arrival[0] == pytest.approx(300 + at_two, abs=15)
    assert episode.interventions == ()


def test_nothing_else_lifts_an_incident_either(blocked, caplog):
    calibrator = (
        '<calibrator id="c" edge="ct" pos="20"><flow begin="80" end="800" speed="14"/></calibrator>'
    )
    assert 305 < episode_of(blocked(calibrator), Shortest()).arrival[0] < 325
    assert "raised the speed limit of the lane 'ct_0' during an incident" in caplog.text
