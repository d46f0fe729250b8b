"""Plots and the HTML page, made from a run folder alone."""

from mrg_sumo.report.html import write_report

__all__ = ["write_report"]
