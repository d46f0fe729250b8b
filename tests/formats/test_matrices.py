"""Matrices as planners' programs and spreadsheets write them."""

import datetime

import h5py
import numpy as np
import openpyxl
import pytest

from mrg_sumo import InputError
from mrg_sumo.formats.matrices import read_matrix
from tests.fields import assert_changes_are_named, changed_table, changed_xml

ZONES = ("5", "6", "7")
TRIPS = {("5", "6"): 8, ("5", "7"): 3, ("6", "5"): 2, ("7", "6"): 11}
ROWS = "5,6,8\n5,7,3\n6,5,2\n7,6,11\n"
SQUARE = ",5,6,7\n5,0,8,3\n6,2,0,0\n7,0,11,0\n"
RELATIONS = """<data>
<interval id="car" begin="0" end="900"><tazRelation from="5" to="6" count="8"/></interval>
<interval id="lorry" begin="0" end="900"><tazRelation from="5" to="6" count="3"/></interval>
</data>"""
AMITRAN = """<demand><actorConfig id="2"><timeSlice startTime="57600000" duration="900000">
<odPair origin="5" destination="7" amount="6.5"/></timeSlice></actorConfig></demand>"""


@pytest.fixture
def path(tmp_path):
    return tmp_path / "matrix"


@pytest.fixture
def read(path):
    def read(text=None, table=None, periods=None):
        if text is not None:
            path.write_text(text, encoding="utf-8")
        return read_matrix(path, ZONES, table, periods or {})

    return read


def pairs(matrix):
    return {cell[:2]: trips for cell, trips in matrix.trips.items()}


def workbook(path, rows, merged=(), **other_sheets):
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    for cells in merged:
        book.active.merge_cells(cells)
    for name, row in other_sheets.items():
        book.create_sheet(name).append(row)
    book.save(path)


def omx(path, values, **lookups):
    with h5py.File(path, "w") as file:
        file["data/am"] = values
        for name, (ids, dim) in lookups.items():
            file[f"lookup/{name}"] = ids
            if dim is not None:
                file[f"lookup/{name}"].attrs["DIM"] = dim


@pytest.mark.parametrize(
    "header",
    [
        "FromZone,ToZone,Flow",
        "OTAZ,DTAZ,n_trips",
        "Origin TAZ,Destination TAZ,Number of trips",
        "orig_zone,dest_zone,num_trips",
        "zone.from,zone.to,vol",
        "FromZoneNo,ToZoneNo,am_peak_trips",
        "source,target,demand",
    ],
)
def test_a_long_matrix_may_name_its_columns_in_any_common_way(header, read, caplog):
    assert (pairs(read(f"{header}\n{ROWS}")), caplog.text) == (TRIPS, "")


@pytest.mark.parametrize(
    "text",
    [
        ",5,6,7,Origin total\n5,0,8,3,11\n6,2,0,0,2\n7,0,11,0,11\nDestination total,2,19,3,24\n",
        "Zone,5,6,7,Productions total\n5,0,8,3,11\n6,2,0,0,2\n7,0,11,0,11\nTotal attractions,2,19,3,\n",
        "Origin,5,6,7,Total\n5,0,8,3,11\n6,2,0,0,2\n7,0,11,0,11\n",
        "Origin,Destination,,,Total\n,5,6,7,\n5,0,8,3,11\n6,2,0,0,2\n7,0,11,0,11\n",
        ",,To,,\n,,5,6,7\nFrom,5,0,8,3\n,6,2,0,0\n,7,0,11,0\n",
        "Zone,Name,5,6,7\n,,Docks,Mill,Park\n5,Docks,0,8,3\n6,Mill,2,0,0\n7,Park,0,11,0\n",
        ",,Docks,Mill,Park\n,,5,6,7\nDocks,5,0,8,3\nMill,6,2,0,0\nPark,7,0,11,0\n",
        "Sum of Trips,Column Labels,,,\nRow Labels,5,6,7,Grand Total\n5,,8,3,11\n6,2,,,2\n7,,11,,11\nGrand Total,2,19,3,24\n",
        "3 x 3,,,5,6,7\n,Name,,Docks,Mill,Park\n,,Sum,2,19,3\n5,Docks,11,0,8,3\n6,Mill,2,2,0,0\n7,Park,11,0,11,0\n",
        "from,to,trips\n5,6,8\n5,7,3\n5 Total,,11\n6,5,2\n7,6,11\nGrand Total,,24\n",
    ],
)
def test_labels_names_and_totals_are_no_trips(text, read, caplog):
    assert (pairs(read(text)), caplog.text) == (TRIPS, "")


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        (
            ",5,6,7,Razem\n5,0,8,3,11\n6,2,0,0,2\n7,0,11,0,11\nRazem,2,19,3,24\n",
            "'Razem' is the sum",
        ),
        (
            "Destination,Origin,,\n,5,6,7\n5,0,2,0\n6,8,0,11\n7,3,0,0\n",
            "columns are read as the origins",
        ),
        ("to/from" + SQUARE, "names the destination first"),
        (SQUARE + "Total,2,40,3\n", "'Total' is not the sum"),
    ],
)
def test_a_guess_about_a_square_matrix_gets_a_warning(text, warning, read, caplog):
    assert pairs(read(text)) == TRIPS
    assert warning in caplog.text


