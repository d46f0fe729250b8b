"""Gradient descent on the Q-network. This is the only module that imports torch."""

from collections.abc import Iterator
from contextlib import contextmanager

import torch
from torch.optim.adam import adam

from mrg_sumo.methods.mfdql.network import Inputs, forward
from mrg_sumo.model.arrays import Arrays, Floats, Ints


def _rows(table: torch.Tensor, index: torch.Tensor) -> torch.Tensor:
    return table.index_select(0, index)  # its gradient is far quicker than that of table[index]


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
    """AdamW on one network's weights."""

    def __init__(self, weights: Arrays) -> None:
        self._weights = {name: torch.tensor(w, requires_grad=True) for name, w in weights.items()}
        self._moments = [[torch.zeros_like(w) for w in self._weights.values()] for _ in range(2)]
        self._steps = [torch.zeros(()) for _ in weights]

    @one_thread()
    def fit(
        self, inputs: Inputs, targets: Floats, batches: Ints, rate: float, decay: float
    ) -> None:
        """A step on the Huber loss for each row of `batches`."""
        weights = list(self._weights.values())
        for batch in batches:
            features, ids = (
                torch.from_numpy(inputs.features[batch]),
                torch.from_numpy(inputs.ids[batch]),
            )
            output = forward(self._weights, features, ids, _rows)
            loss = torch.nn.functional.huber_loss(output, torch.from_numpy(targets[batch]).float())
            gradients = list(torch.autograd.grad(loss, weights))
            # The optimiser classes import torch's compiler, which costs seconds and 200 MB.
            with torch.no_grad():
                adam(
                    weights, gradients, self._moments[0], self._moments[1], [], self._steps,
                    fused=True, amsgrad=False, beta1=0.9, beta2=0.99, lr=rate, eps=1e-8,
                    weight_decay=decay, decoupled_weight_decay=True, maximize=False,
                )  # fmt: skip

    def state(self) -> Arrays:
        tensors = [*self._weights.values(), *self._moments[0], *self._moments[1], *self._steps]
        return {str(i): tensor.detach().numpy() for i, tensor in enumerate(tensors)}

    def restore(self, state: Arrays) -> None:
        for name, array in self.state().items():  # which share their memory with the tensors
            array[...] = state[name].reshape(array.shape)

    def weights(self) -> Arrays:
        return {name: weight.detach().numpy().copy() for name, weight in self._weights.items()}
