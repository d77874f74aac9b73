"""Both clients give one release for each press, however the daemon or the display goes."""

import select
import signal

import pytest
import tm163x
from client import until
from gi.repository import GLib
from sandbox import listening, table

CONFIG = table(chip="tm1638", extra="keypad.long_press_ms = 0")


class PythonKeys:
    def __init__(self, _box, *events):
        self.events = tm163x.Display().key_events(*events)

    def next(self):
        event = self.events.get(10)
        return event and f"{event.event} {event.key} {event.name}"


class CtlKeys:
    def __init__(self, box, *events):
        self.process = listening(box.ctl_in_background("keys", "--event", ",".join(events)))
        self.output = self.process.stdout.buffer.raw

    def next(self):
        readable, _, _ = select.select([self.output], [], [], 10)
        return self.output.readline().decode().strip() if readable else None


both_clients = pytest.mark.parametrize("client", [PythonKeys, CtlKeys])


def press(display, key):
    display.PressKey(key)
    until(lambda: key in display.GetPressed())


@both_clients
@pytest.mark.parametrize("ending", ["kill", "stop", "reload", "remove"])
def test_each_key_that_is_down_is_released_once(box, client, ending):
    main = box.start(CONFIG)
    keys = client(box, "pressed", "released")
    press(main, 1)
    press(main, 4)
    assert [keys.next(), keys.next()] == ["pressed 1 S2", "pressed 4 S5"]

    if ending == "reload":
        box.reload(CONFIG + "keypad.names = { 1 = 'renamed' }")
    elif ending == "remove":
        box.reload("")
    else:
        box.stop(signal.SIGKILL if ending == "kill" else signal.SIGTERM)
    assert [keys.next(), keys.next()] == ["released 1 S2", "released 4 S5"]

    # A second release would come before this press.
    if box.daemon:
        box.stop()
    press(box.start(CONFIG), 7)
    assert keys.next() == "pressed 7 S8"


@both_clients
def test_a_client_that_wants_only_releases_gets_one_after_a_kill(box, client):
    main = box.start(CONFIG)
    keys = client(box, "released")
    press(main, 1)
    box.stop(signal.SIGKILL)
    assert keys.next() == "released 1 S2"


@both_clients
def test_a_key_is_released_when_the_bus_dies(box, client):
    main = box.start(CONFIG)
    keys = client(box, "pressed", "released")
    press(main, 1)
    assert keys.next() == "pressed 1 S2"
    box.bus_daemon.kill()
    box.ended(1)
    assert keys.next() == "released 1 S2"


@both_clients
def test_a_key_that_was_down_before_the_client_started_has_its_release(box, client):
    main = box.start(CONFIG)
    press(main, 1)
    keys = client(box, "pressed", "released")
    main.ReleaseKey(1)
    assert keys.next() == "released 1 S2"


@both_clients
def test_a_key_that_stays_down_through_a_kill_is_not_released_twice(box, client):
    main = box.start(CONFIG)
    keys = client(box, "pressed", "released")
    press(main, 1)
    box.stop(signal.SIGKILL)
    assert [keys.next(), keys.next()] == ["pressed 1 S2", "released 1 S2"]

    # A simulated key does not outlive its daemon, so the test plays the next daemon. That one found
    # the key down before it had its name on the bus.
    bus = "org.freedesktop.DBus"
    box.bus.call("/", bus, "RequestName", GLib.Variant("(su)", ("org.tm163x.Daemon1", 0)), bus)
    for member in ("KeyReleased", "KeyPressed", "KeyReleased"):
        box.bus.bus.emit_signal(None, main.path, "org.tm163x.Keypad1", member, GLib.Variant("(yst)", (1, "S2", 1)))
    assert [keys.next(), keys.next()] == ["pressed 1 S2", "released 1 S2"]
