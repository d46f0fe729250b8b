"""Finds scenario files: bundled ones by name, and users' own by path."""

from os import PathLike
from pathlib import Path
from typing import Any

from mrg_sumo.formats.scenario_file import read_toml
from mrg_sumo.model.errors import InputError, suggestion

_PACKAGE = Path(__file__).parents[1]
# A wheel carries nets/ and scenarios/ inside the package; a checkout has them beside it.
_ROOT = _PACKAGE / "bundled" if (_PACKAGE / "bundled").is_dir() else _PACKAGE.parent


def bundled_scenarios() -> dict[str, Path]:
    return {path.parent.name: path for path in sorted(_ROOT.glob("scenarios/*/scenario.toml"))}


def paper_examples() -> list[dict[str, Any]]:
    examples: list[dict[str, Any]] = read_toml(_ROOT / "scenarios" / "paper.toml")["examples"]
    return examples


def find_scenario(source: str | PathLike[str]) -> Path:
    """The TOML file that a path, a folder or a bundled name stands for, tried in that order."""
    path, bundled = Path(source), bundled_scenarios()
    for candidate in (path, path / "scenario.toml", bundled.get(str(source))):
        if candidate and candidate.is_file():
            return candidate
    if path.is_dir():
        raise InputError(f"{path}: this folder holds no scenario.toml.")
    raise InputError(
        f"{source}: no such file, folder or bundled scenario.{suggestion(str(source), bundled)} "
        "`mrg-sumo list` shows the bundled ones."
    )
