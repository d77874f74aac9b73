"""Which pages show: stay, when, being empty, and what doctor says of each."""

import ctypes
import json
import os
import re
import signal
import subprocess
import time

import pytest
from client import until
from sandbox import table
from test_pages import finish, page, run, texts

needs_mounts = pytest.mark.skipif(
    subprocess.run(["unshare", "--mount", "true"], capture_output=True).returncode != 0,
    reason="it needs a mount namespace of its own",
)


def with_mounts(mounts, *command):
    """A command that sees each folder in `mounts` in place of the system's. Nothing else does."""
    script = "".join(f"mount --bind {source} {target}; " for target, source in mounts.items())
    return "unshare", "--mount", "sh", "-ec", script + 'exec "$@"', "sh", *command


def reasons(box):
    checks = json.loads(box.ctl("doctor", "--json").stdout)["checks"]
    return [check["notes"][-1] for check in checks if "notes" in check]


def put(path, text):
    path.with_name("new").write_text(text)
    os.rename(path.with_name("new"), path)


@pytest.mark.parametrize("source", ["file", "command"])
def test_a_page_with_nothing_to_say_is_skipped(box, folder, source):
    (folder / "empty").touch()
    silent = {"file": f"{folder}/empty"} if source == "file" else {"command": "true"}
    main, pages = run(box, table() + "".join([
        page(show="text", value="A", for_ms=100), page(show="text", **silent, for_ms=100),
        page(show="text", value="B", for_ms=100),
    ]))
    log = main.record("PropertiesChanged")
    until(lambda: "ABABAB" in "".join(texts(log)), 20)
    assert reasons(box)[1] == "not showing: it is empty"
    assert finish(pages) == ""


def test_with_no_page_left_the_display_is_blank(box, folder):
    put(folder / "note", "Hi\n")
    main, _ = run(box, table() + page(show="text", file=f"{folder}/note", every_ms=100))
    until(lambda: main.Text == "Hi")
    put(folder / "note", "")
    until(lambda: main.Contents == [], 20)
    assert main.Segments == "00 00 00 00"
    assert reasons(box) == ["not showing: it is empty"]
    put(folder / "note", "Ho\n")
    until(lambda: main.Text == "Ho")


def test_a_staying_page_lies_over_the_turns(box, folder):
    put(folder / "note", "")
    main, _ = run(box, table(chip="tm1638") + "".join([
        page(show="text", value="1111", stay=True, width=4),
        page(show="text", value="77777777", for_ms=100),
        page(show="text", value="0000", at=4, for_ms=100),
        page(show="text", file=f"{folder}/note", every_ms=100, stay=True, at=3, width=2),
    ]))
    for right in ["07 07 07 07", "3f 3f 3f 3f"] * 2:
        until(lambda: main.Segments == "06 06 06 06 " + right)
    put(folder / "note", "88")
    until(lambda: main.Segments == "06 06 06 7f 7f 07 07 07")
    said = reasons(box)
    assert (said[0], said[3]) == ("it stays, but it is covered by page 4", "showing: it stays")
    put(folder / "note", "")
    until(lambda: main.Segments == "06 06 06 06 07 07 07 07")


def test_staying_pages_follow_a_reload_a_restart_and_the_end_of_the_service(box):
    pieces = [page(show="text", value="1", stay=True, at=digit, width=1) for digit in range(3)]
    main, pages = run(box, table() + "".join(pieces) + page(show="text", value="8888"))
    until(lambda: main.Segments == "06 06 06 7f")
    box.reload(table() + "".join(pieces[1:]))
    until(lambda: main.Segments == "00 06 06 00" and len(main.Contents) == 2)
    box.stop(signal.SIGKILL)
    box.start()
    until(lambda: main.Segments == "00 06 06 00")
    assert finish(pages) == ""
    until(lambda: main.Contents == [])


