"""A small neural network. It acts on numpy arrays, and is trained on torch tensors."""

from collections.abc import Callable, Mapping
from operator import getitem
from typing import Any

import numpy as np

from mrg_sumo.model.arrays import Arrays

EMBEDDINGS = ("move", "onto", "goal")


def initial_weights(
    features: int,
    width: int,
    outputs: tuple[int, ...],
    embeddings: Mapping[str, int],
    rng: np.random.Generator,
) -> Arrays:
    """The last layer starts at zero, so that at first the network corrects nothing."""
    weights = {"w1": rng.normal(0, 0.5, (features, width)), "b1": np.zeros(width)}
    for name, rows in embeddings.items():
        # A destination's row stays zero until training meets it.
        weights[name] = (
            np.zeros((rows, width)) if name == "goal" else rng.normal(0, 0.1, (rows, width))
        )
    weights |= {
        "w2": rng.normal(0, (2 / width) ** 0.5, (width, width)),
        "b2": np.zeros(width),
        "w3": np.zeros((width, *outputs)),
        "b3": np.zeros(outputs or 1),
    }
    return {name: array.astype(np.float32) for name, array in weights.items()}


def forward(
    weights: Any, features: Any, ids: Any = None, rows: Callable[[Any, Any], Any] = getitem
) -> Any:
    """Outputs for [rows, features] inputs and the [rows, 3] ids of their embeddings, if any."""
    hidden = features @ weights["w1"] + weights["b1"]
    for column, name in enumerate(() if ids is None else EMBEDDINGS):
        hidden = hidden + rows(weights[name], ids[:, column])
    hidden = (hidden * (hidden > 0)) @ weights["w2"] + weights["b2"]
    return (hidden * (hidden > 0)) @ weights["w3"] + weights["b3"]
