"""The queues of an episode and the turns between them, a column for each property.

An episode visits its links in no order. Packed numbers keep a large network within the processor's
cache, where an object for each link and turn would make every move several times slower.
"""

from array import array
from collections.abc import Iterable, Sequence
from math import inf

from mrg_sumo.backends.queues import links as units
from mrg_sumo.model.network import OUTSIDE, Network

_Turn = tuple[int, float, list[float] | None]  # onto, time, and the waits for green


class Queues:
    """First the links, then the lines of vehicles waiting to start on one. Times are in steps."""

    def __init__(self, network: Network, step: float, spaces: Sequence[tuple[float, float]]):
        """`spaces` has each link's `room` and `wave`."""
        self.lines: list[array[int]] = []  # the vehicles, first to last
        self.count = array("i")  # with those who stand aside
        self.rank = array("d")
        self.time = array("d")
        self.headway = array("d")
        self.entry, self.exit = array("d"), array("d")  # when capacity next lets one in, and out
        self.last = array("d")  # when the last vehicle to enter reaches the end
        self.room = array("d")
        self.wave = array("d")  # from when a vehicle leaves until her room can be used
        # Start-time fair queuing: of the turns that want a link, the lowest `tag` goes, and pays
        # its queue's `cost`. A link's `clock` is the tag of the turn that last fed it.
        self.cost, self.clock = array("d"), array("d")

        self.first_turn = array("i", [0])  # a queue's turns run up to the next one's first
        self.onto, self.crossing, self.tag = array("i"), array("d"), array("d")
        self.waits: list[list[float] | None] = []
        self.starts: dict[int, int] = {}  # by link, the queue of those who start on it

        turns: list[list[_Turn]] = [[(OUTSIDE, 0.0, None)] for _ in network.links]
        for turn in network.turns:
            green = units.green_waits(turn.signal, step) if turn.signal else None
            turns[turn.link].append((turn.onto, turn.time / step, green))
        for number, weight in enumerate(units.merge_weights(network.links)):
            link = network.links[number]
            self._add(-link.priority, 1 / weight, turns[number])
            self.time[number] = link.free_flow_time / step
            self.room[number], self.wave[number] = spaces[number]
            self.set_capacity(number, link.capacity * step, 0)

    def _add(self, rank: float, cost: float, turns: Iterable[_Turn]) -> None:
        self.lines.append(array("i"))
        self.rank.append(rank)
        self.cost.append(cost)
        self.room.append(inf)
        times = self.time, self.headway, self.entry, self.exit, self.last, self.wave
        for column in (self.count, self.clock, *times):
            column.append(0)
        for onto, crossing, waits in turns:
            self.onto.append(onto)
            self.crossing.append(crossing)
            self.waits.append(waits)
            self.tag.append(0)
        self.first_turn.append(len(self.onto))

    def start(self, link: int) -> int:
        """The queue of those who start on a link."""
        if link not in self.starts:
            self.starts[link] = len(self.lines)
            self._add(0.0, self.cost[link], [(link, 0.0, None)])
        return self.starts[link]

    def set_capacity(self, link: int, capacity: float, now: int) -> None:
        """`capacity` is in vehicles a step. What the last vehicle owes is paid at the new rate."""
        before, headway = self.headway[link], 1 / capacity if capacity > 0 else inf
        scale = headway / before if 0 < before < inf else 0.0
        for free in (self.entry, self.exit):
            if headway == inf:
                free[link] = inf
            else:
                free[link] = now + (free[link] - now) * scale if now < free[link] < inf else now
        self.headway[link] = headway
