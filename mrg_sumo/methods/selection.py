"""Keeps the best of the strategies that a method passes through while it trains."""

from math import inf

from mrg_sumo.methods.base import Lab, Strategy

SEEDS = 2
_NOISE = 0.015  # of a mean trip on SUMO, over that many seeds
_SETTLED = 0.006  # an exact Nash gap at which training may stop
_WORTH_MEASURING = 0.05  # the search for a gap stops here, since a larger one is no equilibrium


class Best:
    """The best strategy so far, on validation seeds.

    Selfish agents seek an equilibrium, not the lowest mean. So where the exact Nash gap is to be
    had, it is the judge.
    """

    def __init__(self, lab: Lab) -> None:
        self.strategy: Strategy | None = None
        self._lab = lab
        self.rank: tuple[float, ...] = (inf, inf)

    @property
    def settled(self) -> bool:
        return self.rank[0] <= _SETTLED

    def score(self, strategy: Strategy) -> float:
        return self._lab.score([strategy], self._lab.validation_seeds(SEEDS))[0]

    def consider(self, strategy: Strategy, later: bool = True) -> None:
        """`later` says that it has learned more than those before it."""
        lab, selfish = self._lab, self._lab.scenario.reward == "time"
        gap = lab.exact_gap(strategy, min(self.rank[0], _WORTH_MEASURING)) if selfish else None
        if gap is not None and gap <= _WORTH_MEASURING:
            rank = (round(gap, 9), 0.0)
        elif self.rank[0] == inf:
            rank = (inf, self.score(strategy))
        else:
            return
        # A simulator's noise is no reason to prefer a strategy that has learned less.
        if rank <= (self.rank[0], self.rank[1] * (1 + _NOISE * lab.slow * later)):
            self.strategy, self.rank = strategy, rank
