"""An episode's decisions as experience, and the values that they teach."""

from typing import NamedTuple, Self

import numpy as np

from mrg_sumo.methods.mfdql.qfunction import Inputs, Options, QFunction
from mrg_sumo.methods.mfdql.settings import Settings
from mrg_sumo.model.arrays import Arrays, Floats, Ints
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.scenario import Scenario


class Experience(NamedTuple):
    """Decisions in the order they were taken. All but `options` have a row a decision."""

    options: Options
    first: Ints
    """The row in `options` at which the decision's options start."""
    chosen: Ints
    met: Floats
    """The mean action as it turned out, which is what the Q-function is taught with."""
    cost: Floats
    """Until her next decision, or until her trip ends."""
    following: Ints
    """Her next decision, or -1."""
    remaining: Ints
    """How many more decisions she took."""

    @classmethod
    def of(cls, episode: Episode, scenario: Scenario, settings: Settings) -> Self:
        choices = episode.choices
        options = Options._make(choices[name] for name in Options._fields)
        agent, taken = choices["agent"], options.take(choices["chosen"])
        order = np.argsort(agent, kind="stable")
        last = np.diff(agent[order], append=-1) != 0
        following, remaining = np.empty((2, len(agent)), np.int32)
        following[order] = np.where(last, -1, np.roll(order, -1))
        remaining[order] = (
            np.searchsorted(agent[order], agent[order], "right") - 1 - np.arange(len(agent))
        )

        # A trip cut off by the horizon is charged what was left of it; treating the cut as an
        # arrival would reward being late.
        left = (
            scenario.network.link_times[taken.onto]
            + scenario.free_flow.to_go[taken.goal, taken.onto]
        )
        arrival = episode.arrival[agent]
        finish = np.where(np.isnan(arrival), episode.end + left, arrival)
        cost = np.where(following < 0, finish, taken.time[following]) - taken.time
        met = taken.mean_action if settings.mean_action == "none" else choices["met"]
        return cls(options, choices["first"], choices["chosen"], met, cost, following, remaining)

    def lessons(self, q: QFunction, target: tuple[Arrays, ...]) -> tuple[Inputs, Floats]:
        """The inputs of the options taken, and their lambda-returns under the `target` networks."""
        trace = q.parameters.settings.trace
        best = np.minimum.reduceat(q.costs(q.inputs(self.options), target), self.first)
        returns = self.cost.copy()
        order = np.argsort(self.remaining, kind="stable")
        for rows in np.split(order, np.flatnonzero(np.diff(self.remaining[order])) + 1)[1:]:
            onward = self.following[rows]
            returns[rows] += (1 - trace) * best[onward] + trace * returns[onward]
        return q.inputs(self.options.take(self.chosen)._replace(mean_action=self.met)), returns


def joined(parts: list[Experience]) -> Experience:
    rows = np.cumsum([0, *(len(part.options.goal) for part in parts)])
    decisions = np.cumsum([0, *(len(part.first) for part in parts)])
    shifted = [
        part._replace(
            first=part.first + row,
            chosen=part.chosen + row,
            following=np.where(part.following < 0, -1, part.following + decision),
        )
        for part, row, decision in zip(parts, rows, decisions, strict=False)
    ]
    options, *columns = zip(*shifted, strict=True)
    merged = Options._make(map(np.concatenate, zip(*options, strict=True)))
    return Experience(merged, *map(np.concatenate, columns))
