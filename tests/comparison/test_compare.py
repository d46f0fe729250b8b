"""`compare` from end to end, on networks whose answers are known."""

import json
import re
from contextlib import suppress
from itertools import count

import numpy as np
import pytest
from distributed import LocalCluster

import mrg_sumo
from mrg_sumo.comparison import words
from mrg_sumo.comparison.folder import ComparisonFolder
from mrg_sumo.experiment import training
from tests.helpers import build_network, group, table_scenario, write_scenario

pytestmark = pytest.mark.usefixtures("no_figures")

BRAESS = ["s-a,s,a,0,1,0.01", "a-t,a,t,45,1,0", "s-b,s,b,45,1,0", "b-t,b,t,0,1,0.01"]
ROADS = ["in,s,a,100,10,1", "main,a,b,100,10,0.2", "side,a,b,300,10,0.2", "out,b,t,100,10,1"]
CLOSED = [row for row in ROADS if not row.startswith("main")]
SMALL = {"methods": "tdsp", "episodes": 4, "eval_seeds": 2, "train_seeds": 2, "workers": 1}


def roads(folder, links=ROADS, **keys):
    keys = {"backend": "pq", "agents": [group(count=12, depart=[0, 30])]} | keys
    table_scenario(folder, links, header="capacity", **keys)
    return folder


@pytest.fixture
def no_short_cut(tmp_path):
    folder, agents = tmp_path / "without", [group(count=4000)]
    table_scenario(
        folder, BRAESS, agents, header="slope", backend="delay", static=True, horizon=300
    )
    return folder


@pytest.fixture
def varied(tmp_path):
    """Today and a closure, on days that differ."""
    variation = {"shift": [-10, 10]}
    today = roads(tmp_path / "now", variation=variation)
    return today, roads(tmp_path / "shut", CLOSED, variation=variation)


def test_braess_short_cut_changes_nothing_on_day_one_and_then_is_worse(cli, no_short_cut, tmp_path):
    out = tmp_path / "out"
    result = cli("compare", no_short_cut, "braess-4000", "--out", out, "--workers", 1)
    found = json.loads((out / "compare.json").read_text())
    scheme = found["schemes"]["braess-4000"]
    cases = found["today"], scheme["day_one"], scheme["adapted"]
    assert [case["mean_travel_time"] for case in cases] == pytest.approx([65, 65, 80])
    assert scheme["change"] == pytest.approx({"seconds": 15, "ci95": 0, "share": 15 / 65})
    assert (result.code, found["format"], scheme["verdict"]) == (0, 1, "worse")
    assert (found["trainings"], found["today"]["vehicle_km"]) == (1, pytest.approx(180))
    assert "takes 80 s, 15 s (23.1%) longer than today" in result.out
    assert cli("report", out).out == result.out


def test_closing_braess_short_cut_is_better(no_short_cut, tmp_path):
    found = mrg_sumo.compare("braess-4000", [no_short_cut], tmp_path / "out", workers=1)
    scheme = found.summary["schemes"]["without"]
    assert (scheme["verdict"], scheme["change"]["seconds"]) == ("better", pytest.approx(-15))
    assert scheme["trips"]["cut"] == 4000
    assert found.adapted("without").trips.travel_time.mean() == pytest.approx(65)


@pytest.mark.parametrize("scenario", ["varied", "vickrey"])
def test_with_no_change_day_one_is_today_on_every_seed_of_every_training(
    scenario, varied, tmp_path
):
    today = varied[0] if scenario == "varied" else scenario
    found = mrg_sumo.compare(today, {"same": today}, tmp_path / "out", **SMALL)
    before, after = (
        run.trips.drop(columns="method") for run in (found.today, found.day_one("same"))
    )
    assert after.equals(before)
    assert found.today.summary["train_seeds"] == [0, 1]
    assert found.adapted("same").summary["train_seeds"] == [2, 3]


def test_the_stored_episodes_are_those_of_trips_csv(varied, tmp_path):
    found = mrg_sumo.compare(*varied, tmp_path / "out", **SMALL)
    case = ComparisonFolder(found.path).adapted("shut")
    means = found.adapted("shut").trips.groupby(["train_seed", "seed"]).travel_time.mean()
    assert [episode.mean_travel_time for episode in case.episodes()] == pytest.approx(list(means))
    assert case.entry["vehicle_km"] == pytest.approx(12 * 0.5)


