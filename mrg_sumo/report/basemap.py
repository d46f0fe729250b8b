"""What the still maps share: roads, names, incidents, bands of flow and the scale."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.patheffects import withStroke
from mpl_toolkits.axes_grid1.anchored_artists import AnchoredSizeBar  # type: ignore[import-untyped]

from mrg_sumo.formats.names import counted
from mrg_sumo.model.arrays import Floats, Ints
from mrg_sumo.model.incidents import Incident
from mrg_sumo.model.scenario import Scenario
from mrg_sumo.report.layout import Label, Layout

GREY = "#56616b"
_MOST_VECTORS = 3000  # bands; an SVG file with more is slow to open
_CROSS: dict[str, Any] = {"marker": "X", "color": "black", "mec": "white", "linestyle": "none"}


def draw_network(
    axes: Axes,
    layout: Layout,
    incidents: Sequence[Incident],
    label_size: float,
    streets: Sequence[str] | None = None,
) -> list[Label]:
    """The roads in grey, a cross on each incident, and names (of streets only if `label_size`)."""
    width = 0.6 if len(layout.lines) > 500 else 1
    axes.add_collection(LineCollection(layout.lines, colors="#cfd4d9", linewidths=width))
    if links := sorted({incident.link for incident in incidents}):
        points = np.array([layout.point(link, 0.5) for link in links])
        size = 11 if len(links) <= 8 else 6.5
        axes.plot(*points.T, ms=size, mew=size / 11, zorder=5, **_CROSS)
    labels = layout.labels(label_size * units_per_point(axes, layout), streets)
    for label in labels:
        if label.angle is None:
            box = {"boxstyle": "round", "facecolor": "white", "edgecolor": "#8a949e"}
            axes.text(
                label.x, label.y, label.text, size=8, ha="center", va="center", bbox=box, zorder=6
            )
            continue
        axes.text(
            label.x,
            label.y,
            label.text,
            rotation=label.angle,
            rotation_mode="anchor",
            size=label_size,
            color="#444444",
            ha="center",
            va="bottom",
            zorder=4,
            path_effects=[withStroke(linewidth=1.5, foreground="white")],
        )
    # A network on one straight line would get a map of no height.
    middle = (layout.low + layout.high) / 2
    axes.update_datalim([middle - 0.03 * layout.size, middle + 0.03 * layout.size])
    axes.margins(0.03, 0.03 if layout.aspect > 0.3 else 0.2)
    axes.autoscale()
    axes.set_aspect("equal")
    axes.set_axis_off()
    return labels


def units_per_point(axes: Axes, layout: Layout) -> float:
    """The figure is not laid out yet, but the map will fill about nine tenths of its cell."""
    figure, grid = axes.figure, axes.get_gridspec()
    assert grid is not None
    cell = 72 / figure.dpi * np.divide(figure.bbox.size, (grid.ncols, grid.nrows))
    return float(max((layout.high - layout.low) / (0.9 * cell)))


def band_widths(counts: Ints, most: int) -> Floats:
    """In points, for counts of either sign."""
    return np.asarray(0.6 + 4.4 * np.abs(counts) / max(most, 1))


def draw_bands(
    axes: Axes, layout: Layout, counts: Ints, most: int, shades: Floats | None = None, **style: Any
) -> LineCollection:
    """A band for each link whose count is not 0, on its own side of a two-way street.

    With a `cmap`, the `shades` or else the counts set the colours. The largest are drawn on top.
    """
    used, values = np.flatnonzero(counts), counts if shades is None else shades
    used = used[np.argsort(np.abs(values[used]), kind="stable")]
    widths, unit = band_widths(counts[used], most), units_per_point(axes, layout)
    lines = [
        layout.beside(link, (width / 2 + 0.3) * unit)
        for link, width in zip(used.tolist(), widths.tolist(), strict=True)
    ]
    array = values[used] if "cmap" in style else None
    bands = LineCollection(lines, linewidths=widths, array=array, capstyle="round", **style)
    bands.set_rasterized(len(lines) > _MOST_VECTORS)
    axes.add_collection(bands)
    return bands


def width_keys(most: int, thing: str, colour: str = GREY) -> list[Line2D]:
    """For a legend: the bands of up to three round counts."""
    counts = np.unique([round_down(most / part) for part in (1, 4, 20) if most >= part]).astype(int)
    return [
        Line2D([], [], color=colour, linewidth=width, label=counted(count, thing))
        for count, width in zip(counts.tolist(), band_widths(counts, most), strict=True)
    ]


def incident_keys(incidents: Sequence[Incident]) -> list[Line2D]:
    return [Line2D([], [], ms=9, label="incident", **_CROSS)] if incidents else []


def round_down(value: float) -> float:
    """To 1, 2 or 5 times a power of ten."""
    power = 10.0 ** math.floor(math.log10(value))
    return power * max(digit for digit in (1, 2, 5) if digit == 1 or digit * power <= value)


def draw_scale(axes: Axes, layout: Layout) -> None:
    """A bar under the map, if its coordinates are known to be metres."""
    if not layout.in_metres:
        return
    length = round_down(layout.size / 5)
    text = f"{length / 1000:g} km" if length >= 1000 else f"{length:g} m"
    axes.add_artist(
        AnchoredSizeBar(
            axes.transData,
            length,
            text,
            "upper left",
            frameon=False,
            color=GREY,
            sep=3,
            fontproperties={"size": 8},
            bbox_to_anchor=(0, 0),
            bbox_transform=axes.transAxes,
        )
    )


def draw_legend(figure: Figure, keys: list[Line2D]) -> None:
    """Under the map, to the left, which leaves the right for the credit."""
    if keys:
        figure.legend(handles=keys, loc="outside lower left", ncols=4, fontsize=9)


def credit(figure: Figure, scenario: Scenario) -> None:
    figure.text(0.995, 0.005, scenario.credit, ha="right", va="bottom", size=8, color=GREY)
