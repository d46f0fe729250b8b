import gzip

import numpy as np
import pytest
from lxml import etree

from mrg_sumo import load_scenario, simulate
from mrg_sumo.formats.sumo.files import sumo_files
from mrg_sumo.formats.sumo.programs import run_program
from tests.helpers import on_routes

CONFIG = '<configuration><input><net-file value="{}"/><route-files value="{}"/></input>{}</configuration>'


@pytest.mark.parametrize("demand", ["routes.xml", "trips.xml"])
def test_agents_on_their_original_routes_match_plain_sumo(cli, tmp_path, demand):
    grid = ["--grid", "--grid.number", "4", "--grid.length", "150", "--tls.guess", "-o", "net.xml"]
    run_program("netgenerate", grid, tmp_path)
    run_program(
        "randomTrips.py",
        ["-n", "net.xml", "-e", "600", "-p", "1.5", "-o", "trips.xml", "-r", "routes.xml"],
        tmp_path,
    )
    (tmp_path / "a.sumocfg").write_text(CONFIG.format("net.xml", demand, '<end value="1000"/>'))
    assert (
        cli("import-sumo", tmp_path / "a.sumocfg", "--out", tmp_path / "out", "--share", 0.5).code
        == 0
    )
    trips = simulate(tmp_path / "out", "original").trips
    run_program("sumo", ["-c", "a.sumocfg", "--tripinfo-output", "plain.xml"], tmp_path)
    plain = {
        trip.get("id"): float(trip.get("duration")) + float(trip.get("departDelay"))
        for trip in etree.parse(tmp_path / "plain.xml").iterfind("tripinfo")
    }
    assert len(trips) == len(plain) // 2
    assert trips.travel_time.mean() == pytest.approx(
        np.mean([plain[name] for name in trips.agent]), rel=0.03
    )


@pytest.fixture
def simulation(town_network, tmp_path):
    """A morning with a begin time and step of its own, gzipped files, flows, buses and a detector."""
    home = tmp_path / "my sim"
    home.mkdir()
    (home / "town é.net.xml.gz").write_bytes(gzip.compress(town_network.read_bytes()))
    (home / "stops.xml").write_text(
        '<additional><busStop id="stop" lane="ac_0" startPos="20" endPos="40"/></additional>'
    )
    (home / "more.add.xml").write_text(f"""<additional><include href="stops.xml"/>
        <inductionLoop id="loop" lane="sa_0" pos="9" period="60" file="{home}/counts.xml"/>
        <vType id="bus" vClass="bus"/><vType id="lorry" vClass="truck"/>
        <vTypeDistribution id="cars"><vType id="slow" maxSpeed="9"/><vType id="quick"/></vTypeDistribution>
        <route id="low" edges="sa ac cp pq qd dt"/></additional>""")
    (home / "cars.rou.xml.gz").write_bytes(
        gzip.compress(b"""<routes>
        <flow id="even" type="cars" route="low" begin="7:00:00" end="7:03:20" number="10"/>
        <flow id="random" from="sa" to="dt" begin="25200" end="25400" probability="0.05"/>
        <trip id="early" depart="100" from="sa" to="dt"/></routes>""")
    )
    (home / "others.rou.xml").write_text("""<routes>
        <vehicle id="b" type="bus" route="low" depart="25210"><stop busStop="stop" duration="20"/></vehicle>
        <trip id="l" type="lorry" depart="25300" from="sa" to="dt"/></routes>""")
    rest = """<additional-files value="more.add.xml"/><begin value="25200"/><end value="25600"/>
        <step-length value="0.5"/><tripinfo-output value="t.xml"/><default.speeddev value="0"/>"""
    text = CONFIG.format("town%20é.net.xml.gz", "cars.rou.xml.gz, others.rou.xml", rest)
    (home / "a.sumocfg").write_text(text, encoding="utf-8")
    return home


def test_a_share_of_the_cars_become_agents_and_the_rest_drive_on(cli, simulation, tmp_path):
    before = {path: path.read_bytes() for path in simulation.iterdir()}
    result = cli("import-sumo", simulation / "a.sumocfg", "--out", tmp_path / "out", "--share", 0.5)
    assert "Dropped the options tripinfo-output" in result.out
    scenario = load_scenario(tmp_path / "out")
    assert (scenario.begin, scenario.step, sumo_files(scenario).options) == (
        25200,
        0.5,
        {"default.speeddev": "0"},
    )
    even = [agent for agent in scenario.agents if agent.id.startswith("even")]
    assert [agent.depart for agent in even] == [25200 + 40 * i for i in range(5)]
    types = {
        etree.fromstring(sumo_files(scenario).vehicles[agent.id]).get("type") for agent in even
    }
    assert types == {"slow", "quick"}
    others = on_routes(scenario).depart[len(scenario.agents) :]
    assert {25210, 25300, *(25220 + 40 * i for i in range(5))} < set(others)
    for method, backend in (
        ("original", "sumo"),
        ("mf-dql", "sumo"),
        ("dua", "sumo"),
        ("original", "ltm"),
    ):
        assert simulate(scenario, method, backend=backend).trips.finished.all()
    assert {path: path.read_bytes() for path in simulation.iterdir()} == before


def test_a_vtype_can_be_chosen(cli, simulation, tmp_path):
    cli("import-sumo", simulation / "a.sumocfg", "--out", tmp_path / "out", "--vtype", "lorry")
    assert simulate(tmp_path / "out").trips[["agent", "finished"]].to_numpy().tolist() == [
        ["l", True]
    ]
    result = cli(
        "import-sumo", simulation / "a.sumocfg", "--out", tmp_path / "no", "--vtype", "lory"
    )
    assert (result.code, "Did you mean 'lorry'" in result.err) == (2, True)


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.sumocfg", "<routes/>", "is not a SUMO configuration"),
        ("a.sumocfg", "<configuration/>", "exactly one net-file"),
        ("others.rou.xml", "<routes><trip", "others.rou.xml: is cut short"),
        (
            "others.rou.xml",
            '<routes><vehicle id="v" depart="25300" route="lo"/></routes>',
            "Did you mean 'low'",
        ),
        ("stops.xml", '<additional><include href="stops.xml"/></additional>', "include itself"),
    ],
)
def test_a_bad_file_is_refused_and_leaves_no_folder(
    cli, simulation, tmp_path, name, content, message
):
    (simulation / name).write_text(content)
    result = cli("import-sumo", simulation / "a.sumocfg", "--out", tmp_path / "out")
    assert (result.code, message in result.err) == (2, True), result.err
    assert not (tmp_path / "out").exists()
