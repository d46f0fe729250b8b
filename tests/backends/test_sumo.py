"""What is particular to the SUMO bridge."""

import os
import shutil
import signal
import subprocess
import sys
import time
from functools import partial

import numpy as np
import psutil
import pytest

from mrg_sumo import InputError, load_scenario, simulate
from mrg_sumo.backends import make_environment
from mrg_sumo.backends.base import Plan
from mrg_sumo.formats.sumo.programs import failure
from tests.helpers import COMMAND, at_random, drive, group, loopback_only, run_isolated


def test_waiting_to_be_inserted_counts_as_travel_time(town):
    episode, _ = drive(load_scenario(town(agents=[group(count=20)])), lambda d: d.options[0])
    passages = episode.passages
    assert passages.enter[passages.vehicle == 19][0] > 20
    assert episode.travel_times[19] == episode.arrival[19]


def test_vehicles_that_never_get_in_are_unfinished_not_lost(town):
    flow = '<routes><flow id="f" from="sa" to="ax" begin="0" end="20" number="20"/></routes>'
    folder = town({"f.rou.xml": flow}, routes=["f.rou.xml"], horizon=20, agents=[group(count=30)])
    episode, _ = drive(load_scenario(folder), lambda d: d.options[0])
    assert episode.unfinished == 30
    assert episode.routes[-1] == ()
    assert sorted(episode.depart[30:]) == list(range(20))


def test_seeds_differ(town):
    scenario = load_scenario(town())
    times = [drive(scenario, at_random(0), seed)[0].travel_times for seed in (1, 2)]
    assert not np.array_equal(*times)


def test_ids_that_sumo_refuses_still_work(town):
    table = 'id,origin,destination,depart\n"Zoë & <co>, 1",s,t,0\n'
    trips = simulate(town({"trips.csv": table}, trips="trips.csv", agents=None)).trips
    assert trips[["agent", "finished"]].to_numpy().tolist() == [["Zoë & <co>, 1", True]]


def test_a_rerouter_does_not_overrule_the_steering(town):
    rerouter = """<additional><rerouter id="r" edges="ac"><interval begin="0" end="400">
        <destProbReroute id="pq"/></interval></rerouter></additional>"""
    scenario = load_scenario(town({"r.add.xml": rerouter}, additional=["r.add.xml"]))
    bottom = tuple(scenario.network.index[link] for link in ("sa", "ac", "cp", "pq", "qd", "dt"))
    episode, _ = drive(scenario, lambda d: next(o for o in d.options if o in bottom))
    assert (set(episode.routes), episode.unfinished) == ({bottom}, 0)


def test_what_only_sumo_objects_to_is_bad_input_too(town):
    routes = '<routes><trip id="v" type="hovercraft" depart="0" from="sa" to="dt"/></routes>'
    with pytest.raises(InputError, match="hovercraft"):
        simulate(town({"v.rou.xml": routes}, routes=["v.rou.xml"]))


def test_a_missing_system_library_is_named_with_its_cure(tmp_path):
    text = "sumo: error while loading shared libraries: libX11.so.6: cannot open shared object file"
    (tmp_path / "output.log").write_text(text)
    assert "apt-get install libx11-6" in str(failure("sumo", tmp_path))


def test_the_socket_and_libsumo_give_the_same_trips(town):
    folder = town(agents=[group(count=25, depart=[0, 100])], horizon=700)
    script = f"""
from mrg_sumo.formats.sumo.files import connected
from tests.helpers import *
scenario = connected(load_scenario({str(folder)!r}), "traci")
episode, _ = drive(scenario, at_random(3), seed=9)
assert "libsumo" not in sys.modules
print((episode.travel_times.tolist(), episode.routes))
"""
    episode, _ = drive(load_scenario(folder), at_random(3), seed=9)
    expected = (episode.travel_times.tolist(), episode.routes)
    assert run_isolated([sys.executable, "-c", script]).strip() == str(expected)


@pytest.mark.skipif(not shutil.which("xvfb-run"), reason="needs xvfb-run for a screen")
def test_the_gui_drives_the_same_trips(town, tmp_path):
    folder = town(horizon=70, agents=[group(count=2)])
    options = ["--methods", "shortest", "--eval-seeds", "1", "--workers", "1"]
    run_isolated(
        ["xvfb-run", "-a", *COMMAND, "run", folder, *options, "--gui", "--out", tmp_path / "a"]
    )
    subprocess.run([*COMMAND, "run", folder, *options, "--out", tmp_path / "b"], check=True)
    assert (tmp_path / "a/trips.csv").read_text() == (tmp_path / "b/trips.csv").read_text()


@pytest.mark.skipif(sys.platform != "linux", reason="sends POSIX signals")
@pytest.mark.parametrize(
    ("method", "workers", "stop"),
    [("dua", 1, "SIGINT"), ("dua", 2, "SIGINT"), ("dua", 2, "SIGKILL"), ("shortest", 1, "SIGTERM")],
)
def test_no_sumo_outlives_a_stopped_run(method, workers, stop, tmp_path):
    socket = [] if method == "dua" else ["--traci"]
    options = ["--methods", method, "--workers", str(workers), "--out", str(tmp_path / "out")]
    command = [
        *(loopback_only() if socket else []),
        *COMMAND,
        "run",
        "manhattan",
        *options,
        *socket,
    ]
    variables = os.environ | {"TMPDIR": str(tmp_path)}
    # Started from a shell's background job, the tests would pass on its deafness to Ctrl-C.
    as_in_a_terminal = partial(signal.signal, signal.SIGINT, signal.SIG_DFL)
    with psutil.Popen(
        command, stderr=subprocess.PIPE, text=True, env=variables, preexec_fn=as_in_a_terminal
    ) as run:
        assert "training" in run.stderr.readline()
        family = []
        while not any(_is_busy_sumo(process) for process in family):
            assert run.poll() is None
            time.sleep(0.1)
            family = run.children(recursive=True)
        run.send_signal(getattr(signal, stop))
        errors = run.stderr.read()
    _, alive = psutil.wait_procs(family, timeout=10)
    assert not [process for process in alive if process.status() != psutil.STATUS_ZOMBIE]
    if stop != "SIGKILL":
        assert (run.wait(), "Traceback" in errors) == (1, False)


def _is_busy_sumo(process):
    try:
        return process.name() == "sumo" and process.cpu_times().user > 0.5
    except psutil.NoSuchProcess:
        return False


@pytest.mark.parametrize("cause", ["doubt", "replan_after"])
def test_an_agent_who_is_asked_again_drives_her_new_choice(town, cause):
    """For replan_after to run out she must be standing: her link is blocked for a while."""
    incidents = [{"link": "sa", "begin": 4, "end": 40}] * (cause == "replan_after")
    scenario = load_scenario(town(agents=[group(), group("d", depart=3)], incidents=incidents))
    index, asked = scenario.network.index, []
    with make_environment(scenario) as env:
        env.reset(0, Plan(replan_after=20))
        while decisions := env.advance():
            (decision,) = decisions
            asked += [(decision.time, decision.former)] * (decision.link == index["sa"])
            link = index["ab" if len(asked) == 1 else "ac"]
            env.choose(decision, link if link in decision.options else decision.options[-1])
            assert env.mean_action(index["ab"]) == 1 + (len(asked) == 1)
            if cause == "doubt" and decision.agent == 1:
                env.reconsider({index["ab"]})
        assert env.result().routes[0][:2] == (index["sa"], index["ac"])
    (first, _), (second, former) = asked
    assert former == index["ab"]
    assert second - first == (3 if cause == "doubt" else pytest.approx(23, abs=3))
