"""Fuel and CO2 in what a user writes and reads: keys, runs, comparisons and designs."""

import numpy as np
import pytest

import mrg_sumo
from mrg_sumo.cli.display import print_table
from mrg_sumo.experiment.run_folder import RunFolder
from mrg_sumo.model.episode import Episode, Passages
from mrg_sumo.model.fuel import Fuel
from mrg_sumo.model.network import Signal
from mrg_sumo.report.data import RunData
from mrg_sumo.report.time_distance import greens, time_distance, trajectory
from tests.helpers import build_network, group, write_scenario

# The bypass takes 100 s and burns 50 + 3000 x 0.1 = 350 ml. The street, 120 s and 60 + 24 = 84 ml.
LINKS = "id,from,to,length,speed\nbypass,s,t,3000,30\nstreet,s,t,1200,10\n"
CURVE = {"idle": 0.5, "linear": 0.01, "cubic": 0.0001, "stop": 0, "co2": 2}
QUICK = {"methods": ["shortest"], "workers": 1, "gap": False, "eval_seeds": 2}
CLOSED = [{"link": "bypass", "close": True}]


@pytest.fixture
def roads(tmp_path):
    def write(name="roads", links=LINKS, **keys):
        usual = {"horizon": 300, "network": "links.csv", "agents": [group(count=4)], "fuel": CURVE}
        return write_scenario(tmp_path / name, {"links.csv": links}, **(usual | keys))

    return write


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"static": True, "fuel": {"price": 0.002}}, "fuel.price: a static game"),
        ({"reward": "distance", "fuel": {"price": 0.002}}, "fuel.price: fuel is weighed against"),
        ({"static": True, "speed_choice": True}, "there is no speed to choose"),
        ({"fuel": {"prize": 1}}, "fuel: unknown key `prize`"),
        ({"fuel": {"idle": -1}}, "fuel.idle: should be greater"),
        ({"fuel": True}, "fuel: should be a table, headed [fuel]"),
    ],
)
def test_keys_that_cannot_hold_are_refused(roads, cli, keys, message):
    done = cli("check", roads(**keys))
    assert done.code == 2
    assert message in done.err


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"fuel": {"price": 2}, "value_of_time": 0.004}, "write 0.002"),
        ({"fuel": {"price": 1.8}}, "write 0.0018"),
        ({"fuel": {"price": 0.002}}, "is left at its default of 1"),
        ({"fuel": {"price": 0.002}, "value_of_time": 14.4}, "`value_of_time` is 14.4"),
        ({"speed_choice": True}, "fuel has no price"),
        ({"speed_choice": True, "backend": "delay"}, "delay ignores: `speed_choice`"),
    ],
)
def test_keys_that_were_probably_meant_otherwise_get_a_warning(roads, cli, keys, message):
    done = cli("check", roads(**keys))
    assert done.code == 0
    assert message in done.err


def test_check_says_what_fuel_is_worth_and_takes_settings(roads, cli):
    folder = roads(speed_choice=True, value_of_time=0.004)
    done = cli("check", folder, "--set", "fuel.price=0.002")
    assert "A litre costs 2, which is worth 500 s" in done.out
    assert "cruising speed" in done.out
    assert not done.err
    assert "cruising speed" not in cli("check", folder, "--set", "speed_choice=false").out
    assert "CO2 are counted" in cli("check", roads("plain", fuel=None), "--set", "fuel={}").out


def test_a_curve_on_sumo_is_said_only_to_plan(town, cli):
    folder = town(fuel=CURVE)
    assert "only serves to plan" in cli("check", folder).err
    assert "only serves to plan" not in cli("check", folder, "--backend", "ltm").err


def test_a_scheme_replaces_the_fuel_of_its_base_key_by_key(roads, tmp_path):
    scheme = write_scenario(tmp_path / "bio", base=str(roads()), fuel={"co2": 1})
    assert mrg_sumo.load_scenario(scheme).fuel == Fuel(**(CURVE | {"co2": 1}))


def test_a_run_reports_fuel_only_if_it_is_asked_to(roads, tmp_path, no_figures):
    run = mrg_sumo.run(roads(), tmp_path / "counted", **QUICK)
    entry = run.summary["methods"]["shortest"]
    figures = [entry[key] for key in ("mean_fuel", "mean_co2", "mean_co2_all", "total_co2")]
    assert figures == pytest.approx([350, 700, 700, 2800])
    assert run.summary["ranked_by"] == "trip"
    assert run.trips["co2"].tolist() == pytest.approx([700] * 8)
    assert mrg_sumo.simulate(roads()).trips["fuel"].tolist() == pytest.approx([350] * 4)
    stored = RunFolder(run.path).read_episode("shortest")
    assert [stored.co2.sum(), stored.passages.fuel.sum()] == pytest.approx([2800, 1400])

    plain = mrg_sumo.run(roads("plain", fuel=None), tmp_path / "uncounted", **QUICK)
    assert "mean_co2" not in plain.summary["methods"]["shortest"]
    assert "co2" not in plain.trips


