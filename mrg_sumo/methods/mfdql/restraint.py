"""Keeps selfish learning from leaving everyone worse off than on free-flow routes.

Where there is one bottleneck and many ways to jump its queue, an equilibrium can be slower than no
routing at all. An agent's *restraint* is the gain, in typical trips, that she needs before she
leaves her free-flow route. It is zero for as long as learning pays.
"""

from dataclasses import replace

from mrg_sumo.methods.mfdql.policy import MeanFieldPolicy

_GAIN, _RELEASE, _MOST, _LEAST = 0.5, 0.6, 0.25, 0.005
FALLBACKS = (0.5, 1e6)
"""For a policy that is still behind when training ends. The last is free-flow routing itself."""


def adjusted(restraint: float, mean: float, unsteered: float) -> float:
    """After a round with this `mean` trip, where free-flow routes give `unsteered`."""
    if mean > unsteered:
        return min(restraint + _GAIN * (mean / unsteered - 1), _MOST)
    return restraint * _RELEASE * (restraint > _LEAST)


def restrained(policy: MeanFieldPolicy, restraint: float) -> MeanFieldPolicy:
    settings = policy.parameters.settings.model_copy(update={"restraint": restraint})
    return replace(policy, parameters=replace(policy.parameters, settings=settings))
