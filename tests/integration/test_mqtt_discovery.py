"""What the bridge announces. tests/home_assistant has the real Home Assistant read it."""

import json
import re

from bridged import BASE, LED_KEY
from client import until
from sandbox import table

NODE = "tm163x_test"


def entities(mqtt, prefix="homeassistant"):
    """The platform and the object of each."""
    return {tuple(topic.split("/")[-4:-1:2]) for topic in mqtt.broker.retained(prefix + "/+/+/+/config")}


def plain_entities(name):
    return {("light", f"{name}_light"), ("text", f"{name}_text"), ("notify", f"{name}_message"),
            ("binary_sensor", f"{name}_problem")}


def test_a_display_is_one_device_with_an_entity_for_each_thing(mqtt):
    mqtt.start()
    keys = {("event", f"main_key_{n}") for n in range(8)}
    switches = {("switch", f"main_indicator_led{n}") for n in range(1, 9)}
    until(lambda: entities(mqtt) == plain_entities("main") | keys | switches)
    configs = [json.loads(each) for each in mqtt.broker.retained("homeassistant/#").values()]
    assert len({each["unique_id"] for each in configs}) == 20
    assert {tuple(each["device"]["identifiers"]) for each in configs} == {(f"{NODE}_main",)}
    for each in configs:
        assert each["availability"][-1] == {"topic": f"{BASE}/status"} and each["availability_mode"] == "all"
        assert len(each["availability"]) == (1 if each.get("device_class") == "problem" else 2)


def test_any_name_becomes_an_id_that_home_assistant_allows(box, mqtt):
    mqtt.broker.start()
    indicators = "".join(
        f'indicators."{name}" = {{ grid = 4, bit = {bit} }}\n' for bit, name in enumerate(["a b", "a.b", "æ"])
    )
    box.start(mqtt.config(table(extra=indicators), base="my home/pi.local"))
    mqtt.start_bridge()
    until(lambda: len(entities(mqtt)) == 7)
    for topic in mqtt.broker.retained("homeassistant/#"):
        assert re.fullmatch(r"homeassistant/\w+/[\w-]+/[\w-]+/config", topic, re.ASCII)


def test_an_entity_goes_with_its_display_key_or_indicator(box, mqtt):
    mqtt.start(LED_KEY + table("other", clk=5, dio=6))
    until(lambda: len(entities(mqtt)) == 24)
    box.reload(mqtt.config(table(chip="tm1638", extra='board = "straight8"')))
    until(lambda: entities(mqtt) == plain_entities("main"))
    until(lambda: mqtt.broker.retained(f"{BASE}/other/#") == {})


def test_what_left_the_config_while_the_bridge_was_down_goes_too(box, mqtt):
    mqtt.start(LED_KEY + table("other", clk=5, dio=6))
    foreign = {"homeassistant/light/tm163x_other/main_light/config": "{}", f"{BASE}/sensor/state": "1"}
    for topic, payload in foreign.items():
        mqtt.peer.publish(topic, payload, retain=True)
    mqtt.stop_bridge()
    box.reload(mqtt.config(table()))
    mqtt.start_bridge()
    until(lambda: entities(mqtt) == plain_entities("main") and not mqtt.broker.retained(f"{BASE}/other/#"))
    assert foreign.items() <= mqtt.broker.retained().items()


def test_all_is_sent_again_when_home_assistant_starts(mqtt):
    mqtt.start(table())
    topics = [f"homeassistant/light/{NODE}/main_light/config", f"{BASE}/main/light/state"]
    until(lambda: all(mqtt.peer.all(each) for each in topics))
    mqtt.peer.publish("homeassistant/status", "online")
    until(lambda: all(len(mqtt.peer.all(each)) == 2 for each in topics))


def test_a_reload_moves_discovery_or_switches_it_off(box, mqtt):
    mqtt.start(table())
    box.reload(mqtt.config(table(), 'discovery = "other/prefix"'))
    until(lambda: entities(mqtt, "other/prefix") == plain_entities("main") and not entities(mqtt))
    box.reload(mqtt.config(table(), "discovery = false"))
    left = {f"{BASE}/status", f"{BASE}/main/state", f"{BASE}/main/light/state"}
    until(lambda: set(mqtt.broker.retained()) == left)


def test_a_reload_moves_the_topics(box, mqtt):
    main = mqtt.start(table()).main
    box.reload(mqtt.config(table(), base="hall/"))
    until(lambda: mqtt.peer.last("hall/status") == "online")
    assert mqtt.broker.retained(f"{BASE}/#") == {f"{BASE}/status": "offline"}
    mqtt.peer.publish("hall/main/text/set", "Hi")
    until(lambda: main.Text == "Hi")


def test_the_bridge_ends_and_tidies_up_when_the_table_goes(box, mqtt):
    mqtt.start()
    box.reload(LED_KEY)
    bridge, mqtt.bridge = mqtt.bridge, None
    assert bridge.wait(60) == 0
    assert mqtt.broker.retained() == {f"{BASE}/status": "offline"}
