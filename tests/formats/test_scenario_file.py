"""The scenario file and its trips table: times as people type them, and no field passed over."""

import json
import tomllib

import pytest
import tomli_w

from mrg_sumo import load_scenario
from mrg_sumo.formats.loader import scenario_of
from mrg_sumo.formats.toml_text import toml_lines
from mrg_sumo.importers.roads import Roads
from mrg_sumo.model.errors import InputError
from tests.fields import changed_json, changed_table
from tests.helpers import group, write_scenario

LINKS = "id,from,to,length,speed\nnear,s,t,100,10\nfar,s,t,300,10\n"
TRIPS = "id,origin,destination,depart,first_link,value_of_time\nann,s,t,5,far,2\n"
KEYS = {
    "format": 1,
    "horizon": 500,
    "network": "links.csv",
    "agents": [group()],
    "incidents": [{"link": "near", "begin": 1, "end": 9}],
    "tolls": [{"link": "far", "price": 1}],
    "variation": {"shift": [0, 1]},
    "design": {"tolls": [{"link": "far", "price": [0, 2]}]},
    "learner": {"width": 8},
}


def typed(folder, text, trips=""):
    write_scenario(folder, {"links.csv": LINKS, "trips.csv": trips})
    (folder / "scenario.toml").write_text(f'format = 1\nnetwork = "links.csv"\n{text}')
    return load_scenario(folder)


def departing(folder, depart):
    agents = f'[[agents]]\norigin = "s"\ndestination = "t"\ncount = 2\ndepart = {depart}'
    return [agent.depart for agent in typed(folder, f"horizon = 90000\n{agents}").agents]


def test_every_moment_may_be_a_time_of_day(tmp_path):
    text = """
        begin = "6:00"
        horizon = 10:00:00
        agents = [{origin = "s", destination = "t", depart = ["06:10", 07:00:00], arrive = "6:50 am"}]
        incidents = [{link = "near", begin = ["06:20", "06:30"], end = "06:45:30"}]
        tolls = [{link = "far", price = 1, begin = 06:00:01, end = "08:00"}]
        design.tolls = [{link = "far", price = [0, 2], begin = "07:00", end = "08:00"}]
    """
    read = typed(tmp_path, text)
    for scenario in (read, scenario_of(read.files)):
        schedule, incident = scenario.agents[0].schedule, scenario.variation.incidents[0]
        assert (scenario.begin, scenario.horizon) == (21600, 36000)
        assert (schedule.first, schedule.last, schedule.arrive) == (22200, 25200, 24600)
        assert (incident.begin, incident.end) == ((22800, 23400), 24330)
        assert scenario.tolls == typed(tmp_path, text.replace("06:00:01", "21601")).tolls


@pytest.mark.parametrize(
    ("depart", "times"),
    [('"5:15 pm"', [62100] * 2), ('"17:00-18:00"', [61200, 63000]), ('"24:10"', [87000] * 2)],
)
def test_a_group_departs_at_a_time_or_over_a_period(tmp_path, depart, times):
    assert departing(tmp_path, depart) == times


@pytest.mark.parametrize(
    ("depart", "message"),
    [
        ('"7.30"', "seconds without quotes"),
        ('"07:75"', 'such as "07:30", not .07:75.'),
        ("7:30", 'Put a time of day in quotes: "7:30"'),
        ("2025-03-03T07:30:00", "has no date"),
        ('"09:00-08:00"', "or a period such as"),
    ],
)
def test_a_time_that_is_unclear_is_refused(tmp_path, depart, message):
    with pytest.raises(InputError, match=message):
        departing(tmp_path, depart)


def test_a_duration_is_never_a_time_of_day(tmp_path):
    with pytest.raises(InputError, match="duration: is a length of time"):
        typed(tmp_path, 'horizon = 9\n[[incidents]]\nlink = "far"\nbegin = 0\nduration = "10:00"')


def test_a_horizon_before_the_beginning_is_explained(tmp_path):
    with pytest.raises(InputError, match='next day as "25:00"'):
        typed(tmp_path, 'begin = "23:00"\nhorizon = "01:00"')


