"""The one place that says which algorithm a scenario gets, and with which settings."""

from collections.abc import Collection, Mapping
from dataclasses import dataclass
from typing import Any

from mrg_sumo.formats.scenario_file import Table, validate
from mrg_sumo.methods import loop
from mrg_sumo.methods import settings as groups
from mrg_sumo.methods.assignment.training import assign
from mrg_sumo.methods.base import Strategy, Trainer
from mrg_sumo.methods.dqn.learner import DeepQLearner
from mrg_sumo.methods.dqn.shipped import shipped_network, untrained_policy, why_afresh
from mrg_sumo.methods.selection import validated
from mrg_sumo.methods.settings import RENAMED, RETIRED, Settings
from mrg_sumo.model.costs import OPTIMUM, Cost
from mrg_sumo.model.judge import judge
from mrg_sumo.model.scenario import Scenario
from mrg_sumo.model.variation import Variation

_SMALL_GAME = 100  # agents
# In a small game, all that changes from one episode to the next is the agents' own play.
_SMALL = {"information": "local", "memory_growth": 0.0, "buffer_episodes": 24, "embeddings": True}
# A static game is solved outright. The last three are for a learner that is asked for instead.
_STATIC = {
    "q_network": False,
    "embeddings": True,
    "information": "local",
    "memory_episodes": 10**9,
    "round_episodes": 1,
}
_PRETRAINED_READS = {"time_bin", "detour", "switching_threshold", *groups.LiveSettings.model_fields}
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


def is_small(scenario: Scenario) -> bool:
    """Few agents, alone on the roads, with every day alike: the exact equilibrium is in reach."""
    alike = scenario.background.empty and scenario.variation == Variation()
    return len(scenario.agents) <= _SMALL_GAME and alike and not scenario.choosers


def settings_of(scenario: Scenario) -> Settings:
    """Those of `mf-dql`: the defaults for this kind of game, and then its [learner] table."""
    defaults = _STATIC if scenario.static else _SMALL if is_small(scenario) else {}
    return validate(Settings, {**defaults, **scenario.learner}, f"{scenario.name}: [learner]")


def usual_episodes(scenario: Scenario, slow: bool) -> int:
    if slow:  # an episode shows only one draw of the incidents
        return 100 if scenario.variation.incidents else 40 if scenario.choosers else 14
    if scenario.static or scenario.choosers:
        return 150
    # With many agents an episode both costs more and teaches more.
    return 240 if is_small(scenario) else 60 if len(scenario.agents) <= 10_000 else 14


