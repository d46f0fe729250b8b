"""Speed choice on `manhattan-eco`, on SUMO.

    python benchmarks/eco.py rivals DIR   # against no choice of speed, GLOSA, and smooth drivers
    python benchmarks/eco.py replay DIR   # the agents' CO2 against plain `sumo` on the replays
    python benchmarks/eco.py prices DIR   # time against CO2 as the price rises, and DIR/prices.png
    python benchmarks/eco.py ablation SCENARIO...   # each rule of rolling up, on training seeds

The runs are kept in DIR, and one that is already there is not run again.
"""

import sys
import tempfile
from collections.abc import Sequence
from contextlib import ExitStack
from dataclasses import dataclass
from math import inf
from pathlib import Path
from statistics import fmean
from typing import Any
from unittest.mock import patch

import loky
import numpy as np
from lxml import etree
from matplotlib.figure import Figure

import mrg_sumo
from mrg_sumo.backends.base import Decision, Entry, Environment, Pacer
from mrg_sumo.backends.sumo.agents import vehicle_id
from mrg_sumo.backends.sumo.replay import write_replay
from mrg_sumo.experiment.progress import Progress
from mrg_sumo.experiment.seeds import evaluation_seeds
from mrg_sumo.experiment.training import Budget, Training
from mrg_sumo.experiment.workers import Processes, play
from mrg_sumo.formats.sumo.programs import run_program
from mrg_sumo.methods.base import Actor, Strategy
from mrg_sumo.methods.baselines.glosa import DEVICES, Advised
from mrg_sumo.methods.storage import load_strategy
from mrg_sumo.model.costs import Cost
from mrg_sumo.model.judge import Difference
from mrg_sumo.model.statistics import ci95
from mrg_sumo.report.figures import house_style, rendered

SCENARIO = "manhattan-eco"
PRICES = (0.0, 0.002, 0.01, 0.05)  # money a millilitre
COLUMNS = {
    "trip (s)": "by_seed",
    "CO2 (g)": "co2_by_seed",
    "cost (s)": "cost_by_seed",
    "everyone's trip (s)": "all_by_seed",
    "everyone's CO2 (g)": "all_co2_by_seed",
}
REPLAYS = 4
TUNING_SEEDS = range(1_000_100, 1_000_102)
ABLATION_SEEDS = range(1_000_100, 1_000_108)
RULES = "mrg_sumo.methods.prior.speeds"
CAPS = "mrg_sumo.backends.sumo.speeds"
ABLATIONS: dict[str, dict[str, Any]] = {
    "all rules": {},
    "held through the green": {f"{CAPS}._GREEN": ()},
    "braking, not easing off": {f"{CAPS}._EASING": 4.5},
    "no heed of the queue": {f"{RULES}._SPACING": 0.0, f"{RULES}._WAKING": 0.0},
    "slowing for every amber": {f"{RULES}._YELLOW": 0.0},
}

Figures = dict[str, Any]
"""A method's entry in summary.json, or at least its `COLUMNS`."""


def run(folder: Path, price: float, choice: bool, methods: Sequence[str] = ("mf-dql",)) -> Path:
    out = folder / f"{price:g}-{'speeds' if choice else 'limit'}-{len(methods)}"
    settings = {"fuel.price": price, "speed_choice": choice}
    mrg_sumo.run(SCENARIO, out, methods=methods, settings=settings, resume=True)
    return out


def figures(out: Path, method: str = "mf-dql") -> Figures:
    found: Figures = mrg_sumo.Run(out).summary["methods"][method]
    return found


def policy(out: Path) -> Strategy:
    return load_strategy(out / "policies/mf-dql.safetensors", mrg_sumo.load_scenario(SCENARIO))


@dataclass(frozen=True, eq=False)
class Smooth(Strategy):
    """Another policy, whose agents drive with none of SUMO's dawdling."""

    base: Strategy

    def actor(self, env: Environment, seed: int) -> Actor:
        return _Smoothing(self.base.actor(env, seed))


