"""Topics that carry the messages of many things."""

import signal
from pathlib import Path

import pytest
from bridged import BASE, LED_KEY
from client import BRIDGE, GLib, until
from sandbox import frozen
from test_pages import finish, page, texts

DASHES = "-" * 8


def number_page(**keys):
    return page(**{"show": "number", "topic": "s", "json": "t"} | keys)


def start(box, mqtt, pages):
    mqtt.start(LED_KEY + pages)
    box.pages = box.ctl_in_background("pages")
    until(lambda: mqtt.main.Contents)
    return mqtt.main


def publish(mqtt, *payloads, topic="s"):
    """Returns once the bridge has them."""
    for payload in payloads:
        mqtt.peer.publish(topic, payload)
    mqtt.settle()


def page_check(mqtt):
    return mqtt.checks("pages")[1]


@pytest.mark.parametrize("keys", [{}, {"keep_ms": "1h"}], ids=["plain", "keep_ms"])
def test_a_message_for_someone_else_changes_nothing_and_is_only_counted(box, mqtt, keys):
    main = start(box, mqtt, number_page(**keys))
    log = main.record("PropertiesChanged")
    for number in range(100):
        publish(mqtt, {"t": number}, {"w": 1})
        until(lambda: main.Text == str(number))
    assert DASHES not in texts(log)
    assert any(note.startswith("messages for others: 100;") for note in page_check(mqtt)["notes"])
    assert finish(box.pages) == ""


def test_a_reading_that_flaps_is_logged_in_a_few_lines(box, mqtt):
    main = start(box, mqtt, number_page())
    for payload, shown in [({"t": None}, DASHES), ({"t": 21}, "21")] * 20:
        publish(mqtt, payload)
        until(lambda: main.Text == shown)
    lines = finish(box.pages).splitlines()
    assert len(lines) == 5 and "fails again and again" in lines[-1]


def test_a_wanted_message_is_not_lost_behind_others_and_outlasts_the_pages(box, mqtt):
    main = start(box, mqtt, number_page())
    with frozen(box.pages):
        publish(mqtt, {"t": 20}, *[{"w": number} for number in range(500)])
    until(lambda: main.Text == "20", 20)
    box.pages.kill()
    until(lambda: main.Text == "")
    box.ctl_in_background("pages")
    until(lambda: main.Text == "20")


@pytest.mark.parametrize("meanwhile", ["the bridge restarts", "others come"])
@pytest.mark.parametrize("edited", ["display", "page", "step"])
def test_a_value_outlasts_a_reload(box, mqtt, meanwhile, edited):
    main = start(box, mqtt, number_page(keep_ms="1h"))
    publish(mqtt, {"t": 21})
    until(lambda: main.Text == "21")
    if meanwhile == "others come":
        publish(mqtt, *[{"w": 1}] * 8)
    else:
        mqtt.stop_bridge(signal.SIGKILL)
        mqtt.start_bridge()
        until(lambda: mqtt.log().count("connected to") == 2)
    # The second page tells when the pages have taken up the new config.
    pages = number_page(keep_ms="1h", **{"page": {"brightness": 6}, "step": {"max": 100}}.get(edited, {}))
    pages += page(show="text", value="A", stay=True, width=1)
    box.reload(mqtt.config(LED_KEY + "brightness = 6\n" * (edited == "display") + pages))
    until(lambda: [content[2] for content in main.Contents] == ["A", "21"], 20)


def test_an_edited_page_gets_the_last_message_and_a_new_one_the_retained(box, mqtt):
    def config(name, **keys):
        return number_page(topic="s/+", **keys) + f'where = {{ id = "{name}" }}\n'

    peer = mqtt.broker.start().peer()
    for number in range(20):
        peer.publish(f"s/{number}", {"id": f"n{number}", "t": number}, retain=True)
    main = start(box, mqtt, config("n0"))
    publish(mqtt, {"id": "n0", "t": 5}, topic="s/0")
    publish(mqtt, *[{"w": 1}] * 20, topic="s/other")
    box.reload(mqtt.config(LED_KEY + config("n0", scale=10)))
    until(lambda: main.Text == "50")
    box.reload(mqtt.config(LED_KEY + config("n7")))
    until(lambda: main.Text == "7")


