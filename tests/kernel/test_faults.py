"""What goes wrong with wires, chips and controllers, and how the daemon gets over it."""

import subprocess
import time
from pathlib import Path

import pytest
from client import OFFLINE, CallError, keys_in, until
from rig import chip, journal, load, poke, sh, tables, unit

ALL = ("KeyPressed", "KeyReleased", "KeyClicked", "KeyDoubleClicked")


def shows(number, ram, brightness=3):
    state = chip(number)
    return state["ram"].startswith(ram) and (state["on"], state["brightness"]) == (1, brightness)


@pytest.fixture
def guarded():
    """The daemon aborts if its wire thread allocates."""
    sh(
        "cp no_alloc.so /usr/lib && mkdir /run/systemd/system/tm163xd.service.d && printf "
        "'[Service]\\nEnvironment=LD_PRELOAD=/usr/lib/no_alloc.so NO_ALLOC_THREAD=tm163x-wire' "
        ">/run/systemd/system/tm163xd.service.d/guard.conf && systemctl daemon-reload"
    )


@pytest.mark.parametrize("rise_ns", [300, 120000])
@pytest.mark.parametrize(
    "chips, key, idle, silence",
    [("1637:23:24,1637:23:25", 0xF5, 0xFF, "no ACK"), ("1638:23:24:5,1637:23:25", 0x010000, 0, "no answer")],
)
def test_each_fault_is_named_once_and_mended(rig, guarded, rise_ns, chips, key, idle, silence):
    main, other = rig.start(chips, "keypad.long_press_ms = 0", rise_ns=rise_ns)
    pid, log = unit("MainPID"), main.record(*ALL)
    assert "no_alloc.so" in Path(f"/proc/{pid}/maps").read_text()
    main.SetBrightness(6)
    faults = [
        ("plug", 0, silence),
        ("stuck", 1, "DIO (GPIO24) is stuck low"),
        ("stuckclk", 1, "CLK (GPIO23) is stuck low"),
    ]
    for (verb, level, cause), digit, ram in zip(faults, "123", ["06", "5b", "4f"]):
        poke("key", 0, key)
        until(main.GetPressed)
        poke(verb, 0, level)
        until(lambda: cause in main.Status)
        poke("key", 0, idle)
        with pytest.raises(CallError) as refused:
            main.SetText(digit)
        assert (refused.value.name, main.GetPressed()) == (OFFLINE, [])
        if verb != "stuckclk":
            other.SetText(digit)
            assert shows(1, ram)
        time.sleep(1)
        poke(verb, 0, 1 - level)
        until(lambda: main.Online and other.Online)
        assert shows(0, ram, 6)
        assert journal().count("main: " + cause) == 1
    until(lambda: len(log) >= 6)
    assert keys_in(log) == [("KeyPressed", 2), ("KeyReleased", 2)] * 3
    assert unit("MainPID") == pid


@pytest.mark.same_on_each_release
@pytest.mark.parametrize("rise_ns", [300, 120000])
def test_a_lost_byte_fault_is_retried(rig, rise_ns):
    (main,) = rig.start("1637:23:24", "refresh_ms = 3600000", rise_ns=rise_ns)
    poke("glitch", 0, 2)
    main.SetText("1234")
    assert shows(0, "065b4f66")
    assert (main.Statistics["retries"], main.Statistics["failures"]) == (2, 0)


@pytest.mark.same_on_each_release
def test_a_brown_out_fault_is_mended_by_the_refresh(rig):
    rig.start("1637:23:24,1638:5:6:13", 'text = "1"')
    for number in (0, 1):
        poke("reset", number)
        until(lambda: shows(number, "0600"), 2)


@pytest.mark.same_on_each_release
def test_the_fault_of_lines_that_slow_down_is_followed(rig):
    (main,) = rig.start("1637:23:24", "keypad = {}")
    log = main.record(*ALL)
    for rise_ns, text, ram in [(12000, "1234", "065b4f66"), (24000, "5678", "6d7d077f"), (500000, "0", "3f00")]:
        poke("rise", 0, rise_ns)
        main.SetText(text)
        assert shows(0, ram)
        assert main.Statistics["rise_ns"] == pytest.approx(rise_ns / 2, abs=3000)
    assert log == []


