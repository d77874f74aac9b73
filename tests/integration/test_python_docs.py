"""Runs the Python in the README and in docs/python.md as it is written."""

import re

import pytest
import tm163x
from client import until
from sandbox import TOP, code_blocks, press_until, table

BLOCKS = code_blocks("docs/python.md")


def test_each_example_has_a_test():
    assert {title: len(blocks) for title, blocks in BLOCKS.items() if blocks} == {
        "Moving a script over": 2, "TM1638 scripts": 2, "The client": 2, "Keys and other events": 2,
        "Starting a script at boot": 1,  # in tests/kernel/test_python.py
    }


def test_the_readme(box, main):
    box.python(code_blocks("README.md")["From Python"][0])
    assert main.Text == "21°C"


def test_moving_a_script_over(box):
    config, script = BLOCKS["Moving a script over"]
    main = box.start(config)
    box.python(script)
    assert main.Ram == "06 db 6d 6f 00 00"


def test_tm1638_scripts(box):
    config, script = BLOCKS["TM1638 scripts"]
    main = box.start(config)
    box.spawn("/usr/bin/python3", "-c", script)
    main.PressKey(2)
    until(lambda: main.Ram == "86 00 5b 00 4f 01 66 00" + " 00" * 8)
    main.ReleaseKey(2)
    until(lambda: main.Ram == "86 00 5b 00 4f 00 66 00" + " 00" * 8)


def test_the_client(box, main):
    log = main.record("PropertiesChanged")
    assert box.python("".join(BLOCKS["The client"])).stdout == "21°C True\n"
    until(lambda: [entry[2]["Text"] for entry in log if "Text" in entry[2]] == ["21°C", "buSY", "21°C"])
    assert main.Brightness == 5


def scripts_in_table(title):
    """One for each call in the table of that section."""
    section = (TOP / "docs/python.md").read_text().split(f"## {title}\n")[1].split("\n## ")[0]
    start = "from datetime import timedelta\nimport tm163x\ndisplay = tm163x.Display()\n"
    return [start + call for call in re.findall(r"(?m)^\| `(display\..*?)` \|", section)]


def test_pages_and_alarms(acting):
    choose, snooze, stop = scripts_in_table("Pages and alarms")
    pages = 'page = [{ show = "text", value = "a" }, { show = "text", value = "b" }, ' \
        '{ show = "text", command = "echo UP", stay = true, wake = true, at = 6 }]'
    main = acting.start("", f"turn_pages = false\n{pages}")
    acting.start_service("pages")
    until(lambda: main.Text == "UP")

    acting.box.python(choose)
    assert [content[2] for content in main.Contents] == ["UP", "b"]
    acting.box.python(snooze)
    assert [content[2] for content in main.Contents] == ["b"]
    assert re.fullmatch(r"until \d\d:\d\d", dict(tm163x.Daemon().get_pages()[2].steps)["snooze"])
    acting.box.python(stop)
    assert tm163x.Daemon().get_pages()[2].steps[-1] == ("snooze", "until it next starts")


def test_numbers_timers_and_the_night(box):
    prefix, decimals, wake, follow_schedule = scripts_in_table("Numbers, timers and the night")
    main = box.start(table(extra='board = "dots4"\nschedule = { "00:00" = "off" }'))
    display = tm163x.Display()
    assert display.off_by_schedule and display.next_schedule_entry.endswith(" 00:00 off")

    box.python(prefix)
    assert main.Segments == "78 00 5b 06"
    box.python(decimals)
    assert re.fullmatch(r"0?\d\.\d\d", main.Text)

    assert (display.lit, main.Control & 8) == (False, 0)
    box.python(wake)
    assert (display.power, display.lit, main.Control & 8, main.Ram) == (False, True, 8, "77 38 77 50 00 00")
    display.dismiss(9)
    assert (display.lit, main.Control & 8) == (False, 0)

    display.set_power(True)
    box.python(follow_schedule)
    assert (display.power, main.Control & 8) == (False, 0)


@pytest.mark.parametrize("example, text", [(0, "2"), (1, "K1/SG3")])
def test_keys(box, example, text):
    main = box.start(table(extra="keypad.double_click_ms = 0"))
    box.spawn("/usr/bin/python3", "-c", BLOCKS["Keys and other events"][example])
    press_until(main, 2, lambda: main.Text == text)
