"""org.tm163x.Display1"""

import time
from datetime import datetime
from zoneinfo import ZoneInfo

import pytest
from client import INVALID, NAME, ROOT, CallError, Connection, until
from gi.repository import GLib
from sandbox import table


def test_busctl_and_gdbus_drive_it(box, main):
    where = [NAME, main.path, "org.tm163x.Display1"]
    box.run("busctl", f"--address={box.address}", "call", *where, "SetText", "s", "12:34")
    assert main.Ram == "06 db 4f 66 00 00"
    box.run(
        "gdbus", "call", "--session", "--dest", NAME, "--object-path", main.path,
        "--method", "org.tm163x.Display1.ShowNumber", "7", "{'zero_pad': <true>}",
    )
    out = box.run("busctl", f"--address={box.address}", "get-property", *where, "Segments").stdout
    assert out == "ay 4 63 63 63 7\n"


def test_objects_and_properties(box):
    box.start(table("front-door", "tm1635", 'text = "Hi"\nbrightness = 5'))
    found = box.bus.objects()[ROOT + "/display/front_door"]
    assert "org.tm163x.Keypad1" not in found
    properties = found["org.tm163x.Display1"]
    assert set(properties.pop("Statistics")) == {
        "frames", "key_reads", "retries", "failures", "rejected_key_bytes", "rise_ns",
        "worst_lateness_us",
    }
    assert properties == {
        "Name": "front-door", "Chip": "tm1635", "Board": "plain4", "Digits": 4,
        "Punctuation": "none", "Text": "Hi", "Segments": [0x76, 0x10, 0, 0], "Brightness": 5,
        "Power": True, "Indicators": {}, "Online": True, "Status": "ok",
        "Contents": [(0, "text", "Hi")], "ContentStates": [(0, 4, False)], "Marks": [""] * 4,
        "Lines": {"clk": 23, "dio": 24},
    }
    assert box.run("tm163xd", "--version").stdout == f"tm163xd {box.bus.root.Version}\n"


def test_changes_are_announced(main):
    log = main.record("PropertiesChanged")
    main.SetText("1")
    main.SetBrightness(7)
    main.SetPower(False)
    until(lambda: len(log) == 3)
    assert [entry[2] for entry in log] == [
        {"Text": "1", "Segments": [6, 0, 0, 0]}, {"Brightness": 7}, {"Power": False},
    ]


def test_segments_brightness_power_and_clear_reach_the_chip(box):
    main = box.start(table())
    main.SetSegments([1, 0x82])
    assert (main.Ram, main.Text) == ("01 82 00 00 00 00", "")
    for level in range(8):
        main.SetBrightness(level)
        assert main.Control == 8 + level
    main.SetPower(False)
    assert main.Control == 7
    main.SetPower(True)
    assert (main.Control, main.Ram) == (15, "01 82 00 00 00 00")
    main.Clear()
    assert main.Ram == "00 00 00 00 00 00"


def test_a_tm1635_has_no_eighth_segment(box):
    main = box.start(table(chip="tm1635"))
    main.SetSegments([0xFF])
    assert main.Segments == main.Ram == "7f 00 00 00"


def test_indicators_font_and_raw_ram(box):
    main = box.start(table(extra="indicators.alarm = { grid = 4, bit = 1 }\nfont.M = 0x55"))
    main.SetIndicator("Alarm", True)
    main.SetText("M")
    assert (main.Ram, main.Indicators) == ("55 00 00 00 02 00", {"alarm": True})
    main.SetIndicator("alarm", False)
    main.ShowRam([1, 2, 3, 4, 5, 6])
    assert main.Ram == "01 02 03 04 05 06"


@pytest.mark.parametrize(
    "method, value, options, segments",
    [
        ("ShowText", "%s%n", {}, "24 6d 24 54"),
        ("ShowText", "1", {"align": "right"}, "00 00 00 06"),
        ("ShowText", "12", {"align": "center"}, "00 06 5b 00"),
        ("ShowNumber", 1, {"align": "left"}, "06 00 00 00"),
        ("ShowNumber", 1, {"decimals": 1}, "00 06 08 3f"),
        ("ShowNumber", 171, {"base": 16, "zero_pad": True}, "3f 3f 77 7c"),
        ("ShowNumber", 21, {"suffix": "°C"}, "5b 06 63 39"),
        ("ShowLevel", 0.625, {}, "36 36 30 00"),
    ],
)
def test_still_content(main, method, value, options, segments):
    getattr(main, method)(value, **options)
    assert main.Ram == segments + " 00 00"


