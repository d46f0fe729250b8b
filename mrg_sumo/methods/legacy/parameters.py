"""A stored policy of formats 1 to 3, as plain data."""

from collections.abc import Mapping
from dataclasses import dataclass, field, fields
from itertools import count, takewhile
from typing import Any, Self

from mrg_sumo.methods.base import OtherDemandError, unnested
from mrg_sumo.methods.departures import Departures
from mrg_sumo.methods.legacy.network import with_all_inputs
from mrg_sumo.methods.prior.moves import Clock
from mrg_sumo.model.arrays import Arrays, Floats
from mrg_sumo.model.scenario import Scenario

ANY_TIME = -1
_NO_CORRIDORS = 1e9  # the `detour` of a policy from before there were any


@dataclass(frozen=True)
class Settings:
    """Those that a policy drives by. The defaults are for formats that did not store them."""

    mean_action: str = "observed"
    information: str = "network"
    prior: str = "learned"
    shared: bool = True
    switching_threshold: float = 0.0
    detour: float = _NO_CORRIDORS
    observation_period: float = 0.04
    incident_delay: float = 1.0
    incident_duration: float = 2.0
    spillback: float = 0.8
    origin_queue: bool = True
    tolerance: float = 0.07
    replan_after: float = 0.15
    replan_threshold: float = 0.04

    @classmethod
    def of(cls, stored: Mapping[str, Any]) -> Self:
        values: dict[str, Any] = {"switching_threshold": stored.get("restraint")} | dict(stored)
        names = [one.name for one in fields(cls)]
        return cls(**{name: values[name] for name in names if values.get(name) is not None})


@dataclass(frozen=True, eq=False)
class Parameters:
    settings: Settings
    reward: str
    clock: Clock
    trip_cost: float
    """A typical trip's cost, which sets the scale of values and of exploration."""
    destinations: tuple[tuple[int, ...], ...]
    networks: tuple[Arrays, ...] = ()
    """The weights of one Q-network, of one for each destination, or of none."""
    delays: Floats | None = None
    """[moves, bins]: those of the value prior, if it is learned."""
    usual: Arrays = field(default_factory=dict)
    """With network-wide information: the `shares` of a link's traffic that its turns take."""
    expectations: Mapping[tuple[int, int, int], float] = field(default_factory=dict)
    """The mean action that each agent expects, by (agent, link, bin or ANY_TIME)."""
    caused: Floats | None = None
    """[moves, bins]: under the social reward, the delay that each move causes everyone else."""
    crowd_temperature: float = 0.0
    """In a static game, that of the logit rule by which a crowd splits."""
    departures: Departures | None = None

    @property
    def unit(self) -> float:
        """The cost that a network's output of 1 stands for."""
        return self.trip_cost * (1.0 if self.settings.prior == "none" else 0.25)

    @property
    def slack(self) -> float:
        """As in `Corridors`."""
        return self.settings.detour * self.trip_cost

    @property
    def watches_network(self) -> bool:
        return bool(self.usual)

    def expected(self, agent: int, link: int, time: float) -> float:
        """What she met there at that time, or else at any time, or else nobody but herself."""
        whenever = self.expectations.get((agent, link, ANY_TIME), 1.0)
        return self.expectations.get((agent, link, self.clock.bin(time)), whenever)

    @classmethod
    def restored(cls, scenario: Scenario, header: Mapping[str, Any], arrays: Arrays) -> Self:
        """Format 1 had fewer inputs, and `memories`, which knew no time, for expectations."""
        networks = takewhile(bool, (unnested(f"network{number}", arrays) for number in count()))
        rows = [(a, link, ANY_TIME, x) for a, link, x in arrays.get("memories", ())]
        rows += list(arrays.get("expectations", ()))
        known = -2 if "booking_links" in header["learner"] else None  # format 2's, which are gone
        found = cls(
            settings=Settings.of(header["learner"]),
            reward=header["reward"],
            clock=Clock(**header["clock"]),
            trip_cost=header["trip_cost"],
            destinations=tuple(map(tuple, header["destinations"])),
            networks=tuple(with_all_inputs(weights, known) for weights in networks),
            delays=arrays.get("delays"),
            caused=arrays.get("caused"),
            crowd_temperature=header.get("crowd_temperature", 0.0),
            departures=Departures.restored(header["departures"], unnested("departures", arrays))
            if header.get("departures")
            else None,
            usual=unnested("usual", arrays),
            expectations={(int(a), int(link), int(at)): float(x) for a, link, at, x in rows},
        )
        if set(scenario.destinations) - set(found.destinations) and not found.settings.shared:
            raise OtherDemandError("it has no network for some of this scenario's destinations.")
        if rows and header["agents"] != len(scenario.agents):
            raise OtherDemandError("it holds the memories of other agents than this scenario's.")
        return found
