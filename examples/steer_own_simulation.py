"""Steer some vehicles of your own SUMO simulation with a trained policy.

    python steer_own_simulation.py RUN_FOLDER my.sumocfg --prefix av [--traci]

The vehicles whose ids start with the prefix are steered, and their mean trip is printed.
"""

import argparse
import importlib
from statistics import fmean

from sumolib import checkBinary

import mrg_sumo

parser = argparse.ArgumentParser(description=__doc__)
parser.add_argument("run", help="a run folder, trained on the same network")
parser.add_argument("config", help="a .sumocfg file")
parser.add_argument("--method", default="mf-dql")
parser.add_argument("--prefix", default="", help="of the ids of the vehicles to steer")
parser.add_argument("--traci", action="store_true", help="use SUMO's socket, not libsumo")
arguments = parser.parse_args()


def is_steered(vehicle_id: str) -> bool:
    return vehicle_id.startswith(arguments.prefix)


policy = mrg_sumo.Run(arguments.run).policy(arguments.method)
sumo = importlib.import_module("traci" if arguments.traci else "libsumo")
sumo.start([checkBinary("sumo"), "-c", arguments.config, "--no-warnings"])
steering = mrg_sumo.attach(policy, sumo, vehicles=is_steered)

end = sumo.simulation.getEndTime()  # -1 if the configuration has none
due, trips = {}, []
while sumo.simulation.getMinExpectedNumber() and not 0 <= end <= sumo.simulation.getTime():
    now = sumo.simulation.getTime()
    sumo.simulationStep()
    steering.step()
    for name in filter(is_steered, sumo.simulation.getDepartedIDList()):
        due[name] = now - sumo.vehicle.getDepartDelay(name)
    for name in filter(is_steered, sumo.simulation.getArrivedIDList()):
        trips.append(now - due[name])
sumo.close()

print(f"{len(trips)} of {len(due)} arrived, with a mean trip of {fmean(trips):.1f} s")
