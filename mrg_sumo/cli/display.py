"""What the user sees while a run goes on, and when it is done."""

import sys
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from math import isnan

from rich import box
from rich import progress as bars
from rich.console import Console
from rich.table import Table
from rich.text import Text

from mrg_sumo.experiment.progress import Progress
from mrg_sumo.experiment.reproduce import METHODS, Reproduced
from mrg_sumo.experiment.run_folder import RunFolder
from mrg_sumo.report import write_report
from mrg_sumo.report.design import Verdict, write_design_report
from mrg_sumo.report.findings import Findings
from mrg_sumo.report.sweep import fleet_sizes, write_sweep
from mrg_sumo.report.words import number, plus_minus

_LINE_EVERY = 15.0  # seconds


class _Timed(Progress):
    def restart(self, title: str) -> None:
        super().restart(title)
        self._started = time.monotonic()

    @property
    def label(self) -> str:
        return f"{self.title}, {self.stage}" if self.title else self.stage

    def status(self) -> str:
        text = f"{self.done}/{self.total} episodes"
        if (timed := self.done - self.skipped) < 2:
            return text
        left = round((time.monotonic() - self._started) * (self.total - self.done) / timed)
        return f"{text}, about {left // 60}:{left % 60:02d} left"


class _Bar(_Timed):
    def __init__(self, bar: bars.Progress) -> None:
        super().__init__()
        self._bar, self._task = bar, bar.add_task("reading the scenario", total=None, status="")

    def changed(self) -> None:
        counts = {"completed": self.done, "total": self.total}
        self._bar.update(self._task, description=self.label, status=self.status(), **counts)  # type: ignore[arg-type]


class _Lines(_Timed):
    """For logs and pipes: a plain line at each new stage, and now and then between."""

    _last = ("", 0.0)

    def changed(self) -> None:
        if self.stage != self._last[0] or time.monotonic() - self._last[1] > _LINE_EVERY:
            self._last = (self.stage, time.monotonic())
            print(f"{self.label}: {self.status()}", file=sys.stderr, flush=True)


@contextmanager
def shown_progress() -> Iterator[Progress]:
    if not sys.stderr.isatty():
        yield _Lines()
        return
    columns = (
        bars.TextColumn("{task.description:<24}", markup=False),
        bars.BarColumn(),
        bars.TextColumn("{task.fields[status]}"),
    )
    with bars.Progress(*columns, console=Console(stderr=True), transient=True) as bar:
        yield _Bar(bar)


def print_table(header: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False)
    for column, title in enumerate(header):
        table.add_column(title, justify="right" if column else "left")
    for row in rows:
        table.add_row(*map(Text, row))
    Console(width=None if sys.stdout.isatty() else 160).print(table)


def conclude(folder: RunFolder) -> None:
    """Write the report, and print the closing table."""
    findings = Findings(folder.read_json("summary.json"))
    print(f"\n{findings.setting}")
    print_table(*findings.table())
    print(*findings.algorithms, *findings.summary["notes"], findings.answer, sep="\n")
    print(f"Report: {write_report(folder)}")


def conclude_design(folder: RunFolder) -> None:
    verdict = Verdict(folder.read_json("design.json"))
    print(f"\n{verdict.setting}")
    print_table(*verdict.table())
    print(*verdict.design["notes"], f"{verdict.headline} {verdict.remarks}".rstrip(), sep="\n")
    print(f"Scenario: {folder.path / 'best'}\nReport: {write_design_report(folder)}")


def conclude_sweep(runs: Mapping[float, RunFolder]) -> None:
    table, picture = write_sweep(runs)
    rows = [
        [
            f"{row['share']:.1%}",
            row["method"],
            f"{row['agents']:,}",
            plus_minus(row["agents_trip"], row["agents_ci95"]),
            "" if isnan(others := row["others_trip"]) else plus_minus(others, row["others_ci95"]),
            number(row["all_trip"]),
            str(row["all_unfinished"]),
        ]
        for row in table.fillna({"agents_ci95": 0, "others_ci95": 0}).to_dict("records")
    ]
    header = [
        "share",
        "method",
        "agents",
        "their trip (s)",
        "the others' (s)",
        "all (s)",
        "unfinished, of all",
    ]
    print_table(header, rows)
    print(*fleet_sizes(table), f"Plot: {picture}", sep="\n")


def conclude_reproduction(examples: Sequence[Reproduced]) -> None:
    rows, remarks = [], []
    for example in examples:
        write_report(example.folder)
        summary = example.folder.read_json("summary.json")
        rows.append([f"{summary['scenario']} ({summary['backend']})", example.paper])
        for entry in summary["methods"].values():
            rows[-1] += [f"{entry['mean_travel_time']:.2f}", f"{entry['nash_gap']:.1%}"]
        remarks += [f"{summary['scenario']}: {example.remark}"] * bool(example.remark)
    print_table(["mean trip", "paper", *(title for m in METHODS for title in (m, "gap"))], rows)
    print(*remarks, f"Reports: {examples[0].folder.path.parent}", sep="\n")
