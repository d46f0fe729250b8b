"""Several trainings of each learner, and the intervals that cover their luck."""

from math import hypot, sqrt

import numpy as np
import pandas as pd
import pytest

import mrg_sumo
from mrg_sumo import InputError
from mrg_sumo.experiment.run_folder import RunFolder
from mrg_sumo.model.judge import Outcome, Score, judge
from mrg_sumo.model.statistics import joint_ci95
from mrg_sumo.report import charts
from mrg_sumo.report.data import RunData
from mrg_sumo.report.findings import Findings
from tests.helpers import group, table_scenario

T_2 = 4.302653  # Student's 97.5% point, with two degrees of freedom
OPTIONS = {"episodes": 4, "eval_seeds": 2, "workers": 1}

pytestmark = pytest.mark.usefixtures("no_figures")


class Lucky:
    """Takes the road that its seed names, so that its trips are known."""

    def __init__(self):
        self.road = None

    def start(self, task):
        assert self.road is None, "each training must get a copy of its own"
        self.road = task.seed % 3

    def policy(self, explore):
        return self

    def choose(self, observation):
        return f"road{self.road}"

    def learn(self, transitions):
        return {"loss": 10.0**self.road, "temperature": -1}

    def state(self):
        return {"road": np.array([self.road])}

    def restore(self, state):
        self.road = int(state["road"][0])


@pytest.fixture
def roads(tmp_path):
    links = [f"road{i},s,t,{1000 + 100 * i},10,0" for i in range(3)]
    return table_scenario(tmp_path / "roads", links, [group(count=2)], "slope", backend="delay")


@pytest.fixture
def run(roads, tmp_path):
    methods = [Lucky(), "shortest"]
    return mrg_sumo.run(roads, tmp_path / "run", methods=methods, train_seeds=3, seed=3, **OPTIONS)


def test_the_interval_joins_those_over_seeds_and_over_trainings():
    over_seeds, over_trainings = T_2 / sqrt(3), 2 * T_2 / sqrt(3)
    assert joint_ci95([1, 2, 3], [], True) == pytest.approx(over_seeds)
    assert joint_ci95([1, 2, 3], [0, 2, 4], True) == pytest.approx(
        hypot(over_seeds, over_trainings)
    )
    assert joint_ci95([2], [0, 2, 4], False) == pytest.approx(over_trainings)
    assert joint_ci95([2], [0, 2, 4], True) is None


def test_the_interval_covers_the_true_mean():
    rng, covered = np.random.default_rng(0), 0
    for _ in range(1000):
        trips = rng.normal(size=(3, 1)) + rng.normal(size=10) + rng.normal(size=(3, 10))
        covered += abs(trips.mean()) <= joint_ci95(trips.mean(0), trips.mean(1), True)
    assert 950 <= covered < 1000


def test_a_win_must_outlast_the_luck_of_training():
    def outcome(means, trainings=()):
        by_seed, by_training = (tuple(Score(m, m, 0) for m in x) for x in (means, trainings))
        return Outcome(by_seed, True, by_training)

    baseline = outcome([100, 102])
    assert judge(outcome([90, 92], [90, 91, 92]), baseline).result == "better"
    assert judge(outcome([90, 92], [81, 91, 101]), baseline).result == "noise"


def test_a_trip_that_one_training_leaves_unfinished_is_counted():
    assert Outcome((Score(1, 1, 1 / 3),), False).unfinished == 1


def test_the_summary_has_the_mean_of_the_trainings_and_each_of_them(run):
    lucky, shortest = run.summary["methods"].values()
    each = [(one["train_seed"], one["mean_travel_time"]) for one in lucky["by_training"]]
    assert each == [(3, 100), (4, 110), (5, 120)]
    assert (lucky["mean_travel_time"], lucky["by_seed"]) == (110, [110, 110])
    assert lucky["ci95"] == pytest.approx(10 * T_2 / sqrt(3))
    assert lucky["nash_gap"] == pytest.approx((10 / 110 + 20 / 120) / 3)
    assert [one["converged"] for one in (*lucky["by_training"], lucky)] == [True] + [False] * 3
    assert "by_training" not in shortest
    findings = Findings(run.summary)
    assert "3 trainings of each learner" in findings.setting
    assert "10.0 ± 24.8 s may be chance" in findings.headline


def test_the_tables_and_plots_tell_the_trainings_apart(run):
    means = run.trips.groupby(["method", "train_seed"]).travel_time.mean().to_dict()
    assert means == {("Lucky", 3): 100, ("Lucky", 4): 110, ("Lucky", 5): 120, ("shortest", 3): 100}
    assert run.episodes.groupby("train_seed").episode.max().to_dict() == {3: 4, 4: 4, 5: 4}
    assert run.episodes.seed.is_unique
    loss, temperature = charts.updates(RunData(RunFolder(run.path))).axes
    assert [list(line.get_ydata()) for line in loss.lines] == [[1, 1], [10, 10], [100, 100]]
    assert (loss.get_yscale(), temperature.get_yscale()) == ("log", "linear")


def test_every_training_is_saved_and_evaluated_again(run, roads):
    for train_seed, trip in ((None, 100), (5, 120)):
        policy = run.policy(Lucky(), train_seed=train_seed)
        assert mrg_sumo.simulate(roads, policy).trips.travel_time.mean() == trip
    with pytest.raises(InputError, match=r"no train_seed 0\. It has 3, 4, 5"):
        run.policy(Lucky(), train_seed=0)
    again = mrg_sumo.evaluate(run, methods=[Lucky(), "shortest"], workers=1)
    assert again.trips.equals(run.trips)
    assert again.summary["methods"] == run.summary["methods"]
    assert again.policy(Lucky(), train_seed=4).name == "Lucky"


def test_each_training_is_what_its_seed_gives_alone(cli, tmp_path):
    common = ("run", "simple", "--methods", "iql", "--episodes", 6, "--eval-seeds", 1, "--no-gap")
    cli(*common, "--workers", 1, "--train-seeds", 2, "--out", tmp_path / "both")
    cli(*common, "--workers", 1, "--seed", 1, "--out", tmp_path / "alone")
    both, alone = (mrg_sumo.Run(tmp_path / name) for name in ("both", "alone"))
    for name, column in (("trips", "route"), ("episodes", "mean_travel_time")):
        second = getattr(both, name).query("train_seed == 1")
        assert list(second[column]) == list(getattr(alone, name)[column])
        assert "train_seed" not in getattr(alone, name)


@pytest.mark.parametrize("step", ["log_episode", "log_trips"])
def test_a_run_that_stops_in_its_second_training_resumes(run, roads, tmp_path, monkeypatch, step):
    options = {"methods": [Lucky(), "shortest"], "seed": 3, "resume": True, **OPTIONS}
    log = getattr(RunFolder, step)

    def stopping(*call):
        log(*call)
        if call[-1] == 4:
            raise KeyboardInterrupt

    with monkeypatch.context() as patch:
        patch.setattr(RunFolder, step, stopping)
        with pytest.raises(KeyboardInterrupt):
            mrg_sumo.run(roads, tmp_path / "cut", train_seeds=3, **options)
    with pytest.raises(InputError, match="train_seeds = 3, not 2"):
        mrg_sumo.run(roads, tmp_path / "cut", train_seeds=2, **options)
    resumed = mrg_sumo.run(roads, tmp_path / "cut", train_seeds=3, **options)
    pd.testing.assert_frame_equal(resumed.trips, run.trips)
    pd.testing.assert_frame_equal(resumed.training, run.training)
    assert list(resumed.episodes.seed) == list(run.episodes.seed)