def test_doctor_says_why_each_page_is_not_showing(box):
    other_day = time.strftime("%a", time.gmtime(time.time() + 3 * 86400))
    main, _ = run(box, table() + "".join([
        page(show="text", value="A", for_ms="1h"), page(show="clock"), page(show="clock", when=other_day),
    ]))
    until(lambda: main.Text == "A")
    assert reasons(box) == [
        "showing: it is its turn", "not showing: it waits for its turn",
        f'not showing: the time is outside when = "{other_day}"',
    ]
    main.ShowText("1", priority=4)
    assert reasons(box)[0] == "it is its turn, but it is covered by the text at priority 4"
    main.SetPower(False)
    assert reasons(box)[0].endswith("priority 4, and the display is off")
    main.Dismiss(4)
    assert reasons(box)[0] == "it is its turn, but the display is off"


def test_when_opens_by_itself(box):
    main = box.start(table() + "".join([
        page(show="text", value="A", when="06:00-07:00"), page(show="text", value="B", when="07:00-09:00"),
    ]))
    # A time zone in which it is now four seconds to seven.
    ahead = (7 * 3600 - 4 - int(time.time())) % 86400
    log = main.record("PropertiesChanged")
    box.spawn("tm163xctl", "--session", "pages", env={"TZ": time.strftime("XXX-%H:%M:%S", time.gmtime(ahead))})
    until(lambda: "B" in texts(log))
    assert (time.time() + ahead) % 86400 >= 7 * 3600
    assert texts(log) in (["A", "B"], ["B"])


@needs_mounts
def test_when_follows_a_new_time_zone_at_once(box):
    hour = time.gmtime().tm_hour
    window = f"{(hour + 8) % 24:02}:00-{(hour + 12) % 24:02}:00"
    main = box.start(table() + page(show="text", value="A") + page(show="text", value="B", stay=True, when=window))
    etc = box.folder / "etc"
    etc.mkdir()
    (etc / "localtime").symlink_to("/usr/share/zoneinfo/UTC")
    box.spawn(*with_mounts({"/etc": etc}, "env", "-u", "TZ", "tm163xctl", "--session", "pages"))
    until(lambda: main.Text == "A")
    (etc / "new").symlink_to("/usr/share/zoneinfo/Asia/Tokyo")
    os.rename(etc / "new", etc / "localtime")
    until(lambda: main.Text == "B")


def kernel_clock_is_synchronised():
    """ntp_gettime() fills in two longs of time, and then the greatest error in microseconds."""
    fields = (ctypes.c_long * 16)()
    ctypes.CDLL(None).ntp_gettime(fields)
    return fields[2] < 16_000_000


@needs_mounts
def test_doctor_warns_of_the_time_on_a_pi_with_no_clock_chip(box, main):
    model, flag = box.folder / "sys/firmware/devicetree/base/model", box.folder / "run/systemd/timesync/synchronized"
    for path in (model, flag):
        path.parent.mkdir(parents=True)
    model.write_text("Raspberry Pi 3 Model B Rev 1.2\0")
    doctor = with_mounts({"/sys": box.folder / "sys", "/run": box.folder / "run"}, "tm163xctl", "--session", "doctor")
    before_ntp = "ok +clock" if kernel_clock_is_synchronised() else "warning clock +the time may be wrong"
    assert re.search(before_ntp, box.run(*doctor).stdout)
    flag.touch()
    assert re.search("ok +clock", box.run(*doctor).stdout)


NIGHT = 'schedule = { "00:00" = "off" }\nbrightness = 1'


def test_a_page_that_wakes_the_display_does_not_wake_it_for_dashes(box, folder):
    main, _ = run(box, table(extra=NIGHT) + page(show="text", file=f"{folder}/alarm", wake=True, every_ms=100))
    until(lambda: main.Text == "----")
    assert not main.Lit
    put(folder / "alarm", "FIrE")
    until(lambda: main.Text == "FIrE" and main.Lit)


def test_a_page_beside_one_that_wakes_is_lit_at_its_brightness(box):
    alarm = page(show="text", value="AL", stay=True, width=2, wake=True, brightness=7)
    main, _ = run(box, table(extra=NIGHT) + alarm + page(show="text", value="12", stay=True, at=2))
    until(lambda: len(main.Contents) == 2)
    assert main.Control == 8 + 7
    assert reasons(box) == ["showing: it stays"] * 2
