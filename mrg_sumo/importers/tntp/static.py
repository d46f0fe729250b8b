"""Keeps TNTP's own cost functions, for a static game.

A link's cost is time * (1 + B * (flow / capacity) ** power) + the weighted toll and length.
"""

import math
from collections import Counter
from collections.abc import Mapping

from mrg_sumo.formats.tntp import TntpLink, TntpNet
from mrg_sumo.importers.tntp.costs import Costs, empty_cost, unweighted_tolls, why_closed

_SUBSIDIES = (
    "Took {} negative tolls off their links' times. So they count in the trip times and in "
    "`optimum`, which takes no heed of other tolls."
)


def static_costs(net: TntpNet, weights: Mapping[str, float]) -> Costs:
    """Each link keeps as its `toll` only what is to be charged as money."""
    roads = {link[:2] for link in net.links if link.capacity}
    links, counts = [], Counter[str]()
    for written in net.links:
        if reason := why_closed(written, net.first_through, roads):
            counts[f"Dropped {{}} links {reason}."] += 1
            continue
        link = written._replace(time=0.0) if math.isnan(written.time) else written
        if link.time and link.b and link.power and not link.capacity:
            counts["Gave a fixed time to {} links whose capacity of 0 is only a blank."] += 1
        if link.toll < 0 and weights.get("toll"):
            counts[_SUBSIDIES] += 1
        links.append(_with_fixed_costs(link, weights))
    notes = [text.format(count) for text, count in counts.items()]
    if weight := weights.get("distance"):
        notes.append(f"Added {weight:g} x distance to the links' times, as the file asks.")
    if tolled := sum(bool(link.toll) for link in links):
        notes.append(f"Charged tolls on {tolled} links, at the value of time of <TOLL FACTOR>.")
    return Costs(links, [], notes, unweighted_tolls(net.links, weights))


def _with_fixed_costs(link: TntpLink, weights: Mapping[str, float]) -> TntpLink:
    """B shrinks as the time grows, so that the delay at any flow stays as the file has it."""
    charged = max(link.toll, 0.0) if weights.get("toll") else 0.0
    time = empty_cost(link._replace(toll=link.toll - charged), weights)
    if not (link.time and link.b and link.power and 0 < link.capacity < math.inf):
        return link._replace(time=time, b=0.0, capacity=math.inf, toll=charged)
    time = max(time, 1e-9 * link.time)  # a subsidy may cancel it, and B is a share of it
    return link._replace(time=time, b=link.b * link.time / time, toll=charged)
