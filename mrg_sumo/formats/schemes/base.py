"""A scenario file's `base`: the keys that it inherits, and the file that each came from."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from mrg_sumo.formats.bundled import bundled_scenarios, find_scenario
from mrg_sumo.formats.files import beside
from mrg_sumo.formats.scenario_file import FILE_KEYS, read_toml
from mrg_sumo.formats.sumo.options import WEIGHTS, listed_files
from mrg_sumo.model.errors import InputError

_ADDED = ("tolls", "incidents", "changes")
_NOT_INHERITED = ("name", "description")
_AGENTS = ("trips", "agents")


@dataclass(frozen=True)
class Keys:
    """Those of the file at `path`, with all that it inherits."""

    path: Path
    document: dict[str, Any]
    sources: Mapping[str, str] = field(default_factory=dict)
    """Where a key or entry was written, if elsewhere: "tolls[3]" may be "a.toml: tolls[1]"."""

    def source(self, key: str) -> str:
        return self.sources.get(key, f"{self.path}: {key}")

    def traced(self, fault: str) -> str:
        """The fault, naming the files and entries as the user wrote them."""
        pattern = re.escape(f"{self.path}: ") + rf"((?:{'|'.join(_ADDED)})\[\d+\]|\w+)"
        return re.sub(pattern, lambda match: self.source(match[1]), fault)


def inherited(path: Path, document: Mapping[str, Any], heirs: tuple[Path, ...] = ()) -> Keys:
    """`document` holds the keys of the file at `path`. `heirs` are the files based on it."""
    own = dict(document)
    if "base" not in own:
        return Keys(path, own)
    source = _find_base(path, own.pop("base"))
    chain = (*heirs, path)
    if source.resolve() in [one.resolve() for one in chain]:
        circle = " -> ".join(map(str, (*chain, source)))
        raise InputError(f"{path}: base: a scenario cannot be based on itself: {circle}.")
    base = inherited(source, read_toml(source), chain)
    merged = _with_full_paths(base.document, source)
    for key in _NOT_INHERITED:
        merged.pop(key, None)
    # An empty one brings no agents, and so only takes away the base's of that kind.
    if any(own.get(key) for key in _AGENTS):
        merged = {key: value for key, value in merged.items() if key not in _AGENTS}
    sources = {key: base.source(key) for key in merged.keys() - own.keys()}
    for key, value in own.items():
        before = merged.get(key)
        if isinstance(before, dict) and isinstance(value, dict):
            merged[key] = before | value
        elif key in _ADDED and isinstance(before, list) and isinstance(value, list):
            merged[key] = before + (_staged(value, before) if key == "changes" else value)
            for number in range(1, len(value) + 1):
                sources[f"{key}[{len(before) + number}]"] = f"{path}: {key}[{number}]"
        else:
            merged[key] = value
    for key in _ADDED:
        entries = base.document.get(key)
        for number in range(1, len(entries) + 1) if isinstance(entries, list) else ():
            sources[f"{key}[{number}]"] = base.source(f"{key}[{number}]")
    return Keys(path, merged, sources)


def _find_base(path: Path, name: object) -> Path:
    if not isinstance(name, str) or not name.strip():
        raise InputError(f"{path}: base: should be a path or a bundled name, not {name!r}.")
    near = beside(path, name)
    bundled = bundled_scenarios().get(name)
    # A scheme may lie beside a folder of results that is named after its bundled base.
    if bundled and not (near.is_file() or (near / "scenario.toml").is_file()):
        return bundled
    if not near.exists():
        raise InputError(
            f"{path}: base: there is no {near}, and no bundled scenario {name!r}. A path starts "
            "from the folder of this file. `mrg-sumo list` shows the bundled ones."
        )
    try:
        return find_scenario(near)
    except InputError as error:
        raise InputError(f"{path}: base: {error}") from None


def _with_full_paths(document: Mapping[str, Any], path: Path) -> dict[str, Any]:
    """So that its files are found from any folder. What is no name is left to be refused later."""

    def full(name: object) -> object:
        return str(beside(path, name).absolute()) if name and isinstance(name, str) else name

    keys = dict(document)
    for key in FILE_KEYS & keys.keys():
        keys[key] = list(map(full, keys[key])) if isinstance(keys[key], list) else full(keys[key])
    options = keys.get("sumo_options")
    if isinstance(options, dict) and isinstance(options.get(WEIGHTS), str):
        files = (str(file.absolute()) for file in listed_files(path, options[WEIGHTS]))
        keys["sumo_options"] = options | {WEIGHTS: ",".join(files)}
    return keys


def _staged(changes: list[Any], earlier: list[Any]) -> list[Any]:
    """The changes, each at a `stage` after all the earlier ones."""

    def stage(entry: object) -> int | None:
        value = entry.get("stage", 1) if isinstance(entry, dict) else None
        return value if type(value) is int else None

    last = max((stage(entry) or 1 for entry in earlier), default=0)
    return [entry | {"stage": last + own} if (own := stage(entry)) else entry for entry in changes]