@dataclass(frozen=True)
class Algorithm:
    """What one method runs on one scenario."""

    scenario: Scenario
    settings: Settings
    reward: str
    paper: bool = False
    """Whether it keeps to the paper's settings, whatever the scenario's."""

    @classmethod
    def of(cls, method: str, scenario: Scenario) -> "Algorithm | None":
        """None for a method that is none of this module's."""
        settings = settings_of(scenario)
        alone = settings.model_copy(update={"q_network": False})
        return {
            "mf-dql": cls(scenario, settings, scenario.reward),
            "tdsp": cls(scenario, alone, scenario.reward),
            "tdsp-crowd": cls(scenario, alone, scenario.reward),
            "optimum": cls(scenario, settings, OPTIMUM),
            "mf-dql-paper": cls(scenario, PAPER, scenario.reward, paper=True),
        }.get(method)

    @property
    def assigns(self) -> bool:
        """Whether the game is solved from its link times, with no learning."""
        learns_times = self.settings.prior == "learned" and self.reward != "distance"
        return self.scenario.static and learns_times and not self.settings.q_network

    @property
    def description(self) -> str:
        if self.assigns:
            social = Cost(self.scenario, self.reward).social or self.reward == "cooperative"
            costs = " on marginal costs" if social else ""
            return f"path equilibration{costs}, with no network, since this is a static game"
        text = "time-dependent shortest paths, with no network"
        if self.settings.q_network:
            text = "the paper's Algorithm 1" if self.paper else "deep Q-learning"
        if self.settings.q_network and not self.paper:
            afresh = why_afresh(self.settings, self.reward)
            text += f", afresh since {afresh}" if afresh else ", from the shipped network"
        if self.scenario.choosers:
            return f"{text}, and a logit choice of departure"
        if is_small(self.scenario) and not self.paper:
            kind = f"at most {_SMALL_GAME} agents, no other traffic, every day alike"
            return f"{text}, set for a small game ({kind})"
        return text

    @property
    def reads(self) -> set[str]:
        """The keys of [learner] that have an effect on it."""
        if self.paper:
            return set()
        if self.assigns:
            return {"prior", *keys_of(groups.ChoiceSettings)}
        parts = prior_keys(self.settings)
        parts |= keys_of(groups.ChoiceSettings, groups.ExplorationSettings)
        if self.settings.q_network:
            parts |= keys_of(groups.NetworkSettings)
        if self.scenario.choosers:
            parts |= keys_of(groups.DepartureSettings)
        return parts

    def train(self, trainer: Trainer) -> Strategy:
        scenario, settings = self.scenario, self.settings
        if self.assigns:
            return assign(trainer, settings, self.reward)
        if scenario.choosers and not trainer.slow and "round_episodes" not in scenario.learner:
            settings = settings.model_copy(update={"round_episodes": 1})  # many small steps
        usual = usual_episodes(scenario, trainer.slow)
        if self.paper:
            usual = 100 if trainer.slow else 300
        episodes = trainer.warm_up + (trainer.episodes or usual)

        # The best policy is kept only where there is a measure to go by, and else the last.
        exact = (is_small(scenario) or scenario.static) and not trainer.slow
        period = 1 if scenario.static else 2 * settings.round_episodes
        selects = exact or Cost(scenario, self.reward).social
        rounds = loop.Rounds(
            episodes, settings.round_episodes, self.reward, period if selects else 0
        )
        given = episodes, trainer.seed, trainer.start
        learner = DeepQLearner(scenario, settings, self.reward, *given)
        return loop.train(learner, trainer, rounds)


def keys_of(*tables: type[Table]) -> set[str]:
    return {key for table in tables for key in table.model_fields}


def prior_keys(settings: Settings) -> set[str]:
    if settings.information == "network":
        return keys_of(groups.PriorSettings, groups.LiveSettings)
    return keys_of(groups.PriorSettings)


def idle_settings(scenario: Scenario, methods: Collection[str], own_learners: bool) -> list[str]:
    """The keys of a scenario's [learner] table that none of these methods reads."""
    read = {*RETIRED, "detour"}  # the retired ones have a warning of their own
    if own_learners:
        read |= prior_keys(settings_of(scenario)) | {"mean_action"}
    if "pretrained" in methods:
        read |= _PRETRAINED_READS
    for algorithm in filter(None, (Algorithm.of(method, scenario) for method in methods)):
        read |= algorithm.reads
    return [key for key in scenario.learner if RENAMED.get(key, key) not in read]


def pretrained_policy(keys: Mapping[str, Any], reward: str = "time") -> Strategy:
    """The shipped policy, with those of these [learner] settings that concern it."""
    own = {key: value for key, value in keys.items() if RENAMED.get(key, key) in _PRETRAINED_READS}
    return untrained_policy(Settings(**own), reward, shipped_network())


def take_pretrained(trainer: Trainer) -> Strategy:
    return pretrained_policy(trainer.scenario.learner, trainer.scenario.reward)


def _trained(method: str, trainer: Trainer) -> Strategy:
    algorithm = Algorithm.of(method, trainer.scenario)
    assert algorithm
    return algorithm.train(trainer)


def train(trainer: Trainer) -> Strategy:
    return _trained("mf-dql", trainer)


def train_tdsp(trainer: Trainer) -> Strategy:
    return _trained("tdsp", trainer)


def train_paper(trainer: Trainer) -> Strategy:
    return _trained("mf-dql-paper", trainer)


def train_optimum(trainer: Trainer) -> Strategy:
    """The selfish policy is a candidate too: the delay that she causes is only an estimate."""
    social, selfish = _trained("optimum", trainer), trainer.policy_of("mf-dql")
    today, proposed = validated(trainer, [selfish, social], everyone=True)
    if trainer.scenario.static:  # where it is exact, so that even the least gain is real
        return social if proposed.standing <= today.standing else selfish
    as_good = judge(proposed, today).ahead or proposed == today
    return social if as_good else selfish
