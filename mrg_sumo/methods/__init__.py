"""Who chooses routes. A new method is a module with a training function, and a line here."""

from collections.abc import Callable
from dataclasses import dataclass
from pkgutil import resolve_name
from typing import TYPE_CHECKING

from mrg_sumo.model.errors import InputError, suggestion

if TYPE_CHECKING:
    from importlib.metadata import EntryPoint

    from mrg_sumo.methods.base import Strategy, Trainer


@dataclass(frozen=True)
class Method:
    description: str
    training: str
    """Where its training function is. It is imported only when used."""
    episodes: int = 0
    """About how many episodes it trains for, until it says so itself."""
    needs_sumo: bool = False
    needs_glosa: bool = False
    """Whether it uses SUMO's GLOSA device, which meso lacks."""
    pretrains: bool = False
    learns: bool = True
    """Whether it seeks an equilibrium episode by episode, and so can be said to converge."""
    seeded: bool = False
    """Whether it is trained once for each training seed."""
    sees_tolls: bool = True
    sees_fuel: bool = True
    """Whether it weighs the price of fuel when it chooses routes."""
    keeps_delays: bool = False
    """Whether it holds delays and times to go by time of day, which take much memory."""
    departs: bool = False
    """Whether it chooses departures. The others leave so as to be on time at free flow."""
    social: bool = False
    """Whether it can weigh the delay that an agent causes others."""

    @property
    def train(self) -> "Callable[[Trainer], Strategy]":
        function: Callable[[Trainer], Strategy] = resolve_name(f"{__name__}.{self.training}")
        return function


def _of_the_learner(description: str, training: str, episodes: int, learns: bool = True) -> Method:
    abilities = {"pretrains": True, "keeps_delays": True, "departs": True, "social": True}
    return Method(
        description, f"algorithms:{training}", episodes, learns=learns, seeded=True, **abilities
    )


METHODS = {
    "mf-dql": _of_the_learner("mean-field deep Q-learning, our best settings", "train", 14),
    "mf-dql-paper": _of_the_learner("the same, set as the paper's Algorithm 1", "train_paper", 300),
    "tdsp": _of_the_learner("the same training with no neural network", "train_tdsp", 14),
    "tdsp-crowd": Method(
        "tdsp, with a tuned cost for each vehicle of mean action",
        "baselines.crowd:train",
        70,
        seeded=True,
        keeps_delays=True,
        departs=True,
    ),
    "pretrained": Method(
        "the shipped policy, with no training here",
        "algorithms:take_pretrained",
        learns=False,
        keeps_delays=True,
    ),
    "optimum": _of_the_learner(
        "mf-dql for everyone's total time: the best found", "train_optimum", 24, learns=False
    ),
    "iql": Method(
        "independent tabular Q-learning", "baselines.iql:train", 300, seeded=True, social=True
    ),
    "shortest": Method("free-flow shortest path", "baselines.shortest:train", learns=False),
    "original": Method(
        "the imported simulation, untouched",
        "baselines.shortest:train_original",
        learns=False,
        sees_fuel=False,
        sees_tolls=False,
    ),
    "reroute": Method(
        "periodic shortest path on current times",
        "baselines.reroute:train",
        8,
        learns=False,
    ),
    "dua": Method(
        "SUMO's duaIterate",
        "baselines.dua:train",
        22,
        needs_sumo=True,
        learns=False,
        sees_tolls=False,
        sees_fuel=False,
    ),
    "dua-optimum": Method(
        "duaIterate on marginal costs",
        "baselines.dua:train_optimum",
        22,
        needs_sumo=True,
        learns=False,
        sees_tolls=False,
        sees_fuel=False,
        social=True,
    ),
    "glosa": Method(
        "mf-dql's routes, with SUMO's speed advice at signals",
        "baselines.glosa:train",
        36,
        needs_sumo=True,
        needs_glosa=True,
        learns=False,
        seeded=True,
        keeps_delays=True,
        departs=True,
        social=True,
    ),
    "glosa-dua": Method(
        "duaIterate's routes for least CO2, with the same advice",
        "baselines.glosa:train_on_dua",
        58,
        needs_sumo=True,
        needs_glosa=True,
        learns=False,
        sees_tolls=False,
    ),
    "gawron": Method(
        "the paper's iterative assignment",
        "baselines.gawron:train",
        60,
        seeded=True,
        keeps_delays=True,
        departs=True,
    ),
}

# What a saved policy may name as its kind: a file never gets to say what is imported.
STRATEGIES = {
    "deep-q": "dqn.policy:QPolicy",
    "route-flows": "assignment.policy:RouteFlows",
    "crowds": "legacy.crowds:Crowds",
    "mean-field": "legacy.policy:MeanFieldPolicy",
    "own-learner": "user:LearnedStrategy",
    "tables": "baselines.iql:Tables",
    "routes": "base:FixedRoutes",
    "assignment": "baselines.dua:Assignment",
    "glosa": "baselines.glosa:Advised",
    "shortest": "baselines.shortest:Shortest",
    "cheapest": "baselines.shortest:Cheapest",
    "original": "baselines.shortest:Original",
    "reroute": "baselines.reroute:Reroute",
}
UNTIED = ("shortest", "cheapest", "original", "reroute")
"""The kinds that hold nothing of a network."""
MOVABLE = {"deep-q": "dqn.shipped:moved"}
"""Those of which a part can be taken to another network, with what does that."""


def added_methods() -> dict[str, "EntryPoint"]:
    """Those of other packages. Each, called with no argument, gives a policy or a learner."""
    from importlib.metadata import entry_points  # slow, and `--help` does without

    found = entry_points(group="mrg_sumo.methods")
    return {point.name: point for point in found if point.name not in METHODS}


def method_named(name: str) -> Method:
    if name not in METHODS:
        known = [*METHODS, *added_methods()]
        hint = suggestion(name, known)
        raise InputError(f"unknown method {name!r}.{hint} There are: {', '.join(known)}.")
    return METHODS[name]
