"""`reroute`: the quickest route on current link times, found anew at intervals."""

import math
from dataclasses import asdict, dataclass
from statistics import fmean

import numpy as np

from mrg_sumo.backends import BACKENDS
from mrg_sumo.backends.base import Decision, Environment, Plan, Rerouting
from mrg_sumo.backends.traffic import SLACK
from mrg_sumo.methods.base import State, Strategy, Trainer, play_plan
from mrg_sumo.model.costs import Cost
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.network import OUTSIDE
from mrg_sumo.model.scenario import Scenario


@dataclass(frozen=True)
class Reroute(Strategy):
    """As `Rerouting`. On SUMO its own device does the work."""

    period: float
    memory: float
    reward: str = "time"
    """Whose cost it goes by. SUMO's device knows only time."""

    def play(self, env: Environment, seed: int, background: bool = True) -> Episode:
        scenario, cost = env.scenario, Cost(env.scenario, self.reward)
        if env.has_device and not cost.per_metre:
            device = Rerouting(self.period, self.memory)
            return play_plan(env, seed, Plan(device=device, background=background))
        paths, times, updated = cost.empty_roads, scenario.network.link_times, scenario.begin
        env.reset(seed, Plan(background=background))
        while decisions := env.advance():
            if (elapsed := env.time - updated) >= self.period - SLACK:
                kept = math.exp(-elapsed / self.memory) if self.memory else 0.0
                blocked = np.isinf(now := env.link_times())
                times, updated = kept * times + (1 - kept) * np.where(blocked, times, now), env.time
                waiting = scenario.horizon - env.time
                paths = cost.paths(
                    times, blocked * (cost.of_route((), waiting) + cost.stranded(waiting))
                )
            for decision in decisions:
                goal = scenario.agents[decision.agent].goal
                if decision.link == OUTSIDE:
                    link = paths.route(decision.options, goal)[0]
                else:
                    link = paths.route([decision.link], goal)[1]
                env.choose(decision, link if link in decision.options else _nearest(env, decision))
        return env.result()

    def saved(self, scenario: Scenario) -> State:
        return asdict(self), {}


def _nearest(env: Environment, decision: Decision) -> int:
    """Where her quickest route has just been closed."""
    detours, goal = env.detours, env.scenario.agents[decision.agent].goal
    assert detours
    return detours.way_round(decision.link, decision.options, env.scenario.destinations[goal])[0]


_ON_SUMO = ((10, 60), (10, 120), (30, 120), (60, 180))  # seconds
_IN_TRIPS = ((0.02, 0.0), (0.02, 0.1), (0.05, 0.25), (0.1, 0.5), (0.25, 1.0))  # for any units
_TUNING_SEEDS = 2


def train(trainer: Trainer) -> Strategy:
    """The best of several settings on training seeds: the method is sensitive to them."""
    scenario = trainer.scenario
    if BACKENDS[scenario.backend].sumo:
        candidates = [Reroute(*pair, scenario.reward) for pair in _ON_SUMO]
    else:
        trip = fmean(map(scenario.network.route_time, set(scenario.free_flow_routes)))
        candidates = [
            Reroute(round(a * trip, 3), round(b * trip, 3), scenario.reward) for a, b in _IN_TRIPS
        ]
    count = _TUNING_SEEDS * (3 if scenario.variation.incidents else 1)  # such days differ more
    trainer.expect(len(candidates) * count)
    scores = trainer.score(candidates, trainer.training_seeds(0, count))
    return candidates[int(np.argmin(scores))]
