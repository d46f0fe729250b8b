"""What the agents saw and chose in an episode, for the replay buffer and for the report."""

from array import array
from collections.abc import Iterable, Sequence

import numpy as np

from mrg_sumo.backends.base import Environment
from mrg_sumo.model.arrays import Arrays

_MOST_DECISIONS = 60_000  # about; beyond that, only every so-manyth agent's trip is kept
_WHOLE_NUMBERS = ("goal", "link", "onto")


class Record:
    def __init__(self, env: Environment, columns: Sequence[str], seed: int, whole: bool) -> None:
        """`columns` name what is kept of each option. If `whole`, no agent is left out."""
        self._env, self._columns = env, columns
        decisions = sum(map(len, env.scenario.free_flow_routes))
        self._every = 1 if whole else 1 + decisions // _MOST_DECISIONS
        self._offset = seed % self._every
        self._options, self._decisions = array("d"), array("i")

    def keeps(self, agent: int) -> bool:
        return agent % self._every == self._offset

    def add(self, agent: int, options: Iterable[Iterable[float]], pick: int) -> None:
        """A decision that she is about to take."""
        first = len(self._options) // len(self._columns)
        for option in options:
            self._options.extend(option)
        turn, place = len(self._env.mean_actions[agent]), self._env.place(agent)
        self._decisions.extend((agent, first, first + pick, turn, place))

    def arrays(self, mean_action: bool) -> Arrays:
        """The columns, with a row an option. And a row a decision: its `agent`, its `place` in
        her route, and the rows of its `first` option and of the one `chosen`, which has the mean
        action that she came to meet.
        """
        table = np.reshape(self._options, (-1, len(self._columns))).T
        found = {
            name: column.astype(int if name in _WHOLE_NUMBERS else float)
            for name, column in zip(self._columns, table, strict=True)
        }
        agent, first, chosen, turn, place = np.array(self._decisions, np.int32).reshape(-1, 5).T
        if mean_action:
            met = self._env.mean_actions
            found["mean_action"][chosen] = [met[a][t] for a, t in zip(agent, turn, strict=True)]
        return found | {"agent": agent, "place": place, "first": first, "chosen": chosen}
