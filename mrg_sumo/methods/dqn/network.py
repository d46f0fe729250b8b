"""The Q-network. Only its embeddings know links by number. The rest fits any city.

Agents act on a copy of its weights, through `forward` in values.py, so that no worker has to import
torch. A change to the layers belongs in both; training stops with an error if they disagree.
"""

import numpy as np
import torch
from torch import nn

from mrg_sumo.model.arrays import Arrays


class QNetwork(nn.Module):
    """The correction to the prior's cost to go of one option, in the prior's `unit`."""

    def __init__(self, inputs: int, width: int, embedded: tuple[int, int, int] | None) -> None:
        """`embedded` counts the moves, links and destinations, if it is to know them by number."""
        super().__init__()
        self.embedded = embedded
        with torch.random.fork_rng():  # `initialise` sets the weights; leave the user's draws alone
            self.first = nn.Linear(inputs, width)
            if embedded:
                moves, links, goals = embedded
                self.move = nn.Embedding(moves, width)
                self.onto = nn.Embedding(links, width)
                self.goal = nn.Embedding(goals + 1, width)  # the last is for any other
            self.second = nn.Linear(width, width)
            self.last = nn.Linear(width, 1)

    def forward(self, features: torch.Tensor, ids: torch.Tensor) -> torch.Tensor:
        """[options], from [options, inputs] and each option's move, next link and destination."""
        hidden = self.first(features)
        if self.embedded:
            hidden = hidden + self.move(ids[:, 0]) + self.onto(ids[:, 1]) + self.goal(ids[:, 2])
        hidden = self.second(torch.relu(hidden))
        output: torch.Tensor = self.last(torch.relu(hidden))
        return output[:, 0]

    def initialise(self, rng: np.random.Generator) -> None:
        """The last layer starts at zero, so that at first the network corrects nothing."""
        weights = {name: np.zeros_like(array) for name, array in self.weights().items()}
        inputs, width = self.first.in_features, self.first.out_features
        weights["first.weight"] = rng.normal(0, 0.5, (inputs, width)).T
        for name in ("move.weight", "onto.weight") if self.embedded else ():
            weights[name] = rng.normal(0, 0.1, weights[name].shape)
        weights["second.weight"] = rng.normal(0, (2 / width) ** 0.5, (width, width)).T
        self.load_weights(weights)

    def weights(self) -> Arrays:
        return {name: tensor.numpy().copy() for name, tensor in self.state_dict().items()}

    def load_weights(self, weights: Arrays) -> None:
        self.load_state_dict({name: torch.tensor(array) for name, array in weights.items()})
