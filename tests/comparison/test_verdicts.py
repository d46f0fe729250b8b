"""The interval between two sides that were trained apart, and the seeds that would narrow it."""

import numpy as np
import pytest
from scipy.stats import ttest_ind

from mrg_sumo.comparison.power import size_needed
from mrg_sumo.model.judge import Outcome, Score, judge


def outcome(table, random=True):
    """From a row of mean trips for each training, with a column for each seed."""
    table = np.array(table, float)
    scores, trainings = (tuple(Score(m, m, 0) for m in table.mean(axis)) for axis in (0, 1))
    return Outcome(scores, random, trainings)


def two_sides(rng, effect, luck, day_by_side, size=(3, 10)):
    """Days differ greatly, which pairing takes out. The rest of the noise is each side's own."""
    trainings, seeds = size
    days = 100 + rng.normal(0, 10, seeds)
    return [
        outcome(
            days
            + shift
            + rng.normal(0, spread, (trainings, 1))
            + rng.normal(0, day_by_side, seeds)
            + rng.normal(0, 1, size)
        )
        for shift, spread in zip((effect, 0), luck, strict=True)
    ]


def test_with_days_alike_the_interval_is_welchs():
    a, b = [110, 114, 121], [100, 101, 99]
    found = judge(outcome(np.c_[a], False), outcome(np.c_[b], False), trained_apart=True)
    low, high = ttest_ind(a, b, equal_var=False).confidence_interval()
    assert found.difference.mean == pytest.approx(15)
    assert found.difference.ci95 == pytest.approx((high - low) / 2)


def test_trainings_that_happen_to_line_up_do_not_narrow_the_interval():
    a, b = outcome([[92], [102], [112]], False), outcome([[90], [100], [110]], False)
    assert (judge(a, b).result, judge(a, b, trained_apart=True).result) == ("worse", "noise")


def test_one_training_or_one_random_day_names_no_winner():
    once = outcome([[50, 51]]), outcome([[100, 101]])
    assert judge(*once, trained_apart=True).result == "one training"
    one_day = outcome([[50], [51]]), outcome([[100], [101]])
    assert judge(*one_day, trained_apart=True).result == "one seed"


@pytest.mark.parametrize(
    ("luck", "day_by_side"), [((5, 5), 0), ((5, 2), 1), ((0, 0), 5), ((2, 2), 4)]
)
def test_equal_sides_seldom_get_a_winner_and_a_large_effect_nearly_always_does(luck, day_by_side):
    rng = np.random.default_rng(0)

    def share(effect, results):
        sides = (two_sides(rng, effect, luck, day_by_side) for _ in range(500))
        return np.mean([judge(*two, trained_apart=True).result in results for two in sides])

    assert share(0, ("better", "worse")) < 0.07
    assert share(25, ("worse",)) > 0.9


@pytest.mark.parametrize(
    ("luck", "day_by_side", "grows"), [((4, 4), 0, "train_seeds"), ((0, 0), 8, "eval_seeds")]
)
def test_the_seeds_asked_for_are_of_the_right_kind_and_do_tell(luck, day_by_side, grows):
    rng = np.random.default_rng(1)
    pilot = two_sides(rng, 0, luck, day_by_side, (6, 20))
    gap = pilot[0].mean - pilot[1].mean
    scores = tuple(Score(s.mean - gap + 3, s.mean - gap + 3, 0) for s in pilot[0].scores)
    size = size_needed(Outcome(scores, True, pilot[0].trainings), pilot[1])
    before = {"train_seeds": 6, "eval_seeds": 20}
    assert [key for key, value in size._asdict().items() if value > before[key]] == [grows]
    again = (two_sides(rng, 3, luck, day_by_side, size) for _ in range(200))
    assert np.mean([judge(*two, trained_apart=True).result == "worse" for two in again]) > 0.5
