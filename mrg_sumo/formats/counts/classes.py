"""The words that counts use for classes of vehicle."""

import math
import re
from collections.abc import Mapping

from mrg_sumo.formats import tables

_MOTOR = re.compile(
    r"(passenger ?)?cars?|passenger|autos?|taxis?|vans?|pickups?|suvs?|delivery|trailers?"
    r"|((light|medium|heavy|articulated|rigid|single unit) ?)?(trucks?|lorry|lorries)"
    r"|(light|medium|heavy)s?( goods)?|lgvs?|(all )?[ho]gvs? ?[12]?|psvs?"
    r"|lv|hv|bus(s?es|se)?|coach(es)?|buses (and )?coaches|cars (and )?taxis"
    r"|motor ?(cycle|bike)s?|mopeds?|two wheeled motor|mcl?"
    r"|q?pkw|q?lkw|sv|krad|vl|pl|(fhwa|class) ?\d\d?"
)
_OFF_THE_ROAD = re.compile(
    r"(e ?|pedal ?|push ?)?(bicycles?|bikes?|cycles?)|cyclists?|pcl|(fahr)?rad|fiets(en)?|v[eé]los?"
    r"|pedestrians?|peds?|persons?|walk(ers?|ing)?|foot|fu(ss|ß)g(ä|ae)nger"
    r"|e ?scooters?|trams?|trains?|rail( urban| electric| fast)?|subway|ships?|(bike|ped|rail)type"
)
_ALL_MOTOR = re.compile(r"(all |total )?motor(i[sz]ed)?|kfz")
_NO_VEHICLES = re.compile(r"%|\b(percent(age)?|pct|pcus?|pce)\b")
_GOODS = re.compile(r"(all )?([ho]gvs?|trucks?|lorry|lorries)")
_KIND_OF_GOODS = re.compile(
    r"[ho]gvs? ?[12]|(light|medium|heavy|articulated|rigid|single unit) ?(trucks?|lorry|lorries)"
)
_FILLER = re.compile(r"\b(counts?|volumes?|vol|veh|vehicles?|number|num|of|n|default)\b")


def is_class(label: str) -> bool:
    words = _words(label)
    return any(kind.fullmatch(words) for kind in (_MOTOR, _OFF_THE_ROAD, _ALL_MOTOR))


def is_off_the_road(label: str) -> bool:
    """Whether it is no motor traffic, and so must not become cars."""
    return _OFF_THE_ROAD.fullmatch(_words(label)) is not None


def is_derived(label: str) -> bool:
    """Whether it is a percentage or the like, which is worked out from the vehicles."""
    return _NO_VEHICLES.search(_words(label)) is not None


def subtotals(vehicles: Mapping[str, float]) -> list[str]:
    """Those classes that only add up others, as HGV does OGV1 and OGV2."""
    parts = [n for label, n in vehicles.items() if _KIND_OF_GOODS.fullmatch(_words(label))]
    if len(parts) < 2:
        return []
    wholes = [label for label in vehicles if _GOODS.fullmatch(_words(label))]
    return [label for label in wholes if math.isclose(vehicles[label], sum(parts))]


def is_sum(label: str) -> bool:
    """Whether it stands for all classes or lanes together, as no label at all does."""
    words = _words(label)
    return not words or tables.is_total(words) or _ALL_MOTOR.fullmatch(words) is not None


def _words(label: str) -> str:
    spaced = re.sub(r"[^\w%]+|_", " ", label.casefold())
    return " ".join(_FILLER.sub("", spaced).split())
