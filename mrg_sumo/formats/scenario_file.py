"""The keys of scenario.toml, and plain messages for the ones that are wrong."""

import copy
import datetime
import re
import tomllib
from collections.abc import Mapping
from pathlib import Path
from typing import Annotated, Any, Literal, Self, TypeVar

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    ValidationError,
    model_validator,
)

from mrg_sumo.formats import limits
from mrg_sumo.formats.files import decode, read_bytes, tidy
from mrg_sumo.formats.moments import key_duration, key_moment, key_window
from mrg_sumo.model.errors import Faults, InputError, suggestion
from mrg_sumo.model.fuel import Fuel

FORMAT = 1
FILE_KEYS = frozenset(
    {"network", "nodes", "turns", "routes", "additional", "zones", "trips", "counts"}
)

NotNegative = Annotated[float, Field(ge=0)]
Positive = Annotated[float, Field(gt=0)]
Moment = Annotated[NotNegative, BeforeValidator(key_moment)]
Duration = Annotated[Positive, BeforeValidator(key_duration)]
Price = Annotated[float, Field(ge=0, le=1e9)]
Id = Annotated[str, BeforeValidator(lambda v: tidy(str(v)) if type(v) in (int, str) else v)]
N = TypeVar("N")


def _listed(value: Any) -> Any:
    return value if isinstance(value, list) else [value]


def _in_order(values: list[Any]) -> list[Any]:
    if len(values) not in (1, 2) or values[0] > values[-1]:
        raise ValueError("must be one number, or [least, most] in that order")
    return [values[0], values[-1]]


Names = Annotated[list[Id], BeforeValidator(_listed), Field(min_length=1)]
Files = Annotated[list[str], BeforeValidator(_listed)]
Range = Annotated[list[N], BeforeValidator(_listed), AfterValidator(_in_order)]


class Table(BaseModel):
    """A TOML table whose unknown keys are errors."""

    model_config = ConfigDict(extra="forbid", strict=True, allow_inf_nan=False, frozen=True)


class AgentGroup(Table):
    origin: Id
    destination: Id
    count: Annotated[int, Field(ge=1, le=limits.AGENTS)] = 1
    depart: Annotated[list[Moment], BeforeValidator(key_window)] = [0.0, 0.0]
    value_of_time: Positive | None = None
    arrive: Moment | None = None
    early: NotNegative | None = None
    late: NotNegative | None = None

    @model_validator(mode="after")
    def _window(self) -> Self:
        if len(self.depart) != 2 or self.depart[0] > self.depart[1]:
            raise ValueError("`depart` must be one time, or [first, last] in that order")
        return self


class IncidentEntry(Table):
    link: Names
    all_links: bool | None = None
    spare_ends: bool = False
    made_up: bool = False
    begin: Range[Moment]
    end: Moment | None = None
    duration: Range[Duration] | None = None
    lanes: Range[Annotated[int, Field(ge=1)]] | None = None
    speed: Range[Positive] | None = None
    capacity: Range[NotNegative] | None = None
    chance: Annotated[float, Field(gt=0, le=1)] = 1.0

    @model_validator(mode="after")
    def _window(self) -> Self:
        if self.end is not None and self.duration is not None:
            raise ValueError("give `end` or `duration`, not both")
        if self.end is not None and self.end <= self.begin[-1]:
            raise ValueError("`end` must be after `begin`")
        return self


Heading = Literal[
    "north", "northeast", "east", "southeast", "south", "southwest", "west", "northwest"
]
_EFFECTS = ("close", "lanes", "speed", "capacity", "bus_lanes", "ban_turn_to")


