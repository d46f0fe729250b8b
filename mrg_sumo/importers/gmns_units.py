"""The units of a GMNS network, from its config and its geometry. In real files they disagree."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from pyproj import CRS, Geod, Transformer
from pyproj.exceptions import ProjError

from mrg_sumo.formats.geography import look_like_degrees
from mrg_sumo.formats.gmns import Road
from mrg_sumo.importers.tntp import METRES
from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.errors import InputError

SPEEDS = {"km/h": 1 / 3.6, "mph": METRES["mi"] / 3600, "m/s": 1.0}
_WORDS = {"m": "metres", "km": "kilometres", "ft": "feet", "mi": "miles"}
_SPELLINGS = {
    "meter": "m", "metre": "m", "kilometer": "km", "kilometre": "km", "foot": "ft", "feet": "ft",
    "mile": "mi", "kph": "km/h", "kmh": "km/h", "kmph": "km/h", "mi/h": "mph", "mps": "m/s",
}  # fmt: skip
_IMPERIAL = ("ft", "mi", "mph")
_FITS = 1.25  # the factor within which lengths agree with the geometry; a mile is 1.6 km


@dataclass(frozen=True)
class Units:
    length: float
    speed: float
    coordinate: float
    """The metres in a unit of the coordinates, unless `to_degrees` is known."""
    to_degrees: Any
    notes: list[str]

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
    config: Mapping[str, str], roads: Sequence[Road], length: str | None, speed: str | None
) -> Units:
    """`length` and `speed` are the user's own word, which goes before all else."""
    for option, unit, known in (("length", length, METRES), ("speed", speed, SPEEDS)):
        if unit and unit not in known:
            raise InputError(f"--{option}-unit must be one of {', '.join(known)}.")
    stated, short = (_unit(config, key, METRES) for key in ("long_length", "short_length"))
    stated_speed, notes = speed or _unit(config, "speed", SPEEDS), list[str]()
    to_degrees = _to_degrees(config.get("crs", ""), np.array([r.points[0] for r in roads]), notes)
    imperial = (length or stated or short or stated_speed) in _IMPERIAL
    drawn = Units(1, 1, 1, to_degrees, notes)
    sample = [road for road in roads[:: 1 + len(roads) // 2000] if road.length > 0]
    ratios = [metres / road.length for road in sample if (metres := drawn.metres(road.points))]
    ratio = float(np.median(ratios)) if ratios else np.nan
    # Coordinates in no known system are in metres or in feet.
    grids = ["m"] if to_degrees else ["ft", "m"] if imperial else ["m", "ft"]
    fits = [
        (unit, grid)
        for grid in grids
        for unit in METRES
        if 1 / _FITS < ratio * METRES[grid] / METRES[unit] < _FITS
    ]
    unit, grid = next((fit for fit in fits if fit[0] == (length or stated)), ("", grids[0]))
    if unit:
        notes.append(f"Lengths are in {_WORDS[unit]}, which agrees with the geometry.")
    elif fits and not length:
        unit, grid = fits[0]
        said = f"config.csv says {_WORDS[stated]}" if stated else "No config.csv gives their unit"
        guess = "" if to_degrees else f", if its coordinates are {_WORDS[grid]}"
        notes.append(f"Lengths are in {_WORDS[unit]}, by the geometry{guess}. {said}.")
    elif unit := length or stated:
        doubt = "; the geometry does not bear that out" if ratios else ""
        notes.append(f"Lengths are in {_WORDS[unit]}, as stated{doubt}.")
    elif sample:
        raise InputError(
            "neither config.csv nor the geometry gives the unit of length. Give --length-unit."
        )
    else:
        unit = "m"
    pace = stated_speed or ("mph" if unit in _IMPERIAL else "km/h")
    guess = "" if stated_speed else ", to go with the lengths; --speed-unit says otherwise"
    notes.append(f"Speeds are in {pace}{guess}.")
    return Units(METRES[unit], SPEEDS[pace], METRES[grid], to_degrees, notes)


def _unit(config: Mapping[str, str], key: str, known: Mapping[str, float]) -> str:
    text = config.get(key, "").lower()
    unit = _SPELLINGS.get(text) or _SPELLINGS.get(text.removesuffix("s"), text)
    if unit and unit not in known:
        raise InputError(f"config.csv: `{key}` is {text!r}. Use one of {', '.join(known)}.")
    return unit


def _to_degrees(crs: str, points: Floats, notes: list[str]) -> Any:
    """None if the coordinates are in no known system."""
    on_earth = (abs(points) <= (180, 90)).all()
    try:
        system = CRS.from_user_input(int(crs) if crs.isdigit() else crs) if crs else None
    except ProjError:
        notes.append(f"The coordinate system {crs!r} is unknown, and is not used.")
        system = None
    if system and system.is_geographic == on_earth:
        return Transformer.from_crs(system, "EPSG:4326", always_xy=True)
    if system:
        notes.append(f"The coordinates are not in {system.name}, which config.csv names.")
    if look_like_degrees(points):
        notes.append("The coordinates look like longitude and latitude, and are read so.")
        return Transformer.from_crs("EPSG:4326", "EPSG:4326", always_xy=True)
    return None
