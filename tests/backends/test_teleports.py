"""Teleports keep a network from locking up, and are no short cut for an agent."""

import numpy as np
import pytest

import mrg_sumo
from mrg_sumo import load_scenario
from mrg_sumo.experiment.workers import play
from mrg_sumo.methods.base import FixedRoutes
from mrg_sumo.methods.baselines.shortest import Original, Shortest
from tests.helpers import at_random, drive, group, on_routes, table_scenario, times_at, trained
from tests.random_networks import random_scenario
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


# On the queue models.

QUEUE_MODELS = ["ltm", "ctm", "sq", "pq"]
LINE = [f"{a}{b},{a},{b},100,10,0.5,0.1,5" for a, b in ("sa", "ab", "bt")]


def blocked_line(folder, backend, until, **keys):
    """Three agents reach a blocked link at 10, 12 and 14 s, and a fourth sets off at 300 s."""
    agents = [group(count=3), group(depart=300)]
    incidents = [{"link": "ab", "begin": 0, "end": until}]
    return table_scenario(folder, LINE, agents, incidents=incidents, backend=backend, **keys)


@pytest.mark.parametrize("backend", QUEUE_MODELS)
def test_the_first_in_line_skips_a_closed_link_and_is_charged(tmp_path, backend, caplog):
    scenario = blocked_line(tmp_path, backend, until=200, teleport=20)
    episode = on_routes(scenario)
    # Each is first in line for 20 s, and then passes over the link at free flow.
    assert times_at(scenario, episode, "bt", "enter").tolist() == [40, 60, 80, 320]
    # Nobody drove that way before the fourth did. They follow her, a headway apart.
    assert episode.arrival.tolist() == [330, 332, 334, 330]
    assert (episode.teleports, episode.agent_teleports) == (3, 3)
    assert "teleport" not in caplog.text


@pytest.mark.parametrize("backend", QUEUE_MODELS)
def test_past_a_road_that_never_opens_no_agent_finishes(tmp_path, backend):
    episode = on_routes(blocked_line(tmp_path, backend, until=2000, teleport=20))
    assert (episode.teleports, episode.unfinished) == (4, 4)
    (note,) = episode.interventions
    assert "the way that 4 agents had skipped by teleport" in note.sentence


@pytest.mark.parametrize("backend", QUEUE_MODELS)
def test_a_shorter_wait_is_no_reason(tmp_path, backend):
    patient = on_routes(blocked_line(tmp_path, backend, until=200, teleport=191))
    assert (patient.teleports, patient.arrival[0]) == (0, 220)


@pytest.mark.parametrize("backend", ["ltm", "ctm", "sq"])
def test_they_clear_a_gridlock(tmp_path, backend):
    ring = [f"{a}{b},{a},{b},30,10,0.5,0.1,5" for a, b in ("ab", "bc", "cd", "da")]
    agents = [group(a, b, count=30) for a, b in ("ad", "ba", "cb", "dc")]
    scenario = table_scenario(tmp_path, ring, agents, backend=backend, horizon=20_000)
    locked, cleared = on_routes(scenario), on_routes(scenario.changed(teleport=30))
    assert (locked.teleports, locked.unfinished > 100) == (0, True)
    assert (cleared.teleports > 0, cleared.unfinished < 10) == (True, True)


@pytest.mark.parametrize("seed", range(10))
@pytest.mark.parametrize("backend", QUEUE_MODELS)
def test_steered_or_on_fixed_routes_they_are_the_same(tmp_path, backend, seed):
    scenario = random_scenario(tmp_path / "scenario", seed).changed(backend=backend, teleport=8)
    steered, chosen = drive(scenario, at_random(seed))
    fixed = play(scenario, FixedRoutes(scenario.completed(chosen)), 0, True)
    assert steered.teleports == fixed.teleports
    np.testing.assert_array_equal(steered.arrival, fixed.arrival)
