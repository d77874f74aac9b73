"""The display's entities in Home Assistant."""

import logging
import signal

from homeassistant.const import MAJOR_VERSION, MINOR_VERSION
from homeassistant.helpers import device_registry
from homeassistant.setup import async_setup_component
from house import (
    BASE, BOARD, BUTTON, ENTITIES, KEY, LED, LIGHT, MESSAGE, ON_EVERY_DISPLAY, PROBLEM, STATUS, TEXT, eventually,
)
from pytest_homeassistant_custom_component.components.recorder.common import async_wait_recording_done
from sandbox import table
from sqlalchemy import text as sql


def text_page(text, extra=""):
    return f'[[display.main.page]]\nshow = "text"\nvalue = "{text}"\n{extra}\n'


def alarm_page(text):
    return f'[[display.main.page]]\nshow = "text"\ncommand = "echo {text}"\nstay = true\nwake = true\n'


async def test_the_board_is_discovered_and_its_entities_work(hass, house):
    await house.start()
    main = house.main
    await house.works("1234")
    assert main.Ram.startswith("06 00 5b 00 4f 00 66 00")
    entities = house.entities()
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
    house.mqtt.broker.peer().publish(f"{BASE}/main/text/set", "x" * 300)
    await eventually(lambda: [house.state(each) for each in (LED(2), TEXT)] == ["off", "x" * 255])
    await house.call("set_value", TEXT, value="")
    await eventually(lambda: main.Contents == [] and house.state(TEXT) == "")

    house.box.reload(house.config(table(chip="tm1638", extra='board = "straight8"')))
    await eventually(lambda: set(entities) == ON_EVERY_DISPLAY)


async def test_faults_show_and_all_comes_back_after_each_side_restarts(hass, house, caplog):
    house.start_display()
    await eventually(lambda: house.mqtt.broker.retained(f"{BASE}/status"))
    await house.start_home_assistant()
    await house.works("first")

    house.main.SetPlugged(False)
    await eventually(lambda: house.available() == {PROBLEM, STATUS} and house.state(PROBLEM) == "on")
    await eventually(lambda: house.state(STATUS) == house.attribute(PROBLEM, "status") == house.main.Status != "ok")
    house.main.SetPlugged(True)
    await house.works("chip")

    house.mqtt.stop_bridge(signal.SIGKILL)
    await eventually(lambda: house.available() == set())
    house.mqtt.start_bridge()
    await house.works("bridge")

    house.box.stop(signal.SIGKILL)
    await eventually(lambda: house.available() == {PROBLEM, STATUS} and house.state(PROBLEM) == "on")
    assert house.state(STATUS) == house.attribute(PROBLEM, "status") != "ok"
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


async def test_each_button_does_what_it_says(house):
    displays = table(extra='turn_pages = false\nschedule = { "00:00" = 2 }')
    displays += text_page("one", 'name = "first"') + text_page("two") + text_page("end", 'name = "last"')
    await house.start(displays + alarm_page("ring"))
    main, peer = house.main, house.mqtt.broker.peer()
    house.box.ctl_in_background("pages")
    entities = ON_EVERY_DISPLAY | set(map(BUTTON, ["page_first", "page_last", "snooze", "stop_alarm"]))
    await eventually(lambda: set(house.entities()) == entities and main.Text == "ring")

    async def press(name):
        await eventually(lambda: house.state(BUTTON(name)) not in (None, "unavailable"))
        await house.call("press", BUTTON(name))

    await press("stop_alarm")
    await eventually(lambda: main.Text == "one")
    # An alarm that has been edited is a new one.
    house.box.reload(house.config(displays + alarm_page("bell")))
    await eventually(lambda: main.Text == "bell")
    await press("snooze")
    await eventually(lambda: main.Text == "one" and peer.all(f"{BASE}/main/snooze") == ["stop", "9m"])

    for button, text in [("next_page", "two"), ("page_first", "one"), ("page_last", "end")]:
        await press(button)
        await eventually(lambda: main.Text == text)

    main.SetText("low")
    main.ShowText("high", priority=9)
    await press("back_to_the_pages")
    await eventually(lambda: main.Text == "end")

    main.SetBrightness(7)
    await press("follow_the_schedule")
    await eventually(lambda: main.Brightness == 2)


async def test_only_the_listed_keys_are_entities_and_they_keep_their_ids(hass, house):
    def keys():
        return set(hass.states.async_entity_ids("event"))

    house.mqtt.publishes_keys = False
    await house.start()
    await eventually(lambda: set(hass.states.async_entity_ids()) == {e for e in ENTITIES if "event." not in e})
    for line, numbers in [("keys = true", range(1, 9)), ('keys = ["S2"]', [2]), ("", []), ('keys = ["S2"]', [2])]:
        house.box.reload(house.mqtt.config(BOARD, line, base=BASE))
        await eventually(lambda: keys() == set(map(KEY, numbers)))
    await house.tap(1)


