"""Variables, from the keys, the shell, D-Bus, Python and MQTT, and their file."""

import json
import signal
import time
from datetime import time as time_of_day

import pytest
import tm163x
from bridged import BASE
from client import INVALID, PAGES, CallError, until
from gi.repository import GLib
from sandbox import table

VARIABLES = """
[display.main.variables]
score = 0
armed = true
alarm = "06:30"
"""
SCORE = VARIABLES + """
[[display.main.page]]
show = "number"
variable = "score"
"""
KEYS = '[display.main.actions]\nS1 = "variable score up"\n"S1 repeated" = "variable score up"\n'


def variable(box, *words, **options):
    return box.ctl("variable", *words, **options).stdout.strip()


def test_tm163xctl_prints_and_changes_them_with_no_page(box, acting):
    acting.start(VARIABLES)
    assert variable(box) == "alarm 06:30\narmed on\nscore 0"
    for name, change, value in [
        ("score", "7", "7"), ("SCORE", "down 2", "5"), ("armed", "toggle", "off"), ("alarm", "up 1h", "07:30"),
        ("alarm", "9:15 pm", "21:15"), ("alarm", "reset", "06:30"),
    ]:
        assert variable(box, name, *change.split()) == ""
        assert variable(box, name) == value
    assert json.loads(variable(box, "score", "--json")) == {"display": "main", "variables": {"score": "5"}}
    assert "failed" not in acting.doctor()


@pytest.mark.parametrize("words, cause", [
    ("scor", '"score"'), ("scor up", '"score"'), ("score -1", "from 0 to 999999999"), ("score toggle", "a number"),
    ("alarm up 5", "5m"), ("armed 7", "on or off"),
])
def test_a_wrong_change_is_refused_and_changes_nothing(box, acting, words, cause):
    acting.start(VARIABLES)
    assert cause in box.ctl("variable", *words.split(), status=64).stderr
    assert variable(box) == "alarm 06:30\narmed on\nscore 0"


@pytest.mark.parametrize("lines, cause", [
    ("1st = 0", "write a letter"),
    ("x = 1.5", "whole number"),
    ("x = -1", "give its range"),
    ("x = { value = 10, max = 9 }", "its max 9"),
    ("x = { value = true, max = 9 }", "only for a number"),
    ('x = "soon"', "a time of day"),
    ("Score = 1", "given twice"),
    ('[[display.main.page]]\nshow = "number"\nvariable = "scor"', '"score"'),
    ('[[display.main.page]]\nshow = "clock"\nvariable = "score"', "takes a time of day"),
    ('[[display.main.page]]\nshow = "number"\nvariable = "alarm"', "takes a number"),
    ('[[display.main.page]]\nshow = "clock"\nif = "score"', "takes a switch"),
    ('[[display.main.page]]\nshow = "clock"\nstarts = "armed"', "takes a time of day"),
    ('[[display.main.page]]\nshow = "clock"\nstarts = "25:00"', "06:30"),
    ('[[display.main.page]]\nshow = "clock"\nlasts_ms = 500', "needs starts"),
    ('[[display.main.page]]\nshow = "clock"\nstarts = "alarm"\nwhen = "07:00-08:00"', "only days"),
    ('[[display.main.page]]\nshow = "clock"\nactions.S9 = "clear"', "S9"),
    ('[[display.main.page]]\nshow = "clock"\nkeys = ["S1"]', "move it under [mqtt]"),
    ('[display.main.actions]\nS1 = "variable score"', "changes nothing"),
    ('[display.main.actions]\nS1 = "variable armed up"', "toggle"),
    ('[display.main.actions]\nS1 = "variable score -5"', "from 0 to"),
])
def test_a_mistake_in_the_config_has_its_line_and_its_fix(box, lines, cause):
    config = table(chip="tm1638", extra="keypad = {}") + VARIABLES + lines
    box.config.write_text(config)
    said = box.run("tm163xd", "--check-config", "--config", box.config, status=78).stderr
    assert f":{len(config.splitlines())}:" in said and cause in said


