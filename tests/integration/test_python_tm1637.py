"""The module that stands in for the `tm1637` libraries."""

import builtins
import datetime
import json
import signal
import sys
import threading
import time
import types
import warnings
from concurrent.futures import ThreadPoolExecutor

import pytest
import tm1637
import tm163x
from client import until
from sandbox import TOP, table

ROWS = [line.split("\t") for line in (TOP / "tests/cases/python.tsv").read_text().splitlines()[1:]]
# The cases leave these out, so they are written from the description of the interfaces.
LOWER, CAPITAL = "t = tm1637.TM1637(23, 24); ", "t = tm1637.TM1637(23, 24, 1.0); "
ROWS += [
    (LOWER + "t.show('aBcD'); t.write(t.encode_string('yZ'), 4)", "77 7c 39 5e 6e 5b", "7"),
    (LOWER + "t.write(iter([0x1ff, -1, 3]), 4)", "00 00 00 00 ff ff", "7"),
    (LOWER + "t.number(-1000)", "40 6f 6f 6f 00 00", "7"),
    (LOWER + "t.dec_temperature(5.59)", "00 ed 6d 63 00 00", "7"),
    (LOWER + "t.show('8888'); t.dec_temperature(100)", "76 06 00 00 00 00", "7"),
    (LOWER + "t.dec_temperature(-10)", "38 3f 00 00 00 00", "7"),
    (LOWER + "t.time(datetime.time(9, 5), False, True)", "3f 6f 3f 6d 00 00", "7"),
    (LOWER + "t.brightness(4); t.number(t.brightness())", "00 00 00 66 00 00", "4"),
    ("tm1637.TM1637(23, 24, 8)", "ValueError", "-"),
    ("tm1637.TM1637(clk=23)", "TypeError", "-"),
    (CAPITAL + "t.Show([1, 2, 3, 4, 5]); t.Show1(4, 8); t.Show1(-1, 8)", "06 5b 4f 66 00 00", "1"),
    (CAPITAL + "t.Show([8, 8, 8, 8]); t.ShowDoublepoint(1); t.ShowInt(7)", "87 00 00 00 00 00", "1"),
    (CAPITAL + "t.SetBrightnes(-3)", "00 00 00 00 00 00", "0"),
    ("t = tm1637.TM1637(23, 24, 2); t.SetBrightness(1)", "00 00 00 00 00 00", "1"),
    ("t = tm1637.TM1637(23, 24, 2); t.SetBrightness(0.5)", "00 00 00 00 00 00", "4"),
    (LOWER + "t.write(tm1637._SEGMENTS[33:])", "76 6e 5b 00 40 63", "7"),
    (LOWER + "t.write(tm1637._SEGMENTS[8:12])", "7f 6f 77 7c 00 00", "7"),
    (LOWER + "t.write([1, 2, 3, 4, 5, 6]); t.brightness(4); t.clear()", "00 00 00 00 05 06", "4"),
    (LOWER + "t.brightness = 2", "00 00 00 00 00 00", "2"),
    (LOWER + "t.brightness = 2; t.brightness += 1; t.number(t.brightness)", "00 00 00 4f 00 00", "3"),
    (LOWER + "t.brightness = 8", "ValueError", "-"),
    ("tm1637.TM1637('/dev/gpiochip0', clk=23, dio=24).show('1')", "06 00 00 00 00 00", "7"),
    ("tm1637.TM1637('/dev/gpiochip0', 23, 24, 3).show('1')", "06 00 00 00 00 00", "3"),
    ("tm1637.TM1637(clk=23, dio=24, chip_path='/dev/gpiochip4', brightness=1).show('1')", "06 00 00 00 00 00", "1"),
    ("tm1637.TM1637('23', '24').show('1')", "06 00 00 00 00 00", "7"),
    ("tm1637.TM1637('/dev/gpiochip0', clk=23)", "TypeError", "-"),
]
ON = 8


@pytest.mark.parametrize("code, ram, level", ROWS, ids=[row[0] for row in ROWS])
def test_case(main, code, ram, level):
    if level == "-":
        with pytest.raises(getattr(builtins, ram)):
            exec(code, {"tm1637": tm1637})
        assert main.Ram == "00 00 00 00 00 00"
    else:
        exec(code, {"tm1637": tm1637, "datetime": datetime})
        assert (main.Ram, main.Control) == (ram, ON + int(level))


def test_every_tenth_of_a_degree_is_shown_as_it_is_written(main):
    display, written = tm1637.TM1637(23, 24), []
    display.show = lambda text, colon: written.append(text)
    for tenths in range(-99, 1000):
        display.dec_temperature(tenths / 10)
    assert [int(text[:3]) for text in written] == list(range(-99, 1000))


def test_the_constructor_changes_nothing_and_a_write_switches_on(main):
    main.SetText("8888")
    main.SetPower(False)
    display = tm1637.TM1637(23, 24, 5)
    assert (display.clk, display.dio, main.Text, main.Power, main.Brightness) == (23, 24, "8888", False, 3)
    display.write([0x40], 2)
    assert (main.Ram, main.Control) == ("7f 7f 40 7f 00 00", ON + 5)


