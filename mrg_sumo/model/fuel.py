"""What a vehicle burns on the Python backends, and what fuel costs. SUMO has its own model."""

from dataclasses import dataclass
from math import inf

import numpy as np

from mrg_sumo.model.arrays import Floats

LEAST_STOP = 2.0
"""A driver makes a stop if she waits at a link's end for more seconds than this.

It is about one headway: for a shorter wait she only eases off.
"""


@dataclass(frozen=True)
class Fuel:
    """At v metres a second she burns idle + linear x v + cubic x v^3 millilitres a second.

    The defaults are fitted to SUMO's default car, by benchmarks/fuel.py.
    """

    price: float = 0.0
    """Money a millilitre."""
    idle: float = 0.665
    linear: float = 0.0113
    cubic: float = 0.0000527
    stop: float = 9.2
    """Millilitres to get going again."""
    co2: float = 2.29
    """Grams a millilitre."""

    def per_metre(self, speed: Floats | float) -> Floats:
        """What moving burns, beyond `idle`."""
        return np.asarray(self.linear + self.cubic * np.square(speed))

    def per_second(self, speed: float) -> Floats:
        """All that she burns at a steady speed."""
        return np.asarray(self.idle + speed * self.per_metre(speed))

    def best_speed(self, value_of_time: float) -> float:
        """At which a metre of empty road costs least, in time and fuel, if there is no limit."""
        seconds = self.price / value_of_time  # that a millilitre is worth
        if not seconds * self.cubic:
            return inf
        return float(np.cbrt((1 + seconds * self.idle) / (2 * seconds * self.cubic)))
