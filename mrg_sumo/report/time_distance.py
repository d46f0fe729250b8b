"""The time-distance diagram of a few agents on one route, with its signals."""

from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import floor, inf, isnan, nan
from textwrap import shorten

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.lines import Line2D

from mrg_sumo.backends import BACKENDS
from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.network import Link, Network, Route, Signal
from mrg_sumo.report.data import RunData

_MOST_AGENTS = 5
_MOST_LINKS = 25  # of a longer route only the start is drawn, or no stop could be made out
_MOST_NAMES = 28
_SHORTEST_STAND = 4.0  # seconds; less is lost in speeding up or turning, without a stop
_GREEN, _RED, _GREY = "#5bb974", "#c5221f", "#8d949b"

_Drive = list[tuple[float, float]]  # on one link: times, each with her metres along it


def time_distance(data: RunData) -> Figure | None:
    backend = BACKENDS.get(data.scenario.backend)
    network, lead = data.scenario.network, data.episodes[data.pair[0]]
    if not ((data.scenario.speed_choice or len(lead.trace)) and backend and backend.speeds):
        return None
    driven = Counter(route[:_MOST_LINKS] for route in lead.routes if route)
    if not driven:
        return None
    route = driven.most_common(1)[0][0]
    agents = _some_drivers(lead, route)
    marks = np.append(0, network.lengths[list(route)].cumsum())

    figure = Figure(figsize=(9, 6))
    axes, keys = figure.add_subplot(), []
    styles = ((data.colours[data.pair[0]], 1.7, 4), (_GREY, 1.2, 3))
    for name, (colour, width, layer) in zip(data.pair, styles, strict=False):
        episode = data.episodes[name]
        shown = agents if episode is lead else _counterparts(lead, agents, episode, route)
        for agent in shown:
            points = trajectory(network, episode, agent, route)
            axes.plot(*points.T, color=colour, linewidth=width, zorder=layer)
        if shown:
            keys.append(Line2D([], [], color=colour, linewidth=width, label=name))
    axes.set_xlim(axes.get_xlim())  # the signals must not widen it

    if backend.signals:
        keys += _draw_signals(axes, network, route, marks)
    _name_crossings(axes, network, route, marks)
    data.clock.label_axis(axes)
    figure.legend(handles=keys, loc="outside upper center", ncols=len(keys))
    return figure


def _some_drivers(episode: Episode, route: Route) -> list[int]:
    """From the middle of the episode, spread over about the time that the route takes."""
    agents = [agent for agent, hers in enumerate(episode.routes) if hers[:_MOST_LINKS] == route]
    starts = episode.passages.enter[episode.passages.bounds[agents]]
    reach = np.median(episode.travel_times[agents]) / 2
    middle = np.quantile(starts, 0.5, method="lower")
    near = np.flatnonzero(np.abs(starts - middle) <= reach)
    near = near[np.argsort(starts[near], kind="stable")]
    picks = np.unique(np.linspace(0, len(near) - 1, _MOST_AGENTS).round().astype(int))
    return [agents[number] for number in near[picks]]


def _counterparts(lead: Episode, agents: list[int], baseline: Episode, route: Route) -> list[int]:
    """The same agents; or, for one who went another way, whoever drove most of this one then."""
    links, found = set(route), set[int]()
    for agent in agents:
        apart = np.abs(baseline.depart[: baseline.agents] - lead.depart[agent])
        near = np.flatnonzero(apart <= lead.travel_times[agent] / 4).tolist()
        shared = {other: len(links.intersection(baseline.routes[other])) for other in near}
        if most := max(shared.values(), default=0):
            best = [other for other in near if shared[other] == most]
            found.add(agent if agent in best else min(best, key=apart.__getitem__))
    return sorted(found)


def trajectory(network: Network, episode: Episode, agent: int, route: Route) -> Floats:
    """[points, 2]: her time and her distance along the route, with NaN where she is off it."""
    marks = np.append(0, network.lengths[list(route)].cumsum())
    drives = _recorded if (episode.trace[:, 1] == agent).sum() > 1 else _inferred
    place, points = -1, list[tuple[float, float]]()
    for link, drive in zip(episode.routes[agent], drives(network, episode, agent), strict=True):
        if link in route[place + 1 :]:
            place = route.index(link, place + 1)
            points += [(time, marks[place] + metres) for time, metres in drive]
        else:
            points.append((nan, nan))
    return np.array(points).reshape(-1, 2)


def _passages(network: Network, episode: Episode, agent: int) -> Iterator[tuple[int, Link, float]]:
    """Each of her rows, with its link and the seconds that it takes to cross the node before it."""
    before = None
    for row, link in enumerate(episode.routes[agent], episode.passages.bounds[agent]):
        turn = None if before is None else network.successors[before].get(link)
        before = link
        yield row, network.links[link], 0.0 if turn is None else network.turns[turn].time


