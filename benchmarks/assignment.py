"""Static assignment beside AequilibraE: `python benchmarks/assignment.py FOLDER [NAME ...]`.

FOLDER holds NAME_net.tntp, NAME_trips.tntp and NAME_flow.tntp, which is the best known solution.
Totals are in the files' own unit of time. Both solvers get one core, and are timed from a network
and a demand in memory, as the best of three runs. So neither's time includes reading or compiling.
"""

import argparse
import logging
import os
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

import mrg_sumo
from mrg_sumo.experiment.progress import Progress
from mrg_sumo.experiment.static_gap import relative_gap
from mrg_sumo.experiment.training import Budget, Training
from mrg_sumo.experiment.workers import Workers, play
from mrg_sumo.formats import tntp
from mrg_sumo.methods.assignment.solver import Solver
from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.static.game import StaticGame

_TARGET = 1e-4
_RUNS = 3


def best_time(solve: Callable[[], Any]) -> tuple[float, Any]:
    times = []
    for _ in range(_RUNS):
        start = time.perf_counter()
        result = solve()
        times.append(time.perf_counter() - start)
    return min(times), result


def ours(game: StaticGame) -> tuple[Floats, float]:
    """The link flows of divisible drivers at the target, and their relative gap."""
    solver = Solver(game)
    gap = solver.equilibrate(_TARGET)
    return solver.drivers, gap


def theirs(net: tntp.TntpNet, flows: dict[tuple[int, int], float]) -> tuple[Floats, float]:
    """The same by biconjugate Frank-Wolfe, which is AequilibraE's quickest algorithm."""
    from aequilibrae.matrix import from_dict
    from aequilibrae.routing import Network
    from aequilibrae.traffic import TrafficAssignment, TrafficClass
    from aequilibrae.traffic.vdf import bpr

    zones = np.arange(1, max(map(max, flows)) + 1)
    matrix = np.zeros((len(zones), len(zones)))
    for (origin, destination), trips in flows.items():
        matrix[origin - 1, destination - 1] = trips
    links = pd.DataFrame(net.links).rename(columns={"source": "a_node", "target": "b_node"})
    links = links.drop(columns="type").assign(link_id=links.index + 1, direction=1, modes="c")
    cars = TrafficClass(
        mode="c",
        cost="time",
        demand=from_dict({"trips": matrix}, zones),
        graph_options={"block_centroid_flows": net.first_through > 1},
    )
    assignment = TrafficAssignment(
        network=Network(links, centroids=zones),
        classes=[cars],
        time_field="time",
        capacity_field="capacity",
        vdf=bpr,
        name_mapping={"alpha": "b", "beta": "power"},
        algorithm="bfw",
    )
    results = assignment.execute(max_iterations=10_000, rgap=_TARGET, cores=1)
    gap = assignment.assignment.convergence_report["rgap"][-1]
    return results.loc[links.link_id, "PCE_tot"].to_numpy(), gap


def as_driven(scenario: mrg_sumo.Scenario, method: str) -> tuple[float, tuple[Floats, float]]:
    """The seconds that a method takes, and its whole agents' link flows and relative gap."""
    seconds, trained = best_time(
        lambda: Training(method, Workers(scenario), Progress(), Budget()).run()
    )
    episode = play(scenario, trained.strategy, 1000, True)
    flows = np.bincount(episode.passages.link, minlength=len(scenario.network.links))
    gap = relative_gap(scenario, episode)
    assert gap is not None
    return seconds, (flows.astype(float), gap)


def compare(folder: Path, name: str) -> None:
    files = folder / f"{name}_net.tntp", folder / f"{name}_trips.tntp"
    net, demand = tntp.read_net(files[0]), tntp.read_trips(files[1])
    known = pd.read_csv(folder / f"{name}_flow.tntp", sep=r"\s+")
    best, best_total = known["Volume"].to_numpy(), known["Volume"] @ known["Cost"]
    with tempfile.TemporaryDirectory() as out:
        scenario = mrg_sumo.load_scenario(
            mrg_sumo.import_tntp(*files, Path(out, name), static=True)
        )
    links = pd.DataFrame(net.links)
    game = StaticGame(scenario, None, np.zeros(len(links)))  # it holds the agents as a matrix does
    solved = {
        "`mf-dql`, whole agents": as_driven(scenario, "mf-dql"),
        "ours, stopped at 0.0001": best_time(lambda: ours(game)),
        "AequilibraE, stopped at 0.0001": best_time(lambda: theirs(net, demand.flows)),
        "`optimum`, whole agents": as_driven(scenario, "optimum"),
    }
    for solver, (seconds, (flows, gap)) in solved.items():
        total = flows @ (links.time * (1 + links.b * (flows / links.capacity) ** links.power))
        error = np.sqrt(np.mean((flows - best) ** 2)) / best.mean()
        print(
            f"| {name} | {solver} | {total:,.0f} | {total / best_total - 1:+.3%} | {gap:.2g} "
            f"| {error:.2%} | {seconds:.3f} |",
            flush=True,
        )


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("names", nargs="*", default=["SiouxFalls", "Anaheim"])
    arguments = parser.parse_args()
    os.environ["AEQ_SHOW_PROGRESS"] = "FALSE"
    logging.disable(logging.WARNING)  # of units of length, which play no part here
    print("| network | solver | total | off the best known | relative gap | flow error | seconds |")
    for name in arguments.names:
        compare(arguments.folder, name)