def test_a_scroll_runs_from_blank_to_blank(main):
    log = main.record("PropertiesChanged")
    tm1637.TM1637(23, 24).scroll([1, 2], 0)

    def frames():
        return [bytes(entry[2]["Segments"]).hex() for entry in log if "Segments" in entry[2]]

    until(lambda: "00000000" in frames())
    assert frames() == ["00000001", "00000102", "00010200", "01020000", "02000000", "00000000"]


def test_partial_writes_last_from_run_to_run_and_under_an_alert(box, main):
    box.python("import tm1637; tm1637.TM1637(23, 24).show('1234')")
    main.ShowText("Err", priority=5)
    box.python("import tm1637; tm1637.TM1637(23, 24, 1.0).Show1(0, 8)")
    main.Dismiss(5)
    assert main.Ram == "7f 5b 4f 66 00 00"
    assert json.loads(box.ctl("status", "--json").stdout)["displays"][0]["segments"] == [0x7f, 0x5b, 0x4f, 0x66]
    assert box.ctl("status").stdout.split("7f 5b 4f 66\n")[1].split("\n")[0].split() == ["━━━━"] * 3
    watch = box.ctl_in_background("watch")
    assert [watch.stdout.readline() for _ in range(3)][2].split() == ["━━━━"] * 3


def test_two_displays_in_one_script(box):
    box.start(table("a", clk=23, dio=24) + table("b", "tm1636", clk='"pin 16"', dio=5))
    first, second = tm1637.TM1637(23, 24), tm1637.TM1637(23, 5, 2)
    first.numbers(12, 34)
    second.write([1, 2, 3, 4, 5, 6])
    second.write([7], 5)
    assert [(box.bus.display(name).Ram, box.bus.display(name).Control) for name in "ab"] == [
        ("06 db 4f 66 00 00", ON + 7), ("01 02 03 04", ON + 2),
    ]


@pytest.mark.parametrize(
    "wiring, seen",
    [('board = "dots6"', "4f 5b 06 7d 6d 66"), ("", "06 5b 4f 66"), ("flip = true", "74 79 5b 30")],
)
def test_six_digits_reach_the_ram_whatever_the_board(box, wiring, seen):
    main = box.start(table(extra=wiring))
    display = tm1637.TM1637(23, 24)
    display.write(display.encode_string("123456"))
    assert (main.Ram, main.Segments) == ("06 5b 4f 66 6d 7d", seen)


def test_threads_and_objects_keep_each_others_digits(main):
    displays = [tm1637.TM1637(23, 24), tm1637.TM1637(23, 24)]

    def count(address):
        for value in range(30):
            displays[address % 2].write([value + address], address)

    with ThreadPoolExecutor(6) as pool:
        list(pool.map(count, range(6)))
    assert main.Ram == "1d 1e 1f 20 21 22"


def test_an_unplugged_chip_warns_once_and_gets_its_digits_later(main):
    main.SetPlugged(False)
    with warnings.catch_warnings(record=True) as said:
        warnings.simplefilter("always")
        display = tm1637.TM1637(23, 24)
        display.show("1234")
        display.write([0x40])
    assert [str(each.message) for each in said] == ["main: " + main.Status]
    main.SetPlugged(True)
    until(lambda: main.Ram == "40 5b 4f 66 00 00")


def test_the_warning_names_the_line_of_the_script(main):
    main.SetPlugged(False)
    script = compile("import tm1637\ntm = tm1637.TM1637(23, 24)\ntm.temperature(21)\n", "weather.py", "exec")
    with pytest.warns(RuntimeWarning) as said:
        exec(script, {})
    assert [(each.filename, each.lineno) for each in said] == [("weather.py", 3)]


def test_a_warning_of_the_clock_names_the_line_that_started_it(main, monkeypatch):
    display, now = tm1637.TM1637(23, 24), [23, 58]
    monkeypatch.setattr(time, "localtime", lambda: datetime.datetime(2026, 1, 1, *now).timetuple())
    with pytest.warns(RuntimeWarning) as said:
        exec(compile("\ntm.StartClock()", "clock.py", "exec"), {"tm": display})
        try:
            main.SetPlugged(False)
            now[1] = 59
            until(lambda: len(said) > 0)
        finally:
            display.StopClock()
    assert (said[0].filename, said[0].lineno) == ("clock.py", 2)


def test_a_name_that_is_missing_points_to_the_manual(main):
    display = tm1637.TM1637(23, 24)
    for owner, name in [(display, "ShowScroll"), (tm1637, "HexDigits")]:
        with pytest.raises(AttributeError, match=f"no attribute '{name}'.*Moving a script over.*python.md"):
            getattr(owner, name)
    assert "## Moving a script over" in (TOP / "docs/python.md").read_text()


@pytest.mark.parametrize("kind", [tm1637.TM1637, tm1637.TM1637Decimal])
def test_show_of_a_list_of_numbers_points_to_the_manual(main, kind):
    display = kind(23, 24)
    with pytest.raises(TypeError, match=r"takes a text, not \[1, 2, 3, 4\].*Moving a script over.*python.md"):
        display.show([1, 2, 3, 4])
    display.show(["1", "2"])
    assert main.Ram == "06 5b 00 00 00 00"


