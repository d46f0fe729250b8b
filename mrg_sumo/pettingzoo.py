"""A scenario as a PettingZoo environment, on any backend. Needs the `pettingzoo` extra.

Action k takes an agent's k-th legal next link, or her k-th departure. See docs/python.md.
"""

from collections import deque
from dataclasses import astuple
from os import PathLike
from typing import Any

import numpy as np

try:
    from gymnasium import spaces
    from pettingzoo import AECEnv, ParallelEnv
except ImportError as error:
    raise ImportError("mrg_sumo.pettingzoo needs its extra: pip install '.[pettingzoo]'") from error

from mrg_sumo.backends import make_environment
from mrg_sumo.backends.base import Decision, Plan
from mrg_sumo.experiment import seeds
from mrg_sumo.experiment.setup import prepare
from mrg_sumo.methods.interface import observe
from mrg_sumo.model.arrays import Arrays
from mrg_sumo.model.costs import Cost
from mrg_sumo.model.network import OUTSIDE
from mrg_sumo.model.scenario import Scenario

__all__ = ["env", "parallel_env"]

_METADATA = {"name": "mrg_sumo_v0", "render_modes": [], "is_parallelizable": False}
_DEPARTURES = 200  # spread evenly over her window


class _Game:
    """What both interfaces share: turns, observations, and the rewards that fall due."""

    def __init__(self, scenario: Scenario) -> None:
        self.scenario, self._env, self._cost = scenario, make_environment(scenario), Cost(scenario)
        self.names = [agent.id for agent in scenario.agents]
        self._numbers = {name: i for i, name in enumerate(self.names)}
        network = scenario.network
        slots = max(*map(len, network.successors), *(len(a.first_links) for a in scenario.agents))
        self._slots, self._episodes, self._seed = slots, 0, 0
        self._actions = max(slots, _DEPARTURES * bool(scenario.choosers))
        self.action_spaces = {name: spaces.Discrete(self._actions) for name in self.names}
        self._size = 3 + 3 * slots + (1 + slots) * bool(scenario.tolls) + 6 * scenario.scheduled
        features = spaces.Box(-1.0, np.finfo(np.float32).max, (self._size,), np.float32)
        space = spaces.Dict(observation=features, action_mask=spaces.MultiBinary([self._actions]))
        self.observation_spaces = dict.fromkeys(self.names, space)

    def reset(self, seed: int | None) -> None:
        """Without a seed, the next of the training seeds that follow from the last one given."""
        if seed is None:
            self._episodes += 1
            seed = seeds.training_seeds(self._seed, self._episodes, 1)[0]
        else:
            self._seed, self._episodes = seed, 0
        self._unstarted: int | None = seed % 2**31  # until all have chosen when to leave
        self._departures = [agent.depart for agent in self.scenario.agents]
        self.turns: dict[str, Decision] = {
            self.names[agent]: Decision(agent, self.scenario.begin, OUTSIDE, ())
            for agent in self.scenario.choosers
        }
        self.rewards: dict[str, float] = {}
        self.ended: dict[str, bool] = {}
        """Who has just finished: True if she arrived, False if the horizon cut her off."""
        self.overruled: set[str] = set()
        self._tolled = [0] * len(self.names)  # the links that each has paid for
        self._live = set(range(len(self.names)))
        if not self.turns:
            self.advance()

    def _times(self, name: str) -> list[float]:
        """The departures that she may choose from now."""
        schedule = self.scenario.agents[self._numbers[name]].schedule
        if not (schedule and name in self.turns and self._unstarted is not None):
            return []
        return list(
            map(schedule.within, np.linspace(schedule.first, schedule.last, _DEPARTURES).tolist())
        )

    def act(self, name: str, action: Any) -> None:
        times, decision = self._times(name), self.turns.pop(name)
        if times:
            if action is not None and 0 <= int(action) < len(times):
                self._departures[decision.agent] = times[int(action)]
            else:
                self.overruled.add(name)
            return
        if action is not None and 0 <= int(action) < len(decision.options):
            link = decision.options[int(action)]
            self.overruled.discard(name)
        else:  # PettingZoo's own tests, and many trainers, sample without the mask
            goal = self.scenario.agents[decision.agent].goal
            link = self.scenario.free_flow.route(decision.options, goal)[0]
            self.overruled.add(name)
        self._env.choose(decision, link)
        if distance_cost := self._cost.of_route((link,), seconds=0):
            self._pay(decision.agent, distance_cost)

    def advance(self) -> None:
        """Go on to the next decisions, and settle up with those who decide or have finished."""
        env, scenario = self._env, self.scenario
        if self._unstarted is not None:
            env.reset(
                self._unstarted, Plan(background=self._cost.social, departures=self._departures)
            )
            self._unstarted = None
            self._paid = [env.departure(agent) for agent in range(len(self.names))]
        self.turns = {self.names[decision.agent]: decision for decision in env.advance()}
        ends = {agent: env.arrivals[agent] for agent in self._live & env.arrivals.keys()}
        if not self.turns:
            ends |= dict.fromkeys(self._live - ends.keys(), scenario.horizon)
        if self._cost.shared or self._cost.social:
            if self.turns:
                return  # everybody stays to the end, when all that she did to others is known
            for agent, cost in enumerate(self._cost.charged(env.result()).tolist()):
                self._pay(agent, cost)
        else:
            for agent, time in (ends | {d.agent: d.time for d in self.turns.values()}).items():
                time = max(time, self._paid[agent])
                self._pay(agent, self._cost.of_route((), time - self._paid[agent]))
                self._paid[agent] = time
                if self._cost.tolls:
                    self._pay_tolls(agent)
            for agent, time in ends.items() if scenario.scheduled else ():
                self._pay(agent, self._cost.penalty(agent, time))
            for agent in ends.keys() - env.arrivals.keys():
                self._pay(agent, float(self._cost.stranded(ends[agent] - env.departure(agent))))
        self._live -= ends.keys()
        self.ended |= {self.names[agent]: agent in env.arrivals for agent in sorted(ends)}

    def _pay_tolls(self, agent: int) -> None:
        for link, time in self._env.entries(agent)[self._tolled[agent] :]:
            self._pay(
                agent, float(self._cost.per_money[agent] * self._cost.tolls.price(link, time))
            )
            self._tolled[agent] += 1

    def _pay(self, agent: int, cost: float) -> None:
        self.rewards[self.names[agent]] = self.rewards.get(self.names[agent], 0.0) - cost

    def observation(self, name: str) -> Arrays:
        features, mask = np.zeros(self._size, np.float32), np.zeros(self._actions, np.int8)
        who, times = self.scenario.agents[self._numbers[name]], self._times(name)
        features[:3] = (
            self._env.time if self._unstarted is None else self.scenario.begin,
            -1,
            who.goal,
        )
        if who.schedule:
            features[-6:] = bool(times), *astuple(who.schedule)
        mask[0] = 1  # with nothing to decide, this is the action that does nothing
        mask[: len(times)] = 1
        if not times and (decision := self.turns.get(name)):
            options, tolls = (whole := observe(self._env, decision)).options, 3 + 3 * self._slots
            features[1], mask[: len(options)] = decision.link, 1
            seen = [value for o in options for value in (o.time_to_go, o.mean_action, o.halted)]
            features[3 : 3 + len(seen)] = seen
            if self._cost.tolls:
                features[tolls : tolls + 1 + len(options)] = (
                    whole.value_of_time,
                    *(o.toll for o in options),
                )
        return {"observation": features, "action_mask": mask}

    def info(self, name: str) -> dict[str, Any]:
        links = self.turns[name].options if name in self.turns else ()
        return {
            "options": self.scenario.network.route_ids(links),
            "overruled": name in self.overruled,
        } | ({"departures": self._times(name)} if self.scenario.choosers else {})

    def close(self) -> None:
        self._env.close()


