"""The delay that each vehicle causes all the others, as one episode shows it."""

import numpy as np

from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.network import OUTSIDE
from mrg_sumo.model.scenario import Scenario
from mrg_sumo.model.static.times import StaticTimes

# The share of a queue's delay that is charged. The whole is an upper bound, since those held up
# might otherwise have waited at a later queue. On Sioux Falls, half did better than all of it and
# than a quarter (docs/results.md).
_LOST = 0.5


def caused_delays(scenario: Scenario, episode: Episode) -> Floats:
    """[passages] of a detailed episode: the seconds that others lose by her move onto that link.

    That move takes in her wait at the end of the link before. Her last takes in her arrival too.
    """
    if not episode.queued:
        return _by_slope(scenario, episode)
    passages = episode.passages
    at_ends, at_starts = _in_queues(scenario, episode)
    first = np.diff(passages.vehicle, prepend=-1) != 0
    caused = np.where(first, 0.0, np.roll(at_ends, 1)) + np.roll(first, -1) * at_ends
    caused[first] += at_starts
    return np.asarray(caused)


def caused_on_links(scenario: Scenario, episode: Episode) -> Floats:
    """[passages]: the same delays, each on the link where it arose."""
    if not episode.queued:
        return _by_slope(scenario, episode)
    at_ends, at_starts = _in_queues(scenario, episode)
    at_ends[np.diff(episode.passages.vehicle, prepend=-1) != 0] += at_starts
    return at_ends


def _by_slope(scenario: Scenario, episode: Episode) -> Floats:
    """The marginal cost: the link's slope, for each other vehicle that counts her on entering."""
    passages = episode.passages
    if scenario.static:
        drivers = np.bincount(passages.link, minlength=len(scenario.network.links))
        caused = StaticTimes(scenario.network).added_by_last(drivers) * (drivers - 1)
        return np.asarray(caused[passages.link])
    slope = np.array([link.delay_per_vehicle for link in scenario.network.links])[passages.link]
    # The links' times are laid end to end, so that one search serves them all.
    shift = passages.link * (episode.end + 1.0)
    entered = np.sort(passages.enter + shift)
    leave = np.nan_to_num(passages.leave, nan=episode.end)
    later = entered.searchsorted(leave + shift - 1e-6)
    later -= entered.searchsorted(passages.enter + shift - 1e-6)
    return np.asarray(slope * np.maximum(later - 1, 0))


def _cost_of_a_second(scenario: Scenario, episode: Episode) -> Floats:
    """[vehicles]: a delay costs less to one who is early, and more to one who is late."""
    costs = np.ones(len(episode.depart))
    for i, agent in enumerate(scenario.agents if scenario.scheduled else ()):
        if one := agent.schedule:
            costs[i] += max(-one.early, -1) if episode.arrival[i] < one.arrive else one.late
    return costs


def _in_queues(scenario: Scenario, episode: Episode) -> tuple[Floats, Floats]:
    """At the end of each passage, and in the line to get onto each vehicle's first link.

    All who queue behind her, until that queue clears, lose the time that she holds up its head.
    That is at least one headway, and much more if her exit is full: so it takes in spillback.
    At a signal it is one headway, since the red would have held the others anyway.
    """
    passages = episode.passages
    network = scenario.network
    first = np.diff(passages.vehicle, prepend=-1) != 0
    leave = np.nan_to_num(passages.leave, nan=episode.end)
    ready = np.minimum(passages.enter + network.link_times[passages.link], leave)
    onto = np.where(np.roll(first, -1), OUTSIDE, np.roll(passages.link, -1))
    queue = passages.link.astype(np.int64)
    if scenario.diverge == "by-exit":
        queue = queue * (len(network.links) + 1) + onto + 1
    signalled = np.isin(passages.link, [turn.link for turn in network.turns if turn.signal])
    at_ends = queue, onto, ready, leave, signalled
    start = passages.link[first]
    depart = episode.depart[passages.vehicle[first]]
    at_starts = -1 - start, start, depart, passages.enter[first], np.zeros(len(start), bool)
    queue, onto, ready, leave, signalled = map(np.append, at_ends, at_starts)

    order = np.lexsort((ready, leave, queue))
    queue = queue[order]
    ready = ready[order]
    leave = leave[order]
    headway = np.array([*(1 / link.capacity for link in network.links), 0.0])[onto[order]]
    before = np.where(np.diff(queue, prepend=queue[:1] - 1) == 0, np.roll(leave, 1), -np.inf)
    waited = (ready < before + headway) & (leave > ready + 1e-6)
    last = np.flatnonzero(~np.roll(waited, -1))[np.cumsum(~waited) - 1]  # of her busy period
    caused = np.empty(len(order))
    held = np.maximum(np.where(signalled[order], 0, leave - np.maximum(ready, before)), headway)
    vehicle = np.append(passages.vehicle, passages.vehicle[first])[order]
    so_far = _cost_of_a_second(scenario, episode)[vehicle].cumsum()
    caused[order] = _LOST * held * (so_far[last] - so_far)
    return caused[: len(first)], caused[len(first) :]
