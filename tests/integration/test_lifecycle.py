"""Starting, stopping, logging, and the state that outlives a restart."""

import os
import signal
import time
from pathlib import Path

import pytest
from client import OFFLINE, CallError, until
from sandbox import BUILD, TOP, table
from wire_thread import wire_thread_id


def saved(box):
    return box.state.read_text() if box.state.exists() else ""


def test_systemd_is_told_when_it_is_ready_and_when_it_stops(box):
    with box.notify_socket() as systemd:
        box.start(env={"NOTIFY_SOCKET": systemd.getsockname()})
        assert systemd.recv(64) == b"READY=1"
        box.stop()
        assert systemd.recv(64) == b"STOPPING=1"


def test_a_wrong_config_exits_78(box):
    box.config.write_text(table(extra="brigthness = 1"))
    for flag in ("--session", "--check-config"):
        assert box.run("tm163xd", flag, "--config", box.config, status=78).stderr == (
            f'{box.config}:5: display.main: unknown setting "brigthness"; did you mean "brightness"?\n'
        )
    assert "No such file" in box.run("tm163xd", "--config", box.folder / "no", status=78).stderr
    assert "over 1 MB" in box.run("tm163xd", "--config", "/dev/zero", status=78).stderr
    assert "Usage" in box.run("tm163xd", "--frobnicate", status=64).stderr


def test_the_shipped_config_drives_no_line(box):
    box.start((TOP / "config/tm163xd.toml").read_text(), simulate=False)
    assert not [path for path in box.bus.objects() if "display" in path]


def test_a_missing_controller_is_offline_with_the_cause(box):
    main = box.start(table(extra=f'gpiochip = "{box.folder}/none"'), simulate=False)
    assert not main.Online and "none: No such file or directory" in main.Status
    with pytest.raises(CallError) as refused:
        main.SetText("kept")
    assert (refused.value.name, main.Text) == (OFFLINE, "kept")


def test_refused_realtime_is_one_warning(box):
    drop = ["setpriv", "--bounding-set=-sys_nice"] * (os.getuid() == 0)
    box.start(table(), wrapper=["prlimit", "--rtprio=0", *drop]).SetText("1")
    assert box.log().count("warning") == box.log().count("realtime priority was refused") == 1
    assert "LimitRTPRIO" in box.bus.root.Realtime


@pytest.mark.skipif(len(os.sched_getaffinity(0)) < 2, reason="on one CPU, pinned looks the same as not")
def test_the_wire_thread_alone_is_pinned_until_cpu_is_taken_out(box):
    cpus = os.sched_getaffinity(0)
    box.start(f"daemon = {{ realtime_priority = 0, cpu = {max(cpus)} }}")
    assert os.sched_getaffinity(wire_thread_id(box)) == {max(cpus)}
    assert os.sched_getaffinity(box.daemon.pid) == cpus
    box.reload("daemon = { realtime_priority = 0 }")
    assert os.sched_getaffinity(wire_thread_id(box)) == cpus


def test_the_kernel_is_asked_for_the_cpu_and_refuses_one_that_is_not_there(box):
    """Unlike the test above, this tells on any machine whether `cpu` does anything."""
    box.start("daemon = { realtime_priority = 0, cpu = 1023 }")
    assert box.bus.root.Realtime == "the CPU was refused (Invalid argument): set cpu to one that exists"


def test_the_run_time_of_the_thread_is_capped(box):
    box.start("daemon = { realtime_priority = 0 }")
    limits = Path(f"/proc/{box.daemon.pid}/limits").read_text()
    assert limits.split("Max realtime timeout")[1].split()[:2] == ["500000", "500000"]


def test_journal_lines_have_levels_and_no_control_characters(box):
    box.log_file.touch()
    stream = "{0.st_dev}:{0.st_ino}".format(box.log_file.stat())
    config = table(extra=f'gpiochip = "{box.folder}/\\u001b[2J"')
    box.start(config, simulate=False, env={"JOURNAL_STREAM": stream})
    assert f"<4>main: cannot open {box.folder}/\\x1b[2J" in box.log()
    assert "\033" not in box.log()


