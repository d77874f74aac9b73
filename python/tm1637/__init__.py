# SPDX-License-Identifier: MIT
"""Runs scripts that were written for the two common `tm1637` libraries on tm163xd.

New scripts are better served by the module tm163x. The manual is python.md in /usr/share/doc/tm163xd.
"""

import os
from typing import TYPE_CHECKING, Any, NoReturn

from tm163x._rpi_gpio import default_to_bcm

from ._capitalised import CapitalisedMethods
from ._glyphs import MARK, SEGMENT_TABLE
from ._lower_case import LowerCaseMethods
from ._manual import SEE_THE_MANUAL

__all__ = ["BRIGHT_DARKEST", "BRIGHT_HIGHEST", "BRIGHT_TYPICAL", "TM1637", "TM1637Decimal"]

BRIGHT_DARKEST = 0
BRIGHT_TYPICAL = 2
BRIGHT_HIGHEST = 7

# It looks private, but the demo of raspberrypi-tm1637 reads it, and so do scripts made from that.
_SEGMENTS = bytearray(SEGMENT_TABLE)

default_to_bcm()


def _refuse_missing_name(owner: str, name: str) -> NoReturn:
    raise AttributeError(f"{owner} has no attribute {name!r}. {SEE_THE_MANUAL}")


def _is_controller(argument: object) -> bool:
    """Whether it is a name such as "/dev/gpiochip0", and not a GPIO."""
    return isinstance(argument, os.PathLike) or (isinstance(argument, str) and "gpiochip" in argument)


def _gpios_and_brightness(
    clk: int | None = None, dio: int | None = None, brightness: float = 7.0, *,
    CLK: int | None = None, DIO: int | None = None,
) -> tuple[int, int, float]:
    if clk is None:
        clk = CLK
    if dio is None:
        dio = DIO
    if clk is None or dio is None:
        raise TypeError("TM1637() needs both GPIOs, as in TM1637(clk=23, dio=24)")
    return clk, dio, brightness


class TM1637(LowerCaseMethods, CapitalisedMethods):
    """The display that the daemon has on these GPIOs. Making one changes nothing on it.

    The arguments are `clk, dio, brightness=7.0`. A script may also name the GPIO controller, before the GPIOs or as
    `chip_path`. That name is not needed: the daemon's config says which controller a display is on.
    """

    def __init__(self, *arguments: Any, chip_path: str | os.PathLike[str] | None = None, **keywords: Any) -> None:
        if arguments and _is_controller(arguments[0]):
            arguments = arguments[1:]
        super().__init__(*_gpios_and_brightness(*arguments, **keywords))

    # Hidden from type checkers, which would otherwise take any name for a method.
    if not TYPE_CHECKING:
        def __getattr__(self, name: str) -> NoReturn:
            _refuse_missing_name(type(self).__name__, name)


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


if not TYPE_CHECKING:
    def __getattr__(name: str) -> NoReturn:
        _refuse_missing_name("module 'tm1637'", name)
