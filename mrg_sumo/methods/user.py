"""A user's own policy or learner, made ready for the same loops as ours."""

import logging
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass
from numbers import Integral, Real
from typing import Any
from weakref import WeakKeyDictionary

import cloudpickle
import numpy as np

from mrg_sumo.backends.base import Environment
from mrg_sumo.methods import METHODS, added_methods, loop
from mrg_sumo.methods.algorithms import settings_of, usual_episodes
from mrg_sumo.methods.asking import Asking, Showing
from mrg_sumo.methods.base import Actor, State, Strategy, Trainer, nested, unnested
from mrg_sumo.methods.dqn.features import column_names, feature_names
from mrg_sumo.methods.dqn.observer import Encoder
from mrg_sumo.methods.interface import (
    Departure,
    Learner,
    Policy,
    Task,
    name_of,
)
from mrg_sumo.methods.prior.model import Prior, PriorLearner
from mrg_sumo.methods.transitions import Transitions
from mrg_sumo.model.arrays import Arrays
from mrg_sumo.model.errors import InputError, blamed
from mrg_sumo.model.network import Network
from mrg_sumo.model.scenario import Agent, Scenario

log = logging.getLogger(__name__)

# The policies' names, by the network, which a scenario shares with all its changed copies.
_never_asked = WeakKeyDictionary[Network, set[str]]()


def _warn_of_unasked_speed(policy: Policy, name: str, scenario: Scenario) -> None:
    if scenario.speed_choice or not callable(getattr(policy, "speed", None)):
        return
    warned = _never_asked.setdefault(scenario.network, set())
    if name not in warned:
        warned.add(name)
        log.warning(
            "The policy %s has speed(), which is never called, since the scenario has no choice "
            "of speed. Set `speed_choice = true` in it.",
            name,
        )


@dataclass(frozen=True, eq=False)
class UserStrategy(Strategy):
    """It stays in this process: it may keep state of its own, or not be fit to send."""

    policy: Policy
    name: str

    @property
    def portable(self) -> bool:
        return False

    def departures(self, scenario: Scenario) -> Sequence[float] | None:
        return [self._departure(agent) for agent in scenario.agents]

    def _departure(self, who: Agent) -> float:
        chooses = who.schedule and who.schedule.first < who.schedule.last
        if not (who.schedule and chooses and hasattr(self.policy, "depart")):
            return who.depart
        own = {"on_time": who.depart, "value_of_time": who.value_of_time, **asdict(who.schedule)}
        choice = Departure(who.id, who.origin, who.destination, **own)
        with blamed(f"The policy {self.name}", f"the departure of agent {who.id!r}"):
            time = self.policy.depart(choice)
        if not (isinstance(time, Real) and choice.first <= float(time) <= choice.last):
            raise InputError(
                f"The policy {self.name} has agent {who.id!r} depart at {time!r}. She may leave "
                f"from {choice.first:g} to {choice.last:g}."
            )
        return who.schedule.within(float(time))

    def actor(self, env: Environment, seed: int) -> Actor:
        _warn_of_unasked_speed(self.policy, self.name, env.scenario)
        return Asking(self.policy, self.name, env, seed)


@dataclass(frozen=True, eq=False)
class LearnedStrategy(UserStrategy):
    """The policy of a user's learner. It sees all that `mf-dql` sees, and only real choices."""

    prior: Prior
    features: tuple[str, ...]
    state: Arrays | None = None
    """Its learner's, if that can be saved."""
    sendable: bool = False

    @property
    def portable(self) -> bool:
        return self.sendable

    def actor(self, env: Environment, seed: int) -> Actor:
        encoder = Encoder(self.prior, env.scenario, self.features)
        return Showing(self.policy, self.name, env, seed, encoder)

    def saved(self, scenario: Scenario) -> State:
        header, arrays = self.prior.saved()
        header |= {"features": self.features, "restorable": self.state is not None}
        return header, arrays | nested("learner", self.state or {})


