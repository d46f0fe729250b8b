"""The command that checks a scenario without running it."""

import logging

from mrg_sumo.cli.commands import Backend, Scenario, Set, app, with_settings

log = logging.getLogger(__name__)


@app.command()
def check(scenario: Scenario, backend: Backend = None, settings: Set = None) -> None:
    """Name a scenario's faults, its trips that cannot finish, and the memory it needs."""
    import loky

    from mrg_sumo.experiment import cautions
    from mrg_sumo.experiment.memory import Memory, gigabytes, installed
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
    for line in (*stuck, *cautions.late_departures(found), *draws):
        print(line)
    print(
        f"With --workers {workers}, a run takes about {gigabytes(memory.total(workers))} of "
        f"memory, of {gigabytes(installed())}. "
        f"Delays are learned in time bins of up to {memory.time_bin:g} s."
    )
