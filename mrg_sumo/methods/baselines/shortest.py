"""Routes that heed no traffic: `shortest`, on empty roads, and `original`, from the SUMO file."""

from collections.abc import Sequence

from mrg_sumo.backends import backend_named
from mrg_sumo.backends.base import Decision, Environment, Plan
from mrg_sumo.methods.base import Actor, Following, Strategy, Trainer
from mrg_sumo.methods.baselines.hindsight import Hindsight
from mrg_sumo.model.costs import Cost
from mrg_sumo.model.network import OUTSIDE, Route
from mrg_sumo.model.paths import ShortestPaths
from mrg_sumo.model.scenario import Scenario


def costs_on(paths: ShortestPaths, env: Environment, decision: Decision) -> dict[int, float]:
    """Her cost to go by each option, from now, on these paths."""
    goal = env.agents[decision.agent].goal
    costs = {}
    for link in decision.options:
        costs[link] = decision.lead + paths.cost([link], goal)
        if decision.link != OUTSIDE:
            costs[link] += paths.turn_costs[env.scenario.network.successors[decision.link][link]]
    return costs


class _OnEmptyRoads(Actor):
    def __init__(self, env: Environment, cost: Cost) -> None:
        super().__init__(env)
        self._cost = cost

    def pick(self, decision: Decision) -> int:
        return self.env.towards(decision, self._cost.empty_roads)

    def costs(self, decision: Decision) -> dict[int, float]:
        return costs_on(self._cost.empty_roads, self.env, decision)


class Shortest(Strategy):
    def _routes(self, scenario: Scenario, seed: int) -> Sequence[Route]:
        if not Cost(scenario).priced:
            return scenario.free_flow_routes
        cheapest = Hindsight(scenario, seed).best_routes(range(len(scenario.agents)))
        return scenario.completed(cheapest)

    def plan(self, env: Environment, seed: int) -> Plan:
        return Plan(self._routes(env.scenario, seed))

    def actor(self, env: Environment, seed: int) -> Actor:
        if Cost(env.scenario).priced and env.agents is env.scenario.agents:
            return Following(env, lambda: self._routes(env.scenario, seed))
        return _OnEmptyRoads(env, Cost(env.scenario, "time"))


class Cheapest(Strategy):
    """`shortest` where the cost is not time. Such a cost does not depend on the traffic."""

    def plan(self, env: Environment, seed: int) -> Plan:
        paths = Cost(env.scenario).empty_roads
        agents = env.scenario.agents
        order = paths.in_turn([agent.goal for agent in agents])
        found = {i: paths.route(agents[i].first_links, agents[i].goal) for i in order}
        return Plan(env.scenario.completed([found[i] for i in range(len(agents))]))

    def actor(self, env: Environment, seed: int) -> Actor:
        return _OnEmptyRoads(env, Cost(env.scenario))


class Original(Strategy):
    """On SUMO the user's simulation, untouched. Elsewhere, each agent's own route or `via`."""

    @property
    def personal(self) -> bool:
        return True

    def plan(self, env: Environment, seed: int) -> Plan:
        scenario = env.scenario
        if backend_named(scenario.backend).sumo:
            return Plan(_own_routes(scenario), untouched=True)
        return Plan(scenario.by_via(_own_routes(scenario)))

    def actor(self, env: Environment, seed: int) -> Actor:
        return Following(env, lambda: env.scenario.by_via(_own_routes(env.scenario)))


def _own_routes(scenario: Scenario) -> Sequence[Route]:
    return scenario.completed([agent.route for agent in scenario.agents])


def train_original(trainer: Trainer) -> Strategy:
    return Original()


def train(trainer: Trainer) -> Strategy:
    return Cheapest() if Cost(trainer.scenario).per_metre else Shortest()
