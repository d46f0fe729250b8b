"""Time and peak memory of a whole run as it grows: `python benchmarks/scale.py [SCENARIO]`.

It trains and evaluates `mf-dql` on a grid, then with ten times the trips, then with ten times the
links. With a scenario, it measures the run of that. Run it on an idle machine.
"""

import sys
import tempfile
import time
from pathlib import Path

from speed import grid, measured

from mrg_sumo import load_scenario
from mrg_sumo.experiment.memory import Memory

_SIZES = {"1x": (11, 3_000), "10x the trips": (11, 30_000), "10x the links": (34, 3_000)}


def run(name: str, source: object, out: Path, *options: object) -> tuple[float, float]:
    scenario, start = load_scenario(str(source)), time.perf_counter()
    peak = max(measured("run", source, "--out", out, "--workers", 2, *options))
    spent, expected = time.perf_counter() - start, Memory.of(scenario).total(2) / 1e6
    size = f"{len(scenario.network.links):,} links, {len(scenario.agents):,} trips"
    print(f"{name}: {size}, {spent:.0f} s, {peak:.0f} MB (expected {expected:.0f})", flush=True)
    return spent, peak


def main(folder: Path) -> None:
    if sys.argv[1:]:
        methods = "--methods", "mf-dql,tdsp,reroute,shortest"
        run(sys.argv[1], sys.argv[1], folder / "run", *methods, *sys.argv[2:])
        return
    found = {}
    for name, size in _SIZES.items():
        grid(folder / name, *size)
        options = "--methods", "mf-dql", "--episodes", 4, "--eval-seeds", 1, "--no-gap"
        found[name] = run(name, folder / name, folder / name / "run", *options)
    for name in list(_SIZES)[1:]:
        growth = (a / b for a, b in zip(found[name], found["1x"], strict=True))
        print(name, "{:.1f} x the time, {:.1f} x the memory".format(*growth), sep=": ")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        main(Path(scratch))
