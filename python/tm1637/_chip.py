# SPDX-License-Identifier: MIT
"""What the methods of both libraries share: a chip's RAM, and the level that the script has chosen."""

import warnings

import tm163x

from ._script import ScriptLine, calling_line, counts_header_pins, line_at_pin

_RAM_SIZES = {"tm1635": 4, "tm1636": 4, "tm1637": 6}


def checked_level(level: float) -> int:
    if not 0 <= int(level) <= 7:
        raise ValueError(f"brightness must be 0 to 7, not {level}")
    return int(level)


def _find_display(clk: int, dio: int) -> tm163x.Display:
    if not counts_header_pins():
        return tm163x.Display(clk=clk, dio=dio)
    try:
        return tm163x.Display(clk=line_at_pin(clk), dio=line_at_pin(dio))
    except (ValueError, tm163x.NoSuchDisplay) as error:
        # A script may count header pins for its other hardware, and give BCM numbers here.
        try:
            return tm163x.Display(clk=clk, dio=dio)
        except tm163x.NoSuchDisplay:
            raise error from None


class Chip:
    def __init__(self, clk: int, dio: int, brightness: float) -> None:
        self.clk = clk
        self.dio = dio
        self._level = checked_level(brightness)
        self._display = _find_display(clk, dio)
        self._warned = False
        chip = self._display.chip
        if chip not in _RAM_SIZES:
            raise tm163x.NoSuchDisplay(
                f"display.{self._display.name} on clk {clk}, dio {dio} is a {chip}; use the module tm163x for it, "
                "or correct its chip in the config"
            )
        self._ram_size = _RAM_SIZES[chip]

    def _send(self, address: int = 0, data: bytes = b"", level: int | None = None) -> None:
        """As the chip does, this ignores what lies beyond its RAM."""
        address = min(address, self._ram_size)
        room = self._ram_size - address
        if level is None:
            level = self._level
        try:
            self._display.write_ram(address, data[:room], level)
        except tm163x.Offline as error:
            self._warn_once(error)

    def _line_to_blame(self) -> ScriptLine:
        return calling_line()

    def _warn_once(self, error: tm163x.Error) -> None:
        if not self._warned:
            self._warned = True
            line = self._line_to_blame()
            warnings.warn_explicit(str(error), RuntimeWarning, line.file, line.number, line.module)
