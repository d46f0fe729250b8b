"""A binary heap in an array. Each row is two keys and an item; row 0 holds the number of rows."""

import numpy as np

from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.compiled import inner


def new_heap(capacity: int) -> Floats:
    return np.zeros((capacity + 2, 3))


@inner
def size(heap: Floats) -> int:
    return int(heap[0, 0])


@inner
def is_full(heap: Floats) -> bool:
    return size(heap) >= len(heap) - 1


@inner
def _before(heap: Floats, row: int, key: float, tie: float, item: float) -> bool:
    if heap[row, 0] != key:
        return bool(heap[row, 0] < key)
    if heap[row, 1] != tie:
        return bool(heap[row, 1] < tie)
    return bool(heap[row, 2] < item)


@inner
def _put(heap: Floats, row: int, key: float, tie: float, item: float) -> None:
    heap[row, 0] = key
    heap[row, 1] = tie
    heap[row, 2] = item


@inner
def push(heap: Floats, key: float, tie: float, item: float) -> None:
    heap[0, 0] += 1
    row = size(heap)
    while row > 1 and not _before(heap, row // 2, key, tie, item):
        _put(heap, row, heap[row // 2, 0], heap[row // 2, 1], heap[row // 2, 2])
        row //= 2
    _put(heap, row, key, tie, item)


@inner
def pop(heap: Floats) -> int:
    """Remove the least row, whose first key is heap[1, 0], and return its item."""
    least, last = int(heap[1, 2]), size(heap)
    key, tie, item = heap[last, 0], heap[last, 1], heap[last, 2]
    heap[0, 0] -= 1
    row = 1
    while 2 * row < last:
        child = 2 * row
        if child + 1 < last and _before(
            heap, child + 1, heap[child, 0], heap[child, 1], heap[child, 2]
        ):
            child += 1
        if not _before(heap, child, key, tie, item):
            break
        _put(heap, row, heap[child, 0], heap[child, 1], heap[child, 2])
        row = child
    _put(heap, row, key, tie, item)
    return least