class _Common:
    metadata: dict[str, Any] = _METADATA
    render_mode = None

    def __init__(self, scenario: Scenario) -> None:
        self._game = _Game(scenario)
        self.possible_agents = list(self._game.names)
        self.observation_spaces: dict[str, Any] = self._game.observation_spaces
        self.action_spaces: dict[str, Any] = self._game.action_spaces

    def observation_space(self, agent: str) -> Any:
        return self.observation_spaces[agent]

    def action_space(self, agent: str) -> Any:
        return self.action_spaces[agent]

    def close(self) -> None:
        self._game.close()


class _TurnBased(_Common, AECEnv):  # type: ignore[misc]
    def reset(self, seed: int | None = None, options: dict[str, Any] | None = None) -> None:
        self._game.reset(seed)
        self.agents = list(self.possible_agents)
        self.rewards, self._cumulative_rewards = (dict.fromkeys(self.agents, 0.0) for _ in range(2))
        self.terminations, self.truncations = (dict.fromkeys(self.agents, False) for _ in range(2))
        self.infos = {name: self._game.info(name) for name in self.agents}
        self._rewarded: list[str] = []
        self._leaving = deque[str]()
        self._select()

    def observe(self, agent: str) -> Arrays:
        return self._game.observation(agent)

    def step(self, action: Any) -> None:
        game, name = self._game, self.agent_selection
        self.rewards.update((other, 0.0) for other in self._rewarded if other in self.rewards)
        if self._leaving:
            if action is not None:
                raise ValueError(f"Agent {name!r} has finished, so her action must be None.")
            self.agents.remove(self._leaving.popleft())
            for table in (
                self.rewards,
                self._cumulative_rewards,
                self.terminations,
                self.truncations,
                self.infos,
            ):
                del table[name]
        else:
            self._cumulative_rewards[name] = 0.0
            game.act(name, action)
            if not game.turns:
                game.advance()
            self.infos[name] = game.info(name)
        self._select()

    def _select(self) -> None:
        """Hand out what fell due. Those who have finished go first, then those who decide."""
        game = self._game
        for name, reward in game.rewards.items():
            self.rewards[name] = reward
            self._cumulative_rewards[name] += reward
        for name, arrived in game.ended.items():
            self.terminations[name], self.truncations[name] = arrived, not arrived
            self._leaving.append(name)
        self._rewarded, game.rewards, game.ended = list(game.rewards), {}, {}
        if waiting := self._leaving or game.turns:
            self.agent_selection = next(iter(waiting))
            self.infos[self.agent_selection] = game.info(self.agent_selection)


