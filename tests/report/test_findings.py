import pytest

from mrg_sumo.report.findings import Findings


def findings(unfinished=0, restraint=None, **by_seed):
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
    return Findings({"methods": methods})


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
    assert findings(**runs).answer.endswith(expected)


@pytest.mark.parametrize(
    ("runs", "expected"),
    [
        (
            {"a": [151, 250, 349], "b": [160, 260, 360], "original": [200, 300, 400]},
            "a was 16.7% below original's 300.0 s; with 95% confidence the gain is 47.5 to 52.5 s.",
        ),
        (
            {"original": [100, 100], "a": [110, 110], "b": [90, 90]},
            "a was 10.0% above original's 100.0 s; the loss was the same on every seed.",
        ),
        ({"a": [100], "b": [90], "original": [100]}, "a tied with original, at 100.0 s."),
        (
            {"a": [90], "b": [90], "original": [100]},
            "a was 10.0% below original's 100.0 s; one seed cannot tell how sure that is.",
        ),
        ({"a": [90], "original": [100], "b": [110]}, ""),
        ({"a": [90], "b": [90], "original": [90]}, ""),
        ({"a": [90], "b": [100], "c": [110]}, ""),
        ({"original": [90]}, ""),
    ],
)
def test_the_lead_method_is_set_against_original_unless_the_headline_did(runs, expected):
    assert findings(**runs).remarks == expected
    assert findings(**runs).answer.endswith(expected)


def test_the_baseline_is_original_or_else_the_best_of_the_rest():
    assert findings(a=[3], b=[2], c=[1]).pair == ["a", "c"]
    assert findings(original=[4], a=[3], b=[2]).pair == ["a", "original"]
    assert findings(a=[3], tdsp=[2], c=[4]).pair == ["a", "c"]
    assert "a was 25.0% below c" in findings(a=[3], tdsp=[2], c=[4]).remarks
    assert findings(original=[4]).pair == ["original"]


def columns(**extras):
    usual = dict.fromkeys(("ci95", "nash_gap", "converged")) | {
        "mean_travel_time": 100,
        "by_seed": [100],
        "background_by_seed": [],
        "unfinished": 0,
        "teleports": 0,
    }
    methods = {name: usual | extra for name, extra in extras.items()}
    header, rows = Findings({"methods": methods, "reward": "time"}).table()
    return dict(zip(header, zip(*rows, strict=True), strict=True))


def test_teleports_have_a_column_only_when_some_method_has_any():
    assert not {"teleports", "agent teleports"} & set(columns(a={"agent_teleports": 0}, b={}))
    assert "agent teleports" not in columns(a={"teleports": 7})
    table = columns(a={"teleports": 7, "agent_teleports": 2}, b={"agent_teleports": 0})
    assert (table["teleports"], table["agent teleports"]) == (("7", "0"), ("2", "0"))


def test_everyones_mean_trip_is_shown_when_there_is_background_traffic():
    traffic, mean = {"background_by_seed": [130]}, {"mean_travel_time_all": 121.04}
    assert columns(a=traffic | mean)["all vehicles (s)"] == ("121.0",)
    assert "all vehicles (s)" not in columns(a=mean)
    assert "all vehicles (s)" not in columns(a=traffic)
