"""`import-demand --counts`, judged by what plain `sumo` counts on the written files."""

import re
from collections import Counter

import numpy as np
import pytest
from lxml import etree

import mrg_sumo
from mrg_sumo.formats.sumo.programs import run_program
from mrg_sumo.importers.counts import import_counts
from mrg_sumo.importers.profile import DemandOptions
from mrg_sumo.importers.roads import Roads
from mrg_sumo.model.counts import Count, geh
from tests.helpers import build_network, shared_data


def data(*elements):
    return f'<data><interval begin="0" end="900">{"".join(elements)}</interval></data>'


@pytest.fixture
def imported(town_network, tmp_path):
    """Imports a file's text into tmp_path/out, and gives the notes and the fit."""

    def run(text, network=town_network, detectors=None, **options):
        (tmp_path / "counts").write_text(text)
        roads, out = Roads.read(str(network), None), tmp_path / "out"
        return import_counts(roads, tmp_path / "counts", out, DemandOptions(**options), detectors)

    return run


def routes_in(folder):
    files = folder.glob("*.rou.xml")
    return Counter(r.get("edges") for file in files for r in etree.parse(file).iter("route"))


def driving(folder, links):
    return sum(n for route, n in routes_in(folder).items() if f" {links} " in f" {route} ")


def counted_by_sumo(folder, *attributes):
    """The counts of links, all of one period, and the sum of these attributes on each."""
    scenario = mrg_sumo.load_scenario(folder)
    counts = [count for count in scenario.counts if len(count.links) == 1]
    begin, end = counts[0].begin, counts[0].end
    measure = f'<edgeData id="e" file="e.xml" begin="{begin}" end="{end}"/>'
    (folder / "e.add.xml").write_text(f"<additional>{measure}</additional>")
    files = ["-n", scenario.native.network, "-r", "agents.rou.xml,background.rou.xml"]
    run_program("sumo", [*files, "-a", "e.add.xml", "-b", str(begin), "-e", str(end)], folder)
    edges = {edge.get("id"): edge for edge in etree.parse(folder / "e.xml").iter("edge")}
    places = [edges[count.place(scenario.network)] for count in counts]
    return counts, np.array([sum(float(e.get(key)) for key in attributes) for e in places])


def test_geh_is_of_hourly_flows():
    found = geh([Count((0,), 0, 900, 100)], np.array([125.0]))
    assert found == pytest.approx((2 * 100**2 / 900) ** 0.5)


def test_the_demand_matches_the_counts_and_the_report_shows_it(cli, town_network, tmp_path):
    counts = data('<edge id="bd" entered="60"/>', '<edgeRelation from="ac" to="cp" count="30"/>')
    (tmp_path / "counts.xml").write_text(counts)
    out = tmp_path / "out"
    result = cli("import-demand", town_network, "--counts", tmp_path / "counts.xml", "--out", out)
    assert "GEH is under 5 on 2 of 2 counts" in result.out
    assert geh(*counted_by_sumo(out, "entered")).max() < 1.5
    run = mrg_sumo.run(out, out / "run", methods=["original"], eval_seeds=1, workers=1)
    assert (
        "2 of 2 counts (100%), simulated under original" in (run.path / "report.html").read_text()
    )
    assert (run.path / "figures/counts.png").is_file()


def test_a_street_counted_on_every_link_gets_through_traffic(imported, tmp_path):
    nodes = "".join(f'<node id="{n}" x="{200 * i}" y="0"/>' for i, n in enumerate("klmno"))
    links = ["kl", "lm", "mn", "no", "on", "nm", "ml", "lk"]
    edges = "".join(f'<edge id="{e}" from="{e[0]}" to="{e[1]}"/>' for e in links)
    network = build_network(tmp_path, nodes, edges)
    rows = "".join(f"{link},08:00-08:20,{90 if link < link[::-1] else 50}\n" for link in links)
    notes, fit = imported(f"link,period,count\n{rows}", network)
    assert routes_in(tmp_path / "out") == {"kl lm mn no": 90, "on nm ml lk": 50}
    assert "140 trips start on a counted link (kl, on)" in " ".join(notes)
    _, by_sumo = counted_by_sumo(tmp_path / "out", "entered", "departed")
    assert fit.vehicles == pytest.approx(by_sumo, abs=2)


