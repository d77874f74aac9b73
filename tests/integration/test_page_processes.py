"""The child processes of pages: how many, as whom, from which config, and that none is left."""

import os
import signal

import pytest
from client import until
from sandbox import table
from test_pages import is_gone, page

BUS, PAGES = "org.freedesktop.DBus", "org.tm163x.Pages1"


@pytest.mark.parametrize("limit", [1024, 64])
def test_every_page_of_64_displays_is_read_and_then_holds_no_descriptor(box, limit):
    names = [f"d{number}" for number in range(64)]
    box.start("".join(
        table(name, clk=200, dio=number) + page(name, show="number", command="echo 7", every_ms=3600000) * 4
        for number, name in enumerate(names)
    ))
    pages = box.spawn("sh", "-c", f"ulimit -n {limit}; exec tm163xctl --session pages 2>{box.folder}/said")
    until(lambda: box.bus.display(names[0]).Text)
    until(lambda: len(box.readings()) == 256)
    assert all(worked for _, _, worked, _ in box.readings())
    assert len(os.listdir(f"/proc/{pages.pid}/fd")) < 16
    # On a busy machine, a sanitized daemon may take seconds to list 64 displays.
    assert "page" not in (box.folder / "said").read_text()


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGHUP, signal.SIGTERM], ids=lambda how: how.name)
@pytest.mark.parametrize("command", ["doctor", "pages"])
def test_a_signal_leaves_no_process(box, folder, command, how):
    pid_file = folder / "pid"
    box.start(table() + page(show="text", command=f"sleep 60 & echo $! >{pid_file}; wait", every_ms=60000))
    # Under nohup or in a shell's background, the tests inherit signals that are ignored.
    program = box.spawn("env", "--default-signal", "tm163xctl", "--session", command)
    child = int(until(lambda: pid_file.exists() and pid_file.read_text()))
    try:
        program.send_signal(how)
        status = program.wait(60)
        until(lambda: is_gone(child), 10)
        assert status == (0 if command == "pages" else -how)
    finally:
        if not is_gone(child):
            os.kill(child, signal.SIGKILL)


def test_under_nohup_the_pages_outlive_a_sighup(box):
    main = box.start(table() + page(show="text", value="A"))
    pages = box.spawn("nohup", "tm163xctl", "--session", "pages")
    until(lambda: main.Text == "A")
    pages.send_signal(signal.SIGHUP)
    box.reload(table() + page(show="text", value="B"))
    until(lambda: main.Text == "B")


@pytest.mark.skipif(os.geteuid() != 0, reason="only root can run anything as root")
def test_doctor_runs_no_command_as_root(box):
    box.start(table() + page(show="text", command="echo $(id -u) $(id -G)"))
    ids = box.ctl("doctor", status=1).stdout.split(' gives "')[1].split('"')[0].split()
    assert ids and "0" not in ids


@pytest.mark.parametrize("stopped", ["before its start", "while it runs"])
def test_sigterm_does_not_wait_for_a_stopped_daemon(box, folder, stopped):
    """A call to the stopped daemon takes 25 s to time out."""
    runs = folder / "runs"
    main = box.start(table() + page(show="number", command=f"echo >>{runs}; wc -l <{runs}", every_ms=100))
    try:
        if stopped == "before its start":
            box.daemon.send_signal(signal.SIGSTOP)
            pages = box.ctl_in_background("pages")
            until(lambda: PAGES in box.bus.call("/", BUS, "ListNames", name=BUS)[0])
        else:
            pages = box.ctl_in_background("pages")
            until(lambda: main.Text.isdigit())
            box.daemon.send_signal(signal.SIGSTOP)
            count = runs.stat().st_size
            until(lambda: runs.stat().st_size > count + 2)
        pages.terminate()
        assert pages.wait(10) == 0
    finally:
        box.daemon.send_signal(signal.SIGCONT)


@pytest.mark.parametrize("as_service", [False, True])
def test_an_edit_runs_only_once_the_daemon_has_accepted_it(box, folder, as_service):
    main = box.start(table() + page(show="text", value="A"))
    edit = table() + page(show="text", command=f"touch {folder}/ran; echo edit ran >&2; false")
    box.config.write_text(edit)
    pages = box.spawn("tm163xctl", "--session", "pages", env={"RUNTIME_DIRECTORY": folder} if as_service else {})
    assert "has been edited since the daemon read it; run: tm163xctl reload" in pages.stderr.readline()
    assert (main.Contents, (folder / "ran").exists()) == ([], False)
    box.reload(edit)
    assert "edit ran" in pages.stderr.readline()


@pytest.mark.parametrize("command", [
    "timeout 600 {} | cat", "setsid {} | cat", "(timeout 600 {} &); sleep 600", "timeout 600 {} & sleep 0.1; echo 1",
])
def test_what_leaves_the_process_group_of_a_command_ends_with_it_too(box, folder, command):
    pids = folder / "pids"
    sleeper = f"sh -c 'echo $$ >>{pids}; exec sleep 30'"
    box.start(table() + page(show="text", command=command.format(sleeper), every_ms=300))
    box.ctl_in_background("pages")
    first = until(lambda: pids.exists() and pids.read_text().split())[0]
    until(lambda: is_gone(first), 10)