class _Smoothing(Actor):
    def __init__(self, actor: Actor) -> None:
        super().__init__(actor.env)
        self._actor = actor

    def pick(self, decision: Decision) -> int:
        return self._actor.pick(decision)

    @property
    def pacer(self) -> Pacer:
        return self._pace

    def _pace(self, entry: Entry) -> float:
        import libsumo

        libsumo.vehicle.setImperfection(vehicle_id(self.env.agents[entry.agent]), 0.0)
        return self._actor.pacer(entry) if self._actor.pacer else inf


def driven(workers: Processes, strategy: Strategy, seeds: Sequence[int]) -> Figures:
    scenario = workers.scenario
    calls = [(strategy, seed, True, False) for seed in seeds]
    episodes = list(workers.map(play, calls))
    return {
        "by_seed": [one.mean_travel_time for one in episodes],
        "co2_by_seed": [one.co2[: one.agents].mean() for one in episodes],
        "cost_by_seed": [Cost(scenario).trips(one).mean() for one in episodes],
        "all_by_seed": [one.all_travel_times.mean() for one in episodes],
        "all_co2_by_seed": [one.co2.mean() for one in episodes],
        "unfinished": sum(one.unfinished for one in episodes),
    }


def print_table(rows: dict[str, Figures]) -> None:
    """Each figure, and its difference from the first row's, paired by seed."""
    first = next(iter(rows.values()))
    print("| |", " | ".join(COLUMNS), "| unfinished |")
    for name, row in rows.items():
        cells = []
        for key in COLUMNS.values():
            change = Difference.between(row[key], first[key])
            beside = "" if row is first else f" ({change.mean:+.1f} ± {change.ci95:.1f})"
            cells.append(f"{fmean(row[key]):.1f}{beside}")
        print(f"| {name} |", " | ".join(cells), f"| {row['unfinished']} |", flush=True)


def rivals(folder: Path) -> None:
    ours, plain = run(folder, PRICES[1], True), run(folder, PRICES[1], False)
    rows = {"mf-dql at the limit": figures(plain), "mf-dql with speed choice": figures(ours)}
    advised = run(folder, PRICES[1], False, ("glosa", "glosa-dua"))
    rows |= {name: figures(advised, name) for name in ("glosa", "glosa-dua")}
    seeds = mrg_sumo.Run(plain).summary["evaluation_seeds"]
    candidates = [Advised(policy(plain), device) for device in DEVICES]
    with Processes(mrg_sumo.load_scenario(SCENARIO), loky.cpu_count()) as workers:
        co2 = [fmean(driven(workers, one, TUNING_SEEDS)["co2_by_seed"]) for one in candidates]
        cleanest = candidates[int(np.argmin(co2))]
        rows[f"glosa, tuned for CO2 alone: {cleanest.device}"] = driven(workers, cleanest, seeds)
        rows["at the limit, smooth"] = driven(workers, Smooth(policy(plain)), seeds)
        rows["speed choice, smooth"] = driven(workers, Smooth(policy(ours)), seeds)
    print_table(rows)


def _both_co2(scenario: mrg_sumo.Scenario, strategy: Strategy, seed: int) -> tuple[float, float]:
    """The agents' mean as we drove it, and in plain `sumo`."""
    episode, names = play(scenario, strategy, seed, True), set(map(vehicle_id, scenario.agents))
    with tempfile.TemporaryDirectory() as name:
        write_replay(scenario, episode, Path(name), "day")
        outputs = ["--tripinfo-output", "trips.xml", "--tripinfo-output.write-unfinished"]
        run_program("sumo", ["-c", "day.sumocfg", *outputs], Path(name))
        trips = etree.parse(Path(name, "trips.xml")).iter("tripinfo")
    agents = (trip for trip in trips if trip.get("id") in names)
    plain = [float(one.attrib["CO2_abs"]) for trip in agents for one in trip.iter("emissions")]
    return episode.co2[: episode.agents].mean(), fmean(plain) / 1000


