"""Shows that an import is at work, on what, and for how long. Its steps have no known length."""

import sys
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import psutil
from rich.console import Console
from rich.live import Live
from rich.spinner import Spinner
from rich.text import Text

from mrg_sumo.experiment.bars import in_notebook, is_shown
from mrg_sumo.experiment.progress import Progress

_FIRST_LINE, _LINE_EVERY = 4.0, 15.0  # seconds; a quick import leaves nothing in a log


class _Activity(Progress):
    def __init__(self, stage: str) -> None:
        super().__init__()
        self.stage, self._started = stage, time.monotonic()

    def status(self) -> str:
        minutes, seconds = divmod(int(time.monotonic() - self._started), 60)
        program = _running_program()
        step = f"{self.stage} ({program} is running)" if program else self.stage
        return f"{step}: {minutes}:{seconds:02d} so far"


def _running_program() -> str:
    """That of SUMO which this process waits for, such as netconvert."""
    with suppress(psutil.Error):
        for child in psutil.Process().children():
            name = Path(child.name()).stem
            if not name.lower().startswith("python"):
                return name
    return ""


@contextmanager
def shown_activity(stage: str, wanted: bool | None = True) -> Iterator[Progress]:
    """The work may `describe` its steps. The time is shown whether it does or not."""
    if not is_shown(wanted):
        yield Progress()
        return
    activity = _Activity(stage)
    with (_spinner if sys.stderr.isatty() else _lines)(activity):
        yield activity


@contextmanager
def _spinner(activity: _Activity) -> Iterator[None]:
    spinner = Spinner("line")

    def current() -> Spinner:
        spinner.update(text=Text(activity.status()))
        return spinner

    console = Console(stderr=True)
    with Live(console=console, get_renderable=current, transient=True, redirect_stdout=False):
        yield


@contextmanager
def _lines(activity: _Activity) -> Iterator[None]:
    """For logs and pipes: a plain line now and then."""
    done = threading.Event()

    def tell() -> None:
        wait = _FIRST_LINE
        while not done.wait(wait):
            # These depend on the clock, so they are kept out of what a calling program collects
            # by replacing sys.stderr.
            stream = sys.stderr if in_notebook() else sys.__stderr__
            print(activity.status(), file=stream, flush=True)
            wait = _LINE_EVERY

    thread = threading.Thread(target=tell, daemon=True)
    thread.start()
    try:
        yield
    finally:
        done.set()
        thread.join()
