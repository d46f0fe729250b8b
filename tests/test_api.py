"""The public functions: wrong arguments, progress, and the importers."""

import inspect

import numpy as np
import pytest

import mrg_sumo
from mrg_sumo import InputError
from mrg_sumo.cli import imports
from mrg_sumo.experiment import bars
from tests.helpers import group, write_scenario

pytestmark = pytest.mark.usefixtures("no_figures")


@pytest.fixture(autouse=True)
def _elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(
    ("function", "arguments", "message"),
    [
        ("run", {"scenario": 5}, "`scenario` must be a Scenario or a string or a path, not 5"),
        ("run", {"episodes": 2.5}, "`episodes` must be a whole number"),
        ("run", {"eval_seeds": "3"}, "`eval_seeds` must be a whole number, not '3'"),
        ("run", {"workers": True}, "`workers`"),
        ("run", {"gap": "no"}, "`gap` must be True or False"),
        ("run", {"out": ["mf-dql"]}, "`out`"),
        ("run", {"settings": "horizon=1"}, "`settings` must be a dict"),
        ("run", {"methods": 3}, "`methods` must be a list"),
        ("run", {"train_seeds": 0}, "train_seeds must be from 1"),
        ("run", {"seed": -1}, "seed must be from 0"),
        ("simulate", {"seed": None}, "`seed`"),
        ("simulate", {"backend": 1}, "`backend`"),
        ("sweep", {"shares": 0.5}, "`shares` must be a list"),
        ("sweep", {"shares": [None]}, "shares: a share is a number"),
        ("design", {"trials": "many"}, "`trials`"),
    ],
)
def test_a_wrong_argument_is_named_and_nothing_is_written(function, arguments, message, tmp_path):
    with pytest.raises(InputError, match=message):
        getattr(mrg_sumo, function)(**{"scenario": "simple"} | arguments)
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("function", "arguments", "name"),
    [
        ("load_scenario", [None], "source"),
        ("make_scenario", ["simple"], "keys"),
        ("evaluate", [None], "run"),
        ("Run", [3], "path"),
        ("Design", [3], "path"),
        ("import_osm", ["map.osm"], "out"),
        ("import_gmns", [None, "out"], "folder"),
    ],
)
def test_a_wrong_path_is_named(function, arguments, name):
    with pytest.raises(InputError, match=f"`{name}`"):
        getattr(mrg_sumo, function)(*arguments)


def test_numbers_from_numpy_are_taken():
    one = np.int64(1)
    options = {"methods": ["shortest"], "seed": one, "eval_seeds": one, "workers": one}
    table = mrg_sumo.sweep("simple", np.linspace(1, 1, 1), "out", **options)
    assert table.agents_trip.tolist() == [19]


@pytest.mark.parametrize(
    ("notebook", "progress", "shown"),
    [(False, None, ""), (False, True, "evaluating"), (True, None, "\r[-"), (True, False, "")],
)
def test_progress_is_shown_when_asked_or_watched(monkeypatch, capsys, notebook, progress, shown):
    monkeypatch.setattr(bars, "in_notebook", lambda: notebook)
    mrg_sumo.run("simple", methods=["shortest"], workers=1, gap=False, progress=progress)
    out, err = capsys.readouterr()
    assert (out, shown in err, bool(err)) == ("", True, bool(shown))


@pytest.mark.parametrize("source", ["osm", "sumo", "demand", "gmns", "tntp"])
def test_an_importer_has_the_options_and_defaults_of_its_command(source):
    def defaults(module):
        parameters = inspect.signature(getattr(module, f"import_{source}")).parameters
        return {name: one.default for name, one in parameters.items() if name != "out"}

    assert defaults(mrg_sumo) == defaults(imports) | {"progress": None}


def test_an_import_can_be_run_at_once(tmp_path, capsys):
    files = {
        "links.csv": "id,from,to,length,speed\nup,s,t,400,10\ndown,t,s,400,10\n",
        "matrix.csv": "origin,destination,trips\ns,t,3\n",
    }
    roads = write_scenario(tmp_path / "a", files, horizon=99, network="links.csv", agents=[group()])
    options = {"matrix": roads / "matrix.csv", "period": "07:00-08:00", "profile": [0, 1]}
    imported = mrg_sumo.import_demand(roads, "new", scale=2, **options)
    trips = mrg_sumo.simulate(imported).trips
    assert trips.travel_time.round().tolist() == pytest.approx([40] * 6, abs=1)
    assert trips.depart.between(7.5 * 3600, 8 * 3600).all()
    assert imported.notes
    assert capsys.readouterr().out == ""
    with pytest.raises(InputError, match="share must be"):
        mrg_sumo.import_demand(roads, "other", share=7, **options)
