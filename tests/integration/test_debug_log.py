"""The debug log, and org.freedesktop.LogControl1, which switches it on and off."""

import os
import re
import signal

import pytest
from client import INVALID, NAME, CallError, until
from gi.repository import GLib
from sandbox import table

PATH, INTERFACE = "/org/freedesktop/LogControl1", "org.freedesktop.LogControl1"
PROPERTIES = "org.freedesktop.DBus.Properties"
QUIET = "daemon.realtime_priority = 0\n"


def get_all(box):
    return box.bus.call(PATH, PROPERTIES, "GetAll", GLib.Variant("(s)", (INTERFACE,)))[0]


def set_property(box, name, value):
    box.bus.call(PATH, PROPERTIES, "Set", GLib.Variant("(ssv)", (INTERFACE, name, GLib.Variant("s", value))))


def debug_lines(box, words=""):
    return [line[7:] for line in box.log().splitlines() if line.startswith("debug: ") and words in line]


def test_calls_are_logged_with_their_sender_only_while_the_level_is_debug(box, main):
    assert get_all(box) == {"LogLevel": "info", "LogTarget": "console", "SyslogIdentifier": "tm163xd"}
    main.SetText("1")
    assert debug_lines(box) == []

    set_property(box, "LogLevel", "debug")
    set_property(box, "LogLevel", "7")
    main.SetText("2")
    main.GetPressed()
    with pytest.raises(CallError):
        box.bus.call("/nowhere", "org.example.Nothing", "Do")
    assert (main.Text, get_all(box)["LogLevel"]) == ("2", "debug")
    set_property(box, "LogLevel", "info")

    start = f"call from {box.bus.bus.get_unique_name()} (PID {os.getpid()}): "
    assert debug_lines(box, "call from") == [
        f"{start}{PROPERTIES}.Set on {PATH}",
        f"{start}org.tm163x.Display1.SetText on {main.path}",
        f"{start}org.tm163x.Keypad1.GetPressed on {main.path}",
        f"{start}org.example.Nothing.Do on /nowhere",
        f"{start}{PROPERTIES}.Get on {main.path}",
        f"{start}{PROPERTIES}.GetAll on {PATH}",
        f"{start}{PROPERTIES}.Set on {PATH}",
    ]
    before = debug_lines(box)
    main.SetText("3")
    main.SetPlugged(False)
    until(lambda: not main.Online)
    assert debug_lines(box) == before


def test_a_caller_that_has_already_left_is_still_served_and_logged(box):
    main = box.start(env={"SYSTEMD_LOG_LEVEL": "debug"})
    box.daemon.send_signal(signal.SIGSTOP)
    box.run("dbus-send", "--type=method_call", f"--dest={NAME}", main.path, "org.tm163x.Display1.SetText", "string:7")
    box.daemon.send_signal(signal.SIGCONT)
    until(lambda: main.Text == "7")
    assert len(debug_lines(box, "Display1.SetText")) == 1


@pytest.mark.parametrize("chip, roles", [("tm1637", ["CLK", "DIO"]), ("tm1638", ["CLK", "DIO", "STB"])])
def test_the_environment_switches_it_on_in_time_for_the_first_measurement(box, chip, roles):
    box.start(table(chip=chip), env={"SYSTEMD_LOG_LEVEL": "debug"}, flags=["--rise-us", "120"])
    (line,) = until(lambda: debug_lines(box, "main: measured the wires"))
    # The host sees a simulated line rise in half the time that the chip does.
    rise = float(re.search(r"high after (\S+) us", line)[1])
    assert 59 <= rise <= 63
    waits = dict(re.findall(r"(\w+) ([\d.]+)/[\d.]+ us", line))
    assert list(waits) == roles and float(waits["DIO"]) == pytest.approx(3 * rise, abs=0.3)


@pytest.mark.parametrize("chip, cause", [("tm1637", "no ACK"), ("tm1638", "no answer")])
def test_each_retry_is_logged_with_its_cause_and_its_measurement(box, chip, cause):
    main = box.start(table(chip=chip, extra="refresh_ms = 3600000"))
    main.SetText("1")
    set_property(box, "LogLevel", "debug")
    main.SetPlugged(False)
    with pytest.raises(CallError):
        main.SetText("2")
    lines = [line for line in debug_lines(box) if re.match("main: (retrying|measured)", line)][:6]
    assert lines[0::2] == [f"main: retrying, try {n} of 4, after: {main.Status}" for n in (2, 3, 4)]
    assert [line.split(": ")[1] for line in lines[1::2]] == ["measured the wires"] * 3
    assert main.Status.startswith(cause) and main.Statistics["retries"] == 3


def test_a_quieter_level_drops_the_usual_lines(box):
    box.start(QUIET + table(), env={"SYSTEMD_LOG_LEVEL": "warning"}).SetText("1")
    assert (box.log(), get_all(box)["LogLevel"]) == ("", "warning")


def test_a_wrong_level_or_target_is_refused_with_the_right_ones(box):
    box.start(QUIET, env={"SYSTEMD_LOG_LEVEL": "loud"})
    advice = '"loud" is not a log level; use one of: emerg, alert, crit, err, warning, notice, info, debug'
    assert f"warning: SYSTEMD_LOG_LEVEL: {advice}\n" in box.log()
    with pytest.raises(CallError) as refused:
        set_property(box, "LogLevel", "loud")
    assert (refused.value.name, refused.value.message) == (INVALID, advice)
    with pytest.raises(CallError, match="NotSupported"):
        set_property(box, "LogTarget", "kmsg")
    set_property(box, "LogTarget", "console")
    assert get_all(box)["LogLevel"] == "info"
