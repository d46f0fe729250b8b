"""Mean-field multi-agent deep Q-learning: Algorithm 1 of Shou, Chen, Fu and Di (2022).

`run_algorithm` is its outer loop and `Learner.update` its update. Its inner loop, in which the
agents act, is in policy.py. Each thing that we add has a switch in settings.py.
"""

from dataclasses import replace
from math import inf
from typing import Any

import numpy as np

from mrg_sumo.methods.base import State, Strategy, Trainer, decayed, nested, unnested
from mrg_sumo.methods.delays import DelayModel
from mrg_sumo.methods.departures import Departures, Rates
from mrg_sumo.methods.mfdql.network import Inputs, initial_weights
from mrg_sumo.methods.mfdql.parameters import ANY_TIME, Parameters
from mrg_sumo.methods.mfdql.policy import MeanFieldPolicy, Observations, QFunction
from mrg_sumo.methods.mfdql.settings import Settings, is_small
from mrg_sumo.methods.moves import Clock, Moves
from mrg_sumo.methods.selection import Best
from mrg_sumo.model.arrays import Arrays
from mrg_sumo.model.costs import Cost, next_decisions
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.externality import caused_delays

_BUFFER_SIZE = 1_500, 250_000  # decisions: a tiny game needs more episodes, a large one fewer
_BURN_IN = 60  # episodes before it may stop: the values take longer to learn than the choices


def run_algorithm(trainer: Trainer, settings: Settings, episodes: int, reward: str) -> Strategy:
    """Each round drives `round_episodes` with one exploring policy, and then updates it."""
    size, episodes = settings.round_episodes, trainer.warm_up + episodes
    trainer.expect(episodes)
    learner = Learner(trainer, settings, reward)
    if stored := trainer.restored():
        learner.restore(*stored)
    else:
        seeds = trainer.training_seeds(0, min(size, episodes))
        learner.calibrate(trainer.rollouts(learner.first_policy(), seeds))

    while learner.done < episodes and (trainer.episodes or not learner.best.settled):
        trainer.checkpoint(learner.state)
        progress = (learner.done - size) / max(episodes - 2 * size, 1)
        exploration = decayed(settings.explore_first, settings.explore_last, progress)
        rate = decayed(settings.rate_first, settings.rate_last, progress)
        seeds = trainer.training_seeds(learner.done, min(size, episodes - learner.done))
        learner.update(trainer.rollouts(learner.exploring(exploration), seeds), rate, progress)
        # "Until the algorithm converges": in a small game, the exact Nash gap can tell.
        period = 1 if trainer.scenario.static else 2 * size
        due = learner.done >= min(_BURN_IN, episodes / 2) and learner.done % period == 0
        if learner.selects and (due or learner.done >= episodes):
            learner.best.consider(MeanFieldPolicy(learner.parameters))
    return learner.best.strategy or MeanFieldPolicy(learner.parameters)


