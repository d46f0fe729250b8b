"""What all the entries of [[changes]] come to: the links that are added, and each link's state."""

import logging
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from itertools import pairwise
from math import dist, inf

from mrg_sumo.formats.names import counted, listed
from mrg_sumo.formats.scenario_file import ChangeEntry, ScenarioFile
from mrg_sumo.formats.schemes.additions import with_link
from mrg_sumo.formats.schemes.naming import described, described_part, selected
from mrg_sumo.formats.variation import named_links
from mrg_sumo.model.errors import Faults, InputError
from mrg_sumo.model.network import Link, Network
from mrg_sumo.model.schemes import Change, Kind

log = logging.getLogger(__name__)

_KEYS: tuple[Kind, ...] = ("close", "lanes", "bus_lanes", "speed", "capacity")
_KM_PER_HOUR = 3.6
# Beyond these, a value was probably meant in km/h, or in vehicles an hour.
_FASTER, _LANE_CAPACITY = 1.75, 5.0
# A new link that is shorter than this share of the straight line was probably mistyped.
_SHORTEST = 0.5


@dataclass(frozen=True)
class Setting:
    value: float
    stage: int
    where: str


@dataclass
class Edits:
    """Links are numbered as in `network`."""

    network: Network
    """The roads before the changes, followed by the links that are added."""
    added: dict[int, str] = field(default_factory=dict)
    """Each with the place of its entry."""
    settings: dict[int, dict[Kind, Setting]] = field(default_factory=dict)
    bans: dict[tuple[int, int], str] = field(default_factory=dict)
    changes: list[Change] = field(default_factory=list)

    def value(self, link: int, key: Kind, default: float) -> float:
        setting = self.settings.get(link, {}).get(key)
        return setting.value if setting else default

    @property
    def closed(self) -> set[int]:
        return {link for link in self.settings if self.value(link, "close", False)}

    def lanes(self, link: int) -> tuple[int, int]:
        """How many it has for all traffic, and how many more for buses."""
        buses = int(self.value(link, "bus_lanes", 0))
        return int(self.value(link, "lanes", self.network.links[link].lanes)) - buses, buses

    def cause(self, edges: Sequence[str]) -> str:
        """The place of the first entry that cuts a route of link ids; "" if none does."""
        links = [self.network.index.get(edge, -1) for edge in edges]
        for link, onto in pairwise([*links, -1]):
            if self.value(link, "close", False):
                return self.settings[link]["close"].where
            if (link, onto) in self.bans:
                return self.bans[link, onto]
        return ""


def read_edits(
    spec: ScenarioFile, network: Network, on_sumo: bool, where: object, faults: Faults
) -> Edits:
    edits = Edits(network)
    entries = [(f"{where}: changes[{n}]", one) for n, one in enumerate(spec.changes, 1) if one]
    for place, entry in sorted(entries, key=lambda pair: (pair[1].stage, pair[1].add is None)):
        with faults.at(place):
            if entry.add is not None:
                _add(edits, with_link(edits.network, entry.add, spec, on_sumo), place)
                continue
            links = selected(entry.link or (), entry.heading, edits.network)
            if entry.capacity is not None and on_sumo:
                raise InputError(
                    "SUMO has no `capacity` to set: it follows from the lanes, the speed and the "
                    "signals. Change one of those."
                )
            _set(edits, entry, links, place)
            if entry.ban_turn_to:
                _ban(edits, entry, links, place)
    for link in edits.settings.keys() - edits.closed:
        _check(edits, link, spec, faults)
    _warn(edits)
    edits.changes = _lasting(edits)
    return edits


def _add(edits: Edits, network: Network, place: str) -> None:
    edits.network, link = network, network.links[-1]
    edits.added[len(network.links) - 1] = place
    if link.length < _SHORTEST * (apart := _metres_apart(network, link)):
        log.warning(
            "%s: the new link %r is %s m long, but its nodes are about %s m apart. "
            "`length` is in metres.",
            place,
            link.id,
            f"{link.length:g}",
            f"{apart:,.0f}",
        )
    what = link.name or f"the link {link.id}"
    ends = (_node_name(network, node) for node in (link.source, link.target))
    edits.changes.append(Change("add", (link.id,), f"add {what}, from {' to '.join(ends)}"))


def _metres_apart(network: Network, link: Link) -> float:
    """Its nodes, or 0 if that is unknown. The other links give the coordinates' least scale."""
    if not network.positions:
        return 0.0

    def straight(road: Link) -> float:
        return dist(network.positions[road.source], network.positions[road.target])

    if network.geo or network.links[0].lane_ids:
        return straight(link)
    scales = [road.length / line for road in network.links[:-1] if (line := straight(road))]
    return straight(link) * min(scales, default=0.0)


def _node_name(network: Network, node: str) -> str:
    links = [network.links[i] for i in (*network.entering[node], *network.leaving[node])]
    streets = sorted({link.name for link in links if link.name} - {network.links[-1].name})
    return " & ".join(streets[:2]) or node


def _set(edits: Edits, entry: ChangeEntry, links: list[int], place: str) -> None:
    network = edits.network
    for key in _KEYS:
        if (value := getattr(entry, key)) is None:
            continue
        road = described(links, network, entry.heading)
        needless = key == "close" and not value and edits.closed.isdisjoint(links)
        for link in links:
            _merge(edits, link, key, Setting(value, entry.stage, place))
        if needless:
            log.warning("%s: %s is not closed, so `close = false` changes nothing.", place, road)
        ids = tuple(network.route_ids(tuple(links)))
        edits.changes.append(Change(key, ids, _sentence(key, value, road)))


