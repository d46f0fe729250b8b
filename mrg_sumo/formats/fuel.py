"""A scenario file's [fuel] and `speed_choice`, checked against its other keys."""

from mrg_sumo.formats.scenario_file import ScenarioFile
from mrg_sumo.model.errors import Faults
from mrg_sumo.model.fuel import Fuel


def read_fuel(spec: ScenarioFile, where: object, faults: Faults) -> Fuel | None:
    """A design for CO2 counts fuel even without the table."""
    if spec.speed_choice and spec.static:
        faults.add(
            f"{where}: speed_choice: in a static game a link's time follows from its load alone, "
            "so there is no speed to choose. Leave out `speed_choice` or `static`."
        )
    if spec.fuel is None:
        return Fuel() if spec.design and spec.design.objective == "co2" else None
    cure = "Leave out `price`: fuel and CO2 are still counted."
    if spec.fuel.price and spec.static:
        faults.add(
            f"{where}: fuel.price: a static game has no stops and queues to price the fuel of. "
            f"{cure}"
        )
    elif spec.fuel.price and spec.reward == "distance":
        faults.add(
            f'{where}: fuel.price: fuel is weighed against time, which reward = "distance" leaves '
            f"out. {cure}"
        )
    return Fuel(**spec.fuel.model_dump())
