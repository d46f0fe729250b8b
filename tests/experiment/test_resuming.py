"""A run that is stopped, killed, or loses a worker ends with the trips of an unbroken one."""

import errno
import multiprocessing
import os
import signal
import subprocess
import sys
import time
from contextlib import contextmanager

import psutil
import pytest
from distributed import LocalCluster

import mrg_sumo
from mrg_sumo.experiment import training
from mrg_sumo.experiment.run_folder import RunFolder
from mrg_sumo.experiment.workers import Processes
from tests.helpers import COMMAND

OPTIONS = {"episodes": 10, "eval_seeds": 3, "methods": ["mf-dql", "reroute"]}
FLAGS = ["--episodes", "10", "--eval-seeds", "3", "--methods", "mf-dql,reroute"]
posix = pytest.mark.skipif(sys.platform == "win32", reason="sends POSIX signals")
pytestmark = [pytest.mark.xdist_group("town"), pytest.mark.usefixtures("no_figures")]


def assert_unbroken(out, town_run):
    run, whole = mrg_sumo.Run(out), town_run.trips
    assert run.trips.equals(whole[whole.method.isin(OPTIONS["methods"])].reset_index(drop=True))
    assert run.episodes.mean_travel_time.equals(town_run.episodes.mean_travel_time[:10])
    assert not (out / "checkpoints").exists()


@contextmanager
def running(town_run, out, until, *flags):
    command = [*COMMAND, "run", town_run.path / "scenario", *FLAGS, "--out", out, *flags]
    with psutil.Popen(command, stderr=subprocess.PIPE, stdout=subprocess.DEVNULL, text=True) as run:
        while not until():
            assert run.poll() is None
            time.sleep(0.02)
        yield run


def logged(out, rows):
    table = out / "episodes.csv"
    return lambda: table.is_file() and table.read_text().count("\n") > rows


@posix
def test_a_killed_run_resumes_with_other_workers(town_run, tmp_path):
    checkpoint = tmp_path / "checkpoints/training_mf-dql.safetensors"
    with running(town_run, tmp_path, checkpoint.exists, "--workers", "1") as run:
        run.send_signal(signal.SIGKILL)
    with pytest.raises(mrg_sumo.InputError, match="begun with episodes = 10, not 12"):
        mrg_sumo.run(
            town_run.path / "scenario", tmp_path, resume=True, **OPTIONS | {"episodes": 12}
        )
    mrg_sumo.run(town_run.path / "scenario", tmp_path, resume=True, workers=2, **OPTIONS)
    assert_unbroken(tmp_path, town_run)


@posix
def test_a_dead_workers_episode_is_run_again(town_run, tmp_path):
    with running(town_run, tmp_path, logged(tmp_path, 3), "--workers", "2") as run:
        next(child for child in run.children() if "LokyProcess" in " ".join(child.cmdline())).kill()
        assert "is run again" in run.stderr.read()
    assert_unbroken(tmp_path, town_run)


@posix
def test_a_dask_cluster_that_loses_a_worker_gives_the_same_trips(town_run, tmp_path):
    quiet = {
        "dashboard_address": None,
        "worker_dashboard_address": "127.0.0.1:0",
        "local_directory": tmp_path,
    }
    quiet["scheduler_kwargs"] = {"dashboard": False, "dashboard_address": "127.0.0.1:0"}
    out = tmp_path / "run"
    with LocalCluster(
        2, threads_per_worker=1, host="127.0.0.1", scheduler_port=0, **quiet
    ) as cluster:
        pids = [worker.pid for worker in cluster.workers.values()]
        with running(
            town_run, out, logged(out, 3), "--scheduler", cluster.scheduler_address
        ) as run:
            assert not [
                child for child in run.children() if "LokyProcess" in " ".join(child.cmdline())
            ]
            os.kill(pids[0], signal.SIGKILL)
            errors = run.stderr.read()
            assert run.wait() == 0, errors
    assert_unbroken(out, town_run)