def _merge(edits: Edits, link: int, key: Kind, new: Setting) -> None:
    """Within one stage, entries must agree. A later stage overrules, and opens what was closed."""
    settings, value = edits.settings.setdefault(link, {}), new.value
    closing = key == "close" and bool(value)
    for other, old in list(settings.items()):
        if other == key:
            clash = old.value != value
        else:
            clash = closing or (other == "close" and bool(old.value))
        if clash and old.stage == new.stage:
            raise InputError(
                f"`{_as_written(key, value)}` contradicts `{_as_written(other, old.value)}` in "
                f"{old.where}, on the link {edits.network.links[link].id!r}. Keep one of them."
            )
        if clash and not closing:
            del settings[other]
    settings[key] = new


def _as_written(key: Kind, value: float) -> str:
    return f"{key} = {str(bool(value)).lower() if key == 'close' else format(value, 'g')}"


def _sentence(key: Kind, value: float, road: str) -> str:
    match key:
        case "close":
            return f"close {road}" if value else f"open {road} again"
        case "lanes":
            return f"give {road} {counted(int(value), 'lane')}"
        case "bus_lanes":
            return f"keep {counted(int(value), 'lane')} of {road} for buses"
        case "speed":
            return f"set the speed on {road} to {value * _KM_PER_HOUR:.0f} km/h"
        case _:
            return f"set the capacity of {road} to {value * 3600:,.0f} vehicles an hour"


def _ban(edits: Edits, entry: ChangeEntry, links: list[int], place: str) -> None:
    network = edits.network
    targets = set(named_links(entry.ban_turn_to or (), network))
    turns = [(link, onto) for link in links for onto in network.successors[link] if onto in targets]
    # From a street onto itself, only a U-turn is a turn.
    turns = [
        (link, onto)
        for link, onto in turns
        if not _same_street(network.links[link], network.links[onto])
    ]
    road = described(links, network, entry.heading)
    if not turns:
        onward = {network.links[onto] for link in links for onto in network.successors[link]}
        names = sorted({repr(one.name or one.id) for one in onward})
        hint = f" It leads to {listed(names)}." if names else ""
        raise InputError(
            f"there is no turn from {road} onto {described(sorted(targets), network)} to ban.{hint}"
        )
    edits.bans |= dict.fromkeys(turns, place)
    ids = [tuple(network.route_ids(turn)) for turn in turns]
    onto = described(sorted(targets), network)
    edits.changes.append(
        Change(
            "ban_turn",
            tuple(dict.fromkeys(link for link, _ in ids)),
            f"ban the turn from {road} onto {onto}".replace(" part of ", " "),
            turns=tuple((link, target) for link, target in ids),
        )
    )


def _same_street(link: Link, onto: Link) -> bool:
    return bool(link.name) and link.name == onto.name and onto.target != link.source


def _check(edits: Edits, link: int, spec: ScenarioFile, faults: Faults) -> None:
    road, settings = edits.network.links[link], edits.settings[link]
    open_lanes, buses = edits.lanes(link)
    if open_lanes < 1:
        faults.add(
            f"{settings['bus_lanes'].where}: {road.id!r} has {counted(open_lanes + buses, 'lane')}"
            f", so `bus_lanes = {buses}` leaves none for cars. Name only the links that are wide "
            "enough, or write `close = true`, which lets buses through."
        )
    timed = road.slope is not None or road.bpr
    if "capacity" in settings and spec.static and timed and road.capacity == inf:
        faults.add(
            f"{settings['capacity'].where}: in a static game the time of {road.id!r} grows by its "
            "`slope` or `static_capacity`, and it has no `capacity` to scale them by. "
            "Change its `lanes`."
        )


def _warn(edits: Edits) -> None:
    """Of values that are sound, and yet probably not what was meant. Once for each entry."""
    doubts: dict[str, str] = {}
    for link, settings in edits.settings.items():
        road = edits.network.links[link]
        unlimited = min(road.capacity, road.jam_density) == inf and not (road.slope or road.bpr)
        for key, setting in settings.items():
            if key == "speed" and setting.value > _FASTER * road.speed:
                doubt = f"`speed` is in m/s, and {road.id!r} had {road.speed:g}. Is it in km/h?"
            elif key == "capacity" and setting.value > _LANE_CAPACITY * road.lanes:
                doubt = "`capacity` is in vehicles a second. Is this one in vehicles an hour?"
            elif key in ("lanes", "bus_lanes") and unlimited and "capacity" not in settings:
                doubt = f"{road.id!r} has no capacity limit, so its lanes make no difference."
            else:
                continue
            doubts.setdefault(f"{setting.where} ({key})", doubt)
    for where, doubt in doubts.items():
        log.warning("%s: %s", where, doubt)


def _lasting(edits: Edits) -> list[Change]:
    """The changes, less the links on which a later stage undid them."""
    index, closed = edits.network.index, edits.closed
    seen: set[tuple[Kind, str]] = set()
    lasting = []
    for change in reversed(edits.changes):
        links = change.links
        if change.kind != "ban_turn":
            links = tuple(link for link in links if (change.kind, link) not in seen)
            seen |= {(change.kind, link) for link in links}
        closing = change.kind == "close"
        if links := tuple(link for link in links if (index[link] in closed) == closing):
            lasting.append(change if links == change.links else _narrowed(change, links, edits))
    return lasting[::-1]


def _narrowed(change: Change, links: tuple[str, ...], edits: Edits) -> Change:
    """The change on only some of its links, in words that say so."""
    if change.kind == "ban_turn":
        turns = tuple(turn for turn in change.turns if turn[0] in links)
        return replace(change, links=links, turns=turns)
    numbers = [edits.network.index[link] for link in links]
    value = edits.value(numbers[0], change.kind, 0)
    sentence = _sentence(change.kind, value, described_part(numbers, edits.network))
    return replace(change, links=links, sentence=sentence)
