"""Tolls from a few numbers: one price, or a price at each of several knots in time."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from math import inf

import numpy as np
from scipy.optimize import lsq_linear

from mrg_sumo.formats.design import TollChoice
from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.episode import Episode, Passages
from mrg_sumo.model.externality import caused_on_links
from mrg_sumo.model.scenario import Scenario
from mrg_sumo.model.tolls import Toll

_STEPS = 120  # in which a price that changes over time is written


def _knots(choice: TollChoice) -> Floats:
    return np.linspace(choice.entry.begin or 0, choice.entry.end or 0, choice.entry.knots)


def _window(choice: TollChoice) -> tuple[float, float]:
    return choice.entry.begin or -inf, choice.entry.end or inf


def priced(choice: TollChoice, prices: Sequence[float]) -> list[Toll]:
    """Between knots the price changes evenly."""
    once = choice.entry.once
    if len(prices) == 1:
        return [Toll(choice.links, round(prices[0], 4), *_window(choice), once)]
    knots = _knots(choice)
    times = np.linspace(knots[0], knots[-1], _STEPS + 1).round(3).tolist()
    return [
        Toll(choice.links, round(float(np.interp((a + b) / 2, knots, prices)), 4), a, b, once)
        for a, b in pairwise(times)
    ]


def outside(toll: Toll, choice: TollChoice) -> Iterator[Toll]:
    """The parts of one of today's tolls that a designed one does not replace.

    A cordon replaces only the same cordon, and nothing else replaces that.
    """
    (begin, end), both = _window(choice), tuple(sorted(set(toll.links) & set(choice.links)))
    if toll.once != choice.entry.once or (toll.once and set(toll.links) != set(choice.links)):
        return iter([toll])
    parts = (
        replace(toll, links=tuple(link for link in toll.links if link not in both)),
        replace(toll, links=both, end=min(toll.end, begin)),
        replace(toll, links=both, begin=max(toll.begin, end)),
    )
    return (part for part in parts if part.links and part.begin < part.end)


def guesses(choice: TollChoice, scenario: Scenario, episode: Episode) -> list[Floats]:
    """Prices for the knots: the delay that an agent causes there (Pigou), the delay that she
    meets (Vickrey), and half of the first, since the toll itself thins the traffic."""
    passages, network = episode.passages, scenario.network
    begin, end = _window(choice)
    rows = np.isin(passages.link, choice.links) & (passages.vehicle < episode.agents)
    rows &= (begin <= passages.enter) & (passages.enter < end)
    late = np.nan_to_num(passages.leave, nan=episode.end) - passages.enter
    late = np.maximum(late - network.link_times[passages.link], 0)
    first = np.diff(passages.vehicle, prepend=-1) != 0
    met: Floats = late + np.where(
        first, passages.enter - episode.depart[passages.vehicle], np.roll(late, 1)
    )
    caused = caused_on_links(scenario, episode)
    if choice.entry.once:  # one price stands for all that she causes and meets beyond her gate
        caused, met = (_from_here_on(passages, seconds) for seconds in (caused, met))
        crossings = np.flatnonzero(rows)
        rows[crossings[np.diff(passages.vehicle[crossings], prepend=-1) == 0]] = False
    value = np.array([agent.value_of_time for agent in scenario.agents])[passages.vehicle[rows]]
    knots, times = _knots(choice), passages.enter[rows]
    basis = np.array([np.interp(times, knots, unit) for unit in np.eye(len(knots))]).T
    basis = np.vstack([basis, 1e-3 * np.eye(len(knots))])  # where nobody drives, no toll
    return [
        lsq_linear(basis, np.append(seconds[rows] * value, np.zeros(len(knots))), (0, inf)).x
        for seconds in (caused, met, caused / 2)
    ]


def _from_here_on(passages: Passages, seconds: Floats) -> Floats:
    """[passages]: the sum over each, and over the rest of that vehicle's trip."""
    so_far = np.append(0, seconds.cumsum())
    return np.asarray(so_far[passages.bounds[passages.vehicle + 1]] - so_far[:-1])
