"""One decision of a stored policy of formats 1 to 3."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from math import inf, nan
from typing import Any, NamedTuple, Self

import numpy as np

from mrg_sumo.backends.base import Decision, Environment, Plan
from mrg_sumo.methods.base import Actor, State, Strategy
from mrg_sumo.methods.legacy.network import FEATURES, Inputs, encoded, forward
from mrg_sumo.methods.legacy.parameters import Parameters
from mrg_sumo.methods.legacy.traffic import NetworkState
from mrg_sumo.methods.logit import split
from mrg_sumo.methods.prior.corridors import corridors_of
from mrg_sumo.methods.prior.moves import Moves
from mrg_sumo.methods.prior.time_to_go import TimeToGo
from mrg_sumo.methods.record import Record
from mrg_sumo.model.arrays import Arrays, Floats, Ints
from mrg_sumo.model.costs import Cost
from mrg_sumo.model.network import OUTSIDE
from mrg_sumo.model.scenario import Scenario

_Choice = tuple[Decision, Sequence[int]]  # with the options that she considers


class Observations(NamedTuple):
    """A row for each option of some decisions: going from `link` `onto` the next."""

    goal: Ints
    link: Ints
    onto: Ints
    time: Floats
    lead: Floats
    """As in `Decision`."""
    mean_action: Floats
    here: Floats
    """Vehicles on `link`; at her origin, the agents waiting to start on `onto`."""
    halted: Floats
    """Standing vehicles on `onto`."""
    per_money: Floats
    """As in `Cost`."""
    live: Floats
    """What the state of the network adds to the usual time to go."""

    @classmethod
    def of(cls, rows: Sequence[Sequence[float]]) -> Self:
        """From rows that may leave out the last columns, which are then zero."""
        table = np.zeros((len(cls._fields), len(rows)))
        table[: len(rows[0])] = np.transpose(rows)
        return cls(*table[:3].astype(int), *table[3:])


class QFunction:
    """Learned parameters, put to work on a scenario."""

    def __init__(self, parameters: Parameters, scenario: Scenario) -> None:
        self.parameters, self.moves = parameters, Moves(scenario)
        self.cost, links = Cost(scenario, parameters.reward), scenario.network.links
        self.corridors = corridors_of(scenario, parameters.slack, parameters.reward)
        learned = parameters.delays, self.cost, parameters.caused
        self.usual = TimeToGo(self.corridors, self.moves, parameters.clock, *learned)
        # Destinations that training never saw share one number.
        known = {links: number for number, links in enumerate(parameters.destinations)}
        self._goals = np.array([known.get(links, len(known)) for links in scenario.destinations])
        self._highest_price = self.cost.tolls.highest
        self._per_storage = np.array([*(1 / link.storage for link in links), 0.0])  # 0: OUTSIDE

    def _prior(self, seen: Observations, move: Ints) -> tuple[Floats, Floats]:
        """The cost to go on a usual day, by time-dependent shortest paths, and on empty roads."""
        if self.parameters.settings.prior == "none":
            return np.zeros(len(seen.goal)), np.zeros(len(seen.goal))
        onward = self.corridors.to_go[self.corridors.pairs(seen.goal, seen.onto)]
        driving = self.cost.per_second * (seen.lead + self.moves.crossing[move])
        empty = driving + self.cost.empty_roads.link_costs[seen.onto] + onward
        if self.parameters.delays is None and not self.cost.tolls:
            return empty, empty
        return seen.lead + self.usual(move, seen.time + seen.lead, seen.goal, seen.per_money), empty

    def inputs(self, seen: Observations) -> Inputs:
        parameters, unit = self.parameters, self.parameters.unit
        goal, move = self._goals[seen.goal], self.moves.find(seen.link, seen.onto)
        usual, empty = self._prior(seen, move)
        clock, per_storage = parameters.clock, self._per_storage[seen.onto]
        features = {
            "time_of_day": (seen.time + seen.lead - clock.begin) / clock.span,
            "mean_action_density": seen.mean_action * per_storage,
            "mean_action_log": np.log1p(seen.mean_action) / 2,
            "mean_action_delay": seen.mean_action * self.moves.headway[seen.onto] / unit,
            "halted_density": seen.halted * per_storage,
            "halted_log": np.log1p(seen.halted) / 2,
            "own_link_density": seen.here * self._per_storage[seen.link],
            "usual_delay": (usual - empty) / (2 * unit),
            "empty_road_cost": empty / (4 * unit),
            "time_to_node": seen.lead / unit,
            "live_delay": seen.live / (2 * unit),
            "toll": self.usual.toll(move, seen.time + seen.lead, seen.per_money) / unit,
            "dearest_toll": seen.per_money * self._highest_price / unit,
        }
        return Inputs(
            prior=usual + seen.live * (parameters.settings.prior != "none"),
            features=encoded([features[name] for name in FEATURES], parameters.networks),
            ids=np.array([move, seen.onto, goal]).T,
            group=goal * (not parameters.settings.shared),
        )

    def costs(self, inputs: Inputs, networks: tuple[Arrays, ...]) -> Floats:
        """The prior, corrected by the network of each row's group."""
        if len(networks) == 1:
            correction = forward(networks[0], inputs.features, inputs.ids)
        else:
            correction = np.zeros(len(inputs.prior))
            for group in np.unique(inputs.group) if networks else ():
                rows = inputs.group == group
                correction[rows] = forward(networks[group], inputs.features[rows], inputs.ids[rows])
        return np.asarray(inputs.prior + self.parameters.unit * correction)


