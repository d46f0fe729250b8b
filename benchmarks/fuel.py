"""The fuel curve against SUMO's default car: `python benchmarks/fuel.py [SCENARIO]`.

Without a scenario it fits the curve, on generated roads. With one it compares the fuel of the queue
models with SUMO's, on free-flow shortest routes.
"""

import sys
import tempfile
from collections.abc import Iterator
from itertools import product
from pathlib import Path

import numpy as np
import tomli_w
from scipy.optimize import nnls

from mrg_sumo import Scenario, load_scenario
from mrg_sumo.experiment.seeds import evaluation_seeds
from mrg_sumo.experiment.workers import play
from mrg_sumo.formats.sumo.programs import run_program
from mrg_sumo.methods.baselines.shortest import Shortest
from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.fuel import Fuel

CAR = "HBEFA4/PC_petrol_Euro-4"
PETROL = 742.0  # milligrams a millilitre, as in SUMO
TERMS = ("idle", "linear", "cubic", "stop")
OPEN_SPEEDS = (5, 8, 11, 14, 17, 22, 28)
TOWN_SPEEDS, BLOCKS, DEMANDS = (8.3, 11.1, 13.9, 16.7), (120, 300), (20, 90)


def idling(folder: Path) -> float:
    """Millilitres a second."""
    still = [f"--{name}-{end}=0" for name in "vas" for end in ("min", "max")]
    run_program("emissionsMap", ["-e", CAR, *still, "-o", "map.csv"], folder)
    rows = (line.split(";") for line in (folder / "map.csv").read_text().splitlines())
    return next(float(row[4]) for row in rows if row[3] == "fuel") / PETROL


def grid(folder: Path, options: list[str], trips: list[tuple[str, str]], count: int) -> Scenario:
    """With `count` vehicles on each trip."""
    run_program("netgenerate", ["--grid", *options, "-o", "grid.net.xml"], folder)
    agents = [{"origin": a, "destination": b, "count": count, "depart": [0, 900]} for a, b in trips]
    keys = {"format": 1, "horizon": 2000, "network": "grid.net.xml", "agents": agents, "fuel": {}}
    (folder / "scenario.toml").write_text(tomli_w.dumps(keys))
    return load_scenario(folder)


def cases(folder: Path) -> Iterator[tuple[str, Scenario]]:
    """Open roads tell what cruising burns, and towns with signals what a stop does."""
    for speed in OPEN_SPEEDS:
        road = [
            "--grid.x-number=2",
            "--grid.y-number=1",
            "--grid.length=4000",
            f"--default.speed={speed}",
        ]
        yield f"open road, {speed} m/s", grid(folder, road, [("A0", "B0")], 20)
    crossing = [("A1", "E2"), ("E3", "A2"), ("B0", "C4"), ("D4", "C0")]
    for limit, block, count in product(TOWN_SPEEDS, BLOCKS, DEMANDS):
        town = [
            "--grid.number=5",
            f"--grid.length={block}",
            f"--default.speed={limit}",
            "-j",
            "traffic_light",
        ]
        name = f"town, {limit} m/s, {block} m, {4 * count} trips"
        yield name, grid(folder, town, crossing, count)


def driven(scenario: Scenario, backend: str, seed: int) -> Episode:
    return play(scenario, Shortest(), seed, background=True, backend=backend)


def terms(scenario: Scenario) -> list[float]:
    """A mean trip's fuel on `ltm`, for each term of the curve with a factor of 1."""
    nothing = dict.fromkeys(TERMS, 0.0)
    curves = (Fuel(**nothing | {term: 1.0}) for term in TERMS)
    return [driven(scenario.changed(fuel=curve), "ltm", 0).fuel.mean() for curve in curves]


def fit() -> None:
    """`idle` is SUMO's own. The rest is by least squares, of each case's relative error."""
    names, rows, burnt, emitted = [], [], [], []
    with tempfile.TemporaryDirectory() as folder:
        idle = idling(Path(folder))
        for name, scenario in cases(Path(folder)):
            episode = driven(scenario, "sumo", 0)
            names.append(name)
            rows.append(terms(scenario))
            burnt.append(episode.fuel.mean())
            emitted.append(episode.co2.mean())
    shares = np.array(rows) / np.array(burnt)[:, None]
    factors = [idle, *nnls(shares[:, 1:], 1 - idle * shares[:, 0])[0]]
    for name, fuel, share in zip(names, burnt, shares @ factors, strict=True):
        print(f"{name:36} SUMO {fuel:6.1f} ml, ltm {share - 1:+.1%}")
    for term, factor in zip(TERMS, factors, strict=True):
        print(f"{term} = {factor:.3g}")
    print(f"co2 = {sum(emitted) / sum(burnt):.3g}")


def compare(scenario: Scenario) -> None:
    def means(backend: str) -> Floats:
        episodes = [driven(scenario, backend, seed) for seed in evaluation_seeds(5)]
        pairs = [(one.fuel[: one.agents].mean(), one.fuel.mean()) for one in episodes]
        return np.asarray(np.mean(pairs, axis=0))

    sumo = means("sumo")
    print(f"sumo  agents {sumo[0]:.1f} ml, everyone {sumo[1]:.1f} ml")
    for backend in ("ltm", "ctm", "sq", "pq"):
        own = means(backend)
        agents, everyone = (
            f"{a:.1f} ml ({a / b - 1:+.1%})" for a, b in zip(own, sumo, strict=True)
        )
        print(f"{backend:5} agents {agents}, everyone {everyone}")


if __name__ == "__main__":
    if sys.argv[1:]:
        compare(load_scenario(sys.argv[1]))
    else:
        fit()
