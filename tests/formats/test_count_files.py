"""Reading traffic counts in the forms that surveys and SUMO give them."""

import pytest

from mrg_sumo import InputError
from mrg_sumo.formats.counts import read_counts
from mrg_sumo.formats.counts.detectors import Detector
from mrg_sumo.importers.roads import Roads
from tests.fields import changed_table, changed_xml
from tests.helpers import build_network


def data(elements, name="survey"):
    return f'<interval id="{name}" begin="0" end="900">{elements}</interval>'


def loops(**vehicles):
    rows = (
        f'<interval id="{k}" begin="0" end="900" nVehContrib="{n}" flow="1"/>'
        for k, n in vehicles.items()
    )
    return f"<detector>{''.join(rows)}</detector>"


def reader(network, folder):
    simulation = Roads.read(str(network), None).simulation

    def read(text, **options):
        (folder / "counts").write_text(text)
        found = read_counts(folder / "counts", simulation.network, net=simulation.net, **options)
        return [(c.place(simulation.network), c.begin, c.end, c.vehicles) for c in found]

    return read


@pytest.fixture
def read(town_network, tmp_path):
    return reader(town_network, tmp_path)


@pytest.fixture(scope="module")
def avenue_network(tmp_path_factory):
    """A road with a cycle lane and two car lanes, a footway 30 m north, and one beside it."""
    places = {"w": (0, 0), "m": (200, 0), "e": (400, 0), "p": (0, 30), "q": (200, 30)}
    places |= {"r": (220, 6), "s": (400, 6)}
    nodes = "".join(f'<node id="{n}" x="{x}" y="{y}"/>' for n, (x, y) in places.items())
    edges = """
        <edge id="wm" from="w" to="m" numLanes="3"><lane index="0" allow="bicycle"/></edge>
        <edge id="me" from="m" to="e"/>
        <edge id="park" from="p" to="q" allow="pedestrian"/>
        <edge id="kerb" from="r" to="s" allow="pedestrian"/>"""
    return build_network(tmp_path_factory.mktemp("avenue"), nodes, edges)


@pytest.fixture
def avenue(avenue_network, tmp_path):
    return reader(avenue_network, tmp_path)


LINK_AND_TURN = {
    "edgeData": "<data>"
    + data('<edge id="bd" entered="60"/><edgeRelation from="ac" to="cp" count="30"/>')
    + "</data>",
    "links": "Counts of 3 May\nlink;to;period;count\nbd;;00:00-00:15;60\nac;cp;00:00-00:15;30\n"
    "Total;;;90\n",
    "nodes": "from,to,begin,end,volume\nb,d,0,900,60\nac,cp,0,900,30\n",
    "lanes": "link,to,lane,period,count\nbd,,1,0-900,45\nbd,,2,0-900,15\nac,cp,,0-900,30\n",
    "link and its nodes": "link,from,to,period,count\nbd,b,d,0-900,60\nac,,cp,0-900,30\n",
}


@pytest.mark.parametrize("form", LINK_AND_TURN)
def test_every_form_gives_the_same_counts(form, read, caplog):
    assert read(LINK_AND_TURN[form]) == [("bd", 0, 900, 60), ("ac to cp", 0, 900, 30)]
    assert caplog.text == ""


@pytest.mark.parametrize(
    "text",
    [
        "link,06:00-06:30,06:30-07:00\nab,12,34\nac,5,0\n",
        "Survey\n\nLink;6:00 am - 6:30 am;6:30 am - 7:00 am;Total\nab;12;34;46\nac;5;0;5\nSum;17;34;51\n",
        "link,06:00,06:30\nab,12,34\nac,5,0\n",
        ",06:00,06:30\nab,12,34\nac,5,0\n",
        "link,Off-peak (06:00-06:30),AM peak (06:30-07:00)\nab,12,34\nac,5,0\n",
        "link,0600,0630\nab,12,34\nac,5,0\n",
        "link,count_0600_0630,count_0630_0700\nab,12,34\nac,5,0\n",
        "time,ab,ac,total\n06:00,12,5,17\n06:30,34,0,34\n",
        "interval_begin;interval_end;interval_id;edge_id;edge_speed;edge_departed;edge_entered\n"
        "21600.00;23400.00;ed;ab;9.1;2;10\n21600.00;23400.00;ed;ac;9.3;0;5\n"
        "23400.00;25200.00;ed;ab;9.2;4;30\n23400.00;25200.00;ed;ac;;0;0\n",
    ],
)
def test_periods_or_links_may_stand_side_by_side(text, read, caplog):
    first, second = (21600, 23400), (23400, 25200)
    expected = [("ab", *first, 12), ("ab", *second, 34), ("ac", *first, 5), ("ac", *second, 0)]
    assert sorted(read(text)) == expected
    assert caplog.text == ""


