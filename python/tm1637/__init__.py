# SPDX-License-Identifier: MIT
"""Runs scripts that were written for the two common `tm1637` libraries on tm163xd.

New scripts are better served by the module tm163x. The manual is python.md in /usr/share/doc/tm163xd.
"""

from ._capitalised import CapitalisedMethods
from ._glyphs import MARK
from ._lower_case import LowerCaseMethods

__all__ = ["BRIGHT_DARKEST", "BRIGHT_HIGHEST", "BRIGHT_TYPICAL", "TM1637", "TM1637Decimal"]

BRIGHT_DARKEST = 0
BRIGHT_TYPICAL = 2
BRIGHT_HIGHEST = 7


class TM1637(LowerCaseMethods, CapitalisedMethods):
    """The display that the daemon has on these BCM pins. Making one changes nothing on it."""

    def __init__(
        self, clk: int | None = None, dio: int | None = None, brightness: float = 7.0, *,
        CLK: int | None = None, DIO: int | None = None,
    ) -> None:
        if clk is None:
            clk = CLK
        if dio is None:
            dio = DIO
        if clk is None or dio is None:
            raise TypeError("TM1637() needs both pins, as in TM1637(clk=23, dio=24)")
        super().__init__(clk, dio, brightness)


class TM1637Decimal(TM1637):
    """For boards with dots: a "." lights that of the character before it."""

    def encode_string(self, string: str) -> bytearray:
        segments = bytearray()
        for char in string:
            if char == "." and segments:
                segments[-1] |= MARK
            else:
                segments.append(self.encode_char(char))
        return segments
