"""Learning against exact answers, on five training seeds: `python benchmarks/theory.py`.

For tolls and the optimum it gives the mean trip. For Vickrey's bottleneck it gives the mean cost
and the mean trip above free flow.
"""

import tomllib
from typing import Any

import loky
import numpy as np
import tomli_w

from mrg_sumo import Scenario, load_scenario
from mrg_sumo.experiment import nash
from mrg_sumo.experiment.progress import Progress
from mrg_sumo.experiment.training import Budget, Training
from mrg_sumo.experiment.workers import Processes, Workers, play
from mrg_sumo.formats.loader import scenario_of
from mrg_sumo.model.costs import Cost

_SEEDS = 5
_BRAESS_6 = """id,from,to,length,speed,slope
s-a,s,a,0,1,10
a-t,a,t,50,1,1
s-b,s,b,50,1,1
b-t,b,t,0,1,10
a-b,a,b,10,1,1
"""


def edited(scenario: Scenario, links: str = "", **keys: Any) -> Scenario:
    keys = tomllib.loads(scenario.files["scenario.toml"].decode()) | keys
    files = {**scenario.files, "scenario.toml": tomli_w.dumps(keys).encode()}
    return scenario_of(files | ({keys["network"]: links.encode()} if links else {}))


def cases() -> list[tuple[str, Scenario, str, str]]:
    """Each one's title, scenario, method and exact answer."""
    pigou, braess, vickrey = map(load_scenario, ("pigou", "braess-4000", "vickrey"))
    six = edited(braess, _BRAESS_6, agents=[{"origin": "s", "destination": "t", "count": 6}])
    found = []
    for name, game, link, price, selfish, best in (
        ("Pigou", pigou, "b", 50, "100", "75"),
        ("Braess, 6", six, "a-b", 13, "92", "83"),
        ("Braess, 4,000", braess, "a-b", 22.5, "80", "64.69"),
    ):
        tolled = edited(game, tolls=[{"link": link, "price": price}])
        found += [(name, game, "mf-dql", selfish), (f"{name}, tolled", tolled, "mf-dql", best)]
        found += [(f"{name}, optimum", game, "optimum", best)]
    tolls = [
        {
            "link": "bridge",
            "price": 480 - max(0.5 * (2898 - t), 2 * (t - 2898)),
            "begin": t,
            "end": t + 4,
        }
        for t in range(1940, 3140, 4)
    ]
    return [
        *found,
        ("Vickrey on pq", vickrey, "mf-dql", "480, 240"),
        ("Vickrey on ltm", vickrey.changed(backend="ltm"), "mf-dql", "480, 240"),
        ("Vickrey, tolled", edited(vickrey, tolls=tolls), "mf-dql", "480, 0"),
        ("Vickrey, optimum", vickrey, "optimum", "240, 0"),
    ]


def _learned(_: Scenario, scenario: Scenario, method: str, seed: int) -> list[float]:
    strategy = Training(method, Workers(scenario), Progress(), Budget(seed=seed)).run().strategy
    episode = play(scenario, strategy, 1000, True)
    gap = 100 * nash.nash_gap([episode], Workers(scenario), Progress()).value
    if not scenario.choosers:
        return [episode.mean_travel_time, gap]
    means = Cost(scenario).trips(episode).mean(), episode.mean_travel_time
    return [*(mean - scenario.free_flow_trip for mean in means), gap]


if __name__ == "__main__":
    every = cases()
    print("| game | exact | learned, least to most | Nash gap (%) |")
    with Processes(every[0][1], loky.cpu_count()) as workers:
        calls = [(game, method, seed) for _, game, method, _ in every for seed in range(_SEEDS)]
        results = workers.map(_learned, calls)
        for title, _game, _method, exact in every:
            columns = np.transpose([next(results) for _ in range(_SEEDS)])
            *means, gaps = (
                " to ".join(dict.fromkeys(f"{x:.2f}" for x in (c.min(), c.max()))) for c in columns
            )
            print(f"| {title} | {exact} | {', '.join(means)} | {gaps} |", flush=True)
