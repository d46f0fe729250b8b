"""The rivals that leave speeds to SUMO's GLOSA device."""

import numpy as np
import pytest
from lxml import etree

import mrg_sumo
from mrg_sumo import InputError
from mrg_sumo.backends.sumo.agents import vehicle_id
from mrg_sumo.backends.sumo.dua import iterate
from mrg_sumo.experiment.episode_file import read_episode_file, write_episode_file
from mrg_sumo.experiment.run_folder import RunFolder
from mrg_sumo.formats.sumo.programs import run_program
from mrg_sumo.report.time_distance import trajectory
from tests.helpers import build_network, group, scenario_from
from tests.signal_road import plain_co2, signal_road

METHODS = ["shortest", "mf-dql", "glosa", "glosa-dua"]


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    folder = signal_road(tmp_path_factory.mktemp("glosa"), agents=[group(count=3, depart=[0, 12])])
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr("mrg_sumo.report.html._FIGURES", {})
        patch.setattr("mrg_sumo.methods.baselines.dua._ITERATIONS", 2)
        patch.setattr("mrg_sumo.methods.baselines.glosa._MARGINS", (0.0,))
        options = {"episodes": 2, "eval_seeds": 1, "workers": 1, "gap": False}
        return mrg_sumo.run(folder, folder / "out", methods=METHODS, **options)


@pytest.mark.parametrize("method", METHODS[2:])
def test_the_tuned_device_saves_co2_and_is_in_the_replay(run, method):
    replayed = {m: plain_co2(run.path / f"replay/{m}.sumocfg") for m in ("shortest", method)}
    assert sum(replayed[method].values()) < 0.97 * sum(replayed["shortest"].values())
    assert run.summary["methods"][method]["settings"]["range"] == run.policy(method).glosa.range


@pytest.mark.parametrize("method", METHODS[2:])
def test_a_stored_one_drives_the_same_trips(run, method, tmp_path, no_figures):
    options = {"eval_seeds": 1, "workers": 1, "gap": False}
    again = mrg_sumo.evaluate(run.path, out=tmp_path / "again", methods=[method], **options)
    before = run.trips[run.trips.method == method]
    assert again.trips.travel_time.tolist() == before.travel_time.tolist()


def test_it_is_refused_where_there_is_no_device(run, tmp_path):
    folder = signal_road(tmp_path, backend="meso", speed_choice=False)
    with pytest.raises(InputError, match="meso has no GLOSA device"):
        mrg_sumo.run(folder, folder / "out", methods=["glosa"], workers=1)
    with pytest.raises(InputError, match="cannot be fitted to a running simulation"):
        mrg_sumo.attach(run.policy("glosa"), None)


def test_duaiterate_takes_the_short_road_for_co2_and_the_fast_one_for_time(tmp_path):
    places = {"s": (-100, 0), "a": (0, 0), "b": (400, 700), "d": (800, 0), "t": (900, 0)}
    nodes = "".join(f'<node id="{n}" x="{x}" y="{y}"/>' for n, (x, y) in places.items())
    speeds = {"sa": 14, "ab": 36, "bd": 36, "ad": 12, "dt": 14}
    edges = "".join(
        f'<edge id="{e}" from="{e[0]}" to="{e[1]}" speed="{v}"/>' for e, v in speeds.items()
    )
    network = str(build_network(tmp_path, nodes, edges))
    scenario = scenario_from(tmp_path, network=network, horizon=200, agents=[group()])
    taken = {}
    for objective in ("time", "co2"):
        ((_, (route,)),) = iterate(scenario, 1, 1, 60, objective)
        taken[objective] = " ".join(scenario.network.route_ids(route))
    assert taken == {"time": "sa ab bd dt", "co2": "sa ad dt"}


def test_only_picked_speeds_are_held_in_the_replay(run):
    assert [path.name for path in run.path.glob("replay/*.fcd.xml")] == ["mf-dql+speeds.fcd.xml"]


@pytest.mark.parametrize("method", ["shortest", "glosa"])
def test_the_diagram_draws_her_where_plain_sumo_has_her(run, method, tmp_path):
    folder, fcd = RunFolder(run.path), tmp_path / "fcd.xml"
    scenario, episode = folder.read_scenario(), folder.read_episode(method)
    run_program("sumo", ["-c", f"{method}.sumocfg", "--fcd-output", str(fcd)], run.path / "replay")
    network, route = scenario.network, episode.routes[0]
    marks = np.append(0, network.lengths[list(route)].cumsum())
    starts = dict(zip(network.route_ids(route), marks, strict=False))
    for number, agent in enumerate(scenario.agents):
        drawn = dict(trajectory(network, episode, number, route).tolist())
        errors = [
            drawn[float(car.getparent().get("time"))] - starts[edge] - float(car.get("pos"))
            for car in etree.parse(fcd).iterfind(f"*/vehicle[@id='{vehicle_id(agent)}']")
            if (edge := car.get("lane").rpartition("_")[0]) in starts
        ]
        assert len(errors) > 50
        assert np.abs(errors).max() < 14  # a step at the limit


def test_a_comparisons_episode_file_holds_no_trace(run, tmp_path):
    episode = RunFolder(run.path).read_episode("glosa")
    write_episode_file(tmp_path / "day.npz", episode)
    assert set(episode.trace[:, 1]) == {0, 1, 2}
    assert not len(read_episode_file(tmp_path / "day.npz").trace)
