"""Random street networks: grids, rings and irregular towns, built by netconvert."""

from dataclasses import dataclass, replace
from itertools import combinations, product
from pathlib import Path

import numpy as np
from lxml import etree
from scipy.spatial import Delaunay

from mrg_sumo.formats import xml
from mrg_sumo.formats.sumo.programs import run_program
from mrg_sumo.model.arrays import Floats

NETWORK = "city.net.xml"


@dataclass(frozen=True)
class Street:
    start: int
    end: int
    main: bool = False
    one_way: bool = False


Layout = tuple[Floats, list[Street]]
"""[nodes, 2] positions in metres, and the streets between them."""


def grid(rng: np.random.Generator) -> Layout:
    """Every few streets is a main one. In some grids the others are one-way, by turns."""
    columns, rows = rng.integers(3, 9, 2).tolist()
    xs, ys = (np.cumsum(rng.uniform(70, 260) * rng.uniform(0.7, 1.3, n)) for n in (columns, rows))
    every, one_way, streets = int(rng.integers(2, 5)), rng.random() < 0.4, []
    for column, row in product(range(columns), range(rows)):
        node = column * rows + row
        for line, lines, step, more in (
            (row, rows, rows, column + 1 < columns),
            (column, columns, 1, row + 1 < rows),
        ):
            main = line % every == 0
            single = one_way and not main and line < lines - 1
            ends = (node + step, node) if single and line % 2 else (node, node + step)
            if more and (main or rng.random() > 0.08):
                streets.append(Street(*ends, main, single))
    return np.array(list(product(xs, ys))), streets


def rings(rng: np.random.Generator) -> Layout:
    """Spokes and ring roads round a centre that has no streets."""
    spokes, count = int(rng.integers(5, 10)), int(rng.integers(2, 6))
    radii = 40 + np.cumsum(rng.uniform(90, 220, count))
    angles = 2 * np.pi * (np.arange(spokes) + rng.uniform(-0.2, 0.2, spokes)) / spokes
    main_ring, main_spokes, streets = rng.integers(count), rng.random(spokes) < 0.5, []
    for ring, spoke in product(range(count), range(spokes)):
        node = ring * spokes + spoke
        if ring == main_ring or rng.random() > 0.15:
            streets.append(Street(node, ring * spokes + (spoke + 1) % spokes, ring == main_ring))
        if ring + 1 < count:
            streets.append(Street(node, node + spokes, bool(main_spokes[spoke])))
    points = [(r * np.cos(angle), r * np.sin(angle)) for r, angle in product(radii, angles)]
    return np.array(points), streets


def irregular(rng: np.random.Generator) -> Layout:
    """The Gabriel graph of scattered points. Main streets lie near a few straight lines."""
    count, spacing = int(rng.integers(16, 60)), rng.uniform(90, 220)
    side, kept = spacing * np.sqrt(count), list[Floats]()
    for point in rng.uniform(0, side, (4 * count, 2)):
        if len(kept) < count and all(np.hypot(*(point - other)) > 0.4 * spacing for other in kept):
            kept.append(point)
    points, streets = np.array(kept), []
    turned = rng.uniform(0, np.pi, 3)
    across = (points - rng.uniform(0.3, 0.7, 2) * side) @ [np.cos(turned), np.sin(turned)]
    on_line = np.abs(across) < 0.6 * spacing
    triangles = Delaunay(points).simplices.tolist()
    for a, b in sorted({pair for one in triangles for pair in combinations(sorted(one), 2)}):
        distances = np.hypot(*(points - (points[a] + points[b]) / 2).T)
        main = bool((on_line[a] & on_line[b]).any())
        if (distances < 0.999 * distances[a]).sum() == 0 and (main or rng.random() > 0.1):
            street = Street(a, b, main, not main and rng.random() < 0.2)
            streets.append(replace(street, start=b, end=a) if rng.random() < 0.5 else street)
    return points, streets


def build_network(folder: Path, rng: np.random.Generator) -> None:
    """Write `NETWORK` into the folder, with signals at some of its nodes."""
    points, streets = (grid, rings, irregular)[rng.integers(3)](rng)
    edges, lanes = etree.Element("edges"), int(rng.integers(1, 4))
    speeds = {False: rng.uniform(8, 14), True: rng.uniform(11, 18)}
    degree, on_main = np.zeros(len(points)), np.zeros(len(points), bool)
    for street in streets:
        ends = [street.start, street.end]
        degree[ends] += 1
        on_main[ends] |= street.main
        road = {"numLanes": lanes if street.main else 1, "priority": 1 + street.main}
        for start, end in [ends] if street.one_way else [ends, ends[::-1]]:
            ids = {"id": f"n{start}_{end}", "from": f"n{start}", "to": f"n{end}"}
            xml.add(edges, "edge", ids | road | {"speed": round(speeds[street.main], 1)})

    nodes, share = etree.Element("nodes"), rng.choice([0.0, 0.3, 0.6, 1.0, 1.0])
    for number in np.flatnonzero(degree):
        chance = share if on_main[number] else share**2
        kind = "traffic_light" if degree[number] > 2 and rng.random() < chance else "priority"
        x, y = points[number].round(1)
        xml.add(nodes, "node", {"id": f"n{number}", "x": x, "y": y, "type": kind})
    (folder / "city.nod.xml").write_bytes(xml.serialise(nodes))
    (folder / "city.edg.xml").write_bytes(xml.serialise(edges))

    cycle = int(rng.integers(45, 110))
    options = ["-n", "city.nod.xml", "-e", "city.edg.xml", "-o", NETWORK]
    options += ["--tls.cycle.time", str(cycle)]
    options += ["--tls.default-type", "actuated" if rng.random() < 0.15 else "static"]
    options += ["--no-turnarounds.except-deadend"] if rng.random() < 0.7 else []
    run_program("netconvert", options, folder)
    if rng.random() < 0.6:  # or else all signals begin their cycles together
        root = xml.parse((folder / NETWORK).read_bytes(), NETWORK)
        for program in root.iterfind("tlLogic"):
            program.set("offset", str(rng.integers(cycle)))
        (folder / NETWORK).write_bytes(xml.serialise(root))
