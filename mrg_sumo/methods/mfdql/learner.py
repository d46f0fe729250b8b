"""Turns episodes into a better Q-function: the updates of the paper's Algorithm 1."""

from dataclasses import replace
from math import inf
from statistics import fmean
from typing import Any

import numpy as np

from mrg_sumo.methods.base import State, Strategy, decayed, nested, unnested
from mrg_sumo.methods.delays import Evidence, Seen
from mrg_sumo.methods.mfdql import forecast
from mrg_sumo.methods.mfdql.experience import Experience, joined
from mrg_sumo.methods.mfdql.fitting import Trainee
from mrg_sumo.methods.mfdql.network import initial_weights
from mrg_sumo.methods.mfdql.policy import MeanFieldPolicy
from mrg_sumo.methods.mfdql.qfunction import Parameters, QFunction, initial_q_weights
from mrg_sumo.methods.mfdql.settings import Settings
from mrg_sumo.methods.moves import Clock, Moves
from mrg_sumo.methods.rewards import objective
from mrg_sumo.methods.shortest import Shortest
from mrg_sumo.model.arrays import Arrays, Floats
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.scenario import Scenario

_MOST_DECISIONS = 250_000  # in the buffer, which then holds fewer episodes
_FEWEST_DECISIONS = 1_500  # and in a tiny game more
_WHIMS = 2.0  # blind choices in an episode, among all the agents
_MEMORY_RATE = 0.3  # how far a mean action that an agent meets moves what she expects
_UNUSUAL = 0.2  # of a typical trip: a rare delay beyond this is left to the forecast
_MOST_FORECASTS = 150_000  # rows kept to teach it
_FORECAST_BATCHES = 200  # after each round


