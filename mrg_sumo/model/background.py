"""The traffic that nobody steers."""

from dataclasses import dataclass
from math import inf
from typing import Literal

from mrg_sumo.model.incidents import Incident
from mrg_sumo.model.network import Route

Spacing = Literal["even", "poisson", "bernoulli"]


@dataclass(frozen=True)
class Flow:
    """At most `number` vehicles, on average `period` seconds apart, from `begin` until `end`.

    Each takes one of `routes`, drawn by `weights`; or, if there are none, the quickest way through
    `waypoints`, each of which is a choice of links.
    """

    begin: float
    end: float
    period: float
    number: float = inf
    spacing: Spacing = "even"
    routes: tuple[Route, ...] = ()
    weights: tuple[float, ...] = ()
    waypoints: tuple[tuple[int, ...], ...] = ()


@dataclass(frozen=True)
class Background:
    """What a scenario's SUMO route and additional files hold."""

    flows: tuple[Flow, ...] = ()
    stops: tuple[Incident, ...] = ()
    """Lanes closed by stopped vehicles."""
    ignored: tuple[str, ...] = ()
    """What only SUMO can simulate."""
