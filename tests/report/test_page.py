"""The report as a reader meets it."""

import json
import shutil
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from matplotlib.path import Path
from matplotlib.transforms import Affine2D

import mrg_sumo
from mrg_sumo.cli import main
from mrg_sumo.report.figures import house_style
from mrg_sumo.report.layout import Layout
from mrg_sumo.report.maps import overview
from tests.helpers import group, table_scenario
from tests.importers.maps import AVENUES, grid_map
from tests.report.browser import opened

pytestmark = pytest.mark.xdist_group("page")


@pytest.fixture(scope="module")
def run(tmp_path_factory):
    folder = tmp_path_factory.mktemp("page")
    (folder / "map.osm").write_text(grid_map(), encoding="utf-8")
    with pytest.raises(SystemExit):
        main(
            ["import-osm", str(folder / "map.osm"), "--out", str(folder / "town"), "--agents", "40"]
        )
    options = {"methods": ["mf-dql", "shortest"], "episodes": 4, "eval_seeds": 2, "workers": 1}
    return mrg_sumo.run(folder / "town", folder / "run", backend="ltm", **options)


@pytest.mark.parametrize("width", [1200, 390])
def test_the_map_plays_and_answers_a_click_with_no_error_and_no_network(run, width):
    with opened(run.path / "report.html", width) as page:
        assert "mean trip" in page.inner_text("#answer")
        assert page.evaluate("document.documentElement.scrollWidth") <= width

        dots = page.locator(".agents").first
        before = dots.get_attribute("d")
        page.locator("#slider").fill("0")
        assert page.inner_text("#clock") == "0 s"
        page.locator("#slider").fill("10")
        assert "" != dots.get_attribute("d") != before
        page.locator("#slider").fill(page.get_attribute("#slider", "max"))
        assert page.locator(".status").all_inner_texts() == ["40 of 40 agents arrived"] * 2

        assert page.locator("#chart circle").count() > 1
        assert "mf-dql chose" in page.inner_text("#choice")
        page.locator(".junction", has_text="<script>").first.click()
        assert AVENUES[2] in page.inner_text("#junction-name")
        assert AVENUES[2] in page.locator(".label").all_text_contents()


def test_report_rebuilds_everything_from_the_run_folder(run, cli, tmp_path):
    shutil.copytree(
        run.path, tmp_path / "run", ignore=shutil.ignore_patterns("report.html", "figures")
    )
    assert cli("report", tmp_path / "run").code == 0
    assert (tmp_path / "run/report.html").read_bytes() == (run.path / "report.html").read_bytes()
    names = {path.name for path in (tmp_path / "run/figures").iterdir()}
    for figure in ("comparison", "learning-curve", "nash-gap", "routes", "by-group", "background"):
        assert {f"{figure}.png", f"{figure}.svg"} <= names


def test_link_results_are_on_the_earth_and_agree_with_the_trips(run):
    features = json.loads((run.path / "links.geojson").read_text(encoding="utf-8"))["features"]
    points = np.concatenate([feature["geometry"]["coordinates"] for feature in features])
    assert np.abs(points - (2.356, 48.854)).max() < 0.0035
    trips = run.trips.query("method == 'shortest' and seed == 1000")
    driven = trips.route.str.split().explode().value_counts().to_dict()
    counts = {f["properties"]["id"]: f["properties"]["shortest_agents"] for f in features}
    assert {link: count for link, count in counts.items() if count} == driven


@pytest.mark.parametrize(
    "pairs", [["st"], ["sa", "at"], ["sa", "sb", "sc", "at", "bt", "ct", "xy"]]
)
def test_a_network_without_coordinates_is_laid_out_with_its_nodes_apart(tmp_path, pairs):
    links = [f"{a}{b},{a},{b},1,1,,," for a, b in pairs]
    layout = Layout(table_scenario(tmp_path, links, [group()]).network)
    points = np.array(list(layout.nodes.values()))
    apart = np.linalg.norm(points[:, None] - points, axis=2) + layout.size * np.eye(len(points))
    assert apart.min() > layout.size / 20


def test_long_street_names_do_not_cover_each_other():
    scenario = mrg_sumo.load_scenario("manhattan")
    links = [replace(a, name=f"{a.name} of the Grand Old Duke") for a in scenario.network.links]
    with house_style():
        figure = overview(scenario.changed(network=replace(scenario.network, links=links)))
        figure.draw_without_rendering()
    outlines = []
    for text in figure.axes[0].texts:
        turn = Affine2D().rotate_deg_around(
            *text.get_transform().transform(text.get_position()), text.get_rotation()
        )
        text.set_rotation(0)
        outlines.append(Path(turn.transform(text.get_window_extent().corners()[[0, 1, 3, 2, 0]])))
    assert len(outlines) >= 8
    assert not any(a.intersects_path(b) for a, b in combinations(outlines, 2))
