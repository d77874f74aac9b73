"""The unit, the bus policy and the package, under the real systemd."""

import os
import re
import struct
import subprocess
import time
from pathlib import Path

import pytest
from client import NAME, until
from rig import CONFIG, MEMBER, NOBODY, chip, journal, load, page, poke, sh, tables, unit

MAIN = f"{NAME} /org/tm163x/display/main org.tm163x.Display1"


def test_it_runs_unprivileged_with_a_realtime_thread_and_locked_memory(rig):
    rig.start("1637:23:24")
    process = Path("/proc", unit("MainPID"))
    status = dict(line.split(":", 1) for line in (process / "status").read_text().splitlines())
    threads = {
        (task / "comm").read_text().strip(): (
            os.sched_getscheduler(int(task.name)), os.sched_getparam(int(task.name)).sched_priority,
        )
        for task in (process / "task").iterdir()
    }
    assert threads == {"tm163xd": (os.SCHED_OTHER, 0), "tm163x-wire": (os.SCHED_FIFO, 40)}
    assert process.owner() == "tm163x" and int(status["CapEff"], 16) == 0
    assert int(status["VmLck"].split()[0]) >= int(status["VmRSS"].split()[0])
    assert journal("-p warning") == "" and journal("-p info") == "main: online\n"


def test_the_unit_is_hardened():
    verdict = sh("systemd-analyze security tm163xd.service").splitlines()[-1]
    print(verdict)
    assert float(re.search(r": (\d+\.\d) ", verdict)[1]) <= 1.5


def test_a_stop_blanks_or_keeps_and_leaves_the_lines_high(rig):
    rig.start("1637:23:24,1637:5:6", 'text = "1"', 'text = "1"\non_exit = "keep"')
    sh("systemctl stop tm163xd")
    assert [(chip(n)["ram"][:2], chip(n)["on"], chip(n)["idle"]) for n in (0, 1)] == [
        ("00", 0, 1), ("06", 1, 1),
    ]


def test_a_call_starts_the_service(rig):
    load("1637:23:24")
    CONFIG.write_text(tables("1637:23:24"))
    sh(f"{MEMBER} busctl call {MAIN} SetText s 12:34")
    assert chip()["ram"] == "06db4f660000"


def test_a_wrong_config_touches_no_line_and_is_not_retried():
    load("1637:23:24")
    CONFIG.write_text(tables("1637:23:24") + "[display.b]\nchip = 'tm1637'\nclk = 5\ndio = 24")
    sh("systemctl start tm163xd", status=1)
    time.sleep(5)
    found = unit("ExecMainStatus"), unit("NRestarts"), chip()["calls"], journal("-p err")
    sh("systemctl reset-failed; rmmod tmrig")
    assert found[:3] == ("78", "0", 0)
    assert found[3].startswith("/etc/tm163xd.toml:9: display.b: dio is GPIO24, which is already")


def test_with_a_wrong_config_each_command_gives_its_error(rig):
    CONFIG.write_text(tables("1637:23:24", "brightness = 9"))
    for command in ("text 1", "status", "clock"):
        assert "tm163xd.toml:5: display.main: brightness" in sh(f"{MEMBER} tm163xctl {command}", status=78)
        until(lambda: unit("ActiveState") == "failed")
    assert "brightness must be" in sh(f"{MEMBER} busctl call {MAIN} SetText s 1", status=1)
    until(lambda: unit("ActiveState") == "failed")
    CONFIG.write_text(tables("1637:23:24"))
    assert "no GPIO controller" in sh(f"{MEMBER} tm163xctl text 1", status=75)


def test_systemctl_reload_applies_a_good_file_and_reports_a_bad_one(rig):
    load("1637:23:24,1637:23:6")
    steady = tables("1637:23:24", "refresh_ms = 3600000")
    rig.serve(steady)
    pid, frames = unit("MainPID"), chip()["frames"]
    CONFIG.write_text(steady + "[display.b]\nchip = 'tm1637'\nclk = 23\ndio = 6\ntext = '1'")
    sh("systemctl reload tm163xd")
    until(lambda: chip(1)["ram"].startswith("06"))
    CONFIG.write_text(steady + "oops = 1")
    sh("systemctl reload tm163xd", status=1)
    assert 'unknown setting "oops"' in journal("-p err")
    CONFIG.write_text(steady)
    sh("systemctl reload tm163xd")
    assert (chip(1)["on"], chip(0)["frames"], unit("MainPID")) == (0, frames, pid)
    rig.bus.display().SetText("1")


