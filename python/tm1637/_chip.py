# SPDX-License-Identifier: MIT
"""What the methods of both libraries share: a chip's RAM, and the brightness that the script has chosen."""

import tm163x
from tm163x._old_scripts import OneWarning, ScriptLine, calling_line, find_displays

_RAM_SIZES = {"tm1635": 4, "tm1636": 4, "tm1637": 6}


def checked_brightness(brightness: float) -> int:
    if not 0 <= int(brightness) <= 7:
        raise ValueError(f"brightness must be 0 to 7, not {brightness}")
    return int(brightness)


class Chip:
    def __init__(self, clk: int, dio: int, brightness: float) -> None:
        self.clk = clk
        self.dio = dio
        self._chosen_brightness = checked_brightness(brightness)
        (self._display,) = find_displays([{"clk": clk, "dio": dio}], chips=_RAM_SIZES)
        self._warning = OneWarning()
        self._ram_size = _RAM_SIZES[self._display.chip]

    def _send(self, address: int = 0, data: bytes = b"", brightness: int | None = None) -> None:
        """As the chip does, this ignores what lies beyond its RAM."""
        address = min(address, self._ram_size)
        room = self._ram_size - address
        if brightness is None:
            brightness = self._chosen_brightness
        try:
            self._display.write_ram(address, data[:room], brightness)
        except tm163x.Offline as error:
            self._warning.give(error, self._line_to_blame())

    def _line_to_blame(self) -> ScriptLine:
        return calling_line()
