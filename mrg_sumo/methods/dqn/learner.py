"""One update of Algorithm 1. `loop.train` is the loop round it."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np

from mrg_sumo.methods.base import Strategy, decayed, nested, packed, unnested, unpacked
from mrg_sumo.methods.departures import Departures
from mrg_sumo.methods.dqn.features import column_names, feature_names
from mrg_sumo.methods.dqn.policy import QPolicy
from mrg_sumo.methods.dqn.replay import ReplayBuffer
from mrg_sumo.methods.dqn.shipped import shipped_network, why_afresh
from mrg_sumo.methods.dqn.values import ANY_TIME, EMBEDDINGS, Learned, QFunction
from mrg_sumo.methods.peaks import busy_periods
from mrg_sumo.methods.prior.model import PriorLearner
from mrg_sumo.methods.prior.moves import Moves
from mrg_sumo.methods.settings import Settings
from mrg_sumo.methods.transitions import Transitions
from mrg_sumo.model.arrays import Arrays
from mrg_sumo.model.costs import Cost
from mrg_sumo.model.scenario import Scenario

if TYPE_CHECKING:
    from mrg_sumo.methods.dqn.optimizer import Optimizer


class DeepQLearner:
    """A `Learner`. Its first round follows the untrained prior, and sets the scale of costs.

    `start` is a policy to go on from, trained on much the same scenario.
    """

    def __init__(
        self,
        scenario: Scenario,
        settings: Settings,
        reward: str,
        episodes: int,
        seed: int,
        start: Strategy | None = None,
    ) -> None:
        self._scenario, self._settings, self._cost = scenario, settings, Cost(scenario, reward)
        self._episodes, self._seed = episodes, seed
        self._start = start.learned if isinstance(start, QPolicy) else None
        self._priors = PriorLearner(scenario, settings, reward, punctual=True)
        self._leaving: Departures | None = None
        if scenario.choosers:
            self._leaving = Departures.at_first(scenario, self._cost, self._priors.prior.paced)
        self._buffer = ReplayBuffer(settings.buffer_episodes)
        self._learned = self._start or Learned(self._priors.prior)
        self._features: tuple[str, ...] = ()
        self._optimizers: list[Optimizer] = []
        if settings.q_network:
            self._build_networks()
        self.target = self._weights()
        """The weights of the target network, which the returns are worked out with."""

    def _build_networks(self) -> None:
        # Torch takes seconds to import, and `tdsp` does without.
        from mrg_sumo.methods.dqn.network import QNetwork
        from mrg_sumo.methods.dqn.optimizer import Optimizer

        settings, moves, start = self._settings, Moves(self._scenario), self._start
        goals, rng = len(self._scenario.destinations), np.random.default_rng([self._seed, 0])
        given, embeddings = start.networks if start else (), settings.embeddings
        self._features = feature_names(bool(self._cost.tolls), embeddings)
        by_number = embeddings or settings.local_terms
        if start:
            self._features, by_number = start.features, start.has_embeddings
        elif not why_afresh(settings, self._learned.prior.reward):
            self._features, given = shipped_network()[0], (shipped_network()[1],)
            self._learned = Learned(self._learned.prior, self._features, networks=given)
        inputs = len(column_names(self._features))
        embedded = (moves.count, moves.links, goals) if by_number else None
        for group in range(1 if settings.shared else goals):
            network = QNetwork(inputs, settings.width, embedded)
            network.initialise(rng)
            weights = network.weights()
            if not embeddings:  # so that the rest of the network can do without them elsewhere
                weights |= {name: 0 * weights[name] for name in weights.keys() & EMBEDDINGS}
            network.load_weights(weights | (given[group] if given else {}))
            self._optimizers.append(Optimizer(network, settings.weight_decay))

    def _weights(self) -> tuple[Arrays, ...]:
        return tuple(optimizer.network.weights() for optimizer in self._optimizers)

    @property
    def _progress(self) -> float:
        """From 0 in the second round to 1 in the last."""
        size = self._settings.round_episodes
        return (self._priors.episodes - size) / max(self._episodes - 2 * size, 1)

    def policy(self, explore: bool) -> QPolicy:
        leaving = self._leaving.for_training() if self._leaving and explore else self._leaving
        stranger = not (self._priors.episodes or self._start)
        greedy, settings = QPolicy(self._learned, leaving, roaming=stranger), self._settings
        if not (explore and self._priors.episodes):
            return greedy
        level = decayed(settings.explore_first, settings.explore_last, self._progress)
        if settings.exploration == "epsilon":
            return replace(greedy, epsilon=level)
        decisions = 2 + sum(map(len, self._scenario.free_flow_routes))
        temperature = level * self._learned.prior.trip_cost
        return replace(greedy, epsilon=settings.random_choices / decisions, temperature=temperature)

    def learn(self, transitions: Sequence[Transitions]) -> dict[str, float]:
        first_round, episodes = not self._priors.episodes, [one.episode for one in transitions]
        progress = 0.0 if first_round else self._progress
        temperature = self.policy(explore=True).temperature
        periods = None
        if before := self._leaving:
            self._leaving = before.after(
                self._scenario, self._cost, episodes, progress, self._settings
            )
            if first_round or self._leaving.slack != before.slack:
                periods = busy_periods(self._scenario, self._leaving.slack, everyone=True)
        self._priors.learn(episodes, self._start.prior.trip_cost if self._start else None, periods)
        if first_round:
            known = self._features, self._scenario.destinations
            self._learned = Learned(self._priors.prior, *known, self.target)
            return {}
        self._learned = replace(self._learned, prior=self._priors.prior)
        for one in transitions if self._optimizers else ():
            punctual = self._learned.prior.punctual
            self._buffer.add(one, self._cost.penalties(one.episode).sum(0) if punctual else None)
            if self._settings.mean_action == "expected":
                self._update_expectations(one.record)
        figures = self._fit(progress) if self._buffer.records else {}
        return figures | ({"temperature": temperature} if temperature else {})

    def _fit(self, progress: float) -> dict[str, float]:
        """Fit each network to the returns in the buffer. Gives the loss, and the TD error in s."""
        settings, done = self._settings, self._priors.episodes
        q = QFunction(self._learned, self._scenario)
        inputs, returns, expected = self._buffer.samples(q, self.target, settings.td_lambda)
        targets = (returns - inputs.prior) / self._learned.prior.unit

        rate = decayed(settings.rate_first, settings.rate_last, progress)
        rng, losses = np.random.default_rng([self._seed, done]), []
        for group, optimizer in enumerate(self._optimizers):
            if len(rows := np.flatnonzero(inputs.group == group)):
                needed = int(settings.passes * len(rows) / settings.batch_size)
                batches = rng.choice(rows, (max(settings.batches, needed), settings.batch_size))
                losses.append(optimizer.fit(inputs, targets, batches, rate))

        self._learned = replace(self._learned, networks=self._weights())
        if (done // settings.round_episodes - 1) % settings.target_period == 0:
            self.target = self._learned.networks
        return {
            "loss": float(np.mean(losses)),
            "td_error": float(np.abs(returns - expected).mean()),
        }

    def _update_expectations(self, record: Arrays) -> None:
        """The mean action that each agent expects on each link, as in the paper."""
        clock, expected = self._learned.prior.clock, dict(self._learned.expectations)
        taken = (record[name][record["chosen"]] for name in ("onto", "time", "mean_action"))
        for agent, link, time, met in zip(record["agent"], *taken, strict=True):
            for key in ((agent, link, clock.bin(time)), (agent, link, ANY_TIME)):
                before = expected.get(key, met)
                expected[key] = before + self._settings.averaging_rate * (met - before)
        self._learned = replace(self._learned, expectations=expected)

    def state(self) -> Arrays:
        header, policy = self.policy(explore=False).saved(self._scenario)
        arrays = nested("policy", policy) | nested("priors", self._priors.state())
        for number, optimizer in enumerate(self._optimizers):
            arrays |= nested(f"optimizer{number}", optimizer.state())
            arrays |= nested(f"target{number}", self.target[number])
        for number, record in enumerate(self._buffer.records):
            arrays |= nested(f"buffer{number}", record)
        return packed({"policy": header, "buffer": len(self._buffer.records)}, arrays)

    def restore(self, state: Arrays) -> None:
        header, arrays = unpacked(state)
        policy = QPolicy.restored(self._scenario, header["policy"], unnested("policy", arrays))
        self._learned, self._leaving = policy.learned, policy.leaving
        self._priors.restore(unnested("priors", arrays))
        for number, optimizer in enumerate(self._optimizers):
            optimizer.restore(unnested(f"optimizer{number}", arrays))
        self.target = tuple(unnested(f"target{n}", arrays) for n in range(len(self._optimizers)))
        self._buffer.records = [unnested(f"buffer{n}", arrays) for n in range(header["buffer"])]