def test_cars_that_cannot_get_in_are_not_counted(imported, tmp_path, caplog):
    _, fit = imported("link,period,count\nsa,0s-300s,400\n")
    _, by_sumo = counted_by_sumo(tmp_path / "out", "entered", "departed")
    assert by_sumo[0] < 250
    assert fit.vehicles == pytest.approx(by_sumo, abs=8)
    assert "sa (4,800 an hour, for about 1,800)" in caplog.text


def test_trips_start_and_end_where_sumo_saw_them(imported, tmp_path):
    imported(
        data(
            '<edge id="sa" entered="0" departed="40" arrived="0"/>',
            '<edge id="ab" entered="40" departed="25" arrived="0"/>',
            '<edge id="bd" entered="65" departed="0" arrived="65"/>',
        )
    )
    assert routes_in(tmp_path / "out") == {"sa ab bd": 40, "ab bd": 25}


def test_turns_that_skip_a_link_are_fitted_and_stored(imported, tmp_path):
    turns = (
        '<edgeRelation from="sa" to="bd" count="45"/><edgeRelation from="sa" to="cp" count="20"/>'
    )
    _, fit = imported(data(turns))
    out = tmp_path / "out"
    assert (driving(out, "sa ab bd"), driving(out, "sa ac cp")) == (45, 20)
    assert routes_in(out).total() == 65
    assert fit.vehicles == pytest.approx([45, 20], abs=2)
    assert [len(count.links) for count in mrg_sumo.load_scenario(out).counts] == [3, 3]


def test_a_long_count_is_shared_among_the_periods_of_short_ones(imported, tmp_path):
    imported("link,period,count\nab,0s-600s,30\nbd,0s-300s,10\nbd,300s-600s,20\nax,0s-600s,0\n")
    assert [driving(tmp_path / "out", link) for link in ("ab", "bd", "ax")] == [30, 30, 0]


@pytest.mark.parametrize("measure", ["edgeData", "laneData", "inductionLoop", "laneAreaDetector"])
def test_what_sumo_wrote_is_read_without_a_warning(
    measure, imported, town_network, tmp_path, caplog
):
    (tmp_path / "cars.xml").write_text(
        '<routes><flow id="f" from="sa" to="dt" via="bd" end="300" number="30"/></routes>'
    )
    where = {"inductionLoop": 'pos="20"', "laneAreaDetector": 'pos="20" length="30"'}
    lane = f'lane="bd_0" {where[measure]}' if measure in where else 'withInternal="true"'
    (tmp_path / "measure.xml").write_text(
        f'<additional><{measure} id="north" file="seen.xml" period="600" {lane}/></additional>'
    )
    files = ["-n", str(town_network), "-r", "cars.xml", "-a", "measure.xml"]
    run_program("sumo", [*files, "-e", "600"], tmp_path)
    imported((tmp_path / "seen.xml").read_text(), detectors=tmp_path / "measure.xml")
    assert routes_in(tmp_path / "out").total() == driving(tmp_path / "out", "bd") == 30
    if measure not in where:
        assert routes_in(tmp_path / "out") == {"sa ab bd dt": 30}
    assert caplog.text == ""


@pytest.mark.parametrize(
    ("count", "share", "cause"),
    [
        (1_500_000, 1, "1,500,000 agents .* limit of 1,000,000"),
        (6_000_000, 0.1, "6,000,000 trips .* limit of 5,000,000"),
        (90_000, 0.1, "bd cannot carry its count"),
    ],
)
def test_too_much_is_refused_before_any_route_is_sought(count, share, cause, imported, monkeypatch):
    monkeypatch.delattr("mrg_sumo.importers.counts.candidate_routes")
    with pytest.raises(mrg_sumo.InputError, match=cause):
        imported(f"link,period,count\nbd,09:00-10:00,{count}\n", share=share)


def test_wildau_is_rebuilt_from_its_counts(cli, tmp_path):
    data = shared_data("sumo/wildau")
    counts = "--counts", data / "edgedata-file_Wildau.xml"
    result = cli("import-demand", data / "Netzmodell2.net.xml", *counts, "--out", tmp_path / "out")
    assert re.search(r"under 5 on (\d+) of 18", result.out)[1] == "18"
    assert (geh(*counted_by_sumo(tmp_path / "out", "entered", "departed")) < 5).all()
    # One counted link leads in from the edge of the map, so cars can only start on it.
    assert (geh(*counted_by_sumo(tmp_path / "out", "entered")) < 5).sum() == 17