@pytest.mark.parametrize(
    "method, arguments, options, steps",
    [
        ("ShowText", ["12345"], {"scroll_ms": 10}, {"06 5b 4f 66", "5b 4f 66 6d", "00 00 00 06"}),
        ("ShowText", ["1"], {"blink_ms": 10}, {"06 00 00 00", "00 00 00 00"}),
        ("ShowFrames", [[[1], [0, 2]], 10], {}, {"01 00 00 00", "00 02 00 00"}),
        ("ShowClock", [], {"format": "1:2", "blink_colon": True}, {"00 86 5b 00", "00 06 5b 00"}),
    ],
)
def test_moving_content(main, method, arguments, options, steps):
    log = main.record("PropertiesChanged")
    getattr(main, method)(*arguments, **options)
    until(lambda: steps <= {bytes(entry[2].get("Segments", [])).hex(" ") for entry in log})


@pytest.mark.parametrize("zone", [None, "Asia/Kathmandu"])
def test_a_clock_shows_the_time(main, zone):
    main.ShowClock(**({"timezone": zone} if zone else {}))
    until(lambda: main.Text == datetime.now(ZoneInfo(zone or "UTC")).strftime("%H:%M"), 10)


def test_a_stopwatch_counts_up(main):
    log = main.record("PropertiesChanged")
    main.ShowTimer(0)
    until(lambda: len(log) >= 2)
    assert log[0][2]["Text"] == "00:00" < log[1][2]["Text"]


@pytest.mark.parametrize("kind", "ynqiuxt")
def test_an_option_may_be_an_integer_of_any_width(main, kind):
    main.ShowText("1", brightness=GLib.Variant(kind, 6))
    assert (main.Control, main.Brightness) == (14, 6)


def test_every_way_to_finish(box, main):
    main.SetText("base")
    log = main.record("Finished")
    other = Connection(box.address)
    main.ShowTimer(1, priority=1)
    until(lambda: log)
    main.ShowFrames([[1]], 10, priority=2, repeat=1)
    until(lambda: len(log) == 2)
    main.ShowText("3", priority=3, timeout_ms=1)
    until(lambda: len(log) == 3)
    main.ShowText("4", priority=4)
    main.ShowText("four", priority=4)
    main.Dismiss(4)
    other.display().ShowText("5", priority=5, hold=True)
    assert main.Text == "5"
    other.close()
    until(lambda: len(log) == 6)
    assert [entry[1:] for entry in log] == [
        (1, "done"), (2, "done"), (3, "timeout"), (4, "replaced"), (4, "dismissed"),
        (5, "disconnected"),
    ]
    assert main.Text == "base"


def test_only_the_bus_is_believed_that_a_caller_has_left(box, main):
    main.ShowText("held", hold=True)
    for forged in (
        GLib.Variant("(sss)", (box.bus.bus.get_unique_name(), "", "")),
        GLib.Variant("(sss)", ("", "", "")),
        GLib.Variant("(oss)", ("/a", "", "")),
    ):
        box.bus.bus.emit_signal(NAME, "/x", "org.freedesktop.DBus", "NameOwnerChanged", forged)
    assert main.Text == "held"


def test_a_caller_can_tell_its_own_finished_by_the_order(box):
    main = box.start(table(extra="edge_delay_us = 200"))
    main.SetText("old")
    log = main.record("Finished")
    main.start(log, "ShowText", "new", timeout_ms=1)
    until(lambda: len(log) == 3)
    assert log == [("Finished", 0, "replaced"), ("reply", None), ("Finished", 0, "timeout")]


def test_still_content_wakes_the_main_thread_for_nothing(box):
    main = box.start(table(extra="refresh_ms = 10\nkeypad.poll_ms = 5"))
    main.SetText("12:34")
    until(lambda: "12:34" in (box.state.read_text() if box.state.exists() else ""))

    def wake_ups(task):
        status = open(f"/proc/{box.daemon.pid}/task/{task}/status").read()
        return int(status.split("\nvoluntary_ctxt_switches:")[1].split()[0])

    def quiet():
        before = wake_ups(box.daemon.pid)
        time.sleep(1.2)
        return wake_ups(box.daemon.pid) == before

    until(quiet, 10)


