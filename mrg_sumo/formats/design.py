"""A scenario file's [design] table: what a planner may change, checked against the network."""

import logging
from collections import defaultdict
from dataclasses import dataclass, replace
from fnmatch import fnmatchcase

from mrg_sumo.formats.scenario_file import DesignSignals, DesignToll, ScenarioFile
from mrg_sumo.formats.sumo.signals import Programs
from mrg_sumo.formats.sumo.simulation import Simulation, signal_programs
from mrg_sumo.formats.sumo.timings import WALKING_SPEED, Timing, crossings_of
from mrg_sumo.formats.tolls import check_cordons, check_toll, read_tolls
from mrg_sumo.formats.variation import named_links
from mrg_sumo.model.errors import Faults, InputError, suggestion

log = logging.getLogger(__name__)


@dataclass(frozen=True)
class TollChoice:
    entry: DesignToll
    links: tuple[int, ...]


@dataclass(frozen=True)
class SignalChoice:
    entry: DesignSignals
    timings: tuple[Timing, ...]
    """Today's."""


@dataclass(frozen=True)
class Choices:
    tolls: tuple[TollChoice, ...] = ()
    signals: tuple[SignalChoice, ...] = ()
    notes: tuple[str, ...] = ()
    """Which signals are left alone, and why."""


def read_design(
    spec: ScenarioFile, simulation: Simulation, where: object, faults: Faults
) -> Choices:
    if spec.design is None:
        return Choices()
    tolls, signals, known = [], [], len(faults.messages)
    for number, toll in enumerate(spec.design.tolls, 1):
        with faults.at(f"{where}: design.tolls[{number}]"):
            check_toll(spec, toll.begin, toll.end)
            tolls.append(TollChoice(toll, tuple(named_links(toll.link, simulation.network))))
    if designed := {frozenset(toll.links) for toll in tolls if toll.entry.once}:
        with faults.at(f"{where}: design.tolls"):
            today = read_tolls(spec, simulation.network, where, Faults())
            check_cordons(designed.union(today.cordons))
    taken, left = set[str](), defaultdict[str, list[str]](list)
    for number, entry in enumerate(spec.design.signals, 1):
        with faults.at(f"{where}: design.signals[{number}]"):
            if simulation.net is None or spec.backend == "delay":
                raise InputError("only a SUMO network has signals, and delay ignores them.")
            programs = signal_programs(
                simulation.net, simulation.additional, spec.begin, simulation.options
            )
            names = [name for name in _named(entry, programs) if name not in taken]
            if not names:
                raise InputError("all its signals belong to earlier entries, which come first.")
            taken.update(names)
            timings, crossings = [], crossings_of(simulation.net.root)
            for name in names:
                if reason := programs.why_fixed(name, entry.actuated):
                    left[reason].append(name)
                else:
                    timing = replace(programs.timing(name), crossings=crossings.get(name, {}))
                    timings.append(_fitting(timing, entry))
            signals += [SignalChoice(entry, tuple(timings))] * bool(timings)
    notes = tuple(f"Left alone, {reason}: {', '.join(names)}." for reason, names in left.items())
    if short := [t.signal for one in signals for t in one.timings if t.hurries_walkers]:
        notes += (
            f"Today, these give too little time to cross at {WALKING_SPEED} m/s. A design gives no "
            f"less: {', '.join(short)}.",
        )
    free = signals or any(toll.entry.price[0] < toll.entry.price[1] for toll in tolls)
    if not free and len(faults.messages) == known:
        cure = "Add [[design.signals]], or [[design.tolls]] with price = [least, most]."
        faults.add(" ".join([f"{where}: [design] has nothing to change.", *notes, cure]))
    for note in notes if free else ():
        log.warning("%s", note)
    return Choices(tuple(tolls), tuple(signals), notes)


def _named(entry: DesignSignals, programs: Programs) -> list[str]:
    found, names = [], programs.names
    for text in entry.signal:
        fitting = [text] if text in names else [name for name in names if fnmatchcase(name, text)]
        if not fitting:
            raise InputError(f"the network has no signal {text!r}.{suggestion(text, names)}")
        found += fitting
    return list(dict.fromkeys(found))


def _fitting(timing: Timing, entry: DesignSignals) -> Timing:
    least = timing.lost_time + sum(timing.least_greens(entry.min_green))
    if least > (most := entry.cycle[1] if entry.cycle else timing.cycle):
        raise InputError(
            f"{timing.signal!r} needs a cycle of {least:g} s for its {len(timing.greens)} greens "
            f"of `min_green`, its crossings and its amber and all-red times, and `cycle` allows "
            f"{most:g}."
        )
    return timing
