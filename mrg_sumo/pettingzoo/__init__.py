"""A scenario as a PettingZoo environment, on any backend. Needs the `pettingzoo` extra.

Action k takes an agent's k-th legal next link, or her k-th departure. With `speed_choice` it also
picks her speed on that link. See docs/pettingzoo.md.
"""

from os import PathLike
from typing import Any

try:
    from pettingzoo import AECEnv, ParallelEnv
except ImportError as error:
    raise ImportError("mrg_sumo.pettingzoo needs its extra: pip install '.[pettingzoo]'") from error

from mrg_sumo.experiment.setup import prepare
from mrg_sumo.model.scenario import Scenario
from mrg_sumo.pettingzoo.environments import Simultaneous, TurnBased

__all__ = ["env", "parallel_env"]


def env(
    scenario: Scenario | str | PathLike[str], *, backend: str | None = None, scaled: bool = False
) -> AECEnv[str, Any, Any]:
    """Agents act one at a time, as they come to a choice; each sees the choices before hers.

    With `scaled`, an observation is one vector fit for a neural network, with no link indices.
    """
    return TurnBased(prepare(scenario, backend), scaled)


def parallel_env(
    scenario: Scenario | str | PathLike[str], *, backend: str | None = None, scaled: bool = False
) -> ParallelEnv[str, Any, Any]:
    """A step runs to the next moment at which some choose; the others' actions are ignored.

    `scaled` is as in `env`.
    """
    return Simultaneous(prepare(scenario, backend), scaled)
