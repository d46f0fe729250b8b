"""Makes the changes on a network from a links table."""

from collections.abc import Collection
from dataclasses import replace
from math import inf

from mrg_sumo.formats.schemes.edits import Edits
from mrg_sumo.model.errors import InputError
from mrg_sumo.model.network import Link, Network


def changed_table(edits: Edits) -> Network:
    links = [
        _changed(link, number, edits) if number in edits.settings else link
        for number, link in enumerate(edits.network.links)
    ]
    return without(replace(edits.network, links=tuple(links)), edits.closed, edits.bans)


def without(
    network: Network, links: Collection[int], turns: Collection[tuple[int, int]]
) -> Network:
    kept = [number for number in range(len(network.links)) if number not in links]
    if not kept:
        raise InputError("the changes close every link.")
    numbers = {old: new for new, old in enumerate(kept)}
    legal = [
        replace(turn, link=numbers[turn.link], onto=numbers[turn.onto])
        for turn in network.turns
        if turn.link in numbers and turn.onto in numbers and (turn.link, turn.onto) not in turns
    ]
    return replace(network, links=tuple(network.links[i] for i in kept), turns=tuple(legal))


def _changed(link: Link, number: int, edits: Edits) -> Link:
    """What a link holds and passes is in proportion to its lanes."""
    lanes, _ = edits.lanes(number)
    share = max(lanes, 1) / link.lanes
    speed = edits.value(number, "speed", link.speed)
    usual = link.capacity_at(speed) * share
    capacity = edits.value(number, "capacity", usual)
    # `slope` and `static_capacity` stand for the capacity in a static game, and so follow it.
    room = share * (capacity / usual if usual < inf else 1)
    return replace(
        link,
        lanes=lanes,
        speed=speed,
        capacity=capacity,
        jam_density=link.jam_density * share,
        slope=None if link.slope is None else link.slope / room,
        bpr=link.bpr and replace(link.bpr, capacity=link.bpr.capacity * room),
    )
