"""Keeps the best of the strategies that a method passes through while it trains."""

from math import inf

from mrg_sumo.methods.base import Strategy, Trainer

_SEEDS = 2
_SETTLED = 0.001  # an exact Nash gap at which training may stop
_WORTH_MEASURING = 0.05  # the search for a gap stops here, since a larger one is no equilibrium


class Best:
    """The best strategy so far, on validation seeds.

    Selfish agents seek an equilibrium, not the lowest mean. So where the exact Nash gap is to be
    had, it is the judge.
    """

    def __init__(self, trainer: Trainer) -> None:
        self.strategy: Strategy | None = None
        self._trainer = trainer
        self.rank: tuple[float, ...] = (inf, inf)

    @property
    def settled(self) -> bool:
        return self.rank[0] <= _SETTLED

    def consider(self, strategy: Strategy) -> None:
        """Of equals, the later is kept."""
        trainer = self._trainer
        gap = trainer.exact_gap(strategy, min(self.rank[0], _WORTH_MEASURING))
        if gap is not None and gap <= _WORTH_MEASURING:
            rank = (round(gap, 9), 0.0)
        elif self.rank[0] == inf:
            rank = (inf, trainer.score([strategy], trainer.validation_seeds(_SEEDS))[0])
        else:
            return
        if rank <= self.rank:
            self.strategy, self.rank = strategy, rank
