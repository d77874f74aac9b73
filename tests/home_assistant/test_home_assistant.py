"""The real Home Assistant, the real bridge and a simulated LED&KEY board, on one real broker."""

import asyncio
import logging
import signal
import time

import pytest
import yaml
from bridged import Bridged
from homeassistant.helpers import device_registry, entity_registry
from homeassistant.setup import async_setup_component
from pytest_homeassistant_custom_component.common import MockConfigEntry
from sandbox import Sandbox, code_blocks, table

MANUAL = code_blocks("docs/mqtt.md")
BOARD = table(chip="tm1638", extra="keypad = { long_press_ms = 0, double_click_ms = 0 }")
LIGHT, TEXT = "light.raspberrypi_main_display", "text.raspberrypi_main_text"
MESSAGE, PROBLEM = "notify.raspberrypi_main_message", "binary_sensor.raspberrypi_main_problem"
KEY, LED = "event.raspberrypi_main_key_s{}".format, "switch.raspberrypi_main_led{}".format
ENTITIES = {LIGHT, TEXT, MESSAGE, PROBLEM, *map(KEY, range(1, 9)), *map(LED, range(1, 9))}


def is_about_the_bridge(record):
    """Three warnings are not: that the waits for our programs hold up the loop, that a faster zlib is missing,
    and one about Home Assistant's own code. That comes at random when its discovery loads two platforms at once."""
    is_own_race = record.getMessage().startswith("Detected code that calls async_forward_entry_setups")
    return record.name not in ("asyncio", "aiohttp_fast_zlib") and not is_own_race


