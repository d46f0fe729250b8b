"""Run folders as earlier releases wrote them. Add to tests/released; never change what is there."""

import shutil

import pytest

import mrg_sumo
from mrg_sumo.experiment.run_folder import RunFolder
from tests.helpers import ROOT


@pytest.mark.parametrize(
    "stored", sorted((ROOT / "tests/released").iterdir()), ids=lambda path: path.name
)
def test_a_stored_run_opens_whole_and_drives_the_same_trips(stored, cli, tmp_path):
    shutil.copytree(stored, tmp_path / "run")
    assert cli("report", tmp_path / "run").code == 0
    again = mrg_sumo.evaluate(tmp_path / "run", workers=1)
    assert again.trips.equals(mrg_sumo.Run(stored).trips)
    for learner in [name for name in again.summary["methods"] if name.startswith("mf-dql")]:
        then, now = (
            RunFolder(path).read_episode(learner).choices["cost"] for path in (stored, again.path)
        )
        assert now == pytest.approx(then, rel=1e-4, nan_ok=True)
