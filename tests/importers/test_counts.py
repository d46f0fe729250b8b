"""`import-demand --counts`, judged by what plain `sumo` counts on the written files."""

import re

import numpy as np
import pytest
from lxml import etree

import mrg_sumo
from mrg_sumo.formats.counts import read_counts
from mrg_sumo.formats.sumo.programs import run_program
from mrg_sumo.model.counts import Count, geh
from tests.helpers import shared_data

FORMS = {
    "edgeData": '<data><interval begin="0" end="900"><edge id="bd" entered="60"/><edgeRelation from="ac" to="cp" count="30"/></interval></data>',
    "links": "Counts of 3 May\nlink;to;period;count\nbd;;00:00-00:15;60\nac;cp;00:00-00:15;30\nTotal;;;90\n",
    "nodes": "from,to,begin,end,volume\nb,d,0,900,60\nac,cp,0,900,30\n",
}


@pytest.fixture
def network(town):
    return mrg_sumo.load_scenario(town()).network


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_counts(form, network, tmp_path):
    (tmp_path / "counts").write_text(FORMS[form])
    found = read_counts(tmp_path / "counts", network)
    assert [(network.route_ids(c.links), c.begin, c.end, c.vehicles) for c in found] == [(["bd"], 0, 900, 60), (["ac", "cp"], 0, 900, 30)]  # fmt: skip


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("bdd,,0-900,5", "Did you mean 'bd'"),
        ("ab,bc,0-900,5", "no turn from 'ab'"),
        ("bd,,0-900,5\nbd,,600-1200,5", "counted twice"),
        ("bd,,7-8,5", "seconds or a time of day"),
        ("bd,,0-900,-5", "the count is -5"),
    ],
)
def test_faulty_counts_are_refused_with_their_cause(rows, cause, network, tmp_path):
    (tmp_path / "counts.csv").write_text(f"link,to,period,count\n{rows}\n")
    with pytest.raises(mrg_sumo.InputError, match=cause):
        read_counts(tmp_path / "counts.csv", network)


def test_geh_is_of_hourly_flows():
    assert geh([Count((0,), 0, 900, 100)], np.array([125.0])) == pytest.approx((2 * 100**2 / 900) ** 0.5)  # fmt: skip


def counted_by_sumo(folder):
    """The GEH of each count of a link."""
    scenario = mrg_sumo.load_scenario(folder)
    counts = [count for count in scenario.counts if len(count.links) == 1]
    period = f'begin="{counts[0].begin}" end="{counts[0].end}"'
    (folder / "e.add.xml").write_text(f'<additional><edgeData id="e" file="e.xml" {period}/></additional>')  # fmt: skip
    files = ["-n", scenario.native.network, "-r", "agents.rou.xml,background.rou.xml", "-a", "e.add.xml"]  # fmt: skip
    run_program("sumo", [*files, "-b", str(counts[0].begin), "-e", str(counts[0].end)], folder)
    entered = {e.get("id"): float(e.get("entered")) for e in etree.parse(folder / "e.xml").iter("edge")}  # fmt: skip
    return geh(counts, np.array([entered[scenario.network.links[c.links[0]].id] for c in counts]))


def test_the_demand_matches_the_counts_and_the_report_shows_it(cli, town_network, tmp_path):
    (tmp_path / "counts.xml").write_text(FORMS["edgeData"])
    out = tmp_path / "out"
    result = cli("import-demand", town_network, "--counts", tmp_path / "counts.xml", "--out", out)
    assert "GEH is under 5 on 2 of 2 counts" in result.out
    assert counted_by_sumo(out).max() < 1.5
    run = mrg_sumo.run(out, out / "run", methods=["original"], eval_seeds=1, workers=1)
    assert (
        "2 of 2 counts (100%), simulated under original" in (run.path / "report.html").read_text()
    )
    assert (run.path / "figures/counts.png").is_file()


def test_wildau_is_rebuilt_from_its_counts(cli, tmp_path):
    data = shared_data("sumo/wildau")
    counts = "--counts", data / "edgedata-file_Wildau.xml"
    result = cli("import-demand", data / "Netzmodell2.net.xml", *counts, "--out", tmp_path / "out")
    assert int(re.search(r"under 5 on (\d+) of 18", result.out)[1]) >= 16
    assert (counted_by_sumo(tmp_path / "out") < 5).mean() >= 0.85
