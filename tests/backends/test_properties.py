"""Laws that hold on random networks, under random choices."""

from dataclasses import replace
from itertools import pairwise
from math import inf

import numpy as np
import pytest
from hypothesis import Phase, given, settings
from hypothesis import strategies as st

from mrg_sumo.experiment.workers import play
from mrg_sumo.methods.base import FixedRoutes
from mrg_sumo.model.incidents import Incident
from mrg_sumo.model.network import Link, Network, Turn
from mrg_sumo.model.scenario import Agent, Scenario
from tests.helpers import at_random, drive

# Shrinking a failure takes five minutes, and leaves these networks hardly smaller.
SEEDED = settings(
    max_examples=40, derandomize=True, deadline=None, database=None, phases=[Phase.generate]
)
PYTHON_BACKENDS = ["pq", "sq", "ctm", "ltm", "delay"]


@st.composite
def scenarios(draw):
    """A ring, so that everywhere can be reached, with chords and parallel links."""
    size = draw(st.integers(3, 6))
    node = st.integers(0, size - 1)
    chords = draw(
        st.lists(st.tuples(node, node).filter(lambda ends: ends[0] != ends[1]), max_size=7)
    )
    links = [
        Link(
            f"l{i}", str(a), str(b), speed=10, wave_speed=draw(st.sampled_from([2.5, 5, inf])),
            length=draw(st.sampled_from([0.5, 8, 10, 25, 73.3, 200])),
            capacity=draw(st.sampled_from([0.15, 0.5, 1, 1.7, inf])),
            jam_density=draw(st.sampled_from([0.05, 0.15, 0.4, inf])),
            priority=draw(st.integers(0, 1)),
        )
        for i, (a, b) in enumerate([(n, (n + 1) % size) for n in range(size)] + chords)
    ]  # fmt: skip
    turns = [
        Turn(i, j) for i, a in enumerate(links) for j, b in enumerate(links) if a.target == b.source
    ]
    network = Network(tuple(links), tuple(turns))
    agents = []
    for _ in range(draw(st.integers(1, 4))):
        origin, depart = draw(node), draw(st.floats(0, 30))
        goal = (origin + draw(st.integers(1, size - 1))) % size
        first = tuple(network.leaving[str(origin)])
        agents += [Agent("", "", "", depart, first, goal)] * draw(st.integers(1, 25))
    blocked = draw(
        st.lists(st.tuples(st.integers(0, len(links) - 1), st.integers(0, 60)), max_size=2)
    )
    return Scenario(
        name="random",
        backend="",
        horizon=150,
        step=draw(st.sampled_from([0.5, 1, 2])),
        diverge=draw(st.sampled_from(["fifo", "by-exit"])),
        network=network,
        agents=tuple(sorted(agents, key=lambda agent: agent.depart)),
        destinations=tuple(tuple(network.entering[str(n)]) for n in range(size)),
        incidents=tuple(Incident(link, 2 * t, 2 * t + 40, capacity=0) for link, t in blocked),
    )


@pytest.mark.parametrize("backend", PYTHON_BACKENDS)
@SEEDED
@given(scenarios(), st.integers(0, 99))
def test_nobody_is_lost_doubled_or_faster_than_free_flow(backend, scenario, seed):
    scenario = replace(scenario, backend=backend)
    episode, chosen = drive(scenario, at_random(seed))
    passages, network = episode.passages, scenario.network
    for i, (agent, route) in enumerate(zip(scenario.agents, episode.routes, strict=True)):
        enter, leave = passages.enter[passages.vehicle == i], passages.leave[passages.vehicle == i]
        assert route == chosen[i][: len(route)]
        assert all(b in network.successors[a] for a, b in pairwise(route))
        assert (enter >= agent.depart - 1e-6).all()
        assert not (leave - enter < network.link_times[list(route)] - 1e-6).any()
        if np.isnan(episode.arrival[i]):
            assert np.isnan(leave).sum() == min(len(route), 1)
            assert episode.travel_times[i] == scenario.horizon - agent.depart
        else:
            assert route[-1] in scenario.destinations[agent.goal]
            assert episode.arrival[i] == leave[-1] <= scenario.horizon + 1e-6


@pytest.mark.parametrize("backend", PYTHON_BACKENDS[:4])
@SEEDED
@given(scenarios(), st.integers(0, 99))
def test_no_capacity_or_storage_is_exceeded(backend, scenario, seed):
    scenario = replace(scenario, backend=backend)
    passages, step = drive(scenario, at_random(seed))[0].passages, scenario.step
    for number, link in enumerate(scenario.network.links):
        enter, leave = (
            np.sort(t[passages.link == number]) for t in (passages.enter, passages.leave)
        )
        leave = leave[~np.isnan(leave)]
        for times in (enter, leave):
            # Over any run of steps, the count is at most the capacity, rounded up.
            steps = np.floor(times / step + 1e-7)
            first, last = np.triu_indices(len(times))
            assert (
                last - first < link.capacity * step * (steps[last] - steps[first] + 1) + 1e-6
            ).all()
            for incident in scenario.incidents:
                during = (times >= incident.begin) & (times < incident.end - 1e-6)
                assert incident.link != number or not during.any()
        on_link = np.arange(1, len(enter) + 1) - np.searchsorted(leave, enter + 1e-9)
        storage = max(1, link.jam_density * max(link.length, link.speed * step))
        assert backend == "pq" or (on_link <= storage + 1e-6).all()


@pytest.mark.parametrize("backend", PYTHON_BACKENDS)
@SEEDED
@given(scenarios(), st.integers(0, 99))
def test_the_same_seed_and_routes_give_the_same_trips_steered_or_not(backend, scenario, seed):
    scenario = replace(scenario, backend=backend)
    (first, chosen), (again, _) = (drive(scenario, at_random(seed), seed) for _ in range(2))
    replayed = play(scenario, FixedRoutes(scenario.completed(chosen)), seed, True)
    assert (
        first.travel_times.tolist() == again.travel_times.tolist() == replayed.travel_times.tolist()
    )


@SEEDED
@given(scenarios())
def test_without_storage_limits_everybody_gets_home(scenario):
    scenario = replace(scenario, backend="pq", horizon=5000)
    assert play(scenario, FixedRoutes(scenario.free_flow_routes), 0, True).unfinished == 0
