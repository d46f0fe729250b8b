"""When a matrix's trips depart."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import numpy as np

from mrg_sumo.formats import limits, periods, tables
from mrg_sumo.formats.files import decode
from mrg_sumo.formats.periods import Period
from mrg_sumo.formats.workbooks import from_table
from mrg_sumo.model.arrays import Floats
from mrg_sumo.model.errors import Faults, InputError

_ALIASES = periods.ALIASES | {"share": ("weight", "percent", "%", "factor", "proportion", "trips")}
_HOUR = (0.0, 3600.0)


@dataclass(frozen=True)
class DemandOptions:
    share: float | None = None
    scale: float = 1.0
    period: str | None = None
    profile: str | None = None
    table: str | None = None
    seed: int = 0

    def __post_init__(self) -> None:
        limits.check_ranges(
            share=(self.share, 1e-9, 1),
            scale=(self.scale, 1e-9, 1e3),
            seed=(self.seed, 0, limits.SEED),
        )

    @cached_property
    def times(self) -> Period | None:
        try:
            return periods.period(self.period) if self.period else None
        except InputError as error:
            raise InputError(f"--period: {error}") from None


class Profile:
    """Weights for equal parts of any period; or a table of periods, with names or shares."""

    def __init__(self, options: DemandOptions) -> None:
        self.named: dict[str, Period] = {}
        self._parts, self._steps = [1.0], list[tuple[Period, float]]()
        if options.profile and (Path(options.profile).exists() or "," not in options.profile):
            from_table(Path(options.profile), self._read)
        elif options.profile:
            try:
                self._parts = [float(weight) for weight in options.profile.split(",")]
            except ValueError:
                self._parts = [-1.0]
            if not (all(0 <= weight < np.inf for weight in self._parts) and any(self._parts)):
                raise InputError("--profile is a file, or weights of 0 or more, such as 1,3,2,1.")
        ends = [time for period, _ in self._steps for time in period]
        self.period = options.times or ((min(ends), max(ends)) if ends else _HOUR)
        """For trips that have none."""

    def _read(self, data: bytes, where: str) -> bool:
        text = decode(data, where)
        found = tables.columns_found(text, where, ["begin", "period", "hour"], _ALIASES)
        first = next(
            (column for column in ("begin", "period", "hour") if column in found), "period"
        )
        rows = tables.read_table(
            data, where, [first], (*periods.COLUMNS, "share"), ["share"], _ALIASES
        )
        rows = [row for row in rows if not any(map(tables.is_total, row.cells.values()))]
        if first == "hour":
            periods.hours_as_periods(rows)
        faults = Faults()
        for row, period in zip(rows, periods.row_periods(rows, {}), strict=True):
            with faults.at(row.where):
                if period is None:
                    raise InputError("gives no times.")
                self.named[row.cells.get("period", "").casefold()] = period
                if "share" in row.cells:
                    row.cells["share"] = row.cells["share"].removesuffix("%").strip()
                    if not 0 <= (share := row.number("share")) < np.inf:
                        raise InputError(f"`share` is {share:g}.")
                    self._steps.append((period, share))
        faults.raise_any()
        self.named.pop("", None)
        if not (self._steps or self.named):
            raise InputError(f"{where}: has neither a `share` nor names in `period`. Add one.")
        return True

    def departures(self, period: Period, ranks: Floats) -> Floats:
        """The times by which these shares of a period's trips have left."""
        if self._steps:
            cuts = np.unique(np.clip([*period, *(t for p, _ in self._steps for t in p)], *period))
            weights = sum(
                share * np.diff(np.clip(cuts, begin, end)) / (end - begin)
                for (begin, end), share in self._steps
            )
        else:
            cuts, weights = np.linspace(*period, len(self._parts) + 1), np.array(self._parts)
        left = np.append(0, np.cumsum(weights))
        if not left[-1]:
            raise InputError(f"--profile lets nobody depart from {period[0]:g} to {period[1]:g} s.")
        return np.asarray(np.floor(10 * np.interp(ranks * left[-1], left, cuts)) / 10)
