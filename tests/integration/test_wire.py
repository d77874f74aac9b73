"""Faults and load, between the two threads of the real daemon."""

import signal
import socket

import pytest
from client import OFFLINE, CallError, keys_in, until
from flood import flood
from sandbox import NO_ALLOC, table
from wire_thread import stalled_wire_thread


@pytest.mark.parametrize("chip, cause", [("tm1637", "no ACK"), ("tm1638", "no answer")])
def test_an_unplugged_chip_is_told_once_and_gets_its_content_back(box, chip, cause):
    main = box.start(table(chip=chip, extra="refresh_ms = 10") + table("other", dio=5))
    log = main.record("PropertiesChanged")
    main.SetPlugged(False)
    assert until(lambda: log)[0][2] == {"Online": False, "Status": main.Status}
    assert main.Status.startswith(cause) and "GPIO24" in main.Status
    for call in (lambda: main.SetText("1"), lambda: main.SetBrightness(6)):
        with pytest.raises(CallError) as refused:
            call()
        assert (refused.value.name, refused.value.message) == (OFFLINE, "main: " + main.Status)
    box.bus.display("other").SetText("2")

    tries = sum(main.Statistics[name] for name in ("frames", "key_reads"))
    until(lambda: sum(main.Statistics[name] for name in ("frames", "key_reads")) > tries + 3)
    main.SetPlugged(True)
    until(lambda: main.Online)
    assert (main.Ram[:5], main.Control, main.Status) == ("06 00", 14, "ok")
    assert (box.log().count(cause), main.Statistics["failures"]) == (1, 1)


def test_a_refresh_mends_a_brown_out_and_keeps_off_off(box):
    main = box.start(table(extra='text = "1"\nrefresh_ms = 10'))
    main.Reset()
    until(lambda: (main.Ram, main.Control) == ("06 00 00 00 00 00", 11))
    main.SetPower(False)
    main.Reset()
    until(lambda: (main.Ram, main.Control) == ("00 00 00 00 00 00", 3))


def test_statistics_count_frames_and_give_the_rise(box):
    main = box.start(table(extra="refresh_ms = 3600000"))
    before = main.Statistics["frames"]
    main.SetText("1")
    main.SetText("1")
    assert main.Statistics["frames"] == before + 1
    # The simulated lines reach the chip's threshold in 12 us, and the host's in half that.
    assert 6000 <= main.Statistics["rise_ns"] <= 7500


def test_calls_wait_for_the_wire_up_to_a_bound(box):
    main = box.start(table(extra="refresh_ms = 3600000"))
    log, frames = [], main.Statistics["frames"]
    with stalled_wire_thread(box):
        for number in range(1, 1031):
            main.start(log, "SetText", f"{number:04}")
        until(lambda: len(log) == 6)
        assert set(log) == {("reply", "org.freedesktop.DBus.Error.LimitsExceeded")}
        assert main.Text == "1024"
    until(lambda: len(log) == 1030)
    assert set(log[6:]) == {("reply", None)}
    assert (main.Ram, main.Statistics["frames"]) == ("06 3f 5b 66 00 00", frames + 1)


def test_keys_arrive_through_a_flood_and_the_last_text_shows(box, main):
    log = main.record("KeyPressed", "KeyReleased")
    outcomes = flood(
        box.socket, 10000, lambda tenth: (main.PressKey if tenth < 5 else main.ReleaseKey)(1)
    )
    assert outcomes == {"ok": 9500}
    assert keys_in(until(lambda: log[1:] and log)) == [("KeyPressed", 1), ("KeyReleased", 1)]
    assert main.Text == "0500"
    until(lambda: main.Ram == "3f 6d 3f 3f 00 00")


def test_the_watchdog_is_fed_only_while_the_wire_thread_moves(box):
    with box.notify_socket() as systemd:
        box.start("", env={"NOTIFY_SOCKET": systemd.getsockname(), "WATCHDOG_USEC": "60000"})
        assert [systemd.recv(64) for _ in range(5)].count(b"WATCHDOG=1") == 4
        with stalled_wire_thread(box), pytest.raises(socket.timeout):
            systemd.settimeout(0.5)
            for _ in range(20):
                systemd.recv(64)
        systemd.settimeout(60)
        assert systemd.recv(64) == b"WATCHDOG=1"


@pytest.mark.skipif(not NO_ALLOC.exists(), reason="a sanitizer has its own malloc")
def test_the_guard_that_every_test_runs_under_does_catch_an_allocation(box):
    guard = {"LD_PRELOAD": NO_ALLOC, "NO_ALLOC_THREAD": "tm163xd"}
    box.run("tm163xd", "--simulate", "--check-config", env=guard, status=-signal.SIGABRT)
