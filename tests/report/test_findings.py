import pytest

from mrg_sumo.report.findings import Findings


def answer(unfinished=0, restraint=None, **by_seed):
    methods = {
        name: {
            "mean_travel_time": sum(v) / len(v),
            "by_seed": v,
            "ci95": None,
            "unfinished": unfinished,
            "settings": {"restraint": restraint},
        }
        for name, v in by_seed.items()
    }
    return Findings({"methods": methods}).answer


@pytest.mark.parametrize(
    ("runs", "expected"),
    [
        (
            {"slow": [200, 300, 400], "quick": [151, 250, 349]},
            "quick had the shortest mean trip, 250.0 s, 16.7% below slow; "
            "with 95% confidence the lead is 47.5 to 52.5 s.",
        ),
        ({"a": [100, 120], "b": [110, 112]}, "so it may be chance."),
        ({"a": [100], "b": [110]}, "one seed cannot tell how sure that is."),
        (
            {"a": [85, 85], "b": [85, 85], "c": [90, 90]},
            "a and b tied for the shortest mean trip, 85.00 s.",
        ),
        ({"a": [85], "unfinished": 2}, "2 unfinished trips counted only up to the horizon."),
        ({"a": [85], "restraint": 0.09}, "routes only for a gain of 9% of a trip."),
        ({"a": [85], "restraint": 1e6}, "free-flow routes: nothing that it learned did better."),
    ],
)
def test_the_answer_says_who_won_and_how_surely(runs, expected):
    assert answer(**runs).endswith(expected)
