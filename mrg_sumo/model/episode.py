"""What one simulated episode leaves behind, the same on every backend."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise
from typing import Literal, Self

import numpy as np
from numpy.typing import NDArray

from mrg_sumo.model.arrays import Arrays, Floats, Ints
from mrg_sumo.model.network import Network, Route

Action = Literal["removed", "discarded", "diverted", "stranded", "lifted"]


@dataclass(frozen=True, eq=False)
class Passages:
    """A row for each link that a vehicle entered, sorted by vehicle and then as she drove.

    She enters a link at the moment she leaves the one before, so crossing a node counts towards
    the link beyond it. `leave` is NaN if she was still on the link when the episode ended,
    or if she is an agent whom the simulator removed there.
    After an episode that was not `Environment.detailed`, only the agents' `link`s can be relied on.
    """

    bounds: Ints
    """[vehicles + 1]: the row at which each vehicle's begin, and then where they all end."""
    link: Ints
    enter: Floats
    leave: Floats
    speed: Floats = field(default_factory=lambda: np.zeros(0))
    """The cruising speed that an agent picked, or inf. It is empty without `speed_choice`."""
    fuel: Floats = field(default_factory=lambda: np.zeros(0))
    """Millilitres. It is empty without `Scenario.fuel`, and only the agents' can be relied on."""

    @classmethod
    def of(cls, vehicles: int, vehicle: Ints, link: Ints, enter: Floats, leave: Floats) -> Self:
        return cls(np.searchsorted(vehicle, np.arange(vehicles + 1)), link, enter, leave)

    @classmethod
    def from_rows(cls, vehicles: int, rows: list[tuple[int, int, float, float]]) -> Self:
        """Each is (vehicle, link, enter, leave). One vehicle's are in the order that she drove."""
        table = np.array(rows).reshape(-1, 4)
        vehicle, link, enter, leave = table[np.argsort(table[:, 0], kind="stable")].T
        return cls.of(vehicles, vehicle, link.astype(np.int32), enter, leave)

    @cached_property
    def vehicle(self) -> Ints:
        return np.repeat(np.arange(len(self.bounds) - 1, dtype=np.int32), np.diff(self.bounds))


@dataclass(frozen=True, eq=False)
class People:
    """Those who walk or ride: SUMO's persons, then the riders who are only a number on a vehicle.

    Only an episode that SUMO ran to its end (`Plan.background`) lists anybody.
    """

    travel_time: Floats = field(default_factory=lambda: np.zeros(0))
    """[people]: from the scheduled departure to the end of her plan, or else to the horizon."""
    finished: NDArray[np.bool_] = field(default_factory=lambda: np.zeros(0, dtype=bool))
    """[people]"""
    uncounted_riders: bool = False
    """Whether buses or other public transport ran with no riders modelled."""

    def __len__(self) -> int:
        return len(self.travel_time)


@dataclass(frozen=True)
class Intervention:
    """Something in the user's simulation changed a trip, or lifted an incident's speed limit."""

    action: Action
    cause: str
    """In the simulator's own words. If a limit was `lifted`, the lane."""
    agents: int = 0
    others: int = 0
    """Background vehicles."""

    @property
    def sentence(self) -> str:
        counts = (("agent", self.agents), ("background vehicle", self.others))
        who = " and ".join(f"{n:,} {noun}{'' if n == 1 else 's'}" for noun, n in counts if n)
        unfinished = "Such a trip is unfinished, and counts until the horizon."
        match self.action:
            case "removed":
                return f"In an episode, SUMO's `{self.cause}` vaporized {who}. {unfinished}"
            case "discarded":
                return f"In an episode, SUMO's `{self.cause}` discarded {who}. {unfinished}"
            case "diverted":
                return (
                    f"In an episode, SUMO's `{self.cause}` changed the route of {who}. "
                    "From then on such an agent drives SUMO's route, under every method."
                )
            case "stranded":
                return (
                    f"In an episode, no vehicle drove in time the way that {who} had skipped by "
                    f"teleport. {unfinished} A larger `teleport`, or 0, may let them finish."
                )
            case "lifted":
                return (
                    f"Something in the SUMO files, such as a calibrator, raised the speed limit "
                    f"of the lane {self.cause!r} during an incident. It was put back a step later."
                )


@dataclass(frozen=True, eq=False)
class Episode:
    """The scenario's agents are vehicles 0 to `agents` - 1; background vehicles follow."""

    seed: int
    agents: int
    end: float
    """When the simulation stopped: the horizon, or earlier if nobody of interest was left."""
    depart: Floats
    """[vehicles]: scheduled departures."""
    arrival: Floats
    """[vehicles]: NaN for a trip that did not finish."""
    passages: Passages
    teleports: int = 0
    agent_teleports: int = 0
    queued: bool = True
    """Whether its delays came from queues, and not from the links' slopes."""
    choices: Arrays = field(default_factory=dict)
    """What a learner saw and chose, if a learner drove."""
    people: People = field(default_factory=People)
    interventions: tuple[Intervention, ...] = ()
    walks: Floats = field(default_factory=lambda: np.zeros(0))
    """[vehicles]: seconds on foot, where a scheme moved an end of the trip. Zeros if not given."""
    aside: Passages | None = None
    """What the background drove apart from `passages`: roads that are closed to agents, and on the
    Python backends lanes of its own. `Background.other_links` are numbered after the network's."""

    fuel: Floats = field(default_factory=lambda: np.zeros(0))
    """[vehicles]: millilitres, until she arrived or the episode ended. Empty if not counted."""
    co2: Floats = field(default_factory=lambda: np.zeros(0))
    """[vehicles]: grams, likewise."""
    trace: Floats = field(default_factory=lambda: np.zeros((0, 3)))
    """Rows of a time, an agent and her speed in that step, for the replay and the report.

    Only SUMO records them, in a detailed episode with `speed_choice` or GLOSA.
    """

    def __post_init__(self) -> None:
        if not len(self.walks):
            object.__setattr__(self, "walks", np.zeros(len(self.depart)))

    @property
    def uncounted_riders(self) -> bool:
        return self.people.uncounted_riders

    @cached_property
    def all_travel_times(self) -> Floats:
        """[vehicles]: from the scheduled departure, and with any walk.

        An unfinished trip counts up to the end.
        """
        driven = np.where(np.isnan(self.arrival), self.end, self.arrival) - self.depart
        return np.asarray(driven + self.walks)

    @property
    def travel_times(self) -> Floats:
        return self.all_travel_times[: self.agents]

    @property
    def mean_travel_time(self) -> float:
        return float(self.travel_times.mean())

    @property
    def unfinished(self) -> int:
        return int(np.isnan(self.arrival[: self.agents]).sum())

    def distances(self, network: Network) -> Floats:
        """[agents]: the length of the links that each entered."""
        lengths = network.lengths[self.passages.link]
        return np.bincount(self.passages.vehicle, lengths, self.agents)[: self.agents].astype(float)

    @cached_property
    def routes(self) -> tuple[Route, ...]:
        """The links that each agent entered."""
        numbers = list(range(self.passages.link.max(initial=0) + 1))  # one int for each link
        return tuple(tuple(map(numbers.__getitem__, route)) for route in self.each_route())

    def each_route(self) -> Iterator[list[int]]:
        """As `routes`, without holding them all."""
        bounds = self.passages.bounds[: self.agents + 1].tolist()
        return (self.passages.link[a:b].tolist() for a, b in pairwise(bounds))
