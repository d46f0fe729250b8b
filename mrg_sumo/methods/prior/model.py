"""The value prior as plain data, and how it is learned from every vehicle that drove."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from math import inf
from typing import Any, Self

import numpy as np

from mrg_sumo.methods.base import State, nested, packed, unnested, unpacked
from mrg_sumo.methods.prior.delays import DelayModel
from mrg_sumo.methods.prior.moves import Clock, Moves, usual_width
from mrg_sumo.methods.prior.planned import planned_delays
from mrg_sumo.methods.settings import Settings
from mrg_sumo.model.arrays import Arrays, Floats
from mrg_sumo.model.costs import Cost
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.externality import caused_delays
from mrg_sumo.model.scenario import Scenario

_TABLES = ("delays", "shares", "caused")


@dataclass(frozen=True, eq=False)
class Prior:
    settings: Settings
    reward: str
    clock: Clock
    trip_cost: float
    """A typical trip's cost, which sets the scale of values and of exploration."""
    delays: Floats | None = None
    """[moves, bins]: the usual ones, if they are learned."""
    shares: Floats | None = None
    """[turns]: with network-wide information, the share of its link's traffic that each takes."""
    caused: Floats | None = None
    """[moves, bins]: under the social reward, the delay that each move causes everyone else."""
    punctual: bool = False
    """Whether costs to go take in the penalties for arriving early or late."""
    paced: bool = False
    """Whether it was learned with a choice of speed."""

    @property
    def unit(self) -> float:
        """The cost that a feature or a network's output of 1 stands for."""
        return self.trip_cost * (1.0 if self.settings.prior == "none" else 0.25)

    def saved(self) -> State:
        header = {
            "learner": self.settings.recorded() | {"time_bin": self.clock.width},
            "reward": self.reward,
            "clock": asdict(self.clock),
            "trip_cost": self.trip_cost,
            "punctual": self.punctual,
            "paced": self.paced,
        }
        tables = {name: getattr(self, name) for name in _TABLES}
        return header, {name: table for name, table in tables.items() if table is not None}

    @classmethod
    def restored(cls, header: Mapping[str, Any], arrays: Arrays) -> Self:
        settings = Settings(**header["learner"])
        clock = Clock(**header["clock"])
        delays, shares, caused = (arrays.get(name) for name in _TABLES)
        flags = {name: header.get(name, False) for name in ("punctual", "paced")}
        tables = delays, shares, caused
        return cls(settings, header["reward"], clock, header["trip_cost"], *tables, **flags)


def typical_trip(scenario: Scenario, reward: str, episode: Episode) -> float:
    """The mean cost of the trips that finished, since a gridlock tells little of a typical one."""
    if scenario.choosers:  # penalties are no part of the cost to go
        return episode.mean_travel_time
    costs = Cost(scenario, reward).trips(episode)
    home = ~np.isnan(episode.arrival[: episode.agents])
    return float(costs[home].mean() if home.any() else costs.mean())


def first_guess(scenario: Scenario) -> float:
    """At the cost of a typical trip, before anybody has driven."""
    return 1.5 * scenario.free_flow_trip


