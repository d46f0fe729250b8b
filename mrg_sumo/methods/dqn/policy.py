"""The deep learner's policy, and what takes its decisions to an episode."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from math import inf
from typing import Any, Self

import numpy as np

from mrg_sumo.backends.base import Decision, Entry, Environment, Pacer
from mrg_sumo.backends.queues import steps
from mrg_sumo.backends.queues.environment import QueueEnvironment
from mrg_sumo.methods.base import Actor, State, Strategy, nested, unnested
from mrg_sumo.methods.departures import Departures
from mrg_sumo.methods.dqn import driving
from mrg_sumo.methods.dqn.decision import DECISION, NOT_SOLVED, REMEMBERED, STATE, Mind, decide
from mrg_sumo.methods.dqn.features import SEEN
from mrg_sumo.methods.dqn.observer import Encoder, Observer
from mrg_sumo.methods.dqn.values import Learned, Weights
from mrg_sumo.methods.prior.live import History
from mrg_sumo.methods.prior.model import Prior, PriorLearner, first_guess
from mrg_sumo.methods.prior.speeds import best_speed
from mrg_sumo.methods.prior.time_to_go import TimeToGo
from mrg_sumo.methods.record import sampling
from mrg_sumo.model.arrays import Arrays
from mrg_sumo.model.compiled import copied, for_these
from mrg_sumo.model.costs import Cost
from mrg_sumo.model.scenario import Scenario

WINDOW, _LEFT = 6.0, 2.5
"""In typical trips: how far ahead a roaming policy's prior reaches, and what is left of that when
the next is made. One for a whole day would be too coarse to tell red from green."""
_FIRST_ROWS, _DRAWS = 4096, 65_536
_trips_of = lru_cache(maxsize=1)(driving.trips_of)  # a worker plays one episode after another


@dataclass(frozen=True, eq=False)
class QPolicy(Strategy):
    learned: Learned
    leaving: Departures | None = None
    """What those who choose their departure expect."""
    epsilon: float = 0.0
    """The chance of a random choice."""
    temperature: float = 0.0
    """Of Boltzmann exploration, as a cost. With both at 0 she is greedy."""
    roaming: bool = False
    """Whether it has learned no link times, and makes its prior wherever and whenever it drives."""

    @property
    def personal(self) -> bool:
        return bool(self.learned.expectations)

    def departures(self, scenario: Scenario) -> Sequence[float] | None:
        if self.leaving is None:
            return None
        return self.leaving.chosen(scenario, Cost(scenario, self.learned.prior.reward))

    def actor(self, env: Environment, seed: int) -> Actor:
        return _Actor(self, env, seed)

    def saved(self, scenario: Scenario) -> State:
        header, arrays = self.learned.saved(scenario)
        leaving, tables = self.leaving.saved() if self.leaving else ({}, {})
        header |= {"departures": leaving, "roaming": self.roaming}
        return header, arrays | nested("departures", tables)

    @classmethod
    def restored(cls, scenario: Scenario, settings: Mapping[str, Any], arrays: Arrays) -> Self:
        learned = Learned.restored(scenario, settings, arrays)
        if not settings["departures"]:
            return cls(learned, roaming=settings.get("roaming", False))
        return cls(
            learned, Departures.restored(settings["departures"], unnested("departures", arrays))
        )


class _Actor(Actor):
    """Answers the decisions of one episode, and keeps a record of them."""

    def __init__(self, policy: QPolicy, env: Environment, seed: int) -> None:
        super().__init__(env)
        learned, scenario = policy.learned, env.scenario
        self._learned, self._rng = learned, np.random.default_rng(seed)
        self._settings = learned.prior.settings
        self._expects = self._settings.mean_action == "expected"  # each learns that for herself
        self._weights, self._expiry = Weights.of(learned.networks), inf
        encoder = self._take_up(self._prior_from_now() if policy.roaming else learned.prior)
        most_options = max(map(len, scenario.network.leaving.values()))
        most_options = max(most_options, *map(len, {agent.first_links for agent in env.agents}), 1)
        self._mind = Mind(
            state=np.zeros(1, STATE),
            options=np.zeros(0, SEEN),
            decisions=np.zeros(0, DECISION),
            draws=np.zeros(0),
            bonuses=np.zeros(most_options),
            plain=np.zeros(most_options),
            driven=np.zeros(REMEMBERED + most_options, np.int64),
            goals=learned.goal_numbers(scenario),
            columns=encoder.columns,
        )
        self._state = {name: self._mind.state[name] for name in STATE.names or ()}
        self._state["epsilon"][0] = policy.epsilon
        self._state["temperature"][0] = policy.temperature
        self._state["every"][0], self._state["offset"][0] = sampling(scenario, seed, self._expects)
        self._state["watching"][0] = bool(self._observer.network)
        self._state["answered"][0] = -1
        self._kernel: Callable[..., int] | None = None
        self._recording = False  # only an actor that answers a whole episode keeps a record
        self._turns: list[int] = []  # of each recorded decision, among her choices

    def _prior_from_now(self) -> Prior:
        scenario, now, own = self.env.scenario, self.env.time, self._learned.prior
        trip = max(first_guess(scenario), scenario.step)
        end = max(min(now + WINDOW * trip, scenario.horizon), now + scenario.step)
        self._expiry = end - _LEFT * trip if end < scenario.horizon else inf
        return PriorLearner(scenario, own.settings, own.reward, True, (now, end)).prior

    def _take_up(self, prior: Prior) -> Encoder:
        encoder = Encoder(prior, self.env.scenario, self._learned.features)
        self._to_go, self._sight = encoder.to_go, encoder.sight
        self._observer = Observer(encoder, self.env)
        return encoder

    @property
    def memory(self) -> object:
        return self._observer.network and self._observer.network.history

    def remember(self, memory: object) -> None:
        if self._observer.network and isinstance(memory, History):
            self._observer.network.history = memory

    @property
    def pacer(self) -> Pacer | None:
        return self._pace if self._to_go.paced else None

    def _pace(self, entry: Entry) -> float:
        today = self._today()  # which may take up a new prior
        return best_speed(self._to_go, today, self.env, entry)

    def keep_record(self) -> None:
        self._recording = True

    def run(self) -> None:
        """On a queue model, unless a decision needs what only Python knows."""
        env, settings, state = self.env, self._settings, self._state
        in_python = env.scenario.closures or self._expects or settings.switching_threshold
        if in_python or not isinstance(env, QueueEnvironment):
            return
        trips = _trips_of(env.scenario, self._to_go.cost.priced)
        trips, today, stop = trips._replace(agents=copied(trips.agents)), self._to_go.paths, -1
        while stop != steps.OVER:
            tables = self._mind, self._sight, self._weights, today.roads, today.values, today.usual
            stop = driving.drive(env.traffic, env.timetable, trips, *tables)
            env.attend(stop)
            if stop == driving.LOOK:
                today = self._today()
            elif stop == driving.SOLVE:
                today.solve(state["task"].tolist())
            elif stop == driving.MAKE_ROOM:
                self._make_room()

    def _today(self) -> TimeToGo:
        if self.env.time >= self._expiry:
            memory = self.memory
            self._take_up(self._prior_from_now())
            self.remember(memory)
        today, network = self._observer.today(), self._observer.network
        if network:
            self._state["live"][0] = today is not self._to_go.paths
            self._state["next_look"][0] = network.next_look
            self._state["changes"][0] = network.changes
        return today

    def _make_room(self) -> None:
        """For one more decision, at the least."""
        mind, most = self._mind, len(self._mind.bonuses)
        if self._state["options"].item() + most > len(mind.options):
            rows = max(4 * len(mind.options), _FIRST_ROWS + most)
            self._mind = mind._replace(
                options=copied(mind.options, rows), decisions=copied(mind.decisions, rows)
            )
        if self._state["draws"].item() + most + 2 > len(mind.draws):
            count = min(max(4 * len(mind.draws), _FIRST_ROWS), _DRAWS) + most
            self._mind = self._mind._replace(draws=self._rng.uniform(1e-300, 1, count))
            self._state["draws"][0] = 0

    def _decide(self, decision: Decision, links: Sequence[int], agent: int) -> int:
        """The number of the option that she takes. It is recorded as that of `agent`."""
        env, today = self.env, self._today()
        if len(links) > len(self._mind.bonuses):  # she joined an episode that was under way
            bonuses, plain = np.zeros((2, len(links)))
            driven = np.zeros(REMEMBERED + len(links), np.int64)
            self._mind = self._mind._replace(bonuses=bonuses, plain=plain, driven=driven)
        self._make_room()
        mind, first = self._mind, self._state["options"].item()
        mind.options[first : first + len(links)] = self._observer.read(decision, links)
        mind.bonuses[: len(links)] = self._to_go.bonuses(env, decision, links)
        latest = env.chosen(decision.agent)[-REMEMBERED:]
        mind.driven[: len(latest)] = latest
        for link in links if self._expects else ():
            expected = self._learned.expected(decision.agent, link, decision.time)
            self._sight.readings["mean_action"][link] = expected
        tables = mind, self._sight, self._weights, today.roads, today.values, today.usual
        choice = agent, env.place(decision.agent), len(links)
        self._kernel = self._kernel or for_these(decide, *tables, *choice)
        while (pick := self._kernel(*tables, *choice)) == NOT_SOLVED:
            today.solve(self._state["task"].tolist())
        if self._state["options"].item() > first:
            self._turns.append(len(env.mean_actions[agent]))
        return pick

    def _options(self, decision: Decision) -> Sequence[int]:
        """There are none if a closure has put her outside her corridor."""
        return self._to_go.corridors.among(decision.options, self.env.agents[decision.agent].goal)

    def pick(self, decision: Decision) -> int:
        links = self._options(decision)
        if not links:
            return self.env.towards(decision, self.env.scenario.free_flow)
        if len(links) == 1 and self._observer.network:
            return links[0]  # half of a real map's decisions are no choice
        return links[self._decide(decision, links, decision.agent if self._recording else -1)]

    def costs(self, decision: Decision) -> dict[int, float]:
        if not (links := self._options(decision)):
            return {}
        pick = self._decide(decision, links, -1)
        rows = self._mind.options[self._state["options"].item() :][: len(links)]
        return {
            link: float(row["cost"])
            for link, row in zip(links, rows, strict=True)
            if row["looping"] == rows[pick]["looping"]
        }

    def choices(self) -> Arrays:
        """As `Record.arrays`."""
        found: dict[str, Any] = {}
        for name in ("options", "decisions"):
            table = getattr(self._mind, name)[: self._state[name].item()]
            found |= {column: table[column].copy() for column in table.dtype.names}
        if self._turns and self._settings.mean_action != "none":
            met, decisions = self.env.mean_actions, zip(found["agent"], self._turns, strict=True)
            found["mean_action"][found["chosen"]] = [met[agent][turn] for agent, turn in decisions]
        return found
