"""The trips of those who walk or ride, from SUMO's record of an episode."""

from collections.abc import Iterable, Iterator, Mapping
from math import inf, nan
from typing import NamedTuple

import numpy as np

from mrg_sumo.formats import xml
from mrg_sumo.model.episode import People
from mrg_sumo.model.scenario import Scenario


class Span(NamedTuple):
    depart: float
    """As scheduled."""
    arrival: float
    """NaN if the trip did not finish."""


def read_people(
    scenario: Scenario,
    persons: Iterable[xml.Element],
    vehicles: Mapping[str, Span],
    riders: Mapping[str, int],
) -> People:
    """`riders` are those who are only a number on a vehicle. They share the whole of its trip."""
    spans = list(_planned(persons, vehicles, scenario.begin))
    for name in sorted(riders.keys() & vehicles.keys()):
        spans += [vehicles[name]] * riders[name]
    depart, arrival = np.array(spans).reshape(-1, 2).T
    due = depart < scenario.horizon
    finished = ~np.isnan(arrival)
    travel_time = np.where(finished, arrival, scenario.horizon) - depart
    return People(travel_time[due], finished[due], scenario.background.uncounted_riders)


def _planned(
    persons: Iterable[xml.Element], vehicles: Mapping[str, Span], begin: float
) -> Iterator[Span]:
    """In the order of their ids, which is the same whoever arrives first."""
    for person in sorted(persons, key=lambda person: person.attrib["id"]):
        text = person.attrib["depart"]
        if text[0].isdigit():
            depart = float(text)
        elif text == "triggered":  # she starts on board, so she is due when her vehicle is
            ride = person.find("ride")
            name = "" if ride is None else ride.get("lines", "")
            depart = vehicles[name].depart if name in vehicles else inf
        else:
            depart = begin
        yield Span(depart, float(person.get("arrival", nan)))
