"""An alarm whose cause holds is seen and heard, whatever else has happened."""

import json
import signal
import time
from contextlib import contextmanager

import pytest
from client import PAGES, GLib, until
from sandbox import TOP, frozen, table
from test_alarms import CLOCK, HOOKS
from test_pages import page

ALARM = {"stay": True, "wake": True}
SENSOR = {"show": "number", "file": "@/t", "every_ms": 100, "read_timeout_ms": 60000, "above": -12, **ALARM}
FREEZER = CLOCK + page(**SENSOR, fail_text="Err", name="freezer")
MORNING = CLOCK + page(show="text", value="UP", when="06:30-06:35", **ALARM)
ON_TOPIC = CLOCK + page(show="number", topic="t", above=-12, keep_ms="3s", fail_text="Err", **ALARM)


def starts(acting):
    return acting.lines().count("start")


def test_a_hush_holds_for_one_cause(acting):
    main = acting.start(FREEZER + HOOKS)
    until(lambda: main.Text == "Err" and starts(acting) == 1)
    acting.box.ctl("snooze")
    acting.write("t", "10")
    until(lambda: main.Text == "10" and starts(acting) == 2)
    acting.box.ctl("snooze")
    (acting.folder / "t").unlink()
    until(lambda: main.Text == "Err" and starts(acting) == 3)


def test_a_dead_sensor_shows_err_and_runs_no_hook(acting):
    acting.write("t", "-20")
    main = acting.start(CLOCK + page(**SENSOR, keep_ms="1s") + HOOKS)
    until(acting.box.readings)
    (acting.folder / "t").unlink()
    until(lambda: main.Text == "Err")
    acting.stop_service("actions")
    assert acting.lines() == []


def test_an_alarm_covers_content_with_no_end_and_lights_the_display(acting):
    acting.write("t", "-20")
    main = acting.start(FREEZER)
    main.SetText("HI")
    # The sensor blueprint renews a content with this timeout.
    main.ShowText("top", priority=200, timeout_ms=660000)
    main.SetPower(False)
    acting.write("t", "9")
    until(lambda: main.Text == "9" and main.Lit)
    main.ShowText("brief", priority=1, timeout_ms=600000)
    assert (main.Text, main.Lit) == ("brief", True)
    main.ShowTimer(7200, priority=1)
    assert main.Text in ("2:00:00", "02:00:00", "1:59:59", "01:59:59")
    main.Dismiss(1)
    acting.box.ctl("snooze")
    assert (main.Text, main.Lit) == ("top", False)


def test_an_alarm_in_the_hour_that_daylight_saving_skips_rings(acting):
    acting.set_clock(1, 59, 52)
    west = sum(int(part) * unit for part, unit in zip(acting.box.env["TZ"][3:].split(":"), (3600, 60, 1)))
    today = time.gmtime(time.time() - west).tm_yday - 1
    acting.box.env["TZ"] += f"BBB,{today}/2,{(today + 100) % 365}/2"
    main = acting.start(MORNING.replace("06:3", "02:3"))
    until(lambda: main.Text == "UP")


def test_a_topic_that_stays_silent_is_an_alarm(acting, mqtt):
    main = acting.start_with_broker(mqtt, ON_TOPIC + HOOKS)
    until(lambda: main.Text == "Err" and starts(acting) == 1)


def test_a_topic_runs_out_through_restarts(acting, mqtt):
    main = acting.start_with_broker(mqtt, ON_TOPIC)
    until(lambda: mqtt.peer.publish("t", "-5") or main.Text == "-5")
    mqtt.stop_bridge()
    acting.restart_service("pages")
    mqtt.start_bridge()
    until(lambda: main.Text == "Err")


def test_a_timed_alarm_rings_before_its_topic_has_had_a_message(acting, mqtt):
    acting.set_clock(6, 30, 0)
    main = acting.start_with_broker(mqtt, CLOCK + page(show="number", topic="t", when="06:30-06:35", **ALARM) + HOOKS)
    until(lambda: starts(acting) == 1)
    acting.box.ctl("snooze")
    assert main.Text == "calm"


def test_a_restart_at_a_failure_changes_nothing(acting):
    def restart():
        acting.restart_service("pages")
        until(acting.box.readings)
        # Hooks begin a second apart, and keep_ms must be over again.
        time.sleep(2.5)

    main = acting.start(CLOCK + page(**SENSOR, fail_text="Err", keep_ms="1s") + HOOKS)
    until(lambda: main.Text == "Err" and acting.lines())
    restart()
    assert (main.Text, acting.lines()) == ("Err", ["start"])
    acting.box.ctl("snooze")
    restart()
    assert (main.Text, acting.lines()) == ("calm", ["start", "end"])


