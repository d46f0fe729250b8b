"""What the command line says while an import works, and when a command is stopped."""

import errno
import threading

import pytest

from mrg_sumo.experiment import activity
from mrg_sumo.model.errors import SimulationError

WORK = {
    "import-osm map.osm --out new": "mrg_sumo.importers.osm.import_osm",
    "import-sumo a.sumocfg --out new": "mrg_sumo.importers.sumo.import_sumo",
    "import-gmns city --out new": "mrg_sumo.importers.gmns.import_gmns",
    "import-tntp net trips --out new": "mrg_sumo.importers.tntp.import_tntp",
    "import-demand net --counts c.csv --out new": "mrg_sumo.importers.roads.Roads.read",
    "list": "mrg_sumo.formats.bundled.bundled_scenarios",
    "run pigou": "mrg_sumo.experiment.runs.run_experiment",
    "sweep pigou": "mrg_sumo.experiment.sweep.run_sweep",
    "design pigou": "mrg_sumo.planner.design.run_design",
    "evaluate old": "mrg_sumo.experiment.runs.evaluate_run",
    "reproduce": "mrg_sumo.experiment.reproduce.reproduce",
    "report old": "mrg_sumo.cli.display.conclude",
}
STOPS = {
    "Stopped. ": KeyboardInterrupt(),
    "The disk is full": OSError(errno.ENOSPC, "No space left on device"),
    "disk is full": SimulationError("netconvert failed: (No space left on device)"),
}


@pytest.fixture(autouse=True)
def _in_an_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize("line", WORK)
@pytest.mark.parametrize("words", STOPS)
def test_a_stopped_command_says_what_is_true_of_it(line, words, cli, monkeypatch):
    def stop(*_):
        raise STOPS[words]

    command = line.split()[0]
    monkeypatch.setattr(WORK[line], stop)
    result = cli(*line.split())
    assert (result.code, words in result.err) == (1, True)
    assert ("--resume" in result.err) == ("--resume" in cli(command, "--help").out)
    assert ("Nothing was written" in result.err) == command.startswith(("import", "list"))


@pytest.mark.parametrize(
    ("step", "said", "written"),
    [
        ("mrg_sumo.importers.counts.play", "Stopped. Nothing was written.", False),
        ("mrg_sumo.cli.display.print_table", "new was already written in full.", True),
    ],
)
def test_a_stopped_import_leaves_all_or_nothing(
    step, said, written, cli, town_network, tmp_path, monkeypatch
):
    def stop(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(step, stop)
    (tmp_path / "c.csv").write_text("link,period,count\nbd,0-300,20\n")
    result = cli("import-demand", town_network, "--counts", "c.csv", "--out", "new")
    assert (said in result.err, (tmp_path / "new").exists()) == (True, written)


def test_a_long_step_is_shown_while_it_lasts(monkeypatch):
    lines, shown = [], threading.Event()

    def record(line, **_):
        lines.append(line)
        if line.startswith("fitting"):
            shown.set()

    monkeypatch.setattr(activity, "print", record, raising=False)
    monkeypatch.setattr(activity, "_FIRST_LINE", 0.01)
    monkeypatch.setattr(activity, "_LINE_EVERY", 0.01)
    with activity.shown_activity("importing") as progress:
        progress.describe("fitting period 2 of 3")
        shown.wait(60)
    assert lines[-1].startswith("fitting period 2 of 3")
    assert lines[-1].endswith(" so far")
