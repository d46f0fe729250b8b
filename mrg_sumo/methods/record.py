"""What the agents saw and chose in an episode, for the replay buffer and for the report."""

from array import array
from collections.abc import Iterable, Sequence

import numpy as np

from mrg_sumo.backends.base import Environment
from mrg_sumo.model.arrays import Arrays
from mrg_sumo.model.scenario import Scenario

_MOST_DECISIONS = 60_000  # roughly; a larger episode records only every n-th agent
_WHOLE_NUMBERS = ("goal", "link", "onto")


def sampling(scenario: Scenario, seed: int, whole: bool) -> tuple[int, int]:
    """A record keeps the agents whose number, divided by the first, leaves the second."""
    every = 1 if whole else 1 + sum(map(len, scenario.free_flow_routes)) // _MOST_DECISIONS
    return every, seed % every


class Record:
    def __init__(self, env: Environment, columns: Sequence[str], seed: int, whole: bool) -> None:
        """`columns` name what is kept of each option. If `whole`, no agent is left out."""
        self._env, self._columns = env, columns
        self._every, self._offset = sampling(env.scenario, seed, whole)
        self._options = array("d")
        self._decisions = array("i")

    def keeps(self, agent: int) -> bool:
        return agent % self._every == self._offset

    def add(self, agent: int, options: Iterable[Iterable[float]], pick: int) -> None:
        """A decision that she is about to take."""
        first = len(self._options) // len(self._columns)
        for option in options:
            self._options.extend(option)
        turn = len(self._env.mean_actions[agent])
        place = self._env.place(agent)
        self._decisions.extend((agent, first, first + pick, turn, place))

    def arrays(self, mean_action: bool) -> Arrays:
        """The record as arrays.

        Each of the columns has a row for each option. `agent`, `place` (in her route), `first` and
        `chosen` have a row for each decision. The last two are the rows of its first option and of
        the one taken. With `mean_action`, the option taken gets the mean action that the agent
        really met, in place of the one that she saw when choosing.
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
