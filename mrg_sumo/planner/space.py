"""The designs that a search may try, each given by a few named numbers."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, replace
from math import ceil, floor, inf
from pathlib import Path
from statistics import median
from typing import Any, NamedTuple

import numpy as np
import tomli_w

from mrg_sumo.backends import backend_named
from mrg_sumo.formats.design import Choices, SignalChoice, read_design
from mrg_sumo.formats.files import plain_name
from mrg_sumo.formats.loader import scenario_of, simulation_of
from mrg_sumo.formats.scenario_file import ScenarioFile
from mrg_sumo.formats.sumo.timings import Timing, timings_file
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.errors import Faults, InputError
from mrg_sumo.model.scenario import Scenario
from mrg_sumo.model.tolls import Toll
from mrg_sumo.planner import tolls
from mrg_sumo.planner.signals import SignalTraffic, retimed

SIGNALS = "signals.add.xml"
_OWN_NUMBERS = 3  # the signals with the most delay; a few dozen trials cannot tune many more

Values = Mapping[str, float]


class Bounds(NamedTuple):
    low: float
    high: float
    whole: bool = False


@dataclass(frozen=True)
class Changes:
    """A design, as it differs from today's."""

    tolls: tuple[Toll, ...] | None = None
    """All that are then charged, or None if they stay as they are."""
    timings: tuple[Timing, ...] = ()

    def files(self, scenario: Scenario) -> dict[str, bytes]:
        """Those of the scenario with these changes made, and nothing left to design."""
        files = dict(scenario.files)
        keys = tomllib.loads(files["scenario.toml"].decode())
        keys.pop("design", None)
        if self.tolls is not None:
            keys["tolls"] = [toll_keys(toll, scenario) for toll in self.tolls if toll.price]
        files["scenario.toml"] = tomli_w.dumps(keys).encode()
        return (
            with_additional(files, SIGNALS, self.signals_file(scenario)) if self.timings else files
        )

    def signals_file(self, scenario: Scenario) -> bytes:
        # SUMO refuses two programs of one name, and the scenario may be an earlier design.
        return timings_file(self.timings, f"design-{scenario.digest[:6]}")

    def made(self, scenario: Scenario) -> Scenario:
        other = scenario_of(self.files(scenario))
        return other.changed(backend=scenario.backend, static=scenario.static)


def with_additional(files: Mapping[str, bytes], name: str, data: bytes) -> dict[str, bytes]:
    """A scenario's files, with one more for SUMO to load last."""
    keys, name = tomllib.loads(files["scenario.toml"].decode()), plain_name(Path(name), list(files))
    keys["additional"] = [*keys.get("additional", []), name]
    return {**files, name: data, "scenario.toml": tomli_w.dumps(keys).encode()}


def toll_keys(toll: Toll, scenario: Scenario) -> dict[str, Any]:
    keys = {
        "link": [*scenario.network.route_ids(toll.links), *sorted(toll.closed)],
        "price": toll.price,
    }
    window = {"begin": toll.begin, "end": toll.end}
    keys |= {key: time for key, time in window.items() if abs(time) < inf}
    return keys | ({"once": True} if toll.once else {})


class Problem:
    """What a scenario's [design] table asks for."""

    def __init__(self, scenario: Scenario) -> None:
        spec = ScenarioFile.model_validate(tomllib.loads(scenario.files["scenario.toml"].decode()))
        if spec.design is None:
            raise InputError(
                f"{scenario.name}: has no [design] table, which says what may change. "
                "The bundled braess-tolls and manhattan-signals show how."
            )
        simulation = simulation_of(scenario)
        self.objective, self.net = spec.design.objective, simulation.net
        self.choices: Choices = read_design(spec, simulation, scenario.name, Faults())
        if self.choices.signals and not backend_named(scenario.backend).signals:
            raise InputError(
                f"{scenario.name}: {scenario.backend} ignores signals. Use another backend."
            )


