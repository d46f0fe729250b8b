"""Small SUMO simulations as users have them, and plain `sumo` as the judge of what they mean."""

from pathlib import Path

import numpy as np
from lxml import etree

from mrg_sumo import load_scenario
from mrg_sumo.experiment.setup import prepare
from mrg_sumo.experiment.workers import play
from mrg_sumo.formats.sumo.options import configuration
from mrg_sumo.formats.sumo.programs import run_program
from mrg_sumo.importers.sumo import SumoOptions, import_sumo
from mrg_sumo.methods.baselines.shortest import Original
from tests.helpers import build_network

#   s - a - b - c - t      Every street is two-way. The top one has two lanes each way, and a
#       |   |   |          signal at b. From b to g there is a cycleway.
#       d - e - f
_NODES = {
    "s": (-200, 0), "a": (0, 0), "b": (200, 0), "c": (400, 0), "t": (600, 0),
    "d": (0, -150), "e": (200, -150), "f": (400, -150), "g": (200, 150),
}  # fmt: skip
TOP, BOTTOM = "sa ab bc ct", "sa ad de ef fc ct"
SEED = 7


def build_blocks(folder, options=()):
    nodes = "".join(f'<node id="{n}" x="{x}" y="{y}"/>' for n, (x, y) in _NODES.items())
    nodes = nodes.replace('id="b"', 'id="b" type="traffic_light"')
    edges = '<edge id="bg" from="b" to="g" allow="bicycle"/>'
    for lanes, streets in ((2, "sa ab bc ct"), (1, "ad de ef fc be")):
        for a, b in (ends for street in streets.split() for ends in (street, street[::-1])):
            edges += f'<edge id="{a}{b}" from="{a}" to="{b}" numLanes="{lanes}" speed="14"/>'
    return build_network(folder, nodes, edges, options=options)


def rerouter(closing, edges="sa", begin=0, end=1000):
    return f'<rerouter id="r" edges="{edges}"><interval begin="{begin}" end="{end}">{closing}</interval></rerouter>'


class Simulation:
    """A folder with a.sumocfg. Options are keywords, with _ for - and __ for a full stop."""

    def __init__(self, folder, network, routes, additional="", files=(), **options):
        self.folder = Path(folder)
        self.folder.mkdir(exist_ok=True)
        files = {
            "r.xml": f"<routes>{routes}</routes>",
            "a.xml": f"<additional>{additional}</additional>",
        } | dict(files)
        for name, text in files.items():
            (self.folder / name).write_text(text, encoding="utf-8")
        inputs = {"net_file": network, "route_files": "r.xml", "additional_files": "a.xml"}
        options = {
            name.replace("__", ".").replace("_", "-"): str(value)
            for name, value in (inputs | {"seed": SEED} | options).items()
        }
        self.config, self.out = self.folder / "a.sumocfg", self.folder / "out"
        self.config.write_bytes(configuration(options))

    def plain(self, config=None):
        """The attributes of each trip that plain `sumo` runs, by id."""
        output = ["--tripinfo-output", "plain.xml", "--tripinfo-output.write-undeparted"]
        run_program("sumo", ["-c", str(config or self.config), *output], self.folder)
        trips = etree.parse(self.folder / "plain.xml").iterfind("tripinfo")
        return {trip.get("id"): dict(trip.attrib) for trip in trips}

    def plain_mean(self):
        trips = self.plain().values()
        return np.mean([float(t["duration"]) + float(t["departDelay"]) for t in trips])

    def imported(self, share=1.0, **options):
        self.notes = " ".join(import_sumo(self.config, self.out, SumoOptions(share, **options)))
        return load_scenario(self.out)


def episode_of(scenario, strategy=None, backend=None):
    """With the simulation's own seed; by default, of the method `original`."""
    return play(prepare(scenario, backend, quiet=True), strategy or Original(), SEED, True)


def driven(scenario, episode):
    return [" ".join(scenario.network.route_ids(route)) for route in episode.routes]