class ChangeEntry(Table):
    link: Names | None = None
    heading: Heading | None = None
    close: bool | None = None
    lanes: Annotated[int, Field(ge=1, le=50)] | None = None
    speed: Positive | None = None
    capacity: Positive | None = None
    bus_lanes: Annotated[int, Field(ge=0)] | None = None
    ban_turn_to: Names | None = None
    add: dict[str, Any] | None = None
    stage: Annotated[int, Field(ge=1)] = 1

    @model_validator(mode="after")
    def _one_change(self) -> Self:
        effects = [key for key in _EFFECTS if getattr(self, key) is not None]
        if self.add is not None:
            if others := sorted(self.model_fields_set - {"add", "stage"}):
                raise ValueError(f"`add` takes an entry of its own, without `{others[0]}`")
        elif self.link is None:
            raise ValueError("names no link. Give `link`, or `add` a new one")
        elif not effects:
            raise ValueError(f"changes nothing. Give one of {', '.join(_EFFECTS)}")
        elif self.close and len(effects) > 1:
            raise ValueError(f"`close = true` contradicts `{effects[1]}`. Keep one of them")
        return self


class _Charged(Table):
    link: Names
    begin: Moment | None = None
    end: Moment | None = None
    once: bool = False

    @model_validator(mode="after")
    def _window(self) -> Self:
        if self.end is not None and self.end <= (self.begin or 0):
            raise ValueError("`end` must be after `begin`")
        return self


class TollEntry(_Charged):
    price: Price


class DesignToll(_Charged):
    price: Range[Price]
    knots: Annotated[int, Field(ge=1, le=25)] = 1

    @model_validator(mode="after")
    def _timed(self) -> Self:
        if self.knots > 1 and None in (self.begin, self.end):
            raise ValueError("`knots` are spread from `begin` to `end`, so it needs both")
        return self


class DesignSignals(Table):
    signal: Names
    cycle: Range[Annotated[float, Field(gt=0, le=3600)]] | None = None
    min_green: Positive = 5.0
    offsets: bool = True
    actuated: bool = False


class DesignTable(Table):
    objective: Literal["total-time", "total-cost", "co2"] = "total-time"
    tolls: list[DesignToll] = []
    signals: list[DesignSignals] = []


class VariationTable(Table):
    background: Range[Annotated[float, Field(gt=0, le=10)]] = [1.0, 1.0]
    agents: Range[Positive] = [1.0, 1.0]
    shift: Range[float] = [0.0, 0.0]


class FuelTable(Table):
    price: Price = Fuel.price
    idle: NotNegative = Fuel.idle
    linear: NotNegative = Fuel.linear
    cubic: NotNegative = Fuel.cubic
    stop: NotNegative = Fuel.stop
    co2: NotNegative = Fuel.co2


class ScenarioFile(Table):
    format: Literal[1]
    base: str = ""  # it is gone once its keys are inherited
    name: str = ""
    description: str = ""
    credit: str = ""
    backend: str = ""
    horizon: Annotated[Positive, BeforeValidator(key_moment)]
    begin: Moment = 0.0
    step: Positive = 1.0
    diverge: Literal["fifo", "by-exit"] = "fifo"
    reward: Literal["time", "distance", "cooperative", "social"] = "time"
    static: bool = False
    value_of_time: Positive = 1.0
    fuel: FuelTable | None = None
    speed_choice: bool = False
    teleport: NotNegative = 0.0
    network: str
    nodes: str = ""
    turns: str = ""
    turn_bans: list[Annotated[list[Id], Field(min_length=2, max_length=2)]] = []
    no_through: list[Id] = []
    routes: Files = []
    additional: Files = []
    zones: Files = []
    trips: str = ""
    counts: str = ""
    free_via: bool = False
    # TOML has no None: it marks an entry that `salvage` found faulty.
    agents: list[AgentGroup | None] = []
    incidents: list[IncidentEntry | None] = []
    tolls: list[TollEntry | None] = []
    changes: list[ChangeEntry | None] = []
    variation: VariationTable = VariationTable()
    design: DesignTable | None = None
    vehicle_class: str = "passenger"
    sumo_options: dict[str, str | bool | float] = {}
    learner: dict[str, Any] = {}


