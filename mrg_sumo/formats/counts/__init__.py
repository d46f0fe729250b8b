"""Traffic counts: as SUMO writes them, or in a table of places, periods and counts."""

import logging
from collections.abc import Mapping
from functools import partial
from pathlib import Path

from mrg_sumo.formats import xml
from mrg_sumo.formats.counts.detectors import Detector
from mrg_sumo.formats.counts.readings import added_up
from mrg_sumo.formats.counts.sites import Sites
from mrg_sumo.formats.counts.sumo import sumo_readings
from mrg_sumo.formats.counts.table import table_readings
from mrg_sumo.formats.files import decode, read_bytes
from mrg_sumo.formats.periods import Period
from mrg_sumo.formats.sumo.documents import Document
from mrg_sumo.formats.workbooks import from_table
from mrg_sumo.model.counts import Count
from mrg_sumo.model.network import Network

log = logging.getLogger(__name__)

_WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf")


def read_counts(
    path: Path,
    network: Network,
    period: Period | None = None,
    table: str | None = None,
    net: Document | None = None,
    detectors: Mapping[str, Detector] | None = None,
) -> tuple[Count, ...]:
    """One count for each place and period, with its lanes and classes added up.

    `period` is for a table without times, and `table` names a sheet or an XML attribute. `net` is
    the network's SUMO file, which also holds the ways that are closed to the agents.
    """
    data, sites = read_bytes(path), Sites(network, net, path)
    if not data.startswith(_WORKBOOK_MARKS) and decode(data, path).lstrip().startswith("<"):
        readings = sumo_readings(xml.parse(data, path), path, sites, table, detectors or {})
    else:
        readings = from_table(path, partial(table_readings, sites=sites, period=period), table)
    sites.warn()
    if period and any((one.count.begin, one.count.end) != period for one in readings):
        log.warning("%s: has times of its own, so --period is not used.", path)
    return added_up(readings, network, path)