def test_a_display_may_have_64(box):
    for count, status in (64, 0), (65, 78):
        box.config.write_text(table() + "".join(f"variables.v{number} = 0\n" for number in range(count)))
        box.run("tm163xd", "--check-config", "--config", box.config, status=status)


def test_a_change_returns_when_it_shows_and_lights_a_blinking_page(box, acting):
    main = acting.start(SCORE + 'scale = 10\nblink_ms = "1m"')
    for count in range(1, 4):
        variable(box, "score", "up")
        assert main.Text == f"{count}0"
    box.reload(acting.config(SCORE + 'blink_ms = "2s"'))
    until(lambda: main.Text == "3" and main.Segments.endswith("00"))
    variable(box, "score", "up")
    assert main.Segments.endswith("66")
    assert 'variable "score" gives "4"' in acting.doctor()


def test_over_dbus(box, acting):
    def call(member, *arguments):
        packed = GLib.Variant(f"({'s' * len(arguments)})", arguments)
        return box.bus.call("/org/tm163x/pages", PAGES, member, packed, name=PAGES)[0]

    acting.start(VARIABLES)
    assert call("GetVariables", "main") == {"score": "0", "armed": "on", "alarm": "06:30"}
    heard = []
    box.bus.bus.signal_subscribe(PAGES, PAGES, "VariableChanged", None, None, 0, lambda *args: heard.append(args[-1]))
    assert [call("ChangeVariable", "main", "score", change) for change in ("0", "up 3")] == ["0", "3"]
    until(lambda: heard)
    assert [each.unpack() for each in heard] == [("main", "score", "3")]
    with pytest.raises(CallError, match=INVALID):
        call("ChangeVariable", "other", "score", "up")


def test_from_python(acting):
    acting.start(VARIABLES)
    display = tm163x.Display()
    assert display.change_variable("score", "up 2") == 2
    assert display.change_variable("armed", False) is False
    display.change_variable("alarm", time_of_day(7, 15))
    with pytest.raises(tm163x.InvalidArgs):
        display.change_variable("score", -1)
    assert display.variables == {"score": 2, "armed": False, "alarm": time_of_day(7, 15)}


def test_over_mqtt(box, acting, mqtt):
    mqtt.broker.start()
    mqtt.broker.peer().publish(f"{BASE}/main/variable/score/set", "up", retain=True)
    until(lambda: mqtt.broker.retained(f"{BASE}/#"))
    acting.start_with_broker(mqtt, VARIABLES)

    def retained():
        return {name: mqtt.peer.last(f"{BASE}/main/variable/{name}") for name in ("score", "armed", "alarm")}

    until(lambda: retained() == {"score": "0", "armed": "on", "alarm": "06:30"})
    for payload in ("7.5", "-1", "$(reboot)", "--all", "1 --json"):
        assert "variable/score/set" in mqtt.refusal("variable/score/set", payload)
    mqtt.send("variable/alarm/set", "07:15:00")
    variable(box, "armed", "off")
    until(lambda: retained() == {"score": "0", "armed": "off", "alarm": "07:15"})

    box.reload(mqtt.config(acting.config("variables.armed = 3")))
    until(lambda: retained() == {"score": "", "armed": "3", "alarm": ""})
    entities = [topic.split("/")[1] for topic in mqtt.broker.retained("homeassistant/#") if "variable_" in topic]
    assert entities == ["number"]


def test_1000_steps_from_all_sides_at_once_are_all_counted(box, acting, mqtt):
    main = acting.start_with_broker(mqtt, SCORE + '[display.main.actions]\nS1 = "variable score up"')
    acting.key_log = main.record("KeyPressed", "KeyReleased")
    acting.await_keys()
    until(lambda: mqtt.peer.last(f"{BASE}/main/variable/score") == "0")

    loop = "for i in $(seq 25); do tm163xctl --session variable score up; done"
    shells = [box.spawn("sh", "-ec", loop) for _ in range(4)]
    for _ in range(4):
        for _ in range(200):
            mqtt.send("variable/score/set", "up")
        acting.press(0, times=25)
    assert [shell.wait(120) for shell in shells] == [0] * 4
    until(lambda: main.Text == mqtt.peer.last(f"{BASE}/main/variable/score") == "1000")
    assert variable(box, "score") == "1000" and mqtt.errors() == []


