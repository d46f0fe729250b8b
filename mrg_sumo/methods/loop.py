"""The one loop that plays an episode, and the one that trains. Ours and the user's share both."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from typing import Any, Protocol

from mrg_sumo.backends import backend_named
from mrg_sumo.backends.base import Environment
from mrg_sumo.methods.base import State, Strategy, Trainer, nested, unnested
from mrg_sumo.methods.selection import Best
from mrg_sumo.methods.transitions import Transitions
from mrg_sumo.model.arrays import Arrays, Floats
from mrg_sumo.model.costs import Cost
from mrg_sumo.model.episode import Episode

_BURN_IN = 60  # episodes before it may stop: the values take longer to learn than the choices
_AVERAGING = 0.3  # how far the agents' usual trip times move towards each episode's


def play_episode(env: Environment, policy: Strategy, seed: int, background: bool = True) -> Episode:
    """`background` is as in `Plan`."""
    env.reset(seed, replace(policy.plan(env, seed), background=background))
    actor = policy.actor(env, seed)
    if env.scenario.speed_choice and backend_named(env.scenario.backend).speeds:
        env.pacer = actor.pacer
    actor.keep_record()
    actor.run()
    while decisions := env.advance():
        actor.decide(decisions)
    return replace(env.result(), choices=actor.choices())


class Resumable(Protocol):
    """A `Learner` whose policies are strategies, and which can be checkpointed."""

    def policy(self, explore: bool) -> Strategy: ...

    def learn(self, transitions: Sequence[Transitions]) -> Mapping[str, Any] | None: ...

    def state(self) -> Arrays: ...

    def restore(self, state: Arrays) -> None: ...


@dataclass(frozen=True)
class Rounds:
    """How a learner is trained."""

    episodes: int
    size: int
    """Episodes driven with one policy, in parallel, between updates."""
    reward: str | None = None
    """None is the scenario's."""
    select_every: int = 0
    """Episodes between two offers of its policy to `Best`. At 0 the last policy is kept."""
    checkpoints: bool = True


@dataclass
class _Position:
    """How far the training has come."""

    best: Best
    done: int = 0
    usual_times: Floats | None = None
    """[agents]: what a shared cost measures the others' losses against."""


def train(learner: Resumable, trainer: Trainer, rounds: Rounds) -> Strategy:
    """Each round drives some episodes with one exploring policy, and then updates the learner.

    Unless the user asked for a number of episodes, it stops early at an exact equilibrium.
    """
    trainer.expect(rounds.episodes)
    cost, at = Cost(trainer.scenario, rounds.reward), _Position(Best(trainer, rounds.reward))
    if stored := trainer.restored():
        _restore(learner, at, *stored)
    while at.done < rounds.episodes and (trainer.episodes or not at.best.settled):
        seeds = trainer.training_seeds(at.done, min(rounds.size, rounds.episodes - at.done))
        transitions = []
        for episode in trainer.rollouts(learner.policy(explore=True), seeds):
            usual = episode.travel_times if at.usual_times is None else at.usual_times
            transitions.append(Transitions(episode, cost, usual))
            at.usual_times = usual + _AVERAGING * (episode.travel_times - usual)
        figures = learner.learn(transitions)
        at.done += len(seeds)
        if _gap_is_due(rounds, at.done, len(seeds)):
            gap = trainer.follow_gap(lambda: learner.policy(explore=False))
            figures = {**(figures or {}), **({} if gap is None else {"nash_gap": gap})}
        trainer.log_update(at.done, figures or {})
        if _selection_is_due(rounds, at.done):
            at.best.consider(learner.policy(explore=False))
        if rounds.checkpoints:
            trainer.checkpoint(lambda: _state(learner, at))
    return at.best.strategy or learner.policy(explore=False)


def _gap_is_due(rounds: Rounds, done: int, latest: int) -> bool:
    """Each time that the episodes have doubled, and at the end."""
    return done >= rounds.episodes or done.bit_length() > (done - latest).bit_length()


def _selection_is_due(rounds: Rounds, done: int) -> bool:
    if not rounds.select_every or done <= rounds.size:
        return False
    late = done >= min(_BURN_IN, rounds.episodes / 2)
    return done >= rounds.episodes or (late and done % rounds.select_every == 0)


def _state(learner: Resumable, at: _Position) -> State:
    best, arrays = at.best.state()
    arrays = nested("best", arrays) | nested("learner", learner.state())
    assert at.usual_times is not None, "a checkpoint follows a round"
    return {"done": at.done, "best": best}, arrays | {"usual_times": at.usual_times}


def _restore(learner: Resumable, at: _Position, header: dict[str, Any], arrays: Arrays) -> None:
    learner.restore(unnested("learner", arrays))
    at.best.restore(header["best"], unnested("best", arrays), type(learner.policy(explore=False)))
    at.done, at.usual_times = header["done"], arrays["usual_times"]