@pytest.mark.parametrize(
    "method, arguments, options, cause",
    [
        ("SetText", ["x" * 4097], {}, "4097 bytes; the limit is 4096"),
        ("SetSegments", [[1] * 5], {}, "5 bytes are too many; there are 4 digits"),
        ("SetBrightness", [8], {}, "brightness must be 0 to 7, not 8"),
        ("SetIndicator", ["a\033b", True], {}, 'unknown indicator "a\\x1bb"'),
        ("WriteRam", [5, [0, 0], 1], {}, "2 bytes from address 5 do not fit in 6 bytes of RAM"),
        ("WriteRam", [0, [1], 8], {}, "brightness must be 0 to 7"),
        ("ShowRam", [[0] * 7], {}, "6 bytes of RAM"),
        ("ShowLevel", [1.5], {}, "bar must be 0 to 1"),
        ("ShowLevel", [float("nan")], {}, "bar must be 0 to 1"),
        ("ShowFrames", [[], 10], {}, "0 frames"),
        ("ShowFrames", [[[1]] * 1025, 10], {}, "too many entries; the limit is 1024"),
        ("ShowFrames", [[[1]], 9], {}, "frame_ms must be at least 10"),
        ("ShowText", ["a"], {"prioriti": 1}, '"prioriti"; did you mean "priority"?'),
        ("ShowText", ["a"], {"decimals": 1}, 'unknown option "decimals"'),
        ("ShowText", ["a"], {"priority": 256}, '"priority" must be 0 to 255, not 256'),
        ("ShowText", ["a"], {"priority": "1"}, '"priority" must be an integer'),
        ("ShowText", ["a"], {"timeout_ms": -1}, '"timeout_ms" must be 0 to'),
        ("ShowText", ["a"], {"timeout_ms": 1.5}, '"timeout_ms" must be an integer'),
        ("ShowText", ["a"], {"timeout_ms": GLib.Variant("t", 2**64 - 1)}, '"timeout_ms" must be'),
        ("ShowText", ["a"], {"hold": GLib.Variant("as", ["x"])}, '"hold" must be a boolean'),
        ("ShowText", ["a"], {"blink_ms": 9}, '"blink_ms" must be 0, or at least 10'),
        ("ShowText", ["a"], {"scroll_ms": 0}, '"scroll_ms" must be 10 to'),
        ("ShowText", ["a"], {"brightness": 8}, '"brightness" must be 0 to 7'),
        ("ShowText", ["a"], {"align": "up"}, '"align" must be left, right or center'),
        ("ShowNumber", [1], {"base": 1}, '"base" must be 2 to 16'),
        ("ShowNumber", [1], {"base": 2, "decimals": 1}, '"decimals" needs base 10'),
        ("ShowNumber", [1], {"suffix": "volt"}, '"suffix" leaves no digit'),
        ("ShowClock", [], {"timezone": "Mars/Base"}, '"timezone" names no known zone'),
        ("ShowClock", [], {"timezone": "../zoneinfo/UTC"}, '"timezone" names no known zone'),
        ("ShowClock", [], {"format": "%999Y"}, '"format" must give 1 to 255 bytes'),
        ("ShowClock", [], {"repeat": 1}, '"repeat" needs content that comes to an end'),
        ("PressKey", [16], {}, "0 to 15, not 16"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_bad_call_names_the_cause_and_changes_nothing(main, method, arguments, options, cause):
    main.SetText("12:34")
    with pytest.raises(CallError) as refused:
        getattr(main, method)(*arguments, **options)
    assert refused.value.name == INVALID
    assert cause in refused.value.message
    assert (main.Text, main.Ram, main.Control) == ("12:34", "06 db 4f 66 00 00", 11)


def test_the_limits_themselves_are_allowed(main):
    main.ShowFrames([[1]] * 1024, 10)
    main.SetText("x" * 4096)
    assert main.Text == "x" * 4096