class Learner:
    def __init__(self, trainer: Trainer, settings: Settings, reward: str) -> None:
        """Its first policy needs no training: free-flow routes, and live traffic if she sees it."""
        scenario, rng = trainer.scenario, np.random.default_rng([trainer.seed, 0])
        self._scenario, self._settings, self._seed = scenario, settings, trainer.seed
        self._reward, self._cost, self._moves = reward, Cost(scenario, reward), Moves(scenario)
        self.done, self.best = 0, Best(trainer, reward)
        exact = (is_small(scenario) or scenario.static) and not trainer.slow
        self.selects = exact or self._cost.social
        """Whether there is a measure by which to keep the best policy, and not the last."""
        self._buffer: list[Arrays] = []  # for each episode, its record and rewards
        self._optimizers = []
        start = trainer.start
        self._start = start.parameters if isinstance(start, MeanFieldPolicy) else None
        if settings.q_network:
            from mrg_sumo.methods.mfdql.optimizer import Optimizer  # torch takes seconds to import

            sizes = self._moves.count, self._moves.links, len(scenario.destinations)
            for group in range(1 if settings.shared else len(scenario.destinations)):
                fresh = initial_weights(settings.width, *sizes, bool(self._cost.tolls), rng)
                weights = self._start.networks[group] if self._start else fresh
                self._optimizers.append(Optimizer(weights))
        self._target = tuple(optimizer.weights() for optimizer in self._optimizers)
        trip = 1.5 * scenario.free_flow_trip
        clock = Clock.spanning(scenario, scenario.begin, scenario.horizon, settings.time_bin)
        self._begin(settings.model_copy(update={"prior": "free-flow"}), clock, trip, ())

    def _begin(self, settings: Settings, clock: Clock, trip: float, networks: Any) -> None:
        scenario, self._delays = self._scenario, DelayModel.empty(self._moves, clock)
        self._caused = self._delays
        scales = clock, max(trip, 1e-9), scenario.destinations
        departures = Departures.at_first(scenario) if scenario.choosers else None
        self.parameters = Parameters(
            settings, self._reward, *scales, networks, departures=departures
        )
        self._update_prior([])

    def first_policy(self) -> MeanFieldPolicy:
        """A warm start keeps the routes, but departures must be seen all over their windows."""
        start = self._start or self.parameters
        return MeanFieldPolicy(replace(start, departures=self.parameters.departures))

    def calibrate(self, episodes: list[Episode]) -> None:
        """Set the scales of time and cost from the first policy's episodes."""
        first, costs = episodes[0], self._cost.trips(episodes[0])
        home = ~np.isnan(first.arrival[: first.agents])  # a gridlock tells little of a typical trip
        trip = float(costs[home].mean() if home.any() else costs.mean())
        if self._scenario.choosers:  # penalties are no part of the cost to go
            trip = first.mean_travel_time
        trip = self._start.trip_cost if self._start else trip  # the scale of its networks
        clock = Clock.covering(self._scenario, first, self._settings.time_bin)
        self._begin(self._settings, clock, trip, self._target)
        self._update_prior(episodes)
        self._update_departures(episodes, 0.0)
        self._usual_times, self.done = first.travel_times, len(episodes)

    def exploring(self, level: float) -> MeanFieldPolicy:
        if self._settings.exploration == "epsilon":
            return MeanFieldPolicy(self.parameters, epsilon=level)
        decisions = 2 + sum(map(len, self._scenario.free_flow_routes))
        epsilon = self._settings.random_choices / decisions
        return MeanFieldPolicy(self.parameters, epsilon, level * self.parameters.trip_cost)

    def update(self, episodes: list[Episode], rate: float, progress: float) -> None:
        """Learn from a round's episodes, at this learning rate and this share of the training."""
        settings = self._settings
        self.done += len(episodes)
        self._update_prior(episodes)
        self._update_departures(episodes, progress)
        for episode in episodes if self._optimizers else ():
            self._store(episode)
            if settings.mean_action == "expected":
                self._update_expectations(episode.choices)
        if not self._buffer:
            return  # there is no network, or nobody had a choice

        # Targets are worked out afresh, since the prior and the target network have moved.
        q = QFunction(self.parameters, self._scenario)
        samples = [self._samples(q, record) for record in self._buffer]
        *columns, returns = map(np.concatenate, zip(*samples, strict=True))
        inputs = Inputs(*columns)
        targets = (returns - inputs.prior) / self.parameters.unit

        rng = np.random.default_rng([self._seed, self.done])
        for group, optimizer in enumerate(self._optimizers):
            if len(rows := np.flatnonzero(inputs.group == group)):
                needed = int(settings.passes * len(rows) / settings.batch_size)
                batches = rng.choice(rows, (max(settings.batches, needed), settings.batch_size))
                optimizer.fit(inputs, targets, batches, rate, settings.weight_decay)
        networks = tuple(optimizer.weights() for optimizer in self._optimizers)
        self.parameters = replace(self.parameters, networks=networks)
        if (self.done // settings.round_episodes - 1) % settings.target_period == 0:
            self._target = networks

    def _samples(self, q: QFunction, record: Arrays) -> tuple[Any, ...]:
        """The `Inputs` of the options taken, then their returns by Q*(lambda) (Harutyunyan, 2016).

        G = cost + min Q' + lambda (G' - Q' of the option taken), where ' is her next decision and
        Q the target network's cost. So what followed an exploring choice is not held against her.
        """
        seen = Observations._make(record[name] for name in Observations._fields)
        chosen, following = record["chosen"], record["following"]
        costs = q.costs(inputs := q.inputs(seen), self._target)
        best, taken = np.minimum.reduceat(costs, record["first"]), costs[chosen]
        returns, known, weight = -record["reward"], following < 0, self._settings.td_lambda
        while not known.all():  # from the trips' ends backwards
            rows = np.flatnonzero(~known & known[following])
            later, known[rows] = following[rows], True
            returns[rows] += best[later] + weight * (returns[later] - taken[later])
        return *(column[chosen] for column in inputs), returns

    def _store(self, episode: Episode) -> None:
        """Add an episode to the replay buffer, and drop the oldest that it has no room for."""
        record, buffer = episode.choices, self._buffer
        agent, chosen = record["agent"], record["chosen"]
        time, onto = record["time"][chosen], record["onto"][chosen]
        cost = self._cost.steps(episode, agent, time, onto, record["place"], self._usual_times)
        self._usual_times = self._averaged(self._usual_times, episode.travel_times)
        if len(agent):
            buffer.append(record | {"reward": -cost, "following": next_decisions(agent)})
        while len(buffer) > 2:
            fewest, most = _BUFFER_SIZE
            held = sum(len(part["agent"]) for part in buffer)
            if held <= (fewest if len(buffer) > self._settings.buffer_episodes else most):
                break
            del buffer[0]

    def _update_expectations(self, record: Arrays) -> None:
        """The mean action that each agent expects on each link, as in the paper."""
        clock, expected = self.parameters.clock, dict(self.parameters.expectations)
        taken = (record[name][record["chosen"]] for name in ("onto", "time", "mean_action"))
        for agent, link, time, met in zip(record["agent"], *taken, strict=True):
            for key in ((agent, link, clock.bin(time)), (agent, link, ANY_TIME)):
                expected[key] = self._averaged(expected.get(key, met), met)
        self.parameters = replace(self.parameters, expectations=expected)

    def _averaged(self, mean: Any, latest: Any) -> Any:
        return mean + self._settings.averaging_rate * (latest - mean)

    def _update_prior(self, episodes: list[Episode]) -> None:
        """Learn the usual delays from every vehicle that drove. Only a cost of time has any."""
        parameters, settings, moves = self.parameters, self.parameters.settings, self._moves
        clock = parameters.clock
        learned, watching = settings.prior == "learned", settings.information == "network"
        if not (self._cost.per_second and (learned or watching)):
            return
        memory = 1 - 1 / (settings.memory_episodes + settings.memory_growth * self.done)
        margin = settings.outlier_margin * parameters.trip_cost if watching else inf
        for episode in episodes:
            self._delays = self._delays.plus(episode, moves, clock, memory, margin)
        usual = {"shares": self._delays.shares(moves)} if watching else {}
        delays = self._delays.estimate(moves, clock, settings.smoothing) if learned else None
        self.parameters = replace(parameters, delays=delays, usual=usual)
        if self._cost.social and learned:
            for episode in episodes:
                seen = caused_delays(self._scenario, episode)
                self._caused = self._caused.plus(episode, moves, clock, memory, caused=seen)
            caused = self._caused.estimate(moves, clock, settings.smoothing)
            self.parameters = replace(self.parameters, caused=caused)
        if moves.static and learned and episodes and not settings.q_network:
            # Logit on the sum of all past costs is online mirror descent (Perolat et al., 2022).
            steps = settings.crowd_step * float(self._delays.weight.max())
            self.parameters = replace(
                self.parameters, crowd_temperature=parameters.trip_cost / steps
            )

    def _update_departures(self, episodes: list[Episode], progress: float) -> None:
        if expected := self.parameters.departures:
            rates = Rates(**self._settings.model_dump(include=set(vars(Rates()))))
            expected = expected.after(self._scenario, self._cost, episodes, progress, rates)
            self.parameters = replace(self.parameters, departures=expected)

    def state(self) -> State:
        """All that a checkpoint must hold."""
        policy, arrays = self.parameters.saved(self._scenario)
        arrays = nested("policy", arrays) | nested("delays", vars(self._delays))
        arrays |= nested("caused", vars(self._caused)) if self._cost.social else {}
        for number, optimizer in enumerate(self._optimizers):
            arrays |= nested(f"optimizer{number}", optimizer.state())
            arrays |= nested(f"target{number}", self._target[number])
        for number, part in enumerate(self._buffer):
            arrays |= nested(f"buffer{number}", part)
        best, kept = self.best.strategy.saved(self._scenario) if self.best.strategy else ({}, {})
        header = {"policy": policy, "best": best, "rank": self.best.rank, "done": self.done}
        arrays |= nested("best", kept) | {"usual_times": self._usual_times}
        return header | {"buffer": len(self._buffer)}, arrays

    def restore(self, header: dict[str, Any], arrays: Arrays) -> None:
        scenario, groups = self._scenario, range(len(self._optimizers))
        policy = header["policy"], unnested("policy", arrays)
        self.parameters = Parameters.restored(scenario, *policy)
        self._delays = DelayModel(**unnested("delays", arrays))
        if self._cost.social:
            self._caused = DelayModel(**unnested("caused", arrays))
        for number in groups:
            self._optimizers[number].restore(unnested(f"optimizer{number}", arrays))
        self._target = tuple(unnested(f"target{number}", arrays) for number in groups)
        self._buffer = [unnested(f"buffer{number}", arrays) for number in range(header["buffer"])]
        if best := header["best"]:
            self.best.strategy = MeanFieldPolicy.restored(scenario, best, unnested("best", arrays))
        self.best.rank, self.done = tuple(header["rank"]), header["done"]
        self._usual_times = arrays["usual_times"]