class UserLearner:
    """Learns the prior beside a user's learner, whose features are made from it."""

    def __init__(self, learner: Learner, name: str) -> None:
        self.learner, self.name = learner, name
        self._who, self._warned = f"The learner {name}", False
        self.storable = hasattr(learner, "state") and hasattr(learner, "restore")

    def train(self, trainer: Trainer) -> Strategy:
        scenario, settings = trainer.scenario, settings_of(trainer.scenario)
        usual = self._number("episodes", usual_episodes(scenario, trainer.slow))
        size = self._number("round_episodes", settings.round_episodes)
        rounds = loop.Rounds(trainer.episodes or usual, size, checkpoints=self.storable)
        self._priors = PriorLearner(scenario, settings, scenario.reward)
        self._features = feature_names(bool(scenario.tolls))
        self._start(scenario, trainer.seed, rounds.episodes, self._priors.prior)
        return loop.train(self, trainer, rounds)

    def reopened(self, scenario: Scenario, header: Mapping[str, Any], arrays: Arrays) -> Strategy:
        """The policy that `LearnedStrategy.saved` stored."""
        if not (header["restorable"] and self.storable):
            raise InputError(
                f"{self._who} needs state() and restore(state) to be saved and opened."
            )
        prior, self._features = Prior.restored(header, arrays), tuple(header["features"])
        self._start(scenario, 0, 0, prior)
        self._restore(unnested("learner", arrays))
        return self._strategy(prior, explore=False)

    def _number(self, key: str, default: int) -> int:
        value = getattr(self.learner, key, default)
        if not isinstance(value, Integral) or int(value) < 1:
            raise InputError(
                f"{self._who} has {key} = {value!r}. It must be a whole number above 0."
            )
        return int(value)

    def _start(self, scenario: Scenario, seed: int, episodes: int, prior: Prior) -> None:
        self._scenario = scenario
        if hasattr(self.learner, "start"):
            task = Task(scenario, seed, episodes, column_names(self._features), prior.trip_cost)
            with blamed(self._who, "start()"):
                self.learner.start(task)

    def policy(self, explore: bool) -> Strategy:
        return self._strategy(self._priors.prior, explore)

    def _strategy(self, prior: Prior, explore: bool) -> Strategy:
        with blamed(self._who, "policy()"):
            policy = self.learner.policy(explore)
        if not isinstance(policy, Policy):
            raise InputError(f"{self._who} gave {policy!r} as its policy, which has no choose().")
        _warn_of_unasked_speed(policy, self.name, self._scenario)  # a worker's would reach nobody
        state = self._own_state() if self.storable and not explore else None
        return LearnedStrategy(
            policy, self.name, prior, self._features, state, self._sendable(policy)
        )

    def _sendable(self, policy: Policy) -> bool:
        try:
            cloudpickle.dumps(policy)
        except Exception as error:
            if not self._warned:
                log.warning(
                    "%s's policy cannot be sent to workers (%s), so it runs here.", self._who, error
                )
            self._warned = True
        return not self._warned

    def learn(self, transitions: Sequence[Transitions]) -> Mapping[str, Any] | None:
        # The scale of the features stays as the learner was told it.
        self._priors.learn([one.episode for one in transitions], self._priors.prior.trip_cost)
        with blamed(self._who, "learn()"):
            figures = self.learner.learn(transitions)
            if figures is None:
                return None
            if not isinstance(figures, Mapping) or any(map(np.ndim, figures.values())):
                raise InputError(
                    f"{self._who}: learn() returned {figures!r}. Return nothing, or a dictionary "
                    'of single numbers, such as {"loss": 0.5}.'
                )
            return {key: float(value) for key, value in figures.items()}

    def _own_state(self) -> Arrays:
        with blamed(self._who, "state()"):
            state = self.learner.state()  # type: ignore[attr-defined]
            arrays = {str(key): np.array(np.asarray(value)) for key, value in state.items()}
        if odd := [key for key, array in arrays.items() if array.dtype.kind not in "biuf"]:
            raise InputError(
                f"{self._who}: state() must give arrays of numbers; {odd[0]!r} is not."
            )
        return arrays

    def _restore(self, state: Arrays) -> None:
        with blamed(self._who, "restore()"):
            self.learner.restore(state)  # type: ignore[attr-defined]

    def state(self) -> Arrays:
        return nested("priors", self._priors.state()) | nested("own", self._own_state())

    def restore(self, state: Arrays) -> None:
        self._priors.restore(unnested("priors", state))
        self._restore(unnested("own", state))


Own = Strategy | UserLearner


def added_method(name: str) -> Own | None:
    """A new instance of the method that another package has added under this name, if any has."""
    if name in METHODS or not (point := added_methods().get(name)):
        return None
    with blamed(f"The method {name}", point.value):
        method = point.load()()
    return adopted(method, name)


def adopted(method: object, name: str = "") -> Own:
    """A user's object, as the loops take it."""
    if isinstance(method, type):
        raise InputError(f"{method.__name__} is a class. Give an instance: {method.__name__}().")
    if isinstance(method, Strategy):
        return method
    if isinstance(method, Learner) and callable(method.policy):
        return UserLearner(method, name or name_of(method))
    if isinstance(method, Policy):
        return UserStrategy(method, name or name_of(method))
    raise InputError(
        f"{method!r} is neither a method name, nor an object with choose(), nor a learner with "
        "policy() and learn()."
    )
