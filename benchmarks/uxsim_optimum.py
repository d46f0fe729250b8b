"""UXsim's system optimum against its own equilibrium: `python benchmarks/uxsim_optimum.py DIR`.

DIR is a scenario on a links table, such as the import of Sioux Falls. UXsim's traffic model is not
ours, so only the gain over each side's own equilibrium can be set against `optimum.py`.
"""

import random
import sys
from functools import partial
from math import ceil
from statistics import fmean
from typing import Any

import uxsim
from uxsim.DTAsolvers import SolverDSO_D2D, SolverDUE

from mrg_sumo import Scenario, load_scenario

_ITERATIONS = 100


def world(scenario: Scenario) -> Any:
    """The same links and trips. There are lanes enough for only the stated capacities to bind."""
    network = scenario.network
    quiet = {"print_mode": 0, "save_mode": 0}
    found = uxsim.World(
        cpp=True,
        deltan=1,
        reaction_time=scenario.step,
        tmax=scenario.horizon,
        random_seed=0,
        **quiet,
    )
    for node in network.leaving:
        found.addNode(node, *network.positions.get(node, (0, 0)))
    for link in network.links:
        lanes = max(link.lanes, ceil(2 * link.capacity * scenario.step))
        found.addLink(
            link.id, link.source, link.target, link.length, free_flow_speed=link.speed,
            jam_density=min(link.jam_density, 0.2 * lanes), number_of_lanes=lanes,
            merge_priority=link.capacity, capacity_in=link.capacity, capacity_out=link.capacity,
        )  # fmt: skip
    for agent in scenario.agents:
        found.addVehicle(agent.origin, agent.destination, agent.depart)
    return found


if __name__ == "__main__":
    given, means = load_scenario(sys.argv[1]), []
    random.seed(0)  # UXsim draws from it
    for kind in (SolverDUE, SolverDSO_D2D):
        solver = kind(partial(world, given), cpp=True)
        solver.solve(max_iter=_ITERATIONS, print_progress=False)
        if not any(solver.n_swaps):
            sys.exit("UXsim moved no vehicle to another route, so its result means nothing.")
        means.append([total / len(given.agents) for total in solver.ttts])
    selfish, best = fmean(means[0][-10:]), min(means[1])
    print(
        f"equilibrium {selfish:,.0f} s, best optimum {best:,.0f} s: {1 - best / selfish:.1%} less"
    )
