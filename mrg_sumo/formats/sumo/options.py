"""SUMO's options: reading a .sumocfg, and which of its options a scenario may hold."""

import os
import re
import tempfile
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from urllib.parse import unquote

from lxml import etree

from mrg_sumo.formats import xml
from mrg_sumo.formats.files import beside, read_bytes
from mrg_sumo.formats.sumo.programs import run_program, sumo_home
from mrg_sumo.formats.unread import accounting
from mrg_sumo.model.errors import InputError, suggestion

Options = dict[str, str]

WEIGHTS = "weight-files"
"""The one option of a scenario that names files."""
UNSUPPORTED = {
    "load-state": "a saved state holds vehicles in mid-trip. Import the simulation from its start",
    "device.fcd-replay.files": "replayed trajectories cannot answer to steered traffic",
}

# Without SUMO there is no list of its synonyms to be had.
_SYNONYMS = {
    "n": "net-file",
    "net": "net-file",
    "r": "route-files",
    "routes": "route-files",
    "a": "additional-files",
    "additional": "additional-files",
    "b": "begin",
    "e": "end",
}
OWN_KEYS = {
    "begin": "begin",
    "end": "horizon",
    "step-length": "step",
    "time-to-teleport": "teleport",
    "mesosim": "backend",
    "net-file": "network",
    "route-files": "routes",
    "additional-files": "additional",
}
# The last three only describe an option, in a file that SUMO saved.
_OPTION_ATTRIBUTES = ("value", "v", "synonymes", "type", "help")
_HEADINGS = (
    "input",
    "output",
    "time",
    "processing",
    "routing",
    "report",
    "emissions",
    "communication",
    "battery",
    "mesoscopic",
    "random_number",
    "traci_server",
    "gui_only",
    "configuration",
)
# Files, outputs, messages, the window, the socket and seeds are ours to set.
_NOT_BEHAVIOUR = re.compile(
    r".*(output|file|dump|warnings|-path|-distances).*|(.*[.-])?log([.-].*)?"
    r"|(save|load-state|write|xml-validation|gui|game|window|fcd|device\.(vehroute|tripinfo)).*"
    r"|precision.*|human-readable-time|verbose|print-options|help|version|language|route-steps"
    r"|remote-port|num-clients|random|seed|threads|quit-on-end|start|delay|breakpoints|demo"
    r"|disable-textures|registry-viewport|tracker-interval|osg-view|max-num-teleports"
    r"|pedestrian\.jupedsim\.(wkt.*|py)"
)


@cache
def _names() -> Mapping[str, str]:
    """Every name that the installed SUMO has for an option, with the main one."""
    if sumo_home() is None:
        return _SYNONYMS
    with tempfile.TemporaryDirectory(prefix="mrg-sumo-") as folder:
        run_program("sumo", ["--save-template", "all.xml"], Path(folder))
        options = etree.parse(Path(folder, "all.xml")).iterfind("*/*")
        return {
            name: str(option.tag)
            for option in options
            for name in (str(option.tag), *option.get("synonymes", "").split())
        }


def is_behaviour(name: str) -> bool:
    return name == WEIGHTS or not (name in OWN_KEYS or _NOT_BEHAVIOUR.fullmatch(name))


def main_name(name: str) -> str:
    if sumo_home() and name not in _names():
        raise InputError(f"SUMO has no option `{name}`.{suggestion(name, _names())}")
    return _names().get(name, name)


def scenario_option(name: str) -> str:
    """The main name of an option in a scenario's [sumo_options]."""
    if (main := main_name(name)) in OWN_KEYS:
        raise InputError(f"`{name}` is set by the scenario's own key, `{OWN_KEYS[main]}`.")
    if not is_behaviour(main):
        raise InputError(f"`{name}` is not one of those that can be set.")
    return main


def is_on(value: str | None) -> bool:
    return (value or "").strip().lower() in ("true", "t", "1", "yes", "on", "x")


def read_configuration(path: Path) -> Options:
    """Its options by their main names, with ${VARIABLES} filled in."""
    root = xml.parse(read_bytes(path), path)
    if not str(root.tag).lower().endswith(("configuration", "config")):
        raise InputError(f"{path}: holds <{root.tag!s}>, and is not a SUMO configuration.")
    options = {}
    with accounting(path) as unread:
        for element in root.iter():
            name = str(element.tag)
            where = f"{path}, line {element.sourceline}"
            for key in map(str, element.keys()):
                if key not in _OPTION_ATTRIBUTES and not key.startswith("{"):
                    unread.add(f"the attribute `{key}` of <{name}>")
            text = element.get("value") or element.get("v") or element.text or ""
            if value := text.strip():
                try:
                    options[main_name(name)] = re.sub(r"\$\{(.+?)\}", _variable, value)
                except InputError as error:
                    raise InputError(f"{where}: {error}") from None
            elif element is not root and not len(element) and sumo_home() and not _is_known(name):
                unread.add(f"the element <{name}>")
    return options


def _is_known(name: str) -> bool:
    """An option that was left empty, or a heading with nothing under it."""
    return name in _names() or name in _HEADINGS or name.endswith("_device")


def _variable(found: re.Match[str]) -> str:
    if found[1] in ("LOCALTIME", "UTC", "PID", "SUMO_LOGO"):  # SUMO's own, for naming outputs
        return found[0]
    if found[1] == "SUMO_HOME" and (home := sumo_home()):
        return os.environ.get("SUMO_HOME", str(home))
    return os.environ.get(found[1], found[0])


def listed_files(config: Path, listed: str) -> list[Path]:
    """SUMO separates files by commas, once also by spaces, and saves a name's spaces as %20."""
    if unset := re.search(r"\$\{(.+?)\}", listed):
        raise InputError(f"{config}: names the environment variable {unset[1]}, which is not set.")
    paths = []
    for name in filter(None, map(str.strip, listed.replace(";", ",").split(","))):
        name = str(Path.home()) + name[1:] if name.startswith("~/") else name
        readings = ([name], [unquote(name)], name.split())
        found = (names for names in readings if all(beside(config, n).exists() for n in names))
        paths += [beside(config, part) for part in next(found, [name])]
    return paths


def with_file(options: Options, key: str, name: str) -> Options:
    return options | {key: ",".join(filter(None, (options.get(key), name)))}


def command_line(options: Options) -> list[str]:
    return [word for key, value in options.items() if value for word in (f"--{key}", value)]


def configuration(options: Options) -> bytes:
    """The options as a .sumocfg file."""
    root = etree.Element("configuration")
    for key, value in options.items():
        if value:
            xml.add(root, key, {"value": value})
    return xml.serialise(root)
