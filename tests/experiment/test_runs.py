"""Whole runs, their folders, and evaluating them again."""

import shutil

import pytest
from scipy import stats

import mrg_sumo
from mrg_sumo.experiment import seeds
from tests.helpers import group

pytestmark = [pytest.mark.xdist_group("town"), pytest.mark.usefixtures("no_figures")]


def test_the_summary_agrees_with_the_trips(town_run):
    summary, trips = town_run.summary, town_run.trips
    assert (summary["format"], summary["backend"], summary["agents"]) == (1, "sumo", 12)
    assert list(summary["methods"]) == ["mf-dql", "tdsp", "shortest", "reroute", "dua"]
    assert (
        ",".join(trips)
        == "method,seed,agent,origin,destination,depart,travel_time,finished,route,toll,cost"
    )
    for name, entry in summary["methods"].items():
        own = trips[trips.method == name]
        means = own.groupby("seed").travel_time.mean()
        assert list(means.index) == summary["evaluation_seeds"]
        assert entry["mean_travel_time"] == pytest.approx(means.mean())
        assert entry["ci95"] == pytest.approx(stats.sem(means) * stats.t.ppf(0.975, 2))
        assert entry["unfinished"] == (~own.finished).sum()
        assert own.depart[:12].is_monotonic_increasing
        assert (town_run.path / "replay" / f"{name}.sumocfg").is_file()


def test_every_method_that_can_avoids_the_blockage(town_run):
    means = {name: entry["mean_travel_time"] for name, entry in town_run.summary["methods"].items()}
    assert means["mf-dql"] < 0.5 * means["shortest"]
    assert max(means["reroute"], means["dua"]) < 0.8 * means["shortest"]


def test_evaluation_seeds_were_never_trained_on(town_run):
    summary = town_run.summary
    assert set(town_run.episodes.seed) <= set(summary["training_seeds"])
    assert len(town_run.episodes) / 2 == summary["methods"]["mf-dql"]["episodes"] == 10
    most = set(seeds.evaluation_seeds(seeds.MOST_EVALUATION_SEEDS))
    assert set(summary["evaluation_seeds"]) <= most
    assert not most & {*summary["training_seeds"], *seeds.validation_seeds(1000)}


def test_saved_policies_drive_the_same_trips_from_a_moved_folder(town_run, tmp_path):
    shutil.copytree(town_run.path, tmp_path / "moved, é")
    again = mrg_sumo.evaluate(tmp_path / "moved, é", workers=1)
    assert again.path == tmp_path / "moved, é" / "evaluation"
    assert again.trips.equals(town_run.trips)


def test_fixed_routes_are_refused_on_another_network(town_run, tmp_path):
    with pytest.raises(mrg_sumo.InputError, match="network of 'blocked town', and 'manhattan'"):
        mrg_sumo.evaluate(town_run, tmp_path / "out", scenario="manhattan", methods=["dua"])


def test_other_demand_leaves_out_only_the_fixed_routes(town_run, town, tmp_path, caplog):
    other = town(agents=[group("a", "d", count=3)])
    run = mrg_sumo.evaluate(town_run, tmp_path / "out", scenario=other, eval_seeds=1, workers=1)
    assert list(run.summary["methods"]) == ["mf-dql", "tdsp", "shortest", "reroute"]
    assert run.trips.finished.all()
    assert "dua is left out" in caplog.text


def test_a_damaged_policy_is_named(town_run, tmp_path):
    shutil.copytree(town_run.path, tmp_path / "run")
    policy = tmp_path / "run/policies/mf-dql.safetensors"
    policy.write_bytes(policy.read_bytes()[:999])
    with pytest.raises(mrg_sumo.InputError, match=r"mf-dql\.safetensors: is missing, damaged"):
        mrg_sumo.evaluate(tmp_path / "run")


def test_results_do_not_depend_on_the_number_of_workers(town_run, tmp_path):
    options = {"methods": ["mf-dql"], "episodes": 10, "eval_seeds": 3, "workers": 2}
    run = mrg_sumo.run(town_run.path / "scenario", tmp_path / "out", **options)
    assert run.trips.equals(town_run.trips[town_run.trips.method == "mf-dql"])


class LongWay:
    def choose(self, observation):
        links = [option.link for option in observation.options]
        return next((link for link in links if link in ("ac", "pq")), observation.options[0])


def test_a_users_policy_stands_where_a_method_name_does(town, tmp_path):
    assert set(mrg_sumo.simulate(town(), LongWay()).trips.route) == {"sa ac cp pq qd dt"}
    run = mrg_sumo.run(
        town(), tmp_path / "out", methods=[LongWay(), "shortest"], eval_seeds=1, workers=1
    )
    means = {name: entry["mean_travel_time"] for name, entry in run.summary["methods"].items()}
    assert means["LongWay"] > means["shortest"]


def test_a_users_illegal_choice_is_explained(town):
    class Stubborn:
        def choose(self, observation):
            return "ax"

    with pytest.raises(mrg_sumo.InputError, match=r"Stubborn chose 'ax'.*options were sa"):
        mrg_sumo.simulate(town(), Stubborn())


def test_names_that_a_spreadsheet_would_run_stay_text(town, tmp_path):
    names = ["=1+1", "-123#0", "01", "NA", "'=x", "-2+cmd|x"]
    cells = [name.replace("'", "''") for name in names]  # one apostrophe only marks text
    table = "id,origin,destination,depart\n" + "".join(f"{cell},s,t,0\n" for cell in cells)
    folder = town({"trips.csv": table}, trips="trips.csv", agents=None)
    run = mrg_sumo.run(folder, tmp_path / "out", methods=["shortest"], eval_seeds=1, workers=1)
    written = [line.split(",")[2] for line in (run.path / "trips.csv").read_text().splitlines()[1:]]
    assert written == ["'=1+1", "-123#0", "01", "NA", "''=x", "'-2+cmd|x"]
    assert run.trips.agent.tolist() == names
