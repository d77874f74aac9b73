"""Each topic of the bridge, through a real broker."""

import json
import re
import socket
from pathlib import Path

import pytest
from bridged import BASE, LED_KEY
from client import until
from sandbox import table


def test_the_base_comes_from_the_host_name(box, mqtt):
    peer = mqtt.broker.start().peer()
    box.start(mqtt.config(base=None))
    mqtt.start_bridge()
    until(lambda: peer.last(f"tm163x/{socket.gethostname()}/status") == "online")


def test_text_and_number_are_read_as_tm163xctl_reads_a_line(mqtt):
    main = mqtt.start().main
    for tail, payload, shown in [
        ("text/set", "12.34", "12.34"),
        ("text/set", "21°C\r\n".encode("utf-16"), "21°C"),
        ("text/set", "22°C".encode("cp1252"), "22°C"),
        ("text/set", "two\nlines\n", "two lines"),
        ("text/set", "$(id) {}", "$(id) {}"),
        ("text/set", "", None),
        ("number/set", "21,5", "21.5"),
        ("number/set", b"\xef\xbb\xbftemp=48.3'C\n", "48.3"),
        ("number/set", "\n", None),
    ]:
        mqtt.send(tail, payload)
        until(lambda: main.Contents == ([(0, tail.split("/")[0], shown)] if shown else []))
    mqtt.send("text/set", "1234")
    until(lambda: main.Ram.startswith("06 00 5b 00 4f 00 66"))
    assert mqtt.errors() == []


@pytest.mark.parametrize("text, end", [("door", "timeout"), ("the washing is done", "done")])
def test_a_message_lies_over_the_text_for_five_seconds_or_a_whole_pass(mqtt, text, end):
    main = mqtt.start().main
    ends = main.record("Finished")
    mqtt.send("text/set", "Hi")
    mqtt.send("message", text)
    until(lambda: main.Contents == [(1, "text", text), (0, "text", "Hi")])
    assert until(lambda: ends) == [("Finished", 1, end)]
    assert main.Text == "Hi"


def test_show_takes_each_kind_with_its_options(mqtt):
    main = mqtt.start().main
    for payload, shown in [
        ({"text": "Hi", "priority": 9, "timeout_ms": "1h", "blink_ms": 500, "blink_digits": [0]}, (9, "text", "Hi")),
        ({"number": 21.46, "decimals": 1, "suffix": "°C"}, (0, "number", "21.5°C")),
        ({"number": "0x1f", "base": "16", "priority": "2"}, (2, "number", "1F")),
        (b'\xef\xbb\xbf{"text": "bom",\r\n"priority": 7}\r\n', (7, "text", "bom")),
        ({"level": "50%", "priority": 3}, (3, "level", ".*")),
        ({"timer": "10m", "priority": 4}, (4, "timer", r"(10.00|0?9.\d\d)")),
        ({"timer": True, "priority": 5}, (5, "timer", r"0?0.\d\d")),
        ({"clock": True, "format": "%Y", "priority": 6, "at": 4}, (6, "clock", r"\d{4}")),
    ]:
        mqtt.send("show", payload)
        text = until(lambda: [each for each in main.Contents if each[:2] == shown[:2]])[0][2]
        assert re.fullmatch(shown[2], text), payload
    mqtt.send("show", {"dismiss": 9})
    until(lambda: [each[0] for each in main.Contents] == [7, 6, 5, 4, 3, 2, 0])
    mqtt.send("show", {"dismiss": "all"})
    until(lambda: main.Contents == [])
    assert mqtt.errors() == []


def test_the_light_has_the_eight_levels(mqtt):
    main = mqtt.start(table()).main
    for payload, control, light in [
        ({"state": "ON", "brightness": 1}, 8 + 0, {"state": "ON", "brightness": 1}),
        ({"brightness": 8, "transition": 2}, 8 + 7, {"state": "ON", "brightness": 8}),
        ({"state": "OFF"}, None, {"state": "OFF", "brightness": 8}),
        ({"state": "ON", "flash": 10}, 8 + 7, {"state": "ON", "brightness": 8}),
    ]:
        mqtt.send("light/set", payload)
        until(lambda: mqtt.peer.json(f"{BASE}/main/light/state") == light)
        until(lambda: main.Control == control if control else not main.Control & 8)


