"""Runs the Python in the README and in docs/python.md as it is written."""

import re

import pytest
import tm163x
from client import until
from sandbox import TOP, code_blocks, press_until, table

BLOCKS = code_blocks("docs/python.md")


def test_each_example_has_a_test():
    assert {title: len(blocks) for title, blocks in BLOCKS.items() if blocks} == {
        "Moving a script over": 2, "The client": 2, "Keys and other events": 2,
    }


def test_the_readme(box, main):
    box.python(code_blocks("README.md")["From Python"][0])
    assert main.Text == "21°C"


def test_moving_a_script_over(box):
    config, script = BLOCKS["Moving a script over"]
    main = box.start(config)
    box.python(script)
    assert main.Ram == "06 db 6d 6f 00 00"


def test_the_client(box, main):
    log = main.record("PropertiesChanged")
    assert box.python("".join(BLOCKS["The client"])).stdout == "21°C True\n"
    until(lambda: [entry[2]["Text"] for entry in log if "Text" in entry[2]] == ["21°C", "buSY", "21°C"])
    assert main.Brightness == 5


def test_numbers_timers_and_the_night(box):
    calls = re.findall(r"(?m)^\| `(display\..*?)` \|", (TOP / "docs/python.md").read_text())
    prefix, decimals, wake, follow_schedule = (f"import tm163x\ndisplay = tm163x.Display()\n{call}" for call in calls)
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
