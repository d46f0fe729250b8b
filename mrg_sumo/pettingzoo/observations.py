"""What PettingZoo's agents observe, in raw units or scaled, and the state of the whole network."""

from abc import ABC, abstractmethod
from dataclasses import astuple
from typing import Any, NamedTuple

import numpy as np
from gymnasium import spaces
from numpy.typing import NDArray

from mrg_sumo.backends.base import Decision, Environment
from mrg_sumo.methods.algorithms import settings_of
from mrg_sumo.methods.dqn.features import column_names, feature_names
from mrg_sumo.methods.dqn.observer import Encoder, Observer
from mrg_sumo.methods.interface import observe
from mrg_sumo.methods.prior.model import PriorLearner
from mrg_sumo.model.scenario import Agent

DEPARTURES = 200  # spread evenly over her window
SPEEDS = (1.0, 0.85, 0.7, 0.55, 0.4)  # shares of the limit
_BOUND = 20.0  # of a scaled value
_SCHEDULE = ("departing", "arrive", "early", "late", "first", "last")

Vector = NDArray[np.float32]


class Turn(NamedTuple):
    """What an agent has to decide now, which may be nothing."""

    agent: Agent
    time: float
    decision: Decision | None
    departing: bool
    """Whether she is to choose when to leave."""


class View(ABC):
    """One form of the observation."""

    space: spaces.Space[Any]
    names: tuple[str, ...]
    """Of the entries of its vector."""

    def __init__(self, env: Environment) -> None:
        self._env, self._scenario = env, env.scenario
        at_origins = [agent.first_links for agent in env.scenario.agents]
        self._slots = max(map(len, [*env.scenario.network.successors, *at_origins]))
        self.speeds = SPEEDS if env.scenario.speed_choice else SPEEDS[:1]
        moves = self._slots * len(self.speeds)
        self.actions = max(moves, DEPARTURES) if env.scenario.choosers else moves

    def _of_each_option(self, *columns: str) -> list[str]:
        return [f"option{slot}.{column}" for slot in range(self._slots) for column in columns]

    def mask(self, turn: Turn) -> NDArray[np.int8]:
        legal = 1  # with nothing to decide, action 0 does nothing
        if turn.departing:
            legal = DEPARTURES
        elif turn.decision:
            legal = len(turn.decision.options) * len(self.speeds)
        return (np.arange(self.actions) < legal).astype(np.int8)

    def reset(self) -> None:  # noqa: B027 (only the scaled view remembers anything)
        """The simulation of an episode has started."""

    def look(self, decision: Decision) -> None:  # noqa: B027
        """The simulation has moved on to this decision."""

    @abstractmethod
    def observation(self, turn: Turn) -> Any: ...


class RawView(View):
    """Seconds, vehicles and the numbers of links, beside the action mask."""

    def __init__(self, env: Environment) -> None:
        super().__init__(env)
        names = ["time", "link", "destination"]
        names += self._of_each_option("time_to_go", "mean_action", "halted")
        self._first_toll = len(names)
        if env.scenario.tolls:
            names += ["value_of_time", *self._of_each_option("toll")]
        if env.scenario.scheduled:
            names += _SCHEDULE
        self.names = tuple(names)
        vector = spaces.Box(-1.0, np.finfo(np.float32).max, (len(names),), np.float32)
        self.space = spaces.Dict(observation=vector, action_mask=spaces.MultiBinary([self.actions]))

    def observation(self, turn: Turn) -> dict[str, Any]:
        vector = np.zeros(len(self.names), np.float32)
        vector[:3] = turn.time, turn.decision.link if turn.decision else -1, turn.agent.goal
        if turn.agent.schedule:
            vector[-len(_SCHEDULE) :] = turn.departing, *astuple(turn.agent.schedule)
        if turn.decision:
            options = observe(self._env, turn.decision).options
            seen = np.ravel([(one.time_to_go, one.mean_action, one.halted) for one in options])
            vector[3 : 3 + len(seen)] = seen
            if self._scenario.tolls:
                tolls = [turn.agent.value_of_time, *(one.toll for one in options)]
                vector[self._first_toll : self._first_toll + len(tolls)] = tolls
        return {"observation": vector, "action_mask": self.mask(turn)}