async def eventually(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline, "waited in vain"
        await asyncio.sleep(0.02)


class House:
    def __init__(self, hass, box, mqtt):
        self.hass, self.box, self.mqtt = hass, box, mqtt
        # Despite its name, this is the real entry that the integration's setup dialog would make.
        self.entry = MockConfigEntry(domain="mqtt", data={"broker": "127.0.0.1", "port": mqtt.broker.peer_port})

    def config(self, displays):
        return self.mqtt.config(displays, base="tm163x/raspberrypi")

    def start_display(self, displays=BOARD):
        self.main = self.box.start(self.config(displays))
        self.mqtt.start_bridge()

    async def start_home_assistant(self):
        self.entry.add_to_hass(self.hass)
        assert await self.hass.config_entries.async_setup(self.entry.entry_id)
        await self.await_birth()

    async def await_birth(self):
        """Home Assistant says `online` a few seconds after it connects, and must not be stopped before."""
        peer = self.mqtt.broker.peer("homeassistant/status")
        await eventually(lambda: peer.last("homeassistant/status") == "online")

    def state(self, entity):
        return getattr(self.hass.states.get(entity), "state", None)

    def attribute(self, entity, name):
        return self.hass.states.get(entity).attributes.get(name)

    def available(self):
        return {entity for entity in ENTITIES if self.state(entity) not in (None, "unavailable")}

    async def call(self, service, entity, **data):
        await self.hass.services.async_call(entity.split(".")[0], service, {"entity_id": entity, **data}, blocking=True)

    async def works(self, text):
        await eventually(lambda: self.available() == ENTITIES and self.state(PROBLEM) == "off")
        await self.call("set_value", TEXT, value=text)
        await eventually(lambda: self.main.Text == self.state(TEXT) == text)
        await self.tap(0)

    async def tap(self, key):
        before = self.state(KEY(key + 1))
        self.main.PressKey(key)
        await eventually(lambda: self.state(KEY(key + 1)) != before)
        assert self.attribute(KEY(key + 1), "event_type") == "pressed"
        self.main.ReleaseKey(key)
        await eventually(lambda: self.attribute(KEY(key + 1), "event_type") == "clicked")


@pytest.fixture
def expected_lingering_timers():
    """The MQTT integration's own timers outlive a test."""
    return True


@pytest.fixture
async def house(hass, socket_enabled, caplog, tmp_path):
    """No test may end with a warning in Home Assistant's log."""
    hass.config.config_dir = str(tmp_path)
    (tmp_path / "configuration.yaml").touch()
    box = Sandbox()
    mqtt = Bridged(box)
    try:
        mqtt.broker.start()
        running = House(hass, box, mqtt)
        yield running
        warnings = [each for each in caplog.get_records("call") if each.levelno >= logging.WARNING]
        assert [each.getMessage() for each in warnings if is_about_the_bridge(each)] == []
        await hass.config_entries.async_unload(running.entry.entry_id)
        mqtt.close()
        box.check()
    finally:
        mqtt.broker.stop()
        box.close()


async def test_the_board_is_discovered_and_its_entities_work(hass, house):
    await house.start_home_assistant()
    house.start_display()
    main = house.main
    await house.works("1234")
    assert main.Ram.startswith("06 00 5b 00 4f 00 66 00")
    entities = entity_registry.async_get(hass).entities
    assert set(entities) == ENTITIES and len({each.device_id for each in entities.values()}) == 1
    assert device_registry.async_get(hass).async_get(entities[LIGHT].device_id).model == "TM1638 (led-key)"

    await house.call("send_message", MESSAGE, message="door")
    await eventually(lambda: main.Text == "door")
    await eventually(lambda: main.Text == house.state(TEXT) == "1234")

    for asked, level, reported in [(1, 0, 32), (255, 7, 255)]:
        await house.call("turn_on", LIGHT, brightness=asked, transition=1)
        await eventually(lambda: main.Control == 8 + level and house.attribute(LIGHT, "brightness") == reported)
    await house.call("turn_off", LIGHT)
    await eventually(lambda: main.Ram.strip("0 ") == "" and house.state(LIGHT) == "off")
    main.SetPower(True)
    await eventually(lambda: house.state(LIGHT) == "on")

    await house.call("turn_on", LED(2))
    await eventually(lambda: main.Ram.startswith("06 00 5b 01") and house.state(LED(2)) == "on")
    await house.tap(7)

    main.SetIndicator("led2", False)
    main.SetText("x" * 300)
    await eventually(lambda: [house.state(each) for each in (LED(2), TEXT)] == ["off", "x" * 255])
    await house.call("set_value", TEXT, value="")
    await eventually(lambda: main.Contents == [] and house.state(TEXT) == "")

    house.box.reload(house.config(table(chip="tm1638", extra='board = "straight8"')))
    await eventually(lambda: set(entities) == {LIGHT, TEXT, MESSAGE, PROBLEM})


async def test_faults_show_and_all_comes_back_after_each_side_restarts(hass, house, caplog):
    house.start_display()
    await eventually(lambda: house.mqtt.broker.retained("tm163x/raspberrypi/status"))
    await house.start_home_assistant()
    await house.works("first")

    house.main.SetPlugged(False)
    await eventually(lambda: house.available() == {PROBLEM} and house.state(PROBLEM) == "on")
    assert house.attribute(PROBLEM, "status") == house.main.Status != "ok"
    house.main.SetPlugged(True)
    await house.works("chip")

    house.mqtt.stop_bridge(signal.SIGKILL)
    await eventually(lambda: house.available() == set())
    house.mqtt.start_bridge()
    await house.works("bridge")

    house.box.stop(signal.SIGKILL)
    await eventually(lambda: house.available() == {PROBLEM} and house.state(PROBLEM) == "on")
    house.box.start()
    await house.works("daemon")

    assert await hass.config_entries.async_reload(house.entry.entry_id)
    await house.await_birth()
    await house.works("assistant")

    # Home Assistant rightly warns that it has lost its broker.
    with caplog.at_level(logging.CRITICAL, "homeassistant.components.mqtt.client"):
        house.mqtt.broker.stop()
        await eventually(lambda: house.available() == set())
    house.mqtt.broker.start()
    await house.await_birth()
    await house.works("broker")


async def test_the_manuals_temperature_and_lamp(hass, house):
    stream, page, _zigbee = MANUAL["Show a temperature"]
    (automation,) = MANUAL["Switch a lamp with a key"]
    await house.start_home_assistant()
    house.start_display(BOARD + page)
    house.box.ctl_in_background("pages")

    assert await async_setup_component(hass, "mqtt_statestream", yaml.safe_load(stream))
    await hass.async_block_till_done()
    hass.states.async_set("sensor.garden_temperature", "21.4")
    await eventually(lambda: house.main.Text == "21°C")

    # A helper of Home Assistant's stands in for the lamp.
    automation = yaml.safe_load(automation.replace("light.desk_lamp", "input_boolean.lamp"))
    assert await async_setup_component(hass, "homeassistant", {})
    assert await async_setup_component(hass, "input_boolean", {"input_boolean": {"lamp": None}})
    assert await async_setup_component(hass, "automation", {"automation": [automation]})
    await eventually(lambda: house.available() == ENTITIES)
    await house.tap(0)
    await eventually(lambda: house.state("input_boolean.lamp") == "on")

    # The key's last event is a press when the bridge comes back, which must not count as another.
    house.main.PressKey(0)
    await eventually(lambda: house.state("input_boolean.lamp") == "off")
    house.mqtt.stop_bridge()
    await eventually(lambda: house.available() == set())
    house.mqtt.start_bridge()
    await eventually(lambda: house.available() == ENTITIES)
    await hass.async_block_till_done()
    assert house.state("input_boolean.lamp") == "off"
