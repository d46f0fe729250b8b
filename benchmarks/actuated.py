"""Writes `manhattan-accident` with actuated signals: `python benchmarks/actuated.py FOLDER`.

Its greens last from 5 to 50 s, as the traffic calls for, so no policy can learn them by the clock.
"""

import sys
from pathlib import Path

from lxml import etree

from mrg_sumo import Scenario, load_scenario
from mrg_sumo.formats.sumo.files import sumo_files


def actuated(scenario: Scenario) -> dict[str, bytes]:
    """Its files, with every signal actuated."""
    name = sumo_files(scenario).network
    net = etree.fromstring(scenario.files[name])
    for signal in net.iter("tlLogic"):
        signal.set("type", "actuated")
        for phase in signal.iter("phase"):
            if "y" not in phase.attrib["state"]:
                phase.attrib.update({"minDur": "5", "maxDur": "50"})
    return {**scenario.files, name: etree.tostring(net)}


if __name__ == "__main__":
    (folder := Path(sys.argv[1])).mkdir()
    for file, data in actuated(load_scenario("manhattan-accident")).items():
        (folder / file).write_bytes(data)