class ScaledView(View):
    """The inputs of the Q-network of `mf-dql` before it has trained, for each option.

    It is one plain vector, since SuperSuit's `black_death` takes no other.
    """

    def __init__(self, env: Environment) -> None:
        super().__init__(env)
        scenario = env.scenario
        self._prior = PriorLearner(scenario, settings_of(scenario), scenario.reward).prior
        features = feature_names(bool(scenario.tolls))
        self._encoder = Encoder(self._prior, scenario, features)
        self._columns = ("available", "extra_cost", *column_names(features))
        names = self._of_each_option(*self._columns)
        if scenario.scheduled:
            names += _SCHEDULE
        self.names = tuple(names)
        self.space = spaces.Box(-_BOUND, _BOUND, (len(names),), np.float32)

    def reset(self) -> None:
        self._observer = Observer(self._encoder, self._env)

    def look(self, decision: Decision) -> None:
        # The observer reads the network only now and then. When it does so must not depend on
        # whether anybody asks for an observation, or a copy of the game would differ.
        self._observer.today()

    def observation(self, turn: Turn) -> Vector:
        vector = np.zeros(len(self.names), np.float32)
        if turn.decision:
            table = self._options(turn.decision)
            vector[: table.size] = table.ravel()
        if schedule := turn.agent.schedule:
            begin, horizon = self._scenario.begin, self._scenario.horizon
            times = np.array([schedule.arrive, schedule.first, schedule.last])
            arrive, first, last = (times - begin) / (horizon - begin)
            tail = turn.departing, arrive, schedule.early, schedule.late, first, last
            vector[-len(_SCHEDULE) :] = tail
        return vector.clip(-_BOUND, _BOUND)

    def _options(self, decision: Decision) -> Vector:
        """[options, columns]. One outside her corridor has no features, and the dearest cost."""
        table = np.zeros((len(decision.options), len(self._columns)), np.float32)
        table[:, :2] = 1, _BOUND
        goal = self._scenario.agents[decision.agent].goal
        if links := self._encoder.to_go.corridors.among(decision.options, goal):
            seen = self._observer.seen(decision, links)
            _, costs, features = self._encoder(seen)
            rows = [decision.options.index(link) for link in links]
            table[rows, 1] = (costs - costs.min()) / self._prior.unit
            table[rows, 2:] = features
        return table


class NetworkView:
    """The global state, for a centralised critic. Counts are scaled as in the features.

    It holds no link times: on SUMO a reading of those affects the next, and so the agents' own.
    """

    def __init__(self, env: Environment) -> None:
        self._env, links = env, env.scenario.network.links
        columns = ("vehicles", "halted", "bound_for")
        of_links = [f"{link.id}.{column}" for link in links for column in columns]
        self.names = ("time", "unfinished", *of_links)
        self.space = spaces.Box(0.0, _BOUND, (len(self.names),), np.float32)

    def state(self, time: float, unfinished: int, running: bool) -> Vector:
        """The links read as empty unless the simulation is `running`."""
        scenario, vector = self._env.scenario, np.zeros(len(self.names), np.float32)
        vector[0] = (time - scenario.begin) / (scenario.horizon - scenario.begin)
        vector[1] = unfinished / len(scenario.agents)
        if running:
            vector[2:] = self._links().ravel()
        return vector.clip(0, _BOUND)

    def _links(self) -> NDArray[np.float64]:
        env, links = self._env, range(len(self._env.scenario.network.links))
        counts = np.array([(env.vehicles(i), env.halted(i), env.mean_action(i)) for i in links])
        counts[:, 2] -= counts[:, 0] + 1  # the mean action also counts those on it, and one more
        return np.asarray(np.log1p(counts) / 2)
