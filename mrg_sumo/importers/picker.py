"""Takes a share of the cars out of SUMO route files, to become agents."""

import copy
import math
from collections import Counter
from collections.abc import Sequence

import numpy as np
from lxml import etree

from mrg_sumo.formats import limits, xml
from mrg_sumo.formats.sumo_routes import NotDrivenError, RouteReader
from mrg_sumo.model.background import Flow
from mrg_sumo.model.errors import Faults

_TIMING = ("begin", "end", "period", "number", "probability", "vehsPerHour", "perHour")
# These hold a car to her route.
_BOUND = ("via", "viaJunctions", "line", "departEdge", "arrivalEdge")


class Picker:
    """Takes agents out of the documents, which it changes."""

    def __init__(
        self,
        reader: RouteReader,
        documents: Sequence[tuple[object, xml.Element]],
        share: float,
        types: set[str],
        window: tuple[float, float],
        seed: int,
    ) -> None:
        """Only cars of these `types` that depart within the `window` are taken."""
        self._reader, self._network, self._documents = reader, reader.network, documents
        self._share, self._types, self._window = share, types, window
        self._rng = np.random.default_rng(seed)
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
        if element.get("type", "DEFAULT_VEHTYPE") not in self._types:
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


def classes_of_types(roots: list[xml.Element]) -> dict[str, set[str]]:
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
