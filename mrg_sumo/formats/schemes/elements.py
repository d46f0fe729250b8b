"""Changes a vehicle's element in a SUMO file, so that it fits the changed roads."""

from collections.abc import Sequence

from mrg_sumo.formats import xml
from mrg_sumo.formats.schemes.moving import Mover

_WORDS = {"from": "depart", "to": "arrival"}
_PLACES = ("", "Junction", "Taz", "XY", "LonLat")


def move_end(vehicle: xml.Element, end: str, edge: str) -> None:
    """`end` is "from" or "to". What was said of her place on the former edge no longer holds."""
    is_trip = "route" not in vehicle.attrib and vehicle.find("route") is None
    for how in _PLACES:
        vehicle.attrib.pop(end + how, "")
    if is_trip:
        vehicle.set(end, edge)
    for key in ("Pos", "PosLat"):
        if _is_number(vehicle, _WORDS[end] + key):
            del vehicle.attrib[_WORDS[end] + key]
    _free_lane(vehicle, end)
    _free_speed(vehicle, end)


def fit_lanes(
    vehicle: xml.Element, mover: Mover, first: Sequence[str], last: Sequence[str]
) -> None:
    """SUMO refuses a vehicle that starts in a lane that she may not use, or above the limit."""
    before, after = mover.before, mover.after
    for end, edges in (("from", first), ("to", last)):
        for edge in edges:
            if edge in before.index and edge in after.index:
                old, new = before.links[before.index[edge]], after.links[after.index[edge]]
                if not set(old.lane_ids) <= set(new.lane_ids):
                    _free_lane(vehicle, end)
                if new.speed < old.speed:
                    _free_speed(vehicle, end)


def _free_lane(vehicle: xml.Element, end: str) -> None:
    if _is_number(vehicle, key := f"{_WORDS[end]}Lane"):
        vehicle.set(key, "best" if end == "from" else "current")


def _free_speed(vehicle: xml.Element, end: str) -> None:
    if _is_number(vehicle, key := f"{_WORDS[end]}Speed") and xml.number(vehicle, key):
        vehicle.set(key, "max" if end == "from" else "current")


def _is_number(vehicle: xml.Element, key: str) -> bool:
    return vehicle.get(key, "").strip().lstrip("-.")[:1].isdigit()
