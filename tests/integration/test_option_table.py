"""The docs, the completion and the Python client, held against the daemon's one table of options."""

import json
import re
import tomllib
from datetime import timedelta

import pytest
import tm163x
from client import CallError
from sandbox import TOP
from tm163x._options import OPTIONS

# A call for each kind of content that takes options: its D-Bus method, its value, and its Python method.
CALLS = {
    "text": ("ShowText", ["1"], "show_text"),
    "number": ("ShowNumber", [1.0], "show_number"),
    "level": ("ShowLevel", [1.0], "show_level"),
    "clock": ("ShowClock", [], "show_clock"),
    "timer": ("ShowTimer", [600], "show_timer"),
    "frames": ("ShowFrames", [[[1]], 100], "show_frames"),
    "ram": ("ShowRam", [[1]], "show_ram"),
}
SAMPLES = {
    "flag": [False], "integer": [1, 10, 600], "time": [1, 10, 600], "digits": [[0]], "text": ["UTC"],
    "choice": ["left"],
}


def refusal(display, kind, **options):
    method, arguments, _ = CALLS[kind]
    try:
        getattr(display, method)(*arguments, **options)
    except CallError as error:
        return error.message
    return None


@pytest.fixture
def rows(box):
    return json.loads(box.run("print_options").stdout)


@pytest.fixture
def options(rows):
    by_kind = {kind: {name for name, row in rows.items() if kind in row["kinds"]} for kind in CALLS}
    assert {"priority", "suffix", "scroll_ms"} <= by_kind["number"]
    return by_kind


def section(page, title):
    return re.search(rf"(?ms)^#+ {title}\n(.*?)(?=^#+ |\Z)", (TOP / page).read_text())[1]


def test_the_manual_has_a_row_for_each_option_and_for_no_other(rows):
    for_programs = {name for name, row in rows.items() if not row["is_flag_of_ctl"]}
    for page, wanted in [("docs/options.md", rows.keys() - for_programs), ("docs/dbus.md", for_programs)]:
        assert set(re.findall(r"(?m)^\| `(\w+)` \|", section(page, "Options"))) == wanted


def test_the_manual_names_the_options_that_no_page_takes(rows):
    table = re.search(r"(?s)not for pages:\n\n(.*?)\n\n", section("docs/options.md", "Options"))[1]
    wanted = {name for name, row in rows.items() if row["is_flag_of_ctl"] and not row["is_key_of_pages"]}
    assert set(re.findall(r"(?m)^\| `(\w+)` \|", table)) == wanted


def test_the_manual_has_the_default_numbers_of_the_help(box):
    rows = section("docs/options.md", "Options")
    defaults = re.findall(r"(?m)^ +--([a-z-]+) .*\(default: (\d+)\)$", box.ctl("help", "number").stdout)
    assert defaults
    for flag, number in defaults:
        assert re.search(rf"`{flag.replace('-', '_')}`[^|]*\| {number}\b", rows), flag


def test_the_help_has_each_flag(box, rows, options):
    for kind in options.keys() - {"ram"}:
        flags = set(re.findall(r"(?m)^ +--([a-z-]+) ", box.ctl("help", kind).stdout))
        names = {name.replace("_", "-") for name in options[kind] if rows[name]["is_flag_of_ctl"]}
        assert names <= flags


def test_the_manual_of_mqtt_names_each_option_that_is_closed_to_it(rows):
    closed = {name for name, row in rows.items() if row["is_flag_of_ctl"] and not row["is_open_to_mqtt"]}
    sentence = re.search(r"(?s)with any \[option\]\S+ but (.*?)\.\s", section("docs/mqtt.md", "Topics"))[1]
    assert set(re.findall(r"`(\w+)`", sentence)) == closed


def test_pythons_table_has_each_option_with_its_type(rows):
    types = {"flag": bool, "integer": int, "time": timedelta, "digits": bytes, "text": str, "choice": str}
    assert OPTIONS == {name: types[row["type"]] for name, row in rows.items()}


def test_python_sends_each_option_with_a_type_that_the_daemon_takes(box, main, rows, options):
    display = tm163x.Display()
    for kind, names in options.items():
        _, arguments, method = CALLS[kind]
        for name in sorted(names):
            partners = {"blink_digits": {"blink_ms": 500}, "page_layer": {"page": True}}.get(name, {})
            for value in SAMPLES[rows[name]["type"]]:
                # What the daemon says of a plain D-Bus call, it must say of Python's.
                expected = refusal(main, kind, **{name: value}, **partners)
                try:
                    getattr(display, method)(*arguments, **{name: value}, **partners)
                    assert expected is None, name
                except tm163x.InvalidArgs as error:
                    assert expected and str(error) in expected, name
    main.DismissAll()
    display.show_number(5, decimals=1, zero_pad=True, suffix="C", blink_ms=500, blink_digits=[0])
    box.stop()
    saved = tomllib.loads(box.state.read_text()) if box.state.exists() else {}
    assert saved["display"]["main"]["content"][-1]["options"] == {
        "decimals": 1, "zero_pad": True, "suffix": "C", "blink_ms": 500, "blink_digits": [0]
    }