@pytest.mark.parametrize("method", ["mf-dql", "mf-dql-paper", "iql"])
def test_a_full_disk_leaves_the_last_checkpoint_to_go_on_from(cli, tmp_path, monkeypatch, method):
    monkeypatch.setattr(training, "_CHECKPOINT_EVERY", 0)
    monkeypatch.chdir(tmp_path)
    command = [
        "run",
        "simple",
        "--methods",
        method,
        "--episodes",
        20,
        "--eval-seeds",
        1,
        "--workers",
        1,
        "--no-gap",
    ]
    assert cli(*command, "--out", "whole").code == 0
    table = tmp_path / "runs/simple/episodes.csv"

    def fill_up(descriptor):
        if table.is_file() and table.read_text().count("\n") > 14:
            raise OSError(errno.ENOSPC, "No space left on device")

    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", fill_up)
        result = cli(*command)
    assert (result.code, "disk is full" in result.err, f"training_{method}" in result.err) == (
        1,
        True,
        True,
    )

    numbers, log = [], RunFolder.log_episode
    monkeypatch.setattr(
        RunFolder, "log_episode", lambda *call: (numbers.append(call[2]), log(*call))
    )
    assert cli(*command, "--resume").code == 0
    assert numbers == list(range(13, 21))
    for name in ("trips.csv", f"policies/{method}.safetensors"):
        assert (tmp_path / "runs/simple" / name).read_bytes() == (
            tmp_path / "whole" / name
        ).read_bytes()
    assert mrg_sumo.Run("runs/simple").episodes.episode.tolist() == list(range(1, 21))


@pytest.mark.parametrize(("scenario", "method"), [("ow", "optimum"), ("vickrey", "tdsp")])
def test_the_optimum_and_departures_resume_exactly(scenario, method, tmp_path, monkeypatch):
    monkeypatch.setattr(training, "_CHECKPOINT_EVERY", 0)
    options = {"methods": [method], "episodes": 12, "eval_seeds": 1, "workers": 1, "gap": False}
    whole, log = mrg_sumo.run(scenario, tmp_path / "whole", **options), RunFolder.log_episode
    with monkeypatch.context() as patch:
        patch.setattr(RunFolder, "log_episode", lambda *call: log(*call) or 1 / (9 - call[2]))
        with pytest.raises(ZeroDivisionError):
            mrg_sumo.run(scenario, tmp_path / "broken", **options)
    again = mrg_sumo.run(scenario, tmp_path / "broken", resume=True, **options)
    assert again.trips.equals(whole.trips)
    assert again.episodes.mean_travel_time.equals(whole.episodes.mean_travel_time)


@pytest.mark.parametrize("backend", ["ltm", "meso"])
def test_pretraining_comes_first_and_is_logged_as_such(town_run, tmp_path, backend):
    options = {"methods": ["mf-dql"], "episodes": 2, "eval_seeds": 1, "workers": 1}
    run = mrg_sumo.run(town_run.path / "scenario", tmp_path, pretrain=backend, **options)
    assert run.episodes.backend.tolist() == [backend] * 12 + ["sumo"] * 2
    assert (
        run.trips.travel_time.mean()
        < 0.5 * town_run.summary["methods"]["shortest"]["mean_travel_time"]
    )


def test_ctrl_c_while_the_workers_start_leaves_none_to_wait_for():
    class SentOnce:
        sent = False

        def __reduce__(self):
            if self.sent:
                raise KeyboardInterrupt
            self.sent = True
            return int, ()

    before = set(multiprocessing.active_children())
    with pytest.raises(KeyboardInterrupt), Processes(SentOnce(), 2) as workers:
        list(workers.map(str, [()]))
    left = set(multiprocessing.active_children()) - before
    for worker in left:
        worker.terminate()  # or the tests would hang too
    assert not left
