"""What the broker, a bug report and another Pi get to see."""

import time

import pytest
from bridged import BASE, LED_KEY
from client import until
from sandbox import Sandbox, table
from test_exact_keys import check
from test_pages import page


def key_entities(mqtt):
    return sorted(topic.split("/")[3] for topic in mqtt.broker.retained("homeassistant/event/#"))


def press_all(mqtt):
    for key in range(8):
        mqtt.main.PressKey(key)
        until(mqtt.main.GetPressed)
        mqtt.main.ReleaseKey(key)
        until(lambda: not mqtt.main.GetPressed())
    mqtt.settle()


def test_by_default_nothing_tells_the_broker_of_a_key(mqtt):
    mqtt.publishes_keys = False
    mqtt.start()
    until(mqtt.state)
    press_all(mqtt)
    mqtt.refusal("number/set", "the last message")
    assert [each for each in mqtt.peer.heard if "/key" in each[0] or "_key_" in each[0] or '"S1"' in each[1]] == []
    assert "keys = true" in mqtt.checks("keys")[0]["detail"]


def test_only_the_listed_keys_are_published_and_old_entities_go(box, mqtt):
    mqtt.start()
    until(lambda: len(key_entities(mqtt)) == 8)
    mqtt.stop_bridge()
    box.reload(mqtt.config(extra='keys = ["s2", "S8"]'))
    mqtt.start_bridge()
    until(lambda: key_entities(mqtt) == ["main_key_1", "main_key_7"])
    press_all(mqtt)
    until(lambda: mqtt.peer.all(f"{BASE}/main/key/7"))
    assert {topic[-1] for topic, _, _ in mqtt.peer.heard if "/key/" in topic} == {"1", "7"}
    assert mqtt.checks("keys") == []
    box.reload(mqtt.config(extra="keys = false"))
    until(lambda: key_entities(mqtt) == [])


def test_an_unknown_key_is_an_error_that_lists_the_keys(box, mqtt):
    error = check(box, mqtt.config(extra='keys = ["S9"]'), 78).stderr
    assert ":4: " in error and "main has S1, S2, S3, S4, S5, S6, S7, S8" in error


def test_a_second_machine_stays_off_a_topic_that_is_in_use(box, mqtt):
    main = mqtt.start().main
    other = Sandbox()
    try:
        second = other.start(mqtt.config())
        log = other.folder / "bridge.log"
        with log.open("w") as errors:
            other.spawn("tm163x-mqtt", "--session", stderr=errors)
        assert "another machine uses the topic" in until(log.read_text) and "topic = " in log.read_text()
        for number in range(20):
            mqtt.send("text/set", str(number))
            until(lambda: main.Text == str(number))
            time.sleep(0.1)
        assert (second.Text, mqtt.peer.all(f"{BASE}/status")) == ("", ["online"])
    finally:
        other.close()


def test_a_status_that_was_left_behind_keeps_nobody_out(mqtt):
    mqtt.broker.start().peer().publish(f"{BASE}/status", "online", retain=True)
    until(mqtt.start().state)


@pytest.mark.parametrize("topic", ["#", "tm163x/+/main/#", f"{BASE}/main/number/set"])
def test_a_command_runs_once_on_a_broker_that_sends_a_copy_for_each_subscription(mqtt, topic):
    mqtt.broker.start("allow_anonymous true\nallow_duplicate_messages true")
    mqtt.start(LED_KEY + page(show="text", topic=topic))
    mqtt.settle()
    mqtt.send("number/set", "x")
    mqtt.refusal("snooze", "y")
    until(lambda: mqtt.errors()[-1].startswith("snooze"))
    assert sum(error.startswith("number/set") for error in mqtt.errors()) == 1


@pytest.mark.parametrize("command", ["false -u me:s3cret", "T='a s3cret' false"])
def test_a_command_is_named_by_its_program_alone(acting, command):
    acting.start(page(show="text", command=command) + f'[display.main.actions]\nS1.command = "{command}"')
    acting.press(0)
    until(lambda: acting.log() and acting.log("pages"))
    described = acting.box.run("tm163xd", "--check-config", "--config", acting.box.config).stdout
    for text in (acting.log(), acting.log("pages"), acting.doctor(), described):
        assert 'command "false"' in text and "s3cret" not in text


def test_a_character_that_turns_the_line_is_escaped(acting):
    acting.write("t", "a\u202eb")
    acting.start(page(show="number", file="@/t") + page(show="text", file="@/\u202e"))
    until(lambda: len(acting.box.readings()) == 2)
    report = acting.doctor()
    assert "\u202e" not in report and report.count("\\u202e") >= 2
    assert "\\u202e" in check(acting.box, table(extra='board = "\u202e"'), 78).stderr
