"""Routes that heed no traffic: `shortest`, on empty roads, and `original`, from the SUMO file."""

from mrg_sumo.backends import BACKENDS
from mrg_sumo.backends.base import Environment
from mrg_sumo.methods.base import FixedRoutes, Lab, Strategy
from mrg_sumo.model.episode import Episode


class Shortest(Strategy):
    def play(self, env: Environment, seed: int, background: bool = True) -> Episode:
        return FixedRoutes(env.scenario.free_flow_routes).play(env, seed, background)


class Original(Strategy):
    """An agent that came without a route is routed as SUMO would a trip, or else as `shortest`."""

    def play(self, env: Environment, seed: int, background: bool = True) -> Episode:
        routes = tuple(agent.route for agent in env.scenario.agents)
        if not BACKENDS[env.scenario.backend].sumo:
            routes = env.scenario.completed(routes)
        return FixedRoutes(routes).play(env, seed, background)


def train_original(lab: Lab) -> Strategy:
    return Original()


def train(lab: Lab) -> Strategy:
    return Shortest()