@pytest.mark.same_on_each_release
def test_pre_emption_only_delays_a_transfer(rig):
    (main,) = rig.start("1637:23:24", "keypad = {}", rise_ns=12000)
    hog = "import time\nwhile True: time.sleep(0.0001); sum(range(2000))"
    with subprocess.Popen(["chrt", "-f", "90", "python3", "-c", hog]) as bully:
        time.sleep(0.2)
        try:
            for value in range(256):
                main.SetSegments([value, 255 - value])
                assert shows(0, f"{value:02x}{255 - value:02x}")
        finally:
            bully.kill()
    assert main.Statistics["retries"] == 0


def test_a_held_line_names_its_holder_and_is_taken_when_free(rig):
    load("1637:23:24,1637:5:6")
    modern = "(libgpiod) v2" in sh("gpioset --version")
    hold = ["-c", "0", "24=1"] if modern else ["-m", "signal", "0", "24=1"]
    with subprocess.Popen(["gpioset", *hold]) as holder:
        try:
            until(lambda: "gpioset" in sh("gpioinfo"))
            rig.serve(tables("1637:23:24,1637:5:6", 'text = "1"'))
            main, cause = rig.bus.display(), 'GPIO24 is held by "gpioset"; free it or choose another dio'
            assert main.Status == cause
            assert cause in sh("tm163xctl doctor", status=1)
            assert shows(1, "06")
        finally:
            holder.kill()
    until(lambda: main.Online)
    assert shows(0, "06")


def test_the_fault_of_a_missing_forbidden_or_vanishing_controller(rig):
    rig.serve(tables("1637:23:24", 'text = "1"\nkeypad = {}'))
    main = rig.bus.display()
    assert "there is no GPIO controller" in main.Status
    sh("udevadm control --stop-exec-queue; insmod tmrig.ko")
    try:
        until(lambda: "/dev/gpiochip0: Permission denied" in main.Status)
    finally:
        sh("udevadm control --start-exec-queue")
    until(lambda: main.Online)
    assert shows(0, "06")

    poke("key", 0, 0xF7)
    until(main.GetPressed)
    poke("controller", 0, 0)
    try:
        until(lambda: "GPIO controller" in main.Status)
        assert main.GetPressed() == []
        poke("reset")
    finally:
        poke("controller", 0, 1)
    until(lambda: main.Online)
    assert shows(0, "06")


@pytest.mark.parametrize(
    "label, lines, status",
    [
        ("pinctrl-rp1", 'clk = "GPIO23"\ndio = "gpio24"', "ok"),
        ("other", 'clk = 23\ndio = 24\ngpiochip = "OTHER"', "ok"),
        ("other", 'clk = 23\ndio = 24\ngpiochip = "/dev/gpiochip0"', "ok"),
        ("other", 'clk = 23\ndio = 24\ngpiochip = "gpiochip0"', "ok"),
        ("other", "clk = 23\ndio = 24", "ok"),
        ("other", 'clk = 23\ndio = 24\ngpiochip = "x"',
         'no GPIO controller is called "x"; set gpiochip to one of: other'),
        ("other", "clk = 23\ndio = 28", "gpiochip0 has no GPIO 28; use 0 to 27"),
        ("other", 'clk = 23\ndio = "SDA"', 'gpiochip0 has no GPIO called "SDA"; gpioinfo lists the names'),
    ],
)
def test_finding_the_controller_and_its_lines(rig, label, lines, status):
    load("1637:23:24", label=label)
    rig.serve(f'[display.main]\nchip = "tm1637"\n{lines}')
    assert rig.bus.display().Status == status


def test_the_header_is_found_by_label_among_several_controllers(rig):
    sh("insmod decoy.ko label=brcmstb && udevadm settle")
    try:
        (main,) = rig.start("1637:23:24")
        sh("ln -s gpiochip1 /dev/gpiochip4")
        assert main.Online and "tm163xd" in sh("gpioinfo").split("gpiochip1")[1]
    finally:
        sh("rm -f /dev/gpiochip4; systemctl stop tm163xd; rmmod decoy")
