"""Numbers and names as a planner reads them."""

import math

from mrg_sumo.comparison import words

_NONE = "\N{EN DASH}"
_MINUS = "\N{MINUS SIGN}"


def duration(seconds: float) -> str:
    """As in the verdict's sentences, but to no less than a tenth of a second."""
    if math.isnan(seconds):
        return _NONE
    size = abs(seconds)
    return words.duration(size if size >= 1 else round(size, 1))


def amount(value: float) -> str:
    """Whole from 10 up, and to a tenth below that."""
    if math.isnan(value):
        return _NONE
    return f"{value:,.0f}" if abs(value) >= 9.95 else f"{value:.1f}".removesuffix(".0")


def hours(value: float) -> str:
    return f"{value:,.0f}" if value >= 99.95 else f"{value:.1f}"


def signed(value: float, size: str) -> str:
    """`size` is how the absolute value is written. One that rounds to nothing gets no sign."""
    if not any(digit in size for digit in "123456789"):
        return size
    return f"{'+' if value > 0 else _MINUS}{size}"


def duration_change(seconds: float) -> str:
    return signed(seconds, duration(abs(seconds)))


def share_change(change: float, before: float) -> str:
    if not before > 0:
        return ""
    share = abs(change) / before
    return signed(change, f"{share:.1%}" if share < 1 else f"{share:,.0%}")


def zone_name(name: str) -> str:
    """A bare number would read as an amount."""
    return f"zone {name}" if name.isdecimal() else name
