"""An episode's decisions as experience, and the values that they teach."""

from typing import NamedTuple, Self

import numpy as np

from mrg_sumo.methods.mfdql.qfunction import Inputs, Options, QFunction
from mrg_sumo.methods.mfdql.settings import Settings
from mrg_sumo.methods.rewards import sequence, step_costs
from mrg_sumo.model.arrays import Arrays, Floats, Ints
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.scenario import Scenario

_CHUNK = 4096  # rows through the network at once: small enough to stay in the cache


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
    def of(cls, episode: Episode, scenario: Scenario, settings: Settings, usual: Floats) -> Self:
        """`usual` is as in `step_costs`."""
        choices = episode.choices
        options = Options._make(choices[name] for name in Options._fields)
        agent, chosen = choices["agent"], choices["chosen"]
        if settings.mean_action == "observed":
            options = options._replace(mean_action=options.mean_action.copy())
            options.mean_action[chosen] = choices["met"]
        met = options.mean_action[chosen] if settings.mean_action == "none" else choices["met"]
        following, remaining = sequence(agent)
        cost = step_costs(
            scenario, episode, agent, options.time[chosen], options.onto[chosen], usual
        )
        return cls(options, choices["first"], chosen, met, cost, following, remaining)

    def arrays(self) -> Arrays:
        return self.options._asdict() | {name: getattr(self, name) for name in self._fields[1:]}

    @classmethod
    def restored(cls, arrays: Arrays) -> Self:
        options = Options._make(arrays[name] for name in Options._fields)
        return cls(options, *(arrays[name] for name in cls._fields[1:]))

    def lessons(self, q: QFunction, target: tuple[Arrays, ...]) -> tuple[Inputs, Floats]:
        """The inputs of the options taken, and their lambda-returns under the `target` networks.

        What followed a worse choice than her best is counted less by the difference, as in
        Harutyunyan's Q*(lambda), so that exploring does not make a link look slow.
        """
        trace = q.parameters.settings.trace
        parts = (
            self.options.take(slice(i, i + _CHUNK))
            for i in range(0, len(self.options.goal), _CHUNK)
        )
        costs = np.concatenate([q.costs(q.inputs(part), target) for part in parts])
        best, taken = np.minimum.reduceat(costs, self.first), costs[self.chosen]
        returns = self.cost.copy()
        order = np.argsort(self.remaining, kind="stable")
        for rows in np.split(order, np.flatnonzero(np.diff(self.remaining[order])) + 1)[1:]:
            onward = self.following[rows]
            returns[rows] += best[onward] + trace * (returns[onward] - taken[onward])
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
