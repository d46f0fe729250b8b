"""A road's speed and lanes in each direction, as the few plain tags that netconvert reads right.

Left to itself, netconvert takes whichever speed tag comes first for both directions, gives cars
the bus lanes, and drops a road whose speed or number of lanes is 0.
"""

import re
from itertools import zip_longest

from mrg_sumo.formats.osm import tags as rules
from mrg_sumo.formats.osm.classes import RoadClass
from mrg_sumo.formats.osm.tags import CLASSES, MODES, SIDES, TIMED, UNKNOWN, Access, Tags

_MOST_LANES = 30  # a toll plaza
_FASTEST = 300
_SPEED = re.compile(r"(\d+(?:\.\d+)?) ?(|km/h|kmh|kph|mph|knots)")
_KMH = {"mph": 1.609344, "knots": 1.852}
_LEGAL_SPEED = re.compile(r"([a-z]{2}(?:-[a-z]+)?):([\w:]+)")  # such as de:urban
_BUSES = ("bus", "psv")
_FAVOURED = (*_BUSES, "hov")  # a lane that is designated for them is shut to other cars
_UNPLACED = "roads with reserved lanes whose direction is not given (cars use every lane)"


def car_lanes(tags: Tags, unmet: set[str]) -> dict[str, int | None]:
    """The lanes that cars may use in each direction; None where the tags do not say."""
    only = {"yes": "forward", "-1": "backward"}.get(rules.marked_oneway(tags))
    lanes = _marked_lanes(tags, only, unmet)
    if not only and _open_lanes(tags, "")[1]:
        unmet.add(_UNPLACED)
    for key, value in tags.items():
        first, *rest = key.split(":")
        if first in MODES and "lanes" in rest and "conditional" not in rest:
            said = filter(None, map(str.strip, value.split("|")))
            if any(rules.access_value(one) is None for one in said):
                unmet.add(UNKNOWN.format("rules for lanes"))
        if {"lanes", "conditional"} <= {first, *rest} and first in ("lanes", *MODES, *_FAVOURED):
            unmet.add(TIMED.format("rules for lanes"))
    found = {}
    for side, count in lanes.items():
        free, shut = _open_lanes(tags, f":{side}")
        if side == only and not shut:
            free, shut = _open_lanes(tags, "")
        if shut:  # the list may hold cycle lanes too, which `lanes` does not count
            count = min(free, count or free)
        elif count:
            count = max(count - _bus_lanes(tags, side, only, count, unmet), 0)
        found[side] = count
    return found


def _count(tags: Tags, key: str, unmet: set[str]) -> int:
    """0 if it is not given. Of several values the least counts."""
    parts = [part.strip() for part in tags.get(key, "0").split(";")]
    if all(re.fullmatch(r"[0-9]{1,2}", part) and int(part) <= _MOST_LANES for part in parts):
        return min(map(int, parts))
    unmet.add(UNKNOWN.format("numbers of lanes"))
    return 0