def test_an_empty_cell_is_not_a_count_of_zero(read, caplog):
    assert read("link,06:00,06:30\n\nab,12,\n") == [("ab", 21600, 23400, 12)]
    assert "empty cells of the rows 3" in caplog.text


@pytest.mark.parametrize(
    "text",
    [
        "link,period,class,count\nbd,0-900,Car,50\nbd,0-900,HGV,7\nbd,0-900,Bikes,9\n",
        "link,period,vehicle type,count\nbd,0-900,Car,50\nbd,0-900,HGV,7\nbd,0-900,Bikes,9\nbd,0-900,All,66\n",
        "link,00:00-00:15 Car,00:00-00:15 HGV,00:00-00:15 Bikes\nbd,50,7,9\n",
        "link,00:00-00:15,,\n,Car,HGV,Bikes\nbd,50,7,9\n",
        ",00:00-00:15,,,\nlink,Car,HGV,Bikes,Total\nbd,50,7,9,66\n",
        "link,period,Car,HGV,Bikes\nbd,0-900,50,7,9\n",
        "link,period,Car,HGV,Bikes,Total\nbd,0-900,50,7,9,66\n",
        "link,class,00:00-00:15\nbd,Car,50\nbd,HGV,7\nbd,Bikes,9\n",
        "link,Car 00:00-00:15,HGV 00:00-00:15,Bikes 00:00-00:15\nbd,50,7,9\n",
        "<data>"
        + data('<edge id="bd" entered="50"/>', "Car")
        + data('<edge id="bd" entered="7"/>', "HGV")
        + data('<edge id="bd" entered="9"/>', "Bikes")
        + "</data>",
    ],
)
def test_motor_classes_are_added_up_and_named(text, read, caplog):
    assert read(text) == [("bd", 0, 900, 57)]
    assert "count as cars: Car (50), HGV (7). " in caplog.text
    assert "not added: Bikes (9)." in caplog.text


def test_a_class_beside_a_total_is_part_of_it(read, caplog):
    assert read("link,period,count,trucks\nbd,0-900,50,7\n") == [("bd", 0, 900, 50)]
    assert "within the total, which all counts as cars: trucks (7)" in caplog.text


@pytest.mark.parametrize("figures", ['entered="3" departed="8"', 'left="7" arrived="4"'])
def test_cars_that_start_or_end_on_a_link_count_there(figures, read):
    edge = f'<edge id="ab" {figures}/>'
    assert read(f"<meandata>{data(edge)}</meandata>") == [("ab", 0, 900, 11)]


def test_a_turn_may_skip_links(read, caplog):
    assert read("from,to,period,count\ncp,qd,0-900,5\n") == [("cp to pq to qd", 0, 900, 5)]
    assert "shortest way: cp pq qd." in caplog.text
    turn = data('<edgeRelation from="ac" to="dt" via="cp pb bd" count="5"/>')
    assert read(f"<data>{turn}</data>")[0][0] == "ac to cp to pb to bd to dt"


def test_a_flow_may_be_an_hourly_rate(read, caplog):
    read("link,period,flow\nbd,07:00-08:00,40\n")
    assert caplog.text == ""
    assert read("link,period,flow\nbd,0-900,40\n") == [("bd", 0, 900, 40)]
    assert "not as vehicles an hour" in caplog.text


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("bdd,,0-900,5", "Did you mean 'bd'"),
        ("ab,bc,0-900,5", "no turn from 'ab'"),
        ("ac,dt,0-900,5", "several ways lead from 'ac' to 'dt'"),
        ("bd,,0-900,5\nbd,,600-1200,5", "counted twice"),
        ("bd,,0-900,5\nbd,,0-900,6", "row 3: bd is counted twice"),
        ("bd,,7-8,5", "seconds or a time of day"),
        ("bd,,0-900,-5", "the count is -5"),
    ],
)
def test_faulty_counts_are_refused_with_their_cause(rows, cause, read):
    with pytest.raises(InputError, match=cause):
        read(f"link,to,period,count\n{rows}\n")


def test_counts_for_another_network_are_not_read_to_the_end(read):
    rows = "".join(f"road{i},0-900,5\n" for i in range(500))
    with pytest.raises(InputError, match="for this network") as error:
        read(f"link,period,count\n{rows}")
    assert len(error.value.args) == 21


@pytest.mark.parametrize("form", ["edgeData", "lanes"])
def test_too_many_counts_are_refused_before_they_are_placed(form, read, monkeypatch):
    monkeypatch.setattr("mrg_sumo.formats.limits.COUNTS", 1)
    monkeypatch.delattr("mrg_sumo.formats.counts.sites.Sites.along")
    with pytest.raises(InputError, match=r"2 counts in .* limit of 1"):
        read(LINK_AND_TURN[form])


