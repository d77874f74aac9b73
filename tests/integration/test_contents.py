"""What is on a display: listing it, limiting it, and waiting for it."""

import json
import re
import signal

import pytest
from client import LIMITS, CallError, until
from sandbox import table


def test_a_forgotten_priority_can_be_found_and_removed(box, main):
    main.SetText("1")
    main.ShowNumber(2.5, priority=37)
    main.ShowTimer(36000, priority=9)
    assert [entry[:2] for entry in main.Contents] == [(37, "number"), (9, "timer"), (0, "text")]
    assert main.Contents[1][2] in ("10h", "9h59")
    assert '  contents:   number "2.5" at priority 37\n' in box.ctl("status").stdout
    assert 'warning contents  main: number "2.5" at priority 37 covers' in box.ctl("doctor").stdout

    log = main.record("Finished")
    box.ctl("dismiss", "all")
    assert (main.Contents, main.Ram) == ([], "00 00 00 00 00 00")
    assert sorted(until(lambda: log[2:] and log)) == [("Finished", n, "dismissed") for n in (0, 9, 37)]


def test_a_change_to_covered_content_is_announced_and_a_repeat_of_it_is_not(main):
    main.ShowText("top", priority=9)
    log = main.record("PropertiesChanged")
    for text in "112":
        main.SetText(text)
    main.SetBrightness(1)
    assert [entry[2:] for entry in until(lambda: log[2:] and log)] == [
        ({}, ["Contents"]), ({}, ["Contents"]), ({"Brightness": 1}, []),
    ]


def test_all_displays_share_one_budget(box):
    box.start(table("a") + table("b", dio=5))
    a, b = map(box.bus.display, "ab")
    # Each counts 4096 bytes of text, 512 for itself and 64 for its option, out of 512 kB.
    for priority in range(112):
        (a, b)[priority % 2].ShowText("x" * 4096, priority=priority)
    with pytest.raises(CallError) as refused:
        a.ShowText("y" * 4096, priority=255)
    assert refused.value.name == LIMITS and "512 kB" in refused.value.message
    assert a.Contents[0][0] == 110
    a.ShowText("y" * 4096, priority=110)
    b.Dismiss(1)
    a.ShowText("y" * 4096, priority=255)


def test_a_saved_state_beyond_the_budget_opens_whole(box):
    head = 'version = 1\n[display.main]\nconfigured_brightness = 3\nconfigured_text = ""\nbrightness = 3\n'
    box.state.write_text(head + "power = true\nindicators = []\n" + "".join(
        f'[[display.main.content]]\nkind = "text"\nstarted_usec = 1\ntext = "{"x" * 4096}"\nvalue = "0"\n'
        f"frames = []\nframe_ms = 0\noptions = {{ priority = {priority} }}\n"
        for priority in range(256)
    ))
    main = box.start(table())
    main.ShowText("short", priority=255)
    assert len(main.Contents) == 256


@pytest.mark.parametrize("how", [signal.SIGKILL, signal.SIGTERM])
def test_wait_carries_on_through_a_restart(box, main, how):
    waiter = box.ctl_in_background("timer", "1h", "--wait", "--json")
    until(lambda: box.state.exists() and "timer" in box.state.read_text())
    box.stop(how)
    box.start().Dismiss(0)
    assert json.loads(waiter.communicate(timeout=60)[0]) == {"ok": True, "reason": "dismissed"}


def test_wait_ends_if_its_content_did_not_survive(box, main):
    waiter = box.ctl_in_background("text", "1", "--wait")
    until(lambda: box.state.exists() and 'text = "1"' in box.state.read_text())
    box.stop()
    box.state.write_text(box.state.read_text().replace('text = "1"', 'text = "older"'))
    assert box.start().Text == "older"
    assert waiter.wait(60) == 69


def test_doctor_notices_any_edit_and_finds_a_relative_config(box):
    box.config.write_text(table())
    box.daemon = box.spawn("tm163xd", "--session", "--simulate", "--config", box.config.name, cwd=box.folder)
    until(box.bus.daemon_runs)
    box.log_file.touch()
    assert box.bus.root.ConfigFile == str(box.config)
    box.config.write_text(table(extra="flip = true"))
    assert "has been edited since the daemon read it" in box.ctl("doctor", status=1).stdout
    box.ctl("reload")
    assert f"ok      config    {box.config}\n" in box.ctl("doctor").stdout


def test_the_debug_log_tells_of_each_change_of_what_is_on_top(box):
    main = box.start(env={"SYSTEMD_LOG_LEVEL": "debug"})
    main.ShowText("door", priority=5)
    main.ShowText("low")
    main.Dismiss(5)
    main.Clear()
    assert re.findall("main: on top is now (.*)", box.log()) == [
        'text "door" at priority 5', 'text "low" at priority 0', "nothing"
    ]
