"""A value on the display is true, or the display shows that it is not known."""

import json
import signal
import time

import pytest
from client import until
from sandbox import code_blocks, frozen
from test_alarms import HOOKS
from test_pages import page

DASHES = "--------"
QUICK = {"every_ms": 100, "read_timeout_ms": 60000}
DOOR = 'map = { open = "OPEn", closed = "" }\n'


def detail(acting, index=0):
    readings = acting.box.readings()
    return readings[index][3] if index < len(readings) else ""


def test_a_page_with_a_limit_loses_a_dead_value_and_does_not_end(acting):
    acting.write("t", "-5")
    main = acting.start(page(show="number", file="@/t", below=0, keep_ms="1s", **QUICK) + HOOKS)
    until(lambda: main.Text == "-5" and acting.lines())
    (acting.folder / "t").unlink()
    until(lambda: main.Text == DASHES)
    acting.stop_service("actions")
    assert acting.lines() == ["start"]


def test_topics_fail_when_the_broker_has_been_away_for_a_minute_and_return_with_it(acting, mqtt):
    pages = page(show="number", topic="t") + page(show="indicator", indicator="led1", topic="t")
    main = acting.start_with_broker(mqtt, pages)
    until(lambda: mqtt.peer.publish("t", "21.5") or (main.Text, acting.leds()) == ("21.5", "10000000"))
    mqtt.broker.stop()
    until(lambda: (main.Text, acting.leds()) == (DASHES, "00000000"), 120)
    assert "has been away for a minute" in detail(acting)
    mqtt.broker.start()
    until(lambda: (main.Text, acting.leds()) == ("21.5", "10000000"))


def test_each_page_keeps_its_own_reading_through_a_reload(acting):
    def pages(keep):
        return (page(show="number", file="@/t", keep_ms=keep, stay=True, width=4, **QUICK)
                + page(show="number", file="@/t", fail_text="Err", stay=True, at=4, **QUICK))

    def shown():
        return [text for _, _, text in main.Contents]

    acting.write("t", "7")
    main = acting.start(pages("1h"))
    until(lambda: shown() == ["7", "7"])
    (acting.folder / "t").unlink()
    until(lambda: shown() == ["Err", "7"])
    acting.box.reload(acting.config(pages("2h") + page(show="text", value="x")))
    until(lambda: len(shown()) == 3)
    assert shown() == ["Err", "7", "x"]
    acting.box.reload(acting.config(pages(100)))
    until(lambda: shown() == ["Err", "----"])


def test_a_failed_reading_runs_no_hook(acting):
    acting.write("door", "closed")
    main = acting.start(page(show="text", file="@/door", **QUICK) + DOOR + HOOKS)
    until(lambda: "gives nothing" in detail(acting))
    (acting.folder / "door").unlink()
    until(lambda: main.Text == DASHES)
    time.sleep(0.8)
    assert acting.lines() == []
    acting.write("door", "open")
    until(lambda: acting.lines() == ["start"])


def test_a_message_that_is_not_retained_outlasts_restarts_of_the_bridge_and_the_pages(acting, mqtt):
    door = page(show="text", topic="door", stay=True) + DOOR + HOOKS
    main = acting.start_with_broker(mqtt, door)
    until(lambda: mqtt.peer.publish("door", "open") or acting.lines())
    mqtt.stop_bridge()
    mqtt.start_bridge()
    acting.restart_service("pages")
    until(lambda: main.Text == "OPEn")
    assert 'gives "OPEn"' in detail(acting)
    assert acting.lines() == ["start"]


def test_a_stall_fails_no_healthy_command(acting):
    command = "echo $$ >@/pid; sleep 0.3; echo 7"
    main = acting.start(page(show="number", command=command, every_ms=100, read_timeout_ms="3s"))
    until(lambda: main.Text == "7")
    changes = main.record("PropertiesChanged")
    for _ in range(2):
        with frozen(acting.services["pages"]):
            time.sleep(3.5)
        runs = (acting.folder / "pid").read_text()
        until(lambda: (acting.folder / "pid").read_text() not in ("", runs))
    assert "no answer" not in acting.log("pages") and changes == []


def test_a_stall_fails_no_topic_that_goes_on_publishing(acting, mqtt):
    main = acting.start_with_broker(mqtt, page(show="number", topic="t", keep_ms="4s"))
    until(lambda: mqtt.peer.publish("t", "1") or main.Text == "1")
    with frozen(acting.services["pages"]):
        time.sleep(4.5)
        mqtt.peer.publish("t", "2")
        mqtt.settle()
    until(lambda: main.Text == "2")
    assert "keep_ms" not in acting.log("pages")


