"""Turns TNTP's cost functions into what a queue needs: a fixed time and a capacity.

A link's cost is time * (1 + B * (flow / capacity) ** power) + the weighted toll and length.
"""

import math
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass

from mrg_sumo.formats.tntp import USUAL_B, TntpLink, TntpNet
from mrg_sumo.model.errors import InputError


@dataclass(frozen=True)
class Costs:
    """In the file's own units."""

    links: list[TntpLink]
    """Those that are open, each with its whole cost when empty as its time."""
    slopes: list[float]
    """What one more trip adds to each link's cost; empty unless every cost is linear."""
    notes: list[str]
    doubts: list[str]
    """What the user may have to act on."""


def link_costs(net: TntpNet, weights: Mapping[str, float]) -> Costs:
    roads = {link[:2] for link in net.links if link.capacity}
    links, slopes, counts, steep = [], [], Counter[str](), 0
    for written in net.links:
        if reason := why_closed(written, net.first_through, roads):
            counts[f"Dropped {{}} links {reason}."] += 1
            continue
        link = written._replace(time=0.0) if math.isnan(written.time) else written
        congests = link.time and link.b and link.power and 0 < link.capacity < math.inf
        capacity = link.capacity if congests else math.inf
        if not congests:
            counts["Set no capacity on {} links whose time does not depend on their flow."] += 1
        elif capacity == 1 and link.b < USUAL_B:
            capacity = _unfolded(link)
            counts[f"Worked out {{}} capacities of 1 from B, as {USUAL_B} / capacity^power."] += 1
        elif capacity == 1 and link.b > USUAL_B:
            steep += 1
        links.append(link._replace(time=empty_cost(link, weights), capacity=capacity))
        if not congests or link.power == 1:
            slopes.append(link.time * link.b / link.capacity if congests else 0.0)

    notes = [text.format(count) for text, count in counts.items()]
    if added := [f"{weight:g} x {name}" for name, weight in weights.items() if weight]:
        notes.append(
            f"Added {' and '.join(added)} to the links' times: they are generalised costs."
        )
    if len(slopes) == len(links) and any(slopes):
        notes.append("The costs are linear: import with --window 0 to run them on --backend delay.")
    else:
        slopes = []
    doubts = []
    if steep:
        doubts.append(f"{steep} links have a capacity of 1, which their B does not explain")
    return Costs(links, slopes, notes, doubts + unweighted_tolls(links, weights))


def unweighted_tolls(links: list[TntpLink], weights: Mapping[str, float]) -> list[str]:
    """A doubt, if there are tolls and nothing says what they are worth."""
    if "toll" not in weights and (tolled := sum(bool(link.toll) for link in links)):
        return [f"the tolls on {tolled} links are left out, for want of a <TOLL FACTOR> line"]
    return []


def why_closed(link: TntpLink, first_through: int, roads: set[tuple[int, int]]) -> str:
    """Why nobody can take a link, or ""."""
    if link.time == math.inf:
        return "of infinite time"
    # On a zone's connector, or in a file that gives no capacities at all, 0 is only a blank.
    if link.capacity or min(link[:2]) < first_through or not roads:
        return ""
    if math.isnan(link.time):
        return "of no capacity"
    # Any flow at all makes its time infinite; or it is the shut side of a one-way street.
    shut = link.b and link.power if link.time else (link.target, link.source) in roads
    return "of no capacity" if shut else ""


def _unfolded(link: TntpLink) -> float:
    """The capacity that gives this cost with the usual B. Winnipeg's B is B / capacity^power."""
    try:
        return math.pow(USUAL_B / link.b, 1 / link.power)
    except OverflowError:
        return math.inf


def empty_cost(link: TntpLink, weights: Mapping[str, float]) -> float:
    cost = link.time * (1 if link.power else 1 + link.b)
    cost += weights.get("toll", 0) * link.toll + weights.get("distance", 0) * link.length
    if cost < 0:
        raise InputError(
            f"the toll of {link.toll:g} makes the link from {link.source} to {link.target} cost "
            "less than nothing. Raise it, or lower <TOLL FACTOR>."
        )
    return cost
