"""The Q-network of formats 1 to 3: two hidden layers."""

from collections.abc import Sequence
from math import inf
from typing import Any, NamedTuple

import numpy as np

from mrg_sumo.model.arrays import Arrays, Floats, Ints

FEATURES = {
    "time_of_day": 1,
    "mean_action_density": 2,
    "mean_action_log": inf,
    "mean_action_delay": 20,
    "halted_density": 2,
    "halted_log": inf,
    "own_link_density": 2,
    "usual_delay": 4,
    "empty_road_cost": 4,
    "time_to_node": 4,
    "live_delay": 4,
    "toll": 8,
    "dearest_toll": 8,
}
"""With the most that each may be. Stored weights follow this order."""
EMBEDDINGS = ("move", "onto", "goal")

_CAPS = np.array([*FEATURES.values()])
_TIME_TILES = np.linspace(0, 1, 20)
_TOLL_FEATURES = 2  # the last, which only a network that was trained with tolls has
_INPUTS = len(_TIME_TILES) + len(FEATURES) - _TOLL_FEATURES


class Inputs(NamedTuple):
    """A row for each option."""

    prior: Floats
    features: Floats
    ids: Ints
    """Its row in each of the `EMBEDDINGS`."""
    group: Ints
    """Which network values it."""


def encoded(features: Sequence[Floats], networks: Sequence[Arrays]) -> Floats:
    """[rows, inputs]: the time of day in overlapping triangular tiles, then the `FEATURES`."""
    count = len(networks[0]["w1"]) - len(_TIME_TILES) if networks else 1
    capped = np.minimum(np.array(features[:count]).T, _CAPS[:count])
    tiles = np.maximum(1 - np.abs(capped[:, :1] - _TIME_TILES) / (1.5 * _TIME_TILES[1]), 0)
    return np.concatenate([tiles, capped], axis=1, dtype=np.float32)


def with_all_inputs(weights: Arrays, known: int | None) -> Arrays:
    """Stored weights for the first `known` inputs, and zero for those that were added since."""
    first = weights["w1"][:known]
    return weights | {"w1": np.pad(first, ((0, max(_INPUTS - len(first), 0)), (0, 0)))}


def forward(weights: Arrays, features: Floats, ids: Ints) -> Any:
    """An output for each row of `features` and `ids`, as in `Inputs`."""
    hidden = features @ weights["w1"] + weights["b1"]
    for column, name in enumerate(EMBEDDINGS):
        hidden = hidden + weights[name][ids[:, column]]
    hidden = (hidden * (hidden > 0)) @ weights["w2"] + weights["b2"]
    return (hidden * (hidden > 0)) @ weights["w3"] + weights["b3"]
