"""The folder that an import writes: whole and checked, or not there at all."""

import shutil
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from mrg_sumo.experiment.setup import prepare
from mrg_sumo.formats.files import make_folder, refuse_existing
from mrg_sumo.formats.scenario_file import FORMAT
from mrg_sumo.formats.toml_text import key_line, toml_lines
from mrg_sumo.model.errors import InputError
from mrg_sumo.report.figures import house_style, rendered
from mrg_sumo.report.maps import overview


class ScenarioText:
    """A scenario.toml, with comments."""

    def __init__(self, heading: str) -> None:
        self._lines: list[str] = []
        self.add(heading, {"format": FORMAT})

    def add(self, comment: str, keys: Mapping[str, object], table: str = "") -> None:
        self._comment(comment)
        if table:
            self._lines.append(table)
        self._lines += [key_line(key, value) for key, value in keys.items()]
        self._lines.append("")

    def add_all(self, comment: str, keys: Mapping[str, object]) -> None:
        """Keys of any kind. Tables go last, so nothing may be added after them."""
        self._comment(comment)
        self._lines += [*toml_lines(keys), ""]

    def _comment(self, comment: str) -> None:
        printable = ("".join(filter(str.isprintable, line)) for line in comment.split("\n"))
        self._lines += [f"# {line}" for line in printable if line]

    def write(self, folder: Path) -> None:
        (folder / "scenario.toml").write_text("\n".join(self._lines), encoding="utf-8")


@contextmanager
def scenario_folder(out: Path) -> Iterator[Path]:
    """A folder to fill. Once its scenario is found to load, it gets a map and moves to `out`."""
    refuse_existing(out)
    with tempfile.TemporaryDirectory(prefix="mrg-sumo-") as name:
        folder = Path(name) / "import"
        folder.mkdir()
        try:
            yield folder
            scenario = prepare(folder, quiet=True)
        except InputError as error:
            raise InputError(
                *(fault.replace(str(folder), str(out)) for fault in error.args)
            ) from None
        with house_style():
            (folder / "map.png").write_bytes(rendered(overview(scenario), "png"))
        existed = out.exists()
        make_folder(out)
        try:
            for path in folder.iterdir():
                shutil.move(path, out / path.name)
        except BaseException:
            shutil.rmtree(out)
            if existed:
                out.mkdir()
            raise
