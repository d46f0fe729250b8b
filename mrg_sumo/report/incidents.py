"""A run's incidents as the report tells them: in a table, and as the periods to map."""

from collections.abc import Sequence
from math import inf

from mrg_sumo.model.incidents import Incident
from mrg_sumo.model.network import Link
from mrg_sumo.report.data import RunData

_MOST_ROWS = 200
_MOST_SPELLS = 4  # with more, some incident is on before, during and after any other
_BRIEF = 0.02  # of the agents' time on the road


def incident_table(data: RunData) -> list[tuple[str, str, str, str]]:
    """The link, beginning, end and effect of the longest incidents, in order of time."""
    scenario, clock = data.scenario, data.clock
    longest = sorted(data.incidents, key=lambda one: one.begin - one.end)[:_MOST_ROWS]
    return [
        (
            data.link_name(one.link),
            clock.moment(one.begin) if one.begin > scenario.begin else "the start",
            clock.moment(one.end) if one.end < scenario.horizon else "the end",
            _effect(one, scenario.network.links[one.link]),
        )
        for one in sorted(longest, key=lambda one: (one.begin, one.end))
    ]


def _effect(incident: Incident, link: Link) -> str:
    if incident.closed:
        return "closed" if incident.closed == "hard" else "closed to through traffic"
    if incident.lanes >= link.lanes or incident.capacity == 0:
        return "closed"
    effects = [f"{incident.lanes} of {link.lanes} lanes closed"] * bool(incident.lanes)
    effects += [f"at most {incident.speed:.3g} m/s"] * (incident.speed < inf)
    effects += [f"at most {incident.capacity:.3g} veh/s"] * (incident.capacity < inf)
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
    before = [("before the incident", max(first, begin - 2 * quarter), begin)] * (begin > first)
    during = "during it" if before else "during the incident"
    if end == last:
        return [*before, (during, begin, end)]
    return [
        *before,
        (during, begin + quarter / 2, end - 1.5 * quarter),
        ("at its end", end - quarter, end + quarter),
    ]
