"""Writes an episode so that plain `sumo` or `sumo-gui` can run it without this package."""

from itertools import groupby
from pathlib import Path

import numpy as np
from lxml import etree

from mrg_sumo.backends.base import Glosa, Plan
from mrg_sumo.backends.sumo import inputs
from mrg_sumo.backends.sumo.agents import vehicle_id
from mrg_sumo.formats import xml
from mrg_sumo.formats.sumo.options import Options, configuration
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.scenario import Scenario


def write_replay(
    scenario: Scenario, episode: Episode, folder: Path, name: str, glosa: Glosa | None = None
) -> None:
    """`folder`/`name`.sumocfg. An unfinished trip is completed by the quickest free-flow route."""
    folder.mkdir(exist_ok=True)
    plan = Plan(scenario.completed(episode.routes), departures=episode.depart.tolist(), glosa=glosa)
    options = inputs.write_episode(scenario, episode.seed, folder, plan, name=name)
    if len(episode.trace) and np.isfinite(episode.passages.speed).any():
        options |= _holding_speeds(scenario, episode, folder / f"{name}+speeds.fcd.xml")
    (folder / f"{name}.sumocfg").write_bytes(configuration(options))


def _holding_speeds(scenario: Scenario, episode: Episode, path: Path) -> Options:
    """Write each agent's speed in each step, and return the options that make her drive it.

    Waypoints will not do. They bind a car to a lane, and end at a place and not on green, so one
    who is a little late crawls through the green.
    """
    root, names = etree.Element("fcd-export"), list(map(vehicle_id, scenario.agents))
    free = [number for number, agent in enumerate(scenario.agents) if not agent.bound]
    trace = episode.trace[np.isin(episode.trace[:, 1], free)]
    for time, rows in groupby(trace.tolist(), key=lambda row: row[0]):
        step = xml.add(root, "timestep", {"time": time})
        for _, agent, speed in rows:
            xml.add(step, "vehicle", {"id": names[int(agent)], "speed": round(speed, 4)})
    path.write_bytes(xml.serialise(root))
    return {
        "device.fcd-replay.files": path.name,
        "device.fcd-replay.consistency": "speed",
        "route-steps": str(scenario.horizon),  # SUMO reads that file so far ahead, and not at 0
        "collision.action": "none",  # she keeps to her speeds, whatever is in her way
        "aggregate-warnings": "3",  # SUMO remarks of each agent that the file gives no lane
    }
