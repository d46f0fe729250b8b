"""Scores strategies on the evaluation seeds, the same for all, and records what they drove."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from statistics import fmean
from typing import Any

import numpy as np

from mrg_sumo.backends import backend_named
from mrg_sumo.backends.sumo.interventions import warn_once
from mrg_sumo.backends.sumo.replay import write_replay
from mrg_sumo.experiment import nash
from mrg_sumo.experiment.episode_file import write_episode_file
from mrg_sumo.experiment.outcomes import is_random, left_out
from mrg_sumo.experiment.progress import Progress
from mrg_sumo.experiment.run_folder import RunFolder, file_name
from mrg_sumo.experiment.static_gap import relative_gap
from mrg_sumo.experiment.training import Trained, stage_name
from mrg_sumo.experiment.workers import Workers, play
from mrg_sumo.formats.sumo.files import connected
from mrg_sumo.methods import METHODS
from mrg_sumo.model.costs import Cost
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.scenario import Scenario
from mrg_sumo.model.scores import FUEL_MEASURES, MEASURES, score
from mrg_sumo.model.statistics import ci95


@dataclass(frozen=True)
class Evaluation:
    """What is wanted of one training."""

    seeds: Sequence[int]
    gui: bool
    """Whether its first episode is shown in sumo-gui."""
    gap: bool
    keep_episodes: bool


def evaluate_method(
    name: str,
    trained: Trained,
    evaluation: Evaluation,
    workers: Workers,
    folder: RunFolder,
    progress: Progress,
) -> dict[str, Any]:
    """One training's entry in summary.json."""
    seeds, gap = evaluation.seeds, evaluation.gap
    scenario, on_sumo = workers.scenario, backend_named(workers.scenario.backend).sumo
    kept: list[Episode] = []
    tally = _Tally(scenario)
    wanted = nash.episodes_wanted(scenario) if gap else 1
    # Only a detailed episode shows which links the background drove, for `vehicle_km`.
    detailed = len(seeds) if evaluation.keep_episodes or not scenario.background.empty else wanted
    for episode in _episodes(trained, seeds, workers, evaluation.gui, detailed):
        if evaluation.keep_episodes:
            write_episode_file(folder.evaluation_file(name, trained.repeat, episode.seed), episode)
        if not kept and not trained.repeat:
            folder.write_episode(name, episode)
            if on_sumo:
                glosa = trained.strategy.glosa
                write_replay(scenario, episode, folder.path / "replay", file_name(name), glosa)
        folder.log_trips(scenario, name, episode, trained.seed)
        if len(kept) < wanted:
            kept.append(episode)
        tally.add(episode)
        warn_once(scenario, episode.interventions)  # a worker's warnings reach nobody
        progress.advance()
    entry, found = tally.entry(), None
    if gap:
        progress.begin(stage_name("Nash gap of", name, trained.repeat))
        if on_sumo:
            found = nash.estimated_gap(trained.strategy, workers, progress)
        else:
            found = nash.nash_gap(kept, workers, progress)
        if is_random(scenario) and len(kept) < len(seeds):  # the other days may be worse
            found = replace(found, at_most=None)
    learns = METHODS[name].learns if name in METHODS else trained.episodes > 0
    settings, _ = trained.strategy.saved(scenario)
    return entry | {
        "nash_gap": found and found.value,
        "nash_gap_kind": found and found.kind,
        "nash_gap_ci95": found and found.ci95,
        "nash_gap_at_most": found and found.at_most,
        "nash_gap_search": found and found.search,
        "converged": nash.converged(found, entry["unfinished"]) if learns else None,
        "learns": learns,
        "algorithm": trained.algorithm,
        "episodes": trained.episodes,
        "seconds": round(trained.seconds, 2),
        "reward": settings.get("reward"),
        "settings": settings.get("learner", settings) | settings.get("glosa", {}),
    }


