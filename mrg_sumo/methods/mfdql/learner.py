"""Turns episodes into a better Q-function: the updates of the paper's Algorithm 1."""

from dataclasses import replace
from typing import Any

import numpy as np
import torch
from torch.optim.adam import adam

from mrg_sumo.methods.base import State, decayed, nested, unnested
from mrg_sumo.methods.delays import Evidence
from mrg_sumo.methods.mfdql.experience import Experience, joined
from mrg_sumo.methods.mfdql.policy import MeanFieldPolicy
from mrg_sumo.methods.mfdql.qfunction import Inputs, Parameters, QFunction, forward, initial_weights
from mrg_sumo.methods.mfdql.settings import Settings
from mrg_sumo.methods.moves import Clock, Moves
from mrg_sumo.methods.rewards import objective
from mrg_sumo.model.arrays import Arrays, Floats
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.scenario import Scenario

_MOST_DECISIONS = 250_000  # in the buffer, which then holds fewer episodes
_FEWEST_DECISIONS = 1_500  # and in a tiny game more
_WHIMS = 2.0  # blind choices in an episode, among all the agents
_MEMORY_RATE = 0.3  # how far a mean action that an agent meets moves what she expects


def _rows(table: torch.Tensor, index: torch.Tensor) -> torch.Tensor:
    return table.index_select(0, index)  # its gradient is far quicker than that of table[index]


class _Network:
    """One Q-network with its optimiser."""

    def __init__(self, weights: Arrays) -> None:
        self.weights = {name: torch.tensor(w, requires_grad=True) for name, w in weights.items()}
        self._moments = [[torch.zeros_like(w) for w in self.weights.values()] for _ in range(2)]
        self._steps = [torch.zeros(()) for _ in weights]

    def fit(
        self, inputs: Inputs, outputs: Floats, batches: np.ndarray, rate: float, decay: float
    ) -> None:
        features, ids = torch.from_numpy(inputs.features), torch.from_numpy(inputs.ids)
        wanted = torch.from_numpy(outputs.astype(np.float32))
        weights = list(self.weights.values())
        for batch in torch.from_numpy(batches):
            output = forward(self.weights, _rows(features, batch), _rows(ids, batch), _rows)
            loss = torch.nn.functional.huber_loss(output, _rows(wanted, batch))
            gradients = list(torch.autograd.grad(loss, weights))
            # The optimiser classes import torch's compiler, which costs seconds and 200 MB.
            with torch.no_grad():
                adam(
                    weights, gradients, self._moments[0], self._moments[1], [], self._steps,
                    fused=True, amsgrad=False, beta1=0.9, beta2=0.99, lr=rate, eps=1e-8,
                    weight_decay=decay, decoupled_weight_decay=True, maximize=False,
                )  # fmt: skip

    def state(self) -> Arrays:
        tensors = [*self.weights.values(), *self._moments[0], *self._moments[1], *self._steps]
        return {str(i): tensor.detach().numpy() for i, tensor in enumerate(tensors)}

    def restore(self, state: Arrays) -> None:
        for name, array in self.state().items():  # which share their memory with the tensors
            array[...] = state[name].reshape(array.shape)

    def arrays(self) -> Arrays:
        return {name: weight.detach().numpy().copy() for name, weight in self.weights.items()}