def test_an_indicator_of_any_name_can_be_set(mqtt):
    indicators = 'indicators = { alarm = { grid = 4, bit = 0 }, "a/b #1" = { grid = 4, bit = 1 } }'
    main = mqtt.start(table(extra=indicators)).main
    mqtt.send("indicator/Alarm/set", "ON")
    mqtt.send("indicator/a%2Fb %231/set", "on\n")
    until(lambda: main.Ram == "00 00 00 00 03 00")
    mqtt.send("indicator/alarm/set", "OFF")
    until(lambda: mqtt.state()["indicators"] == {"alarm": False, "a/b #1": True})


def test_the_state_follows_scripts_and_the_chip(box, mqtt):
    main = mqtt.start(table()).main
    until(lambda: mqtt.state().get("online"))
    main.ShowNumber(21.0)
    main.SetBrightness(7)
    main.SetPower(False)
    wanted = {"online": True, "status": "ok", "power": False, "brightness": 7, "indicators": {}, "text": "21",
              "page": ""}
    until(lambda: mqtt.state() == wanted)
    assert json.loads(mqtt.broker.retained()[f"{BASE}/main/state"]) == wanted

    main.SetPlugged(False)
    until(lambda: not mqtt.state()["online"])
    assert mqtt.state()["status"] == main.Status
    mqtt.send("text/set", "Hi")
    until(lambda: mqtt.state()["text"] == "Hi")
    main.SetPlugged(True)
    until(lambda: mqtt.state()["online"])
    assert mqtt.errors() == []


def test_the_state_follows_the_schedule(box, mqtt):
    main = mqtt.start(table(extra='schedule = { "00:00" = 6 }')).main
    mqtt.send("light/set", {"state": "OFF", "brightness": 1})
    until(lambda: (mqtt.state()["brightness"], mqtt.state()["power"]) == (0, False))
    main.FollowSchedule()
    until(lambda: (mqtt.state()["brightness"], mqtt.state()["power"]) == (6, True))


def test_a_clock_a_timer_and_a_page_are_never_published(box, mqtt):
    main = mqtt.start(LED_KEY + 'page = [{ show = "text", value = "PAGE" }]').main
    box.ctl_in_background("pages")
    until(lambda: main.Text == "PAGE")
    main.ShowClock(format="%S", width=2)
    main.ShowTimer(0, priority=1, at=4)
    until(lambda: main.Contents[0][2].endswith("02"))
    mqtt.settle()
    until(lambda: mqtt.state()["indicators"]["led8"])
    assert {json.loads(each)["text"] for each in mqtt.peer.all(f"{BASE}/main/state")} == {""}
    assert len(mqtt.peer.all(f"{BASE}/main/state")) <= 3


def test_keys_are_published_and_not_retained(mqtt):
    main = mqtt.start().main

    def events():
        return [json.loads(each) for each in mqtt.peer.all(f"{BASE}/main/key/2")]

    main.PressKey(2)
    until(lambda: len(events()) == 2)
    main.ReleaseKey(2)
    until(lambda: len(events()) == 3)
    assert events() == [{"event_type": each, "name": "S3"} for each in ("pressed", "held", "released")]
    assert mqtt.broker.retained(f"{BASE}/+/key/+") == {}


def test_each_of_64_displays_has_its_topics(box, mqtt):
    displays = "".join(table(f"d-{n}", clk=200, dio=n, extra="keypad.poll_ms = 200") for n in range(64))
    mqtt.start(displays)
    last = box.bus.display("d_63")
    mqtt.send("text/set", "63", display="D-63")
    until(lambda: mqtt.state("d-63").get("text") == "63")
    last.PressKey(0)
    until(lambda: mqtt.peer.all(f"{BASE}/d-63/key/0"))
    assert len(mqtt.broker.retained("homeassistant/light/#")) == 64


