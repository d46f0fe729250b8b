"""PettingZoo's two interfaces to a `Game`."""

from collections import deque
from typing import Any

from gymnasium import spaces
from pettingzoo import AECEnv, ParallelEnv

from mrg_sumo.model.scenario import Scenario
from mrg_sumo.pettingzoo.game import Game
from mrg_sumo.pettingzoo.observations import Vector

_METADATA = {"name": "mrg_sumo_v0", "render_modes": [], "is_parallelizable": False}


class _Common:
    metadata: dict[str, Any] = _METADATA
    render_mode = None

    def __init__(self, scenario: Scenario, scaled: bool) -> None:
        self._game = game = Game(scenario, scaled)
        self.possible_agents = list(game.names)
        self.observation_spaces: dict[str, Any] = dict.fromkeys(game.names, game.view.space)
        self.action_spaces: dict[str, Any] = {
            name: spaces.Discrete(game.view.actions) for name in game.names
        }
        self.state_space = game.network_view.space
        self.observation_names = game.view.names
        self.state_names = game.network_view.names

    def observation_space(self, agent: str) -> Any:
        return self.observation_spaces[agent]

    def action_space(self, agent: str) -> Any:
        return self.action_spaces[agent]

    def state(self) -> Vector:
        """The whole network now. `state_names` says what each entry is."""
        return self._game.state()

    def close(self) -> None:
        self._game.close()


class TurnBased(_Common, AECEnv):  # type: ignore[misc]
    def reset(self, seed: int | None = None, options: dict[str, Any] | None = None) -> None:
        self._game.reset(seed)
        self.agents = list(self.possible_agents)
        self.rewards = dict.fromkeys(self.agents, 0.0)
        self._cumulative_rewards = dict.fromkeys(self.agents, 0.0)
        self.terminations = dict.fromkeys(self.agents, False)
        self.truncations = dict.fromkeys(self.agents, False)
        self.infos = {name: self._game.info(name) for name in self.agents}
        self._rewarded: list[str] = []
        self._leaving = deque[str]()
        self._select()

    def observe(self, agent: str) -> Any:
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
        rewards, ended = game.collect()
        for name, reward in rewards.items():
            self.rewards[name] = reward
            self._cumulative_rewards[name] += reward
        for name, arrived in ended.items():
            self.terminations[name], self.truncations[name] = arrived, not arrived
            self._leaving.append(name)
        self._rewarded = list(rewards)
        if waiting := self._leaving or game.turns:
            self.agent_selection = next(iter(waiting))
            self.infos[self.agent_selection] = game.info(self.agent_selection)


class Simultaneous(_Common, ParallelEnv):  # type: ignore[misc]
    def reset(
        self, seed: int | None = None, options: dict[str, Any] | None = None
    ) -> tuple[dict[str, Any], dict[str, Any]]:
        self._game.reset(seed)
        self.agents = list(self.possible_agents)
        return self._seen()

    def step(self, actions: dict[str, Any]) -> tuple[Any, Any, Any, Any, Any]:
        game = self._game
        for name in list(game.turns):
            game.act(name, actions.get(name))
        game.advance()
        observations, infos = self._seen()
        due, ended = game.collect()
        rewards = {name: due.get(name, 0.0) for name in self.agents}
        terminations = {name: ended.get(name) is True for name in self.agents}
        truncations = {name: ended.get(name) is False for name in self.agents}
        self.agents = [name for name in self.agents if name not in ended]
        return observations, rewards, terminations, truncations, infos

    def _seen(self) -> tuple[dict[str, Any], dict[str, Any]]:
        game = self._game
        return {n: game.observation(n) for n in self.agents}, {n: game.info(n) for n in self.agents}
