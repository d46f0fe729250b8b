"""Who travels in a simulation: by SUMO's census, or by the simple subset where SUMO cannot say."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from mrg_sumo.formats import limits, xml
from mrg_sumo.formats.sumo.census import Census, Traveller, take_census
from mrg_sumo.formats.sumo.departures import BeyondSubsetError
from mrg_sumo.formats.sumo.options import Options
from mrg_sumo.formats.sumo.programs import HOW_TO_INSTALL, sumo_home
from mrg_sumo.formats.sumo.simulation import DEFAULT_TYPE, VEHICLES, Simulation
from mrg_sumo.formats.sumo.subset import Source, SubsetReader
from mrg_sumo.model.background import routed
from mrg_sumo.model.errors import Faults, InputError

AT_ONCE = {"route-steps": "0"}
"""How a scenario's files are loaded, so that they need not be in order of departure."""


class Demand:
    """A simulation's sources, as far as the `simple` subset holds them."""

    def __init__(self, simulation: Simulation) -> None:
        self.simulation = simulation
        self.simple: dict[xml.Element, Source] = {}
        self._faults = Faults()
        self._beyond = dict[str, str]()
        reader = SubsetReader(simulation)
        for document, element in simulation.sources():
            with self._faults.at(document.at(element)):
                try:
                    if element.tag in VEHICLES:
                        self.simple[element] = reader.read(element)
                except BeyondSubsetError as error:
                    self._beyond.setdefault(str(error), f"{document.at(element)}: ")
        self._beyond |= dict.fromkeys(simulation.reshaping, "")
        vehicles = sum(source.flow.expected(simulation.end) for source in self.simple.values())
        limits.within(vehicles, limits.VEHICLES, "vehicles")

    @property
    def all_simple(self) -> bool:
        return not (self._beyond or self._faults.messages)

    @property
    def can_wait(self) -> bool:
        """Whether the subset found no fault, and SUMO is installed to read what is beyond it."""
        return not self._faults.messages and bool(self.simulation.net and sumo_home())

    def census(self, options: Options) -> Census:
        """SUMO is the judge. The subset's faults only say more exactly where it objects."""
        if self.simulation.net and sumo_home():
            try:
                return take_census(self.simulation, options)
            except InputError as error:
                raise InputError(*(self._faults.messages or error.args)) from None
        cure = f"needs SUMO to be read. {HOW_TO_INSTALL}"
        cure = cure if self.simulation.net else "needs a SUMO network, not a links table."
        for what, where in self._beyond.items():
            self._faults.add(f"{where}{what} {cure}")
        self._faults.raise_any()
        return self._drawn(np.random.default_rng(int(options.get("seed", 0))))

    def _drawn(self, rng: np.random.Generator) -> Mapping[xml.Element, list[Traveller]]:
        simulation = self.simulation
        network = self.simulation.network
        trips = [source.flow for source in self.simple.values() if not source.routes]
        found = iter(routed(trips, network))
        census = dict[xml.Element, list[Traveller]]()
        for element, (flow, routes, _) in self.simple.items():
            if not routes:
                flow = replace(next(found), weights=(1.0,))
                routes = (tuple(network.route_ids(flow.routes[0])),)
            zones = element.get("fromJunction", ""), element.get("toJunction", "")
            name = element.get("id", "")
            kind = element.get("type")
            census[element] = []
            for i, time in enumerate(flow.departures(simulation.begin, simulation.end, rng)):
                edges = routes[
                    rng.choice(len(routes), p=np.divide(flow.weights, sum(flow.weights)))
                ]
                own = f"{name}.{i}" if element.tag == "flow" else name
                census[element].append(
                    Traveller(own, kind or DEFAULT_TYPE, time, edges, zones, given=edges)
                )
        return census
