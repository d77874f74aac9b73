"""Mistakes that a newcomer makes in pages and schedules, and the advice for each."""

import pytest
from sandbox import table

PAGE = '[[display.main.page]]\nshow = "number"\nfile = "/run/t"\n'
SCHEDULE = "[display.main.schedule]\n"


def check(box, lines, status):
    box.config.write_text(table() + lines + "\n")
    return box.run("tm163xd", "--check-config", "--config", box.config, status=status).stderr


@pytest.mark.parametrize("lines, advice", [
    (PAGE + "brightness = -1", "must be 0 to 7, not -1"),
    (PAGE + "decimals = 1.5", "a whole number from 0 to 15"),
    (PAGE + "blink_ms = 0.25", 'for seconds, write "0.25s"'),
    (PAGE + "scale = .001", "scale = 0.001"),
    (PAGE + 'match = "t=(\\d+)"', "single quotes"),
    (PAGE + 'match = "say "(.*)""', "single quotes"),
    (PAGE.replace("number", "level") + "max = 10", "write 0.2 for 20%"),
    (PAGE + 'when = "6:30-6:35pm"', "am or pm for both ends"),
    (PAGE + 'when = "Fri 22:00-Mon 06:00"', "add a page for each"),
    (PAGE + 'when = "07:00-09:00,17:00-18:00"', "add a page for each"),
    (SCHEDULE + '"22:00-07:00" = "off"', "write two"),
])
def test_a_mistake_gets_its_fix(box, lines, advice):
    assert advice in check(box, lines, 78)


def test_a_schedule_that_never_switches_on_is_warned_of(box):
    assert "no entry of the schedule switches the display on" in check(box, SCHEDULE + '"22:30" = "off"', 0)
    assert check(box, SCHEDULE + '"22:30" = "off"\n"07:00" = 0', 0) == ""
