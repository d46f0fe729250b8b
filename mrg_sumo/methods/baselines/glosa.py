"""`glosa` and `glosa-dua`: SUMO's speed advice at signals, on the routes of another method."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, replace
from itertools import product
from typing import Any, Self

from mrg_sumo.backends.base import Decision, Environment, Glosa, Plan
from mrg_sumo.methods.base import Actor, State, Strategy, Trainer
from mrg_sumo.methods.baselines import dua
from mrg_sumo.methods.storage import kind_of, strategy_class
from mrg_sumo.model.arrays import Arrays
from mrg_sumo.model.errors import InputError
from mrg_sumo.model.judge import first_ranked
from mrg_sumo.model.scenario import Scenario

_RANGES = (100.0, 300.0)  # metres
_MIN_SPEEDS = (1.5, 3.0, 5.0)  # m/s
_MARGINS = (0.0, 2.0, 4.0)  # seconds into the green
DEVICES = tuple(Glosa(*settings) for settings in product(_RANGES, _MIN_SPEEDS, _MARGINS))
"""Those among which it is tuned."""
_TUNING_SEEDS = 2


@dataclass(frozen=True, eq=False)
class Advised(Strategy):
    """The agents take the routes of `base`, and leave their speeds to the device."""

    base: Strategy
    device: Glosa

    @property
    def personal(self) -> bool:
        return self.base.personal

    @property
    def glosa(self) -> Glosa:
        return self.device

    def departures(self, scenario: Scenario) -> Sequence[float] | None:
        return self.base.departures(scenario)

    def plan(self, env: Environment, seed: int) -> Plan:
        if (backend := env.scenario.backend) != "sumo":
            raise InputError(f"SUMO's GLOSA device needs the backend sumo, not {backend}.")
        return replace(self.base.plan(env, seed), speeds=None, glosa=self.device)

    def actor(self, env: Environment, seed: int) -> Actor:
        return _Unpaced(self.base.actor(env, seed))

    def saved(self, scenario: Scenario) -> State:
        settings, arrays = self.base.saved(scenario)
        return settings | {"glosa": asdict(self.device), "routes": kind_of(self.base)}, arrays

    @classmethod
    def restored(cls, scenario: Scenario, settings: Mapping[str, Any], arrays: Arrays) -> Self:
        rest = dict(settings)
        device, kind = Glosa(**rest.pop("glosa")), strategy_class(rest.pop("routes"))
        return cls(kind.restored(scenario, rest, arrays), device)


class _Unpaced(Actor):
    """Chooses links as another actor does, and picks no speeds."""

    def __init__(self, actor: Actor) -> None:
        super().__init__(actor.env)
        self._actor = actor

    def pick(self, decision: Decision) -> int:
        return self._actor.pick(decision)

    def decide(self, decisions: Sequence[Decision]) -> None:
        self._actor.decide(decisions)

    def costs(self, decision: Decision) -> dict[int, float]:
        return self._actor.costs(decision)


def train(trainer: Trainer) -> Strategy:
    return _tuned(trainer, trainer.policy_of("mf-dql"), spent=0)


def train_on_dua(trainer: Trainer) -> Strategy:
    return _tuned(trainer, dua.best_assignment(trainer, "co2"), dua.episodes(trainer))


def _tuned(trainer: Trainer, base: Strategy, spent: int) -> Strategy:
    """With the settings that cost the agents least on training seeds."""
    candidates = [Advised(base, device) for device in DEVICES]
    trainer.expect(spent + len(candidates) * _TUNING_SEEDS)
    outcomes = trainer.outcomes(candidates, trainer.training_seeds(0, _TUNING_SEEDS))
    return candidates[first_ranked(outcomes)]
