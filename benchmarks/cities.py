"""How faithfully and how fast a simulation runs here: `python benchmarks/cities.py FILE.sumocfg`.

It imports 30% of the cars as agents, and sets `original` against plain `sumo` on the same vehicles.
With `--speed` it then times a steered episode against a bare `sumo` run, on an idle machine.
"""

import sys
import tempfile
from functools import partial
from pathlib import Path
from statistics import fmean

import loky
from lxml import etree
from turns import beside_sumo

import mrg_sumo
from mrg_sumo.experiment.seeds import evaluation_seeds
from mrg_sumo.experiment.workers import Processes, play
from mrg_sumo.formats.sumo.programs import run_program
from mrg_sumo.importers.sumo import SumoOptions, import_sumo
from mrg_sumo.methods.baselines.shortest import Original
from mrg_sumo.methods.storage import load_strategy


def _means(scenario: mrg_sumo.Scenario, config: Path, seed: int) -> tuple[float, float]:
    """Plain SUMO's mean trip and ours, over the agents whom it sees home."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        copy = folder / "simulation"
        copy.mkdir()
        for path in filter(Path.is_file, config.parent.iterdir()):  # its outputs go beside it
            (copy / path.name).write_bytes(path.read_bytes())
        options = ["-c", str(copy / config.name), "--seed", str(seed), "--no-step-log"]
        run_program("sumo", [*options, "--tripinfo-output", "trips.xml"], folder)
        plain = {
            trip.attrib["id"]: float(trip.attrib["duration"]) + float(trip.attrib["departDelay"])
            for trip in etree.parse(folder / "trips.xml").iterfind("tripinfo")
        }
    ours = play(scenario, Original(), seed, False, detailed=False).travel_times
    both = [(plain[a.id], t) for a, t in zip(scenario.agents, ours, strict=True) if a.id in plain]
    return fmean(theirs for theirs, _ in both), fmean(own for _, own in both)


def fidelity(scenario: mrg_sumo.Scenario, config: Path) -> None:
    with Processes(scenario, loky.cpu_count()) as workers:
        means = list(workers.map(_means, [(config, seed) for seed in evaluation_seeds(4)]))
    plain, ours = zip(*means, strict=True)
    for name, column in (("plain sumo", plain), ("original", ours)):
        print(f"{name}: {fmean(column):.1f} s, from {min(column):.1f} to {max(column):.1f}")
    print(f"difference: {fmean(ours) / fmean(plain) - 1:+.1%}", flush=True)


def speed(scenario: mrg_sumo.Scenario, folder: Path) -> None:
    mrg_sumo.run(scenario, folder, methods=["mf-dql"], eval_seeds=1)
    policy = load_strategy(folder / "policies/mf-dql.safetensors", scenario)
    with Processes(scenario, 1) as worker:
        list(worker.map(play, [(policy, 1000, True, False)]))  # which starts the worker
        episodes = worker.map(play, [(policy, 1000, True, False)] * 8)
        whole, bare = beside_sumo(partial(list, episodes), folder / "replay/mf-dql.sumocfg")
    print(f"a steered episode {whole / 8:.2f} s, bare sumo {bare:.2f} s: {whole / 8 / bare:.2f} x")


if __name__ == "__main__":
    file = Path(sys.argv[1]).resolve()
    with tempfile.TemporaryDirectory() as scratch:
        import_sumo(file, Path(scratch, "city"), SumoOptions(share=0.3))
        city = mrg_sumo.load_scenario(Path(scratch, "city"))
        fidelity(city, file)
        if "--speed" in sys.argv:
            speed(city, Path(scratch, "run"))
