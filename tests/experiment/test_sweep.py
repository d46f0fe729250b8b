import pandas as pd
import pytest

import mrg_sumo
from mrg_sumo import load_scenario
from mrg_sumo.experiment.share import with_share
from tests.helpers import group, on_routes, table_scenario

pytestmark = pytest.mark.usefixtures("no_figures")

FLOW = {"other.rou.xml": '<routes><flow id="f" from="sa" to="dt" end="120" period="10"/></routes>'}


@pytest.mark.parametrize("backend", ["sumo", "ltm"])
@pytest.mark.parametrize(("share", "agents"), [(0.25, 5), (0.5, 10), (1, 20)])
def test_the_traffic_is_the_same_at_every_share(town, backend, share, agents):
    scenario = load_scenario(town(FLOW, routes=list(FLOW), backend=backend))
    episode = on_routes(with_share(scenario, share, 0))
    assert episode.agents == agents
    assert sorted(episode.depart) == sorted(on_routes(scenario).depart)


def test_agents_keep_their_places_and_incidents_their_links():
    scenario = load_scenario("manhattan-random-incidents")
    half = with_share(scenario, 0.5, 0)
    own = {agent.id: agent for agent in scenario.agents}
    kept = [agent for agent in half.agents if agent.id in own]
    assert [agent.first_links for agent in kept] == [own[agent.id].first_links for agent in kept]
    assert pd.Series([agent.origin for agent in kept]).value_counts().tolist() == [15] * 4
    assert len(half.agents) == pytest.approx(1110, rel=0.06)
    assert half.day(3).incidents == scenario.day(3).incidents


def test_a_sweep_shows_what_steering_does_for_agents_and_for_the_others(cli, town, tmp_path):
    """Whoever goes round a slow road is quicker herself, and leaves it emptier for the others."""
    slow = [{"link": "bd", "begin": 0, "capacity": 0.1}]
    folder = town(
        backend="ltm", agents=[group(count=40, depart=[0, 160])], incidents=slow, horizon=900
    )
    out = tmp_path / "sweep"
    command = ("sweep", folder, "--shares", "1,0.2,0.5", "--methods", "reroute,original")
    command += ("--out", out, "--eval-seeds", 2, "--workers", 1)
    done = cli(*command)
    assert (done.code, f"Plot: {out / 'sweep.png'}" in done.out) == (0, True)
    table = pd.read_csv(out / "sweep.csv").set_index(["method", "share"])
    steered, unsteered = table.loc["reroute"], table.loc["original"]
    assert steered.agents.tolist() == [8, 20, 40]
    assert (steered.agents_trip < 0.7 * unsteered.agents_trip).all()
    assert steered.others_trip[0.5] < steered.others_trip[0.2] < unsteered.others_trip[0.2]
    assert steered.others_trip.isna().tolist() == [False, False, True]
    assert mrg_sumo.Run(out / "share-0.5").summary["agents"] == 20
    assert (out / "sweep.png").read_bytes().startswith(b"\x89PNG")

    assert cli(*command).code == 2  # the folder is taken
    (out / "share-1" / "summary.json").unlink()
    assert cli(*command, "--resume").out == done.out


@pytest.mark.parametrize(
    ("shares", "message"),
    [([0], "above 0"), ([0.5, 50], "not 50"), (["half"], "not 'half'"), ([1e-3], "is no agent")],
)
def test_a_bad_share_is_refused_before_anything_is_written(tmp_path, shares, message):
    with pytest.raises(mrg_sumo.InputError, match=message):
        mrg_sumo.sweep("simple", shares, tmp_path / "out")
    assert not (tmp_path / "out").exists()


def test_an_agent_keeps_her_first_and_last_link_at_every_share(tmp_path):
    links = ["a,s,m,100,10,,,", "b,s,m,400,10,,,", "c,m,t,100,10,,,", "d,m,t,900,10,,,"]
    rows = "".join(f"car{i},s,t,{i},b,d\n" for i in range(4))
    files = {"trips.csv": f"id,origin,destination,depart,first_link,last_link\n{rows}"}
    scenario = table_scenario(tmp_path, links, None, files=files, trips="trips.csv")
    for share in (0.5, 1):
        assert on_routes(with_share(scenario, share, 0)).all_travel_times.tolist() == [130] * 4


def test_one_seed_of_a_random_scenario_supports_no_claim(cli, tmp_path):
    links = ["near,s,t,100,10,,,", "far,s,t,300,10,,,"]
    blocked = [{"link": "near", "begin": 0, "duration": [200, 300]}]
    table_scenario(tmp_path, links, [group(count=3, depart=[50, 80])], incidents=blocked)
    command = ("sweep", tmp_path, "--shares", 1, "--methods", "reroute,original", "--workers", 1)
    one = cli(*command, "--eval-seeds", 1, "--out", tmp_path / "one").out
    assert ("cannot tell whether reroute helps" in one, "helps everyone" in one) == (True, False)
    assert "95%" not in (tmp_path / "one/share-1/report.html").read_text("utf-8")
    many = cli(*command, "--eval-seeds", 4, "--out", tmp_path / "many").out
    assert "reroute first helps everyone" in many
