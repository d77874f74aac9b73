# SPDX-License-Identifier: MIT
"""The methods of raspberrypi-tm1637, which are in lower case. Scripts may pass arguments by these names."""

from collections.abc import Iterable
from datetime import timedelta
from time import sleep
from typing import Protocol

from ._chip import Chip, checked_brightness
from ._glyphs import GLYPHS, HEX_DIGITS, MARK
from ._manual import SEE_THE_MANUAL


class TimeOfDay(Protocol):
    @property
    def hour(self) -> int:
        ...

    @property
    def minute(self) -> int:
        ...


def _clamp(value: int, least: int, most: int) -> int:
    return max(least, min(value, most))


class LowerCaseMethods(Chip):
    def write(self, segments: Iterable[int], pos: int = 0) -> None:
        """Bytes for the chip's RAM, from address `pos`. The rest stays."""
        if not 0 <= pos <= 5:
            raise ValueError(f"pos must be 0 to 5, not {pos}")
        self._send(pos, bytes(byte & 0xff for byte in segments))

    def brightness(self, val: int | None = None) -> int | None:
        """Returns the brightness, or sets it to 0-7."""
        if val is None:
            return self._chosen_brightness
        self._chosen_brightness = checked_brightness(val)
        self._send()
        return None

    def __setattr__(self, name: str, value: object) -> None:
        """Scripts for python-tm1637 set the brightness with `tm.brightness = 2`."""
        is_constructed = "_ram_size" in vars(self)
        if name == "brightness" and isinstance(value, (int, float)) and is_constructed:
            self._chosen_brightness = checked_brightness(value)
            self._send()
        super().__setattr__(name, value)

    def clear(self) -> None:
        """Blanks the four digits, and keeps the brightness."""
        self.write([0] * 4)

    def show(self, string: str, colon: bool = False) -> None:
        """The first four characters. Fewer leave the other digits as they are."""
        try:
            segments = self.encode_string(string)[:4]
        except TypeError as error:
            raise TypeError(f"show() takes a text, not {string!r:.200}. {SEE_THE_MANUAL}") from error
        if colon and len(segments) > 1:
            segments[1] |= MARK
        self.write(segments)

    def number(self, num: int) -> None:
        self.show(f"{_clamp(num, -999, 9999):4d}")

    def numbers(self, num1: int, num2: int, colon: bool = True) -> None:
        self.show(f"{_clamp(num1, -9, 99):02d}{_clamp(num2, -9, 99):02d}", colon)

    def hex(self, val: int) -> None:
        self.show(f"{val & 0xffff:04x}")

    def temperature(self, num: int) -> None:
        if num < -9:
            self.show("lo*C")
        elif num > 99:
            self.show("hi*C")
        else:
            self.show(f"{num:2d}*C")

    def dec_temperature(self, num: float) -> None:
        if num < -9.9 or num > 99.9:
            self.show("lo  " if num < 0 else "hi  ")
            return
        tenths = int(num * 10)
        sign = "-" if tenths < 0 else ""
        self.show(f"{sign}{abs(tenths):02d}*".rjust(4), colon=True)

    def time(self, time: TimeOfDay, colon: bool = True, leading_zero: bool = False) -> None:
        hour = f"{time.hour:02d}" if leading_zero else f"{time.hour:2d}"
        self.show(f"{hour}{time.minute:02d}", colon)

    def scroll(self, string: str | Iterable[int], delay: float | timedelta = 250) -> None:
        """From blank to blank, with `delay` ms for each step. It returns at the end."""
        step_seconds = delay.total_seconds() if isinstance(delay, timedelta) else delay / 1000
        blank = [0] * 4
        segments = self.encode_string(string) if isinstance(string, str) else string
        strip = [*blank, *segments, *blank]
        for start in range(len(strip) - 3):
            self.write(strip[start:start + 4])
            sleep(step_seconds)

    @staticmethod
    def encode_digit(digit: int) -> int:
        return HEX_DIGITS[digit & 0x0f]

    @staticmethod
    def encode_char(char: str) -> int:
        ord(char)  # raises TypeError unless it is one character
        if char not in GLYPHS:
            raise ValueError(f"there is no glyph for {char!r}; use digits, letters, space, - and *")
        return GLYPHS[char]

    def encode_string(self, string: str) -> bytearray:
        return bytearray(self.encode_char(char) for char in string)
