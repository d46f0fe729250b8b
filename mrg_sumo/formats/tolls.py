"""A scenario file's [[tolls]], checked against its network and its other keys."""

from math import inf

from mrg_sumo.formats.scenario_file import ScenarioFile
from mrg_sumo.formats.variation import named_links
from mrg_sumo.model.errors import Faults, InputError
from mrg_sumo.model.network import Network
from mrg_sumo.model.tolls import Toll, Tolls


def read_tolls(spec: ScenarioFile, network: Network, where: object, faults: Faults) -> Tolls:
    found = []
    for number, entry in enumerate(spec.tolls, 1):
        with faults.at(f"{where}: tolls[{number}]"):
            if entry:
                check_toll(spec, entry.begin, entry.end)
                window = entry.begin or -inf, entry.end or inf
                found.append(Toll(tuple(named_links(entry.link, network)), entry.price, *window))
    return Tolls(tuple(toll for toll in found if toll.price))


def check_toll(spec: ScenarioFile, begin: float | None, end: float | None) -> None:
    if spec.reward == "distance":
        raise InputError('a toll is weighed against time, which reward = "distance" leaves out.')
    if spec.static and (begin or end):
        raise InputError("a static game has no time of day: leave out `begin` and `end`.")
    if (begin or 0) >= spec.horizon or (end or inf) <= spec.begin:
        raise InputError(f"it never holds: episodes last from {spec.begin:g} to {spec.horizon:g}.")