def test_a_second_daemon_says_why_it_cannot_run(box, main):
    assert "stop any other tm163xd" in box.run("tm163xd", "--session", "--simulate", status=1).stderr


def test_losing_the_bus_ends_the_daemon_with_its_state_saved(box, main):
    main.SetText("last")
    box.bus_daemon.kill()
    box.ended(1)
    assert "lost the connection to the bus" in box.log() and "warning" not in box.log()
    assert '"last"' in saved(box)


@pytest.mark.parametrize("how", [signal.SIGKILL, signal.SIGTERM])
def test_state_survives_but_not_what_was_held_or_has_expired(box, how):
    main = box.start(table(chip="tm1638"))
    main.SetBrightness(6)
    main.SetIndicator("led8", True)
    main.SetPower(False)
    main.ShowText("held", priority=9, hold=True)
    main.ShowText("brief", priority=8, timeout_ms=3000)
    brief_ends_by = time.monotonic() + 3
    main.ShowNumber(21.5, priority=2, suffix="°")
    main.SetText("base")
    until(lambda: "base" in saved(box))
    box.stop(how)
    assert "held" not in saved(box) and "brief" in saved(box)

    until(lambda: time.monotonic() > brief_ends_by)
    box.start()
    assert main.Contents == [(2, "number", "21.5°"), (0, "text", "base")]
    assert (main.Brightness, main.Power, main.Indicators["led8"]) == (6, False, True)
    main.Dismiss(2)
    main.SetPower(True)
    assert main.Ram == "7c 00 77 00 6d 00 79 00 00 00 00 00 00 00 00 01"


def test_text_that_was_cleared_does_not_come_back_from_the_config(box):
    box.start(table(extra='text = "Hi"')).Clear()
    box.stop()
    assert box.start().Text == ""


def test_state_is_written_at_most_once_a_second(box, main):
    writes = set()

    def churn():
        main.SetText(str(len(writes)))
        if box.state.exists():
            writes.add(box.state.stat().st_mtime)
        return len(writes) == 3

    until(churn)
    first, second, third = sorted(writes)
    # File times come from a clock that ticks every 10 ms at worst.
    assert min(second - first, third - second) > 0.98


@pytest.mark.parametrize("contents", [b"\xff\0junk", b"version = 99", b"", b"version = 1\ndisplay=1"])
def test_unreadable_state_is_one_warning_and_a_clean_start(box, contents):
    box.state.write_bytes(contents)
    assert box.start().Brightness == 3
    assert box.log().count("warning") == box.log().count("saved state is unreadable") == 1


def test_a_call_that_starts_the_daemon_on_a_wrong_config_gets_the_configs_error(box):
    services, address = box.folder / "services", f"unix:path={box.folder}/activating"
    services.mkdir()
    # As under systemd, the bus does not learn that the daemon has failed.
    (services / "org.tm163x.Daemon1.service").write_text(
        "[D-BUS Service]\nName=org.tm163x.Daemon1\n"
        f"Exec=/bin/sh -c '{BUILD}/tm163xd --session --config {box.config}; exit 0'\n"
    )
    settings = (TOP / "scripts/private-bus.conf").read_text()
    (box.folder / "bus.conf").write_text(settings.replace("<policy", f"<servicedir>{services}</servicedir><policy"))
    env = dict.fromkeys(["DBUS_SESSION_BUS_ADDRESS", "DBUS_SYSTEM_BUS_ADDRESS"], address)
    box.spawn(
        "dbus-daemon", "--nofork", "--nosyslog", "--print-address",
        f"--config-file={box.folder}/bus.conf", f"--address={address}", env=env,
    ).stdout.readline()
    box.config.write_text(table(extra="brightness = 9"))
    assert box.ctl("text", "1", env=env, status=78).stderr == (
        f"tm163xctl: {box.config}:5: display.main: brightness must be 0 to 7, not 9\n"
    )
