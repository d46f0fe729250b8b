"""`shortest`: the quickest route on empty roads, whatever happens."""

from mrg_sumo.backends.base import Environment
from mrg_sumo.methods.base import FixedRoutes, Lab, Strategy
from mrg_sumo.model.episode import Episode


class Shortest(Strategy):
    def play(self, env: Environment, seed: int, background: bool = True) -> Episode:
        return FixedRoutes(env.scenario.free_flow_routes).play(env, seed, background)


def train(lab: Lab) -> Strategy:
    return Shortest()
