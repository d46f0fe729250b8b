"""Finds SUMO's programs and runs them so that none outlives its caller."""

import importlib.util
import os
import shutil
import subprocess
import sys
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import cache
from pathlib import Path

import psutil

from mrg_sumo.model.errors import InputError, SimulationError

HOW_TO_INSTALL = (
    "Install it with `pip install eclipse-sumo==1.28.0 libsumo==1.28.0`. Where those wheels do not "
    "exist (Intel Macs, Alpine), install SUMO from https://eclipse.dev/sumo and set SUMO_HOME."
)
_LIBRARIES = "libx11-6 libxext6 libxrender1 libgl1 libatomic1 libexpat1"


class RefusedError(SimulationError):
    """SUMO named a fault in what it was given, so trying again would not help."""


@cache
def sumo_home() -> Path | None:
    """SUMO's folder. The wheel comes first, since a user's own SUMO_HOME can mix versions."""
    spec = importlib.util.find_spec("sumo")
    homes = [Path(spec.origin).parent] if spec and spec.origin else []
    if os.environ.get("SUMO_HOME"):
        homes.append(Path(os.environ["SUMO_HOME"]))
    return next((home for home in homes if shutil.which("sumo", path=home / "bin")), None)


def require_sumo() -> Path:
    home = sumo_home()
    if home is None:
        raise InputError(f"SUMO is not installed. {HOW_TO_INSTALL}")
    return home


def program_path(name: str) -> str:
    """The program itself; the `sumo` on a virtual environment's PATH is only a wrapper."""
    path = shutil.which(name, path=require_sumo() / "bin")
    if path is None:
        raise InputError(f"SUMO in {require_sumo()} has no `{name}`. {HOW_TO_INSTALL}")
    return path


def projection_data() -> dict[str, str]:
    """The environment variables by which SUMO finds what an EPSG code stands for."""
    folder = require_sumo() / "data" / "proj"
    return dict.fromkeys(("PROJ_DATA", "PROJ_LIB"), str(folder)) if folder.is_dir() else {}


@contextmanager
def started(name: str, options: Sequence[str], folder: Path) -> Iterator[subprocess.Popen[bytes]]:
    """Start a program, or a script under tools/, in `folder`; end it and its children on leaving.

    What it prints goes to `folder`/output.log.
    """
    home = require_sumo()
    script = name.endswith(".py")
    command = [sys.executable, str(home / "tools" / name)] if script else [program_path(name)]
    # SUMO's scripts prefer variables such as DUAROUTER_BINARY to SUMO_HOME.
    variables = {key: value for key, value in os.environ.items() if not key.endswith("_BINARY")}
    variables |= {"SUMO_HOME": str(home), **projection_data()}
    with (folder / "output.log").open("wb") as log:
        process = subprocess.Popen(
            [*command, *options],
            cwd=folder,
            env=variables,
            stdin=subprocess.DEVNULL,
            stdout=log,
            stderr=subprocess.STDOUT,
        )
    try:
        yield process
    finally:
        if process.poll() is None:
            kill_with_children(process.pid)
        process.wait()


def kill_with_children(pid: int) -> None:
    """Kill a process's descendants and then the process."""
    with suppress(psutil.NoSuchProcess):
        parent = psutil.Process(pid)
        if pid != os.getpid():
            parent.suspend()  # or it could start another child meanwhile
        for process in [*parent.children(recursive=True), parent]:
            with suppress(psutil.NoSuchProcess):
                process.kill()


def run_program(name: str, options: Sequence[str], folder: Path) -> str:
    """Run a SUMO program in `folder` to its end, and return what it printed."""
    with started(name, options, folder) as process:
        status = process.wait()
    if status:
        raise failure(name, folder)
    return (folder / "output.log").read_text(encoding="utf-8", errors="replace")


def failure(name: str, folder: Path, cause: str = "") -> SimulationError:
    """The error for a program that failed in `folder`, with the reason from its logs."""
    logs = [path.read_text(encoding="utf-8", errors="replace") for path in folder.glob("*.log")]
    lines = [line for log in logs for line in log.splitlines() if line.strip()]
    first = next((i for i, line in enumerate(lines) if line.startswith("Error")), None)
    if first is not None:
        reasons = lines[first : first + 6]
    elif cause:
        reasons = []
    else:
        reasons = lines[-6:]
    if cause and cause != "Process Error":  # libsumo's stand-in for a reason that is in the log
        reasons.insert(0, cause)
    reasons = [line.strip() for line in dict.fromkeys(reasons) if not line.startswith("Quitting")]
    text = " ".join(reasons) or "it gave no reason"
    if "shared object file" in text:
        text += f". SUMO needs system libraries; on Debian or Ubuntu: apt-get install {_LIBRARIES}"
    kind = SimulationError if first is None else RefusedError
    return kind(f"{name} failed: {text}")