def test_where_picks_a_device(box, mqtt):
    main = start(box, mqtt, number_page(json="v") + "where = { idx = 5 }\n")
    publish(mqtt, {"idx": 12, "v": "1450"})
    check = page_check(mqtt)
    assert main.Text == DASHES and "has had messages, but none for this page" in check["detail"]
    assert '{"idx": 12, "v": "1450"}" on "s": where wants "5" at "idx", and finds "12"' in check["notes"][0]
    publish(mqtt, {"idx": "5", "v": "20.9"}, {"idx": 12, "v": "1450"})
    until(lambda: main.Text == "20.9")
    assert 'where: idx is "5"' in page_check(mqtt)["notes"]


@pytest.mark.parametrize("is_retained_first", [True, False], ids=["before the start", "while it runs"])
def test_the_brokers_stale_copy_does_not_pass_for_news(box, mqtt, is_retained_first):
    peer = mqtt.broker.start(mqtt.broker.persistent()).peer()
    if is_retained_first:
        peer.publish("s", {"t": 10}, retain=True)
    main = start(box, mqtt, number_page())
    if not is_retained_first:
        peer.publish("s", {"t": 10}, retain=True)
    publish(mqtt, {"t": 25})
    mqtt.broker.restart_with_its_messages()
    until(lambda: mqtt.log().count("connected to") == 2)
    mqtt.await_online()
    mqtt.settle()
    assert 'gives "25"' in page_check(mqtt)["detail"] and main.Text == "25"


def await_fetch(mqtt):
    """Some seconds after a new value, the bridge asks what the broker holds."""
    until(lambda: mqtt.broker.log_file.read_text().count(" 0 s\n") == 2)
    mqtt.settle()


def test_the_copy_that_the_bridge_asks_for_is_no_message(box, mqtt):
    mqtt.broker.start(mqtt.broker.persistent() + "\nlog_type subscribe")
    main = start(box, mqtt, number_page())
    publish(mqtt, {"t": 1})
    mqtt.peer.publish("s", {"t": 10}, retain=True)
    publish(mqtt, *[{"t": number} for number in range(21, 41)])
    await_fetch(mqtt)
    assert 'gives "40"' in page_check(mqtt)["detail"]
    box.reload(mqtt.config(LED_KEY + number_page(scale=10)))
    assert until(lambda: main.Text not in ("40", DASHES, "") and main.Text) == "400"


@pytest.mark.parametrize("last", [{"t": 0}, {"w": 1}], ids=["for the page", "for others"])
def test_an_old_value_that_was_retained_again_while_the_bridge_was_away_is_news(box, mqtt, last):
    mqtt.broker.start(mqtt.broker.persistent() + "\nlog_type subscribe").peer().publish("s", {"t": 1}, retain=True)
    main = start(box, mqtt, number_page())
    mqtt.peer.publish("s", {"t": 0}, retain=True)
    mqtt.peer.publish("s", last, retain=True)
    await_fetch(mqtt)
    with frozen(mqtt.bridge):
        mqtt.broker.restart_with_its_messages().peer().publish("s", {"t": 1}, retain=True)
    assert main.Text == "0"
    until(lambda: main.Text == "1")


def test_a_pages_wildcard_does_not_have_a_retained_command_obeyed_again(box, mqtt):
    wildcard = f"{BASE}/main/text/#"
    mqtt.broker.start(mqtt.broker.persistent() + "\nlog_type subscribe")
    main = start(box, mqtt, number_page(topic=wildcard))
    mqtt.send("text/set", "old", retain=True)
    until(lambda: main.Text == "old")
    box.ctl("text", "new")
    fetches = mqtt.broker.log_file.read_text().count(f" 0 {wildcard}\n")
    box.reload(mqtt.config(LED_KEY + number_page(topic=wildcard, max=100)))
    until(lambda: mqtt.broker.log_file.read_text().count(f" 0 {wildcard}\n") > fetches)
    mqtt.settle()
    assert main.Text == "new"


