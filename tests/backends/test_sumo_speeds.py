"""Fuel and cruising speeds on SUMO."""

from math import inf

import numpy as np
import pytest

from mrg_sumo import attach, load_scenario
from mrg_sumo.backends import make_environment
from mrg_sumo.backends.base import Plan
from mrg_sumo.backends.sumo.connection import connect
from mrg_sumo.backends.sumo.inputs import write_episode
from mrg_sumo.backends.sumo.replay import write_replay
from tests.helpers import group
from tests.signal_road import plain_co2, plain_trips, signal_road

OTHERS = """<routes><vType id="lorry" vClass="truck"/>
<vehicle id="lorry" type="lorry" depart="20"><route edges="sa ab bt"/></vehicle>
<flow id="car" from="sa" to="bt" begin="30" end="250" period="20"/></routes>"""
AMONG_OTHERS = {"files": {"others.rou.xml": OTHERS}, "routes": ["others.rou.xml"]}
ON_GREEN = [group(depart=80)]


def driven(scenario, pacer=None, plan=None, detailed=True):
    with make_environment(scenario) as env:
        env.detailed = detailed
        env.reset(1, plan)
        env.pacer = pacer
        while decisions := env.advance():
            for decision in decisions:
                env.choose(decision, decision.options[0])
        return env.result()


def on_the_second_link(speed):
    return lambda entry: speed if entry.place == 1 else inf


@pytest.mark.parametrize("backend", ["sumo", "meso"])
def test_everybodys_co2_is_plain_sumos_and_no_trip_changes(tmp_path, backend):
    devices = {"device.rerouting.probability": 0.5, "device.emissions.probability": 0.5}
    keys = {"backend": backend, "speed_choice": False, "sumo_options": devices}
    scenario = load_scenario(signal_road(tmp_path, **AMONG_OTHERS, **keys))
    plan = Plan(scenario.free_flow_routes)
    episode, uncounted = (driven(s, plan=plan) for s in (scenario, scenario.changed(fuel=None)))
    np.testing.assert_array_equal(episode.arrival, uncounted.arrival)
    write_replay(scenario, episode, tmp_path / "replay", "day")
    plain = plain_co2(tmp_path / "replay/day.sumocfg")
    assert sorted(episode.co2) == pytest.approx(sorted(plain.values()), abs=1e-3)
    assert episode.co2[np.isnan(episode.arrival)].min() > 0
    assert episode.co2.max() == pytest.approx(plain["lorry"], abs=1e-3)
    assert episode.co2[0] / episode.fuel[0] == pytest.approx(2.29, rel=0.01)
    assert episode.passages.fuel[:3].sum() == pytest.approx(episode.fuel[0])


def test_a_quick_episode_counts_the_agents_fuel_where_it_was_burnt(tmp_path):
    scenario = load_scenario(signal_road(tmp_path, **AMONG_OTHERS))
    quick = driven(scenario, plan=Plan(background=False), detailed=False)
    assert quick.fuel.tolist() == [driven(scenario).fuel[0]]
    first, at_the_signal, pulling_away = quick.passages.fuel
    assert at_the_signal > pulling_away > 2 * first


@pytest.mark.parametrize("speed", [2.0, 6.0])
def test_she_averages_her_speed_and_is_freed_at_the_line(tmp_path, speed):
    scenario = load_scenario(signal_road(tmp_path, agents=ON_GREEN, horizon=340))
    passages = driven(scenario, lambda entry: speed if entry.place < 2 else inf).passages
    _, slow, free = passages.leave - passages.enter
    assert slow == pytest.approx(300 / speed, rel=0.05)
    assert free < 30
    assert passages.speed.tolist() == [speed, speed, inf]


def test_the_limit_is_no_choice(tmp_path):
    scenario = load_scenario(signal_road(tmp_path))
    assert driven(scenario, lambda entry: 14.0).fuel.tolist() == driven(scenario).fuel.tolist()


def test_planned_speeds_and_the_replay_repeat_a_pacer(tmp_path):
    scenario = load_scenario(signal_road(tmp_path, agents=ON_GREEN))
    paced = driven(scenario, on_the_second_link(5.0))
    plan = Plan(scenario.free_flow_routes, speeds=[[inf, 5.0, inf]])
    assert driven(scenario, plan=plan).fuel.tolist() == paced.fuel.tolist()
    write_replay(scenario, paced, tmp_path / "replay", "day")
    (trip,) = plain_trips(tmp_path / "replay/day.sumocfg").values()
    assert float(trip.get("arrival")) == pytest.approx(paced.arrival[0], abs=2)
    (co2,) = plain_co2(tmp_path / "replay/day.sumocfg").values()
    assert co2 == pytest.approx(paced.co2[0], abs=3)  # the step in which she arrives has no record
    assert paced.arrival[0] > driven(scenario).arrival[0] + 30


def test_planned_speeds_hold_where_a_closure_has_her_steered(tmp_path):
    closure = """<additional><rerouter id="r" edges="sa"><interval begin="200" end="250">
    <closingReroute id="bt" disallow="all"/></interval></rerouter></additional>"""
    files = {"closure.add.xml": closure}
    scenario = load_scenario(signal_road(tmp_path, files, additional=list(files)))
    planned = driven(scenario, plan=Plan(scenario.free_flow_routes, speeds=[[inf, 9.0]]))
    assert planned.passages.speed.tolist() == [inf, 9.0, inf]
    assert planned.fuel.tolist() == driven(scenario, on_the_second_link(9.0)).fuel.tolist()


def test_a_green_frees_her_and_she_picks_again(tmp_path):
    scenario, asked = load_scenario(signal_road(tmp_path)), []

    def crawl_once(entry):
        if entry.place == 1:
            asked.append(entry)
        return 1.0 if entry.place == 1 and len(asked) == 1 else inf

    episode = driven(scenario, crawl_once)
    entering, freed = asked
    (turn,) = scenario.network.successors[entering.link].values()
    signal = scenario.network.turns[turn].signal
    assert freed.time == pytest.approx(entering.time + signal.wait(entering.time), abs=1.5)
    assert episode.passages.leave[1] < freed.time + 10 + freed.metres / 10
    assert episode.passages.speed[1] == 1.0


class Slow:
    def choose(self, observation):
        return observation.options[0]

    def speed(self, cruise):
        return 4.0 if cruise.link == "ab" else cruise.limit


def test_attach_holds_speeds_and_gives_back_her_own(tmp_path):
    scenario = load_scenario(signal_road(tmp_path, agents=ON_GREEN))
    options = write_episode(scenario, 1, tmp_path, Plan(), prefix=f"{tmp_path}/")
    with connect(options, tmp_path, "libsumo") as sumo:
        steering = attach(Slow(), sumo)
        while sumo.simulation.getTime() < 110:
            sumo.simulationStep()
            steering.step()
        (name,) = steering.vehicles
        assert sumo.vehicle.getMaxSpeed(name) == pytest.approx(4.65)
        steering.detach()
        steering.step()
        assert sumo.vehicle.getMaxSpeed(name) == sumo.vehicletype.getMaxSpeed("DEFAULT_VEHTYPE")
        assert steering.vehicles == ()
