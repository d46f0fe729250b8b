"""The replay buffer, and the targets that the network is fitted to."""

import numpy as np
from numpy.typing import NDArray

from mrg_sumo.methods.dqn.features import SEEN
from mrg_sumo.methods.dqn.values import Inputs, QFunction
from mrg_sumo.methods.transitions import Transitions
from mrg_sumo.model.arrays import Arrays, Floats, Ints

# In decisions: a tiny game needs more episodes than the setting says, and a large one fewer.
_FEWEST, _MOST = 1_500, 250_000


def lambda_returns(
    cost: Floats, following: Ints, best: Floats, taken: Floats, td_lambda: float
) -> Floats:
    """[decisions], by Q*(lambda) (Harutyunyan et al., 2016): G = cost + min C' + lambda (G' - C').

    The ' marks her next decision. `best` and `taken` are the target network's costs to go of the
    best option and of the one taken. So what followed an exploring choice is not held against her.
    """
    returns, known = cost.copy(), following < 0
    while not known.all():  # from the trips' ends backwards
        rows = np.flatnonzero(~known & known[following])
        later = following[rows]
        returns[rows] += best[later] + td_lambda * (returns[later] - taken[later])
        known[rows] = True
    return returns


def _least(costs: Floats, looping: NDArray[np.bool_], first: Ints) -> Floats:
    """[decisions]: of the options that are no loop, if she has any."""
    straight = np.minimum.reduceat(np.where(looping, np.inf, costs), first)
    return np.where(straight < np.inf, straight, np.minimum.reduceat(costs, first))


class ReplayBuffer:
    """It holds what was seen, and not features or targets, since those move with the prior."""

    def __init__(self, episodes: int) -> None:
        self._size = episodes
        self.records: list[Arrays] = []
        """For each episode: its `Record`, with each decision's `paid` and `following`."""

    def add(self, transitions: Transitions, penalties: Floats | None = None) -> None:
        """The oldest episodes make room. Each agent's last decision bears her `penalties`."""
        if len(transitions):
            paid, following = transitions.cost, transitions.following
            if penalties is not None:
                paid = paid + np.where(following < 0, penalties[transitions.agent], 0.0)
            steps = {"paid": paid, "following": following}
            self.records.append(transitions.record | steps)
        while len(self.records) > 2:
            held = sum(len(record["agent"]) for record in self.records)
            if held <= (_FEWEST if len(self.records) > self._size else _MOST):
                break
            del self.records[0]

    def samples(
        self, q: QFunction, target: tuple[Arrays, ...], td_lambda: float
    ) -> tuple[Inputs, Floats, Floats]:
        """For each option that was taken: its inputs, its return, and the target network's cost."""
        parts = []
        for record in self.records:
            seen = np.empty(len(record["onto"]), SEEN)
            for name in SEEN.names or ():
                seen[name] = record.get(name, 0)  # an older checkpoint may lack it
            inputs = q.inputs(seen)
            costs, chosen = q.costs(inputs, target), record["chosen"]
            best, taken = _least(costs, seen["looping"] > 0, record["first"]), costs[chosen]
            returns = lambda_returns(record["paid"], record["following"], best, taken, td_lambda)
            parts.append([*(column[chosen] for column in inputs), returns, taken])
        *columns, returns, taken = map(np.concatenate, zip(*parts, strict=True))
        return Inputs(*columns), returns, taken
