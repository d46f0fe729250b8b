"""Writes an episode so that plain `sumo` or `sumo-gui` can run it without this package."""

from pathlib import Path

from mrg_sumo.backends.base import Glosa, Plan
from mrg_sumo.backends.sumo import inputs
from mrg_sumo.backends.sumo.waypoints import with_waypoints
from mrg_sumo.formats.sumo.options import configuration
from mrg_sumo.model.episode import Episode
from mrg_sumo.model.scenario import Scenario


def write_replay(
    scenario: Scenario, episode: Episode, folder: Path, name: str, glosa: Glosa | None = None
) -> None:
    """`folder`/`name`.sumocfg. An unfinished trip is completed by the quickest free-flow route."""
    folder.mkdir(exist_ok=True)
    plan = Plan(scenario.completed(episode.routes), departures=episode.depart.tolist(), glosa=glosa)
    options = inputs.write_episode(scenario, episode.seed, folder, plan, name=name)
    if len(episode.waypoints):
        routes = folder / inputs.agents_file(name)
        routes.write_bytes(with_waypoints(routes.read_bytes(), scenario, episode.waypoints))
    (folder / f"{name}.sumocfg").write_bytes(configuration(options))
