"""What keys set off, with the real daemon and the real actions' service."""

import json
import time
from pathlib import Path

from client import GLib, until
from sandbox import ACTIONS, frozen
from test_pages import is_gone

ENTRIES = "[display.main.actions]\n"
# Once its word is in the trace, all that earlier keys have set off has begun.
MARKER = "S8 = { command = 'echo marker >>@/trace' }\n"
GATE = "until [ -e @/gate ]; do sleep 0.02; done"


def mark(acting):
    count = acting.lines().count("marker")
    acting.press(7)
    until(lambda: acting.lines().count("marker") > count)


def test_a_list_goes_step_by_step_and_ends_at_a_failure(acting):
    main = acting.start(ENTRIES + f"""
S1 = ["text one", {{ command = "{GATE}" }}, "text two", {{ command = "echo broken >&2; exit 3" }}, "text no"]
""")
    acting.press(0)
    until(lambda: main.Text == "one")
    acting.write("gate", "")
    until(lambda: "failed" in acting.log())
    assert 'main: S1: command "echo" failed: broken (exit status 3)' in acting.log()
    assert main.Text == "two"

    checks = json.loads(acting.box.ctl("doctor", "--json").stdout)["checks"]
    (warning,) = [each["detail"] for each in checks if (each["check"], each["result"]) == ("actions", "warning")]
    assert "broken (exit status 3)" in warning and main.Text == "two"


def test_an_offline_chip_is_no_failure(acting):
    main = acting.start(ENTRIES + f"""
S1 = [{{ command = "{GATE}" }}, "text two", {{ command = "echo end >>@/trace" }}]
""")
    acting.press(0)
    main.SetPlugged(False)
    until(lambda: not main.Online)
    acting.write("gate", "")
    until(lambda: acting.lines() == ["end"])
    assert (main.Text, acting.log()) == ("two", "")


def test_presses_wait_for_a_command_and_repeats_are_dropped(acting):
    main = acting.start(ENTRIES + MARKER + f"""
S1 = {{ command = "echo press >>@/trace; {GATE}" }}
"S2 repeated" = {{ command = "echo repeat >>@/trace; {GATE}" }}
""")
    repeats = main.record("KeyRepeated")
    acting.press(0, times=9)
    with acting.holding(1):
        until(lambda: len(repeats) >= 3)
    mark(acting)
    until(lambda: sorted(acting.lines()) == ["marker", "press", "repeat"])
    acting.write("gate", "")
    until(lambda: acting.lines().count("press") == 9)
    mark(acting)
    assert (acting.lines().count("press"), acting.lines().count("repeat")) == (9, 1)


def test_after_wait_a_list_goes_on_only_if_the_content_ran_out(acting):
    main = acting.start(ENTRIES + MARKER + """
S1 = ["timer 1h --priority 5 --wait", { command = "echo long >>@/trace" }]
S2 = "dismiss 5"
S3 = ["text a --priority 5 --timeout-ms 500 --wait", { command = "echo short >>@/trace" }]
""")
    ends = main.record("Finished")
    acting.press(0, times=2)
    until(lambda: ends == [("Finished", 5, "replaced")])
    acting.press(1)
    until(lambda: main.Contents == [])
    acting.press(2)
    until(acting.lines)
    mark(acting)
    assert (acting.lines(), acting.log()) == (["short", "marker"], "")


def test_a_wait_outlasts_a_restart_of_the_daemon_only_with_its_content(acting):
    box = acting.box
    main = acting.start(ENTRIES + 'S1 = ["timer 5 --priority 5 --wait", { command = "echo beep >>@/trace" }]\n'
                        'S2 = ["timer 1h --priority 6 --wait", { command = "echo wrong >>@/trace" }]')
    acting.press(0)
    until(lambda: main.Contents)
    main.Pause(5, True)
    box.stop()
    box.start()
    acting.await_keys()
    box.ctl("resume", "5")
    until(lambda: acting.lines() == ["beep"])

    acting.press(1)
    until(lambda: main.Contents)
    main.Pause(6, True)
    box.stop()
    box.state.unlink()
    box.start()
    until(lambda: "stopped before the content ended" in acting.log())
    assert acting.lines() == ["beep"]


