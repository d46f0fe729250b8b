"""Scores strategies on the evaluation seeds, the same for all, and records what they drove."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from mrg_sumo.backends import BACKENDS
from mrg_sumo.backends.sumo.replay import write_replay
from mrg_sumo.experiment import nash
from mrg_sumo.experiment.progress import Progress
from mrg_sumo.experiment.run_folder import RunFolder, file_name
from mrg_sumo.experiment.statistics import ci95
from mrg_sumo.experiment.training import Trained
from mrg_sumo.experiment.workers import Workers, play
from mrg_sumo.formats.sumo.files import connected
from mrg_sumo.methods import METHODS
from mrg_sumo.methods.base import Strategy
from mrg_sumo.methods.user import UserStrategy
from mrg_sumo.model.costs import Cost
from mrg_sumo.model.episode import Episode


def evaluate_method(
    name: str,
    trained: Trained,
    seeds: Sequence[int],
    workers: Workers,
    folder: RunFolder,
    progress: Progress,
    gui: bool,
    gap: bool,
) -> dict[str, Any]:
    """The method's entry in summary.json. With `gui`, its first episode is shown in sumo-gui."""
    scenario = workers.scenario
    means: list[float] = []
    kept: list[Episode] = []
    parts: list[dict[str, float]] = []
    cost, distances, costs, revenues, totals, all_costs = Cost(scenario), [], [], [], [], []
    others, everyone, unfinished, teleports, agent_teleports = [], [], 0, 0, 0
    for episode in _episodes(trained.strategy, seeds, workers, gui):
        if not means:
            folder.write_episode(name, episode)
            if BACKENDS[scenario.backend].sumo:
                write_replay(scenario, episode, folder.path / "replay", file_name(name))
        folder.log_trips(scenario, name, episode)
        if len(kept) < (nash.NOISY_SEEDS if BACKENDS[scenario.backend].sumo else 1):
            kept.append(episode)
        distances.append(float(episode.distances(scenario.network).mean()))
        costs.append(float(cost.trips(episode).mean()))
        parts.append(cost.parts(episode))
        revenues.append(float(cost.paid(episode).sum()))
        totals.append(cost.total(episode))
        all_costs.append(totals[-1] / len(episode.depart))
        means.append(episode.mean_travel_time)
        if len(background := episode.all_travel_times[episode.agents :]):
            others.append(float(background.mean()))
        everyone.append(float(episode.all_travel_times.mean()))
        unfinished += episode.unfinished
        teleports += episode.teleports
        agent_teleports += episode.agent_teleports
        progress.advance()
    found, learns = None, name in METHODS and METHODS[name].learns
    if gap:
        progress.begin(f"Nash gap of {name}")
        found = nash.nash_gap(kept, workers, progress)
    settings, _ = trained.strategy.saved(scenario)
    return {
        "mean_travel_time": float(np.mean(means)),
        "ci95": ci95(means),
        "unfinished": unfinished,
        "teleports": teleports,
        "agent_teleports": agent_teleports,
        "mean_travel_time_all": float(np.mean(everyone)),
        "nash_gap": found and found.value,
        "nash_gap_kind": found and found.kind,
        "nash_gap_ci95": found and found.ci95,
        "converged": nash.converged(found, unfinished) if learns else None,
        "episodes": trained.episodes,
        "seconds": round(trained.seconds, 2),
        "mean_cost": float(np.mean(costs)),
        "cost_split": {key: float(np.mean([one[key] for one in parts])) for key in parts[0]},
        "toll_revenue": float(np.mean(revenues)),
        "total_cost": float(np.mean(totals)),
        "mean_distance": float(np.mean(distances)),
        "by_seed": means,
        "background_by_seed": others,
        "all_by_seed": everyone,
        "cost_by_seed": costs,
        "all_cost_by_seed": all_costs,
        "reward": settings.get("reward"),
        "settings": settings.get("learner", settings),
    }


def _episodes(
    strategy: Strategy, seeds: Sequence[int], workers: Workers, gui: bool
) -> Iterator[Episode]:
    scenario = workers.scenario
    if gui:
        yield play(connected(scenario, "gui"), strategy, seeds[0], True)
    if isinstance(strategy, UserStrategy):
        # It stays in this process: it may keep state of its own, or not be fit to send.
        workers = Workers(scenario)
    # Only the first is shown on the report's maps.
    yield from workers.map(play, [(strategy, s, True, s == seeds[0]) for s in seeds[gui:]])
