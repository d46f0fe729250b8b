"""`import-tntp`: a static assignment problem as single vehicles on a links table."""

from mrg_sumo.importers.tntp.scenario import METRES, TntpOptions, import_tntp

__all__ = ["METRES", "TntpOptions", "import_tntp"]
