"""Files as Windows, spreadsheets and people save them: the clean result, or the cause."""

import pytest

from mrg_sumo import InputError, load_scenario
from tests.helpers import group, write_scenario

LINKS = "id,from,to,length,speed,capacity\n01,NA,Café,1250.5,12.5,0.5\n-123#0,Café,007,80,10,\n"
SEMICOLONS = LINKS.replace(",", ";").replace(".", ",")
CLEAN = [("01", "NA", "Café", 1250.5, 12.5, 0.5), ("-123#0", "Café", "007", 80, 10, float("inf"))]


def read(folder, links):
    keys = {"horizon": 500, "network": "my links, é.csv", "agents": [group("NA", "007")]}
    network = load_scenario(
        write_scenario(folder / "a b, é", {keys["network"]: links}, **keys)
    ).network
    return [(a.id, a.source, a.target, a.length, a.speed, a.capacity) for a in network.links]


@pytest.mark.parametrize(
    "links",
    [
        LINKS,
        LINKS.encode("utf-8-sig"),
        LINKS.replace(",", "\t").encode("utf-16"),
        LINKS.encode("utf-16-be"),
        LINKS.replace("\n", "\r\n").encode("cp1252"),
        LINKS.replace("\n", "\r"),
        LINKS.replace("é", "e\u0301").replace("NA", "NA\u00a0"),
        SEMICOLONS,
        "sep=;\n" + SEMICOLONS.replace("1250,5", "1.250,5"),
        LINKS.replace("1250.5", '"1,250.5"'),
        LINKS.replace("id,from,to,length", " ID , From,TO ,Length"),
        "Links of my town,,,,,\n\n" + LINKS.replace("\n-", "\n,,,,,\n\n-") + "\n\n",
        LINKS.replace("\n", ",\n").replace(",", ", "),
    ],
)
def test_a_table_gives_the_clean_result(tmp_path, links):
    assert read(tmp_path, links) == CLEAN


@pytest.mark.parametrize(
    ("links", "message"),
    [
        (
            "id;from;to;length;speed\na;NA;007;1.250;10\n",
            "row 2: `length` is '1.250', where the mark could",
        ),
        (LINKS.replace("12.5", "12,5"), "row 2: has 7 cells, the header 6"),
        (LINKS.replace("capacity", "capcity"), "unknown column `capcity`. Did you mean 'capacity'"),
        (LINKS.replace("12.5", "fast"), "row 2: `speed` is 'fast'"),
        (LINKS.replace("0.5\n", "0\n"), "leave it empty for no limit"),
        (LINKS.replace("-123#0", "01"), "'01' is used 2 times"),
        (
            LINKS.replace("Café", "Тверская").encode("cp1251"),
            "line 2: the text encoding is unknown",
        ),
        (LINKS.encode() + b"\xff", "line 4: the text encoding is unknown"),
        (LINKS[:-2], "row 3: has 5 cells, the header 6"),
        (b"PK\x03\x04 a workbook", "is a workbook"),
        ("id,from,to\na,b,c\n", "the header lacks length, speed"),
    ],
)
def test_a_doubtful_table_gives_the_cause(tmp_path, links, message):
    with pytest.raises(InputError, match=message):
        read(tmp_path, links)


def test_a_mark_that_comes_twice_sets_off_thousands(tmp_path):
    links = "id;from;to;length;speed\na;NA;x;1.200.000;10\nb;x;007;2.400;10\n"
    assert [link[3] for link in read(tmp_path, links)] == [1_200_000, 2400]


def test_a_point_that_may_set_off_thousands_between_commas_gets_a_warning(tmp_path, caplog):
    links = "id,from,to,length,speed\na,NA,x,2.400,10\nb,x,007,750,10\n"
    assert [link[3] for link in read(tmp_path, links)] == [2.4, 750]
    assert "the point in 2.400 is read as a decimal point" in caplog.text


def test_a_column_with_no_title_is_named(tmp_path, caplog):
    read(tmp_path, "id,from,to,,length,speed\na,NA,007,closed,50,10\n")
    assert "column 4, which has no title, is not used" in caplog.text


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_scenario_file_in_any_windows_encoding(tmp_path, encoding):
    (tmp_path / "data").mkdir()
    (tmp_path / "data/links.csv").write_text(LINKS, encoding="utf-8")
    text = "format = 1\nhorizon = 500\nnetwork = 'data\\links.csv'\n[[agents]]\norigin = 'NA'\ndestination = 'Café'\n"
    (tmp_path / "s.toml").write_text(text, encoding=encoding, newline="\r\n")
    assert load_scenario(tmp_path / "s.toml").agents[0].destination == "Café"


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"horizon": 1e9}, "steps are more than the limit of 10,000,000"),
        ({"agents": [group("NA", "007", 900_000)] * 2}, "agents in .* are more than the limit"),
    ],
)
def test_limits_are_named(tmp_path, keys, message):
    keys = {"horizon": 9, "network": "l.csv", "agents": [group("NA", "007")]} | keys
    with pytest.raises(InputError, match=message):
        load_scenario(write_scenario(tmp_path, {"l.csv": LINKS}, **keys))


@pytest.mark.parametrize("delimiter", ["\t", "|"])
def test_a_scenarios_own_tables_read_a_doubtful_point_as_decimal(delimiter, tmp_path, caplog):
    tables = {
        "links": "id,from,to,length,speed\na,x,y,1.250,10\nb,y,z,980,10\n",
        "nodes": "id,x,y\nx,0,0\ny,1.250,0\nz,980,0\n",
        "turns": "from,to,time\na,b,2.500\n",
        "trips": "id,origin,destination,depart\n1,x,z,3.750\n",
    }
    files = {f"{key}.csv": text.replace(",", delimiter) for key, text in tables.items()}
    keys = {key: f"{key}.csv" for key in ("nodes", "turns", "trips")}
    scenario = load_scenario(
        write_scenario(tmp_path, files, horizon=500, network="links.csv", **keys)
    )
    network = scenario.network
    assert (network.links[0].length, network.positions["y"]) == (1.25, (1.25, 0))
    assert (network.turns[0].time, scenario.agents[0].depart) == (2.5, 3.75)
    assert all(f"{name}: the point in" in caplog.text for name in files)


@pytest.mark.parametrize(
    ("departs", "horizon", "doubt"),
    [
        ((7.3, 8.15), "09:00", "are hours"),
        ((0.3125, 0.3333), "09:00", "are fractions of a day"),
        ((7.3, 8.15), 900, None),
        ((0, 8), "09:00", None),
        ((7, 30), "48:00", None),
    ],
)
def test_departures_that_look_like_hours_are_doubted(departs, horizon, doubt, tmp_path, caplog):
    rows = "".join(f"{i},NA,007,{depart}\n" for i, depart in enumerate(departs))
    files = {"links.csv": LINKS, "trips.csv": f"id,origin,destination,depart\n{rows}"}
    keys = {"horizon": horizon, "network": "links.csv", "trips": "trips.csv"}
    scenario = load_scenario(write_scenario(tmp_path, files, **keys))
    assert tuple(agent.depart for agent in scenario.agents) == departs
    assert doubt in caplog.text if doubt else not caplog.text
