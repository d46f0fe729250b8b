"""A backend from another package: the one in the manual."""

import re
import sys

import pytest

import mrg_sumo
from tests.helpers import ROOT, group, on_routes, table_scenario

LINKS = ["a,s,m,100,10,,,", "b,m,t,200,10,,,", "c,m,t,300,10,,,"]


@pytest.fixture(autouse=True)
def installed(tmp_path, monkeypatch):
    page = (ROOT / "docs/own-backend.md").read_text("utf-8")
    broken = "class Silent(FiveCars):\n    def move(self, *given):\n        pass\n"
    (tmp_path / "five_cars.py").write_text(
        re.search(r"```python\n(.*?)```", page, re.S)[1] + broken
    )
    (info := tmp_path / "five_cars-1.dist-info").mkdir()
    (info / "METADATA").write_text("Metadata-Version: 2.1\nName: five-cars\nVersion: 1\n")
    points = "[mrg_sumo.backends]\nfive = five_cars:FiveCars\nsilent = five_cars:Silent\n"
    (info / "entry_points.txt").write_text(points)
    monkeypatch.syspath_prepend(tmp_path)
    monkeypatch.delitem(sys.modules, "five_cars", raising=False)
    monkeypatch.setattr("mrg_sumo.backends._loaded", {})


def test_it_moves_the_vehicles_and_we_hold_them_at_a_blockage(tmp_path):
    agents = [group(count=6)]
    free = table_scenario(tmp_path / "free", LINKS, agents, backend="five")
    # One leaves a link in each step. The sixth waits for room on b until the first has left it.
    assert on_routes(free).travel_times.tolist() == [30, 31, 32, 33, 34, 51]
    blocked = [{"link": "b", "begin": 0, "end": 100}]
    held = table_scenario(tmp_path / "held", LINKS, agents, backend="five", incidents=blocked)
    assert on_routes(held).travel_times[0] == 120


def test_a_whole_run_learns_on_it_and_says_what_it_ignores(tmp_path, cli, no_figures):
    slow = [{"link": "c", "begin": 500, "speed": 5}]
    table_scenario(tmp_path / "town", LINKS, [group(count=6)], incidents=slow)
    options = ["--methods", "reroute,shortest", "--eval-seeds", 1, "--workers", 1]
    result = cli("run", tmp_path / "town", "--backend", "five", "--out", tmp_path / "run", *options)
    entry = mrg_sumo.Run(tmp_path / "run").summary["methods"]["shortest"]
    # Only the sixth would gain, by taking c and arriving after 50 s.
    assert (entry["nash_gap_kind"], entry["nash_gap"]) == ("exact", pytest.approx(1 / 211))
    assert "five ignores: incidents that do not block a link" in result.err
    assert "five_cars:FiveCars" in cli("list").out


def test_a_broken_one_is_named(tmp_path):
    with pytest.raises(mrg_sumo.InputError, match="The backend silent must return True or False"):
        mrg_sumo.simulate(table_scenario(tmp_path, LINKS, [group()]), backend="silent")


def test_fuel_is_counted_on_it_with_a_stop_for_one_who_is_held(tmp_path):
    fuel = {"idle": 1, "linear": 0, "cubic": 0.001, "stop": 5}
    blocked = [{"link": "b", "begin": 0, "end": 100}]
    held = table_scenario(tmp_path, LINKS, [group()], backend="five", incidents=blocked, fuel=fuel)
    assert on_routes(held).passages.fuel == pytest.approx([100 + 10 + 5, 20 + 20])
