import pytest

import mrg_sumo
from mrg_sumo.experiment.memory import Memory
from tests.helpers import group, table_scenario


def test_check_says_how_much_memory_a_run_takes(cli):
    assert "GB of memory" in cli("check", "simple").out


def test_a_run_that_cannot_fit_is_refused_before_it_writes(tmp_path):
    links = [f"l{i},{i},{i + 1},100,10," for i in range(2000)]
    keys = {"horizon": 1e7, "learner": {"time_bin": 0.01}}
    scenario = table_scenario(tmp_path, links, [group("0", "2000")], "capacity", **keys)
    with pytest.raises(mrg_sumo.InputError, match=r"needs about .* GB of memory"):
        mrg_sumo.run(scenario, tmp_path / "run")
    assert not (tmp_path / "run").exists()


def test_there_are_only_as_many_workers_as_fit(monkeypatch):
    monkeypatch.setattr("mrg_sumo.experiment.memory.installed", lambda: 10.0)
    assert [Memory(3, worker, 1).fitting(4) for worker in (1, 2, 9)] == [4, 3, 1]