def test_a_held_key_writes_the_file_at_most_once_in_two_seconds(box, acting):
    """Each write is a new file. A busy machine can only make the gaps between them longer."""
    file = acting.folder / "state/variables"
    main = acting.start(SCORE + KEYS)
    until(file.exists)
    writes = set()
    began = time.monotonic()
    with acting.holding(0):
        until(lambda: writes.add(file.read_text()) or len(writes) == 4)
    assert time.monotonic() - began >= 4
    assert int(main.Text) > 10


@pytest.mark.parametrize("how", [signal.SIGTERM, signal.SIGKILL])
def test_they_outlast_the_service(box, acting, how):
    main = acting.start(SCORE)
    variable(box, "score", "42")
    if how == signal.SIGKILL:
        file = acting.folder / "state/variables"
        until(lambda: file.exists() and "score 42" in file.read_text())
    acting.restart_service("pages", how)
    until(lambda: main.Text == "42")


def test_a_disk_that_cannot_be_written_gets_one_warning_and_another_try(box, acting):
    # A folder in the place of the draft stops root too.
    obstacle = acting.folder / "state/variables.new"
    obstacle.mkdir()
    main = acting.start(SCORE)
    until(lambda: "cannot save the variables" in acting.log("pages"))
    variable(box, "score", "5")
    assert main.Text == "5"
    time.sleep(2.5)
    obstacle.rmdir()
    file = acting.folder / "state/variables"
    until(lambda: file.exists() and "score 5" in file.read_text())
    assert acting.log("pages").count("cannot save") == 1


@pytest.mark.parametrize("damaged", [b"", b"\0\xff", b"version 2\nmain score 5 0\nend\n", b"version 1\nmain score 5 0"])
def test_a_file_that_cannot_be_read_is_put_aside(box, acting, damaged):
    state = acting.folder / "state"
    (state / "variables").write_bytes(damaged)
    (state / "variables.unreadable").write_text("older")
    main = acting.start(SCORE)
    until(lambda: main.Text == "0")
    acting.stop_service("pages")
    assert (state / "variables.unreadable-2").read_bytes() == damaged
    assert (state / "variables.unreadable").read_text() == "older"
    assert "variables.unreadable-2" in acting.log("pages")


def test_a_key_of_a_page_starts_its_turn_again(acting):
    pages = '[[display.main.page]]\nshow = "text"\nvalue = "SEt"\nname = "set"\nhidden = true\nfor_ms = "3s"\n'
    keys = 'actions.S1 = "variable armed toggle"\n[display.main.actions]\nS1 = "page set"\n'
    main = acting.start(SCORE + pages + keys)
    acting.press(0)
    until(lambda: main.Text == "SEt")
    time.sleep(1)
    before_press = time.monotonic()
    acting.press(0)
    until(lambda: main.Text == "0")
    assert time.monotonic() - before_press >= 3


def test_time_is_added_to_a_countdown_and_a_paused_one_stays_paused(box, main):
    box.ctl("timer", "+10m")
    box.ctl("pause")
    minutes, seconds = main.Text.split(":")
    box.ctl("timer", "+1m")
    assert main.Text == f"{int(minutes) + 1}:{seconds}" and main.ContentStates[0][2]

    # What is no countdown is replaced, as by any timer.
    for other in (["timer"], ["text", "End"]):
        box.ctl(*other)
        main.ShowTimer(3 * 3600 + 59, add=True)
        assert main.Text in ("3h00", "2h59")
    assert "a second or more" in box.ctl("timer", "+0", status=64).stderr


def test_a_timer_page_counts_up_from_a_moment_of_its_source(acting):
    acting.write("began", str(int(time.time()) - 3 * 86400 - 60))
    main = acting.start('[[display.main.page]]\nshow = "timer"\nfile = "@/began"\ncount_up = true\ndays = true')
    until(lambda: main.Text == "3d")
