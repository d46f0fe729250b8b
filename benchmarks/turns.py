"""Times some work against plain `sumo`, on a machine whose speed drifts."""

import os
import select
import time
from collections.abc import Callable, Generator, Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from statistics import fmean

import psutil

from mrg_sumo.formats.sumo.programs import failure, started

_TURN = 0.2  # seconds: far shorter than a drift, and far longer than it takes to refill the cache


def beside_sumo(
    work: Callable[[], object], replay: Path, turn: float = _TURN
) -> tuple[float, float]:
    """The seconds that `work` takes in child processes, and that an episode of `replay` takes.

    They take turns, with the other one stopped, so a drift slows both alike and neither gets in
    the other's way. The work's turns last `turn` seconds.
    """
    episodes: list[float] = []
    spent = 0.0
    with ThreadPoolExecutor(1) as thread, closing(_replays(replay, episodes)) as bare:
        ours, sumo = thread.submit(work), None
        while not ours.done():
            start = time.perf_counter()
            wait([ours], turn)
            with _stopped([p for p in psutil.Process().children(recursive=True) if p != sumo]):
                spent += time.perf_counter() - start
                sumo = next(bare)
        ours.result()
    return spent, fmean(episodes)


def _replays(replay: Path, episodes: list[float]) -> Generator[psutil.Process, None, None]:
    """Each step lets `sumo` run for a turn. The time of each episode that it ends is noted."""
    while True:
        start, spent = time.perf_counter(), 0.0
        with started("sumo", ["-c", str(replay)], replay.parent) as sumo:
            ended = os.pidfd_open(sumo.pid)  # `sumo.wait` would notice up to 50 ms late
            while sumo.poll() is None:
                select.select([ended], [], [], _TURN)
                spent += time.perf_counter() - start
                if sumo.poll() is None:
                    with _stopped([process := psutil.Process(sumo.pid)]):
                        yield process
                    start = time.perf_counter()
            os.close(ended)
        if sumo.returncode:
            raise failure("sumo", replay.parent)
        episodes.append(spent)


@contextmanager
def _stopped(processes: list[psutil.Process]) -> Iterator[None]:
    for process in processes:
        with suppress(psutil.NoSuchProcess):
            process.suspend()
    try:
        yield
    finally:
        for process in processes:
            with suppress(psutil.NoSuchProcess):
                process.resume()
