"""The delays that can be told from the signal plans alone, before anybody has driven."""

from dataclasses import replace
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from scipy.ndimage import gaussian_filter1d

from mrg_sumo.backends import backend_named
from mrg_sumo.methods.prior.moves import Clock, Moves
from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.network import Signal
from mrg_sumo.model.scenario import Scenario

# In seconds.
_START_UP = 4.0  # from the start of a green until she is away
_SPREAD = 3.0  # the standard deviation of when she reaches the light
_SAMPLES = 128  # of a cycle


class _Driving(NamedTuple):
    """How far vehicles fall short of driving at the limit and stopping on the spot."""

    late: float = 0.0
    """The seconds by which she reaches a light later than at free flow."""
    at_a_signal: float = 0.0
    """The seconds that she loses there, beyond `wait_share` times her wait."""
    wait_share: float = 1.0
    at_a_merge: float = 0.0
    """And where there is no signal."""


_ON_SUMO = _Driving(3.0, 6.5, 0.8, 4.0)  # fitted to the delays in generated cities


def planned_delays(scenario: Scenario, moves: Moves, clock: Clock) -> Floats | None:
    """[moves, bins]: the expected wait at each signal. None if no signal holds anybody up."""
    backend = backend_named(scenario.backend)
    signals = {i: turn.signal for i, turn in enumerate(scenario.network.turns) if turn.signal}
    if not (signals and backend.signals):
        return None
    driving = _ON_SUMO if backend.sumo else _Driving()
    delays, times = np.zeros((moves.count, clock.bins), np.float32), clock.times
    onto = moves.onto[: moves.turns]
    delays[np.flatnonzero(np.bincount(onto)[onto] > 1)] = driving.at_a_merge
    for move, signal in signals.items():
        waits = _waits(signal, driving, max(_SPREAD, clock.width / 2))
        if backend.sumo and not signal.fixed:  # there is no telling when it will be green
            delays[move] = waits.mean()
        else:
            delays[move] = waits[np.rint(times / signal.cycle * _SAMPLES).astype(int) % _SAMPLES]
    return delays


@lru_cache(maxsize=4096)
def _waits(signal: Signal, driving: _Driving, spread: float) -> Floats:
    """For each of `_SAMPLES` moments of the cycle, about which she arrives."""
    if signal.green_share < 1:
        greens = (
            (begin + min(_START_UP, (end - begin) / 2), end - min(driving.late, (end - begin) / 3))
            for begin, end in signal.greens
        )
        signal = replace(signal, greens=tuple(greens))
    step = signal.cycle / _SAMPLES
    waits = [signal.wait(step * sample) for sample in range(_SAMPLES)]
    smoothed = gaussian_filter1d(waits, min(spread / step, _SAMPLES), mode="wrap")
    return np.asarray(driving.at_a_signal + driving.wait_share * smoothed)