def test_priced_fuel_ranks_by_cost_and_counts_for_everyone(roads, tmp_path, cli, no_figures):
    bypass = LINKS.partition("street")[0]
    folder = roads(links=bypass, fuel=CURVE | {"price": 0.002}, value_of_time=0.004)
    options = "--methods", "shortest", "--workers", 1, "--no-gap", "--out", tmp_path / "run"
    said = cli("run", folder, *options).out
    summary = mrg_sumo.Run(tmp_path / "run").summary
    entry = summary["methods"]["shortest"]
    assert summary["ranked_by"] == "cost"
    assert entry["cost_split"]["fuel"] == pytest.approx(175)
    assert entry["scores"]["everyone_cost"][0]["mean"] == pytest.approx(275)
    assert "CO2 (g)" in said
    assert "The agents' mean CO2 was 700.0 g." in said


def test_several_trainings_give_the_mean_of_their_co2(roads, tmp_path, no_figures):
    options = QUICK | {"methods": ["iql"], "episodes": 2, "train_seeds": 3}
    run = mrg_sumo.run(roads(), tmp_path / "run", **options)
    assert run.summary["methods"]["iql"]["mean_co2"] == pytest.approx(run.trips["co2"].mean())


def test_a_comparison_gives_the_totals_and_their_change(roads, tmp_path, no_figures):
    today = roads()
    scheme = write_scenario(tmp_path / "closed", base=str(today), changes=CLOSED)
    found = mrg_sumo.compare(today, [scheme], tmp_path / "out", **QUICK)
    entry = found.summary["schemes"]["closed"]
    co2 = entry["co2"]
    assert [co2["today"], co2["day_one"], co2["adapted"]] == pytest.approx([2800, 672, 672])
    assert entry["fuel"]["change"]["millilitres"] == pytest.approx(4 * (84 - 350))
    assert (entry["verdict"], co2["verdict"]) == ("worse", "better")
    assert "0.67 kg of CO2, 76.0% less than today's 2.80 kg" in str(found)
    assert "the scenario's own fuel curve" in str(found)
    assert "<td>CO2, kg</td><td>2.80</td><td>0.67</td>" in (found.path / "report.html").read_text()


@pytest.mark.parametrize(
    ("keys", "own", "model"),
    [
        ({}, None, "default curve"),
        ({}, {"co2": 1}, "two curves"),
        ({"static": True}, None, None),
        ({"static": True}, {}, "default curve"),
        ({"links": "id,from,to,length,speed\nbypass,s,t,2,1\nstreet,s,t,3,1\n"}, None, None),
    ],
)
def test_a_comparison_counts_unasked_in_real_units(roads, tmp_path, no_figures, keys, own, model):
    today = roads(fuel=None, **keys)
    scheme = write_scenario(tmp_path / "closed", base=str(today), changes=CLOSED, fuel=own)
    found = mrg_sumo.compare(today, [scheme], tmp_path / "out", **QUICK)
    assert found.summary["schemes"]["closed"].get("fuel_model") == model
    assert ("co2" in found.today.trips) == bool(model)
    assert bool(RunFolder(found.today.path).read_scenario().fuel) == bool(model)


def test_stranding_is_not_called_clean(roads, tmp_path, no_figures):
    today = roads(horizon=110)  # too soon for the street
    scheme = write_scenario(tmp_path / "closed", base=str(today), changes=CLOSED)
    found = mrg_sumo.compare(today, [scheme], tmp_path / "out", **QUICK)
    entry = found.summary["schemes"]["closed"]
    assert entry["co2"]["change"]["grams"] < 0
    assert entry["co2"]["reason"] == "unfinished"
    score = entry["adapted"]["scores"]["co2"][0]
    assert score["charged"] - score["mean"] == pytest.approx(2 * 84)  # the street, once more
    assert "make a day look cleaner" in str(found)


@pytest.mark.parametrize(
    ("objective", "horizon", "recommended"),
    [("co2", 300, True), ("total-time", 300, False), ("co2", 110, False)],
)
def test_a_design_for_co2_tolls_the_quick_road_unless_that_strands(
    roads, tmp_path, no_figures, objective, horizon, recommended
):
    design = {"objective": objective, "tolls": [{"link": "bypass", "price": [30, 60]}]}
    folder = roads(design=design, horizon=horizon)
    found = mrg_sumo.design(folder, tmp_path / "out", trials=2, eval_seeds=2, workers=1, gap=False)
    assert found.summary["recommended"] == recommended
    if recommended:
        assert found.summary["gain"]["grams"] == pytest.approx(700 - 168)
        page = (found.path / "report.html").read_text()
        assert "the mean CO2 of all vehicles was 168.0 g against 700.0 g" in page
        assert "mean trip was 120.0 s against 100.0 s" in page