def test_one_training_cannot_tell_and_says_what_would(varied, tmp_path):
    found = mrg_sumo.compare(*varied, tmp_path / "out", **SMALL | {"train_seeds": 1})
    scheme = found.summary["schemes"]["shut"]
    assert (scheme["verdict"], scheme["reason"]) == ("no clear difference", "one training")
    assert scheme["change"]["ci95"] is None
    assert "--train-seeds 3" in str(found)


def test_a_change_within_the_noise_says_how_many_more_seeds_would_tell(tmp_path):
    def blocked(folder, duration):
        incident = {"link": "out", "begin": 0, "duration": duration}
        return roads(folder, incidents=[incident])

    today, scheme = blocked(tmp_path / "now", [100, 101]), blocked(tmp_path / "new", [30, 200])
    found = mrg_sumo.compare(today, scheme, tmp_path / "out", methods="shortest", workers=1)
    result = found.summary["schemes"]["new"]
    needed = result["seeds_needed"]["eval_seeds"]
    assert (result["verdict"], result["reason"]) == ("no clear difference", "noise")
    assert abs(result["change"]["seconds"]) < result["change"]["ci95"]
    assert f"about {needed - 10:,} more evaluation seeds would show it" in str(found)
    assert f"--eval-seeds {needed}." in str(found)


def test_a_closure_in_a_few_lines_is_compared_and_named_only_where_it_is_new(tmp_path):
    roads(tmp_path / "now", [*ROADS, "lane,a,b,200,10,0.2"])
    for name, base, link in (("first", "now", "main"), ("second", "first", "lane")):
        write_scenario(tmp_path / name, base=f"../{base}", changes=[{"link": link, "close": True}])
    paths = [tmp_path / name for name in ("first", "second", "out")]
    found = mrg_sumo.compare(*paths, methods="shortest", workers=1)
    scheme = found.summary["schemes"]["second"]
    assert scheme["changes"] == ["close the link lane"]
    assert (scheme["trips"]["cut"], scheme["change"]["seconds"]) == (12, pytest.approx(10))
    assert set(found.day_one("second").trips.route) == {"in side out"}


def test_a_tuned_baseline_is_tuned_again_for_each_training_seed(varied, tmp_path):
    found = mrg_sumo.compare(*varied, tmp_path / "out", methods="reroute", workers=1)
    assert len(found.summary["schemes"]["shut"]["adapted"]["by_training"]) == 3
    assert found.summary["schemes"]["shut"]["verdict"] == "worse"


def test_a_scheme_that_strands_trips_is_not_better_for_its_shorter_mean(tmp_path):
    today, cut_short = roads(tmp_path / "now"), roads(tmp_path / "short", horizon=45)
    found = mrg_sumo.compare(today, cut_short, tmp_path / "out", methods="shortest", workers=1)
    scheme = found.summary["schemes"]["short"]
    assert scheme["change"]["seconds"] < 0
    assert (scheme["verdict"], scheme["reason"]) == ("no clear difference", "unfinished")
    assert "more trips do not finish" in str(found)
    assert "the scheme from 0 to 45 s" in str(found)


def test_tolls_and_other_demand_are_spoken_of(tmp_path):
    tolled = roads(tmp_path / "tolled", tolls=[{"link": "out", "price": 2}])
    grown = roads(tmp_path / "grown", agents=[group(count=20, depart=[0, 30])])
    today = roads(tmp_path / "now")
    found = mrg_sumo.compare(today, [tolled, grown], tmp_path / "o", methods="shortest", workers=1)
    assert "Tolls raise 24.00" in str(found)
    assert str(found).count("other trips than today (20 against 12)") == 1


def test_schemes_with_one_name_keep_their_own_results(tmp_path):
    schemes = [roads(tmp_path / "a/today"), roads(tmp_path / "b/Today", CLOSED) / "scenario.toml"]
    found = mrg_sumo.compare(schemes[0], schemes, tmp_path / "out", methods="shortest", workers=1)
    verdicts = {name: one["verdict"] for name, one in found.summary["schemes"].items()}
    assert verdicts == {"today": "no clear difference", "Today-2": "worse"}