def set_gpio_mode(monkeypatch, mode):
    """RPi.GPIO imports only on a Pi. These are its values."""
    gpio = types.SimpleNamespace(BOARD=10, BCM=11)
    gpio.getmode = lambda: getattr(gpio, mode, None)
    monkeypatch.setitem(sys.modules, "RPi.GPIO", gpio)


@pytest.mark.parametrize("mode, chosen", [("BOARD", "a"), ("BCM", "b"), ("unset", "b")])
def test_pins_are_places_on_the_header_if_the_script_says_so(box, monkeypatch, mode, chosen):
    box.start(table("a", clk=23, dio=24) + table("b", clk=16, dio=18))
    set_gpio_mode(monkeypatch, mode)
    tm1637.TM1637(16, 18).show("1")
    assert [name for name in "ab" if box.bus.display(name).Ram.startswith("06")] == [chosen]


def test_a_script_that_counts_header_pins_may_still_give_bcm_numbers(main, monkeypatch):
    set_gpio_mode(monkeypatch, "BOARD")
    tm1637.TM1637(23, 24).show("1")
    assert main.Ram == "06 00 00 00 00 00"
    with pytest.raises(tm163x.NoSuchDisplay, match="clk = 17\ndio = 27"):
        tm1637.TM1637(11, 13)
    with pytest.raises(ValueError, match="pin 6 of the header is not a GPIO pin"):
        tm1637.TM1637(6, 13)


def test_the_daemon_and_the_module_agree_on_every_pin_of_the_header(box, monkeypatch):
    pins = [3, 5, 7, 8, 10, 11, 12, 13, 15, 16, 18, 19, 21, 22, 23, 24, 26, 27, 28, 29, 31, 32, 33, 35, 36, 37, 38, 40]
    pairs = list(zip(pins[::2], pins[1::2]))
    box.start("".join(table(f"d{clk}", clk=f'"pin {clk}"', dio=f'"pin {dio}"') for clk, dio in pairs))
    set_gpio_mode(monkeypatch, "BOARD")
    for clk, dio in pairs:
        tm1637.TM1637(clk, dio).write([clk])
    assert [box.bus.display(f"d{clk}").Ram[:2] for clk, _ in pairs] == [f"{clk:02x}" for clk, _ in pairs]


@pytest.mark.parametrize("how", [signal.SIGTERM, signal.SIGKILL])
def test_a_script_outlives_a_restart_of_the_daemon(box, main, how, monkeypatch):
    monkeypatch.setattr("tm163x._bus.RESTART_SECONDS", 60)
    display = tm1637.TM1637(23, 24)
    display.show("1234")
    until(lambda: box.state.exists() and "06 5b" in box.state.read_text())
    box.stop(how)
    with ThreadPoolExecutor() as pool:
        call = pool.submit(display.write, [0x40], 3)
        box.start()
        call.result()
    assert (main.Ram, main.Control) == ("06 5b 4f 40 00 00", ON + 7)


def test_the_error_for_unknown_pins_has_the_lines_to_paste(box):
    box.start(table() + table("keys", "tm1638", clk=5, dio=6))
    with pytest.raises(tm163x.NoSuchDisplay) as refusal:
        tm1637.TM1637(clk=17, dio=27)
    where, lines, command = str(refusal.value).split("\n\n")
    assert str(box.config) in where and "main (clk 23, dio 24)" in where
    assert command == "Then run: tm163xctl reload"
    box.reload(box.config.read_text() + lines)
    tm1637.TM1637(clk=17, dio=27).show("1")
    assert box.bus.display("display2").Ram == "06 00 00 00 00 00"
    with pytest.raises(tm163x.NoSuchDisplay, match=r"change \[display.main\] in .* to:\n\nclk = 24\ndio = 23\n"):
        tm1637.TM1637(24, 23)
    with pytest.raises(tm163x.NoSuchDisplay, match="is a tm1638"):
        tm1637.TM1637(5, 6)


def test_with_no_daemon_it_says_how_to_start_one(box):
    with pytest.raises(tm163x.NotRunning, match="sudo systemctl start tm163xd"):
        tm1637.TM1637(23, 24)


def test_the_clock_follows_the_time_until_it_is_cleaned_up(main, monkeypatch):
    display, now, threads = tm1637.TM1637(23, 24, 1.0), [23, 59], threading.active_count()
    monkeypatch.setattr(time, "localtime", lambda: datetime.datetime(2026, 1, 1, *now).timetuple())
    try:
        display.StartClock()
        assert main.Ram == "db cf ed ef 00 00"
        display.StartClock(military_time=False)
        assert main.Ram == "86 86 ed ef 00 00"
        now[:] = 0, 0
        until(lambda: main.Ram == "86 db bf bf 00 00")
        assert [thread.daemon for thread in threading.enumerate()[threads:]] == [False]
    finally:
        display.cleanup()
    assert (main.Ram, main.Control, threading.active_count()) == ("00 00 00 00 00 00", ON, threads)
