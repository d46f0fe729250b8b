"""`--static`: the files' own BPR times and tolls."""

import pytest

import mrg_sumo


def from_tntp(folder, links, trips, tags="", **options):
    """`links` are: tail, head, capacity, length, time, B, power, speed, toll and type."""
    head = f"<NUMBER OF LINKS> {len(links)}\n{tags}<END OF METADATA>\n"
    (folder / "net.tntp").write_text(head + "".join(f"{link} ;\n" for link in links))
    (folder / "trips.tntp").write_text(f"<END OF METADATA>\n{trips}\n")
    files = folder / "net.tntp", folder / "trips.tntp", folder / "out"
    return mrg_sumo.load_scenario(mrg_sumo.import_tntp(*files, static=True, **options))


def trips_of(scenario):
    return mrg_sumo.simulate(scenario, "shortest").trips


@pytest.mark.parametrize(
    ("link", "minutes"),
    [
        ("1 2 10 1 2 0.5 3 0 0 1", 10),
        ("1 2 1 1 2 0.0001 4 0 0 1", 34),
        ("1 2 10 1 2 0 4 0 0 1", 2),
        ("1 2 10 1 2 0.5 0 0 0 1", 3),
        ("1 2 10 1 0 0.5 3 0 0 1", 0),
    ],
    ids=["usual", "capacity 1", "B 0", "power 0", "no time"],
)
@pytest.mark.parametrize(("scale", "agents"), [(None, 20), (0.25, 5)])
def test_tntp_keeps_its_times_at_any_scale(link, minutes, scale, agents, tmp_path):
    scenario = from_tntp(tmp_path, [link], "Origin 1\n1 : 7; 2 : 20;", scale=scale)
    assert list(trips_of(scenario).travel_time) == pytest.approx([60 * minutes] * agents)


def test_tntp_tolls_and_distances_cost_what_their_factors_say(tmp_path):
    tags = "<TOLL FACTOR> 0.02\n<DISTANCE FACTOR> 0.25\n"
    links = ["1 2 2 4 2 0.5 2 0 50 7", "1 2 2 4 9 0.5 2 0 0 3"]
    scenario = from_tntp(tmp_path, links, "Origin 1\n2 : 4;", tags)
    trips = trips_of(scenario)
    assert list(trips.toll) == [50] * 4
    assert list(trips.cost) == pytest.approx([60 * (2 * 3 + 1 + 1)] * 4)
    assert [link.road_class for link in scenario.network.links] == ["7", "3"]


def test_tntp_zones_are_not_driven_through(tmp_path):
    links = [f"{ends} 9 1 {time} 0 0 0 0 1" for ends, time in (("1 2", 1), ("2 3", 1), ("1 3", 5))]
    scenario = from_tntp(tmp_path, links, "Origin 1\n3 : 1;", "<FIRST THRU NODE> 4\n")
    assert list(trips_of(scenario).route) == ["1-3"]


def test_rounding_keeps_the_trips_of_every_tntp_zone(tmp_path):
    links = [f"{a} {b} 9 1 1 0.15 4 0 0 1" for a in (1, 2, 3, 4) for b in (5, 6)]
    trips = "".join(f"Origin {a}\n5 : 0.5; 6 : 0.5;\n" for a in (1, 2, 3, 4))
    agents = from_tntp(tmp_path, links, trips).agents
    assert sorted(agent.origin for agent in agents) == list("1234")
    assert sorted(agent.destination for agent in agents) == list("5566")


@pytest.fixture
def gmns(tmp_path):
    tables = {
        "config": "long_length,speed\nm,kph",
        "node": "node_id,x_coord,y_coord,zone_id\n1,0,0,1\n2,1200,0,2\n3,2400,0,3",
        "link": (
            "link_id,from_node_id,to_node_id,directed,length,free_speed,lanes,capacity,"
            "facility_type,VDF_fftt1,VDF_cap1,VDF_alpha1,VDF_beta1,toll\n"
            "in,1,2,true,1200,36,1,1800,arterial,2,10,0.5,2,0.25\n"
            "out,2,3,true,1200,36,2,10,local,,,,,"
        ),
        "demand": "o_zone_id,d_zone_id,volume\n1,3,20",
    }
    (tmp_path / "gmns").mkdir()
    for name, text in tables.items():
        (tmp_path / "gmns" / f"{name}.csv").write_text(text + "\n")
    return tmp_path / "gmns"


@pytest.mark.parametrize(
    ("period", "seconds"),
    [(None, 120 * 3 + 120 * 1.15), ("07:00-09:00", 120 * 1.5 + 120 * (1 + 0.15 / 16))],
)
def test_gmns_keeps_its_vdf_columns_and_tolls(period, seconds, gmns, tmp_path, caplog):
    imported = mrg_sumo.import_gmns(gmns, tmp_path / "out", static=True, period=period)
    scenario = mrg_sumo.load_scenario(imported)
    trips = trips_of(scenario)
    assert list(trips.travel_time) == pytest.approx([seconds] * 20, abs=0.01)
    assert list(trips.cost) == pytest.approx([seconds + 90] * 20, abs=0.01)
    assert [link.road_class for link in scenario.network.links] == ["arterial", "local"]
    assert "an hour is taken to be worth 10" in caplog.text
    assert "vdf_alpha1" not in caplog.text.lower()


def test_gmns_names_them_as_unused_without_static(gmns, tmp_path, caplog):
    scenario = mrg_sumo.load_scenario(mrg_sumo.import_gmns(gmns, tmp_path / "out"))
    assert not scenario.tolls
    assert not scenario.network.has_bpr
    assert "vdf_alpha1" in caplog.text.lower()


def test_a_doubt_about_the_hours_of_vdf_cap_says_what_to_do(gmns, tmp_path, caplog):
    mrg_sumo.import_gmns(gmns, tmp_path / "out", static=True, period="07:00-10:00")
    assert "all 3 hours. If so, divide the column by 3 and import again" in caplog.text


def test_the_import_says_that_a_negative_toll_enters_the_optimum(tmp_path, cli):
    links, tags = ["1 2 9 1 5 0 0 0 -20 1"], "<TOLL FACTOR> 0.1\n"
    scenario = from_tntp(tmp_path, links, "Origin 1\n2 : 1;", tags)
    assert list(trips_of(scenario).travel_time) == pytest.approx([180])
    files = tmp_path / "net.tntp", tmp_path / "trips.tntp"
    result = cli("import-tntp", *files, "--static", "--out", tmp_path / "again")
    assert "count in the trip times and in `optimum`" in result.out