def _inferred(network: Network, episode: Episode, agent: int) -> Iterator[_Drive]:
    """Where only her times at the ends of links are known.

    She is taken to cruise to the stop line at the speed that she picked, and to stand there.
    """
    passages = episode.passages
    for row, road, crossing in _passages(network, episode, agent):
        enter, leave = passages.enter[row], passages.leave[row]
        speed = min(passages.speed[row] if len(passages.speed) else inf, road.speed)
        at_line = enter + crossing + road.length / speed
        if isnan(leave):
            reached = min((episode.end - enter) / (at_line - enter), 1) * road.length
            yield [(enter, 0), (min(at_line, episode.end), reached), (episode.end, reached)]
        elif leave - at_line >= _SHORTEST_STAND:
            yield [(enter, 0), (at_line, road.length), (leave, road.length)]
        else:
            yield [(enter, 0), (leave, road.length)]


def _recorded(network: Network, episode: Episode, agent: int) -> Iterator[_Drive]:
    """Her speeds, summed to distances, and fitted to the times at which she left each link.

    The diagram gives junctions no length, so each is squeezed into the link beyond it.
    """
    times, _, speeds = episode.trace[episode.trace[:, 1] == agent].T
    step, passages = times[1] - times[0], episode.passages
    driven = step * (speeds.cumsum() - speeds[0])  # she is put on the road in her first step
    first, last = passages.bounds[agent], passages.bounds[agent + 1] - 1
    start = 0.0
    for row, road, crossing in _passages(network, episode, agent):
        line = start + crossing * road.speed + road.length
        if row == last:
            leave, line = inf, max(line, driven[-1])
        else:  # she passed the line at some moment within that step
            leave = passages.leave[row]
            line = float(np.clip(line, *np.interp([leave - step, leave], times, driven)))
        if row == first:
            start = min(line - road.length, 0)  # she may start part of the way along
        here = (times > passages.enter[row] - step / 2) & (times < leave - step / 2)
        metres = np.interp(driven[here], [start, line], [0, road.length])
        yield list(zip(times[here].tolist(), metres.tolist(), strict=True))
        start = line


def _draw_signals(axes: Axes, network: Network, route: Route, marks: Floats) -> list[Line2D]:
    """A signal that responds to traffic is left out, since its plan is not what it showed."""
    begin, end = axes.get_xlim()
    keys = []
    for (link, onto), mark in zip(pairwise(route), marks[1:], strict=False):
        turn = network.successors[link].get(onto)
        signal = None if turn is None else network.turns[turn].signal
        if not (signal and signal.fixed and signal.greens):
            continue
        starts, ends = np.array(greens(signal, begin, end)).reshape(-1, 2).T
        axes.hlines(mark, begin, end, _RED, linewidth=4, zorder=1)
        axes.hlines(np.full(len(starts), mark), starts, ends, _GREEN, linewidth=4, zorder=2)
        keys = [
            Line2D([], [], color=colour, linewidth=4, label=label)
            for colour, label in ((_GREEN, "green"), (_RED, "amber or red"))
        ]
    return keys


def greens(signal: Signal, begin: float, end: float) -> list[tuple[float, float]]:
    """When each green between these times starts and ends."""
    cycles = range(floor(begin / signal.cycle) - 1, floor(end / signal.cycle) + 1)
    spans = (
        (max(number * signal.cycle + start, begin), min(number * signal.cycle + until, end))
        for number in cycles
        for start, until in signal.greens
    )
    return [(start, until) for start, until in spans if start < until]


def _name_crossings(axes: Axes, network: Network, route: Route, marks: Floats) -> None:
    nodes = [network.links[route[0]].source, *(network.links[link].target for link in route)]
    ticks: dict[float, str] = {}
    for place, (node, mark) in enumerate(zip(nodes, marks.tolist(), strict=True)):
        if mark - max(ticks, default=-inf) >= marks[-1] / _MOST_NAMES:
            ticks[mark] = _crossing(network, node, route[max(place - 1, 0)])
    axes.set_yticks(list(ticks), list(ticks.values()), size=8.5)
    axes.set_ylim(-0.02 * marks[-1], 1.02 * marks[-1])
    axes.secondary_yaxis("right").set_ylabel("distance along the route (m)")


def _crossing(network: Network, node: str, along: int) -> str:
    """Such as "Broadway & W 140th St", or the node's id if its streets have no names."""
    links: Sequence[int] = [along, *network.leaving[node], *network.entering[node]]
    names = list(dict.fromkeys(name for link in links if (name := network.links[link].name)))
    label = " & ".join(shorten(name, 24, placeholder="…") for name in names[:2])
    return label or (node if len(node) < 40 else f"{node[:37]}…")
