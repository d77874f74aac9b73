"""The private signal with which the daemon tells that a key has set off an entry."""

import time

import pytest
from gi.repository import GLib

from client import Connection, until
from sandbox import ACTIONS, Terminal, table
from test_keys import tap

KEYS = "keypad = {}\nbuttons.top = 17\n"
TOP = 8


def panel(*entries, extra=KEYS):
    """The last entry is the button's, with which fired() ends its wait."""
    lines = "".join(f'"{entry}" = "clear"\n' for entry in (*entries, "top"))
    return table(chip="tm1638", extra=f"{extra}[display.main.actions]\n{lines}")


def wait_until_seen_up(display):
    """A press from the first moments does not count, but its release shows that the keys are up."""
    for key in (7, TOP):
        tap(display, key)


def start(box, config):
    display = box.start(config)
    wait_until_seen_up(display)
    return display, display.record("Triggered")


def fired(display, log, last):
    """The entries so far. The signals come in order, so none can be on its way after `last`."""
    tap(display, TOP)
    until(lambda: log and log[-1][2] == last)
    entries = [signal[2] for signal in log[:-1]]
    log.clear()
    return entries


def hold_until(display, key, signal):
    log = display.record(signal)
    display.PressKey(key)
    until(lambda: key in [entry[1] for entry in log])


def release(display, key):
    display.ReleaseKey(key)
    until(lambda: key not in display.GetPressed())


def test_the_signal_has_the_checksum_the_entry_and_the_time_and_the_key_still_signals(box):
    main, log = start(box, panel("S1", "S2"))
    presses = main.record("KeyPressed")
    tap(main, 1)
    until(lambda: log and presses)
    assert log == [("Triggered", box.bus.root.ConfigChecksum, 1, presses[0][3])]


def test_a_hold_has_its_own_time_even_without_long_presses(box):
    main, log = start(box, panel("S1 held 300ms", extra="keypad.long_press_ms = 0\nbuttons.top = 17\n"))
    presses = main.record("KeyPressed")
    main.PressKey(0)
    until(lambda: log)
    assert log[0][2:] == (0, presses[0][3] + 300_000)


def test_a_display_without_entries_sends_nothing(box):
    main, log = start(box, table(chip="tm1638", extra=KEYS))
    tap(main, TOP)
    box.reload(panel("S1"))
    assert fired(main, log, 1) == []


def test_new_actions_keep_the_display_running_and_ignore_a_key_that_is_down(box):
    main, log = start(box, panel("S2"))
    restarts = box.bus.root.record("InterfacesRemoved")
    hold_until(main, 0, "KeyPressed")
    box.reload(panel("S1 released", "S1 repeated"))
    hold_until(main, 0, "KeyRepeated")
    release(main, 0)
    assert fired(main, log, 2) == []
    assert restarts == []
    hold_until(main, 0, "KeyRepeated")
    assert until(lambda: log)[0][1:3] == (box.bus.root.ConfigChecksum, 1)


def test_a_key_that_is_down_when_the_chip_goes_and_comes_back_only_ends_its_press(box):
    main, log = start(box, panel("S1 pressed", "S1 released", "S1 held 60s"))
    ends = main.record("PressEnded")
    hold_until(main, 0, "KeyPressed")
    main.SetPlugged(False)
    until(lambda: not main.GetPressed())
    main.SetPlugged(True)
    until(main.GetPressed)
    release(main, 0)
    assert (fired(main, log, 3), ends) == ([0], [("PressEnded", 0)])
    tap(main, 0)
    assert (fired(main, log, 3), ends) == ([0], [("PressEnded", 0)] * 2)


@pytest.mark.parametrize("restart_display", [False, True])
def test_reserved_keys_fire_nothing_until_the_caller_leaves(box, restart_display):
    main, log = start(box, panel("S1", "S2 released"))
    caller = Connection(box.address)
    caller.call(main.path, "org.tm163x.Private1", "ReserveKeys", GLib.Variant("()", ()))
    if restart_display:
        box.reload(panel("S1", "S2 released", extra=KEYS + "brightness = 1\n"))
        wait_until_seen_up(main)
    tap(main, 0)
    hold_until(main, 1, "KeyPressed")
    name = caller.bus.get_unique_name()
    caller.close()
    until(lambda: not box.bus.has_owner(name))
    release(main, 1)
    assert fired(main, log, 2) == []


@pytest.mark.parametrize("command, question", [("selftest", "Each segment"), ("identify", "?")])
def test_a_command_that_asks_for_keys_reserves_them(box, command, question):
    main, log = start(box, panel("S1"))
    terminal = Terminal(box, "tm163xctl", "--session", command)
    terminal.wait_for(question)
    until(lambda: main.Contents)
    tap(main, 0)
    terminal.process.kill()
    until(lambda: not main.Contents)
    assert fired(main, log, 1) == []


def test_the_actions_start_and_take_a_trigger_only_from_the_daemon(box):
    box.let_bus_start_services()
    actions = '[display.main.actions]\nS1 = "indicator led1 on"\ntop = "indicator led2 on"\n'
    main = box.start(table(chip="tm1638", extra=KEYS + actions))

    def button_works():
        main.SetIndicator("led2", False)
        until(lambda: tap(main, TOP) or main.Indicators["led2"])

    button_works()
    forged = GLib.Variant("(sut)", (box.bus.root.ConfigChecksum, 0, time.monotonic_ns() // 1000))
    for destination in (ACTIONS, None):
        box.bus.bus.emit_signal(destination, main.path, "org.tm163x.TriggersPrivate1", "Triggered", forged)
    button_works()
    assert not main.Indicators["led1"]
    tap(main, 0)
    until(lambda: main.Indicators["led1"])