class Space:
    """`bounds` has the numbers by name, and `guesses` the values to try first."""

    def __init__(self, problem: Problem, scenario: Scenario, episode: Episode) -> None:
        """`episode` shows today's traffic."""
        self._choices, self._scenario = problem.choices, scenario
        self.bounds: dict[str, Bounds] = {}
        self._guesses: list[dict[str, float]] = [{}, {}, {}]
        for number, choice in enumerate(self._choices.tolls, 1):
            guesses = tolls.guesses(choice, scenario, episode)
            for knot, name in enumerate(self._price_names(number)):
                self._add(
                    name,
                    Bounds(choice.entry.price[0], choice.entry.price[1]),
                    *(g[knot] for g in guesses),
                )
        if problem.net and self._choices.signals:
            self._traffic = SignalTraffic(problem.net.root, scenario.network, episode)
            self._add_signals()
        self.guesses = [g for i, g in enumerate(self._guesses) if g not in self._guesses[:i]]

    def _add(self, name: str, bounds: Bounds, *guesses: float) -> None:
        self.bounds[name] = bounds
        for values, guess in zip(self._guesses, np.resize(guesses, 3), strict=True):
            values[name] = min(
                max(bounds.low, round(float(guess), 0 if bounds.whole else 4)), bounds.high
            )

    def _price_names(self, number: int) -> list[str]:
        knots = self._choices.tolls[number - 1].entry.knots
        return [f"toll{number}.price{k + 1 if knots > 1 else ''}" for k in range(knots)]

    def _add_signals(self) -> None:
        traffic, choices = self._traffic, self._choices.signals
        every = [timing for choice in choices for timing in choice.timings]
        worst = sorted(every, key=lambda timing: -traffic.delay[timing.signal])[:_OWN_NUMBERS]
        for number, choice in enumerate(choices, 1):
            if choice.entry.cycle:
                least = max(
                    t.lost_time + sum(t.least_greens(choice.entry.min_green))
                    for t in choice.timings
                )
                low, high = max(choice.entry.cycle[0], least), choice.entry.cycle[1]
                whole = ceil(low) <= floor(high)
                bounds = Bounds(ceil(low), floor(high), True) if whole else Bounds(low, high)
                cycles = [traffic.webster_cycle(timing) for timing in choice.timings]
                today = median(timing.cycle for timing in choice.timings)
                self._add(f"signals{number}.cycle", bounds, max(cycles), today, median(cycles))
        if len(every) > len(worst):
            self._add("webster", Bounds(0, 1), 1, 1, 0.5)
        if sum(len(choice.timings) for choice in choices if choice.entry.offsets) > 1:
            self._add("pace", Bounds(0.8, 1.8), 1.2)
        for timing in worst:
            for green in timing.greens[1:]:
                self._add(f"{timing.signal}.phase{green}", Bounds(-1, 1), 0)
        # Where few signals are retimed, their offsets must also suit neighbours that are not.
        neighbours = len(traffic.delay) > 1 and len(every) == len(worst)
        for choice in choices if neighbours else ():
            for timing in choice.timings if choice.entry.offsets else ():
                self._add(f"{timing.signal}.shift", Bounds(-0.5, 0.5), 0)

    def changes(self, values: Values) -> Changes:
        """No values at all stand for today's design."""
        if not values:
            return Changes()
        kept, designed = list(self._scenario.tolls.entries), []
        for number, choice in enumerate(self._choices.tolls, 1):
            kept = [part for toll in kept for part in tolls.outside(toll, choice)]
            designed += tolls.priced(choice, [values[name] for name in self._price_names(number)])
        held, moved = list[Timing](), list[Timing]()
        for number, signals in enumerate(self._choices.signals, 1):
            timings = [self._retimed(t, signals, number, values) for t in signals.timings]
            (moved if signals.entry.offsets else held).extend(timings)
        if "pace" in values:
            moved = self._traffic.coordinated(moved, values["pace"])
        for i, timing in enumerate(moved):
            shift = round(values.get(f"{timing.signal}.shift", 0) * timing.cycle)
            moved[i] = replace(timing, offset=(timing.offset + shift) % timing.cycle)
        return Changes((*kept, *designed) if designed else None, (*held, *moved))

    def _retimed(self, timing: Timing, choice: SignalChoice, number: int, values: Values) -> Timing:
        today, ratios = np.take(timing.durations, timing.greens), self._traffic.flow_ratios(timing)
        weights, blend = today / today.sum(), values.get("webster", 1.0)
        if ratios.any():
            weights = (1 - blend) * weights + blend * ratios / ratios.sum()
        own = [values.get(f"{timing.signal}.phase{green}", 0.0) for green in timing.greens]
        cycle = values.get(f"signals{number}.cycle", timing.cycle)
        return retimed(timing, cycle, weights * np.exp(own), choice.entry.min_green)
