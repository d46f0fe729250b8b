"""Incidents and demand that differ from seed to seed."""

import numpy as np
import pytest

import mrg_sumo
from mrg_sumo import InputError, load_scenario
from mrg_sumo.experiment.workers import play
from mrg_sumo.methods.baselines.shortest import Shortest
from tests.helpers import group, on_routes, times_at

RANDOM = {"link": ["ab", "b*"], "begin": [20, 60], "duration": [50, 90]}


def test_an_incident_is_drawn_from_its_ranges_by_the_seed(town):
    entry = RANDOM | {"speed": [2, 5], "chance": 0.5}
    scenario = load_scenario(town(incidents=[entry, {"link": "dt", "begin": 1, "duration": 2}]))
    days = [scenario.day(seed).incidents for seed in range(400)]
    assert days[:9] == [scenario.day(seed).incidents for seed in range(9)]
    assert {(day[0].begin, day[0].end, day[0].capacity) for day in days} == {(1, 3, 0)}
    drawn = [day[1] for day in days if len(day) == 2]
    assert len(drawn) == pytest.approx(200, abs=30)
    assert {scenario.network.links[one.link].id for one in drawn} == {"ab", "bc", "bd"}
    values = np.array([(one.begin, one.end - one.begin, one.speed) for one in drawn])
    assert values.min(axis=0) == pytest.approx([20, 50, 2], rel=0.05)
    assert values.max(axis=0) == pytest.approx([60, 90, 5], rel=0.05)


def test_the_bundled_blockages_are_on_both_avenues_but_never_where_a_trip_starts_or_ends():
    scenario = load_scenario("manhattan-random-incidents")
    days = [scenario.day(seed).incidents for seed in range(1000)]
    avenues = {a.id for a in scenario.network.links if a.id.startswith(("broadway", "amsterdam"))}
    ends = {"broadway_146_145", "amsterdam_146_145", "broadway_133_134"}
    ends |= {"broadway_134_133", "amsterdam_145_146"}
    assert {scenario.network.links[one.link].id for (one,) in days} == avenues - ends
    for (one,) in days:
        assert (one.capacity, one.lanes) == (0, 0)
        assert 60 <= one.begin <= 300
        assert 200 <= one.end - one.begin <= 400


@pytest.mark.parametrize("backend", ["sumo", "meso", "ltm", "delay"])
def test_a_drawn_blockage_begins_and_ends_when_it_should(town, backend):
    """Its times fall between two steps, which a SUMO speed sign does not take well."""
    agents = [group(count=50, depart=[0, 200])]
    incident = {"link": "bd", "begin": [70, 90], "duration": [60, 80]}
    scenario = load_scenario(town(backend=backend, agents=agents, incidents=[incident]))
    for seed in range(3):
        (one,), episode = scenario.day(seed).incidents, on_routes(scenario, seed=seed)
        left = times_at(scenario, episode, "bd")
        assert left[left < one.begin + 20].max() > one.begin - 10
        assert one.end <= left[left >= one.begin + 20].min() < one.end + 30
        assert episode.unfinished == 0


@pytest.mark.parametrize("backend", ["sumo", "ltm"])
@pytest.mark.parametrize("factor", [0.5, 2])
@pytest.mark.parametrize(
    "traffic",
    [
        '<flow id="f" route="r" end="300" period="5"/>',
        '<flow id="f" route="r" end="300" number="60"/>',
        '<flow id="f" route="r" end="300" vehsPerHour="720"/>',
        '<flow id="f" route="r" end="300" period="exp(0.2)"/>',
        '<flow id="f" route="r" end="100" probability="0.6"/>',
        "".join(f'<vehicle id="v{i}" route="r" depart="{5 * i}"/>' for i in range(60)),
    ],
    ids=["period", "number", "hourly", "poisson", "probability", "vehicles"],
)
def test_the_background_is_scaled_and_the_agents_are_not(town, backend, factor, traffic):
    routes = f'<routes><route id="r" edges="ax"/>{traffic}</routes>'
    folder = town(
        {"other.rou.xml": routes},
        backend=backend,
        routes=["other.rou.xml"],
        variation={"background": factor},
    )
    episodes = [on_routes(load_scenario(folder), seed=seed) for seed in range(3)]
    assert [(episode.agents, episode.unfinished) for episode in episodes] == [(8, 0)] * 3
    others = np.mean([len(episode.depart) - 8 for episode in episodes])
    assert others == pytest.approx(60 * factor, rel=0.2)


