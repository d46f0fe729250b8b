"""The Q-function: Q(observation, action, mean action) = -(prior + the network's correction).

Values are kept as costs to go, which are minus Q.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import count, takewhile
from typing import Any, NamedTuple, Self

import numpy as np

from mrg_sumo.methods.base import OtherDemandError, State, nested, unnested
from mrg_sumo.methods.dqn.features import Encoder, Seen
from mrg_sumo.methods.prior.model import Prior
from mrg_sumo.model.arrays import Arrays, Floats, Ints
from mrg_sumo.model.paths import Destination
from mrg_sumo.model.scenario import Scenario

ANY_TIME = -1


@dataclass(frozen=True, eq=False)
class Learned:
    """All that the values rest on, as plain data."""

    prior: Prior
    features: tuple[str, ...] = ()
    destinations: tuple[Destination, ...] = ()
    """Those that the networks know, by number."""
    networks: tuple[Arrays, ...] = ()
    """The weights of one Q-network, of one for each destination, or of none."""
    expectations: Mapping[tuple[int, int, int], float] = field(default_factory=dict)
    """The mean action that each agent expects, by (agent, link, time bin or ANY_TIME)."""

    def expected(self, agent: int, link: int, time: float) -> float:
        """What she met there at that time, or else at any time, or else nobody but herself."""
        whenever = self.expectations.get((agent, link, ANY_TIME), 1.0)
        return self.expectations.get((agent, link, self.prior.clock.bin(time)), whenever)

    def saved(self, scenario: Scenario) -> State:
        header, arrays = self.prior.saved()
        for number, weights in enumerate(self.networks):
            arrays |= nested(f"network{number}", weights)
        arrays["expectations"] = np.array([(*key, x) for key, x in self.expectations.items()])
        known = {"features": self.features, "destinations": self.destinations}
        return header | known | {"agents": len(scenario.agents)}, arrays

    @classmethod
    def restored(cls, scenario: Scenario, header: Mapping[str, Any], arrays: Arrays) -> Self:
        networks = takewhile(bool, (unnested(f"network{number}", arrays) for number in count()))
        rows = arrays["expectations"].tolist()
        if rows and header["agents"] != len(scenario.agents):
            raise OtherDemandError("it holds the memories of other agents than this scenario's.")
        found = cls(
            prior=Prior.restored(header, arrays),
            features=tuple(header["features"]),
            destinations=tuple(map(tuple, header["destinations"])),
            networks=tuple(networks),
            expectations={(int(a), int(link), int(at)): x for a, link, at, x in rows},
        )
        found.goal_numbers(scenario)
        return found

    def goal_numbers(self, scenario: Scenario) -> Ints:
        """[the scenario's destinations]: the networks' number for each.

        One that training never saw counts as a known one that holds its links, or else as "other".
        """
        known = {links: number for number, links in enumerate(self.destinations)}
        holding = {link: number for links, number in known.items() for link in links}
        numbers = [
            known.get(links, holding.get(links[0], len(known))) for links in scenario.destinations
        ]
        if self.networks and not self.prior.settings.shared and len(known) in numbers:
            raise OtherDemandError("it has no network for some of this scenario's destinations.")
        return np.array(numbers)


class Inputs(NamedTuple):
    """A row for each option."""

    prior: Floats
    features: Floats
    ids: Ints
    """[options, 3]: its move, its next link and its destination."""
    group: Ints
    """Which network values it."""


def forward(weights: Arrays, features: Floats, ids: Ints) -> Floats:
    """`QNetwork.forward`, on numpy arrays."""
    hidden = features @ weights["first.weight"].T + weights["first.bias"]
    for column, name in enumerate(("move.weight", "onto.weight", "goal.weight")):
        hidden += weights[name][ids[:, column]]
    hidden = np.maximum(hidden, 0) @ weights["second.weight"].T + weights["second.bias"]
    return np.asarray(np.maximum(hidden, 0) @ weights["last.weight"][0] + weights["last.bias"])


class QFunction:
    """What was learned, put to work on a scenario."""

    def __init__(self, learned: Learned, scenario: Scenario) -> None:
        self.encoder = Encoder(learned.prior, scenario, learned.features)
        self._goals, self._prior = learned.goal_numbers(scenario), learned.prior

    def inputs(self, seen: Seen) -> Inputs:
        move, prior, features = self.encoder(seen)
        goal = self._goals[seen.goal]
        group = np.zeros_like(goal) if self._prior.settings.shared else goal
        return Inputs(prior, features, np.array([move, seen.onto, goal]).T, group)

    def costs(self, inputs: Inputs, networks: tuple[Arrays, ...]) -> Floats:
        """The prior, corrected by the network of each row's group."""
        if len(networks) == 1:
            correction = forward(networks[0], inputs.features, inputs.ids)
        else:
            correction = np.zeros(len(inputs.prior))
            for group in np.unique(inputs.group) if networks else ():
                rows = inputs.group == group
                correction[rows] = forward(networks[group], inputs.features[rows], inputs.ids[rows])
        return np.asarray(inputs.prior + self._prior.unit * correction)
