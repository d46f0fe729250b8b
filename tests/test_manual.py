"""The tutorial works as written, and the manual's links lead somewhere."""

import re
import shlex
import shutil
from pathlib import Path

import pytest

from tests.helpers import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
FENCED = re.compile(r"^```(\w*)\n(.*?)^```", re.MULTILINE | re.DOTALL)


def prose(page):
    return FENCED.sub("", page.read_text(encoding="utf-8"))


def anchors(page):
    """Those that GitHub makes of the headings."""
    headings = re.findall(r"^#+ (.*)$", prose(page), re.MULTILINE)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


def local_links(page):
    links = re.findall(r"\]\(([^)\s]+)\)", prose(page))
    return [link for link in links if "://" not in link]


def leads_somewhere(page, link):
    path, _, anchor = link.partition("#")
    target = page.parent / path if path else page
    return target.exists() and (not anchor or anchor in anchors(target))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_leads_to_a_file_and_a_heading(page):
    assert [link for link in local_links(page) if not leads_somewhere(page, link)] == []


def test_the_readme_lists_every_page():
    readme, *others = PAGES
    listed = local_links(readme)
    assert [page.name for page in others if f"docs/{page.name}" not in listed] == []


def mean_trips(output):
    """By method, from the table that a run prints."""
    rows = re.findall(r"^ *(mf-dql|reroute|shortest) +(\d+\.\d+)", output, re.MULTILINE)
    return {method: float(mean) for method, mean in rows}


def words(output):
    """Without its numbers and its layout."""
    return " ".join(re.findall(r"[a-z-]+", output))


def test_the_tutorial_gives_what_it_shows(cli, tmp_path, monkeypatch, capsys, no_figures):
    monkeypatch.chdir(tmp_path)
    text = (ROOT / "docs/tutorial.md").read_text(encoding="utf-8")
    printed = ""
    tables = 0
    for block in FENCED.finditer(text):
        language, body = block.groups()
        if language in ("csv", "toml"):
            # The paragraph before a file's contents ends with its path.
            path = Path(re.findall(r"`([^`]+)`:\n\n\Z", text[: block.start()])[0])
            path.parent.mkdir(exist_ok=True)
            with path.open("a", encoding="utf-8") as file:
                file.write(body)
        elif language == "sh":
            for line in body.splitlines():
                printed = run_line(line, cli)
        elif language == "python":
            exec(body, {})
            printed = capsys.readouterr().out
        elif shown := mean_trips(body):
            # A learner's figures can differ a little between processors.
            assert mean_trips(printed) == pytest.approx(shown, rel=0.05)
            tables += 1
        else:
            assert words(body) in words(printed)
    assert tables == 3
    assert Path("runs/town/report.html").is_file()


def run_line(line, cli):
    program, *arguments = shlex.split(line)
    if program == "cp":
        shutil.copytree(*arguments[1:])
        return ""
    workers = [] if arguments[0] == "check" else ["--workers", 1]
    result = cli(*arguments, *workers)
    assert (program, result.code) == ("mrg-sumo", 0), result.err
    return result.out
