"""tm163xctl pages, beside the real daemon."""

import json
import os
import re
import shutil
import signal
import socket
from pathlib import Path

import pytest
from client import PAGES, until
from sandbox import TOP, frozen, is_sleeping, table


def page(display="main", **keys):
    return f"[[display.{display}.page]]\n" + "".join(f"{key} = {json.dumps(value)}\n" for key, value in keys.items())


def run(box, config):
    main = box.start(config)
    return main, box.ctl_in_background("pages")


def finish(pages):
    """Stops it, and returns its log."""
    pages.terminate()
    log = pages.communicate(timeout=60)[1]
    assert pages.returncode == 0, log
    return log


def texts(log):
    return [entry[2]["Text"] for entry in log if "Text" in entry[2]]


def is_gone(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().split()[2] == "Z"
    except (FileNotFoundError, ProcessLookupError):
        return True


def test_each_kind_and_source_takes_its_turn(box, folder):
    (folder / "28-01").write_bytes("\ufeff21437\r\nsecond line".encode())
    quick = {"for_ms": 100, "scroll_ms": 10}
    main, pages = run(box, table() + "".join([
        page(show="clock", format="%Z", **quick),
        page(show="number", file=f"{folder}/28-*", scale=0.001, decimals=0, suffix="°C", **quick),
        page(show="number", command="echo \"temp=48.3'C\"", **quick),
        page(show="text", source="hostname", **quick),
        page(show="text", command="printf '$(id) %%s'", **quick),
        page(show="number", source="cpu_percent", suffix="P", **quick),
    ]))
    log = main.record("PropertiesChanged")
    wanted = re.escape("|".join(["UTC", "21°C", "48.3", socket.gethostname(), "$(id) %s"])) + r"\|\d+P\|UTC"
    until(lambda: re.search(wanted, "|".join(texts(log))))
    assert finish(pages) == ""
    until(lambda: main.Contents == [])


def test_pages_lie_under_everything(box):
    main, pages = run(box, table() + "".join(page(show="text", value=text, for_ms=100) for text in "AB"))
    until(lambda: main.Text == "B")
    ends = main.record("Finished")
    box.ctl("text", "1")
    for under in "AB":
        until(lambda: main.Contents == [(0, "text", "1"), (0, "page", under)])
    assert (main.Text, ends) == ("1", [])
    assert re.search(r'page [12] "[AB]" under every priority', box.ctl("status").stdout)
    assert 'text "1" at priority 0 covers the display' in box.ctl("doctor").stdout
    for words in (["clear"], ["dismiss", "all"]):
        box.ctl(*words)
        assert main.Text in ("A", "B")


def test_pages_are_not_saved(box):
    main, pages = run(box, table() + page(show="text", value="PAGE"))
    until(lambda: main.Text == "PAGE")
    # Only a state that has this text is sure to have been written while the page was there.
    main.ShowText("later", priority=1)
    until(lambda: box.state.exists() and '"later"' in box.state.read_text())
    assert "PAGE" not in box.state.read_text()


@pytest.mark.parametrize(
    "bad, said",
    [
        ("echo oops >&2; exit 3", "oops"),
        ("echo 7; exit 3", "exit status 3"),
        ("echo warm", '"warm" is not a number'),
        ("true", "it gave nothing"),
        ("echo nan", "not a finite number"),
        ("yes | tr -d '\\n'", "too long"),
    ],
)
def test_a_reading_that_fails_shows_dashes_and_is_logged_once(box, folder, bad, said):
    script, runs = folder / "script", folder / "runs"

    def write(text):
        (folder / "new").write_text(f"echo >>{runs}; {text}")
        os.rename(folder / "new", script)

    write("yes 21")
    main, pages = run(box, table() + page(show="number", command=f". {script}", every_ms=1000))
    until(lambda: main.Text == "21")
    write(bad)
    until(lambda: main.Text == "----")
    count = runs.stat().st_size
    until(lambda: runs.stat().st_size > count)
    assert said in box.ctl("doctor", status=1).stdout
    write("echo 22")
    until(lambda: main.Text == "22")
    assert finish(pages).count(said) == 1


def test_a_hung_reading_holds_up_nothing_and_is_killed_with_its_children(box, folder):
    os.mkfifo(folder / "fifo")
    main, pages = run(box, table() + table("other", dio=5) + "".join([
        page(show="text", file=f"{folder}/fifo", every_ms=3600000, for_ms=100),
        page(show="text", value="A", for_ms=100),
        page("other", show="number", command=f"echo 1; sleep 600 & echo $! >>{folder}/pids; wait", every_ms=300),
    ]))
    log = main.record("PropertiesChanged")
    until(lambda: texts(log).count("A") >= 3 and (folder / "pids").exists())
    until(lambda: len((folder / "pids").read_text().split()) >= 2)
    assert box.bus.display("other").Text == "----"
    assert finish(pages).count("no answer within every_ms, 300ms") == 1
    until(lambda: all(map(is_gone, (folder / "pids").read_text().split())))


def test_it_follows_a_reload_and_ends_when_there_is_nothing_to_do(box):
    steady = table("other", dio=5) + page("other", show="text", value="B")
    main, pages = run(box, table() + page(show="text", value="A") + steady)
    until(lambda: main.Text == "A")
    comings = box.bus.root.record("InterfacesAdded")
    box.reload(table() + page(show="level", value="50%") + steady)
    until(lambda: main.Segments == "36 36 00 00")
    assert comings == []
    box.reload(table() + steady)
    until(lambda: main.Contents == [])
    assert box.bus.display("other").Text == "B"
    box.reload(table())
    assert pages.wait(60) == 0
    box.ctl("pages")


@pytest.mark.parametrize("how", [signal.SIGKILL, signal.SIGTERM])
def test_the_pages_come_back_after_the_daemon_does(box, how):
    main, pages = run(box, table() + page(show="text", value="A"))
    until(lambda: main.Text == "A")
    box.stop(how)
    box.start()
    until(lambda: main.Text == "A")
    assert finish(pages) == ""


def test_a_config_that_was_broken_since_is_waited_out(box):
    config = table() + page(show="text", value="A")
    main = box.start(config)
    box.config.write_text("oops")
    pages = box.ctl_in_background("pages")
    assert "waiting for a reload" in pages.stderr.readline()
    box.config.write_text(config)
    assert "no page has reached the daemon" in box.ctl("doctor", status=1).stdout
    box.reload(config)
    until(lambda: main.Text == "A")
    assert "stop any other tm163xctl pages" in box.ctl("pages", status=69).stderr


@pytest.mark.parametrize("edit", ["oops", table(), table() + page(show="text", value="B")])
def test_after_a_crash_its_service_runs_what_was_last_reloaded(box, edit):
    main = box.start(table() + page(show="text", value="A"))
    for _ in range(2):
        pages = box.spawn("tm163xctl", "--session", "pages", env={"RUNTIME_DIRECTORY": box.folder})
        assert until(lambda: main.Text) == "A"
        box.config.write_text(edit)
        pages.kill()
        until(lambda: main.Text == "")


def test_a_source_that_comes_late_is_not_waited_for_a_whole_period(box, folder):
    main, pages = run(box, table() + page(show="number", file=f"{folder}/late", every_ms=3600000))
    assert "No such file" in pages.stderr.readline()
    (folder / "late").write_text("5\n")
    until(lambda: main.Text == "5")


def test_doctor_tries_each_source_even_if_nothing_runs_them(box, folder):
    box.start(table() + page(show="number", command="echo 5") + page(show="text", file=f"{folder}/none"))
    found = [line for line in box.ctl("doctor", status=1).stdout.splitlines() if line.split()[1] == "pages"]
    assert found == [
        "failed  pages     nothing runs the pages; run: tm163xctl --session pages",
        'ok      pages     main: page 1: command "echo" gives "5"',
        f'failed  pages     main: page 2: file "{folder}/none": No such file or directory',
    ]


def test_doctor_waits_for_a_service_that_is_still_starting(box):
    box.start(table() + page(show="clock"))
    doctor = box.spawn("tm163xctl", "doctor")
    until(lambda: is_sleeping(doctor))
    with frozen(doctor):
        box.ctl_in_background("pages")
        until(lambda: box.bus.has_owner(PAGES))
    assert "tm163x-pages is running" in doctor.communicate(timeout=60)[0]


def test_the_schedule_is_the_daemons_and_a_callers_level_outlives_a_crash(box):
    main = box.start(table(extra='schedule = { "00:00" = 6 }'))
    assert main.Control == 14
    main.SetBrightness(1)
    until(lambda: box.state.exists() and "\nbrightness = 1" in box.state.read_text())
    period = box.state.read_text().split("period")[1]
    box.stop(signal.SIGKILL)
    # Unless midnight has just passed.
    assert box.start().Brightness == 1 or until(lambda: period not in box.state.read_text())


def test_check_config_says_what_the_example_means(box):
    said = box.run("tm163xd", "--check-config", "--config", TOP / "config/examples/clock-thermometer.toml").stdout
    assert said.endswith(
        "  schedule: 07:00 5, 22:30 0\n  page: clock, blink_colon true, for 10s\n"
        '  page: number from command "grep" '
        'match "^.. .. .. .. [1357]f .* t=(-?[0-9]+)" times 0.001 every 30s, '
        'max 84, decimals 1, suffix "°", for 5s\nthe config is ok\n'
    )


def test_a_clock_whose_zone_is_removed_fails_alone_until_that_is_back(box, folder):
    def install_zone():
        shutil.copy("/usr/share/zoneinfo/Asia/Tokyo", folder / "draft")
        os.rename(folder / "draft", folder / "Tokyo")

    install_zone()
    clock = {"show": "clock", "timezone": "Tokyo", "format": "%Z", "blink_colon": True}
    config = table() + page(**clock, for_ms=100) + page(show="text", value="A", for_ms=100)
    main = box.start(config + table("lone", dio=5) + page("lone", **clock | {"format": "%Z%S"}), env={"TZDIR": folder})
    pages, lone = box.spawn("tm163xctl", "--session", "pages", env={"TZDIR": folder}), box.bus.display("lone")
    until(lambda: main.Text == "JST" and lone.Text.startswith("JST"))
    (folder / "Tokyo").unlink()
    log = main.record("PropertiesChanged")
    until(lambda: "----|A|----|A" in "|".join(texts(log)) and lone.Text == "----", 20)
    install_zone()
    until(lambda: main.Text == "JST" and lone.Text.startswith("JST"))
    assert finish(pages).count('main: page 1: timezone names no known zone: "Tokyo"') == 1