@pytest.mark.parametrize("how", ["kill -9 {}", "kill -STOP {}", "systemctl restart tm163xd"])
def test_content_survives_a_crash_a_hang_and_a_restart(rig, how):
    (main,) = rig.start("1637:23:24", "refresh_ms = 3600000")
    main.SetText("12:34")
    main.SetBrightness(6)
    time.sleep(1.5)
    pid = unit("MainPID")
    poke("reset")
    sh(how.format(pid))
    time.sleep(40 if "STOP" in how else 0)
    until(lambda: chip()["on"] and rig.bus.daemon_runs(), 300)
    assert (chip()["ram"], chip()["brightness"]) == ("06db4f660000", 6)
    assert unit("MainPID") != pid and "tmpfs" in sh("stat -f -c %T /run/tm163xd/state.toml")


@pytest.mark.same_on_each_release
def test_an_idle_daemon_keeps_the_watchdog_fed(rig):
    rig.start("1637:23:24", "refresh_ms = 3600000")
    pid = unit("MainPID")
    time.sleep(100)
    assert unit("MainPID") == pid


SUBSCRIBER = """
import sys; sys.path.insert(0, "tests/support")
from client import *
main = Connection("unix:path=/run/dbus/system_bus_socket").display()
log = main.record("KeyPressed", "KeyReleased", "PropertiesChanged")
print(flush=True)
until(lambda: log and log[-1][0] == "PropertiesChanged")
print(*[entry[0] for entry in log])
"""


def test_only_group_gpio_may_call_or_hear_keys(rig):
    (main,) = rig.start("1637:23:24", "keypad = {}")
    assert sh(f"{NOBODY} busctl get-property {MAIN} Chip") == 's "tm1637"\n'
    assert "SetText" in sh(f"{NOBODY} busctl introspect {MAIN}")
    assert "main: tm1637" in sh(f"{NOBODY} tm163xctl status")
    for command in ("text 1", "keys", "reload"):
        assert "join group gpio" in sh(f"{NOBODY} tm163xctl {command}", status=77)
    assert "not in group gpio" in sh(f"{NOBODY} tm163xctl doctor", status=1)
    bus = "org.freedesktop.DBus"
    assert "denied" in sh(f"{MEMBER} busctl call {bus} / {bus} RequestName su {NAME} 0", status=1)
    assert main.Text == ""

    subscribers = [
        subprocess.Popen([*user.split(), "python3", "-Bc", SUBSCRIBER], stdout=subprocess.PIPE, text=True)
        for user in (NOBODY, MEMBER)
    ]
    assert [each.stdout.readline() for each in subscribers] == ["\n", "\n"]
    rig.tap(main, 0, 0xF7, 0xFF)
    sh(f"{MEMBER} tm163xctl text 1")
    assert [each.communicate()[0] for each in subscribers] == [
        "PropertiesChanged\n", "KeyPressed KeyReleased PropertiesChanged\n",
    ]


def test_only_root_switches_the_debug_log_which_shows_calls_and_faults(rig):
    (main,) = rig.start("1637:23:24")
    pid = unit("MainPID")
    assert sh(f"{MEMBER} systemctl service-log-level tm163xd") == "info\n"
    assert sh("systemctl service-log-target tm163xd") == "journal\n"
    for user in (MEMBER, NOBODY):
        assert "denied" in sh(f"{user} systemctl service-log-level tm163xd debug", status=1)

    sh("systemctl service-log-level tm163xd debug")
    main.SetText("1")
    poke("glitch", 0, 1)
    main.SetText("2")
    debug = journal("-p debug..debug")
    assert f"(PID {os.getpid()}): org.tm163x.Display1.SetText on {main.path}" in debug
    assert "main: retrying, try 2 of 4, after: no ACK" in debug and "main: measured the wires" in debug

    sh("systemctl service-log-level tm163xd info")
    main.SetBrightness(1)
    assert "SetBrightness" not in journal() and unit("MainPID") == pid


def test_a_forged_signal_is_not_passed_on(rig):
    (main,) = rig.start("1637:23:24", "keypad = {}")
    log = main.record("KeyPressed", "Finished")
    forge = f"{MEMBER} busctl emit --destination={rig.bus.bus.get_unique_name()} {main.path}"
    sh(f"{forge} org.tm163x.Keypad1 KeyPressed y 1; {forge} org.tm163x.Display1 Finished y 2")
    sh(f"{forge} org.example.Unguarded Finished y 3")
    main.ShowText("real", timeout_ms=1)
    until(lambda: len(log) >= 2)
    assert log == [("Finished", 3), ("Finished", 0, "timeout")]


