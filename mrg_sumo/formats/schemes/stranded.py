"""Gathers the trips that the changes make impossible, as one fault for each entry to blame."""

from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager

from mrg_sumo.formats.schemes.moving import StrandedError
from mrg_sumo.model.errors import Faults


class Stranded:
    def __init__(self) -> None:
        self._trips = defaultdict[tuple[str, str], list[str]](list)

    @contextmanager
    def trip(self, name: str) -> Iterator[None]:
        try:
            yield
        except StrandedError as error:
            self._trips[error.cause, str(error)].append(f"{name}, {error.way},")

    def report(self, where: object, faults: Faults) -> None:
        for (cause, trouble), names in self._trips.items():
            more = f" The same holds for {len(names) - 1:,} more." if len(names) > 1 else ""
            faults.add(
                f"{cause or f'{where}: changes'}: leaves the trip of {names[0]} with {trouble}."
                f"{more} Close less, add a link, or use a map that holds the way round."
            )