class Learner:
    def __init__(self, scenario: Scenario, settings: Settings, seed: int) -> None:
        """`calibrate` or `restore` comes next."""
        self._scenario, self._settings, self._seed = scenario, settings, seed
        rng = np.random.default_rng([seed, 0])
        count = 1 if settings.shared else len(scenario.destinations)
        self._networks = [Trainee(initial_q_weights(scenario, settings, rng)) for _ in range(count)]
        self._target = tuple(network.arrays() for network in self._networks)
        self._live = settings.information == "network" and scenario.reward != "distance"
        outputs = (len(forecast.HORIZONS) - 1,)
        self._forecast = Trainee(initial_weights(forecast.FEATURES, 48, outputs, {}, rng))
        self._forecasts: Arrays = {}
        self._moves = Moves(scenario)
        self._buffer: list[Experience] = []
        self._memories: dict[tuple[int, int], float] = {}
        self._rounds = 0

    def scout(self) -> Strategy:
        """Who drives the first episodes. On fixed routes a network may lock up."""
        scenario = self._scenario
        if not self._live or self._settings.prior == "none":
            return Shortest()
        trip = 1.5 * fmean(map(scenario.network.route_time, scenario.free_flow_routes))
        self._begin(Clock.spanning(scenario, scenario.begin, scenario.horizon), trip)
        return MeanFieldPolicy(self._parameters)

    def _begin(self, clock: Clock, trip: float) -> None:
        scenario, self._evidence = self._scenario, Evidence.none(clock, self._moves)
        self._parameters = Parameters(
            self._settings,
            scenario.reward,
            clock,
            max(trip, 1e-9),
            scenario.destinations,
            self._target,
        )
        self._publish(None)

    def calibrate(self, probes: list[Episode]) -> None:
        """Set the scales of time and cost from the episodes of the `scout`."""
        scenario, probe = self._scenario, probes[0]
        trip, home = objective(scenario, probe), ~np.isnan(probe.arrival[: probe.agents])
        if self._live and home.any():  # a day that locked up tells little of a typical trip
            trip = min(trip, 1.25 * float(probe.travel_times[home].mean()))
        self._begin(Clock.covering(scenario, probe), trip)
        self._usual = probe.travel_times
        self._whim = _WHIMS / (2 + sum(map(len, probe.routes)))
        self._learn_traffic(probes, 0.0, None)

    def state(self) -> State:
        policy, arrays = self.policy().saved(self._scenario)
        evidence = {k: v for k, v in vars(self._evidence).items() if isinstance(v, np.ndarray)}
        arrays = nested("policy", arrays) | nested("evidence", evidence) | {"usual": self._usual}
        arrays |= nested("forecast", self._forecast.state()) | nested("forecasts", self._forecasts)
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
        self._forecast.restore(unnested("forecast", arrays))
        self._forecasts = unnested("forecasts", arrays)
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
        self._learn_traffic(episodes, progress, rate)
        for episode in episodes:
            self._remember(episode)
        while len(self._buffer) > len(episodes):
            held = sum(len(part.first) for part in self._buffer)
            enough = len(self._buffer) > settings.buffer_episodes and held > _FEWEST_DECISIONS
            if not enough and held <= _MOST_DECISIONS:
                break
            del self._buffer[0]

        if not any(len(part.first) for part in self._buffer):
            return  # nobody had a choice
        # Returns are worked out afresh, since the prior and the target networks have moved.
        q = QFunction(self._parameters, self._scenario)
        inputs, returns = joined(self._buffer).lessons(q, self._target)
        outputs = (returns - inputs.prior) / self._parameters.unit
        rng = np.random.default_rng([self._seed, self._rounds])
        for number, network in enumerate(self._networks):
            if len(rows := np.flatnonzero(inputs.network == number)):
                count = max(
                    settings.batches, int(settings.passes * len(rows) / settings.batch_size)
                )
                batches = rng.choice(rows, (count, settings.batch_size))
                network.fit(
                    inputs.features, inputs.ids, outputs, batches, rate, settings.weight_decay
                )
        networks = tuple(network.arrays() for network in self._networks)
        self._parameters = replace(self._parameters, networks=networks)
        if self._rounds % settings.target_period == 0:
            self._target = networks

    def _learn_traffic(self, episodes: list[Episode], progress: float, rate: float | None) -> None:
        """Learn the usual delays and, given a learning `rate`, to forecast the unusual ones."""
        known, moves = self._parameters, self._moves
        learned = self._settings.prior == "learned" and self._scenario.reward != "distance"
        if not (learned or self._live):
            return
        seen = [Seen.of(episode, moves, known.clock) for episode in episodes]
        if self._live and rate:
            self._learn_forecast(episodes, seen, rate)
        margin = _UNUSUAL * known.trip_cost if self._live else inf
        for one in seen:
            self._evidence = self._evidence.plus(one, moves, self._settings.memory_growth, margin)
        caution = self._settings.caution * progress * known.trip_cost
        self._publish(self._evidence.delays(moves, caution) if learned else None)

    def _publish(self, delays: Floats | None) -> None:
        self._parameters = replace(self._parameters, delays=delays)
        if self._live:
            usual, weights = self._evidence.usual(self._moves), self._forecast.arrays()
            self._parameters = replace(self._parameters, usual=usual, forecast=weights)

    def _learn_forecast(self, episodes: list[Episode], seen: list[Seen], rate: float) -> None:
        """Against the usual delays as they were when these episodes were driven."""
        forecaster = QFunction(self._parameters, self._scenario).forecaster
        rng = np.random.default_rng([self._seed, self._rounds, 1])
        parts = [self._forecasts] if self._forecasts else []
        for episode, one in zip(episodes, seen, strict=True):
            reading = forecast.Reading(**unnested("reading", episode.choices))
            parts.append(forecaster.lessons(reading, one, rng))
        self._forecasts = {
            name: np.concatenate([part[name] for part in parts])[-_MOST_FORECASTS:]
            for name in parts[0]
        }
        features, outputs = self._forecasts["features"], self._forecasts["outputs"]
        if len(outputs):
            count = min(_FORECAST_BATCHES, 1 + len(outputs) // 100)
            batches = rng.integers(len(outputs), size=(count, self._settings.batch_size))
            self._forecast.fit(
                features, None, outputs, batches, 3 * rate, self._settings.weight_decay
            )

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
