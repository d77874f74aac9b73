# SPDX-License-Identifier: MIT
"""What the modules for old scripts, tm1637 and rpi_TM1638, have in common."""

import sys
import warnings
from collections.abc import Collection
from typing import NamedTuple

from ._bus import Bus
from ._display import Display
from ._errors import Error, NoSuchDisplay, NotSupported
from ._find import Lines, advice_to_add, describe_lines, require_displays
from ._rpi_gpio import counts_header_pins, default_to_bcm, gpio_at_pin

_OUR_PACKAGES = ("tm163x", "tm1637", "rpi_TM1638")


class ScriptLine(NamedTuple):
    file: str
    number: int
    module: str


def calling_line() -> ScriptLine:
    """The line of the script that has called into our packages."""
    frame = sys._getframe()
    while frame.f_back and frame.f_globals.get("__package__") in _OUR_PACKAGES:
        frame = frame.f_back
    return ScriptLine(frame.f_code.co_filename, frame.f_lineno, frame.f_globals.get("__name__", "__main__"))


class OneWarning:
    """The old libraries raise nothing for a missing module, so their scripts get one warning in place of errors."""

    def __init__(self) -> None:
        self._was_given = False

    def give(self, error: Error, line: ScriptLine) -> None:
        if not self._was_given:
            self._was_given = True
            warnings.warn_explicit(str(error), RuntimeWarning, line.file, line.number, line.module)


def find_displays(wanted: list[Lines], chips: Collection[str]) -> list[Display]:
    """A display with one of `chips` for each of `wanted`, whose numbers are as the script gave them."""
    default_to_bcm()
    wanted = [{role: int(number) for role, number in lines.items()} for lines in wanted]
    return [_open_display(lines, chips) for lines in _gpios_of_displays(wanted)]


def _gpios_of_displays(wanted: list[Lines]) -> list[Lines]:
    """`wanted` in BCM numbers. It raises unless the daemon has a display on each."""
    bus = Bus(session=False)
    if not counts_header_pins():
        require_displays(bus, wanted)
        return wanted
    try:
        gpios = [{role: gpio_at_pin(pin) for role, pin in pins.items()} for pins in wanted]
        require_displays(bus, gpios)
        return gpios
    except (ValueError, NoSuchDisplay) as error:
        # A script may count header pins for its other hardware, and give BCM numbers here.
        try:
            require_displays(bus, wanted)
        except NoSuchDisplay:
            raise error from None
        return wanted


def _open_display(lines: Lines, chips: Collection[str]) -> Display:
    display = Display(clk=lines["clk"], dio=lines["dio"], stb=lines.get("stb"))
    chip = display.chip
    if chip not in chips:
        raise NoSuchDisplay(
            f"display.{display.name} on {describe_lines(lines)} is a {chip}; use the module tm163x for it, "
            "or correct its chip in the config"
        )
    return display


def has_keypad_table(display: Display) -> bool:
    """Whether the daemon reads the chip's keys. A display without that table may still have buttons."""
    try:
        key_count = len(display.keys)
    except NotSupported:
        return False
    try:
        button_count = int(display._get("ButtonCount", "org.tm163x.Private1"))
    except NotSupported:  # a daemon from before there were buttons
        button_count = 0
    return key_count > button_count


def keypad_tables_are_missing(displays: list[Display]) -> NotSupported:
    """The error, with the lines to paste for each of `displays` that has no keypad table."""
    names = [display.name for display in displays if not has_keypad_table(display)]
    advice = advice_to_add(displays[0]._bus, [f"[display.{name}.keypad]" for name in names])
    return NotSupported(f"tm163xd does not read the keys of {' or '.join(names)}. {advice}")
