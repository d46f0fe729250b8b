"""Who chooses routes. A new method is a module with a training function, and a line here."""

from collections.abc import Callable
from dataclasses import dataclass
from pkgutil import resolve_name
from typing import TYPE_CHECKING

from mrg_sumo.model.errors import InputError, suggestion

if TYPE_CHECKING:
    from mrg_sumo.methods.base import Strategy, Trainer


@dataclass(frozen=True)
class Method:
    description: str
    training: str
    """Where its training function is. It is imported only when used."""
    episodes: int = 0
    """About how many episodes it trains for, until it says so itself."""
    needs_sumo: bool = False
    pretrains: bool = False
    learns: bool = True
    """Whether it seeks an equilibrium episode by episode, and so can be said to converge."""
    sees_tolls: bool = True

    @property
    def keeps_delays(self) -> bool:
        """Whether it holds delays and times to go by time of day, which take much memory."""
        return self.training.startswith(("mfdql", "gawron"))

    @property
    def departs(self) -> bool:
        """Whether it chooses departures. The others leave so as to be on time at free flow."""
        return self.training.startswith(("mfdql", "gawron"))

    @property
    def social(self) -> bool:
        """Whether it can weigh the delay that an agent causes others."""
        return self.training.startswith(("mfdql", "iql", "dua:train_optimum"))

    @property
    def train(self) -> "Callable[[Trainer], Strategy]":
        function: Callable[[Trainer], Strategy] = resolve_name(f"{__name__}.{self.training}")
        return function


METHODS = {
    "mf-dql": Method(
        "mean-field deep Q-learning, our best settings", "mfdql.variants:train", 14, pretrains=True
    ),
    "mf-dql-paper": Method(
        "the same, set as the paper's Algorithm 1",
        "mfdql.variants:train_paper",
        300,
        pretrains=True,
    ),
    "tdsp": Method(
        "the same training with no neural network", "mfdql.variants:train_tdsp", 14, pretrains=True
    ),
    "optimum": Method(
        "mf-dql for everyone's total time: the best found",
        "mfdql.variants:train_optimum",
        24,
        pretrains=True,
        learns=False,
    ),
    "iql": Method("independent tabular Q-learning", "iql:train", 300),
    "shortest": Method("free-flow shortest path", "shortest:train", learns=False),
    "original": Method(
        "the imported simulation, untouched",
        "shortest:train_original",
        learns=False,
        sees_tolls=False,
    ),
    "reroute": Method("periodic shortest path on current times", "reroute:train", 8, learns=False),
    "dua": Method(
        "SUMO's duaIterate", "dua:train", 22, needs_sumo=True, learns=False, sees_tolls=False
    ),
    "dua-optimum": Method(
        "duaIterate on marginal costs",
        "dua:train_optimum",
        22,
        needs_sumo=True,
        learns=False,
        sees_tolls=False,
    ),
    "gawron": Method("the paper's iterative assignment", "gawron:train", 60),
}

# What a saved policy may name as its kind: a file never gets to say what is imported.
STRATEGIES = {
    "mean-field": "mfdql.policy:MeanFieldPolicy",
    "tables": "iql:Tables",
    "routes": "base:FixedRoutes",
    "assignment": "dua:Assignment",
    "shortest": "shortest:Shortest",
    "cheapest": "shortest:Cheapest",
    "original": "shortest:Original",
    "reroute": "reroute:Reroute",
}


def method_named(name: str) -> Method:
    if name not in METHODS:
        known = ", ".join(METHODS)
        raise InputError(f"unknown method {name!r}.{suggestion(name, METHODS)} There are: {known}.")
    return METHODS[name]
