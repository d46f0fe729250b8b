"""Each link's length, speed and capacity in metres, seconds and vehicles."""

import logging
import math
import statistics
from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from mrg_sumo.formats.gmns import Road
from mrg_sumo.formats.names import listed
from mrg_sumo.formats.periods import Period
from mrg_sumo.importers.gmns.units import SPEEDS, Units
from mrg_sumo.importers.tntp import METRES

log = logging.getLogger(__name__)

# For a link that lacks them: vehicles an hour in a lane, and metres a second.
_CAPACITY, _SPEED = 1800.0, 50 / 3.6
_MOST_IN_A_LANE = 2600.0  # vehicles an hour; the Highway Capacity Manual's best is 2,400
_VEHICLE_SPACE = 7.5  # metres of lane in a jam, as on SUMO
_TIMES_AGREE = 1.5  # a factor; a mile is 1.6 km


class LinkSupply(NamedTuple):
    length: float
    speed: float
    capacity: float
    jam_density: float
    wave_speed: float
    lanes: int


class Supply:
    def __init__(self, roads: Sequence[Road], units: Units) -> None:
        self._roads, self._units = roads, units
        wide = [r for r in roads if r.lanes > 1 and r.capacity > 0 and not r.connector]
        # One such link may be a slip. Where they are the rule, the column is for whole links.
        self._whole_links = 2 * sum(map(_fits_only_a_link, wide)) > len(wide)

    def of(self, road: Road) -> LinkSupply:
        length, speed = self._length(road), self._posted_speed(road)
        if road.vdf_minutes > 0:
            seconds = 60 * road.vdf_minutes
            length = length or speed * seconds
            speed = length / seconds
        lanes, flow = _lanes(road), self._hourly(road) / 3600
        # A triangular fundamental diagram through that capacity, with waves no faster than cars.
        jam = max(lanes / _VEHICLE_SPACE, 2 * flow / speed)
        wave = flow / (jam - flow / speed)
        return LinkSupply(length, speed, flow, jam, wave, math.ceil(lanes))

    def _length(self, road: Road) -> float:
        if road.vdf_miles > 0:
            return road.vdf_miles * METRES["mi"]
        if math.isnan(road.length):
            return self._units.metres(road.points)
        return road.length * self._units.length

    def _posted_speed(self, road: Road) -> float:
        if road.vdf_mph > 0:
            return road.vdf_mph * SPEEDS["mph"]
        return road.speed * self._units.speed if road.speed > 0 else _SPEED

    def _hourly(self, road: Road) -> float:
        if road.vdf_capacity > 0:
            return road.vdf_capacity
        if self._is_for_the_link(road):
            return road.capacity
        return _lanes(road) * (road.capacity if road.capacity > 0 else _CAPACITY)

    def _is_for_the_link(self, road: Road) -> bool:
        if road.vdf_capacity > 0 or road.connector or not (road.lanes > 1 and road.capacity > 0):
            return False
        return self._whole_links or _fits_only_a_link(road)

    def review(self, where: Path, period: Period) -> list[str]:
        """Warn of the values that were guessed or look wrong, and return notes on the rest."""
        doubts = self._time_doubts() | self._capacity_doubts(period)
        for doubt, doubted in doubts.items():
            if doubted:
                names = listed(road.id or f"{road.source} to {road.target}" for road in doubted)
                log.warning("%s: %s: %s.", where, doubt, names)
        roads = self._roads
        counts = {
            "have no length, and got their geometry's": sum(
                math.isnan(r.length) and not r.vdf_miles > 0 for r in roads
            ),
            "have no lanes, and got one": sum(math.isnan(r.lanes) for r in roads),
            "take their time from VDF_fftt, in minutes": sum(r.vdf_minutes > 0 for r in roads),
            "take their capacity from VDF_cap, for all lanes and an hour": sum(
                r.vdf_capacity > 0 for r in roads
            ),
        }
        notes = [f"{count:,} links {what}." for what, count in counts.items() if count]
        if any(
            r.capacity > 0 and not (r.vdf_capacity > 0 or self._is_for_the_link(r)) for r in roads
        ):
            notes.insert(0, "Capacities are for each lane and hour.")
        return notes

    def _time_doubts(self) -> dict[str, list[Road]]:
        unknown = [
            r for r in self._roads if not (r.speed > 0 or r.vdf_mph > 0 or r.vdf_minutes > 0)
        ]
        doubts = {f"these links have no speed, and got {_SPEED * 3.6:.0f} km/h": unknown}
        both = [r for r in self._roads if r.vdf_minutes > 0 and r.speed > 0 and r.length > 0]
        ratios = [60 * r.vdf_minutes * self._posted_speed(r) / self._length(r) for r in both]
        ratio = statistics.median(ratios) if ratios else 1.0
        if not 1 / _TIMES_AGREE < ratio < _TIMES_AGREE:
            doubt = (
                f"VDF_fftt is read as minutes and is used, but it is about {ratio:.3g} times the "
                "length over the speed, on these links"
            )
            doubts[doubt] = both
        return doubts

    def _capacity_doubts(self, period: Period) -> dict[str, list[Road]]:
        # A connector is often given a huge capacity, so that it holds nobody up.
        roads = [road for road in self._roads if not road.connector]
        with_vdf = [road for road in roads if road.vdf_capacity > 0]
        hours = (period[1] - period[0]) / 3600
        doubts = {
            f"these links have no capacity, or 0, and got {_CAPACITY:,.0f} a lane and hour": [
                r for r in self._roads if not (r.capacity > 0 or r.vdf_capacity > 0)
            ],
            "`capacity` should be for one lane, but looks like the whole link's, and is read so "
            "on these links": [r for r in roads if self._is_for_the_link(r)],
            f"these links carry over {_MOST_IN_A_LANE:,.0f} an hour in a lane, which no road "
            "does. Their capacity may be for a day, or their lanes missing": [
                r for r in roads if self._hourly(r) > _MOST_IN_A_LANE * _lanes(r)
            ],
            "VDF_cap is read as the whole link's, but may be a lane's where it repeats "
            "`capacity`. If so, remove the column. That is on these links": [
                r
                for r in with_vdf
                if r.lanes > 1 and r.vdf_capacity == r.capacity <= _MOST_IN_A_LANE
            ],
        }
        if hours != 1:
            doubt = (
                f"VDF_cap is read as hourly, but may be for all {hours:g} hours. If so, divide "
                f"the column by {hours:g} and import again. That is on these links"
            )
            doubts[doubt] = with_vdf
        return doubts


def _lanes(road: Road) -> float:
    return 1.0 if math.isnan(road.lanes) else road.lanes


def _fits_only_a_link(road: Road) -> bool:
    """Whether its capacity is more than one lane carries, but not more than all of them do."""
    return _MOST_IN_A_LANE < road.capacity <= _MOST_IN_A_LANE * road.lanes