def test_a_trips_table_takes_times_of_day(tmp_path, caplog):
    trips = "id,origin,destination,depart,depart_last,arrive\na,s,t,7:00,07:30:00,7:20 AM\nb,s,t,0800,,\n"
    seconds, clock = typed(tmp_path, 'horizon = 30000\ntrips = "trips.csv"', trips).agents
    assert (clock.schedule.first, clock.schedule.last, clock.schedule.arrive) == (
        25200,
        27000,
        26400,
    )
    assert seconds.depart == 800
    assert "row 3: `depart` is 0800, which is read as 800 seconds" in caplog.text


@pytest.mark.parametrize(
    ("keys", "said"),
    [
        ({"free_via": True}, "the key `free_via`"),
        ({"incidents": [{"link": "far", "begin": "05:00"}]}, "incidents[1] never holds"),
    ],
)
def test_a_key_that_changes_nothing_is_named(tmp_path, caplog, keys, said):
    load_scenario(write_scenario(tmp_path, {"links.csv": LINKS}, **KEYS | keys))
    assert said in caplog.text


@pytest.mark.parametrize("seed", range(30))
def test_a_new_key_is_named(tmp_path, seed):
    text, name = changed_json(json.dumps(KEYS), seed)
    write_scenario(tmp_path, {"links.csv": LINKS})
    (tmp_path / "scenario.toml").write_text(tomli_w.dumps(json.loads(text)))
    with pytest.raises(InputError, match=name):
        load_scenario(tmp_path)


@pytest.mark.parametrize("seed", range(20))
def test_a_new_column_of_the_trips_is_named(tmp_path, caplog, seed):
    trips, name = changed_table(TRIPS, seed)
    try:
        said = repr(typed(tmp_path, 'horizon = 99\ntrips = "trips.csv"', trips))
    except InputError as error:
        said = str(error)
    assert name in said + caplog.text


def test_written_tables_read_back_and_can_be_added_to():
    keys = KEYS | {"sumo_options": {"device.rerouting.period": 5}}
    more = '\n[[incidents]]\nlink = "x"\n[[design.tolls]]\nlink = "x"\n[[design.signals]]\n'
    assert tomllib.loads("\n".join(toml_lines(keys))) == keys
    added = tomllib.loads("\n".join(toml_lines(keys | {"tolls": []})) + more + "[[tolls]]")
    assert (len(added["incidents"]), len(added["design"]["tolls"])) == (2, 2)


def test_adding_to_a_list_in_brackets_is_explained(tmp_path):
    with pytest.raises(InputError, match="add the entry to that list"):
        typed(tmp_path, "tolls = []\n[[tolls]]\n")


def test_new_demand_keeps_real_incidents_and_drops_made_up_ones(cli, tmp_path):
    incidents = [*KEYS["incidents"], {"link": "far", "begin": 3, "made_up": True}]
    files = {"links.csv": LINKS, "od.csv": "origin,destination,trips\ns,t,3\n"}
    old, new = (
        write_scenario(tmp_path / "old", files, **KEYS | {"incidents": incidents}),
        tmp_path / "new",
    )
    result = cli("import-demand", old, "--matrix", old / "od.csv", "--out", new)
    assert "Dropped its 1 made-up incident" in result.out
    with (new / "scenario.toml").open("a") as file:
        file.write('[[incidents]]\nlink = "far"\nbegin = 70\nend = 80\n')
    assert [(one.link, one.begin) for one in load_scenario(new).incidents] == [(0, 1), (1, 70)]


def test_an_incident_that_only_a_comment_calls_made_up_is_still_called_so(tmp_path, caplog):
    path = write_scenario(tmp_path, {"links.csv": LINKS}, **KEYS) / "scenario.toml"
    path.write_text("# the traffic, the agents and the incident are made up.\n" + path.read_text())
    assert Roads.read(str(tmp_path), None).keys["incidents"] == KEYS["incidents"]
    assert "says that an incident is made up" in caplog.text
