"""A prior put to work on a scenario: which options an agent considers, and what each costs."""

from collections.abc import Sequence

import numpy as np

from mrg_sumo.backends.base import Decision, Environment
from mrg_sumo.methods.prior.corridors import corridors_of
from mrg_sumo.methods.prior.model import Prior
from mrg_sumo.methods.prior.moves import Moves
from mrg_sumo.methods.prior.time_to_go import TimeToGo
from mrg_sumo.model.arrays import Floats, Ints
from mrg_sumo.model.costs import Cost
from mrg_sumo.model.scenario import Scenario


class CostToGo:
    """Costs are for a driver who is `lead` seconds from the end of her link, and makes `move`."""

    def __init__(self, prior: Prior, scenario: Scenario) -> None:
        self.prior = prior
        self.moves = Moves(scenario)
        self.cost = Cost(scenario, prior.reward)
        self.paced = bool(prior.paced and scenario.speed_choice and self.cost.fuel)
        """Whether agents pick their speeds."""
        slack = prior.settings.detour * prior.trip_cost
        urgencies = self.cost.urgencies if prior.punctual else (1.0,)
        slack += self.cost.dearest_toll * (1 / min(urgencies) - 1)  # the early go further round
        self.corridors = corridors_of(scenario, slack, prior.reward)
        learned = prior.delays, self.cost, prior.caused, urgencies, self.paced
        self.paths = TimeToGo(self.corridors, self.moves, prior.clock, *learned)

    def on_empty_roads(self, move: Ints, goal: Ints, lead: Floats) -> Floats:
        if self.prior.settings.prior == "none":
            return np.zeros(len(move))
        onto = self.moves.onto[move]
        onward = self.corridors.to_go[self.corridors.pairs(goal, onto)]
        driving = self.cost.per_second * (lead + self.moves.crossing[move])
        return np.asarray(driving + self.cost.empty_roads.link_costs[onto] + onward)

    def on_a_usual_day(
        self, move: Ints, goal: Ints, lead: Floats, time: Floats, per_money: Floats
    ) -> Floats:
        """By time-dependent shortest paths."""
        timeless = self.prior.delays is None and not self.cost.priced
        if timeless or self.prior.settings.prior == "none":
            return self.on_empty_roads(move, goal, lead)
        return lead + self.paths(move, time + lead, goal, per_money)

    def considered(self, env: Environment, decision: Decision) -> Sequence[int]:
        """The options that lie in her corridor.

        Once she has driven a link twice, only those that lead nearer to her destination count.
        There are none if a closure has put her outside her corridor.
        """
        goal = env.agents[decision.agent].goal
        path = env.chosen(decision.agent)
        links = self.corridors.among(decision.options, goal)
        if len(set(path)) == len(path) or self.prior.settings.prior == "none":
            return links
        destination = env.scenario.destinations[goal]
        detours = env.detours
        to_go = env.scenario.free_flow.to_go(goal)
        if detours and detours.open(decision.link, decision.options, destination):
            to_go = detours.paths(destination).to_go(0)
        return [link for link in links if to_go[link] < to_go[decision.link]]

    def bonuses(self, env: Environment, decision: Decision, links: Sequence[int]) -> list[float]:
        """What she takes off each option's cost, out of habit.

        That is the switching threshold for the next link of her free-flow route, and the gain that
        a change needs for a link that she had already chosen.
        """
        settings, trip = self.prior.settings, self.prior.trip_cost
        bonuses = [settings.replan_threshold * trip * (link == decision.former) for link in links]
        if settings.switching_threshold:
            usual = env.towards(decision, env.scenario.free_flow)
            if usual in links:
                bonuses[links.index(usual)] += settings.switching_threshold * trip
        return bonuses
