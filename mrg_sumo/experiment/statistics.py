"""Intervals over evaluation seeds."""

from collections.abc import Sequence

import numpy as np
from scipy.special import stdtrit


def ci95(values: Sequence[float]) -> float | None:
    """Half the width of Student's 95% interval for the mean; None from a single value."""
    if len(values) < 2:
        return None
    spread = np.std(np.subtract(values, values[0]), ddof=1)
    return float(stdtrit(len(values) - 1, 0.975) * spread / np.sqrt(len(values)))
