"""Puts a comparison's report.html together."""

from pathlib import Path

from mrg_sumo.comparison import words
from mrg_sumo.comparison.folder import ComparisonFolder
from mrg_sumo.comparison.tables import write_tables
from mrg_sumo.report.comparison.section import Section, overview
from mrg_sumo.report.figures import house_style
from mrg_sumo.report.html import saved, write_page


def write_report(folder: ComparisonFolder) -> Path:
    """Write the tables too, since the page is made from them and links to them."""
    sections = [Section(folder, name, effects) for name, effects in write_tables(folder).items()]
    with house_style():
        figures = {
            name: saved(figure, folder.path, name, caption)
            for section in sections
            for name, figure, caption in section.figures()
        }
    return write_page(
        folder.path,
        "comparison.html",
        summary=folder.summary,
        setting=words.setting(folder.summary),
        sections=sections,
        overview=overview(sections),
        figures=figures,
    )
