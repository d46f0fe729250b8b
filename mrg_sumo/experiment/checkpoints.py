"""What an unfinished run has done so far. Each file is written whole or not at all."""

import logging
import shutil
from pathlib import Path
from typing import Any

from mrg_sumo.experiment.run_folder import RunFolder, file_name
from mrg_sumo.methods.base import State
from mrg_sumo.methods.storage import FORMAT, read_arrays, write_arrays

log = logging.getLogger(__name__)


class Checkpoints:
    """One for each stage, such as "training mf-dql". Stages follow one another."""

    def __init__(self, folder: RunFolder) -> None:
        self._folder, self._home = folder, folder.path / "checkpoints"

    def _path(self, stage: str) -> Path:
        return self._home / f"{file_name(stage)}.safetensors"

    def save(self, stage: str, state: State) -> None:
        header, arrays = state
        write_arrays(
            self._path(stage), {"state": header, "tables": self._folder.table_sizes()}, arrays
        )

    def load(self, stage: str) -> State | None:
        if not self._path(stage).is_file():
            return None
        header, arrays = read_arrays(self._path(stage))
        return header["state"], arrays

    def rewind_tables(self) -> None:
        """Drop the rows written after the last checkpoint, since that work will be done again."""
        sizes: list[dict[str, Any]] = []
        for path in self._home.glob("*.safetensors"):
            header = read_arrays(path)[0]
            if header["format"] < FORMAT and "policy" in header["state"].get("method", ()):
                log.warning("%s: is from an earlier learner, so that training starts again.", path)
                path.unlink()
            else:
                sizes.append(header["tables"])
        if sizes:
            self._folder.cut_tables({name: max(size[name] for size in sizes) for name in sizes[0]})
        else:
            self._folder.start_tables()

    def remove(self) -> None:
        shutil.rmtree(self._home, ignore_errors=True)
