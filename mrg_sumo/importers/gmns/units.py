"""The units of a GMNS network, from its config and its geometry. In real files they disagree."""

import logging
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from pyproj import CRS, Geod, Transformer
from pyproj.exceptions import ProjError

from mrg_sumo.formats.geography import look_like_degrees
from mrg_sumo.formats.gmns import Road
from mrg_sumo.formats.names import listed
from mrg_sumo.importers.tntp import METRES
from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.errors import InputError

log = logging.getLogger(__name__)

SPEEDS = {"km/h": 1 / 3.6, "mph": METRES["mi"] / 3600, "m/s": 1.0}
_WORDS = {"m": "metres", "km": "kilometres", "ft": "feet", "mi": "miles"}
_SPELLINGS = {
    "m": r"m|met(er|re)s?",
    "km": r"kms?|kilomet(er|re)s?",
    "ft": r"ft|foot|feet",
    "mi": r"mi|miles?",
    "km/h": r"kph|kmp?h|(km|kilomet(er|re)s?)(/| per )(h|hr|hour)",
    "mph": r"mph|(mi|miles?)(/| per )(h|hr|hour)",
    "m/s": r"mps|(m|met(er|re)s?)(/| per )(s|sec|second)",
}
_IMPERIAL = ("ft", "mi")
_FITS = 1.25  # the factor within which lengths agree with the geometry; a mile is 1.6 km
_CLOSE = 1.1  # and within which that leaves no doubt
_FAR_TOO_SHORT = 10  # times
_NEARBY = 100.0  # metres, within which nodes may be drawn apart just to be seen
_USUAL_LINK = (5.0, 50_000.0)  # metres: a network's median link is neither shorter nor longer


@dataclass(frozen=True)
class Units:
    length: float
    speed: float
    coordinate: float
    """The metres in a unit of the coordinates, unless `to_degrees` is known."""
    to_degrees: Any

    def placed(self, points: Floats) -> Floats:
        """[n, 2] as longitude and latitude, or else in metres."""
        if self.to_degrees:
            return np.transpose(self.to_degrees.transform(*points.T))
        return points * self.coordinate

    def metres(self, points: Floats) -> float:
        """The length of a line."""
        points = self.placed(points)
        if self.to_degrees:
            return float(Geod(ellps="WGS84").line_length(*points.T))
        return float(np.hypot(*np.diff(points, axis=0).T).sum())


def find_units(
    config: Mapping[str, str],
    roads: Sequence[Road],
    length: str | None,
    speed: str | None,
    notes: list[str],
) -> Units:
    """`length` and `speed` are the user's own word, which goes before all else."""
    for option, unit, known in (("length", length, METRES), ("speed", speed, SPEEDS)):
        if unit and unit not in known:
            raise InputError(f"--{option}-unit must be one of {', '.join(known)}.")
    stated = length or _unit(config, "long_length", METRES)
    to_degrees = _to_degrees(config.get("crs", ""), np.array([r.points[0] for r in roads]), notes)
    # Coordinates in no known system are in metres or in feet.
    imperial = (stated or _spelt(config.get("short_length", ""))) in _IMPERIAL
    grids = ["m"] if to_degrees else ["ft", "m"] if imperial else ["m", "ft"]
    drawing = _Drawing(roads, to_degrees, grids)
    if drawing.has_lengths:
        unit = _length_unit(drawing, stated, bool(length), notes)
    else:
        unit = stated or "m"
    grid = drawing.grid(unit)
    if not to_degrees and not grid and any(np.isnan(road.length) for road in roads):
        log.warning(
            "Links with no length are measured between coordinates that are taken to be %s. "
            "Give the `crs` in config.csv to settle it.",
            _WORDS[grids[0]],
        )
    pace = _speed_unit(speed or _unit(config, "speed", SPEEDS), unit, roads, notes)
    units = Units(METRES[unit], SPEEDS[pace], METRES[grid or grids[0]], to_degrees)
    if grid:
        _warn_of_short_links(roads, units)
    return units


def _warn_of_short_links(roads: Sequence[Road], units: Units) -> None:
    """The unit goes by the median link, so a few lengths in another unit would pass unseen."""
    given = [r for r in roads if r.length > 0 and not (r.connector or r.vdf_miles > 0)]
    if not given:
        return
    starts, ends = (units.placed(np.array([road.points[i] for road in given])) for i in (0, -1))
    if units.to_degrees:
        apart = Geod(ellps="WGS84").inv(*starts.T, *ends.T)[2]
    else:
        apart = np.hypot(*(ends - starts).T)
    short = [
        road.id or f"{road.source} to {road.target}"
        for road, metres in zip(given, apart, strict=True)
        if metres > max(_FAR_TOO_SHORT * road.length * units.length, _NEARBY)
    ]
    if short:
        log.warning(
            "The `length` of these links is under a tenth of the distance between their ends, "
            "and is kept. Check its unit: %s.",
            listed(short),
        )