@pytest.mark.parametrize(
    ("rows", "merged"),
    [
        (
            [["From", "To"], [None, 5, 6, 7], [5, 0, 8, 3], [6, 2, 0, 0], [7, 0, 11, 0]],
            ["A1:A2", "B1:D1"],
        ),
        (
            [
                [None, None, "Destination", None, None, "Total"],
                [None, None, 5, 6, 7],
                ["Origin", 5, 0, 8, 3, 11],
                [None, 6, 2, 0, 0, 2],
                [None, 7, 0, 11, 0, 11],
            ],
            ["A1:B2", "C1:E1", "F1:F2", "A3:A5"],
        ),
        (
            [["Origin", "Destination", "Trips"], [5, 6, 8], [None, 7, 3], [6, 5, 2], [7, 6, 11]],
            ["A2:A3"],
        ),
    ],
)
def test_a_merged_label_stands_for_all_its_cells(rows, merged, path, read, caplog):
    workbook(path, rows, merged)
    assert (pairs(read()), caplog.text) == (TRIPS, "")


def test_a_workbook_names_the_sheets_that_it_passes_over(path, read, caplog):
    rows = [
        ["o", "d", "trips", "start", "end"],
        [5, 6, 1.125, datetime.time(23), datetime.timedelta(1)],
    ]
    workbook(path, rows, About=["Made in May"], Factors=["growth", 1.2])
    assert read().trips == {("5", "6", (82800, 86400)): 1.125}
    assert caplog.messages == [f"{path}: the sheet `Factors` is not used."]


def test_columns_may_be_periods_or_be_picked(read):
    wide = read("o,d,07:00-08:00,PM,Total\n5,6,4,9,13\n", periods={"pm": (57600, 61200)})
    assert wide.trips == {("5", "6", (25200, 28800)): 4, ("5", "6", (57600, 61200)): 9}
    with pytest.raises(InputError, match=r"--table\. It has van, lorry"):
        read("o,d,van,lorry\n5,6,4,9\n")
    assert pairs(read(table="Lorry")) == {("5", "6"): 9}


@pytest.mark.parametrize("text", [RELATIONS, "o,d,mode,trips\n5,6,car,8\n5,6,lorry,3\n"])
def test_vehicle_types_are_named_or_picked(text, read, caplog):
    assert (pairs(read(text, "lorry")), caplog.text) == ({("5", "6"): 3}, "")
    matrix = read()
    assert (pairs(matrix), matrix.repeated) == ({("5", "6"): 11}, [])
    assert "'car' (8), 'lorry' (3)" in caplog.text


def test_an_hour_is_a_period_and_another_column_only_a_warning(read, caplog):
    assert read("o,d,hour,trips,persons\n5,6,7,4,6\n").trips == {("5", "6", (25200, 28800)): 4}
    assert "`persons`" in caplog.text


def test_amitran_counts_milliseconds(read, caplog):
    assert (read(AMITRAN).trips, caplog.text) == ({("5", "7", (57600, 58500)): 6.5}, "")


@pytest.mark.parametrize("dims", [(0, 1), ("row", "col"), (np.array([b"row"]), np.array([b"col"]))])
def test_an_omx_lookup_is_for_the_side_that_its_dim_gives(dims, path, read, caplog):
    omx(path, [[0, 4], [9, 0]], a=([7, 5], dims[0]), b=([6, 5], dims[1]))
    assert (pairs(read()), caplog.text) == ({("7", "5"): 4, ("5", "6"): 9}, "")


@pytest.mark.parametrize(
    ("lookups", "warning"),
    [
        ({}, "numbered from 1"),
        ({"taz": ([5, 6, 7], None)}, "`taz`, which is not as long"),
        ({"taz": ([5, 6], None), "old": ([7, 8], None)}, "lookup 'taz', not of 'old'"),
    ],
)
def test_a_guess_at_omx_zones_gets_a_warning(lookups, warning, path, read, caplog):
    omx(path, [[0, 4], [9, 0]], **lookups)
    read()
    assert warning in caplog.text


@pytest.mark.parametrize(
    "text",
    [
        SQUARE,
        "o,d,trips\n" + ROWS,
        "$ON\n" + ROWS.replace(",", " "),
        "$VN\n3\n5 6 7\n0 8 3\n2 0 0\n0 11 0\n",
        '<data><interval begin="0" end="9">'
        + '<tazRelation from="5" to="6" count="1"/>' * 4
        + "</interval></data>",
    ],
)
def test_a_matrix_past_the_limit_is_refused_once_and_before_it_is_read(text, read, monkeypatch):
    monkeypatch.setattr("mrg_sumo.formats.limits.MATRIX_CELLS", 3)
    monkeypatch.delattr("mrg_sumo.formats.matrices.cells.Matrix.add")
    with pytest.raises(InputError, match=r"4 cells .*more than the limit of 3") as refusal:
        read(text)
    assert len(refusal.value.args) == 1


def test_zeros_and_totals_do_not_count_towards_the_limit(read, monkeypatch):
    monkeypatch.setattr("mrg_sumo.formats.limits.MATRIX_CELLS", 4)
    assert pairs(read(SQUARE.replace(",0", ",0.00") + "Total,2,19,3\n")) == TRIPS


@pytest.mark.parametrize(
    ("sample", "change"),
    [
        ("origin,destination,period,trips\n5,6,07:00-08:00,8\n6,5,08:00-09:00,2\n", changed_table),
        (RELATIONS, changed_xml),
        (AMITRAN, changed_xml),
    ],
)
def test_a_new_or_renamed_field_is_named(sample, change, read, caplog):
    assert_changes_are_named(sample, change, read, caplog)


@pytest.mark.parametrize("holder", ["/", "data", "data/am", "lookup", "lookup/taz"])
def test_a_new_omx_attribute_or_group_is_named(holder, path, read, caplog):
    omx(path, [[0, 4], [9, 0]], taz=([5, 6], None))
    with h5py.File(path, "a") as file:
        file[holder].attrs["growth"] = 2
        file.create_group("skims")
    read()
    assert len(caplog.records) == 1
    assert "`growth`" in caplog.text
    assert "`skims`" in caplog.text
