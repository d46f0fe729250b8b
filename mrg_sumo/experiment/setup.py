"""Settles what is to run, and refuses what cannot, before any work is done or file written."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from os import PathLike

from mrg_sumo.backends import BACKENDS, backend_named
from mrg_sumo.backends.sumo.preflight import preflight
from mrg_sumo.experiment.run_folder import file_name
from mrg_sumo.formats.loader import read_scenario
from mrg_sumo.methods import METHODS, method_named
from mrg_sumo.methods.mfdql.settings import settings_of
from mrg_sumo.methods.user import Policy, UserStrategy
from mrg_sumo.model.errors import Faults, InputError
from mrg_sumo.model.scenario import Scenario

Source = Scenario | str | PathLike[str]


def prepare(source: Source, backend: str | None = None, traci: bool = False) -> Scenario:
    """The scenario on the backend that will run it."""
    scenario = source if isinstance(source, Scenario) else read_scenario(source)
    scenario = replace(scenario, backend=backend or scenario.backend)
    if traci:
        scenario = replace(scenario, connection="traci")
    faults = Faults()
    with faults.at():
        settings_of(scenario)
    with faults.at():
        if backend_named(scenario.backend).sumo:
            preflight(scenario)
    faults.raise_any()
    return scenario


def choose_methods(
    scenario: Scenario, methods: Sequence[str | Policy] | str | None
) -> dict[str, UserStrategy | None]:
    """The methods by name, in order; a user's policy comes with its strategy."""
    on_sumo = BACKENDS[scenario.backend].sumo
    if methods is None:
        methods = ("mf-dql", "shortest", "reroute", "dua")
    elif isinstance(methods, str):
        methods = [name.strip() for name in methods.split(",") if name.strip()]
    chosen: list[tuple[str, UserStrategy | None]] = []
    for method in methods:
        if isinstance(method, str):
            if method_named(method).needs_sumo and not on_sumo:
                raise InputError(f"the method {method} needs SUMO, not {scenario.backend}.")
            chosen.append((method, None))
        elif isinstance(method, Policy) and not isinstance(method, type):
            strategy = UserStrategy(method)
            if strategy.name in METHODS:
                raise InputError(
                    f"{strategy.name!r} is a built-in method; give your policy another name."
                )
            chosen.append((strategy.name, strategy))
        else:
            raise InputError(f"{method!r} is neither a method name nor an object with choose().")
    if not chosen:
        raise InputError(f"no method was given. There are: {', '.join(METHODS)}.")
    name, uses = Counter(file_name(name).lower() for name, _ in chosen).most_common(1)[0]
    if uses > 1:
        raise InputError(f"the method {name!r} is given {uses} times.")
    return dict(chosen)


def check_counts(**counts: tuple[int | None, int, int]) -> None:
    """Each of `counts` is (value, least, most); None stands for the default."""
    for name, (value, least, most) in counts.items():
        if value is not None and not least <= value <= most:
            raise InputError(f"{name} must be from {least} to {most:,}, not {value}.")
