"""The errors that users are meant to read."""

import logging
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches


class InputError(ValueError):
    """The user's files or options are wrong.

    Each argument is one fault. It says where the fault is, what is wrong and what to do.
    """

    def __str__(self) -> str:
        return "\n".join(self.args)


class SimulationError(RuntimeError):
    """The simulator is missing, would not start, or stopped with an error."""


class Faults:
    """Collects input faults, so that the user hears of them all at once."""

    def __init__(self) -> None:
        self.messages: list[str] = []

    def add(self, message: str) -> None:
        self.messages.append(message)

    @contextmanager
    def at(self, where: str = "") -> Iterator[None]:
        """Record an InputError raised in the block as faults at `where`, and carry on."""
        try:
            yield
        except InputError as error:
            self.messages += [f"{where}: {fault}" if where else fault for fault in error.args]

    def raise_any(self) -> None:
        if self.messages:
            raise InputError(*dict.fromkeys(self.messages))


@contextmanager
def blamed(who: str, where: str) -> Iterator[None]:
    """Turn an error in a user's own code into one that names it. Its cause keeps the traceback."""
    try:
        yield
    except (InputError, SimulationError):
        raise
    except Exception as error:
        raise InputError(f"{who} failed in {where}: {type(error).__name__}: {error}") from error


@contextmanager
def warnings_withheld() -> Iterator[None]:
    """For reading again what the user has already been warned of."""
    log = logging.getLogger("mrg_sumo")
    level = log.level
    log.setLevel(logging.ERROR)
    try:
        yield
    finally:
        log.setLevel(level)


def suggestion(word: str, known: Iterable[str]) -> str:
    """A sentence that names the entries closest to `word`, or "" if none is close."""
    close = get_close_matches(word, sorted(set(known)), n=3)
    return f" Did you mean {' or '.join(map(repr, close))}?" if close else ""
