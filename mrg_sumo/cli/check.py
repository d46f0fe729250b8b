"""The command that checks a scenario without running it."""

from mrg_sumo.cli.commands import Backend, Scenario, app


@app.command()
def check(scenario: Scenario, backend: Backend = None) -> None:
    """Name all the faults of a scenario, and the memory it needs, without running it."""
    import loky

    from mrg_sumo.experiment.memory import Memory, gigabytes, installed
    from mrg_sumo.experiment.setup import prepare

    found = prepare(scenario, backend)
    memory = Memory.of(found)
    memory.check(workers := memory.fitting(loky.cpu_count()))
    incidents = found.incidents, found.variation.incidents, found.background.incidents
    print(
        f"{found.name} is ready to run on {found.backend}: {len(found.network.links)} links, "
        f"{len(found.agents)} agents, {len(found.destinations)} destinations, "
        f"{sum(map(len, incidents))} incidents, "
        f"horizon {found.horizon:g}.\n"
        f"With --workers {workers}, a run takes about {gigabytes(memory.total(workers))} of "
        f"memory, of {gigabytes(installed())}. "
        f"Delays are learned in time bins of up to {memory.time_bin:g} s."
    )
