"""A TNTP node file: the position of each node."""

import re
from pathlib import Path

from mrg_sumo.formats.tntp.sections import number, read_text, sections, values, whole
from mrg_sumo.formats.unread import Unread, accounting
from mrg_sumo.model.errors import InputError

_TITLES = {
    "node": r"node_?(id|no)?|id|n",
    "x": r"x(_?coord\w*)?|lon\w*|lng|east\w*",
    "y": r"y(_?coord\w*)?|lat\w*|north\w*",
}


def read_nodes(path: Path) -> dict[int, tuple[float, float]]:
    points: dict[int, tuple[float, float]] = {}
    with accounting(path) as unread:
        _, titles, lines = sections(read_text(path), path, (), unread)
        if not lines:
            raise InputError(f"{path}: holds no nodes.")
        places = _places(titles, len(values(lines[0][1])), unread)
    for where, line in lines:
        cells = values(line)
        if len(cells) <= max(places):
            raise InputError(f"{where}: expected a node, its X and its Y.")
        node = whole(cells[places[0]], where)
        x, y = (number(cells[place], where, signed=True) for place in places[1:])
        if points.setdefault(node, (x, y)) != (x, y):
            raise InputError(f"{where}: the node {node} is listed twice, at different places.")
    return points


def _places(lines: list[str], width: int, unread: Unread) -> list[int]:
    """Where the node, its X and its Y stand: in that order, unless the titles say otherwise."""
    candidates = (values(re.sub(r"[~,]|\(.*?\)", " ", line)) for line in reversed(lines))
    titles = next((words for words in candidates if len(words) == width), [])
    meanings = [_meaning(title) for title in titles]
    if set(_TITLES) <= set(meanings):
        places = [meanings.index(name) for name in _TITLES]
    else:
        turned = re.search(r"\b(y|lat\w*)\W+(x|lon\w*)\b", " ".join(lines).lower())
        places = [0, 2, 1] if turned else [0, 1, 2]
    for place in range(width):
        if place not in places:
            unread.add(f"the column `{titles[place]}`" if titles else f"the column {place + 1}")
        elif any(meanings) and not meanings[place]:
            unread.add(f"the title `{titles[place]}`")
    return places


def _meaning(title: str) -> str:
    return next((name for name, form in _TITLES.items() if re.fullmatch(form, title.lower())), "")