@pytest.mark.parametrize("pages", [FREEZER, page(show="number", file="@/t", when="06:30-06:35", **ALARM)],
                         ids=["a limit", "a time"])
def test_an_alarm_whose_source_fails_is_lit(acting, pages):
    acting.set_clock(6, 30, 0)
    main = acting.start(pages + '[display.main.schedule]\n"01:00" = "off"\n"12:00" = 3\n')
    until(lambda: main.Text in ("Err", "--------") and main.Lit)
    assert not main.Power


@pytest.mark.parametrize("how", [signal.SIGTERM, signal.SIGKILL])
def test_a_cut_alarm_goes_on_from_its_step_and_no_other_hook_does(acting, how):
    def hooks(name):
        return (f"on_start = [{{ command = 'echo {name}1 >>@/trace' }}, "
                f"{{ command = 'echo {name}2 >>@/trace; exec sleep 600' }}]\n")

    acting.start(FREEZER + hooks("alarm") + page(show="text", value="x") + hooks("other"))
    until(lambda: len(acting.lines()) == 4)
    acting.restart_service("actions", how)
    until(lambda: len(acting.lines()) == 5)
    acting.stop_service("actions")
    assert acting.lines()[4:] == ["alarm2"]


def test_a_hook_file_of_version_1_counts_as_finished(acting):
    acting.start(FREEZER + HOOKS.replace("start >>@/trace", "start >>@/trace; sleep 600"))
    until(acting.lines)
    acting.stop_service("actions")
    for file in (acting.folder / "actions").glob("run-*"):
        file.unlink()
    acting.start_service("actions")
    acting.box.ctl("snooze")
    until(lambda: acting.lines() == ["start", "end"])


@pytest.mark.parametrize("how", [signal.SIGTERM, signal.SIGKILL])
@pytest.mark.parametrize("is_dismissed", [False, True])
def test_a_list_that_waits_for_a_timer_outlasts_a_restart(acting, how, is_dismissed):
    main = acting.start("""[display.main.actions]
S1 = ["text go", "timer LENGTH --priority 5 --wait", { command = "echo beep >>@/trace" }]
S2.command = "echo mark >>@/trace"
""".replace("LENGTH", "1h" if is_dismissed else "4s"))
    acting.press(0)
    until(lambda: list((acting.folder / "actions").glob("run-*")) or main.Text.endswith(":02"))
    acting.stop_service("actions", how)
    main.SetText("later")
    if is_dismissed:
        main.Dismiss(5)
    acting.start_service("actions")
    until(lambda: main.Text == "later" and not list((acting.folder / "actions").glob("run-*")))
    if not is_dismissed:
        until(acting.lines)
    acting.press(1)
    assert until(lambda: "mark" in acting.lines() and acting.lines()) == ["beep"] * (not is_dismissed) + ["mark"]
    assert main.Text == "later"


def test_a_snooze_that_waited_for_the_pages_does_not_end_a_later_alarm(acting):
    replies = []
    acting.set_clock(6, 29, 50)
    alarm_at = time.monotonic() + 10
    main = acting.start(MORNING + HOOKS)
    until(lambda: main.Text)
    with frozen(acting.services["pages"]):
        ctl = acting.box.ctl_in_background("snooze")
        acting.box.bus.bus.call(PAGES, "/org/tm163x/pages", PAGES, "Snooze", GLib.Variant("(su)", ("main", 0)),
                                None, 0, 60000, None, lambda _bus, result: replies.append(result))
        time.sleep(max(alarm_at - time.monotonic(), 3) + 0.2)
    assert ctl.wait(60) == 1
    with pytest.raises(GLib.Error, match="late"):
        acting.box.bus.bus.call_finish(until(lambda: replies)[0])
    until(lambda: main.Text == "UP" and starts(acting) == 1)
    assert acting.log("pages").count("dropped, since it has come late") == 2


