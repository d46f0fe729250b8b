"""An import ends, or is refused before SUMO is started on it."""

import pytest

from mrg_sumo import InputError
from mrg_sumo.formats.sumo import census

CARS = '<flow id="f" from="sa" to="ct" begin="10" end="40" number="3"/>'


def test_a_rider_whose_taxi_never_comes_does_not_hold_it_up(blocks):
    taxi = """<vType id="cab" vClass="taxi"><param key="has.taxi.device" value="true"/></vType>
        <trip id="t" type="cab" depart="0" from="ad" to="de"/>
        <person id="p" depart="0"><ride from="ab" to="ct" lines="taxi"/></person>"""
    simulation = blocks(taxi + CARS, device__taxi__dispatch_algorithm="traci")
    assert len(simulation.imported().agents) == 3
    assert "1 of 1 persons did not reach the end of their plan" in simulation.notes


@pytest.mark.parametrize(
    ("timing", "count"),
    [('begin="50" period="9000"', 10), ('begin="0" number="4" probability="0.0005"', 4)],
)
def test_with_no_end_a_flow_gives_all_that_plain_sumo_does(blocks, timing, count):
    simulation = blocks(f'<flow id="f" from="sa" to="ct" {timing}/>')
    assert len(simulation.imported().agents) == len(simulation.plain()) == count


@pytest.mark.parametrize(
    ("routes", "options", "fault"),
    [
        (CARS, {"end": 1e9}, "Give it an earlier `end`"),
        ('<trip id="v" depart="2e7" from="sa" to="ct"/>', {}, "Give it an earlier `end`"),
        (CARS.replace('"3"', '"1500000"'), {}, "1,500,000 agents are more than the limit"),
        (CARS, {"scale": 1e6}, "3,000,000 agents are more than the limit"),
        (
            '<personFlow id="p" end="9" number="9000000"><walk edges="sa"/></personFlow>',
            {},
            "9,000,000 vehicles and persons are more than the limit",
        ),
    ],
)
def test_what_is_past_a_limit_is_refused_at_once(blocks, monkeypatch, routes, options, fault):
    monkeypatch.setattr(census, "run_program", lambda *_: pytest.fail("SUMO was started"))
    with pytest.raises(InputError, match=fault):
        blocks(routes, **options).imported()