_ENTRIES: dict[str, type[Table]] = {
    "agents": AgentGroup,
    "incidents": IncidentEntry,
    "tolls": TollEntry,
    "changes": ChangeEntry,
}
_MODELS: dict[str, type[Table]] = _ENTRIES | {
    "fuel": FuelTable,
    "variation": VariationTable,
    "design": DesignTable,
}
_DESIGNS: dict[str, type[Table]] = {"tolls": DesignToll, "signals": DesignSignals}
T = TypeVar("T", bound=Table)


def read_toml(path: Path) -> dict[str, Any]:
    text = decode(read_bytes(path), path)
    try:
        document = tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        hint = _toml_hint(str(error), text)
        raise InputError(f"{path}: is not valid TOML: {error}.{hint}") from None
    if type(version := document.get("format")) is int and version > FORMAT:
        raise InputError(
            f"{path}: has format {version}, but this release reads up to {FORMAT}. "
            "Upgrade mrg-sumo."
        )
    return document


def _toml_hint(error: str, text: str) -> str:
    if "\\" in error or "hex" in error:
        return " In a Windows path, write / for \\."
    if inline := re.search(r"immutable namespace \('(\w+)',\)", error):
        name = inline[1]
        return f" The file already has `{name} = [...]`: add the entry to that list, in braces."
    place = re.search(r"line (\d+)", error)
    line = text.split("\n")[int(place[1]) - 1] if place else ""
    if clock := re.search(r"[=\[,]\s*(\d{1,2}:\d\d)(?![\d:])", line):
        return f' Put a time of day in quotes: "{clock[1]}".'
    return ""


def validate(model: type[T], values: Mapping[str, Any], where: object) -> T:
    """`values` as a `model`, or an InputError with every fault and its key."""
    try:
        return model.model_validate(values)
    except ValidationError as error:
        raise InputError(*(f"{where}: {_message(model, e)}" for e in error.errors())) from None


def salvage(document: Mapping[str, Any], where: object, faults: Faults) -> ScenarioFile:
    """The sound keys of a scenario file, so that the files they name can be checked as well."""
    try:
        return ScenarioFile.model_validate(document)
    except ValidationError as error:
        sound = copy.deepcopy(dict(document))
        for fault in error.errors():
            faults.add(f"{where}: {_message(ScenarioFile, fault)}")
            key, *inside = fault["loc"]
            if key in _ENTRIES and inside:
                sound[str(key)][inside[0]] = None
            else:
                sound.pop(str(key), None)
    if "network" not in sound:
        faults.raise_any()
    return ScenarioFile.model_validate({"format": FORMAT, "horizon": float(limits.STEPS)} | sound)


def _message(model: type[Table], error: Mapping[str, Any]) -> str:
    *parents, key = error["loc"] or ("",)
    designed = parents[:1] == ["design"] and len(parents) > 1
    inner: list[Any] = parents[2:] if designed else parents[1:]
    if type(key) is int and parents[0] in _MODELS and type(parents[-1]) is str and inner:
        *parents, key = parents  # a key that takes one value or several is named without an index
    if parents and parents[0] in _MODELS:
        model = _MODELS[parents[0]]
    if designed and parents[1] in _DESIGNS:
        model = _DESIGNS[parents[1]]

    def path(parts: list[Any]) -> str:
        return "".join(f"[{p + 1}]" if type(p) is int else f".{p}" for p in parts).lstrip(".")

    inside = f"{path(parents)}: " if parents else ""
    if error["type"] == "extra_forbidden":
        return f"{inside}unknown key `{key}`.{suggestion(key, model.model_fields)}"
    if error["type"] == "missing":
        return f"{inside}the key `{key}` is missing."
    if error["type"] == "model_type" and not parents:
        return f"{key}: should be a table, headed [{key}]{_instead(error['input'])}."
    text = error["msg"].removeprefix("Value error, ").replace("Input should", "should")
    return f"{path([*parents, key])}: {text}{_instead(error['input'])}."


def _instead(value: object) -> str:
    if isinstance(value, dict):
        return ""
    if isinstance(value, datetime.date | datetime.time):
        return f", not {value}"
    return f", not {value!r}"
