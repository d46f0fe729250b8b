"""What an unfinished run has done so far. Each file is written whole or not at all."""

import logging
import shutil
from pathlib import Path

from mrg_sumo.experiment.run_folder import RunFolder, file_name
from mrg_sumo.methods.arrays_file import FORMAT, read_arrays, write_arrays
from mrg_sumo.methods.base import State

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

    def rewind(self) -> None:
        """Go back to the last checkpoint that can be used, and drop the rows written after it."""
        sizes: dict[str, int] = {}
        for path in self._home.glob("*.safetensors"):
            header = read_arrays(path)[0]
            if header["format"] < FORMAT and header["state"].get("method"):
                log.warning("%s: is from an earlier learner, so that training starts again.", path)
                path.unlink()
                continue
            for name, size in header["tables"].items():
                sizes[name] = max(size, sizes.get(name, 0))
        if sizes:
            self._folder.cut_tables(sizes)
        else:
            self._folder.start_tables()

    def remove(self) -> None:
        shutil.rmtree(self._home, ignore_errors=True)
