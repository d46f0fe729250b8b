"""The `mrg-sumo` command: arguments, progress and messages. Slow imports wait until needed."""

import logging
import signal
import sys

from mrg_sumo.cli import check, imports  # noqa: F401 (they add their commands)
from mrg_sumo.cli.commands import app
from mrg_sumo.cli.stops import command_of, disk_full, is_disk_full, stopped
from mrg_sumo.model.errors import InputError, SimulationError

_MOST_FAULTS = 50


def main(arguments: list[str] | None = None) -> None:
    """Exits with 0 when done, 2 on bad input, and 1 on anything else."""
    command = command_of(sys.argv[1:] if arguments is None else arguments)
    log, handler = logging.getLogger("mrg_sumo"), _Notes()
    log.addHandler(handler)
    earlier = signal.signal(signal.SIGTERM, signal.default_int_handler)
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):  # a name that the console cannot show must not crash
            stream.reconfigure(errors="replace")
    try:
        app(arguments, prog_name="mrg-sumo")
    except InputError as error:
        for fault in error.args[:_MOST_FAULTS]:
            print(f"Error: {fault}", file=sys.stderr)
        if len(error.args) > _MOST_FAULTS:
            print(f"... and {len(error.args) - _MOST_FAULTS} more.", file=sys.stderr)
        sys.exit(2)
    except (SimulationError, OSError) as error:
        if is_disk_full(error):
            sys.exit(f"Error: {error}\n{disk_full(command)}")
        sys.exit(f"Error: {error}")
    except KeyboardInterrupt:  # before typer is ready to catch it
        sys.exit(stopped(command))
    except SystemExit as stop:
        if stop.code == 130:  # typer's status for Ctrl-C
            sys.exit(stopped(command))
        raise
    finally:
        log.removeHandler(handler)
        signal.signal(signal.SIGTERM, earlier)


class _Notes(logging.Handler):
    """Shows each warning once, above the progress bar if there is one."""

    def __init__(self) -> None:
        super().__init__()
        self._shown: set[str] = set()

    def emit(self, record: logging.LogRecord) -> None:
        if (message := record.getMessage()) not in self._shown:
            self._shown.add(message)
            print(f"Warning: {message}", file=sys.stderr)
