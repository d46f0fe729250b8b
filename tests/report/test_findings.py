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
            {"quick": [151, 250, 349], "slow": [200, 300, 400]},
            "quick beat slow: the agents' mean trip was 250.0 s against 300.0 s, 16.7% less. "
            "With 95% confidence the gain is 47.5 to 52.5 s.",
        ),
        (
            {"original": [100, 100], "a": [110, 110]},
            "a lost to original: the agents' mean trip was 110.0 s against 100.0 s, 10.0% more. "
            "The loss was the same on every seed.",
        ),
        ({"a": [100, 120], "b": [110, 112]}, "but the difference of 1.0 ± 114.4 s may be chance."),
        (
            {"a": [100], "b": [110]},
            "one seed of a random scenario cannot tell a difference from chance.",
        ),
        ({"a": [99.9, 99.9], "b": [100, 100]}, "a difference of under 0.5% is too small to call."),
        (
            {"a": [85, 85], "b": [85, 85], "c": [90, 90]},
            "a tied with b: the agents' mean trip was 85.00 s under both.",
        ),
        ({"a": [85], "unfinished": 2}, "count only up to the horizon: 2 under a."),
        ({"a": [85], "restraint": 0.09}, "routes only for a gain of 9% of a trip."),
        ({"a": [85], "restraint": 1e6}, "free-flow routes: nothing that it learned did better."),
    ],
)
def test_the_answer_says_who_won_and_how_surely(runs, expected):
    assert findings(**runs).answer.endswith(expected)


def test_the_headline_is_against_the_baseline_and_a_third_method_is_told_of_if_it_won():
    level = findings(a=[230, 230], tdsp=[229.7, 229.7], reroute=[284, 284])
    assert (level.headline.startswith("a beat reroute"), level.remarks) == (True, "")
    beaten = findings(a=[90, 90], b=[70, 70], original=[100, 100])
    assert beaten.headline.startswith("a beat original")
    assert beaten.remarks.startswith("b beat a: the agents' mean trip was 70.00 s against 90.00 s")


def test_a_lower_mean_with_more_unfinished_trips_names_no_winner():
    summary = findings(a=[50, 50], b=[100, 100]).summary
    summary["methods"]["a"]["unfinished"] = 6
    assert Findings(summary).headline == (
        "No winner between a and b: the agents' mean trip was 50.00 s against 100.0 s, but a left "
        "6 trips unfinished and b 0, and such a trip counts only up to the horizon."
    )


def test_the_other_traffic_gets_a_verdict_that_says_who_is_left_out():
    summary = findings(a=[50, 50], b=[100, 100]).summary
    for name, mean in (("a", 120), ("b", 110)):
        others = {"background_by_seed": [1, 1], "all_by_seed": [mean] * 2, "left_out": "walkers"}
        summary["methods"][name] |= others
    assert Findings(summary).remarks.startswith(
        "a lost to b: the mean trip of everyone but walkers was 120.0 s against 110.0 s"
    )


def test_the_baseline_is_original_or_else_the_best_of_the_rest():
    assert findings(a=[3], b=[2], c=[1]).pair == ["a", "c"]
    assert findings(original=[4], a=[3], b=[2]).pair == ["a", "original"]
    assert findings(a=[3], tdsp=[2], c=[4]).pair == ["a", "c"]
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


def test_one_seed_denies_intervals_only_to_the_means_since_the_gap_has_days_of_its_own():
    summary = {"scenario": "town", "backend": "sumo", "agents": 9, "evaluation_seeds": [1000]}
    setting = Findings(findings(a=[85]).summary | summary).setting
    assert setting == "town on sumo: 9 agents, 1 unseen seed, so no intervals on the means"
