"""The learner's settings. A scenario's [learner] table overrides those of `mf-dql`."""

from typing import Annotated, Literal

from pydantic import Field

from mrg_sumo.formats.scenario_file import Positive, Table, validate
from mrg_sumo.model.scenario import Scenario
from mrg_sumo.model.variation import Variation

Count = Annotated[int, Field(ge=1)]


class Settings(Table):
    mean_action: Literal["observed", "expected", "none"] = "observed"
    """Read the next link now, expect what she herself met there before, or do without."""
    information: Literal["none", "local", "network"] = "network"
    """What she sees of live traffic, beyond the mean action."""
    prior: Literal["learned", "free-flow", "none"] = "learned"
    """The cost to go that the network's output corrects."""
    caution: Annotated[float, Field(ge=0)] = 0.02
    """What the learned prior comes to add for an untried turn, as a share of a typical trip."""
    memory_growth: Annotated[float, Field(ge=0, le=1)] = 0.4
    """What each episode adds to the number that the learned prior averages, from about eight."""
    restraint: Annotated[float, Field(ge=0)] | None = None
    """The gain, as a share of a typical trip, that takes her off her free-flow route. With None,
    training sets it: see restraint.py."""
    shared: bool = True
    """One network and buffer for all destinations, or one for each."""
    exploration: Literal["softmax", "epsilon"] = "softmax"
    explore_first: Positive = 0.02
    """Epsilon, or the softmax temperature as a share of a typical trip's cost."""
    explore_last: Positive = 0.002
    rate_first: Positive = 1e-3
    """Adam's learning rate. Like exploration, it decays geometrically."""
    rate_last: Positive = 2e-4
    weight_decay: Annotated[float, Field(ge=0)] = 0.1
    trace: Annotated[float, Field(ge=0, le=1)] = 0.6
    """The lambda of the lambda-returns; 0 is one-step Q-learning."""
    target_period: Count = 1
    """Rounds between copies to the target network."""
    round_episodes: Count = 2
    """Episodes driven with one policy, in parallel, between updates."""
    batches: Count = 40
    passes: Annotated[float, Field(ge=0)] = 0.5
    """Over the buffer after each round, where that takes more than `batches`."""
    batch_size: Count = 256
    buffer_episodes: Count = 48
    width: Count = 64
    """Of both hidden layers."""


# In a small game, all that changes from one episode to the next is the agents' own play.
_SMALL = {"restraint": 0.0, "information": "local", "memory_growth": 0.0, "buffer_episodes": 24}


def settings_of(scenario: Scenario) -> Settings:
    defaults = _SMALL if is_small(scenario) else {}
    return validate(Settings, {**defaults, **scenario.learner}, f"{scenario.name}: [learner]")


def is_small(scenario: Scenario) -> bool:
    """Few agents, alone on the roads, with every day alike: the exact equilibrium is in reach."""
    alike = scenario.background.empty and scenario.variation == Variation()
    return len(scenario.agents) <= 100 and alike


PAPER = Settings(
    mean_action="expected",
    information="none",
    prior="none",
    restraint=0.0,
    shared=False,
    exploration="epsilon",
    explore_first=1.0,
    explore_last=0.01,
    rate_first=3e-3,
    rate_last=3e-4,
    weight_decay=0.0,
    trace=0.0,
    target_period=1,
    passes=0.0,
    buffer_episodes=50,
)
