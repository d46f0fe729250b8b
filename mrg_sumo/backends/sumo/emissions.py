"""Fuel and CO2 from SUMO's own emission model, which goes by each vehicle's emission class."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np
from lxml import etree

from mrg_sumo.formats.sumo.options import Options, is_on
from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.scenario import Scenario

_PROBABILITY, _DETERMINISTIC = "device.emissions.probability", "device.emissions.deterministic"


def emission_options(own: Mapping[str, str], everyone: bool = True) -> Options:
    """Hand out the emissions device, on top of the user's `own` options. Agents ask for theirs."""
    # The user's other devices stay with the same vehicles only if as many numbers are drawn.
    draws = float(own.get(_PROBABILITY, -1)) >= 0 and not is_on(own.get(_DETERMINISTIC))
    return {
        _PROBABILITY: "1" if everyone else "0",
        _DETERMINISTIC: "false" if draws else "true",
        "emissions.volumetric-fuel": "true",
        "tripinfo-output.write-unfinished": "true",
    }


class Meter:
    """What the steered agents burn in each step, which tells on which link they burnt it."""

    def __init__(self, scenario: Scenario) -> None:
        self._scenario = scenario
        self._readings = defaultdict[int, list[tuple[float, float]]](list)

    def read(self, sumo: Any, agent: int, name: str, time: float) -> None:
        """After the step at `time`."""
        # SUMO gives a large negative number for one who is being teleported.
        self._readings[agent].append((time, max(sumo.vehicle.getFuelConsumption(name), 0.0)))

    def counted(self, episode: Episode, trips: Path, numbers: Mapping[str, int]) -> Episode:
        """With the totals from SUMO's record of the `trips`, shared out among the agents' links."""
        fuel, co2 = np.zeros((2, len(episode.depart)))
        for _, trip in etree.iterparse(trips, tag="tripinfo"):
            number, emitted = numbers.get(trip.attrib["id"]), trip.find("emissions")
            if number is not None and emitted is not None:
                fuel[number] = float(emitted.attrib["fuel_abs"])
                co2[number] = float(emitted.attrib["CO2_abs"]) / 1000
            trip.clear()
        passages = episode.passages
        on_links = np.zeros(len(passages.link))
        leave = np.where(np.isnan(passages.leave), episode.end, passages.leave)
        for agent in range(episode.agents):
            rows = slice(*passages.bounds[agent : agent + 2])
            if rows.start == rows.stop:
                continue
            lengths = self._scenario.network.lengths[passages.link[rows]]
            shares = self._measured(agent, leave[rows])
            if not shares.any():
                shares = self._by_the_curve(lengths, leave[rows] - passages.enter[rows])
            if not shares.any():
                shares = lengths
            on_links[rows] = fuel[agent] * shares / shares.sum()
        return replace(episode, fuel=fuel, co2=co2, passages=replace(passages, fuel=on_links))

    def _measured(self, agent: int, leave: Floats) -> Floats:
        """[her links]. She can no longer be asked about her last step, so it repeats one."""
        if agent not in self._readings:
            return np.zeros(len(leave))
        times, rates = np.array(self._readings[agent]).T
        rates[0] = 0.0  # she does not move in the step in which she gets in
        places = np.searchsorted(leave[:-1], times - self._scenario.step / 2)
        shares = np.bincount(places, rates, len(leave))
        shares[-1] += rates[-1]
        return np.asarray(shares, float)

    def _by_the_curve(self, lengths: Floats, seconds: Floats) -> Floats:
        fuel = self._scenario.fuel
        assert fuel is not None
        speeds = lengths / np.maximum(seconds, self._scenario.step)
        return np.asarray(fuel.idle * seconds + fuel.per_metre(speeds) * lengths)