def replay(folder: Path) -> None:
    scenario, seeds = mrg_sumo.load_scenario(SCENARIO), evaluation_seeds(REPLAYS)
    strategy = policy(run(folder, PRICES[1], True))
    with Processes(scenario, loky.cpu_count()) as workers:
        found = list(workers.map(_both_co2, [(strategy, seed) for seed in seeds]))
    for seed, (ours, plain) in zip(seeds, found, strict=True):
        print(f"seed {seed}: ours {ours:.1f} g, plain sumo {plain:.1f} g, {plain / ours - 1:+.1%}")


def prices(folder: Path) -> None:
    """With free fuel nobody slows down, so both lines start from one run."""
    lines = {
        label: {price: figures(run(folder, price, choice and price > 0)) for price in PRICES}
        for label, choice in (("at the limit", False), ("with speed choice", True))
    }
    print_table(
        {f"{label}, {1000 * p:g}": row for label, line in lines.items() for p, row in line.items()}
    )
    with house_style():
        figure = Figure(figsize=(6.4, 4))
        axes = figure.subplots()
        for label, line in lines.items():
            points = [(row["mean_travel_time"], row["mean_co2"]) for row in line.values()]
            xerr, yerr = (
                [Difference.between(row[key], line[0.0][key]).ci95 or 0 for row in line.values()]
                for key in ("by_seed", "co2_by_seed")
            )
            x, y = zip(*points, strict=True)
            axes.errorbar(x, y, yerr, xerr, "o-", elinewidth=0.5, label=label)
            for price, point in zip(PRICES, points, strict=True):
                axes.annotate(f"{1000 * price:g}", point, xytext=(5, 5), textcoords="offset points")
        axes.set(xlabel="an agent's mean trip (s)", ylabel="her CO2 (g)")
        axes.margins(0.12)
        figure.legend(title="numbers are the price of a litre", loc="outside upper center", ncols=2)
        (folder / "prices.png").write_bytes(rendered(figure, "png"))


def _with_constants(
    scenario: mrg_sumo.Scenario, strategy: Strategy, seed: int, constants: dict[str, Any] | None
) -> tuple[float, float]:
    """The agents' mean CO2 and cost. With no constants at all, they have no choice of speed."""
    with ExitStack() as patches:
        for name, value in (constants or {}).items():
            patches.enter_context(patch(name, value))
        day = scenario.changed(speed_choice=constants is not None)
        episode = play(day, strategy, seed, False, False)
    return episode.co2[: episode.agents].mean(), Cost(scenario).trips(episode).mean()


def ablation(sources: Sequence[str]) -> None:
    """The change in the agents' CO2 and cost from driving at the limit, on `mf-dql`'s routes."""
    eco = mrg_sumo.load_scenario(SCENARIO)
    settings = {"speed_choice": True, "fuel.price": PRICES[1]}
    settings["value_of_time"] = eco.agents[0].value_of_time
    for source in sources:
        scenario = mrg_sumo.load_scenario(source, settings=settings)
        with Processes(scenario, loky.cpu_count()) as workers:
            found, strategy = {}, Training("mf-dql", workers, Progress(), Budget()).run().strategy
            for name, constants in {"": None, **ABLATIONS}.items():
                calls = [(strategy, seed, constants) for seed in ABLATION_SEEDS]
                found[name] = np.array(list(workers.map(_with_constants, calls)))
        for name in ABLATIONS:
            co2, cost = (found[name] / found[""] - 1).T
            changes = (
                f"{100 * x.mean():+.1f} ± {100 * (ci95(list(x)) or 0):.1f}" for x in (co2, cost)
            )
            print(f"| {scenario.name} | {name} |", " | ".join(changes), "|", flush=True)


if __name__ == "__main__":
    match sys.argv[1:]:
        case ["rivals", folder]:
            rivals(Path(folder))
        case ["replay", folder]:
            replay(Path(folder))
        case ["prices", folder]:
            prices(Path(folder))
        case ["ablation", *sources]:
            ablation(sources)
        case _:
            sys.exit(__doc__)
