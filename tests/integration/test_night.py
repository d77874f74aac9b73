"""The schedule at night, and what may light the display then."""

import re
import signal
import time

import pytest
from client import until
from sandbox import Terminal, table

DARK = "00 00 00 00 00 00"
ALAR = "77 38 77 50 00 00"


def schedule(now, later):
    """One whose entry `now` began an hour ago, and whose entry `later` comes in six hours."""
    return f'[display.main.schedule]\n"{in_hours(-1)}" = {now}\n"{in_hours(6)}" = {later}\n'


def in_hours(hours):
    return time.strftime("%H:00", time.gmtime(time.time() + hours * 3600))


def test_the_schedule_wins_over_an_edited_brightness_as_it_does_at_boot(box):
    entries = schedule(0, 5)
    main = box.start(table(extra="brightness = 3") + entries)
    main.SetBrightness(2)
    box.reload(table(extra="brightness = 7") + entries)
    after_reload = main.Brightness
    box.stop(signal.SIGTERM)
    box.state.unlink()
    assert (after_reload, box.start().Brightness) == (0, 0)


@pytest.fixture
def night(box):
    return box.start(table() + schedule('"off"', 5))


def test_an_alarm_wakes_the_display_and_it_goes_dark_again(box, night):
    box.ctl("text", "ALAr", "--priority", "9", "--brightness", "7", "--wake")
    assert (night.Ram, night.Control, night.Power, night.Lit) == (ALAR, 8 + 7, False, True)
    assert '"woken":true' in box.ctl("status", "--json").stdout
    box.ctl("dismiss", "9")
    assert (night.Ram, night.Control & 8, night.Lit) == (DARK, 0, False)


def test_a_woken_display_goes_dark_when_the_content_times_out(box, night):
    night.SetText("8888")
    box.ctl("text", "ALAr", "--priority", "9", "--wake", "--timeout-ms", "200", "--wait")
    until(lambda: (night.Ram, night.Control & 8) == (DARK, 0))


def test_content_that_is_covered_does_not_wake(night):
    night.ShowText("ALAr", wake=True)
    night.ShowText("88", priority=1, width=2)
    assert night.Lit
    night.ShowText("8888", priority=1)
    assert (night.Lit, night.Ram) == (False, DARK)


def test_brightness_auto_ends_what_callers_have_set(box, night):
    box.ctl("on")
    box.ctl("brightness", "7")
    box.ctl("brightness", "auto")
    assert (night.Power, night.Brightness) == (False, 5)


def test_with_no_schedule_brightness_auto_goes_back_to_the_config(box):
    main = box.start(table(extra="brightness = 2"))
    main.SetBrightness(7)
    main.SetPower(False)
    main.FollowSchedule()
    assert (main.Power, main.Brightness, main.Control) == (True, 2, 8 + 2)


def test_both_notices_name_the_schedule_and_its_next_entry(box, night):
    terminal = Terminal(box, "tm163xctl", "--session", "text", "ALAr", "--priority", "9")
    assert terminal.finish() == 0
    doctor = box.spawn("tm163xctl", "--session", "doctor").communicate()[0]
    for notice in (terminal.text().replace("\n", ""), doctor):
        assert "the schedule has switched the display off" in notice
        assert re.search(r"its next entry is \w+ \d\d:00 5", notice)


def test_there_is_no_notice_for_content_that_wakes(box, night):
    terminal = Terminal(box, "tm163xctl", "--session", "text", "ALAr", "--wake")
    assert (terminal.finish(), terminal.text()) == (0, "")


def test_wake_and_following_the_schedule_survive_a_kill(box, night):
    night.SetPower(True)
    night.FollowSchedule()
    night.ShowText("ALAr", wake=True)
    until(lambda: box.state.exists() and "wake" in box.state.read_text())
    box.stop(signal.SIGKILL)
    night = box.start()
    assert (night.Ram, night.Power) == (ALAR, False)
