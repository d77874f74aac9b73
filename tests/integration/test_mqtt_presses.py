"""The topics behind Home Assistant's buttons, and retained commands when the daemon returns."""

import signal
import time

from bridged import BASE
from client import until
from sandbox import frozen, table
from test_pages import page

PAGES = "".join(page(show="text", value=name, name=name) for name in "abc")
DISPLAY = table(chip="tm1638", extra="turn_pages = false")


def start_pages(box, mqtt, more=""):
    main = mqtt.start(DISPLAY + PAGES + more).main
    pages = box.ctl_in_background("pages")
    until(lambda: main.Text)
    return main, pages


def test_each_topic_does_its_work_and_a_bad_payload_changes_nothing(box, mqtt):
    main, _ = start_pages(box, mqtt, page(show="text", command="echo UP", stay=True, wake=True))
    for tail, payload, reason in [
        ("page/set", "d", 'no page has name = "d"'), ("page/set", "next -d other", "no page has name"),
        ("snooze", "9", "a time with a unit"), ("snooze", "later", "send stop"), ("snooze", "0s", "from 1 ms"),
    ]:
        assert reason in mqtt.refusal(tail, payload)
        assert main.Text == "UP"

    changes = main.record("PropertiesChanged")
    mqtt.send("snooze", "1s")
    until(lambda: [change[2]["Text"] for change in changes if "Text" in change[2]] == ["a", "UP"])
    for tail, payload, shown in [("snooze", "STOP", "a"), ("page/set", "next", "b"), ("page/set", "A", "a"),
                                 ("page/set", "previous", "c")]:
        mqtt.send(tail, payload)
        until(lambda: main.Text == shown)

    main.SetBrightness(7)
    mqtt.send("follow_schedule", "")
    mqtt.settle()
    assert main.Brightness == 7
    mqtt.send("follow_schedule", "PRESS")
    until(lambda: main.Brightness == 3)


def test_a_stored_or_stale_press_is_never_obeyed(box, mqtt):
    mqtt.broker.start()
    for tail, payload in [("page/set", "c"), ("follow_schedule", "PRESS"), ("snooze", "stop")]:
        mqtt.broker.peer().publish(f"{BASE}/main/{tail}", payload, retain=True)
    main, pages = start_pages(box, mqtt, page(show="text", command="echo UP", stay=True, wake=True, at=6))
    main.SetBrightness(7)
    mqtt.stop_bridge()
    mqtt.start_bridge()
    mqtt.await_online()

    with frozen(pages):
        mqtt.send("page/set", "c")
        mqtt.settle()
        time.sleep(2.1)
    assert "has come late" in until(mqtt.errors)[0]
    mqtt.send("page/set", "next")
    until(lambda: [content[2] for content in main.Contents] == ["UP", "b"])
    assert main.Brightness == 7

    box.stop()
    until(lambda: not mqtt.state()["online"])
    assert "not running" in mqtt.refusal("snooze", "stop")


def test_a_retained_text_is_back_when_the_daemon_has_lost_it(box, mqtt):
    main = mqtt.start().main
    mqtt.send("text/set", "old", retain=True)
    until(lambda: main.Text == "old")
    main.SetText("new")
    main.ShowText("held", priority=3, hold=True)
    until(lambda: mqtt.state()["text"] == "held" and box.state.exists() and "new" in box.state.read_text())

    box.stop(signal.SIGKILL)
    until(lambda: not mqtt.state()["online"])
    box.start()
    until(lambda: mqtt.state()["online"])
    mqtt.settle()
    assert main.Text == "new"

    box.stop()
    box.state.unlink()
    box.start()
    until(lambda: main.Text == "old")


def test_a_command_that_waited_for_the_daemon_is_newer_than_a_retained_one(box, mqtt):
    main = mqtt.start().main
    mqtt.send("number/set", "5", retain=True)
    mqtt.send("show", {"clock": True, "priority": 3, "at": 4}, retain=True)
    until(lambda: len(main.Contents) == 2)
    box.stop()
    box.state.unlink()
    until(lambda: not mqtt.state()["online"])
    mqtt.send("text/set", "new")
    assert "late" in mqtt.refusal("message", "once this is refused, the text waits")

    box.start()
    until(lambda: len(main.Contents) == 2)
    mqtt.settle()
    assert [content[1] for content in main.Contents] == ["clock", "text"]
