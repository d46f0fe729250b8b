"""duaIterate gets the iterations that it needs, or the table says that it did not."""

import pytest

import mrg_sumo
from mrg_sumo.methods.baselines.dua import assign, improving
from mrg_sumo.report.findings import Findings


@pytest.mark.parametrize(
    ("means", "goes_on"),
    [
        ([300] * 9, True),
        ([300] * 10, False),
        ([330, 300, 280, 300, 300, 300, 290, 295, 295, 290], True),
    ],
)
def test_it_stops_once_its_trend_is_flat(means, goes_on):
    assert improving(means) == goes_on


def test_one_that_was_cut_short_is_marked(town_run):
    entry = town_run.summary["methods"]["dua"]
    assert entry["settings"]["iterations"] >= 10
    for cut_short in (True, False):
        methods = {"dua": entry | {"settings": {"iterations": 12, "cut_short": cut_short}}}
        findings = Findings(town_run.summary | {"methods": methods})
        assert (
            ("cut short" in findings.table()[1][0])
            == ("still improving" in findings.answer)
            == cut_short
        )


def test_marginal_costs_run_through_duaiterate(town_run):
    scenario = mrg_sumo.load_scenario(town_run.path / "scenario")
    selfish, social = (assign(scenario, 1, 5, 60, one) for one in ("time", "marginal"))
    assert (selfish.iterations, social.iterations) == (5, 5)
    assert social.routes == scenario.completed(social.routes) != scenario.free_flow_routes
