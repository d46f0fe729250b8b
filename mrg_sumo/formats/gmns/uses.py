"""Whether cars are among the `allowed_uses` of a link, a lane or a movement."""

import re
from functools import cache

from mrg_sumo.formats.gmns.folder import Folder, cell

_CARS = re.compile(
    r"all|any|a|c|autos?|automobiles?|cars?|sov|da|drive|passenger|(motor_?)?vehicles?"
)
_OTHER_MOTORS = re.compile(
    r"t|bus(es)?|transit|(light_?)?rail(way)?|tram|trucks?|trk|hgv|freight|taxi|emergency"
    r"|hov\d?\+?|sr\d\+?"
)
_NO_MOTORS = re.compile(
    r"w|walk(ing)?|ped|pedestrians?|foot|b|bikes?|bicycles?|cycle|aeroway|parking|shoulder"
    r"|none|closed"
)
_NO_CARS = re.compile(r"\b(no|non|not|except)[ _-]*(autos?|cars?|motori[sz]ed)\b", re.IGNORECASE)
_USUAL_LETTERS = {"c": "car", "t": "transit", "b": "bicycle", "w": "walk"}  # AequilibraE's


class Uses:
    """The folder's words for who may travel, with its groups and its modes' letters."""

    def __init__(self, folder: Folder) -> None:
        self._groups = {
            cell(row, "use_group").lower(): cell(row, "uses") for row in folder.rows("use_group")
        }
        self._letters = _USUAL_LETTERS | {
            cell(row, "mode_id"): cell(row, "use").lower()
            for row in folder.rows("use_definition")
            if len(cell(row, "mode_id")) == 1
        }
        self._members = cache(self._expand)
        self.unknown: set[str] = set()
        """The words that were met where no other word let cars in. They count as cars."""

    def admit_cars(self, text: str) -> bool:
        """No uses at all means no restriction."""
        members = self._members(text)
        if not members or self.name_cars(text):
            return True
        unknown = {use for use in members if not _is_known(use)}
        self.unknown |= unknown
        return bool(unknown)

    def name_cars(self, text: str) -> bool:
        return any(map(_CARS.fullmatch, self._members(text)))

    def name_other_motors(self, text: str) -> bool:
        return any(map(_OTHER_MOTORS.fullmatch, self._members(text)))

    def _expand(self, text: str) -> set[str]:
        if _NO_CARS.search(text):  # in "all except cars", no word that is left lets them in
            rest = _words(_NO_CARS.sub("", text).lower())
            if not any(_CARS.fullmatch(word) for word in rest if word not in ("all", "any")):
                return {"none"}
        members, seen, waiting = set[str](), set[str](), _words(text)
        while waiting:
            word = waiting.pop()
            use = word.lower()
            if word in seen:
                continue
            seen.add(word)
            if use in self._groups and not _CARS.fullmatch(use):
                waiting += _words(self._groups[use])
            elif word in self._letters or not _is_known(use):
                members |= self._spelt_out(word) or self._spelt_out(use) or {use}
            else:
                members.add(use)
        return members

    def _spelt_out(self, word: str) -> set[str]:
        """AequilibraE runs its modes' letters together, as in `bw` for bicycle and walk."""
        if len(set(word)) < len(word) or not set(word) <= self._letters.keys():
            return set()
        return {self._letters[letter] for letter in word}


def _words(text: str) -> list[str]:
    return re.findall(r"[\w+]+", text)


def _is_known(use: str) -> bool:
    return any(kind.fullmatch(use) for kind in (_CARS, _OTHER_MOTORS, _NO_MOTORS))
