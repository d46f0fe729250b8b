"""The Q-function: Q(observation, action, mean action) = -(prior + the network's correction).

Values are kept as costs to go, which are minus Q.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import count, takewhile
from typing import Any, NamedTuple, Self

import numpy as np

from mrg_sumo.methods.base import OtherDemandError, State, nested, unnested
from mrg_sumo.methods.dqn.observer import Encoder
from mrg_sumo.methods.prior.model import Prior
from mrg_sumo.model.arrays import Arrays, Floats, Ints
from mrg_sumo.model.compiled import Table, compiled, inner
from mrg_sumo.model.paths import Destination
from mrg_sumo.model.scenario import Scenario

ANY_TIME = -1
EMBEDDINGS = ("move.weight", "onto.weight", "goal.weight")
"""The weights that go by the number of a link, or of a destination."""
_ZERO = np.float32(0)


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

    @property
    def has_embeddings(self) -> bool:
        """Whether its networks have `EMBEDDINGS`, which mean nothing on other roads."""
        return any("move.weight" in weights for weights in self.networks)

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


class Weights(NamedTuple):
    """Those of `QNetwork`, each with a first axis for the networks, and a last for the units."""

    first: Floats
    first_bias: Floats
    move: Floats
    onto: Floats
    goal: Floats
    second: Floats
    second_bias: Floats
    last: Floats
    last_bias: Floats
    inputs: Floats
    """Room to work in, as are those that follow."""
    hidden: Floats
    active: Ints

    @classmethod
    def fit(cls, network: Arrays) -> bool:
        """Whether these weights have all the layers that `forward` needs."""
        try:
            cls.of([network])
        except KeyError:
            return False
        return True

    @classmethod
    def of(cls, networks: Sequence[Arrays]) -> "Weights":
        def stacked(name: str, axes: int, transposed: bool = False) -> Floats:
            if not networks or (name in EMBEDDINGS and name not in networks[0]):
                return np.zeros((0,) * axes, np.float32)
            parts = [one[name].T if transposed else one[name] for one in networks]
            return np.ascontiguousarray(parts, np.float32)

        first = stacked("first.weight", 3, transposed=True)
        _, inputs, width = first.shape
        return cls(
            first=first,
            first_bias=stacked("first.bias", 2),
            move=stacked("move.weight", 3),
            onto=stacked("onto.weight", 3),
            goal=stacked("goal.weight", 3),
            second=stacked("second.weight", 3, transposed=True),
            second_bias=stacked("second.bias", 2),
            last=stacked("last.weight", 3),
            last_bias=stacked("last.bias", 2),
            inputs=np.zeros(inputs, np.float32),
            hidden=np.zeros((2, width), np.float32),
            active=np.zeros(max(inputs, width) + 4, np.int64),
        )


@inner
def _add_layer(total: Floats, weights: Floats, inputs: Floats, active: Ints) -> None:
    """total += inputs @ weights

    Most inputs are zero, and are skipped. The others go four at a time, which saves on loads and
    stores.
    """
    count = 0
    for row in range(len(weights)):
        active[count] = row
        count += inputs[row] != 0
    for k in range(count, count + 3):
        active[k] = 0
    for k in range(0, count, 4):
        a, b, c, d = active[k], active[k + 1], active[k + 2], active[k + 3]
        xa = inputs[a]
        xb = inputs[b] if k + 1 < count else _ZERO
        xc = inputs[c] if k + 2 < count else _ZERO
        xd = inputs[d] if k + 3 < count else _ZERO
        wa, wb, wc, wd = weights[a], weights[b], weights[c], weights[d]
        for unit in range(len(total)):
            total[unit] += (xa * wa[unit] + xb * wb[unit]) + (xc * wc[unit] + xd * wd[unit])


@inner
def forward(weights: Weights, features: Floats, columns: Ints, ids: tuple[int, int, int]) -> float:
    """`QNetwork.forward` for one option, from these columns of its features."""
    net = ids[2] if len(weights.first) > 1 else 0
    inputs, first, second = weights.inputs, weights.hidden[0], weights.hidden[1]
    for number in range(len(columns)):
        inputs[number] = features[columns[number]]
    for unit in range(len(first)):
        first[unit] = weights.first_bias[net, unit]
    if len(weights.move):
        move, onto = weights.move[net, ids[0]], weights.onto[net, ids[1]]
        goal = weights.goal[net, ids[2]]
        for unit in range(len(first)):
            first[unit] = first[unit] + move[unit] + onto[unit] + goal[unit]
    _add_layer(first, weights.first[net], inputs, weights.active)
    for unit in range(len(first)):
        first[unit] = first[unit] if first[unit] > _ZERO else _ZERO
        second[unit] = weights.second_bias[net, unit]
    _add_layer(second, weights.second[net], first, weights.active)
    output = weights.last_bias[net, 0]
    for unit in range(len(second)):
        output += (second[unit] if second[unit] > _ZERO else _ZERO) * weights.last[net, 0, unit]
    return float(output)


@compiled
def _forward_all(weights: Weights, features: Floats, columns: Ints, ids: Ints, out: Floats) -> None:
    for row in range(len(out)):
        out[row] = forward(weights, features[row], columns, (ids[row, 0], ids[row, 1], ids[row, 2]))


def corrections(networks: Sequence[Arrays], features: Floats, ids: Ints) -> Floats:
    """[options]: the networks' outputs, as agents act on them; 0 if there is no network."""
    outputs = np.zeros(len(ids))
    if networks:
        _forward_all(Weights.of(networks), features, np.arange(features.shape[1]), ids, outputs)
    return outputs


class QFunction:
    """What was learned, put to work on many options at once."""

    def __init__(self, learned: Learned, scenario: Scenario) -> None:
        self._encoder = Encoder(learned.prior, scenario, learned.features)
        self._goals, self._prior = learned.goal_numbers(scenario), learned.prior

    def inputs(self, seen: Table) -> Inputs:
        move, prior, features = self._encoder(seen)
        goal = self._goals[seen["goal"]]
        group = np.zeros_like(goal) if self._prior.settings.shared else goal
        return Inputs(prior, features, np.column_stack([move, seen["onto"], goal]), group)

    def costs(self, inputs: Inputs, networks: Sequence[Arrays]) -> Floats:
        """The prior, corrected by the networks."""
        return inputs.prior + self._prior.unit * corrections(networks, inputs.features, inputs.ids)
