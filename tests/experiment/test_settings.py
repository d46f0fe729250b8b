"""A scenario that is made or changed from Python or with --set, and what a run stores of it."""

import numpy as np
import pytest

import mrg_sumo
from mrg_sumo import InputError
from mrg_sumo.experiment.share import with_share
from mrg_sumo.formats.overrides import overridden, parsed
from mrg_sumo.methods.prior import corridors
from mrg_sumo.planner.space import Changes
from tests.helpers import group, on_routes, scenario_from, write_scenario

QUICK = {"eval_seeds": 1, "workers": 1}
LINKS = "id,from,to,length,speed\nnear,s,t,300,10\nfar,s,t,700,10\nspur,t,u,200,10\n"
KEYS = {"horizon": 500, "network": "roads.csv", "agents": [group(count=2)]}

pytestmark = pytest.mark.usefixtures("no_figures")


@pytest.fixture
def folder(tmp_path):
    return write_scenario(tmp_path / "two roads", {"roads.csv": LINKS}, **KEYS)


def test_a_copy_keeps_only_the_derived_values_that_still_hold(tmp_path):
    agents = [group(), group(destination="u", depart=5)]
    both = scenario_from(tmp_path, {"roads.csv": LINKS}, **KEYS | {"agents": agents})
    assert (both.free_flow_trip, both.free_flow_routes) == (40, ((0,), (0, 2)))
    second = both.changed(agents=both.agents[1:])
    assert (second.free_flow_trip, second.free_flow_routes) == (50, ((0, 2),))
    assert second.free_flow is both.free_flow
    with pytest.raises(TypeError, match="horizn"):
        both.changed(horizn=1)


def test_a_day_keeps_its_routes_and_has_nothing_left_to_draw(folder):
    scenario = mrg_sumo.load_scenario(folder, settings={"variation.shift": [10, 50]})
    routes = scenario.free_flow_routes
    assert not scenario.every_day_alike
    day = scenario.day(3)
    assert day.agents[0].depart >= 10
    assert day.free_flow_routes is routes
    assert day.every_day_alike


def test_the_cars_that_a_sweep_does_not_steer_keep_their_own_trips(town):
    agents = [group(count=2, depart=[0, 10]), group(destination="x", count=2, depart=[20, 30])]
    scenario = mrg_sumo.load_scenario(town(agents=agents, backend="ltm"))
    usual = sorted(map(scenario.network.route_ids, scenario.free_flow_routes))
    half = with_share(scenario, 0.5, 0)
    passages = on_routes(half).passages
    driven = [tuple(passages.link[passages.vehicle == car]) for car in range(4)]
    assert len(half.agents) == 2
    assert sorted(map(half.network.route_ids, driven)) == usual


def test_a_setting_assigned_to_the_learner_is_stored_and_swept(folder, tmp_path):
    scenario = mrg_sumo.load_scenario(folder)
    scenario.learner["memory_episodes"] = np.int64(3)
    options = {"methods": ["tdsp"], "episodes": 2, **QUICK}
    run = mrg_sumo.run(scenario, tmp_path / "run", gap=False, **options)
    mrg_sumo.sweep(scenario, [1], tmp_path / "sweep", **options)
    for one in (run, mrg_sumo.Run(tmp_path / "sweep/share-1")):
        assert one.summary["methods"]["tdsp"]["settings"]["memory_episodes"] == 3
        assert mrg_sumo.load_scenario(one.path / "scenario").learner == {"memory_episodes": 3}
    scenario.learner["memory_episodes"] = 4
    with pytest.raises(InputError, match="other scenario files"):
        mrg_sumo.run(scenario, run.path, gap=False, resume=True, **options)
    scenario.learner["widht"] = 4
    with pytest.raises(InputError, match="unknown key `widht`"):
        mrg_sumo.simulate(scenario)


def test_a_design_keeps_a_setting_assigned_to_the_learner(tmp_path, monkeypatch):
    scenario, seen = mrg_sumo.load_scenario("braess-tolls"), []
    scenario.learner["width"] = 7

    def made(changes, one):
        seen.append(changes.files(one)["scenario.toml"])
        raise KeyboardInterrupt

    monkeypatch.setattr(Changes, "made", made)
    with pytest.raises(KeyboardInterrupt):
        mrg_sumo.design(scenario, tmp_path / "out", workers=1, settings={"learner.batches": 3})
    assert b"width = 7\n" in seen[0]
    assert b"batches = 3\n" in seen[0]


@pytest.mark.parametrize(("detour", "takes_far"), [(0.3, False), (2, True)])
def test_gawron_goes_as_far_round_as_detour_allows(folder, monkeypatch, detour, takes_far):
    (folder / "roads.csv").write_text(
        "id,from,to,length,speed,slope\nnear,s,t,300,10,5\nfar,s,t,700,10,0\n"
    )
    monkeypatch.setattr(corridors, "FEW_PAIRS", 0)
    settings = {"backend": "delay", "agents[1].count": 40, "learner.detour": detour}
    options = {"methods": ["gawron"], "episodes": 6, "gap": False, **QUICK}
    run = mrg_sumo.run(folder, folder / "out", settings=settings, **options)
    assert ("far" in set(run.trips.route)) == takes_far


