"""Background traffic as the Python backends read it."""

from dataclasses import replace

import numpy as np
import pytest

from mrg_sumo import load_scenario, simulate
from tests.helpers import group, on_routes


@pytest.fixture
def with_routes(town):
    return lambda text: load_scenario(
        town(
            {"r.xml": f"<routes>{text}</routes>"}, routes=["r.xml"], agents=[group()], backend="ltm"
        )
    )


@pytest.mark.parametrize(
    "text",
    [
        '<flow id="f" from="sa" to="ax" begin="10" end="100" period="30"/>',
        '<flow id="f" from="sa" to="ax" begin="10" end="100" number="3"/>',
        '<flow id="f" from="sa" to="ax" begin="0:00:10" number="3" vehsPerHour="120"/>',
        '<interval begin="10" end="100"><flow id="f" from="sa" to="ax" period="30"/></interval>',
        '<route id="r" edges="sa ax"/><vehicle id="a" depart="10" route="r"/>'
        '<vehicle id="b" depart="40"><route edges="sa ax"/></vehicle><trip id="c" depart="70" from="sa" to="ax"/>',
    ],
)
def test_departures_are_the_same_as_on_sumo(with_routes, text):
    scenario = with_routes(text)
    for backend in ("ltm", "sumo"):
        assert sorted(on_routes(replace(scenario, backend=backend)).depart[1:]) == [10, 40, 70]


@pytest.mark.parametrize("rate", ['period="exp(0.25)"', 'probability="0.25"'])
def test_random_flows_have_their_rate_and_vary_by_seed(with_routes, rate):
    scenario = with_routes(f'<flow id="f" from="sa" to="ax" end="400" {rate}/>')
    counts = [len(on_routes(scenario, seed=seed).depart) - 1 for seed in range(30)]
    assert np.mean(counts) == pytest.approx(100, abs=5)
    assert np.std(counts) > 5


def test_route_distributions_and_via_are_followed(with_routes):
    scenario = with_routes("""
        <routeDistribution id="d"><route id="x" edges="sa ax" probability="3"/>
        <route id="y" edges="sa ab" probability="1"/></routeDistribution>
        <flow id="f" route="d" end="380" number="120"/>
        <trip id="t" depart="0" from="sa" via="pb" to="dt"/>""")
    uses = np.bincount(on_routes(scenario).passages.link)
    assert uses[scenario.network.index["ax"]] == pytest.approx(90, abs=12)
    assert uses[scenario.network.index["pb"]] == 1


def test_a_stopped_car_closes_her_lane(with_routes):
    scenario = with_routes(
        '<vehicle id="v" depart="0"><route edges="bd"/><stop lane="bd_0" endPos="20" until="200"/></vehicle>'
    )
    ltm, sumo = (simulate(scenario, backend=name).trips.travel_time[0] for name in ("ltm", "sumo"))
    assert 220 < ltm < 230
    assert ltm == pytest.approx(sumo, rel=0.05)


def test_what_is_ignored_is_named(with_routes, caplog):
    simulate(
        with_routes(
            '<vType id="slow" maxSpeed="3"/><person id="p" depart="0"><walk edges="sa"/></person>'
        )
    )
    assert "<person> elements (1)" in caplog.text
    assert "<vType> maxSpeed (1)" in caplog.text
