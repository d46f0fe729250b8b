"""About how much memory a run will take, found before it starts.

It errs high. `benchmarks/scale.py` sets it against the peaks of real runs.
"""

from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Self

import numpy as np
import psutil

from mrg_sumo.backends import backend_named
from mrg_sumo.methods.algorithms import settings_of
from mrg_sumo.methods.prior.corridors import members_of, widened
from mrg_sumo.methods.prior.moves import Clock
from mrg_sumo.model.costs import Cost
from mrg_sumo.model.errors import InputError
from mrg_sumo.model.paths import MOST_PAIRS
from mrg_sumo.model.scenario import Scenario

_SAMPLE = 30  # agents, whose routes and corridors stand for all
# Bytes in the main process, and in each worker.
_PROGRAM = np.array([520e6, 230e6])
_SUMO = np.array([0, 80e6])
_AGENT = np.array([1500, 1500])
_LINK = np.array([6000, 5000])
_PASSAGE = np.array([300, 130])
_DELAY = np.array([90, 30])  # a move in a time bin
_TIME_TO_GO = np.array([4, 5])  # a link of a corridor in a time bin
_TREE = np.array([12, 12])  # a link and a destination


@dataclass(frozen=True)
class Memory:
    """In bytes."""

    main: float
    worker: float
    time_bin: float
    """The learner's, in seconds, at the most."""

    @classmethod
    def of(cls, scenario: Scenario, learning: bool = True) -> Self:
        network, agents, paths = scenario.network, scenario.agents, scenario.free_flow
        settings, links = settings_of(scenario), len(network.links)
        sample = agents[:: -(-len(agents) // _SAMPLE)]
        routes = [paths.route(agent.first_links, agent.goal) for agent in sample]
        clock = Clock.spanning(scenario, scenario.begin, scenario.horizon, settings.time_bin)
        size = _PROGRAM + _SUMO * backend_named(scenario.backend).sumo
        size += _AGENT * len(agents) + _LINK * links
        size += _PASSAGE * len(agents) * np.mean([*map(len, routes)])
        size += _TREE * min(links * len(scenario.destinations), MOST_PAIRS)
        if learning:
            slack = settings.detour * np.mean([*map(network.route_time, routes)])
            goals = sorted({agent.goal for agent in sample})
            corridors = members_of(scenario, paths, widened(scenario, slack), goals)
            pairs = len(scenario.destinations) * np.mean([one.sum() for one in corridors])
            pairs *= len(Cost(scenario).classes)
            size += clock.bins * (_DELAY * (len(network.turns) + 2 * links) + _TIME_TO_GO * pairs)
        return cls(float(size[0]), float(size[1]), clock.width)

    def total(self, workers: int) -> float:
        return self.main + workers * self.worker

    def fitting(self, workers: int) -> int:
        """As many of these workers as there is room for, and at least one."""
        return int(np.clip((installed() - self.main) // self.worker, 1, workers))

    def check(self, workers: int) -> None:
        if self.total(workers) > installed():
            raise InputError(
                f"this run needs about {gigabytes(self.total(workers))} of memory, and there are "
                f"{gigabytes(installed())}. Use fewer --workers or trips, or in [learner] a larger "
                "`time_bin` or a smaller `detour`."
            )


def installed() -> float:
    """The machine's memory, or this container's share of it."""
    found = [float(psutil.virtual_memory().total)]
    for name in ("memory.max", "memory/memory.limit_in_bytes"):
        with suppress(OSError, ValueError):
            found.append(float(Path("/sys/fs/cgroup", name).read_text()))
    return min(found)


def gigabytes(size: float) -> str:
    return f"{size / 1e9:,.1f} GB"
