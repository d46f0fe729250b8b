"""The inside of links in the cell transmission model (Daganzo, 1994)."""

from collections.abc import Sequence
from math import inf

import numpy as np

from mrg_sumo.backends.queues.links import effective_length, storage
from mrg_sumo.backends.traffic import SLACK
from mrg_sumo.model.arrays import Floats, Ints
from mrg_sumo.model.network import Link


class Cells:
    """Traffic as a fluid in cells one step long, which says how much each link can receive.

    Whole vehicles are poured into a link's first cell and drawn from its last.
    """

    def __init__(self, links: Sequence[Link], step: float) -> None:
        self._limited = np.array([i for i, link in enumerate(links) if link.jam_density < inf], int)
        limited = [links[i] for i in self._limited]
        counts = np.array(
            [effective_length(a, step) / (a.speed * step) + SLACK for a in limited], int
        )
        self._last = np.cumsum(counts) - 1
        self._first = self._last - counts + 1
        self._storage = np.array([storage(link, step) for link in limited], float)
        self._size = np.repeat(self._storage / np.maximum(counts, 1), counts)
        self._capacity = np.repeat([link.capacity * step for link in limited], counts)
        self._wave = np.repeat([min(link.wave_speed / link.speed, 1.0) for link in limited], counts)
        self._held = np.zeros(int(counts.sum()))
        self._unpoured, self._vehicles = np.zeros((2, len(limited)))
        self._room: Floats = np.full(len(links), inf)

    def advance(self, entered: Ints, vehicles: Ints) -> list[float]:
        """Finish a step, given who entered each link and who is on it now.

        Returns how many may enter each link in the next step.
        """
        entered, vehicles, held = entered[self._limited], vehicles[self._limited], self._held
        # Into each cell flows y = min(n upstream, Q, (w / v)(N - n)).
        self._unpoured += entered
        upstream = np.roll(np.maximum(held, 0), 1)
        upstream[self._first] = self._unpoured
        inflow = np.minimum(np.minimum(upstream, self._capacity), self._supply())
        outflow = np.roll(inflow, -1)
        outflow[self._last] = self._vehicles + entered - vehicles
        held += inflow - outflow
        self._unpoured -= inflow[self._first]
        self._vehicles = vehicles.astype(float)

        # A vehicle enters as soon as there is supply for a part of her; the rest follows.
        room = np.ceil(self._supply()[self._first] - self._unpoured - SLACK)
        self._room[self._limited] = np.minimum(room, self._storage - vehicles)
        return self._room.tolist()  # type: ignore[no-any-return]

    def _supply(self) -> Floats:
        return np.asarray(self._wave * np.maximum(self._size - self._held, 0))
