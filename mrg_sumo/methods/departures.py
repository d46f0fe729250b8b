"""The first decision, when to leave: a logit choice on the cost to go from each moment.

It goes by expected delays that move slowly from day to day. Plain averaging does not settle here: a
driver delays everyone after her, so an error at one moment grows all through the queue.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import asdict, dataclass, replace
from math import ceil, exp, inf
from typing import Any, NamedTuple, Self

import numpy as np
from scipy.signal import lfilter

from mrg_sumo.methods.base import State, nested, unnested
from mrg_sumo.methods.cruising import cruising_trips
from mrg_sumo.methods.logit import GOLDEN, split
from mrg_sumo.methods.masses import Mass, gathered, headway, mass_at_opening, masses_at, with_ramps
from mrg_sumo.methods.peaks import busy_periods, first_slack, reach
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
from mrg_sumo.model.schedule import Schedule

# Finer than the prior's time bins, since a bin must be no wider than the temperature.
_MOST_BINS = 6000  # for each peak
_MOST_CELLS = 600_000  # for each of up to `_MOST_PEAKS`
_MOST_PEAKS = 4
_NEVER_ARRIVES = 1e12  # a cost; finite, because it is divided by an infinite first temperature
_MOMENT = 1.5  # how far back "a moment earlier" reaches, as a multiple of the temperature
_HOTTER = 10.0  # the temperature starts at this multiple of its final value
_COOLING = 0.7  # and falls during this share of the training
_RUNNING = 0.3  # the weight of the latest round in a running mean
_UNLIKELY = 5.0  # temperatures above the best departure, where hardly anyone leaves
_NEARLY = 0.8  # the slack is doubled once a best departure costs this share of it
_UNBOUNDED = ("temperature", "slack", "ceiling", "regret")  # saved as arrays: JSON has no infinity


class _Choice(NamedTuple):
    """What agents with the same trip and schedule choose from: slots of `width`, from `first`."""

    crowd: list[int]
    schedule: Schedule
    first: float
    width: float
    values: Floats
    """[slots]: the whole cost of leaving in each."""
    arrivals: Floats
    """[slots]"""

    @property
    def ends(self) -> Floats:
        """[slots]"""
        return self.first + self.width * np.arange(1, len(self.values) + 1)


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
    """At first, departures are spread evenly over all that lies within the slack."""
    excess: float = 0.0
    """Their running mean cost above free flow."""
    rounds: int = 0
    slack: float = inf
    """As in peaks.py. A policy that was stored without one looks at the whole window, takes the
    route that is cheapest without penalties, and forms no masses."""
    latest: Floats | None = None
    """[groups, bins]: the delays that these very departures met. They show where masses form."""
    ceiling: float = inf
    """With tolls: about the most that a chosen departure is expected to cost above free flow."""
    regret: float = inf
    """What agents could have saved on average by leaving at another time, given `latest`."""
    kept: "Departures | None" = None
    """Where a toll has steps: the round whose departures are driven after training.

    A mass must be placed to within one car, so it needs departures that have been tried.
    """
    training: bool = False
    paced: bool = False
    """Whether they expect to cruise at their best speed, where they can, and not at the limit."""

    @classmethod
    def at_first(cls, scenario: Scenario, cost: Cost, paced: bool = False) -> Self:
        slack = first_slack(scenario)
        clock = _clock(scenario, slack)
        delays = np.zeros((len(Moves(scenario).cycle), clock.bins), np.float32)
        first = cls(clock, delays, delays[:, :1], delays, slack=slack, paced=paced)
        return first._widened(scenario, cost)

    def for_training(self) -> Self:
        """Without masses, which would hide the delays of the moments that they gather."""
        return replace(self, training=True)

    def chosen(self, scenario: Scenario, cost: Cost) -> list[float]:
        """[agents]: each one's departure. Those who have no choice keep theirs."""
        if self.kept and not self.training:
            return self.kept.chosen(scenario, cost)
        departures = [agent.depart for agent in scenario.agents]
        felt = self._felt(scenario, cost)
        masses = self._masses(scenario, cost, felt)
        for choice in self._choices(scenario, felt):
            crowd, schedule, first, width, values, _ = choice
            offset = 0.5 if len(crowd) > 1 else (crowd[0] + 1) * GOLDEN % 1
            times = first + width * split(values, self.temperature, len(crowd), offset)
            together = masses.get(crowd[0], [])
            if first == schedule.first and self.slack < inf and not self.training:
                together = [mass_at_opening(first, choice.ends, values), *together]
            times = gathered(times, together)
            for i, time in zip(crowd, times.tolist(), strict=True):
                departures[i] = schedule.within(time)
        return departures

    def _masses(self, scenario: Scenario, cost: Cost, felt: Cost) -> dict[int, list[Mass]]:
        """By each crowd's first agent."""
        if self.latest is None or felt is cost:
            return {}
        seen, found = replace(self, delays=self.latest), {}
        both = seen._choices(scenario, felt), seen._choices(scenario, cost)
        for ramped, true in zip(*both, strict=True):
            added, agent = ramped.values - true.values, true.crowd[0]
            apart = headway(scenario, agent)
            found[agent] = masses_at(true.ends, added, true.arrivals, self.temperature, apart)
        return found

    def _next_kept(
        self, scenario: Scenario, cost: Cost, episode: Episode, seen: Floats, progress: float
    ) -> "Departures | None":
        """Whole cars never quite settle round a step, so the best of the late rounds is kept."""
        felt = self._felt(scenario, cost)
        if felt is cost:
            return None
        tried = replace(self, latest=seen, kept=None)
        if progress < _COOLING or not scenario.every_day_alike:  # or a lucky day would win
            return tried
        regret = 0.0
        for one in replace(self, delays=seen)._choices(scenario, felt):
            paid = np.interp(episode.depart[one.crowd], one.ends - one.width / 2, one.values)
            regret += float((paid - one.values.min()).sum()) / len(scenario.choosers)
        if self.kept and self.kept.regret < regret:
            return self.kept
        return replace(tried, regret=regret)

    def _felt(self, scenario: Scenario, cost: Cost) -> Cost:
        """The cost as the logit choice sees it."""
        if cost.tolls and self.slack < inf and self.rounds:
            return with_ramps(scenario, cost, self.ceiling, self.excess)
        return cost

    def _next_ceiling(self, scenario: Scenario, cost: Cost) -> float:
        choices = self._choices(scenario, self._felt(scenario, cost))
        best = max(one.values.min() - _free_flow(scenario, one.crowd[0]) for one in choices)
        now = float(best) + _UNLIKELY * self.temperature
        return now if self.ceiling == inf else self.ceiling + _RUNNING * (now - self.ceiling)

    def _cruises(self, scenario: Scenario, cost: Cost) -> bool:
        return bool(self.paced and scenario.speed_choice and cost.fuel)

    def _choices(self, scenario: Scenario, cost: Cost) -> Iterator[_Choice]:
        moves, clock, agents = Moves(scenario), self.clock, scenario.agents
        corridors = corridors_of(scenario, usual_slack(scenario))
        caused = self.caused[moves.group] if cost.social else None
        urgencies = cost.urgencies if self.slack < inf else (1.0,)
        delays = self.delays[moves.group]
        paced = self._cruises(scenario, cost)
        to_go = TimeToGo(corridors, moves, clock, delays, cost, caused, urgencies, paced)
        cruising = cruising_trips(scenario, cost) if paced else None
        crowds = defaultdict[Any, dict[Any, list[int]]](lambda: defaultdict(list))
        for i in scenario.choosers:
            who = agents[i]
            crowds[who.first_links, who.goal, cost.per_money[i]][who.schedule].append(i)
        for (first_links, goal, per_money), schedules in crowds.items():
            costs, arrivals = to_go.all_trips(first_links, goal, per_money, clock.times)
            for crowd in schedules.values():
                # The costs count the time that she loses by cruising, but the arrivals do not.
                lost = cruising(crowd[0]).lost if cruising else 0.0
                yield self._choice(scenario, crowd, costs, arrivals + lost)

    def _choice(
        self, scenario: Scenario, crowd: list[int], costs: Floats, arrivals: Floats
    ) -> _Choice:
        """`costs` and `arrivals` are [ways, bins]."""
        who, clock, moments = scenario.agents[crowd[0]], self.clock, self.clock.times
        schedule = who.schedule
        assert schedule
        first, last = schedule.first, schedule.last
        if self.slack < inf:
            # Slots keep in step with the clock, so that they stay put when the slack grows.
            first, last = reach(who, self.slack)
            first = max(first - (first - clock.begin) % clock.width, schedule.first)
            last = min(last + (clock.begin - last) % clock.width, schedule.last)
        slots = max(ceil((last - first) / clock.width), 1)
        width = (last - first) / slots
        times = first + width * (np.arange(slots) + 0.5)
        arrival = times + np.array([np.interp(times, moments, way - moments) for way in arrivals])
        values = np.array([np.interp(times, moments, way) for way in costs])
        values += schedule.penalty(arrival)
        if (arrival <= scenario.horizon).any():  # or failing to arrive would avoid tolls
            values = np.where(arrival <= scenario.horizon, values, _NEVER_ARRIVES)
        best = values.argmin(axis=0), np.arange(slots)
        return _Choice(crowd, schedule, first, width, values[best], arrival[best])

    def _widened(self, scenario: Scenario, cost: Cost) -> Self:
        """With more slack, if a departure beyond it could be somebody's best."""
        needed = 0.0
        for crowd, schedule, _, _, values, _ in self._choices(scenario, cost):
            who = scenario.agents[crowd[0]]
            if reach(who, self.slack) != reach(who, inf):
                free = _free_flow(scenario, crowd[0])
                alone = free + float(schedule.penalty(who.depart + free))
                needed = max(needed, values.min() - alone)
        if needed <= _NEARLY * self.slack:
            return self
        clock = _clock(scenario, 2 * self.slack)
        before, part = self.clock.locate(clock.times)
        delays, caused = (
            (table[:, before] * (1 - part) + table[:, before + 1] * part).astype(np.float32)
            for table in (self.delays, self.caused)
        )
        new = np.abs(self.clock.times[before] - clock.times) > self.clock.width
        delays[:, new], caused[:, new] = self.least, 0
        wider = replace(self, clock=clock, delays=delays, caused=caused, slack=2 * self.slack)
        return replace(wider, latest=None, kept=None)._widened(scenario, cost)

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

        free = [_free_flow(scenario, i) for i in choosers]
        if self._cruises(scenario, cost):  # or her fuel would pass for congestion, and spread them
            free = [trip.cost for trip in map(cruising_trips(scenario, cost), choosers)]
        excess = float(np.mean([cost.trips(episode)[choosers] - free for episode in episodes]))
        excess = self.excess + (_RUNNING if self.rounds else 1) * (excess - self.excess)
        share = rates.departure_temperature * _HOTTER ** max(1 - progress / _COOLING, 0)
        learned = replace(
            self,
            delays=delays.clip(0).astype(np.float32),
            least=least,
            latest=None,
            excess=excess,
            caused=blamed.astype(np.float32),
            rounds=self.rounds + 1,
            temperature=max(share * excess, clock.width / 2),
        )
        if cost.tolls:
            seen = _seen(model, moves, least).astype(np.float32)
            kept_round = self._next_kept(scenario, cost, episodes[-1], seen, progress)
            ceiling = learned._next_ceiling(scenario, cost)
            learned = replace(learned, ceiling=ceiling, kept=kept_round)
        return learned._widened(scenario, cost)

    def saved(self) -> State:
        header = {"clock": asdict(self.clock), "excess": self.excess, "rounds": self.rounds}
        header["paced"] = self.paced
        arrays = {"delays": self.delays, "least": self.least, "caused": self.caused}
        if self.latest is not None:
            arrays["latest"] = self.latest
        if self.kept:
            header["kept"], tables = self.kept.saved()
            arrays |= nested("kept", tables)
        return header, arrays | {name: np.array([getattr(self, name)]) for name in _UNBOUNDED}

    @classmethod
    def restored(cls, header: dict[str, Any], arrays: Arrays) -> Self:
        unbounded = (float(arrays.get(name, [inf])[0]) for name in _UNBOUNDED)
        temperature, slack, ceiling, regret = unbounded
        kept = header.get("kept")
        return cls(
            clock=Clock(**header["clock"]),
            delays=arrays["delays"],
            least=arrays["least"],
            caused=arrays["caused"],
            temperature=temperature,
            excess=header["excess"],
            rounds=header["rounds"],
            slack=slack,
            latest=arrays.get("latest"),
            ceiling=ceiling,
            regret=regret,
            paced=header.get("paced", False),
            kept=cls.restored(kept, unnested("kept", arrays)) if kept else None,
        )


def _free_flow(scenario: Scenario, agent: int) -> float:
    return scenario.network.route_time(scenario.free_flow_routes[agent])


def _clock(scenario: Scenario, slack: float) -> Clock:
    periods = busy_periods(scenario, slack)
    steps = np.diff(periods) / scenario.step
    affordable = max(_MOST_CELLS // Moves(scenario).count, 100) * min(len(periods), _MOST_PEAKS)
    steps_a_bin = max(steps.max() / _MOST_BINS, steps.sum() / affordable, 1)
    return Clock.over(scenario, periods, scenario.step * ceil(steps_a_bin))


def _seen(model: DelayModel, moves: Moves, otherwise: Floats | float) -> Floats:
    """[groups, bins]: the mean of what was seen, with no smoothing, which would blur a peak."""
    weight = moves.by_group(model.weight)
    return np.where(weight > 0, moves.by_group(model.total) / np.maximum(weight, 1e-9), otherwise)