def test_each_side_gets_its_own_copy_of_a_users_learner(varied, tmp_path):
    class Counting:
        name, updates = "counting", 0

        def policy(self, explore):
            return self

        def choose(self, observation):
            return observation.options[0].link

        def learn(self, transitions):
            self.updates += 1
            return {"loss": self.updates}

    options = SMALL | {"methods": [Counting()], "train_seeds": 1}
    found = mrg_sumo.compare(*varied, tmp_path / "out", **options)
    assert found.today.training.loss[0] == found.adapted("shut").training.loss[0] == 1


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        (["--select-link", "mian"], "--select-link: .*mian"),
        (["--methods", "tdsp,reroute"], "takes one method"),
        (["--train-seeds", "0"], "train.seeds"),
        (["nowhere.toml"], "the scheme nowhere: "),
        (["braess-4000"], "runs on delay and today on pq"),
    ],
)
def test_bad_input_is_refused_before_anything_is_written(cli, varied, tmp_path, flags, message):
    result = cli("compare", *varied, *flags, "--out", tmp_path / "out")
    assert result.code == 2
    assert re.search(message, result.err), result.err
    assert not (tmp_path / "out").exists()


def test_a_folder_is_neither_overwritten_nor_resumed_with_other_schemes(varied, tmp_path):
    today, shut = varied
    options = {"out": tmp_path / "out", "methods": "shortest", "eval_seeds": 2, "workers": 1}
    first = mrg_sumo.compare(today, shut, select_links="main", **options)
    assert first.summary["select_links"] == {"main": ["main"]}
    with pytest.raises(mrg_sumo.InputError, match="already exists"):
        mrg_sumo.compare(today, shut, **options)
    with pytest.raises(mrg_sumo.InputError, match="begun with the schemes shut, not now"):
        mrg_sumo.compare(today, today, resume=True, **options)
    with pytest.raises(mrg_sumo.InputError, match="begun on other files for shut"):
        mrg_sumo.compare(today, {"shut": today}, resume=True, **options)
    with pytest.raises(mrg_sumo.InputError, match="begun with seed = 0, not 1"):
        mrg_sumo.compare(today, shut, resume=True, seed=1, **options)


def results(path):
    """All that must not depend on where a comparison ran, or on how often it was stopped."""
    folder = ComparisonFolder(path)
    cases = folder.today, folder.day_one("shut"), folder.adapted("shut")
    return (
        [(case.run.path / "trips.csv").read_bytes() for case in cases],
        [case.run.table("episodes.csv").mean_travel_time.tolist() for case in cases],
        [episode.passages.leave.tolist() for case in cases for episode in case.episodes()],
        folder.summary["schemes"]["shut"]["change"],
    )


def test_stopped_again_and_again_it_ends_as_an_unbroken_one(varied, tmp_path, monkeypatch):
    monkeypatch.setattr(training, "_CHECKPOINT_EVERY", 0)
    whole = mrg_sumo.compare(*varied, tmp_path / "whole", **SMALL)
    out, stops = tmp_path / "broken", 0
    # Each try is stopped one file later than the last, until a try gets to the end.
    while not (out / "compare.json").is_file():
        writes = count()

        def interrupt(descriptor, writes=writes, last=stops):
            if next(writes) == last:
                raise KeyboardInterrupt

        with monkeypatch.context() as patch, suppress(KeyboardInterrupt):
            patch.setattr("os.fsync", interrupt)
            mrg_sumo.compare(*varied, out, resume=True, **SMALL)
        stops += 1
    assert stops > 10
    assert results(out) == results(whole.path)
    mrg_sumo.compare(*varied, out, resume=True, **SMALL)
    assert results(out) == results(whole.path)


def test_a_dask_cluster_gives_the_same_results(varied, tmp_path):
    here = mrg_sumo.compare(*varied, tmp_path / "here", **SMALL)
    with LocalCluster(
        1,
        threads_per_worker=1,
        host="127.0.0.1",
        scheduler_port=0,
        dashboard_address=None,
        worker_dashboard_address="127.0.0.1:0",
        local_directory=tmp_path,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
    ) as cluster:
        address = cluster.scheduler_address
        there = mrg_sumo.compare(*varied, tmp_path / "there", scheduler=address, **SMALL)
    assert results(there.path) == results(here.path)


