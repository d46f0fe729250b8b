"""Routes that heed no traffic: `shortest`, on empty roads, and `original`, from the SUMO file."""

from mrg_sumo.backends import BACKENDS
from mrg_sumo.backends.base import Environment, Plan
from mrg_sumo.methods.base import FixedRoutes, Strategy, Trainer, play_plan
from mrg_sumo.methods.hindsight import Hindsight
from mrg_sumo.model.costs import Cost
from mrg_sumo.model.episode import Episode


class Shortest(Strategy):
    def play(self, env: Environment, seed: int, background: bool = True) -> Episode:
        scenario, routes = env.scenario, env.scenario.free_flow_routes
        if scenario.tolls:
            cheapest = Hindsight(scenario, seed).best_routes(range(len(routes)))
            routes = scenario.completed(cheapest)
        return FixedRoutes(routes).play(env, seed, background)


class Cheapest(Strategy):
    """`shortest` where the cost is not time. Such a cost does not depend on the traffic."""

    def play(self, env: Environment, seed: int, background: bool = True) -> Episode:
        paths, agents = Cost(env.scenario).empty_roads, env.scenario.agents
        order = paths.in_turn([agent.goal for agent in agents])
        found = {i: paths.route(agents[i].first_links, agents[i].goal) for i in order}
        routes = env.scenario.completed([found[i] for i in range(len(agents))])
        return FixedRoutes(routes).play(env, seed, background)


class Original(Strategy):
    """On SUMO the user's simulation, untouched. Elsewhere, each agent's own route or `via`."""

    def play(self, env: Environment, seed: int, background: bool = True) -> Episode:
        scenario = env.scenario
        routes = scenario.completed([agent.route for agent in scenario.agents])
        if BACKENDS[scenario.backend].sumo:
            return play_plan(env, seed, Plan(routes, untouched=True, background=background))
        return FixedRoutes(scenario.by_via(routes)).play(env, seed, background)


def train_original(trainer: Trainer) -> Strategy:
    return Original()


def train(trainer: Trainer) -> Strategy:
    return Cheapest() if Cost(trainer.scenario).per_metre else Shortest()
