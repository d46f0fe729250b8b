"""A design against SUMO's own signal tools: `python benchmarks/signals.py DESIGN_DIR`.

The tools time the signals for the routes that were driven under today's design. For each rival the
agents are then trained afresh, and scored on the design's own unseen seeds.
"""

import sys
import tempfile
from pathlib import Path
from statistics import fmean

from actuated import actuated
from lxml import etree

from mrg_sumo import Design, Scenario
from mrg_sumo.backends.base import Plan
from mrg_sumo.backends.sumo.inputs import write_episode
from mrg_sumo.experiment.progress import Progress
from mrg_sumo.experiment.run_folder import RunFolder
from mrg_sumo.experiment.runs import RunOptions, run_experiment
from mrg_sumo.experiment.training import Budget
from mrg_sumo.experiment.workers import play
from mrg_sumo.formats.loader import scenario_of
from mrg_sumo.formats.sumo.files import sumo_files
from mrg_sumo.formats.sumo.options import command_line
from mrg_sumo.formats.sumo.programs import run_program
from mrg_sumo.methods.storage import load_strategy
from mrg_sumo.model.judge import Difference
from mrg_sumo.planner.space import with_additional
from mrg_sumo.report.words import plus_minus


def hour_of_routes(scenario: Scenario, today: RunFolder, seed: int, folder: Path) -> None:
    """routes.xml, as driven. The tool takes its flows to be an hour's, so they are repeated."""
    episode = play(scenario, load_strategy(today.policy("mf-dql"), scenario), seed, False)
    options = write_episode(scenario, seed, folder, Plan(scenario.completed(episode.routes)))
    output = {"vehroute-output": "driven.xml", "vehroute-output.write-unfinished": "true"}
    run_program(
        "sumo", command_line(options | output | {"vehroute-output.last-route": "true"}), folder
    )
    driven, root = etree.parse(folder / "driven.xml").findall("vehicle"), etree.Element("routes")
    span, trips = scenario.horizon - scenario.begin, []
    for start in range(0, 3600, round(span)):
        trips += [
            (float(car.attrib["depart"]) + start, route.attrib["edges"])
            for car in driven
            for route in car.iterfind("route")
        ]
    for number, (depart, edges) in enumerate(sorted(trips)):
        if depart < scenario.begin + 3600:
            car = etree.SubElement(root, "vehicle", id=str(number), depart=str(depart))
            etree.SubElement(car, "route", edges=edges)
    (folder / "routes.xml").write_bytes(etree.tostring(root))


def by_sumos_tools(scenario: Scenario, folder: Path, *more: str) -> Scenario:
    common = ["-n", sumo_files(scenario).network, "-r", "routes.xml"]
    limits = ["--min-cycle", "40", "--max-cycle", "120", "--min-green", "5", "--yellow-time", "3"]
    begin = ["--begin", str(round(scenario.begin))]
    run_program(
        "tlsCycleAdaptation.py", [*common, *limits, *begin, *more, "-o", "cycles.xml"], folder
    )
    run_program("tlsCoordinator.py", [*common, "-a", "cycles.xml", "-o", "offsets.xml"], folder)
    files = dict(scenario.files)
    for name in ("cycles.xml", "offsets.xml"):
        files = with_additional(files, name, (folder / name).read_bytes())
    return scenario_of(files)


def main(design: Design, folder: Path) -> None:
    today, summary = RunFolder(design.path / "before"), design.summary
    scenario = today.read_scenario()
    hour_of_routes(scenario, today, summary["search_seeds"][0], folder)
    rivals = {
        "SUMO's tools, a cycle for each": by_sumos_tools(scenario, folder),
        "SUMO's tools, one cycle": by_sumos_tools(scenario, folder, "--unified-cycle"),
        "actuated": scenario_of(actuated(scenario)),
    }
    entries = {"today": summary["before"], "design": summary["after"]}
    for number, (name, rival) in enumerate(rivals.items()):
        options = RunOptions(folder / str(number), eval_seeds=len(summary["evaluation_seeds"]))
        run = run_experiment(rival, ["mf-dql"], Budget(), options, Progress())
        entries[name] = run.read_json("summary.json")["methods"]["mf-dql"]
    print("| signals | everyone's mean trip | minus the design's |")
    for name, entry in entries.items():
        behind = Difference.between(entry["all_by_seed"], summary["after"]["all_by_seed"])
        mean = fmean(entry["all_by_seed"])
        print(f"| {name} | {mean:.1f} | {plus_minus(behind.mean, behind.ci95, mean)} |")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Design(sys.argv[1]), Path(scratch))
