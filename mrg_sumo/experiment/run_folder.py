"""The run folder: the one place that knows which file holds what."""

import io
import json
import os
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import count, takewhile
from operator import attrgetter
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

import numpy as np

from mrg_sumo.formats.files import decode, make_folder, naming, read_bytes, write_atomically
from mrg_sumo.formats.loader import read_scenario
from mrg_sumo.formats.tables import FORMULA, as_csv
from mrg_sumo.methods.arrays_file import read_arrays, write_arrays
from mrg_sumo.methods.base import nested, unnested
from mrg_sumo.model.costs import Cost
from mrg_sumo.model.episode import Episode, Passages
from mrg_sumo.model.errors import InputError
from mrg_sumo.model.scenario import Scenario

if TYPE_CHECKING:
    import pandas as pd

FORMAT = 1
_TRIP_COLUMNS = (
    "method",
    "seed",
    "agent",
    "origin",
    "destination",
    "depart",
    "travel_time",
    "finished",
    "route",
    "toll",
    "cost",
)
_EPISODE_COLUMNS = (
    "method",
    "episode",
    "seed",
    "mean_travel_time",
    "unfinished",
    "seconds",
    "backend",
)
_FIGURES = ("loss", "td_error", "temperature", "nash_gap")
_UPDATE_COLUMNS = ("method", "train_seed", "episodes", *_FIGURES)
_TABLES = ("trips.csv", "episodes.csv", "training.csv")
_FUEL_COLUMNS = ("fuel", "co2")
_TEXT_COLUMNS = ("method", "agent", "origin", "destination", "route")


def trip_columns(scenario: Scenario, method: str, episode: Episode) -> dict[str, Any]:
    """An episode's part of trips.csv, in the order in which the agents departed."""
    agents, ids = scenario.agents, [link.id for link in scenario.network.links]
    texts = (
        [method] * len(agents),
        *(map(attrgetter(name), agents) for name in ("id", "origin", "destination")),
        (" ".join([ids[link] for link in route]) for route in episode.each_route()),
    )
    columns = {
        name: np.fromiter(text, object) for name, text in zip(_TEXT_COLUMNS, texts, strict=True)
    } | {
        "seed": np.full(len(agents), episode.seed),
        "depart": episode.depart,
        "travel_time": episode.travel_times.round(6),
        "finished": episode.arrival >= 0,
        "toll": Cost(scenario).paid(episode).round(6),
        "cost": Cost(scenario).trips(episode).round(6),
    }
    order = np.argsort(episode.depart[: len(agents)], kind="stable")
    names = list(_TRIP_COLUMNS)
    if any(agent.walk for agent in agents):
        names.append("walk")
        columns["walk"] = episode.walks.round(6)
    if scenario.fuel:
        names += _FUEL_COLUMNS
        for name, values in zip(_FUEL_COLUMNS, (episode.fuel, episode.co2), strict=True):
            columns[name] = values.round(6) if len(values) else np.full(len(agents), np.nan)
    return {name: columns.pop(name)[order] for name in names}


def file_name(text: str) -> str:
    return re.sub(r"[^\w.-]+", "_", text).strip("._") or "unnamed"


def _csv(rows: Iterable[Sequence[Any]]) -> bytes:
    return as_csv(rows, guarded=True)


def _if_any(record: Episode | Passages, *names: str) -> dict[str, Any]:
    return {name: values for name in names if len(values := getattr(record, name))}


def _names(default: Path) -> Iterator[Path]:
    return (default.with_name(f"{default.name}-{n}") if n > 1 else default for n in count(1))


