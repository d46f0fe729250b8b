"""An episode's scores, as the judge takes them: for the agents, for the others, or for everyone."""

from typing import Literal

import numpy as np

from mrg_sumo.model.costs import Cost
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.judge import Score
from mrg_sumo.model.scenario import Scenario

Measure = Literal["trip", "cost", "others_trip", "everyone_trip", "everyone_cost"]
"""The first two are the agents'. The others are the background vehicles and SUMO's persons.

Everyone's cost is time and penalties, since tolls are only transfers.
"""
MEASURES: tuple[Measure, ...] = ("trip", "cost", "others_trip", "everyone_trip", "everyone_cost")


def score(scenario: Scenario, episode: Episode, measure: Measure) -> Score:
    cost = Cost(scenario)
    agents = episode.agents
    if measure == "cost":
        paid = cost.trips(episode)
        charged = cost.judged(episode)
        return Score(float(paid.mean()), float(charged.mean()), episode.unfinished)

    values = np.append(episode.all_travel_times, episode.people.travel_time)
    unfinished = np.append(np.isnan(episode.arrival), ~episode.people.finished)
    charged = values.copy()
    charged[:agents] += cost.lost_time(episode)
    if measure == "everyone_cost":
        values[:agents] += cost.penalties(episode).sum(axis=0)
        charged[:agents] += cost.judged_penalties(episode)
    who = {"trip": slice(agents), "others_trip": slice(agents, None)}.get(measure, slice(None))
    if not len(values[who]):
        return Score(0.0, 0.0, 0)
    return Score(float(values[who].mean()), float(charged[who].mean()), int(unfinished[who].sum()))