class _Drawing:
    """How the lengths of a sample of links compare with their geometry."""

    def __init__(self, roads: Sequence[Road], to_degrees: Any, grids: Sequence[str]) -> None:
        given = [road for road in roads if road.length > 0]
        sample = given[:: 1 + len(given) // 2000]
        drawn = Units(1, 1, 1, to_degrees)
        ratios = [metres / road.length for road in sample if (metres := drawn.metres(road.points))]
        self.has_lengths = bool(sample)
        self.to_scale = bool(to_degrees)
        self.median = float(np.median([road.length for road in sample])) if sample else np.nan
        self._ratio = float(np.median(ratios)) if ratios else np.nan
        self.fits = [
            (unit, grid) for grid in grids for unit in METRES if self.agrees(unit, grid, _FITS)
        ]
        """The units of length and of the coordinates under which the two agree."""

    def agrees(self, unit: str, grid: str, factor: float) -> bool:
        return 1 / factor < self._ratio * METRES[grid] / METRES[unit] < factor

    def grid(self, unit: str) -> str:
        return next((grid for fitting, grid in self.fits if fitting == unit), "")


def _length_unit(drawing: _Drawing, stated: str, by_user: bool, notes: list[str]) -> str:
    if drawing.grid(stated):
        notes.append(f"Lengths are in {_WORDS[stated]}, which agrees with the geometry.")
        return stated
    # Coordinates in no known system may be a sketch, so they overrule only an absurd config.
    plausible = stated and _USUAL_LINK[0] <= drawing.median * METRES[stated] <= _USUAL_LINK[1]
    if stated and (by_user or not drawing.fits or (plausible and not drawing.to_scale)):
        notes.append(f"Lengths are in {_WORDS[stated]}, as stated.")
        if drawing.to_scale or not by_user:
            log.warning(
                "The geometry does not bear out that lengths are in %s. If they are not, give "
                "the right --length-unit.",
                _WORDS[stated],
            )
        return stated
    if not drawing.fits:
        raise InputError(
            "neither config.csv nor the geometry gives the unit of length. Give --length-unit."
        )
    unit, grid = drawing.fits[0]
    notes.append(f"Lengths are in {_WORDS[unit]}, by the geometry.")
    if stated or not (drawing.to_scale and drawing.agrees(unit, grid, _CLOSE)):
        log.warning(
            "%s. They are taken to be in %s, which fits the geometry%s. Give --length-unit to "
            "settle it.",
            f"config.csv says that lengths are in {_WORDS[stated]}"
            if stated
            else "No config.csv gives the unit of the lengths",
            _WORDS[unit],
            "" if drawing.to_scale else f" if its coordinates are {_WORDS[grid]}",
        )
    return unit


def _speed_unit(stated: str, length: str, roads: Sequence[Road], notes: list[str]) -> str:
    unit = stated or ("mph" if length in _IMPERIAL else "km/h")
    if stated:
        notes.append(f"Speeds are in {unit}.")
    elif any(road.speed > 0 and not (road.vdf_minutes > 0 or road.vdf_mph > 0) for road in roads):
        log.warning(
            "No config.csv gives the unit of the speeds. They are taken to be in %s, to go with "
            "the lengths. Give --speed-unit to settle it.",
            unit,
        )
    return unit


def _spelt(text: str) -> str:
    return next((unit for unit, form in _SPELLINGS.items() if re.fullmatch(form, text.lower())), "")


def _unit(config: Mapping[str, str], key: str, known: Mapping[str, float]) -> str:
    text = config.get(key, "")
    if text and _spelt(text) not in known:
        raise InputError(f"config.csv: `{key}` is {text!r}. Use one of {', '.join(known)}.")
    return _spelt(text)


def _to_degrees(crs: str, points: Floats, notes: list[str]) -> Any:
    """None if the coordinates are in no known system."""
    on_earth = (abs(points) <= (180, 90)).all()
    try:
        system = CRS.from_user_input(int(crs) if crs.isdigit() else crs) if crs else None
    except ProjError:
        log.warning("config.csv: the coordinate system %r is unknown, and is not used.", crs)
        system = None
    if system and system.is_geographic == on_earth:
        return Transformer.from_crs(system, "EPSG:4326", always_xy=True)
    if system:
        log.warning("config.csv names %s, but the coordinates are not in it.", system.name)
    if look_like_degrees(points):
        notes.append("The coordinates look like longitude and latitude, and are read so.")
        return Transformer.from_crs("EPSG:4326", "EPSG:4326", always_xy=True)
    return None