class Learner:
    def __init__(self, scenario: Scenario, settings: Settings, seed: int) -> None:
        """`calibrate` or `restore` comes next."""
        self._scenario, self._settings, self._seed = scenario, settings, seed
        rng = np.random.default_rng([seed, 0])
        count = 1 if settings.shared else len(scenario.destinations)
        self._networks = [
            _Network(initial_weights(scenario, settings.width, rng)) for _ in range(count)
        ]
        self._target = tuple(network.arrays() for network in self._networks)
        self._moves = Moves(scenario)
        self._buffer: list[Experience] = []
        self._memories: dict[tuple[int, int], float] = {}
        self._rounds = 0

    def calibrate(self, probes: list[Episode]) -> None:
        """Set the scales of time and cost from episodes on free-flow routes."""
        scenario, probe = self._scenario, probes[0]
        clock, trip = Clock.covering(scenario, probe), max(objective(scenario, probe), 1e-9)
        self._parameters = Parameters(
            self._settings, scenario.reward, clock, trip, scenario.destinations, self._target
        )
        self._usual = probe.travel_times
        self._whim = _WHIMS / (2 + sum(map(len, probe.routes)))
        self._evidence = Evidence.none(clock, self._moves)
        self._learn_delays(probes, 0.0)

    def state(self) -> State:
        policy, arrays = self.policy().saved(self._scenario)
        evidence = {k: v for k, v in vars(self._evidence).items() if isinstance(v, np.ndarray)}
        arrays = nested("policy", arrays) | nested("evidence", evidence) | {"usual": self._usual}
        for number, network in enumerate(self._networks):
            arrays |= nested(f"network{number}", network.state())
            arrays |= nested(f"target{number}", self._target[number])
        for number, experience in enumerate(self._buffer):
            arrays |= nested(f"buffer{number}", experience.arrays())
        counts = {
            "rounds": self._rounds,
            "buffer": len(self._buffer),
            "seen": self._evidence.episodes,
        }
        return {"policy": policy, "whim": self._whim} | counts, arrays

    def restore(self, header: dict[str, Any], arrays: Arrays) -> None:
        policy = MeanFieldPolicy.restored(
            self._scenario, header["policy"], unnested("policy", arrays)
        )
        self._parameters, self._memories = policy.parameters, dict(policy.memories)
        self._usual, self._whim, self._rounds = arrays["usual"], header["whim"], header["rounds"]
        self._evidence = Evidence(
            policy.parameters.clock, episodes=header["seen"], **unnested("evidence", arrays)
        )
        for number, network in enumerate(self._networks):
            network.restore(unnested(f"network{number}", arrays))
        self._target = tuple(unnested(f"target{n}", arrays) for n in range(len(self._networks)))
        self._buffer = [
            Experience.restored(unnested(f"buffer{n}", arrays)) for n in range(header["buffer"])
        ]

    def policy(self, exploration: float = 0.0) -> MeanFieldPolicy:
        return MeanFieldPolicy(self._parameters, dict(self._memories), exploration, self._whim)

    def learn(self, episodes: list[Episode], progress: float) -> None:
        """Update from a round of episodes; `progress` runs from 0 to 1 over the training."""
        settings = self._settings
        rate = decayed(settings.rate_first, settings.rate_last, progress)
        self._rounds += 1
        self._learn_delays(episodes, progress)
        for episode in episodes:
            self._remember(episode)
        while len(self._buffer) > len(episodes):
            held = sum(len(part.first) for part in self._buffer)
            enough = len(self._buffer) > settings.buffer_episodes and held > _FEWEST_DECISIONS
            if not enough and held <= _MOST_DECISIONS:
                break
            del self._buffer[0]

        # Returns are worked out afresh, since the prior and the target networks have moved.
        q = QFunction(self._parameters, self._scenario)
        inputs, returns = joined(self._buffer).lessons(q, self._target)
        outputs = (returns - inputs.prior) / self._parameters.unit
        rng = np.random.default_rng([self._seed, self._rounds])
        threads = torch.get_num_threads()
        torch.set_num_threads(1)  # quicker at this size, and the same on any number of cores
        torch.set_flush_denormal(True)  # the moments of unused weights decay into slow numbers
        try:
            for number, network in enumerate(self._networks):
                if len(rows := np.flatnonzero(inputs.network == number)):
                    batches = rng.choice(rows, (settings.batches, settings.batch_size))
                    network.fit(inputs, outputs, batches, rate, settings.weight_decay)
        finally:
            torch.set_flush_denormal(False)
            torch.set_num_threads(threads)
        networks = tuple(network.arrays() for network in self._networks)
        self._parameters = replace(self._parameters, networks=networks)
        if self._rounds % settings.target_period == 0:
            self._target = networks

    def _learn_delays(self, episodes: list[Episode], progress: float) -> None:
        if self._settings.prior == "learned" and self._scenario.reward != "distance":
            for episode in episodes:
                self._evidence = self._evidence.plus(episode, self._moves)
            caution = self._settings.caution * progress * self._parameters.trip_cost
            delays = self._evidence.delays(self._moves, caution)
            self._parameters = replace(self._parameters, delays=delays)

    def _remember(self, episode: Episode) -> None:
        self._buffer.append(Experience.of(episode, self._scenario, self._settings, self._usual))
        self._usual = self._usual + _MEMORY_RATE * (episode.travel_times - self._usual)
        if self._settings.mean_action == "expected":
            choices = episode.choices
            keys = zip(
                choices["agent"].tolist(), choices["onto"][choices["chosen"]].tolist(), strict=True
            )
            for key, met in zip(keys, choices["met"].tolist(), strict=True):
                expected = self._memories.get(key, met)
                self._memories[key] = expected + _MEMORY_RATE * (met - expected)
