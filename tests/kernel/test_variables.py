"""Variables under the real unit and bus policy. test_boot.py has the reboot, and test_service.py the upgrade."""

import subprocess
import time
from pathlib import Path

from client import until
from rig import MEMBER, NOBODY, PAGES, button, chip, journal, page, sh, unit

FILE = Path("/var/lib/tm163x-pages/variables")
COUNTER = 'buttons.top = 17\nactions.top = "variable count up"\nvariables.count = 0\n' + page(
    show="number", variable="count"
)


def test_a_button_counts_and_the_count_outlasts_a_kill_and_a_read_only_disk(rig):
    (main,) = rig.start("1637:23:24", COUNTER)
    until(lambda: main.Text == "0" and rig.bus.has_owner("org.tm163x.Actions1"))
    time.sleep(0.5)
    for down in (True, False) * 3:
        button(17, down)
        time.sleep(0.2)
    until(lambda: chip()["ram"].startswith("0000004f") and "count 3" in FILE.read_text())

    pid = unit("MainPID", PAGES)
    sh(f"kill -9 {pid}")
    until(lambda: unit("MainPID", PAGES) not in (pid, "0") and main.Text == "3")

    remount = f"nsenter --mount --target {unit('MainPID', PAGES)} mount -o remount,bind,%s {FILE.parent}"
    sh(remount % "ro")
    sh("tm163xctl variable count 7")
    time.sleep(7)
    assert main.Text == "7" and journal(service=PAGES).count("Read-only file system") == 1
    sh(remount % "rw")
    until(lambda: "count 7" in FILE.read_text())


def test_anyone_may_read_them_but_only_the_group_changes_or_hears_them(rig):
    def listen(user):
        code = """if True:
            from gi.repository import Gio, GLib
            bus = Gio.bus_get_sync(Gio.BusType.SYSTEM)
            bus.signal_subscribe(None, None, "VariableChanged", None, None, 0, lambda *all: print(all[-1], flush=True))
            bus.call_sync("org.freedesktop.DBus", "/", "org.freedesktop.DBus", "GetId", None, None, 0, -1, None)
            print(flush=True)
            GLib.MainLoop().run()"""
        listener = subprocess.Popen([*user.split(), "python3", "-c", code], stdout=subprocess.PIPE, text=True, cwd="/")
        listener.stdout.readline()
        return listener

    (main,) = rig.start("1637:23:24", COUNTER)
    until(lambda: main.Text == "0")
    member, stranger = listen(MEMBER), listen(NOBODY)
    try:
        sh(f"{NOBODY} tm163xctl variable count 9", status=77)
        sh(f"{MEMBER} tm163xctl variable count up")
        assert sh(f"{NOBODY} tm163xctl variable count") == "1\n"
        assert member.stdout.readline() == "('main', 'count', '1')\n"
        time.sleep(1)
    finally:
        member.kill()
        stranger.kill()
    assert stranger.communicate()[0] == ""
