"""The report of a morning in a town: times of day, many incidents, and the change in flow."""

import re
from dataclasses import replace
from math import inf

import numpy as np
import pytest

import mrg_sumo
from mrg_sumo.experiment.run_folder import RunFolder
from mrg_sumo.model.incidents import Incident
from mrg_sumo.model.network import Link, Network
from mrg_sumo.report import charts, maps
from mrg_sumo.report.data import RunData
from mrg_sumo.report.difference import flow_difference
from mrg_sumo.report.figures import house_style
from mrg_sumo.report.incidents import incident_table, periods
from mrg_sumo.report.layout import Layout
from tests.helpers import group, write_scenario
from tests.report.browser import opened

pytestmark = pytest.mark.xdist_group("city")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """The direct road s-t crawls all morning, so `reroute` sends all six agents round by a."""
    home = tmp_path_factory.mktemp("city")
    links = "id,from,to,length,speed\nos,o,s,100,10\nst,s,t,100,10\nsa,s,a,100,10\nat,a,t,100,10\n"
    incidents = [{"link": "st", "begin": 0, "end": 90000, "speed": 1}] + [
        {"link": "ts", "begin": 25260 + 90 * i, "end": 25440 + 90 * i} for i in range(30)
    ]
    write_scenario(
        home,
        {"links.csv": links + "ts,t,s,100,10"},
        network="links.csv",
        backend="ltm",
        begin=25200,
        horizon=30000,
        step=10,
        agents=[group("o", "t", 6, [25500, 28500])],
        incidents=incidents,
    )
    options = {"episodes": 1, "eval_seeds": 1, "workers": 1, "gap": False}
    return RunFolder(
        mrg_sumo.run(home, home / "run", methods=["reroute", "shortest"], **options).path
    )


@pytest.fixture
def data(folder):
    return RunData(folder)


def test_the_difference_map_has_a_band_for_each_link_whose_flow_changed(data):
    figure = flow_difference(data)
    bands = figure.axes[0].collections[-1]
    assert bands.get_array().tolist() == [-6, 6, 6]
    assert bands.get_segments()[1] == pytest.approx(data.layout.lines[2])
    fewer, more, _ = bands.to_rgba(bands.get_array())
    assert (fewer[:3].argmax(), more[:3].argmax()) == (2, 0)  # blue and red
    assert figure.get_suptitle().startswith("Flow under reroute minus flow under shortest, 07:00-")
    assert figure.axes[1].get_ylabel() == "vehicles: fewer (-) or more (+) under reroute"


@pytest.mark.parametrize("draw", [flow_difference, maps.routes])
def test_a_legend_leaves_the_credit_clear(data, draw):
    data.scenario = data.scenario.changed(credit="Map data © OpenStreetMap contributors")
    with house_style():
        figure = draw(data)
        figure.draw_without_rendering()
    assert figure.legends[0].get_window_extent().x1 < figure.texts[-1].get_window_extent().x0


def test_the_difference_map_says_so_when_nothing_changed_and_needs_two_methods(data):
    data.episodes["reroute"] = data.episodes["shortest"]
    assert flow_difference(data).get_suptitle().endswith("No link's flow differs.")
    data.findings.ranking = ["reroute"]
    assert flow_difference(data) is None


@pytest.mark.parametrize("kerb", [-1, 1], ids=["right-hand traffic", "left-hand traffic"])
def test_the_directions_of_a_street_are_drawn_apart_each_towards_its_own_kerb(kerb):
    east = Link("east", "a", "b", 100, 10, shape=((0, kerb), (100, kerb)))
    west = Link("west", "b", "a", 100, 10, shape=((100, -kerb), (0, -kerb)))
    layout = Layout(Network((east, west), (), {"a": (0, 0), "b": (100, 0)}))
    assert layout.beside(0, 5) == pytest.approx(np.array([[0, 5 * kerb], [100, 5 * kerb]]))
    assert layout.beside(1, 5)[:, 1] == pytest.approx(-5 * kerb)


