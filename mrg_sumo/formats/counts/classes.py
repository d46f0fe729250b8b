"""The words that counts use for classes of vehicle."""

import re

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
_FILLER = re.compile(r"\b(counts?|volumes?|vol|veh|vehicles?|number|num|of|n|default)\b")


def is_class(label: str) -> bool:
    words = _words(label)
    return any(kind.fullmatch(words) for kind in (_MOTOR, _OFF_THE_ROAD, _ALL_MOTOR))


def is_off_the_road(label: str) -> bool:
    """Whether it is no motor traffic, and so must not become cars."""
    return _OFF_THE_ROAD.fullmatch(_words(label)) is not None


def is_sum(label: str) -> bool:
    """Whether it stands for all classes or lanes together, as no label at all does."""
    words = _words(label)
    return not words or tables.is_total(words) or _ALL_MOTOR.fullmatch(words) is not None


def _words(label: str) -> str:
    spaced = re.sub(r"[\W_]+", " ", label.casefold())
    return " ".join(_FILLER.sub("", spaced).split())
