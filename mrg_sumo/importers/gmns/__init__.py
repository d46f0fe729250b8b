"""`import-gmns`: a regional model as a links table, with its demand as single trips."""

from mrg_sumo.importers.gmns.scenario import GmnsOptions, import_gmns

__all__ = ["GmnsOptions", "import_gmns"]
