"""The times that the Python modules take."""

import math
from datetime import timedelta

import pytest
import tm1637
import tm163x
from client import until

MILLISECOND = timedelta(milliseconds=1)


@pytest.mark.parametrize("time", [-0.4, -5, timedelta(0), timedelta(seconds=-0.4), timedelta(days=-1)], ids=str)
def test_a_timer_whose_time_is_up_ends_at_once(main, time):
    display = tm163x.Display()
    display.set_text("base")
    display.show_timer(600, priority=3)
    ends = display.finished()
    display.show_timer(time, priority=3, blink_colon=True, decimals=1, repeat=1000, at=1, align="left")
    assert [ends.get(5), ends.get(5)] == [(3, "replaced"), (3, "done")]
    assert display.contents == [(0, "text", "base")]


def test_a_timer_whose_time_is_up_ends_in_a_temporary_block_too(main):
    display = tm163x.Display()
    ends = display.finished()
    with display.temporary(blink_colon=True) as overlay:
        overlay.show_timer(-0.4)
        assert ends.get(5) == (1, "done")


def test_the_number_0_counts_up(main):
    tm163x.Display().show_timer(0)
    until(lambda: main.Text == "00:01")


@pytest.mark.parametrize("time", [0.4, -0.4, MILLISECOND / 10, timedelta(0), timedelta(seconds=-3)], ids=str)
def test_a_timeout_that_is_all_but_up_is_not_taken_for_none(main, time):
    display = tm163x.Display()
    ends = display.finished()
    display.show_text("1", timeout_ms=time)
    assert ends.get(5) == (0, "timeout")


def test_a_timedelta_goes_wherever_a_time_does(box, main):
    display = tm163x.Display()
    display.show_timer(timedelta(hours=2, minutes=30, seconds=50), priority=1)
    assert display.text == "2h30"
    display.show_frames([[1], [2]], 1234 * MILLISECOND, priority=2, timeout_ms=timedelta(hours=1))
    display.show_text("last", priority=3, blink_ms=timedelta(seconds=0.25), scroll_ms=timedelta(minutes=1))
    until(lambda: box.state.exists() and '"last"' in box.state.read_text())
    for saved in ("frame_ms = 1234", '"timeout_ms" = 3600000', '"blink_ms" = 250', '"scroll_ms" = 60000'):
        assert saved in box.state.read_text()

    assert display.finished().get(MILLISECOND) is None


def test_scroll_takes_a_timedelta(main, monkeypatch):
    pauses = []
    monkeypatch.setattr("tm1637._lower_case.sleep", pauses.append)
    tm1637.TM1637(clk=23, dio=24).scroll("1", delay=20 * MILLISECOND)
    assert pauses == [0.02] * 6


@pytest.mark.parametrize(
    "call, words",
    [
        (lambda display: display.show_timer(math.nan), "cannot run nan seconds"),
        (lambda display: display.show_timer(-math.inf), "cannot run -inf seconds"),
        (lambda display: display.show_timer(timedelta.max), "ShowTimer cannot take"),
        (lambda display: display.show_timer(-1, priorty=1), 'did you mean "priority"'),
        (lambda display: display.show_frames([[1]], math.inf), "frame_ms must be a time"),
        (lambda display: display.show_text("1", timeout_ms=math.nan), "timeout_ms must be a time"),
        (lambda display: display.show_text("1", priority=MILLISECOND), 'option "priority" cannot be'),
    ],
)
def test_what_is_no_time_is_refused_and_changes_nothing(main, call, words):
    display = tm163x.Display()
    display.set_text("kept")
    with pytest.raises(tm163x.InvalidArgs, match=words):
        call(display)
    assert display.text == "kept"
