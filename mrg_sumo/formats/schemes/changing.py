"""Makes a scenario file's [[changes]]: to the roads, the trips, and all that names a link."""

import logging
from collections.abc import Sequence
from dataclasses import replace
from functools import cache

from mrg_sumo.formats import xml
from mrg_sumo.formats.names import counted
from mrg_sumo.formats.scenario_file import ScenarioFile
from mrg_sumo.formats.schemes.agents import MovedAgents
from mrg_sumo.formats.schemes.controls import fit_controls
from mrg_sumo.formats.schemes.edits import read_edits
from mrg_sumo.formats.schemes.moving import Mover
from mrg_sumo.formats.schemes.naming import described_part
from mrg_sumo.formats.schemes.net import changed_net
from mrg_sumo.formats.schemes.stranded import Stranded
from mrg_sumo.formats.schemes.table import changed_table, without
from mrg_sumo.formats.schemes.traffic import MovedTraffic
from mrg_sumo.formats.sumo.network import read_network
from mrg_sumo.formats.sumo.simulation import Simulation, signal_programs
from mrg_sumo.formats.variation import named_links
from mrg_sumo.model.counts import Count
from mrg_sumo.model.errors import Faults, InputError
from mrg_sumo.model.incidents import Incident
from mrg_sumo.model.network import OUTSIDE, Network
from mrg_sumo.model.paths import Destination
from mrg_sumo.model.places import Places
from mrg_sumo.model.scenario import Agent
from mrg_sumo.model.schemes import Scheme
from mrg_sumo.model.tolls import Tolls
from mrg_sumo.model.variation import RandomIncident

log = logging.getLogger(__name__)


class Changing:
    """Whatever names links is read on `named`, the roads with the added links and the closed ones.

    The methods here then carry it over to the changed `simulation`.
    """

    def __init__(self, spec: ScenarioFile, today: Simulation, where: object, faults: Faults):
        """The documents of `today` are changed in place, all but its network."""
        self._today, self._where, self._faults = today, where, faults
        self._edits = read_edits(spec, today.network, bool(today.net), where, faults)
        faults.raise_any()
        self.named = self._edits.network
        try:
            self.simulation = self._changed_roads()
        except InputError as error:
            placed = (f if f.startswith(str(where)) else f"{where}: {f}" for f in error.args)
            raise InputError(*placed) from None
        index = self.simulation.network.index
        self._numbers = [index.get(link.id, OUTSIDE) for link in self.named.links]
        self._mover = cache(self._new_mover)
        self.scheme = Scheme(tuple(self._edits.changes))

    def _changed_roads(self) -> Simulation:
        today = self._today
        if not today.net:
            return replace(today, network=changed_table(self._edits))
        net = changed_net(today.net, today.additional, self._edits, today.vehicle_class)
        programs = signal_programs(net, today.additional, today.begin, today.options)
        network = read_network(net.root, net.where, today.vehicle_class, programs)
        return replace(today, net=net, network=network)

    def _new_mover(self, vehicle_class: str) -> Mover:
        today, changed, edits = self._today, self.simulation, self._edits
        if not (today.net and changed.net) or vehicle_class == today.vehicle_class:
            return Mover(self.named, changed.network, edits)
        if vehicle_class == "ignoring":  # which heeds no sign, and so is sent round as a car is
            before = read_network(today.net.root, today.net.where, vehicle_class)
            return Mover(before, self._open_to_all(changed.net.root), edits)
        try:
            before, after = (
                read_network(net.root, net.where, vehicle_class) for net in (today.net, changed.net)
            )
        except InputError:  # the class has no road
            return self._mover(today.vehicle_class)
        return Mover(before, after, edits)

    def _open_to_all(self, root: xml.Element) -> Network:
        network = read_network(root, self._where, "ignoring")
        numbers = [network.index[link.id] for link in self.named.links]
        banned = {(numbers[link], numbers[onto]) for link, onto in self._edits.bans}
        return without(network, {numbers[link] for link in self._edits.closed}, banned)

    def move_trips(
        self,
        agents: Sequence[Agent],
        destinations: Sequence[Destination],
        places: Places,
        vehicles: Sequence[xml.Element],
    ) -> tuple[tuple[Agent, ...], tuple[Destination, ...]]:
        """Those of the background too, in its documents."""
        stranded = Stranded()
        moved = MovedAgents(self._mover(self._today.vehicle_class), places, vehicles)
        found = moved.of(agents, destinations, stranded)
        traffic = MovedTraffic(self._today, self._mover)
        traffic.move(set(self.named.route_ids(tuple(self._edits.closed))), stranded)
        notes = fit_controls(self._today, self._edits, self._faults)
        stranded.report(self._where, self._faults)
        self._faults.raise_any()
        self.simulation = replace(self.simulation)  # which forgets what it knew of the routes
        if count := traffic.counts["let through"]:
            notes.append(
                f"Closed streets stay open to buses, trams, bicycles and emergency vehicles, so "
                f"{counted(count, 'such vehicle')} will drive and stop there as before."
            )
        if count := traffic.counts["lose stops"]:
            notes.append(
                f"Stops that can no longer be reached are left out for {counted(count, 'vehicle')}."
            )
        self.scheme = replace(
            self.scheme,
            moved_agents=moved.moved,
            moved_others=traffic.counts["moved"],
            diverted_agents=moved.diverted,
            diverted_others=traffic.counts["diverted"],
            notes=tuple(notes),
        )
        return found

    def _open(self, links: Sequence[int]) -> tuple[int, ...]:
        return tuple(self._numbers[link] for link in links if self._numbers[link] != OUTSIDE)

    def open_names(self, names: list[str]) -> list[str]:
        """The names; or, if some of the links that they stand for are closed, the others' ids."""
        try:
            links = named_links(names, self.named)
        except InputError:  # which their own reader reports
            return names
        kept = self._open(links)
        return names if len(kept) == len(links) else self.simulation.network.route_ids(kept)

    def incidents(self, incidents: Sequence[Incident]) -> tuple[Incident, ...]:
        return tuple(
            replace(one, link=link) for one in incidents for link in self._open([one.link])
        )

    def random_incidents(self, incidents: Sequence[RandomIncident]) -> tuple[RandomIncident, ...]:
        """Closed links keep their places, so that a seed draws the same link as in the base."""
        return tuple(
            replace(one, links=tuple(self._numbers[link] for link in one.links))
            for one in incidents
        )

    def tolls(self, tolls: Tolls) -> Tolls:
        for links in dict.fromkeys(toll.links for toll in tolls.entries):
            if not self._open(links):
                road = described_part(links, self.named)
                log.warning("%s: nobody pays the toll on %s, which is closed.", self._where, road)
        found = []
        for toll in tolls.entries:
            closed = self.named.route_ids(tuple(set(toll.links) & set(self._edits.closed)))
            found.append(replace(toll, links=self._open(toll.links), closed=frozenset(closed)))
        return Tolls(tuple(toll for toll in found if toll.links))

    def counts(self, counts: Sequence[Count]) -> tuple[Count, ...]:
        """Without those of a closed link or a banned turn."""
        mover = self._mover(self._today.vehicle_class)
        return tuple(
            replace(count, links=self._open(count.links))
            for count in counts
            if not mover.cuts(self.named.route_ids(count.links))
        )
