"""An incident means the same on SUMO as on the Python backends."""

import pytest

from tests.helpers import build_network, group, on_routes, scenario_from, times_at


@pytest.fixture
def road(tmp_path):
    """Three two-lane links in a row, with pavements, and an incident on the middle one."""
    nodes = "".join(f'<node id="{n}" x="{200 * i}" y="0"/>' for i, n in enumerate("sabt"))
    edges = "".join(
        f'<edge id="{e}" from="{e[0]}" to="{e[1]}" numLanes="2" speed="14" sidewalkWidth="2"/>'
        for e in ("sa", "ab", "bt")
    )
    build_network(tmp_path, nodes, edges)
    return lambda backend, agents, **effect: scenario_from(
        tmp_path, network="net.xml", horizon=500, backend=backend, agents=[agents],
        incidents=[{"link": "ab", "begin": 5, "end": 450} | effect],
    )  # fmt: skip


@pytest.mark.parametrize("backend", ["sumo", "meso", "ltm"])
@pytest.mark.parametrize(
    ("effect", "flow"),
    [
        ({}, 0),
        ({"lanes": 2}, 0),
        ({"lanes": 1}, 0.5),
        ({"capacity": 0.3}, 0.3),
        ({"capacity": 0.6}, 0.6),
    ],
)
def test_the_flow_past_an_incident(road, backend, effect, flow):
    scenario = road(backend, group(count=400, depart=[10, 410]), **effect)
    episode = on_routes(scenario)
    left = times_at(scenario, episode, "ab")
    assert ((left > 250) & (left < 450)).sum() / 200 == pytest.approx(flow, rel=0.2)
    assert len(episode.depart) == 400


@pytest.mark.parametrize("backend", ["sumo", "meso", "ltm", "delay"])
def test_a_lower_speed(road, backend):
    scenario = road(backend, group(count=8, depart=[10, 330]), speed=8)
    episode = on_routes(scenario)
    times = times_at(scenario, episode, "ab") - times_at(scenario, episode, "ab", "enter")
    assert times.mean() == pytest.approx(25, rel=0.2)
