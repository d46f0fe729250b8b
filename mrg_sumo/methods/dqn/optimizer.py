"""Gradient descent on the Q-network."""

from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np
import torch
from torch.optim.adam import adam

from mrg_sumo.methods.dqn.network import QNetwork
from mrg_sumo.methods.dqn.values import Inputs, corrections
from mrg_sumo.model.arrays import Arrays, Floats, Ints


@contextmanager
def one_thread() -> Iterator[None]:
    threads = torch.get_num_threads()
    torch.set_num_threads(1)  # quicker at this size, and the same on any number of cores
    torch.set_flush_denormal(True)  # the moments of unused weights decay into slow numbers
    try:
        yield
    finally:
        torch.set_flush_denormal(False)
        torch.set_num_threads(threads)


class Optimizer:
    """AdamW. Torch's own optimiser classes import its compiler, which costs seconds and 200 MB."""

    def __init__(self, network: QNetwork, weight_decay: float) -> None:
        self.network, self._weight_decay = network, weight_decay
        self._weights: list[torch.Tensor] = list(network.parameters())
        self._means = [torch.zeros_like(weight) for weight in self._weights]
        self._squares = [torch.zeros_like(weight) for weight in self._weights]
        self._steps = [torch.zeros(()) for _ in self._weights]

    @one_thread()
    def fit(self, inputs: Inputs, targets: Floats, batches: Ints, rate: float) -> float:
        """A step on the Huber loss for each row of `batches`. Returns the mean loss."""
        losses = []
        for batch in batches:
            output = self._output(inputs, batch)
            loss = torch.nn.functional.huber_loss(output, torch.from_numpy(targets[batch]).float())
            self._step(list(torch.autograd.grad(loss, self._weights)), rate)
            losses.append(loss.item())
        self._check_copy(inputs, batches[0])
        return float(np.mean(losses))

    def _output(self, inputs: Inputs, rows: Ints) -> torch.Tensor:
        features, ids = torch.from_numpy(inputs.features[rows]), torch.from_numpy(inputs.ids[rows])
        output: torch.Tensor = self.network(features, ids)
        return output

    def _step(self, gradients: list[torch.Tensor], rate: float) -> None:
        with torch.no_grad():
            adam(
                self._weights,
                gradients,
                self._means,
                self._squares,
                [],
                self._steps,
                fused=True,
                amsgrad=False,
                beta1=0.9,
                beta2=0.99,
                lr=rate,
                eps=1e-8,
                weight_decay=self._weight_decay,
                decoupled_weight_decay=True,
                maximize=False,
            )

    def _check_copy(self, inputs: Inputs, rows: Ints) -> None:
        acting = corrections([self.network.weights()], inputs.features[rows], inputs.ids[rows])
        trained = self._output(inputs, rows).detach().numpy()
        if np.abs(acting - trained).max() > 1e-3 * (1 + np.abs(trained).max()):
            raise RuntimeError(
                "`forward` in dqn/values.py must do what QNetwork does, and does not."
            )

    def state(self) -> Arrays:
        tensors = [*self._weights, *self._means, *self._squares, *self._steps]
        return {str(i): tensor.detach().numpy() for i, tensor in enumerate(tensors)}

    def restore(self, state: Arrays) -> None:
        for name, array in self.state().items():  # which share their memory with the tensors
            array[...] = state[name].reshape(array.shape)