def test_a_snooze_that_waited_for_the_bridge_does_not_end_a_later_alarm(acting, mqtt):
    acting.write("t", "-20")
    main = acting.start_with_broker(mqtt, FREEZER)
    until(lambda: main.Text == "calm")
    with frozen(mqtt.bridge):
        mqtt.send("snooze", "stop")
        time.sleep(0.5)
        acting.write("t", "9")
        until(lambda: main.Text == "9")
    assert "late" in until(mqtt.errors)[0]
    assert main.Text == "9" and "dropped" in acting.log("pages")


@contextmanager
def unwritable(*files):
    """As on a full disk, each can be read and not replaced."""
    drafts = [file.with_name(file.name + ".new") for file in files]
    for draft in drafts:
        draft.symlink_to("/dev/full")
    yield
    for draft in drafts:
        draft.unlink()


def test_a_full_folder_gives_one_warning_and_stops_no_alarm(acting):
    acting.write("t", "-20")
    main = acting.start(FREEZER + HOOKS)
    until(lambda: main.Text == "calm")
    folder = acting.folder
    with unwritable(folder / "pages/config.toml", folder / "pages/pages.state", folder / "actions/config.toml"):
        for text in ("one", "two"):
            acting.box.reload(acting.config(FREEZER.replace("calm", text) + HOOKS))
            until(lambda: main.Text == text)
        acting.write("t", "9")
        until(lambda: main.Text == "9" and starts(acting) == 1)
        acting.box.ctl("snooze", "1h")
    assert [acting.log(name).count("cannot write") for name in ("pages", "actions")] == [1, 1]
    until(lambda: "snoozed" in (folder / "pages/pages.state").read_text())


def test_the_daemon_saves_at_its_stop_what_it_could_not_before(box):
    main = box.start(table())
    main.SetText("OLD")
    until(lambda: box.state.exists() and "OLD" in box.state.read_text())
    with unwritable(box.state):
        main.SetText("NEW")
        until(lambda: "cannot write" in box.log())
    box.stop()
    assert box.start().Text == "NEW"


@pytest.mark.parametrize("damage", ["", "\0" * 99, "version 2\nalarm x snoozed", "version 1\n99 x\n"])
def test_a_damaged_file_stops_no_service_and_no_alarm(acting, damage):
    main = acting.start(FREEZER + HOOKS.replace("start >>@/trace", "start >>@/trace; sleep 600"))
    until(acting.lines)
    for name in ("actions", "pages"):
        acting.stop_service(name)
        for file in (acting.folder / name).iterdir():
            file.write_text(damage)
    acting.start_services("display.main.page on_")
    until(lambda: main.Text == "Err" and starts(acting) == 2)


def test_hooks_that_find_no_room_wait(box, folder):
    hook = f"on_start.command = 'sleep 1; echo x >>{folder}/trace'\n"
    box.start("".join(
        table(f"d{n}", clk=100 + n, dio=200 + n) + (page(f"d{n}", show="text", value="x") + hook) * 32
        for n in range(10)
    ))
    box.ctl_in_background("pages")
    box.spawn("sh", "-c", "ulimit -n 1024; exec tm163xctl --session actions", stderr=None)
    until(lambda: (folder / "trace").exists() and len((folder / "trace").read_text().split()) == 320)


def test_the_examples_try_again():
    assert "|| exit" not in (TOP / "config/examples/alarm-clock.toml").read_text()
    assert "--retry-all-errors" in (TOP / "config/examples/freezer-alert.toml").read_text()


def test_the_page_that_shows_is_told_by_its_number_and_name(acting, mqtt):
    acting.start_with_broker(mqtt, FREEZER)
    until(lambda: mqtt.state().get("page") == "freezer")
    status = acting.box.ctl("status").stdout
    assert 'page 2 (freezer) "Err", an alarm\n' in status and 'page 1 "calm" under every priority' in status
    contents = json.loads(acting.box.ctl("status", "--json").stdout)["displays"][0]["contents"]
    assert [(each["page"], each.get("name")) for each in contents] == [(2, "freezer"), (1, None)]
    acting.box.ctl("snooze")
    until(lambda: mqtt.state()["page"] == "")


def test_doctor_tells_of_a_snooze_a_choice_and_a_date_that_has_passed(acting):
    acting.set_clock(6, 30, 0)
    main = acting.start(MORNING + page(show="timer", until="2020-01-01"), "turn_pages = false")
    until(lambda: main.Text == "UP")
    acting.box.ctl("snooze", "9m")
    report = acting.doctor()
    assert "not showing: snoozed until 06:39" in report
    assert "showing: it is chosen" in report
    assert '"2020-01-01" has passed' in report