@dataclass(frozen=True, eq=False)
class MeanFieldPolicy(Strategy):
    parameters: Parameters
    stored: State

    @property
    def personal(self) -> bool:
        return bool(self.parameters.expectations) or not self.parameters.settings.shared

    def departures(self, scenario: Scenario) -> Sequence[float] | None:
        expected = self.parameters.departures
        if expected is None:
            return None
        return expected.chosen(scenario, Cost(scenario, self.parameters.reward))

    def plan(self, env: Environment, seed: int) -> Plan:
        return Plan(replan_after=self.replan_after, departures=self.departures(env.scenario))

    @property
    def replan_after(self) -> float:
        parameters = self.parameters
        watching = parameters.watches_network
        return parameters.settings.replan_after * parameters.trip_cost if watching else inf

    def actor(self, env: Environment, seed: int) -> Actor:
        return _Actor(self, env, seed)

    def saved(self, scenario: Scenario) -> State:
        return self.stored

    @classmethod
    def restored(cls, scenario: Scenario, settings: Any, arrays: Arrays) -> Self:
        return cls(Parameters.restored(scenario, settings, arrays), (settings, arrays))


class _Actor(Actor):
    def __init__(self, policy: MeanFieldPolicy, env: Environment, seed: int) -> None:
        super().__init__(env)
        self._policy, self._env, self.replan_after = policy, env, policy.replan_after
        self._settings, self._trip = policy.parameters.settings, policy.parameters.trip_cost
        self._q = QFunction(policy.parameters, env.scenario)
        self._state = None
        if policy.parameters.watches_network:
            self._state = NetworkState(policy.parameters, self._q.usual, env)
        self._paths = defaultdict[int, list[int]](list)
        self._circling: set[int] = set()
        whole = self._settings.mean_action == "expected"  # which each agent learns for herself
        self.record = Record(env, (*Observations._fields, "cost"), seed, whole)

    def choices(self) -> Arrays:
        return self.record.arrays(mean_action=self._settings.mean_action != "none")

    def costs(self, decision: Decision) -> dict[int, float]:
        if not (links := self._allowed(decision)):
            return {}
        seen = Observations.of([self._observe(decision, link) for link in links])
        return dict(zip(links, self._valued(seen)[1], strict=True))

    def pick(self, decision: Decision) -> int:
        costs = self.costs(decision)
        links = list(costs) or [self._way_back(decision)]
        link = links[self._pick(decision, links, list(costs.values()))]
        self._remember(decision, link)
        return link

    def decide(self, decisions: Sequence[Decision]) -> None:
        """Agents choose in turn, but those who cannot affect each other are valued in one batch."""
        if self._policy.parameters.crowd_temperature and self._env.scenario.static:
            self.split_crowds(decisions)
            return
        batches, last_batch = defaultdict[int, list[_Choice]](list), dict[int, int]()
        for decision in decisions:
            links, batch = self._allowed(decision), 1
            if not links:  # a closure has put her outside her corridor
                self._take(decision, self._way_back(decision))
                continue
            if self._state and len(links) == 1:
                self._take(decision, links[0])  # half of a real map's decisions are no choice
                continue
            if self._policy.parameters.networks or decision.link == OUTSIDE:
                batch += max([last_batch.get(link, 0) for link in decision.options])
                last_batch.update(dict.fromkeys(decision.options, batch))
            batches[batch].append((decision, links))
        for batch in sorted(batches):
            self._decide_batch(batches[batch])

    def split_crowds(self, decisions: Sequence[Decision]) -> None:
        """Those who face the same choice take each option in its logit share: a mixed strategy."""
        crowds = defaultdict[tuple[Any, ...], list[Decision]](list)
        for one in decisions:
            links = tuple(self._allowed(one)) or (self._way_back(one),)
            crowds[links, one.link, *self._trip_of(one)].append(one)
        for (links, *_), crowd in crowds.items():
            picks = [0] * len(crowd)
            if len(links) > 1:
                seen = [self._observe(crowd[0], link) for link in links]
                live, costs = self._valued(Observations.of(seen))
                temperature = self._policy.parameters.crowd_temperature
                picks = split(np.array(costs), temperature, len(crowd)).astype(int).tolist()
                rows = [(*row, a, b) for row, a, b in zip(seen, live, costs, strict=True)]
                for pick, one in dict(zip(picks, crowd, strict=True)).items():
                    self.record.add(one.agent, rows, pick)
            for decision, pick in zip(crowd, picks, strict=True):
                self._take(decision, links[pick])

    def _decide_batch(self, choices: list[_Choice]) -> None:
        seen = [self._observe(decision, link) for decision, links in choices for link in links]
        live, costs = [0.0] * len(seen), [nan] * len(seen)
        if len(seen) > len(choices):
            live, costs = self._valued(Observations.of(seen))
        hers = slice(0)
        for decision, links in choices:
            hers = slice(hers.stop, hers.stop + len(links))
            pick = self._pick(decision, links, costs[hers])
            if self.record.keeps(decision.agent):
                options = zip(seen[hers], live[hers], costs[hers], strict=True)
                self.record.add(decision.agent, ((*row, a, b) for row, a, b in options), pick)
            self._take(decision, links[pick])

    def _observe(self, decision: Decision, link: int) -> tuple[float, ...]:
        """The first columns of `Observations`, as far as she may know them."""
        env, settings, mean_action, here, halted = self._env, self._settings, 0.0, 0, 0
        if settings.mean_action == "expected":
            mean_action = self._policy.parameters.expected(decision.agent, link, decision.time)
        elif settings.mean_action != "none":
            mean_action = env.mean_action(link)
        if settings.information != "none":
            here = env.starting(link) if decision.link == OUTSIDE else env.vehicles(decision.link)
            halted = env.halted(link)
        goal, per_money = self._trip_of(decision)
        move = goal, decision.link, link, decision.time, decision.lead
        return *move, mean_action, here, halted, per_money

    def _trip_of(self, decision: Decision) -> tuple[int, float]:
        agent = self._env.agents[decision.agent]
        return agent.goal, bool(self._q.cost.tolls) / agent.value_of_time

    def _valued(self, seen: Observations) -> tuple[list[float], list[float]]:
        """Each option's live term, and its whole cost to go."""
        q = self._q
        if self._state:
            move, ready = q.moves.find(seen.link, seen.onto), seen.time + seen.lead
            live = self._state.extra_time(move, ready, seen.goal, seen.per_money, seen.here)
            seen = seen._replace(live=live)
        return seen.live.tolist(), q.costs(q.inputs(seen), q.parameters.networks).tolist()

    def _pick(self, decision: Decision, links: Sequence[int], costs: list[float]) -> int:
        """The number of the option that she takes."""
        settings = self._settings
        if len(links) == 1:
            return 0
        if settings.switching_threshold and (usual := self._way_back(decision)) in links:
            costs[links.index(usual)] -= settings.switching_threshold * self._trip
        if decision.former in links:
            # The longer she has stood first in her lane, the likelier it is that her turn is shut.
            stood = max(decision.held - self.replan_after, 0)
            costs[links.index(decision.former)] += stood - settings.replan_threshold * self._trip
        return costs.index(min(costs))

    def _way_back(self, decision: Decision) -> int:
        """The next link of her free-flow route from here."""
        return self._env.towards(decision, self._env.scenario.free_flow)

    def _take(self, decision: Decision, link: int) -> None:
        self._env.choose(decision, link)
        self._remember(decision, link)

    def _remember(self, decision: Decision, link: int) -> None:
        path = self._paths[decision.agent]
        while path and path[-1] != decision.link:  # choices that were taken back
            path.pop()
        if link in path and self._settings.prior != "none":
            self._circling.add(decision.agent)
        path.append(link)

    def _allowed(self, decision: Decision) -> Sequence[int]:
        """Her options in her corridor. Once she has circled, only those that lead nearer."""
        goal = self._env.agents[decision.agent].goal
        links = self._q.corridors.among(decision.options, goal)
        if decision.agent not in self._circling:
            return links
        scenario, detours = self._env.scenario, self._env.detours
        to_go = scenario.free_flow.to_go(goal)
        if detours and detours.open(decision.link, decision.options, scenario.destinations[goal]):
            to_go = detours.paths(scenario.destinations[goal]).to_go(0)
        return [link for link in links if to_go[link] < to_go[decision.link]]
