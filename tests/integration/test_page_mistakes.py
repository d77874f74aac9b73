"""Mistakes that a newcomer makes in pages and schedules, and the advice for each."""

import re

import pytest
from sandbox import table

PAGE = '[[display.main.page]]\nshow = "number"\nfile = "/run/t"\n'
TIMER = '[[display.main.page]]\nshow = "timer"\n'
TOPIC = '[mqtt]\nbroker = "127.0.0.1"\n[[display.main.page]]\nshow = "text"\ntopic = '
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
    (PAGE + 'where = "idx=5"', "as in where = { idx = 5 }"),
    (PAGE + "where = {}", "as in where = { idx = 5 }"),
    (PAGE + "where = { idx = [5, 6] }", "idx must be one value, and not a list; give just one"),
    (PAGE + 'where = { "list[0]" = 5 }', 'write "list.0"'),
    (PAGE + 'map = ["on", "off"]', 'as in map = { on = "OPEn"'),
    (PAGE + 'map = { on = "OPEn" }', 'to show words, write show = "text"'),
    (PAGE + "map = { 1.5 = 2 }", "put that in quotes"),
    (PAGE + "map = { on = 1, ON = 2 }", "the letter case does not count"),
    (PAGE + 'decimal_mark = "comma"', 'must be "." for numbers such as 1,234.5'),
    (PAGE + "compact = true\nbase = 16", "compact needs base 10"),
    (TOPIC + '"tele/plug+/SENSOR"', "write + by itself between the slashes"),
    (TOPIC + '"tele/#/SENSOR"', "write + for one part of the topic, or # last"),
    (TIMER + 'until = "2027-02-30"', "write the year, the month and the day"),
    (TIMER + 'until = "25/12/2027"', 'write one such as "2027-01-31", or for each year "Dec 25"'),
    (TIMER + 'until = "Feb 30"', 'write one such as "2027-01-31"'),
    (TIMER + "until = 2027-01-01", 'until = "2027-01-01"'),
    (TIMER.replace("timer", "text") + 'until = "Dec 25"', 'is only for show = "timer"'),
    (PAGE + 'every = "10s"', 'did you mean "every_ms"?'),
    (PAGE + 'keep = "10s"', 'did you mean "keep_ms"?'),
    ("edge_delay = 100", 'did you mean "edge_delay_us"?'),
    (PAGE + 'when = ["07:00-09:00", "17:00-18:00"]', "not a list; for more, add a page for each"),
    (PAGE + 'when = ["07:00-09:00"]', "not a list; delete the [ and the ]"),
    (PAGE + "scale = [1, 2]", "not a list; give just one"),
    (PAGE + "stay = [true]", "not a list; delete the [ and the ]"),
    (PAGE + 'suffix = { text = "C" }', "not a table; write suffix ="),
])
def test_a_mistake_gets_its_fix(box, lines, advice):
    said = check(box, lines, 78)
    assert advice in said and re.match(rf"{box.config}:\d+: ", said)


def test_a_schedule_that_never_switches_on_is_warned_of(box):
    assert "no entry of the schedule switches the display on" in check(box, SCHEDULE + '"22:30" = "off"', 0)
    assert check(box, SCHEDULE + '"22:30" = "off"\n"07:00" = 0', 0) == ""


def test_a_line_in_a_list_gets_advice_that_works(box):
    config = table(dio='["GPIO24"]')
    box.config.write_text(config)
    said = box.run("tm163xd", "--check-config", "--config", box.config, status=78).stderr
    assert "dio must be one value, and not a list; delete the [ and the ]" in said
    box.start(config.replace('["', '"').replace('"]', '"'))


def test_a_clock_with_no_time_in_its_format_is_warned_of(box):
    clock = '[[display.main.page]]\nshow = "clock"\nformat = '
    assert 'shows "HH:MM" and no time; for hours and minutes, write "%H:%M"' in check(box, clock + '"HH:MM"', 0)
    assert check(box, clock + '"%H:%M"', 0) == ""


STAYS = PAGE + "stay = true\n"


@pytest.mark.parametrize("pages, warning", [
    (PAGE + STAYS, "page 1 never shows, since page 2 stays over it"),
    (STAYS + PAGE, "page 2 never shows, since page 1 stays over it"),
    (STAYS + STAYS, "page 1 never shows, since page 2 stays over it"),
    (PAGE + STAYS + "width = 2\n" + STAYS + "at = 2", "page 1 never shows, since page 3 stays over it"),
    (PAGE + STAYS + "width = 3", None),
    (PAGE + STAYS + 'fail_text = ""', None),
    (PAGE + STAYS + 'map = { 0 = "" }', None),
    (PAGE + STAYS + 'when = "Sat"', None),
    (PAGE + STAYS.replace("number", "text"), None),
    (STAYS + STAYS + "at = 1", None),
])
def test_a_page_that_others_hide_for_ever_is_warned_of(box, pages, warning):
    said = check(box, pages, 0)
    assert said.count("never shows") == bool(warning) and (warning or "") in said
