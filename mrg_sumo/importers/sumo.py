"""`import-sumo`: a SUMO simulation with some of its cars turned into agents."""

import copy
import math
from collections import Counter
from dataclasses import dataclass
from pathlib import Path
from urllib.parse import unquote

import numpy as np
from lxml import etree

from mrg_sumo.formats import limits, xml
from mrg_sumo.formats.files import beside, plain_name, read_bytes
from mrg_sumo.formats.sumo_inputs import is_behaviour_option, read_self_contained
from mrg_sumo.formats.sumo_network import connections, read_network
from mrg_sumo.formats.sumo_routes import NotDrivenError, RouteReader
from mrg_sumo.importers.folder import ScenarioText, scenario_folder
from mrg_sumo.model.background import Flow
from mrg_sumo.model.errors import Faults, InputError, suggestion

_SYNONYMS = {
    "n": "net-file", "net": "net-file", "r": "route-files", "routes": "route-files",
    "a": "additional-files", "additional": "additional-files", "b": "begin", "e": "end",
}  # fmt: skip
_TIMING = ("begin", "end", "period", "number", "probability", "vehsPerHour", "perHour")
_BOUND = (
    "via",
    "viaJunctions",
    "line",
    "departEdge",
    "arrivalEdge",
)  # these hold a car to her route
_RUN_ON = 1800  # seconds after the last departure, where the configuration has no end


@dataclass(frozen=True)
class SumoOptions:
    share: float | None = None
    vtype: str | None = None
    seed: int = 0


def import_sumo(config: Path, out: Path, options: SumoOptions) -> list[str]:
    """Write the scenario folder, and return what was kept and dropped."""
    limits.check_ranges(share=(options.share, 1e-9, 1), seed=(options.seed, 0, limits.SEED))
    settings = _settings(config)
    with scenario_folder(out) as folder:
        nets = _paths(config, settings.pop("net-file", ""))
        if len(nets) != 1:
            raise InputError(f"{config}: must name exactly one net-file.")
        (net,) = nets
        net_root = read_self_contained(net, "net")
        documents = {
            key: [
                (path, read_self_contained(path, "routes", "additional", "add"))
                for path in _paths(config, settings.pop(f"{key}-files", ""))
            ]
            for key in ("additional", "route")
        }
        begin, end, step = (
            xml.to_number(settings.pop(key, default), f"{config}: `{key}`")
            for key, default in (("begin", "0"), ("end", "-1"), ("step-length", "1"))
        )
        every = [*documents["additional"], *documents["route"]]
        picker = _Picker(net, net_root, every, options, (begin, end if end > 0 else math.inf))
        agents = picker.pick()

        taken = {"scenario.toml", "agents.rou.xml", "map.png"}

        def keep(path: Path, root: xml.Element) -> str:
            taken.add(name := plain_name(path, taken, ".xml"))
            (folder / name).write_bytes(xml.serialise(root))
            return name

        (folder / "agents.rou.xml").write_bytes(xml.serialise(agents))
        text = ScenarioText(f"Imported from {config.name}; the files here are copies.")
        horizon = end if end > 0 else math.ceil(picker.last_departure + _RUN_ON)
        text.add("", {"backend": "sumo", "begin": begin, "horizon": horizon, "step": step})
        files: dict[str, object] = {"network": keep(net, net_root)}
        for key, name in (("route", "routes"), ("additional", "additional")):
            files[name] = [keep(*document) for document in documents[key]]
        text.add("The traffic that is not steered.", files)
        text.add(
            "The agents. The method `original` keeps them to the routes they had.",
            {"trips": "agents.rou.xml", "vehicle_class": picker.vehicle_class},
        )
        if kept := {key: value for key, value in settings.items() if is_behaviour_option(key)}:
            text.add("", kept, "[sumo_options]")
        text.write(folder)
    dropped = sorted(set(settings) - set(kept))
    return [
        f"Turned {len(agents):,} of {picker.candidates:,} cars into agents.",
        *(
            f"Left {count:,} vehicles or flows as they were: {why}."
            for why, count in picker.left.items()
        ),
        *[f"Dropped the options {', '.join(dropped)}."] * bool(dropped),
        *[f"Guessed a horizon of {horizon} s, since the configuration has no end."] * (end <= 0),
        "Nothing teleports here, so a jam lasts until it clears; detectors write no output.",
    ]


def _settings(config: Path) -> dict[str, str]:
    root = xml.parse(read_bytes(config), config)
    if not str(root.tag).lower().endswith("configuration"):
        raise InputError(f"{config}: holds <{root.tag!s}>, and is not a SUMO configuration.")
    return {
        _SYNONYMS.get(str(element.tag), str(element.tag)): value.strip()
        for element in root.iter()
        if (value := element.get("value") or element.get("v") or (element.text or "").strip())
    }


def _paths(config: Path, listed: str) -> list[Path]:
    """SUMO separates files by commas, once also by spaces, and saves a name's spaces as %20."""
    paths = []
    for name in filter(None, map(str.strip, listed.replace(";", ",").split(","))):
        readings = ([name], [unquote(name)], name.split())
        found = (names for names in readings if all(beside(config, n).exists() for n in names))
        paths += [beside(config, part) for part in next(found, [name])]
    return paths


