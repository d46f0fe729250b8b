"""Speed and memory, as ratios measured side by side: `python benchmarks/speed.py [PART ...]`.

Run it on an idle machine. Needs the `benchmarks` extra. The parts are the functions in `PARTS`.
"""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from multiprocessing import get_context
from pathlib import Path
from statistics import fmean, median

import numpy as np
import psutil
from turns import beside_sumo

import mrg_sumo
from mrg_sumo.experiment.workers import Processes, play
from mrg_sumo.formats.sumo.programs import run_program
from mrg_sumo.methods.base import FixedRoutes
from mrg_sumo.methods.storage import load_strategy

Pairs = list[tuple[str, str]]


def seconds(work: Callable[[], object], clock: Callable[[], float] = time.perf_counter) -> float:
    start = clock()
    work()
    return clock() - start


def grid(folder: Path, side: int, vehicles: int) -> tuple[Pairs, list[tuple[str, str, int]]]:
    """A scenario of 500 m two-way links at 15 m/s, with UXsim's default fundamental diagram."""
    nodes = [(x, y) for x in range(side) for y in range(side)]
    ahead = [
        (f"{x}_{y}", f"{x + a}_{y + b}")
        for x, y in nodes
        for a, b in ((1, 0), (0, 1))
        if max(x + a, y + b) < side
    ]
    links = ahead + [(b, a) for a, b in ahead]
    rng, trips = np.random.default_rng(0), []
    for depart in np.sort(rng.integers(2400, size=vehicles)).tolist():
        origin, destination = ("{}_{}".format(*nodes[i]) for i in rng.choice(len(nodes), 2, False))
        trips.append((origin, destination, depart))
    folder.mkdir()
    rows = "".join(f"{a}-{b},{a},{b},500,15,0.75,0.2,5\n" for a, b in links)
    (folder / "links.csv").write_text(
        f"id,from,to,length,speed,capacity,jam_density,wave_speed\n{rows}"
    )
    rows = "".join(f"{i},{a},{b},{t}\n" for i, (a, b, t) in enumerate(trips))
    (folder / "trips.csv").write_text(f"id,origin,destination,depart\n{rows}")
    (folder / "scenario.toml").write_text(
        'format = 1\nhorizon = 3600\nnetwork = "links.csv"\ntrips = "trips.csv"\n'
    )
    return links, trips


def uxsim(folder: Path) -> None:
    from uxsim import World

    links, trips = grid(folder / "grid", 11, 10_000)
    scenario, ours, theirs = mrg_sumo.load_scenario(folder / "grid"), [], []
    for _ in range(7):
        quiet = {"print_mode": 0, "save_mode": 0, "vehicle_logging_timestep_interval": -1}
        world = World(cpp=True, deltan=1, tmax=3600, random_seed=0, **quiet)
        for node in dict(links):
            world.addNode(node, *map(int, node.split("_")))
        for a, b in links:
            world.addLink(f"{a}-{b}", a, b, length=500, free_flow_speed=15)
        vehicles = [world.addVehicle(*trip) for trip in trips]
        theirs.append(seconds(world.exec_simulation, time.process_time))
        ours.append(seconds(lambda: mrg_sumo.simulate(scenario).trips, time.process_time))
    means = (
        mrg_sumo.simulate(scenario).trips.travel_time.mean(),
        fmean(v.travel_time for v in vehicles),
    )
    ltm, peer = median(ours), median(theirs)
    print(f"ltm {ltm:.2f} s, UXsim C++ {peer:.2f} s: {ltm / peer:.2f} x")
    print("mean trips: ltm {:.1f} s, UXsim {:.1f} s".format(*means))


def meso(folder: Path) -> None:
    """The same grid and trips as a SUMO network, with our fixed routes replayed by plain `sumo`."""
    _, trips = grid(folder / "grid", 11, 10_000)
    shape = ["--grid", "--grid.number", "11", "--grid.length", "500", "--default.speed", "15"]
    run_program("netgenerate", [*shape, "--alphanumerical-ids", "false", "-o", "net.xml"], folder)
    rows = (f"{i},{a},{b},{t}\n".replace("_", "/") for i, (a, b, t) in enumerate(trips))
    (folder / "trips.csv").write_text(f"id,origin,destination,depart\n{''.join(rows)}")
    (folder / "scenario.toml").write_text(
        'format = 1\nhorizon = 3600\nnetwork = "net.xml"\ntrips = "trips.csv"\n'
    )
    run = mrg_sumo.run(folder, folder / "run", backend="meso", methods=["shortest"], eval_seeds=1)
    replay = ["-c", str(run.path / "replay/shortest.sumocfg")]
    scenario, ours, theirs = mrg_sumo.load_scenario(folder), [], []
    for _ in range(5):
        theirs.append(seconds(lambda: run_program("sumo", replay, folder)))
        ours.append(seconds(lambda: mrg_sumo.simulate(scenario, backend="ltm").trips))
    ltm, peer = median(ours), median(theirs)
    print(f"ltm {ltm:.2f} s, plain sumo's meso {peer:.2f} s: {ltm / peer:.2f} x")


def first_result(folder: Path) -> None:
    """The README's first command, with nothing compiled yet and then again."""
    variables = os.environ | {"NUMBA_CACHE_DIR": str(folder / "cache")}
    command = partial(measured, "run", "spillback", env=variables)
    cold, warm = (seconds(partial(command, "--out", folder / out)) for out in ("cold", "warm"))
    print(f"the first time {cold:.0f} s, and then {warm:.0f} s")


