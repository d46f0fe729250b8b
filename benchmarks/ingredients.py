"""What each part of the learner is worth: `python benchmarks/ingredients.py [PART ...]`.

Each row is trained on three seeds and evaluated on unseen ones. The parts are in `PARTS`.
"""

import sys
import tempfile
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from statistics import fmean

import loky
from lxml import etree

from mrg_sumo import Scenario, load_scenario
from mrg_sumo.experiment.progress import Progress
from mrg_sumo.experiment.seeds import evaluation_seeds
from mrg_sumo.experiment.training import Budget, Training
from mrg_sumo.experiment.workers import Processes, Workers, play

_EPISODES = {"mf-dql": 20, "mf-dql-paper": 60, "iql": 60}

Row = tuple[str, Scenario, Sequence[Scenario]]
"""A method, where it trains, and where it is then evaluated."""


def _scores(_: Scenario, row: Row, budget: Budget, count: int) -> list[tuple[float, int]]:
    method, scenario, trials = row
    strategy = Training(method, Workers(scenario), Progress(), budget).run().strategy
    seeds = evaluation_seeds(count)
    days = [[play(trial, strategy, seed, False, False) for seed in seeds] for trial in trials]
    return [
        (fmean(e.mean_travel_time for e in episodes), sum(e.unfinished for e in episodes))
        for episodes in days
    ]


def table(rows: Mapping[str, Row], evaluations: int) -> None:
    """Print each row's mean trip by training seed, with its unfinished trips in brackets."""
    runs = [
        (name, row, Budget(_EPISODES.get(row[0]), seed))
        for name, row in rows.items()
        for seed in range(3 if row[0] in _EPISODES else 1)
    ]
    with Processes(runs[0][1][1], loky.cpu_count()) as workers:
        results = workers.map(_scores, [(row, budget, evaluations) for _, row, budget in runs])
        for (name, _, budget), scores in zip(runs, results, strict=True):
            cells = (f"{mean:.1f} ({unfinished})" for mean, unfinished in scores)
            print(f"{name}, seed {budget.seed}:", *cells, flush=True)


def parts() -> None:
    """One thing taken away at a time. On `ltm`, since SUMO would take hours."""
    scenario = load_scenario("manhattan-random-incidents").changed(backend="ltm")
    rows = {}
    for key, value in (
        ("information", "network"),
        ("mean_action", "none"),
        ("prior", "free-flow"),
        ("information", "local"),
        ("information", "none"),
    ):
        variant = scenario.changed(learner={key: value})
        rows[f"{key} = {value}"] = ("mf-dql", variant, [variant])
    others = ("reroute", "shortest", "iql", "mf-dql-paper")
    table(rows | {method: (method, scenario, [scenario]) for method in others}, 8)


def shifted() -> None:
    """Trained on the accident as it is. Evaluated so, then with departures up to 30 s off."""
    scenario = load_scenario("manhattan-accident")
    moved = scenario.changed(variation=replace(scenario.variation, shift=(-30, 30)))
    table({method: (method, scenario, [scenario, moved]) for method in ("mf-dql", "reroute")}, 10)


def actuated() -> None:
    """Trained and evaluated with greens that last from 5 to 50 s, as the traffic calls for."""
    scenario = load_scenario("manhattan-accident")
    assert scenario.sumo
    net = etree.fromstring(scenario.files[scenario.sumo.network])
    for signal in net.iter("tlLogic"):
        signal.set("type", "actuated")
        for phase in signal.iter("phase"):
            if "y" not in phase.attrib["state"]:
                phase.attrib.update({"minDur": "5", "maxDur": "50"})
    with tempfile.TemporaryDirectory() as folder:
        for name, data in {**scenario.files, scenario.sumo.network: etree.tostring(net)}.items():
            Path(folder, name).write_bytes(data)
        scenario = load_scenario(folder)
    table({method: (method, scenario, [scenario]) for method in ("mf-dql", "reroute")}, 6)


PARTS = {part.__name__: part for part in (parts, shifted, actuated)}

if __name__ == "__main__":
    for part in sys.argv[1:] or PARTS:
        print(f"# {part}", flush=True)
        PARTS[part]()
