"""Bad input gets exit 2 and its cause, before anything is trained or written."""

import pytest

from tests.helpers import group

BAD_ROUTE = '<routes><vehicle id="v" depart="0"><route edges="sa abb"/></vehicle></routes>'


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"horizn": 5}, "unknown key `horizn`. Did you mean 'horizon'?"),
        ({"horizon": None}, "the key `horizon` is missing"),
        (
            {"horizon": "long"},
            "horizon: should be seconds without quotes, such as 27000, or a time of day",
        ),
        ({"format": 99}, "Upgrade mrg-sumo"),
        ({"backend": "summo"}, "unknown backend 'summo'. Did you mean 'sumo'?"),
        ({"agents": [group() | {"cout": 2}]}, "agents[1]: unknown key `cout`"),
        ({"agents": [group("nowhere")]}, "agents[1]: origin: unknown place 'nowhere'"),
        ({"agents": [group("t", "s")]}, "the destination 's' cannot be reached from 't'"),
        ({"agents": [group("s", "s")]}, "the same place"),
        ({"agents": [group(depart=400)]}, "`depart` must lie from 0 up to the horizon, 400"),
        ({"agents": [group(depart=[9, 3])]}, "[first, last]"),
        ({"agents": None}, "there are no agents"),
        ({"network": "gone.net.xml"}, "gone.net.xml: no such file"),
        ({"routes": ["gone.rou.xml"]}, "gone.rou.xml: no such file"),
        (
            {"routes": ["r.xml"], "files": {"r.xml": BAD_ROUTE}},
            "r.xml, line 1: the network has no edge 'abb'",
        ),
        ({"routes": ["r.xml"], "files": {"r.xml": BAD_ROUTE[:30]}}, "r.xml: is cut short"),
        (
            {"incidents": [{"link": "zz", "begin": 0, "end": 9}]},
            "incidents[1]: the network has no link",
        ),
        (
            {"routes": ["r.xml"], "files": {"r.xml": BAD_ROUTE.replace("abb", "dt")}},
            "'sa' to 'dt', which are not connected",
        ),
        ({"learner": {"widht": 8}}, "unknown key `widht`. Did you mean 'width'?"),
    ],
)
def test_a_broken_scenario_is_refused(cli, town, tmp_path, keys, message):
    result = cli("run", town(**keys), "--out", tmp_path / "out")
    assert result.code == 2
    assert message in result.err
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (["--methods", "mf-dq"], "Did you mean 'mf-dql'"),
        (["--methods", "shortest,shortest"], "given 2 times"),
        (["--eval-seeds", "0"], "eval_seeds must be from 1"),
        (["--episodes", "0"], "episodes must be from 1"),
        (["--seed", "-1"], "seed must be from 0"),
    ],
)
def test_bad_options_are_refused(cli, town, tmp_path, options, message):
    result = cli("run", town(), "--out", tmp_path / "out", *options)
    assert (result.code, message in result.err) == (2, True)
    assert not (tmp_path / "out").exists()


def test_a_mistyped_bundled_name_gets_a_suggestion(cli):
    result = cli("run", "manhatan-accident")
    assert (result.code, "Did you mean 'manhattan-accident'" in result.err) == (2, True)


def test_check_names_all_faults_at_once(cli, town):
    agents = [group(count=0), group("nowhere"), group("t", "s")]
    keys = {"stpe": 1, "backend": "summo", "learner": {"trace": 2}, "routes": ["gone.xml"]}
    result = cli("check", town(agents=agents, **keys))
    assert (result.code, result.err.count("Error:")) == (2, 7)
    assert "agents[2]: origin: unknown place" in result.err


def test_an_existing_run_folder_is_never_overwritten(cli, town, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    quick = ["run", town(), "--methods", "shortest", "--eval-seeds", "1", "--workers", "1"]
    assert cli(*quick).code == cli(*quick).code == 0
    assert sorted(path.name for path in (tmp_path / "runs").iterdir()) == ["town", "town-2"]
    (tmp_path / "runs/town/summary.json").write_text("mine")
    result = cli(*quick, "--out", "runs/town")
    assert (result.code, "already exists" in result.err) == (2, True)
    assert (tmp_path / "runs/town/summary.json").read_text() == "mine"


@pytest.mark.parametrize("command", ["evaluate", "report"])
def test_a_folder_that_is_no_run_is_refused(cli, tmp_path, command):
    result = cli(command, tmp_path)
    assert (result.code, "is not a run folder" in result.err) == (2, True)
