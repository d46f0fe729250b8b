"""The report of `compare`, for a reader who knows traffic and nothing of learning."""

from mrg_sumo.report.comparison.page import write_report

__all__ = ["write_report"]