def _one_episode(folder: Path) -> tuple[float, float]:
    """Microseconds for each link driven, and the megabytes that loading and simulating added."""
    mrg_sumo.simulate("simple", backend="ltm")  # loading the compiled code does not grow with size
    simulate, before = mrg_sumo.simulate, psutil.Process().memory_info().rss
    scenario, start = mrg_sumo.load_scenario(folder), time.process_time()
    trips = simulate(scenario).trips
    spent = time.process_time() - start
    # Unlike getrusage, this does not count the peak of the process that started this one.
    peak = 1024 * int(Path("/proc/self/status").read_text().split("VmHWM:")[1].split()[0])
    return 1e6 * spent / (trips.route.str.count(" ") + 1).sum(), (peak - before) / 1e6


def scale(folder: Path) -> None:
    sizes = {11: 10_000, 34: 100_000}
    links = [len(grid(folder / str(side), side, vehicles)[0]) for side, vehicles in sizes.items()]
    runs = []
    for side in [*sizes] * 7:  # in turn, so that drift slows both alike
        with ProcessPoolExecutor(1, get_context("spawn")) as fresh:  # for a peak of its own
            runs.append(fresh.submit(_one_episode, folder / str(side)).result())
    small, large = np.median(runs[::2], axis=0), np.median(runs[1::2], axis=0)
    for count, figures in zip(links, (small, large), strict=True):
        print(f"{count} links:", "{:.1f} us a link driven, {:.0f} MB".format(*figures))
    print("growth: {:.2f} x the time a link, {:.1f} x the memory".format(*large / small))


def measured(*arguments: object, env: dict[str, str] | None = None) -> list[float]:
    """Run the command line; each second, the megabytes that all its processes hold."""
    command = psutil.Popen(
        [sys.executable, "-m", "mrg_sumo", *map(str, arguments)], stderr=subprocess.DEVNULL, env=env
    )
    samples = []
    while command.poll() is None:
        try:
            held = sum(p.memory_info().rss for p in [command, *command.children(recursive=True)])
            samples.append(held / 1e6)
        except psutil.NoSuchProcess:
            continue
        time.sleep(1)
    if command.returncode:
        sys.exit(f"mrg-sumo {arguments[0]} failed")
    return samples


def manhattan(folder: Path) -> None:
    def default_run(name: str) -> list[float]:
        return measured("run", "manhattan-accident", "--out", folder / name, "--workers", 2)

    print(f"the default run holds at most {max(default_run('run')):.0f} MB")
    replay = folder / "run/replay/mf-dql.sumocfg"
    whole, bare = beside_sumo(partial(default_run, "again"), replay, turn=2.0)
    print(f"the default run {whole:.0f} s, bare sumo {bare:.2f} s: {whole / bare:.0f} x")

    scenario = mrg_sumo.load_scenario("manhattan-accident")
    policy = load_strategy(folder / "run/policies/mf-dql.safetensors", scenario)
    with Processes(scenario, 1) as worker:
        (first,) = worker.map(play, [(policy, 1000, True, False)])  # which also starts the worker
        for what, strategy, background, detailed in (
            ("a steered episode, to the horizon", policy, True, False),
            ("until its last agent is home", policy, False, False),
            ("and timing every link driven", policy, False, True),
            ("its routes unsteered, to the horizon", FixedRoutes(tuple(first.routes)), True, False),
        ):
            episodes = worker.map(play, [(strategy, 1000, background, detailed)] * 15)
            whole, bare = beside_sumo(partial(list, episodes), replay)
            print(f"{what}: {whole / 15:.2f} s, bare sumo {bare:.2f} s: {whole / 15 / bare:.2f} x")

    def rate(count: int) -> float:
        with Processes(scenario, count) as workers:
            list(workers.map(play, [(policy, 0, False, False, "pq")] * 2 * count))  # starts them
            calls = [(policy, 1000 + i % 2, False) for i in range(4 * count)]
            return len(calls) / seconds(lambda: list(workers.map(play, calls)))

    print(f"two workers: {median(rate(2) / rate(1) for _ in range(5)):.2f} x the episodes a second")


def memory(folder: Path) -> None:
    """On a small grid, so that 300 episodes take minutes."""
    run_program(
        "netgenerate", ["--grid", "--grid.number", "4", "--tls.guess", "-o", "net.xml"], folder
    )
    (folder / "scenario.toml").write_text(
        'format = 1\nhorizon = 500\nnetwork = "net.xml"\n'
        '[[agents]]\norigin = "A0"\ndestination = "D3"\ncount = 60\ndepart = [0, 200]\n'
    )
    options = ["--methods", "mf-dql", "--episodes", 300, "--eval-seeds", 1, "--workers", 2]
    held = measured("run", folder, *options, "--out", folder / "run")
    print(
        "over 300 SUMO episodes, MB by fifths:",
        *(f"{median(part):.0f}" for part in np.array_split(held, 5)),
    )


PARTS = {part.__name__: part for part in (uxsim, meso, first_result, scale, manhattan, memory)}

if __name__ == "__main__":
    for name in sys.argv[1:] or PARTS:
        print(f"# {name}", flush=True)
        with tempfile.TemporaryDirectory() as scratch:
            PARTS[name](Path(scratch))
