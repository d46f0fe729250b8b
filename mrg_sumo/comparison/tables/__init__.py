"""The tables of a comparison: by link, street, class of road and zone, skims and select links."""

from mrg_sumo.comparison.tables.files import write_tables

__all__ = ["write_tables"]
