"""Counts the fuel of an episode on a Python backend, from when each vehicle drove and stood."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from mrg_sumo.model.arrays import Floats, Ints
from mrg_sumo.model.episode import Episode, Passages
from mrg_sumo.model.fuel import LEAST_STOP, Fuel
from mrg_sumo.model.scenario import Scenario


class Drives(NamedTuple):
    """[passages], in seconds. She drives at a steady speed, and then stands at the link's end."""

    start: Floats
    """When she is across the node."""
    reach: Floats
    """When she reaches the link's end, or would have. NaN if the backend cannot tell."""


class Trip(NamedTuple):
    """[her links], as far as one vehicle has come."""

    links: Ints
    enter: Floats
    drives: Drives
    leave: Floats


def burnt(fuel: Fuel, metres: Floats, enter: Floats, drives: Drives, leave: Floats) -> Floats:
    """[passages], in millilitres. She crosses a node at her speed on the link beyond it."""
    seconds = drives.reach - drives.start
    speed = np.divide(metres, seconds, out=np.zeros(len(metres)), where=seconds > 0)
    driven = speed * (np.minimum(drives.reach, leave) - enter)
    stops = leave - drives.reach > LEAST_STOP
    return fuel.idle * (leave - enter) + fuel.per_metre(speed) * driven + fuel.stop * stops


def with_passage_fuel(episode: Episode, drives: Drives, scenario: Scenario) -> Episode:
    """With `Passages.fuel`. She idles through the time that she is charged for a teleport."""
    passages, network, fuel = episode.passages, scenario.network, scenario.fuel
    assert fuel
    leave, bounds = _left(passages, episode.end), passages.bounds
    started = np.diff(bounds) > 0
    last, home = bounds[1:][started] - 1, np.nan_to_num(episode.arrival, nan=episode.end)
    unhindered = drives.start + network.link_times[passages.link]
    guess = np.where(np.isnan(passages.leave), np.maximum(leave, unhindered), leave)
    drives = drives._replace(reach=np.where(np.isnan(drives.reach), guess, drives.reach))
    amounts = burnt(fuel, network.lengths[passages.link], passages.enter, drives, leave)
    amounts[last] += fuel.idle * np.maximum(home[started] - leave[last], 0.0)
    return replace(episode, passages=replace(passages, fuel=amounts))


def with_totals(episode: Episode, scenario: Scenario) -> Episode:
    """With each vehicle's fuel and CO2. What she drove aside counts at a steady speed."""
    fuel, passages, aside = scenario.fuel, episode.passages, episode.aside
    assert fuel
    totals = np.zeros(len(episode.depart))
    np.add.at(totals, passages.vehicle, passages.fuel)
    if aside:
        others = scenario.whole_background.other_links
        metres = np.append(scenario.network.lengths, list(others.values()))[aside.link]
        # Her speed is not known on a link that she never left, so there she only idles.
        drives = Drives(aside.enter, np.nan_to_num(aside.leave, nan=np.inf))
        amounts = burnt(fuel, metres, aside.enter, drives, _left(aside, episode.end))
        np.add.at(totals, aside.vehicle, amounts)
    return replace(episode, fuel=totals, co2=fuel.co2 * totals)


def _left(passages: Passages, end: float) -> Floats:
    return np.where(np.isnan(passages.leave), np.maximum(end, passages.enter), passages.leave)
