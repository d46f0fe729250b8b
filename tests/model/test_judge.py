"""The one judge, and that not arriving never pays."""

from dataclasses import replace

import numpy as np
import pytest

from mrg_sumo.experiment.workers import play
from mrg_sumo.methods.base import FixedRoutes
from mrg_sumo.model.episode import Passages, People
from mrg_sumo.model.judge import Outcome, Score, best_of, judge
from mrg_sumo.model.scores import MEASURES, score
from mrg_sumo.model.statistics import sample_by_size
from tests.helpers import group, on_routes, table_scenario


def outcome(means, unfinished=None, random=True):
    counts = unfinished or [0] * len(means)
    return Outcome(tuple(Score(m, m, u) for m, u in zip(means, counts, strict=True)), random)


@pytest.mark.parametrize(
    ("a", "b", "result"),
    [
        (outcome([90, 181, 269]), outcome([100, 190, 280]), "better"),
        (outcome([90, 200]), outcome([100, 195]), "noise"),
        (outcome([90]), outcome([100]), "one seed"),
        (outcome([90], random=False), outcome([100], random=False), "better"),
        (outcome([99.9, 99.9]), outcome([100, 100]), "too small"),
        (outcome([85, 85]), outcome([85, 85]), "same"),
        (outcome([50, 50], [1, 1]), outcome([100, 100]), "unfinished"),
        (outcome([50, 50, 50], [0, 0, 30]), outcome([100, 100, 100]), "unfinished"),
        (outcome([50, 50, 50], [0, 0, 1]), outcome([100, 100, 100]), "better"),
        (outcome([50, 50]), outcome([100, 100], [9, 9]), "better"),
    ],
)
def test_a_winner_is_named_only_on_evidence(a, b, result):
    assert judge(a, b).result == result
    assert judge(b, a).result == {"better": "worse"}.get(result, result)


def test_a_search_keeps_today_over_a_quicker_design_that_strands_more():
    today, stranding, fair = outcome([100]), outcome([40], [3]), outcome([90])
    assert (best_of([today, stranding]), best_of([today, stranding, fair])) == (0, 2)


def test_everyone_includes_people_on_foot(tmp_path):
    scenario = table_scenario(tmp_path, ["road,s,t,100,10,,,"], [group()])
    walkers = People(np.array([70.0, 100.0]), np.array([True, False]))
    episode = replace(on_routes(scenario), people=walkers)
    assert score(scenario, episode, "trip") == (10, 10, 0)
    assert score(scenario, episode, "others_trip") == (85, 85, 1)
    assert score(scenario, episode, "everyone_trip") == (60, 60, 1)


def random_scenario(folder, rng):
    links = [
        f"{name},{ends},{rng.integers(50, 900)},10,{rng.choice([0.2, 1])},,"
        for name, ends in {"a": "s,m", "b": "s,m", "c": "m,t", "d": "m,t"}.items()
    ]
    agents = [group(count=int(rng.integers(2, 9)), depart=[0, 100])]
    keys = {"incidents": [{"link": ["a", "c"], "begin": 0, "duration": [10, 200]}]}
    if rng.random() < 0.25:
        keys["reward"] = "distance"
    else:
        agents.append(group(count=4, depart=[0, 990]) | {"arrive": int(rng.integers(300, 1000))})
        keys["tolls"] = [{"link": "c", "price": int(rng.integers(1, 5000)), "end": 900}]
    return table_scenario(folder, links, agents, **keys)


def cut_off(scenario, episode, rng):
    """Some trips end anywhere on the way. One who may choose could also have left at any time."""
    old, depart, arrival = episode.passages, episode.depart.copy(), episode.arrival.copy()
    kept = np.ones(len(old.link), bool)
    for agent in rng.choice(episode.agents, rng.integers(1, episode.agents + 1), replace=False):
        if np.isnan(arrival[agent]):
            continue
        arrival[agent] = np.nan
        first, last = old.bounds[agent : agent + 2]
        kept[rng.integers(first, last + 1) : last] = False
        if schedule := scenario.agents[agent].schedule:
            depart[agent] = rng.choice([schedule.last, rng.uniform(schedule.first, schedule.last)])
    columns = (column[kept] for column in (old.vehicle, old.link, old.enter, old.leave))
    passages = Passages.of(len(depart), *columns)
    return replace(episode, depart=depart, arrival=arrival, passages=passages, end=scenario.horizon)


@pytest.mark.parametrize("seed", range(25))
def test_cutting_off_finished_trips_never_improves_a_methods_standing(tmp_path, seed):
    rng = np.random.default_rng(seed)
    scenario = random_scenario(tmp_path, rng)
    played = []
    for _ in range(2):
        routes = tuple((int(rng.integers(2)), int(2 + rng.integers(2))) for _ in scenario.agents)
        played.append([play(scenario, FixedRoutes(routes), day, True) for day in range(3)])
    for _ in range(8):
        cut = [cut_off(scenario, episode, rng) for episode in played[0]]
        for measure in MEASURES:
            whole, rival, short = (
                Outcome(tuple(score(scenario, one, measure) for one in episodes), True)
                for episodes in (*played, cut)
            )
            assert short.standing >= whole.standing
            assert judge(short, rival).ahead <= judge(whole, rival).ahead
            if judge(short, rival).result == "better":
                assert judge(whole, rival).result == "better"


def test_a_sample_by_size_takes_the_large_for_certain_and_is_unbiased():
    sizes = np.array([500.0, 300, *np.linspace(1, 3, 200), 0, 0])
    totals = []
    for seed in range(300):
        taken, chances = sample_by_size(sizes, 20, np.random.default_rng(seed))
        assert ({0, 1} <= set(taken), len(taken), sizes[taken].min() > 0) == (True, 20, True)
        totals.append(np.sum(1 / chances))
    assert np.mean(totals) == pytest.approx(202, rel=0.02)
