"""The first decision, when to leave: a logit choice on the cost to go from each moment.

It goes by expected delays that move slowly from day to day. Plain averaging does not settle here: a
driver delays everyone after her, so an error at one moment grows all through the queue.
"""

from collections import defaultdict
from dataclasses import asdict, dataclass, replace
from math import ceil, exp, inf
from typing import Any, Self

import numpy as np
from scipy.signal import lfilter

from mrg_sumo.methods.base import State
from mrg_sumo.methods.logit import GOLDEN, split
from mrg_sumo.methods.prior.corridors import corridors_of, usual_slack
from mrg_sumo.methods.prior.delays import DelayModel
from mrg_sumo.methods.prior.moves import Clock, Moves
from mrg_sumo.methods.prior.time_to_go import TimeToGo
from mrg_sumo.methods.settings import DepartureSettings
from mrg_sumo.model.arrays import Arrays, Floats
from mrg_sumo.model.costs import Cost
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.externality import caused_delays
from mrg_sumo.model.scenario import Scenario

# Finer than the prior's time bins, since a bin must be no wider than the temperature.
_MOST_BINS = 2500
_MOST_CELLS = 600_000
_NEVER_ARRIVES = 1e12  # a cost; finite, because it is divided by an infinite first temperature
_MOMENT = 1.5  # how far back "a moment earlier" reaches, as a multiple of the temperature
_HOTTER = 10.0  # the temperature starts at this multiple of its final value
_COOLING = 0.7  # and falls during this share of the training


@dataclass(frozen=True, eq=False)
class Departures:
    """What those who choose their departure expect."""

    clock: Clock
    delays: Floats
    """[groups, bins]"""
    least: Floats
    """[groups, 1]: the delay where nobody was seen, which is a signal's mean wait."""
    caused: Floats
    """[groups, bins]: as in `Prior`."""
    temperature: float = inf
    """At first, departures are spread evenly over their windows."""
    excess: float = 0.0
    """Their running mean cost above free flow."""
    rounds: int = 0

    @classmethod
    def at_first(cls, scenario: Scenario) -> Self:
        moves = Moves(scenario)
        span = scenario.horizon - scenario.begin
        bins = max(min(_MOST_BINS, _MOST_CELLS // moves.count), 100)
        width = scenario.step * ceil(span / scenario.step / bins)
        clock = Clock.spanning(scenario, scenario.begin, scenario.horizon, width)
        delays = np.zeros((len(moves.cycle), clock.bins), np.float32)
        return cls(clock, delays, delays[:, :1], delays)

    def chosen(self, scenario: Scenario, cost: Cost) -> list[float]:
        """[agents]: each one's departure. Those who have no choice keep theirs."""
        moves = Moves(scenario)
        clock = self.clock
        agents = scenario.agents
        corridors = corridors_of(scenario, usual_slack(scenario))
        caused = self.caused[moves.group] if cost.social else None
        to_go = TimeToGo(corridors, moves, clock, self.delays[moves.group], cost, caused)
        crowds = defaultdict[Any, dict[Any, list[int]]](lambda: defaultdict(list))
        for i in scenario.choosers:
            who = agents[i]
            crowds[who.first_links, who.goal, cost.per_money[i]][who.schedule].append(i)
        departures = [agent.depart for agent in agents]
        for (first_links, goal, per_money), schedules in crowds.items():
            costs, arrivals = to_go.trips(first_links, goal, per_money, clock.times)
            for schedule, crowd in schedules.items():
                slots = max(ceil((schedule.last - schedule.first) / clock.width), 1)
                width = (schedule.last - schedule.first) / slots
                times = schedule.first + width * (np.arange(slots) + 0.5)
                cost_to_go = np.interp(times, clock.times, costs)
                arrival = times + np.interp(times, clock.times, arrivals - clock.times)
                values = cost_to_go + schedule.penalty(arrival)
                if (arrival <= scenario.horizon).any():  # or failing to arrive would avoid tolls
                    values = np.where(arrival <= scenario.horizon, values, _NEVER_ARRIVES)
                offset = 0.5 if len(crowd) > 1 else (crowd[0] + 1) * GOLDEN % 1
                places = split(values, self.temperature, len(crowd), offset)
                for i, place in zip(crowd, places.tolist(), strict=True):
                    departures[i] = schedule.within(schedule.first + width * place)
        return departures

    def after(
        self,
        scenario: Scenario,
        cost: Cost,
        episodes: list[Episode],
        progress: float,
        rates: DepartureSettings,
    ) -> Self:
        """What they expect after a round, when `progress` of the training is done."""
        moves = Moves(scenario)
        clock = self.clock
        choosers = list(scenario.choosers)
        model = caused = DelayModel.empty(moves, clock)
        for episode in episodes:
            model = model.plus(episode, moves, clock)
            if cost.social:
                caused = caused.plus(episode, moves, clock, caused=caused_delays(scenario, episode))
        if self.rounds:
            least = self.least
            error = _seen(model, moves, self.least) - self.delays
            # Error that was already present a moment earlier was caused by earlier departures.
            # Correcting only the new part is Newton's step for logit choice at a bottleneck.
            kept = exp(-clock.width / (_MOMENT * self.temperature))
            new = error - lfilter([0, 1 - kept], [1, -kept], error, axis=1)
            delays = self.delays + rates.departure_rate * error + rates.departure_slope_rate * new
        else:
            # The first round spreads departures evenly, so there is no peak. Only the waits at
            # signals are kept from it, since those do not depend on when the agents leave.
            delays = np.zeros_like(self.delays)
            signalled = moves.cycle[moves.group, None] > 0
            delays[moves.group] = np.where(signalled, model.estimate(moves, clock), 0)
            least = delays.mean(axis=1, keepdims=True)
        blamed = self.caused + (_seen(caused, moves, 0) - self.caused) / (self.rounds + 2)

        free = [scenario.network.route_time(scenario.free_flow_routes[i]) for i in choosers]
        excess = float(np.mean([cost.trips(episode)[choosers] - free for episode in episodes]))
        excess = self.excess + (0.3 if self.rounds else 1) * (excess - self.excess)
        share = rates.departure_temperature * _HOTTER ** max(1 - progress / _COOLING, 0)
        return replace(
            self,
            delays=delays.clip(0).astype(np.float32),
            least=least,
            excess=excess,
            caused=blamed.astype(np.float32),
            rounds=self.rounds + 1,
            temperature=max(share * excess, clock.width / 2),
        )

    def saved(self) -> State:
        header = {"clock": asdict(self.clock), "excess": self.excess, "rounds": self.rounds}
        arrays = {"delays": self.delays, "least": self.least, "caused": self.caused}
        return header, arrays | {"temperature": np.array([self.temperature])}

    @classmethod
    def restored(cls, header: dict[str, Any], arrays: Arrays) -> Self:
        clock = Clock(**header["clock"])
        temperature = float(arrays["temperature"][0])
        tables = arrays["delays"], arrays["least"], arrays["caused"]
        return cls(clock, *tables, temperature, header["excess"], header["rounds"])


def _seen(model: DelayModel, moves: Moves, otherwise: Floats | float) -> Floats:
    """[groups, bins]: the mean of what was seen, with no smoothing, which would blur a peak."""
    weight = moves.by_group(model.weight)
    return np.where(weight > 0, moves.by_group(model.total) / np.maximum(weight, 1e-9), otherwise)
