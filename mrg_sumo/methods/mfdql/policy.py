"""The learner's policy: what is sent to a worker, and what is saved."""

from collections.abc import Mapping
from dataclasses import asdict, dataclass, field, replace
from itertools import count, takewhile
from typing import Any, Self

import numpy as np

from mrg_sumo.backends.base import Environment, Plan
from mrg_sumo.methods.base import OtherDemandError, State, Strategy, nested, unnested
from mrg_sumo.methods.mfdql.actor import Actor, Memories
from mrg_sumo.methods.mfdql.qfunction import Parameters
from mrg_sumo.methods.mfdql.settings import Settings
from mrg_sumo.methods.moves import Clock
from mrg_sumo.model.arrays import Arrays
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.scenario import Scenario

_BATCH = 16  # decisions valued together; the rows needed grow with its square


@dataclass(frozen=True, eq=False)
class MeanFieldPolicy(Strategy):
    parameters: Parameters
    memories: Memories = field(default_factory=dict)
    exploration: float = 0.0
    """As `Settings.explore_first`; 0 is greedy."""
    whim: float = 0.0
    """The chance of a blind choice beside the softmax, which alone never tries what looks bad."""

    def play(self, env: Environment, seed: int, background: bool = True) -> Episode:
        actor = Actor(
            self.parameters,
            self.memories,
            (self.exploration, self.whim),
            env,
            np.random.default_rng(seed),
        )
        env.reset(seed, Plan(background=background, patience=actor.patience))
        while decisions := env.advance():
            for start in range(0, len(decisions), _BATCH):
                actor.decide(decisions[start : start + _BATCH])
        return replace(env.result(), choices=actor.choices())

    def saved(self, scenario: Scenario) -> State:
        parameters = self.parameters
        arrays: Arrays = {}
        for number, weights in enumerate(parameters.networks):
            arrays |= nested(f"network{number}", weights)
        if parameters.delays is not None:
            arrays["delays"] = parameters.delays
        arrays |= nested("usual", parameters.usual) | nested("forecast", parameters.forecast)
        arrays["memories"] = np.array([(*key, value) for key, value in self.memories.items()])
        return {
            "learner": parameters.settings.model_dump(),
            "reward": parameters.reward,
            "clock": asdict(parameters.clock),
            "trip_cost": parameters.trip_cost,
            "destinations": parameters.destinations,
            "agents": len(scenario.agents),
        }, arrays

    @classmethod
    def restored(cls, scenario: Scenario, settings: Mapping[str, Any], arrays: Arrays) -> Self:
        networks = takewhile(bool, (unnested(f"network{number}", arrays) for number in count()))
        parameters = Parameters(
            settings=Settings(**settings["learner"]),
            reward=settings["reward"],
            clock=Clock(**settings["clock"]),
            trip_cost=settings["trip_cost"],
            destinations=tuple(map(tuple, settings["destinations"])),
            networks=tuple(networks),
            delays=arrays.get("delays"),
            usual=unnested("usual", arrays),
            forecast=unnested("forecast", arrays),
        )
        memories = {(int(a), int(link)): value for a, link, value in arrays["memories"].tolist()}
        unknown = set(scenario.destinations) - set(parameters.destinations)
        if unknown and not parameters.settings.shared:
            raise OtherDemandError("it has no network for some of this scenario's destinations.")
        if memories and settings["agents"] != len(scenario.agents):
            raise OtherDemandError("it holds the memories of other agents than this scenario's.")
        return cls(parameters, memories)
