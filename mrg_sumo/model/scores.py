"""An episode's scores, as the judge takes them: for the agents, for the others, or for everyone."""

from typing import Literal, get_args

import numpy as np

from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.costs import Cost
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.errors import InputError
from mrg_sumo.model.judge import Score
from mrg_sumo.model.scenario import Scenario

FuelMeasure = Literal["co2", "everyone_co2", "total_co2", "total_fuel"]
"""Grams for a mean agent and for a mean vehicle; grams and millilitres for all vehicles."""
Measure = Literal["trip", "cost", "others_trip", "everyone_trip", "everyone_cost"] | FuelMeasure
"""The first two are the agents'. The others are the background vehicles and SUMO's persons.

Everyone's cost is time, penalties and the agents' priced fuel, since tolls are only transfers.
"""
MEASURES: tuple[Measure, ...] = ("trip", "cost", "others_trip", "everyone_trip", "everyone_cost")
FUEL_MEASURES: tuple[Measure, ...] = get_args(FuelMeasure)
"""Those that only an episode with fuel counted has."""


def score(scenario: Scenario, episode: Episode, measure: Measure) -> Score:
    if measure in FUEL_MEASURES:
        return _burned(scenario, episode, measure)
    cost = Cost(scenario)
    agents = episode.agents
    if measure == "cost":
        paid = cost.trips(episode)
        charged = cost.judged(episode)
        return Score(float(paid.mean()), float(charged.mean()), episode.unfinished)

    values = np.append(episode.all_travel_times, episode.people.travel_time)
    unfinished = np.append(np.isnan(episode.arrival), ~episode.people.finished)
    charged = values.copy()
    lost = cost.lost_time(episode)
    charged[:agents] += lost
    if measure == "everyone_cost":
        values[:agents] += cost.penalties(episode).sum(axis=0) + cost.burnt(episode)
        charged[:agents] += (
            cost.judged_penalties(episode) + cost.burnt(episode) + cost.unburnt(lost)
        )
    who = {"trip": slice(agents), "others_trip": slice(agents, None)}.get(measure, slice(None))
    if not len(values[who]):
        return Score(0.0, 0.0, 0)
    return Score(float(values[who].mean()), float(charged[who].mean()), int(unfinished[who].sum()))


def _burned(scenario: Scenario, episode: Episode, measure: Measure) -> Score:
    if not (scenario.fuel and len(episode.co2)):
        raise InputError(f"{scenario.name}: the backend {scenario.backend} counts no fuel or CO2.")
    values, extra = episode.fuel, _fuel_to_finish(scenario, episode)
    if measure != "total_fuel":
        values, extra = episode.co2, scenario.fuel.co2 * extra
    if measure == "co2":
        values, extra = values[: episode.agents], extra[: episode.agents]
        return Score(float(values.mean()), float((values + extra).mean()), episode.unfinished)
    # People burn nothing, but to strand them is no way to save fuel.
    unfinished = int(np.isnan(episode.arrival).sum() + np.sum(~episode.people.finished))
    among = len(values) if measure == "everyone_co2" else 1
    return Score(float(values.sum() / among), float((values + extra).sum() / among), unfinished)


def _fuel_to_finish(scenario: Scenario, episode: Episode) -> Floats:
    """[vehicles]: millilitres by which a trip that was cut off looks too clean.

    She is charged a start, and the rest of her way at the rate of the fastest road. Where a
    background vehicle was bound is not known, so for her that is an agent's whole mean trip.
    One who was kept off the road burned nothing, and is charged as if she had idled.
    """
    fuel, cut_off = scenario.fuel, np.isnan(episode.arrival)
    if not (fuel and cut_off.any()):
        return np.zeros(len(cut_off))
    seconds = np.full(len(cut_off), scenario.free_flow_trip)
    seconds[: episode.agents] = Cost(scenario).lost_time(episode)
    rate = fuel.per_second(scenario.network.speeds.max())
    idling = np.maximum(fuel.idle * (episode.end - episode.depart) - episode.fuel, 0)
    return np.asarray(cut_off * (idling + fuel.stop + rate * seconds))