def test_a_car_that_stops_is_there_once_whatever_the_demand(town):
    crash = '<vehicle id="c" depart="0"><route edges="ax"/><stop lane="ax_0" until="50"/></vehicle>'
    files = {
        "crash.rou.xml": f'<routes>{crash}<trip id="t" depart="90" from="ax" to="ax"/></routes>'
    }
    scenario = load_scenario(town(files, routes=list(files), variation={"background": 3}))
    assert sorted(on_routes(scenario).depart[8:]) == [0, 90, 90, 90]


@pytest.mark.parametrize("backend", ["sumo", "ltm", "delay"])
@pytest.mark.parametrize("steered", [False, True])
def test_trips_run_from_the_shifted_departures_and_are_listed_in_their_order(
    town, backend, steered
):
    class Nearest:
        def choose(self, observation):
            return min(observation.options, key=lambda option: option.time_to_go)

    agents = [group(count=8, depart=[40, 120])]
    scenario = load_scenario(town(backend=backend, agents=agents, variation={"shift": [-30, 30]}))
    trips = mrg_sumo.simulate(scenario, Nearest() if steered else "shortest", seed=1).trips
    usual = trips.agent.map({agent.id: agent.depart for agent in scenario.agents})
    assert 15 < (trips.depart - usual).abs().max() <= 30
    assert trips.depart.is_monotonic_increasing
    assert not usual.is_monotonic_increasing
    assert trips.travel_time.between(45, 75).all()  # 51 s at the speed limit


def test_a_higher_rate_draws_the_departures_together(town):
    agents = [group(count=3, depart=[10, 130])]
    scenario = load_scenario(town(backend="ltm", agents=agents, variation={"agents": 2}))
    assert play(scenario, Shortest(), 0, False).depart.tolist() == [10, 30, 50]


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"incidents": [RANDOM | {"begin": [60, 20]}]}, r"incidents\[1\].begin: .*in that order"),
        ({"incidents": [RANDOM | {"duration": -1}]}, r"incidents\[1\].duration: .*greater than 0"),
        ({"incidents": [RANDOM | {"end": 200}]}, "`end` or `duration`, not both"),
        ({"incidents": [{"link": "ab", "begin": [0, 50], "end": 40}]}, "`end` must be after"),
        ({"incidents": [RANDOM | {"link": ["ab", "z*"]}]}, r"no link 'z\*'"),
        ({"incidents": [RANDOM | {"link": []}]}, "link: .*at least 1"),
        ({"incidents": [RANDOM | {"lanes": [1, 2]}]}, "`lanes` is 2, but 'ab' has only 1"),
        ({"incidents": [RANDOM | {"link": "sa", "spare_ends": True}]}, "leaves none"),
        ({"variation": {"shfit": 1}}, "variation: unknown key `shfit`. Did you mean 'shift'"),
        ({"variation": {"background": [0.5, 2]}}, "variation: `background` scales .* none"),
        ({"variation": {"shift": [0, 350]}}, "could depart at 420, and the horizon is 400"),
        ({"variation": {"agents": [0, 1]}}, "variation.agents: .*greater than 0"),
    ],
)
def test_a_fault_is_named(town, keys, message):
    with pytest.raises(InputError, match=message):
        load_scenario(town(**keys))
