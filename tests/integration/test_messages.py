"""Messages that say what to do next."""

import re
from pathlib import Path

import pytest
from sandbox import TOP, table
from test_exact_keys import check
from test_pages import page

EXAMPLES = TOP / "config/examples"


@pytest.mark.skipif(Path("/sys/bus/w1").exists(), reason="this machine has 1-Wire")
def test_doctor_says_to_switch_one_wire_on(box):
    box.start((EXAMPLES / "thermometer.toml").read_text())
    assert "1-Wire is off; switch it on" in box.ctl("doctor", status=1).stdout


def test_a_table_that_is_pasted_twice_is_told_with_the_first(box):
    error = check(box, table() + "[display.main.keypad]\n\n[display.main.keypad]  # again\n", 78).stderr
    assert ":8: " in error and "move its lines under the first, on line 6" in error


def test_a_bar_is_called_level(box):
    assert 'write show = "level"' in check(box, table() + page(show="bar", value=1), 78).stderr


def test_check_config_ends_with_ok_and_speaks_as_the_config_does(box):
    alarm, freezer = [check(box, (EXAMPLES / name).read_text()).stdout
                      for name in ("alarm-clock.toml", "freezer-alert.toml")]
    assert alarm.endswith("ok\n") and freezer.endswith("ok\n")
    assert "kept for 5m" in freezer and "brightness as the schedule says" in alarm


@pytest.mark.parametrize("example", sorted(EXAMPLES.glob("*.toml")), ids=lambda path: path.name)
def test_no_example_has_its_pages_in_a_list_that_takes_no_pasted_page(example):
    assert not re.search(r"(?m)^page = ", example.read_text())


def test_the_workflows_pin_their_runner():
    assert not any("-latest" in path.read_text() for path in (TOP / ".github/workflows").iterdir())
