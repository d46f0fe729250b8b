"""The report of a comparison, as a planner reads it."""

import re

import pytest

import mrg_sumo
from mrg_sumo.comparison.tables.roads import Roads
from mrg_sumo.report.comparison.amounts import duration_change, share_change
from mrg_sumo.report.comparison.street_maps import named_layout
from tests.helpers import group, table_scenario, write_scenario
from tests.report.browser import opened

HOSTILE = "<script>alert(1)</script> $x^$ Lane"
LINKS = [
    "x17,s,m,100,10,High Street",
    "x18,m,t,100,10,High Street",
    f"x19,s,t,300,10,{HOSTILE}",
    "x20,w,s,100,10,West Road",
]
SCHEMES = {
    "shut": {"changes": [{"link": "High Street", "close": True}]},
    "same": {},
    "toll": {"tolls": [{"link": "x17", "price": 1}]},
    "unused": {"changes": [{"link": "x19", "speed": 5}]},
    "others": {"agents": [group("w", "m", 3, 27000)], "tolls": [{"link": "x18", "price": 1}]},
}


def compared(folder, names, **keys):
    agents = [group("w", "t", 4, [27000, 27600]), group("s", "t", 2, 27000)]
    table_scenario(folder / "today", LINKS, agents, "name", begin=27000, horizon=28800, **keys)
    schemes = [write_scenario(folder / name, base="../today", **SCHEMES[name]) for name in names]
    return mrg_sumo.compare(
        folder / "today", schemes, folder / "out", methods="shortest", workers=1
    ).path


def cells(page, table):
    return [
        row.locator("td").all_inner_texts() for row in page.locator(f"#{table} tr:has(td)").all()
    ]


def test_the_page_tells_a_closure_in_plain_words(tmp_path):
    out = compared(tmp_path, ["shut"])
    with opened(out / "report.html") as page:
        text = page.inner_text("body")
        assert "close High Street" in page.inner_text(".opening")
        assert page.get_attribute(".opening + figure", "id") == "shut-traffic"
        assert cells(page, "shut-displaced") == [[HOSTILE, "0", "6", "6", "+6", "+1.8"]]
        assert ["s", "2", "20 s", "30 s", "30 s", "+10 s +50.0%"] in cells(page, "shut-by-zone")
        addresses = [link.get_attribute("href") for link in page.locator("a").all()]
    assert "between 07:30 and 07:" in text
    assert "It carries 6 trips today." in text
    assert not re.search(r"Q-learning|seed|episode|policy|agent|x1[789]|\bnan\b", text)
    assert len(addresses) > 10
    assert [address for address in addresses if not (out / address).is_file()] == []


def test_several_schemes_get_a_table_and_a_section_each(tmp_path):
    out = compared(tmp_path, ["same", "toll"], static=True)
    with opened(out / "report.html") as page:
        assert [(row[0], row[-1]) for row in cells(page, "overview")] == [
            ("same", "no clear difference"),
            ("toll", "no clear difference"),
        ]
        assert "No street's flow or delay changes." in page.inner_text("#scheme-same")
        assert cells(page, "toll-by-zone")[0][-2:] == ["0.00", "1.00"]
        assert "Who uses the tolled roads" in page.inner_text("#scheme-toll")


@pytest.mark.parametrize(
    ("seconds", "text"),
    [
        (125, "+2 min 5 s"),
        (-4.21, "\N{MINUS SIGN}4.2 s"),
        (-0.004, "0 s"),
        (float("nan"), "\N{EN DASH}"),
    ],
)
def test_a_change_in_time_is_signed_unless_it_rounds_to_nothing(seconds, text):
    assert duration_change(seconds) == text


def test_a_change_from_nothing_is_no_share():
    assert (share_change(5, 0), share_change(5, 20)) == ("", "+25.0%")


def test_the_page_says_when_there_are_no_trips_to_follow(tmp_path):
    page = (compared(tmp_path, ["unused", "others"]) / "report.html").read_text()
    assert "Nobody uses it today." in page
    assert "so they cannot be followed" in page


def test_a_new_link_along_old_roads_is_drawn_clear_of_them(tmp_path):
    nodes = {"nodes.csv": "id,x,y\ns,0,0\nm,100,0\nt,200,0"}
    today, scheme = (
        table_scenario(tmp_path / name, links, [group()], "name", nodes="nodes.csv", files=nodes)
        for name, links in (("today", LINKS[:2]), ("scheme", LINKS[:3]))
    )
    layout = named_layout(Roads(today, scheme))
    assert layout.point(2, 0.5) == pytest.approx([100, -30])
    assert layout.point(0, 0.5) == pytest.approx([50, 0])
