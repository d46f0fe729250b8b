"""Policies for any city, and the Q-network that comes with the package: see docs/pretrained.md."""

from collections.abc import Mapping
from functools import cache
from pathlib import Path
from typing import Any

from mrg_sumo.methods.arrays_file import read_arrays
from mrg_sumo.methods.base import unnested
from mrg_sumo.methods.dqn.features import feature_names
from mrg_sumo.methods.dqn.policy import QPolicy
from mrg_sumo.methods.dqn.values import EMBEDDINGS, Learned, Weights
from mrg_sumo.methods.prior.model import Prior
from mrg_sumo.methods.prior.moves import Clock
from mrg_sumo.methods.settings import Settings
from mrg_sumo.model.arrays import Arrays

WEIGHTS = Path(__file__).with_name("pretrained.safetensors")

Network = tuple[tuple[str, ...], Arrays]
"""The names of its features, and its weights."""


@cache
def shipped_network() -> Network:
    header, weights = read_arrays(WEIGHTS)
    return tuple(header["features"]), weights


def why_afresh(settings: Settings, reward: str) -> str:
    """Why a learner with these settings cannot start from the shipped network; "" if it can."""
    if not settings.pretrained:
        return "`pretrained` is off"
    if settings.embeddings:
        return "its network knows links by number"
    if settings.width != len(shipped_network()[1]["first.bias"]):
        return "its `width` is not that of the shipped network"
    if shipped_network()[0] != feature_names(tolls=True, embeddings=False):
        return "its inputs are not those of the shipped network"
    if not Weights.fit(shipped_network()[1]):
        return "its layers are not those of the shipped network"
    return "the shipped network knows only costs of time" if reward == "distance" else ""


def untrained_policy(settings: Settings, reward: str, network: Network | None) -> QPolicy:
    """For any city: it makes its prior from the signal plans of wherever it drives."""
    prior = Prior(settings, reward, Clock(0.0, 1.0, 2), 1.0)
    if network is None or reward == "distance":
        return QPolicy(Learned(prior), roaming=True)
    return QPolicy(Learned(prior, network[0], networks=(network[1],)), roaming=True)


def moved(header: Mapping[str, Any], arrays: Arrays) -> tuple[QPolicy, str] | None:
    """What a stored policy can take to other roads, and a sentence on what it leaves behind."""
    settings, weights = Settings(**header["learner"]), unnested("network0", arrays)
    if settings.prior == "none" or settings.mean_action == "expected":
        return None
    general = {name: array for name, array in weights.items() if name not in EMBEDDINGS}
    network = (tuple(header["features"]), general) if weights else None
    lost = "It drives without what it learned of link times and departures."
    if weights and settings.embeddings:
        network, settings = shipped_network(), Settings()
        lost = "Its Q-network knows links by number, so the policy `pretrained` drives instead."
    elif header.get("roaming"):
        lost = ""
    # With no link times, live traffic is all that she has to go by.
    settings = settings.model_copy(update={"time_bin": None, "information": "network"})
    return untrained_policy(settings, header["reward"], network), lost
