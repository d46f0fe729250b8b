"""Draws figures in one style, and saves them as PNG and SVG."""

import io
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import matplotlib
from matplotlib.figure import Figure

_STYLE: dict[Any, Any] = {
    "figure.constrained_layout.use": True,
    "font.size": 10.5,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "grid.color": "#e8eaed",
    "legend.frameon": False,
    "text.parse_math": False,  # a street or a method may have a $ in its name
    "svg.fonttype": "none",
    "svg.hashsalt": "mrg-sumo",
}


@contextmanager
def house_style() -> Iterator[None]:
    with matplotlib.rc_context(_STYLE), warnings.catch_warnings():
        # The bundled font lacks some scripts; in the SVG files the reader's own fonts draw them.
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        yield


def rendered(figure: Figure, kind: str) -> bytes:
    data = io.BytesIO()
    figure.savefig(data, format=kind, dpi=160, metadata={"Date": None} if kind == "svg" else None)
    figure.set_layout_engine("none")  # it is laid out now; doing so again would double the time
    return data.getvalue()
