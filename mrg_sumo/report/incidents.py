"""A run's incidents as the report tells them: in a table, and as the periods to map."""

from collections.abc import Sequence
from math import inf

from mrg_sumo.formats.names import listed
from mrg_sumo.model.incidents import Incident, distinct
from mrg_sumo.model.network import Link
from mrg_sumo.report.data import RunData

_MOST_ROWS = 200
_MOST_SPELLS = 4  # with more, some incident is on before, during and after any other
_BRIEF = 0.02  # of the agents' time on the road


def incident_count(data: RunData) -> int:
    return len(distinct(data.scenario.network, data.incidents))


def incident_table(data: RunData) -> list[tuple[str, str, str, str]]:
    """The place, beginning, end and effect of the longest incidents, in order of time."""
    incidents = distinct(data.scenario.network, data.incidents)
    longest = sorted(incidents, key=lambda parts: parts[0].begin - parts[0].end)[:_MOST_ROWS]
    in_order = sorted(longest, key=lambda parts: (parts[0].begin, parts[0].end))
    return [_row(data, parts) for parts in in_order]


def _row(data: RunData, parts: Sequence[Incident]) -> tuple[str, str, str, str]:
    scenario, clock, first = data.scenario, data.clock, parts[0]
    links = [scenario.network.links[part.link] for part in parts]
    place = data.link_name(first.link)
    if len(links) > 1:
        place = f"{links[0].name}, {len(links)} links: {listed(link.id for link in links)}"
    if first.remark:
        place += f" ({first.remark})"
    return (
        place,
        clock.moment(first.begin) if first.begin > scenario.begin else "the start",
        clock.moment(first.end) if first.end < scenario.horizon else "the end",
        "; ".join(dict.fromkeys(_effect(first, link) for link in links)),
    )


def _effect(incident: Incident, link: Link) -> str:
    if incident.closed:
        return "closed" if incident.closed == "hard" else "closed to through traffic"
    if incident.lanes >= link.lanes or incident.capacity == 0:
        return "closed"
    effects = []
    if incident.lanes:
        effects.append(f"{incident.lanes} of {link.lanes} lanes closed")
    if incident.speed < inf:
        effects.append(f"at most {incident.speed:.3g} m/s")
    if incident.capacity < inf:
        effects.append(f"at most {incident.capacity:.3g} veh/s")
    return ", ".join(effects)


def periods(
    incidents: Sequence[Incident], first: float, last: float
) -> list[tuple[str, float, float]]:
    """Before, during and at the end of the main incident, while agents were about.

    That is the longest of those that begin or end between `first` and `last`. If there is none,
    or too many for one to stand out, there is a single period.
    """
    spells = {(max(one.begin, first), min(one.end, last)) for one in incidents} - {(first, last)}
    lasting = sorted((a, b) for a, b in spells if b - a > _BRIEF * (last - first))
    if not 0 < len(lasting) <= _MOST_SPELLS:
        return [("all trips", first, last)]
    begin, end = max(lasting, key=lambda spell: spell[1] - spell[0])
    quarter = (end - begin) / 4
    before = []
    if begin > first:
        before.append(("before the incident", max(first, begin - 2 * quarter), begin))
    during = "during it" if before else "during the incident"
    if end == last:
        return [*before, (during, begin, end)]
    return [
        *before,
        (during, begin + quarter / 2, end - 1.5 * quarter),
        ("at its end", end - quarter, end + quarter),
    ]