@pytest.mark.parametrize("payload", ["", {"devices": "x" * 140_000}], ids=["empty", "too long"])
def test_behind_a_wildcard_an_unreadable_message_counts_only_on_the_values_own_topic(box, mqtt, payload):
    main = start(box, mqtt, number_page(topic="s/+"))
    publish(mqtt, {"t": 21}, topic="s/a")
    publish(mqtt, payload, topic="s/b")
    assert 'gives "21"' in page_check(mqtt)["detail"]
    until(lambda: main.Text == "21")
    publish(mqtt, payload, topic="s/a")
    until(lambda: main.Text == DASHES)


def test_a_staying_text_with_no_message_leaves_the_clock_alone(box, mqtt):
    clock = page(show="clock", format="%Z")
    main = start(box, mqtt, clock + page(show="text", topic="s", stay=True, keep_ms="1s"))
    assert until(lambda: main.Text) == "UTC"
    log = main.record("PropertiesChanged")
    publish(mqtt, "door")
    until(lambda: texts(log)[1:])
    assert texts(log) == ["door", "UTC"]
    assert finish(box.pages) == ""


def test_a_wildcard_never_gives_a_page_the_keys(box, mqtt):
    main = start(box, mqtt, page(show="text", topic="#", json="event_type"))
    until(lambda: mqtt.state().get("online"))
    mqtt.peer.publish("bell", {"event_type": "ring"})
    until(lambda: main.Text == "ring")
    main.PressKey(0)
    until(lambda: mqtt.peer.all(f"{BASE}/main/key/0"))
    mqtt.peer.publish("bell", {"comes": "after the key"})
    until(lambda: "after the key" in str(page_check(mqtt)["notes"]))
    held = box.bus.call("/org/tm163x/mqtt", BRIDGE, "GetMessages", GLib.Variant("(s)", ("#",)), BRIDGE)[0]
    assert 'gives "ring"' in page_check(mqtt)["detail"]
    assert held and not any(b"pressed" in bytes(payload) for payload, _ in held)


def test_the_released_call_still_gives_the_last_eight_messages(box, mqtt):
    start(box, mqtt, number_page())
    announced = []
    box.bus.bus.signal_subscribe(None, BRIDGE, "MessageArrived", None, None, 0, lambda *all: announced.extend(all[-1]))
    box.bus.daemon_runs()
    publish(mqtt, *[str(number) for number in range(10)])
    held = box.bus.call("/org/tm163x/mqtt", BRIDGE, "GetMessages", GLib.Variant("(s)", ("s",)), BRIDGE)[0]
    assert [bytes(payload) for payload, _ in held] == [b"2", b"3", b"4", b"5", b"6", b"7", b"8", b"9"]
    assert until(lambda: announced) == ["s"]


def test_a_flood_on_a_wildcard_keeps_memory_flat_and_lets_keys_and_other_pages_through(box, mqtt):
    mqtt.broker.start("allow_anonymous true\nmax_queued_messages 0")
    main = start(box, mqtt, number_page(topic="s/#") + number_page(topic="other", stay=True, width=2))
    mqtt.peer.close()
    mqtt.peer, flooder = mqtt.broker.peer(f"{BASE}/#"), mqtt.broker.peer("nothing")

    def flood(first, count):
        for number in range(first, first + count):
            flooder.client.publish(f"s/{number}", f'{{"t": {number}, "more": "{"x" * 200}"}}')
            if number == first + count // 2:
                main.PressKey(0)
                mqtt.peer.publish("other", {"t": first % 100})
        until(lambda: [content[2] for content in main.Contents] == [str(first % 100), str(first + count - 1)])

    def peak_kb(process):
        return int(Path(f"/proc/{process.pid}/status").read_text().split("VmHWM:")[1].split()[0])

    # A sanitizer holds on to what is freed, and is slow.
    libraries = Path(f"/proc/{mqtt.bridge.pid}/maps").read_text()
    is_sanitized = "libasan" in libraries or "libtsan" in libraries
    flood(0, 301)
    before = [peak_kb(mqtt.bridge), peak_kb(box.pages)]
    flood(301, 500 if is_sanitized else 10000)
    until(lambda: mqtt.peer.all(f"{BASE}/main/key/0"))
    if not is_sanitized:
        assert peak_kb(mqtt.bridge) - before[0] < 500 and peak_kb(box.pages) - before[1] < 500
