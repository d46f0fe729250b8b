"""Whole trips from a matrix's fractions."""

from collections import defaultdict
from collections.abc import Sequence

import numpy as np

_UNIT = 10**6  # fractions are held as whole millionths, so that sums are exact


def rounded(
    cells: Sequence[tuple[str, str]], trips: Sequence[float], total: int, rng: np.random.Generator
) -> list[int]:
    """Each cell, each origin's and each destination's sum rounded up or down, with this `total`.

    That must be the cells' sum rounded up or down. This is dependent rounding (Gandhi et al.,
    2006): a cell goes up with the chance of its fraction, so small ones are not all lost.
    """
    amounts = [round(value * _UNIT) for value in trips]
    ends = [(f"from {origin}", f"to {destination}") for origin, destination in cells]
    # One more row and column make every sum whole. Then the fractions lie on closed walks.
    sums = defaultdict[str, int](int)
    for amount, (origin, destination) in zip(amounts, ends, strict=True):
        sums[origin] += amount
        sums[destination] += amount
    whole = sum(amounts)
    ends += [(zone, "column" if zone.startswith("from") else "row") for zone in sums]
    amounts += [-value % _UNIT for value in sums.values()]
    ends.append(("row", "column"))
    amounts.append(whole % _UNIT)
    corner, upwards = len(ends) - 1, total * _UNIT > whole

    at = defaultdict(list)
    for cell, pair in enumerate(ends):
        for zone in pair if amounts[cell] % _UNIT else ():
            at[zone].append(cell)
    for start in at:
        path, places, zone = list[int](), {start: 0}, start
        while (cell := _onward(at[zone], amounts, path[-1] if path else -1)) >= 0:
            path.append(cell)
            zone = ends[cell][ends[cell][0] == zone]
            if zone not in places:
                places[zone] = len(path)
                continue
            walk, path = path[places[zone] :], path[: places[zone]]
            while next(reversed(places)) != zone:
                places.popitem()
            # Its cells go up and down in turn, until one of them is whole.
            up, down = walk[::2], walk[1::2]
            if corner in walk:
                forwards = (corner in up) == upwards
            else:
                forth, back = _room(amounts, up, down), _room(amounts, down, up)
                forwards = rng.random() * (forth + back) < back
            up, down = (up, down) if forwards else (down, up)
            step = _room(amounts, up, down)
            for rising, falling in zip(up, down, strict=True):
                amounts[rising] += step
                amounts[falling] -= step
    return [amount // _UNIT for amount in amounts[: len(cells)]]


def _onward(cells: list[int], amounts: list[int], came: int) -> int:
    """One of a zone's cells that still has a fraction, other than `came`; or else -1."""
    for place in range(len(cells) - 1, -1, -1):
        if not amounts[cells[place]] % _UNIT:
            del cells[place]
        elif cells[place] != came:
            return cells[place]
    return -1


def _room(amounts: list[int], up: list[int], down: list[int]) -> int:
    return min(*(-amounts[cell] % _UNIT for cell in up), *(amounts[cell] % _UNIT for cell in down))
