"""Small scenarios and ways to drive them, shared by the tests."""

import os
import socket
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
import tomli_w

from mrg_sumo import load_scenario
from mrg_sumo.backends import make_environment
from mrg_sumo.experiment.progress import Progress
from mrg_sumo.experiment.training import Budget, Training
from mrg_sumo.experiment.workers import Workers, play
from mrg_sumo.formats.sumo.programs import run_program
from mrg_sumo.methods.base import FixedRoutes

ROOT = Path(__file__).parents[1]
COMMAND = [sys.executable, "-m", "mrg_sumo"]

# From s to t by the top road (a-b-d) or the longer bottom one, which has two 3 m links in a row.
# x is a dead end, and the turn from ab onto bc is banned.
TOWN_NODES = {
    "s": (-150, 0), "a": (0, 0), "b": (150, 40), "c": (150, -120), "p": (153, -120),
    "q": (156, -120), "d": (300, 0), "t": (450, 0), "x": (0, 150),
}  # fmt: skip
TOWN_LINKS = ("sa", "ab", "bd", "ac", "cp", "pq", "qd", "pb", "bc", "dt", "ax")


def build_network(folder, nodes, edges, connections="", options=()):
    """net.xml in `folder`, from netconvert. The arguments are the insides of its plain files."""
    for name, text in (("nodes", nodes), ("edges", edges), ("connections", connections)):
        (folder / f"{name}.xml").write_text(f"<{name}>{text}</{name}>", encoding="utf-8")
    files = ["-n", "nodes.xml", "-e", "edges.xml", "-x", "connections.xml", "-o", "net.xml"]
    run_program("netconvert", [*files, "--no-turnarounds", *options], folder)
    return folder / "net.xml"


def write_scenario(folder, files=(), **keys):
    """A scenario folder with these keys, and `files` as {name: text or bytes}."""
    folder.mkdir(parents=True, exist_ok=True)
    for name, content in dict(files).items():
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    keys = {key: value for key, value in ({"format": 1} | keys).items() if value is not None}
    (folder / "scenario.toml").write_text(tomli_w.dumps(keys), encoding="utf-8")
    return folder


def scenario_from(folder, files=(), **keys):
    return load_scenario(write_scenario(folder, files, **keys))


def group(origin="s", destination="t", count=1, depart=0):
    return {"origin": origin, "destination": destination, "count": count, "depart": depart}


def drive(scenario, pick, seed=0):
    """An episode in which `pick(decision)` answers, and the links that each agent chose."""
    chosen = [[] for _ in scenario.agents]
    with make_environment(scenario) as env:
        env.reset(seed)
        while decisions := env.advance():
            for decision in decisions:
                chosen[decision.agent].append(pick(decision))
                env.choose(decision, chosen[decision.agent][-1])
        return env.result(), [tuple(links) for links in chosen]


def at_random(seed):
    rng = np.random.default_rng(seed)
    return lambda decision: decision.options[rng.integers(len(decision.options))]


def shared_data(name):
    path = ROOT.parent / "shared" / "data" / name
    if not path.exists():
        pytest.skip(f"the outside test data ({name}) is not beside this checkout")
    return path


_LOOPBACK_UP = """
import fcntl, os, socket, struct, sys
fcntl.ioctl(socket.socket(), 0x8914, struct.pack("16sH22x", b"lo", 0x41))
os.execvp(sys.argv[1], sys.argv[1:])
"""


def loopback_only():
    """A command prefix that leaves a program no network but loopback.

    SUMO's TraCI server listens on every interface, and has no option to do otherwise.
    """
    if [name for _, name in socket.if_nameindex()] == ["lo"]:
        return []
    prefix = ["unshare", "--map-root-user", "--net", sys.executable, "-c", _LOOPBACK_UP]
    if sys.platform != "linux" or subprocess.run([*prefix, "true"], capture_output=True).returncode:
        pytest.skip("needs a network namespace, to keep SUMO's socket on loopback")
    return prefix


def run_isolated(command, **options):
    """Run a command with loopback as its only network, and return what it printed."""
    variables = os.environ | {"PYTHONPATH": str(ROOT)}
    done = subprocess.run(
        [*loopback_only(), *map(str, command)],
        capture_output=True,
        text=True,
        env=variables,
        **options,
    )
    assert done.returncode == 0, done.stderr
    return done.stdout


def table_scenario(folder, links, agents, header="capacity,jam_density,wave_speed", **keys):
    """A scenario on a links table, from rows that start id,from,to,length,speed."""
    table = "\n".join([f"id,from,to,length,speed,{header}", *links])
    keys = {"horizon": 1000, "network": "links.csv", "agents": agents} | keys
    return scenario_from(folder, {"links.csv": table, **keys.pop("files", {})}, **keys)


def on_routes(scenario, routes=None, seed=0):
    """An episode on routes given as space-separated link ids; by default, the shortest ones."""
    index = scenario.network.index
    routes = routes and [tuple(index[link] for link in route.split()) for route in routes]
    return play(scenario, FixedRoutes(routes or scenario.free_flow_routes), seed, True)


def trained(scenario, episodes=6, method="mf-dql", seed=0):
    return Training(method, Workers(scenario), Progress(), Budget(episodes, seed)).run()


def times_at(scenario, episode, link, column="leave"):
    passages = episode.passages
    return np.sort(getattr(passages, column)[passages.link == scenario.network.index[link]])
