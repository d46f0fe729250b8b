"""One training episode as a learner takes it in."""

from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from mrg_sumo.model.arrays import Floats, Ints
from mrg_sumo.model.costs import Cost, next_decisions
from mrg_sumo.model.episode import Episode


class Cruises(NamedTuple):
    """A row for each link that an agent entered, by agent and then as she drove."""

    agent: Ints
    link: Ints
    time: Floats
    """When she left the link before."""
    seconds: Floats
    speed: Floats
    """The one that she picked; inf if she drove at the limit."""
    fuel: Floats
    """Millilitres; zeros if the scenario counts none."""


class Transitions:
    """Arrays with a row for each decision, in the order in which they were taken.

    Those that describe options have a column for each, and are padded with zeros: see `mask`.
    """

    def __init__(self, episode: Episode, cost: Cost, usual_times: Floats) -> None:
        self.episode, self.record = episode, episode.choices
        self._cost, self._usual_times = cost, usual_times

    def __len__(self) -> int:
        return len(self.agent)

    @property
    def agent(self) -> Ints:
        """[decisions]: the number of the agent who chose."""
        return self.record["agent"]

    @property
    def time(self) -> Floats:
        """[decisions]: in seconds."""
        return self._taken("time")

    @property
    def link(self) -> Ints:
        """[decisions]: the number of the link that she was on, or -1 at her origin."""
        return self._taken("link")

    @property
    def destination(self) -> Ints:
        """[decisions]: its number."""
        return self._taken("goal")

    @property
    def action(self) -> Ints:
        """[decisions]: which of her options she took."""
        return np.asarray(self.record["chosen"] - self.record["first"], np.int64)

    @cached_property
    def speed(self) -> Floats:
        """[decisions]: as in `cruises`, on the link that she took. NaN if she never got there."""
        bounds, cruises = self.episode.passages.bounds, self.cruises
        rows = bounds[self.agent] + self.record["place"]
        entered = rows < bounds[self.agent + 1]
        entered[entered] = cruises.link[rows[entered]] == self._taken("onto")[entered]
        speeds = np.full(len(self), np.nan)
        speeds[entered] = cruises.speed[rows[entered]]
        return speeds

    @cached_property
    def cruises(self) -> Cruises:
        """She picks a speed on every link, also where she had no choice of route."""
        episode, passages = self.episode, self.episode.passages
        hers = slice(passages.bounds[episode.agents])
        link, enter = passages.link[hers], passages.enter[hers]
        return Cruises(
            agent=passages.vehicle[hers],
            link=link,
            time=enter,
            seconds=np.nan_to_num(passages.leave[hers], nan=episode.end) - enter,
            speed=passages.speed[hers] if len(passages.speed) else np.full(len(link), np.inf),
            fuel=passages.fuel[hers] if len(passages.fuel) else np.zeros(len(link)),
        )

    @cached_property
    def cost(self) -> Floats:
        """[decisions]: what she paid until her next decision or her trip's end: minus the reward.

        A trip that the horizon cut off is also charged what was left of it.
        """
        onto, place = self._taken("onto"), self.record["place"]
        return self._cost.steps(self.episode, self.agent, self.time, onto, place, self._usual_times)

    @cached_property
    def following(self) -> Ints:
        """[decisions]: the row of her next decision, or -1 after her last."""
        return next_decisions(self.agent)

    @property
    def arrived(self) -> NDArray[np.bool_]:
        """[decisions]: whether her trip finished before the horizon."""
        return np.asarray(~np.isnan(self.episode.arrival[self.agent]))

    @cached_property
    def mask(self) -> NDArray[np.bool_]:
        """[decisions, options]: which columns hold an option."""
        counts = np.diff(self.record["first"], append=len(self.record["onto"]))
        return np.asarray(np.arange(counts.max(initial=1)) < counts[:, None])

    @cached_property
    def options(self) -> Ints:
        """[decisions, options]: the number of each option's link."""
        return self._padded("onto")

    @cached_property
    def features(self) -> Floats:
        """[decisions, options, features]: as in her `Observation`."""
        return self._padded("features")

    @cached_property
    def prior(self) -> Floats:
        """[decisions, options]: as in her `Observation`."""
        return self._padded("prior")

    def _taken(self, column: str) -> NDArray[Any]:
        return np.asarray(self.record[column][self.record["chosen"]])

    def _padded(self, column: str) -> NDArray[Any]:
        rows = self.record[column]
        table = np.zeros((*self.mask.shape, *rows.shape[1:]), rows.dtype)
        table[self.mask] = rows
        return table