def test_the_route_maps_count_every_agent_and_give_times_of_day(data):
    panels = maps.routes(data).axes
    assert re.fullmatch(r"reroute: all trips \(07:05-07:\d\d\)", panels[0].get_title())
    widths = [list(axes.collections[-1].get_linewidths()) for axes in panels]
    assert widths == [[5] * 3, [5] * 2]


@pytest.mark.parametrize("chart", [charts.by_departure, charts.queues, charts.cumulative_counts])
def test_charts_over_time_give_times_of_day(data, chart):
    axes = chart(data).axes[-1]
    assert "time of day" in axes.get_xlabel()
    assert re.fullmatch(r"07:\d[05]", axes.get_xticklabels()[2].get_text())


def test_counts_show_the_traffic_of_a_long_episode_with_no_queue_on_a_link(tmp_path):
    links = {"links.csv": "id,from,to,length,speed\not,o,t,1000,10\n"}
    agents = [group("o", "t", 3, [28000, 28060])]
    times = {"begin": 25200, "horizon": 30000, "step": 10}
    write_scenario(tmp_path, links, network="links.csv", backend="pq", agents=agents, **times)
    options = {"eval_seeds": 1, "workers": 1, "gap": False}
    run = mrg_sumo.run(tmp_path, tmp_path / "run", methods=["shortest"], **options)
    curves = charts.cumulative_counts(RunData(RunFolder(run.path))).axes[0].lines
    assert [curve.get_ydata()[[0, -1]].tolist() for curve in curves] == [[0, 3], [0, 3]]


def test_the_periods_follow_an_incident_that_stands_out():
    always, main = Incident(0, 0, inf), Incident(1, 400, 800)
    assert periods([always], 100, 1000) == [("all trips", 100, 1000)]
    assert periods([always, main, replace(main, link=2)], 100, 1000) == [
        ("before the incident", 200, 400),
        ("during it", 450, 650),
        ("at its end", 700, 900),
    ]
    assert periods([replace(main, end=inf)], 100, 1000)[-1] == ("during it", 400, 1000)
    assert periods([replace(main, end=405)], 100, 1000) == [("all trips", 100, 1000)]
    many = [Incident(i, 100 * i, 100 * i + 200) for i in range(1, 7)]
    assert periods(many, 100, 1000) == [("all trips", 100, 1000)]


def test_incidents_are_listed_with_their_times_and_effects(data):
    data.incidents += (Incident(0, 29000, inf, lanes=1),)
    first, second, *_, last = incident_table(data)
    assert first == ("st", "the start", "the end", "at most 1 m/s")
    assert second == ("ts", "07:01", "07:04", "closed")
    assert last == ("os", "08:03:20", "the end", "closed")


def test_the_page_plays_in_times_of_day_and_counts_the_incidents(folder):
    with opened(folder.path / "report.html") as page:
        page.locator("#slider").fill("0")
        assert page.inner_text("#clock") == "07:00:00 · incident"
        page.locator("#slider").fill("9")
        assert page.inner_text("#clock") == "07:03:00 · 3 incidents"
        assert page.inner_text("#incidents") == "Incidents in this episode: 31"
        assert page.locator("#flow-difference img").is_visible()


def test_places_in_the_line_are_whole_numbers(tmp_path, no_figures):
    links = {"links.csv": "id,from,to,length,speed\not,o,t,1000,10\n"}
    write_scenario(tmp_path, links, network="links.csv", horizon=500, agents=[group("o", "t", 3)])
    options = {"eval_seeds": 1, "workers": 1, "gap": False}
    run = mrg_sumo.run(tmp_path, tmp_path / "out", methods=["shortest"], **options)
    ticks = charts.by_departure(RunData(RunFolder(run.path))).axes[0].get_xticks()
    assert [tick for tick in ticks if 1 <= tick <= 3] == [1, 2, 3]