def test_the_pages_are_read_again_before_the_step_after_a_command(acting):
    acting.write("volume", "10")
    (acting.folder / "volume").chmod(0o666)
    main = acting.start(ENTRIES + """
S1 = [{ command = "echo 15 >@/volume" }, "page volume"]
[[display.main.page]]
show = "text"
value = "song"
[[display.main.page]]
show = "number"
command = "sleep 0.1; cat @/volume"
every_ms = "1h"
for_ms = "1h"
name = "volume"
hidden = true
""")
    until(lambda: main.Text == "song" and acting.box.readings())
    changes = main.record("PropertiesChanged")
    acting.press(0)
    until(lambda: any("Text" in change[2] for change in changes))
    assert [change[2]["Text"] for change in changes if "Text" in change[2]] == ["15"]


def test_a_command_gets_sigterm_and_then_sigkill_and_may_print_without_end(acting):
    acting.write("stubborn", "trap 'echo term >>$1' TERM; echo $$ >>$1; while :; do sleep 0.02; done")
    acting.start(ENTRIES + "S1.command = 'yes | head -c 3000000; sh @/stubborn @/trace; true'")
    acting.press(0)
    (pid,) = until(acting.lines)
    acting.stop_service("actions")
    assert acting.lines() == [pid, "term"]
    until(lambda: is_gone(pid))


def test_a_reload_stops_only_the_commands_of_changed_entries_and_the_service_leaves_with_the_last(acting):
    kept = ENTRIES + "S1 = { command = 'echo $$ >>@/trace; sleep 600' }\n"
    main = acting.start(kept + "S2 = { command = 'echo $$ >>@/trace; sleep 601' }")
    for key in (0, 1):
        acting.press(key)
        until(lambda: len(acting.lines()) == key + 1)
    first, second = acting.lines()

    acting.box.reload(acting.config(kept + "S2 = 'text new'"))
    acting.press(1)
    until(lambda: main.Text == "new" and is_gone(second))
    assert not is_gone(first)

    acting.box.reload(acting.config(""))
    assert acting.services["actions"].wait(60) == 0
    assert is_gone(first)


def test_a_key_that_comes_late_does_nothing(acting):
    acting.start(ENTRIES + MARKER + "S1 = { command = 'echo late >>@/trace' }")
    with frozen(acting.services["actions"]):
        acting.press(0)
        time.sleep(2.1)
    mark(acting)
    assert acting.lines() == ["marker"] and "late" in acting.log()


def test_a_forged_signal_runs_nothing(acting):
    bus = acting.box.bus
    main = acting.start(ENTRIES + "S1 = { command = 'echo forged >>@/trace' }\n" + MARKER)
    genuine = main.record("Triggered")
    mark(acting)
    ((_, checksum, _entry, _time),) = until(lambda: genuine)
    arguments = GLib.Variant("(sut)", (checksum, 0, time.monotonic_ns() // 1000))
    for destination in (None, ACTIONS):
        bus.bus.emit_signal(destination, main.path, "org.tm163x.TriggersPrivate1", "Triggered", arguments)
    mark(acting)
    assert acting.lines() == ["marker", "marker"]


def test_an_idle_service_is_never_woken(acting):
    main = acting.start(ENTRIES + "S1 = 'text one'\n[[display.main.page]]\nshow = 'clock'\nformat = '%S'")
    status = Path(f"/proc/{acting.services['actions'].pid}/status")

    def wakeups_in_two_ticks_of_the_clock():
        before = status.read_text().split("voluntary_ctxt_switches")[1]
        for _ in range(2):
            shown = main.Text
            until(lambda: main.Text != shown)
        return status.read_text().split("voluntary_ctxt_switches")[1] != before

    until(lambda: not wakeups_in_two_ticks_of_the_clock())


def test_the_new_commands_work_from_the_shell(main, box):
    box.ctl("brightness", "6")
    for word, level in [("up", 7), ("up", 7), ("next", 0), ("down", 0), ("next", 1), ("down", 0)]:
        box.ctl("brightness", word)
        assert main.Brightness == level
    box.ctl("pause", "--toggle", "5")
    box.ctl("timer", "1h", "--priority", "5")
    for is_paused in (True, False):
        box.ctl("pause", "--toggle", "5")
        assert main.ContentStates[0][2] == is_paused
    box.ctl("snooze")
    assert "nothing runs the pages" in box.ctl("page", "next", status=69).stderr
    assert "with a unit" in box.ctl("snooze", "9", status=64).stderr
    box.ctl("actions")
