import pytest
from matplotlib.figure import Figure

from mrg_sumo.report.clock import Clock


@pytest.mark.parametrize(
    ("begin", "end", "expected"),
    [
        (25200, 28801, "07:00-08:00"),
        (53990, 61200, "15:00-17:00"),
        (53990, 54125, "14:59:50-15:02:05"),
        (0, 5400, "00:00-01:30"),
        (84600, 91800, "23:30-25:30"),
        (0, 1000, "0-1000 s"),
    ],
)
def test_a_period_reads_as_times_of_day_unless_all_is_over_within_the_first_hour(
    begin, end, expected
):
    assert Clock.until(end).period(begin, end) == expected


def test_a_moment_keeps_its_seconds():
    assert [Clock(True).moment(time) for time in (25200, 53990)] == ["07:00", "14:59:50"]
    assert Clock(False).moment(6.5) == "6.5 s"


@pytest.mark.parametrize(
    ("limits", "expected"),
    [
        ((53990, 61300), ["15:00", "15:30", "16:00", "16:30", "17:00"]),
        ((25195, 25320), ["07:00:00", "07:00:30", "07:01:00", "07:01:30", "07:02:00"]),
    ],
)
def test_an_axis_is_ticked_at_round_times_of_day(limits, expected):
    axes = Figure().add_subplot(xlim=limits)
    Clock(True).label_axis(axes)
    assert [label.get_text() for label in axes.get_xticklabels()][1:-1] == expected
