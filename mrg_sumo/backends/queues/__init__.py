"""Pure-Python network loading with single vehicles: `pq`, `sq`, `ctm` and `ltm`."""
