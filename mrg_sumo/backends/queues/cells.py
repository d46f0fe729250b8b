"""The inside of links in the cell transmission model (Daganzo, 1994).

Traffic is a fluid in cells one step long, which says how much each link can receive. Whole vehicles
are poured into a link's first cell and drawn from its last.
"""

import math
from collections.abc import Sequence

import numpy as np

from mrg_sumo.backends.queues.links import effective_length, storage
from mrg_sumo.backends.queues.tables import CELL, CELLED_LINK
from mrg_sumo.backends.traffic import SLACK
from mrg_sumo.model.compiled import Table, inner
from mrg_sumo.model.network import Link


def cell_tables(links: Sequence[Link], step: float) -> tuple[Table, Table]:
    """The links that can fill up, and their cells."""
    numbers = [number for number, link in enumerate(links) if link.jam_density < math.inf]
    limited = [links[number] for number in numbers]
    counts = np.array([effective_length(a, step) / (a.speed * step) + SLACK for a in limited], int)
    celled, cells = np.zeros(len(limited), CELLED_LINK), np.zeros(counts.sum(), CELL)
    celled["link"] = numbers
    celled["last_cell"] = np.cumsum(counts) - 1
    celled["first_cell"] = np.cumsum(counts) - counts
    celled["storage"] = [storage(link, step) for link in limited]
    cells["storage"] = np.repeat(celled["storage"] / np.maximum(counts, 1), counts)
    cells["capacity"] = np.repeat([link.capacity * step for link in limited], counts)
    cells["wave"] = np.repeat([min(link.wave_speed / link.speed, 1.0) for link in limited], counts)
    return celled, cells


@inner
def _supply(cells: Table, cell: int) -> float:
    return float(cells[cell].wave * max(cells[cell].storage - cells[cell].held, 0.0))


@inner
def _inflow(cells: Table, cell: int, upstream: float) -> float:
    """y = min(n upstream, Q, (w / v)(N - n))"""
    return float(min(upstream, cells[cell].capacity, _supply(cells, cell)))


@inner
def flow_through_cells(celled_links: Table, cells: Table, queues: Table) -> None:
    """Finish a step, and set each link's room for the next."""
    for link in celled_links:
        queue, first = queues[link.link], int(link.first_cell)
        link.unpoured += queue.inflow
        inflow = _inflow(cells, first, link.unpoured)
        link.unpoured -= inflow
        for cell in range(first, link.last_cell + 1):
            if cell < link.last_cell:
                outflow = _inflow(cells, cell + 1, max(cells[cell].held, 0.0))
            else:
                outflow = link.vehicles + queue.inflow - queue.vehicles
            cells[cell].held += inflow - outflow
            inflow = outflow
        link.vehicles = queue.vehicles
        queue.inflow = 0

        # A vehicle enters as soon as there is supply for a part of her; the rest follows.
        room = np.ceil(_supply(cells, first) - link.unpoured - SLACK)
        queue.room = min(room, link.storage - queue.vehicles)
