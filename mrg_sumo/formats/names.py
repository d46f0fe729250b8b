"""Ids that differ only in case or a stray mark, and so may be one id mistyped."""

import logging
import re
from collections import defaultdict
from collections.abc import Iterable

log = logging.getLogger(__name__)

_MOST_NAMED = 5


def loosely(name: str) -> str:
    """Without case, marks at its ends, or the zeros that spreadsheets add and drop.

    A leading minus stays: SUMO names the two directions of a road 12 and -12.
    """
    name = re.sub(r"^[^\w-]+|[^\w+-]+$", "", name.casefold()) or name
    if number := re.fullmatch(r"0*(\d+)([.,]0+)?", name):
        return number[1]
    return re.sub(r"[\s_]+", " ", name)


def warn_of_lookalikes(names: Iterable[str], where: object, what: str) -> None:
    groups = defaultdict(list)
    for name in dict.fromkeys(names):
        groups[loosely(name)].append(name)
    if alike := [" and ".join(map(repr, group)) for group in groups.values() if len(group) > 1]:
        log.warning(
            "%s: these differ only in case or a stray mark, and are read as different %s: %s.",
            where,
            what,
            listed(alike, "; "),
        )


def listed(names: Iterable[str], separator: str = ", ") -> str:
    """The first few, and how many more there are."""
    names = list(names)
    text, more = separator.join(names[:_MOST_NAMED]), len(names) - _MOST_NAMED
    return f"{text} and {more:,} more" if more > 0 else text


def counted(count: int, thing: str) -> str:
    return f"1 {thing}" if count == 1 else f"{count:,} {thing}s"
