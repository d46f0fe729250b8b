"""Network loading with single vehicles, in one compiled core: `pq`, `sq`, `ctm` and `ltm`.

tables.py has the state, steps.py the loop over time, and nodes.py the moves from link to link.
"""
