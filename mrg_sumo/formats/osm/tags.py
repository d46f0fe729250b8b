"""What OpenStreetMap's tags mean for an ordinary car, by the rules of the OSM wiki.

A scenario has no date or weather, so a rule that depends on them is left out. Each function adds
what it had to leave out to the set `unmet`, in words for the user.
"""

import operator
import re
from collections.abc import Callable, Iterable, Iterator
from enum import IntEnum
from typing import TypeVar

Tags = dict[str, str]
_T = TypeVar("_T")


class Access(IntEnum):
    CLOSED = 0
    LOCAL = 1  # only for trips that start or end there
    OPEN = 2


SIDES = ("forward", "backward")
CLASSES = ("motorcar", "motor_vehicle", "vehicle")  # that a car is in, the most specific first
MODES = (*CLASSES, "access")
_USERS = """
agricultural bus customer customers delivery disabled emergency employees forestry goods hazmat hgv
hov licence license military permit permit_holder private psv residents staff taxi
"""
_ACCESS = {
    **dict.fromkeys(_USERS.split(), Access.CLOSED),
    **dict.fromkeys(("no", "restricted", "use_sidepath", "dismount"), Access.CLOSED),
    "destination": Access.LOCAL,
    **dict.fromkeys(
        ("yes", "permissive", "designated", "official", "public", "discouraged"), Access.OPEN
    ),
}
_ONEWAY = {
    "yes": "yes",
    "true": "yes",
    "1": "yes",
    "-1": "-1",
    "reverse": "-1",
    "no": "no",
    "false": "no",
    "0": "no",
    "reversible": "reversible",
    "alternating": "alternating",
}
# The wiki takes any other barrier, a gate too, as shut unless its own tags open it.
_PASSABLE = frozenset(
    {
        "no",
        "none",
        "arch",
        "border_control",
        "bump_gate",
        "cattle_grid",
        "coupure",
        "entrance",
        "height_restrictor",
        "kerb",
        "sally_port",
        "toll_booth",
    }
)
_BESIDE_THE_ROAD = ("highway", "crossing", "railway", "amenity", "entrance", "public_transport")
_TOO_ROUGH = ("horrible", "very_horrible", "impassable")  # which need an off-road vehicle, or more
_CAR = {"weight": 1.5, "length": 5.0, "width": 1.8, "height": 1.5}  # tonnes and metres
_SIZE_KEY = re.compile(rf"max({'|'.join(_CAR)})(:forward|:backward|:physical)?")
_NO_SIZE = ("", "none", "no", "default", "below_default", "unsigned", "no_sign", "no_indications")
_UNITS = {
    "": 1.0,
    "m": 1.0,
    "t": 1.0,
    "cm": 0.01,
    "ft": 0.3048,
    "kg": 0.001,
    "st": 0.907,
    "lbs": 0.000454,
}
_COMPARE = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}
_ALWAYS = re.compile(r"24/7|mo-su|(mo-su )?0?0:00-24:00")
HOURS = ("day_on", "day_off", "hour_on", "hour_off", "date_on", "date_off", "time")
_TURN = re.compile(r"(no|only)_((left|right|u)_turn|straight_on)|no_entry|no_exit")

TIMED = "{} that hold only at times (not applied)"
UNKNOWN = "{} with a value that is not known (not applied)"


def directions(tags: Tags, unmet: set[str]) -> tuple[Access, Access]:
    """A car's access along a way, and against it."""
    if _is_impassable(tags):
        return Access.CLOSED, Access.CLOSED
    if _has_unknown_size(tags):
        unmet.add(UNKNOWN.format("limits of size or weight"))
    usual = Access.CLOSED if tags.get("hov") == "designated" else Access.OPEN  # for car pools only
    keys = [*(f"oneway:{name}" for name in CLASSES), "oneway"]
    oneway = first_value(tags, keys, _ONEWAY.get, _usual_oneway(tags), "one-way rules", unmet)
    found = []
    for side, wrong_way in (("forward", "-1"), ("backward", "yes")):
        if oneway == wrong_way:  # which only a rule for this very direction can open
            access = _access(tags, [f"{name}:{side}" for name in CLASSES], Access.CLOSED, unmet)
        else:
            keys = [key for mode in MODES for key in (f"{mode}:{side}", mode)]
            access = _access(tags, keys, usual, unmet)
        found.append(access if _fits(tags, "", f":{side}") else Access.CLOSED)
    if any(found):
        if oneway == "reversible":
            unmet.add("reversible roads (closed)")
            return Access.CLOSED, Access.CLOSED
        if oneway == "alternating":
            unmet.add("roads with alternating traffic (open both ways at once)")
    return found[0], found[1]


def marked_oneway(tags: Tags) -> str:
    """The plain `oneway` tag, which is what the road's lanes are counted by."""
    return _ONEWAY.get(tags.get("oneway", "").strip().lower(), _usual_oneway(tags))


def _is_impassable(tags: Tags) -> bool:
    flags = ("impassable", "4wd_only", "disused", "abandoned")
    return tags.get("smoothness") in _TOO_ROUGH or any(tags.get(key) == "yes" for key in flags)


