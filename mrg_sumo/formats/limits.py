"""Limits on input, far above real use, so that a mistake is refused before it fills the memory."""

from mrg_sumo.model.errors import InputError

FILE_BYTES = 1_000_000_000
LINKS = 500_000
AGENTS = 1_000_000
STEPS = 10_000_000


def within(count: float, limit: int, what: str) -> None:
    if count > limit:
        raise InputError(f"{count:,.0f} {what} are more than the limit of {limit:,}.")
