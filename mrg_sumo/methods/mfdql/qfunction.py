"""Q(observation, action, mean action) = -(prior cost to go + a network's correction).

The network's size grows with turns plus destinations, never with their product.
"""

from dataclasses import dataclass, field
from functools import cached_property
from math import inf
from typing import Any, NamedTuple

import numpy as np

from mrg_sumo.methods.mfdql.forecast import Forecaster
from mrg_sumo.methods.mfdql.network import forward, initial_weights
from mrg_sumo.methods.mfdql.settings import Settings
from mrg_sumo.methods.moves import Clock, Moves
from mrg_sumo.methods.rewards import distances
from mrg_sumo.methods.time_to_go import TimeToGo
from mrg_sumo.model.arrays import Arrays, Floats, Ints
from mrg_sumo.model.network import OUTSIDE
from mrg_sumo.model.paths import ShortestPaths
from mrg_sumo.model.scenario import Scenario

_BUMPS = 20
_PEAKS = np.arange(_BUMPS) / 1.5
_FEATURES = _BUMPS + 10


class Options(NamedTuple):
    """A row for each option of some decisions: what the agent knew of it."""

    goal: Ints
    time: Floats
    lead: Floats
    here: Floats
    """Vehicles on `link`; at her origin, the agents waiting to start on `onto`."""
    link: Ints
    onto: Ints
    mean_action: Floats
    halted: Floats
    """Standing vehicles on `onto`."""
    live: Floats
    """What the traffic all over the network then added to the usual time to go."""

    def take(self, rows: Any) -> "Options":
        return Options._make(column[rows] for column in self)


@dataclass(frozen=True, eq=False)
class Parameters:
    """All that is learned or calibrated; plain data, which a saved policy holds."""

    settings: Settings
    reward: str
    clock: Clock
    trip_cost: float
    """A typical trip's cost, which sets the scale of values and of exploration."""
    destinations: tuple[tuple[int, ...], ...]
    networks: tuple[Arrays, ...]
    """The weights of one network, or of one for each destination."""
    delays: Floats | None = None
    usual: Arrays = field(default_factory=dict)
    """With network-wide information: as `Evidence.usual`, and the weights of the `forecast`."""
    forecast: Arrays = field(default_factory=dict)

    @property
    def unit(self) -> float:
        """The cost that an output of 1 stands for."""
        return self.trip_cost * (1.0 if self.settings.prior == "none" else 0.25)


def initial_q_weights(scenario: Scenario, settings: Settings, rng: np.random.Generator) -> Arrays:
    rows = {
        "move": Moves(scenario).count,
        "onto": len(scenario.network.links),
        "goal": len(scenario.destinations) + 1,  # the last for those that training never saw
    }
    features = _FEATURES + (settings.information == "network")
    return initial_weights(features, settings.width, (), rows, rng)


class Inputs(NamedTuple):
    prior: Floats
    features: Floats
    ids: Ints
    network: Ints
    """Which network values each row."""


class QFunction:
    """Parameters put to work on a scenario. Values are costs to go, which is minus Q."""

    def __init__(self, parameters: Parameters, scenario: Scenario) -> None:
        self.parameters, self._scenario = parameters, scenario
        self._moves = Moves(scenario)
        clock, delays = parameters.clock, parameters.delays
        none = np.broadcast_to(np.float32(0), (self._moves.count, clock.bins))
        self._delays = none if delays is None else delays
        self.to_go = TimeToGo(scenario, self._moves, clock, self._delays)
        self._learned = None if parameters.delays is None else self.to_go
        self._live = parameters.settings.information == "network"
        known = {links: number for number, links in enumerate(parameters.destinations)}
        self._goals = np.array([known.get(links, len(known)) for links in scenario.destinations])
        links = scenario.network.links
        self._per_storage = np.array([*(1 / link.storage for link in links), 0.0])
        self._headway = np.array([link.delay_per_vehicle for link in links])
        unit, span = parameters.unit, parameters.clock.width * (parameters.clock.bins - 1)
        self._scales, self._caps = np.array([
            (1 / span, 1), (1, 2), (0.5, inf), (1 / unit, 20), (1, 2), (0.5, inf), (1, 2),
            (0.5 / unit, 4), (0.25 / unit, 4), (1 / unit, 4), *[(0.5 / unit, 4)] * self._live,
        ]).T  # fmt: skip

    @cached_property
    def _distances(self) -> ShortestPaths:
        return distances(self._scenario)

    @cached_property
    def forecaster(self) -> Forecaster:
        network, known = self._scenario.network, self.parameters
        return Forecaster(
            network, self._moves, known.clock, known.trip_cost, self._delays, known.usual
        )

    def _start_waits(self, options: Options) -> Floats | None:
        """From the length of each line, which varies too much to go by the clock. NaN en route."""
        if options.link.min() != OUTSIDE:
            return None
        waited, places = self.parameters.usual["starts"][:, options.onto]
        headway = self._headway[options.onto]
        learned = (waited + headway) / (places + 1) * (options.here + 1)
        # Training may never have seen a line here, but none moves faster than the link's capacity.
        return np.where(
            options.link == OUTSIDE, np.maximum(learned, headway * options.here), np.nan
        )

    def inputs(self, options: Options, today: TimeToGo | None = None) -> Inputs:
        """Given `today`'s time to go, the column `live` is filled in here."""
        parameters, clock = self.parameters, self.parameters.clock
        move, ready = self._moves.legal(options.link, options.onto), options.time + options.lead
        free = self._moves.time[move] + self._scenario.free_flow.to_go[options.goal, options.onto]
        usual = self._learned(move, ready, options.goal) if self._learned else free
        if today and ((wait := self._start_waits(options)) is not None or today is not self.to_go):
            options.live[:] = today(move, ready, options.goal, wait) - usual
        prior: Floats
        if parameters.settings.prior == "none":
            prior = free = np.zeros(len(move))
        elif parameters.reward == "distance":
            prior = free = (
                self._distances.link_costs[options.onto]
                + self._distances.to_go[options.goal, options.onto]
            )
        else:
            prior, free = usual + options.lead, free + options.lead

        per_storage, mean_action = self._per_storage[options.onto], options.mean_action
        # Acting calls this for a few rows at a time, so it is the number of operations that counts.
        columns = np.array([
            ready - clock.begin, mean_action * per_storage, np.log1p(mean_action),
            mean_action * self._headway[options.onto], options.halted * per_storage,
            np.log1p(options.halted), options.here * self._per_storage[options.link],
            prior - free, free, options.lead, *[options.live] * self._live,
        ]).T  # fmt: skip
        columns = np.minimum(columns * self._scales, self._caps)
        bumps = np.maximum(1 - np.abs(columns[:, :1] * ((_BUMPS - 1) / 1.5) - _PEAKS), 0)
        features = np.concatenate([bumps, columns], axis=1, dtype=np.float32)
        if self._live and parameters.settings.prior != "none":
            prior = prior + options.live
        goal = self._goals[options.goal]
        ids = np.array([move, options.onto, goal]).T
        return Inputs(prior, features, ids, goal * (not parameters.settings.shared))

    def costs(self, inputs: Inputs, networks: tuple[Arrays, ...] | None = None) -> Floats:
        networks = networks or self.parameters.networks
        if len(networks) == 1:
            output = forward(networks[0], inputs.features, inputs.ids)
        else:
            output = np.zeros(len(inputs.prior))
            for number in np.unique(inputs.network):
                rows = inputs.network == number
                output[rows] = forward(networks[number], inputs.features[rows], inputs.ids[rows])
        return np.asarray(inputs.prior + self.parameters.unit * output)
