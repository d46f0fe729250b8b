"""People on foot and on board, as plain `sumo` has them."""

import pytest
from lxml import etree

from tests.simulations import TOP, Simulation, build_blocks, episode_of

CAR = f'<vehicle id="car" depart="0"><route edges="{TOP}"/></vehicle>'
TYPES = '<vType id="bus" vClass="bus"/>'


@pytest.fixture(scope="module")
def blocks(tmp_path_factory):
    options = ["--sidewalks.guess", "--sidewalks.guess.max-speed=15", "--crossings.guess"]
    return build_blocks(tmp_path_factory.mktemp("blocks"), options)


def bus(attributes=""):
    stop = '<stop edge="sa" endPos="50" duration="5"/>'
    return f'<vehicle id="b" type="bus" line="7" depart="10" {attributes}><route edges="{TOP}"/>{stop}</vehicle>'


@pytest.mark.parametrize("backend", ["sumo", "meso"])
def test_a_walker_who_outlasts_every_car_is_seen_home(blocks, tmp_path, backend):
    walker = '<person id="w" depart="3"><walk from="sa" to="ab"/></person>'
    types = '<vType id="DEFAULT_PEDTYPE" vClass="pedestrian" speedDev="0"/>'
    options = {"mesosim": backend == "meso", "pedestrian__striping__dawdling": 0}
    simulation = Simulation(tmp_path, blocks, types + CAR + walker, **options)
    episode = episode_of(simulation.imported())
    simulation.plain()
    plain = etree.parse(tmp_path / "plain.xml").find("personinfo")
    assert episode.people.travel_time.tolist() == [float(plain.get("duration"))]
    assert episode.people.finished.tolist() == [True]
    assert episode.people.travel_time[0] > episode.arrival[0]


def test_one_whose_bus_never_comes_counts_until_the_horizon(blocks, tmp_path):
    waiting = '<person id="w" depart="20"><ride from="sa" to="ct" lines="9"/></person>'
    scenario = Simulation(tmp_path, blocks, CAR + waiting, end=100).imported()
    people = episode_of(scenario).people
    assert people.travel_time.tolist() == [scenario.horizon - 20]
    assert people.finished.tolist() == [False]


def test_riders_share_their_vehicles_trip(blocks, tmp_path):
    on_board = '<person id="p" depart="triggered"><ride from="sa" to="ct" lines="b"/></person>'
    car = CAR.replace("depart", 'personNumber="1" depart')
    routes = TYPES + car + bus('personNumber="3"') + on_board
    episode = episode_of(Simulation(tmp_path, blocks, routes).imported())
    by_car, by_bus = episode.all_travel_times
    assert episode.people.travel_time.tolist() == [by_bus] * 4 + [by_car]
    assert not episode.uncounted_riders


@pytest.mark.parametrize(
    ("others", "uncounted"),
    [
        ("", False),
        (bus(), True),
        (bus() + '<person id="p" depart="11"><ride from="sa" to="ct" lines="7"/></person>', False),
        (bus() + '<person id="p" depart="11"><walk edges="sa"/></person>', True),
    ],
)
def test_a_bus_with_nobody_on_board_is_noticed(blocks, tmp_path, others, uncounted):
    scenario = Simulation(tmp_path, blocks, TYPES + CAR + others, end=100).imported()
    assert episode_of(scenario).uncounted_riders is uncounted
    assert len(episode_of(scenario, backend="ltm").people) == 0