@pytest.mark.parametrize("text, words", [
    ("1,800 ppm", 'could be 1800 or 1.8; write one of those, or on a page, set decimal_mark = "."'),
    ("HTTP 503", "set match = 'HTTP(.*)'"),
    ("Temp 21.5", "set match = 'Temp(.*)'"),
    ("21\t450", "has two numbers"),
])
def test_a_doubtful_number_is_refused_everywhere_with_its_fix(acting, mqtt, text, words):
    acting.write("t", text)
    main = acting.start_with_broker(mqtt, page(show="number", file="@/t"))
    assert words in acting.box.ctl("number", text, status=64).stderr
    assert words in mqtt.refusal("number/set", text)
    assert words in mqtt.refusal("show", json.dumps({"number": text}))
    until(lambda: words in acting.log("pages"))
    assert words in acting.doctor()
    assert main.Text == DASHES


def test_two_lines_are_not_one_number(mqtt):
    assert "has two numbers" in mqtt.start().refusal("number/set", "21\n450")


def test_a_doubtful_number_in_the_config_still_opens(box):
    main = box.start(f"""
[display.main]
chip = "tm1637"
clk = 23
dio = 24
buttons.a = 17
actions.a = "number 1,800"
{page(show="number", value="Temp 21")}""")
    assert "could be 1800 or 1.8" in box.log() and "value is read as 21" in box.log()
    box.ctl_in_background("pages")
    until(lambda: main.Text == "21")


@pytest.mark.parametrize("contents, keys, words", [
    ("1.2 kW", {"suffix": "W"}, "is not in W"),
    ((" " * 1023 + "\n") * 127 + " " * 1022 + "123456\n", {}, "does not end within 128 kB"),
], ids=["another unit", "across the cut"])
def test_a_number_that_would_be_wrong_is_a_failed_reading(acting, contents, keys, words):
    acting.write("t", contents)
    main = acting.start(page(show="number", file="@/t", **keys))
    assert words in until(lambda: detail(acting))
    until(lambda: main.Text == DASHES)


def test_a_sensor_with_no_value_shows_dashes(box, mqtt):
    main = mqtt.start().main
    for word in ("unavailable", "unknown"):
        box.ctl("number", "-", input=f"21\n{word}\n")
        assert main.Text == DASHES
        box.ctl("level", "-", input=f"1\n{word}\n")
        assert main.Text == DASHES
        main.SetText("21")
        mqtt.send("number/set", word)
        until(lambda: main.Text == DASHES)


def test_an_led_is_dark_for_no_value_and_for_zero(acting):
    words = ["offline", "null", "none", "nan", "-0.0", "0 W", "5 W", "up"]
    acting.start("".join(page(show="indicator", indicator=f"led{n}", value=w) for n, w in enumerate(words, 1)))
    assert until(lambda: "1" in acting.leds() and acting.leds()) == "00000011"


@pytest.mark.parametrize("number, suffix, shown", [("42", "s", "42 s"), ("425", "s", "425"), ("42", "h", "42h")])
def test_a_suffix_never_passes_for_a_digit(box, main, number, suffix, shown):
    box.ctl("number", number, "--suffix", suffix)
    assert main.Text == shown


def test_json_lines_give_the_last_that_suits(acting):
    acting.write("t", 'ready\n{"class":"TPV","speed":1}\n{"class":"TPV","speed":2}\n{"class":"SKY"}\n')
    main = acting.start(page(show="number", file="@/t", json="speed") + 'where.class = "TPV"')
    until(lambda: main.Text == "2")


@pytest.mark.parametrize("keys, shown", [
    ({"show": "timer", "value": "P1DT2H"}, "26:00:00"),
    ({"show": "timer", "value": "1:30", "offset": 30}, "02:00"),
    ({"show": "number", "value": 20, "scale": 2, "offset": 1.5}, "41.5"),
])
def test_a_value_takes_what_any_source_does(acting, keys, shown):
    main = acting.start(page(**keys))
    assert until(lambda: main.Text) == shown


def test_a_shared_subscription_is_not_made(acting, mqtt):
    acting.start_with_broker(mqtt, page(show="number", topic="$share/g/t"))
    other = mqtt.broker.peer("$share/g/t")
    until(lambda: "shared subscription" in detail(acting))
    for number in range(10):
        mqtt.peer.publish("t", str(number))
    until(lambda: len(other.all("t")) == 10)


def test_each_sensor_of_the_manual_has_a_keep_ms():
    pages = "".join(sum(code_blocks("docs/devices.md").values(), [])).split("[[display.main.page]]")[1:]
    # A door may not open for days.
    assert ["door" in each for each in pages if "keep_ms" not in each] == [True]


def test_an_endless_line_is_refused_at_the_limit(box, main):
    with (box.folder / "errors").open("w") as errors:
        feed = box.spawn("tm163xctl", "--session", "text", "-", stderr=errors)
    feed.stdin.write("x" * 70000)
    feed.stdin.flush()
    until(lambda: "too long" in (box.folder / "errors").read_text())
    feed.stdin.write("xx\nok\n")
    feed.stdin.flush()
    until(lambda: main.Text == "ok")
    feed.send_signal(signal.SIGTERM)