class _Simultaneous(_Common, ParallelEnv):  # type: ignore[misc]
    def reset(
        self, seed: int | None = None, options: dict[str, Any] | None = None
    ) -> tuple[dict[str, Arrays], dict[str, Any]]:
        self._game.reset(seed)
        self.agents = list(self.possible_agents)
        return self._seen()

    def step(self, actions: dict[str, Any]) -> tuple[Any, Any, Any, Any, Any]:
        game = self._game
        for name in list(game.turns):
            game.act(name, actions.get(name))
        game.advance()
        observations, infos = self._seen()
        rewards = {name: game.rewards.get(name, 0.0) for name in self.agents}
        terminations = {name: game.ended.get(name) is True for name in self.agents}
        truncations = {name: game.ended.get(name) is False for name in self.agents}
        self.agents = [name for name in self.agents if name not in game.ended]
        game.rewards, game.ended = {}, {}
        return observations, rewards, terminations, truncations, infos

    def _seen(self) -> tuple[dict[str, Arrays], dict[str, Any]]:
        game = self._game
        return {n: game.observation(n) for n in self.agents}, {n: game.info(n) for n in self.agents}


def env(
    scenario: Scenario | str | PathLike[str], *, backend: str | None = None
) -> AECEnv[str, Arrays, Any]:
    """Agents act one at a time, as they come to a choice; each sees the choices before hers."""
    return _TurnBased(prepare(scenario, backend))


def parallel_env(
    scenario: Scenario | str | PathLike[str], *, backend: str | None = None
) -> ParallelEnv[str, Arrays, Any]:
    """A step runs to the next moment at which some choose; the others' actions are ignored."""
    return _Simultaneous(prepare(scenario, backend))