async def test_only_keys_in_use_are_enabled_and_a_deleted_device_is_back_after_a_reload(hass, house):
    keypad = 'keypad = { names = { 0 = "up", 1 = "down" }, double_click_ms = 0 }\nbuttons = { top = 17 }'
    await house.start(table(extra=keypad))
    keys = {f"event.raspberrypi_main_key_{name}" for name in ("up", "down", "top")}

    def is_complete():
        return (
            len(house.entities()) == len(ON_EVERY_DISPLAY) + 16 + 1
            and set(hass.states.async_entity_ids()) == ON_EVERY_DISPLAY | keys
            and house.state(STATUS) == "ok"
        )

    await eventually(is_complete)
    assert {entity for entity, entry in house.entities().items() if not entry.disabled} == ON_EVERY_DISPLAY | keys
    offered = house.attribute("event.raspberrypi_main_key_up", "event_types")
    assert set(offered) == {"pressed", "released", "held", "repeated", "clicked"}

    # The blueprints find the display by its device's id.
    device_id, broker = house.device_id(), house.mqtt.broker
    device_registry.async_get(hass).async_remove_device(device_id)
    await eventually(lambda: not house.entities() and not hass.states.async_entity_ids())
    # Home Assistant also deletes the discovery of each entity that is enabled.
    await eventually(lambda: all("enabled_by_default" in each for each in broker.retained("homeassistant/#").values()))
    await hass.async_block_till_done()
    house.box.ctl("reload")
    await eventually(lambda: set(hass.states.async_entity_ids()) == ON_EVERY_DISPLAY | keys)
    await eventually(lambda: house.state(STATUS) == "ok")
    assert house.device_id() == device_id


async def test_what_passes_on_the_display_reaches_neither_the_recorder_nor_a_scene(recorder_mock, hass, house):
    def read_rows():
        with recorder_mock.get_session() as session:
            query = "SELECT m.entity_id, state FROM states JOIN states_meta m USING (metadata_id) ORDER BY state_id"
            return [tuple(row) for row in session.execute(sql(query))]

    async def rows():
        await house.settle()
        await async_wait_recording_done(hass)
        return await recorder_mock.async_add_executor_job(read_rows)

    await house.start(BOARD + text_page("one", "for_ms = 500") + text_page("two", "for_ms = 500"))
    main, peer = house.main, house.mqtt.broker.peer()
    await eventually(lambda: house.available() == ENTITIES and house.state(LIGHT) == "on" and house.state(TEXT) == "")
    before = await rows()

    house.box.ctl_in_background("pages")
    for text in ("one", "two", "one"):
        await eventually(lambda: main.Text == text)
    for number in ("1", "2", "3"):
        house.box.ctl("number", number)
        await eventually(lambda: peer.json(f"{BASE}/main/state")["text"] == number)
    assert await rows() == [*before, (LED(8), "off")]

    # This message needs minutes to scroll through.
    message = "door " * 100 + "bell"
    assert await async_setup_component(hass, "scene", {})
    await house.call("set_value", TEXT, value="OPEn")
    await house.call("send_message", MESSAGE, message=message)
    await eventually(lambda: main.Text == message and house.state(TEXT) == "OPEn")
    await house.settle()
    await hass.services.async_call("scene", "create", {"scene_id": "old", "snapshot_entities": [TEXT]}, blocking=True)
    await house.call("set_value", TEXT, value="SHUt")
    await eventually(lambda: house.state(TEXT) == "SHUt")
    await house.call("turn_on", "scene.old")
    await eventually(lambda: (0, "text", "OPEn") in main.Contents)


async def test_variables_are_set_and_followed(house):
    score, armed = "number.raspberrypi_main_score", "switch.raspberrypi_main_armed"
    await house.start(BOARD + """
        variables = { score = 0, armed = true, alarm = "06:30" }
        actions = { S1 = ["variable score up", "variable armed toggle", "variable alarm up"] }
    """)
    house.box.ctl_in_background("pages")
    house.box.ctl_in_background("actions")
    await eventually(lambda: (house.state(score), house.state(armed)) == ("0", "on"))
    await house.call("set_value", score, value=500)
    await house.call("turn_off", armed)
    await eventually(lambda: (house.state(score), house.state(armed)) == ("500", "off"))
    assert house.box.ctl("variable").stdout == "alarm 06:30\narmed off\nscore 500\n"

    # A key acts only once it has been seen up.
    await house.tap(6)
    await house.tap(0)
    await eventually(lambda: (house.state(score), house.state(armed)) == ("501", "on"))

    if (MAJOR_VERSION, MINOR_VERSION) >= (2026, 5):
        alarm = "time.raspberrypi_main_alarm"
        await eventually(lambda: house.state(alarm) == "06:31:00")
        await house.call("set_value", alarm, time="07:15:00")
        await eventually(lambda: house.state(alarm) == "07:15:00")
        assert house.box.ctl("variable", "alarm").stdout == "07:15\n"
