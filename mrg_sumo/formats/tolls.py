"""A scenario file's [[tolls]], checked against its network and its other keys."""

from collections.abc import Collection
from math import inf

from mrg_sumo.formats.scenario_file import ScenarioFile
from mrg_sumo.formats.variation import named_links
from mrg_sumo.model.errors import Faults, InputError
from mrg_sumo.model.network import Network
from mrg_sumo.model.tolls import MOST_CORDONS, Toll, Tolls


def read_tolls(spec: ScenarioFile, network: Network, where: object, faults: Faults) -> Tolls:
    found = []
    for number, entry in enumerate(spec.tolls, 1):
        with faults.at(f"{where}: tolls[{number}]"):
            if entry:
                check_toll(spec, entry.begin, entry.end)
                window = entry.begin or -inf, entry.end or inf
                links = tuple(named_links(entry.link, network))
                found.append(Toll(links, entry.price, *window, entry.once))
    tolls = Tolls(tuple(toll for toll in found if toll.price))
    with faults.at(f"{where}: tolls"):
        check_cordons(tolls.cordons)
    return tolls


def check_cordons(cordons: Collection[frozenset[int]]) -> None:
    if len(cordons) > MOST_CORDONS:
        raise InputError(
            f"there are {len(cordons)} cordons, and at most {MOST_CORDONS} are allowed. Each set "
            "of links with `once` is a cordon of its own, so list all the gates of one in a single "
            '`link`, as in link = ["gate_a", "gate_b"].'
        )


def check_toll(spec: ScenarioFile, begin: float | None, end: float | None) -> None:
    if spec.reward == "distance":
        raise InputError('a toll is weighed against time, which reward = "distance" leaves out.')
    if spec.static and (begin or end):
        raise InputError("a static game has no time of day: leave out `begin` and `end`.")
    if (begin or 0) >= spec.horizon or (end or inf) <= spec.begin:
        raise InputError(f"it never holds: episodes last from {spec.begin:g} to {spec.horizon:g}.")
