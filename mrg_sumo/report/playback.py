"""The data behind the report's moving map, thinned as needed to keep the page under 10 MB."""

import base64
from typing import Any

import numpy as np

from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.network import OUTSIDE
from mrg_sumo.report.clock import TICK_STEPS
from mrg_sumo.report.data import RunData

_SIZE = 10_000  # the map's longer side, in the page's whole-numbered units
_LETTER = 1 / 55  # of that side: the height of a street's name, before zooming in
# The last three are shared among the methods.
_MOST_LINKS = 12_000
_MOST_CELLS = 2_000_000
_MOST_PASSAGES = 90_000
_MOST_OPTIONS = 30_000


def playback(data: RunData) -> dict[str, Any]:
    network, layout = data.scenario.network, data.layout
    uses = sum(
        np.bincount(e.passages.link, 1 + 1000 * (e.passages.vehicle < e.agents), len(network.links))
        for e in data.episodes.values()
    )
    kept = np.sort(np.argsort(-np.asarray(uses), kind="stable")[:_MOST_LINKS])
    numbers = np.full(len(network.links) + 1, OUTSIDE)  # the last stands for OUTSIDE itself
    numbers[kept] = np.arange(len(kept))
    links = [network.links[i] for i in kept]
    nodes = {
        node: i
        for i, node in enumerate(dict.fromkeys(n for a in links for n in (a.source, a.target)))
    }
    every = -(-len(kept) * len(data.times) * len(data.episodes) // _MOST_CELLS)

    def on_page(points: Floats) -> list[int]:
        scaled = (points - (layout.low[0], layout.high[1])) * (1, -1) * _SIZE / layout.size
        return [int(value) for value in np.rint(scaled).ravel()]

    def thinned(line: Floats) -> Floats:
        picks = np.linspace(0, len(line) - 1, max(3, 60_000 // len(kept)))
        return np.asarray(line[np.unique(picks.astype(int))])

    longest = max(int(counts.queue.max()) for counts in data.counts.values())
    full = np.minimum([link.storage for link in links], max(longest, 4))[:, None]
    methods: dict[str, dict[str, Any]] = {}
    for name, episode in data.episodes.items():
        queue = data.counts[name].queue[kept, ::every]
        levels = np.where(queue > 0, np.minimum(4 * queue / np.maximum(full, 3), 3.99) + 1, 0)
        methods[name] = {
            "queues": base64.b64encode(levels.T.astype(np.uint8).tobytes()).decode(),
            "trips": _trips(episode, numbers, _MOST_PASSAGES // len(data.episodes)),
            "arrivals": np.searchsorted(
                np.sort(episode.arrival[: episode.agents]), data.times[::every], "right"
            ).tolist(),
            "decisions": _decisions(episode, numbers, _MOST_OPTIONS // len(data.episodes)),
        }
    start, stop = data.scenario.begin, float(data.times[-1]) + 1  # JSON has no infinity
    places = {agent.goal: data.place_name(agent.destination) for agent in data.scenario.agents}
    return {
        "extent": on_page(np.array([layout.high[0], layout.low[1]])),
        "times": data.times[::every].round(3).tolist(),
        "ofDay": data.clock.of_day,
        "tickSteps": TICK_STEPS,
        "step": data.scenario.step,
        "agents": len(data.scenario.agents),
        "links": [
            [
                a.id,
                a.name,
                nodes[a.source],
                nodes[a.target],
                round(a.free_flow_time, 2),
                on_page(thinned(layout.apart(i))),
            ]
            for i, a in zip(kept.tolist(), links, strict=True)
        ],
        "nodes": [[node, *on_page(layout.nodes[node])] for node in nodes],
        "labels": [
            [one.text, *on_page(np.array([one.x, one.y])), one.angle]
            for one in layout.labels(_LETTER * layout.size)
        ],
        "incidents": [
            [int(numbers[one.link]), max(one.begin, start), min(one.end, stop)]
            for one in dict.fromkeys(data.incidents)  # a car in each lane is still one incident
            if numbers[one.link] != OUTSIDE and one.begin < stop and one.end > start
        ],
        "destinations": [places.get(goal, "") for goal in range(len(data.scenario.destinations))],
        "methods": list(methods.items()),
        "pair": data.pair,
        "thinned": any(len(m["trips"]) < 0.7 * len(data.scenario.agents) for m in methods.values()),
    }


def _trips(episode: Episode, numbers: np.ndarray, most: int) -> list[list[float]]:
    """For every so-manyth agent: when she set out, then each link and when she left it."""
    passages = episode.passages
    bounds = passages.bounds[: episode.agents + 1]
    leave = np.nan_to_num(passages.leave, nan=episode.end + 1).round(1)
    trips = []
    for agent in range(0, episode.agents, 1 + int(bounds[-1]) // most):
        rows = slice(bounds[agent], bounds[agent + 1])
        steps = zip(numbers[passages.link[rows]].tolist(), leave[rows].tolist(), strict=True)
        trips.append(
            [*passages.enter[rows][:1].round(1).tolist(), *(v for step in steps for v in step)]
        )
    return [trip for trip in trips if trip]


def _decisions(episode: Episode, numbers: np.ndarray, most: int) -> list[list[Any]]:
    """A learner's real choices: [time, link, destination, link chosen, [[option, Q]]]."""
    choices = episode.choices
    if "cost" not in choices:
        return []
    first, onto = choices["first"], numbers[choices["onto"]]
    sizes = np.diff(first, append=len(onto))
    real = np.flatnonzero(sizes > 1)
    decisions = []
    for i in real[:: 1 + int(sizes[real].sum()) // most].tolist():
        row, rows = choices["chosen"][i], range(first[i], first[i] + sizes[i])
        values = [
            [int(onto[r]), round(-float(choices["cost"][r]), 2)] for r in rows if onto[r] != OUTSIDE
        ]
        time = round(float(choices["time"][row] + choices["lead"][row]), 1)
        if onto[row] != OUTSIDE:
            decisions.append(
                [
                    time,
                    int(numbers[choices["link"][row]]),
                    int(choices["goal"][row]),
                    int(onto[row]),
                    values,
                ]
            )
    return decisions