def test_on_sumo_vehicle_km_and_the_share_free_to_adapt_count_the_background(town, tmp_path):
    flow = '<routes><flow id="f" from="sa" to="ax" end="100" number="8"/></routes>'
    today = town({"other.rou.xml": flow}, routes=["other.rou.xml"], backend="sumo")
    options = {"methods": ["shortest"], "eval_seeds": 2, "workers": 1}
    found = mrg_sumo.compare(today, today, tmp_path / "out", **options)
    scheme, case = found.summary["schemes"]["town"], ComparisonFolder(found.path).day_one("town")
    assert scheme["trips"]["share_free_to_adapt"] == 0.5
    assert scheme["on_day_one"]["change"]["seconds"] == 0
    assert (case.run.path / "replay/day-one.sumocfg").is_file()

    network = case.scenario.network
    driven = [network.index[link] for link in ("sa", "ab", "bd", "dt", "sa", "ax")]
    kilometres = pytest.approx(8 * np.sum(network.lengths[driven]) / 1000)
    run = mrg_sumo.run(today, tmp_path / "run", **options)
    assert scheme["day_one"]["vehicle_km"] == kilometres
    assert run.summary["methods"]["shortest"]["vehicle_km"] == kilometres


def test_on_sumo_day_one_of_no_change_repeats_the_trips_of_steered_agents(tmp_path):
    places = {"s": (0, 0), "a": (200, 0), "b": (500, 0), "t": (700, 0), "c": (350, 200)}
    nodes = "".join(
        f'<node id="{n}" x="{x}" y="{y}" type="{"traffic_light" if n == "b" else "priority"}"/>'
        for n, (x, y) in places.items()
    )
    lanes = {"sa": 2, "ab": 2, "bt": 2, "ac": 1, "cb": 1}
    edges = "".join(
        f'<edge id="{e}" from="{e[0]}" to="{e[1]}" numLanes="{n}"/>' for e, n in lanes.items()
    )
    today = write_scenario(
        tmp_path / "now",
        network=str(build_network(tmp_path, nodes, edges)),
        horizon=400,
        agents=[group(count=30, depart=[0, 60])],
    )
    options = SMALL | {"episodes": 1, "train_seeds": 1}
    found = ComparisonFolder(mrg_sumo.compare(today, today, tmp_path / "out", **options).path)
    for before, after in zip(found.today.episodes(), found.day_one("now").episodes(), strict=True):
        assert after.arrival.tolist() == before.arrival.tolist()


def test_one_training_cannot_tell_and_claims_nothing_of_a_zone(tmp_path):
    today, shut = roads(tmp_path / "now"), roads(tmp_path / "shut", CLOSED)
    options = SMALL | {"train_seeds": 1, "eval_seeds": 1}
    found = mrg_sumo.compare(today, [shut, today], tmp_path / "out", **options)
    header, rows = words.table(found.summary)
    assert rows[2][header.index("verdict")] == "cannot tell"
    assert "since all days are alike" in words.setting(found.summary)
    assert 'The scheme "shut" cannot be called' in str(found)
    assert "Nothing here is left to chance" not in str(found)
    page = (found.path / "report.html").read_text()
    assert "Trips from s may lose" in page
    assert "cannot tell" in page


def test_trips_have_a_column_for_the_walk_only_where_someone_walks(tmp_path):
    today = roads(tmp_path / "now", agents=[group("edge:in", "edge:out")])
    changes = [{"link": "out", "close": True}]
    shut = write_scenario(tmp_path / "shut", base="../now", changes=changes)
    found = ComparisonFolder(mrg_sumo.compare(today, shut, tmp_path / "out", **SMALL).path)
    assert "walk" not in found.today.run.table("trips.csv")
    trips = found.adapted("shut").run.table("trips.csv")
    assert list(trips)[-4:] == ["train_seed", "walk", "fuel", "co2"]
    walk = found.adapted("shut").scenario.agents[0].walk
    assert walk > 0
    assert trips["walk"].tolist() == pytest.approx([walk] * 4)
