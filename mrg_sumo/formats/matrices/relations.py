"""The XML matrices of od2trips: SUMO's <tazRelation>, and Amitran's <odPair>."""

from pathlib import Path

from mrg_sumo.formats import limits, xml
from mrg_sumo.formats.files import tidy
from mrg_sumo.formats.matrices.cells import Matrix
from mrg_sumo.formats.matrices.vehicle_types import VehicleTypes
from mrg_sumo.formats.periods import Period
from mrg_sumo.formats.unread import Schema, accounting
from mrg_sumo.model.errors import Faults, InputError

_AMITRAN: Schema = {
    "demand": (),
    "actorConfig": ("id",),
    "timeSlice": ("startTime", "duration"),
    "odPair": ("origin", "destination", "amount"),
}
_MILLISECONDS = 1000  # in a second


def read_xml_matrix(data: bytes, path: Path, table: str | None) -> Matrix:
    """`table` is a vehicle type, or the attribute of <tazRelation> that holds the trips."""
    listed = data.count(b"<tazRelation") + data.count(b"<odPair")
    limits.within(listed, limits.MATRIX_CELLS, f"cells in {path}")
    root = xml.parse(data, path)
    with accounting(path) as unread:
        if root.tag == "demand" or root.find(".//odPair") is not None:
            unread.document(root, _AMITRAN)
            return _amitran(root, path, table)
        is_type = any(interval.get("id") == table for interval in root.iter("interval"))
        attribute = table if table and not is_type else "count"
        schema = {
            "data": (),
            "meandata": (),
            "interval": ("id", "begin", "end"),
            "tazRelation": ("from", "to", "count", attribute),
        }
        unread.document(root, schema)
        return _relations(root, path, attribute, table if is_type else None)


def _relations(root: xml.Element, path: Path, attribute: str, wanted: str | None) -> Matrix:
    """As in od2trips, an interval's id is its trips' vehicle type."""
    if root.find(".//tazRelation") is None:
        raise InputError(f"{path}: holds no <tazRelation> or <odPair>, so it is no matrix.")
    matrix, types, faults = Matrix(path), VehicleTypes(wanted), Faults()
    for relation in root.iter("tazRelation"):
        with faults.at(f"{path}, line {relation.sourceline}"):
            origin, destination = (tidy(xml.required(relation, key)) for key in ("from", "to"))
            trips, kind = xml.number(relation, attribute), _around(relation, "interval").get("id")
            if types.keeps(kind or "", trips):
                matrix.add(origin, destination, interval_of(relation), trips, kind or "")
    faults.raise_any()
    types.conclude(matrix)
    return matrix


def _amitran(root: xml.Element, path: Path, wanted: str | None) -> Matrix:
    matrix, types, faults = Matrix(path), VehicleTypes(wanted), Faults()
    for pair in root.iter("odPair"):
        with faults.at(f"{path}, line {pair.sourceline}"):
            ends = [tidy(xml.required(pair, key)) for key in ("origin", "destination")]
            trips, kind = xml.number(pair, "amount"), _around(pair, "actorConfig").get("id", "")
            if types.keeps(kind, trips):
                matrix.add(ends[0], ends[1], _time_slice(pair), trips, kind)
    faults.raise_any()
    types.conclude(matrix)
    return matrix


def interval_of(element: xml.Element) -> Period:
    interval = _around(element, "interval")
    begin, end = xml.number(interval, "begin"), xml.number(interval, "end")
    if not 0 <= begin < end:
        raise InputError(f"its <interval> is from {begin:g} to {end:g}.")
    return begin, end


def _time_slice(pair: xml.Element) -> Period:
    time_slice = _around(pair, "timeSlice")
    start, duration = xml.number(time_slice, "startTime"), xml.number(time_slice, "duration")
    if start < 0 or duration <= 0:
        raise InputError(f"its <timeSlice> starts at {start:g} ms and lasts {duration:g} ms.")
    return start / _MILLISECONDS, (start + duration) / _MILLISECONDS


def _around(element: xml.Element, tag: str) -> xml.Element:
    if (found := next(element.iterancestors(tag), None)) is None:
        raise InputError(f"<{element.tag!s}> stands in no <{tag}>.")
    return found
