"""How the report writes a moment: as a time of day, or in seconds."""

from dataclasses import dataclass
from typing import Self

from matplotlib.axes import Axes
from matplotlib.ticker import FuncFormatter, MultipleLocator

_HOUR = 3600
TICK_STEPS = (1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10800, 21600, 43200)
"""Seconds between the ticks of an axis, such that they fall on round times of day."""


@dataclass(frozen=True)
class Clock:
    """Hours run on past midnight, to 24:00 and beyond, so that later always reads as later."""

    of_day: bool

    @classmethod
    def until(cls, end: float) -> Self:
        """What is over within an hour of time 0 is an experiment, and has no time of day."""
        return cls(end >= _HOUR)

    def moment(self, time: float) -> str:
        return _time_of_day(time, round(time) % 60 != 0) if self.of_day else f"{time:g} s"

    def period(self, begin: float, end: float) -> str:
        """To the minute if it lasts ten or more, and otherwise to the second."""
        if not self.of_day:
            return f"{begin:.0f}-{end:.0f} s"
        return "-".join(_time_of_day(time, end - begin < 600) for time in (begin, end))

    def label_axis(self, axes: Axes, name: str = "time") -> None:
        """Name and tick the x axis of a chart whose lines are drawn."""
        if not self.of_day:
            axes.set_xlabel(f"{name} (s)")
            return
        low, high = axes.get_xlim()
        days = 24 * _HOUR * (1 + (high - low) // (6 * 24 * _HOUR))
        step = next((step for step in TICK_STEPS if high - low <= 7 * step), days)
        axes.xaxis.set_major_locator(MultipleLocator(step))
        axes.xaxis.set_major_formatter(FuncFormatter(lambda time, _: _time_of_day(time, step < 60)))
        axes.set_xlabel("time of day" if name == "time" else f"{name} (time of day)")


def _time_of_day(time: float, with_seconds: bool) -> str:
    minutes, seconds = divmod(round(time), 60) if with_seconds else (round(time / 60), 0)
    text = f"{minutes // 60:02d}:{minutes % 60:02d}"
    return f"{text}:{seconds:02d}" if with_seconds else text