BAD = [
    ("number/set", "warm", '"warm" is not a number'),
    ("text/set", "x" * 5000, "5000 bytes; the limit is 4096"),
    ("message", "x" * 1000000, "1000000 bytes; the limit is 8192"),
    ("show", "Hi", "is not JSON"),
    ("show", "[1]", "a JSON object"),
    ("show", "[" * 100, "nested more than 32 deep"),
    ("show", {"priority": 1}, "needs one of text, number"),
    ("show", {"text": "a", "number": 1}, 'both "text" and "number"'),
    ("show", {"text": None}, '"text": it must be a single value'),
    ("show", {"clock": False}, '"clock": "false" is not true'),
    ("show", {"level": 2}, '"level": "2" is not a number from 0 to 1'),
    ("show", {"text": "a", "priorty": 1}, 'did you mean "priority"?'),
    ("show", {"text": "a", "priority": 256}, '"priority" must be 0 to 255'),
    ("show", {"text": "a", "timeout_ms": "soon"}, '"timeout_ms": "soon" is not'),
    ("show", {"text": "a", "decimals": 1}, '"decimals" is not an option of "text"'),
    ("show", {"text": "a", "hold": True}, '"hold" is not an option'),
    ("show", {"text": "a", "page": True}, '"page" is not an option'),
    ("show", {"text": "a", "at": 8}, "must be 0 to 7 on this display"),
    ("show", {"dismiss": 0, "priority": 1}, "takes no option"),
    ("show", {"dismiss": "some"}, '"all" or a priority'),
    ("light/set", "ON", "is not JSON"),
    ("light/set", {}, "needs a state or a brightness"),
    ("light/set", {"state": "OFF", "brightness": 0}, '"brightness": "0" is not 1 to 8'),
    ("light/set", {"brightness": 255}, "is not 1 to 8"),
    ("light/set", {"brightness": 2, "state": "dim"}, "ON or OFF"),
    ("light/set", {"brigthness": 2}, 'did you mean "brightness"?'),
    ("indicator/led9/set", "ON", 'unknown indicator "led9"'),
    ("indicator/led1/set", "\x1b[2J", "ON or OFF"),
]


def test_a_bad_payload_changes_nothing_and_gets_its_reason(mqtt):
    main = mqtt.start().main
    main.SetText("Good")
    before = (main.Contents, main.Ram, main.Control)
    for tail, payload, reason in BAD:
        error = mqtt.refusal(tail, payload)
        assert error.startswith(tail + ": ") and reason in error and error.isprintable(), error
    assert 'did you mean "main"?' in mqtt.refusal("text/set", "Hi", display="mian")
    assert (main.Contents, main.Ram, main.Control) == before
    assert mqtt.broker.retained(f"{BASE}/+/error") == {}
    assert len(mqtt.log().splitlines()) == 1


def test_retained_states_are_taken_and_retained_events_are_not(mqtt):
    mqtt.peer = mqtt.broker.start().peer()
    mqtt.send("text/set", "Hi", retain=True)
    mqtt.send("light/set", {"brightness": 8}, retain=True)
    mqtt.send("message", "door", retain=True)
    main = mqtt.start().main
    for event in [{"timer": 60, "priority": 5}, {"text": "a", "priority": 5, "timeout_ms": "1h"}, {"dismiss": "all"}]:
        mqtt.stop_bridge()
        mqtt.send("show", event, retain=True)
        mqtt.start_bridge()
        mqtt.await_online()
        mqtt.settle()
        assert (main.Contents, main.Brightness) == ([(0, "text", "Hi")], 7)

    # This is how a retained message is deleted.
    mqtt.send("show", "", retain=True)
    mqtt.settle()
    assert mqtt.errors() == []


def test_a_new_display_gets_its_retained_text_and_the_others_keep_theirs(box, mqtt):
    main = mqtt.start().main
    mqtt.send("text/set", "old", retain=True)
    mqtt.send("text/set", "new", display="late", retain=True)
    until(lambda: mqtt.errors("late") and main.Text == "old")
    main.SetText("mine")
    box.reload(mqtt.config(LED_KEY + table("late", clk=5, dio=6)))
    until(lambda: mqtt.state("late").get("text") == "new")
    assert main.Text == "mine"


def test_in_a_flood_the_newest_value_wins_and_memory_stays_flat(box, mqtt):
    """The chip is so slow that the flood could not be shown value by value in the time that a test waits."""
    mqtt.broker.start("allow_anonymous true\nmax_queued_messages 0")
    main = mqtt.start(table(extra="edge_delay_us = 1000")).main
    mqtt.peer.close()

    def flood(first, count):
        lines = "".join(f"{n} {'x' * 500}\n" for n in range(first, first + count))
        port = str(mqtt.broker.peer_port)
        box.run("mosquitto_pub", "-h", "127.0.0.1", "-p", port, "-t", f"{BASE}/main/text/set", "-l", input=lines)
        until(lambda: main.Text.startswith(f"{first + count - 1} "))

    def peak_kb():
        return int(Path(f"/proc/{mqtt.bridge.pid}/status").read_text().split("VmHWM:")[1].split()[0])

    # A sanitizer holds on to what is freed, and is so slow that the whole flood would outlast the keepalive.
    is_sanitized = "libasan" in Path(f"/proc/{mqtt.bridge.pid}/maps").read_text()
    flood(0, 10)
    before = peak_kb()
    flood(10, 1000 if is_sanitized else 10000)
    if not is_sanitized:
        assert peak_kb() - before < 1500
