"""What the Nash gap on SUMO finds, what it costs, and whether it finds a gap that was planted.

    python benchmarks/gap.py RUN [METHOD ...] [--planted 0.05] [--backend ltm]

RUN is a run folder. With --planted, some agents of the first method are sent the long way, until
they lose that share of all agents' cost. With --backend ltm, the same estimate is set beside the
gap that replaying each agent alone gives.
"""

import argparse
import tempfile
import time
from pathlib import Path

import numpy as np
import psutil

from mrg_sumo.backends.sumo.replay import write_replay
from mrg_sumo.experiment import nash, seeds
from mrg_sumo.experiment.progress import Progress
from mrg_sumo.experiment.run_folder import RunFolder
from mrg_sumo.experiment.setup import prepare
from mrg_sumo.experiment.trials import Deviating, Response, Trial
from mrg_sumo.experiment.workers import Processes, Workers, play
from mrg_sumo.formats.sumo.programs import run_program
from mrg_sumo.methods.base import FixedRoutes, Strategy
from mrg_sumo.methods.storage import load_strategy
from mrg_sumo.model.network import Route
from mrg_sumo.model.paths import ShortestPaths
from mrg_sumo.model.scenario import Scenario

_DETOUR = 1.9  # the long way's free-flow time, over the quickest's
_PLANTING_SEEDS = range(70_000, 70_010)  # which the gap never sees


def long_way(scenario: Scenario, agent: int) -> Route:
    """Her route over the link that makes it about `_DETOUR` times as long, without a loop."""
    network, who = scenario.network, scenario.agents[agent]
    wanted = _DETOUR * network.route_time(scenario.free_flow_routes[agent])
    to_links = ShortestPaths(network, tuple((link,) for link in range(len(network.links))))
    routes = [
        to_links.route(who.first_links, link)[:-1] + scenario.free_flow.route([link], who.goal)
        for link in range(len(network.links))
        if np.isfinite(to_links.cost(who.first_links, link))
        and np.isfinite(scenario.free_flow.cost([link], who.goal))
    ]
    ends = set(scenario.destinations[who.goal])
    simple = [r for r in routes if len(set(r)) == len(r) and ends.isdisjoint(r[:-1])]
    return min(simple, key=lambda route: abs(network.route_time(route) - wanted))


def spoiled(policy: Strategy, share: float, workers: Workers) -> tuple[Strategy, int, float]:
    """The policy with some agents sent the long way, how many, and the gap that this plants."""
    scenario, trial = workers.scenario, Trial(policy, workers, Progress())
    agents = np.random.default_rng(0).permutation(len(scenario.agents))[: len(scenario.agents) // 8]
    routes = list(scenario.free_flow_routes)
    for agent in agents:
        routes[agent] = long_way(scenario, agent)
    response = Response("the long way", FixedRoutes(tuple(routes)))
    days, lost = trial.days(response, agents, _PLANTING_SEEDS), np.zeros(len(routes))
    for day in days:
        lost[day.agents] -= day.savings / len(days)
    lost = lost[agents].cumsum()
    planted = lost / (np.mean([day.total for day in days]) + lost)
    count = int(np.abs(planted - share).argmin()) + 1
    sent = frozenset(agents[:count].tolist())
    return Deviating(policy, response, sent), count, float(planted[count - 1])


def cpu_seconds() -> float:
    """Of this process, and of its children, running or not."""
    own = psutil.Process()
    running = [child.cpu_times() for child in own.children(recursive=True)]
    return sum(sum(times[:4]) for times in (own.cpu_times(), *running))


def bare_seconds(scenario: Scenario, policy: Strategy) -> float:
    with tempfile.TemporaryDirectory() as name:
        folder, times = Path(name), []
        write_replay(scenario, play(scenario, policy, 0, True), folder, "bare")
        for _ in range(3):
            start = cpu_seconds()
            run_program("sumo", ["-c", "bare.sumocfg"], folder)
            times.append(cpu_seconds() - start)
    return float(np.median(times))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("run")
    parser.add_argument("methods", nargs="+")
    parser.add_argument("--planted", type=float)
    parser.add_argument("--backend", default="sumo")
    parser.add_argument("--workers", type=int, default=2)
    arguments = parser.parse_args()
    folder = RunFolder(arguments.run)
    scenario = prepare(folder.read_scenario(), arguments.backend)
    policies = {name: load_strategy(folder.policy(name), scenario) for name in arguments.methods}
    first = policies[arguments.methods[0]]
    with Processes(scenario, arguments.workers) as workers:
        if arguments.planted:
            policy, count, planted = spoiled(first, arguments.planted, workers)
            policies = {f"{count} agents spoiled, by {planted:.1%}": policy} | policies
        for name, policy in policies.items():
            start, clock = cpu_seconds(), time.perf_counter()
            gap = nash.estimated_gap(policy, workers, Progress())
            spent, took = cpu_seconds() - start, time.perf_counter() - clock
            print(f"{name}: {gap.value:.1%} ± {gap.ci95:.1%} in {took:.0f} s, {gap.search}")
            if arguments.backend == "sumo":
                print(f"  {spent / bare_seconds(scenario, first):.0f} bare episodes", flush=True)
            else:
                days = [play(scenario, policy, seed, False) for seed in seeds.evaluation_seeds(6)]
                print(f"  by replaying each agent: {nash.nash_gap(days, workers, Progress())}")


if __name__ == "__main__":
    main()
