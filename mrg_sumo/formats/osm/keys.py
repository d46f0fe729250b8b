"""Which of a map's tags are used, which change nothing for a car, and so which must be named.

Real maps have hundreds of keys, so they are known by family: the part before the first colon.
"""

import re
from functools import lru_cache
from typing import Protocol

from mrg_sumo.formats.osm.tags import HOURS, MODES, Tags


class _HasKeys(Protocol):
    def __contains__(self, key: str, /) -> bool: ...


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


_MODE = f"({'|'.join(MODES)})"
_SIDE = "(:forward|:backward)?"
_DIRECTION = re.compile("(?<=:lanes):(forward|backward)$")
_USED = re.compile(
    "|".join(
        [
            f"{_MODE}(:lanes)?{_SIDE}(:conditional)?",
            f"hov(:lanes{_SIDE}(:conditional)?|:minimum)?",
            f"(oneway|restriction)(:{_MODE})?(:conditional)?",
            f"maxspeed(:{_MODE})?{_SIDE}(:conditional)?",
            f"max(weight|length|width|height)({_SIDE}|:physical)",
            f"lanes({_SIDE}|:both_ways)(:conditional)?",
            "maxspeed:type|zone:maxspeed|traffic_signals(:direction)?|locked(:conditional)?",
            "highway|area|junction|barrier|kerb|opening_hours|type|except",
            "impassable|smoothness|4wd_only|disused|abandoned",
            *HOURS,
        ]
    )
)

# A key with one of these in any of its parts is about other traffic, such as `maxspeed:hgv`.
_OTHER_TRAFFIC = _words("""
    agricultural atv bdouble bicycle bus busway caravan carriage coach cycleway disabled dog
    emergency foot footway goods hazmat hgv hgv_articulated horse inline_skates minibus mofa
    moped motorcycle motorhome psv share_taxi sidewalk ski small_electric_vehicle snowmobile
    speed_pedelec taxi tourist_bus trailer tram trolleybus wheelchair
""")
_NAMES_AND_NOTES = _words("""
    addr attribution check_date checkme cladr comment created_by description destination email
    end_date filming fixme gnis guidepost guideposted_leads_to_ref history image import is_in
    leads_to_ref mapillary massgis name network nhs noname noref note omkum operator owner
    ownership panoramax phone postal_code ref source start_date survey tiger tmc todo url website
    wikidata wikimedia_commons wikipedia
    demolished former historic old planned proposed razed removed was
""")
_BUILD = _words("""
    bridge cobblestone colour covered curb cutting divider dual_carriageway ele embankment
    embedded_rails est_width expressway frontage_road incline lane_markings layer level lit
    material maxaxleload maxweightrating motorroad noexit paved paving_stones placement
    resurfaced sett shoulder side_road snowplowing surface tracktype trolley_wire tunnel
    turning_circle verge width winter_service
""")
_ROADSIDE = _words("""
    amenity bench bin bollard building button_operated crossing crossing_ref direction entrance
    flashing_lights halting hazard lamp_mount lamp_type man_made no_stopping parking
    public_transport segregated shelter supervised tactile_paving traffic traffic_sign
    traffic_signals
""")
_HARMLESS = _NAMES_AND_NOTES | _BUILD | _ROADSIDE
_HARMLESS_KEYS = re.compile(
    r"\w+_(name|ref)(:.*)?|name_\d+|zone:(traffic|parking)|implicit"
    r"|max(speed|weight|height):(signed|source|variable|advisory)"
)

_NO_STREETS = _words("""
    abandoned bridleway bus_guideway bus_stop busway construction corridor crossing cycleway
    disused elevator emergency_access_point emergency_bay escape footway no path pedestrian planned
    platform proposed raceway razed rest_area service services steps track traffic_island
    via_ferrata
""")
_PLAIN_POINTS = _words("""
    bus_stop crossing elevator emergency_access_point emergency_bay milestone motorway_junction
    passing_place platform speed_camera speed_display street_lamp toll_gantry traffic_mirror
    traffic_signals trailhead turning_circle turning_loop
""")
_OTHER_FEATURES = _words("""
    aerialway aeroway amenity area area:highway barrier boundary building building:part
    construction:highway disused:highway indoor landuse leisure man_made natural piste:type place
    power proposed:highway public_transport railway route tourism was:highway waterway
""")
_OTHER_RELATIONS = _words("""
    associatedStreet boundary bridge building collection destination_sign destinationsign
    enforcement multilinestring multipolygon network operator public_transport route route_master
    site street superroute surveillance tmc TMC treaty tunnel was waterway
""")


@lru_cache(maxsize=10_000)
def _is_known(key: str) -> bool:
    parts = key.lower().split(":")
    return bool(
        _USED.fullmatch(key)
        or parts[0] in _HARMLESS
        or _HARMLESS_KEYS.fullmatch(key)
        or _OTHER_TRAFFIC.intersection(parts)
    )


def unread_tags(tags: Tags) -> set[str]:
    """Those of a street, a point on it or a turn restriction. Two directions count as one."""
    unknown = (key for key in tags if not _is_known(key))
    return {f"the tag `{_DIRECTION.sub('', key)}`" for key in unknown}


def unread_of_node(tags: Tags) -> set[str]:
    found = unread_tags(tags)
    if tags.get("highway", "crossing") not in _PLAIN_POINTS:
        found.add(f"the tag `highway={tags['highway']}`")
    return found


def may_be_a_road(tags: _HasKeys) -> bool:
    """Whether a way needs a closer look. Most are buildings and the like."""
    return "highway" in tags or "route" in tags or not any(key in tags for key in _OTHER_FEATURES)


def unread_of_other_way(tags: Tags) -> set[str]:
    """A way that is no street we know may still carry cars, or have its `highway` misspelt."""
    if "highway" in tags:
        known = tags["highway"] in _NO_STREETS or tags.get("area") == "yes"
        return set() if known else {f"the tag `highway={tags['highway']}`"}
    if tags.get("route") in ("ferry", "shuttle_train"):
        return {f"the tag `route={tags['route']}`"}
    return unread_tags(tags) if _OTHER_FEATURES.isdisjoint(tags) else set()


def unread_of_relation(tags: Tags) -> set[str]:
    kind = tags.get("type", "").partition(":")[0]
    if kind in ("restriction", ""):
        return unread_tags(tags)
    return set() if kind in _OTHER_RELATIONS else {f"the relation `type={tags['type']}`"}