def test_a_design_for_co2_counts_it_without_the_table(roads):
    design = {"objective": "co2", "tolls": [{"link": "bypass", "price": [0, 60]}]}
    scenario = mrg_sumo.load_scenario(roads(design=design, fuel=None))
    assert scenario.fuel == Fuel()
    assert b"[fuel]" in scenario.files["scenario.toml"]


def test_a_trajectory_cruises_to_the_line_and_stands_there(roads):
    links = "id,from,to,length,speed\na,s,m,100,10\nb,m,t,200,10\n"
    network = mrg_sumo.load_scenario(roads(links=links)).network
    times = np.array([0.0, 30.0]), np.array([30.0, np.nan])
    passages = Passages(np.array([0, 2]), np.array([0, 1]), *times, speed=np.array([5, np.inf]))
    episode = Episode(0, 1, 40.0, np.zeros(1), np.full(1, np.nan), passages)
    points = trajectory(network, episode, 0, (0, 1))
    assert np.unique(points, axis=0).tolist() == [[0, 0], [20, 100], [30, 100], [40, 200]]


def test_greens_repeat_with_the_cycle():
    assert greens(Signal(60, ((50, 70),)), 65, 120) == [(65, 70), (110, 120)]


def test_the_diagram_has_the_signal_and_the_streets(tmp_path, no_figures):
    nodes = (
        '<node id="s" x="0" y="0"/><node id="m" x="300" y="0" type="traffic_light"/>'
        '<node id="t" x="600" y="0"/><node id="n" x="300" y="200"/>'
    )
    streets = {"sm": "High St", "mt": "High St", "nm": "Mill Lane"}
    edges = "".join(
        f'<edge id="{edge}" from="{edge[0]}" to="{edge[1]}" name="{name}"/>'
        for edge, name in streets.items()
    )
    net = build_network(tmp_path, nodes, edges, options=["--output.street-names"])
    keys = {"network": str(net), "horizon": 400, "backend": "ltm", "speed_choice": True}
    folder = write_scenario(tmp_path / "light", agents=[group(count=6, depart=[0, 90])], **keys)
    data = RunData(RunFolder(mrg_sumo.run(folder, tmp_path / "run", **QUICK).path))
    (axes,) = time_distance(data).axes
    assert [label.get_text() for label in axes.get_yticklabels()][1] == "High St & Mill Lane"
    red, _ = axes.collections
    network = data.scenario.network
    assert red.get_segments()[0][0, 1] == network.links[network.index["sm"]].length
    assert axes.lines


def test_a_narrow_terminal_gets_the_table_in_parts_with_every_figure(capsys, monkeypatch):
    monkeypatch.setattr("sys.stdout.isatty", lambda: True)
    monkeypatch.setenv("COLUMNS", "40")
    figures = [f"{number}23.4 ± 56.7" for number in range(1, 5)]
    print_table(["method", "a", "b", "c", "d"], [["shortest", *figures]])
    printed = capsys.readouterr().out
    assert printed.count("shortest") == 4
    assert all(figure in printed for figure in figures)


def test_a_sweep_gives_the_co2_of_each_share(town, tmp_path, cli, no_figures):
    options = "--methods", "shortest", "--shares", 1, "--eval-seeds", 1, "--workers", 1
    done = cli("sweep", town(fuel={}, backend="ltm"), *options, "--out", tmp_path / "out")
    assert "CO2, all (g)" in done.out
    trips = mrg_sumo.Run(tmp_path / "out" / "share-1").trips
    table = RunFolder(tmp_path / "out").table("sweep.csv")
    assert table["all_co2"].tolist() == pytest.approx([trips["co2"].mean()])


@pytest.mark.parametrize(
    ("keys", "differing"),
    [
        ({"fuel": {"price": 0.02}}, ["fuel.price"]),
        ({"value_of_time": 0.008}, ["value_of_time"]),
        ({"changes": CLOSED}, None),
    ],
)
def test_costs_are_compared_only_at_the_same_prices(roads, tmp_path, no_figures, keys, differing):
    today = roads(fuel=CURVE | {"price": 0.002}, value_of_time=0.004)
    scheme = write_scenario(tmp_path / "new", base=str(today), **keys)
    found = mrg_sumo.compare(today, [scheme], tmp_path / "out", **QUICK)
    entry = found.summary["schemes"]["new"]
    assert entry.get("other_prices") == differing
    assert ("with_fuel" in entry) == (differing is None)
    assert ("costs are not compared" in str(found)) == bool(differing)
