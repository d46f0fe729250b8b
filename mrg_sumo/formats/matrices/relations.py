"""SUMO's <tazRelation> matrices."""

from pathlib import Path

from mrg_sumo.formats import xml
from mrg_sumo.formats.files import tidy
from mrg_sumo.formats.matrices.cells import Matrix
from mrg_sumo.formats.periods import Period
from mrg_sumo.model.errors import Faults, InputError


def read_relations(data: bytes, path: Path, attribute: str | None) -> Matrix:
    """The trips are in `attribute`, which is `count` by default."""
    root, matrix, faults = xml.parse(data, path), Matrix(path), Faults()
    if root.find(".//tazRelation") is None:
        raise InputError(f"{path}: holds no <tazRelation>, the only XML matrix that is read.")
    for relation in root.iter("tazRelation"):
        with faults.at(f"{path}, line {relation.sourceline}"):
            ends = (tidy(xml.required(relation, key)) for key in ("from", "to"))
            trips = xml.number(relation, attribute or "count")
            matrix.add(next(ends), next(ends), interval_of(relation), trips)
    faults.raise_any()
    return matrix


def interval_of(element: xml.Element) -> Period:
    if (interval := next(element.iterancestors("interval"), None)) is None:
        raise InputError(f"<{element.tag!s}> stands in no <interval>.")
    begin, end = xml.number(interval, "begin"), xml.number(interval, "end")
    if not 0 <= begin < end:
        raise InputError(f"its <interval> is from {begin:g} to {end:g}.")
    return begin, end
