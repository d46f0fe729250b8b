"""Checks that `compare` can be believed.

    python benchmarks/compare.py itself          # today against itself, 20 times
    python benchmarks/compare.py replay FOLDER   # a comparison on SUMO, against plain `sumo`

In the first, any verdict but "no clear difference" is a false alarm. The trainings are cut short,
so that their luck is large.
"""

import sys
import tempfile
from pathlib import Path

from lxml import etree

from mrg_sumo.comparison.cases import run_comparison
from mrg_sumo.comparison.folder import Case, ComparisonFolder
from mrg_sumo.comparison.setup import Question
from mrg_sumo.comparison.summary import UNCLEAR
from mrg_sumo.experiment.progress import Progress
from mrg_sumo.experiment.run_folder import file_name
from mrg_sumo.experiment.runs import RunOptions
from mrg_sumo.experiment.setup import load
from mrg_sumo.experiment.training import Budget
from mrg_sumo.formats.sumo.programs import run_program

SCENARIO = "manhattan-all-agents"
EPISODES = 4
SEEDS = range(0, 120, 6)  # a try trains on six: three for today, and the next three for the scheme


def against_itself() -> None:
    scenario, unclear = load(SCENARIO), 0
    print("| seed | change (s) | 95% interval | verdict | reason |\n|---|---|---|---|---|")
    for seed in SEEDS:
        with tempfile.TemporaryDirectory() as out:
            question = Question(scenario, {"itself": scenario})
            options = RunOptions(out, "ltm", workers=1)
            folder = run_comparison(question, Budget(EPISODES, seed), options, Progress())
            found = folder.summary["schemes"]["itself"]
        unclear += found["verdict"] == UNCLEAR
        change = f"{found['change']['seconds']:+.2f} | ± {found['change']['ci95']:.2f}"
        print(f"| {seed} | {change} | {found['verdict']} | {found['reason']} |", flush=True)
    print(f"\n{UNCLEAR}: {unclear} of {len(SEEDS)}")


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
