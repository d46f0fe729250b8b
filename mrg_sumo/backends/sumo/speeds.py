"""Holds vehicles to the cruising speeds that were picked for them, one link at a time.

A speed is a cap on her `maxSpeed`. So SUMO's safety rules and its drivers' noise stay on.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from math import inf
from typing import Any

import numpy as np

from mrg_sumo.model.episode import Episode
from mrg_sumo.model.network import Link

_CRAWL = 0.2  # m/s: any slower, and SUMO counts her as standing, and may teleport her


@dataclass(eq=False)
class Hold:
    """One vehicle's speed on one link."""

    edge: str
    own: float
    """The `maxSpeed` that she gets back."""
    target: float
    cap: float
    """What SUMO has now. It comes down to `target` no faster than she cares to brake."""
    over: bool = False
    """Whether she has driven on beyond the link."""


class Caps:
    """The caps that are in force, by the vehicles' names."""

    def __init__(self, sumo: Any, step: float) -> None:
        self._vehicle, self._step = sumo.vehicle, step
        self.held: dict[str, Hold] = {}

    def hold(self, name: str, link: Link, speed: float) -> bool:
        """Until she leaves `link`. Returns whether that speed is one that holds her back."""
        self.release(name)
        if not speed < link.speed:
            return False
        own = self._vehicle.getMaxSpeed(name)
        target = min(self._with_dawdling(name, max(speed, _CRAWL)), link.speed, own)
        self.held[name] = Hold(link.id, own, target, own)
        self._lower(name)
        return True

    def _with_dawdling(self, name: str, speed: float) -> float:
        """The cap under which she averages `speed`.

        In each step the Krauss model takes off a random part of sigma x accel x step, with her
        speed in place of accel if that is less.
        """
        share = max(self._vehicle.getImperfection(name), 0.0) * self._step / 2
        fast = speed + share * self._vehicle.getAccel(name)
        return float(min(fast, speed / (1 - share)) if share < 1 else fast)

    def _lower(self, name: str) -> None:
        """A sudden cap would have her make an emergency stop."""
        hold, vehicle = self.held[name], self._vehicle
        if hold.cap > hold.target:
            braked = vehicle.getSpeed(name) - vehicle.getDecel(name) * self._step
            hold.cap = max(hold.target, braked)
            vehicle.setMaxSpeed(name, hold.cap)

    def update(self) -> None:
        """After a step, and after `forget` for those who have gone."""
        for name, hold in list(self.held.items()):
            if self._vehicle.getRoadID(name) == hold.edge:
                self._lower(name)
            else:
                hold.over = True
                self.release(name)

    def release(self, name: str) -> None:
        """She keeps any `maxSpeed` that the user's script has given her meanwhile."""
        hold = self.held.pop(name, None)
        if hold and self._vehicle.getMaxSpeed(name) == hold.cap:
            self._vehicle.setMaxSpeed(name, hold.own)

    def forget(self, name: str) -> None:
        """She has left the simulation."""
        self.held.pop(name, None)


def with_speeds(episode: Episode, picked: Mapping[tuple[int, int], float]) -> Episode:
    """`picked` is by the agent and the link's place in her route."""
    passages = episode.passages
    speed = np.full(len(passages.link), inf)
    for (agent, place), one in picked.items():
        if (row := passages.bounds[agent] + place) < passages.bounds[agent + 1]:
            speed[row] = one
    return replace(episode, passages=replace(passages, speed=speed))
