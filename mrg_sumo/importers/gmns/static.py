"""What `import-gmns --static` adds: BPR times and tolls."""

import logging
import math
from collections.abc import Mapping
from pathlib import Path

from mrg_sumo.formats.gmns import Road
from mrg_sumo.formats.names import counted
from mrg_sumo.formats.periods import Period
from mrg_sumo.importers.tolls import toll_entries

log = logging.getLogger(__name__)

BPR_COLUMNS = ("b", "power", "static_capacity")
_ALPHA, _BETA = 0.15, 4.0  # the Bureau of Public Roads' own
_MONEY_AN_HOUR = 10.0


def bpr_cells(road: Road, capacity: float, period: Period) -> tuple[float, float, float]:
    """`capacity` is in vehicles a second. All who depart in the period count against it."""
    alpha = _ALPHA if math.isnan(road.vdf_alpha) else road.vdf_alpha
    beta = _BETA if math.isnan(road.vdf_beta) else road.vdf_beta
    return alpha, beta, capacity * (period[1] - period[0])


def static_keys(
    links: Mapping[str, Road], period: Period, where: Path, notes: list[str]
) -> dict[str, object]:
    """Those of scenario.toml."""
    hours = (period[1] - period[0]) / 3600
    notes.append(f"It is a static game, with BPR times and the capacities of {hours:g} h.")
    if lacking := sum(math.isnan(road.vdf_alpha + road.vdf_beta) for road in links.values()):
        notes.append(
            f"Where VDF_alpha or VDF_beta is missing, on {counted(lacking, 'link')}, "
            f"it is {_ALPHA:g} or {_BETA:g}."
        )
    keys: dict[str, object] = {"backend": "delay", "static": True}
    if tolls := toll_entries({name: road.toll for name, road in links.items()}):
        keys |= {"value_of_time": _MONEY_AN_HOUR / 3600, "tolls": tolls}
        log.warning(
            "%s: has tolls and no value of time, so an hour is taken to be worth %g. Set "
            "`value_of_time` in scenario.toml, in money a second.",
            where,
            _MONEY_AN_HOUR,
        )
    return keys
