"""Puts an episode's decisions to a user's policy, and checks its answers."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from numbers import Real

import numpy as np

from mrg_sumo.backends.base import Decision, Entry, Environment, Pacer
from mrg_sumo.methods.base import Actor
from mrg_sumo.methods.dqn.features import SEEN
from mrg_sumo.methods.dqn.observer import Encoder, Observer
from mrg_sumo.methods.interface import Observation, Option, Policy, cruise_at, observe
from mrg_sumo.methods.record import Record
from mrg_sumo.model.arrays import Arrays, Floats
from mrg_sumo.model.errors import InputError, blamed

_OBSERVED = [name for name in SEEN.names or () if name != "cost"]
_SLOWEST = 0.001  # m/s; at less, her time on a link could be too large to count in steps


def batches(decisions: Sequence[Decision]) -> list[list[Decision]]:
    """No two in a batch share an option, and those who do keep their order.

    So each sees the same mean actions as if all had chosen in turn.
    """
    found, free_from = defaultdict[int, list[Decision]](list), defaultdict[int, int](int)
    for decision in decisions:
        number = max(free_from[link] for link in decision.options)
        found[number].append(decision)
        free_from.update(dict.fromkeys(decision.options, number + 1))
    return list(found.values())


def _choice(observation: Observation) -> str:
    return f"agent {observation.agent!r} at {observation.time:g} s"


class Asking(Actor):
    def __init__(self, policy: Policy, name: str, env: Environment, seed: int) -> None:
        super().__init__(env)
        self._policy, self._who = policy, f"The policy {name}"
        self._rng = np.random.default_rng(seed)
        self._choose_many = getattr(policy, "choose_many", None)

    def pick(self, decision: Decision) -> int:
        return self._picks([decision])[0]

    def decide(self, decisions: Sequence[Decision]) -> None:
        for batch in batches(decisions) if self._choose_many else ([one] for one in decisions):
            for decision, link in zip(batch, self._picks(batch), strict=True):
                self.env.choose(decision, link)

    def _picks(self, decisions: Sequence[Decision]) -> list[int]:
        numbers = self._ask([observe(self.env, decision) for decision in decisions])
        return [one.options[number] for one, number in zip(decisions, numbers, strict=True)]

    def _ask(self, observations: Sequence[Observation]) -> list[int]:
        """The number of the option that the policy takes in each."""
        given = [replace(observation, rng=self._rng) for observation in observations]
        if len(given) > 1 and self._choose_many:
            with blamed(self._who, f"choose_many() at {given[0].time:g} s"):
                answers = list(self._choose_many(given))
            if len(answers) != len(observations):
                raise InputError(
                    f"{self._who}: choose_many() was given {len(observations)} observations, and "
                    f"returned {len(answers)}. Return an answer for each, in their order."
                )
        else:
            answers = [self._choose(observation) for observation in given]
        return list(map(self._number_of, answers, observations))

    def _choose(self, observation: Observation) -> object:
        with blamed(self._who, f"the choice of {_choice(observation)}"):
            return self._policy.choose(observation)

    @property
    def pacer(self) -> Pacer | None:
        return self._speed if callable(getattr(self._policy, "speed", None)) else None

    def _speed(self, entry: Entry) -> float:
        cruise = replace(cruise_at(self.env, entry), rng=self._rng)
        who = f"agent {cruise.agent!r} on {cruise.link} at {cruise.time:g} s"
        with blamed(self._who, f"the speed of {who}"):
            speed = self._policy.speed(cruise)  # type: ignore[attr-defined]
        if cruise.traffic:
            cruise.traffic.close()
        if isinstance(speed, bool) or not (isinstance(speed, Real) and float(speed) > 0):
            raise InputError(
                f"{self._who} gave {speed!r} as the speed of {who}. Return metres a second, above "
                "0; or cruise.limit, for her to drive as usual."
            )
        return max(float(speed), _SLOWEST)

    def _number_of(self, answer: object, observation: Observation) -> int:
        link = answer.link if isinstance(answer, Option) else answer
        legal = [option.link for option in observation.options]
        if not isinstance(link, str) or link not in legal:
            raise InputError(
                f"{self._who} chose {link!r} for {_choice(observation)}. Her options were "
                f"{', '.join(legal)}. Return one of observation.options, or its link."
            )
        return legal.index(link)


class Showing(Asking):
    """For a learner's policy: it adds the features, asks only about real choices, and records."""

    def __init__(
        self, policy: Policy, name: str, env: Environment, seed: int, encoder: Encoder
    ) -> None:
        super().__init__(policy, name, env, seed)
        self._encoder, self._observer = encoder, Observer(encoder, env)
        self._record = Record(env, (*_OBSERVED, "prior"), seed, whole=False)
        self._features = [np.zeros((0, len(encoder.columns)), np.float32)]

    def _observed(
        self, decision: Decision, links: Sequence[int]
    ) -> tuple[Observation, list[list[float]], Floats]:
        """Also its rows and features for the record, since a policy may change what it is given."""
        seen = self._observer.seen(decision, links)
        _, prior, features = self._encoder(seen)
        rows = np.transpose([*(seen[name] for name in _OBSERVED), prior]).tolist()
        observation = observe(self.env, decision, links)
        return replace(observation, features=features.copy(), prior=prior), rows, features

    def _picks(self, decisions: Sequence[Decision]) -> list[int]:
        env, to_go = self.env, self._encoder.to_go
        links = [
            to_go.considered(env, one) or [env.towards(one, env.scenario.free_flow)]
            for one in decisions
        ]
        observed = {
            i: self._observed(decision, links[i])
            for i, decision in enumerate(decisions)
            if len(links[i]) > 1
        }
        numbers = self._ask([observation for observation, _, _ in observed.values()])
        picks = [hers[0] for hers in links]
        for (i, (_, rows, features)), number in zip(observed.items(), numbers, strict=True):
            picks[i] = links[i][number]
            if self._record.keeps(decisions[i].agent):
                self._record.add(decisions[i].agent, rows, number)
                self._features.append(features)
        return picks

    def costs(self, decision: Decision) -> dict[int, float]:
        if not hasattr(self._policy, "values"):
            raise InputError(f"{self._who} has no method values(observation).")
        if not (links := self._encoder.to_go.considered(self.env, decision)):
            return {}
        observation, _, _ = self._observed(decision, links)
        numbers = {one.link: link for one, link in zip(observation.options, links, strict=True)}
        with blamed(self._who, "values()"):
            values = self._policy.values(replace(observation, rng=self._rng))
            if not (isinstance(values, Mapping) and values.keys() <= numbers.keys()):
                raise InputError(
                    f"{self._who} gave {values!r} as its values. Return a dictionary "
                    f"of costs by link id, for her options {', '.join(numbers)}."
                )
            return {numbers[link]: float(cost) for link, cost in values.items()}

    def choices(self) -> Arrays:
        return self._record.arrays(mean_action=False) | {"features": np.concatenate(self._features)}
