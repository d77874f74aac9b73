"""Pages, from the boot that tests/kernel/run has prepared. This file runs first."""

import ctypes
import fcntl
import re
import socket
import struct
import time
from pathlib import Path

import pytest
from client import NAME, until
from rig import CONFIG, PAGES, chip, load, page, sh, tables, unit


def add_default_route():
    """The guest has no network card, so it leads to the loopback interface."""
    anywhere, device = struct.pack("H14x", socket.AF_INET), ctypes.create_string_buffer(b"lo")
    route = struct.pack("L16s16s16sHhLPhPLLH", 0, *[anywhere] * 3, 1, 0, 0, 0, 0, ctypes.addressof(device), 0, 0, 0)
    with socket.socket(socket.AF_INET, socket.SOCK_DGRAM) as handle:
        fcntl.ioctl(handle, 0x890B, route.ljust(128, b"\0"))


@pytest.mark.skipif(not Path("/var/lib/temperature").exists(), reason="tests/kernel/run has not rebooted")
def test_pages_run_from_boot_with_no_command_typed(rig):
    until(lambda: unit("ActiveState", PAGES) == "active")
    load("1637:23:24")
    add_default_route()
    main = rig.bus.display()
    log = main.record("PropertiesChanged")
    until(lambda: re.search(
        r"\d\d:\d\d 21°C 127.0.0.1 \d\d:\d\d", " ".join(entry[2]["Text"] for entry in log if "Text" in entry[2])
    ))
    until(lambda: chip()["ram"] == "5b0663390000")
    assert (chip()["on"], chip()["brightness"]) == (1, 6)
    assert 'page 3: ip_address gives "127.0.0.1"' in sh("tm163xctl doctor")
    assert sh("tm163xctl variable count") == "42\n"


@pytest.mark.skipif(not Path("/var/lib/true-time").exists(), reason="tests/kernel/run has not rebooted")
def test_an_unset_clock_blinks_and_starts_no_open_page_until_the_time_is_set(rig):
    def is_blinking():
        seen = set()
        for _ in range(12):
            seen.add(chip()["ram"] == "00" * 6)
            time.sleep(0.1)
        return seen == {True, False}

    started = Path("/var/lib/tm163x-actions/started")
    load("1637:23:24")
    # The test before this one has stopped the daemon, which must change nothing.
    sh("systemctl start tm163xd; tm163xctl clock")
    until(lambda: rig.bus.has_owner("org.tm163x.Actions1") and chip()["on"])
    assert is_blinking()
    assert "nothing has set the time" in sh("tm163xctl status")
    assert "until the clock has been set" in sh("tm163xctl doctor", status=None)
    assert not started.exists()

    sh("date --set @$(cat /var/lib/true-time)")
    until(started.exists)
    assert not is_blinking()
    sh("systemctl stop tm163xd; systemctl start tm163xd")
    assert "nothing has set the time" not in sh("tm163xctl status")
    # A stop that cancels a service's start would leave the bus waiting for it in the next test.
    until(lambda: rig.bus.has_owner("org.tm163x.Actions1") and rig.bus.has_owner("org.tm163x.Pages1"))
    started.unlink()


def test_pages_start_and_end_with_a_reload_and_survive_a_kill_of_either_process(rig):
    (main,) = rig.start("1637:23:24")
    assert unit("MainPID", PAGES) == "0"
    for text, ram in [("1", "06"), ("2", "5b")]:
        CONFIG.write_text(tables("1637:23:24") + page(show="text", value=text))
        sh("systemctl reload tm163xd")
        until(lambda: chip()["ram"].startswith(ram))

    for service in (PAGES, "tm163xd"):
        pid = unit("MainPID", service)
        sh(f"kill -9 {pid}")
        until(lambda: unit("MainPID", service) not in (pid, "0") and rig.bus.daemon_runs())
        until(lambda: main.Text == "2" and chip()["ram"].startswith("5b"))

    sh(f"systemctl stop {PAGES}")
    sh(re.search("run: sudo (.*)", sh("tm163xctl doctor", status=1))[1])
    until(lambda: main.Text == "2")

    CONFIG.write_text(tables("1637:23:24"))
    sh("systemctl reload tm163xd")
    until(lambda: unit("ActiveState", PAGES) == "inactive")
    assert main.Contents == []


def test_stopping_the_daemon_stops_the_pages_for_good(rig):
    (main,) = rig.start("1637:23:24", page(show="clock", for_ms=100) + page(show="text", value="1", for_ms=100))
    until(lambda: main.Text == "1")
    sh("systemctl stop tm163xd")
    time.sleep(3)
    assert (unit("ActiveState"), unit("ActiveState", PAGES)) == ("inactive", "inactive")


def test_a_command_sees_no_root_and_cannot_own_the_daemons_name(rig):
    bus = "org.freedesktop.DBus"
    commands = [
        ("id -un", f'"{PAGES}"'),
        ("id -Gn", f'"{PAGES} video"'),
        ("grep CapEff /proc/self/status | cut -f2", "0" * 16),
        (f"busctl call {bus} / {bus} RequestName su {NAME} 0 2>&1; true", "denied"),
        (f"busctl call {NAME} /org/tm163x {NAME} Reload 2>&1; true", "denied"),
        ("head -c1 /dev/gpiochip0 2>&1; true", "cannot open"),
        ("touch /var/tmp/x 2>&1; true", "Read-only"),
        ("python3 -c 'import socket; print(socket.socket().fileno())'", '"3"'),
    ]
    rig.start("1637:23:24", "".join(page(show="text", command=each, every_ms=60000) for each, _ in commands))

    def readings():
        if "Pages1" in sh("busctl list --acquired"):
            rows = rig.bus.call("/org/tm163x/pages", "org.tm163x.Pages1", "GetReadings", name="org.tm163x.Pages1")[0]
            return len(rows) == len(commands) and [row[3].split(" gives ")[-1] for row in rows]

    found = until(readings)
    assert all(part in each for (_, part), each in zip(commands, found)), found
    verdict = sh(f"systemd-analyze security {PAGES}.service").splitlines()[-1]
    assert float(re.search(r": (\d+\.\d) ", verdict)[1]) <= 2.5, verdict

    # Nor does root's own doctor run one as root.
    sh(f"systemctl stop {PAGES}")
    CONFIG.write_text(tables("1637:23:24", page(show="text", command="id -un")))
    assert f'gives "{PAGES}"' in sh("tm163xctl doctor", status=1)


@pytest.mark.same_on_each_release
def test_the_schedule_follows_a_stepped_clock_and_a_new_zone(rig):
    boot = time.time() - time.monotonic()
    sh("date -s '2026-06-01 06:59:50Z'")
    try:
        rig.start("1637:23:24", 'schedule = { "07:00" = 5, "12:00" = 1, "23:00" = "off" }')
        until(lambda: (chip()["on"], chip()["brightness"]) == (1, 5), 20)
        sh("ln -sf /usr/share/zoneinfo/Asia/Tokyo /etc/localtime")
        until(lambda: chip()["brightness"] == 1, 20)
        sh("date -s '2026-06-01 15:00:00Z'")
        until(lambda: not chip()["on"], 20)
    finally:
        sh(f"ln -sf /usr/share/zoneinfo/UTC /etc/localtime; date -s @{boot + time.monotonic()}")
