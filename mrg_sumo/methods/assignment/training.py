"""From a scenario to its assignment."""

import numpy as np

from mrg_sumo.methods.assignment.policy import RouteFlows, flows_by_trip
from mrg_sumo.methods.assignment.solver import Solver
from mrg_sumo.methods.base import FixedRoutes, Trainer
from mrg_sumo.methods.settings import Settings
from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.static.game import StaticGame

_DAYS = 10  # over which background traffic that varies is averaged


def assign(trainer: Trainer, settings: Settings, reward: str) -> RouteFlows:
    scenario = trainer.scenario
    game = StaticGame(scenario, reward, _background(trainer))
    solver = Solver(game, settings.switching_threshold)
    assigned = zip((group.agents for group in game.groups), solver.solve(), strict=True)
    header = {"reward": reward, "learner": settings.recorded()}
    link_costs = game.link_costs(solver.drivers)
    tolls = game.tariffs[0].tolls
    return RouteFlows(flows_by_trip(scenario, assigned), link_costs, tolls, header)


def _background(trainer: Trainer) -> Floats:
    """[links]: the other vehicles on each, as training episodes show them."""
    scenario = trainer.scenario
    vehicles = np.zeros(len(scenario.network.links))
    days = 1 if scenario.every_day_alike else trainer.episodes or _DAYS
    if not scenario.whole_background.flows:
        days = 0
    trainer.expect(days)
    for seed in trainer.training_seeds(0, days):
        (episode,) = trainer.rollouts(FixedRoutes(scenario.free_flow_routes), [seed])
        others = episode.passages.link[episode.passages.bounds[episode.agents] :]
        vehicles += np.bincount(others, minlength=len(vehicles)) / days
    return vehicles
