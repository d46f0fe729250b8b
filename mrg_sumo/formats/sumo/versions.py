"""Warns where the parts of SUMO on this machine are not of one release."""

import logging
import os
import re
import shutil
import subprocess
from functools import cache
from importlib import metadata
from pathlib import Path

log = logging.getLogger(__name__)

_PACKAGES = ("eclipse-sumo", "libsumo", "sumolib", "traci")
_RELEASE = re.compile(r"(\d+)[._](\d+)[._](\d+)")
_PATIENCE = 10  # seconds for `sumo --version`


def warn_of_mixed_versions(home: Path) -> None:
    """`home` is the folder of the SUMO whose programs are run."""
    versions = {name: _package_version(name) for name in _PACKAGES}
    found = {name: version for name, version in versions.items() if version}
    own = Path(os.environ.get("SUMO_HOME") or home)
    if "eclipse-sumo" not in found and (version := _program_version(home)):
        found[f"the sumo in {home}"] = version
    if len(set(found.values())) > 1:
        wanted = found.get("libsumo") or min(found.values())
        packages = " ".join(f"{name}=={wanted}" for name in _PACKAGES)
        log.warning(
            "SUMO's parts are of different versions: %s. Methods could then be compared on "
            "different simulators. Make them agree, as with `pip install %s`.",
            ", ".join(f"{name} is {version}" for name, version in found.items()),
            packages,
        )
    used = found.get("eclipse-sumo")
    if used and own.resolve() != home.resolve() and _program_version(own) not in ("", used):
        log.warning(
            "SUMO_HOME (%s) holds SUMO %s, but mrg-sumo runs the eclipse-sumo package, %s. Your "
            "own sumo may give other results from the same files.",
            own,
            _program_version(own),
            used,
        )


def _release(text: str) -> str:
    """The version's three numbers, without a suffix such as .post1."""
    match = _RELEASE.search(text)
    return ".".join(match.groups()) if match else ""


def _package_version(name: str) -> str:
    try:
        return _release(metadata.version(name))
    except metadata.PackageNotFoundError:
        return ""


@cache
def _program_version(home: Path) -> str:
    """Empty if the folder has no `sumo` program, or that prints no version."""
    if not (program := shutil.which("sumo", path=home / "bin")):
        return ""
    try:
        done = subprocess.run(
            [program, "--version"], stdin=subprocess.DEVNULL, capture_output=True, timeout=_PATIENCE
        )
    except (OSError, subprocess.TimeoutExpired):
        return ""
    return _release(done.stdout.decode(errors="replace"))
