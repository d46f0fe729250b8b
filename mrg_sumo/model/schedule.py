"""When an agent wants to arrive, and what it costs her not to (Vickrey, 1969; Small, 1982)."""

from dataclasses import dataclass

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

    def within(self, time: float) -> float:
        """The nearest departure that she may choose."""
        return min(max(round(time, 3), self.first), self.last)
