"""Runs the automations of docs/home-assistant.md."""

import asyncio

import yaml
from homeassistant.setup import async_setup_component
from house import BOARD, ENTITIES, KEY, eventually
from sandbox import code_blocks, table

MANUAL = code_blocks("docs/home-assistant.md")


async def test_a_steady_sensor_shows_on_a_page(hass, house):
    automation, page = MANUAL["Let a sensor take turns with the pages"]
    hass.states.async_set("sensor.garden_temperature", "21.4")
    await house.start(BOARD + page)
    house.box.ctl_in_background("pages")

    await house.save_automations(yaml.safe_load(automation))
    await eventually(lambda: house.main.Text == "21°C")
    hass.states.async_set("sensor.garden_temperature", "-3")
    await eventually(lambda: house.main.Text == "-3°C")
    assert house.mqtt.broker.retained("house/#") == {"house/garden_temperature": "-3"}


async def test_each_press_toggles_a_slow_lamp_and_nothing_else_does(hass, house):
    toggles, lamp_answers = [], asyncio.Event()

    async def toggle(call):
        await lamp_answers.wait()
        toggles.append(call)

    hass.services.async_register("lamp", "toggle", toggle)
    assert await async_setup_component(hass, "homeassistant", {})
    (automation,) = MANUAL["Switch a lamp with a key"]
    await house.start()
    await house.save_automations(yaml.safe_load(automation.replace("light.desk_lamp", "lamp.desk")))
    await eventually(lambda: house.available() == ENTITIES)

    await house.tap(0)
    await house.tap(0)
    lamp_answers.set()
    await eventually(lambda: len(toggles) == 2)

    # The key's last event is a press when the bridge comes back, and when the keypad goes.
    house.main.PressKey(0)
    await eventually(lambda: len(toggles) == 3)
    house.mqtt.stop_bridge()
    await eventually(lambda: house.available() == set())
    house.mqtt.start_bridge()
    await eventually(lambda: house.available() == ENTITIES)
    house.box.reload(house.config(table(chip="tm1638")))
    await eventually(lambda: house.state(KEY(1)) is None)
    await hass.async_block_till_done()
    assert len(toggles) == 3
