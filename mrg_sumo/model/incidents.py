"""Things that go wrong on a link for a while."""

from dataclasses import dataclass
from math import inf


@dataclass(frozen=True)
class Incident:
    """From `begin` until `end`, a link loses `lanes`, or has at most this capacity or speed."""

    link: int
    begin: float
    end: float
    lanes: int = 0
    capacity: float = inf
    speed: float = inf
