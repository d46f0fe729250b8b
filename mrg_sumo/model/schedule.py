"""When an agent wants to arrive, and what it costs her not to (Vickrey, 1969; Small, 1982)."""

from dataclasses import dataclass
from math import inf

import numpy as np

from mrg_sumo.model.arrays import Floats


@dataclass(frozen=True)
class Schedule:
    """She may leave from `first` to `last`. `early` and `late` are the costs of a second."""

    arrive: float
    early: float
    late: float
    first: float
    last: float

    def penalty(self, arrival: Floats | float) -> Floats:
        late = np.subtract(arrival, self.arrive)
        return np.asarray(np.maximum(-self.early * late, self.late * late))

    def around(self, on_time: float, slack: float) -> tuple[float, float]:
        """The first and last departure that could cost at most `slack` more than `on_time` does
        on empty roads. Each second sooner is spent early or driving, and each one later, late."""
        before = slack / min(self.early, 1) if self.early else inf
        after = slack / self.late if self.late else inf
        return max(on_time - before, self.first), min(on_time + after, self.last)

    def within(self, time: float) -> float:
        """The nearest departure that she may choose."""
        return min(max(round(time, 3), self.first), self.last)
