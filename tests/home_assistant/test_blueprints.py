"""Home Assistant loads the blueprints from their files, and runs them."""

import shutil
from datetime import timedelta

import pytest
from homeassistant.core import CoreState
from homeassistant.setup import async_setup_component
from homeassistant.util.dt import parse_datetime, utcnow
from house import BASE, STATUS, eventually
from pytest_homeassistant_custom_component.common import async_fire_time_changed
from sandbox import TOP

SENSOR, TIMER = "sensor.garden", "timer.tea"


@pytest.fixture(autouse=True)
def blueprints(tmp_path):
    shutil.copytree(TOP / "blueprints", tmp_path / "blueprints/automation/tm163xd")


def automation(house, blueprint, **inputs):
    inputs["display"] = house.device_id()
    return {"id": blueprint, "use_blueprint": {"path": f"tm163xd/{blueprint}.yaml", "input": inputs}}


async def reboot_the_pi(house):
    house.mqtt.stop_bridge()
    house.box.stop()
    house.box.state.unlink(missing_ok=True)
    await eventually(lambda: house.state(STATUS) == "unavailable")
    assert house.box.start().Contents == []
    house.mqtt.start_bridge()


async def test_a_sensor_shows_from_the_start_and_is_never_stale(hass, house):
    hass.set_state(CoreState.not_running)
    hass.states.async_set(SENSOR, "21.46")
    house.start_display()
    main, peer = house.main, house.mqtt.broker.peer()
    house.entry.add_to_hass(hass)
    assert await hass.config_entries.async_setup(house.entry.entry_id)
    await eventually(lambda: house.state(STATUS) == "ok" and house.attribute(STATUS, "topic"))
    main.ShowTimer(3600, priority=2)
    automations = [
        automation(house, "show_sensor", sensor=SENSOR, decimals="1", unit="°C"),
        automation(house, "mirror_timer", timer=TIMER),
    ]
    assert await async_setup_component(hass, "timer", {"timer": {"tea": None}})
    assert await async_setup_component(hass, "automation", {"automation": automations})

    # The countdown is of a timer that Home Assistant has forgotten in its restart.
    await hass.async_start()
    await eventually(lambda: main.Contents == [(0, "number", "21.5°C")])
    await eventually(lambda: peer.last("homeassistant/status") == "online")

    for state, text in [("unavailable", "----"), ("0", "0.0°C"), ("unknown", "----"), ('a "b"', 'a "b"')]:
        hass.states.async_set(SENSOR, state)
        await eventually(lambda: main.Text == text)
    hass.states.async_set(SENSOR, "120000000")
    await eventually(lambda: "M°" in main.Text or "k°" in main.Text)
    hass.states.async_set(SENSOR, "-3.25")
    await reboot_the_pi(house)
    await eventually(lambda: main.Text == "-3.2°C")

    await house.save_automations(automation(house, "show_sensor", sensor=SENSOR))
    await eventually(lambda: main.Text == "-3.25")

    # The value ends by itself, unless Home Assistant is there to send it again.
    await eventually(lambda: peer.json(f"{BASE}/main/show").get("timeout_ms") == "11m")
    main.Clear()
    async_fire_time_changed(hass, utcnow() + timedelta(minutes=5, seconds=1))
    await eventually(lambda: main.Text == "-3.25")
    assert peer.all(f"{BASE}/main/error") == []


async def test_a_sensor_that_is_on_or_off_shows_as_a_text(hass, house):
    hass.states.async_set("binary_sensor.door", "on")
    await house.start()
    await eventually(lambda: house.attribute(STATUS, "topic"))
    await house.save_automations(automation(house, "show_sensor", sensor="binary_sensor.door"))
    await eventually(lambda: house.main.Text == "on")


async def test_a_timer_counts_pauses_and_ends_over_a_sensor(hass, house):
    hass.states.async_set(SENSOR, "7")
    assert await async_setup_component(hass, "timer", {"timer": {"tea": None}})
    await house.start()
    main, peer = house.main, house.mqtt.broker.peer()
    sensor = (0, "number", "7")

    def seconds_shown():
        return sum(int(part) * 60**place for place, part in enumerate(reversed(main.Text.split(":"))))

    async def counts_with_the_timer():
        await eventually(lambda: [each[:2] for each in main.Contents] == [(2, "timer"), sensor[:2]])
        end = parse_datetime(house.attribute(TIMER, "finishes_at"))
        await eventually(lambda: abs(seconds_shown() - (end - utcnow()).total_seconds()) < 30)

    await house.call("start", TIMER, duration="0:50:00")
    await house.save_automations(
        automation(house, "show_sensor", sensor=SENSOR), automation(house, "mirror_timer", timer=TIMER)
    )
    await counts_with_the_timer()
    await house.call("change", TIMER, duration=-600)
    await counts_with_the_timer()
    await reboot_the_pi(house)
    await counts_with_the_timer()

    await house.call("pause", TIMER)
    paused = house.attribute(TIMER, "remaining").removeprefix("0:")
    await eventually(lambda: main.Contents == [(2, "text", paused), sensor])
    await house.call("start", TIMER)
    await counts_with_the_timer()
    await house.call("cancel", TIMER)
    await eventually(lambda: main.Contents == [sensor])

    for duration, text in [("0:09:59", "09:"), ("2:05:59", "2h05"), ("26:30:00", "26h")]:
        await house.call("start", TIMER, duration=duration)
        await house.call("pause", TIMER)
        await eventually(lambda: main.Contents[0][1] == "text" and main.Text.startswith(text))
    await house.call("finish", TIMER)
    await eventually(lambda: main.Contents == [sensor])
    assert peer.all(f"{BASE}/main/error") == []
