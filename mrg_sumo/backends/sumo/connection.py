"""Opens a running SUMO: inside this process through libsumo, or over the traci socket."""

import importlib.util
import io
import os
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, redirect_stdout, suppress
from functools import cache
from pathlib import Path
from typing import Any

from mrg_sumo.formats.sumo.options import Options, command_line, is_on
from mrg_sumo.formats.sumo.programs import failure, projection_data, require_sumo, started

# libsumo holds one simulation a process, and a second start silently replaces the first.
_libsumo_in_use = threading.Lock()
_last_was_meso = False


@cache
def _libsumo() -> Any:
    """The module, or None. If its system libraries are missing, starting `sumo` will say so."""
    if importlib.util.find_spec("libsumo") is None:
        return None
    # Left alone, libsumo points SUMO_HOME at a folder without tools, and prints advice.
    os.environ.setdefault("SUMO_HOME", str(require_sumo()))
    with suppress(ImportError), redirect_stdout(io.StringIO()):
        import libsumo

        return libsumo
    return None


@contextmanager
def connect(options: Options, folder: Path, how: str) -> Iterator[Any]:
    """SUMO's TraCI interface. Its outputs are complete, and it is gone, once the block is left."""
    options = options | {"error-log": str(folder / "errors.log"), "no-warnings": "true"}
    library = _libsumo() if how == "libsumo" else None
    if library is None or library.simulation.isLoaded() or not _libsumo_in_use.acquire(False):
        with _over_socket(options, folder, gui=how == "gui") as connection:
            yield connection
        return
    try:
        with _variables(projection_data()):
            _forget_meso(library, options)
            library.start(["sumo", *command_line(options)])
        yield library
    except (library.TraCIException, library.FatalTraCIError) as error:
        raise failure("SUMO", folder, str(error)) from None
    finally:
        try:
            library.close()
        finally:
            _libsumo_in_use.release()


def _forget_meso(library: Any, options: Options) -> None:
    """meso ignores cycleways and pavements, and libsumo would go on doing so after it."""
    global _last_was_meso
    meso = is_on(options.get("mesosim"))
    if _last_was_meso and not meso:
        reset = {"mesosim": "true", "meso-ignore-lanes-by-vclass": "ignoring"}
        kept = {key: options[key] for key in ("net-file", "no-warnings", "xml-validation")}
        library.start(["sumo", *command_line(reset | kept)])
        library.close()
    _last_was_meso = meso


@contextmanager
def _variables(values: dict[str, str]) -> Iterator[None]:
    """Set for a while only: another PROJ in this process must keep to its own data."""
    before = {key: os.environ[key] for key in values if key in os.environ}
    os.environ.update(values)
    try:
        yield
    finally:
        for key in values:
            del os.environ[key]
        os.environ.update(before)


@contextmanager
def _over_socket(options: Options, folder: Path, gui: bool) -> Iterator[Any]:
    import sumolib
    from traci import connection as client

    port = sumolib.miscutils.getFreeSocketPort()
    options = options | {"remote-port": str(port)}
    if gui:
        options |= {"start": "true", "quit-on-end": "true", "delay": "50"}
    name = "sumo-gui" if gui else "sumo"
    with started(name, command_line(options), folder) as process:
        connection = None
        while connection is None:  # traci.start would sleep a whole second here
            if process.poll() is not None:
                raise failure(name, folder)
            try:
                connection = client.Connection("127.0.0.1", port, None, None, False)
            except ConnectionError:
                time.sleep(0.02)
        try:
            if connection.simulation.getOption("error-log") != options["error-log"]:
                raise failure(name, folder, f"another simulation took its port, {port}. Try again.")
            yield connection
            connection.close()
            process.wait()
        except (client.TraCIException, client.FatalTraCIError, ConnectionError) as error:
            raise failure(name, folder, str(error)) from None
        finally:
            if connection._socket is not None:
                connection._socket.close()