def test_doctor_passes_a_healthy_setup(rig):
    rig.start("1637:23:24", rise_ns=120000)
    report = sh(f"{MEMBER} tm163xctl doctor")
    assert [line.split()[:2] for line in report.splitlines()] == [
        ["ok", check] for check in "service policy group calls config realtime lines lines ack rise".split()
    ]
    assert "GPIO23 is held by tm163xd" in report and re.search(r"high in 6\d\.\d us", report)


@pytest.mark.same_on_each_release
def test_a_clock_follows_a_stepped_time_and_a_new_time_zone(rig):
    (main,) = rig.start("1637:23:24")
    boot = time.time() - time.monotonic()
    sh("date -s '2026-06-01 10:00:00Z'")
    main.ShowClock()
    assert main.Text == "10:00"
    sh("date -s '2026-06-01 07:30:00Z'")
    until(lambda: main.Text == "07:30", 20)
    sh("ln -sf /usr/share/zoneinfo/Asia/Kathmandu /etc/localtime")
    until(lambda: main.Text == "13:15", 20)
    changes = main.record("PropertiesChanged")
    time.sleep(60 - time.time() % 60)
    assert until(lambda: changes, 20)[0][2]["Text"] == "13:16"
    sh(f"ln -sf /usr/share/zoneinfo/UTC /etc/localtime; date -s @{boot + time.monotonic()}")


def test_the_keypad_is_an_input_device_only_with_the_drop_in(rig):
    def devices():
        names = Path("/sys/class/input").glob("event*/device/name")
        return [name.parents[1].name for name in names if name.read_text() == "tm163xd main\n"]

    (main,) = rig.start("1637:23:24", 'keypad.input = { 1 = "KEY_VOLUMEUP" }')
    assert "install the uinput drop-in" in journal("-p warning") and not devices()

    manual = Path("/usr/share/doc/tm163xd/config.md")
    steps = re.search(r"```sh\n([^`]*uinput[^`]*)```", manual.read_text())[1]
    try:
        sh("set -e\n" + steps.replace("sudo ", ""))
        until(devices)
        # Where the service has just loaded uinput, udev may not have granted it yet.
        sh("chgrp root /dev/uinput; systemctl restart tm163xd")
        assert not devices()
        sh("udevadm trigger --settle --sysname-match=uinput")
        with open("/dev/input/" + until(devices)[0], "rb", buffering=0) as device:
            rig.tap(main, 0, 0xF7, 0xFF)
            poke("key", 0, 0xF6)
            events = []
            while (115, 0) not in events:
                kind, code, value = struct.unpack("16xHHi", device.read(24))
                events += [(code, value)] * (kind == 1)
                if value == 2:
                    poke("key", 0, 0xFF)
        assert (events[0], set(events[1:-1])) == ((115, 1), {(115, 2)})
    finally:
        sh("rm -r /etc/systemd/system/tm163xd.service.d /etc/udev/rules.d/60-tm163xd-uinput.rules")


def test_the_package_upgrades_and_purges(rig):
    sh("tm163x-grant power")
    (main,) = rig.start("1637:23:24", "variables.count = 0\n" + page(show="clock", on_start="brightness 6"))
    main.SetText("12:34")
    until(lambda: main.Brightness == 6)
    sh("tm163xctl variable count 42")
    main.SetBrightness(1)
    config, pid, actions_pid = CONFIG.read_text(), unit("MainPID"), unit("MainPID", "tm163x-actions")
    sh(
        "dpkg-deb -R tm163xd.deb next && sed -i '/^Version/s/$/+1/' next/DEBIAN/control && "
        "dpkg-deb -Znone -b next next.deb && dpkg -i next.deb </dev/null"
    )
    assert CONFIG.read_text() == config and unit("MainPID") not in (pid, "0")
    assert (main.Text, chip()["ram"], chip()["on"]) == ("12:34", "06db4f660000", 1)
    # The actions are new too, keep their grant, and do not run the hook again.
    until(lambda: unit("MainPID", "tm163x-actions") not in (actions_pid, "0"))
    time.sleep(2)
    assert main.Brightness == 1 and "power.conf" in unit("DropInPaths", "tm163x-actions")
    assert sh("tm163xctl variable count") == "42\n"

    sh("dpkg --purge tm163xd")
    assert chip()["on"] == 0 and not rig.bus.daemon_runs()
    assert sh("find /etc /usr /run -path /run/systemd -prune -o -name '*tm163x*' -print") == ""
    assert list(Path("/var/lib").glob("tm163x*")) == []

    # A first install starts the service, and drives no line.
    poke("zero")
    sh("dpkg -i tm163xd.deb")
    assert (unit("ActiveState"), unit("UnitFileState"), chip()["calls"]) == ("active", "enabled", 0)