def stops_cars(tags: Tags, unmet: set[str]) -> bool:
    """Whether a node is a barrier that cars cannot pass."""
    if "barrier" not in tags:
        # On a crossing or an entrance, access tags are about that, and not about the road.
        if any(key in tags for key in _BESIDE_THE_ROAD):
            return False
        tags = tags | {"barrier": "no"}
    if not _fits(tags, "") or tags.get("locked") == "yes":
        return True
    passable = _PASSABLE.issuperset(_listed(tags["barrier"])) and tags.get("kerb") != "raised"
    access = _access(tags, MODES, Access.OPEN if passable else Access.CLOSED, unmet)
    if access == Access.LOCAL:
        unmet.add("barriers that admit only local traffic (open to all)")
    if any(f"{mode}:{side}" in tags for mode in MODES for side in SIDES):
        unmet.add("barriers with a rule for one direction (not applied)")
    if access and ("opening_hours" in tags or "locked:conditional" in tags):
        always = _ALWAYS.fullmatch(tags.get("opening_hours", "").lower())
        unmet.update([] if always else [TIMED.format("access rules")])
    return not access


def turn_rule(tags: Tags, unmet: set[str]) -> str:
    """What a relation demands of cars, such as "no_left_turn"; "" if nothing."""
    kind, _, only_for = tags.get("type", "").partition(":")
    if kind != "restriction" or set(_listed(tags.get("except", ""))) & set(CLASSES):
        return ""
    keys = [f"restriction:{name}" for name in CLASSES]
    if only_for in ("", "conditional", *CLASSES):
        keys.append("restriction")
    if not any(key.startswith("restriction") for key in tags):
        unmet.add(UNKNOWN.format("turn restrictions"))
    rule = first_value(tags, keys, _turn, "", "turn restrictions", unmet)
    if rule and any(key in tags for key in HOURS):  # the older way to write a condition
        unmet.add(TIMED.format("turn restrictions"))
        return ""
    return rule


def _turn(value: str) -> str | None:
    if value == "none" or value.endswith("_on_red"):  # nobody turns on red here anyway
        return ""
    return value if _TURN.fullmatch(value) else None


def _usual_oneway(tags: Tags) -> str:
    ring = tags.get("junction") in ("roundabout", "circular")
    return "yes" if ring or tags.get("highway", "").startswith("motorway") else "no"


def _access(tags: Tags, keys: Iterable[str], default: Access, unmet: set[str]) -> Access:
    return first_value(tags, keys, access_value, default, "access rules", unmet)


def access_value(value: str) -> Access | None:
    """Of several values, the most open counts."""
    return max((_ACCESS[part] for part in _listed(value) if part in _ACCESS), default=None)


def first_value(
    tags: Tags,
    keys: Iterable[str],
    meaning: Callable[[str], _T | None],
    default: _T,
    what: str,
    unmet: set[str],
) -> _T:
    """The meaning of the first of `keys` that has a value for a car."""
    found, at_times = default, []
    for value, holds in (rule for key in keys for rule in _rules(tags, key)):
        if holds is False or value in ("", "unknown"):
            continue
        if (meant := meaning(value)) is None:
            unmet.add(UNKNOWN.format(what))
        elif holds:
            found = meant
            break
        else:
            at_times.append(meant)
    if any(meant != found for meant in at_times):
        unmet.add(TIMED.format(what))
    return found


def _rules(tags: Tags, key: str) -> Iterator[tuple[str, bool | None]]:
    """A key's values, and whether each holds. The last conditional one has the first say."""
    if text := tags.get(f"{key}:conditional", "").lower():
        rules = re.findall(r"([^@]+)@((?:\([^)]*\)|[^;])*);?", text)
        for value, condition in reversed(rules or [(text, "")]):
            # Without brackets, the end of one condition runs into the next value.
            yield value.rpartition(";")[2].strip(), _holds(condition)
    if key in tags:
        yield tags[key].strip().lower(), True


def _holds(condition: str) -> bool | None:
    """Whether a condition is true of a car: always, never, or None if that depends."""
    answers: list[bool | None] = []
    for part in re.sub(r"[()]", "", condition).split(" and "):
        part = part.strip()
        size = re.fullmatch(r"(?:max)?(weight|length|width|height)\w*\s*([<>]=?)(.+)", part)
        if size and (limit := _measure(size[3])) is not None:
            answers.append(_COMPARE[size[2]](_CAR[size[1]], limit))
        elif all(_ACCESS.get(user) == Access.CLOSED for user in _listed(part)):
            answers.append(False)  # a kind of user that our drivers are not
        else:
            answers.append(True if _ALWAYS.fullmatch(part) else None)
    return False if False in answers else None if None in answers else True


def _fits(tags: Tags, *suffixes: str) -> bool:
    return all(
        (_measure(tags[key]) or size) >= size
        for name, size in _CAR.items()
        for suffix in (*suffixes, ":physical")
        if (key := f"max{name}{suffix}") in tags
    )


def _has_unknown_size(tags: Tags) -> bool:
    limits = (value for key, value in tags.items() if _SIZE_KEY.fullmatch(key))
    return any(value not in _NO_SIZE and _measure(value) is None for value in limits)


def _measure(text: str) -> float | None:
    """In metres or tonnes."""
    text = re.sub(r"(?<=\d),(?=\d\d?(?!\d))", ".", text.lower())  # a decimal comma
    if feet := re.fullmatch(r"\s*(\d+)'\s*(?:(\d+)\")?\s*", text):
        return (int(feet[1]) + int(feet[2] or 0) / 12) * _UNITS["ft"]
    number = re.fullmatch(r"\s*(\d+(?:\.\d+)?)\s*([a-z]*)\s*", text)
    return float(number[1]) * _UNITS[number[2]] if number and number[2] in _UNITS else None


def _listed(value: str) -> list[str]:
    return [part.strip() for part in re.split("[;,]", value.lower())]
