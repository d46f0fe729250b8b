"""The command that checks a scenario without running it."""

import logging
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from mrg_sumo.cli.commands import Backend, Scenario, Set, app, with_settings

if TYPE_CHECKING:
    from mrg_sumo.model import scenario as model

log = logging.getLogger(__name__)

Map = Annotated[
    Path | None,
    typer.Option(
        "--map", help="The PNG file for the map of a scheme. By default NAME-changes.png."
    ),
]


@app.command()
def check(
    scenario: Scenario, backend: Backend = None, settings: Set = None, picture: Map = None
) -> None:
    """Name a scenario's faults, its trips that cannot finish, and the memory it needs."""
    import loky

    from mrg_sumo.experiment import cautions
    from mrg_sumo.experiment.memory import Memory, gigabytes, installed
    from mrg_sumo.experiment.run_folder import file_name
    from mrg_sumo.experiment.setup import prepare
    from mrg_sumo.formats.names import counted
    from mrg_sumo.model.incidents import distinct

    found = prepare(with_settings(scenario, settings), backend, quiet=True)
    for note in found.notes:
        log.warning("%s", note)
    memory = Memory.of(found)
    workers = memory.fitting(loky.cpu_count())
    memory.check(workers)

    stuck = cautions.closed_roads(found) + cautions.blocked_background(found)
    state = f"is ready to run on {found.backend}"
    if stuck:
        state = f"can run on {found.backend}, but closed roads strand some of its trips"
    fixed = distinct(found.network, found.incidents + found.background.incidents)
    sizes = (
        counted(len(found.network.links), "link"),
        counted(len(found.agents), "agent"),
        counted(len(found.destinations), "destination"),
        counted(len(fixed) + len(found.variation.incidents), "incident"),
    )
    print(f"{found.name} {state}: {', '.join(sizes)}, horizon {found.horizon:g}.")
    draws = [cautions.drawn_link(one) for one in found.variation.incidents if one.draws_link]
    if found.scheme.changes:
        _show_changes(found, picture or Path(f"{file_name(found.name)}-changes.png"))
    elif picture:
        log.warning("%s has no [[changes]] to draw, so --map is not used.", found.name)
    if found.tolls:
        _show_tolls(found)
    _show_fuel(found)
    for line in (*stuck, *cautions.late_departures(found), *draws):
        print(line)
    print(
        f"With --workers {workers}, a run takes about {gigabytes(memory.total(workers))} of "
        f"memory, of {gigabytes(installed())}. "
        f"Delays are learned in time bins of up to {memory.time_bin:g} s."
    )


def _show_changes(scenario: "model.Scenario", picture: Path) -> None:
    from mrg_sumo.formats.files import write_atomically
    from mrg_sumo.formats.loader import named_roads
    from mrg_sumo.formats.names import counted
    from mrg_sumo.model.errors import InputError
    from mrg_sumo.model.schemes import WALKING_SPEED
    from mrg_sumo.report.changes import changes_map

    if picture.suffix.lower() != ".png":
        raise InputError(f"--map: the map is a PNG file, so {picture} must end in .png.")
    scheme = scenario.scheme
    print("Its changes:")
    for change in scheme.changes:
        size = (
            counted(len(change.turns), "turn")
            if change.turns
            else counted(len(change.links), "link")
        )
        print(f"  {change.sentence} ({size})")
    if scheme.moved_agents or scheme.moved_others:
        print(
            f"The trips of {_who(scheme.moved_agents, scheme.moved_others)} now start or end on "
            "the nearest open street. The walk is part of their travel time."
        )
    else:
        print("Every trip starts and ends where it did.")
    if walks := [agent.walk for agent in scenario.agents if agent.walk]:
        mean = sum(walks) / len(walks)
        print(
            f"The agents who walk go {mean * WALKING_SPEED:.0f} m on average, in {mean:.0f} s, "
            f"and at most {max(walks) * WALKING_SPEED:.0f} m."
        )
    if scheme.diverted_agents or scheme.diverted_others:
        who = _who(scheme.diverted_agents, scheme.diverted_others)
        print(f"The given routes of {who} are cut, and now go round.")
    for note in scheme.notes:
        print(note)
    try:
        write_atomically(picture, changes_map(named_roads(scenario), scenario))
    except OSError as error:
        log.warning("The map cannot be written to %s (%s). See --map.", picture, error.strerror)
    else:
        print(f"The changes are drawn in {picture}.")


def _show_tolls(scenario: "model.Scenario") -> None:
    from mrg_sumo.formats.names import counted
    from mrg_sumo.formats.schemes.naming import described_part

    print("Its tolls:")
    for toll in scenario.tolls.entries:
        road = described_part(toll.links, scenario.network)
        what = f"once a trip, for the cordon of {road}" if toll.once else f"on each link of {road}"
        if len(toll.links) == 1 and not toll.once:
            what = f"on {road}"
        when = "at all times"
        if toll.begin > scenario.begin or toll.end < scenario.horizon:
            begin, end = max(toll.begin, scenario.begin), min(toll.end, scenario.horizon)
            when = f"from {begin:g} s to {end:g} s"
        print(f"  {toll.price:g} {what}, {when} ({counted(len(toll.links), 'link')})")


def _show_fuel(scenario: "model.Scenario") -> None:
    from statistics import median

    from mrg_sumo.backends import backend_named

    if fuel := scenario.fuel:
        on_sumo = backend_named(scenario.backend).sumo
        source = "SUMO's emission model" if on_sumo else "the curve of [fuel]"
        price = "Fuel has no price, and so changes no trip."
        if fuel.price:
            seconds = 1000 * fuel.price / median(agent.value_of_time for agent in scenario.agents)
            price = (
                f"A litre costs {1000 * fuel.price:g}, which is worth {seconds:,.0f} s to the "
                "median agent."
            )
        print(f"Fuel and CO2 are counted by {source}. {price}")
    if scenario.speed_choice and backend_named(scenario.backend).speeds:
        print("Agents pick a cruising speed for each link, up to its limit.")


def _who(agents: int, others: int) -> str:
    from mrg_sumo.formats.names import counted

    groups = ((agents, "agent"), (others, "background vehicle"))
    return " and ".join(counted(count, noun) for count, noun in groups if count)
