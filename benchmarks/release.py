"""Today's code beside release d65bbf6: `python benchmarks/release.py [PART ...] [--tntp FOLDER]`.

Run it in a clone, on an idle machine. The parts are the functions in `PARTS`. `sioux_falls` needs
that network's TNTP files, and the release takes over ten minutes for it.
"""

import argparse
import io
import os
import subprocess
import sys
import tarfile
import tempfile
import time
from pathlib import Path

from speed import grid, measured

from mrg_sumo import import_tntp
from mrg_sumo.formats.bundled import bundled_scenarios

ROOT, RELEASE = Path(__file__).parents[1], "d65bbf6"

# It keeps to calls that both sides have. The first training loads torch and the compiled code.
_TRAIN_AND_STEER = """
import sys
from statistics import median
from time import process_time as now
from timeit import repeat

from mrg_sumo import load_scenario
from mrg_sumo.experiment.progress import Progress
from mrg_sumo.experiment.training import Budget, Training
from mrg_sumo.experiment.workers import Workers, play

def train(scenario, episodes):
    return Training("mf-dql", Workers(scenario), Progress(), Budget(episodes)).run().strategy

train(load_scenario("simple"), 4)
scenario, start = load_scenario(sys.argv[1]).changed(backend="ltm"), now()
policy = train(scenario, 14)
spent = now() - start
episode = repeat(lambda: play(scenario, policy, 1000, False), timer=now, number=1, repeat=5)
print(spent, median(episode), play(scenario, policy, 1000, False).mean_travel_time)
"""


def _variables(code: Path) -> dict[str, str]:
    return os.environ | {"PYTHONPATH": str(code), "PYTHONSAFEPATH": "1"}


def _python(code: Path, *arguments: object) -> str:
    command = [sys.executable, *map(str, arguments)]
    return subprocess.check_output(command, env=_variables(code), text=True)


def trips(folder: Path, options: argparse.Namespace) -> None:
    released = [name for name in bundled_scenarios() if (folder / "scenarios" / name).exists()]
    script = ROOT / "tests/random_networks.py", 100, *released
    old, new = (_python(code, *script).splitlines() for code in (folder, ROOT))
    differing = [ours.split()[0] for theirs, ours in zip(old, new, strict=True) if ours != theirs]
    print(f"of {len(new)} scenarios on four queue models, these differ: {differing}")


def steered(folder: Path, options: argparse.Namespace) -> None:
    grid(folder / "grid", 11, 10_000)
    for source in (folder / "grid", Path("manhattan-all-agents")):
        sides = [_python(code, "-c", _TRAIN_AND_STEER, source).split() for code in (folder, ROOT)]
        figures = ("14 episodes of training", "a steered episode", "its mean trip")
        for what, old, new in zip(figures, *(map(float, side) for side in sides), strict=True):
            print(f"{source.name}, {what}: {old:.2f} s then, {new:.2f} s now: {old / new:.1f} x")


def sioux_falls(folder: Path, options: argparse.Namespace) -> None:
    if options.tntp is None:
        print("left out, since there is no --tntp")
        return
    net, demand = (options.tntp / f"SiouxFalls_{part}.tntp" for part in ("net", "trips"))
    import_tntp(net, demand, folder / "city", scale=1)
    found = []
    for name, code in (("now", ROOT), ("then", folder)):
        command = "run", folder / "city", "--methods", "mf-dql", "--workers", 2
        start = time.perf_counter()
        peak = max(measured(*command, "--out", folder / name, env=_variables(code)))
        found.append((spent := time.perf_counter() - start, peak))
        print(f"{name}: {spent:.0f} s, {peak:.0f} MB", flush=True)
    ratios = (new / old for new, old in zip(*found, strict=True))
    print("{:.2f} x the time, {:.2f} x the memory".format(*ratios))


PARTS = {part.__name__: part for part in (trips, steered, sioux_falls)}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", default=list(PARTS))
    parser.add_argument("--tntp", type=Path)
    given = parser.parse_args()
    archive = subprocess.check_output(["git", "archive", RELEASE], cwd=ROOT)
    with tempfile.TemporaryDirectory() as scratch, tarfile.open(fileobj=io.BytesIO(archive)) as tar:
        tar.extractall(scratch, filter="data")
        for part in given.parts:
            print(f"# {part}", flush=True)
            PARTS[part](Path(scratch), given)
