"""Push buttons through /dev/gpiochip0. The rig's lines float unless the daemon asks for a pull."""

import pytest
from client import keys_in, until
from rig import button, chip, journal, load, poke, sh, tables, unload

CHIP = "1637:23:24"
EDGES = ("KeyPressed", "KeyReleased")


def tap(display, key, line, to="ground"):
    button(line, True, to)
    until(lambda: key in display.GetPressed())
    button(line, False)
    until(lambda: key not in display.GetPressed())


def test_buttons_are_pulled_up_or_down_and_the_chips_keys_are_not_read(rig):
    [main] = rig.start(CHIP, 'buttons = { top = 17, side = { line = "pin 13", active = "high" } }')
    log = main.record(*EDGES)
    for _ in range(2):
        tap(main, 0, 17)
        tap(main, 1, 27, "supply")
    until(lambda: len(log) == 8)
    assert keys_in(log) == [(edge, key) for key in (0, 1, 0, 1) for edge in EDGES]
    assert main.Keys == ["top", "side"]
    poke("key", 0, 0xF7)
    frames = chip()["frames"]
    until(lambda: chip()["frames"] > frames + 10)
    assert main.GetPressed() == []
    assert "button top on GPIO17 is held by tm163xd" in sh("tm163xctl doctor", status=None)


@pytest.mark.same_on_each_release
def test_a_button_works_through_a_fault_of_the_chip(rig):
    [main] = rig.start(CHIP, "keypad = {}\nbuttons.top = 17")
    poke("plug", 0, 0)
    until(lambda: not main.Online)
    tap(main, 16, 17)


def test_buttons_come_back_after_a_fault_of_the_controller(rig):
    [main] = rig.start(CHIP, "buttons.top = 17")
    button(17, True)
    until(main.GetPressed)
    poke("controller", 0, 0)
    try:
        until(lambda: not main.GetPressed())
    finally:
        poke("controller", 0, 1)
    until(main.GetPressed)


def test_a_line_that_the_kernel_keeps_is_named_and_the_display_works(rig):
    [main] = rig.start(CHIP, "buttons.top = 17", reserved=17)
    main.SetText("1234")
    assert "choose another GPIO for button top" in journal()
    assert "choose another GPIO for button top" in sh("tm163xctl doctor", status=1)


@pytest.mark.same_on_each_release
@pytest.mark.parametrize("wiring", ["stuck", "inverted"])
def test_a_button_that_is_down_at_the_start_sets_off_no_hold(rig, wiring):
    """The other button's hold is longer and begins later, so it shows that the time has passed."""
    unload()
    load(CHIP)
    button(17, True)
    actions = 'actions = { "bad held 5s" = "text bad", "good held 6s" = "text good" }'
    rig.serve(tables(CHIP, "buttons = { bad = 17, good = 27 }\n" + actions))
    main = rig.bus.display()
    log = main.record("Triggered")
    until(main.GetPressed)
    assert "bad is down" in sh("tm163xctl doctor", status=None)
    if wiring == "inverted":
        button(17, False)
        until(lambda: not main.GetPressed())
        button(17, True)
        until(main.GetPressed)
    button(27, True)
    until(lambda: main.Text == "good")
    until(lambda: log)
    assert len(log) == 1
