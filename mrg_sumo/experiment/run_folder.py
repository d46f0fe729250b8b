"""The run folder: the one place that knows which file holds what."""

import csv
import io
import json
import re
from collections.abc import Iterable, Sequence
from dataclasses import asdict
from itertools import count
from os import PathLike
from pathlib import Path
from typing import TYPE_CHECKING, Any, Self

from mrg_sumo.formats.files import decode, make_folder, read_bytes, write_atomically
from mrg_sumo.formats.loader import read_scenario
from mrg_sumo.methods.storage import read_arrays, write_arrays
from mrg_sumo.model.episode import Episode, Passages
from mrg_sumo.model.errors import InputError
from mrg_sumo.model.scenario import Scenario

if TYPE_CHECKING:
    import pandas as pd

FORMAT = 1
TRIP_COLUMNS = (
    "method", "seed", "agent", "origin", "destination", "depart", "travel_time", "finished", "route"
)  # fmt: skip
_EPISODE_COLUMNS = ("method", "episode", "seed", "mean_travel_time", "unfinished", "seconds")
_TEXT_COLUMNS = ("method", "agent", "origin", "destination", "route")
# What a spreadsheet would run. SUMO's ids such as -123#0 start with a minus and are harmless.
_FORMULA = r"'*(?:[=+@\t\r]|-.*[(|!])"


def trip_rows(scenario: Scenario, method: str, episode: Episode) -> list[tuple[Any, ...]]:
    """An episode's rows of trips.csv."""
    times, finished = episode.travel_times.round(6).tolist(), (episode.arrival >= 0).tolist()
    ids = [link.id for link in scenario.network.links]
    routes = {route: " ".join([ids[link] for link in route]) for route in set(episode.routes)}
    return [
        (method, episode.seed, a.id, a.origin, a.destination, a.depart, time, done, routes[route])
        for a, time, done, route in zip(
            scenario.agents, times, finished, episode.routes, strict=False
        )
    ]


def file_name(text: str) -> str:
    return re.sub(r"[^\w.-]+", "_", text).strip("._") or "unnamed"


def _csv(rows: Iterable[Sequence[Any]]) -> bytes:
    formula, text = re.compile(_FORMULA), io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(
        [f"'{cell}" if type(cell) is str and formula.match(cell) else cell for cell in row]
        for row in rows
    )
    return text.getvalue().encode()


class RunFolder:
    def __init__(self, path: str | PathLike[str]) -> None:
        self.path = Path(path)

    @classmethod
    def create(cls, out: str | PathLike[str] | None, default: Path) -> Self:
        """A new folder at `out`; without one, at `default` or the first free default-2, -3..."""
        names = (default.with_name(f"{default.name}-{n}") if n > 1 else default for n in count(1))
        path = next(name for name in names if not name.exists()) if out is None else Path(out)
        make_folder(path)
        return cls(path)

    def write_json(self, name: str, content: dict[str, Any]) -> None:
        text = json.dumps({"format": FORMAT} | content, indent=2, ensure_ascii=False)
        write_atomically(self.path / name, f"{text}\n".encode())

    def read_json(self, name: str) -> dict[str, Any]:
        path = self.path / name
        if not path.is_file():
            state = (
                "did not finish" if (self.path / "run.json").is_file() else "is not a run folder"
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

    def policy(self, method: str) -> Path:
        return self.path / "policies" / f"{file_name(method)}.safetensors"

    def start_tables(self, earlier: "RunFolder | None" = None) -> None:
        """Begin trips.csv and episodes.csv, the latter with the rows of an `earlier` run."""
        write_atomically(self.path / "trips.csv", _csv([TRIP_COLUMNS]))
        episodes = (
            read_bytes(earlier.path / "episodes.csv") if earlier else _csv([_EPISODE_COLUMNS])
        )
        write_atomically(self.path / "episodes.csv", episodes)

    def log_episode(self, method: str, number: int, episode: Episode, seconds: float) -> None:
        mean = round(episode.mean_travel_time, 4)
        self._append(
            "episodes.csv",
            [(method, number, episode.seed, mean, episode.unfinished, round(seconds, 2))],
        )

    def log_trips(self, scenario: Scenario, method: str, episode: Episode) -> None:
        self._append("trips.csv", trip_rows(scenario, method, episode))

    def _append(self, name: str, rows: Iterable[Sequence[Any]]) -> None:
        with (self.path / name).open("ab") as file:
            file.write(_csv(rows))

    def table(self, name: str) -> "pd.DataFrame":
        import pandas as pd

        text = io.StringIO(decode(read_bytes(self.path / name), self.path / name))
        table = pd.read_csv(text, dtype=dict.fromkeys(_TEXT_COLUMNS, str), keep_default_na=False)
        for column in set(_TEXT_COLUMNS) & set(table):
            table[column] = table[column].str.replace(f"^'(?={_FORMULA})", "", regex=True)
        return table

    def _details(self, method: str) -> Path:
        return self.path / "details" / f"{file_name(method)}.safetensors"

    def write_episode(self, method: str, episode: Episode) -> None:
        """Keep one episode whole, for the report's maps."""
        header = {key: getattr(episode, key) for key in ("seed", "agents", "end", "teleports")}
        arrays = {"depart": episode.depart, "arrival": episode.arrival}
        for prefix, group in (("passages", asdict(episode.passages)), ("choices", episode.choices)):
            arrays |= {f"{prefix}.{name}": array for name, array in group.items()}
        write_arrays(self._details(method), {"episode": header}, arrays)

    def read_episode(self, method: str) -> Episode:
        header, arrays = read_arrays(self._details(method))
        passages, choices = (
            {name.removeprefix(prefix): a for name, a in arrays.items() if name.startswith(prefix)}
            for prefix in ("passages.", "choices.")
        )
        times: dict[str, Any] = {key: arrays[key] for key in ("depart", "arrival")}
        return Episode(**header["episode"], **times, passages=Passages(**passages), choices=choices)
