"""Limits on input, far above real use, so that a mistake is refused before it fills the memory."""

from mrg_sumo.model.errors import InputError

FILE_BYTES = 1_000_000_000
LINKS = 500_000
NODES = 1_000_000  # in a nodes table
TURNS = 10_000_000
AGENTS = 1_000_000
VEHICLES = 5_000_000
CELLS = 25_000_000  # of a square matrix or a sheet
MATRIX_CELLS = 5_000_000  # that hold trips
COUNTS = 100_000
COUNT_FIGURES = 1_000_000  # before lanes and classes are added up
PERIODS = 300  # of counts
GMNS_ROWS = 5_000_000  # in any table but the links
OSM_ROADS = 125_000  # each becomes several links
OSM_NODES = 20_000_000
OSM_SQUARE_KM = 400  # of a download
SEED = 2**31 - 1  # as SUMO's
STEPS = 10_000_000


def within(count: float, limit: int, what: str) -> None:
    if count > limit:
        raise InputError(f"{count:,.0f} {what} are more than the limit of {limit:,}.")


def check_ranges(**options: tuple[float | None, float, float]) -> None:
    """Each option is (value, least, most); None stands for its default."""
    for name, (value, least, most) in options.items():
        if value is not None and not least <= value <= most:
            raise InputError(f"{name} must be from {least:g} to {most:,.0f}, not {value:g}.")