class _Picker:
    """Takes agents out of the documents, which it changes."""

    def __init__(
        self,
        net: Path,
        net_root: xml.Element,
        documents: list[tuple[Path, xml.Element]],
        options: SumoOptions,
        window: tuple[float, float],
    ) -> None:
        self._documents, self._options, self._window = documents, options, window
        self._share = options.share or (1.0 if options.vtype else 0.1)
        self._rng = np.random.default_rng(options.seed)
        self._classes = _classes_of_types([root for _, root in documents])
        if options.vtype and options.vtype not in self._classes:
            raise InputError(
                f"--vtype: no type is called {options.vtype!r}."
                f"{suggestion(options.vtype, self._classes)}"
            )
        self.vehicle_class = min(self._classes[options.vtype]) if options.vtype else "passenger"
        self._network = read_network(net_root, net, self.vehicle_class)
        self._reader = RouteReader(self._network, connections(net_root))
        self._owed = 0.5
        self.candidates, self.last_departure = 0, window[0]
        self.left = Counter[str]()

    def pick(self) -> xml.Element:
        faults, agents = Faults(), etree.Element("routes")
        for path, root in self._documents:
            for element in list(self._reader.elements(root)):
                with faults.at(f"{path}, line {element.sourceline}"):
                    if element.tag in ("vehicle", "trip", "flow"):
                        agents.extend(self._take_from(element))
                    else:
                        self._reader.read(element)
        faults.raise_any()
        if not len(agents):
            reasons = "".join(f" {count} are left: {why}." for why, count in self.left.items())
            raise InputError(
                f"a share of {self._share:g} of {self.candidates} cars is no agent.{reasons}"
            )
        agents[:] = sorted(agents, key=lambda agent: float(agent.attrib["depart"]))
        return agents

    def _take_from(self, element: xml.Element) -> list[xml.Element]:
        try:
            flow, stops = self._reader.vehicle(element)
        except NotDrivenError as reason:
            self.left[f"vehicles {reason}"] += 1
            return []
        if self._window[1] == math.inf:
            span = flow.period * (flow.number - 1) if flow.number < math.inf else math.inf
            self.last_departure = max(self.last_departure, min(flow.end, flow.begin + span))
        kind, wanted = element.get("type", "DEFAULT_VEHTYPE"), self._options.vtype
        if kind != wanted if wanted else self._classes.get(kind) != {"passenger"}:
            self.left["of another type"] += 1
        elif (
            stops
            or any(key in element.attrib for key in _BOUND)
            or any(r[-1] in r[:-1] for r in flow.routes)
        ):
            self.left["with stops or a set course"] += 1
        else:
            return self._split(element, flow)
        return []

    def _split(self, element: xml.Element, flow: Flow) -> list[xml.Element]:
        """Every so-manyth car becomes an agent, which meets the share exactly and evenly."""
        limits.within(self.candidates + flow.expected(self._window[1]), limits.VEHICLES, "vehicles")
        agents, rest = [], []
        for i, time in enumerate(flow.departures(*self._window, self._rng)):
            self.candidates += 1
            self._owed += self._share
            car = copy.deepcopy(element)
            if element.tag == "flow":
                car.tag = "vehicle" if flow.routes else "trip"
                car.set("id", f"{element.get('id')}.car{i}")
                for key in _TIMING:
                    car.attrib.pop(key, "")
            car.set("depart", f"{time:.3f}")
            if self._owed >= 1:
                self._owed -= 1
                agents.append(self._as_agent(car, flow))
            else:
                rest.append(car)
        parent = element.getparent()
        assert parent is not None
        if agents and flow.spacing != "even" and flow.number == math.inf and rest:
            # A random flow stays one, and is thinned, so that it still differs by seed.
            rate = (1 - self._share) / flow.period
            element.set(
                *(
                    ("period", f"exp({rate})")
                    if flow.spacing == "poisson"
                    else ("probability", str(rate))
                )
            )
        elif agents:
            at = parent.index(element)
            parent[at : at + 1] = rest
        return agents

    def _as_agent(self, car: xml.Element, flow: Flow) -> xml.Element:
        agent = etree.Element(car.tag, {k: v for k, v in car.attrib.items() if k != "route"})
        if flow.routes:
            xml.add(
                agent, "route", {"edges": " ".join(self._network.route_ids(flow.route(self._rng)))}
            )
        return agent


def _classes_of_types(roots: list[xml.Element]) -> dict[str, set[str]]:
    """The vehicle classes that each vType or distribution of them can give."""
    classes = {"DEFAULT_VEHTYPE": {"passenger"}}
    for root in roots:
        classes |= {
            kind.get("id", ""): {kind.get("vClass", "passenger")} for kind in root.iter("vType")
        }
        for mix in root.iter("vTypeDistribution"):
            members = [*mix.get("vTypes", "").split(), *(kind.get("id", "") for kind in mix)]
            classes[mix.get("id", "")] = {c for name in members for c in classes.get(name, ())} or {
                "passenger"
            }
    return classes
