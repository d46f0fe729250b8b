"""The signal programs that SUMO would run, of all those that its files hold."""

from collections import Counter, defaultdict
from collections.abc import Iterable

from mrg_sumo.formats import xml
from mrg_sumo.formats.sumo.nema import Green, fixed_plan
from mrg_sumo.formats.sumo.timings import Timing
from mrg_sumo.model.network import Signal

_GO = ("G", "g", "s", "o", "O")


class Programs:
    """The program loaded last runs, unless a WAUT names another for the time `begin`."""

    def __init__(self, roots: Iterable[xml.Element], begin: float = 0.0, off: bool = False):
        """`roots` are the network's and then the additional files'."""
        self._begin = begin
        self._loaded = defaultdict[str, dict[str, xml.Element]](dict)
        self._running: dict[str, str] = {}
        self._offsets: dict[tuple[str, str], str] = {}
        self._schedules: dict[str, xml.Element] = {}
        self._switched: set[str] = set()
        self._ignored = Counter[str]()
        for root in () if off else roots:
            for element in root.iterchildren("tlLogic", "WAUT", "wautJunction"):
                self._load(element)

    def _load(self, element: xml.Element) -> None:
        name = element.get("id", "")
        program = element.get("programID", "")
        if element.tag == "WAUT":
            self._schedules[name] = element
        elif element.tag == "tlLogic":
            self._offsets[name, program] = element.get("offset", "0")
            if program not in self._loaded[name]:  # or else it only sets that one's offset
                self._loaded[name][program], self._running[name] = element, program
        elif (schedule := self._schedules.get(element.get("wautID", ""))) is not None:
            self._running[element.get("junctionID", "")] = self._scheduled(schedule)
            self._switched.add(element.get("junctionID", ""))

    def _scheduled(self, schedule: xml.Element) -> str:
        program = schedule.get("startProg", "")
        start = xml.number(schedule, "refTime", 0.0)
        for switch in schedule.iterfind("wautSwitch"):
            if start + xml.number(switch, "time") <= self._begin:
                program = switch.get("to", "")
            else:
                self._ignored["later switches of signal programs"] += 1
        return program

    @property
    def ignored(self) -> tuple[str, ...]:
        """What a fixed plan leaves out."""
        running = (self._loaded[name].get(program) for name, program in self._running.items())
        kinds = [one.get("type", "static") for one in running if one is not None]
        responsive = Counter(_responsive(kind) for kind in kinds if kind not in ("static", "off"))
        found = self._ignored + responsive
        return tuple(f"{what} ({count})" for what, count in found.items())

    @property
    def names(self) -> list[str]:
        return list(self._running)

    def _program(self, name: str) -> xml.Element | None:
        """None if the signal is off."""
        program = self._loaded[name].get(self._running.get(name, ""))
        off = program is None or "off" in (program.get("programID"), program.get("type"))
        return None if off else program

    def _offset(self, name: str) -> float:
        text = self._offsets[name, self._running[name]]
        return self._begin if text == "begin" else xml.to_number(text, "`offset` of <tlLogic>")

    def timing(self, name: str) -> Timing:
        phases = self._loaded[name][self._running[name]].findall("phase")
        durations = tuple(xml.number(phase, "duration") for phase in phases)
        return Timing(name, self._offset(name), durations, tuple(dict(p.items()) for p in phases))

    def why_fixed(self, name: str, actuated: bool) -> str:
        """Why a signal cannot be given a new timing, or "" if it can."""
        program = self._program(name)
        if program is None or program.find("phase") is None:
            return "being switched off"
        phases = program.findall("phase")
        if name in self._switched:
            return "since a WAUT switches their programs"
        if program.get("type", "static") != "static" and not actuated:
            return "being actuated (`actuated = true` gives them fixed timings)"
        if program.get("type") == "NEMA" or _cycle(phases) != phases:
            return "since their phases do not simply follow one another"
        return "" if self.timing(name).greens else "having no green that ever ends"

    def signal(self, connection: xml.Element) -> Signal | None:
        name = connection.get("tl", "")
        if (program := self._program(name)) is None:
            return None
        offset = self._offset(name)
        position = int(connection.attrib["linkIndex"])
        cycle, phases = fixed_plan(program) if program.get("type") == "NEMA" else _plan(program)
        greens: list[tuple[float, float]] = []
        for begin, end, state in sorted(phases):
            if state[position : position + 1] in _GO:
                begin = offset + begin
                end = offset + end
                if greens and greens[-1][1] >= begin:
                    begin, before = greens.pop()
                    end = max(end, before)
                greens.append((begin, end))
        fixed = program.get("type", "static") == "static"
        return Signal(cycle, tuple(greens), fixed) if cycle > 0 else None


def _responsive(kind: str) -> str:
    if kind == "NEMA":
        return "NEMA signals' response to traffic, so that every phase lasts its maxDur"
    return f"{kind} signals' response to traffic"


def _plan(program: xml.Element) -> tuple[float, list[Green]]:
    """The cycle and the phases of a program that runs one after another."""
    start = 0.0
    phases = []
    for phase in _cycle(program.findall("phase")):
        end = start + xml.number(phase, "duration")
        phases.append(Green(start, end, phase.attrib["state"]))
        start = end
    return start, phases


def _cycle(phases: list[xml.Element]) -> list[xml.Element]:
    """Those that repeat, in order: a phase may name the `next`."""
    order = list[int]()
    at = 0
    while phases and at not in order:
        order.append(at)
        at = int((phases[at].get("next", "").split() or [str(at + 1)])[0]) % len(phases)
    return [phases[i] for i in order[order.index(at) :]] if phases else []