class RunFolder:
    def __init__(self, path: str | PathLike[str]) -> None:
        self.path = Path(path)

    @classmethod
    def create(cls, out: str | PathLike[str] | None, default: Path) -> Self:
        """A new folder at `out`; without one, at `default` or the first free default-2, -3..."""
        path = next(n for n in _names(default) if not n.exists()) if out is None else Path(out)
        make_folder(path)
        return cls(path)

    @classmethod
    def begun(
        cls, out: str | PathLike[str] | None, default: Path, sign: str = "run.json"
    ) -> Self | None:
        """The run at `out`; without one, the latest that `create` made. None if there is none."""
        paths = [Path(out)] if out is not None else list(takewhile(Path.exists, _names(default)))
        return cls(paths[-1]) if paths and (paths[-1] / sign).is_file() else None

    def write_json(self, name: str, content: dict[str, Any]) -> None:
        text = json.dumps({"format": FORMAT} | content, indent=2, ensure_ascii=False)
        write_atomically(self.path / name, f"{text}\n".encode())

    def read_json(self, name: str) -> dict[str, Any]:
        path = self.path / name
        if not path.is_file():
            state = (
                "did not finish (see --resume)"
                if (self.path / "run.json").is_file()
                else "is not a run folder"
            )
            raise InputError(f"{self.path}: {state}; it holds no {name}.")
        try:
            content: dict[str, Any] = json.loads(decode(read_bytes(path), path))
            newer = content["format"] > FORMAT
        except (json.JSONDecodeError, KeyError, TypeError) as error:
            raise InputError(f"{path}: is damaged ({error}).") from None
        if newer:
            raise InputError(
                f"{path}: has format {content['format']}, from a later release. Upgrade."
            )
        return content

    def write_scenario(self, scenario: Scenario) -> None:
        for name, data in scenario.files.items():
            write_atomically(self.path / "scenario" / name, data)

    def read_scenario(self) -> Scenario:
        return read_scenario(self.path / "scenario" / "scenario.toml")

    def policy(self, method: str, repeat: int = 0) -> Path:
        """`repeat` counts the trainings of this method that came before."""
        home = self.path / "policies"
        if repeat:
            home /= f"training-{repeat + 1}"
        return home / f"{file_name(method)}.safetensors"

    def start_tables(self, earlier: "RunFolder | None" = None) -> None:
        """Begin the tables, as run.json asks. Those of training get an `earlier` run's rows."""
        settings = self.read_json("run.json")
        more = ["train_seed"] if settings.get("train_seeds", 1) > 1 else []
        walk = ["walk"] if settings.get("walks") else []
        fuel = _FUEL_COLUMNS if settings.get("fuel") else ()
        write_atomically(self.path / "trips.csv", _csv([[*_TRIP_COLUMNS, *more, *walk, *fuel]]))
        headers = {"episodes.csv": [*_EPISODE_COLUMNS, *more], "training.csv": [*_UPDATE_COLUMNS]}
        for name, header in headers.items():
            if earlier and (earlier.path / name).is_file():
                write_atomically(self.path / name, read_bytes(earlier.path / name))
            else:
                write_atomically(self.path / name, _csv([header]))

    def table_sizes(self) -> dict[str, int]:
        return {name: (self.path / name).stat().st_size for name in _TABLES}

    def cut_tables(self, sizes: Mapping[str, int]) -> None:
        if "training.csv" not in sizes:  # an earlier release began this run
            write_atomically(self.path / "training.csv", _csv([_UPDATE_COLUMNS]))
        for name, size in sizes.items():
            if (self.path / name).stat().st_size < size:
                raise InputError(f"{self.path / name}: has lost rows since the last checkpoint.")
            os.truncate(self.path / name, size)

    def log_episode(
        self,
        method: str,
        number: int,
        episode: Episode,
        seconds: float,
        backend: str,
        train_seed: int,
    ) -> None:
        results = round(episode.mean_travel_time, 4), episode.unfinished, round(seconds, 2)
        row = method, number, episode.seed, *results, backend, train_seed
        self._append("episodes.csv", [row[: self._width("episodes.csv")]])

    def log_update(self, method: str, seed: int, episodes: int, figures: Mapping[str, Any]) -> None:
        values = (f"{figures[name]:.6g}" if name in figures else "" for name in _FIGURES)
        row = method, seed, episodes, *values
        self._append("training.csv", [row[: self._width("training.csv")]])

    def updates(self) -> "pd.DataFrame":
        """training.csv, which has no rows in a run of an earlier release."""
        import pandas as pd

        if not (self.path / "training.csv").is_file():
            return pd.DataFrame(columns=list(_UPDATE_COLUMNS))
        table = self.table("training.csv").reindex(columns=list(_UPDATE_COLUMNS))
        return table.assign(
            **{name: pd.to_numeric(table[name], errors="coerce") for name in _FIGURES}
        )

    def log_trips(
        self, scenario: Scenario, method: str, episode: Episode, train_seed: int = 0
    ) -> None:
        columns = trip_columns(scenario, method, episode)
        columns["train_seed"] = np.full(len(scenario.agents), train_seed)
        wanted = [columns[name].tolist() for name in self._header("trips.csv")]
        self._append("trips.csv", zip(*wanted, strict=True))

    def _width(self, name: str) -> int:
        """A table lacks its last columns with one training seed, or if an old release began it."""
        return len(self._header(name))

    def _header(self, name: str) -> list[str]:
        with naming(self.path / name), (self.path / name).open("rb") as file:
            return file.readline().decode("utf-8-sig").strip().split(",")

    def _append(self, name: str, rows: Iterable[Sequence[Any]]) -> None:
        with naming(self.path / name), (self.path / name).open("ab") as file:
            file.write(_csv(rows))

    def table(self, name: str) -> "pd.DataFrame":
        import pandas as pd

        text = io.StringIO(decode(read_bytes(self.path / name), self.path / name))
        table = pd.read_csv(text, dtype=dict.fromkeys(_TEXT_COLUMNS, str), keep_default_na=False)
        for column in set(_TEXT_COLUMNS) & set(table):
            table[column] = table[column].str.replace(f"^'(?={FORMULA})", "", regex=True)
        return table

    def evaluation_file(self, method: str, repeat: int, seed: int) -> Path:
        """One evaluation episode, in a run that keeps them all."""
        return self.path / "episodes" / file_name(method) / f"training-{repeat + 1}-seed-{seed}.npz"

    def _details(self, method: str) -> Path:
        return self.path / "details" / f"{file_name(method)}.safetensors"

    def write_episode(self, method: str, episode: Episode) -> None:
        """Keep one episode whole, for the report's maps."""
        keys = ("seed", "agents", "end", "teleports", "agent_teleports")
        header = {key: getattr(episode, key) for key in keys}
        arrays = {"depart": episode.depart, "arrival": episode.arrival}
        arrays |= {"walks": episode.walks} if episode.walks.any() else {}
        arrays |= _if_any(episode, "fuel", "co2", "trace")
        passages = {k: getattr(episode.passages, k) for k in ("vehicle", "link", "enter", "leave")}
        passages |= _if_any(episode.passages, "speed", "fuel")
        arrays |= nested("passages", passages) | nested("choices", episode.choices)
        write_arrays(self._details(method), {"episode": header}, arrays)

    def read_episode(self, method: str) -> Episode:
        header, arrays = read_arrays(self._details(method))
        rows: dict[str, Any] = unnested("passages", arrays)
        optional = {key: rows.pop(key) for key in ("speed", "fuel") if key in rows}
        passages = replace(Passages.of(len(arrays["depart"]), **rows), **optional)
        choices = unnested("choices", arrays)
        keys = ("depart", "arrival", "walks", "fuel", "co2", "trace")
        trips: dict[str, Any] = {key: arrays[key] for key in keys if key in arrays}
        return Episode(**header["episode"], **trips, passages=passages, choices=choices)
