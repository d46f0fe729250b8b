"""Where SUMO's detectors lie. Their output names only their ids."""

from collections.abc import Iterable
from dataclasses import dataclass

from mrg_sumo.formats.sumo.documents import Document

_TAGS = ("inductionLoop", "e1Detector", "laneAreaDetector", "e2Detector", "detectorDefinition")


@dataclass(frozen=True)
class Detector:
    lane: str
    types: str = ""
    """The vehicle types that it counts, if not all."""

    @property
    def edge(self) -> str:
        return self.lane.rpartition("_")[0]


def read_detectors(documents: Iterable[Document]) -> dict[str, Detector]:
    """By id. A detector over several lanes in a row counts where the first begins."""
    found = {}
    for document in documents:
        for element in document.root.iter(*_TAGS):
            lanes = element.get("lane", "").split() or element.get("lanes", "").split()
            on_foot = element.get("detectPersons", "none") not in ("", "none")
            types = "pedestrian" if on_foot else element.get("vTypes", "")
            if lanes:
                found[element.get("id", "")] = Detector(lanes[0], types)
    return found
