"""Teleports keep a network from locking up, and never gain an agent time."""

import pytest

import mrg_sumo
from mrg_sumo import load_scenario
from mrg_sumo.methods.baselines.shortest import Original, Shortest
from tests.helpers import at_random, drive, trained
from tests.simulations import BOTTOM, episode_of

# A car stands on the one lane of de until 400 s, and another comes that way after it has gone.
BLOCKED = f"""<vType id="van" vClass="delivery"/>
    <vehicle id="block" type="van" depart="0" departPos="60"><route edges="de"/><stop lane="de_0" endPos="80" until="400"/></vehicle>
    <flow id="f" begin="0" end="40" number="4"><route edges="ad de ef"/></flow>
    <vehicle id="late" type="van" depart="390"><route edges="{BOTTOM}"/></vehicle>"""


@pytest.mark.parametrize(("setting", "kept"), [({}, 300), ({"time_to_teleport": 40}, 40), ({"time_to_teleport": -1}, 0)])  # fmt: skip
def test_an_import_takes_the_simulations_setting(blocks, setting, kept):
    assert blocks(BLOCKED, **setting).imported().teleport == kept


def test_they_are_off_by_default(town):
    assert load_scenario(town()).teleport == 0


@pytest.mark.parametrize("method", ["original", "shortest", "reroute", "mf-dql"])
def test_an_agent_gains_no_time_by_one(blocks, method):
    simulation = blocks(BLOCKED, time_to_teleport=20)
    scenario = simulation.imported()
    assert max(float(simulation.plain()[f"f.{i}"]["arrival"]) for i in range(4)) < 200
    episode = episode_of(scenario, trained(scenario, 4, method).strategy)
    waiting = episode_of(scenario.changed(teleport=0), Original())
    assert (episode.agent_teleports, episode.unfinished, waiting.teleports) == (4, 0, 0)
    assert episode.mean_travel_time >= waiting.mean_travel_time > 350


def test_one_who_is_taken_off_the_road_is_unfinished(blocks):
    scenario = blocks(BLOCKED, time_to_teleport=20, time_to_teleport__remove="true").imported()
    assert episode_of(scenario, Shortest()).unfinished == 4


@pytest.mark.parametrize("backend", ["sumo", "meso"])
def test_steering_goes_on_after_one(blocks, backend):
    flows = "".join(
        f'<flow id="{a}" from="{a}" to="{b}" begin="0" end="100" number="50"/>'
        for a, b in (("sa", "ef"), ("tc", "ed"), ("de", "ct"))
    )
    scenario = blocks(flows, time_to_teleport=4).imported().changed(backend=backend)
    episode, chosen = drive(scenario, at_random(1))
    assert 0 < episode.teleports <= episode.agent_teleports <= 1.03 * episode.teleports
    assert episode.unfinished < 30
    assert all(route[:1] == links[:1] for route, links in zip(episode.routes, chosen, strict=True))


def test_they_are_counted_and_shown(blocks, cli, no_figures):
    simulation = blocks(BLOCKED, time_to_teleport=20)
    simulation.imported()
    out = simulation.folder / "run"
    result = cli("run", simulation.out, "--methods", "shortest", "--eval-seeds", 2, "--out", out)
    entry = mrg_sumo.Run(out).summary["methods"]["shortest"]
    assert (entry["teleports"], entry["agent_teleports"]) == (8, 8)
    assert "teleports" in result.out
