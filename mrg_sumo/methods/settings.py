"""The keys of a scenario's [learner] table, in a group for each algorithm that reads them.

Times and costs are in typical trips. benchmarks/ablation.py measures what each part is worth.
"""

from typing import Annotated, Any, Literal

from pydantic import Field, model_validator

from mrg_sumo.formats.scenario_file import Positive, Table

Count = Annotated[int, Field(ge=1)]
Amount = Annotated[float, Field(ge=0)]
Share = Annotated[float, Field(ge=0, le=1)]

# Keys of earlier releases, which are still accepted.
RENAMED = {"trace": "td_lambda", "restraint": "switching_threshold"}
RETIRED = ("caution", "booking_links", "origin_queue", "replan_after", "crowd_step")

DETOUR = 0.3


class PriorSettings(Table):
    prior: Literal["learned", "planned", "free-flow", "none"] = "learned"
    """The cost to go that the Q-network corrects. "planned" knows only the signal plans."""
    information: Literal["none", "local", "network"] = "network"
    """What an agent sees of live traffic, beyond the mean action."""
    time_bin: Positive | None = None
    """Seconds between the moments for which delays are learned. By default, see `Clock`."""
    detour: Positive = DETOUR
    """In a large scenario, how much more than the cheapest her route may cost on empty roads."""
    memory_episodes: Count = 8
    """Delays are averaged over about this many episodes at first."""
    memory_growth: Share = 0.4
    """That window grows by this many episodes after each one."""
    smoothing: bool = True
    """Estimate a turn that is seldom seen from the rest of its link and from other times."""
    round_episodes: Count = 2
    """Episodes driven with one policy, in parallel, between updates."""


class LiveSettings(Table):
    """They count only where `information` is "network"."""

    outlier_margin: Positive = 0.2
    """A delay this far above the usual is taken for an incident, and is learned only in part."""
    observation_period: Positive = 0.04
    """The time between two observations of the whole network."""
    incident_delay: Amount = 1.0
    """What an agent expects to lose on a blocked link, and the most on a jammed one."""
    incident_duration: Positive = 2.0
    """The time over which she expects that delay to fade."""
    congestion_memory: Amount = 1.0
    """Until link times are learned, she averages each link's delay over this long. 0 is off."""
    spillback: Share = 0.8
    """The share of it that links upstream inherit, in proportion to the traffic that turns."""
    tolerance: Positive = 0.07
    """Smaller unusual delays count as noise, which saves solving the prior again."""
    replan_threshold: Amount = 0.04
    """On SUMO, the gain for which she changes a choice, since she may be in the wrong lane."""


class ChoiceSettings(Table):
    q_network: bool = True
    """Without it agents act on the prior alone, which is the method `tdsp`."""
    crowd_cost: Amount = 0.0
    """What each vehicle of mean action adds to the prior. The method `tdsp-crowd` tunes it."""
    switching_threshold: Amount = 0.0
    """The gain that takes an agent off her free-flow route: bounded rationality."""


class ExplorationSettings(Table):
    exploration: Literal["boltzmann", "softmax", "epsilon"] = "boltzmann"
    explore_first: Positive = 0.02
    """Epsilon, or the Boltzmann temperature. It decays geometrically to `explore_last`."""
    explore_last: Positive = 0.002
    random_choices: Amount = 2.0
    """In an episode, among all agents. A low temperature alone never tries what looks bad."""


class NetworkSettings(Table):
    mean_action: Literal["observed", "anticipated", "expected", "none"] = "observed"
    """Those on the next link or bound for it now (the first two), or what she last met there."""
    averaging_rate: Share = 0.3
    """How far an expected mean action moves towards the one that she has just met."""
    shared: bool = True
    """One Q-network for all destinations, or one for each."""
    embeddings: bool = False
    """Whether it also knows the time of day, and her turn, link and destination by number."""
    local_terms: bool = True
    """Without `embeddings`: whether it gains some that start at zero, and stay with this city."""
    pretrained: bool = True
    """Whether it starts from the shipped weights, if it has their shape."""
    width: Count = 64
    """Of both hidden layers."""
    rate_first: Positive = 1e-3
    """The learning rate. It decays geometrically to `rate_last`."""
    rate_last: Positive = 2e-4
    weight_decay: Amount = 0.1
    td_lambda: Share = 0.6
    """The lambda of the lambda-returns; 0 is one-step Q-learning."""
    target_period: Count = 1
    """Rounds between copies to the target network."""
    batches: Count = 40
    """Gradient steps after each round."""
    passes: Amount = 0.5
    """Passes over the replay buffer after each round, where that takes more than `batches`."""
    batch_size: Count = 256
    buffer_episodes: Count = 100


class DepartureSettings(Table):
    departure_temperature: Positive = 0.01
    """Of the logit choice of departure, as a share of the mean cost above free flow."""
    departure_rate: Share = 0.01
    """How far the expected delays move towards those of each round."""
    departure_slope_rate: Share = 0.5
    """How far they move towards the way that those rise and fall. At 0 it is plain averaging."""


class Settings(
    DepartureSettings,
    NetworkSettings,
    ExplorationSettings,
    ChoiceSettings,
    LiveSettings,
    PriorSettings,
):
    @model_validator(mode="before")
    @classmethod
    def _migrated(cls, values: dict[str, Any]) -> dict[str, Any]:
        kept = {key: value for key, value in values.items() if key not in RETIRED}
        kept = {RENAMED.get(key, key): value for key, value in kept.items() if value is not None}
        # With no prior, only the numbers of links can tell the network where they lead.
        by_number = kept.get("prior") == "none" or kept.get("shared") is False
        return kept | {"embeddings": True} if by_number else kept

    def recorded(self) -> dict[str, Any]:
        """As a run stores them. Programs may still look for the former names."""
        values = self.model_dump()
        return values | {former: values[key] for former, key in RENAMED.items()}
