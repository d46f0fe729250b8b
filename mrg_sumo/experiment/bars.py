"""Shows how far an experiment is: on a terminal, in a notebook, or in a log."""

import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager

from rich import progress as bars
from rich.console import Console

from mrg_sumo.experiment.progress import Progress

_LINE_EVERY = 15.0  # seconds
_REDRAW_EVERY = 0.25
_BAR_WIDTH = 24  # characters


class _Timed(Progress):
    def restart(self, title: str) -> None:
        super().restart(title)
        self._started = time.monotonic()

    @property
    def label(self) -> str:
        return f"{self.title}, {self.stage}" if self.title else self.stage

    def status(self) -> str:
        text = f"{self.done}/{self.total} episodes"
        if (timed := self.done - self.skipped) < 2:
            return text
        left = round((time.monotonic() - self._started) * (self.total - self.done) / timed)
        return f"{text}, about {left // 60}:{left % 60:02d} left"


class _Bar(_Timed):
    def __init__(self, bar: bars.Progress) -> None:
        super().__init__()
        self._bar, self._task = bar, bar.add_task("reading the scenario", total=None, status="")

    def changed(self) -> None:
        counts = {"completed": self.done, "total": self.total}
        self._bar.update(self._task, description=self.label, status=self.status(), **counts)  # type: ignore[arg-type]


class _Lines(_Timed):
    """For logs and pipes: a plain line at each new stage, and now and then between."""

    _last = ("", 0.0)

    def changed(self) -> None:
        if self.stage != self._last[0] or time.monotonic() - self._last[1] > _LINE_EVERY:
            self._last = (self.stage, time.monotonic())
            print(f"{self.label}: {self.status()}", file=sys.stderr, flush=True)


class _Redrawn(_Timed):
    """For notebooks: one line of text that is written over, which needs no widgets."""

    _drawn, _width = 0.0, 0

    def changed(self) -> None:
        if time.monotonic() - self._drawn >= _REDRAW_EVERY:
            bar = "#" * (_BAR_WIDTH * self.done // max(self.total, 1))
            self.draw(f"[{bar:-<{_BAR_WIDTH}}] {self.label}: {self.status()}")

    def draw(self, text: str) -> None:
        print(f"\r{text:<{self._width}}", end="\r" if not text else "", file=sys.stderr, flush=True)
        self._drawn, self._width = time.monotonic(), len(text)


def in_notebook() -> bool:
    return Console().is_jupyter


def is_shown(wanted: bool | None) -> bool:
    """Unless the caller says otherwise, progress is shown where somebody may be watching."""
    return (sys.stderr.isatty() or in_notebook()) if wanted is None else wanted


@contextmanager
def shown_progress(wanted: bool | None = True) -> Iterator[Progress]:
    if not is_shown(wanted):
        yield Progress()
    elif in_notebook():
        line = _Redrawn()
        try:
            yield line
        finally:
            line.draw("")
    elif sys.stderr.isatty():
        with _terminal_bar() as bar:
            yield _Bar(bar)
    else:
        yield _Lines()


def _terminal_bar() -> bars.Progress:
    columns = (
        bars.TextColumn("{task.description:<24}", markup=False),
        bars.BarColumn(),
        bars.TextColumn("{task.fields[status]}"),
    )
    # What a user's policy prints goes above the bar, unless she is sending it to a file.
    return bars.Progress(
        *columns, console=Console(stderr=True), transient=True, redirect_stdout=sys.stdout.isatty()
    )