def test_a_period_is_only_for_a_table_without_times(read, caplog):
    assert read("link,count\nbd,5\n", period=(60, 120)) == [("bd", 60, 120, 5)]
    assert caplog.text == ""
    assert read("link,period,count\nbd,0-900,5\n", period=(60, 120)) == [("bd", 0, 900, 5)]
    assert "--period is not used" in caplog.text


def test_a_fault_in_a_wide_table_is_named_as_the_file_has_it(read):
    with pytest.raises(InputError, match="row 5: `06:30` is 'n/a'"):
        read("Title\n\nlink,06:00,06:30\n\nab,12,n/a\n")


def test_a_counter_on_a_footway_counts_no_cars(avenue, caplog):
    assert avenue("x,y,period,count\n100,29,0-900,80\n100,-4,0-900,9\n") == [("wm", 0, 900, 9)]
    assert "nearest way is closed to cars: 'park'" in caplog.text


def test_a_counter_between_a_road_and_a_footway_is_in_doubt(avenue, caplog):
    assert avenue("x,y,period,count\n300,3,0-900,80\n") == [("me", 0, 900, 80)]
    assert "'me' (beside 'kerb')" in caplog.text


def test_closed_edges_and_lanes_are_left_out_of_lane_data(avenue, caplog):
    lanes = "".join(f'<lane id="wm_{i}" entered="{n}"/>' for i, n in enumerate([70, 20, 3]))
    edges = f'<edge id="wm">{lanes}</edge><edge id="park"><lane id="park_0" entered="0"/></edge>'
    assert avenue(f"<meandata>{data(edges)}</meandata>") == [("wm", 0, 900, 23)]
    assert caplog.text.strip().endswith("closed to cars: 'wm_0'.")


def test_detectors_add_up_across_a_road_but_not_along_it(avenue, caplog):
    placed = {"a": Detector("wm_1"), "b": Detector("wm_2"), "c": Detector("wm_2")}
    assert avenue(loops(a=20, b=3, c=4), detectors=placed) == [("wm", 0, 900, 23)]
    assert "whose lane has one already: 'c'" in caplog.text


def test_detectors_are_placed_by_their_names_or_asked_for(avenue, caplog):
    assert avenue(loops(e1det_wm_1=20)) == [("wm", 0, 900, 20)]
    assert "'e1det_wm_1' on 'wm_1'" in caplog.text
    assert "counts may be low: 'wm'" in caplog.text
    with pytest.raises(InputError, match=r"detectors 'gate' lie.*--detectors"):
        avenue(loops(gate=20))


SAMPLES = {
    "long": (changed_table, "link,to,period,class,count\nac,cp,0-900,car,5\n"),
    "periods": (changed_table, "link,06:00-06:30,06:30-07:00\nab,12,34\n"),
    "classes": (changed_table, "link,begin,end,cars,buses\nab,0,900,12,3\n"),
    "links": (changed_table, "period,ab,ac\n0-900,12,3\n"),
    "edgeData": (changed_xml, LINK_AND_TURN["edgeData"]),
    "laneData": (
        changed_xml,
        "<meandata>"
        + data('<edge id="bd"><lane id="bd_0" entered="6" departed="1"/></edge>')
        + "</meandata>",
    ),
    "detectors": (changed_xml, loops(bd_0=6)),
}


@pytest.mark.parametrize("sample", SAMPLES)
def test_any_added_or_renamed_field_is_named(sample, read, caplog):
    change, text = SAMPLES[sample]
    for seed in range(40):
        changed, name = change(text, seed)
        caplog.clear()
        try:
            read(changed)
            said = caplog.text
        except InputError as error:
            said = f"{caplog.text} {error}"
        assert name in said, changed


@pytest.mark.parametrize(
    "table",
    [
        "link,hour,count\nwm,7.0,28\n",
        "link,period,cars,trucks\nwm,07:00-08:00,20,8\nTotal,,20,8\n",
        "link,hour,cars,HGV,% HGV\nwm,7,20,8,29\n",
        "link,hour,cars,OGV1,OGV2,HGV\nwm,7,20,5,3,8\n",
        "link,hour,cars,OGV1,OGV2,HGV\nwm,7,20,2,1,5\n",
        "link,hour,class,count\nwm,7,cars,20\nwm,7,HGV,8\nwm,7,PCU,36\n",
    ],
)
def test_figures_that_are_worked_out_from_others_are_not_added(table, avenue):
    assert avenue(table) == [("wm", 25200, 28800, 28)]


def test_a_guarded_link_id_is_read_without_its_guard(tmp_path):
    (tmp_path / "links.csv").write_text("id,from,to,length,speed\n@a,x,y,100,10\n")
    read = reader(tmp_path / "links.csv", tmp_path)
    assert read("link,hour,count\n'@a,7,28\n") == [("@a", 25200, 28800, 28)]