def _marked_lanes(tags: Tags, only: str | None, unmet: set[str]) -> dict[str, int | None]:
    """For all vehicles. `only` is the direction of a one-way road."""
    total = _count(tags, "lanes", unmet)
    given = {side: _count(tags, f"lanes:{side}", unmet) for side in SIDES}
    rest = total - _count(tags, "lanes:both_ways", unmet)  # less a lane for turning only
    lanes: dict[str, int | None] = {}
    for side, other in (SIDES, SIDES[::-1]):
        if given[side] or not total:
            lanes[side] = given[side] or None
        elif given[other] or side == only:
            lanes[side] = max(rest - given[other], 1)
        elif only:
            lanes[side] = 1
        else:
            odd_one = rest % 2 if side == "forward" else 0
            lanes[side] = max(rest // 2 + odd_one, 1)
    return lanes


def _open_lanes(tags: Tags, suffix: str) -> tuple[int, int]:
    """How many are open to cars and how many shut, by lists such as `bus:lanes=|designated`."""
    users = [user for user in (*MODES, *_FAVOURED) if f"{user}:lanes{suffix}" in tags]
    lists = [tags[f"{user}:lanes{suffix}"].lower().split("|") for user in users]
    free = shut = 0
    for values in zip_longest(*lists, fillvalue=""):
        lane = {user: value.strip() for user, value in zip(users, values, strict=True)}
        said = (rules.access_value(lane.get(mode, "")) for mode in MODES)
        access = next((one for one in said if one is not None), None)
        reserved = any(lane.get(user) == "designated" for user in _FAVOURED)
        if access == Access.CLOSED or (access is None and reserved):
            shut += 1
        else:
            free += 1
    return min(free, _MOST_LANES), shut


def _bus_lanes(tags: Tags, side: str, only: str | None, lanes: int, unmet: set[str]) -> int:
    """How many of that direction's `lanes` are for buses, by `lanes:bus` or `busway`."""

    def count(suffix: str) -> int:
        return max(_count(tags, f"lanes:{user}{suffix}", unmet) for user in _BUSES)

    if any(count(f":{one}") for one in SIDES):
        return count(f":{side}")
    total = count("")
    both = "lane" in (tags.get("busway"), tags.get("busway:both"))
    kerbs = [tags.get(f"busway:{kerb}") for kerb in ("left", "right")].count("lane")
    if only:
        against = sum(_count(tags, f"lanes:{one}", unmet) for one in SIDES if one != only)
        marked = max(total - against, 0) if total else max(kerbs, int(both))
    elif total % 2 or (not total and kerbs == 1):
        unmet.add(_UNPLACED)
        marked = 0
    else:
        marked = total // 2 or int(both or kerbs == 2)
    # Mappers often leave such lanes out of `lanes`, so these tags alone never close a road.
    return min(marked, lanes - 1)


def _speed(value: str) -> str | None:
    """In km/h, or a word or a country's legal limit that netconvert looks up."""
    if number := _SPEED.fullmatch(value):
        speed = float(number[1]) * _KMH.get(number[2], 1.0)
        return f"{speed:g}" if 0 < speed <= _FASTEST else None
    if legal := _LEGAL_SPEED.fullmatch(value):
        return f"{legal[1].upper()}:{legal[2].replace('zone:', 'zone')}"
    return value if value in ("none", "walk") else None


def _speeds(tags: Tags, sides: list[str], unmet: set[str]) -> dict[str, str]:
    """Empty for a direction whose limit is not given."""
    implied = (tags.get(key, "").lower() for key in ("maxspeed:type", "zone:maxspeed"))
    default = next(filter(None, map(_speed, implied)), "")
    found = {}
    for side in sides:
        names = [*(f"maxspeed:{name}" for name in CLASSES), "maxspeed"]
        keys = [key for name in names for key in (f"{name}:{side}", name)]
        found[side] = rules.first_value(tags, keys, _speed, default, "speed limits", unmet)
    return found


def plain_tags(tags: Tags, lanes: dict[str, int | None], usual: RoadClass, unmet: set[str]) -> Tags:
    """For netconvert. `lanes` has the directions that are open to cars."""
    kept = ("highway", "name", "ref", "junction", "layer", "width")
    plain = {key: tags[key] for key in kept if key in tags}
    sides = list(lanes)
    plain["oneway"] = "no" if len(sides) == 2 else "yes" if sides == ["forward"] else "-1"
    speeds = _speeds(tags, sides, unmet)
    if any(speeds.values()):
        limits = [speed or str(usual.speed) for speed in speeds.values()]
        plain["maxspeed"] = limits[0]
        if limits[-1] != limits[0]:
            plain["maxspeed:backward"] = limits[-1]
    if any(lanes.values()):
        counts = [count or usual.lanes for count in lanes.values()]
        plain["lanes"] = str(sum(counts))
        if len(counts) == 2:
            plain["lanes:forward"] = str(counts[0])
    return plain
