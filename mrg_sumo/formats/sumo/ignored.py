"""What the Python backends leave out of SUMO's files.

The tables list what they use, and what changes no trip. Anything else is named, whether or not we
have heard of it.
"""

from collections import Counter
from collections.abc import Collection, Iterable

from mrg_sumo.formats import xml
from mrg_sumo.formats.sumo.files import WALK
from mrg_sumo.formats.sumo.names import READ, VEHICLES
from mrg_sumo.formats.sumo.options import is_on
from mrg_sumo.formats.unread import Schema


def _names(text: str) -> frozenset[str]:
    return frozenset(text.split())


_VEHICLE = READ | _names("departLane departSpeed fromTaz toTaz")
# These only measure or draw. Their attributes are known by name, so that a slip is still noticed.
_DETECTOR = _names(
    "id name lane lanes pos endPos length friendlyPos file period freq vTypes nextEdges "
    "detectPersons timeThreshold speedThreshold jamThreshold tl to show openEntry expectArrival"
)
_SHAPE = _names(
    "id name type color layer shape fill geo lineWidth imgFile angle relativePath x y z lon lat "
    "lane pos posLat friendlyPos width height icon"
)
_PASSIVE = {
    **dict.fromkeys(_names("inductionLoop e1Detector instantInductionLoop"), _DETECTOR),
    **dict.fromkeys(_names("laneAreaDetector e2Detector"), _DETECTOR),
    **dict.fromkeys(_names("entryExitDetector e3Detector detEntry detExit"), _DETECTOR),
    **dict.fromkeys(_names("poly poi"), _SHAPE),
}
_SHARED = {
    "location": _names("netOffset convBoundary origBoundary projParameter"),
    "taz": _names("id edges shape center fill color name"),
    "tazSource": _names("id weight"),
    "tazSink": _names("id weight"),
    "tlLogic": _names("id type programID offset"),
    # The limits of a responsive phase are named once, as the signal's response to traffic.
    "phase": _names("duration state next name minDur maxDur vehext yellow red"),
}
_TRAFFIC: Schema = {
    **_SHARED,
    **_PASSIVE,
    **dict.fromkeys(VEHICLES, _VEHICLE),
    "route": _names("id edges color probability refId repeat cost"),
    "routeDistribution": _names("id routes probabilities"),
    "stop": _names("lane edge startPos endPos friendlyPos duration until parking"),
    "vType": _names("id vClass color guiShape imgFile osgFile probability"),
    "vTypeDistribution": _names("id vTypes probabilities"),
    "interval": _names("begin end"),
    "WAUT": _names("id refTime startProg"),
    "wautSwitch": _names("time to"),
    "wautJunction": _names("wautID junctionID"),
    "rerouter": _names("id name edges pos probability vTypes off optional"),
    "closingReroute": _names("id allow disallow"),
    "closingLaneReroute": _names("id allow disallow"),
}
# Right of way and lane changing, which take most of a network's attributes, are always named.
_NETWORK: Schema = {
    **_SHARED,
    "net": _names(
        "version junctionCornerDetail junctionLinkDetail lefthand rectangularLaneCut walkingareas "
        "limitTurnSpeed checkLaneFoesAll checkLaneFoesRoundabout tlsIgnoreInternalJunctionJam "
        "spreadType avoidOverlap junctionHigherSpeed internalJunctionsVehicleWidth "
        "junctionsMinimalShape junctionsEndpointShape"
    ),
    "type": _names(
        "id priority numLanes speed allow disallow discard oneway width widthResolution maxWidth "
        "minWidth sidewalkWidth bikeLaneWidth spreadType"
    ),
    "laneType": _names("index allow disallow speed width"),
    "edge": _names(
        "id function from to name priority length type shape distance spreadType crossingEdges"
    ),
    "lane": _names(
        "id index allow disallow prefer speed length endOffset width acceleration shape "
        "customShape outlineShape type changeRight changeLeft"
    ),
    "neigh": _names("lane"),
    "stopOffset": _names("value vClasses exceptions"),
    "junction": _names(
        "id name x y z type incLanes intLanes shape radius customShape rightOfWay fringe roundabout"
    ),
    "request": _names("index response foes cont"),
    "connection": _names(
        "from to fromLane toLane via tl linkIndex linkIndex2 allow disallow dir state pass "
        "keepClear contPos visibility speed length shape uncontrolled changeRight changeLeft "
        "indirect type"
    ),
    "conflict": _names("from to fromLane toLane startPos endPos"),
    "prohibition": _names("prohibitor prohibited"),
    "roundabout": _names("nodes edges"),
}
_PARAMETER = _names("key value")
_ACTIVE_PARAMETERS = (*VEHICLES, "vType")
"""On these a <param> hands out devices and sets models. Elsewhere it is a label, or a signal's."""


def of_traffic(roots: Iterable[xml.Element]) -> Counter[str]:
    """Of route and additional files, whose roots may have any name."""
    found = Counter[str]()
    for root in roots:
        _attributes(root, (), found)
        _inside(root, _TRAFFIC, found)
    return found


def of_agents(root: xml.Element) -> Counter[str]:
    """Of a trips file. An agent's parameters that start with `mrg.` are her preferences."""
    found = of_traffic([root])
    return Counter({what: n for what, n in found.items() if " parameter mrg." not in what})


def of_network(root: xml.Element) -> tuple[str, ...]:
    found = Counter(
        {
            "pedestrian crossings": len(root.findall("edge[@function='crossing']")),
            "rail crossings": len(root.findall("junction[@type='rail_crossing']")),
        }
    )
    _attributes(root, _NETWORK["net"] or (), found)
    _inside(root, _NETWORK, found)
    return counted(found)


def counted(found: Counter[str]) -> tuple[str, ...]:
    return tuple(f"{what} ({count})" for what, count in sorted(found.items()) if count)


def _inside(parent: xml.Element, schema: Schema, found: Counter[str]) -> None:
    for element in parent:
        if element.tag == "param":
            known = _PARAMETER
            withheld = element.get("key", "").startswith("has.") and not is_on(element.get("value"))
            read = withheld or element.get("key") == WALK  # no device is nothing ignored
            if parent.tag in _ACTIVE_PARAMETERS and not read:
                found[f"{_owner(parent)} parameter {element.get('key')}"] += 1
        elif (listed := schema.get(str(element.tag))) is not None:
            known = frozenset(listed)
        else:
            found[f"<{element.tag!s}> elements"] += 1
            continue
        _attributes(element, known, found)
        if len(element):
            _inside(element, schema, found)


def _attributes(element: xml.Element, known: Collection[str], found: Counter[str]) -> None:
    for key in map(str, element.keys()):
        if key not in known and not key.startswith("{"):  # which only names a schema
            found[f"{_owner(element)} {key}"] += 1


def _owner(element: xml.Element) -> str:
    return "vehicles'" if element.tag in VEHICLES else f"<{element.tag!s}>"
