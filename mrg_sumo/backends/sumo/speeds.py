"""Holds vehicles to the cruising speeds that were picked for them, one link at a time.

A speed is a cap on her `maxSpeed`. So SUMO's safety rules and its drivers' noise stay on. It holds
until she leaves the link, or its light turns green: by crawling on she would waste the green.
"""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from math import inf
from typing import Any

import numpy as np

from mrg_sumo.model.episode import Episode
from mrg_sumo.model.network import Link

_CRAWL = 0.2  # m/s: any slower, and SUMO counts her as standing, and may teleport her
_EASING = 0.6  # m/s², as with her foot off the pedal. Braking would throw away her momentum
_NEAR = 1.0  # metres from the end of a link, within which a light is its own
_GREEN = ("G", "g")


@dataclass
class _Hold:
    """One vehicle's speed on one link."""

    edge: str
    own: float
    """The `maxSpeed` that she gets back."""
    target: float
    cap: float
    """What SUMO has now. It comes down to `target` as she eases off."""
    metres: float
    """The link's length."""
    red: bool = False
    """Whether she has seen its light other than green."""


class Caps:
    """The caps that are in force, by the vehicles' names."""

    def __init__(self, sumo: Any, step: float) -> None:
        self._vehicle, self._step = sumo.vehicle, step
        self.held: dict[str, _Hold] = {}

    def hold(self, name: str, link: Link, speed: float) -> bool:
        """Until she leaves `link`. Returns whether that speed is one that holds her back."""
        self.release(name)
        if not speed < link.speed:
            return False
        own = self._vehicle.getMaxSpeed(name)
        target = min(self._with_dawdling(name, max(speed, _CRAWL)), link.speed, own)
        self.held[name] = _Hold(link.id, own, target, own, link.length)
        self._sees_green(name)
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
        hold, vehicle = self.held[name], self._vehicle
        if hold.cap > hold.target:
            hold.cap = max(hold.target, vehicle.getSpeed(name) - _EASING * self._step)
            vehicle.setMaxSpeed(name, hold.cap)

    def _sees_green(self, name: str) -> bool:
        """Whether the light at the end of her link has turned green since she was first held."""
        hold, lights = self.held[name], self._vehicle.getNextTLS(name)
        if not lights:
            return False
        _, _, metres, state = lights[0]
        if metres > hold.metres - self._vehicle.getLanePosition(name) + _NEAR:
            return False
        hold.red = hold.red or state not in _GREEN
        return hold.red and state in _GREEN

    def update(self) -> list[str]:
        """After a step, and after `forget` for those who have gone.

        Returns those whom a green has freed. They may pick a speed for the rest of the link.
        """
        freed = []
        for name, hold in list(self.held.items()):
            if self._vehicle.getRoadID(name) != hold.edge:
                self.release(name)
            elif self._sees_green(name):
                self.release(name)
                freed.append(name)
            else:
                self._lower(name)
        return freed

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
