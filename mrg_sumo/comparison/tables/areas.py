"""Divides a network into a few compact areas, for trips that name no zones."""

import warnings
from collections import defaultdict
from collections.abc import Collection
from itertools import chain, count

import numpy as np
from scipy.cluster.vq import kmeans2
from scipy.sparse import csr_matrix
from scipy.sparse.csgraph import dijkstra

from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.network import Link, Network

_FEWEST_AREAS = 6  # with fewer, a small network's trips would start and end in the same one
_MOST_AREAS = 12
_LANDMARKS = 8


def areas(network: Network, taken: Collection[str]) -> dict[str, list[str]]:
    """The ids of the links in each area, by its name. Those `taken` are in none."""
    free = [i for i, link in enumerate(network.links) if link.id not in taken]
    if not free:
        return {}
    points = _middles(network)[free]
    wanted = int(np.clip(np.sqrt(len(free)) / 2, _FEWEST_AREAS, _MOST_AREAS))
    with warnings.catch_warnings(action="ignore"):  # an area that comes out empty is left out
        possible = min(wanted, len(np.unique(points, axis=0)))
        centres, labels = kmeans2(points, possible, iter=30, minit="++", seed=0)
    found: dict[str, list[str]] = {}
    for label in sorted(set(labels.tolist()), key=lambda label: centres[label, 0]):
        links = [network.links[free[i]] for i in np.flatnonzero(labels == label)]
        found[_name(links, found)] = [link.id for link in links]
    return found


def _name(links: list[Link], used: Collection[str]) -> str:
    """After its longest, widest and fastest street that is still free, or else numbered."""
    sizes = defaultdict[str, float](float)
    for link in links:
        if link.name:
            sizes[f"{link.name} area"] += link.length * link.lanes * link.speed**2
    names = sorted(sizes, key=lambda name: -sizes[name])
    numbered = (f"{names[0]} {n}" if names else f"area {n}" for n in count(2 if names else 1))
    return next(name for name in chain(names, numbered) if name not in used)


def _middles(network: Network) -> Floats:
    """[links, axes]. With no coordinates, the axes are the hops to a few landmarks."""
    numbers = {node: i for i, node in enumerate(network.leaving)}
    ends = np.array([(numbers[link.source], numbers[link.target]) for link in network.links]).T
    if network.positions:
        nodes = np.array([network.positions[node] for node in numbers], float)
    else:
        graph = csr_matrix((np.ones(ends.shape[1]), tuple(ends)), shape=(len(numbers),) * 2)
        landmarks = np.linspace(0, len(numbers) - 1, _LANDMARKS).astype(int)
        nodes = dijkstra(graph, directed=False, unweighted=True, indices=landmarks).T
        nodes = np.minimum(nodes, len(numbers))
    return np.asarray(nodes[ends].mean(axis=0))
