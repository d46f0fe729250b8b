"""What routes cost in a static game, and which agents face the same choice."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.costs import Cost
from mrg_sumo.model.network import Route
from mrg_sumo.model.scenario import Scenario
from mrg_sumo.model.static.times import StaticTimes

_MOST_BANDS = 12  # of values of time; each has shortest-path trees of its own


@dataclass(frozen=True)
class Group:
    """Agents with the same origin, destination and value of time."""

    first_links: tuple[int, ...]
    goal: int
    per_money: float
    """As in `Cost`."""
    agents: list[int]


@dataclass(frozen=True)
class Band:
    """Groups whose values of time are near enough to share shortest-path trees."""

    per_money: float
    """The least among them, so that the trees never overstate a cost."""
    groups: dict[int, list[int]]
    """Their numbers, by goal."""


@dataclass(frozen=True, eq=False)
class Tariff:
    """Money: a fee for some cordons, as in `Tolls.fees`, and the tolls that are then left."""

    fee: float
    tolls: Floats
    """[links]"""

    @cached_property
    def listed(self) -> list[float]:
        return list(self.tolls.tolist())


class StaticGame:
    """Agents who are `bound` to a route are in no group."""

    def __init__(self, scenario: Scenario, reward: str | None, background: Floats) -> None:
        """`background` is [links]: the vehicles on each that are no agents."""
        network, count = scenario.network, len(scenario.network.links)
        self.scenario, self.cost = scenario, Cost(scenario, reward)
        self.times = StaticTimes(network)
        self.tariffs = [
            Tariff(fee, self.cost.tolls.price(np.arange(count), 0.0, paid))
            for paid, fee in self.cost.tolls.fees(0.0).items()
        ]
        """A route pays by the one that suits it best. Without cordons there is only one."""
        self.turn_costs = self.cost.per_second * network.turn_times
        self.ignored = np.full(count, np.inf)
        """[links]: how many of the drivers on each she may delay without paying for it."""
        if self.cost.social:
            self.ignored = np.zeros(count)
        elif self.cost.shared:
            self.ignored = background
        self.unsteered = background.astype(float)
        """[links]: the drivers who are in no group."""
        members = defaultdict(list)
        each = zip(scenario.agents, self.cost.per_money.tolist(), strict=True)
        for number, (agent, per_money) in enumerate(each):
            if agent.bound:
                np.add.at(self.unsteered, list(agent.route), 1)
            else:
                members[agent.first_links, agent.goal, per_money].append(number)
        self.groups = [Group(*key, agents) for key, agents in members.items()]
        self.bands = _bands(self.groups)
        most = max((len(group.first_links) for group in self.groups), default=0)
        self.first_links = np.array([np.resize(group.first_links, most) for group in self.groups])
        """[groups, most]: each row is filled up by repeating its links."""
        self._extras = bool(self.cost.tolls) or bool(self.turn_costs.any())

    def link_costs(self, drivers: Floats) -> Floats:
        """[links]: what each costs one of so many drivers, without its toll.

        Where she pays for the delay that she causes, that is the marginal cost.
        """
        if self.cost.per_metre:
            return self.scenario.network.lengths
        delayed = np.maximum(drivers - 1 - self.ignored, 0)
        return np.asarray(self.times.at(drivers) + delayed * self.times.added_by_last(drivers))

    def fixed_cost(self, group: Group, route: Route) -> float:
        """The part of a route's cost that no traffic changes: its turns and tolls."""
        if not self._extras:
            return 0.0
        successors = self.scenario.network.successors
        turns = self.turn_costs[[successors[a][b] for a, b in pairwise(route)]]
        money = min(tariff.fee + tariff.tolls[list(route)].sum() for tariff in self.tariffs)
        return float(turns.sum() + group.per_money * money)


def _bands(groups: list[Group]) -> list[Band]:
    values = np.unique([group.per_money for group in groups])
    least = values[:: max(-(-len(values) // _MOST_BANDS), 1)]
    bands = [Band(value, {}) for value in least.tolist()]
    places = least.searchsorted([group.per_money for group in groups], "right") - 1
    for number, (group, place) in enumerate(zip(groups, places.tolist(), strict=True)):
        bands[place].groups.setdefault(group.goal, []).append(number)
    return bands
