"""Checks that `compare` can be believed.

    python benchmarks/compare.py itself          # today against itself, 20 times
    python benchmarks/compare.py replay FOLDER   # a comparison on SUMO, against plain `sumo`

In the first, any verdict but "no clear difference" is a false alarm. The trainings are cut short,
so that their luck is large. To halve the work, one try's scheme is the next try's today.
"""

import sys
import tempfile
from itertools import pairwise
from pathlib import Path

from lxml import etree

from mrg_sumo.comparison.folder import Case, ComparisonFolder
from mrg_sumo.experiment.outcomes import outcomes_of
from mrg_sumo.experiment.progress import Progress
from mrg_sumo.experiment.run_folder import file_name
from mrg_sumo.experiment.runs import RunOptions, run_experiment
from mrg_sumo.experiment.setup import prepare
from mrg_sumo.experiment.training import Budget
from mrg_sumo.formats.sumo.programs import run_program
from mrg_sumo.model.judge import Outcome, judge
from mrg_sumo.model.scenario import Scenario

SCENARIO = "manhattan-all-agents"
EPISODES = 4
TRAININGS, EVALUATION_SEEDS = 3, 5
SEEDS = range(0, 63, TRAININGS)  # the first training seed of each of 21 sides


def side(scenario: Scenario, seed: int) -> Outcome:
    with tempfile.TemporaryDirectory() as out:
        options = RunOptions(out, eval_seeds=EVALUATION_SEEDS, workers=1, gap=False)
        budget = Budget(EPISODES, seed, train_seeds=TRAININGS)
        run = run_experiment(scenario, "mf-dql", budget, options, Progress())
        return outcomes_of(run.read_json("summary.json"), "everyone_trip")["mf-dql"]


def against_itself() -> None:
    """Each side is judged against the one before it, as `compare --seed` with that seed would."""
    scenario, unclear = prepare(SCENARIO, "ltm"), 0
    sides = (side(scenario, seed) for seed in SEEDS)
    print("| --seed | change (s) | 95% interval | result |\n|---|---|---|---|")
    for seed, (today, again) in zip(SEEDS[:-1], pairwise(sides), strict=True):
        verdict = judge(again, today, trained_apart=True)
        unclear += verdict.result not in ("better", "worse")
        change = f"{verdict.difference.mean:+.2f} | ± {verdict.difference.ci95:.2f}"
        print(f"| {seed} | {change} | {verdict.result} |", flush=True)
    print(f"\nno clear difference: {unclear} of {len(SEEDS) - 1}")


def plain_sumo(case: Case) -> tuple[float, int]:
    """The vehicles' mean trip from their scheduled departures, and how many did not arrive."""
    with tempfile.TemporaryDirectory() as folder:
        trips_file = Path(folder, "trips.xml")
        options = ["-c", f"{file_name(case.method)}.sumocfg", "--tripinfo-output", str(trips_file)]
        options += ["--tripinfo-output.write-unfinished", "--tripinfo-output.write-undeparted"]
        run_program("sumo", options, case.run.path / "replay")
        trips = [trip.attrib for trip in etree.parse(trips_file).iter("tripinfo")]
    seconds = sum(float(trip["duration"]) + float(trip["departDelay"]) for trip in trips)
    return seconds / len(trips), sum(float(trip["arrival"]) < 0 for trip in trips)


def against_replays(path: str) -> None:
    """A replay is the first training on the first seed. SUMO knows nothing of the walks."""
    folder = ComparisonFolder(path)
    cases = {"today": folder.today}
    for name in folder.names:
        cases[f"{name}, day one"] = folder.day_one(name)
        cases[f"{name}, adapted"] = folder.adapted(name)
    print(
        "| case | ours, all days (s) | ours, that day (s) | plain sumo + walks (s) | difference "
        "| unfinished: ours, sumo |\n|---|---|---|---|---|---|"
    )
    for title, case in cases.items():
        episode = next(case.episodes())
        ours = float(episode.all_travel_times.mean())
        mean, unfinished = plain_sumo(case)
        mean += float(episode.walks.sum()) / len(episode.depart)
        stranded = len(episode.arrival) - int((episode.arrival >= 0).sum())
        print(
            f"| {title} | {case.entry['mean_travel_time_all']:.1f} | {ours:.1f} | {mean:.1f} "
            f"| {mean / ours - 1:+.2%} | {stranded}, {unfinished} |"
        )


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["itself"]:
            against_itself()
        case ["replay", path]:
            against_replays(path)
        case _:
            sys.exit(__doc__)
