"""The rules that both of PettingZoo's interfaces share: turns, and the rewards that fall due."""

from math import inf
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mrg_sumo.backends import make_environment
from mrg_sumo.backends.base import Decision, Entry, Plan
from mrg_sumo.backends.queues.environment import QueueEnvironment
from mrg_sumo.experiment import seeds
from mrg_sumo.model.costs import Cost
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.network import OUTSIDE
from mrg_sumo.model.scenario import Scenario
from mrg_sumo.pettingzoo.observations import DEPARTURES, NetworkView, RawView, ScaledView, Turn

_Move = tuple[str, int | None]  # an agent and her action


class Game:
    def __init__(self, scenario: Scenario, scaled: bool) -> None:
        self.scenario, self._scaled = scenario, scaled
        self._env, self._cost = make_environment(scenario), Cost(scenario)
        self.view = ScaledView(self._env) if scaled else RawView(self._env)
        self.network_view = NetworkView(self._env)
        self.names = [agent.id for agent in scenario.agents]
        self._numbers = {name: i for i, name in enumerate(self.names)}
        self._series_seed, self._episodes = 0, 0
        self._seed: int | None = None  # of the episode, while there is one
        self._clear()

    def _clear(self) -> None:
        self.turns: dict[str, Decision] = {}
        self._rewards: dict[str, float] = {}
        self._ended: dict[str, bool] = {}
        """Who has just finished: True if she arrived, False if the horizon cut her off."""
        self._overruled: set[str] = set()
        self._started = False  # not until all have chosen when to leave
        self._departures = [agent.depart for agent in self.scenario.agents]
        self._tolled = [0.0] * len(self.names)  # the money that each has been charged
        self._fuelled = [0.0] * len(self.names)  # and the millilitres
        self._speeds: dict[tuple[int, int], float] = {}  # by agent and place in her route
        self._live = set(range(len(self.names)))
        self._steps: list[list[_Move]] = [[]]  # the moves before each `advance`, and those since

    def reset(self, seed: int | None) -> None:
        """Without a seed, the next of the training seeds that follow from the last one given."""
        if seed is None:
            self._episodes += 1
            seed = seeds.training_seeds(self._series_seed, self._episodes, 1)[0]
        else:
            self._series_seed, self._episodes = seed, 0
        self._begin(int(seed) % 2**31)
        if not self.turns:
            self.advance()

    def _begin(self, seed: int) -> None:
        self._clear()
        self._seed = seed
        self.turns = {
            self.names[agent]: Decision(agent, self.scenario.begin, OUTSIDE, ())
            for agent in self.scenario.choosers
        }

    def __getstate__(self) -> dict[str, Any]:
        """A simulator cannot be copied. But the same seed and moves give the same episode."""
        kept = ("scenario", "_scaled", "_series_seed", "_episodes", "_seed", "_steps")
        return {name: getattr(self, name) for name in kept}

    def __setstate__(self, state: dict[str, Any]) -> None:
        Game.__init__(self, state["scenario"], state["_scaled"])
        self._series_seed, self._episodes = state["_series_seed"], state["_episodes"]
        if state["_seed"] is None:
            return
        self._begin(state["_seed"])
        for number, moves in enumerate(state["_steps"]):
            if number:
                self.advance()
            for name, action in moves:
                self.act(name, action)
        self.collect()  # the original has handed these out

    def collect(self) -> tuple[dict[str, float], dict[str, bool]]:
        """Hand out the rewards that have fallen due, and say who has finished, as in `_ended`."""
        due = self._rewards, self._ended
        self._rewards, self._ended = {}, {}
        return due

    def act(self, name: str, action: Any) -> None:
        action = None if action is None else int(action)
        times, decision = self._times(name), self.turns.pop(name)
        self._steps[-1].append((name, action))
        shares = self.view.speeds
        legal = action in range(len(times) or len(decision.options) * len(shares))
        if legal:
            self._overruled.discard(name)
        else:  # PettingZoo's own tests, and many trainers, sample without the mask
            self._overruled.add(name)
        if times:
            if legal:
                self._departures[decision.agent] = times[action]
            return
        option, level = divmod(action, len(shares)) if legal else (0, 0)
        link = decision.options[option] if legal else self._quickest(decision)
        if self.scenario.speed_choice:
            limit = self.scenario.network.links[link].speed
            self._speeds[decision.agent, self._env.place(decision.agent)] = shares[level] * limit
        self._env.choose(decision, link)
        if distance_cost := self._cost.of_route((link,), seconds=0):
            self._pay(decision.agent, distance_cost)

    def _speed(self, entry: Entry) -> float:
        return self._speeds.get((entry.agent, entry.place), inf)

    def _times(self, name: str) -> list[float]:
        """The departures that she may choose from now."""
        schedule = self.scenario.agents[self._numbers[name]].schedule
        if self._started or not schedule or name not in self.turns:
            return []
        times = np.linspace(schedule.first, schedule.last, DEPARTURES).tolist()
        return [schedule.within(time) for time in times]

    def _quickest(self, decision: Decision) -> int:
        goal = self.scenario.agents[decision.agent].goal
        return self.scenario.free_flow.route(decision.options, goal)[0]

    def advance(self) -> None:
        """Go on to the next decisions, and settle up with those who decide or have finished."""
        if not self._live:
            return  # SuperSuit's black_death takes one more step after the last agent has gone
        if not self._started:
            self._start()
        env, decisions = self._env, self._env.advance()
        self._steps.append([])
        self.turns = {self.names[decision.agent]: decision for decision in decisions}
        ends = {agent: env.arrivals[agent] for agent in self._live & env.arrivals.keys()}
        alone = not (self._cost.shared or self._cost.social)
        episode = None
        if decisions:
            if self._cost.fuel and not isinstance(env, QueueEnvironment):
                ends = {}  # their fuel is not known until the episode is over
            self.view.look(decisions[0])
            if not alone:
                return  # everybody stays to the end, when all that she did to others is known
        elif not alone or self._cost.fuel or ends.keys() != self._live:
            episode = env.result()  # only this tells when one who was teleported has arrived
            ends |= {agent: float(episode.arrival[agent]) for agent in self._live - ends.keys()}
        stranded = {agent for agent, time in ends.items() if np.isnan(time)}
        ends |= dict.fromkeys(stranded, self.scenario.horizon)
        if alone:
            self._settle(ends, stranded, episode)
        else:
            assert episode
            for agent, cost in enumerate(self._cost.charged(episode).tolist()):
                self._pay(agent, cost)
        self._live -= ends.keys()
        self._ended |= {self.names[agent]: agent not in stranded for agent in sorted(ends)}

    def _start(self) -> None:
        if self._seed is None:
            raise RuntimeError("There is no episode. Call reset() first.")
        self._env.reset(self._seed, Plan(background=self._cost.social, departures=self._departures))
        if self.scenario.speed_choice:
            self._env.pacer = self._speed
        self._started = True
        self._paid_until = [self._env.departure(agent) for agent in range(len(self.names))]
        self.view.reset()

    def _settle(self, ends: dict[int, float], stranded: set[int], over: Episode | None) -> None:
        """Charge those who decide now, and those whose trips ended at these times."""
        env, cost = self._env, self._cost
        deciding = {decision.agent: decision.time for decision in self.turns.values()}
        for agent, time in (ends | deciding).items():
            time = max(time, self._paid_until[agent])
            self._pay(agent, cost.of_route((), time - self._paid_until[agent]))
            self._paid_until[agent] = time
            if cost.tolls:
                self._pay_tolls(agent)
            if cost.fuel:
                self._pay_for_fuel(agent, over)
        for agent, time in ends.items():
            self._pay(agent, cost.penalty(agent, time) + cost.walk(agent))
            if agent in stranded:
                self._pay(agent, float(cost.stranded(time - env.departure(agent))))

    def _pay_tolls(self, agent: int) -> None:
        money, _ = self._cost.tolls.along(self._env.entries(agent))
        self._pay(agent, float(self._cost.per_money[agent] * (money - self._tolled[agent])))
        self._tolled[agent] = money

    def _pay_for_fuel(self, agent: int, over: Episode | None) -> None:
        """For as much as is known: only a queue model can tell before the episode is `over`."""
        if over:
            burnt = float(over.fuel[agent])
        elif isinstance(self._env, QueueEnvironment):
            burnt = self._env.fuel_of(agent)
        else:
            return
        self._pay(agent, float(self._cost.per_millilitre[agent] * (burnt - self._fuelled[agent])))
        self._fuelled[agent] = burnt

    def _pay(self, agent: int, cost: float) -> None:
        name = self.names[agent]
        self._rewards[name] = self._rewards.get(name, 0.0) - cost

    @property
    def _time(self) -> float:
        return self._env.time if self._started else self.scenario.begin

    def _turn(self, name: str) -> Turn:
        decision = self.turns.get(name) if self._started else None
        departing = not self._started and name in self.turns
        return Turn(self.scenario.agents[self._numbers[name]], self._time, decision, departing)

    def observation(self, name: str) -> Any:
        return self.view.observation(self._turn(name))

    def state(self) -> NDArray[np.float32]:
        running = self._started and bool(self.turns)
        return self.network_view.state(self._time, len(self._live), running)

    def info(self, name: str) -> dict[str, Any]:
        links = self.turns[name].options if name in self.turns else ()
        info = {
            "options": self.scenario.network.route_ids(links),
            "overruled": name in self._overruled,
        }
        if self.scenario.speed_choice:
            info["speeds"] = list(self.view.speeds)
        if self.scenario.choosers:
            info["departures"] = self._times(name)
        if self._scaled:
            info["action_mask"] = self.view.mask(self._turn(name))
        return info

    def close(self) -> None:
        self._env.close()
        self._seed = None
        self._clear()
