"""Run folders as earlier releases wrote them. Add to tests/released; never change what is there."""

import json
import shutil

import numpy as np
import pytest

import mrg_sumo
from mrg_sumo.experiment.run_folder import RunFolder
from mrg_sumo.methods.arrays_file import write_arrays
from tests.helpers import ROOT

# The Q-values that release d65bbf6 gives two older policies, whose forecasts and bookings it dropped.
MOVED = json.loads((ROOT / "tests/released_values.json").read_text())


@pytest.mark.parametrize(
    "stored", sorted((ROOT / "tests/released").iterdir()), ids=lambda path: path.name
)
def test_a_stored_run_opens_whole_and_drives_the_same_trips(stored, cli, tmp_path):
    shutil.copytree(stored, tmp_path / "run")
    assert cli("report", tmp_path / "run").code == 0
    again = mrg_sumo.evaluate(tmp_path / "run", workers=1)
    trips = mrg_sumo.Run(stored).trips
    assert again.trips.iloc[:, : len(trips.columns)].equals(trips)  # later columns come after
    for learner in [name for name in again.summary["methods"] if name.startswith("mf-dql")]:
        then, now = (
            RunFolder(path).read_episode(learner).choices["cost"] for path in (stored, again.path)
        )
        if learner == "mf-dql" and stored.name in MOVED:
            then = np.array(MOVED[stored.name], float)
        assert now == pytest.approx(then, rel=1e-4, abs=1e-3, nan_ok=True)


def test_released_learner_keys_keep_working(town, caplog):
    keys = {"trace": 0.3, "restraint": 0.1, "caution": 0.05, "exploration": "softmax"}
    keys |= {"origin_queue": False, "replan_after": 0.3}
    folder = town(backend="ltm", learner=keys)
    run = mrg_sumo.run(
        folder, folder / "run", methods=["mf-dql"], episodes=4, eval_seeds=1, workers=1
    )
    settings = run.summary["methods"]["mf-dql"]["settings"]
    assert (settings["td_lambda"], settings["switching_threshold"]) == (0.3, 0.1)
    assert (settings["trace"], settings["restraint"]) == (0.3, 0.1)
    for key in ("caution", "origin_queue", "replan_after"):
        assert f"`{key}` has no effect" in caplog.text


def test_training_that_an_earlier_learner_left_unfinished_starts_again(
    tmp_path, caplog, no_figures
):
    options = {"methods": ["mf-dql"], "episodes": 4, "eval_seeds": 1, "workers": 1}
    whole = mrg_sumo.run("braess", tmp_path, **options)
    trips, folder = whole.trips, RunFolder(tmp_path)
    (tmp_path / "summary.json").unlink()
    old = {"format": 1, "state": {"method": {"policy": {}}}, "tables": folder.table_sizes()}
    write_arrays(tmp_path / "checkpoints/training_mf-dql.safetensors", old, {})
    again = mrg_sumo.run("braess", tmp_path, resume=True, **options)
    assert (again.trips.equals(trips), len(again.episodes)) == (True, 4)
    assert "starts again" in caplog.text


def test_a_run_that_was_begun_with_fewer_columns_keeps_them(tmp_path, no_figures):
    run = mrg_sumo.run("braess", tmp_path, methods=["shortest"], eval_seeds=1, workers=1)
    header = (ROOT / "tests/released/format-1/trips.csv").read_bytes().splitlines(keepends=True)[0]
    (tmp_path / "trips.csv").write_bytes(header)
    folder = RunFolder(tmp_path)
    folder.log_trips(folder.read_scenario(), "shortest", folder.read_episode("shortest"))
    assert list(run.trips.route) == ["l02 l21 l13"] * 2
    assert list(run.trips.columns)[-1] == "route"