def test_resuming_warns_that_a_users_policy_may_have_changed(folder, caplog):
    class Near:
        def choose(self, observation):
            return "near"

    options = {"methods": [Near()], "gap": False, "resume": True, **QUICK}
    mrg_sumo.run(folder, folder / "out", **options)
    assert "stale" not in caplog.text
    mrg_sumo.run(folder, folder / "out", **options)
    assert "already has for Near. If you have changed that code" in caplog.text


def test_a_scenario_is_made_from_a_dict_and_stored_whole(folder, tmp_path):
    agents = ({"origin": "s", "destination": "u", "count": np.int64(1), "arrive": None},)
    keys = KEYS | {"network": folder / "roads.csv", "agents": agents}
    assert mrg_sumo.make_scenario(KEYS, folder).name == "scenario"
    run = mrg_sumo.run(mrg_sumo.make_scenario(keys), tmp_path / "out", methods="shortest", **QUICK)
    (folder / "roads.csv").unlink()
    assert mrg_sumo.simulate(run.path / "scenario").trips.travel_time.tolist() == [50]
    with pytest.raises(InputError, match="the scenario's keys: the key `network` is missing"):
        mrg_sumo.make_scenario({})


@pytest.mark.parametrize("loaded", [False, True])
def test_settings_reach_the_run_and_its_stored_scenario(folder, tmp_path, loaded):
    source = mrg_sumo.load_scenario(folder) if loaded else folder
    settings = {"horizon": 20, "agents[1].count": 3, "learner": {"width": 8}, "backend": "pq"}
    run = mrg_sumo.run(source, tmp_path / "out", methods="shortest", settings=settings, **QUICK)
    assert (run.summary["backend"], run.trips.travel_time.tolist()) == ("pq", [20] * 3)
    stored = mrg_sumo.load_scenario(run.path / "scenario")
    assert (stored.horizon, stored.learner, len(stored.agents)) == (20, {"width": 8}, 3)
    assert mrg_sumo.load_scenario(folder).horizon == 500


def test_a_loaded_scenario_takes_another_file_by_its_full_path(folder, tmp_path):
    (folder / "quick.csv").write_text(LINKS.replace("300", "100"))
    scenario, options = mrg_sumo.load_scenario(folder), {"methods": "shortest", **QUICK}
    with pytest.raises(InputError, match="network: give the full path"):
        mrg_sumo.run(scenario, tmp_path / "out", settings={"network": "quick.csv"}, **options)
    settings = {"network": folder / "quick.csv"}
    run = mrg_sumo.run(scenario, tmp_path / "out", settings=settings, **options)
    assert run.trips.travel_time.min() == 10


def test_the_commands_take_set(cli, folder, tmp_path):
    assert "horizon 27000." in cli("check", folder, "--set", "horizon=07:30").out
    common = ("--methods", "shortest", "--eval-seeds", 1, "--workers", 1)
    run = tmp_path / "run"
    cli("run", folder, "--out", run, "--set", "horizon=20", "--set", "backend=pq", *common)
    cli("evaluate", run, "--set", "horizon=25", *common)
    cli("sweep", folder, "--shares", 1, "--out", tmp_path / "all", "--set", "horizon=9", *common)
    runs = map(mrg_sumo.Run, (run, run / "evaluation", tmp_path / "all/share-1"))
    found = [(one.summary["backend"], one.trips.travel_time.max()) for one in runs]
    assert found == [("pq", 20), ("pq", 25), ("ltm", 9)]
    refused = cli("evaluate", run, "--set", "learner.width=8")
    assert (refused.code, "cannot change a trained policy" in refused.err) == (2, True)


def test_values_are_read_as_toml_or_else_as_text():
    texts = ["a=1", "b = 1e-3", "c=false", "d=[1, 2]", "e=ltm", 'f="1"', "g=x=y"]
    assert list(parsed(texts).values()) == [1, 0.001, False, [1, 2], "ltm", "1", "x=y"]
    with pytest.raises(InputError, match="KEY=VALUE"):
        parsed(["horizon"])


def test_a_setting_changes_its_own_key_and_no_other():
    keys = {"step": 2, "learner": {"width": 1, "batches": 2}}
    settings = {"step": None, "learner": {"width": 3}, "sumo_options.device.x.y": 1}
    changed = {"learner": {"width": 3, "batches": 2}, "sumo_options": {"device.x.y": 1}}
    assert overridden(keys, settings) == changed
    assert keys["learner"]["width"] == 1


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"learner.widht": 8}, r"with your settings: \[learner\]: unknown key `widht`.*'width'"),
        ({"width": 8}, "unknown key `width`"),
        ({"horizon": "soon"}, "with your settings: horizon"),
        ({"horizon.end": 1}, "`horizon`, which is no table"),
        ({"agents.count": 1}, r"counting from agents\[1\]"),
        ({"agents[0].count": 1}, "The scenario has 1"),
        ({"learner.width": object()}, "learner.width: must be a number"),
        ({"learner.": 1}, "must end in a key"),
    ],
)
def test_a_wrong_setting_is_named(folder, settings, message):
    with pytest.raises(InputError, match=message):
        mrg_sumo.load_scenario(folder, settings=settings)
