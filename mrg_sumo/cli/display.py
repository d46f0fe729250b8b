"""What a command prints when it is done."""

import sys
from collections.abc import Mapping, Sequence
from math import isnan

from rich import box
from rich.console import Console
from rich.table import Table
from rich.text import Text

from mrg_sumo.comparison import words
from mrg_sumo.comparison.folder import ComparisonFolder
from mrg_sumo.experiment.reproduce import METHODS, Reproduced
from mrg_sumo.experiment.run_folder import RunFolder
from mrg_sumo.report import write_report
from mrg_sumo.report.comparison import write_report as write_comparison_report
from mrg_sumo.report.design import Verdict, write_design_report
from mrg_sumo.report.findings import Findings
from mrg_sumo.report.sweep import fleet_sizes, write_sweep
from mrg_sumo.report.words import number, plus_minus

_BETWEEN_COLUMNS = 3


def print_table(header: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    console = Console(width=None if sys.stdout.isatty() else 160)
    whole = [list(range(len(header)))]  # for a program that reads the output
    for columns in _fitting(header, rows, console.width) if sys.stdout.isatty() else whole:
        table = Table(box=box.SIMPLE_HEAD, pad_edge=False)
        for column in columns:
            table.add_column(header[column], justify="right" if column else "left")
        for row in rows:
            table.add_row(*(Text(row[column]) for column in columns))
        console.print(table)


def _fitting(header: Sequence[str], rows: Sequence[Sequence[str]], width: int) -> list[list[int]]:
    """The columns in parts, each led by the first, so that a narrow terminal cuts no figure off."""

    def needed(column: int) -> int:
        return max(len(row[column]) for row in (header, *rows)) + _BETWEEN_COLUMNS

    parts = [[0]]
    for column in range(1, len(header)):
        if len(parts[-1]) > 1 and sum(map(needed, [*parts[-1], column])) > width:
            parts.append([0])
        parts[-1].append(column)
    return parts


def conclude(folder: RunFolder) -> None:
    """Write the report, and print the closing table."""
    findings = Findings(folder.read_json("summary.json"))
    print(f"\n{findings.setting}")
    print_table(*findings.table())
    remarks = *findings.algorithms, *findings.gaps, *findings.summary["notes"]
    print(*remarks, findings.answer, sep="\n")
    print(f"Report: {write_report(folder)}")


def conclude_comparison(folder: ComparisonFolder) -> None:
    summary = folder.summary
    print(f"\n{words.setting(summary)}")
    print_table(*words.table(summary))
    for name in folder.names:
        print(*words.sentences(summary, name), sep="\n", end="\n\n")
    for note in summary["notes"]:
        print(note)
    print(f"Report: {write_comparison_report(folder)}")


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
    if "all_co2" in table:
        header.append("CO2, all (g)")
        rows = [[*row, number(co2)] for row, co2 in zip(rows, table["all_co2"], strict=True)]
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
        if example.remark:
            remarks.append(f"{summary['scenario']}: {example.remark}")
    print_table(["mean trip", "paper", *(title for m in METHODS for title in (m, "gap"))], rows)
    print(*remarks, f"Reports: {examples[0].folder.path.parent}", sep="\n")
