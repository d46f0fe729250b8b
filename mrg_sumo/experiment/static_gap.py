"""How far the routes of a static game are from an equilibrium, worked out with no simulation."""

from collections import Counter
from collections.abc import Sequence

import numpy as np

from mrg_sumo.model.episode import Episode
from mrg_sumo.model.network import Route
from mrg_sumo.model.scenario import Scenario
from mrg_sumo.model.static.game import Group, StaticGame
from mrg_sumo.model.static.search import Prices, beaten_below


def relative_gap(scenario: Scenario, episode: Episode) -> float | None:
    """The share of the agents' total cost that lies above their cheapest routes' at those costs.

    None unless the game is static and every trip finished.
    """
    if not _applies(scenario, episode):
        return None
    driven = _Driven(scenario, episode)
    total = excess = 0.0
    for number, search in driven.prices.searches():
        group, counts = driven.game.groups[number], driven.routes[number]
        costs = {route: driven.prices.of_route(group, route) for route in counts}
        least = min(costs.values())
        if found := search.cheapest(group, beaten_below(least)):
            least = driven.prices.of_route(group, found[1])
        total += sum(count * costs[route] for route, count in counts.items())
        excess += sum(count * (costs[route] - least) for route, count in counts.items())
    return excess / total if total else 0.0


def exact_nash_gap(scenario: Scenario, episodes: Sequence[Episode]) -> float | None:
    """What agents would save by each switching alone, over their total cost in these episodes.

    It differs from the relative gap in that she adds to the time of the links that she moves to.
    None unless the game is static and every trip finished.
    """
    if not all(_applies(scenario, episode) for episode in episodes):
        return None
    saved = total = 0.0
    for episode in episodes:
        driven = _Driven(scenario, episode)
        saved += driven.savings()
        total += float(driven.game.cost.trips(episode).sum())
    return saved / total if total else 0.0


def _applies(scenario: Scenario, episode: Episode) -> bool:
    """A policy may drive in circles, and such a trip costs more than its links do."""
    return scenario.static and not np.isnan(episode.arrival).any()


class _Driven:
    def __init__(self, scenario: Scenario, episode: Episode) -> None:
        passages, links = episode.passages, len(scenario.network.links)
        others = passages.link[passages.bounds[episode.agents] :]
        self.game = StaticGame(scenario, None, np.bincount(others, minlength=links).astype(float))
        self.drivers = np.bincount(passages.link, minlength=links).astype(float)
        self.prices = Prices.at(self.game, self.drivers)
        bounds = passages.bounds.tolist()
        self.routes = [
            Counter(tuple(passages.link[bounds[i] : bounds[i + 1]].tolist()) for i in group.agents)
            for group in self.game.groups
        ]

    def savings(self) -> float:
        """The sum of what each agent gains by her best response."""
        saved = 0.0
        for number, search in self.prices.searches():
            group = self.game.groups[number]
            for route, count in self.routes[number].items():
                cost = self.prices.of_route(group, route)
                if len(set(route)) < len(route):
                    saved += count * self._saving_from_loop(group, route)
                elif found := search.best_response(group, route, beaten_below(cost)):
                    saved += count * (cost - found[0])
        return saved / len(self.game.scenario.agents) if self.game.cost.shared else saved

    def _saving_from_loop(self, group: Group, route: Route) -> float:
        """She counts more than once on some links, so those get quicker even if she stays."""
        game = self.game
        hers = np.bincount(route, minlength=len(self.drivers))
        without = self.drivers - hers
        cost = self.prices.of_route(group, route)
        if game.cost.social or game.cost.shared:
            delayed = np.maximum(without - game.ignored, 0)
            times = game.times.at(self.drivers)
            cost = hers @ times + delayed @ (times - game.times.at(without))
            cost += game.fixed_cost(group, route)
        least = Prices(game, game.link_costs(without + 1)).least_cost(group)
        return max(cost - least, 0.0)
