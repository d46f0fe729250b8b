"""Gives new turns a place in the signal programs, whose timings stay as they are."""

from collections.abc import Sequence

from mrg_sumo.formats import xml


class Signals:
    def __init__(self, net: xml.Element, additional: Sequence[xml.Element]) -> None:
        self._net, self._roots = net, [net, *additional]

    def yielding_like(self, signal: str, model: str) -> int:
        """A new link index, which shows what the index `model` does, but never has right of way."""
        ways = [way for way in self._net.iterfind("connection") if way.get("tl") == signal]
        used = (int(way.get(key, "-1")) for way in ways for key in ("linkIndex", "linkIndex2"))
        index = max(used) + 1
        programs = (one for root in self._roots for one in root.iter("tlLogic"))
        for program in (one for one in programs if one.get("id") == signal):
            for phase in program.iterfind("phase"):
                state = phase.attrib["state"]
                light = state[int(model)].replace("G", "g")
                phase.set("state", state[:index] + light + state[index + 1 :])
        return index