class PriorLearner:
    """Its first `prior` needs no training: the signal plans, and live traffic if agents see it."""

    def __init__(
        self,
        scenario: Scenario,
        settings: Settings,
        reward: str,
        punctual: bool = False,
        period: tuple[float, float] | None = None,
    ) -> None:
        """With `punctual`, penalties count wherever they can change an agent's best route.

        The first prior covers the whole episode, or else just this `period`.
        """
        self._scenario = scenario
        self._settings = settings
        self._reward = reward
        self._cost = Cost(scenario, reward)
        self._moves = Moves(scenario)
        self._punctual = punctual and settings.prior != "none" and len(self._cost.urgencies) > 1
        self.episodes = 0
        """How many it has learned from."""
        begin, end = period or (scenario.begin, scenario.horizon)
        clock = Clock.spanning(scenario, begin, end, settings.time_bin)
        known = "planned" if settings.prior in ("learned", "planned") else "free-flow"
        self._begin(settings.model_copy(update={"prior": known}), clock, first_guess(scenario))
        self._update([])

    def _begin(self, settings: Settings, clock: Clock, trip_cost: float) -> None:
        trip_cost = max(trip_cost, 1e-9)
        paced = self._scenario.speed_choice and self._settings.prior != "none"
        prior = Prior(settings, self._reward, clock, trip_cost)
        self.prior = replace(prior, punctual=self._punctual, paced=paced)
        self._delays = self._caused = DelayModel.empty(self._moves, clock)
        self._plan(self.prior)
        if settings.prior == "planned":
            self.prior = replace(self.prior, delays=self._planned)

    def _plan(self, prior: Prior) -> None:
        self._planned = None
        if self._cost.per_second and prior.settings.prior in ("learned", "planned"):
            self._planned = planned_delays(self._scenario, self._moves, prior.clock)

    def learn(
        self,
        episodes: Sequence[Episode],
        trip_cost: float | None = None,
        periods: Floats | None = None,
    ) -> None:
        """The first episode sets the clock and, unless it is given, the cost of a typical trip.

        Given the [periods, 2] in which agents may drive, it starts afresh with a clock over those.
        """
        clock = None
        if periods is not None:
            width = self._settings.time_bin or usual_width(self._scenario, periods)
            clock = Clock.over(self._scenario, periods, width)
        if self.episodes:
            if clock:
                self._begin(self.prior.settings, clock, self.prior.trip_cost)
            self.episodes += len(episodes)
            self._update(episodes)
            return
        clock = clock or Clock.covering(self._scenario, episodes[0], self._settings.time_bin)
        trip_cost = trip_cost or typical_trip(self._scenario, self._reward, episodes[0])
        self._begin(self._settings, clock, trip_cost)
        self._update(episodes)
        self.episodes = len(episodes)

    def _update(self, episodes: Sequence[Episode]) -> None:
        prior = self.prior
        settings = self.prior.settings
        moves = self._moves
        learned = settings.prior == "learned"
        watching = settings.information == "network"
        if not (self._cost.per_second and (learned or watching)):
            return  # only a cost of time has delays
        memory = 1 - 1 / (settings.memory_episodes + settings.memory_growth * self.episodes)
        margin = settings.outlier_margin * prior.trip_cost if watching else inf
        for episode in episodes:
            self._delays = self._delays.plus(episode, moves, prior.clock, memory, margin)
        if watching:
            prior = replace(prior, shares=self._delays.shares(moves))
        if learned:
            delays = self._delays.estimate(moves, prior.clock, settings.smoothing, self._planned)
            prior = replace(prior, delays=delays)
        if learned and self._cost.social:
            for episode in episodes:
                seen = caused_delays(self._scenario, episode)
                self._caused = self._caused.plus(episode, moves, prior.clock, memory, caused=seen)
            caused = self._caused.estimate(moves, prior.clock, settings.smoothing)
            prior = replace(prior, caused=caused)
        self.prior = prior

    @property
    def weight(self) -> float:
        """How many episodes the delays are a mean of, less what has been forgotten."""
        return float(self._delays.weight.max())

    def state(self) -> Arrays:
        header, arrays = self.prior.saved()
        arrays = nested("prior", arrays) | nested("delays", vars(self._delays))
        if self._cost.social:
            arrays |= nested("caused", vars(self._caused))
        return packed(header | {"episodes": self.episodes}, arrays)

    def restore(self, state: Arrays) -> None:
        header, arrays = unpacked(state)
        self.prior = Prior.restored(header, unnested("prior", arrays))
        self._plan(self.prior)
        self.episodes = header["episodes"]
        self._delays = DelayModel(**unnested("delays", arrays))
        if self._cost.social:
            self._caused = DelayModel(**unnested("caused", arrays))
