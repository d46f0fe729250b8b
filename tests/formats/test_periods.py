"""Periods and times of day, as people type them."""

import pytest

from mrg_sumo import InputError
from mrg_sumo.formats.periods import ALIASES, COLUMNS, moment, period, row_periods
from mrg_sumo.formats.tables import read_table


def hours(found):
    return tuple(time / 3600 for time in found)


def of_table(text):
    rows = read_table(text.encode(), "t.csv", ["n"], COLUMNS, [], ALIASES)
    return [hours(found) for found in row_periods(rows, {})]


@pytest.mark.parametrize(
    ("text", "meant"),
    [
        ("07:00-08:30", (7, 8.5)),
        ("7:00 \u2013 8:30", (7, 8.5)),
        ("0700_0830", (7, 8.5)),
        ("1600_1900", (16, 19)),
        ("0930-1100", (9.5, 11)),
        ("2200_0100", (22, 25)),
        ("22:00-06:00", (22, 30)),
        ("23:00-00:00", (23, 24)),
        ("7am to 9am", (7, 9)),
        ("4-6 PM", (16, 18)),
        ("4:30-6:00 p.m.", (16.5, 18)),
        ("11-1pm", (11, 13)),
        ("12-1am", (0, 1)),
        ("noon to 2pm", (12, 14)),
        ("7h-8h30", (7, 8.5)),
        ("7.30-9 Uhr", (7.5, 9)),
        ("7.00-9.00", (7, 9)),
        ("AM peak (07:00-09:00)", (7, 9)),
        ("PM_1500_1800", (15, 18)),
        ("25200-28800", (7, 8)),
        ("0-1800", (0, 0.5)),
        ("900s-1800s", (0.25, 0.5)),
    ],
)
def test_a_period_is_read_as_it_was_meant(text, meant, caplog):
    assert (hours(period(text)), caplog.text) == (meant, "")


@pytest.mark.parametrize(
    ("text", "read", "doubt"),
    [
        ("1200-1800", (1200, 1800), "may be a time of day"),
        ("700-900", (700, 900), "may be a time of day"),
        ("7.30-8.30", (27000, 30600), "may be decimal hours"),
    ],
)
def test_a_guessed_period_gets_a_warning(text, read, doubt, caplog):
    assert period(text) == read
    assert doubt in caplog.text


@pytest.mark.parametrize(
    "text", ["7-9", "1630-1730", "09:00-08:00", "12:00-1:00", "7:61-9:00", "AM"]
)
def test_a_period_that_cannot_be_told_is_refused(text):
    with pytest.raises(InputError):
        period(text)


def test_a_moment_is_a_time_of_day_or_seconds():
    texts = "07:30", "7.30 am", "0730", "7h30", "27000", "27000 s"
    assert {moment(text) for text in texts} == {27000}


def test_one_leading_zero_puts_a_whole_table_on_the_clock(caplog):
    assert of_table("n,begin,end\n1,0900,1200\n2,1200,1500\n") == [(9, 12), (12, 15)]
    assert of_table("n,time\n1,0930\n2,1000\n") == [(9.5, 10), (10, 10.5)]
    assert not caplog.text


def test_a_table_of_doubtful_periods_gets_one_warning(caplog):
    of_table("n,begin,end\n1,1200,1500\n2,1500,1800\n")
    assert len(caplog.records) == 1
    assert "t.csv: the period 1200-1500, 1500-1800 is read as seconds" in caplog.text


def test_time_stamps_must_be_of_one_day():
    assert of_table("n,start,end\n1,2024-03-05 23:00,2024-03-06T00:30:00\n") == [(23, 24.5)]
    with pytest.raises(InputError, match=r"row 3: is on 2024-03-06.*Keep one day"):
        of_table("n,time\n1,2024-03-05 07:00\n2,2024-03-06 08:00\n")


@pytest.mark.parametrize(
    ("times", "first_hours", "doubt"),
    [
        ("11:00 12:00 1:00", [11, 12, 1], "in the afternoon"),
        ("23:00 00:00 01:00", [23, 0, 1], "on the next day"),
        ("16:00-19:00 07:00-09:00", [16, 7], None),
    ],
)
def test_a_clock_that_starts_again_is_doubted(times, first_hours, doubt, caplog):
    found = of_table("n,period\n" + "".join(f"1,{time}\n" for time in times.split()))
    assert [begin for begin, _ in found] == first_hours
    assert doubt in caplog.text if doubt else not caplog.text


def test_periods_in_seconds_may_come_in_any_order(caplog):
    assert of_table("n,begin,end\n1,82800s,86400s\n1,0s,3600s\n") == [(23, 24), (0, 1)]
    assert not caplog.text
