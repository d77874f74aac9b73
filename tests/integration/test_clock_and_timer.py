"""How clocks and timers are written on each kind of board."""

import re
import signal
import time

import pytest
from client import until
from sandbox import table

DOTS4 = table(extra='board = "dots4"')


def zone_where_it_is(hour):
    """A value for TZ in which it is now half past that hour."""
    now = time.gmtime()
    behind = (now.tm_hour * 60 + now.tm_min - (hour * 60 + 30)) % (24 * 60)
    return f"TEST+{behind // 60}:{behind % 60:02}"


def second_digit_is_marked(display):
    return int(display.Segments.split()[1], 16) & 0x80 != 0


@pytest.mark.parametrize(
    "config, words",
    [
        (DOTS4, ["clock", "--format", "%H.%M"]),
        (DOTS4, ["clock", "--format", "%H:%M"]),
        (table(extra="dot_as_colon = true"), ["text", "12.34"]),
    ],
)
def test_a_point_that_stands_for_a_colon_blinks(box, config, words):
    main = box.start(config)
    box.ctl(*words, "--blink-colon")
    until(lambda: not second_digit_is_marked(main), seconds=10)
    until(lambda: second_digit_is_marked(main), seconds=10)


def test_the_point_of_a_clock_with_no_leading_zero_does_not_jump_at_ten(box):
    main = box.start(DOTS4, env={"TZ": zone_where_it_is(9)})
    box.ctl("clock", "--format", "%-H:%M")
    assert main.Segments.startswith("00 ef 4f")
    assert main.Text.startswith("9:3")
    box.ctl("clock", "--format", "%-H:%M", "--align", "left")
    assert main.Segments.startswith("ef 4f")


def test_a_timer_too_long_for_hours_shows_days(box, main):
    box.ctl("timer", "2400h")
    assert main.Text in ("100d", "99d")
    box.ctl("timer", "2412h")
    assert (main.Text, main.Segments) == ("100d", "06 3f 3f 5e")


def test_a_prefix_and_a_timers_decimals_survive_a_kill(box):
    box.start(table(chip="tm1638"))
    box.ctl("number", "21", "--prefix", "t", "--width", "4")
    box.ctl("timer", "9m", "--decimals", "1", "--at", "4", "--priority", "1")
    until(lambda: box.state.exists() and "decimals" in box.state.read_text())
    box.stop(signal.SIGKILL)
    main = box.start()
    assert main.Segments.startswith("78 00 5b 06")
    assert re.fullmatch(r"[6-9]:\d\d\.\d", main.Text)


def test_a_countdown_from_zero_may_have_decimals(box, main):
    assert '"reason":"done"' in box.ctl("--json", "timer", "0", "--decimals", "1", "--wait").stdout
