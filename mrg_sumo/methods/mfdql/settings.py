"""The learner's settings. A scenario's [learner] table overrides those of `mf-dql` and `tdsp`.

Times and costs are in typical trips. benchmarks/ablation.py measures what each part is worth.
"""

from typing import Annotated, Any, Literal

from pydantic import Field, model_validator

from mrg_sumo.formats.scenario_file import Positive, Table, validate
from mrg_sumo.methods.corridors import DETOUR
from mrg_sumo.methods.departures import Rates
from mrg_sumo.model.scenario import Scenario
from mrg_sumo.model.variation import Variation

Count = Annotated[int, Field(ge=1)]
Amount = Annotated[float, Field(ge=0)]
Share = Annotated[float, Field(ge=0, le=1)]

# Keys of earlier releases, which are still accepted.
RENAMED = {"trace": "td_lambda", "restraint": "switching_threshold"}
RETIRED = ("caution", "booking_links")


class Settings(Table):
    mean_action: Literal["observed", "anticipated", "expected", "none"] = "observed"
    """Those on the next link or bound for it now (the first two), or what she last met there."""
    information: Literal["none", "local", "network"] = "network"
    """What she sees of live traffic, beyond the mean action."""
    prior: Literal["learned", "free-flow", "none"] = "learned"
    """The cost to go that the Q-network corrects."""
    q_network: bool = True
    """Without it she acts on the prior alone, which is the method `tdsp`."""
    shared: bool = True
    """One Q-network for all destinations, or one for each."""
    switching_threshold: Amount = 0.0
    """The gain that takes her off her free-flow route: bounded rationality."""
    time_bin: Positive | None = None
    """Seconds between the moments for which delays are learned. By default, see `Clock`."""
    detour: Positive = DETOUR
    """In a large scenario, how much more than the cheapest her route may cost on empty roads."""

    memory_episodes: Count = 8
    """How many episodes the delays are averaged over at first: the agents' own play moves them."""
    memory_growth: Share = 0.4
    """What each episode adds to that number."""
    smoothing: bool = True
    """Whether a turn that is seldom seen borrows from its link and from other times."""
    outlier_margin: Positive = 0.2
    """A delay this far above the usual is taken for an incident, and counts only in part."""
    observation_period: Positive = 0.04
    """Between two looks at the whole network."""
    incident_delay: Amount = 1.0
    """What she expects to lose on a blocked link, and the most on a jammed one."""
    incident_duration: Positive = 2.0
    """Over which that delay is taken to fade."""
    spillback: Share = 0.8
    """How much of it the links upstream inherit, in proportion to the traffic that turns there."""
    origin_queue: bool = True
    """Whether her wait to start is judged by the line that she sees, or by the clock."""
    tolerance: Positive = 0.07
    """A delay beyond the usual that counts as noise. Solving the prior again is the costly part."""
    replan_after: Positive = 0.15
    """On SUMO she chooses early, and chooses again if she is still standing this much later."""
    replan_threshold: Amount = 0.04
    """What a new choice must then gain, since she may be in the wrong lane for it."""
    crowd_step: Positive = 1.5
    """In a static game: the step of online mirror descent, by which a crowd's shares move."""
    departure_temperature: Positive = Rates.departure_temperature
    """Of the logit choice of departure, as a share of the mean cost above free flow."""
    departure_rate: Share = Rates.departure_rate
    """How far the delays that it expects move towards those of each round."""
    departure_slope_rate: Share = Rates.departure_slope_rate
    """And towards the way that they rise and fall over time. At 0 it is plain averaging."""

    exploration: Literal["boltzmann", "softmax", "epsilon"] = "boltzmann"
    explore_first: Positive = 0.02
    """Epsilon, or the Boltzmann temperature. Like the learning rate, it decays geometrically."""
    explore_last: Positive = 0.002
    random_choices: Amount = 2.0
    """In an episode, among all agents. A low temperature alone never tries what looks bad."""
    rate_first: Positive = 1e-3
    rate_last: Positive = 2e-4
    weight_decay: Amount = 0.1
    td_lambda: Share = 0.6
    """The lambda of the lambda-returns; 0 is one-step Q-learning."""
    averaging_rate: Share = 0.3
    """Of the running means: expected mean actions, and usual trip times."""
    target_period: Count = 1
    """Rounds between copies to the target network."""
    round_episodes: Count = 2
    """Episodes driven with one policy, in parallel, between updates."""
    batches: Count = 40
    passes: Amount = 0.5
    """Over the replay buffer after each round, where that takes more than `batches`."""
    batch_size: Count = 256
    buffer_episodes: Count = 100
    width: Count = 64
    """Of both hidden layers."""

    @model_validator(mode="before")
    @classmethod
    def _migrated(cls, values: dict[str, Any]) -> dict[str, Any]:
        kept = {key: value for key, value in values.items() if key not in RETIRED}
        return {RENAMED.get(key, key): value for key, value in kept.items() if value is not None}


# In a small game, all that changes from one episode to the next is the agents' own play.
_SMALL = {"information": "local", "memory_growth": 0.0, "buffer_episodes": 24}
# Mirror descent weighs every episode alike, and would magnify the least error of a network.
_STATIC = {
    "information": "local",
    "q_network": False,
    "memory_episodes": 10**9,
    "round_episodes": 1,
}


def settings_of(scenario: Scenario) -> Settings:
    defaults = _STATIC if scenario.static else _SMALL if is_small(scenario) else {}
    return validate(Settings, {**defaults, **scenario.learner}, f"{scenario.name}: [learner]")


def is_small(scenario: Scenario) -> bool:
    """Few agents, alone on the roads, with every day alike: the exact equilibrium is in reach."""
    alike = scenario.background.empty and scenario.variation == Variation()
    return len(scenario.agents) <= 100 and alike and not scenario.choosers


PAPER = Settings(
    mean_action="expected",
    information="none",
    prior="none",
    shared=False,
    exploration="epsilon",
    explore_first=1.0,
    explore_last=0.01,
    rate_first=3e-3,
    rate_last=3e-4,
    weight_decay=0.0,
    td_lambda=0.0,
    averaging_rate=1.0,
    passes=0.0,
    buffer_episodes=50,
)
