"""Digests of the trips on seeded random networks: `python tests/random_networks.py N [NAME ...]`.

It prints one for each queue model on N networks and on the scenarios named, so that two ways of
running the package can be compared. So it keeps to calls that release d65bbf6 has too.
"""

import hashlib
import logging
import subprocess
import sys
import tempfile
from pathlib import Path

import numpy as np
import sumo
import sumolib
import tomli_w

import mrg_sumo
from mrg_sumo.backends import make_environment
from mrg_sumo.backends.base import Plan

MODELS = ("ltm", "ctm", "sq", "pq")


def _table_network(folder, rng):
    """A ring with chords. Some links are shorter than a step, and some have no limits."""
    size = rng.integers(3, 7)
    pairs = {(i, (i + 1) % size) for i in range(size)}
    pairs |= {tuple(rng.choice(size, 2, replace=False)) for _ in range(2 * size)}
    columns = {
        "length": [0.5, 3, 8, 40, 77.7, 200],
        "speed": [5, 10, 13.9],
        "capacity": ["", 0.1, 0.37, 0.5, 2],
        "jam_density,wave_speed": ["0.05,4", "0.15,5", ","],
        "priority": [0, 0, 1],
    }
    rows = [",".join(["id,from,to", *columns])]
    for a, b in sorted(pairs):
        drawn = (str(rng.choice(values)) for values in columns.values())
        rows.append(",".join([f"l{a}{b},n{a},n{b}", *drawn]))
    (folder / "links.csv").write_text("\n".join(rows), encoding="utf-8")
    return "links.csv", [f"n{i}" for i in range(size)], [f"l{a}{b}" for a, b in sorted(pairs)]


def _signal_network(folder, rng):
    """A grid with a signal at every junction."""
    options = {
        "grid.x-number": rng.integers(2, 5),
        "grid.y-number": 3,
        "grid.x-length": rng.integers(40, 200),
        "grid.y-length": rng.integers(40, 200),
        "default.lanenumber": rng.integers(1, 3),
        "default-junction-type": "traffic_light",
        "tls.cycle.time": rng.integers(40, 100),
        "output-file": folder / "net.xml",
    }
    command = [Path(sumo.SUMO_HOME, "bin", "netgenerate"), "--grid"]
    command += [f"--{name}={value}" for name, value in options.items()]
    subprocess.run(command, check=True, capture_output=True)
    network = sumolib.net.readNet(str(folder / "net.xml"))
    nodes, links = (
        [one.getID() for one in all_] for all_ in (network.getNodes(), network.getEdges())
    )
    return "net.xml", nodes, links


def random_scenario(folder, seed):
    """With incidents, and for odd seeds with signals."""
    rng = np.random.default_rng(seed)
    folder.mkdir(parents=True)
    network, nodes, links = (_signal_network if seed % 2 else _table_network)(folder, rng)
    agents, incidents = [], []
    for _ in range(4):
        origin, destination = rng.choice(nodes, 2, replace=False).tolist()
        crowd = {"count": int(rng.integers(5, 40)), "depart": [0, int(rng.choice([0, 30, 110]))]}
        agents.append({"origin": origin, "destination": destination} | crowd)
    for link in rng.choice(links, rng.integers(1, 4), replace=False).tolist():
        effect = [{}, {"speed": 2.0}, {"capacity": 0.05}][rng.integers(2 if seed % 2 else 3)]
        times = {"begin": rng.uniform(0, 80), "duration": rng.uniform(5, 90)}
        incidents.append({"link": link} | times | effect)
    keys = {
        "format": 1,
        "backend": "ltm",
        "horizon": float(rng.choice([120.5, 600])),
        "step": float(rng.choice([1, 0.5] if seed % 2 else [1, 0.4, 3])),
        "diverge": str(rng.choice(["fifo", "by-exit"])),
        "network": network,
        "agents": agents,
        "incidents": incidents,
    }
    (folder / "scenario.toml").write_text(tomli_w.dumps(keys), encoding="utf-8")
    return mrg_sumo.load_scenario(folder)


def _episode(scenario, routes=None):
    """Without routes, three choices in ten are random."""
    rng = np.random.default_rng(1)
    with make_environment(scenario) as env:
        env.reset(1, Plan(routes=routes))
        while decisions := env.advance():
            for decision in decisions:
                any_link = decision.options[rng.integers(len(decision.options))]
                nearest = env.towards(decision, scenario.free_flow)
                env.choose(decision, any_link if rng.random() < 0.3 else nearest)
        return env.result()


def digest(scenario):
    """Of every link that was entered and when: under random choices, and on those routes fixed."""
    steered = _episode(scenario)
    found = hashlib.sha256()
    for episode in (steered, _episode(scenario, scenario.completed(steered.routes))):
        for column in (episode.arrival, episode.passages.link, episode.passages.enter):
            found.update(np.nan_to_num(column.astype(float), nan=-1).round(6).tobytes())
    return found.hexdigest()[:12]


def digests(scenario):
    changes = {"static": False, "teleport": 0}
    return [digest(scenario.changed(backend=model, **changes)) for model in MODELS]


if __name__ == "__main__":
    logging.disable(logging.WARNING)
    with tempfile.TemporaryDirectory() as scratch:
        for number in range(int(sys.argv[1])):
            print(number, *digests(random_scenario(Path(scratch, str(number)), number)))
    for name in sys.argv[2:]:
        print(name, *digests(mrg_sumo.load_scenario(name)))