class _Tally:
    """The figures of a method's episodes, which may be too large to keep."""

    def __init__(self, scenario: Scenario) -> None:
        self._scenario, self._cost = scenario, Cost(scenario)
        self._rows: list[dict[str, Any]] = []

    def add(self, episode: Episode) -> None:
        scenario, cost = self._scenario, self._cost
        background = episode.all_travel_times[episode.agents :]
        people = episode.people.travel_time
        row = {measure: score(scenario, episode, measure) for measure in MEASURES} | {
            "background": float(background.mean()) if len(background) else None,
            "vehicles": float(episode.all_travel_times.mean()),
            "people": len(people),
            "people_trip": float(people.mean()) if len(people) else None,
            "distance": float(episode.distances(scenario.network).mean()),
            "metres": _metres(scenario, episode),
            "parts": cost.parts(episode),
            "revenue": float(cost.paid(episode).sum()),
            "total": cost.total(episode),
            "all_cost": cost.total(episode) / len(episode.depart),
            "teleports": episode.teleports,
            "agent_teleports": episode.agent_teleports,
            "interventions": [one.sentence for one in episode.interventions] or None,
            "left_out": left_out(scenario, episode),
            "relative_gap": relative_gap(scenario, episode),
        }
        if scenario.fuel and len(episode.co2):  # another package's backend may count none
            row |= {measure: score(scenario, episode, measure) for measure in FUEL_MEASURES}
            row["fuel"] = float(episode.fuel[: episode.agents].mean())
        self._rows.append(row)

    def _column(self, key: str) -> list[Any]:
        return [row[key] for row in self._rows if row[key] is not None]

    def entry(self) -> dict[str, Any]:
        column, parts = self._column, self._column("parts")
        trips = [one.mean for one in column("trip")]
        costs = [one.mean for one in column("cost")]
        gaps = column("relative_gap")
        static = {"relative_gap": fmean(gaps) if len(gaps) == len(trips) else None}
        measures = [measure for measure in MEASURES + FUEL_MEASURES if measure in self._rows[0]]
        return (static if self._scenario.static else {}) | {
            "mean_travel_time": fmean(trips),
            "ci95": ci95(trips),
            "unfinished": sum(one.unfinished for one in column("trip")),
            "teleports": sum(column("teleports")),
            "agent_teleports": sum(column("agent_teleports")),
            "mean_travel_time_all": fmean(column("vehicles")),
            "mean_cost": fmean(costs),
            "cost_split": {key: fmean(one[key] for one in parts) for key in parts[0]},
            "toll_revenue": fmean(column("revenue")),
            "total_cost": fmean(column("total")),
            "mean_distance": fmean(column("distance")),
            "vehicle_km": fmean(column("metres")) / 1000,
            **self._fuel(),
            "by_seed": trips,
            "background_by_seed": column("background"),
            "all_by_seed": column("vehicles"),
            "cost_by_seed": costs,
            "all_cost_by_seed": column("all_cost"),
            "people": fmean(column("people")),
            "people_by_seed": column("people_trip"),
            "left_out": max(column("left_out"), key=len),
            "interventions": next(iter(column("interventions")), []),
            "scores": {measure: [one._asdict() for one in column(measure)] for measure in measures},
        }

    def _fuel(self) -> dict[str, Any]:
        if "fuel" not in self._rows[0]:
            return {}
        means = {measure: [one.mean for one in self._column(measure)] for measure in FUEL_MEASURES}
        return {
            "mean_fuel": fmean(self._column("fuel")),
            "mean_co2": fmean(means["co2"]),
            "mean_co2_all": fmean(means["everyone_co2"]),
            "total_fuel": fmean(means["total_fuel"]),
            "total_co2": fmean(means["total_co2"]),
            "co2_by_seed": means["co2"],
            "all_co2_by_seed": means["everyone_co2"],
        }


def _episodes(
    trained: Trained, seeds: Sequence[int], workers: Workers, gui: bool, detailed: int
) -> Iterator[Episode]:
    """The first so many are `detailed`."""
    scenario = workers.scenario
    if gui:
        yield play(connected(scenario, "gui"), trained.on(seeds[0]), seeds[0], True)
    if not trained.strategy.portable:
        workers = Workers(scenario)
    calls = ((trained.on(seed), seed, True, seed in seeds[:detailed]) for seed in seeds[gui:])
    yield from workers.map(play, calls)


def _metres(scenario: Scenario, episode: Episode) -> float:
    """Those of all vehicles, on any road."""
    lengths = np.append(scenario.network.lengths, [*scenario.background.other_links.values()])
    return sum(float(lengths[one.link].sum()) for one in (episode.passages, episode.aside) if one)
