"""What a trip costs an agent. Learners, baselines, the Nash gap and PettingZoo all ask here."""

from functools import cached_property

import numpy as np

from mrg_sumo.model.arrays import Floats, Ints
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.externality import caused_delays
from mrg_sumo.model.fuel import Fuel
from mrg_sumo.model.network import Route
from mrg_sumo.model.paths import ShortestPaths
from mrg_sumo.model.scenario import Scenario
from mrg_sumo.model.tolls import Tolls

OPTIMUM = "optimum"
"""The social reward with no heed of tolls, which are transfers and no loss to anyone."""
LEAST_URGENCY = 0.05
"""Shortest paths and the best speed need a second to cost something, whatever `early` is."""

_MOST_CLASSES = 12  # of values of time; each has cheapest routes of its own


class Cost:
    """Her time, her tolls and fuel over her value of time, and her penalty if early or late.

    Or, by `reward`, her distance.
    """

    def __init__(self, scenario: Scenario, reward: str | None = None) -> None:
        self._scenario = scenario
        self._network = scenario.network
        reward = reward or scenario.reward
        self.per_metre = int(reward == "distance")
        self.per_second = 1 - self.per_metre
        self.shared = reward == "cooperative"
        """Whether all bear the mean."""
        self.social = reward in ("social", OPTIMUM)
        """Whether an agent is also charged the delay that she causes others."""
        self.tolls = Tolls() if reward == OPTIMUM else scenario.tolls
        self.fuel = scenario.fuel if scenario.fuel and scenario.fuel.price else None
        """Only if it has a price."""

    @property
    def priced(self) -> bool:
        """Whether money counts."""
        return bool(self.tolls or self.fuel)

    @cached_property
    def per_money(self) -> Floats:
        """[agents]: the seconds that a unit of money is worth to her; 0 unless it is `priced`."""
        return np.array([self.priced / agent.value_of_time for agent in self._scenario.agents])

    @cached_property
    def classes(self) -> Floats:
        """The values of `per_money`, in order; if there are many, some that stand for them all."""
        values = np.unique(self.per_money)
        if len(values) <= _MOST_CLASSES:
            return values
        return np.unique(np.quantile(values, (np.arange(_MOST_CLASSES) + 0.5) / _MOST_CLASSES))

    def class_of(self, per_money: Floats) -> Ints:
        """The nearest of the `classes`."""
        return np.searchsorted((self.classes[1:] + self.classes[:-1]) / 2, per_money)

    @cached_property
    def wishes(self) -> Floats:
        """[agents, 3]: her `arrive`, `early` and `late`; zeros if she has no schedule."""
        schedules = (agent.schedule for agent in self._scenario.agents)
        return np.array([(s.arrive, s.early, s.late) if s else (0, 0, 0) for s in schedules], float)

    @cached_property
    def urgencies(self) -> tuple[float, ...]:
        """What a second of driving may cost an agent: 1, or less if early, or more if late.

        It is only 1 where nothing is weighed against time, since the quickest route is then best.
        """
        if not (self._scenario.scheduled and (self.priced or self.social)):
            return (1.0,)
        rates = self.wishes[[bool(agent.schedule) for agent in self._scenario.agents], 1:]
        early, late = np.quantile(rates, [0, 0.5, 1], axis=0, method="nearest").T
        others = {*np.maximum(1 - early, LEAST_URGENCY).tolist(), *(1 + late).tolist()}
        return (1.0, *sorted(others - {1.0}))

    @property
    def dearest_toll(self) -> float:
        """In seconds, to whoever minds it most."""
        return self.tolls.highest * float(self.per_money.max()) if self.tolls else 0.0

    def of_route(self, route: Route, seconds: float) -> float:
        """Her own part of the cost of a trip that took so long, without its tolls."""
        metres = self._network.lengths[list(route)].sum() if self.per_metre else 0.0
        return float(self.per_second * seconds + self.per_metre * metres)

    @cached_property
    def empty_roads(self) -> ShortestPaths:
        """The cheapest routes when nobody else is about."""
        return self.paths(self._network.link_times) if self.per_metre else self._scenario.free_flow

    def paths(self, times: Floats, extra: Floats | float = 0.0) -> ShortestPaths:
        """The cheapest routes, given each link's time and any `extra` cost of it."""
        links = self.per_second * times + self.per_metre * self._network.lengths + extra
        turns = self.per_second * self._network.turn_times
        return ShortestPaths(self._network, self._scenario.destinations, links, turns)

    def stranded(self, seconds: Floats | float) -> Floats:
        """What a trip that the horizon cut off after so long costs, beyond what she drove.

        Standing still adds no distance, so she is charged as if she had driven all that time.
        """
        fastest = max(link.speed for link in self._network.links) if self.per_metre else 0.0
        return np.multiply(seconds, self.per_metre * fastest)

    def paid(self, episode: Episode) -> Floats:
        """[agents]: the money that each paid. The background pays nothing."""
        if not self.tolls:
            return np.zeros(episode.agents)
        passages = episode.passages
        prices = self.tolls.charges(passages.vehicle, passages.link, passages.enter)
        return np.bincount(passages.vehicle, prices, episode.agents)[: episode.agents] * 1.0

    @cached_property
    def per_millilitre(self) -> Floats:
        """[agents]: the seconds that it is worth to her."""
        return self.per_money * (self.fuel.price if self.fuel else 0.0)

    def burnt(self, episode: Episode) -> Floats:
        """[agents]: the cost of her fuel."""
        if not self.fuel:
            return np.zeros(episode.agents)
        return np.asarray(self.per_millilitre * episode.fuel[: episode.agents])

    def unburnt(self, seconds: Floats) -> Floats:
        """[agents]: more than her fuel could cost in driving on for so long."""
        if not self.fuel:
            return np.zeros(len(seconds))
        rate = self.fuel.per_second(self._network.speeds.max())
        return np.asarray(self.per_millilitre * (rate * seconds + self.fuel.stop * (seconds > 0)))

    def walk(self, agent: int) -> float:
        """What her walk costs, which is the same whatever she chooses."""
        return self.per_second * self._scenario.agents[agent].walk

    def penalty(self, agent: int, arrival: float) -> float:
        schedule = self._scenario.agents[agent].schedule
        return float(schedule.penalty(arrival)) if schedule else 0.0

    def penalties(self, episode: Episode) -> Floats:
        """[2, agents]: for being early, and late. One who never arrives is late until the end."""
        if not self._scenario.scheduled:
            return np.zeros((2, episode.agents))
        arrive, early, late = self.wishes.T
        driven = episode.travel_times - episode.walks[: episode.agents]  # see `Agent.walk`
        behind = episode.depart[: episode.agents] + driven - arrive
        return np.asarray(np.maximum([-early * behind, late * behind], 0))

    def penalties_at(self, agents: Ints, arrival: Floats) -> Floats:
        """Of these agents, if they arrived then."""
        arrive, early, late = self.wishes[agents].T
        return np.asarray(np.maximum(early * (arrive - arrival), late * (arrival - arrive)))

    def parts(self, episode: Episode) -> dict[str, float]:
        """The agents' mean cost in seconds, split up."""
        early, late = self.penalties(episode).mean(axis=1).tolist()
        toll = float(np.mean(self.per_money * self.paid(episode)))
        parts = {"travel": episode.mean_travel_time, "early": early, "late": late, "toll": toll}
        return parts | ({"fuel": float(self.burnt(episode).mean())} if self.fuel else {})

    def trips(self, episode: Episode) -> Floats:
        """[agents]: what each one's trip cost her."""
        times = episode.travel_times
        cut_off = np.isnan(episode.arrival[: episode.agents])
        own = self.per_second * times + self.per_metre * episode.distances(self._network)
        own = own + cut_off * self.stranded(times) + self.per_money * self.paid(episode)
        own = own + self.penalties(episode).sum(axis=0) + self.burnt(episode)
        return np.asarray(np.full_like(own, own.mean()) if self.shared else own)

    def lost_time(self, episode: Episode) -> Floats:
        """[agents]: seconds that make an unfinished trip longer than any that she could finish.

        They are the rest of her way at free flow, and any time by which she put off leaving.
        """
        scenario = self._scenario
        lost = np.zeros(episode.agents)
        cut_off = np.flatnonzero(np.isnan(episode.arrival[: episode.agents]))
        bounds, links = episode.passages.bounds, episode.passages.link
        for i in scenario.free_flow.in_turn([scenario.agents[a].goal for a in cut_off]):
            number = cut_off[i]
            agent = scenario.agents[number]
            driven = links[bounds[number] : bounds[number + 1]]
            lost[number] = scenario.free_flow.cost(
                driven[-1:].tolist() or agent.first_links, agent.goal
            )
            if not np.isfinite(lost[number]):  # a simulator left her where no way leads on
                lost[number] = scenario.free_flow.cost(agent.first_links, agent.goal)
            if agent.schedule:
                lost[number] += episode.depart[number] - agent.schedule.first
        return lost

    def judged_penalties(self, episode: Episode) -> Floats:
        """[agents]: her penalty; or, if she did not arrive, the worst that she could have had."""
        penalties = self.penalties(episode).sum(axis=0)
        for number in np.flatnonzero(np.isnan(episode.arrival[: episode.agents])):
            if schedule := self._scenario.agents[number].schedule:
                penalties[number] = schedule.penalty(np.array([schedule.first, episode.end])).max()
        return np.asarray(penalties)

    def judged(self, episode: Episode) -> Floats:
        """[agents]: as `trips`, but one who did not arrive pays more than she could by arriving."""
        cut_off = np.isnan(episode.arrival[: episode.agents])
        if not cut_off.any():
            return self.trips(episode)
        lost = self.lost_time(episode)
        extra = self.per_second * lost + self.stranded(lost) + self.unburnt(lost)
        extra += self.judged_penalties(episode) - self.penalties(episode).sum(axis=0)
        extra += cut_off * self.per_money * self.tolls.all_at_their_dearest
        return np.asarray(self.trips(episode) + (extra.mean() if self.shared else extra))

    def total(self, episode: Episode) -> float:
        """What all vehicles lost together, background too. Tolls are transfers, and left out."""
        beyond_time = self.penalties(episode).sum() + self.burnt(episode).sum()
        return float(episode.all_travel_times.sum() + beyond_time)

    def stakes(self, episode: Episode) -> Floats:
        """[agents]: what each tries to keep low, with unfinished trips as in `judged`.

        Under the social reward that is the total. It changes with her choice just as her own time
        plus the delay that she causes does, which is her difference reward.
        """
        if not self.social:
            return self.judged(episode)
        total = episode.all_travel_times.sum() + episode.people.travel_time.sum()
        lost = self.lost_time(episode)
        total += lost.sum() + self.judged_penalties(episode).sum()
        total += self.burnt(episode).sum() + self.unburnt(lost).sum()
        unpaid = np.isnan(episode.arrival[: episode.agents]) * self.tolls.all_at_their_dearest
        return np.asarray(total + self.per_money * (self.paid(episode) + unpaid))

    def charged(self, episode: Episode) -> Floats:
        """[agents]: her cost, plus the delay that she caused if the reward charges for it."""
        if not self.social:
            return self.trips(episode)
        caused = np.bincount(
            episode.passages.vehicle, caused_delays(self._scenario, episode), episode.agents
        )
        return np.asarray(self.trips(episode) + caused[: episode.agents])

    def steps(
        self, episode: Episode, agent: Ints, time: Floats, onto: Ints, place: Ints, usual: Floats
    ) -> Floats:
        """What each of these decisions cost until the agent's next one, or until her trip ended.

        `place` is the position of `onto` in her route. Penalties for arriving early or late are
        left out.

        A trip that the horizon cut off is also charged for the rest of its way, so that failing to
        arrive is never cheap. Under a shared cost, her last decision is charged the time that the
        other agents lost against their `usual` times. That ranks her choices as the mean cost does,
        with far less noise.
        """
        following = next_decisions(agent)
        paths = self.empty_roads
        last = following < 0
        arrival = episode.arrival[agent]
        until = np.where(last, np.where(np.isnan(arrival), episode.end, arrival), time[following])
        own = self.per_second * (until - time) + self.per_metre * self._network.lengths[onto]
        cut_off = np.flatnonzero(last & np.isnan(arrival))
        goals = [self._scenario.agents[who].goal for who in agent[cut_off]]
        for i in paths.in_turn(goals):
            link = onto[cut_off[i]]
            stranded = self.stranded(episode.travel_times[agent[cut_off[i]]])
            driving = self.per_second * self._network.link_times[link]
            own[cut_off[i]] += driving + paths.to_go(goals[i])[link] + stranded
        if self.fuel:
            own += self.per_millilitre[agent] * self.fuel.idle * (until - time)
        if self.priced or self.social:
            begin = episode.passages.bounds[agent]
            end = episode.passages.bounds[agent + 1]
            row = np.minimum(begin + place, end)
            so_far = np.append(0, self._charges(episode).cumsum())
            own += so_far[np.where(last, end, row[following])] - so_far[row]
        lost = self.shared * self.per_second * (episode.travel_times - usual)
        return np.asarray(own + last * (lost.sum() - lost[agent]))

    def _charges(self, episode: Episode) -> Floats:
        """[the agents' passages]: what each cost beyond its time, and the fuel of idling."""
        passages = episode.passages
        hers = slice(episode.passages.bounds[episode.agents])
        agents = passages.vehicle[hers]
        prices = self.tolls.charges(agents, passages.link[hers], passages.enter[hers])
        tolls = self.per_money[agents] * prices
        if self.fuel:
            tolls = tolls + self.per_millilitre[agents] * self._beyond_idling(episode, self.fuel)
        return tolls + caused_delays(self._scenario, episode)[hers] if self.social else tolls

    def _beyond_idling(self, episode: Episode, fuel: Fuel) -> Floats:
        """[the agents' passages]: her fuel, less `idle` for each second since she meant to leave.

        What a stop at the end of a link burns depends on her turn there, so it goes to the next.
        """
        passages, network = episode.passages, self._network
        hers = slice(passages.bounds[episode.agents])
        agent, link, enter = passages.vehicle[hers], passages.link[hers], passages.enter[hers]
        seconds = np.nan_to_num(passages.leave[hers], nan=episode.end) - enter
        moving = network.lengths[link] * fuel.per_metre(network.speeds[link])
        rest = passages.fuel[hers] - moving - fuel.idle * seconds
        first = np.diff(agent, prepend=-1) != 0
        before = np.where(first, -fuel.idle * (enter - episode.depart[agent]), np.roll(rest, 1))
        return np.asarray(moving + before + np.roll(first, -1) * rest)


def next_decisions(agent: Ints) -> Ints:
    """For decisions in the order taken: the same agent's next one, or -1."""
    order = np.argsort(agent, kind="stable")
    following = np.empty(len(agent), np.int32)
    following[order] = np.where(np.diff(agent[order], append=-1) != 0, -1, np.roll(order, -1))
    return following
