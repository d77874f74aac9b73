"""The real Home Assistant, the real bridge and a simulated LED&KEY board, on one real broker."""

import asyncio
import time
from pathlib import Path

import yaml
from client import describe_wait
from homeassistant.helpers import entity_registry
from homeassistant.setup import async_setup_component
from pytest_homeassistant_custom_component.common import MockConfigEntry
from sandbox import table

BASE = "tm163x/raspberrypi"
BOARD = table(chip="tm1638", extra="keypad = { long_press_ms = 0, double_click_ms = 0 }")
LIGHT, TEXT = "light.raspberrypi_main_display", "text.raspberrypi_main_text"
MESSAGE, PROBLEM = "notify.raspberrypi_main_message", "binary_sensor.raspberrypi_main_problem"
STATUS, BUTTON = "sensor.raspberrypi_main_status", "button.raspberrypi_main_{}".format
KEY, LED = "event.raspberrypi_main_key_s{}".format, "switch.raspberrypi_main_led{}".format
ON_EVERY_DISPLAY = {
    LIGHT, TEXT, MESSAGE, PROBLEM, STATUS, *map(BUTTON, ["next_page", "back_to_the_pages", "follow_the_schedule"])
}
ENTITIES = {*ON_EVERY_DISPLAY, *map(KEY, range(1, 9)), *map(LED, range(1, 9))}


async def eventually(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline, f"waited in vain for {describe_wait(condition, False)}"
        await asyncio.sleep(0.02)


class House:
    def __init__(self, hass, box, mqtt):
        self.hass, self.box, self.mqtt = hass, box, mqtt
        # Despite its name, this is the real entry that the integration's setup dialog would make.
        self.entry = MockConfigEntry(domain="mqtt", data={"broker": "127.0.0.1", "port": mqtt.broker.peer_port})

    def config(self, displays):
        return self.mqtt.config(displays, base=BASE)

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

    async def start(self, displays=BOARD):
        """In this order, the bridge sends its discovery only once."""
        await self.start_home_assistant()
        self.start_display(displays)
        await eventually(lambda: self.state(STATUS) == "ok")

    async def save_automations(self, *automations):
        """As the editor does: it writes the file, and has it read again."""
        assert await async_setup_component(self.hass, "automation", {})
        Path(self.hass.config.path("configuration.yaml")).write_text(yaml.safe_dump({"automation": automations}))
        await self.hass.services.async_call("automation", "reload", blocking=True)

    def entities(self):
        return entity_registry.async_get(self.hass).entities

    def device_id(self):
        return self.entities()[STATUS].device_id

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

    async def settle(self):
        """Returns once Home Assistant has heard of all that the display did before. It toggles the last LED."""
        wanted = not self.main.Indicators["led8"]
        self.main.SetIndicator("led8", wanted)
        await eventually(lambda: self.state(LED(8)) == ("on" if wanted else "off"))

    async def tap(self, key):
        # A new entity is unavailable, and hears no press, until Home Assistant has subscribed for it.
        await eventually(lambda: KEY(key + 1) in self.available())
        before = self.state(KEY(key + 1))
        self.main.PressKey(key)
        await eventually(lambda: self.state(KEY(key + 1)) != before)
        assert self.attribute(KEY(key + 1), "event_type") == "pressed"
        self.main.ReleaseKey(key)
        await eventually(lambda: self.attribute(KEY(key + 1), "event_type") == "clicked")
