"""Keeps the best of the strategies that a method passes through while it trains."""

from collections.abc import Sequence
from math import inf
from typing import Any

from mrg_sumo.methods.base import State, Strategy, Trainer
from mrg_sumo.model.arrays import Arrays
from mrg_sumo.model.costs import Cost
from mrg_sumo.model.judge import Outcome

_SEEDS = 2
_SETTLED = 0.001  # an exact Nash gap at which training may stop
_WORTH_MEASURING = 0.05  # the search for a gap stops here, since a larger one is no equilibrium


def validated(trainer: Trainer, strategies: Sequence[Strategy], everyone: bool) -> list[Outcome]:
    """Their outcomes on the validation seeds."""
    alike = trainer.scenario.every_day_alike and not trainer.slow
    seeds = trainer.validation_seeds(1 if alike and everyone else _SEEDS)
    return trainer.outcomes(strategies, seeds, everyone)


class Best:
    """The best strategy so far, on validation seeds.

    Selfish agents seek an equilibrium, not the lowest mean. So where the exact Nash gap is to be
    had, it is the judge. Under the social reward, everyone's total time is.
    """

    def __init__(self, trainer: Trainer, reward: str | None = None) -> None:
        self.strategy: Strategy | None = None
        self._trainer, self._social = trainer, Cost(trainer.scenario, reward).social
        self.rank: tuple[float, ...] = (inf, inf)

    @property
    def settled(self) -> bool:
        # In a static game, a small gap can still leave the mean some way from the equilibrium's.
        return self.rank[0] <= (0 if self._trainer.scenario.static else _SETTLED)

    def state(self) -> State:
        policy, arrays = self.strategy.saved(self._trainer.scenario) if self.strategy else ({}, {})
        return {"policy": policy, "rank": self.rank}, arrays

    def restore(self, header: dict[str, Any], arrays: Arrays, kind: type[Strategy]) -> None:
        self.rank = tuple(header["rank"])
        if header["policy"]:
            self.strategy = kind.restored(self._trainer.scenario, header["policy"], arrays)

    def consider(self, strategy: Strategy) -> None:
        """Of equals, the later is kept."""
        trainer = self._trainer
        gap = (
            None
            if self._social
            else trainer.exact_gap(strategy, min(self.rank[0], _WORTH_MEASURING))
        )
        if gap is not None and gap <= _WORTH_MEASURING:
            rank = (round(gap, 9), 0.0)
        elif self.rank[0] == inf:
            rank = (inf, validated(trainer, [strategy], self._social)[0].standing)
        else:
            return
        if rank <= self.rank:
            self.strategy, self.rank = strategy, rank
