"""Tasks on a Dask cluster. The scenario travels with them, so no file system need be shared."""

import logging
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import contextmanager
from typing import Any, TypeVar

from mrg_sumo.experiment.workers import TRIES, Workers
from mrg_sumo.model.errors import InputError, SimulationError
from mrg_sumo.model.scenario import Scenario
from mrg_sumo.version import __version__

try:
    import distributed
except ImportError:
    raise InputError("--scheduler needs the `cluster` extra: pip install '.[cluster]'") from None

log = logging.getLogger(__name__)
T = TypeVar("T")


class _Task:
    """A call with its arguments out of sight: Dask would search every route in them for futures."""

    def __init__(self, function: Callable[..., Any], *arguments: Any) -> None:
        self._function, self._arguments, self._version = function, arguments, __version__

    def __call__(self, *first: Any) -> Any:
        if self._version != __version__:
            raise SimulationError(f"a worker has mrg-sumo {__version__}, not {self._version}.")
        return self._function(*first, *self._arguments)


def _same(scenario: Scenario) -> Scenario:
    return scenario


@contextmanager
def _explained() -> Iterator[None]:
    try:
        yield
    except distributed.KilledWorker:
        raise SimulationError("one episode kept killing its workers. Is memory short?") from None
    except CancelledError:
        raise ConnectionError("the Dask scheduler was lost. Go on with --resume.") from None


class Cluster(Workers):
    def __init__(self, scenario: Scenario, address: str) -> None:
        super().__init__(scenario)
        try:
            self._client = distributed.Client(address, timeout=15, set_as_default=False)
        except ValueError as error:
            raise InputError(f"--scheduler {address}: is no Dask address ({error}).") from None
        except OSError:
            raise ConnectionError(f"no Dask scheduler answers at {address}.") from None
        if not self._client.nthreads():
            log.warning("The cluster at %s has no workers yet; waiting for some.", address)
        # Made by a task, and not scattered, so that Dask can make it again if its worker dies.
        self._shared = self._client.submit(_Task(_same, scenario), pure=False)

    def _submitted(self, task: Callable[..., T], calls: Iterable[tuple[Any, ...]]) -> list[Any]:
        return [
            self._client.submit(_Task(task, *call), self._shared, pure=False, retries=TRIES - 1)
            for call in calls
        ]

    def map(self, task: Callable[..., T], calls: Iterable[tuple[Any, ...]]) -> Iterator[T]:
        futures = self._submitted(task, calls)
        with _explained():
            while futures:
                yield futures.pop(0).result()

    def as_finished(
        self, task: Callable[..., T], calls: Sequence[tuple[Any, ...]]
    ) -> Iterator[tuple[int, T]]:
        futures = self._submitted(task, calls)
        with _explained():
            for future in distributed.as_completed(futures, loop=self._client.loop):
                yield futures.index(future), future.result()

    def close(self) -> None:
        self._client.close()
